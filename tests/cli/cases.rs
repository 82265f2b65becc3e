//! Grades each folder under tests/cases, and holds the outputs against its expected.json.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::support::*;

fn list<'v>(value: &'v Value, key: &str) -> impl Iterator<Item = &'v Value> {
    value[key].as_array().into_iter().flatten()
}

/// A zip's names, a folder's texts, or a file's text.
fn output(path: &Path) -> String {
    match path.extension().and_then(|ending| ending.to_str()) {
        Some("zip") => unzipped(path.into()).into_iter().map(|(name, _)| name + "\n").collect(),
        Some(_) => encoding_rs::UTF_8.decode(&std::fs::read(path).unwrap()).0.into_owned(),
        None => {
            let texts = files_in(path).into_iter().filter(|(name, _)| name.ends_with(".txt"));
            texts.map(|(_, bytes)| String::from_utf8(bytes).unwrap()).collect()
        }
    }
}

fn check_answer(wanted: &Value, scratch: &Scratch) {
    let of = |student: &Value| scratch.result(student.as_str().unwrap(), wanted["problem"].as_str().unwrap());
    let (result, score) = (of(&wanted["student"]), |result: &Value| result["score"].as_f64());
    if wanted["or_flagged"] == true && result["review"] == true {
        return;
    }
    let holds = |(key, value): (&String, &Value)| match key.as_str() {
        "score" => (value[0].as_f64()..=value[1].as_f64()).contains(&score(&result)),
        "above" => score(&result) > score(&of(value)),
        "not_above" => score(&result) <= score(&of(value)),
        "or_flagged" => true,
        _ => result[key] == *value,
    };
    assert!(wanted.as_object().unwrap().iter().all(holds), "wanted {wanted}\n{result:#}");
}

fn check_case(case: &Path) {
    println!("{}", case.display());
    let wanted: Value = serde_json::from_slice(&std::fs::read(case.join("expected.json")).unwrap()).unwrap();
    let args: Vec<_> = list(&wanted, "args").map(|arg| arg.as_str().unwrap()).collect();
    let scratch = Scratch::new();
    let mut command = Command::new(NERODE);
    command.current_dir(case).args(["grade", "rubric.yaml"]).args(if args.is_empty() { vec!["class"] } else { args });
    Run::of(command.arg("--out").arg(scratch.path("results"))).exits(wanted["exit"].as_i64().unwrap_or(0) as i32);
    list(&wanted, "answers").for_each(|answer| check_answer(answer, &scratch));
    for (student, total) in wanted["totals"].as_object().into_iter().flatten() {
        assert!(scratch.totals().contains(&format!("{student}={total}")), "{:?}", scratch.totals());
    }
    for check in list(&wanted, "outputs") {
        let text = output(&scratch.path("results").join(check["path"].as_str().unwrap()));
        assert!(!text.is_empty());
        list(check, "has").for_each(|part| has(&text, part.as_str().unwrap()));
        list(check, "lacks").for_each(|part| lacks(&text, part.as_str().unwrap()));
    }
}

fn check_all(folder: &str) {
    let cases: Vec<_> = std::fs::read_dir(project(&format!("tests/cases/{folder}"))).unwrap().collect();
    assert!(!cases.is_empty());
    cases.into_iter().for_each(|case| check_case(&case.unwrap().path()));
}

#[test]
fn no_score_is_wrong_without_a_flag() {
    check_all("flags");
}

#[test]
fn downloads_and_uploads_are_as_each_lms_has_them() {
    check_all("lms");
}

#[test]
fn near_misses_do_not_score_like_junk() {
    check_all("credit");
}

#[test]
fn ordinary_written_forms_are_read() {
    check_all("documents");
}
