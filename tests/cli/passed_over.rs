//! What a reader passes over is flagged if it could be an answer, and only then. Decoration means nothing.

use crate::support::*;

const TABLE: &str = "    a b\n-> p q p\n*  q q p\n";
const OTHER_TABLE: &str = "    a b\n-> r s -\n*  s - -\n";
const MARKDOWN: &str = "| | a | b |\n|---|---|---|\n| -> p | q | p |\n| *q | q | p |\n";
const YAML: &str = "start: p\naccept: [q]\ntransitions:\n  p: {a: q, b: p}\n  q: {a: q, b: p}\n";
const DOTY: &str = "states = {p,q}\ninput_alphabet = {a,b}\nstart_state = p\naccept_states = {q}\ndelta =\n\
                    p,a -> q; p,b -> p;\nq,a -> q; q,b -> p;\n";
const DOT: &str = "digraph {\ns [shape=point]; q [shape=doublecircle]; s -> p;\n\
                   p -> q [label=a]; p -> p [label=b];\nq -> q [label=a]; q -> p [label=b];\n}\n";
const TIKZ: &str = "\\begin{tikzpicture}\n\\node[state,initial] (p) {$p$};\n\\node[state,accepting] (q) {$q$};\n\
                    \\path (p) edge node {a} (q) edge[loop] node {b} ()\n\
                    (q) edge[loop] node {a} () edge node {b} (p);\n\\end{tikzpicture}\n";
const JFLAP: &str = "<structure><type>fa</type><state id=\"0\"><initial/></state><state id=\"1\"><final/></state>\
                     <transition><from>0</from><to>0</to><read>[a-b]</read></transition>\
                     <transition><from>0</from><to>1</to><read>a</read></transition></structure>";

