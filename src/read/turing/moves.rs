//! Numbers the moves, and writes out each tool's patterns: "any", "all but", and JFLAP's variables.

use super::labels::{Rule, Spelled};
use super::symbols::Symbols;
use crate::automata::SymbolId;
use crate::limits::Limits;
use crate::read::note::{Notes, Refusal};
use crate::read::sketch::{Field, Sketch, Tool};
use crate::turing::{Action, Move, Read, Shift};
use crate::wording::quoted;

const MOST_VARIABLES: usize = 10;

pub struct Builder<'a> {
    sketch: &'a Sketch,
    symbols: Symbols,
    /// JFLAP's, each with the symbols that it can hold.
    variables: Vec<(String, Vec<String>)>,
    limits: &'a Limits,
}

/// `a,b}w`
fn assignment(read: &str) -> Option<(Vec<String>, &str)> {
    let (listed, name) = read.split_once('}').filter(|(listed, name)| !listed.is_empty() && !name.is_empty())?;
    Some((listed.split(',').map(|symbol| symbol.trim().to_owned()).collect(), name.trim()))
}

impl<'a> Builder<'a> {
    pub fn new(sketch: &'a Sketch, symbols: Symbols, rules: &[Rule], limits: &'a Limits) -> Self {
        let mut variables = Vec::<(String, Vec<String>)>::new();
        for rule in rules.iter().filter(|rule| sketch.tool == Tool::Jflap && rule.actions.len() == 1) {
            let read = rule.actions[0].read.text();
            let Some((listed, name)) = assignment(&read) else { continue };
            match variables.iter_mut().find(|(known, _)| known == name) {
                Some((_, held)) => {
                    listed.into_iter().for_each(|symbol| held.extend((!held.contains(&symbol)).then_some(symbol)))
                }
                None => variables.push((name.into(), listed)),
            }
        }
        Self { sketch, symbols, variables, limits }
    }

    /// Also gives the symbols, and how many variables there are.
    pub fn build(mut self, rules: &[Rule], notes: &mut Notes) -> Result<(Vec<Move>, Symbols, usize), Refusal> {
        let (mut moves, limits) = (Vec::new(), self.limits);
        if self.variables.len() > MOST_VARIABLES {
            return Err(Refusal::fault(None, format!("a machine may have at most {MOST_VARIABLES} variables")));
        } else if !self.variables.is_empty() {
            notes.caution(
                None,
                "in JFLAP, a read such as a,b}w also matches symbols outside its list; here it matches only those",
            );
        }
        let inner: rustc_hash::FxHashSet<_> = self.sketch.inner.iter().map(|(state, ..)| *state).collect();
        for (place, rule) in rules.iter().enumerate() {
            let written_out = match self.variables.is_empty() {
                true => vec![rule.actions.iter().map(|action| self.action(action, rule.line, notes)).collect()],
                false => self.with_variables(&rule.actions[0], rule.line, notes),
            };
            for actions in written_out {
                let general = |read| actions.iter().filter(|action: &&Action| action.read == read).count() as u32;
                let rank = match self.sketch.tool {
                    Tool::Jflap if inner.contains(&rule.from) => place as u32,
                    Tool::Jflap8 => 2 * general(Read::Any) + u32::from(matches!(actions[0].read, Read::AllBut(_))),
                    Tool::Doty => general(Read::Any),
                    // Rules for any state come last, and each sort goes before its own rule for any symbol.
                    Tool::Morphett => {
                        2 * general(Read::Any)
                            + u32::from(
                                rule.actions[0].read.text().len() > 1 && rule.actions[0].read.text().starts_with('*'),
                            ) * 3
                    }
                    _ => 0,
                };
                let rank = if self.sketch.tool == Tool::Morphett {
                    rank * limits.rules.min(1 << 24) as u32 + place as u32
                } else {
                    rank
                };
                moves.push(Move { from: rule.from, to: rule.to, actions, rank });
            }
            if moves.len() > limits.rules || self.symbols.all.len() > limits.alphabet {
                let (name, limit) =
                    if moves.len() > limits.rules { ("rules", limits.rules) } else { ("alphabet", limits.alphabet) };
                return Err(Refusal::limit(None, "the machine has too many moves or symbols", name, limit));
            }
        }
        Ok((moves, self.symbols, self.variables.len()))
    }

    /// What the tool writes for any symbol, and for the same again.
    fn wildcard(&self, field: &Field) -> bool {
        let Field::Text(text) = field else { return false };
        match self.sketch.tool {
            Tool::Doty => text == "?",
            Tool::Morphett => text == "*",
            Tool::Jflap | Tool::Jflap8 => text == "~",
            Tool::None => text == "~" && !self.symbols.all.contains("~"),
            _ => false,
        }
    }

