//! What the fuzzer in .ci/fuzz runs, and a quick seeded version of it for every test run.
//! A target may refuse its input, but must not panic.

use std::sync::{Arc, LazyLock};

use crate::automata::alphabet::Alphabet;
use crate::class::overrides::Overrides;
use crate::find::roster::Roster;
use crate::find::{self, Student};
use crate::grade::Grader;
use crate::limits::Limits;
use crate::read::document::Document;
use crate::read::syntax::xml;
use crate::read::{self, Input, Labels, Reading};
use crate::rubric::{InvalidRubric, Rubric};
use crate::submission::{File, Submission};
use crate::write::lms::Upload;
use crate::write::{machine, pages};

pub const TARGETS: [&str; 26] = [
    "xml",
    "att",
    "dot",
    "tikz",
    "doty",
    "tree",
    "table",
    "regex",
    "answer",
    "working",
    "rubric",
    "sheet",
    "names",
    "document",
    "mermaid",
    "designer",
    "tuple",
    "statement",
    "words",
    "subsets",
    "grammar",
    "pushdown",
    "turing",
    "transducer",
    "derivation",
    "cyk",
];

/// Small, so that the time goes into parsing and not into large automata.
const LIMITS: Limits = Limits { dfa_states: 300, repair_work: 20_000, ..Limits::ANSWERS };

const RUBRIC_TEXT: &str = "
defaults: {points: 5, feedback: repair}
limits: {dfa_states: 300, repair_work: 20000, grammar_work: 200000, steps: 300, total_steps: 20000, rules: 300}
problems:
  - {id: q1, regex: '(0+1)*010', require: [complete, minimal], max_states: 6}
  - id: q2
    kind: minimize
    working: [partition, groups, table, pairs]
    reference:
      start: A
      accept: [E, F]
      transitions: {A: {0: B, 1: C}, B: {0: D, 1: E}, C: {0: A}, D: {0: B, 1: F}, E: {0: E}, F: {0: F}, G: {0: A}}
  - {id: q3, kind: words, regex: (a+b)*ab, members: 2, non_members: 2}
  - {id: q4, kind: words, regex: (a+b)*ab, listed: [ab, ba, '']}
  - {id: q5, kind: distinguish, regex: (a+b)*ab, other: {regex: (a+b)*b}}
  - {id: q6, kind: classes, regex: (a+b)*ab}
  - id: q7
    kind: determinize
    reference: {start: q0, accept: [q2], transitions: {q0: {a: [q0, q1], b: q0}, q1: {b: q2, ε: q2}, q2: {}}}
  - {id: q8, kind: cfg, reference: 'S -> aSb | ε', up_to: 6, require: unambiguous}
  - {id: q9, kind: pda, reference: 'S -> aSb | ε', up_to: 6, require: deterministic}
  - {id: q10, kind: tm, regex: a*b, up_to: 4, require: halting}
  - {id: q11, kind: tm, alphabet: [a, b], table: {ab: b, '': a}}
  - {id: q12, kind: mealy, require: minimal, reference: {start: p, transitions: {p: {a: q/0, b: p/0}, q: {a: q/0, b: p/1}}}}
  - {id: q13, kind: derivation, reference: 'S -> aSbS | SS | ε', word: abab, order: leftmost}
  - {id: q14, kind: ambiguity, reference: 'S -> aSbS | SS | ε'}
  - {id: q15, kind: cyk, reference: 'S -> AB | SS; A -> a; B -> b', word: abab}
";

fn rubric(bytes: &[u8]) -> Result<Rubric, InvalidRubric> {
    Rubric::parse("rubric.yaml", bytes, &[("dfa_states".into(), "300".into())], &|_, _| Ok(bytes.to_vec()))
}

static RUBRIC: LazyLock<Rubric> = LazyLock::new(|| rubric(RUBRIC_TEXT.as_bytes()).expect("the rubric is sound"));

