//! The part of the index page in which staff decide on flagged answers and on groups.
//!
//! The page holds a hidden sheet for each, and the facts of the run as JSON in an attribute. `decisions.js` keeps
//! the decisions and makes the overrides file, and `review.js` runs the dialog.

mod files;

use std::path::{Component, Path};

use maud::{Markup, html};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Value, json};

pub use self::files::{COPIES, OwnFile, View, Wanted, ending};
use super::{Extras, figure, link, sign};
use crate::class::overrides::{COLUMNS, Subject, Verbatim};
use crate::class::tally::{Cell, Mistake, Standing};
use crate::grade::Graded;
use crate::judge::{Answer, Feedback, ShortId, Shown, Status};
use crate::read::syntax::sheet::unguarded;
use crate::rubric::Problem;
use crate::wording::{count, printable};
use crate::write::GradedClass;

/// Flags past these get their turn in the next run, once some are settled.
pub const MOST_FLAGGED: usize = 500;
/// For each problem, besides the groups of flagged answers.
const LARGEST_GROUPS: usize = 10;
const NAMES_SHOWN: usize = 30;

pub(super) const EXTRAS: Extras = Extras {
    // Not every browser counts a file beside the page as 'self'.
    policy: "; img-src 'self' file:",
    style: include_str!("review.css"),
    script: concat!(include_str!("decisions.js"), include_str!("review.js")),
};

/// What is kept of a flagged answer until the page is made.
pub struct Flagged {
    student: usize,
    problem: usize,
    mistake: Option<ShortId>,
    reading: Markup,
    places: Vec<(String, Option<u32>)>,
}

impl Flagged {
    pub fn all_of(student: usize, graded: &Graded) -> impl Iterator<Item = Self> {
        graded.answers.iter().enumerate().filter(|(_, answer)| answer.review).map(move |(problem, answer)| {
            let own = answer.file.iter().map(|file| (file.clone(), answer.line));
            let named = answer.messages.iter().filter_map(|message| Some((message.file.clone()?, message.line)));
            let others = graded.unmatched.iter().filter(|file| answer.status == Status::Missing && !file.is_routine);
            let places = own.chain(named).chain(others.map(|file| (file.path.clone(), None))).collect();
            Self { student, problem, mistake: answer.mistake(), reading: reading(answer), places }
        })
    }
}

fn reading(answer: &Answer) -> Markup {
    let messages = |is_doubt: bool| answer.messages.iter().filter(move |message| message.is_doubt == is_doubt);
    html! {
        p.reason { (answer.reason) }
        @for doubt in messages(true) { p.notice { (doubt) } }
        @if messages(false).next().is_some() { ul { @for message in messages(false) { li { (message) } } } }
        @if let Some(evidence) = &answer.evidence { (figure::figure(evidence, Feedback::Repair)) }
    }
}