/// Each answer to "words that end in a" has this status, and is flagged with the cause, or not if that is empty.
#[track_caller]
pub fn assert_graded(kind: &str, status: &str, answers: &[(String, &str)]) {
    let scratch = Scratch::new();
    let problem = format!("id: q1, points: 10, kind: {kind}, alphabet: [a, b], regex: '(a|b)*a'");
    scratch.write("rubric.yaml", format!("problems: [{{{problem}}}]"));
    answers
        .iter()
        .enumerate()
        .for_each(|(number, (text, _))| scratch.write(&format!("class/s{number:03}/q1.txt"), text));
    scratch.grade(&["--no-reports"]).exits(0);
    let results = scratch.results();
    assert_eq!(results.len(), answers.len());
    let faults: Vec<_> = (answers.iter().zip(results))
        .filter(|((_, cause), result)| {
            result["status"] != status || result["review"] == cause.is_empty() || !said(result).contains(cause)
        })
        .map(|((text, cause), result)| format!("{text}\nwanted {cause:?}: {} {}", result["status"], said(&result)))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

fn with_note(text: &str) -> String {
    JFLAP.replace("</structure>", &format!("<note><text>{text}</text></note></structure>"))
}

#[test]
fn a_second_answer_beside_the_first_is_flagged() {
    let tabular =
        "\\begin{tabular}{c|cc}\n & a & b \\\\ \\hline\n$\\to A$ & $B$ & $A$ \\\\\n$*B$ & $A$ & $A$\n\\end{tabular}";
    let answers = [
        (format!("{TABLE}\n{OTHER_TABLE}"), "part of a table"),
        (format!("## One\n{MARKDOWN}\n## Two\n{}", MARKDOWN.replace("| q | p |", "| - | q |")), "part of a table"),
        (format!("{MARKDOWN}\n| state | a | b |\n|-|-|-|\n| even | odd | even |\n"), "part of a table"),
        (format!("```\n{TABLE}```\n{OTHER_TABLE}"), "part of a table"),
        (format!("~~~\n{YAML}~~~\n\n~~~\n{OTHER_TABLE}~~~"), "this code block was not graded"),
        (format!("```dot\n{DOT}```\n![second](q2.png)"), "a picture"),
        (format!("![](scan.jpg)\n\n{MARKDOWN}"), "a picture"),
        (format!("{TIKZ}My DFA:\n{tabular}"), "part of a table"),
        (format!("{TIKZ}\\includegraphics{{mine}}"), "a picture"),
        (format!("{TIKZ}\\input{{second}}"), "included here"),
        (format!("{TIKZ}So the expression is $(a \\cup b)^*b$."), "a regular expression"),
        (format!("Answer: (a|b)*b\n{TABLE}"), "a regular expression"),
        (format!("```\n{YAML}```\nδ(r, a) = s"), "states or moves"),
        (format!("# Problem 1\n{TABLE}# Problem 2\nThis one has no solution"), "another problem"),
        (format!("First:\n{TABLE}Second:\n{OTHER_TABLE}"), "part of a table"),
        (format!("{MARKDOWN}{MARKDOWN}"), "part of a table"),
        (format!("{MARKDOWN}\n2) a*b*"), "a regular expression"),
        (format!("{MARKDOWN}\nQ2: abb"), "a regular expression"),
        (format!("{YAML}# Q2: (a|b)*b"), "a regular expression"),
        (format!("{MARKDOWN}\nMy second automaton counts the symbols."), "another answer"),
        (format!("```\n{TABLE}```\n{}", "Many words.\n".repeat(6000)), "too much other text"),
        (with_note("Answer: (a+b)*b"), "a regular expression"),
    ];
    assert_graded("nfa", "correct", &answers);
    let answers = [
        ("My expression is (a|b)*b.\n```\n(a|b)*a\n```".into(), "a regular expression"),
        ("1. (a|b)*a\n2. b*".into(), "another answer"),
        ("(c) (a|b)*a\n(d) b*".into(), "another answer"),
        ("One = b*;\nTwo = (a|b)*a;".into(), "\"One\" is defined but never used"),
        ("# b*a\n(a|b)*a".into(), "the comment"),
        ("regex: (a|b)*a\nstart: p".into(), "\"start\" was not graded"),
    ];
    assert_graded("regex", "correct", &answers);
    assert_graded(
        "regex",
        "incorrect",
        &[("It is (a|b)*a. For example:\n```\nabba\n```".into(), "a regular expression")],
    );
}

#[test]
fn a_part_of_the_answer_that_was_not_read_is_flagged() {
    let answers = [
        (format!("```\n{TABLE}```\nFinal: p"), "the mark of"),
        (format!("```\n{TABLE}```\nState p is accepting too."), "the mark of"),
        (format!("```\n{TABLE}```\nOn a, q also goes to p."), "states or moves"),
        (format!("{TABLE}\nCorrection: the last cell is q"), "a correction"),
        (format!("{TABLE}// r q p"), "part of a table"),
        (format!("{YAML}  # r: {{a: q, b: p}}"), "the comment"),
        (format!("{YAML}  #   b: q"), "the comment"),
        (format!("{YAML}comment:\n  r: {{a: q}}"), "may be moves"),
        (format!("{DOTY}// q,b -> q;"), "the comment"),
        (DOT.replace("}\n", "/* q -> q [label=b]; */ }"), "the comment"),
        (DOT.replace("[label=b];\n}", "[label=b, headlabel=a];\n}"), "beside this edge"),
        (DOT.replace("}\n", "p -> q [label=b, style=invis] }"), "invisible"),
        (TIKZ.replace("\\end", "% \\path (p) edge node {b} (q);\n\\end"), "the comment"),
        (TIKZ.replace("state,initial", "state,initial,final"), "TikZ does not know"),
    ];
    assert_graded("dfa", "correct", &answers);
    assert_graded("dfa", "correct", &[(MARKDOWN.replace("*q | q | p", "*q | q | *p"), "not on its own row")]);
    let answers = [
        (YAML.replace("q: {a: q, b: p}", "q: {a,b: p}"), "\"a\" has no target"),
        (YAML.replace("q: {a: q, b: p}", "q:\n    a:\n    b: p"), "\"a\" has no target"),
        ("start: p\naccept: [q]\ntransitions: {q, p: {a: q, b: p}}".into(), "\"q\" has no value"),
        (format!("{TABLE}Final: p"), "the listed states differ"),
        ("a,b\n->p,q\n*q,q".into(), "may be a symbol"),
    ];
    assert_graded("dfa", "incorrect", &answers);
}

#[test]
fn names_titles_prose_and_preambles_flag_nothing() {
    let prose = "I keep track of the last symbol, so that the machine knows how a word ends.\n";
    let preamble = "\\documentclass{article}\n\\usepackage{tikz}\n\\tikzset{\n->, >=stealth,\nnode distance=3cm}\n\
                    \\title{Homework 1}\n\\begin{document}\n\\section*{Problem 1}\n\
                    Let $L = \\{w \\in \\{a,b\\}^* \\mid w \\text{ ends in } a\\}$ over $\\Sigma^*$.\n";
    let answers = [
        format!("Ada Sample\nCS 301, HW 1\nQ1 (a)\n{TABLE}"),
        format!("A DFA for (a|b)*a\n{TABLE}"),
        format!("# Exercise 3\n## Question 1\n{prose}\n{MARKDOWN}\nState q means that the last symbol was a.\n"),
        format!("{MARKDOWN}\nThe start state is p, and q is accepting.\n\n* p: no a yet\n* q: just saw an a\n"),
        format!("**Ada Sample**\n\n```yaml\n{YAML}```\n{prose}It *accepts*, for example:\n```\nabba\n```"),
        format!("{MARKDOWN}\nIt accepts:\n```\nabba\n```"),
        format!("# DFA for (a|b)*a\n{YAML}# p: the last symbol was not a\n# p -> q on a\ndescription: ends in a"),
        format!("// L = {{w | w ends in a}}\n{DOTY}// q is accepting"),
        format!("// Ada Sample\n{}", DOT.replace("}\n", "// moves from q\n}")),
        format!("{preamble}{TIKZ}% done\n{prose}\\end{{document}}"),
        format!("{TABLE}\nState q is reached after an a.\nThanks!"),
        format!("[![Due](https://example.com/button.svg)](https://example.com)\n{MARKDOWN}"),
        format!("{MARKDOWN}\n| word | result |\n|-|-|\n| a | accept |\n| ab | reject |"),
        ",state,,a,b\n,->p,,q,p\n,*q,,q,p".into(),
        with_note("Ada Sample, question 1"),
    ];
    assert_graded("nfa", "correct", &answers.map(|answer| (answer, "")));
    let answers = [
        "Ada Sample\nQuestion 1\n(a|b)*a",
        "(a|b)*a\nThis matches the words that end as asked.",
        "CS301 HW1\n- (a|b)*a",
        "# Problem 1\n(a|b)*a # ends in a",
        "```\n(a|b)*a\n```\nHere `(a|b)*` matches anything.",
    ];
    assert_graded("regex", "correct", &answers.map(|answer| (answer.into(), "")));
}

#[test]
fn decoration_is_not_meaning() {
    let tables = [
        "| | a | b |\n|-|-|-|\n| → **p** | q | p |\n| **q** | q | p |\n\nFinal: q",
        "| | **a** | **b** |\n|-|-|-|\n| **→ p** | `q` | `p` |\n| ***q** | q | p |",
        "| | a | b |\n|-|-|-|\n| → *p* | *q* | *p* |\n| * *q* | *q* | *p* |",
        "  a b\n-> **p** q p\n* **q** q p",
        "(a) a b\n-> p q p\n* q q p",
        ",a,b\n->p,*q,p\n*q,*q,p",
    ];
    assert_graded("dfa", "correct", &tables.map(|table| (table.into(), "")));
    let doubtful = [
        ("| | a | b |\n|-|-|-|\n| → p | q | p |\n| *q* | q | p |".into(), "may be only emphasis"),
        ("| | a | b |\n|-|-|-|\n| → *p* | q | p |\n| *q | q | p |".into(), "read as emphasis"),
    ];
    assert_graded("dfa", "correct", &doubtful);
    let labels = ["1. ", "b) ", "Q2: ", "(c) ", "(1) ", "Problem 1(a): ", "**Answer:** ", "**1.** ", "1a)\n", "Q1\n"];
    assert_graded("regex", "correct", &labels.map(|label| (format!("{label}(a|b)*a"), "")));
    assert_graded("regex", "correct", &["`", "**"].map(|mark| (format!("{mark}(a|b)*a{mark}"), "")));
    assert_graded("regex", "correct", &[("*(a|b)*a*".into(), "italics")]);
    let either =
        [("(a) (a|b)*a".into(), "only the label of a part"), ("[b*a][b*a]*".into(), "square brackets grouped")];
    assert_graded("regex", "incorrect", &either);
}

#[test]
fn a_label_made_of_symbols_is_kept_and_flagged() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", "0. (0|1)*")]);
    scratch
        .write("rubric.yaml", "problems: [{id: q1, points: 1, kind: regex, alphabet: [0, 1, .], regex: '0.(0|1)*'}]");
    scratch.grade(&[]).exits(0);
    let result = scratch.result("ada", "q1");
    assert!(result["status"] == "correct" && result["review"] == true, "{result}");
}

