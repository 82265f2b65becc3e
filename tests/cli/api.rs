//! The library's API, held to the results of the command line.

use nerode::{Rubric, Status};
use serde_json::json;

use crate::support::*;

type Files = Vec<(String, Vec<u8>)>;

fn files_in(folder: &str) -> Files {
    let entries = walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap);
    let file = |entry: walkdir::DirEntry| {
        let name = entry.path().strip_prefix(folder).unwrap().to_string_lossy().replace('\\', "/");
        (name, std::fs::read(entry.path()).unwrap())
    };
    entries.filter(|entry| entry.file_type().is_file()).map(file).collect()
}

fn named(files: &Files) -> Vec<(&str, &[u8])> {
    files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect()
}

#[test]
fn the_api_gives_each_sample_student_what_check_gives() {
    let path = project("rubrics/homework1.yaml");
    let rubric = Rubric::load(&std::fs::read(&path).unwrap(), &named(&files_in(&project("rubrics")))).unwrap();
    let mut compared = 0;
    for student in std::fs::read_dir(project("submissions-sample")).unwrap() {
        let folder = student.unwrap().path().to_string_lossy().into_owned();
        let report = rubric.check(&named(&files_in(&folder)));
        let lines = Scratch::new().run(&["check", &path, &folder, "--format", "json"]).lines();
        for (verdict, line) in report.verdicts.iter().zip(lines) {
            assert_eq!(
                json!([verdict.problem, verdict.status.name(), verdict.score, verdict.review, verdict.reason]),
                json!([line["problem"], line["status"], line["score"].as_f64(), line["review"], line["reason"]]),
            );
            assert!(verdict.status == Status::Missing || json!(verdict.messages) == line["messages"], "{line}");
            compared += 1;
        }
    }
    assert_eq!(compared, 56);
}

#[test]
fn a_stored_seal_loads_from_memory_and_every_file_is_accounted_for() {
    let rubric = Rubric::load(include_bytes!("../stored/v1/rubric.sealed"), &[]).unwrap();
    let report = rubric.check(&[("q2.txt", WRONG.as_bytes()), ("q1.txt", RIGHT.as_bytes()), ("cat.png", b"\x89PNG")]);
    let verdicts: Vec<_> = report.verdicts.iter().map(|verdict| (verdict.status, verdict.score)).collect();
    assert_eq!(verdicts, [(Status::Correct, 10.0), (Status::Incorrect, 0.0)]);
    assert_eq!(report.ungraded.iter().map(|file| &file.file).collect::<Vec<_>>(), ["cat.png"]);
}

#[test]
fn a_rubric_in_memory_never_reaches_the_disk() {
    let text = format!("problems: [{{id: q1, reference: '{}'}}]", project("rubrics/references/ends-in-010.yaml"));
    let error: Box<dyn std::error::Error + Send + Sync> = Rubric::load(text.as_bytes(), &[]).err().unwrap().into();
    has(&error, "rubric:1: ");
    has(&error, "no file of that name was given");
}
