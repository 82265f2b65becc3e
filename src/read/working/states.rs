//! The given DFA's states, under the names that students write.

use std::cell::OnceCell;

use super::fault::Fault;
use super::tokens::{Token, is_in_word, tokens};
use crate::automata::StateId;
use crate::automata::alphabet::Alphabet;
use crate::automata::methods::Prepared;
use crate::wording;

pub struct States<'a> {
    pub given: &'a Prepared,
    /// The names as an alphabet, which finds them and cuts `q0q2` apart.
    names: Alphabet,
    odd_names: Vec<&'a str>,
    /// What the student calls the dead state that completes the DFA.
    dead_name: OnceCell<String>,
    /// The states that every course has in its blocks.
    pub needed: Vec<StateId>,
}

/// The given states that a state of the final DFA is named after, as in `{A,E}` or `q0q2`.
pub fn class_in_name(name: &str, given: &Prepared) -> Option<Vec<StateId>> {
    let states = States::new(given);
    match &states.tokens(name)[..] {
        [Token::Group(_, inside)] => states.known_members(inside),
        all => states.known_members(all),
    }
}

impl<'a> States<'a> {
    pub fn new(given: &'a Prepared) -> Self {
        let mut odd_names: Vec<_> = given.names.iter().filter(|name| !name.chars().all(is_in_word)).collect();
        odd_names.sort_by_key(|name| std::cmp::Reverse(name.len()));
        let names = Alphabet::new(given.names.iter());
        Self { given, names, odd_names, dead_name: OnceCell::new(), needed: given.needed_states() }
    }

    pub fn tokens(&self, line: &str) -> Vec<Token> {
        tokens(line, &self.odd_names)
    }

    /// A name as given, or else the one name that differs from it only in case and underscores.
    pub fn known(&self, text: &str) -> Option<StateId> {
        let exact = self.names.id(text).map(|id| StateId::new(id.index()));
        let as_dead = || self.given.added_dead.filter(|_| self.dead_name.get().is_some_and(|name| name == text));
        exact.or_else(as_dead).or_else(|| {
            let letters = |name| str::bytes(name).filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase());
            let mut alike = self.given.states().filter(|&state| letters(self.given.names.get(state)).eq(letters(text)));
            alike.next().filter(|_| alike.next().is_none())
        })
    }

    /// The state that a word names, or the states whose names it runs together.
    pub fn run_together(&self, token: &Token) -> Option<Vec<StateId>> {
        let text = token.text().filter(|text| (1..2000).contains(&text.len()))?;
        self.known(text).map(|state| vec![state]).or_else(|| {
            // With states A to F, this word would be three of them.
            let text = Some(text).filter(|text| !text.eq_ignore_ascii_case("dfa"))?;
            let run: Vec<_> = self.names.split(text)?.iter().map(|id| StateId::new(id.index())).collect();
            (1..run.len()).all(|at| !run[..at].contains(&run[at])).then_some(run)
        })
    }

    /// A name, where the first unknown one stands for the dead state if the DFA needs one.
    pub fn state(&self, text: &str) -> Result<StateId, Fault> {
        let as_dead = || self.given.added_dead.filter(|_| self.dead_name.get_or_init(|| text.into()) == text);
        self.known(text).or_else(as_dead).ok_or_else(|| {
            let advice = wording::suggestion(text, self.given.names.iter().take(50));
            Fault::UnknownState { name: text.into(), advice }
        })
    }

    /// The states inside a pair of brackets, if it holds nothing but their names.
    pub fn known_members(&self, inside: &[Token]) -> Option<Vec<StateId>> {
        let runs = inside.iter().filter(|token| !is_filler(token)).map(|token| self.run_together(token));
        Some(runs.collect::<Option<Vec<_>>>()?.concat())
    }

    /// Like `known_members`, but for brackets that must be a set.
    pub fn members(&self, inside: &[Token]) -> Result<Vec<StateId>, Fault> {
        let run = |token: &Token| match (self.run_together(token), token) {
            (Some(run), _) => Ok(run),
            (None, Token::Word(name) | Token::Name(name)) => self.state(name).map(|state| vec![state]),
            (None, Token::Sign(sign)) => self.state(&sign.to_string()).map(|state| vec![state]),
            (None, _) => Err(Fault::UnclearBlocks),
        };
        Ok(inside.iter().filter(|token| !is_filler(token)).map(run).collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The states that any word of `tokens` names.
    pub fn named_in(&self, tokens: &[Token]) -> Vec<StateId> {
        let named = |token: &Token| match token {
            Token::Group(_, inside) => self.named_in(inside),
            _ => self.run_together(token).unwrap_or_default(),
        };
        tokens.iter().take(1000).flat_map(named).collect()
    }

    /// Whether every state that is needed is in some block.
    pub fn are_all_in(&self, blocks: &[Vec<StateId>]) -> bool {
        self.needed.iter().all(|state| blocks.iter().any(|block| block.contains(state)))
    }
}

/// An arrow marks the start state.
fn is_filler(token: &Token) -> bool {
    token.is_sign(",;") || *token == Token::Arrow
}
