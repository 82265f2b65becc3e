use serde_json::Value;

use crate::support::*;

/// The sealed and the open result for each answer in the class.
pub fn sealed_and_open(rubric: &str, class: &str) -> Vec<(Value, Value)> {
    let scratch = Scratch::new();
    scratch.run(&["seal", rubric, "--out", "rubric.sealed"]).exits(0);
    scratch.run(&["grade", rubric, class, "--no-reports"]).exits(0);
    let open = scratch.results();
    let students = open
        .chunk_by(|a, b| a["student"] == b["student"])
        .map(|answers| format!("{class}/{}", answers[0]["student"].as_str().unwrap()));
    let sealed: Vec<_> = students
        .flat_map(|folder| scratch.run(&["check", "rubric.sealed", &folder, "--format", "json"]).lines())
        .collect();
    assert_eq!(sealed.len(), open.len());
    sealed.into_iter().zip(open).collect()
}

#[test]
fn a_seal_gives_the_same_verdicts_and_structure_checks_but_no_partial_score() {
    for (sealed, open) in sealed_and_open(&project("rubrics/homework1.yaml"), &project("submissions-sample")) {
        if open["problem"] == "q4" {
            // Lists of classes cannot be checked without the given DFA, and the student is told so.
            assert!(
                sealed["status"] == open["status"]
                    || (sealed["status"] == "invalid" && said(&sealed).contains("only the final DFA")),
                "{sealed:#}"
            );
            continue;
        }
        assert_eq!(
            (&sealed["status"], &sealed["counterexample"], &sealed["repair"]),
            (&open["status"], &open["counterexample"], &Value::Null)
        );
        assert_eq!(sealed["score"], if open["status"] == "correct" { open["score"].clone() } else { 0.into() });
    }
}

#[test]
fn a_seal_holds_no_answer_and_is_salted() {
    let scratch = Scratch::new();
    let seal = |flags: &[&str]| {
        scratch.run(&[&["seal", &project("rubrics/homework1.yaml"), "--out", "sealed"], flags].concat()).exits(0);
        scratch.read("sealed")
    };
    let [first, second] = [seal(&[]), seal(&["--words", "10"])];
    ["seen01", "ab*", "references/", "transitions", "examples"].iter().for_each(|part| lacks(&first, part));
    let [first, second] =
        [first, second].map(|text| serde_json::from_str::<Value>(&text).unwrap()["problems"][0]["sealed"].clone());
    assert_ne!(first["argon2id"], second["argon2id"]);
    let words = |seal: &Value| seal["accept"].as_array().unwrap().len() + seal["reject"].as_array().unwrap().len();
    assert_eq!([words(&first), words(&second)], [500, 10]);
    has(scratch.run(&["seal", "sealed", "--out", "again"]).exits(2).err, "sealed already");
    has(scratch.run(&["seal", "rubric.yaml", "--out", "rubric.yaml"]).exits(2).err, "was not replaced");
}

#[test]
fn without_words_the_verdict_is_still_exact() {
    let scratch = Scratch::with_class(&[("q1.txt", WRONG), ("q2.txt", RIGHT)]);
    scratch.run(&["seal", "rubric.yaml", "--out", "sealed", "--words", "0"]).exits(0);
    let lines = scratch.run(&["check", "sealed", "class", "--format", "json"]).exits(1).lines();
    assert_eq!([&lines[0]["status"], &lines[1]["status"]], ["incorrect", "correct"]);
    has(said(&lines[0]), "holds no word that shows it");
}

#[test]
fn a_damaged_or_newer_seal_is_refused() {
    let scratch = Scratch::with_class(&[("q1.txt", RIGHT)]);
    scratch.run(&["seal", "rubric.yaml", "--out", "sealed"]).exits(0);
    let sealed = scratch.read("sealed");
    for (old, new, cause) in [
        ("\"nerode_seal\": 1", "\"nerode_seal\": 2", "get a newer nerode"),
        ("\"salt\": \"", "\"salt\": \"x", "this seal is damaged"),
    ] {
        scratch.write("sealed", sealed.replace(old, new));
        has(scratch.run(&["check", "sealed", "class"]).exits(2).err, cause);
    }
}

#[test]
fn a_seal_checks_a_minimal_dfa_in_every_format_and_beside_its_working() {
    let scratch = Scratch::new();
    scratch.run(&["seal", &project("rubrics/homework1.yaml"), "--out", "rubric.sealed"]).exits(0);
    let status = |path: &str| {
        scratch.run(&["check", "rubric.sealed", path, "--problem", "q4", "--format", "json"]).lines()[0]["status"]
            .clone()
    };
    for format in ["jff", "json", "yaml", "table", "dot", "tikz"] {
        let minimal = scratch.run(&["minimize", &project("rubrics/references/to-minimize.txt"), "--to", format]);
        scratch.write("q4.txt", minimal.exits(0).out);
        assert_eq!(status("q4.txt"), "correct", "{format}");
    }
    assert_eq!(status(&project("submissions-sample/Hana Sample")), "correct");
}
