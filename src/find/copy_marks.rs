//! Canvas renames a file whose name the student has used before: `q1.jff` becomes `q1-1.jff`, and in the end
//! `q1-<UUID>.jff`. Such a mark must not be read as a problem's id, though `hw3-1.jff` may be the student's own name.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::student::Student;
use crate::matching::Matcher;
use crate::wording::quoted;

/// `q1`, `2` and `.jff.xml` in `q1-2.jff.xml`.
struct Marked<'a> {
    stem: &'a str,
    mark: &'a str,
    endings: &'a str,
}

impl<'a> Marked<'a> {
    fn of(name: &'a str) -> Option<Self> {
        // The mark goes before the last ending, and before all that precede it and begin with a letter.
        let mut end = name.len();
        while let Some((rest, ending)) = name[..end].rsplit_once('.')
            && ending.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && (end == name.len() || ending.starts_with(|c: char| c.is_ascii_alphabetic()))
        {
            end = rest.len();
        }
        let (marked, endings) = name.split_at(end);
        let is_uuid = |mark: &str| {
            mark.split('-').map(str::len).eq([8, 4, 4, 4, 12])
                && mark.chars().all(|c| c == '-' || c.is_ascii_hexdigit())
        };
        let is_count = |mark: &str| !mark.starts_with(['0', '+']) && mark.parse::<u8>().is_ok_and(|count| count < 100);
        let (stem, mark) = marked
            .match_indices('-')
            .map(|(at, _)| (&marked[..at], &marked[at + 1..]))
            .find(|(stem, mark)| !stem.is_empty() && (is_uuid(mark) || is_count(mark)))?;
        Some(Self { stem, mark, endings })
    }

    fn original(&self) -> String {
        [self.stem, self.endings].concat()
    }
}

/// Takes the marks off the students' own names for their files, and flags what could be read both ways.
pub fn remove(students: &mut [Student], matcher: &Matcher) {
    let numbered = students.iter().flat_map(|student| numbered_stems(&own_names(student))).collect();
    for student in students {
        let names = own_names(student);
        let reader = Reader { matcher, numbered: &numbered, names: &names };
        for part in &mut student.parts {
            let Some(name) = &mut part.own_name else { continue };
            let (original, concern) = reader.original(name);
            student.concerns.extend(concern);
            *name = original;
        }
    }
}

fn own_names(student: &Student) -> Vec<String> {
    student.parts.iter().filter_map(|part| part.own_name.clone()).collect()
}

/// `hw3`, for a student with `hw3-1.jff` and `hw3-2.jff` but no `hw3.jff` that they could be copies of.
fn numbered_stems(names: &[String]) -> Vec<String> {
    let mut numbers = FxHashMap::<String, BTreeSet<String>>::default();
    for mut name in names.iter().cloned() {
        while let Some(marked) = Marked::of(&name) {
            if marked.mark.len() <= 2 && !names.contains(&marked.original()) {
                numbers.entry(marked.stem.to_lowercase()).or_default().insert(marked.mark.into());
            }
            name = marked.original();
        }
    }
    numbers.into_iter().filter(|(_, numbers)| numbers.len() > 1).map(|(stem, _)| stem).collect()
}

struct Reader<'a> {
    matcher: &'a Matcher<'a>,
    /// The stems that someone in the class numbers their files after.
    numbered: &'a FxHashSet<String>,
    /// All of this student's files.
    names: &'a [String],
}

