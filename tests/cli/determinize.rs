//! `kind: determinize`, and the command of that name.

use serde_json::{Value, json};

use crate::support::{Scratch, has, lacks, said};

/// The words that end in 01.
const NFA: &str = "       0        1\n-> q0  {q0,q1}  q0\n   q1  -        q2\n * q2  -        -\n";
const TABLE: &str = "state 0 1\n-> {q0} {q0,q1} {q0}\n{q0,q1} {q0,q1} {q0,q2}\n* {q0,q2} {q0,q1} {q0}\n";
const RENAMED: &str = "state 0 1\n-> A B A\nB B C\n* C B A\n";

/// a*b*c*, with empty moves.
const CHAIN: &str = "  a b c ε\n-> p p - - q\nq - q - r\n* r - - r -\n";
const CLOSED: &str = "  a b c\n->* {p,q,r} {p,q,r} {q,r} {r}\n* {q,r} ∅ {q,r} {r}\n* {r} ∅ ∅ {r}\n";

/// The third symbol from the end is 1.
const THIRD: &str = "  0 1\n-> A A {A,B}\nB C C\nC D D\n* D - -\n";
const EIGHT: &str =
    "  0 1\n-> A A AB\nAB AC ABC\nAC AD ABD\nABC ACD ABCD\n* AD A AB\n* ABD AC ABC\n* ACD AD ABD\n* ABCD ACD ABCD\n";

fn class(nfa: &str, keys: &str, answers: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("nfa.txt", nfa);
    scratch.write(
        "rubric.yaml",
        format!("problems:\n- {{id: q1, kind: determinize, points: 10, reference: nfa.txt, {keys}}}\n"),
    );
    for (number, (ending, text)) in answers.iter().enumerate() {
        scratch.write(&format!("class/s{number:02}/q1.{ending}"), text);
    }
    scratch
}

fn graded(nfa: &str, keys: &str, answers: &[(&str, &str)]) -> Vec<Value> {
    let scratch = class(nfa, keys, answers);
    scratch.grade(&[]).exits(0);
    scratch.results()
}

fn typed(nfa: &str, answers: &[&str]) -> Vec<Value> {
    graded(nfa, "", &Vec::from_iter(answers.iter().map(|text| ("txt", *text))))
}

fn score(result: &Value) -> f64 {
    result["score"].as_f64().unwrap()
}

#[track_caller]
fn all_right(nfa: &str, answers: &[(&str, &str)]) {
    let results = graded(nfa, "", answers);
    assert_eq!(results.len(), answers.len());
    let failed = results.iter().zip(answers).filter(|(result, _)| score(result) != 10.0 || result["review"] != false);
    let failed: Vec<_> = failed.map(|(result, (_, text))| format!("{text}\n{result}\n")).collect();
    assert!(failed.is_empty(), "{nfa}\n{}", failed.join("\n"));
}

fn named(names: [&str; 3], row: &str) -> String {
    let [a, b, c] = names;
    let line = |cells: [&str; 3]| cells.join(row) + "\n";
    [["state", "0", "1"], [&format!("-> {a}"), b, a], [b, b, c], [&format!("* {c}"), b, a]].map(line).concat()
}

#[test]
fn subsets_may_be_named_in_every_usual_way() {
    let names = [
        ["q0", "q0q1", "q0q2"],
        ["q0", "q0,q1", "q2,q0"],
        ["[q0]", "[q0 q1]", "[q0 q2]"],
        ["q0", "q01", "q02"],
        ["0", "01", "02"],
        ["{0}", "{0, 1}", "{0, 2}"],
        ["{q_0}", "{q₀, q₁}", "{Q0, Q2}"],
    ];
    let tables: Vec<_> =
        names.iter().flat_map(|&names| ["  ", " | ", "\t", ";"].map(|row| named(names, row))).collect();
    all_right(NFA, &Vec::from_iter(tables.iter().map(|text| ("txt", text.as_str()))));
}

