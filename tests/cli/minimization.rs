//! Seven textbook examples, shown by each method and graded as homework.

use serde_json::{Value, json};

use crate::support::*;

const METHODS: [&str; 5] = ["partition", "groups", "table", "pairs", "rows"];

/// Each table with its classes, unreachable states kept.
const EXAMPLES: [(&str, &str); 7] = [
    ("0 1\n->A B F\nB G C\n*C A C\nD C G\nE H F\nF C G\nG G E\nH G C", "A,E B,H C D,F G"),
    ("a b c\n->0 2 5 –\n*2 – – –\n*5 – – 8\n*8 – – 8", "0 2 5,8 dead"),
    ("a b\n->q0 q1 q2\nq1 q1 q3\nq2 q1 q2\nq3 q1 q4\n*q4 q1 q2", "q0,q2 q1 q3 q4"),
    ("a b\n->0 1 2\n1 3 1\n2 3 2\n*3 3 3", "0 1,2 3"),
    ("a b\n->0 2 1\n1 3 1\n2 3 2\n3 3 4\n*4 4 4", "0 1,2 3 4"),
    ("a b\n->0 1 2\n1 4 1\n2 4 3\n3 4 3\n*4 4 5\n*5 5 5", "0 1,2,3 4,5"),
    ("0 1\n->q0 q3 q1\n*q1 q2 q5\n*q2 q2 q5\nq3 q0 q4\n*q4 q2 q5\nq5 q5 q5", "q0,q3 q1,q2,q4 q5"),
];

/// `A,E B` for `[["A", "E"], ["B"]]`
fn sets(sets: &Value) -> String {
    let names =
        |set: &Value| set.as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect::<Vec<_>>().join(",");
    sets.as_array().unwrap().iter().map(names).collect::<Vec<_>>().join(" ")
}

fn all_sets(rounds: &Value) -> Vec<String> {
    rounds.as_array().unwrap().iter().map(sets).collect()
}

fn minimize(example: usize, flags: &[&str]) -> Run {
    let scratch = Scratch::new();
    scratch.write("given.txt", EXAMPLES[example - 1].0);
    scratch.run(&[&["minimize", "given.txt"], flags].concat()).exits(0)
}

/// The result of handing in `answer` for a problem out of 12 with these further settings.
fn homework(example: usize, settings: &str, answer: &str) -> Value {
    let scratch = Scratch::new();
    scratch.write("given.txt", EXAMPLES[example - 1].0);
    scratch.write(
        "rubric.yaml",
        format!("problems: [{{id: q1, points: 12, kind: minimize, reference: given.txt, {settings}}}]"),
    );
    scratch.write("q1.txt", answer);
    let run = scratch.run(&["check", "rubric.yaml", "q1.txt", "--format", "json"]);
    assert_eq!(run.code, i32::from(run.json()["score"] != 12), "{}", run.out);
    run.json()
}

#[track_caller]
fn assert_outcome(result: &Value, status: &str, score: f64, message: &str) {
    assert_eq!((result["status"].as_str(), result["score"].as_f64()), (Some(status), Some(score)), "{result:#}");
    has(said(result), message);
}

#[test]
fn every_example_gives_its_classes_by_every_method() {
    for (example, (_, classes)) in (1..).zip(EXAMPLES) {
        for method in METHODS {
            let result = minimize(example, &["--steps", method, "--keep-unreachable", "--json"]).json();
            assert_eq!(
                (sets(&result["classes"]).as_str(), &result["states"]),
                (classes, &json!(classes.split(' ').count()))
            );
        }
    }
}

#[test]
fn the_intermediate_steps_are_the_textbooks() {
    let steps = |example, method| minimize(example, &["--steps", method, "--keep-unreachable", "--json"]).json();
    assert_eq!(steps(1, "table")["marks"].as_array().unwrap().len(), 25);
    assert_eq!(all_sets(&steps(2, "groups")["groups"]), ["0,dead 2,5,8", "0 2,5,8 dead", "0 2 5,8 dead"]);
    assert_eq!(all_sets(&steps(3, "partition")["rounds"])[1], "q0,q1,q2 q3 q4");
    assert_eq!(all_sets(&steps(5, "pairs")["pairs"]), ["0,1 0,2 0,3 1,2 1,3 2,3", "0,1 0,2 1,2", "1,2"]);
    assert_eq!(all_sets(&steps(6, "pairs")["pairs"]), ["0,1 0,2 0,3 1,2 1,3 2,3 4,5", "1,2 1,3 2,3 4,5"]);
    assert_eq!(all_sets(&steps(7, "partition")["rounds"]), ["q0,q3,q5 q1,q2,q4", "q0,q3 q1,q2,q4 q5"]);
    has(
        minimize(7, &["--steps", "rows"]).out,
        "row merging cannot go on. q0 and q3 are equivalent only through a cycle",
    );
    lacks(minimize(4, &["--steps", "partition"]).out, "dead");
}