pub fn run(target: &str, bytes: &[u8]) {
    match target {
        "answer" => answer(0, bytes),
        "working" => answer(1, bytes),
        "words" => (2..6).for_each(|problem| answer(problem, bytes)),
        "subsets" => answer(6, bytes),
        "grammar" => beyond_regular(7..8, bytes),
        "pushdown" => beyond_regular(8..9, bytes),
        "turing" => beyond_regular(9..11, bytes),
        "transducer" => beyond_regular(11..12, bytes),
        "derivation" => (12..14).for_each(|problem| answer(problem, bytes)),
        "cyk" => answer(14, bytes),
        "statement" => statement(&String::from_utf8_lossy(bytes)),
        "rubric" => drop(rubric(bytes)),
        "sheet" => sheet(bytes),
        "document" => document(bytes),
        "names" => {
            find::CodePages::default().read(&bytes.split(|&byte| byte == b'\n').take(10).collect::<Vec<_>>());
            names(&String::from_utf8_lossy(bytes))
        }
        format => parser(format, bytes),
    }
}

fn parser(format: &str, bytes: &[u8]) {
    let Ok(text) = read::text_of(bytes, &LIMITS) else { return };
    if let Some(plain) = xml::Document::parse_plain(&text, &LIMITS) {
        assert_eq!(Some(plain.outline()), xml::Document::parse_fully(&text, &LIMITS).ok().map(|full| full.outline()));
    }
    let alphabet = Arc::new(Alphabet::new(["0", "1", "ab"]));
    let lenient = Reading {
        alphabet: Some(&alphabet),
        labels: Labels::Lenient,
        expressions_on_arrows: true,
        ..Reading::strict(&LIMITS)
    };
    for reading in [Reading::strict(&LIMITS), lenient] {
        let content =
            read::read_as(format, &Input { text: &text, name: "", limits: &LIMITS }).expect("the target is a format");
        match content.and_then(|content| reading.build(content)) {
            Ok(loaded) => drop((
                loaded.description.minimal(LIMITS.dfa_states),
                machine::write(&loaded.description.into_automaton(), machine::Format::Table),
            )),
            Err(refusal) => return assert!(!refusal.notes.is_empty(), "a refusal names its cause"),
        }
    }
}

/// As an answer, and then without an alphabet, as the commands on single files read it.
fn beyond_regular(problems: std::ops::Range<usize>, bytes: &[u8]) {
    problems.for_each(|problem| answer(problem, bytes));
    let reading = read::pushdown::Reading {
        alphabet: None,
        labels: Labels::Strict,
        acceptance: None,
        stack_start: None,
        limits: &LIMITS,
    };
    if let Some(model) = read::naming::model_of(bytes, "", &LIMITS) {
        drop(reading.written(&model, bytes, ""));
    }
    drop(read::turing::Reading { alphabet: None, settings: &Default::default(), limits: &LIMITS }.read(bytes, ""));
    drop(read::transducer::Reading { alphabet: None, first_output: None, limits: &LIMITS }.read(bytes, ""));
}

fn statement(text: &str) {
    let alphabet = Arc::new(Alphabet::new(["a", "b", "#"]));
    let no_files = &mut |_: read::statement::Source, _| Err(read::Refusal::fault(None, "no files"));
    let Ok(statement) = read::statement::Statement::read(text, 1, &alphabet, &LIMITS, no_files) else { return };
    let minimal = statement.minimal(&LIMITS);
    for word in ["", "a", "ab", "ab#ab", "aabb"].iter().filter_map(|word| alphabet.split(word)) {
        let holds = statement.condition.holds(&word);
        assert!(minimal.as_ref().map_or(true, |minimal| minimal.accepts(&word) == holds));
    }
}

fn answer(problem: usize, bytes: &[u8]) {
    let files = vec![File::in_memory(&RUBRIC.problems[problem].id, bytes)];
    let graded = Grader::new(&RUBRIC, true).grade(&Submission { files, ..Submission::default() });
    let (answer, points) = (&graded.answers[problem], RUBRIC.problems[problem].settings.points);
    assert!(
        answer.score <= points && (answer.score == points) == answer.flawless,
        "only a flawless answer gets full marks"
    );
    // A message may quote the input, but never begins with it.
    assert!(answer.messages.iter().all(|message| !message.text.starts_with("nerode failed")));
    pages::student::render(&RUBRIC, "", &graded);
}

