//! Which problem a file answers, going by its name.
//!
//! Names are compared as runs of letters and numbers, so `Name_L01_Q01_a.jff` holds `q1a`, and `q10`
//! does not hold `q1`.

use std::ops::Range;

use compact_str::CompactString;

use crate::wording::{folded, quoted};

/// Words that students use for one another before a problem's number.
const PROBLEM_WORDS: &[&str] = &[
    "q",
    "p",
    "question",
    "problem",
    "prob",
    "ex",
    "exercise",
    "task",
    "no",
    "aufgabe",
    "questao",
    "ejercicio",
    "exercice",
];

struct Token {
    /// In lower case without accents, or a number without leading zeros.
    text: CompactString,
    is_number: bool,
    span: Range<usize>,
}

impl Token {
    /// `b` or `ii`, as in the part of a problem.
    fn is_part_letter(&self) -> bool {
        !self.is_number && (self.text.len() == 1 || matches!(self.text.as_str(), "ii" | "iii" | "iv" | "vi"))
    }
}

fn tokens(name: &str) -> Vec<Token> {
    let mut spans: Vec<(Range<usize>, bool)> = Vec::with_capacity(4);
    let mut before = ' ';
    for (at, c) in name.char_indices() {
        let is_number = c.is_ascii_digit();
        let is_accent = !c.is_ascii() && unicode_normalization::char::is_combining_mark(c);
        match spans.last_mut() {
            _ if !c.is_alphanumeric() && !is_accent => {}
            Some((span, kind))
                if span.end == at && *kind == is_number && !(before.is_lowercase() && c.is_uppercase()) =>
            {
                span.end += c.len_utf8()
            }
            _ => spans.push((at..at + c.len_utf8(), is_number)),
        }
        before = c;
    }
    let token = |(span, is_number): (Range<usize>, bool)| {
        let text = &name[span.clone()];
        let text = if is_number {
            text.trim_start_matches('0').into()
        } else if text.is_ascii() {
            CompactString::new(text).to_ascii_lowercase()
        } else {
            folded(text).into()
        };
        Token { text, is_number, span }
    };
    spans.into_iter().map(token).collect()
}

/// Equal for two ids exactly when file names could not tell them apart.
pub fn spelling(id: &str) -> String {
    tokens(id)
        .iter()
        .map(|token| if token.is_number { format!("<{}>", token.text) } else { token.text.to_string() })
        .collect()
}

/// The name without endings such as `.jff.xml`. In `q1.a.jff` and `q1.2`, `a` and `2` are not endings.
pub fn stem(mut name: &str) -> &str {
    while let Some((rest, ending)) = name.rsplit_once('.')
        && !rest.is_empty()
        && (2..=6).contains(&ending.len())
        && ending.bytes().all(|byte| byte.is_ascii_alphabetic())
        && !matches!(ending, "ii" | "iii" | "iv")
    {
        name = rest;
    }
    name
}

/// The stem without what a browser or LMS adds to a second copy: ` (1)`, `-1` or a UUID.
fn without_copy_mark(stem: &str) -> Option<&str> {
    let is_count = |text: &str| (1..=2).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    let counted =
        stem.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')).or_else(|| stem.rsplit_once(['-', ' ']));
    let uuid = || {
        let (rest, mark) = stem.split_at_checked(stem.len().checked_sub(37)?)?;
        (mark.matches('-').count() == 5 && mark.chars().all(|c| c == '-' || c.is_ascii_hexdigit())).then_some(rest)
    };
    uuid().or(counted.filter(|(_, count)| is_count(count)).map(|(rest, _)| rest.trim_end()))
}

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

struct Wanted<'a> {
    id: &'a str,
    tokens: Vec<Token>,
    patterns: &'a [globset::GlobMatcher],
}

pub struct Matcher<'a> {
    problems: Vec<Wanted<'a>>,
}

impl<'a> Matcher<'a> {
    /// Each problem's id, and the patterns that replace it if there are any.
    pub fn new(problems: impl Iterator<Item = (&'a str, &'a [globset::GlobMatcher])>) -> Self {
        Self { problems: problems.map(|(id, patterns)| Wanted { id, tokens: tokens(id), patterns }).collect() }
    }

