//! A working is read as its author meant it, or flagged. Words between the sets never cost points in silence.

use serde_json::Value;

use crate::support::*;

const ROUNDS: &str = "P0 = {A,B,C,D} {E,F}\nP1 = {A,C} {B,D} {E,F}\nP2 = {A} {C} {B,D} {E,F}\n";
const FIRST_MARKS: &str = "Mark (A,E) (A,F) (B,E) (B,F) (C,E) (C,F) (D,E) (D,F)\n";
const YAML: &str = "start: A\naccept: [E]\ntransitions:\n  A: {0: B, 1: C}\n  B: {0: B, 1: E}\n  C: {0: A, 1: C}\n  \
                    E: {0: E, 1: C}\n";

fn checked(problem: &str, answer: &str) -> Value {
    let scratch = Scratch::new();
    scratch.write("given.txt", std::fs::read(project("rubrics/references/to-minimize.txt")).unwrap());
    scratch.write("rubric.yaml", format!("problems: [{{id: q1, points: 10, {problem}}}]"));
    scratch.write("q1.txt", answer);
    scratch.run(&["check", "rubric.yaml", "q1.txt", "--format", "json"]).json()
}

fn worked(answer: &str) -> Value {
    checked("kind: minimize, reference: given.txt, working: [partition, table]", answer)
}

#[track_caller]
fn assert_is(result: &Value, is_full: bool, review: bool, answer: &str) {
    assert_eq!((result["score"] == 10, result["review"] == true), (is_full, review), "{answer}\n{result:#}");
}

#[test]
fn right_work_earns_everything_however_it_is_annotated() {
    let endings = [
        "Classes: {A} (start), {C}, {B,D}, {E,F} (final)",
        "Classes: [A] = {A}, [B] = {B,D}, [C] = {C}, [E] = {E,F}",
        "Classes: {A} {C}\n{B,D} {E,F}",
        "Classes: ->{A} {C} {B,D} *{E,F}",
        "Classes:\n{A} start\n{C}\n{B,D}\n{E,F} accepting",
        "Classes: {B,D}, {E,F}, A, C",
        "Classes: A, C, BD, EF",
        "Classes: 4",
        "We have $P_2 = P_3$, so the classes are \\{A\\} and the rest.",
        "Result: we merge {B,D} and {E,F}\nClasses: {A} {C} {B,D} {E,F}, and {G} is unreachable",
        &format!("Minimal DFA\n{YAML}"),
        &format!("\n## Minimal DFA\n```yaml\n{YAML}```"),
    ];
    let firsts = [
        "P0 = {A,B,C,D} (non-final), {E,F} (final)",
        "P0: G1={A,B,C,D}, G2={E,F}",
        "P0: non-final {A,B,C,D}, final {E,F}",
        "Initial partition: {A,B,C,D} {E,F}",
        "1. P0 = {A,B,C,D} {E,F}",
        "k = 0: {A,B,C,D} {E,F}",
        "≡0: {A,B,C,D} {E,F}",
        "| P0 | {A,B,C,D} {E,F} |",
        "P0 = {A,B,C,D} {E,F}\nStep 1: {A,B,C,D} splits into {A,C} and {B,D}",
    ];
    let marks = [
        "Mark (A,B) on 1, (A,D) on 1, (B,C) on 1, (C,D) on 1\nMark (A,C) on 0",
        "Mark (A,B) (A,D)\n     (B,C) (C,D)\nThen mark (A,C) on 0\nDo not mark (B,D)",
        "Step 2: mark (A,B) (A,D) (B,C) (C,D)\n(A,C) -0-> (B,A), so mark (A,C)",
    ];
    let answers = (endings.iter().map(|ending| format!("{ROUNDS}{ending}")))
        .chain(firsts.iter().map(|first| ROUNDS.replace("P0 = {A,B,C,D} {E,F}", first)))
        .chain(marks.iter().map(|marks| format!("{FIRST_MARKS}{marks}")))
        .chain([ROUNDS.replace("P2 =", "P2 = {A,C} {B,D} {E,F} ->")]);
    answers.for_each(|answer| assert_is(&worked(&answer), true, false, &answer));
}