#[test]
fn tables_lists_drawings_and_legends_are_read() {
    let legend = "A = {q0}\nB = {q0, q1}\nC = {q0, q2}\n";
    let dot = "digraph {\ns [shape=point]; s -> A; C [shape=doublecircle]\nA -> B [label=0]; A -> A [label=1]\n\
               B -> B [label=0]; B -> C [label=1]; C -> B [label=0]; C -> A [label=1]\n";
    let labels = "A [label=\"{q0}\"]; B [label=\"B\\n{q0,q1}\"]; C [label=\"q0,q2\"]\n";
    let mermaid = "```mermaid\nstateDiagram-v2\n[*] --> A\nA --> B: 0\nA --> A: 1\nB --> B: 0\nB --> C: 1\nC --> B: 0\nC --> A: 1\nC --> [*]\n```\n";
    all_right(
        NFA,
        &[
            ("txt", &format!("{legend}\n{RENAMED}")),
            ("txt", &format!("{RENAMED}where A = {{q0}}, B = {{q0,q1}}, C = {{q0,q2}}.\n")),
            ("txt", "NFA states  DFA state  0  1\n-> {q0} A B A\n{q0,q1} B B C\n* {q0,q2} C B A\n"),
            ("txt", "  0 1\n-> A = {q0} B A\nB = {q0,q1} B C\n* C = {q0,q2} B A\n"),
            (
                "txt",
                &format!("The NFA is\n\n{NFA}\nand the subset construction gives\n\n{TABLE}\nRenamed:\n\n{RENAMED}"),
            ),
            ("csv", "name,subset,0,1,accepting\n->A,\"{q0}\",B,A,no\nB,\"q0,q1\",B,C,no\nC,\"{q0,q2}\",B,A,yes\n"),
            (
                "md",
                &format!("| Name | Subset |\n|-|-|\n| A | {{q0}} |\n| B | {{q0,q1}} |\n| C | {{q0,q2}} |\n\n{mermaid}"),
            ),
            ("md", &format!("{legend}\n{mermaid}")),
            ("md", &format!("Answer:\n\n```\n{TABLE}```\n\nAs a drawing:\n\n{mermaid}")),
            ("dot", &format!("{dot}{labels}}}\n")),
            ("dot", &format!("// A = {{q0}}, B = {{q0,q1}}, C = {{q0,q2}}\n{dot}}}\n")),
            (
                "yaml",
                "start: q0\naccept: [q0q2]\ntransitions:\n  q0: {0: q0q1, 1: q0}\n  q0q1: {0: q0q1, 1: q0q2}\n  q0q2: {0: q0q1, 1: q0}\n",
            ),
            ("txt", include_str!("../seeds/subsets/moves.txt")),
            ("tex", include_str!("../seeds/subsets/table.tex")),
            ("jff", include_str!("../seeds/subsets/converted.jff")),
        ],
    );
}

#[test]
fn words_and_blanks_beside_a_table_are_understood() {
    let unmarked = TABLE.replace("-> ", "").replace("* ", "");
    let arrows = "{q0} --0--> {q0,q1}\n{q0} --1--> {q0}\n{q0,q1} -0→ {q0,q1}\n{q0,q1} -1→ {q0,q2}\n{q0,q2} -0-> {q0,q1}\n{q0,q2} -1-> {q0}\n";
    let sentence = "The start state is {q0} and the accepting states are {q0,q2}.\n";
    all_right(
        NFA,
        &[
            ("txt", &format!("{unmarked}\n{sentence}")),
            ("txt", &format!("{arrows}{sentence}")),
            ("txt", &format!("{TABLE}Done by Ada\n")),
            ("md", &format!("$\\delta'(R, 0) = \\bigcup_{{r \\in R}} \\delta(r, 0)$\n\n```\n{TABLE}```\n")),
            ("txt", &format!("{TABLE}\nThe accepting states are those that contain q2.\n")),
            ("txt", &TABLE.replace("{q0,q2}\n", "{q0,q2}  (new)\n")),
            ("txt", "A = {q0}\neven = {q0,q1}\nodd = {q0,q2}\n\n  0 1\n-> A even A\n\neven even odd\n\n* odd even A\n"),
        ],
    );
    let blanks = "         a    b   c\n->* pqr  pqr  qr  r\n  * qr        qr  r\n  * r             r\n";
    all_right(CHAIN, &[("txt", blanks), ("txt", &format!("state closure\np {{p,q,r}}\nq {{q,r}}\n\n{CLOSED}"))]);
}

