//! The lines beside a table: closures, a legend, moves, and the start and accepting states.

use super::members::{Members, Subset, is_set};
use super::sheet::{Name, Row, Sheet};
use crate::automata::SymbolId;
use crate::read::draft::is_empty_word;
use crate::read::formats::table::marks::{self, Marks};
use crate::read::syntax::{decoration, lists};

/// `E(q0) = {q0,q1}`
pub struct Closure {
    pub line: u32,
    pub of: Subset,
    pub value: Subset,
}

#[derive(Default)]
pub struct Facts {
    pub closures: Vec<Closure>,
    pub legend: Vec<(u32, Name)>,
    pub listed: Vec<(u32, Marks, String)>,
    /// One list for each name of a function, as the NFA's δ may stand above the DFA's δ'.
    pub lists: Vec<(String, Sheet)>,
}

pub fn names_closure(name: &str) -> bool {
    let name = name.trim().to_lowercase();
    name.contains("clos") || ["e", "ε", "λ", "cl", "c", "ε*", "λ*", "ecl", "eps"].contains(&&*name)
}

pub fn names_moves(name: &str) -> bool {
    let name = name.trim_start_matches(['-', ' ']).to_lowercase();
    let is_form_of = |known: &&str| name.strip_prefix(known).is_some_and(|rest| rest.chars().count() <= 3);
    ["δ", "delta", "dtran"].iter().any(is_form_of) || ["d", "d'"].contains(&&*name)
}

/// Whether it speaks of all subsets at once, as the construction's definition does.
pub fn is_definition(text: &str) -> bool {
    text.contains(['∈', '⋃', '⊆']) || text.contains("\\bigcup")
}

/// `f(x, y)` or `f[x, y]` as `f` and its arguments.
pub fn call(text: &str) -> Option<(&str, &str)> {
    let (function, arguments) = text.split_at(text.find(['(', '[', '{'])?);
    Some((function.trim(), lists::unbracketed(arguments.trim())?.trim()))
}

impl Facts {
    /// Takes in the line if all of it is understood. Beside a drawing, only closures and legends are looked for.
    pub fn scan(&mut self, line: u32, text: &str, is_drawn: bool, members: &Members) -> bool {
        if is_definition(text) {
            return false;
        }
        let text = text.replace(['|', '&'], " ");
        let text =
            text.trim_start_matches([' ', '\t', '#', '/', '%', '•']).trim_end_matches([' ', '\t', '.', ',', ';']);
        let text = text.strip_prefix("- ").or(text.strip_prefix("* ")).unwrap_or(text);
        let text = &text[decoration::label_length(text).filter(|_| text.contains('=')).unwrap_or(0)..].trim();
        if let Some((first, second)) = text.split_once(" and the ").or_else(|| text.split_once(". The "))
            && !is_drawn
            && self.marked(line, first.trim_end_matches(','))
        {
            return self.marked(line, second);
        } else if !is_drawn && (self.marked(line, text) || self.arrow(line, text, members).is_some()) {
            return true;
        }
        let lead = |(lead, _): &(&str, &str)| !lead.contains(['=', '(', '{']) && lead.len() > 3;
        let text = text.split_once(": ").filter(lead).map_or(*text, |(_, rest)| rest);
        let text = text.strip_prefix("Let ").or(text.strip_prefix("where ")).unwrap_or(text);
        let is_remark = |(_, remark): &(&str, &str)| remark.ends_with(')') && members.prose_words(remark) > 0;
        let text = &text
            .rsplit_once(" (")
            .filter(is_remark)
            .map_or(text, |(text, _)| text)
            .trim_end()
            .replace("} and ", "}, ");
        let parts = lists::split(text, |c| matches!(c, ',' | ';'));
        let parts = if parts.iter().all(|part| part.contains('=')) { parts } else { vec![text.as_str()] };
        parts.iter().filter(|part| self.equation(line, part, is_drawn, members).is_some()).count() == parts.len()
    }