    fn action(&mut self, Spelled { read, write, shift }: &Spelled, line: u32, notes: &mut Notes) -> Action {
        let (tool, text) = (self.sketch.tool, self.symbols.text(read));
        let has_patterns = matches!(read, Field::Text(_))
            && matches!(tool, Tool::Jflap | Tool::Jflap8 | Tool::Automatarium | Tool::None);
        let excluded = text.strip_prefix('!').filter(|rest| has_patterns && (!rest.is_empty() || tool != Tool::None));
        let read = match excluded {
            _ if self.wildcard(read) => Read::Any,
            Some(rest) => {
                let first = &rest[..rest.chars().next().map_or(0, char::len_utf8)];
                (first != rest).then(|| {
                    notes.caution(line, format!("as in JFLAP, only the first symbol of {} counts", quoted(&text)))
                });
                Read::AllBut(self.symbols.id(first))
            }
            None if tool == Tool::Morphett => Read::One(self.symbols.id(text.strip_prefix('*').unwrap_or(&text))),
            None => Read::One(self.symbol(&text, line, notes)),
        };
        let write = write.as_ref().filter(|write| !self.wildcard(write)).map(|write| self.symbols.text(write));
        Action { read, write: write.map(|text| self.symbol(&text, line, notes)), shift: *shift }
    }

    fn symbol(&mut self, text: &str, line: u32, notes: &mut Notes) -> SymbolId {
        let is_long = text.chars().count() > 1 && !self.symbols.all.contains(text);
        match self.sketch.tool {
            Tool::Jflap if is_long && text.trim().chars().count() == 1 => {
                notes.caution(line, format!("the space in {} was left out", quoted(text)));
                return self.symbols.id(text.trim());
            }
            Tool::Jflap if is_long => {
                notes.fault(line, format!("{} is more than one symbol, which JFLAP cannot load either", quoted(text)))
            }
            Tool::None
                if text.contains([' ', '|', '/', ',']) && is_long
                    || ["Σ", "Γ", "any", "*"].contains(&text) && !self.symbols.all.contains(text) =>
            {
                notes.guess(
                    line,
                    format!("{} was read as one symbol of the tape; write a move for each symbol", quoted(text)),
                )
            }
            _ => {}
        }
        self.symbols.id(text)
    }

    /// A move for each symbol that it may store, and for each that the variables which it uses may hold.
    fn with_variables(&mut self, spelled: &Spelled, line: u32, notes: &mut Notes) -> Vec<Vec<Action>> {
        let (variables, read) = (self.variables.clone(), spelled.read.text());
        let number = |name: &str| variables.iter().position(|(known, _)| known == name);
        let untouched = vec![Action { read: Read::Any, write: None, shift: Shift::Stay }; variables.len()];
        let mut cases = vec![(spelled.clone(), untouched)];
        if let Some((listed, variable)) = assignment(&read).and_then(|(listed, name)| Some((listed, number(name)?))) {
            let store = |symbol: &String| {
                let (mut spelled, mut held) = cases[0].clone();
                held[variable].write = Some(self.symbols.id(symbol));
                spelled.read = Field::whole(symbol);
                spelled.write = spelled
                    .write
                    .map(|write| if number(&write.text()) == Some(variable) { Field::whole(symbol) } else { write });
                (spelled, held)
            };
            cases = listed.iter().take(self.limits.alphabet).map(store).collect();
        }
        for is_write in [false, true] {
            let load = |(spelled, held): (Spelled, Vec<Action>)| {
                let field = if is_write { spelled.write.clone() } else { Some(spelled.read.clone()) };
                let Some(variable) =
                    field.and_then(|field| if let Field::Text(name) = field { number(&name) } else { None })
                else {
                    return vec![(spelled, held)];
                };
                let holding = |symbol: &String| {
                    let (mut spelled, mut held, id) = (spelled.clone(), held.clone(), self.symbols.id(symbol));
                    let fits = std::mem::replace(&mut held[variable].read, Read::One(id)).matches(id);
                    if is_write {
                        spelled.write = Some(Field::whole(symbol))
                    } else {
                        spelled.read = Field::whole(symbol)
                    }
                    fits.then_some((spelled, held))
                };
                variables[variable].1.iter().take(100).filter_map(holding).collect()
            };
            cases = cases.into_iter().flat_map(load).take(self.limits.rules + 1).collect();
        }
        cases.into_iter().map(|(spelled, held)| [vec![self.action(&spelled, line, notes)], held].concat()).collect()
    }
}
