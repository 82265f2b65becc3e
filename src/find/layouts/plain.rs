//! Folders and files that no LMS named: a folder or zip is a student's, and so is a file named after one.

use rustc_hash::FxHashMap;

use crate::find::class::Class;
use crate::find::entry::{Entry, Place};
use crate::find::layout::Layout;
use crate::find::student::{Part, Student};
use crate::matching::{Matcher, stem};

const ANSWER_ENDINGS: &[&str] = &["jff", "jflap", "dfa", "nfa", "regex", "ao", "dot", "gv", "att", "zip"];

/// Whether a loose file is plainly someone's answer and not a note, a roster or an index.
pub fn is_answer_file(entry: &Entry, matcher: &Matcher) -> bool {
    let has_ending = entry
        .name
        .split('.')
        .skip(1)
        .any(|ending| ANSWER_ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)));
    !entry.is_folder() && (has_ending || !matcher.plain_matches(&entry.name).is_empty())
}

/// The student's name in `ada.jff` or `ada_q1.jff`. `None` for `q1.jff`, which names no one.
pub fn owner(file_name: &str, matcher: &Matcher) -> Option<String> {
    // Only the last ending goes, since `ada.sample.jff` is a name too.
    let is_ending = |ending: &str| ANSWER_ENDINGS.contains(&&*ending.to_lowercase());
    let mut name = file_name.rsplit_once('.').map_or(file_name, |(name, _)| name);
    name = name.rsplit_once('.').filter(|(_, ending)| is_ending(ending)).map_or(name, |(name, _)| name);
    name = name
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once(" ("))
        .filter(|(_, count)| count.len() == 1)
        .map_or(name, |(name, _)| name);
    let trim = |text| str::trim_matches(text, |c: char| " _-.".contains(c));
    // With one problem, the 1 in "Student 1" is not that problem's id.
    let is_id = |(_, span): &&(usize, std::ops::Range<usize>)| {
        !matcher.has_one_problem() || name[span.clone()].contains(char::is_alphabetic)
    };
    let owner = match matcher.ids_in(name).iter().find(is_id) {
        Some((_, id)) if trim(&name[..id.start]).is_empty() => trim(&name[id.end..]),
        Some((_, id)) => trim(&name[..id.start]),
        None => matcher.before_problem_like_part(stem(name)).map_or(name, trim),
    };
    let is_homework = |word: &str| word.trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("hw");
    let owner =
        owner.rsplit_once(['_', '-', ' ']).filter(|(_, last)| is_homework(last)).map_or(owner, |(name, _)| name);
    (!owner.is_empty()).then(|| owner.into())
}

pub fn gather(entries: Vec<Entry>, folder: &Entry, matcher: &Matcher, class: &mut Class) {
    let is_nameless_answer = |entry: &Entry| is_answer_file(entry, matcher) && owner(&entry.name, matcher).is_none();
    let has_named_answer = entries
        .iter()
        .any(|entry| entry.is_zip() || !matcher.plain_matches(&entry.name).is_empty() && !is_nameless_answer(entry));
    if class.layout == Layout::Files && entries.iter().any(is_nameless_answer) && !has_named_answer {
        // `q1.jff` and `q2.jff` alone are one student's folder.
        let parts = entries.into_iter().map(Part::whole).collect();
        return class.students.push(Student { name: folder.name.clone(), parts, ..Student::default() });
    }
    let mut numbers = FxHashMap::default();
    for entry in entries {
        let may_be_folder = entry.is_folder() || matches!(entry.place, Place::Refused(_)) && !entry.name.contains('.');
        let is_note = ["readme", "index", "roster", "rubric", "license"].contains(&&*stem(&entry.name).to_lowercase());
        let is_answer = || (class.layout == Layout::Files && !is_note) || is_answer_file(&entry, matcher);
        let Some(name) = (if may_be_folder {
            Some(entry.name.clone())
        } else {
            owner(&entry.name, matcher).filter(|_| is_answer())
        }) else {
            class.strays.extend((!is_note).then_some(entry.path));
            continue;
        };
        let mut student = Student { name, ..Student::default() };
        if class.layout.is_lms() {
            student.concerns.push(format!(
                "this is not named as in {}, so it was graded under its own name",
                class.layout.description()
            ));
        }
        let number = if may_be_folder {
            class.students.len()
        } else {
            *numbers.entry(student.name.to_lowercase()).or_insert(class.students.len())
        };
        if number == class.students.len() {
            class.students.push(Student { parts: Vec::with_capacity(1), ..student });
        }
        class.students[number].parts.push(Part::whole(entry));
    }
}
