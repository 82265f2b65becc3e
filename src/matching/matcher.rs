//! What one name says about all of a rubric's problems.

use std::ops::Range;

use globset::GlobMatcher;

use super::id::Id;
use super::name::{before_brackets, before_copy_mark, file_name, file_stem, stem};
use super::tokens::{Token, tokens};

/// A problem, and the bytes of a name where its id stands.
type Found = (usize, Range<usize>);

pub(super) struct Wanted<'a> {
    pub written: &'a str,
    pub id: Id,
    /// If there are any, they replace the id.
    pub patterns: &'a [GlobMatcher],
}

pub struct Matcher<'a> {
    pub(super) problems: Vec<Wanted<'a>>,
}

impl<'a> Matcher<'a> {
    /// Each problem's id, and the patterns that replace it if there are any.
    pub fn new(problems: impl Iterator<Item = (&'a str, &'a [GlobMatcher])>) -> Self {
        Self {
            problems: problems.map(|(written, patterns)| Wanted { written, id: Id::new(written), patterns }).collect(),
        }
    }

    /// The problems that go by their id.
    pub(super) fn by_id(&self) -> impl Iterator<Item = (usize, &Wanted<'a>)> {
        self.problems.iter().enumerate().filter(|(_, wanted)| wanted.patterns.is_empty())
    }

    fn those(&self, fits: impl Fn(&Wanted) -> bool) -> Vec<usize> {
        (0..self.problems.len()).filter(|&problem| fits(&self.problems[problem])).collect()
    }

    /// The problems whose pattern or id the path plainly has.
    pub fn plain_matches(&self, path: &str) -> Vec<usize> {
        let name = file_name(path);
        // A student's zip is no folder of theirs.
        let unzipped = path.rsplit_once(".zip/").map(|(_, inside)| inside);
        let is_match =
            |pattern: &GlobMatcher| [name, path].into_iter().chain(unzipped).any(|text| pattern.is_match(text));
        let mut problems = self.those(|wanted| wanted.patterns.iter().any(is_match));
        let mut found = self.ids_in_stem(stem(name));
        // A folder's name counts only for a file that is not named after some other problem.
        if found.is_empty() && problems.is_empty() && !self.is_named_like_a_problem(name) {
            found = self.ids_in_folders(path);
        }
        problems.extend(found.into_iter().map(|(problem, _)| problem));
        problems
    }

    /// The ids in a stem as it is written, or else without its copy mark.
    fn ids_in_stem(&self, stem: &str) -> Vec<Found> {
        let mut found = self.ids_in(stem);
        // In `q2 (1)` a browser has numbered a copy, whatever the ids are.
        if let Some(original) = before_brackets(stem)
            && (self.is_named_like_a_problem(original) || !self.ids_in(original).is_empty())
        {
            found.retain(|(_, span)| span.start < original.len());
        }
        if found.is_empty()
            && let Some(original) = before_copy_mark(stem)
        {
            return self.ids_in(original);
        }
        found
    }

    /// The ids in `q1/a.jff` read as one name, or else in the nearest folder that has any.
    fn ids_in_folders(&self, path: &str) -> Vec<Found> {
        let folders = path.rsplit('/').skip(1).map(stem);
        let with_file = folders.clone().take(1).map(|folder| self.ids_in(&format!("{folder} {}", file_stem(path))));
        with_file.chain(folders.map(|folder| self.ids_in(folder))).find(|found| !found.is_empty()).unwrap_or_default()
    }

    /// Each problem whose id stands in `text`, and where, unless it is part of a longer id there.
    pub fn ids_in(&self, text: &str) -> Vec<Found> {
        let name = tokens(text);
        let mut found: Vec<_> =
            self.by_id().filter_map(|(problem, wanted)| Some((problem, wanted.id.span_in(&name)?))).collect();
        if found.len() > 1 {
            let all = found.clone();
            found.retain(|(_, span)| {
                !all.iter().any(|(_, other)| other != span && other.start <= span.start && span.end <= other.end)
            });
        }
        found
    }

    /// Whether the name has the problem's number under another word, as `problem1` has for `q1`.
    pub fn is_near(&self, problem: usize, path: &str) -> bool {
        self.problems[problem].id.is_near(&tokens(file_stem(path)))
    }

    /// For a name such as `q4c`, the problems that are other parts of the same one, such as `q4a`.
    pub fn other_parts(&self, path: &str) -> Vec<usize> {
        let name = tokens(file_stem(path));
        self.those(|wanted| wanted.id.shares_problem_with(&name))
    }

    pub fn has_one_problem(&self) -> bool {
        self.problems.len() == 1
    }

    /// Whether the name has something shaped like a problem's id, such as `q4c`, in this rubric or not.
    pub fn is_named_like_a_problem(&self, path: &str) -> bool {
        self.before_problem_like_part(file_stem(path)).is_some()
    }

    /// `ada_` in `ada_q4c`
    pub fn before_problem_like_part<'t>(&self, text: &'t str) -> Option<&'t str> {
        let begins_an_id = |token: &Token| {
            self.problems.iter().filter_map(|wanted| wanted.id.word()).any(|word| word.text == token.text)
        };
        let name = tokens(text);
        let pair =
            name.windows(2).find(|pair| pair[1].is_count() && (pair[0].is_problem_word() || begins_an_id(&pair[0])))?;
        Some(&text[..pair[0].span.start])
    }
}