    /// `paths` are the parts of one student's paths that the student chose.
    pub fn assign(&self, paths: &[&str]) -> Matches {
        let mut candidates = vec![Vec::new(); self.problems.len()];
        let mut unmatched = Vec::new();
        for (file, path) in paths.iter().enumerate() {
            let found = self.plain_matches(path);
            let by_id = found.iter().filter(|&&problem| self.problems[problem].patterns.is_empty()).count();
            let doubt = match by_id {
                2.. => Some("its name holds the ids of several problems".to_owned()),
                1 if self.rests_on_brackets(stem(file_name(path))) => {
                    Some("the number in brackets may only mark a second copy".to_owned())
                }
                _ => None,
            };
            found.iter().for_each(|&problem| candidates[problem].push(Match { file, doubt: doubt.clone() }));
            if found.is_empty() {
                unmatched.push(file);
            }
        }
        let names: Vec<_> = unmatched.iter().map(|&file| (file, tokens(stem(file_name(paths[file]))))).collect();
        let mut loose = Vec::new();
        for (problem, wanted) in self.problems.iter().enumerate().filter(|(_, wanted)| wanted.patterns.is_empty()) {
            if candidates[problem].is_empty() {
                let has_parts = names.iter().any(|(_, name)| wanted.part_after(name).is_some_and(|part| part != "a"));
                let fits = |name: &[Token]| {
                    wanted.under_another_word(name) || (!has_parts && wanted.part_after(name) == Some("a"))
                };
                loose.extend(names.iter().filter(|(_, name)| fits(name)).map(|(file, _)| (*file, problem)));
            }
        }
        for &(file, problem) in
            loose.iter().filter(|(file, _)| loose.iter().filter(|(other, _)| other == file).count() == 1)
        {
            let doubt = format!("its name does not hold the id {} itself", quoted(self.problems[problem].id));
            candidates[problem].push(Match { file, doubt: Some(doubt) });
            unmatched.retain(|&other| other != file);
        }
        Matches { candidates, unmatched }
    }

    /// The problems whose pattern or id the path plainly has.
    pub fn plain_matches(&self, path: &str) -> Vec<usize> {
        let name = file_name(path);
        let by_pattern =
            |wanted: &Wanted| wanted.patterns.iter().any(|pattern| pattern.is_match(name) || pattern.is_match(path));
        let mut found: Vec<_> =
            (0..self.problems.len()).filter(|&problem| by_pattern(&self.problems[problem])).collect();
        let stem = stem(name);
        let mut by_id = self.ids_in(stem);
        // In `q2 (1)` a browser has numbered a copy, whatever the ids are.
        if let Some(original) = without_copy_mark(stem).filter(|_| stem.ends_with(')'))
            && (self.is_named_like_a_problem(original) || !self.ids_in(original).is_empty())
        {
            by_id.retain(|(_, span)| span.start < original.len());
        }
        if by_id.is_empty()
            && let Some(original) = without_copy_mark(stem)
        {
            by_id = self.ids_in(original);
        }
        // A folder's name counts only for a file that is not named after some other problem.
        if by_id.is_empty() && found.is_empty() && !self.is_named_like_a_problem(name) {
            let folders = path.rsplit('/').skip(1).map(self::stem);
            let with_name = folders.clone().take(1).map(|folder| format!("{folder} {stem}"));
            by_id = with_name
                .chain(folders.map(str::to_owned))
                .map(|text| self.ids_in(&text))
                .find(|ids| !ids.is_empty())
                .unwrap_or_default();
        }
        found.extend(by_id.into_iter().map(|(problem, _)| problem));
        found
    }

    /// Whether the id is found only with the number in `dfa (2)`.
    fn rests_on_brackets(&self, stem: &str) -> bool {
        let Some(original) = without_copy_mark(stem).filter(|_| stem.ends_with(')')) else { return false };
        let is_introduced = tokens(original).last().is_none_or(|last| PROBLEM_WORDS.contains(&last.text.as_str()));
        let needs_mark = |(_, span): &(usize, Range<usize>)| {
            span.end > original.len() && (span.start < original.len() || self.ids_in(original).is_empty())
        };
        !is_introduced && self.ids_in(stem).iter().any(needs_mark)
    }

    /// Each problem whose id stands in `text`, and where, unless it is part of a longer id there.
    pub fn ids_in(&self, text: &str) -> Vec<(usize, Range<usize>)> {
        let name = tokens(text);
        let by_id = self.problems.iter().enumerate().filter(|(_, wanted)| wanted.patterns.is_empty());
        let mut found: Vec<_> = by_id.filter_map(|(problem, wanted)| Some((problem, wanted.span_in(&name)?))).collect();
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
        self.problems[problem].under_another_word(&tokens(stem(file_name(path))))
    }

