//! Shares one student's files among the problems: plain names first, then near ones for what is left.

use super::matcher::Matcher;
use super::name::{before_brackets, file_stem};
use super::tokens::{Token, tokens};
use crate::wording::quoted;

/// How a file came to be taken for a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    pub file: usize,
    /// Why a person should check it, if the name is not plainly the problem's.
    pub doubt: Option<String>,
}

pub struct Matches {
    /// For each problem, the files that may answer it.
    pub candidates: Vec<Vec<Match>>,
    pub unmatched: Vec<usize>,
}

impl Matcher<'_> {
    /// `paths` are the parts of one student's paths that the student chose.
    pub fn assign(&self, paths: &[&str]) -> Matches {
        let mut matches = Matches { candidates: vec![Vec::new(); self.problems.len()], unmatched: Vec::new() };
        for (file, path) in paths.iter().enumerate() {
            let problems = self.plain_matches(path);
            if problems.is_empty() {
                matches.unmatched.push(file);
            }
            let doubt = self.doubt(path, &problems);
            for problem in problems {
                matches.candidates[problem].push(Match { file, doubt: doubt.map(str::to_owned) });
            }
        }
        let loose = self.loose_matches(paths, &matches);
        let fits_one_problem = |file| loose.iter().filter(|&&(other, _)| other == file).count() == 1;
        for &(file, problem) in loose.iter().filter(|&&(file, _)| fits_one_problem(file)) {
            let doubt = format!("its name does not hold the id {} itself", quoted(self.problems[problem].written));
            matches.candidates[problem].push(Match { file, doubt: Some(doubt) });
            matches.unmatched.retain(|&other| other != file);
        }
        matches
    }

    /// Why a person should check that `path` answers the `problems` that it plainly matches.
    fn doubt(&self, path: &str, problems: &[usize]) -> Option<&'static str> {
        match problems.iter().filter(|&&problem| self.problems[problem].patterns.is_empty()).count() {
            2.. => Some("its name holds the ids of several problems"),
            1 if self.rests_on_brackets(file_stem(path)) => Some("the number in brackets may only mark a second copy"),
            _ => None,
        }
    }

    /// Whether the id is found only with the number in `dfa (2)`.
    fn rests_on_brackets(&self, stem: &str) -> bool {
        let Some(original) = before_brackets(stem) else { return false };
        let is_introduced = tokens(original).last().is_none_or(Token::is_problem_word);
        !is_introduced
            && self.ids_in(stem).iter().any(|(_, span)| {
                span.end > original.len() && (span.start < original.len() || self.ids_in(original).is_empty())
            })
    }

    /// Each unmatched file with each unanswered problem that it is `near` to, or the only `part` of.
    fn loose_matches(&self, paths: &[&str], plain: &Matches) -> Vec<(usize, usize)> {
        let names: Vec<_> = plain.unmatched.iter().map(|&file| (file, tokens(file_stem(paths[file])))).collect();
        let mut loose = Vec::new();
        for (problem, wanted) in self.by_id().filter(|&(problem, _)| plain.candidates[problem].is_empty()) {
            let id = &wanted.id;
            let has_parts = names.iter().any(|(_, name)| id.part_in(name).is_some_and(|part| part != "a"));
            let fits = |name: &[Token]| id.is_near(name) || (!has_parts && id.part_in(name) == Some("a"));
            loose.extend(names.iter().filter(|(_, name)| fits(name)).map(|(file, _)| (*file, problem)));
        }
        loose
    }
}