#[test]
fn remarks_and_rarer_notations_cost_nothing() {
    let marks = format!("{FIRST_MARKS}Mark (A,B) (A,D) (B,C) (C,D) on 1\nWe need to mark (A,C)\n");
    let ruled = "\\begin{tabular}{c|c|c|c|c|c|}\nB & x \\\\ \\cline{2-3}\nC & x & x \\\\ \\cline{2-4}\n\
                 D & x & & x \\\\ \\cline{2-5}\nE & x & x & x & x \\\\ \\cline{2-6}\n\
                 F & x & x & x & x & \\\\ \\cline{2-6}\n\\multicolumn{1}{c}{} & A & B & C & D & E\n\\end{tabular}";
    for answer in [
        format!("{marks}Unable to mark (B,D), (E,F).\nCan we mark (B,D)? No.\nTry to mark (E,F): no."),
        format!("{ROUNDS}Result: A and C cannot be merged."),
        ROUNDS.replace("P0 =", "P0 = {F, Q-F} ="),
        "G1 = {A,B,C,D}, G2 = {E,F}\nSplit G1 on 1: G3 = {A,C}, G4 = {B,D}\nSplit G3 on 0: G5 = {A}, G6 = {C}".into(),
        "A\nx B\nx x C\nx - x D\nx x x x E\nx x x x - F".into(),
        ruled.into(),
    ] {
        assert_is(&worked(&answer), true, false, &answer);
    }
    for later in ["E1 = E0 - {AB,AD,BC,CD} = {AC,BD,EF}\nE2 = E1 \\ {AC}", "Remove AB, AD\nRemove BC, CD\nRemove AC"] {
        let answer = format!("E0 = {{AB,AC,AD,BC,BD,CD,EF}}\n{later}");
        assert_is(&checked("kind: minimize, reference: given.txt, working: pairs", &answer), true, false, &answer);
    }
}

#[test]
fn a_hedge_and_a_slip_that_looks_like_a_guess_are_flagged() {
    for ending in [
        "Classes: {A,C} {B,D} {E,F} or {A} {C} {B,D} {E,F}",
        "Classes: {A} {C} {B,D} {E,F} or {A,C} {B,D} {E,F}",
        "P3 = P2\nNote: {A,C} {B,D} {E,F} would be wrong.",
    ] {
        assert_is(&worked(&format!("{ROUNDS}{ending}")), true, true, ending);
    }
    let crossed = "B x\nC x x\nD x x x\nE x x x x\nF x x x x x\n  A B C D E";
    for answer in ["P0 = {A,B,C,D} {E,F}\nP1 = {A,C} {B,D} {E} {F}\nP2 = {A} {B} {C} {D} {E} {F}", crossed] {
        assert_is(&worked(answer), false, true, answer);
    }
    assert!(worked(&crossed.replace("C x x", "C . x"))["score"].as_f64() <= worked(crossed)["score"].as_f64());
}

#[test]
fn a_wrong_ending_is_not_passed_over() {
    let one_state = "\ndigraph { s[shape=point]; s->A; A[shape=doublecircle]; A->A[label=\"0,1\"] }";
    let drawn = "Minimal DFA\n\\begin{tikzpicture}\\node[state,initial,accepting](a){a};\\end{tikzpicture}";
    has(worked(&format!("{ROUNDS}{drawn}"))["reason"].as_str().unwrap(), "Working: right");
    for ending in ["Classes: X={A,C}, Y={B,D}, Z={E,F}", one_state, drawn] {
        assert_is(&worked(&format!("{ROUNDS}{ending}")), false, false, ending);
    }
    let result = worked(&ROUNDS.replace("{E,F}\nP2", "{E,F} split on 0\nP2"));
    assert_is(&result, false, false, "the wrong symbol");
    has(said(&result), "P1 is not split on \"0\"");
}

