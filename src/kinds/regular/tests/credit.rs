//! Repairs and credit for expressions and NFAs, in the notation in which they were written.

use std::sync::Arc;

use fastrand::Rng;

use super::slips::{EXPRESSIONS, Tree};
use super::{handed_in, points, rubric, text};
use crate::automata::alphabet::Alphabet;
use crate::automata::machine::{Body, Machine};
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::Nfa;
use crate::automata::random;
use crate::automata::repair::applied;
use crate::judge::evidence::{Edit, Repair};
use crate::judge::{Answer, Message, Status};
use crate::limits::Limits;
use crate::read::{self, Reading};
use crate::rubric::Rubric;
use crate::write::machine::{self, Format};

fn symbols_of(expression: &str) -> &'static [char] {
    &['a', 'b', 'c'][..2 + usize::from(expression.contains('c'))]
}

fn language(expression: &str) -> MinimalDfa {
    let content = read::parse_text(expression, "x.re", &Limits::ANSWERS).unwrap();
    Reading::strict(&Limits::ANSWERS).build(content).unwrap().description.minimal(1000).unwrap()
}

fn problem(expression: &str, kind: &str) -> Rubric {
    let key = format!("regex: '{expression}', alphabet: {:?}", symbols_of(expression));
    rubric(&key, &format!("points: 10, kind: {kind}, feedback: repair"))
}

/// The same problem with a reference that says nothing of how an answer might be written.
fn problem_by_dfa(expression: &str, kind: &str) -> Rubric {
    rubric(
        &format!("reference: {}", text(language(expression).as_partial(), "r")),
        &format!("points: 10, kind: {kind}"),
    )
}

fn nfa_text(nfa: &Nfa) -> String {
    let alphabet = Arc::new(Alphabet::new(&["a", "b", "c"][..nfa.symbols()]));
    let names = (0..nfa.states()).map(|state| format!("q{state}")).collect();
    machine::write(&Machine::new(alphabet, names, Body::Nondeterministic(nfa.clone())), Format::Json).unwrap()
}

fn said(answer: &Answer) -> String {
    answer.messages.iter().map(Message::to_string).collect::<Vec<_>>().join("\n")
}

fn repair_of(answer: &Answer) -> Option<&Repair> {
    answer.evidence.as_ref()?.repair.as_ref()
}

/// What the repair costs, after checking that its edits lead from `written` to its text, and that this is right.
fn checked_cost(rubric: &Rubric, written: &str, answer: &Answer) -> Option<usize> {
    let (repair, mut text, mut total) = (repair_of(answer)?, written.to_owned(), 0);
    for edit in &repair.edits {
        let Edit::Replace { at, was, text: new, cost } = edit else { panic!("{edit}") };
        let start = text.chars().take(*at).map(char::len_utf8).sum::<usize>();
        assert!(text[start..].starts_with(was), "{written}: {repair}");
        text.replace_range(start..start + was.len(), new);
        total += cost;
    }
    assert_eq!(Some(&text), repair.expression.as_ref());
    assert_eq!(handed_in(rubric, &text).status, Status::Correct, "{written}: {repair}");
    Some(total)
}

/// How many wrong answers there were, and how many of them got no repair as short as their slips.
fn planted(problem: fn(&str, &str) -> Rubric, slips: usize, each: usize) -> (usize, usize) {
    let (mut rng, mut wrong, mut longer) = (Rng::with_seed(60 + slips as u64), 0, 0);
    for expression in EXPRESSIONS {
        let rubric = problem(expression, "regex");
        for _ in 0..each {
            let mut tree = Tree::parse(expression);
            (0..slips).for_each(|_| tree.slip(&mut rng, symbols_of(expression)));
            let written = tree.text(0);
            let answer = handed_in(&rubric, &written);
            if answer.status == Status::Incorrect {
                assert!(
                    slips > 1
                        || (answer.score >= points("6")
                            && !answer.messages.iter().any(|message| message.is_about_score)),
                    "{written}: {}",
                    said(&answer)
                );
                let cost = checked_cost(&rubric, &written, &answer);
                if cost.is_none_or(|cost| cost > slips) {
                    println!("{written} for {expression}: {cost:?}");
                    longer += 1;
                }
                wrong += 1;
            }
        }
    }
    println!("{longer} of {wrong} with {slips} slips got a longer repair");
    (wrong, longer)
}

#[test]
fn one_or_two_slips_in_an_expression_get_a_repair_that_is_no_longer() {
    for (slips, each) in [(1, 30), (2, 10)] {
        let (wrong, longer) = planted(problem_by_dfa, slips, each);
        assert!(wrong > 150 && longer == 0, "{longer} of {wrong}");
    }
}

#[test]
fn three_slips_in_the_reference_s_own_expression_get_a_repair_that_is_no_longer() {
    let (wrong, longer) = planted(problem, 3, 10);
    assert!(wrong > 150 && longer == 0, "{longer} of {wrong}");
}

#[test]
fn so_do_nearly_all_with_three_slips_when_the_reference_is_a_dfa() {
    let (wrong, longer) = planted(problem_by_dfa, 3, 10);
    assert!(wrong > 150 && longer * 100 <= 3 * wrong, "{longer} of {wrong}");
}

