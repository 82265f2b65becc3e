//! Moodle's worksheet in any language and under any settings, and its zip of feedback files.

use super::{ROSTER, rows};
use crate::support::*;

const ADA: &str = "Ada Sample_31_assignsubmission_file/q1.txt";
const ON_TIME: &str = "\"Monday, 5 October 2026, 9:14 PM\"";

/// A worksheet whose headings are in no language. Each row is given from the status on.
fn worksheet(rows: &[(&str, &str)]) -> String {
    let row = |(number, (name, rest)): (usize, &(&str, &str))| {
        format!("Ωω {number},{name} Sample,{}@example.edu,Physics,{rest}\n", name.to_lowercase())
    };
    let rows: String = (31..).zip(rows).map(row).collect();
    let headings = ('α'..='ω').take(super::rows(&rows, b',')[0].len()).map(|letter| format!("{letter}{letter}"));
    format!("{}\n{rows}", headings.collect::<Vec<_>>().join(","))
}

fn graded(files: &[&str], export: &str) -> Scratch {
    let scratch = Scratch::with_class(&files.iter().map(|file| (*file, RIGHT)).collect::<Vec<_>>());
    scratch.write("export.csv", export);
    scratch.grade(ROSTER).exits(0);
    scratch
}

/// One column of the upload, after each row's first name.
fn uploaded(scratch: &Scratch, column: usize) -> Vec<String> {
    let rows = rows(&scratch.read("results/moodle-upload.csv"), b',');
    rows[1..].iter().map(|row| format!("{}={}", row[1].trim_end_matches(" Sample"), row[column])).collect()
}

fn feedback_files(scratch: &Scratch) -> Vec<(String, String)> {
    let files = unzipped(scratch.path("results/moodle-feedback.zip"));
    files.into_iter().map(|(name, bytes)| (name, String::from_utf8(bytes).unwrap())).collect()
}

fn feedback_names(scratch: &Scratch) -> Vec<String> {
    feedback_files(scratch).into_iter().map(|(name, _)| name).collect()
}

#[test]
fn columns_are_found_by_their_order() {
    // The plainest sheet; one with a marker, a workflow and online text; and one with the student's own dates.
    for (sent, unsent, grade) in [
        ("In,,20.00,Y,TIME,-,", "Out,,20.00,Y,-,-,", 5),
        ("In - Marking,Tess Sample,,20.00,Marking,Y,TIME,7,-,", "Out - New,Tess Sample,,20.00,New,Y,-,,-,", 6),
        ("In,TIME,TIME,-,,\"20,00\",Y,TIME,TIME,", "Out,TIME,TIME,-,,\"20,00\",Y,-,-,", 8),
    ] {
        let [sent, unsent] = [sent, unsent].map(|row| row.replace("TIME", ON_TIME));
        let scratch = graded(&[ADA], &worksheet(&[("Ada", &sent), ("Ben", &sent), ("Cleo", &unsent)]));
        assert_eq!(uploaded(&scratch, grade), ["Ada=10", "Ben=", "Cleo=0"], "{sent}");
        let comments = uploaded(&scratch, rows(&sent, b',')[0].len() + 3);
        has(&comments[0], "Total: 10 / 20");
        assert_eq!(comments[1], "Ben=");
        assert_eq!(scratch.column("gradebook.csv", "review"), ["", "yes", ""]);
        assert_eq!(scratch.column("gradebook.csv", "student_id")[0], "ada@example.edu");
    }
}

#[test]
fn an_anonymous_worksheet_has_no_names() {
    let export = "标识符,状态,成绩,最高分,允许更改成绩,上次修改（作业）,上次修改（评分）,反馈意见\n\
                  参与人 31,已提交请评分,,20.00,是,2026年10月5日 星期一 21:14,-,\n参与人 32,未提交,,20.00,是,-,-,\n";
    let scratch = graded(&["参与人_31_assignsubmission_file/q1.txt"], export);
    assert_eq!(scratch.column("moodle-upload.csv", "成绩"), ["10", "0"]);
}

#[test]
fn a_scale_is_refused_in_any_language() {
    let scratch = Scratch::with_class(&[(ADA, RIGHT)]);
    for row in ["In,,\"Bad\nGood\",Y,-,-,", "In,2,\"1\n2\n3\",Y,-,-,"] {
        scratch.write("export.csv", worksheet(&[("Ada", row)]));
        has(scratch.grade(ROSTER).exits(2).err, "a scale of labels");
        has(scratch.grade(&[ROSTER, &["--column", "ζζ"]].concat()).exits(2).err, "a scale of labels");
    }
}

#[test]
fn a_submission_without_a_file_gets_no_zero() {
    let draft = format!("Draft,,20,Y,{ON_TIME},-,");
    let people = [("Ada", "In - 2 days late"), ("Ben", "In"), ("Cleo", "Out"), ("Dev", "Other")];
    let people = people.map(|(name, status)| (name, format!("{status},,20,Y,-,-,")));
    let rows: Vec<_> = people.iter().map(|(name, row)| (*name, &**row)).chain([("Eli", &*draft)]).collect();
    let scratch = graded(&[ADA], &worksheet(&rows));
    std::fs::create_dir(scratch.path("class/Dev Sample_34_assignsubmission_file")).unwrap();
    scratch.grade(ROSTER).exits(0);
    assert_eq!(uploaded(&scratch, 5), ["Ada=10", "Ben=", "Cleo=0", "Eli="]);
    assert_eq!(scratch.column("gradebook.csv", "review"), ["", "yes", "", "yes", "yes"]);
}

