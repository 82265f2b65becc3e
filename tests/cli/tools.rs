//! A file from another program is read as that program shows it, or flagged.

use crate::passed_over::assert_graded;
use crate::support::*;

fn dot(head: &str, edges: &str) -> String {
    format!("{head} {{ s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [label=a]; {edges} }}")
}

fn tikz(last: &str, label: &str) -> String {
    format!(
        "\\begin{{tikzpicture}}\\node[state,initial] (p) {{}}; \\node[state,{last}] (q) {{}};\n\
         \\path (p) edge[loop] node {{a,b}} () edge node {{{label}}} (q);\\end{{tikzpicture}}"
    )
}

fn jflap8(expression: &str) -> String {
    format!(
        "<structure type=\"regex\"><structure type=\"input_alph\"><symbol>a</symbol><symbol>b</symbol></structure>\
         <structure type=\"exp\"><exp>{expression}</exp></structure></structure>"
    )
}

#[test]
fn dot_is_read_as_graphviz_draws_it() {
    let sound = dot("digraph", "p -> p [label=\"a,b\"]");
    let answers = [
        (dot("digraph", "p -> p [label=\"&#97;,&#x62;\"]; q -> q [label=\"&#x3B5;\"]; p -> p [label=<&epsi;>]"), ""),
        (dot("strict digraph", "p -> p [label=\"a,b\"]"), ""),
        (dot("strict digraph", "p -> p [label=a]; p -> p [label=\"a,b\"]"), "only one edge"),
        (sound.replace("q [shape", "q [Shape"), "lower case"),
        (sound.replace("doublecircle", "DoubleCircle"), "lower case"),
    ];
    assert_graded("nfa", "correct", &answers);
    assert_graded(
        "nfa",
        "incorrect",
        &[(dot("strict digraph", "p -> p [label=a]; p -> p [label=b]"), "only one edge")],
    );
}

#[test]
fn every_double_circle_in_tikz_accepts() {
    let options = ["double distance=2pt", "double distance = 2pt", "double=white", "double equal sign distance"];
    assert_graded("nfa", "correct", &options.map(|option| (tikz(option, "a"), "")));
    let answers = [
        (format!("\\tikzset{{f/.style={{thick}}, f/.append style={{double}}}}\n{}", tikz("f", "a")), ""),
        (tikz("accepting", "a").replacen("picture}", "picture}[double distance=1pt]", 1), ""),
    ];
    assert_graded("nfa", "correct", &answers);
}

#[test]
fn a_drawn_or_tabled_machine_of_another_kind_is_named() {
    let answers = [
        (tikz("accepting", "$a, \\epsilon \\rightarrow X$"), "a pushdown automaton"),
        (tikz("accepting", "a,Z/AZ"), "a pushdown automaton"),
        (tikz("accepting", "$a \\to b, R$"), "a Turing machine"),
        (dot("digraph", "p -> p [label=\"a, Z; AZ\"]"), "a pushdown automaton"),
        (dot("digraph", "p -> p [label=\"a,a,L\"]"), "a Turing machine"),
        (dot("digraph", "p -> p [label=\"a/0\"]"), "with output"),
        ("  a b\n-> p (p,a,R) (q,b,L)\n* q - -".into(), "a Turing machine"),
        ("| | a | b |\n|-|-|-|\n| -> p | (p,AZ) | (q,ε) |\n| *q | - | - |".into(), "a pushdown automaton"),
        ("state,input,pop,push,next\n->p,a,Z,AZ,q\n*q,b,A,-,q".into(), "a pushdown automaton"),
    ];
    assert_graded("nfa", "invalid", &answers);
}

#[test]
fn jflap_8_expressions_follow_their_preferences_even_when_read_strictly() {
    let scratch = Scratch::new();
    scratch.write("key.regex", "(a|b)*(a|ε)b");
    for expression in ["[a+b]*[a+λ]b", "(a+b)*(a+ε)b"] {
        scratch.write("mine.jflap", jflap8(expression));
        assert_eq!(scratch.run(&["compare", "mine.jflap", "key.regex"]).exits(0).err, "", "{expression}");
    }
}

#[test]
fn brackets_may_be_names_and_symbols_in_dotys_format() {
    let scratch = Scratch::new();
    scratch.write(
        "m.dfa",
        "states = {(o,0),(in)}\ninput_alphabet = {[,]}\nstart_state = (o,0)\naccept_states = {(o,0)}\ndelta =\n\
         (o,0),[ -> (in);\n(in),] -> (o,0);",
    );
    let run = scratch.run(&["run", "m.dfa", "[]", "["]).exits(0);
    has(&run.out, "accept \"[]\"");
    has(&run.out, "reject \"[\"");
}

#[test]
fn att_text_means_what_it_means_to_foma() {
    let scratch = Scratch::new();
    let verdicts = |text: &str, words: &[&str]| {
        scratch.write("m.att", text);
        let run = scratch.run(&[&["run", "m.att"], words].concat()).exits(0);
        run.out.lines().map(|line| &line[..6]).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(verdicts("0\t0\t \t \n0\t0\ta\ta\n0\t1\tb\tb\n1\n", &[" b", "a"]), "accept reject");
    let any = "0\t0\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t1\ta\ta\n1\n";
    assert_eq!(verdicts(any, &["xa", "aa", "x"]), "accept reject reject");
    for (start, expected) in
        [("p", "0\t1\ta\ta\n0\t2\tb\tb\n1\n"), ("r", "0\t0\t@0@\t@0@\n1\n2\t1\ta\ta\n2\t0\tb\tb\n")]
    {
        scratch.write(
            "m.yaml",
            format!("start: {start}\naccept: [q]\ntransitions: {{p: {{a: q, b: r}}, q: {{}}, r: {{}}}}"),
        );
        assert_eq!(scratch.run(&["convert", "m.yaml", "--to", "att"]).exits(0).out, expected);
    }
}

#[test]
fn any_other_symbol_is_not_lost_in_silence_for_lack_of_an_alphabet() {
    let scratch = Scratch::new();
    let states = r#""states": [{"id": 0, "isFinal": false}, {"id": 1, "isFinal": true}]"#;
    let moves = r#""transitions": [{"from": 0, "to": 1, "read": "!(a&b)"}]"#;
    scratch.write("m.ao", format!(r#"{{"projectType": "FSA", "initialState": 0, {states}, {moves}}}"#));
    scratch.write("m.regex", "a[^a]");
    for file in ["m.ao", "m.regex"] {
        has(scratch.run(&["convert", file, "--to", "table"]).exits(0).err, "is left out if none of them fits");
    }
    has(scratch.run(&["run", "m.ao", "c"]).exits(0).out, "accept");
}
