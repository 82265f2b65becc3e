//! How each LMS names what it puts in a download. docs/lms.md marks which of these facts are unverified.

mod blackboard;
mod brightspace;
mod canvas;
mod gradescope;
mod moodle;
mod named;
pub mod plain;

use std::collections::BTreeSet;
use std::path::Path;

pub use gradescope::BadMetadata;
use rustc_hash::FxHashMap;

use self::named::{Named, is_number};
use super::code_pages::CodePages;
use super::entry::Entry;
use super::layout::Layout;
use super::student::{Part, Student};
use crate::limits::Limits;
use crate::matching::Matcher;
use crate::wording::{has_word, quoted};

impl Layout {
    /// `title` is the assignment's, which Blackboard puts first.
    fn parse(self, entry: &Entry, title: Option<&str>) -> Option<Named> {
        match self {
            Self::Canvas if !entry.is_folder() => canvas::parse(&entry.name),
            Self::Moodle => moodle::parse(&entry.name),
            Self::Blackboard => blackboard::parse(&entry.name, title),
            Self::Brightspace => brightspace::parse(&entry.name),
            _ => None,
        }
    }

    /// Adds the students that this LMS named, and returns the entries that it did not. An empty folder is no part.
    pub(super) fn gather(
        self,
        entries: Vec<Entry>,
        students: &mut Vec<Student>,
        limits: &Limits,
    ) -> Result<Vec<Entry>, BadMetadata> {
        if self == Self::Gradescope {
            return gradescope::gather(entries, students);
        }
        let title = (self == Self::Blackboard).then(|| blackboard::title(&entries, limits)).flatten();
        let (mut others, mut receipts, mut numbers) = (Vec::new(), Vec::new(), FxHashMap::default());
        for entry in entries {
            let Some(named) = self.parse(&entry, title.as_deref()) else {
                others.push(entry);
                continue;
            };
            // Moodle's group and participant numbers overlap, so the name is part of the key.
            let (number, assignment) = numbers.entry((named.id.clone(), named.student.clone())).or_insert_with(|| {
                let aliases = blackboard::longer_usernames(&named.assignment, &named.student);
                students.push(Student { name: named.student, id: named.id, aliases, ..Student::default() });
                (students.len() - 1, named.assignment.clone())
            });
            let student = &mut students[*number];
            if *assignment != named.assignment && student.concerns.is_empty() {
                let both = [assignment, &named.assignment].map(|name| quoted(name.trim_end_matches('_')));
                student.concerns.push(format!("the files are named after two assignments, {}", both.join(" and ")));
            }
            student.marked_late |= named.late;
            if named.is_receipt {
                receipts.extend(named.handed_in.map(|time| (*number, time)));
                student.aliases.extend(blackboard::receipt(&entry, limits).map(|(name, _)| name));
            } else if !entry.is_folder() || !entry.children(&[]).is_ok_and(|inside| inside.is_empty()) {
                student.parts.push(Part { entry, own_name: Some(named.own_name), handed_in: named.handed_in });
            }
        }
        for (number, time) in receipts {
            let student = &mut students[number];
            if student.parts.iter().all(|part| part.handed_in.is_some_and(|sent| sent.clock < time.clock)) {
                let concern =
                    format!("the attempt of {time} has a receipt but no file; the answer may be typed into it");
                student.concerns.push(concern);
            }
        }
        for student in students.iter_mut().filter(|student| student.parts.is_empty() && student.concerns.is_empty()) {
            student.concerns.push("the download has a folder for this submission, but no file in it".into());
        }
        Ok(others)
    }
}

fn detect_lms(entries: &[Entry]) -> Option<Layout> {
    if entries.iter().any(|entry| entry.name == gradescope::METADATA) {
        return Some(Layout::Gradescope);
    }
    let count = |layout: Layout| entries.iter().filter(|entry| layout.parse(entry, None).is_some()).count();
    // Canvas's names are only words and numbers, which a stray file could have by chance.
    let is_canvas = || count(Layout::Canvas) * 3 >= entries.len().max(1);
    let telling = [Layout::Moodle, Layout::Blackboard, Layout::Brightspace].map(|layout| (count(layout), layout));
    let best = telling.into_iter().filter(|(count, _)| *count > 0).max_by_key(|(count, _)| *count);
    best.map(|(_, layout)| layout).or_else(|| is_canvas().then_some(Layout::Canvas))
}

pub fn detect(entries: &[Entry]) -> Layout {
    detect_lms(entries).unwrap_or_else(|| {
        let folders: Vec<_> = entries.iter().filter(|entry| entry.is_folder()).collect();
        let sample = &folders[..folders.len().min(20)];
        if folders.is_empty() {
            Layout::Files
        } else if 2 * sample.iter().filter(|folder| folder.holds(".git")).count() > sample.len() {
            Layout::Repositories
        } else {
            Layout::Folders
        }
    })
}

