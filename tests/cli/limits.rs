//! No file stops a run, and none that is past a limit looks like a wrong answer.

use crate::support::*;

fn jflap(body: &str) -> String {
    format!("<structure><type>fa</type><state id=\"0\"><initial/><final/></state>{body}</structure>")
}

/// Each file, and the limit that its message must name.
pub fn past_the_limits() -> Vec<(String, &'static str)> {
    let aliases: String =
        (1..12).map(|level| format!("k{level}: &a{level} [{}]\n", format!("*a{},", level - 1).repeat(9))).collect();
    let definitions: String = (1..60).map(|level| format!("D{level} = D{0} D{0};\n", level - 1)).collect();
    let arrow = |label: &str| format!("<transition><from>0</from><to>0</to><read>{label}</read></transition>");
    let nodes: String = (0..3000).map(|node| format!("n{node} ")).collect();
    vec![
        (jflap(&" ".repeat(2_000_000)), "file_bytes"),
        (jflap(&"<a>".repeat(200_000)), "nesting"),
        (format!("transitions: {}", "[".repeat(100_000)), "nesting"),
        (format!("{{\"transitions\": {}", "[".repeat(100_000)), "nesting"),
        (format!("digraph {}", "{".repeat(100_000)), "nesting"),
        (format!("{}0*", "(".repeat(10_000)), "nesting"),
        (format!("0{}", "*".repeat(10_000)), "nesting"),
        (format!("transitions: &a0 [x]\n{aliases}"), "aliases"),
        (jflap(&(1..=10_000).map(|id| format!("<state id=\"{id}\"/>")).collect::<String>()), "states"),
        (format!("0 1\n-> a a a\n{}", "b a a\n".repeat(300_000)), "states"),
        (jflap(&arrow("[\u{100}-\u{2000}]")), "alphabet"),
        ("[\u{100}-\u{10ffff}]*".into(), "alphabet"),
        ("0*1".repeat(10_000), "expression_length"),
        ("0{99999999999999999999999}*".into(), "repeat"),
        ("(((0+1){999}){999}){999}".into(), "dfa_states"),
        ("(0+1)*1(0+1){40}".into(), "dfa_states"),
        (format!("D0 = 0|1;\n{definitions}D59*"), "dfa_states"),
        (jflap(&arrow(&"01".repeat(500_000))), "dfa_states"),
        (format!("digraph {{ edge [label=\"{}\"]; {} }}", "0,".repeat(4000), "a->a;".repeat(1000)), "file_bytes"),
        (format!("digraph {{ {{{nodes}}} -> {{{nodes}}} [label=0] }}"), "dfa_states"),
    ]
}

fn grade_under_the_cap(scratch: &Scratch) {
    let capped = format!(
        "{} exec '{NERODE}' grade rubric.yaml class --jobs 2",
        if cfg!(target_os = "linux") { "ulimit -v 1048576;" } else { "" }
    );
    if cfg!(unix) { Run::of(&mut scratch.command("sh", &["-c", &capped])) } else { scratch.grade(&[]) }.exits(0);
}

#[test]
fn costly_grammars_and_machines_stay_within_their_limits() {
    let each =
        |count: usize, line: &dyn Fn(usize) -> String| (0..count).map(|number| line(number) + "\n").collect::<String>();
    let everything =
        each(1500, &|n| format!("A{n}x -> a A{0}x | b A{0}x | A{0}x A{1}x", (n + 1) % 1500, (7 * n + 3) % 1500));
    let pushes = each(4800, &|n| format!("q{} -> q{}: ε, {} → ABABAB", n % 70, n / 70, ["A", "B"][n % 2]));
    let branches = "start: q\naccept: f\nq -> q: a, b, _ → a, R\nq -> q: a, b, _ → b, R\nq -> q: a, b → L";
    // Each kind of problem, an answer, and the limit that stops it. Without one, the answer is graded.
    let cases = [
        ("cfg", "S -> a\n".repeat(6000), "rules"),
        ("cfg", format!("S -> {}a", "(".repeat(5000)), "nesting"),
        ("cfg", each(60, &|n| format!("A{n}x -> A{0}x A{0}x", n + 1)) + "A60x -> a", ""),
        ("cfg", format!("{everything}A0x -> ε"), ""),
        (
            "pda",
            format!(
                "start: q0\naccept: q1\nq0 -> q0: a, ε → A\nq0 -> q1: b, A → ε\n{pushes}{}",
                each(70, &|n| format!("q{n} -> q{0}: a, B → ε\nq{n} -> q{0}: a, A → ε", (n + 1) % 70))
            ),
            "rules",
        ),
        ("pda", "q0 -> q0: a, Z → AZ\n".repeat(6000), "rules"),
        ("tm", "q0 -> q0: a → R\n".repeat(6000), "rules"),
        ("tm", branches.into(), "steps"),
        ("mealy", each(4900, &|n| format!("q{n} -> q{}: a/{n}", n + 1)), "dfa_states"),
    ];
    for (kind, answer, limit) in cases {
        let key = if kind == "mealy" { "reference: 'p -> p: a, b / 0'" } else { "alphabet: [a, b], language: a^n b^n" };
        let scratch = crate::problem::class(&format!("kind: {kind}, {key}"), &[&answer]);
        grade_under_the_cap(&scratch);
        let result = &scratch.results()[0];
        assert_eq!(result["status"], if limit.is_empty() { "incorrect" } else { "invalid" }, "{result}");
        has(said(result), if limit.is_empty() { "is in the language" } else { limit });
    }
}