pub struct Review<'a> {
    answers: Vec<(&'a Flagged, Vec<OwnFile>)>,
    /// Each with its problem.
    groups: Vec<(usize, &'a Mistake, Vec<OwnFile>)>,
    overrides: &'a Verbatim,
    rubric_path: &'a Path,
}

impl<'a> Review<'a> {
    /// `show` fetches a student's files.
    pub fn new<E>(
        class: &GradedClass<'a>,
        flagged: &'a [Flagged],
        overrides: &'a Verbatim,
        rubric_path: &'a Path,
        mut show: impl FnMut(Wanted) -> Result<Vec<OwnFile>, E>,
    ) -> Result<Self, E> {
        let mut review = Self { answers: Vec::new(), groups: Vec::new(), overrides, rubric_path };
        for one in flagged {
            let status = class.tally.standings[one.student].cells[one.problem].status;
            let is_open = matches!(status, Status::Ambiguous | Status::Missing);
            let files =
                show(Wanted { student: one.student, problem: Some(one.problem), is_open, places: &one.places })?;
            review.answers.push((one, files));
        }
        let with_flags: FxHashSet<_> = flagged.iter().filter_map(|one| one.mistake).collect();
        for (problem, mistakes) in class.mistakes.iter().enumerate() {
            for (rank, &mistake) in mistakes.iter().enumerate() {
                if rank < LARGEST_GROUPS || mistake.students.len() > 1 && with_flags.contains(&mistake.id) {
                    let wanted = Wanted {
                        student: mistake.students[0],
                        problem: None,
                        is_open: false,
                        places: mistake.source.as_slice(),
                    };
                    review.groups.push((problem, mistake, show(wanted)?));
                }
            }
        }
        Ok(review)
    }

    pub(super) fn dialog(&self, class: &GradedClass, file_names: &[String]) -> Markup {
        let sizes: FxHashMap<_, _> = self.groups.iter().map(|(_, group, _)| (group.id, group.students.len())).collect();
        let student = |student: usize, problem| link(&class.students[student], &file_names[student], Some(problem));
        html! {
            dialog #review aria-label="Review" data-run=(without_controls(&self.facts(class))) {
                div.top {
                    (button("previous", "k", "Previous")) (button("next", "j", "Next")) span #place {}
                    (button("download", "d", "Download")) (button("close", "Esc", "Close"))
                }
                div #sheets tabindex="-1" {
                    p.notice.unsaved hidden {}
                    @for (one, files) in &self.answers {
                        @let problem = &class.rubric.problems[one.problem];
                        @let cell = class.tally.standings[one.student].cells[one.problem];
                        @let shown = Shown::new(cell.status, cell.score, problem.settings.points);
                        @let group = one.mistake.and_then(|id| Some((id, *sizes.get(&id).filter(|&&size| size > 1)?)));
                        article hidden id=(answer_anchor(one.student, one.problem)) data-problem=(one.problem)
                            data-student=(one.student) data-score=(cell.score)
                            data-files=(ShortId::of_all(files.iter().filter_map(|file| file.id)).as_str())
                            data-group=[group.as_ref().map(|(id, _)| id.as_str())] {
                            h2 {
                                span { (student(one.student, one.problem)) ", " (printable(&problem.id)) } " "
                                span.badge.(shown.name()) { (sign(shown)) " " (shown.description()) } " "
                                span.score { (cell.score) " / " (problem.settings.points) }
                            }
                            @if let Some((_, size)) = group {
                                p { (button("group", "g", &format!("Go to the group of {size} with this mistake"))) }
                            }
                            (sides(problem, "Handed in", files, &one.reading))
                        }
                    }
                    @for &(number, mistake, ref files) in &self.groups {
                        @let problem = &class.rubric.problems[number];
                        @let (least, most) = class.tally.group_scores(number, mistake);
                        article hidden id=(mistake.id.as_str()) data-problem=(number) data-score=(most) {
                            h2 {
                                span { "A group of " (count(mistake.students.len(), "student")) ", " (printable(&problem.id)) } " "
                                span.score { @if least < most { (least) " to " } (most) " / " (problem.settings.points) }
                            }
                            p {
                                @for (place, &member) in mistake.students.iter().take(NAMES_SHOWN).enumerate() {
                                    @if place > 0 { ", " } (student(member, number))
                                }
                                @if mistake.students.len() > NAMES_SHOWN { " and " (mistake.students.len() - NAMES_SHOWN) " more" }
                            }
                            (sides(problem, "Handed in by the first of them", files, &group_reading(mistake)))
                        }
                    }
                }
                (form())
            }
        }
    }

    /// What the script needs to tell whether a decision still holds, for every answer and not only those shown.
    fn facts(&self, class: &GradedClass) -> Value {
        let rubric = class.rubric;
        let problems = rubric.problems.iter().zip(&class.mistakes).enumerate().map(|(number, (problem, mistakes))| {
            let group =
                |mistake: &&Mistake| format!("{}:{}", mistake.id.as_str(), class.tally.group_scores(number, mistake).1);
            let groups: Vec<_> = mistakes.iter().map(group).collect();
            json!({ "id": problem.id, "points": problem.settings.points.to_f64(), "groups": groups.join(" ") })
        });
        let cell = |cell: &Cell| format!("{}:{}", cell.content.as_ref().map_or("none", ShortId::as_str), cell.score);
        let answers = |standing: &Standing| standing.cells.iter().map(cell).collect::<Vec<_>>().join(" ");
        let students = class.students.iter().zip(&class.tally.standings);
        let Verbatim { header, places, rows } = self.overrides;
        let rows = rows.iter().map(|(cells, subject)| {
            let [_, _, _, score, comment, answer, _] =
                places.map(|place| place.and_then(|place| cells.get(place)).map_or("", |cell| unguarded(cell.trim())));
            let subject = subject.as_ref().map(|subject| match subject {
                Subject::Answer { student, problem } => {
                    json!([class.students[*student].name, rubric.problems[*problem].id])
                }
                Subject::Mistake(id) => json!([id]),
            });
            json!({ "cells": cells, "subject": subject, "score": score, "comment": comment, "answer": answer })
        });
        json!({
            "title": rubric.title,
            "rubric": self.untitled_rubric(&rubric.title).as_ref().map_or("", ShortId::as_str),
            "flags": class.tally.looks.iter().filter(|look| look.problem.is_some()).count(),
            "problems": Vec::from_iter(problems),
            "students": Vec::from_iter(students.map(|(student, standing)| json!([student.name, answers(standing)]))),
            "columns": Vec::from_iter(COLUMNS.iter().zip(places)),
            "header": header,
            "rows": Vec::from_iter(rows),
        })
    }

    /// Without titles, hw1/rubric.yaml and hw2/rubric.yaml are both called "rubric", so their paths tell them apart.
    fn untitled_rubric(&self, title: &str) -> Option<ShortId> {
        let parts = self.rubric_path.components().filter(|part| *part != Component::CurDir);
        (self.rubric_path.file_stem()? == title)
            .then(|| ShortId::of_all(parts.map(|part| ShortId::of_file(part.as_os_str().as_encoded_bytes()))))
    }
}

