//! Checks the files that a student gave the page, and packs them to be handed in.

use std::io::Cursor;

use serde_json::{Value, json};

use crate::cli::outcome::Failure;
use crate::find::{Entry, Part, Student};
use crate::grade::Grader;
use crate::judge::Answer;
use crate::matching::hand_in::HandInName;
use crate::rubric::{Problem, Rubric};
use crate::submission::Submission;
use crate::wording::printable;
use crate::write::pages::student;
use crate::write::zip::{self, Packed};

const IF_FLAGGED: &str = "Something in this answer is unclear, or beyond this check. Read the remarks above.";

pub type Files = Vec<(String, Vec<u8>)>;

pub fn describe(rubric: &Rubric) -> Value {
    let describe = |problem: &Problem| {
        let HandInName { stem, ending } = HandInName::new(&problem.id, &problem.files);
        json!({
            "id": problem.id,
            "kind": problem.kind,
            "points": problem.settings.points.to_string(),
            "prompt": problem.prompt,
            "stem": stem,
            "ending": ending,
        })
    };
    let problems: Vec<_> = rubric.problems.iter().map(describe).collect();
    json!({ "title": rubric.title, "leftOut": rubric.left_out, "problems": problems })
}

fn zipped(files: Files) -> Result<Vec<u8>, Failure> {
    Ok(zip::pack(files.into_iter().map(|(path, bytes)| Packed { path, bytes, is_program: false }))?)
}

/// Through a zip, the files are listed by the same code as a folder on disk, with the student's own zips opened.
fn submission(rubric: &Rubric, zip: Vec<u8>) -> Result<Submission, Failure> {
    let student = Student { parts: vec![Part::whole(Entry::in_memory(Cursor::new(zip))?)], ..Student::default() };
    Ok(student.submission(&rubric.limits, &[]))
}

fn verdict(rubric: &Rubric, problem: usize, answer: &Answer) -> Value {
    let problem = &rubric.problems[problem];
    json!({
        "status": answer.status.name(),
        "flawless": answer.flawless,
        "messages": answer.messages.iter().map(ToString::to_string).collect::<Vec<_>>(),
        "badge": student::badge(problem, answer).into_string(),
        "findings": student::findings(problem, answer, IF_FLAGGED).into_string(),
    })
}

pub fn check(rubric: &Rubric, files: Files, problem: Option<usize>) -> Result<Value, Failure> {
    let submission = submission(rubric, zipped(files)?)?;
    match problem {
        None => Ok(check_all(rubric, &submission)),
        Some(problem) if problem < rubric.problems.len() => {
            let answer = Grader::new(rubric, true).grade_as(&submission, problem);
            Ok(json!({ "verdicts": [verdict(rubric, problem, &answer)], "unmatched": [] }))
        }
        Some(_) => Err("the rubric has no such problem".into()),
    }
}

fn check_all(rubric: &Rubric, submission: &Submission) -> Value {
    let graded = Grader::new(rubric, true).grade(submission);
    let verdicts: Vec<_> =
        graded.answers.iter().enumerate().map(|(problem, answer)| verdict(rubric, problem, answer)).collect();
    let unmatched: Vec<_> = graded
        .unmatched
        .iter()
        .filter(|file| !file.is_routine)
        .map(|file| printable(&format!("{} matches no problem: {}", file.path, file.suggestion)).into_owned())
        .collect();
    json!({ "verdicts": verdicts, "unmatched": unmatched })
}

/// The zip, and what checking it as a whole gives, so that the page can tell if that differs from what it shows.
pub fn pack(rubric: &Rubric, mut files: Files, own: &[usize]) -> Result<(Value, Vec<u8>), Failure> {
    let answers = files.split_off(files.len().checked_sub(own.len()).ok_or("an answer is missing")?);
    let (dropped, grader) = (submission(rubric, zipped(files)?)?, Grader::new(rubric, false));
    if let Some(trouble) = dropped.troubles.first() {
        return Err(format!("{} cannot be packed: {}", trouble.path, trouble.cause).into());
    }
    let (mut kept, mut replaced) = (Files::new(), Vec::new());
    for file in &dropped.files {
        let problems = grader.matcher.plain_matches(&file.own_path);
        let has_same_name = answers.iter().any(|(name, _)| name.eq_ignore_ascii_case(&file.own_path));
        // A minimization's working still counts beside a DFA that was drawn.
        let gives_way = |problem: &usize| own.contains(problem) && !rubric.problems[*problem].task.joins_files();
        if has_same_name || !problems.is_empty() && problems.iter().all(gives_way) {
            replaced.push(file.own_path.clone());
        } else {
            kept.push((file.own_path.clone(), file.contents.bytes(usize::MAX - 1)?.into_owned()));
        }
    }
    kept.extend(answers);
    let zip = zipped(kept)?;
    let mut checked = check(rubric, vec![("answers.zip".into(), zip.clone())], None)?;
    checked["replaced"] = replaced.into();
    Ok((checked, zip))
}
