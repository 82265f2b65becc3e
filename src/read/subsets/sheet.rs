//! One table, list of moves or drawing as it was written, before its names are understood.

use super::members::{Members, is_set};
use crate::automata::SymbolId;
use crate::read::formats::table::marks::{self, Marks};
use crate::read::note::Notes;
use crate::read::syntax::lists;

/// What a state is called where it is mentioned: `A`, `{q0,q1}`, or both.
#[derive(Clone, Default)]
pub struct Name {
    pub text: String,
    /// The subset that stands beside a new name.
    pub set: Option<String>,
}

impl Name {
    /// `A`, `{p,q}`, `A = {p,q}` or `{p,q} (A)`. Of a chain of `=`, the last set counts.
    pub fn read(text: &str, members: &Members) -> Self {
        let spaced = text.replace("\\n", " ").replace('{', " {").replace("_ {", "_{");
        let mut parts = lists::split(&spaced, |c| matches!(c, '=' | ':') || c.is_whitespace());
        parts.retain(|part| !part.is_empty());
        let is_tag = |part: &str| part.starts_with('(') && !part.contains(',') && parts.len() > 1;
        let is_plain_set = |part: &&&str| is_set(part) && !is_tag(part) && !part.ends_with(',');
        let is_new = |part: &&&str| {
            let part = if is_tag(part) { part.trim_matches(['(', ')']) } else { part };
            !part.is_empty() && members.unshielded(part).chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
        };
        let is_list = parts.iter().any(|part| part.ends_with(','));
        let (set, new) = (parts.iter().rfind(is_plain_set), parts.iter().find(is_new));
        match (set, new, &parts[..]) {
            (Some(set), Some(new), _) if !is_list => Self::both(new.trim_matches(['(', ')']), set),
            (Some(set), None, _) if text.contains('=') => Self { text: (*set).into(), set: None },
            (None, _, [new, set]) if text.contains('=') => Self::both(new, set),
            _ => Self { text: text.trim().into(), set: None },
        }
    }

    pub fn both(new: &str, set: &str) -> Self {
        Self { text: new.into(), set: Some(set.into()) }
    }

    /// A target may repeat the marks of its row.
    pub fn of_target(cell: &str, members: &Members) -> Self {
        Self::read(marks::split(cell).1, members)
    }
}

pub struct Row {
    pub line: u32,
    pub marks: Marks,
    pub name: Name,
    pub moves: Vec<(SymbolId, Name)>,
}

#[derive(Default)]
pub struct Sheet {
    pub line: u32,
    pub rows: Vec<Row>,
    /// It has moves that read no symbol, several, or a foreign one.
    pub has_other_moves: bool,
    pub is_list: bool,
    /// The text of a drawing, or of another file that the usual readers take.
    pub source: Option<String>,
    pub notes: Notes,
}

impl Sheet {
    /// How often it names a state.
    pub fn mentions(&self) -> usize {
        self.rows.iter().map(|row| 1 + row.moves.len()).sum()
    }
}