fn document(bytes: &[u8]) {
    for name in ["homework.tex", "homework.md"] {
        // Grading would turn a panic into a flag, so the document is first cut by itself.
        let Ok(text) = read::text_of(bytes, &LIMITS) else { return };
        if let Ok(document) = Document::scan(&text, name, &|name| Some((name.into(), text.to_string())), &LIMITS) {
            let sections = Vec::from_iter(&document.sections);
            document.rest(&sections, &document.pieces(&sections, &LIMITS));
            document.whole(&sections, &LIMITS);
        }
        let files = vec![File::in_memory(name, bytes)];
        let graded = Grader::new(&RUBRIC, false).grade(&Submission { files, ..Submission::default() });
        assert!(
            graded.answers.iter().all(|answer| answer.file.is_some() || answer.review || !graded.unmatched.is_empty())
        );
    }
}

fn sheet(bytes: &[u8]) {
    let students = vec![Student { name: "Ada Sample".into(), id: Some("7".into()), ..Student::default() }];
    drop(Overrides::parse("", bytes, &RUBRIC, &students));
    let Ok(mut roster) = Roster::parse("", bytes) else { return };
    let mut class = find::Class { layout: find::Layout::Moodle, wrapper: String::new(), students, strays: Vec::new() };
    roster.join(&mut class);
    if let Ok(Some(upload)) = Upload::plan(&roster, &RUBRIC, None, false) {
        let standing = |_| crate::class::tally::Standing { cells: Box::new([]), total: RUBRIC.total(), review: false };
        upload.write(
            &class.students,
            &class.students.iter().map(standing).collect::<Vec<_>>(),
            &[],
            &Default::default(),
        );
    }
}

/// Each line is the name of an entry in a download.
fn names(text: &str) {
    let grader = Grader::new(&RUBRIC, false);
    let files = text.lines().take(10).map(|name| crate::write::zip::Packed {
        path: name.into(),
        bytes: Vec::new(),
        is_program: false,
    });
    let Ok(zip) = crate::write::zip::pack(files) else { return };
    crate::stamp::Stamp::parse(text);
    find::dates::read(text);
    let pages = find::CodePages::knowing(["Zoë Sample"].into_iter());
    if let Ok(mut class) = find::class_in_zip("class.zip", zip, None, &grader.matcher, &LIMITS, &pages) {
        find::sort(&mut class.students);
        class.students.iter().for_each(|student| drop(grader.grade(&student.submission(&LIMITS, &[]))));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mutated(rng: &mut fastrand::Rng, seed: &[u8]) -> Vec<u8> {
        const PIECES: &[&str] = &[
            "{", "}", "(", ")", "[", "\"", "'", "\\", ",", "\n", "é", "ε", "<", ">", "*", "-", " ", "0", ":", "|", "_",
            "&",
        ];
        let mut bytes = seed.to_vec();
        for _ in 0..rng.usize(..4) {
            let at = rng.usize(..=bytes.len());
            let end = bytes.len().min(at + rng.usize(..12));
            let replacement = [Vec::new(), PIECES[rng.usize(..PIECES.len())].into(), bytes[at..end].repeat(2)]
                [rng.usize(..3)]
            .clone();
            bytes.splice(at..end, replacement);
        }
        bytes
    }

    /// The seeds include each input that once found a fault.
    #[test]
    fn no_seed_or_small_change_to_one_makes_a_target_panic() {
        let mut rng = fastrand::Rng::with_seed(14);
        for target in TARGETS {
            let folder = std::path::PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/seeds").join(target);
            let mut paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
            paths.sort();
            assert!(!paths.is_empty(), "{target} has no seeds");
            for seed in paths.iter().map(|path| std::fs::read(path).unwrap()) {
                run(target, &seed);
                (0..100).for_each(|_| run(target, &mutated(&mut rng, &seed)));
            }
        }
    }
}
