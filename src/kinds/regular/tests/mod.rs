//! The promises that docs/scoring.md makes, on seeded random machines.

mod credit;
mod slips;

use std::sync::Arc;

use fastrand::Rng;

use crate::automata::StateId;
use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::PartialDfa;
use crate::automata::machine::{Body, Machine};
use crate::automata::minimal::MinimalDfa;
use crate::automata::random;
use crate::grade::Grader;
use crate::judge::{Answer, Message, Status};
use crate::points::Points;
use crate::rubric::Rubric;
use crate::submission::{File, Submission};
use crate::write::machine::{self, Format};

pub fn machine(dfa: &PartialDfa, prefix: &str) -> Machine {
    let alphabet = Arc::new(Alphabet::new(&["a", "b", "c"][..dfa.symbols()]));
    let names = (0..dfa.states()).map(|state| format!("{prefix}{state}")).collect();
    Machine::new(alphabet, names, Body::Deterministic(dfa.clone()))
}

fn text(dfa: &PartialDfa, prefix: &str) -> String {
    machine::write(&machine(dfa, prefix), Format::Json).unwrap()
}

fn rubric(reference: &str, settings: &str) -> Rubric {
    rubric_with(reference, settings, &[])
}

fn rubric_with(reference: &str, settings: &str, limits: &[(String, String)]) -> Rubric {
    let text = format!("defaults: {{{settings}}}\nproblems: [{{id: q, {}}}]", reference.replace('\n', " "));
    Rubric::parse("", text.as_bytes(), limits, &|name, _| panic!("{name} was asked for")).unwrap()
}

pub fn rubric_for(reference: &PartialDfa, settings: &str) -> Rubric {
    rubric(&format!("reference: {}", text(reference, "r")), settings)
}

/// The answer of a student who hands in `text` as their one file.
pub fn handed_in(rubric: &Rubric, text: &str) -> Answer {
    let submission = Submission { files: vec![File::in_memory("q", text.as_bytes())], ..Submission::default() };
    Grader::new(rubric, true).grade_as(&submission, 0)
}

pub fn points(text: &str) -> Points {
    Points::parse(text).unwrap()
}

/// References whose minimal DFA has four or more states.
fn references(rng: &mut Rng, count: usize) -> Vec<PartialDfa> {
    std::iter::repeat_with(|| random::dfa_with_twins(rng, 8, 3))
        .filter(|dfa| MinimalDfa::of(dfa).states() >= 4)
        .take(count)
        .collect()
}

#[test]
fn a_wrong_answer_never_gets_full_marks_however_it_is_rounded() {
    let mut rng = Rng::with_seed(20);
    let mut wrong = 0;
    for reference in references(&mut rng, 150) {
        let (all, step) = (["1", "0.5", "4", "10"][rng.usize(..4)], ["0.01", "0.5", "1", "3", "20"][rng.usize(..5)]);
        let rubric = rubric_for(&reference, &format!("points: {all}, rounding: {step}, wrong_cap: 100%"));
        let answer = handed_in(&rubric, &text(&random::edited(&mut rng, &reference, 1), "q"));
        assert_eq!(answer.score < points(all), answer.status == Status::Incorrect);
        assert!(answer.status == Status::Correct || answer.score.rounded(points(step)) == answer.score);
        wrong += usize::from(answer.status == Status::Incorrect);
    }
    assert!(wrong > 60);
}

#[test]
fn a_one_state_machine_gets_at_most_a_tenth() {
    let mut rng = Rng::with_seed(21);
    for reference in references(&mut rng, 100) {
        let rubric = rubric_for(&reference, ["points: 10", "points: 10, kind: nfa"][rng.usize(..2)]);
        for _ in 0..8 {
            let answer = handed_in(&rubric, &text(&random::dfa(&mut rng, 1, reference.symbols()), "q"));
            assert!(answer.score <= points("1"), "{}", answer.reason);
        }
    }
}

