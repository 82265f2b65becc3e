//! Which sections of a document belong to which problem.

use super::label::{Path, path_of_id};
use super::outline::Section;
use crate::wording::folded;

/// How a problem may be named in a document.
pub struct Address {
    /// Each as its words. They are the rubric's `heading`, or else the id.
    names: Vec<Vec<String>>,
    path: Option<Path>,
}

fn words(text: &str) -> Vec<String> {
    folded(text).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

impl Address {
    pub fn new(id: &str, headings: &[String]) -> Self {
        let as_label = |heading: &String| match super::label::label(heading, true)? {
            (super::label::Label::Problem(path) | super::label::Label::Number(path), "") => Some(path),
            _ => None,
        };
        match headings {
            // A bare number or letter stands in too many titles.
            [] => Self {
                names: Vec::from_iter((id.len() > 1 && id.starts_with(char::is_alphabetic)).then(|| words(id))),
                path: path_of_id(id),
            },
            _ => Self {
                names: headings.iter().map(|heading| words(heading)).collect(),
                path: headings.iter().find_map(as_label),
            },
        }
    }

    /// How closely the section is this problem's, if it is at all. A name outranks a number, and a longer one a shorter.
    fn claim(&self, section: &Section) -> Option<(usize, usize)> {
        let by_name = section.titles.iter().enumerate().rev().find_map(|(depth, title)| {
            let title = words(title);
            let fitting = self
                .names
                .iter()
                .filter(|name| !name.is_empty() && title.windows(name.len()).any(|run| run == &name[..]));
            // Below `q2`, the part `(a)` is that of `q2a` if there is one.
            fitting.map(Vec::len).max().map(|length| (if self.path.is_some() { 0 } else { 10 + depth }, length))
        });
        let by_path = self.path.as_ref().filter(|path| section.path.starts_with(path)).map(|path| (path.len(), 0));
        by_name.max(by_path)
    }
}

/// The problems with the best claim to a section. With more than one, its place is unclear.
pub fn owners(section: &Section, addresses: &[Address]) -> Vec<usize> {
    let claims: Vec<_> = addresses.iter().map(|address| address.claim(section)).collect();
    let best = claims.iter().copied().max().flatten();
    (0..claims.len()).filter(|&problem| best.is_some() && claims[problem] == best).collect()
}