#[test]
fn a_state_that_the_labels_or_the_legend_leave_out_is_flagged() {
    let converted = include_str!("../seeds/subsets/converted.jff");
    let legend = "q0 = {q0}\nq1 = {q0,q1}\n\n  0 1\n-> q0 q1 q0\nq1 q1 q2\n* q2 q1 q0\n";
    let foreign = TABLE.replace('q', "s");
    let answers = [
        ("jff", &*converted.replace("2,0", "2,7")),
        ("jff", &converted.replace("<label>2,0</label>", "")),
        ("txt", legend),
        ("txt", &foreign),
    ];
    for result in graded(NFA, "", &answers) {
        assert_eq!((&result["status"], &result["review"]), (&json!("correct"), &json!(true)), "{result}");
        has(said(&result), "is not a set of the NFA's states");
    }
}

#[test]
fn subsets_and_moves_that_were_not_read_are_flagged() {
    let scratch = class(RENAMED, "", &[]);
    let drawn = scratch.run(&["convert", "nfa.txt", "--to", "dot"]).exits(0).out;
    let tagged = drawn.trim_end().strip_suffix('}').unwrap().to_owned() + "B [xlabel=\"{q0,q1}\"]\n}\n";
    let moves =
        include_str!("../seeds/subsets/moves.txt").replace("{q0,q2}, 0) =", "{q0,q2} 0) = the closure of the move =");
    let results = graded(NFA, "", &[("dot", &tagged), ("txt", &moves), ("txt", &RENAMED.replace("B B C", "B B G"))]);
    for (result, part) in
        results.iter().zip(["may give a state's subset", "may be a part of the answer", "\"G\" is not"])
    {
        assert_eq!(result["review"], true, "{result}");
        has(said(result), part);
    }
}

#[test]
fn jflap_s_labels_are_the_ids_of_the_question_s_file() {
    let scratch = class(NFA, "", &[]);
    let nfa = scratch.run(&["convert", "nfa.txt", "--to", "jff"]).exits(0).out;
    let nfa = nfa.replace("\"q0\"", "\"x\"").replace("\"q1\"", "\"q0\"").replace("\"q2\"", "\"q1\"");
    all_right(&nfa, &[("jff", include_str!("../seeds/subsets/converted.jff"))]);
}

#[test]
fn each_course_s_convention_is_right() {
    all_right(
        CHAIN,
        &[
            ("txt", CLOSED),
            ("txt", &CLOSED.replace('∅', "-")),
            ("txt", &format!("{CLOSED}{{}} φ ∅ {{}}\n")),
            ("txt", &format!("{}Z Z Z Z\n", CLOSED.replace('∅', "Z"))),
            ("txt", &format!("{}trap trap trap trap\n", CLOSED.replace('∅', "trap"))),
            ("txt", &format!("{CLOSED}{{p}} {{p,q,r}} ∅ ∅\n{{q}} ∅ {{q,r}} ∅\n")),
            ("txt", &format!("ECLOSE(p) = {{p,q,r}}\nε-closure(q) = {{q, r}}\n\n{CLOSED}")),
            ("txt", "  a b c\n->* {p} {p} {q} {r}\n* {q} ∅ {q} {r}\n* {r} ∅ ∅ {r}\n"),
            ("txt", &CLOSED.replace("->* {p,q,r}", "->* {p} {p,q,r} {q,r} {r}\n* {p,q,r}")),
        ],
    );
}

#[test]
fn one_slip_costs_once_whatever_follows_from_it() {
    all_right(THIRD, &[("txt", EIGHT)]);
    let cut_short =
        "  0 1\n-> A A AB\nAB AC AB\nAC AD ABD\n* AD A AB\n* ABD AC ABC\nABC ACD ABCD\n* ACD AD ABD\n* ABCD ACD ABCD\n";
    let fewer_rows = EIGHT.replace("ABC ACD ABCD\n* AD", "ABC ACD ABC\n* AD").replace("* ABCD ACD ABCD\n", "");
    let more_rows = EIGHT.replace("AD A AB", "AD A B") + "B C C\nC D D\n* D - -\n";
    for result in typed(THIRD, &[cut_short, &fewer_rows, &more_rows, &EIGHT.replace("AD A AB", "AD A BD")]) {
        has(&result["reason"], "has 1 mistake.");
        assert_eq!((score(&result), &result["review"]), (9.0, &json!(false)), "{result}");
    }
    let results = typed(
        NFA,
        &[
            &TABLE.replace("\n{q0,q1}", "\n* {q0,q1}"),
            &TABLE.replace("-> {q0}", "{q0}").replace("\n{q0,q1}", "\n-> {q0,q1}"),
        ],
    );
    has(said(&results[0]), "{q0,q1} should not be accepting");
    has(said(&results[1]), "the start subset is wrong");
    assert_eq!([score(&results[0]), score(&results[1])], [9.0, 8.0]);
}

