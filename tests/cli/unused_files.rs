//! Every file is graded or listed, and a missing answer is flagged when something unused could hold it.

use crate::support::*;

const PDF: &str = "%PDF-1.4";

/// Whether the missing answer to q2 is flagged, for a student with each set of files.
fn flags(students: &[&[(&str, &str)]]) -> Vec<bool> {
    let scratch = Scratch::new();
    for (number, files) in students.iter().enumerate() {
        files.iter().for_each(|(name, text)| scratch.write(&format!("class/s{number:02}/{name}"), text));
    }
    scratch.grade(&["--no-reports", "--layout", "folders"]).exits(0);
    let second = scratch.results().into_iter().filter(|result| result["problem"] == "q2");
    second.inspect(|result| assert_eq!(result["status"], "missing")).map(|result| result["review"] == true).collect()
}

#[test]
fn a_missing_answer_is_flagged_when_something_unused_could_hold_it() {
    let two_tables = format!("{RIGHT}\n{WRONG}");
    let students: [&[_]; 11] = [
        &[("README.md", two_tables.as_str())],
        &[("q1.txt", RIGHT), ("README.md", "The second answer is `(0|1)*11`, as I found out.")],
        &[("q1.txt", RIGHT), ("README.pdf", PDF)],
        &[("Exercise 3.pdf", PDF)],
        &[("q1.pdf", PDF)],
        &[("q1.txt", RIGHT), ("q1.pdf", PDF)],
        &[("q1.txt", &two_tables)],
        &[("q1.txt", RIGHT), ("q1 (1).txt", &two_tables)],
        &[("q1.txt", RIGHT), ("q1 (1).txt", WRONG)],
        &[("q1.txt", RIGHT), ("q3.txt", WRONG)],
        &[("q1.txt", RIGHT), ("Q2 B Sample.txt", WRONG)],
    ];
    assert_eq!(flags(&students), [true; 11]);
}

#[test]
fn a_missing_answer_is_not_flagged_for_what_cannot_hold_it() {
    let students: [&[_]; 5] = [
        &[("q1.txt", RIGHT), ("README.md", "# Homework 1\n\nBy Ada Sample.\nI did not get to the second problem.")],
        &[("q1.txt", RIGHT), ("LICENSE", "Copyright (c) Ada Sample\n\nYou may copy this and/or change it.")],
        &[("q1.txt", "(0+1")],
        &[("q1.jff", "<structure>\n<type>pda</type>\n</structure>")],
        &[("q1.txt", RIGHT), ("q3.txt", "(x|y)*")],
    ];
    assert_eq!(flags(&students), [false; 5]);
}

#[test]
fn a_part_that_the_rubric_leaves_out_flags_only_its_own_problem() {
    let scratch = Scratch::with_class(&[("ada/q1a.txt", RIGHT), ("ada/q1c.txt", WRONG)]);
    let problems = "problems: [{id: q1a}, {id: q1b}, {id: q2}]";
    scratch.write("rubric.yaml", problems.replace('}', ", points: 1, regex: (0+1)*1}"));
    scratch.grade(&[]).exits(0);
    assert_eq!(["q1b", "q2"].map(|problem| scratch.result("ada", problem)["review"] == true), [true, false]);
}

#[test]
fn every_file_is_graded_or_listed() {
    let name = |day: u32, name: &str| format!("Work_ada_attempt_2026-03-0{day}-08-05-09_{name}");
    let files = [
        (name(2, "q1.txt"), WRONG, "a later file for q1 replaces it"),
        (name(4, "README.md"), "My homework is here.", "a note that holds no answer"),
        (name(4, "more.rar"), "Rar!", "only zip archives"),
        (name(4, "q1.pdf"), PDF, "it holds no answer"),
    ];
    let scratch = Scratch::with_class(&[(&name(4, "q1.txt"), RIGHT), (&name(4, "q2.txt"), RIGHT)]);
    files.iter().for_each(|(name, text, _)| scratch.write(&format!("class/{name}"), text));
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.column("unmatched.csv", "file"), files.each_ref().map(|(name, ..)| name.as_str()));
    scratch.column("unmatched.csv", "suggestion").iter().zip(files).for_each(|(said, (.., why))| has(said, why));
}

#[test]
fn a_student_is_not_warned_about_a_plain_readme() {
    let scratch = Scratch::with_class(&[("q1.txt", RIGHT), ("q2.txt", RIGHT), ("README.md", "My homework is here.")]);
    lacks(scratch.run(&["check", "rubric.yaml", "class"]).exits(0).out, "README");
}

#[test]
fn a_hidden_file_with_an_answers_ending_is_graded() {
    let scratch = Scratch::with_class(&[("ada/.q1.txt", RIGHT), ("ada/._q2.txt", RIGHT), ("ada/.gitignore", "q2")]);
    scratch.grade(&[]).exits(0);
    assert_eq!(["q1", "q2"].map(|id| scratch.result("ada", id)["status"].clone()), ["correct", "missing"]);
}

#[test]
fn a_note_under_the_answers_name_is_flagged_if_it_may_change_the_answer() {
    let notes = [
        ("Fixed: q on 1 goes to q", true),
        ("The answer is 0*1*", true),
        ("After thinking about this for much longer, I would now rather hand in 0*1* here.", true),
        ("Correction: the last cell should be the other state.", true),
        ("I keep track of the last symbol that was read.", false),
    ];
    for (note, is_flagged) in notes {
        let scratch = Scratch::with_class(&[("ada/q1.txt", "  0 1\n-> p p q\n* q p q"), ("ada/q1.md", note)]);
        scratch.write("rubric.yaml", "problems: [{id: q1, points: 1, regex: (0+1)*1}]");
        scratch.grade(&["--layout", "folders"]).exits(0);
        assert_eq!(scratch.result("ada", "q1")["review"], is_flagged, "{note}");
    }
}
