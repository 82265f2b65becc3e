//! Regular expressions, and their translation to NFA moves (after Thompson, 1968).

use std::rc::Rc;

use super::alphabet::{Alphabet, Symbol};
use super::nfa::{Move, Nfa};
use super::{Budget, StateId, SymbolId, TooLarge};

/// Parts are shared, so a named subexpression costs nothing until it is turned into moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Regex {
    Symbol(Symbol),
    /// Any one symbol of the alphabet but these.
    AnyBut(Vec<Symbol>),
    /// With no parts, the empty word.
    Concat(Vec<Rc<Regex>>),
    /// With no parts, the empty language.
    Union(Vec<Rc<Regex>>),
    Repeat {
        body: Rc<Regex>,
        least: usize,
        most: Option<usize>,
    },
}

impl Regex {
    pub const EMPTY_WORD: Self = Self::Concat(Vec::new());
    pub const EMPTY_LANGUAGE: Self = Self::Union(Vec::new());

    pub fn symbol(symbol: &str) -> Rc<Self> {
        Rc::new(Self::Symbol(symbol.into()))
    }

    /// Calls `visit` on each symbol written, within a budget because shared parts can nest exponentially.
    pub fn visit_symbols(&self, budget: &mut Budget, visit: &mut impl FnMut(&Symbol)) -> Result<(), TooLarge> {
        budget.spend(1)?;
        match self {
            Self::Symbol(symbol) => visit(symbol),
            Self::AnyBut(_) => {}
            Self::Concat(parts) | Self::Union(parts) => {
                parts.iter().try_for_each(|part| part.visit_symbols(budget, visit))?;
            }
            Self::Repeat { body, .. } => body.visit_symbols(budget, visit)?,
        }
        Ok(())
    }
}

impl Nfa {
    /// "Any symbol" ranges over the first `known_symbols` of the alphabet, which must hold every symbol of `regex`.
    pub fn of_regex(
        regex: &Regex,
        alphabet: &Alphabet,
        known_symbols: usize,
        budget: Budget,
    ) -> Result<Self, TooLarge> {
        let mut wiring = Wiring { alphabet, known_symbols, moves: Vec::new(), states: 2, budget };
        wiring.connect(StateId::new(0), regex, StateId::new(1))?;
        let accepting = (0..wiring.states).map(|state| state == 1).collect();
        Ok(Self::new(alphabet.len(), wiring.moves, accepting, vec![StateId::new(0)]))
    }
}

/// Adds the moves for expressions to a growing NFA.
pub struct Wiring<'a> {
    pub alphabet: &'a Alphabet,
    /// How many of the alphabet's symbols "any symbol" ranges over; the rest are foreign.
    pub known_symbols: usize,
    pub moves: Vec<Move>,
    pub states: usize,
    pub budget: Budget,
}

impl Wiring<'_> {
    /// Makes the words of `regex` lead from `from` to `to`. No added move enters `from` or leaves `to`,
    /// so both may have moves of their own. The alphabet must hold every symbol of `regex`.
    pub fn connect(&mut self, from: StateId, regex: &Regex, to: StateId) -> Result<(), TooLarge> {
        self.budget.spend(1)?;
        match regex {
            Regex::Symbol(text) => {
                let symbol = self.alphabet.id(text).expect("the alphabet was widened by the expression's symbols");
                self.moves.push(Move { from, symbol, to });
            }
            Regex::AnyBut(excluded) => {
                self.budget.spend(self.known_symbols)?;
                let alphabet = self.alphabet;
                let symbols =
                    SymbolId::all(self.known_symbols).filter(|&s| excluded.iter().all(|x| x != alphabet.text(s)));
                self.moves.extend(symbols.map(|symbol| Move { from, symbol, to }));
            }
            Regex::Union(parts) => parts.iter().try_for_each(|part| self.connect(from, part, to))?,
            Regex::Concat(parts) => match parts.split_last() {
                None => self.empty_move(from, to),
                Some((last, before)) => {
                    let at = before.iter().try_fold(from, |at, part| self.append(at, part))?;
                    self.connect(at, last, to)?;
                }
            },
            Regex::Repeat { body, least, most: Some(most) } => {
                let mut at = (0..*least).try_fold(from, |at, _| self.append(at, body))?;
                for _ in *least..*most {
                    self.empty_move(at, to);
                    at = self.append(at, body)?;
                }
                self.empty_move(at, to);
            }
            Regex::Repeat { body, least, most: None } => {
                let before = (1..*least).try_fold(from, |at, _| self.append(at, body))?;
                let entry = self.new_state();
                let exit = self.append(entry, body)?;
                for (from, to) in [(before, entry), (exit, entry), (exit, to)] {
                    self.empty_move(from, to);
                }
                if *least == 0 {
                    self.empty_move(from, to);
                }
            }
        }
        Ok(())
    }

    fn append(&mut self, from: StateId, regex: &Regex) -> Result<StateId, TooLarge> {
        let to = self.new_state();
        self.connect(from, regex, to).map(|()| to)
    }

    fn new_state(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }

    fn empty_move(&mut self, from: StateId, to: StateId) {
        self.moves.push(Move { from, symbol: SymbolId::EMPTY, to });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random;

    fn random_regex(rng: &mut fastrand::Rng, depth: usize) -> Rc<Regex> {
        let parts = |rng: &mut fastrand::Rng| (0..rng.usize(0..4)).map(|_| random_regex(rng, depth - 1)).collect();
        match if depth == 0 { 0 } else { rng.usize(0..5) } {
            0 => Regex::symbol(["a", "b"][rng.usize(0..2)]),
            1 => Rc::new(Regex::Concat(parts(rng))),
            2 => Rc::new(Regex::Union(parts(rng))),
            _ => {
                let least = rng.usize(0..3);
                let most = rng.bool().then(|| least + rng.usize(0..2));
                Rc::new(Regex::Repeat { body: random_regex(rng, depth - 1), least, most })
            }
        }
    }

    /// Matching straight from the definition.
    fn matches(regex: &Regex, word: &str) -> bool {
        let any_cut = |from, first: &Regex, rest: Regex| {
            (from..=word.len()).any(|cut| matches(first, &word[..cut]) && matches(&rest, &word[cut..]))
        };
        match regex {
            Regex::Symbol(symbol) => symbol == word,
            Regex::AnyBut(_) => unreachable!("not generated"),
            Regex::Union(parts) => parts.iter().any(|part| matches(part, word)),
            Regex::Concat(parts) if parts.is_empty() => word.is_empty(),
            Regex::Concat(parts) => any_cut(0, &parts[0], Regex::Concat(parts[1..].to_vec())),
            Regex::Repeat { least: 0, most, .. } if word.is_empty() || *most == Some(0) => word.is_empty(),
            Regex::Repeat { body, least, most } => {
                let rest =
                    Regex::Repeat { body: body.clone(), least: least.saturating_sub(1), most: most.map(|m| m - 1) };
                any_cut(usize::from(*least == 0), body, rest)
            }
        }
    }

    #[test]
    fn the_nfa_accepts_what_the_definition_matches() {
        let mut rng = fastrand::Rng::with_seed(5);
        let alphabet = Alphabet::new(["a", "b"]);
        for _ in 0..400 {
            let regex = random_regex(&mut rng, 3);
            let nfa = Nfa::of_regex(&regex, &alphabet, 2, Budget::new(10_000)).unwrap();
            for word in random::words_up_to(2, 4) {
                assert_eq!(nfa.accepts(&word), matches(&regex, &alphabet.spell(&word)), "{word:?} on {regex:?}");
            }
        }
    }
}
