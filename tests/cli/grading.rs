use serde_json::json;

use crate::support::*;

fn grade_sample(scratch: &Scratch, flags: &[&str]) -> Run {
    scratch
        .run(&[&["grade", &project("rubrics/homework1.yaml"), &project("submissions-sample")], flags].concat())
        .exits(0)
}

#[test]
fn the_sample_class_has_each_kind_of_outcome() {
    let scratch = Scratch::new();
    let run = grade_sample(&scratch, &[]);
    let results = scratch.results();
    let row = |answers: &[serde_json::Value]| {
        let cells = answers.iter().map(|answer| {
            format!(
                " {}{} {}",
                answer["status"].as_str().unwrap(),
                if answer["review"] == true { "!" } else { "" },
                answer["score"]
            )
        });
        answers[0]["student"].as_str().unwrap().replace(" Sample", ":") + &cells.collect::<Vec<_>>().join(",")
    };
    let expected = [
        "Ada: correct 10, correct 10, correct 5, correct 10",
        "Ben: incorrect 8.11, incorrect 7.4, incorrect 4.01, correct 8.33",
        "Cleo: incorrect 8.11, correct 10, correct 5, correct 10",
        "Dev: correct 5, correct! 10, incorrect 4.06, correct 10",
        "Eli: invalid! 0, correct 10, invalid! 0, missing 0",
        "Fay: ambiguous! 0, correct 7.5, correct 5, incorrect 5.83",
        "Gus: invalid! 0, invalid! 0, incorrect 4.06, missing! 0",
        "Hana: correct 10, correct 10, correct! 5, correct 10",
        "Ivo: incorrect 6.4, incorrect 0.64, missing! 0, correct! 3.34",
        "Jun: incorrect 5.49, correct 10, incorrect 4, correct 10",
        "Kim: incorrect 8.11, correct 10, correct 5, correct 10",
        "Lea: correct 10, correct 10, correct 5, correct 10",
        "Max: correct 10, correct 10, incorrect 3.67, correct 10",
        "Zoë: correct 10, correct 10, correct 5, correct 10",
    ];
    assert_eq!(results.chunks(4).map(row).collect::<Vec<_>>(), expected);
    let ben = scratch.result("Ben Sample", "q1");
    assert_eq!(ben["file"], "Ben Sample/Sample_HW1_Q01.jff");
    assert_eq!(ben["counterexample"], json!({"word": ["0", "1", "0", "1", "0"], "accepted_by": "reference"}));
    assert_eq!(
        ben["repair"],
        json!({"edits": [{"op": "redirect", "state": "q3", "symbol": "1", "to": "q2"}], "minimal": true})
    );
    has(said(&ben), "q0 -0→ q1 -1→ q2 -0→ q3 -1→ q0 -0→ q1");
    has(said(&scratch.result("Dev Sample", "q1")), "state q0 has 2 moves on \"0\"");
    let both_ways = scratch.result("Ivo Sample", "q1");
    assert_eq!([word(&both_ways["counterexample"]), word(&both_ways["other_counterexample"])], ["", "010"]);
    assert_eq!(scratch.column("mistakes.csv", "students")[0], "Ben Sample | Cleo Sample | Kim Sample");
    has(&run.out, "Ivo Sample/last one.regex: it is a right answer to q3");
    has(&run.err, "a folder per student, 14 submissions");
    // What the manual shows is what the command prints.
    let manual = std::fs::read_to_string(project("docs/grading.md")).unwrap();
    run.out.lines().take(7).for_each(|line| has(&manual, line));
}

#[test]
fn outputs_are_byte_identical_for_any_jobs() {
    let scratch = Scratch::new();
    let outputs = ["1", "2", "7"].map(|jobs| {
        grade_sample(&scratch, &["--jobs", jobs, "--out", jobs, "--shared-origin"]);
        files_in(scratch.path(jobs))
    });
    assert!(outputs[0].len() > 30 && outputs[0] == outputs[1] && outputs[0] == outputs[2]);
}

#[test]
fn a_bad_rubric_stops_everything_and_names_each_line() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", RIGHT)]);
    scratch.write("commas.jff", include_str!("../seeds/xml/jflap7.jff").replace("<read>0<", "<read>0,1<"));
    let rubric = "problems:
  - {id: q1, pionts: 1, regex: a}
  - {id: q2, points: 1, reference: gone.jff}
  - {id: q3, points: 1, regex: a*, examples: {reject: [aa]}}
  - {id: q4, points: 1, regex: aaa, max_states: 2}
  - {id: q5, points: 1, regex: ab, alphabet: [a]}
  - {id: Q05, points: -1, regex: a, kind: lba}
  - {id: q7, points: 1, reference: commas.jff}
  - {id: q8, points: 1, regex: 'a+b|c'}";
    scratch.write("rubric.yaml", rubric);
    let run = scratch.grade(&[]).exits(2);
    for cause in [
        "rubric.yaml:2: unknown key \"pionts\"; did you mean \"points\"?",
        "rubric.yaml:3: gone.jff: cannot read",
        "rubric.yaml:4: the reference accepts \"aa\"",
        "rubric.yaml:5: max_states is 2, but the smallest DFA for this language has 4 states",
        "rubric.yaml:6: the expression has \"b\", outside the alphabet",
        "rubric.yaml:7: the ids \"q5\" and \"Q05\" would match the same files",
        "rubric.yaml:7: \"points\" takes a number",
        "rubric.yaml:7: \"kind\" takes dfa, nfa, regex, minimize,",
        "rubric.yaml:8: commas.jff:6: the label \"0,1\" reads 3 symbols in a row",
        "rubric.yaml:9: this expression has both | and +",
    ] {
        has(&run.err, cause);
    }
    assert!(run.out.is_empty() && !scratch.path("results").exists());
}

