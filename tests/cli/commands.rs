//! `run`, `compare`, `convert`, `init` and `completions`.

use serde_json::json;

use crate::support::*;

#[test]
fn run_gives_a_line_for_each_word() {
    let scratch = Scratch::with_class(&[("right", RIGHT)]);
    let run = scratch.run(&["run", "class/right", "01", "", "10", "2"]).exits(0);
    assert_eq!(run.out.lines().map(|line| &line[..6]).collect::<Vec<_>>(), ["accept", "reject", "reject", "reject"]);
    has(&run.out, "a -0→ a -1→ b");
    has(scratch.run(&["run", "nothing", "0"]).exits(2).err, "cannot read nothing");
}

#[test]
fn run_reads_strictly_and_warns() {
    let scratch = Scratch::new();
    scratch.write("commas.jff", include_str!("../seeds/xml/jflap7.jff").replace("<read>1<", "<read>1,2<"));
    let run = scratch.run(&["run", "commas.jff", "1", "1,2"]).exits(0);
    assert_eq!(run.out.lines().map(|line| &line[..6]).collect::<Vec<_>>(), ["reject", "accept"]);
    has(&run.err, "commas.jff:7: the label \"1,2\" reads 3 symbols in a row");
}

#[test]
fn anything_but_covers_symbols_that_the_file_never_names() {
    let run = Scratch::new().run(&["run", &project("tests/seeds/tree/automatarium.ao"), "z1", "z"]).exits(0);
    assert_eq!(run.out.lines().map(|line| &line[..6]).collect::<Vec<_>>(), ["accept", "reject"]);
}

#[test]
fn compare_gives_the_mapping_or_the_evidence() {
    let scratch = Scratch::with_class(&[
        ("right", RIGHT),
        ("wrong", WRONG),
        ("twins", "  1 0\n-> x y z\nz y x\n* y y z"),
        ("a", "λ+a+aaa*"),
        ("b", "a*"),
        ("c", "b*"),
    ]);
    let same = scratch.run(&["compare", "class/twins", "class/right", "--json"]).exits(0).json();
    assert_eq!(
        same,
        json!({"equivalent": true, "counterexample": null, "repair": null, "mapping": {"{x,z}": "{a}", "{y}": "{b}"}})
    );
    let differing = scratch.run(&["compare", "class/wrong", "class/right", "--json"]).exits(1).json();
    assert_eq!(differing["counterexample"], json!({"word": ["1", "0"], "accepted_by": "submission"}));
    assert_eq!(differing["repair"]["edits"], json!([{"op": "redirect", "state": "b", "symbol": "0", "to": "a"}]));
    has(scratch.run(&["compare", "class/a", "class/b"]).exits(0).out, "Equivalent");
    assert_eq!(word(&scratch.run(&["compare", "class/b", "class/c", "--json"]).exits(1).json()["counterexample"]), "a");
}

#[test]
fn a_repair_may_add_states() {
    let scratch = Scratch::with_class(&[("one", "  a\n-> * new1 new1"), ("two", "(aa)*")]);
    let edits = json!([
        {"op": "add-state", "state": "new1'"},
        {"op": "redirect", "state": "new1", "symbol": "a", "to": "new1'"},
        {"op": "redirect", "state": "new1'", "symbol": "a", "to": "new1"},
    ]);
    assert_eq!(
        scratch.run(&["compare", "class/one", "class/two", "--json"]).exits(1).json()["repair"],
        json!({"edits": edits, "minimal": true})
    );
}

#[test]
fn convert_keeps_the_language_of_expressions_and_long_labels() {
    let scratch = Scratch::new();
    for source in ["tests/seeds/regex/textbook.regex", "tests/seeds/xml/jflap4.jff"].map(project) {
        for format in ["yaml", "json", "jff", "table", "dot", "tikz", "att"] {
            scratch.write("converted", scratch.run(&["convert", &source, "--to", format]).exits(0).out);
            scratch.run(&["compare", "converted", &source]).exits(0);
        }
    }
    scratch.write("coins.yaml", "start: a\naccept: [a]\ntransitions: {a: {coin: a}}");
    has(
        scratch.run(&["convert", "coins.yaml", "--to", "jff"]).exits(2).err,
        "\"coin\" cannot be written in this format",
    );
}

#[test]
fn init_writes_a_working_folder_and_replaces_nothing() {
    let scratch = Scratch::new();
    scratch.run(&["init", "new"]).exits(0);
    scratch.run(&["grade", "new/rubric.yaml", "new/submissions"]).exits(0);
    assert_eq!(
        scratch.results().iter().map(|result| result["status"].clone()).collect::<Vec<_>>(),
        ["correct", "incorrect"]
    );
    scratch.write("new/rubric.yaml", "mine");
    has(scratch.run(&["init", "new"]).exits(2).err, "exist already");
    scratch.run(&["init", "new", "--ci", "github,gitlab"]).exits(0);
    assert_eq!(scratch.read("new/rubric.yaml"), "mine");
    assert!(scratch.path("new/.gitlab-ci.yml").exists());
}

/// Runs each job's own shell commands, with the binary at a file address in place of a download.
#[cfg(target_os = "linux")]
#[test]
fn the_ci_jobs_check_a_rubric_or_a_students_answers() {
    let scratch = Scratch::new();
    scratch.run(&["init", ".", "--ci", "github,gitlab"]).exits(0);
    let parse = |path| serde_yaml::from_str::<serde_json::Value>(&scratch.read(path)).unwrap();
    let github = parse(".github/workflows/nerode.yml")["jobs"]["check"]["steps"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|step| step["run"].as_str().map(str::to_owned))
        .collect();
    let gitlab = parse(".gitlab-ci.yml")["nerode"]["script"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| step.as_str().unwrap().to_owned())
        .collect();
    scratch.write(".tmp/keep", "");
    let run_both = |code| {
        for script in [&github, &gitlab] as [&String; 2] {
            // A stand-in for curl, so that the tests need neither it nor a network.
            let script = format!("curl() {{ ln -sf \"$7\" \"$6\"; }}\n{script}");
            let mut command = scratch.command("bash", &["-ec", &script]);
            Run::of(
                command
                    .env("NERODE_URL", NERODE)
                    .env("RUNNER_TEMP", scratch.path(".tmp"))
                    .env("TMPDIR", scratch.path(".tmp")),
            )
            .exits(code);
        }
    };
    run_both(0);
    scratch.run(&["seal", "rubric.yaml", "--out", "rubric.sealed"]).exits(0);
    std::fs::remove_file(scratch.path("rubric.yaml")).unwrap();
    scratch.write("q1.txt", RIGHT);
    scratch.write("q2.txt", WRONG);
    run_both(1);
    has(scratch.read(".nerode-report.xml"), "failures=\"1\"");
    scratch.write("q2.txt", RIGHT);
    run_both(0);
}

#[test]
fn completions_know_the_commands_and_bad_usage_exits_2() {
    let scratch = Scratch::new();
    ["bash", "zsh", "fish", "powershell"]
        .iter()
        .for_each(|shell| has(scratch.run(&["completions", shell]).exits(0).out, "keep-unreachable"));
    has(scratch.run(&["grade", "rubric.yaml", "x", "--jobs", "0"]).exits(2).err, "--jobs");
    has(scratch.run(&["run", "x", "0", "--limit", "stats=5"]).exits(2).err, "did you mean \"states\"");
}