#[test]
fn a_notation_that_is_not_read_is_named() {
    let sentences =
        "This sheet has many exercises about regular languages\nEach of them comes with some long remarks\n";
    let answers = [
        ("Question 1\nstateDiagram-v2\n[*] --> p\np --> q : a".into(), "a Mermaid diagram"),
        (
            "\\begin{tabular}{c|cc}\n & a & b \\\\\n$\\to p$ & q & p \\\\\n\\end{tabular}".into(),
            "there is no such state",
        ),
        (format!("Sheet one\n{sentences}\nLast line\n-> see above"), "a document"),
    ];
    assert_graded("dfa", "invalid", &answers);
}

#[test]
fn a_reference_with_a_doubtful_part_still_loads_with_a_warning() {
    let scratch = Scratch::new();
    scratch.write("rubric.yaml", "problems: [{id: q1, points: 1, reference: key.txt}]");
    for (key, warning) in
        [(format!("{YAML}# r: {{a: q}}"), "was not graded"), (DOT.replace("q [shape", "q [Shape"), "lower case")]
    {
        scratch.write("key.txt", key);
        has(scratch.run(&["check", "rubric.yaml"]).exits(0).err, warning);
    }
}

#[test]
fn a_piece_of_the_expression_is_flagged_unless_it_is_explained() {
    let offers = [
        "Final answer: (a|b)*",
        "Answer: `(a|b)*`, which matches any word",
        "That is wrong. Corrected:(a|b)*",
        "Or maybe `(a|b)*`",
        "Just take (a|b)* here.",
        "(a|b)*",
    ];
    assert_graded(
        "regex",
        "correct",
        &offers.map(|line| (format!("```\n(a|b)*a\n```\n{line}"), "a regular expression")),
    );
    let answers = [
        ("(a|b)*a # correction: (a|b)*", "the comment"),
        ("(a|b)*a\n\nOr maybe (a|b)*", "a regular expression"),
        ("(a|b)*a\n\nHere b*a matches any word.", "a regular expression"),
        ("(a|b)*a\nthen any string (a|b)*", "a regular expression"),
        ("(a|b)*a\n(a|b)* any suffix", "a regular expression"),
        ("(a|b)*a\nThe answer is (a|b)*", "another answer"),
        ("(a|b)*a # (a|b)* is any prefix", ""),
        ("(a|b)*a\n\nThe first (a|b)* matches any prefix.", ""),
        ("**Answer:** `(a|b)*a`\n\nIn my answer, `(a|b)*` matches any prefix.", ""),
        ("```\nR = (a|b)*a\n```\nFinal answer: (a|b)* a", ""),
    ];
    assert_graded("regex", "correct", &answers.map(|(text, cause)| (text.into(), cause)));
}

