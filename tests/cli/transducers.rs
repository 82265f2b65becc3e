//! `kind: mealy` and `kind: moore`.

use crate::problem::{all_right, graded, jflap, jflap8, levels, one_group, round_trips, scores, sealed};
use crate::support::{Scratch, has, lacks, said, word};

/// Both put out 1 after each `ab`.
const MEALY: &str = "start: p\np -> q: a/0\np -> p: b/0\nq -> q: a/0\nq -> p: b/1";
const MOORE: &str = "start: p\nλ(p) = 0\nλ(q) = 0\nλ(r) = 1\nδ(p, a) = q\nδ(p, b) = p\nδ(q, a) = q\nδ(q, b) = r\nδ(r, a) = q\nδ(r, b) = p";

fn keys(kind: &str, reference: &str) -> String {
    format!("kind: {kind}, reference: {reference:?}")
}

#[test]
fn one_mealy_machine_is_read_in_every_format() {
    let moves = [(0, 1, "a", "0"), (0, 0, "b", "0"), (1, 1, "a", "0"), (1, 0, "b", "1")];
    let outputs: String = moves.iter().map(|(from, _, read, output)| format!("<output_func><input>{read}</input><state><id>{from}</id></state><output>{output}</output></output_func>")).collect();
    let answers = [
        &*jflap(
            "mealy",
            &[],
            &moves.map(|(from, to, read, output)| {
                (from, to, format!("<read>{read}</read><transout>{output}</transout>"))
            }),
        ),
        &jflap8(
            "mealy_machine",
            1,
            &format!("<structure type=\"output_set\">{outputs}</structure>"),
            &[
                (0, 1, "<input>a</input>"),
                (0, 0, "<input>b</input>"),
                (1, 1, "<input>a</input>"),
                (1, 0, "<input>b</input>"),
            ],
        ),
        "δ(q0, a) = (q1, 0)\nδ(q0, b) = q0/0\nδ(q1, a) = q1, λ(q1, a) = 0\nδ(q1, b) = (q0, 1)",
        "state  a    b\n-> p   q/0  p/0\nq      q/0  p/1",
        "start: p\ntransitions:\n  p: {a: [q, 0], b: p/0}\n  q: {a: {to: q, output: 0}, b: [p, 1]}",
        "digraph { i [shape=point]; i -> p; p -> q [label=\"a/0\"]; p -> p [label=\"b|0\"]; q -> q [label=\"a/0\"]; q -> r [label=\"b/1\"]; r -> q [label=\"a/0\"]; r -> p [label=\"b/0\"] }",
        r#"{"type":"MEALY","automaton":{"Alphabet":["a","b"],"States":[{"ID":1,"Start":true,"Transitions":[{"Target":2,"Labels":[["a","0"]]},{"Target":1,"Labels":[["b","0"]]}]},
           {"ID":2,"Transitions":[{"Target":2,"Labels":[["a","0"]]},{"Target":1,"Labels":[["b","1"]]}]}]}}"#,
    ];
    all_right(&keys("mealy", MEALY), &answers);
    scores(&format!("{}, require: minimal", keys("mealy", MEALY)), &[(answers[5], "7.5")]);
}

#[test]
fn the_rubric_says_whether_the_first_output_counts() {
    let table = "| State | a | b | Output |\n|--|--|--|--|\n| ->p | q | p | 0 |\n| q | q | r | 0 |\n| r | q | p | 1 |";
    let drawn = "\\begin{tikzpicture}\\node[state,initial] (p) {$p/0$}; \\node[state] (q) {$q/0$}; \\node[state] (r) {$r/1$};\n\
                 \\path (p) edge node {a} (q) edge[loop] node {b} (p) (q) edge[loop] node {a} (q) edge node {b} (r) (r) edge node {a} (q) edge node {b} (p);\\end{tikzpicture}";
    let starts_at_1 = MOORE.replace("start: p", "start: r");
    scores(
        &keys("moore", MOORE),
        &[
            (table, "10"),
            (drawn, "10"),
            (&drawn.replace('/', "$ \\nodepart{lower} $"), "10"),
            ("State a b z\n->p q p 0\nq q r 0\nr q p 1", "10"),
            (&MOORE.replace("= 1", "= 1."), "10"),
            (&MOORE.replace("= 1", "= 1 since ab was read"), "10"),
            (&MOORE.replace("= 1", "= one"), "<9?"),
            (&format!("λ(r) = 0\n{MOORE}"), "0?"),
            (&starts_at_1, "<9?"),
        ],
    );
    all_right(&format!("{}, first_output: false", keys("moore", MOORE)), &[&starts_at_1]);
    scores(&format!("{}, first_output: false", keys("moore", MEALY)), &[(MOORE, "10"), (MEALY, "0?")]);
    scores(&keys("mealy", MEALY), &[(MOORE, "5")]);
}

#[test]
fn the_shortest_failing_input_is_given_and_a_slip_repaired() {
    let (keys, slip) = (keys("mealy", MEALY), MEALY.replace("q -> q", "q -> p"));
    let result = &graded(&keys, &[&slip])[0];
    assert!(word(&result["counterexample"]) == "aab" && result["checked_up_to"].is_null());
    has(said(result), "On \"aab\" the machine outputs \"000\", and it should output \"001\".");
    levels(&keys, &slip, ["\"aab\"", "look at q", "replace the move"]);
    one_group(&keys, [&slip, &slip.replace('q', "x"), &MEALY.replace("p -> p", "p -> q")]);
    scores(
        &keys,
        &[
            (&slip, ">6"),
            ("start: p\np -> p: a, b / 0", "<1"),
            ("start: p\np -> p: a/0, b/1", "<1"),
            (&format!("{MEALY}\np -> p: a/1"), "0?"),
        ],
    );
    lacks(&sealed(&keys, MEALY, &slip)[2], "b/1");
}

#[test]
fn the_commands_run_compare_minimize_and_convert() {
    let scratch = Scratch::new();
    [
        ("mealy", MEALY),
        ("moore", MOORE),
        ("large", &format!("{}\nr -> q: a/0\nr -> p: b/0\ns -> s: a/1", MEALY.replace("q -> p", "q -> r"))),
    ]
    .iter()
    .for_each(|(name, text)| scratch.write(name, text));
    has(scratch.run(&["run", "moore", "abb"]).exits(0).out, "with the output \"0010\"");
    has(scratch.run(&["run", "moore", "abb", "--first-output", "false"]).exits(0).out, "with the output \"010\"");
    scratch.run(&["compare", "moore", "mealy"]).exits(0);
    let json = scratch.run(&["minimize", "large", "--json"]).exits(0).json();
    assert_eq!(json, serde_json::json!({"states": 2, "classes": [["p", "r"], ["q"]], "unreachable": ["s"]}));
    scratch.write("small", scratch.run(&["minimize", "large"]).exits(0).out);
    scratch.run(&["compare", "small", "mealy"]).exits(0);
    [MEALY, MOORE]
        .iter()
        .for_each(|machine| round_trips(machine, &["text", "yaml", "json", "jff", "dot", "tikz"], &[]));
}
