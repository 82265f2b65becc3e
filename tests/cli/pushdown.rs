//! `kind: pda`, and each format that a pushdown automaton comes in.

use crate::problem::{
    all_right, class, graded, jflap, jflap8, levels, one_group, round_trips, scores, sealed, verdicts,
};
use crate::support::{has, said};

const KEYS: &str = "kind: pda, alphabet: [a, b], language: a^n b^n where n >= 1";
const TYPED: &str = "start: q0\naccept: q2\nδ(q0, a, Z) = (q0, AZ)\nδ(q0, a, A) = (q0, AA)\nδ(q0, b, A) = (q1, ε)\nδ(q1, b, A) = (q1, ε)\nδ(q1, ε, Z) = (q2, Z)";

fn drawn(bottom: &str, empty: &str, finals: &[usize]) -> String {
    let moves = [(0, 0, "a", "", "A"), (0, 1, "b", "A", ""), (1, 1, "b", "A", ""), (1, 2, empty, bottom, "")];
    jflap(
        "pda",
        finals,
        &moves.map(|(from, to, read, pop, push)| {
            (from, to, format!("<read>{read}</read><pop>{pop}</pop><push>{push}</push>"))
        }),
    )
}

#[test]
fn one_machine_is_read_in_every_format() {
    let answers = [
        TYPED,
        &drawn("Z", "", &[2]),
        "Start: p. Accept: f.\nδ(p,a,ε)=(p,A)\nδ(p,b,A)=δ(q,b,A)=(q,ε)\n$q \\xrightarrow{\\epsilon, Z \\to Z} f$",
        &jflap8(
            "pda",
            2,
            "<structure type=\"BOS_symbol\"><value>#</value></structure>",
            &[
                (0, 0, "<input>a</input><pop/><push>A</push>"),
                (0, 1, "<input>b</input><pop>A</pop><push/>"),
                (1, 1, "<input>b</input><pop>A</pop><push/>"),
                (1, 2, "<input/><pop>#</pop><push/>"),
            ],
        ),
        "M = ({p, q, r}, {a, b}, {Z0, X}, δ, p, Z0, {r})\nd(p,a,Z0) = {(p,XZ0)}\nd(p,a,X) = {(p,XX)}\n(p,b,X) -> (q,e)\nq, b, X -> q, e  // match one\n((q,e,Z0),(r,Z0))",
        "Start state: $q_0$, and $F = \\{q_2\\}$\n\\begin{align*}\n\\delta(q_0, a, Z_0) &= \\{(q_0, AZ_0)\\} \\\\ \\delta(q_0, a, A) &= \\{(q_0, AA)\\} \\\\\n\
         \\delta(q_0, b, A) &= \\{(q_1, \\epsilon)\\} \\\\ \\delta(q_1, b, A) &= \\{(q_1, \\epsilon)\\} \\\\\n\\delta(q_1, \\epsilon, Z_0) &= \\{(q_2, Z_0)\\}\n\\end{align*}",
        "start: s\nIt accepts by empty stack.\ns -> s: a, S / SB\ns -> s: a, S / B\ns --b,B/λ--> s",
        "| State | Input | Pop | Next state | Push |\n|---|---|---|---|---|\n| -> p | a | ε | p | A |\n| p | b | A | q | ε |\n| q | b | A | q | ε |\n| q | ε | $ | *r | ε |",
        "\\begin{tikzpicture}\\node[state,initial] (s) {$s$}; \\node[state] (p) {$p$}; \\node[state] (q) {$q$}; \\node[state,accepting] (f) {$f$};\n\
         \\path (s) edge node {$\\varepsilon, \\varepsilon \\to \\$$} (p) (p) edge[loop above] node {$a, \\epsilon \\rightarrow A$} (p) edge node {$b, A \\mapsto \\epsilon$} (q)\n\
         (q) edge[loop] node[align=center] {$b, A \\to \\epsilon$ \\\\ $b, A \\to \\epsilon$} (q) edge node {$\\epsilon, \\$ \\to \\epsilon$} (f);\\end{tikzpicture}",
        "digraph { i [shape=point]; f [shape=doublecircle]; i -> p; p -> p [label=\"a,Z;AZ\\na,A;AA\"]; p -> q [label=\"b,A;λ\"]; q -> q [label=\"b,A;λ\"]; q -> f [label=\"λ,Z;Z\"] }",
        "start: p\naccept: [f]\nstack_start: Z\ntransitions:\n  - {from: p, read: a, pop: '', push: A, to: p}\n  - 'δ(p, b, A) = (q, ε)'\n  - q -> q: b, A -> ε\n  - {from: q, pop: Z, to: f}",
        r#"{"projectType":"PDA","initialState":0,"states":[{"id":0,"isFinal":false},{"id":1,"isFinal":true}],"transitions":[
           {"from":0,"to":0,"read":"a","pop":"","push":"AB"},{"from":0,"to":1,"read":"b","pop":"AB","push":""},{"from":1,"to":1,"read":"b","pop":"AB","push":""}]}"#,
        r##"{"type":"DKA","automaton":{"Alphabet":["a","b"],"StackAlphabet":["#","A"],"States":[
           {"ID":1,"Start":true,"Transitions":[{"Target":1,"Labels":[["#","a",["A","#"]],["A","a",["A","A"]]]},{"Target":2,"Labels":[["A","b",[]]]}]},
           {"ID":2,"Transitions":[{"Target":2,"Labels":[["A","b",[]]]},{"Target":3,"Labels":[["#","",["#"]]]}]},{"ID":3,"Final":true}]}}"##,
        r#"{"type":"PDA","pda":{"startState":"start","acceptStates":["f"],"transitions":{"start":{"a":{"":[{"state":"p","stackPushChars":"A$"}]}},
           "p":{"a":{"":[{"state":"p","stackPushChars":"A"}]},"":{"":[{"state":"q","stackPushChars":""}]}},
           "q":{"b":{"A":[{"state":"q","stackPushChars":""}]},"":{"$":[{"state":"f","stackPushChars":""}]}}}}}"#,
        r#"{"states":["q"],"input_symbols":["a","b"],"stack_symbols":["S","B"],"initial_state":"q","initial_stack_symbol":"S","final_states":[],
           "transitions":{"q":{"a":{"S":[["q",["S","B"]],["q",["B"]]]},"b":{"B":[["q",""]]}}}}"#,
    ];
    all_right(KEYS, &answers);
}