#[test]
fn one_wrong_closure_is_one_slip() {
    let table = "  a b c\n-> {p,q} {p,q} {q} ∅\n{q} ∅ {q} ∅\nAccepting states: none\n";
    let listed = "E(p) = {p,q}\nE(q) = {q,r}\n\n  a b c\n-> {p,q} {p,q} {q,r} ∅\n* {q,r} ∅ {q,r} {r}\n* {r} ∅ ∅ {r}\n";
    let results = typed(CHAIN, &[table, listed, &format!("E(q) = {{q}}\n{CLOSED}")]);
    results.iter().for_each(|result| has(&result["reason"], "has 1 mistake."));
    has(said(&results[0]), "an empty move from q is not followed");
    has(said(&results[1]), "the closure of {p} is wrong; it lacks a state");
    assert_eq!((&results[2]["status"], score(&results[2])), (&json!("correct"), 9.23));
}

#[test]
fn junk_and_padding_earn_almost_nothing() {
    let padding = "B C C\nC D D\n* D - -\nBC CD CD\n* BD C C\n* CD D D\n* BCD CD CD\n";
    let answers = [
        THIRD.to_owned(),
        THIRD.replace(['A'], "X").replace('B', "Y"),
        "  0 1\n->* {A} ∅ ∅\n".into(),
        "  0 1\n-> {A} {A} {A}\n".into(),
        "  0 1\n-> {A} {A} {A,B}\n".into(),
        "  0 1\n-> {A} {A} {A,B}\n{A,B} {A,C} {A,B,C}\n".into(),
        format!("  0 1\n-> A ∅ ∅\n{padding}"),
        format!("  0 1\n-> A A A\n{}", "AB AC ABC\n".repeat(20)),
        "  0 1\n-> A ABCD ABCD\n* ABCD ABCD ABCD\n".into(),
        EIGHT.lines().enumerate().map(|(at, row)| if at == 0 { row.to_owned() } else { row.rsplitn(3, ' ').last().unwrap().to_owned() + " AB AC" } + "\n").collect(),
        "I did not get to this one.\n".into(),
    ];
    let results = typed(THIRD, &Vec::from_iter(answers.iter().map(String::as_str)));
    for (result, answer) in results.iter().zip(&answers) {
        assert!(score(result) <= 1.0, "{answer}{result}");
    }
    has(&results[0]["reason"], "still an NFA");
    assert_eq!([score(&results[0]), score(&results[1])], [0.0, 0.0]);
}

#[test]
fn a_dfa_without_subsets_earns_the_answer_s_share() {
    let numbered = RENAMED.replace('A', "q0").replace('B', "q1").replace('C', "q2");
    for (keys, expected) in [("", 5.0), ("working_share: 30%", 7.0), ("working_share: 0%", 10.0)] {
        for result in graded(NFA, keys, &[("txt", RENAMED), ("txt", &numbered)]) {
            assert_eq!(
                (&result["status"], score(&result), &result["review"]),
                (&json!("correct"), expected, &json!(false))
            );
        }
    }
}

#[test]
fn what_is_unclear_is_flagged() {
    let nfa = "  a b\n-> 1 {1,2} 12\n2 - 1\n* 12 - -\n";
    let result = &typed(nfa, &["  a b\n-> 1 {1,2} 12\n{1,2} {1,2} {1,12}\n* {12} - -\n* {1,12} {1,2} {12}\n"])[0];
    assert_eq!(result["review"], true);
    has(said(result), "so it was not checked");
    let second = format!("{TABLE}\n{}", TABLE.replace("{q0,q1} {q0,q2}", "{q0} {q0,q2}"));
    let answers = [
        &second,
        &TABLE.replace("-> ", ""),
        &TABLE.replace("q2", "q7"),
        &format!("{TABLE}\nActually the last cell should be {{q0,q2}}.\n"),
    ];
    for result in typed(NFA, &answers.map(String::as_str)) {
        assert_eq!(result["review"], true, "{result}");
    }
    let result = &typed(NFA, &[&TABLE.replace("{q0,q1} {q0,q1} ", "{q0,q1} ")])[0];
    assert_eq!(result["status"], "invalid");
    has(result, "does not have a name and one cell for each column");
}

