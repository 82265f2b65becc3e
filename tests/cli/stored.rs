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
