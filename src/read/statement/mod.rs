//! A language stated as a condition on its words. docs/languages.md gives the notation.

mod cursor;
mod functions;
mod parser;
mod pattern;

use std::sync::Arc;

use self::cursor::{Cursor, Fault};
use self::parser::Parser;
pub use self::parser::{Resolve, Source};
use super::note::Refusal;
use super::syntax::{numbered_lines, tree};
use crate::automata::alphabet::Alphabet;
use crate::automata::minimal::MinimalDfa;
use crate::limits::{self, Limits};
use crate::stated::condition::Condition;
use crate::stated::{NoDfa, compile};

pub struct Statement {
    pub alphabet: Arc<Alphabet>,
    pub condition: Condition,
    /// Where it may not say what was meant.
    pub cautions: Vec<String>,
    text: String,
    line: u32,
}

impl Statement {
    pub fn read<'r>(
        text: &str,
        line: u32,
        alphabet: &Arc<Alphabet>,
        limits: &Limits,
        resolve: &'r mut Resolve<'r>,
    ) -> Result<Self, Refusal> {
        if text.len() > limits.expression_length {
            return Err(Refusal::limit(
                line,
                "the statement is too long",
                "expression_length",
                limits.expression_length,
            ));
        }
        let mut parser = Parser {
            cursor: Cursor::new(text),
            alphabet,
            limits,
            resolve,
            scope: None,
            depth: 0,
            cautions: Vec::new(),
        };
        let whole = parser.condition().and_then(|condition| match parser.cursor.rest().chars().next() {
            None => Ok(condition),
            Some(')') => parser.cursor.fault("this bracket closes nothing"),
            Some(_) if parser.cursor.name() == "where" => {
                parser.cursor.fault("\"where\" follows only a pattern such as a^i b^j")
            }
            Some(_) => parser.cursor.fault("the statement should end here, or go on with \"and\" or \"or\""),
        });
        let condition = whole.map_err(|fault| Refusal::fault(line, fault.pointing_into(text)))?;
        let cautions = parser.cautions.iter().map(|caution| caution.pointing_into(text)).collect();
        Ok(Self { alphabet: alphabet.clone(), condition, cautions, text: text.into(), line })
    }

    pub fn minimal(&self, limits: &Limits) -> Result<MinimalDfa, Refusal> {
        compile(&self.condition, self.alphabet.len(), None, limits.dfa_states).map_err(|NoDfa { unbounded }| {
            let Some(span) = unbounded else {
                return Refusal::fault(self.line, limits::exceeded("the statement's DFA is too large", "dfa_states", limits.dfa_states));
            };
            let cause = format!(
                "the statement is not regular as it is written: to decide {} needs unbounded memory, and no DFA was found",
                crate::wording::quoted(&self.text[span.clone()])
            );
            Refusal::fault(self.line, Fault { at: span.start, cause }.pointing_into(&self.text))
        })
    }
}

/// Where `#` is a symbol, YAML takes the end of `w # w` for a comment and leaves a statement of another language.
pub fn check_for_cuts(yaml: &str) -> Result<(), Refusal> {
    let is_cut = |(_, line): &(u32, &str)| {
        let value = line.split_once("language:").filter(|(before, _)| tree::comment(before).is_none());
        value.is_some_and(|(_, value)| {
            !value.trim_start().starts_with(['"', '\'', '|', '>']) && tree::comment(value).is_some()
        })
    };
    let text = "YAML takes what follows this # for a comment; put the statement in single quotes";
    let cut = (yaml.contains("\"#\"") || yaml.contains("'#'")).then(|| numbered_lines(yaml).find(is_cut)).flatten();
    cut.map_or(Ok(()), |(line, _)| Err(Refusal::fault(line, text)))
}

/// The files that a statement names, for when they must give the alphabet.
pub fn files(text: &str) -> Vec<&str> {
    let file = |(at, name): (usize, &str)| {
        let mut cursor = Cursor::new(&text[at + name.len()..]);
        cursor.eat("(").then(|| cursor.quoted().ok())?
    };
    text.match_indices("accepts").filter_map(file).collect()
}

#[cfg(test)]
mod tests;