#[test]
fn past_a_limit_the_answer_is_invalid_and_the_class_goes_on() {
    let scratch = Scratch::with_class(&[("fine/q1.txt", RIGHT)]);
    let cases = past_the_limits();
    cases.iter().enumerate().for_each(|(number, (text, _))| scratch.write(&format!("class/{number}/q1"), text));
    (0..=5000).for_each(|number| scratch.write(&format!("class/many/q1 {number}"), ""));
    grade_under_the_cap(&scratch);
    for (student, limit) in cases
        .iter()
        .enumerate()
        .map(|(number, (_, limit))| (number.to_string(), *limit))
        .chain([("many".into(), "files")])
    {
        let result = scratch.result(&student, "q1");
        assert_eq!(
            (&result["status"], &result["review"], &result["counterexample"]),
            (&"invalid".into(), &true.into(), &serde_json::Value::Null),
            "{result:#}"
        );
        has(said(&result), &format!("--limit {limit}=N"));
    }
    assert_eq!(scratch.result("fine", "q1")["status"], "correct");
}

#[test]
fn a_limit_can_be_changed_in_the_rubric_or_on_the_command_line() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", RIGHT)]);
    scratch.write("rubric.yaml", format!("{RUBRIC}limits: {{states: 1}}"));
    for (flags, status) in [(&[][..], "invalid"), (&["--limit", "states=2"], "correct")] {
        scratch.grade(flags).exits(0);
        assert_eq!(scratch.result("ada", "q1")["status"], status);
    }
}

#[test]
fn the_deepest_nesting_that_can_be_allowed_fits_the_stack() {
    let deep = format!("{}1{}", "(0+0".repeat(499), ")*".repeat(499));
    let scratch = Scratch::with_class(&[
        ("ada/q1.regex", &deep),
        ("ada/q2.dot", &format!("digraph {}{}", "{".repeat(500), "}".repeat(500))),
    ]);
    scratch.grade(&["--limit", "nesting=500"]).exits(0);
    assert_eq!(scratch.result("ada", "q1")["status"], "incorrect");
    has(said(&scratch.result("ada", "q2")), "no states");
}

#[test]
fn past_the_repair_bound_the_best_repair_is_given_unproven() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", "0 1\n-> * a b c\nb c a\n* c a a")]);
    for (work, minimal) in [("repair_work=1", false), ("repair_work=100000", true)] {
        scratch.grade(&["--limit", work]).exits(0);
        let result = scratch.result("ada", "q1");
        assert_eq!((&result["status"], &result["repair"]["minimal"]), (&"incorrect".into(), &minimal.into()));
    }
}

