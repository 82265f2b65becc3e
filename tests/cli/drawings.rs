//! Mermaid and the Finite State Machine Designer. Every answer here is to "words that end in a".

use crate::passed_over::assert_graded;
use crate::support::*;

const STATES: &str = include_str!("../seeds/mermaid/states");
const FLOWCHART: &str = include_str!("../seeds/mermaid/flowchart");
const LATEX: &str = include_str!("../seeds/designer/latex");
const SVG: &str = include_str!("../seeds/designer/svg");
const JSON: &str = include_str!("../seeds/designer/json");

fn states(more: &str) -> String {
    format!("stateDiagram\n[*] --> p\np --> p : a, b\np --> q : a\n{more}\n")
}

fn flowchart(more: &str) -> String {
    format!("graph TD;\nstart --> p((p))\np -->|a,b| p --a--> q(((q)))\n{more}\n")
}

fn latex(more: &str) -> String {
    LATEX.replace("\\end{", &format!("{more}\n\\end{{"))
}

#[test]
fn a_clear_drawing_is_read_without_a_flag() {
    let document = format!("\\documentclass{{article}}\n\\begin{{document}}\n{LATEX}\\end{{document}}");
    let others =
        [document, format!("```mermaid\n{STATES}```"), states("q --> [*]"), flowchart("q -->|$$\\epsilon$$| q")];
    let answers = [STATES, FLOWCHART, LATEX, SVG, JSON].map(String::from).into_iter().chain(others);
    assert_graded("nfa", "correct", &answers.map(|text| (text, "")).collect::<Vec<_>>());
}

#[test]
fn an_informal_mark_in_mermaid_is_flagged() {
    let followed = [
        (states("state q <<final>>"), "tagged \"final\""),
        (states("class q accepting"), "tagged \"accepting\""),
        (states("q --> Accept"), "read as saying that \"q\" accepts"),
        (states("q --> [*] : b"), "was not graded"),
        (flowchart("style p stroke-width:4px"), "may mean that \"p\" accepts"),
        (flowchart("subgraph other\nq\nend"), "subgraph"),
    ];
    assert_graded("nfa", "correct", &followed);
    let only_flagged = [
        (states("note left of q : accepting state"), "may mean that \"q\" accepts"),
        (states(""), "no state accepts"),
        (flowchart("q((q))"), "replaces the state's double circle"),
    ];
    assert_graded("nfa", "incorrect", &only_flagged);
}

#[test]
fn mermaid_that_is_no_automaton_is_refused_with_the_cause() {
    let answers = [
        (states("state q {\n[*] --> r\n}"), "states within states"),
        (states("state q <<choice>>"), "has no choice"),
        (states("q -> p : b"), "not understood as Mermaid"),
        (states("q --> p"), "has no label"),
        (states("q --> p : a, Z / AZ\nq --> [*]"), "a pushdown automaton"),
        (states("stateDiagram-v2"), "a second diagram"),
        (flowchart("q ---|b| p"), "no single direction"),
        (flowchart("q <-->|b| p"), "no single direction"),
        (flowchart("").replace("start --> ", ""), "no start state"),
    ];
    assert_graded("nfa", "invalid", &answers);
}

#[test]
fn what_could_belong_in_two_places_is_flagged() {
    let twin = "\\draw (18,-30) -- (28,-30);\n\\fill (28,-30) -- (27.2,-29.5) -- (27.2,-30.5);\n\
                \\draw (23,-29.5) node [above] {$a,a$};";
    let answers = [
        (latex(twin), "could belong to two arrows"),
        (latex("\\draw (28,-33) circle (3);"), "could belong to two states"),
        (latex("\\draw (15,-30) circle (3);"), "on top of each other"),
        (latex("\\draw (60,-50) node {$b$};"), "neither in a state nor"),
        (SVG.replace("\"31\" y=\"306\">start", "\"55\" y=\"306\">b"), "leaves no state"),
    ];
    assert_graded("nfa", "correct", &answers);
}

#[test]
fn a_broken_drawing_is_refused_with_the_cause() {
    let answers = [
        (latex("\\draw (15,-33) -- (31,-33);"), "no single direction"),
        (latex("\\draw (15,-33) -- (15,-40);\\fill (15,-40) -- (14,-39) -- (16,-39);"), "does not end at a state"),
        (latex("\\draw [double] (50,-30) circle (3);"), "not a shape that the Designer draws"),
        (LATEX.repeat(2), "a second picture"),
        (JSON.replace("\"nodeB\": 1", "\"nodeB\": 2"), "not a state"),
    ];
    assert_graded("nfa", "invalid", &answers);
}

#[test]
fn other_files_are_named_as_what_they_are() {
    let scratch = Scratch::new();
    let files = [
        (SVG.replace("<text", "<text transform=\"rotate(9)\""), "a picture (SVG)"),
        ("from automata.fa.dfa import DFA\ndfa = DFA(\n  transitions={'p': {'a': 'p'}},\n)".into(), "Python"),
        ("# Question 1\ndef accepts(word):\n    return word.endswith('a')".into(), "Python"),
        ("{\"cells\": [], \"nbformat\": 4}".into(), "a Jupyter notebook"),
        ("<mxGraphModel><root/></mxGraphModel>".into(), "draw.io"),
        ("<svg content=\"&lt;mxfile&gt;\"></svg>".into(), "draw.io"),
    ];
    for (text, what) in files {
        scratch.write("answer", text);
        has(scratch.run(&["convert", "answer", "--to", "table"]).err, what);
    }
}

#[test]
fn drawings_obey_the_limits() {
    let scratch = Scratch::new();
    let many = ["p"; 40].join(" & ");
    let files = [
        (LATEX.to_owned(), "states=5"),
        (states("r\ns\nt"), "states=2"),
        (flowchart(&format!("{many} -->|a| {many}")), "file_bytes=1000"),
    ];
    for (text, limit) in files {
        scratch.write("answer", text);
        has(scratch.run(&["convert", "answer", "--to", "table", "--limit", limit]).err, "the limit");
    }
}

#[test]
fn commas_in_an_automatarium_label_are_read_as_a_list_and_flagged() {
    let project = r#"{"projectType": "FSA", "initialState": 0, "states": [{"id": 0}, {"id": 1, "isFinal": true}],
        "transitions": [{"from": 0, "to": 0, "read": "a, b"}, {"from": 0, "to": 1, "read": "a"}]}"#;
    assert_graded("nfa", "correct", &[(project.into(), "read as a list"), (project.replace("a, b", "ab"), "")]);
}