#[test]
fn ordinary_markup_around_an_expression_is_left_out() {
    let answers = [
        "Q3 (10 pts)\n\n(a|b)*a",
        "Q3 (10 pts): (a|b)*a",
        "*Answer:* (a|b)*a",
        "The answer is (a|b)*a",
        "My regular expression is (a|b)*a.",
        "The answer is `(a|b)*a`.",
        "\\documentclass{article}\n\\begin{document}\n\\section*{Problem 3}\n$(a|b)*a$ % done\n\\end{document}",
        "**(a)** (a|b)*a",
        "Σ = {a,b}\nAnswer: Σ*a",
        "Problem 3\n=====\n\n(a|b)*a\n\n---",
        "\\(\\Sigma^* a\\)",
        "(a+b)\\*a",
        "<!-- your answer -->\n(a|b)*a",
    ];
    assert_graded("regex", "correct", &answers.map(|answer| (answer.into(), "")));
    let doubtful = [
        ("Σ = {a}\nΣ*a".into(), "not the problem's alphabet"),
        ("\\begin{document}\n$(a|b)*a$\n\\end{document}\nb*a".into(), "a regular expression"),
    ];
    assert_graded("regex", "correct", &doubtful);
}

#[test]
fn markup_made_of_symbols_stays_symbols() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", "\\(a*\\*\\)")]);
    let problem = r"{id: q1, points: 1, kind: regex, alphabet: [a, '*', '(', ')'], regex: '[(]a*[*][)]'}";
    scratch.write("rubric.yaml", format!("problems: [{problem}]"));
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.result("ada", "q1")["status"], "correct");
}