/// Names must come back exactly, so the control characters that JSON allows are escaped and not made printable.
fn without_controls(facts: &Value) -> String {
    let mut text = String::new();
    for c in facts.to_string().chars() {
        if c.is_control() { text += &format!("\\u{:04x}", u32::from(c)) } else { text.push(c) }
    }
    text
}

fn group_reading(mistake: &Mistake) -> Markup {
    html! {
        @if let Some((word, _)) = &mistake.counterexample { p.reason { "They all go wrong on " (printable(word)) "." } }
        @if let Some(example) = &mistake.example { (figure::figure(example, Feedback::Repair)) }
        p.quiet {
            "A group's score is for the mistake alone. Each member keeps their own deductions, and any flag that is \
             not about the score."
        }
    }
}

fn sides(problem: &Problem, heading: &str, files: &[OwnFile], reading: &Markup) -> Markup {
    html! {
        @if let Some(prompt) = &problem.prompt { p.prompt { @for line in prompt.lines() { (printable(line)) "\n" } } }
        div.sides {
            div.reading {
                h3 { "How it was read" } (reading)
                @for (path, answer) in files.iter().filter_map(|file| Some((&file.path, file.alone.as_ref()?))) {
                    h3.alone {
                        (printable(path.rsplit('/').next().unwrap_or(path))) " alone would earn "
                        (answer.score) " / " (problem.settings.points)
                    }
                    (self::reading(answer))
                }
            }
            div.own {
                h3 { (heading) }
                @for file in files { (file.markup()) }
                @if files.is_empty() { p.quiet { "No file." } }
            }
        }
    }
}

fn form() -> Markup {
    html! {
        form #decide novalidate {
            // What comes and goes stands above the buttons, so that they stay under the finger.
            p.quiet #said role="status" {}
            p #decided {}
            p #refusal role="alert" {}
            div.fields {
                label { span { "Score " kbd { "s" } } input #given autocomplete="off" aria-describedby="refusal"; }
                label.wide { span { "Comment for the student " kbd { "c" } } textarea #comment rows="2" {} }
                div.actions {
                    button type="submit" { "Save " kbd { "Enter" } }
                    button type="button" data-act="accept" { "Accept " span #accepted {} " " kbd { "a" } }
                    (button("undo", "u", "Undo"))
                }
            }
            p.quiet.keys {
                kbd { "Shift" } "+" kbd { "Enter" } " starts a new line in the comment. " kbd { "Esc" } " leaves a field. "
                kbd { "n" } " goes to the next that is undecided."
            }
        }
    }
}

fn button(act: &str, key: &str, text: &str) -> Markup {
    html! { button type="button" data-act=(act) { (text) " " kbd { (key) } } }
}

/// Hidden, like the openers, until the script runs.
pub(super) fn toolbar() -> Markup {
    html! {
        div #decisions hidden {
            p.actions { (button("start", "r", "Review")) (button("download", "d", "Download overrides")) span #progress {} }
            p.notice.unsaved hidden {}
            div #elsewhere {}
            div #earlier hidden { h3 { "Decisions from before the last regrade" } ul {} }
        }
    }
}

fn answer_anchor(student: usize, problem: usize) -> String {
    format!("s{student}p{problem}")
}

pub(super) fn answer_opener(student: usize, problem: usize) -> Markup {
    html! { button.opener type="button" hidden data-open=(answer_anchor(student, problem)) {} }
}

pub(super) fn group_opener(mistake: &Mistake) -> Markup {
    html! { button.opener type="button" hidden data-open=(mistake.id.as_str()) {} }
}