#[test]
fn an_answer_that_is_right_under_another_convention_is_flagged() {
    let results = graded(
        KEYS,
        &[&drawn("Z", "", &[]), &drawn("z", "", &[2]), &drawn("Z", "λ", &[2]), &TYPED.replace("AZ", "ZA")],
    );
    assert!(results.iter().all(|result| result["review"] == true));
    assert_eq!(Vec::from_iter(results.iter().map(|result| result["score"] == 10)), [false, true, true, false]);
    has(said(&results[0]), "It would be right if it accepted by empty stack.");
    has(said(&results[3]), "It would be right if the last symbol of a push came on top.");
    scores(&format!("{KEYS}, accept_by: empty-stack"), &[(&drawn("Z", "", &[]), "10"), (TYPED, "<9?")]);
    scores(&format!("{KEYS}, stack_start: empty"), &[(TYPED, "<9?")]);
}

#[test]
fn a_slip_is_repaired_and_junk_earns_little() {
    let cases = [
        (&*TYPED.replace("(q0, AA)", "(q0, A)"), ">6"),
        (&*TYPED.replace("δ(q1, b, A) = (q1, ε)\n", ""), ">6"),
        ("start: q\naccept: q\nδ(q, a, ε) = (q, ε)\nδ(q, b, ε) = (q, ε)", "<1.5"),
        ("start: q\naccept: r\nδ(q, ε, ε) = (q, AA)", "<1.5"),
    ];
    scores(KEYS, &cases);
    levels(KEYS, cases[0].0, ["\"aab\"", "moves from q0", "replace the move"]);
    one_group(KEYS, [cases[0].0, &cases[0].0.replace('A', "X"), cases[1].0]);
    has(&sealed(KEYS, TYPED, cases[0].0)[1], "\"aab\"");
    let scratch = class(KEYS, &[cases[0].0]);
    scratch.grade(&[]).exits(0);
    has(scratch.read("results/feedback/s00.html"), "<samp title=\"Stack, top first\" data-head=\"0\">A Z</samp>");
}

#[test]
fn a_choice_of_moves_is_named_where_determinism_is_required() {
    let results =
        graded(&format!("{KEYS}, require: deterministic"), &[TYPED, &format!("{TYPED}\nδ(q0, ε, A) = (q1, A)")]);
    assert_eq!([&results[0]["score"], &results[1]["score"]], [10, 5]);
    has(said(&results[1]), "\"a, A → AA\" from q0 to q0 and \"ε, A → A\" from q0 to q1 can both apply");
}

#[test]
fn an_empty_loop_does_not_keep_a_run_from_ending() {
    let looping = format!("{TYPED}\nδ(q0, ε, A) = (q3, AA)\nδ(q3, ε, A) = (q3, AAA)");
    assert_eq!(verdicts(&looping, &[], &["aabb", "aab"]), ["accept", "reject"]);
    assert_eq!(verdicts(&drawn("Z", "", &[]), &["--accept-by", "empty-stack"], &["ab"]), ["accept"]);
    round_trips(TYPED, &["text", "yaml", "json", "jff", "dot", "tikz"], &[]);
    round_trips(TYPED, &["text"], &["--into", "cfg"]);
}