#[test]
fn symbols_are_text_and_the_rubric_orders_them() {
    let scratch =
        Scratch::with_class(&[("ada/q1.yaml", "start: s\naccept: [t]\ntransitions: {s: {01: t, 1: t, 1.0: t}}")]);
    scratch.write("rubric.yaml", "PROBLEMS: [{ID: 01, Points: 1, alphabet: [1.0, 1, 01], regex: '01 01'}]");
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.result("ada", "01")["counterexample"]["word"], json!(["1.0"]));
}

#[test]
fn requirements_cost_their_deductions() {
    let scratch = Scratch::with_class(&[
        ("partial/q1.txt", "  0 1\n-> a - b\n* b - b"),
        ("padded/q1.txt", "  0 1\n-> a d b\n* b d c\n* c d b\nd d d"),
        ("spare/q1.txt", "  0 1\n-> a d b\n* b d b\nd d d\nx x x"),
        ("forked/q1.txt", "  0 1\n-> a - {a,b}\n* b - -"),
        ("typed/q1.regex", "1*1"),
    ]);
    let rubric =
        "problems: [{id: q1, points: 10, alphabet: [0, 1], regex: 11*, require: [complete, minimal], max_states: 3 }]";
    scratch.write("rubric.yaml", rubric);
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.totals(), ["forked=5", "padded=5", "partial=9", "spare=5", "typed=5"]);
    assert!(scratch.results().iter().all(|result| result["status"] == "correct"));
    has(said(&scratch.result("padded", "q1")), "1 state too many. Hint: look again at b.");
    has(said(&scratch.result("partial", "q1")), "no move from a on \"0\" and from b on \"0\"");
    scratch.write(
        "rubric.yaml",
        rubric.replace(" }", ", deductions: {kind: 100%, complete: 3, minimal: 0, max_states: 1.5} }"),
    );
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.totals(), ["forked=0", "padded=8.5", "partial=7", "spare=8.5", "typed=0"]);
}

#[test]
fn files_that_disagree_are_left_to_a_person() {
    let scratch = Scratch::with_class(&[
        ("agree/q1.txt", WRONG),
        ("agree/old/Q1 (1).txt", &WRONG.replace('b', "c")),
        ("differ/q1.txt", RIGHT),
        ("differ/q1-1.txt", WRONG),
        ("broken/q1.txt", RIGHT),
        ("broken/q1.jff", "<structure>"),
        ("extras/q1.txt", RIGHT),
        ("extras/q1.pdf", "%PDF-1.4"),
        ("extras/q1 notes.txt", "Here is my answer to the first question."),
        ("longer/q10.txt", RIGHT),
        ("longer/q1b.txt", RIGHT),
    ]);
    scratch.grade(&[]).exits(0);
    let statuses = ["agree", "differ", "broken", "extras", "longer"]
        .map(|student| scratch.result(student, "q1")["status"].clone());
    assert_eq!(statuses, ["incorrect", "ambiguous", "ambiguous", "correct", "missing"]);
    let listed = "agree/q1.txt, broken/q1.jff, broken/q1.txt, differ/q1-1.txt, differ/q1.txt, extras/q1 notes.txt, \
                  extras/q1.pdf, longer/q10.txt, longer/q1b.txt";
    assert_eq!(scratch.column("unmatched.csv", "file").join(", "), listed);
}

#[test]
fn with_one_problem_the_one_answer_is_taken_and_patterns_replace_ids() {
    let scratch = Scratch::with_class(&[
        ("ada/mine.txt", RIGHT),
        ("ada/README.md", "# My homework\nIt was hard but fun."),
        ("ada/photo.pdf", "%PDF-1.4"),
        ("ben/first.txt", RIGHT),
        ("ben/Part1.txt", WRONG),
    ]);
    scratch.write("rubric.yaml", "problems: [{id: q1, points: 1, regex: (0+1)*1 }]");
    scratch.grade(&[]).exits(0);
    assert_eq!(
        [&scratch.result("ada", "q1")["file"], &scratch.result("ben", "q1")["status"]],
        ["ada/mine.txt", "ambiguous"]
    );
    scratch.write("rubric.yaml", scratch.read("rubric.yaml").replace(" }", ", files: '*part1*' }"));
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.result("ben", "q1")["file"], "ben/Part1.txt");
}