/// If the only folder or zip among `entries` holds the class and is not one student's: it, and its entries.
pub fn wrapped(
    entries: &[Entry],
    skipped: &[&Path],
    matcher: &Matcher,
    limits: &Limits,
    pages: &CodePages,
) -> Option<(Entry, Vec<Entry>)> {
    // A zip can be made to hold itself.
    if entries.first()?.path.matches('/').count() > limits.archive_depth + 2 {
        return None;
    }
    let mut containers = entries.iter().filter(|entry| entry.is_folder() || entry.is_zip());
    let only = containers.next().filter(|_| containers.next().is_none() && detect_lms(entries).is_none())?;
    if entries.iter().any(|entry| plain::is_answer_file(entry, matcher) && !entry.is_zip()) || only.holds(".git") {
        return None;
    }
    let inside = only.opened(limits, pages).ok()?.children(skipped).ok()?;
    let rivals = rivals(&inside, matcher, limits);
    let are_versions = rivals.iter().any(|name| name.len() == 1 && !is_number(name) || has_word(name, VERSION_WORDS));
    let has_own_answers = || {
        inside
            .iter()
            .any(|entry| !matcher.plain_matches(&entry.name).is_empty() || plain::is_answer_file(entry, matcher))
    };
    let holds_class = match (has_word(&only.name, CLASS_WORDS), rivals.len()) {
        _ if detect_lms(&inside).is_some() => true,
        (true, 0) if !inside.is_empty() && inside.iter().all(Entry::is_folder) && !has_own_answers() => true,
        (_, 0) => wrapped(&inside, skipped, matcher, limits, pages).is_some(),
        (true, _) => true,
        (false, 2) => !are_versions && inside.iter().any(Entry::is_folder),
        (false, count) => !are_versions || count > 5,
    };
    holds_class.then(|| (only.clone(), inside))
}

/// In the name of a folder that holds a class, and in the names of one student's versions of an answer.
const CLASS_WORDS: &[&str] = &[
    "submissions",
    "hw",
    "homework",
    "assignment",
    "export",
    "class",
    "download",
    "all",
    "students",
    "wrapper",
    "abgaben",
];
const VERSION_WORDS: &[&str] = &[
    "old", "new", "final", "draft", "backup", "copy", "attempt", "try", "v", "version", "answer", "fixed", "first",
    "second",
];

/// The names on those entries that answer a problem which another answers too, as different students' would.
fn rivals(entries: &[Entry], matcher: &Matcher, limits: &Limits) -> BTreeSet<String> {
    let mut owners = FxHashMap::<usize, BTreeSet<String>>::default();
    for entry in entries.iter().take(50).filter(|entry| entry.is_folder() || plain::is_answer_file(entry, matcher)) {
        let owner = if entry.is_folder() { Some(entry.name.clone()) } else { plain::owner(&entry.name, matcher) };
        // A file called just q1.jff lies in a student's own folder.
        let Some(owner) = owner else { return BTreeSet::new() };
        let files =
            Student { parts: vec![Part::whole(entry.clone())], ..Student::default() }.submission(limits, &[]).files;
        let any_name = (matcher.has_one_problem() && !files.is_empty()).then_some(0);
        for problem in files.iter().flat_map(|file| matcher.plain_matches(&file.own_path)).chain(any_name) {
            owners.entry(problem).or_default().insert(owner.clone());
        }
    }
    owners.into_values().filter(|owners| owners.len() > 1).flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn summary(named: Option<Named>) -> String {
        let Named { student, id, own_name, handed_in, late, is_receipt, .. } = named.expect("the name is recognised");
        let flags = [(late, "|late"), (is_receipt, "|receipt")].map(|(set, flag)| if set { flag } else { "" }).concat();
        format!(
            "{student}|{}|{own_name}|{}{flags}",
            id.unwrap_or_default(),
            handed_in.map(|time| time.to_string()).unwrap_or_default()
        )
    }

    #[test]
    fn canvas_names() {
        for (name, expected) in [
            ("sampleada_311_5002_q1.jff", "sampleada|311|q1.jff|"),
            ("sampleada_LATE_311_5002_1_q1.jff", "sampleada|311|1_q1.jff||late"),
            ("sampleada_311_5002_2026_q1.jff", "sampleada|311|2026_q1.jff|"),
            ("team_7_311_5002_q1.jff", "team_7|311|q1.jff|"),
            ("7_311_5002_q1.jff", "7|311|q1.jff|"),
            ("LATE_anon_Ab1Cd_5002_q1.jff", "anon_Ab1Cd|Ab1Cd|q1.jff||late"),
            ("sampleada_311_text.html", "sampleada|311|text.html|"),
        ] {
            assert_eq!(summary(canvas::parse(name)), expected);
        }
        assert_eq!(canvas::parse("Ada_L01_q01a.jff"), None);
    }

    #[test]
    fn moodle_names() {
        for (name, expected) in [
            ("Ada Sample_77_assignsubmission_file", "Ada Sample|77||"),
            ("Ada Sample_77_assignsubmission_file_", "Ada Sample|77||"),
            ("Ada Sample_77_assignsubmission_file_my_q1.jff", "Ada Sample|77|my_q1.jff|"),
            ("Ada Sample_77_assignsubmission_onlinetext", "Ada Sample|77||"),
            ("Default group_assignsubmission_file", "Default group|||"),
        ] {
            assert_eq!(summary(moodle::parse(name)), expected);
        }
    }

    #[test]
    fn blackboard_and_brightspace_names() {
        assert_eq!(
            summary(blackboard::parse("HW_3_a_da_attempt_2026-03-02-08-05-09_q1.jff", Some("HW_3_"))),
            "a_da|a_da|q1.jff|2026-03-02 08:05"
        );
        assert_eq!(
            summary(blackboard::parse("HW 3_ada_attempt_2026-03-02-08-05-09.txt", None)),
            "ada|ada||2026-03-02 08:05|receipt"
        );
        assert_eq!(
            summary(brightspace::parse("12-34 - Ada Sample - Mar 2, 2026 1205 AM - q1 - new.jff")),
            "Ada Sample|12|q1 - new.jff|2026-03-02 00:05"
        );
        assert_eq!(
            summary(brightspace::parse("12-34 - Ada Sample - Mar 2, 2026 805 PM")),
            "Ada Sample|12||2026-03-02 20:05"
        );
        assert_eq!(
            summary(brightspace::parse("12-34 - Ada Sample - 2 mars 2026 2005")),
            "Ada Sample|12||2026-03-02 20:05"
        );
    }
}