#[test]
fn one_edit_from_right_gets_at_least_six_tenths() {
    let mut rng = Rng::with_seed(22);
    let mut lowest = points("10");
    for reference in references(&mut rng, 100) {
        let rubric = rubric_for(&reference, "points: 10, require: [complete, minimal]");
        for _ in 0..8 {
            let answer = handed_in(&rubric, &text(&random::edited(&mut rng, &reference, 1), "q"));
            lowest = lowest.min(if answer.status == Status::Incorrect { answer.score } else { lowest });
        }
    }
    assert!((points("6")..points("7")).contains(&lowest), "{lowest}");
}

#[test]
fn renaming_and_reordering_change_nothing_and_blank_states_gain_nothing() {
    let mut rng = Rng::with_seed(23);
    for reference in references(&mut rng, 150) {
        let rubric = rubric_for(&reference, "points: 10");
        let (states, edits) = (rng.usize(1..9), rng.usize(1..5));
        let mut submission = if rng.bool() {
            random::dfa(&mut rng, states, reference.symbols())
        } else {
            random::edited(&mut rng, &reference, edits)
        };
        if rng.bool() {
            // Without one of its states, a blank state is just what the answer lacks.
            let kept: Vec<_> = StateId::all(submission.states())
                .filter(|&state| state.index() > 0 || state == submission.start())
                .collect();
            submission = submission.restricted_to(&kept);
        }
        let answer = handed_in(&rubric, &text(&submission, "q"));
        let renamed = handed_in(&rubric, &text(&random::shuffled(&mut rng, &submission), "other"));
        assert_eq!((answer.score, &answer.reason, answer.language), (renamed.score, &renamed.reason, renamed.language));
        assert_eq!(handed_in(&rubric, &text(&random::with_blank_states(&submission, 3), "q")).score, answer.score);
    }
}

/// Whole-number arithmetic gives these exact values on every machine. The ids are stored in users' overrides.
#[test]
fn known_answers_get_known_scores() {
    let ends_in_010 = rubric("regex: (0+1)*010", "points: 10");
    let flag_slip = handed_in(&ends_in_010, "  0 1\n-> a b a\nb b c\n* c d a\n* d b c");
    assert_eq!(
        (flag_slip.score, flag_slip.reason.as_str()),
        (points("7"), "Wrong language: 1 edit from right (structure 80%), language overlap 30%.")
    );
    assert_eq!(flag_slip.mistake().unwrap().as_str(), "m8gjt28ecd");
    let length_3 = rubric("regex: '(0+1){3}'", "points: 10");
    assert_eq!(handed_in(&length_3, "  0 1\n-> a a a").score, Points::ZERO);
    assert_eq!(
        handed_in(
            &rubric("regex: (0+1)*010", "points: 10, partial_credit: none"),
            "  0 1\n-> a b a\nb b c\n* c d a\n* d b c"
        )
        .score,
        Points::ZERO
    );
}

#[test]
fn common_mistakes_are_named() {
    let said = |reference: &str, kind: &str, answer: &str| {
        handed_in(
            &rubric(&format!("regex: '{reference}', alphabet: [a, b]"), &format!("points: 1, kind: {kind}")),
            answer,
        )
        .messages
        .iter()
        .map(Message::to_string)
        .collect::<String>()
    };
    for (reference, kind, answer, expected) in [
        ("aa*", "regex", "a*", "Only the empty word is wrong"),
        ("(a+b)*a", "dfa", "  a b\n-> * p q p\nq q p", "Accepting and rejecting states are swapped"),
        ("(a+b)*a", "dfa", "  a b\n-> p q p\n* q - p", "a move is missing at state q"),
        ("a*", "regex", "(a+b)*", "too large"),
        ("(a+b)*", "regex", "a*", "too small"),
        ("a*", "regex", "ε+aaaa*", "Only 2 words are wrong: \"a\" and \"aa\"."),
        ("(a+b)*ab", "nfa", "  a b\n-> p {p,q} p\nq - q\n* r - -", "look again at state q. One change is enough."),
        ("(a+b)*ab", "dfa", "  a b\n-> p p q\n* q p q", "both lead to state p"),
    ] {
        assert!(said(reference, kind, answer).contains(expected), "{answer}: {}", said(reference, kind, answer));
    }
}

