use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::json;

use crate::support::*;

/// One edit from right, with a state whose name would act in a log, a page or XML.
const AWKWARD: &str =
    r###"{"start": "a", "accept": ["X"], "transitions": {"a": {"0": "a", "1": "X"}, "X": {"0": "X", "1": "X"}}}"###;

fn awkward_class() -> Scratch {
    Scratch::with_class(&[("q1.json", &AWKWARD.replace('X', r"<b>&%\n::x ##[y]|\u001b")), ("q2.txt", RIGHT)])
}

fn check(scratch: &Scratch, format: &str) -> Run {
    scratch.run(&["check", "rubric.yaml", "class", "--format", format]).exits(1)
}

#[test]
fn check_agrees_with_grade() {
    let scratch = Scratch::new();
    let rubric = project("rubrics/homework1.yaml");
    scratch.run(&["grade", &rubric, &project("submissions-sample"), "--no-reports"]).exits(0);
    for graded in scratch.results().chunks(4) {
        let run = scratch.run(&[
            "check",
            &rubric,
            &project(&format!("submissions-sample/{}", graded[0]["student"].as_str().unwrap())),
            "--format",
            "json",
        ]);
        assert_eq!(run.code, i32::from(graded.iter().any(|result| result["score"] != result["points"])));
        for (checked, graded) in run.lines().iter().zip(graded) {
            ["student", "problem", "status", "score", "counterexample", "review", "messages"]
                .iter()
                .for_each(|key| assert_eq!(checked[key], graded[key]));
        }
    }
}

#[test]
fn named_files_are_checked_alone_and_a_folder_must_be_whole() {
    let scratch = Scratch::with_class(&[("q1.txt", RIGHT), ("mine.txt", "  0 1\n-> a a x")]);
    let alone = scratch.run(&["check", "rubric.yaml", "class/q1.txt"]).exits(0);
    assert_eq!(
        alone.out,
        "class/q1.txt: ok: q1 is correct (10 / 10). Right language.\n\n1 of 1 right; no file given for q2\n"
    );
    has(scratch.run(&["check", "rubric.yaml", "class"]).exits(1).out, "error: q2 is missing");
    scratch.run(&["check", "rubric.yaml", "class", "--problem", "q1"]).exits(0);
    has(scratch.run(&["check", "rubric.yaml", "class/mine.txt"]).exits(2).err, "--problem");
    has(
        scratch.run(&["check", "rubric.yaml", "class/mine.txt", "--problem", "q2"]).exits(1).out,
        "class/mine.txt:2: error: on \"1\", \"a\" goes to \"x\"",
    );
    has(scratch.run(&["check", "rubric.yaml"]).exits(0).out, "the rubric is valid");
}

#[test]
fn a_reference_in_the_checked_folder_is_not_the_students_answer() {
    let scratch = Scratch::new();
    scratch.write("key/q1.txt", RIGHT);
    scratch.write("rubric.yaml", "problems: [{id: q1, points: 1, reference: key/q1.txt}]");
    has(scratch.run(&["check", "rubric.yaml", "."]).exits(1).out, "q1 is missing");
}

#[test]
fn each_feedback_level_shows_its_own_and_no_more() {
    let scratch = Scratch::with_class(&[("q1.txt", WRONG)]);
    for (level, shown) in LEVELS {
        scratch.write("rubric.yaml", RUBRIC.replace("points: 10", &format!("points: 10, feedback: {level}")));
        for format in ["text", "json", "github", "junit", "gradescope", "prairielearn"] {
            let out = check(&scratch, format).out;
            assert_eq!(
                ["should reject", "Hint:", "instead of b"].map(|part| out.contains(part)),
                shown,
                "{level} {out}"
            );
        }
        let line = &check(&scratch, "json").lines()[0];
        assert_eq!([line["counterexample"].is_object(), line["repair"].is_object()], [shown[0], shown[2]]);
    }
}

#[test]
fn github_gets_escaped_annotations_and_a_summary() {
    let scratch = awkward_class();
    std::fs::rename(scratch.path("class/q1.json"), scratch.path("class/q1, 100%.json")).unwrap();
    scratch.write("summary.md", "earlier\n");
    let run = Run::of(
        scratch
            .command(NERODE, &["check", "rubric.yaml", "class", "--format", "github"])
            .env("GITHUB_STEP_SUMMARY", "summary.md"),
    )
    .exits(1);
    let lines: Vec<_> = run.out.lines().collect();
    assert!(
        lines[0].starts_with("::error file=class/q1%2C 100%25.json,title=q1%3A incorrect::Wrong language"),
        "{}",
        lines[0]
    );
    has(lines[0], "%0AYour automaton accepts");
    assert!(
        lines[1].starts_with("::notice file=class/q2.txt") && !run.out.contains("##[") && !run.out.contains('\u{1b}')
    );
    assert!(lines.iter().all(|line| !line.starts_with("::x")));
    let summary = scratch.read("summary.md");
    assert!(summary.starts_with("earlier\n## Work: 1 of 2 right") && !summary.contains("<b>"));
    assert!(
        summary
            .lines()
            .filter(|line| line.starts_with('|'))
            .all(|line| line.replace("\\|", "").matches('|').count() == 4)
    );
}