#[test]
fn a_comment_reaches_a_student_without_files() {
    let sent = format!("In,,20,Y,{ON_TIME},-,");
    let (none, has_grade) = ("Out,,20,Y,-,-,", "Out,12.00,20,Y,-,-,Old");
    let people = [("Ada", &*sent), ("Ben", &sent), ("Cleo", none), ("Dev", has_grade), ("Eli", has_grade)];
    let scratch = graded(&[ADA], &worksheet(&people));
    let comments = ["Ben", "Cleo", "Dev"].map(|name| format!("{name} Sample,q1,See me\n")).concat();
    scratch.write("mine.csv", format!("student,problem,comment\n{comments}"));
    scratch.grade(&[ROSTER, &["--overrides", "mine.csv"]].concat()).exits(0);
    assert_eq!(uploaded(&scratch, 5), ["Ada=10", "Ben=", "Cleo=0", "Dev="]);
    for (comment, is_entered) in uploaded(&scratch, 10)[1..].iter().zip([false, true, false]) {
        has(comment, "See me");
        assert_eq!(comment.contains("have not been entered"), !is_entered);
    }
    has(&feedback_files(&scratch)[2].1, "See me");
}

#[test]
fn a_group_gets_one_feedback_folder_under_its_own_number() {
    let people = [("Ada", "Team 1.1"), ("Ben", "Team 1.1"), ("Cleo", "Team 11"), ("Dev", "Ada Sample's")];
    let people = people.map(|(name, group)| (name, format!("In,{group},,20,Y,{ON_TIME},-,")));
    let export = worksheet(&people.each_ref().map(|(name, row)| (*name, &**row)));
    let folders = ["Team 1.1_33_assignsubmission_file/q1.txt", "Ada Sample's_31_assignsubmission_file/q1.txt"];
    let scratch = graded(&folders, &export);
    scratch.write("mine.csv", "student,problem,comment\nAda Sample,q1,For you alone\n");
    scratch.grade(&[ROSTER, &["--overrides", "mine.csv"]].concat()).exits(0);
    assert_eq!(uploaded(&scratch, 6), ["Ada=10", "Ben=10", "Cleo=", "Dev=10"]);
    has(&uploaded(&scratch, 11)[0], "For you alone");
    assert_eq!(
        feedback_names(&scratch),
        ["Ada Sample s_31", "Team 1 1_33"].map(|group| format!("{group}_assignsubmission_file_/feedback.html"))
    );
    let page = &feedback_files(&scratch)[1].1;
    has(page, "Team 1.1");
    lacks(page, "For you alone");

    // Moodle 3 gives each member a folder, and reads its number as the member's.
    let scratch = graded(&["Team 11-Cleo Sample_33_assignsubmission_file_/q1.txt"], &export);
    assert_eq!(feedback_names(&scratch), ["Team 11-Cleo Sample_33_assignsubmission_file_/feedback.html"]);
}

#[test]
fn lateness_goes_by_the_worksheets_time() {
    let people = [
        ("Ada", "In", "Montag, 5. Oktober 2026, 23:59"),
        ("Ben", "In", "среда, 7 октября 2026, 00:30"),
        ("Cleo", "In", "6/10/2026 10:00"),
        ("Dev", "In - Extension granted until: Friday, 9 October 2026, 1:00 PM", "Tuesday, 6 October 2026, 1:00 PM"),
    ];
    let scratch = Scratch::new();
    for (number, (name, ..)) in (31..).zip(people) {
        scratch.write(&format!("class/{name} Sample_{number}_assignsubmission_file/q1.txt"), RIGHT);
    }
    let people = people.map(|(name, status, time)| (name, format!("\"{status}\",,20,Y,\"{time}\",-,")));
    scratch.write("export.csv", worksheet(&people.each_ref().map(|(name, row)| (*name, &**row))));
    scratch.write("rubric.yaml", format!("{RUBRIC}late: {{due: 2026-10-05 23:59, per_day: 10%}}\n"));
    has(scratch.grade(ROSTER).exits(0).err, "not applied to 1 of 4 submissions");
    assert_eq!(uploaded(&scratch, 5), ["Ada=10", "Ben=8", "Cleo=10", "Dev=9"]);
    assert_eq!(scratch.column("gradebook.csv", "review"), ["", "", "yes", "yes"]);
    let notes = scratch.column("gradebook.csv", "notes");
    has(&notes[2], "\"6/10/2026 10:00\", could not be read");
    has(&notes[3], "an extension");

    has(scratch.grade(&[]).exits(0).err, "unless its grading worksheet is the roster");
    scratch.write("rubric.yaml", format!("{RUBRIC}late: {{penalty: 10%}}\n"));
    has(scratch.grade(ROSTER).exits(0).err, "no \"due\"");
}
