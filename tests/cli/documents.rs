//! A whole homework as one document.

use serde_json::{Value, json};

use crate::support::*;

const PARTS: &str = "defaults: {points: 10, alphabet: [0, 1]}\nproblems:\n  - {id: q1, regex: (0+1)*1}\n  \
    - {id: q2a, kind: regex, regex: 0*1}\n  - {id: q2b, kind: regex, regex: 1*0}\n";

/// Words that end in 1, or with `accepting` as `p` those that do not.
fn drawing(accepting: &str) -> String {
    let style = |state| if state == accepting { ",accepting" } else { "" };
    format!(
        "\\begin{{tikzpicture}}[->]\n\\node[state,initial{}] (p) {{p}};\n\\node[state{}] (q) {{q}};\n\
         \\path (p) edge node {{1}} (q) edge[loop above] node {{0}} ()\n\
         (q) edge[loop above] node {{1}} () edge node {{0}} (p);\n\\end{{tikzpicture}}\n",
        style("p"),
        style("q")
    )
}

fn graded(rubric: &str, files: &[(&str, &str)]) -> (Scratch, Vec<Value>) {
    let scratch = Scratch::new();
    scratch.write("rubric.yaml", rubric);
    files.iter().for_each(|(name, text)| scratch.write(&format!("class/ada/{name}"), text));
    scratch.grade(&[]).exits(0);
    let results = scratch.results();
    (scratch, results)
}

/// Each status, with `!` if it is flagged.
fn outcome(results: &[Value]) -> String {
    let cell = |result: &Value| {
        format!("{}{}", result["status"].as_str().unwrap(), if result["review"] == true { "!" } else { "" })
    };
    results.iter().map(cell).collect::<Vec<_>>().join(" ")
}

#[test]
fn problems_and_parts_are_found_however_they_are_numbered() {
    let (right, fenced) = (drawing("q"), format!("```\n{RIGHT}```\n"));
    for (name, text) in [
        (
            "hw.md",
            format!("# Homework 2\n## Problem 1\nIt ends in a one.\n{fenced}## Problem 2\n(a) `0*1`\n\n(b) $1^*0$\n"),
        ),
        ("hw.md", format!("## Aufgabe 1\n{fenced}## Aufgabe 2\n### a)\n$$0^*1$$\n### b)\n$$\n1^*0\n$$\n")),
        ("README.md", format!("1. The machine:\n{fenced}2. The expressions:\n   1. `0*1`\n   2. `1*0`\n")),
        ("README.md", format!("**Question 1.**\n\n{fenced}\n**Q2a:** 0*1\n\n**Q2b:** 1*0\n")),
        ("answers.txt", format!("Problem 1\n\n{RIGHT}\nProblem 2\na) 0*1\nb) 1*0\n")),
        (
            "hw.tex",
            format!(
                "\\begin{{enumerate}}\n\\item {right}\\item \\begin{{enumerate}}\\item $0^*1$\n\\item $1^*0$\n\\end{{enumerate}}\\end{{enumerate}}"
            ),
        ),
        (
            "hw.tex",
            format!(
                "\\begin{{questions}}\n\\question[5] Draw it.\n{right}\\question\n\\begin{{parts}}\n\\part $0^*1$\n\\part \\[1^*0\\]\n\\end{{parts}}\n\\end{{questions}}"
            ),
        ),
        (
            "hw.tex",
            format!(
                "\\newcommand{{\\prob}}[1]{{\\section*{{Problem #1}}}}\n\\def\\zeros{{0^*}}\n\\prob{{1}}\n{right}% \\prob{{7}}\n\\prob{{2}}\n\\textbf{{(a)}} $\\zeros 1$\n\n\\textbf{{(b)}} $1^*0$"
            ),
        ),
    ] {
        let (scratch, results) = graded(PARTS, &[(name, &text)]);
        assert_eq!(outcome(&results), "correct correct correct", "{text}\n{results:#?}");
        assert_eq!(scratch.read("results/unmatched.csv").lines().count(), 1, "{text}");
    }
}

