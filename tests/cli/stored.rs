//! Files that users keep must open in every later version. Those under tests/stored were written by the
//! version in their folder's name, and are never regenerated.

use crate::support::*;

#[test]
fn version_1_files_still_work() {
    let scratch = Scratch::new();
    files_in(project("tests/stored/v1")).iter().for_each(|(path, bytes)| scratch.write(path, bytes));
    let sealed = scratch.run(&["check", "rubric.sealed", "class/ada", "--format", "json"]).exits(1).lines();
    assert_eq!([&sealed[0]["status"], &sealed[1]["status"]], ["incorrect", "correct"]);
    assert_eq!(word(&sealed[0]["counterexample"]), "10");
    scratch.run(&["verify", "results"]).exits(0);
    let stored = scratch.results();
    let run = scratch.grade(&["--overrides", "overrides.csv", "--no-reports"]).exits(0);
    has(&run.out, "No score changed");
    lacks(&run.err, "warning");
    for (old, new) in stored.iter().zip(scratch.results()) {
        let wording = ["messages", "reason"];
        old.as_object()
            .unwrap()
            .iter()
            .filter(|(key, _)| !wording.contains(&key.as_str()))
            .for_each(|(key, value)| assert_eq!(&new[key], value, "{key}"));
    }
}

/// Stated languages, short answers, grammars, pushdown automata, Turing machines and transducers.
#[test]
fn version_1_files_of_the_other_kinds_still_work() {
    for homework in ["homework2", "homework3", "homework4"] {
        let scratch = Scratch::new();
        files_in(project(&format!("tests/stored/v1-{homework}")))
            .iter()
            .for_each(|(path, bytes)| scratch.write(path, bytes));
        scratch.grade(&["--no-reports"]).exits(0);
        let (stored, results) = (scratch.read("results.jsonl"), scratch.results());
        assert_eq!(stored.lines().count(), results.len());
        for (old, new) in stored.lines().zip(&results) {
            let old: serde_json::Value = serde_json::from_str(old).unwrap();
            for key in ["student", "problem", "status", "score", "counterexample", "mistake", "answer"] {
                assert_eq!(new[key], old[key], "{key} in {old}");
            }
        }
        for (student, code) in [("ada", 0), ("ben", 1)] {
            let folder = format!("class/{student}");
            for sealed in scratch.run(&["check", "rubric.sealed", &folder, "--format", "json"]).exits(code).lines() {
                let open = scratch.result(student, sealed["problem"].as_str().unwrap());
                assert_eq!(sealed["status"], open["status"], "{sealed}");
            }
        }
    }
}