#[test]
fn one_slip_in_an_nfa_earns_six_tenths_and_blank_states_gain_nothing() {
    let mut rng = Rng::with_seed(63);
    let mut wrong = 0;
    for states in (0..120).map(|turn| 3 + turn % 6) {
        let right = random::lively_nfa(&mut rng, states, 2);
        let rubric = rubric(&format!("reference: {}", nfa_text(&right)), "points: 10, kind: nfa");
        let answer = handed_in(&rubric, &nfa_text(&applied(&right, &[random::slip(&mut rng, &right)])));
        assert!(answer.score >= points("6"), "{}", answer.reason);
        wrong += usize::from(answer.status == Status::Incorrect);
        if states <= 4 {
            let short = right.restricted_to(&right.reachable()[..states - 1]);
            let padded =
                applied(&short, &[crate::automata::repair::Edit::AddState(crate::automata::StateId::new(states - 1))]);
            let [short, padded] = [short, padded].map(|nfa| handed_in(&rubric, &nfa_text(&nfa)));
            assert!(padded.score <= short.score, "{} {}", padded.reason, short.reason);
        }
    }
    assert!(wrong > 60);
}

#[test]
fn no_work_earns_at_most_fifteen_hundredths() {
    let (mut unrelated, mut near_by_chance) = (0, Vec::new());
    for (number, expression) in EXPRESSIONS.iter().enumerate() {
        let (reference, symbols) = (language(expression), symbols_of(expression));
        let word =
            random::words_up_to(symbols.len(), 6).into_iter().find(|word| word.len() > 4 && reference.accepts(word));
        let word: String = word.unwrap().iter().map(|symbol| symbols[symbol.index()]).collect();
        let all = if symbols.len() == 2 { "(a+b)*" } else { "(a+b+c)*" };
        for kind in ["regex", "nfa"] {
            let rubric = [problem, problem_by_dfa][number % 2](expression, kind);
            let score = |junk: &str| {
                let as_nfa = || text(&language(&format!("{junk}+∅ab")).without_dead_state(), "q");
                handed_in(&rubric, &if kind == "nfa" { as_nfa() } else { junk.to_owned() }).score
            };
            for bare in [all, "∅*∅", &word] {
                assert!(score(bare) <= points("1.5"), "{bare} as {kind} for {expression}");
            }
            let other = ["((a+b)(a+b))*a", "bbb(ba)*+aaaa", "a*(ba*ba*)*"][number % 3];
            near_by_chance.extend((score(other) > points("1.5")).then_some((kind, other, expression)));
            unrelated += 1;
        }
    }
    assert!(near_by_chance.len() * 20 <= unrelated, "{near_by_chance:?}");
}

#[test]
fn one_idea_is_named_and_counts_as_one_or_two_edits() {
    for (reference, kind, answer, edits, expected) in [
        ("(a+b)*abba", "regex", "(a+b)*baab", "1 edit ", "\"a\" and \"b\" are swapped throughout"),
        ("(a+b)*aaba", "regex", "abaa(a+b)*", "2 edits", "reversed"),
        ("(aab+bba)*", "regex", "(aab+bba)(aab+bba)(aab+bba)*+aab+bba", "1 edit ", "Only the empty word"),
        ("(a+b)*aa(a+b)*", "regex", "(b+ab)*(a+ε)", "2 edits", "complement"),
        ("(a+b)*abb", "dfa", "  a b\n-> * p q p\n* q q r\n* r q s\ns q p", "1 edit ", "rejecting states are swapped"),
        ("abb", "dfa", "  a b\n-> * p q -\n* q - r\n* r - s\ns - -", "1 edit ", "rejecting states are swapped."),
        ("(a+b)*abb", "dfa", "  b a\n-> p q p\nq q r\nr q s\n* s q p", "1 edit ", "swapped throughout"),
        ("(a+b)*abb", "nfa", "  a b\n-> * p {p,q} p\n* q - r\n* r - s\ns - -", "1 edit ", "states are swapped."),
    ] {
        let answer = handed_in(&problem(reference, kind), answer);
        assert!(
            said(&answer).contains(expected) && answer.reason.contains(edits),
            "{}\n{}",
            answer.reason,
            said(&answer)
        );
        assert!(answer.score >= points("4"), "{}", answer.reason);
    }
}

