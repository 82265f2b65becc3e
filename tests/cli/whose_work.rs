//! When it is unclear whose a file is, or which file counts, a person is asked.

use crate::support::*;

const ROSTER: &[&str] = &["--roster", "export.csv"];

fn notes(scratch: &Scratch) -> String {
    scratch.column("gradebook.csv", "notes").join("\n")
}

fn graded_with(roster: &str, files: &[(&str, &str)]) -> (Scratch, String) {
    let scratch = Scratch::with_class(files);
    scratch.write("export.csv", roster);
    let warnings = scratch.grade(ROSTER).exits(0).err;
    (scratch, warnings)
}

#[test]
fn part_of_a_name_does_not_make_it_someone_elses() {
    let roster = "name,username\nAnn Sample,ann\nBen Sample,ben\nAnna Li,anli\n";
    let folders = [("hw3-mary-ann/q1.txt", RIGHT), ("hw3-ben/q1.txt", RIGHT), ("Ann Ali/q1.txt", RIGHT)];
    let (scratch, _) = graded_with(roster, &folders);
    assert_eq!(scratch.totals(), ["Ann Ali=10", "Ann Sample=0", "Anna Li=0", "hw3-ben=10", "hw3-mary-ann=10"]);
    assert_eq!(notes(&scratch).matches("matches no one").count(), 2);

    let roster = "name,username\nAlex Sample,alex\nAlex Example,aex\nŁucja Sample,ls\n";
    let (scratch, _) = graded_with(roster, &[("alex/q1.txt", RIGHT), ("Lucja Sample/q1.txt", RIGHT)]);
    has(notes(&scratch), "could be from \"Alex Example\"");
    lacks(notes(&scratch), "matches no one");
    scratch.write("overrides.csv", "student,problem,score\nls,q2,3\n");
    scratch.grade(&[ROSTER, &["--overrides", "overrides.csv"]].concat()).exits(0);
    has(scratch.totals().join(" "), "Lucja Sample=13");
    scratch.write("overrides.csv", "student,problem,points,comment\nalex,q2,3,seen\n");
    has(scratch.grade(&["--overrides", "overrides.csv"]).exits(2).err, "call it \"score\"");
}

#[test]
fn a_blackboard_username_with_an_underscore_is_settled_by_the_roster() {
    let roster =
        "Last Name,First Name,Username,Work [Total Pts: 20] |7\nSample,Ada,s_ada,3\nSample,Ben,ben,Needs Grading\n";
    let (scratch, warnings) = graded_with(roster, &[("Work_s_ada_attempt_2026-03-02-08-05-09_q1.txt", RIGHT)]);
    has(scratch.read("results/blackboard-upload.csv"), "\"s_ada\",\"10\"\r\n");
    lacks(scratch.read("results/blackboard-upload.csv"), "ben");
    has(warnings, "replaces 1 grade in the export");
    scratch.write("rubric.yaml", RUBRIC.replace("Work", "Work 3"));
    scratch.write("export.csv", roster.replace("Work", "Work 4").replace(",3\n", ",\n"));
    has(scratch.grade(ROSTER).exits(2).err, "--column");
}

#[test]
fn a_moodle_submission_that_the_download_lacks_gets_no_zero() {
    let roster = "Identifier,Full name,Status,Grade,Maximum Grade,Last modified (grade)\n\
                  Participant 1,Ada Sample,Submitted for grading,,20,-\n\
                  Participant 2,Ben Sample,Submitted for grading,,20,-\n";
    let (scratch, _) = graded_with(roster, &[("Ada Sample_1_assignsubmission_file/q1.txt", RIGHT)]);
    assert_eq!(scratch.column("moodle-upload.csv", "Grade"), ["10", ""]);
    has(notes(&scratch), "submitted, but no file was found");
}

#[test]
fn attempts_that_need_a_decision_are_flagged() {
    let scratch = Scratch::with_class(&[
        ("Work_ada_attempt_2026-03-02-08-05-09_q1.txt", RIGHT),
        ("Work_ada_attempt_2026-03-04-08-05-09_q1.txt", RIGHT),
        ("Work_ben_attempt_2026-03-04-08-05-09_q1.txt", WRONG),
        ("Work_ben_attempt_2026-03-05-08-05-09.txt", "Name: Ben Sample (ben)"),
        ("Work_cleo_attempt_2026-03-04-08-05-09_q1.txt", RIGHT),
        ("Quiz_cleo_attempt_2026-03-04-09-05-09_q1.txt", WRONG),
    ]);
    scratch.write("rubric.yaml", format!("{RUBRIC}late: {{due: 2026-03-03 12:00, penalty: 10%}}"));
    has(scratch.grade(&[]).exits(0).err, "3 of 3 submissions are late");
    assert_eq!(scratch.column("gradebook.csv", "review"), ["yes"; 3]);
    for cause in ["An earlier attempt was on time", "a receipt but no file", "two assignments, \"Quiz\" and \"Work\""] {
        has(notes(&scratch), cause);
    }
}

#[test]
fn a_wrong_answer_is_flagged_when_another_file_may_be_the_one_meant() {
    let scratch = Scratch::with_class(&[
        ("ada/q1.txt", WRONG),
        ("ada/q2.txt", RIGHT),
        ("ada/problem1_fixed.txt", WRONG),
        ("ben/q1.txt", WRONG),
        ("ben/q1_corrected.pdf", "%PDF-1.4"),
        ("cleo/q1.txt", WRONG),
        ("cleo/q1.pdf", "%PDF-1.4"),
        ("monday/dev/q1.txt", RIGHT),
        ("monday/eli/q2.txt", RIGHT),
    ]);
    scratch.grade(&[]).exits(0);
    let flags = ["ada", "ben", "cleo", "monday"].map(|student| scratch.result(student, "q1")["review"] == true);
    assert_eq!(flags, [true, true, false, true]);

    let scratch = Scratch::with_class(&[("Ada_hw3_q1.txt", RIGHT), ("ada_q2.txt", RIGHT), ("ben_q1.txt", RIGHT)]);
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.totals(), ["Ada=20", "ben=10"]);
}