#[test]
fn what_was_not_read_is_flagged_when_it_may_matter() {
    assert_is(&worked(&format!("{ROUNDS}Classes: A with C, B with D")), true, true, "prose for classes");
    let restated = "\nWithout G:\n0 1\n->A B C\nB D E\nC A C\nD B F\n*E E C\n*F F C";
    for ending in ["Result: {B,D}", "Classes: AC, BD, EF", restated] {
        assert_is(&worked(&format!("{ROUNDS}{ending}")), false, true, ending);
    }
    let answer = format!("{FIRST_MARKS}Mark (A,B) (A,D) (B,C) (C,D)\nThat leaves (A,C), which gets a cross too");
    assert_is(&worked(&answer), false, true, &answer);
    let answer = "B N\nC N N\nD N Y N\nE N N N N\nF N N N N Y\n  A B C D E\nClasses: {A} {C} {B,D} {E,F}";
    assert_is(&worked(answer), true, false, answer);
    assert_is(&worked(&answer.replacen("N N", "Y N", 1)), false, true, "a slip in signs that had to be guessed");
    let answer = answer.replace('N', "❌").replace('Y', "✅");
    assert_is(&worked(&answer), true, false, &answer);
}

#[test]
fn typed_automata_and_expressions_are_read_as_meant_or_flagged() {
    let states = "\\node[state,initial] (a) {a}; \\node[state,accepting] (b) {b};";
    let backward =
        |tips| format!("\\begin{{tikzpicture}}{states}\\draw[{tips}] (b) to node {{1}} (a);\\end{{tikzpicture}}");
    for (answer, is_full, review) in [
        (backward("{Stealth[length=2mm]}-"), true, false),
        (backward("arrows=<-"), true, false),
        (backward("<-").replace("accepting", "final"), false, true),
        ("start: p\naccept: [r]\ntransitions:\n  p: {1: [p r]}".into(), false, true),
        ("Start state: a\nFinal state(s): b\n  0 1\na - b\nb - -".into(), true, false),
        ("Answer: 1|1".into(), true, false),
        ("$1 \\cup 1$".into(), true, false),
        ("1{0,1}*".into(), false, true),
    ] {
        let kind = if answer.len() < 20 { "regex" } else { "nfa" };
        assert_is(&checked(&format!("kind: {kind}, alphabet: [0, 1], regex: '1'"), &answer), is_full, review, &answer);
    }
}

#[test]
fn a_final_drawing_keeps_its_styles_in_open_and_sealed_checks() {
    let scratch = Scratch::new();
    scratch.write("given.txt", "  0\n-> * A B\n* B A");
    scratch.write("rubric.yaml", "problems: [{id: q1, points: 10, kind: minimize, reference: given.txt}]");
    scratch.write(
        "q1.txt",
        "P0 = {A,B}\n\\tikzset{last/.style={accepting}}\nMinimal DFA\n\\begin{tikzpicture}\n\
         \\node[state,initial,last] (a) {a};\n\\path (a) edge[loop] node {0} ();\n\\end{tikzpicture}",
    );
    scratch.run(&["seal", "rubric.yaml", "--out", "rubric.sealed"]).exits(0);
    for rubric in ["rubric.yaml", "rubric.sealed"] {
        assert_is(&scratch.run(&["check", rubric, "q1.txt", "--format", "json"]).json(), true, false, rubric);
    }
}

#[test]
fn a_byte_order_mark_does_not_make_a_jflap_file_a_typed_one() {
    let rejects_all = "<structure><type>fa</type><state id=\"0\"><initial/></state></structure>";
    for answer in [rejects_all, &format!("\u{feff}{rejects_all}")] {
        assert_is(&checked("alphabet: [0, 1], regex: '1'", answer), false, false, answer);
    }
}