#[cfg(unix)]
#[test]
fn links_out_pipes_and_devices_get_a_row() {
    use std::os::unix::fs::symlink;
    let scratch = Scratch::with_class(&[
        ("fine/mine/answer", RIGHT),
        ("copier/x", ""),
        ("device/x", ""),
        ("pipe/x", ""),
        ("loop/x", ""),
        ("gone/x", ""),
    ]);
    scratch.write("outside/q1.txt", RIGHT);
    let links = [
        ("mine/answer", "fine/q1.txt"),
        ("../fine/mine/answer", "copier/q1.txt"),
        ("/dev/null", "device/q1.txt"),
        (".", "loop/again"),
        ("nowhere", "gone/q1.txt"),
        ("../outside", "linked"),
    ];
    links.iter().for_each(|(target, link)| symlink(target, scratch.path(&format!("class/{link}"))).unwrap());
    Run::of(&mut scratch.command("mkfifo", &["class/pipe/q1.txt"])).exits(0);
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.result("fine", "q1")["status"], "correct");
    for student in ["copier", "device", "pipe", "loop", "gone", "linked"] {
        let result = scratch.result(student, "q1");
        assert_eq!((&result["status"], &result["review"]), (&"invalid".into(), &true.into()), "{student}");
        has(said(&result), if student == "pipe" { "a pipe" } else { "a link" });
    }
}

#[cfg(unix)]
#[test]
fn an_unreadable_file_or_folder_gets_a_row() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;
    let scratch = Scratch::with_class(&[("file/q1.txt", RIGHT), ("folder/inner/q1.txt", RIGHT)]);
    let set_mode =
        |path: &str, mode| std::fs::set_permissions(scratch.path(path), std::fs::Permissions::from_mode(mode)).unwrap();
    [("", 0o777), ("class/file/q1.txt", 0), ("class/folder/inner", 0)]
        .iter()
        .for_each(|(path, mode)| set_mode(path, *mode));
    // Root can read anything, so then a copy of the binary runs as a user without rights.
    let is_root = std::fs::metadata(scratch.path("")).unwrap().uid() == 0;
    Run::of(&mut scratch.command("cp", &[NERODE, "nerode"])).exits(0);
    let mut command = scratch.command(scratch.path("nerode").to_str().unwrap(), &["grade", "rubric.yaml", "class"]);
    let run = Run::of(if is_root { command.uid(65534).gid(65534) } else { &mut command });
    set_mode("class/folder/inner", 0o755);
    run.exits(0);
    for student in ["file", "folder"] {
        assert_eq!(scratch.result(student, "q1")["status"], "invalid");
        has(said(&scratch.result(student, "q1")), &format!("the {student} cannot be read"));
    }
}

#[cfg(unix)]
#[test]
fn escape_codes_are_not_passed_on() {
    let answer = r#"{"start": "\u001b[2J\u009b", "accept": [], "transitions": {"\u001b[2J\u009b": {"\u001b]0;x\u0007": "\u001b[2J\u009b"}}}"#;
    let file = "class/\u{1b}[31m\u{9b}/q1\u{1b}[0m.json";
    let scratch = Scratch::with_class(&[("ada/\u{1b}[5m", "x")]);
    scratch.write(file, answer);
    let commands: [&[&str]; 7] = [
        &["grade", "rubric.yaml", "class"],
        &["check", "rubric.yaml", file],
        &["check", "rubric.yaml", file, "--format", "json"],
        &["minimize", file, "--steps", "rows"],
        &["run", file, "", "\u{1b}"],
        &["compare", file, file],
        &["convert", file, "--to", "table"],
    ];
    let printed = commands.map(|args| scratch.run(args)).map(|run| run.out + &run.err);
    let written = files_in(scratch.path("results")).into_iter().map(|(_, bytes)| String::from_utf8(bytes).unwrap());
    printed
        .into_iter()
        .chain(written)
        .for_each(|text| assert!(!text.contains(['\u{1b}', '\u{9b}', '\u{7}']), "{text:?}"));
}

/// Each of these took the square of its lines, since every line was tried as the header of all the rest.
#[test]
fn many_lines_that_look_like_rows_are_read_in_one_pass() {
    let scratch = Scratch::new();
    scratch.write("rubric.yaml", "problems: [{id: q1, points: 1, kind: pda, reference: 'S -> aSb | ab', up_to: 4}]");
    let started = std::time::Instant::now();
    for lines in ["10\t11\ta\n", "|---|---|\n", "| q | a |\n| p | r |\n| p | r | s |\n"] {
        scratch.write("q1.txt", lines.repeat(20_000));
        has(scratch.run(&["check", "rubric.yaml", "q1.txt"]).exits(1).out, "q1 is invalid");
    }
    assert!(started.elapsed().as_secs() < 60, "{:?}", started.elapsed());
}