#[test]
fn flags_select_the_convention() {
    let removed = minimize(1, &["--json"]).json();
    assert_eq!((sets(&removed["classes"]).as_str(), &removed["unreachable"]), ("A,E B,H C F G", &json!(["D"])));
    let trimmed = minimize(2, &["--json", "--trim"]).json();
    assert_eq!((sets(&trimmed["classes"]).as_str(), &trimmed["states"]), ("0 2 5,8", &json!(3)));
    assert_eq!(
        minimize(4, &["--to", "att"]).out,
        "0\t1\ta\ta\n0\t1\tb\tb\n1\t2\ta\ta\n1\t1\tb\tb\n2\t2\ta\ta\n2\t2\tb\tb\n2\n"
    );
    let scratch = Scratch::with_class(&[("e.regex", "(11*0+0)(0+1)*0*1*")]);
    assert_eq!(scratch.run(&["minimize", "class/e.regex", "--json"]).json()["states"], 2);
}

#[test]
fn what_steps_prints_gets_full_marks() {
    for example in 1..=EXAMPLES.len() {
        for method in METHODS {
            let working = if method == "rows" { String::new() } else { format!("working: {method}") };
            for flags in [
                &["--to", "text"][..],
                &["--to", "markdown", "--trim"],
                &["--to", "latex", "--keep-unreachable"],
                &["--json", "--keep-unreachable"],
            ] {
                let printed = minimize(example, &[&["--steps", method], flags].concat()).out;
                let result = homework(example, &working, &printed);
                assert_eq!((&result["score"], &result["review"]), (&json!(12), &json!(false)), "{printed}\n{result:#}");
            }
        }
    }
}

