//! A context-free language in one of the two forms that people write it.

use std::sync::Arc;

use super::grammar::Grammar;
use super::membership::Recognizer;
use super::pda::Pda;
use super::triples::Triples;
use crate::automata::alphabet::Alphabet;
use crate::automata::{Budget, TooLarge};
use crate::limits::Limits;

/// A pushdown automaton's grammar may have this many rules for each that a written one may.
const RULES_PER_MOVE: usize = 10;

#[derive(Clone, Debug)]
pub enum Written {
    Grammar(Grammar),
    Pda(Pda),
}

pub struct Analysed {
    pub recognizer: Recognizer,
    /// For each of the recognizer's rules, the place of the author's rule or move behind it.
    pub origins: Vec<Option<usize>>,
}

impl Written {
    pub fn alphabet(&self) -> &Arc<Alphabet> {
        match self {
            Self::Grammar(grammar) => &grammar.alphabet,
            Self::Pda(pda) => &pda.alphabet,
        }
    }

    /// How many rules or moves it has.
    pub fn parts(&self) -> usize {
        match self {
            Self::Grammar(grammar) => grammar.rules.len(),
            Self::Pda(pda) => pda.moves.len(),
        }
    }

    pub fn spell_part(&self, place: usize) -> String {
        match self {
            Self::Grammar(grammar) => grammar.spell_rule(&grammar.rules[place]),
            Self::Pda(pda) => pda.spell_move(&pda.moves[place]),
        }
    }

    pub fn analysed(&self, limits: &Limits) -> Result<Analysed, TooLarge> {
        match self {
            Self::Grammar(grammar) => Ok(Analysed {
                recognizer: Recognizer::new(grammar),
                origins: (0..grammar.rules.len()).map(Some).collect(),
            }),
            Self::Pda(pda) => {
                let most_rules = limits.rules.saturating_mul(RULES_PER_MOVE);
                let Triples { grammar, moves } =
                    Triples::of(pda, most_rules, &mut Budget::new(most_rules.saturating_mul(1000)))?;
                Ok(Analysed { recognizer: Recognizer::new(&grammar), origins: moves })
            }
        }
    }
}

impl Analysed {
    /// For each of so many rules or moves, the length of the shortest word that uses it, if any does.
    pub fn shortest_uses(&self, parts: usize) -> Vec<Option<usize>> {
        let (Recognizer { grammar, shortest, .. }, mut lengths) = (&self.recognizer, vec![None; parts]);
        for (rule, origin) in grammar.rules.iter().zip(&self.origins) {
            if let Some((origin, length)) = origin.zip(shortest.length_through(rule)) {
                lengths[origin] = Some(lengths[origin].map_or(length, |known: usize| known.min(length)));
            }
        }
        lengths
    }
}