impl Reader<'_> {
    /// The name to match problems by, and why a person should check it.
    fn original(&self, name: &str) -> (String, Option<String>) {
        let (matcher, kept) = (self.matcher, (name.to_owned(), None));
        let Some(marked) = Marked::of(name) else { return kept };
        // A copy that was downloaded and handed in again has two marks.
        let (original, earlier_concern) = self.original(&marked.original());
        let [as_written, as_copy] = [name, &original].map(|name| matcher.plain_matches(name));
        let concern = |taken: &str| {
            Some(format!(
                "the \"-{}\" in {} may be the student's own number or Canvas's mark for a second copy; \
                 the file was matched to a problem as {}",
                marked.mark,
                quoted(name),
                quoted(taken)
            ))
        };
        let have_other_files = |problems: &[usize]| {
            let others = || self.names.iter().filter(|other| *other != name);
            problems.iter().all(|problem| others().any(|other| matcher.plain_matches(other).contains(problem)))
        };
        let names_a_problem = matcher.is_named_like_a_problem(&original);
        let ids = matcher.ids_in(&name[..name.len() - marked.endings.len()]);
        // The rubric's own id ends in the number, as `q1-2` does, and takes in any id that comes before it.
        let is_whole_id = ids.iter().any(|(_, id)| {
            id.start < marked.stem.len()
                && id.end > marked.stem.len()
                && matcher.ids_in(marked.stem).iter().all(|(_, shorter)| id.start <= shorter.start)
        });
        if marked.mark.len() > 2 {
            (original, earlier_concern)
        } else if as_written == as_copy && !as_copy.is_empty() {
            (name.into(), earlier_concern)
        } else if is_whole_id {
            (name.into(), concern(name).filter(|_| !have_other_files(&as_copy)))
        } else if !as_copy.is_empty() {
            // `2-1.jff` may be a copy of `2.jff`, or problem 1 of sheet 2.
            let is_plain =
                names_a_problem || as_written.is_empty() || as_copy.iter().all(|problem| as_written.contains(problem));
            let concern = earlier_concern.or(concern(&original).filter(|_| !is_plain));
            (original, concern)
        } else if as_written.is_empty() {
            let is_number = marked.stem.bytes().all(|byte| byte.is_ascii_digit());
            if names_a_problem || is_number { (original, earlier_concern) } else { kept }
        } else if ids.is_empty()
            || !names_a_problem && (matcher.is_named_like_a_problem(name) || matcher.has_one_problem())
        {
            // The rubric's pattern asks for the number, or it follows a word such as "problem".
            kept
        } else if !names_a_problem && self.numbered.contains(&marked.stem.to_lowercase()) {
            (name.into(), concern(name))
        } else {
            let is_zip = marked.endings.eq_ignore_ascii_case(".zip");
            let concern = concern(&original).filter(|_| !is_zip);
            (original, concern)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The ids that each of one student's files is taken for, with `?` after a flagged one.
    fn taken(ids: &[&str], names: &[&str]) -> Vec<String> {
        let matcher = Matcher::new(ids.iter().map(|id| (*id, &[][..])));
        let names: Vec<_> = names.iter().map(|name| name.to_string()).collect();
        let reader =
            Reader { matcher: &matcher, numbered: &numbered_stems(&names).into_iter().collect(), names: &names };
        let taken = |name: &String| {
            let (original, concern) = reader.original(name);
            matcher.plain_matches(&original).iter().map(|&problem| ids[problem]).chain(concern.map(|_| "?")).collect()
        };
        names.iter().map(taken).collect()
    }

    #[test]
    fn a_mark_is_no_id() {
        let uuid = "q2-0a1b2c3d-1e1f-4a1b-8c2d-0123456789a1.jff";
        for name in ["q2-1.jff", "q2-1.jff.xml", "q2-1-1.jff", "Problem 2-12.txt", "problem-2-1.jff", "q2-1", uuid] {
            assert_eq!(taken(&["1", "2", "12"], &[name]), ["2"], "{name}");
        }
        assert_eq!(taken(&["1a", "1b"], &["q1-2.b.jff"]), ["1b"]);
        assert_eq!(taken(&["1", "2"], &["dfa-2.jff", "q3-1.jff", "work-1.zip"]), ["?", "?", ""]);
        assert_eq!(taken(&["1", "2"], &["dfa.jff", "dfa-1.jff", "dfa-2.jff"]), ["", "?", "?"]);
    }

    #[test]
    fn a_students_own_number_counts_and_is_flagged_where_it_could_be_a_mark() {
        assert_eq!(taken(&["hw-1", "hw-2"], &["hw-1.jff", "hw-2-1.jff"]), ["hw-1", "hw-2"]);
        assert_eq!(taken(&["1", "2"], &["problem-1.jff", "q-2.jff"]), ["1", "2"]);
        assert_eq!(taken(&["1"], &["answer-1.jff"]), ["1"]);
        assert_eq!(taken(&["1", "2"], &["hw3-1.jff", "hw3-2-1.jff"]), ["1?", "2?"]);
        assert_eq!(taken(&["1", "2"], &["2-1.jff"]), ["2?"]);
        assert_eq!(taken(&["q1", "q1-1"], &["q1-1.jff"]), ["q1-1?"]);
        assert_eq!(taken(&["q1", "q1-1"], &["q1.jff", "q1-1.jff"]), ["q1", "q1-1"]);
    }
}