    /// For a name such as `q4c`, the problems that are other parts of the same one, such as `q4a`.
    pub fn other_parts(&self, path: &str) -> Vec<usize> {
        let name = tokens(stem(file_name(path)));
        let is_other_part = |wanted: &Wanted| match wanted.tokens.split_last() {
            Some((letter, whole)) if letter.is_part_letter() && !whole.is_empty() => {
                Wanted::places(whole, &name).any(|place| name.get(place.end).is_some_and(Token::is_part_letter))
            }
            _ => false,
        };
        (0..self.problems.len()).filter(|&problem| is_other_part(&self.problems[problem])).collect()
    }

    pub fn has_one_problem(&self) -> bool {
        self.problems.len() == 1
    }

    /// Whether the name has something shaped like a problem's id, such as `q4c`, in this rubric or not.
    pub fn is_named_like_a_problem(&self, path: &str) -> bool {
        self.before_problem_like_part(stem(file_name(path))).is_some()
    }

    /// `ada_` in `ada_q4c`
    pub fn before_problem_like_part<'t>(&self, text: &'t str) -> Option<&'t str> {
        let is_prefix = |token: &Token| {
            let in_rubric = |wanted: &Wanted| {
                wanted.tokens.get(1).is_some_and(|second| second.is_number && wanted.tokens[0].text == token.text)
            };
            PROBLEM_WORDS.contains(&token.text.as_str()) || self.problems.iter().any(in_rubric)
        };
        let name = tokens(text);
        let pair = name.windows(2).find(|pair| is_prefix(&pair[0]) && pair[1].is_number && pair[1].span.len() <= 2)?;
        Some(&text[..pair[0].span.start])
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

