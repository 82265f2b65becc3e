use crate::support::*;

const FLAGS: &[&str] = &["--overrides", "mine.csv"];

fn class() -> Scratch {
    let scratch = Scratch::with_class(&[
        ("ada/q1.txt", WRONG),
        ("ben/q1.txt", &WRONG.replace('a', "x")),
        ("007/q1.pdf", "%PDF-1.4"),
        ("dev/q1.txt", RIGHT),
    ]);
    scratch.grade(&[]).exits(0);
    scratch
}

#[test]
fn a_students_row_wins_over_their_groups_and_both_survive_regrading() {
    let scratch = class();
    let mistake = &scratch.column("mistakes.csv", "mistake")[0];
    let sheet = format!(
        "My decisions\n\nStudent;Problem;Mistake;Score;Comment;Who\n\
         ;q1;{mistake};25%;See page 12.;me\nBEN;Q01;;7,5;;me\n7;q1;;9;=Read by eye;\n"
    );
    scratch.write("mine.csv", &sheet);
    for _ in 0..2 {
        lacks(scratch.grade(FLAGS).exits(0).err, "has changed");
        assert_eq!(scratch.totals(), ["'007=9", "ada=2.5", "ben=7.5", "dev=10"]);
    }
    has(scratch.read("results/feedback/ben.txt"), "See page 12.");
    assert_eq!(scratch.result("007", "q1")["review"], false);
    assert!(scratch.column("details.csv", "messages")[0].starts_with("'=Read by eye"));
    assert_eq!(scratch.read("mine.csv"), sheet);
}

#[test]
fn a_changed_answer_is_warned_of_until_the_row_is_confirmed() {
    for graded_in_between in [true, false] {
        let scratch = class();
        scratch.write("mine.csv", "student,problem,score\nada,q1,4\n");
        if graded_in_between {
            scratch.grade(FLAGS).exits(0);
        }
        scratch.write("class/ada/q1.txt", RIGHT);
        for _ in 0..2 {
            has(scratch.grade(FLAGS).exits(0).err, "mine.csv:2: the answer has changed");
            assert_eq!(
                (&scratch.result("ada", "q1")["score"], &scratch.result("ada", "q1")["review"]),
                (&4.into(), &true.into())
            );
        }
        scratch.write(
            "mine.csv",
            format!(
                "student,problem,score,answer\nada,q1,4,{}\n",
                scratch.result("ada", "q1")["answer"].as_str().unwrap()
            ),
        );
        lacks(scratch.grade(FLAGS).exits(0).err, "has changed");
    }
}

#[test]
fn a_row_that_matches_nothing_is_refused_and_nothing_is_written() {
    let scratch = class();
    let before = files_in(scratch.path("results"));
    for (row, cause) in [
        ("adaa,q1,,5,", "no student is called \"adaa\"; did you mean \"ada\"?"),
        ("ada,q7,,5,", "unknown problem \"q7\""),
        ("ada,q1,,11,", "not a number from 0 to 10"),
        (",q1,m000000000,5,", "has the mistake \"m000000000\""),
        ("ada,q1,,,,waive", "no late penalty"),
        ("dev,q1,,7,5,fine,,", "more cells than the header"),
        ("ben,q1,,1,", "line 2 decides this already"),
    ] {
        scratch.write(
            "mine.csv",
            format!("student,problem,mistake,score,comment,late\nben,q1,,3,\n{}\n", row.replace("fine,,", "fine,x")),
        );
        let run = scratch.grade(FLAGS).exits(2);
        has(&run.err, "mine.csv:3: ");
        has(&run.err, cause);
    }
    scratch.write("mine.csv", "student,problem,scores\nada,q1,3\n");
    has(scratch.grade(FLAGS).exits(2).err, "did you mean \"score\"");
    scratch.write("mine.csv", "student,comment,extension\nada,ill,waive\n");
    has(scratch.grade(FLAGS).exits(2).err, "call that column \"late\"");
    assert!(files_in(scratch.path("results")) == before);
}

#[test]
fn an_output_cannot_be_the_overrides() {
    let scratch = class();
    let mistake = &scratch.column("mistakes.csv", "mistake")[0];
    scratch.write("results/mistakes.csv", format!("mistake,score\n{mistake},1\n"));
    has(scratch.grade(&["--overrides", "results/mistakes.csv"]).exits(2).err, "also one of its outputs");
    has(scratch.read("results/mistakes.csv"), "mistake,score\n");
}

#[test]
fn a_groups_row_settles_only_its_mistake_and_every_comment_is_kept() {
    let scratch = Scratch::with_class(&[
        ("ada/q1.txt", WRONG),
        ("ben/q1.txt", WRONG),
        ("ben/q1_fixed.pdf", "%PDF-1.4"),
        ("cleo/q1.txt", "    0 1 ε\n-> a a b a\n * b b b -\n"),
    ]);
    scratch.grade(&[]).exits(0);
    let mistake = &scratch.column("mistakes.csv", "mistake")[0];
    let rows = format!(",q1,{mistake},5,For the group.\nada,q1,,,For Ada.\nada,,,,Come to office hours.\n");
    scratch.write("mine.csv", format!("student,problem,mistake,score,comment\n{rows}"));
    scratch.grade(FLAGS).exits(0);
    assert_eq!(scratch.totals(), ["ada=5", "ben=5", "cleo=2.5"]);
    assert_eq!(["ada", "ben", "cleo"].map(|name| scratch.result(name, "q1")["review"] == true), [false, true, false]);
    for ending in ["txt", "html"] {
        let feedback = scratch.read(&format!("results/feedback/ada.{ending}"));
        ["For the group.", "For Ada.", "Come to office hours."].iter().for_each(|comment| has(&feedback, comment));
        lacks(scratch.read(&format!("results/feedback/ben.{ending}")), "office hours");
    }
}

#[test]
fn a_score_by_override_is_as_late_as_the_attempt_that_it_may_be_for() {
    let file = |name: &str, day: u8, rest: &str| format!("Work_{name}_attempt_2026-10-0{day}-10-00-00_{rest}");
    let scratch = Scratch::with_class(&[
        (&file("ada", 7, "sheet.pdf"), "%PDF-1.4"),
        (&file("ben", 5, "q1.txt"), WRONG),
        (&file("ben", 7, "sheet.pdf"), "%PDF-1.4"),
        (&file("cleo", 7, "sheet.pdf"), "%PDF-1.4"),
    ]);
    scratch.write("rubric.yaml", format!("{RUBRIC}late: {{due: 2026-10-05 23:59, per_day: 10%}}\n"));
    scratch.write("mine.csv", "student,problem,score,late\nada,q1,10,\nben,q1,10,\ncleo,q1,10,waive\n");
    scratch.grade(FLAGS).exits(0);
    assert_eq!(scratch.totals(), ["ada=8", "ben=10", "cleo=10"]);
    has(&scratch.column("gradebook.csv", "notes")[1], "was late and a score was set by hand");
}