#[test]
fn the_question_s_figure_is_not_the_answer() {
    let (right, wrong) = (drawing("q"), drawing("p"));
    let problem = |figure: &str, solution: &str| {
        format!("\\begin{{problem}}\n{figure}\\end{{problem}}\n\\begin{{solution}}\n{solution}\\end{{solution}}\n")
    };
    let (_, results) = graded(RUBRIC, &[("hw.tex", &(problem(&wrong, &right) + &problem(&right, &wrong)))]);
    assert_eq!((outcome(&results).as_str(), &results[0]["line"]), ("correct incorrect", &json!(10)));
    has(said(&results[1]), "hw.tex:18: this is outside the answer");
    let (_, results) = graded(RUBRIC, &[("hw.tex", &(problem(&wrong, &right) + &problem(&right, "")))]);
    assert_eq!(outcome(&results), "correct missing!");
    let (_, results) =
        graded(RUBRIC, &[("q1.md", &format!("Turn this round:\n```\n{WRONG}```\n**Answer:**\n```\n{RIGHT}```\n"))]);
    assert_eq!(outcome(&results), "correct missing!");
}

#[test]
fn blocks_that_agree_are_one_answer_and_others_are_shown_as_candidates() {
    let text = format!("# Problem 1\n{}```\n{RIGHT}```\n# Problem 2\n```\n{RIGHT}```\n```\n{WRONG}```\n", drawing("q"));
    let (_, results) = graded(RUBRIC, &[("hw.md", &text)]);
    assert_eq!(outcome(&results), "correct ambiguous!");
    has(said(&results[1]), r#"line 15 of "hw.md" and line 20 of "hw.md" could each be the answer"#);
}

#[test]
fn what_has_no_clear_place_is_listed_and_flagged() {
    let text = format!(
        "```\n{RIGHT}```\n# Problem 1\n```\n{WRONG}```\n# Problem 2\n![mine](scan.png)\n# Problem 9\n```\n{RIGHT}```\n"
    );
    let (scratch, results) = graded(RUBRIC, &[("hw.md", &text)]);
    assert_eq!(outcome(&results), "incorrect! missing!");
    has(said(&results[1]), "hw.md:13: this picture may be the answer");
    has(scratch.read("results/unmatched.csv"), "line 2 was not graded; it is not clear which problem it answers");
    has(scratch.read("results/unmatched.csv"), "line 16 was not graded; the rubric has no such problem");
    let counted = format!("\\section{{Ends}}\n{0}\\section{{Again}}\n{0}", drawing("q"));
    assert_eq!(outcome(&graded(RUBRIC, &[("hw.tex", &counted)]).1), "correct! correct!");
}

#[test]
fn input_stays_within_the_student_s_files_and_keeps_their_lines() {
    let main = "\\section*{Problem 1}\n\\input{figures/first}\n\\section*{Problem 2}\n\\input{../../rubric.yaml}\n\\input{main}";
    let (scratch, results) = graded(
        RUBRIC,
        &[("main.tex", &main.replace("\\input{main}", "")), ("figures/first.tex", &format!("\n\n{}", drawing("q")))],
    );
    assert_eq!(outcome(&results), "correct missing!");
    assert_eq!((&results[0]["file"], &results[0]["line"]), (&json!("ada/figures/first.tex"), &json!(3)));
    has(said(&results[1]), "that it includes was not handed in");
    assert_eq!(scratch.read("results/unmatched.csv").lines().count(), 1);
    let endless = ["\\def\\a{\\a\\a\\a\\a\\a\\a\\a\\a\\a}\\section*{Problem 1}\\a", main];
    endless.iter().for_each(|text| {
        assert!(graded(RUBRIC, &[("main.tex", text)]).1.iter().all(|result| result["review"] == true))
    });
}

#[test]
fn a_solution_sheet_is_a_key_and_heading_names_a_place() {
    let sheet = format!("## Warm-up\n```\n{RIGHT}```\n## Problem 2\nNot this: `0*`\n\nAnswer: `0*1`\n");
    let rubric = "defaults: {points: 10}\nproblems:\n  - {id: ends, heading: [Warm-up, First], reference: key.md}\n  - {id: q2, kind: regex, reference: key.md}\n";
    let scratch = Scratch::with_class(&[
        ("ada/hw.md", &sheet.replace("Warm-up", "The first one")),
        ("ben/hw.md", &sheet.replace("`0*1`", "`01`")),
    ]);
    scratch.write("rubric.yaml", rubric);
    scratch.write("key.md", &sheet);
    scratch.grade(&[]).exits(0);
    assert_eq!(outcome(&scratch.results()), "correct correct correct incorrect");
    scratch.run(&["seal", "rubric.yaml", "--out", "rubric.sealed"]).exits(0);
    scratch.run(&["check", "rubric.sealed", "class/ada/hw.md"]).exits(0);
    scratch.run(&["check", "rubric.sealed", "class/ben/hw.md", "--problem", "q2"]).exits(1);
    scratch.write("rubric.yaml", rubric.replace("Warm-up", "Cool-down"));
    has(scratch.run(&["check", "rubric.yaml"]).exits(2).err, "none that can be read under a heading for ends");
}

#[test]
fn a_template_is_graded_once_it_is_filled_in() {
    let scratch = Scratch::new();
    scratch.write("rubric.yaml", PARTS.replace("id: q1,", "id: q1, prompt: \"Match\\n(0+1)*1\\n# 100%\","));
    scratch.run(&["init", ".", "--template", "markdown,latex"]).exits(0);
    let answers = [drawing("q"), "$0^*1$\n".into(), "$1^*0$\n".into()];
    for (name, blank) in [("answers.md", "Answer:\n"), ("answers.tex", "\\begin{solution}\n")] {
        let template = scratch.read(name);
        let parts = template.split_inclusive(blank).zip(answers.iter().map(String::as_str).chain([""]));
        scratch.write(&format!("class/filled {name}/{name}"), parts.flat_map(<[&str; 2]>::from).collect::<String>());
        scratch.write(&format!("class/untouched {name}/{name}"), template);
    }
    scratch.grade(&[]).exits(0);
    assert_eq!(outcome(&scratch.results()), [["correct"; 6], ["missing!"; 6]].concat().join(" "));
    has(scratch.run(&["init", ".", "--template", "latex"]).exits(2).err, "exist already");
}

#[test]
fn list_and_part_show_how_a_document_is_read() {
    let scratch = Scratch::new();
    scratch.write("hw.md", format!("# Problem 1\n```\n{RIGHT}```\n# Problem 2\n(b) $0^*1$\n\n```\nS -> 0S | 1\n```\n"));
    scratch.write("key.txt", RIGHT);
    let listed = scratch.run(&["convert", "hw.md", "--list"]).exits(0).out;
    has(&listed, "1\tline 3\tProblem 1\ta DFA of 2 states\n2\tline 8\tProblem 2 [2.2]\tan expression: 0^*1\n");
    has(&listed, "3\tline 11\tProblem 2 [2.2]\ta grammar");
    has(scratch.run(&["run", "hw.md", "--part", "2", "001"]).exits(0).out, "accept");
    scratch.run(&["compare", "hw.md", "key.txt", "--part", "1"]).exits(0);
    has(scratch.run(&["convert", "hw.md", "--part", "4", "--to", "json"]).exits(2).err, "has 3 parts");
}

#[test]
fn a_score_that_may_rest_on_the_wrong_piece_is_flagged() {
    let (right, wrong, fenced) = (drawing("q"), drawing("p"), format!("```\n{RIGHT}```\n"));
    let solved = format!("# Problem 1\n{fenced}# Problem 2\n(a) `0*1`\n\n");
    for (name, text, expected) in [
        ("hw.tex", format!("\\begin{{problem}}\n{wrong}\\end{{problem}}"), "incorrect! missing! missing!"),
        (
            "hw.tex",
            format!("\\section*{{Problem 1}}\\begin{{solution}}\n{wrong}\\end{{solution}}\n{right}"),
            "incorrect! missing! missing!",
        ),
        ("hw.md", format!("{solved}(b) `1*`\nfollowed by `0`\n"), "correct correct incorrect!"),
        ("hw.md", format!("{solved}(b) `0*1`\n"), "correct correct incorrect!"),
        ("hw.md", format!("# Problem 1\nGive a DFA equivalent to this one:\n{fenced}"), "correct! missing! missing!"),
    ] {
        assert_eq!(outcome(&graded(PARTS, &[(name, &text)]).1), expected, "{text}");
    }
    let readme = format!("# Problem 1\nFor example:\n```\n{WRONG}```\n# Problem 2\n```\n{WRONG}```\n");
    assert_eq!(outcome(&graded(RUBRIC, &[("README.md", &readme), ("q1.txt", RIGHT)]).1), "correct incorrect!");
}

#[test]
fn quotes_citations_and_sentences_do_not_hide_an_answer() {
    let quoted = "> | | 0 | 1 |\n> |---|---|---|\n> | -> p | p | q |\n> | * q | p | q |\n";
    let text = format!(
        "## Homework 3, Problem 1\n**Exercise 2** from the book.\n\n{quoted}## Homework 3, Problem 2\n\
         ### 2a\nZeros and then a one: $0^*1$\n### 2b\n$\\boxed{{1^*0}}$\n"
    );
    assert_eq!(outcome(&graded(PARTS, &[("hw.md", &text)]).1), "correct correct correct");
    assert_eq!(outcome(&graded(RUBRIC, &[("q1.md", quoted), ("q2.txt", RIGHT)]).1), "correct correct");
}

const MOVES: &str = "δ(p, 0) = p\nδ(p, 1) = q\nδ(q, 0) = p\nδ(q, 1) = q\n";

#[test]
fn the_parts_of_a_five_tuple_stay_together() {
    let listed = format!("1. Q = {{p, q}}\n2. Σ = {{0, 1}}\n3. δ:\n{MOVES}4. Start: p\n5. F = {{q}}\n");
    let fenced = "Start: p\nF = {q}\n\n```\n  0 1\np p q\nq p q\n```\n";
    assert_eq!(
        outcome(&graded(RUBRIC, &[("hw.md", &format!("# Problem 1\n{listed}# Problem 2\n{fenced}"))]).1),
        "correct correct"
    );
    assert_eq!(outcome(&graded(RUBRIC, &[("q2.md", &listed), ("q1.txt", RIGHT)]).1), "correct correct");
}

#[test]
fn a_line_that_may_not_be_meant_as_a_move_is_flagged() {
    let with = |line: &str| {
        outcome(&graded(RUBRIC, &[("q1.md", &format!("Start: p\nF = {{q}}\n{MOVES}{line}\n")), ("q2.txt", RIGHT)]).1)
    };
    for line in
        ["~~δ(q, 0) = q~~", "Note that δ(q, 0) = q would be wrong.", "δ(q, 0) is q", "(q, 0) = q", "δ(p, ε) = p"]
    {
        assert!(with(line).ends_with("! correct"), "{line}");
    }
    assert!(with("% δ(q, 0) = q").starts_with("correct"));
}

#[test]
fn a_sentence_may_give_the_start_and_the_accepting_states() {
    let with = |line: &str| outcome(&graded(RUBRIC, &[("q1.txt", &format!("{MOVES}{line}\n")), ("q2.txt", RIGHT)]).1);
    for line in ["The start state is p and the accepting state is q.", "with start state p and F = {q}."] {
        assert_eq!(with(line), "correct correct", "{line}");
    }
    for line in ["Start: p\nThe accepting states are q and p.", "Start: p\nThe non accepting state is q."] {
        assert_eq!(with(line), "incorrect! correct", "{line}");
    }
}

#[test]
fn a_command_on_a_document_of_expressions_takes_the_first_whatever_its_tables_look_like() {
    let scratch = Scratch::new();
    let table = "| State | Input | Pop | Next | Push |\n|---|---|---|---|---|\n| | a | | | |\n";
    scratch.write(
        "homework.md",
        format!("Problem 1\n\n```\na*b\n```\n\nProblem 2\n\n```\n(ab)*\n```\n\nProblem 3\n\n{table}"),
    );
    let run = scratch.run(&["run", "homework.md", "aab"]).exits(0);
    has(&run.out, "accept");
    has(&run.err, "was not graded");
}

#[test]
fn a_right_answer_under_a_number_that_the_rubric_lacks_flags_the_wrong_one() {
    let document = |ninth: &str| {
        format!("## Problem 1\n\n```\n{WRONG}```\n\n## Problem 2\n\n```\n{RIGHT}```\n\n## Problem 9\n\n{ninth}\n")
    };
    let (shifted, other) = (document("`(0+1)*1(1)*`"), document("`(00)*`"));
    let scratch = Scratch::with_class(&[("ada/all.md", &shifted), ("ben/all.md", &other)]);
    scratch.grade(&[]).exits(0);
    assert_eq!(["ada", "ben"].map(|student| scratch.result(student, "q1")["review"] == true), [true, false]);
    has(said(&scratch.result("ada", "q1")), "a right answer to q1, but it is under another heading");
}