#[test]
fn the_feedback_level_limits_what_is_said() {
    let wrong = TABLE.replace("* {q0,q2} {q0,q1}", "* {q0,q2} {q0}");
    let parts = ["the move from {q0,q2} on \"0\" is wrong", "it lacks a state", "it should be {q0,q1}"];
    for (level, shown) in crate::support::LEVELS {
        let result = &graded(NFA, &format!("feedback: {level}"), &[("txt", &wrong)])[0];
        for (part, is_shown) in parts.iter().zip(shown) {
            if is_shown { has(said(result), part) } else { lacks(said(result), part) }
        }
    }
    assert_eq!(score(&graded(NFA, "partial_credit: none", &[("txt", &wrong)])[0]), 0.0);
}

#[test]
fn equal_tables_are_one_mistake_for_an_override() {
    let wrong = TABLE.replace("* {q0,q2} {q0,q1}", "* {q0,q2} {q0}");
    let respelled = wrong.replace(['{', '}', ','], "");
    let other = TABLE.replace("{q0,q1} {q0,q1} ", "{q0,q1} {q0} ");
    let scratch = class(NFA, "", &[("txt", &wrong), ("txt", &respelled), ("txt", &other)]);
    scratch.grade(&[]).exits(0);
    let mistake = scratch.results()[0]["mistake"].as_str().unwrap().to_owned();
    scratch.write("overrides.csv", format!("mistake,score\n{mistake},3\n"));
    scratch.grade(&["--overrides", "overrides.csv"]).exits(0);
    assert_eq!(Vec::from_iter(scratch.results().iter().map(score)), [3.0, 3.0, 8.0]);
}

#[test]
fn an_answer_is_found_in_a_document_or_in_two_files() {
    let document = format!(
        "# Homework\n\n## Problem 1\n\nConvert this NFA.\n\n```\n{NFA}```\n\n**Answer:**\n\n```\n{TABLE}```\n\n## Problem 2\n\n`(0+1)*`\n"
    );
    let scratch =
        Scratch::with_class(&[("ada/hw.md", &document), ("ben/q1.txt", TABLE), ("ben/q1-drawn.txt", RENAMED)]);
    scratch.write("nfa.txt", NFA);
    scratch.write("rubric.yaml", "defaults: {points: 10}\nproblems:\n- {id: q1, kind: determinize, reference: nfa.txt}\n- {id: q2, kind: regex, regex: (0+1)*}\n");
    scratch.grade(&[]).exits(0);
    for result in ["ada", "ben"].map(|student| scratch.result(student, "q1")) {
        assert_eq!((score(&result), &result["review"]), (10.0, &json!(false)), "{result}");
    }
}

#[test]
fn a_seal_checks_the_language_and_the_table() {
    let scratch = class(NFA, "", &[]);
    scratch.run(&["seal", "rubric.yaml", "--out", "sealed.json"]).exits(0);
    lacks(scratch.read("sealed.json"), "q0");
    let check = |text: &str| {
        scratch.write("q1.txt", text);
        scratch.run(&["check", "sealed.json", "q1.txt"])
    };
    check(TABLE).exits(0);
    check(&named(["q0", "q01", "q02"], " ")).exits(0);
    check(&format!("A = {{q0}}\nB = {{q1,q0}}\nC = {{q0,q2}}\n{RENAMED}")).exits(0);
    has(check(RENAMED).exits(1).out, "could not confirm the subsets");
    has(check(&TABLE.replace("{q0,q2}", "{q1,q2}")).exits(1).out, "could not confirm the subsets");
    has(check(&TABLE.replace("* {q0,q2} {q0,q1}", "* {q0,q2} {q0}")).exits(1).out, "Wrong language");
    has(check(NFA).exits(1).out, "still an NFA");
}

#[test]
fn the_reference_must_be_an_automaton() {
    has(
        class("(0+1)*01\n", "", &[]).run(&["check", "rubric.yaml"]).exits(2).err,
        "the reference is the NFA of the question",
    );
}