#[test]
fn adding_a_mistake_to_a_right_answer_never_raises_its_score() {
    let mut rng = Rng::with_seed(24);
    let rules = [
        "require: minimal",
        "require: complete, deductions: {complete: 60%}",
        "require: [complete, minimal], deductions: {minimal: 50%, kind: 10%}",
        "max_states: 9, deductions: {max_states: 70%}",
        "kind: minimize",
        "kind: minimize, dead_state: drop, deductions: {dead_state: 50%}",
        "kind: minimize, dead_state: keep, deductions: {dead_state: 50%}",
    ];
    let mut deducted_then_wrong = 0;
    for reference in references(&mut rng, 250) {
        let rubric = rubric_for(&reference, &format!("points: 10, {}", rules[rng.usize(..rules.len())]));
        let minimal = MinimalDfa::of(&reference);
        let trimmed = reference.restricted_to(&reference.reachable());
        for right in [reference.clone(), trimmed, minimal.without_dead_state(), minimal.as_partial().clone()] {
            let before = handed_in(&rubric, &text(&right, "q"));
            let after = handed_in(&rubric, &text(&random::edited(&mut rng, &right, 1), "q"));
            if after.status == Status::Incorrect {
                assert!(after.score <= before.score, "{right:?}\n{}\n{}", before.reason, after.reason);
                deducted_then_wrong += usize::from(!before.flawless);
            }
            let with_empty_loop = text(&right, "q").replacen("\"q0\": {", "\"q0\": {\"ε\": \"q0\", ", 1);
            let forked = handed_in(&rubric, &with_empty_loop);
            assert!(forked.score <= before.score && !forked.flawless, "{}\n{}", before.reason, forked.reason);
        }
    }
    assert!(deducted_then_wrong > 200, "{deducted_then_wrong}");
}

#[test]
fn writing_out_a_default_changes_nothing() {
    let mut rng = Rng::with_seed(25);
    let defaults = "require: none, max_states: none, partial_credit: auto, wrong_cap: 90%, rounding: 0.01, \
         deductions: {kind: 50%, complete: 10%, minimal: 25%, max_states: 25%, dead_state: 10%}, feedback: hint, \
         labels: lenient, regex_plus: union, working: none, working_share: 50%, dead_state: either";
    for reference in references(&mut rng, 60) {
        let kind = ["dfa", "nfa", "regex", "minimize"][rng.usize(..4)];
        let problem =
            |more: &str| rubric(&format!("reference: {}, kind: {kind}, {more}", text(&reference, "r")), "points: 10");
        let (plain, written) = (problem(""), problem(defaults));
        for edits in 0..3 {
            let answer = text(&random::edited(&mut rng, &reference, edits), "q");
            let [plain, written] = [&plain, &written].map(|rubric| handed_in(rubric, &answer));
            assert_eq!((plain.score, plain.reason, plain.messages), (written.score, written.reason, written.messages));
        }
    }
}

#[test]
fn a_score_that_rests_on_an_unproven_repair_is_flagged_and_says_at_most() {
    let mut rng = Rng::with_seed(26);
    let mut unproven = 0;
    for _ in 0..60 {
        let reference = random::dfa(&mut rng, 14, 2);
        let settings = "points: 10, feedback: repair";
        let answer = text(&random::edited(&mut rng, &reference, 5), "q");
        let thorough = handed_in(&rubric_for(&reference, settings), &answer);
        let limited = rubric_with(
            &format!("reference: {}", text(&reference, "r")),
            settings,
            &[("repair_work".into(), "2000".into())],
        );
        let hurried = handed_in(&limited, &answer);
        assert!(hurried.score == thorough.score || hurried.review, "{}", hurried.reason);
        if hurried.messages.iter().any(|message| message.is_about_score) {
            let said: String = hurried.messages.iter().map(Message::to_string).collect();
            assert!(hurried.reason.contains("at most") && !said.contains("Smallest"), "{}: {said}", hurried.reason);
            unproven += 1;
        }
    }
    assert!(unproven > 10);
}

#[test]
fn unreachable_padding_that_raises_a_score_is_flagged() {
    let rubric = rubric("regex: (0+1)*010", "points: 10");
    let [plain, padded] =
        ["", "*p B q\n*q p A"].map(|more| handed_in(&rubric, &format!("  0 1\n->A B A\n*B B A\n{more}")));
    assert!(padded.score > plain.score && padded.review && !plain.review);
}
