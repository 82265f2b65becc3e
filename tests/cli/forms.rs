//! Five-tuples, typeset tables and markup are read as they show. What is unclear is flagged.

use serde_json::Value;

use crate::support::*;

const MOVES: &str = "δ(e, 0) = e\nδ(e, 1) = o\nδ(o, 0) = o\nδ(o, 1) = e\n";
const ODD: &str = "0*1(0|10*1)*";

fn checked(kind: &str, regex: &str, answer: &str) -> Value {
    let scratch = Scratch::new();
    let problem = format!("id: q1, points: 10, kind: {kind}, regex: '{regex}', alphabet: [0, 1]");
    scratch.write("rubric.yaml", format!("problems: [{{{problem}}}]"));
    scratch.write("q1.md", answer);
    scratch.run(&["check", "rubric.yaml", "q1.md", "--format", "json"]).json()
}

#[track_caller]
fn assert_right(kind: &str, regex: &str, answer: &str, review: bool) {
    let result = checked(kind, regex, answer);
    assert_eq!((result["score"] == 10, result["review"] == true), (true, review), "{answer}\n{result:#}");
}

#[test]
fn five_tuples_are_read_in_text_markdown_and_latex() {
    for head in [
        "Q = {e, o}\nΣ = {0, 1}\nq0 = e\nF = {o}\n",
        "States: {e, o}\nStart state: e\nAccepting states: o\nTransitions:\n",
        "- $Q = \\{e, o\\}$, where $e$ is the start state, and $F = \\{o\\}$.\n",
        "M = ({e, o}, {0, 1}, δ, e, {o})\n",
        "M = {Q, Σ, δ, e, F}\nF = {o}\n",
    ] {
        assert_right("dfa", ODD, &format!("{head}{MOVES}"), false);
    }
    let latex = r"$M = (Q, \Sigma, \delta, q_0, F)$ with $F = \{q_{1}\}$
\begin{align*}
\delta(q_0, 0) &= \{q_0\} & \delta(q_0, 1) &= \{q_0, q_1\} \\
\delta(q_1, \varepsilon) &= \emptyset
\end{align*}";
    assert_right("nfa", "(0|1)*1", latex, false);
}

#[test]
fn what_a_five_tuple_leaves_unclear_is_flagged() {
    for rest in [
        "F = {e}",
        "Start: o",
        "δ(o, x) = e for all x",
        "All other moves are loops.",
        "δ(e, 1) = e + 1",
        "δ(e, 1) = δ(o, 1) = e",
    ] {
        let answer = format!("q0 = e\nF = {{o}}\n{MOVES}{rest}");
        assert_eq!(checked("dfa", ODD, &answer)["review"], true, "{answer}");
    }
    for marks in ["q0 = e", "q0 = e\nF = Q - {e}", "q0 = e\nF = {e} ∪ {o}", "q0 = e\nF = {e} and o"] {
        assert_eq!(checked("dfa", ODD, &format!("{marks}\n{MOVES}"))["review"], true, "{marks}");
    }
    has(checked("dfa", ODD, "q0 = p\nδ(p, 0, Z) = (p, AZ)"), "pushdown");
}

#[test]
fn typeset_tables_are_read() {
    for table in [
        r"\begin{tabular}{c|cc} & 0 & 1 \\ \hline $\to q_0$ & $q_0$ & $q_1$ \\ $*q_{1}$ & $q_1$ & $q_0$ \end{tabular}",
        "$s = e$, $F = \\{o\\}$\n\\[\\begin{array}{c|cc}\n\\delta & 0 & 1 \\\\\ne & e & o \\\\ % even\no & o & e\n\\end{array}\\]",
        "q0 = e\nF = {o}\n\n   0  1\ne  e  o\no  o  e",
        "| Subset | Name | 0 | 1 |\n|-|-|-|-|\n| -> {x} | A | A | B |\n| *{x,y} | B | B | A |",
    ] {
        assert_right("dfa", ODD, table, false);
    }
    assert_right("nfa", "0*1", "       0   1\n-> p   p   q\n * q", false);
    assert_right("nfa", "10*", "       0   1\n-> p       q\n * q   q", false);
}

#[test]
fn markup_in_expressions_is_read_as_it_shows() {
    for answer in
        [r"$\left(0 \mid 1\right)^{\ast}\,1^2$.", r"$\{0, 1\}^* \mathtt{1}\mathtt{1} \cup \phi$", "`(0|1)*11`."]
    {
        assert_right("regex", "(0|1)*11", answer, false);
    }
}

#[test]
fn signs_with_two_meanings_are_flagged() {
    for answer in ["(0 U 1)*11", ".*11", "(0|1)*11($)", "(0|1)*11.", "(0|1)^*1^11"] {
        assert_right("regex", "(0|1)*11", answer, true);
    }
    assert_right("regex", "01*", "${01}^*$", true);
}

#[test]
fn tikz_labels_may_be_ranges_and_differences() {
    let picture = |label: &str| {
        format!(
            "\\begin{{tikzpicture}}[->]\\node[state,initial] (p) {{p}};\\node[state,accepting] (q) {{q}};\
             \\path (p) edge node {{${label}$}} (q);\\end{{tikzpicture}}"
        )
    };
    assert_right("nfa", "1", &picture(r"\Sigma \setminus \{0\}"), false);
    assert_right("nfa", "0|1", &picture(r"0,\dots,1"), false);
    assert_right("nfa", "0|1", &picture(r"\Sigma \setminus \{x\}"), true);
}

#[test]
fn prose_is_not_called_faulty_yaml() {
    lacks(checked("dfa", ODD, "- one thought\n- and a later one\n\nFinal: not yet"), "valid YAML");
}