#[test]
fn the_mended_text_is_in_the_student_s_notation() {
    let jflap = |text| format!("<structure><type>re</type><expression>{text}</expression></structure>");
    for (reference, answer, mended) in [
        ("(a+b)*abb", "(a | b)* a b", "(a | b)* a b b"),
        ("(a+b+c)*ab", "q1: (a ∪ b)^* · ab  # mine", "(a ∪ b ∪ c)^* · ab"),
        ("(a+b)*ab*", "(a \\cup b)^{*} a b", "(a \\cup b)^{*} a b^{*}"),
        ("(a+b)*ab", "(a+b)*·a·b·b", "(a+b)*·a·b"),
        ("(ab)*+b", "(ab)* # first\n + a", "(ab)* + b"),
        ("(a+b)*a(a+b)(a+b)(a+b)", "[ab]*a[ab]{2}", "[ab]*a[ab]{3}"),
        ("(a+b+c)*ab", "[ab]*ab", "[abc]*ab"),
        ("(a+b)*aa(a+b)*", "X = (a|a)*;\nXaaX", "X = (b|a)*; XaaX"),
        ("ab+ε", &jflap("ab"), "ab+!"),
        ("(a+b)*aba(a+b)*", "(a+b)*aba", "(a+b)*aba(a+b)*"),
        ("(ab)*c", "(abc)*", "(ab)*c"),
        ("(a+b)*abb", "(a∪b)*·a·b", "(a∪b)*·a·b·b"),
        ("(a+b)*abb", "(a+b)*abb+ε", "(a+b)*abb"),
        ("a{2,5}b", "a{2,}b", "a{2,5}b"),
        ("(ab){5}", "(ab){3}", "(ab){5}"),
        ("(a+b)*b(a+b){3}", "B=a|b; B*bBB", "B=a|b; B*bBBB"),
    ] {
        let answer = handed_in(&problem(reference, "regex"), answer);
        assert_eq!(
            repair_of(&answer).and_then(|repair| repair.expression.as_deref()),
            Some(mended),
            "{}",
            said(&answer)
        );
    }
}

#[test]
fn a_score_does_not_depend_on_the_limit_unless_it_is_flagged() {
    let mut rng = Rng::with_seed(64);
    let mut flagged = 0;
    for expression in EXPRESSIONS {
        let mut tree = Tree::parse(expression);
        (0..4).for_each(|_| tree.slip(&mut rng, symbols_of(expression)));
        let right = Nfa::from_dfa(&language(expression).without_dead_state());
        let nfa = (0..5).fold(right, |nfa, _| applied(&nfa, &[random::slip(&mut rng, &nfa)]));
        for (kind, written) in [("regex", tree.text(0)), ("nfa", nfa_text(&nfa))] {
            let [hurried, usual, patient] = ["20000", "20000000", "2000000000"].map(|work| {
                let limits = [("repair_work".into(), work.into())];
                handed_in(
                    &super::rubric_with(
                        &format!("regex: '{expression}'"),
                        &format!("points: 10, kind: {kind}"),
                        &limits,
                    ),
                    &written,
                )
            });
            assert!(
                [&hurried, &usual].iter().all(|answer| answer.review || answer.score == patient.score),
                "{written}"
            );
            flagged += usize::from(hurried.review);
        }
    }
    assert!(flagged > 10);
}

#[test]
fn one_wrong_class_or_arrow_is_one_slip() {
    let drawn = |starts: &str, moves: &str| format!("start: {starts}\naccept: [f]\ntransitions: {{{moves}}}");
    let long = |label: &str| {
        format!(
            "digraph {{ s [shape=none]; s -> p; f [shape=doublecircle]; p -> p [label=\"0,1\"]; p -> f [label=\"{label}\"] }}"
        )
    };
    for (reference, kind, answer, expected) in [
        ("0|[1-9][0-9]*", "regex", "0|[1-5][0-9]*".into(), "0|[1-9][0-9]*"),
        ("[0-9]*[02468]", "regex", "[0-9]*[13579]".into(), "[0-9]*[02468]"),
        ("[0-9]*5[01]", "nfa", drawn("p", "p: {5: q}, q: {0: f, 1: f}"), "arrows from state p"),
        ("(0|1)*011", "nfa", long("010"), "arrows from state p"),
        ("(0|1)*011", "nfa", long("01"), "arrows from state p"),
        ("01|10", "nfa", drawn("[p, r, s]", "p: {0: q}, q: {1: f}, r: {1: s}, s: {0: f}"), "start states"),
    ] {
        let answer = handed_in(
            &rubric(&format!("regex: '{reference}'"), &format!("points: 10, kind: {kind}, feedback: repair")),
            &answer,
        );
        assert!(
            answer.score >= points("6") && said(&answer).contains(expected),
            "{}\n{}",
            answer.reason,
            said(&answer)
        );
    }
}

#[test]
fn guesses_that_are_kept_out_of_the_language_do_not_pay() {
    let rubric = problem("(a+b)*abb", "regex");
    for shotgun in ["∅(a+b)*abb", "∅(a+b)*abb+∅a*b*", "(a+b)*abb[^ab]+(∅)a*b*+ab*b"] {
        assert!(handed_in(&rubric, shotgun).score <= points("1.5"), "{shotgun}");
    }
    assert!(handed_in(&rubric, "∅(a+b)*abb+abb").review);
    let guesses = "start: x\naccept: [s, w]\ntransitions: {x: {a: x}, p: {a: [p, q], b: p}, q: {b: r}, r: {b: s}, \
        t: {a: u}, u: {a: v}, v: {b: w}, y: {b: z}, z: {b: w}}";
    assert!(said(&handed_in(&problem("(a+b)*abb", "nfa"), guesses)).contains("may be padding"));
}