#[test]
fn junit_is_well_formed_with_the_explanation_as_text() {
    let xml = check(&awkward_class(), "junit").out;
    let (mut reader, mut tags) = (quick_xml::Reader::from_str(&xml), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            quick_xml::events::Event::Start(tag) => tags.push(tag.name().0.to_owned()),
            quick_xml::events::Event::Eof => break,
            _ => {}
        }
    }
    assert_eq!(tags, ["testsuites", "testsuite", "testcase", "failure", "testcase", "system-out"]);
    has(&xml, ">q1: 6.62 / 10\n");
    lacks(&xml, "\u{1b}");
}

#[test]
fn gradescope_and_prairielearn_get_their_own_scales() {
    let scratch = awkward_class();
    let gradescope = check(&scratch, "gradescope").json();
    assert_eq!((&gradescope["score"], &gradescope["output_format"]), (&json!(16.62), &json!("text")));
    assert_eq!(
        ["number", "status", "max_score", "output_format"].map(|key| gradescope["tests"][0][key].clone()),
        [json!("1"), json!("failed"), json!(10), json!("text")]
    );
    let prairielearn = check(&scratch, "prairielearn").json();
    assert_eq!((&prairielearn["score"], &prairielearn["tests"][1]["max_points"]), (&json!(0.831), &json!(10)));
    let unreadable = check(&Scratch::with_class(&[("q1.pdf", "%PDF-1.4")]), "prairielearn").json();
    assert_eq!(unreadable["gradable"], false);
    has(&unreadable["format_errors"][0], "a PDF");
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn the_autograder_zip_runs_in_gradescopes_layout() {
    let scratch = Scratch::new();
    scratch.write("course/keys/q1.txt", RIGHT);
    scratch.write("course/week 1/it's.yaml", "problems: [{id: q1, points: 10, reference: ../keys/q1.txt}]");
    // Packing a whole debug binary is slow, so its head is packed and a script that starts it is put in its place.
    let program = std::fs::read(NERODE).unwrap();
    scratch.write("head", &program[..4096]);
    scratch.run(&["gradescope", "course/week 1/it's.yaml", "--binary", "head"]).exits(0);
    for (name, bytes) in unzipped(scratch.path("autograder.zip")) {
        assert!(name != "nerode" || bytes == program[..4096]);
        scratch.write(
            &format!("autograder/source/{name}"),
            if name == "nerode" { format!("#!/bin/sh\nexec '{NERODE}' \"$@\"\n").into_bytes() } else { bytes },
        );
    }
    std::fs::remove_dir_all(scratch.path("course")).unwrap();
    scratch.write("autograder/submission/mine.txt", WRONG);
    let script = |path: &str| Run::of(scratch.command("bash", &[path]).current_dir(scratch.path("autograder")));
    script("source/setup.sh").exits(0);
    script("source/run_autograder").exits(0);
    has(scratch.read("autograder/results/results.json"), "\"score\":6.62");
    scratch.write("autograder/source/course/keys/q1.txt", "");
    script("source/run_autograder").exits(2);
    assert!(!scratch.path("autograder/results/results.json").exists(), "a broken grader gives no score");
    has(
        scratch.run(&["gradescope", "rubric.yaml", "--binary", "rubric.yaml"]).exits(2).err,
        "not a program for x86-64 Linux",
    );
}

#[test]
fn watch_checks_again_on_save() {
    let scratch = Scratch::with_class(&[("q1.txt", WRONG)]);
    let mut child = scratch
        .command(NERODE, &["check", "rubric.yaml", "class/q1.txt", "--watch"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let (sender, lines) = std::sync::mpsc::channel();
    let output = BufReader::new(child.stdout.take().unwrap());
    std::thread::spawn(move || output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
    let sees = |part: &str| {
        std::iter::from_fn(|| lines.recv_timeout(std::time::Duration::from_secs(20)).ok())
            .any(|line| line.contains(part))
    };
    let before = sees("0 of 1 right");
    scratch.write("class/q1.txt", format!("{RIGHT}\n"));
    let after = sees("1 of 1 right");
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(before && after);
}

#[test]
fn an_expression_s_hint_is_underlined_and_its_repair_spelled_at_their_levels() {
    for (level, [shows_word, shows_hint, shows_repair]) in LEVELS {
        let scratch = Scratch::with_class(&[("ada/q1.txt", "q1: (0 + 1)* 0 1 1\n")]);
        scratch.write(
            "rubric.yaml",
            format!("problems: [{{id: q1, points: 10, kind: regex, regex: (0+1)*010, feedback: {level}}}]"),
        );
        let run = scratch.run(&["check", "rubric.yaml", "class/ada"]).exits(1);
        scratch.grade(&[]).exits(0);
        let page = scratch.read("results/feedback/ada.html");
        let marks = [
            (shows_word, r#""(0 + 1)*" matches the empty word, "0" matches "0""#, "Wrongly matched"),
            (shows_hint || shows_repair, "  | (0 + 1)* 0 1 1\n  |              ^\n", "0 1 <mark>1</mark>"),
            (shows_hint, r#"look again at "1" (character 18)"#, "(character 18)"),
            (shows_repair, "That gives: (0 + 1)* 0 1 0", "That gives"),
        ];
        for (is_shown, in_text, on_page) in marks {
            assert_eq!(
                [run.out.contains(in_text), page.contains(on_page)],
                [is_shown; 2],
                "{level}: {in_text}\n{}",
                run.out
            );
        }
        assert_eq!(
            scratch.result("ada", "q1")["repair"],
            json!({
                "edits": [{"op": "replace", "at": 12, "was": " 1", "text": " 0", "cost": 1}],
                "minimal": true,
                "expression": "(0 + 1)* 0 1 0"
            })
        );
    }
}