/// Skipped where there is no pdflatex with TikZ. `.ci/run` installs it and sets the variable that makes that a failure.
#[test]
fn the_latex_compiles() {
    let scratch = Scratch::new();
    if !scratch.command("kpsewhich", &["tikz.sty"]).output().is_ok_and(|found| found.status.success()) {
        return assert!(std::env::var_os("NERODE_NEEDS_TOOLS").is_none(), "pdflatex with TikZ is not installed");
    }
    scratch.write("odd.yaml", r#"{start: "a_1%", accept: ["[ζ]é", "*{&}"], transitions: {"a_1%": {"\\": "[ζ]é", "~": "*{&}"}, "[ζ]é": {"$": "a_1%"}}}"#);
    let picture = scratch.run(&["convert", "odd.yaml", "--to", "tikz"]).exits(0).out;
    let picture = format!(
        "\\documentclass{{article}}\\usepackage{{tikz}}\\usetikzlibrary{{automata}}\\begin{{document}}\n{picture}\\end{{document}}"
    );
    let steps =
        METHODS.map(|method| scratch.run(&["minimize", "odd.yaml", "--steps", method, "--to", "latex"]).exits(0).out);
    for latex in steps.iter().chain([&picture]) {
        scratch.write("sheet.tex", latex);
        let output = scratch
            .command("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "-draftmode", "sheet.tex"])
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}

#[test]
fn the_published_wrong_round_is_caught_and_costs_once() {
    let published = "P0 = {q0,q1,q2,q3} {q4}\nP1 = {q0,q2} {q1,q3} {q4}\nP2 = {q0,q2} {q1} {q3} {q4}\nP3 = P2\n\
     Classes: {q0,q2} {q1} {q3} {q4}";
    let result = homework(3, "working: partition", published);
    assert_outcome(
        &result,
        "correct",
        10.0,
        "q1.txt:2: first wrong step: P1 keeps q1 and q3 together, but on \"b\" they go to q3 and q4",
    );
    assert_eq!(result["messages"].as_array().unwrap().len(), 1);
}

#[test]
fn steps_and_answers_that_follow_from_a_slip_are_credited() {
    let split_too_much = "P0 = {0,1,2,3} {4}\nP1 = {0} {1} {2} {3} {4}\nClasses: {0} {1} {2} {3} {4}";
    let keeps_a_merge = "P0 = {0,1,2,3} {4,5}\nP1 = {0} {1,2,3} {4} {5}\nP2 = P1\nClasses: {0} {1,2,3} {4} {5}";
    assert_outcome(
        &homework(6, "working: partition, feedback: repair", keeps_a_merge),
        "correct",
        9.0,
        "P1 separates 4 and 5",
    );
    // An answer that merges nothing is not excused, whatever led to it.
    let merges_nothing = "P0 = {0,1,2,3} {4}\nP1 = {0,1,2} {3} {4}\nP2 = {0} {1} {2} {3} {4}";
    assert_outcome(
        &homework(5, "working: partition", merges_nothing),
        "correct",
        4.0,
        "P2 separates 1 and another state",
    );
    assert_outcome(&homework(5, "working: partition", split_too_much), "correct", 2.0, "P1 separates 0 and 1");
    assert_outcome(
        &homework(5, "working: pairs", "E0 = {01,02,03,12,13,23}\nE1 = {01,02,12,03}\nE2 = E3 = {12}"),
        "correct",
        10.0,
        "E1 keeps (0,3), but on \"b\" they go to 1 and 4",
    );
    // The unmarked (1,3) and (2,3) are slips. That (0,1) and (0,2) are unmarked follows from them.
    let table = homework(5, "working: table", "1 .\n2 . .\n3 x . x\n4 x x x x\n  0 1 2 3\nClasses: {0} {1,2} {3} {4}");
    has(said(&table), "(1,3) is not marked, but on \"b\" they go to 1 and 4");
    let all_crossed = homework(5, "working: table", "1 x\n2 x x\n3 x x x\n4 x x x x\n  0 1 2 3");
    assert_outcome(&all_crossed, "correct", 0.0, "a pair that contains 1 is marked, but the two agree on acceptance");
    assert_eq!(all_crossed["review"], true, "with one equivalent pair, this may be a single slip");
    assert_outcome(
        &homework(5, "working: table", "1 .\n2 . .\n3 . . .\n4 . . . .\n  0 1 2 3\nClasses: {0} {1,2} {3} {4}"),
        "correct",
        6.0,
        "(0,4) is not marked",
    );
}

#[test]
fn notations_and_valid_orders_are_all_right() {
    for (example, method, working) in [
        (
            3,
            "partition",
            "π₀ = {{q₀,q₁,q₂,q₃},{q₄}}\nπ₁ = (q0 q1 q2)(q3)(q4)   split on b\nπ₂: [Q0 Q_2] [Q1] [Q3] [Q4]",
        ),
        (
            3,
            "partition",
            "0-equivalence:\n{q0,q1,q2,q3}\n{q4}\n1-equivalence: q0 q1 q2 | q3 | q4\n\
             2-equivalence: {q0,q2}, {q1}, {q3}, {q4}\n3-equivalence: no change",
        ),
        (3, "partition", "{q0,q1,q2,q3} {q4}\n{q0,q1,q2} {q3} {q4}\n{q0,q2} {q1} {q3} {q4}"),
        (2, "partition", "P0 = {0,R} {2,5,8}\nP1 = {0,R} {2} {5,8}\nP2 = {0} {R} {2} {5,8}"),
        (2, "partition", "P0 = {0} {2,5,8}\nP1 = {0} {2} {5,8}"),
        (
            2,
            "groups",
            "Step 0: I = {0,trap} II = {2,5,8}\nStep 1: I = {0} II = {trap} III = {2,5,8}\n\
             Step 2: {0} {trap} {2} {5,8}",
        ),
        (6, "pairs", "E0 = {0,1} {0,2} {0,3} {1,2} {1,3} {2,3} {4,5}\nE1 = E2 = 12, 13, 32, 45"),
        (4, "table", "Mark (0,3) (1,3) (2,3)\nMark (2,0) on a\nMark (0,1) on a"),
        (4, "table", "   1  2  3\n0  x  x  x\n1        x\n2        x"),
        (4, "table", ",0,1,2\n1,1\n2,1,\n3,0,0,0"),
        (
            4,
            "table",
            "| | 0 | 1 | 2 | 3 |\n|-|-|-|-|-|\n| 0 | = | X | X | X |\n| 1 | X | = | ✓ | X |\n\
             | 2 | X | ✓ | = | X |\n| 3 | X | X | X | = |",
        ),
    ] {
        let result = homework(example, &format!("working: {method}"), working);
        assert_eq!(result["score"], 12, "{working}\n{result:#}");
    }
    let too_early = homework(5, "working: table", "Mark (0,1) on a\nMark (0,3) (1,3) (2,3) on b\nMark (0,2) on a");
    has(
        said(&too_early),
        "q1.txt:1: first wrong step: (0,1) is marked, but on \"a\" they go to 2 and 3, which is not a marked pair yet",
    );
}

#[test]
fn the_minimal_dfa_is_an_answer_in_any_format_and_wherever_it_stands() {
    for format in ["table", "yaml", "json", "jff", "dot", "tikz", "att"] {
        assert_eq!(homework(1, "", &minimize(1, &["--to", format]).out)["score"], 12, "{format}");
    }
    let named_like_steps =
        "start: p0\naccept: [e1]\ntransitions:\n p0: {a: p1, b: p1}\n p1: {a: e1, b: p1}\n e1: {a: e1, b: e1}";
    assert_eq!(homework(4, "", named_like_steps)["score"], 12);
    let (rounds, table) = ("P0 = {0,1,2} {3}\nP1 = {0} {1,2} {3}\n", minimize(4, &["--to", "table"]).out);
    let given = EXAMPLES[3].0.replace(' ', ",");
    for answer in [
        format!("{rounds}{table}"),
        format!("{given}\n\n{rounds}"),
        format!("{rounds}\nResult\n{table}Classes: {{0}} {{1,2}} {{3}}"),
    ] {
        assert_eq!(homework(4, "working: partition", &answer)["score"], 12, "{answer}");
    }
    let wrong_table = homework(4, "working: partition", &format!("{rounds}\n{}", table.replace("->  ", "->* ")));
    assert_eq!(wrong_table["status"], "incorrect");
}

#[test]
fn the_ways_a_final_answer_can_be_wrong_are_told_apart() {
    assert_outcome(&homework(4, "feedback: repair", EXAMPLES[3].0), "correct", 0.0, "These can still merge: 1 and 2");
    assert_outcome(
        &homework(6, "feedback: repair", "{0} {1,2,3} {4} {5}"),
        "correct",
        8.0,
        "These can still merge: {4} and {5}",
    );
    assert_outcome(
        &homework(4, "", "{0,1,2}\n{3}"),
        "incorrect",
        0.0,
        "States 0 and 1 of the given DFA are merged wrongly: the word \"a\" separates them",
    );
    assert_outcome(&homework(4, "", "Classes: {1,2} {3}"), "incorrect", 10.8, "leaves out 0");
    has(said(&homework(4, "", "a b\n->012 3 012\n*3 3 3")), "States 0 and 1 of the given DFA are merged wrongly");
    let typo = homework(4, "", "a b\n->0 12 12\n12 3 12\n*3 3 12");
    has(said(&typo), "rejects \"aab\" but should accept it");
    lacks(said(&typo), "merged");
    assert_outcome(
        &homework(1, "", "0 1\n->AE BH F\nBH G C\n*C AE C\nD C G\nF C G\nG G AE"),
        "correct",
        8.0,
        "D cannot be reached from the start state",
    );
    assert_outcome(
        &homework(4, "", "Classes: {0} {1,2} {3,9}"),
        "invalid",
        0.0,
        "q1.txt:1: \"9\" is not a state of the given DFA",
    );
    let unshown = homework(4, "working: table", "Classes: {0} {1,2} {3}");
    assert_outcome(&unshown, "correct", 6.0, "asks for the working by the marked table");
    assert_eq!(unshown["review"], true);
}

#[test]
fn either_dead_state_convention_passes_unless_one_is_picked() {
    let [with, without] = [&["--to", "jff"][..], &["--to", "jff", "--trim"]].map(|flags| minimize(2, flags).out);
    for (settings, scores) in
        [("", [12.0, 12.0]), ("dead_state: keep", [12.0, 10.8]), ("dead_state: drop", [10.8, 12.0])]
    {
        for answers in [[with.as_str(), &without], ["{0} {2} {5,8} {R}", "{0} {2} {5,8}"]] {
            assert_eq!(
                answers.map(|answer| homework(2, settings, answer)["score"].as_f64().unwrap()),
                scores,
                "{settings} {answers:?}"
            );
        }
    }
}

/// Each block that the manual marks as a working, on the DFA that it uses throughout.
#[test]
fn the_manuals_examples_get_full_marks() {
    let manual = std::fs::read_to_string(project("docs/minimization.md")).unwrap();
    let examples: Vec<_> = manual.split("```working\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(examples.len() >= 4);
    for example in examples {
        let scratch = Scratch::with_class(&[("q4.txt", example)]);
        scratch.run(&["check", &project("rubrics/homework1.yaml"), "class/q4.txt"]).exits(0);
    }
    Scratch::new()
        .run(&["check", &project("rubrics/minimization.yaml"), &project("submissions-sample/Ada Sample")])
        .exits(0);
}

#[test]
fn below_the_level_repair_and_through_a_seal_no_merge_is_given_away() {
    let junk = [
        EXAMPLES[5].0,
        "Classes: {0} {1} {2} {3} {4} {5}",
        "P0 = {0,1,2,3} {4,5}\nP1 = {0} {1} {2} {3} {4} {5}",
        "E0 = {01,02,03,12,13,23,45}\nE1 = {}",
        "1 x\n2 x x\n3 x x x\n4 x x x x\n5 x x x x x\n  0 1 2 3 4",
    ];
    let names_a_merge = |result: &Value| {
        let said = said(result).replace(['{', '}'], "").replace(", ", ",").replace(" and ", ",");
        ["1,2", "1,3", "2,3", "4,5"].iter().any(|merge| said.contains(merge))
    };
    for answer in junk {
        for level in ["verdict", "counterexample", "hint", "repair"] {
            let result = homework(6, &format!("working: [partition, table, pairs], feedback: {level}"), answer);
            assert_eq!(names_a_merge(&result), level == "repair", "{level}: {result:#}");
        }
    }
    let scratch = Scratch::with_class(&[("q1.txt", junk[0])]);
    for kind in ["kind: minimize", "require: minimal"] {
        let problem = format!("id: q1, points: 1, {kind}, reference: class/q1.txt, feedback: repair");
        scratch.write("rubric.yaml", format!("problems: [{{{problem}}}]"));
        scratch.run(&["seal", "rubric.yaml", "--out", "rubric.sealed"]).exits(0);
        let result = scratch.run(&["check", "rubric.sealed", "class/q1.txt", "--format", "json"]).exits(1).json();
        has(said(&result), "3 states too many");
        assert!(!names_a_merge(&result), "{result:#}");
    }
}

#[test]
fn an_answer_that_lost_points_is_not_shown_as_plainly_correct() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", EXAMPLES[3].0)]);
    scratch.write("given.txt", EXAMPLES[3].0);
    scratch.write("rubric.yaml", "problems: [{id: q1, points: 10, kind: minimize, reference: given.txt}]");
    let summary = scratch.grade(&[]).exits(0).out;
    let row = |start: &str| {
        summary
            .lines()
            .find(|line| line.starts_with(start))
            .unwrap()
            .split_whitespace()
            .skip(1)
            .take(2)
            .collect::<Vec<_>>()
    };
    assert_eq!((row("problem"), row("q1")), (vec!["correct", "deducted"], vec!["0", "1"]));
    assert_eq!(scratch.result("ada", "q1")["status"], "correct");
    let check = scratch.run(&["check", "rubric.yaml", "class/ada"]).exits(1).out;
    for shown in [scratch.read("results/feedback/ada.html"), scratch.read("results/index.html"), check] {
        has(&shown, "partly right");
        ["✓", "is correct", "1\u{a0}correct"].iter().for_each(|plain| lacks(&shown, plain));
    }
}

#[test]
fn a_second_answer_in_a_working_is_not_passed_over() {
    let rounds = "P0 = {0,1,2} {3}\nP1 = {0} {1,2} {3}\n";
    for answer in [
        format!("a b\n->0 3 3\n*3 3 3\n\n{rounds}"),
        format!("{rounds}Classes: {{0,1}} {{2}} {{3}}\nClasses: {{0}} {{1,2}} {{3}}"),
        format!("{rounds}![my minimal DFA](dfa.png)"),
    ] {
        let result = homework(4, "working: partition", &answer);
        assert_eq!((&result["score"], &result["review"]), (&json!(12), &json!(true)), "{answer}\n{result:#}");
    }
}