    fn marked(&mut self, line: u32, text: &str) -> bool {
        let sentence = || {
            let (subject, names) = text.split_once(" is ").or_else(|| text.split_once(" are "))?;
            Some((marks::of_word(subject.trim_start_matches("The ").trim_start_matches("the "))?, names))
        };
        let by_letter = || {
            let (letter, names) = text.split_once('=')?;
            let start = ["q0'", "q'0", "q0D", "qD", "s'", "S'"].contains(&letter.trim());
            let accepting = ["F'", "FD", "F′"].contains(&letter.trim());
            (start || accepting).then_some((Marks { start, accepting }, names))
        };
        let found = marks::listed(text).or_else(sentence).or_else(by_letter);
        self.listed.extend(found.map(|(marks, names)| (line, marks, names.trim().into())));
        found.is_some()
    }

    /// `{p} --a--> {p,q}`
    fn arrow(&mut self, line: u32, text: &str, members: &Members) -> Option<()> {
        let (before, to) = text.split_once("->").or_else(|| text.split_once('→'))?;
        let (from, symbol) = before.trim_end_matches(['-', ' ']).rsplit_once('-')?;
        let symbol = members.alphabet.id(&members.unshielded(symbol.trim()))?;
        let [from, to] = [from.trim_end_matches('-'), to].map(|text| Name::read(text, members));
        (members.prose_words(text) < 3).then(|| self.add_move("", line, from, (symbol, to)))
    }

    fn equation(&mut self, line: u32, text: &str, is_drawn: bool, members: &Members) -> Option<()> {
        let sides = lists::split(text, |c| c == '=' || (c == ':' && !is_drawn));
        let (left, right) = sides.split_first().filter(|(_, right)| !right.is_empty())?;
        let is_new = |name: &str| {
            (1..=12).contains(&name.len()) && name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
        };
        let set = sides.iter().rfind(|side| is_set(side));
        let new = sides.iter().find(|side| is_new(side));
        let name = match (new, set) {
            (Some(new), Some(set)) => Name::both(new, set),
            _ => Name { text: right[right.len() - 1].into(), set: None },
        };
        let (function, arguments) = call(left).unwrap_or_default();
        let last_argument = lists::split(arguments, |c| c == ',').pop().unwrap_or("");
        if names_closure(function) && !arguments.contains('(') {
            let value = members.split(name.set.as_ref().unwrap_or(&name.text)).subset()?;
            self.closures.push(Closure { line, of: members.split(arguments).subset()?, value });
        } else if names_moves(function) {
            let from = arguments.strip_suffix(last_argument)?.trim_end().strip_suffix(',').filter(|_| !is_drawn)?;
            let symbol = members.alphabet.id(&members.unshielded(last_argument));
            let symbol = symbol.or(is_empty_word(last_argument).then_some(SymbolId::EMPTY))?;
            self.add_move(function, line, Name::read(from, members), (symbol, name));
            return Some(());
        } else if function.is_empty() && name.set.is_none() && !is_drawn && is_new(left) && is_new(&name.text) {
            // `A = q0q1`, or the start state as `q0 = A`.
            self.legend.push((line, Name::both(left, &name.text)));
        } else if name.set.is_none() || !(function.is_empty() || names_closure(function)) {
            return None;
        }
        self.legend.extend(name.set.is_some().then_some((line, name)));
        Some(())
    }

    fn add_move(&mut self, function: &str, line: u32, name: Name, step: (SymbolId, Name)) {
        if self.lists.last().is_none_or(|(known, _)| known != function) {
            self.lists.push((function.into(), Sheet { line, is_list: true, ..Sheet::default() }));
        }
        let Some((_, list)) = self.lists.last_mut() else { return };
        list.has_other_moves |= step.0 == SymbolId::EMPTY;
        let moves = Vec::from_iter((step.0 != SymbolId::EMPTY).then_some(step));
        list.rows.push(Row { line, marks: Marks::default(), name, moves });
    }
}