fn random_nfa(rng: &mut fastrand::Rng, names: &[&str], symbols: &[&str]) -> String {
    let some = |rng: &mut fastrand::Rng, all: &[&str], count| {
        let mut all: Vec<String> = all.iter().map(ToString::to_string).collect();
        rng.shuffle(&mut all);
        all[..count].to_vec()
    };
    let (states, width) = (rng.usize(2..=5), rng.usize(1..=2));
    let (names, symbols) = (some(rng, names, states), some(rng, symbols, width));
    let mut subset = |odds| Value::from_iter(names.iter().filter(|_| rng.u8(..odds) == 0).cloned());
    let mut moves = json!({});
    for name in &names {
        moves[name] = json!({ "ε": subset(8) });
        symbols.iter().for_each(|symbol| moves[name][symbol] = subset(3));
    }
    let (accept, starts) = (subset(2), rng.usize(1..=2));
    json!({ "states": names, "alphabet": symbols, "start": names[..starts], "accept": accept, "transitions": moves })
        .to_string()
}

#[test]
fn what_the_command_prints_earns_full_marks() {
    let awkward = [
        "q0", "q_0", "7", "1", "17", "start", "final", "δ", "{a,b}", "a", "b", "A B", "x\"y", "it's", "é", "dead", "-",
        "*s", "a|b", "<&>", "50%", "#1", "a\\b", "ζ", "x;y", "∅", "$x$", "E", "is", "a=b",
    ];
    let mut rng = fastrand::Rng::with_seed(15);
    for round in 0..40 {
        let nfa = match round % 2 {
            0 => random_nfa(&mut rng, &["q0", "q1", "q2", "q3", "q_4"], &["0", "1"]),
            _ => random_nfa(&mut rng, &awkward, &["a", "1", "#", ",", "if", "|", "E"]),
        };
        let scratch = class(&nfa, "", &[]);
        let mut styles = vec![("txt", "text"), ("md", "markdown"), ("tex", "latex")];
        let steps = styles.len();
        styles.extend(
            [("txt", "text"), ("jff", "jff"), ("dot", "dot"), ("tex", "tikz"), ("yaml", "yaml")]
                .into_iter()
                .filter(|_| round % 8 == 0),
        );
        let print = |(at, (ending, style)): (usize, &(&'static str, &str))| {
            let mut args = vec!["determinize", "nfa.txt", "--to", style];
            args.extend((at < steps).then_some("--steps").into_iter().chain((round % 3 == 0).then_some("--trim")));
            (*ending, scratch.run(&args).exits(0).out)
        };
        let printed: Vec<_> = styles.iter().enumerate().map(print).collect();
        all_right(&nfa, &Vec::from_iter(printed.iter().map(|(ending, text)| (*ending, text.as_str()))));
    }
}

#[test]
fn steps_need_a_style_for_working() {
    has(
        class(NFA, "", &[]).run(&["determinize", "nfa.txt", "--steps", "--to", "jff"]).exits(2).err,
        "leave out --steps",
    );
}

#[test]
fn other_names_for_subsets_and_rival_lines_are_read_or_flagged() {
    let coded = RENAMED.replace('A', "S0").replace('B', "S01").replace('C', "S02");
    let cases = [
        (TABLE.replace('{', "<").replace('}', ">"), 10.0, false),
        (TABLE.replace(['{', '}'], "").replace(',', "+"), 10.0, false),
        (format!("{RENAMED}where A = {{q0}}, B = {{q0,q1}} and C = {{q0,q2}}."), 10.0, false),
        (format!("{}F = {{{{q0}}}}\nF = {{{{q0,q2}}}}", TABLE.replace("* ", "")), 10.0, true),
        (coded, 5.0, true),
        ("state 0 1\n-> {q0} {q1} {q0}\n{q1} {} {q2}\n* {q2} {} {}".into(), 0.89, true),
    ];
    let scratch = class(NFA, "", &Vec::from_iter(cases.iter().map(|(text, ..)| ("txt", text.as_str()))));
    scratch.grade(&[]).exits(0);
    for ((text, score, is_flagged), result) in cases.iter().zip(scratch.results()) {
        assert!(result["score"] == *score && result["review"] == *is_flagged, "{text}: {result}");
    }
}