impl Wanted<'_> {
    /// The places in `name` where the id's tokens stand, as token ranges. Letters may be cut differently,
    /// so that `EvenZeros`, `even_zeros` and `evenzeros` are one id.
    fn places<'n>(id: &'n [Token], name: &'n [Token]) -> impl Iterator<Item = Range<usize>> + 'n {
        (0..name.len()).filter_map(move |start| {
            let (mut theirs, mut ours) = (name[start..].iter(), id.iter());
            let (mut have, mut want) = ("", "");
            loop {
                if want.is_empty() && ours.len() == 0 {
                    return have.is_empty().then_some(start..name.len() - theirs.len());
                }
                let whole = have.is_empty() && want.is_empty();
                let a = if have.is_empty() { Some(theirs.next()?) } else { None };
                let b = if want.is_empty() { Some(ours.next()?) } else { None };
                (have, want) = (a.map_or(have, |a| &a.text), b.map_or(want, |b| &b.text));
                let numbers = [a, b].map(|token| token.is_some_and(|token| token.is_number));
                let common = have.len().min(want.len());
                let fits = if numbers.contains(&true) {
                    whole && numbers == [true; 2] && have == want
                } else {
                    have.as_bytes()[..common] == want.as_bytes()[..common]
                };
                if !fits {
                    return None;
                }
                (have, want) = (have.get(common..)?, want.get(common..)?);
            }
        })
    }

    fn span_in(&self, name: &[Token]) -> Option<Range<usize>> {
        let place = Self::places(&self.tokens, name).find(|place| Self::stands_alone(name, place))?;
        Some(name[place.start].span.start..name[place.end - 1].span.end)
    }

    /// False if what stands around the id makes it another one: `q1b`, `q1_2`, or `hw1` for the id `1`.
    fn stands_alone(name: &[Token], place: &Range<usize>) -> bool {
        let (first, last) = (&name[place.start], &name[place.end - 1]);
        let touches = |a: &Token, b: &Token| a.span.end == b.span.start;
        let begins_otherwise = place.start.checked_sub(1).map(|before| &name[before]).is_some_and(|before| {
            let is_problem_word = PROBLEM_WORDS.contains(&before.text.as_str());
            first.is_number
                && !before.is_number
                && !is_problem_word
                && (touches(before, first) || matches!(before.text.as_str(), "hw" | "homework"))
        });
        let goes_on = match &name[place.end..] {
            [next, ..] if next.is_number => next.span.len() <= 2 && (last.is_number || touches(last, next)),
            // `q1_v2` and `q1_L01` are still q1.
            [next, number, ..]
                if number.is_number && touches(next, number) && (next.text == "v" || !touches(last, next)) =>
            {
                false
            }
            [next, ..] => next.is_part_letter() && last.is_number,
            [] => false,
        };
        !begins_otherwise && !goes_on
    }

    /// The letter in `q5a`, for the id `q5`.
    fn part_after<'n>(&self, name: &'n [Token]) -> Option<&'n str> {
        let after = Self::places(&self.tokens, name)
            .find_map(|place| name.get(place.end).filter(|next| next.is_part_letter()).map(|_| place.end))?;
        Some(&name[after].text)
    }

    /// `problem1` or a bare `1`, for the id `q1`.
    fn under_another_word(&self, name: &[Token]) -> bool {
        let [word, rest @ ..] = &self.tokens[..] else { return false };
        let is_problem_word = |token: &Token| PROBLEM_WORDS.contains(&token.text.as_str());
        let introduced = |place: &Range<usize>| {
            if place.start == 0 { name[0].span.len() <= 2 } else { is_problem_word(&name[place.start - 1]) }
        };
        is_problem_word(word)
            && rest.first().is_some_and(|first| first.is_number)
            && Self::places(rest, name).any(|place| introduced(&place) && Self::stands_alone(name, &place))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The ids that each file is taken for, with `?` after a doubtful one.
    fn taken(ids: &[&str], paths: &[&str]) -> Vec<String> {
        let matches = Matcher::new(ids.iter().map(|id| (*id, &[][..]))).assign(paths);
        let of_file = |file| {
            let all =
                ids.iter().zip(&matches.candidates).flat_map(|(id, found)| found.iter().map(move |found| (id, found)));
            all.filter(|(_, found)| found.file == file)
                .map(|(id, found)| format!("{id}{}", if found.doubt.is_some() { "?" } else { "" }))
                .collect()
        };
        (0..paths.len()).map(of_file).collect()
    }

    #[test]
    fn an_id_is_found_however_it_is_spelled() {
        let names = [
            "Ann_L01_q01a.jff",
            "ANN_L01_q01_a.jff",
            "AnnL01_q01_A.jff",
            "AnnQ1a.jff",
            "Q 1-a (1).jff",
            "q1a-1.jff.xml",
            "q1.a.jff",
            "q1a_v2.jff",
            "q1/a.jff",
            "q1a/mine.jff",
            "q1a_20231234.jff",
        ];
        for name in names {
            assert_eq!(taken(&["q01a", "q01b", "q1", "q10"], &[name]), ["q01a"], "{name}");
        }
        assert_eq!(
            taken(&["even_zeros", "even"], &["EvenZeros.jff", "evenzeros.jff", "even.jff", "seven.jff"]),
            ["even_zeros", "even_zeros", "even", ""]
        );
        assert_eq!(taken(&["q0", "q1"], &["q00.jff", "q.jff"]), ["q0", ""]);
    }

    #[test]
    fn an_id_never_takes_a_longer_one() {
        assert_eq!(
            taken(&["q1", "q2"], &["q10.jff", "q1b.jff", "q1_2.jff", "seq1.jff", "q1ii.jff", "q1/q3.jff"]),
            [""; 6]
        );
        assert_eq!(taken(&["q1", "q1-1"], &["q1-1.jff", "q1-2.jff"]), ["q1-1", "q1"]);
        assert_eq!(taken(&["1", "3"], &["hw3_q1.jff", "hw1.jff"]), ["1", ""]);
    }

    #[test]
    fn a_browsers_copy_mark_is_no_id() {
        let names = ["q2 (1).jff", "2(1).jff", "q3 (1).jff", "dfa (1).jff", "Problem (1).jff"];
        assert_eq!(taken(&["1", "2"], &names), ["2", "2", "", "1?", "1"]);
        assert_eq!(taken(&["q1", "q1-1"], &["q1 (1).jff", "q1 (2).jff"]), ["q1-1?", "q1"]);
    }

    #[test]
    fn a_near_name_is_taken_with_a_doubt_only_when_nothing_else_fits() {
        assert_eq!(taken(&["q05", "q06"], &["q05a.jff", "problem 6.jff"]), ["q05?", "q06?"]);
        assert_eq!(taken(&["q05"], &["q05a.jff", "q05b.jff"]), ["", ""]);
        assert_eq!(taken(&["q05"], &["q05_.jff", "q05a.jff"]), ["q05", ""]);
        assert_eq!(taken(&["q1", "p1"], &["problem1.jff"]), [""]);
    }
}