#[test]
fn the_other_reading_is_named_when_it_would_be_right() {
    let letters = RIGHT.replace("0 1", "x y");
    let side_by_side = r#"<structure><type>fa</type><state id="0"><initial/></state><state id="1"><final/></state>
        <transition><from>0</from><to>0</to><read>01</read></transition><transition><from>0</from><to>1</to><read>1</read></transition></structure>"#;
    let scratch = Scratch::with_class(&[
        ("ada/q1.regex", "(0*1)+0*1|1|00*1"),
        ("ada/q2.txt", &letters),
        ("ben/q1.jff", side_by_side),
    ]);
    scratch.grade(&[]).exits(0);
    for (student, problem, expected) in [
        ("ada", "q1", "if + meant \"one or more\""),
        ("ada", "q2", "with \"0\" for \"x\""),
        ("ben", "q1", "meant \"a or b\""),
    ] {
        let result = scratch.result(student, problem);
        assert_eq!((&result["status"], &result["review"]), (&json!("incorrect"), &json!(true)));
        has(said(&result), expected);
    }
}

#[test]
fn a_spreadsheet_shows_text_as_text() {
    let accepts_0011 = "  0 1\n-> a b x\nb c x\nc y d\nd y e\ne y x\n* x y x\ny y x".replace("\nd y e", "\n* d y e");
    let scratch = Scratch::with_class(&[
        ("=SUM(1)/q1.txt", &accepts_0011),
        ("0011/q1.txt", "  0 1\n-> * a a a"),
        ("Zoe\u{308}/@q1.txt", "junk"),
    ]);
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.column("gradebook.csv", "student"), ["'0011", "'=SUM(1)", "Zoë"]);
    assert_eq!(scratch.column("details.csv", "counterexample")[..3], ["ε", "", "\"0011\""]);
    for file in ["gradebook.csv", "details.csv", "mistakes.csv"] {
        let text = scratch.read(&format!("results/{file}"));
        assert!(text.starts_with('\u{feff}'));
        let cells = csv::Reader::from_reader(text.as_bytes())
            .into_records()
            .flat_map(|row| row.unwrap().iter().map(str::to_owned).collect::<Vec<_>>());
        cells.for_each(|cell| assert!(!cell.starts_with(['=', '+', '-', '@']), "{cell}"));
    }
}

#[test]
fn a_regrade_tells_who_changed_and_keeps_an_edited_gradebook() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", RIGHT), ("ben/q1.txt", RIGHT)]);
    lacks(scratch.grade(&[]).exits(0).out, "last run");
    has(scratch.grade(&[]).out, "No score changed");
    for round in 1..=2 {
        let edited = scratch.read("results/gradebook.csv") + &format!("my own note {round}");
        scratch.write("results/gradebook.csv", &edited);
        has(scratch.grade(&[]).exits(0).err, &format!("gradebook.edited-{round}.csv"));
        assert_eq!(scratch.read(&format!("results/gradebook.edited-{round}.csv")), edited);
        lacks(scratch.read("results/gradebook.csv"), "my own note");
    }
    scratch.write("class/ben/q2.txt", RIGHT);
    let run = scratch.grade(&[]);
    has(&run.out, "ben: q2 0 → 10, total 10 → 20");
    lacks(&run.out, "ada:");
    lacks(&run.err, "edited");
    std::fs::remove_dir_all(scratch.path("class/ben")).unwrap();
    has(scratch.grade(&[]).out, "no longer there: ben");
}

#[test]
fn a_popular_wrong_language_casts_doubt_on_the_reference() {
    let scratch =
        Scratch::with_class(&[("a/q1.txt", WRONG), ("b/q1.txt", WRONG), ("c/q1.txt", RIGHT), ("c/q2.txt", WRONG)]);
    let run = scratch.grade(&[]).exits(0);
    has(&run.err, "the reference for q1 may be wrong: 2 students share one other language");
    has(&run.err, "they accept \"10\" and the reference rejects it");
    lacks(&run.err, "q2");
}

#[test]
fn repairs_are_searched_for_only_when_something_needs_them() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", WRONG)]);
    for (settings, flags, searched) in [
        ("auto", &["--no-reports"][..], true),
        ("none", &["--no-reports"], false),
        ("none", &[], true),
        ("none, feedback: verdict", &[], false),
    ] {
        scratch.write("rubric.yaml", RUBRIC.replace("points: 10", &format!("points: 10, partial_credit: {settings}")));
        scratch.grade(flags).exits(0);
        assert_eq!(scratch.result("ada", "q1")["repair"].is_object(), searched, "{settings} {flags:?}");
    }
}
