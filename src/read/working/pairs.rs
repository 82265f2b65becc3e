//! The body of a pair set, of a line of marks, and of a remark on what merges.
//!
//! ```text
//! pairs  = "∅" | pair { pair } | "{" pairs "}"
//! pair   = "(" state "," state ")" | "{" state "," state "}" | two states run together
//! marks  = pairs [ round number ] [ "on" symbol ] { "," marks } [ ":" remark ]
//! merges = state ("and" | "with" | "≡" | "=") state { "," merges }
//! ```

use super::fault::Fault;
use super::grammar::{is_cross_token, skip};
use super::states::States;
use super::tokens::Token;
use crate::automata::methods::{Blocks, Pair, pair};
use crate::automata::{StateId, SymbolId};

/// The pairs that a text begins with, and what follows them.
type Pairs<'t> = (Vec<Pair>, &'t [Token]);
type Marks<'t> = (Vec<(Pair, Option<SymbolId>)>, &'t [Token]);

impl States<'_> {
    pub fn pairs<'t>(&self, tokens: &'t [Token]) -> Result<Pairs<'t>, Fault> {
        let (mut pairs, mut rest) = (Vec::new(), tokens);
        while let [token, after @ ..] = rest {
            match token {
                Token::Sign('{' | '}') => return Err(Fault::OpenBrace),
                _ if token.is_sign(",;∪") || token.is(&["and", "∅", "ø"]) => {}
                Token::Group(bracket, inside) if *bracket == '{' || self.is_list(inside) => {
                    pairs.extend(self.pairs_inside(inside)?)
                }
                _ => match self.run_together(token).as_deref() {
                    Some(&[p, q]) => pairs.push(pair(p, q)),
                    _ => break,
                },
            }
            rest = after;
        }
        Ok((pairs, rest))
    }

    /// Tells `(A,B)` and `(A,Z)` from `(round 1)` and `(1)`.
    fn is_list(&self, inside: &[Token]) -> bool {
        match self.known_members(inside) {
            Some(members) => members.len() > 1,
            None => {
                inside.iter().any(|token| token.is_sign(","))
                    && inside.iter().skip(1).step_by(2).all(|token| token.is_sign(","))
                    && !self.named_in(inside).is_empty()
            }
        }
    }

    fn pairs_inside(&self, inside: &[Token]) -> Result<Vec<Pair>, Fault> {
        let items: Vec<_> = inside.iter().filter(|token| !token.is_sign(",;")).collect();
        let is_one_state =
            |token: &Token| !token.is_group() && self.run_together(token).is_none_or(|run| run.len() == 1);
        let not_a_pair = |names: &[&Token]| {
            Fault::NotAPair(names.iter().filter_map(|token| token.text()).map(str::to_owned).collect())
        };
        if items.len() == 2 && items.iter().all(|token| is_one_state(token)) {
            let two = self.members(inside)?;
            return Ok(Vec::from_iter((two[0] != two[1]).then(|| pair(two[0], two[1]))));
        }
        let one = |token: &&Token| match (token, self.run_together(token).as_deref()) {
            (Token::Group(_, inside), _) => self.pairs_inside(inside),
            (_, Some(&[p, q])) => Ok(vec![pair(p, q)]),
            _ => Err(not_a_pair(&items)),
        };
        Ok(items.iter().map(one).collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// Each pair with the symbol that is given for it, and whatever was not read before the remark.
    pub fn marks<'t>(&self, tokens: &'t [Token]) -> Result<Marks<'t>, Fault> {
        const VERBS: &[&str] =
            &["is", "are", "gets", "get", "mark", "marked", "crossed", "in", "round", "pass", "step"];
        let is_decoration = |token: &Token| match token {
            Token::Group(_, inside) => !self.is_list(inside),
            _ => token.is(VERBS) || token.is_number() || is_cross_token(token),
        };
        let (mut marks, mut rest, mut without_symbol) = (Vec::new(), tokens, 0);
        loop {
            let (pairs, after) = self.pairs(rest)?;
            if pairs.is_empty() {
                return Ok((marks, if after.first().is_some_and(|token| token.is_sign(":")) { &[] } else { after }));
            }
            marks.extend(pairs.into_iter().map(|pair| (pair, None)));
            rest = match after {
                [sign, next, ..] if sign.is_sign(":=") && is_decoration(next) => skip(&after[1..], is_decoration),
                _ => skip(after, is_decoration),
            };
            if let [on, after @ ..] = rest
                && on.is(&["on", "by", "via", "with"])
                && let [symbol, after @ ..] = skip(after, |token| token.is(&["input", "symbol", "the"]))
            {
                let id = self.symbol(symbol);
                let is_word = |text: &str| self.given.alphabet.read_word(text).is_some() || text.chars().count() > 2;
                if let Some(text) = symbol.text().filter(|text| id.is_none() && !is_word(text)) {
                    return Err(Fault::UnknownSymbol(text.into()));
                }
                marks[without_symbol..].iter_mut().for_each(|mark| mark.1 = id);
                (rest, without_symbol) = (skip(after, is_decoration), marks.len());
            }
        }
    }

    /// The sets in a sentence, and its runs of names such as `B, D and H` or `B ≡ D`.
    pub fn groups(&self, tokens: &[Token]) -> Blocks {
        let (mut groups, mut run) = (Blocks::new(), Vec::<StateId>::new());
        // After "B and D" a comma or another "and" begins the next group.
        let (mut is_linked, mut is_complete) = (false, false);
        for token in tokens.iter().take(2000) {
            let joins = token.is_sign("≡=~≈&") || token.is(&["with"]);
            if joins || ((token.is_sign(",") || token.is(&["and"])) && !is_complete) {
                (is_linked, is_complete) = (true, !token.is_sign(","));
                continue;
            }
            let states = self.run_together(token);
            if !std::mem::take(&mut is_linked) || states.is_none() {
                groups.push(std::mem::take(&mut run));
                is_complete = false;
            }
            match token {
                Token::Group(_, inside) => {
                    groups.extend(self.known_members(inside).map_or_else(|| self.groups(inside), |set| vec![set]))
                }
                _ => run.extend(states.unwrap_or_default()),
            }
        }
        groups.push(run);
        groups.retain(|group| !group.is_empty());
        groups
    }
}
