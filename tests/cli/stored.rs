//! Files that users keep must open in every later version. Those under tests/stored were written by the
//! version in their folder's name, and are never regenerated. tests/browser opens what the pages keep in a browser.

use crate::support::*;

fn copy_of(folder: &str) -> Scratch {
    let scratch = Scratch::new();
    files_in(project(&format!("tests/stored/{folder}"))).iter().for_each(|(path, bytes)| scratch.write(path, bytes));
    scratch
}

#[test]
fn version_1_files_still_work() {
    let scratch = copy_of("v1");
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
        let scratch = copy_of(&format!("v1-{homework}"));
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

/// Filled-in templates, printed steps as answers, a results folder with its pages, and the review's download.
#[test]
fn a_version_1_course_is_checked_and_graded_again() {
    let scratch = copy_of("v1-course");
    has(scratch.run(&["check", "rubric.sealed", "class/ada"]).exits(0).out, "5 of 5 right");
    has(scratch.run(&["check", "rubric.sealed", "class/ben"]).exits(1).out, "checks only the final DFA");
    scratch.run(&["verify", "results"]).exits(0);
    has(scratch.grade(&[]).exits(0).out, "No score changed");
    let run = scratch.grade(&["--overrides", "overrides.csv"]).exits(0);
    lacks(&run.err, "warning");
    assert_eq!(scratch.result("ben", "q2")["score"], 7);
    has(scratch.read("results/feedback/ben.txt"), "- =Show the rounds, \"P0\" first.");
}

#[test]
fn what_version_1_converted_still_means_the_same() {
    let scratch = copy_of("v1-converted");
    let paths: Vec<_> = files_in(scratch.path("")).into_iter().map(|(path, _)| path).collect();
    let converted: Vec<_> = paths.iter().filter_map(|path| Some((path, path.split_once("converted.")?.0))).collect();
    for (path, folder) in &converted {
        let original = paths.iter().find(|other| other.starts_with(&format!("{folder}original."))).unwrap();
        scratch.run(&["compare", path, original]).exits(0);
    }
    assert_eq!(converted.len(), 36);
}