#[test]
fn ordinary_additions_to_a_table_are_read() {
    let unmarked = TABLE.replace('*', " ");
    let meanings = "| | a | b | Meaning |\n|-|-|-|-|\n| -> p | q | p | no a yet |\n| *q | q | p | saw a |";
    let answers = [
        format!("{TABLE}q is accepting"),
        format!("{unmarked}F = {{q}}"),
        format!("{unmarked}\nF: q"),
        TABLE.replace('q', "final"),
        TABLE.replace('q', "accept").replace("*  ", "*"),
        MARKDOWN.replace("->", "$\\rightarrow$"),
        MARKDOWN.replace("->", "&rarr;"),
        meanings.into(),
        "  a b Meaning\n-> p q p no a yet\n* q q p saw a".into(),
        TABLE.replace("q q p", "q q p  # saw a"),
        format!("<!-- write your\nanswer below -->\n{MARKDOWN}<!-- end -->"),
        YAML.replace("q", "null"),
    ];
    assert_graded("dfa", "correct", &answers.map(|answer| (answer, "")));
    let doubtful = [
        (format!("{TABLE}p is accepting"), "the mark of"),
        (format!("{TABLE}q p p is better"), "not a row of the table"),
        (format!("{TABLE}q is not accepting"), "the mark of"),
        (TABLE.replace("p q p", "p q p # accepting"), "the mark of"),
        (meanings.replace("no a yet", "accepting"), "the mark of"),
        (format!("<!--\n{OTHER_TABLE}-->\n{MARKDOWN}"), "part of a table"),
    ];
    assert_graded("dfa", "correct", &doubtful);
    assert_graded("dfa", "incorrect", &[(format!("{TABLE}F = {{p}}"), "the listed states differ")]);
}

#[test]
fn legends_labels_and_slips_in_dot_are_accounted_for() {
    let with = |statement: &str| DOT.replace("}\n", &format!("{statement} }}"));
    let answers = [
        (with("k [shape=note, label=\"ends in a\"]"), ""),
        (with("k [shape=box, label=\"Q2: (a|b)*b\"]"), "a regular expression"),
        (with("r [shape=box]"), "may be a legend"),
        (with("label=\"A DFA for (a|b)*a\""), ""),
        (with("label=\"Q2: (a|b)*b\""), "a regular expression"),
        (with("graph [label=\"(a|b)*b\"]"), "a regular expression"),
        (DOT.replace("doublecircle", "doublecirle"), "does not know the shape"),
    ];
    assert_graded("nfa", "correct", &answers);
    assert_graded("nfa", "incorrect", &[(DOT.replace("q -> p", "q -> P"), "only in case")]);
    let scratch = Scratch::new();
    scratch.write("legend.dot", with("k [shape=box, label=\"ends in a\"]"));
    lacks(scratch.run(&["convert", "legend.dot", "--to", "table"]).exits(0).out, "ends in");
}
