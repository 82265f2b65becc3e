//! Moodle's zip of feedback files: each page, or without reports its text, in the folder that Moodle looks for.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::pipeline::Pipeline;
use crate::cli::outcome::Failure;
use crate::find::Layout;
use crate::wording::{self, quoted};
use crate::write::lms::moodle;
use crate::write::zip::{self, Packed};
use crate::write::{feedback, pages};

/// `texts` is each student's feedback, and `overridden` those who have a row of their own in the overrides.
pub fn pack(
    run: &Pipeline,
    layout: Layout,
    texts: &[String],
    overridden: &FxHashSet<usize>,
    warnings: &mut Vec<String>,
) -> Result<Vec<u8>, Failure> {
    let worksheet = run.roster.filter(|roster| roster.worksheet.is_some());
    let (mut groups, mut files, mut left_out) = (BTreeMap::<_, Vec<usize>>::new(), Vec::new(), Vec::new());
    let ending = if run.page_names.is_some() { "html" } else { "txt" };
    let mut add = |name: &str, number: &str, bytes| {
        let path = format!("{}/feedback.{ending}", moodle::feedback_folder(name, number));
        files.push(Packed { path, bytes, is_program: false });
    };
    for (number, student) in run.students.iter().enumerate() {
        if let Some(group) = &student.group {
            groups.entry((group, student.id.as_ref().filter(|_| layout == Layout::Moodle))).or_default().push(number);
        }
    }
    // In an assignment for groups, Moodle would take a participant's number for some group's. Only releases whose
    // download has a folder for each member do not.
    let is_for_groups = worksheet.is_some_and(|worksheet| worksheet.people.iter().any(|person| person.group.is_some()));
    for (number, student) in run.students.iter().enumerate().filter(|(_, student)| student.group.is_none()) {
        if student.parts.is_empty() && !overridden.contains(&number) {
            continue;
        }
        let participant = match worksheet {
            Some(_)
                if is_for_groups && !(groups.is_empty() && layout == Layout::Moodle && !student.parts.is_empty()) =>
            {
                None
            }
            Some(worksheet) => student.person.and_then(|person| worksheet.people[person].lms_id.as_ref()),
            None => student.id.as_ref().filter(|_| !student.parts.is_empty()),
        };
        let Some(participant) = participant else {
            left_out.push(quoted(&student.name));
            continue;
        };
        let page = run.page_names.map(|names| format!("{}/{}.html", pages::FOLDER, names[number]));
        let page = page.map(|name| std::fs::read(run.folder.staged(&name))).transpose();
        let page = page.map_err(|error| format!("cannot read a page back: {error}"))?;
        add(&student.name, participant, page.unwrap_or_else(|| texts[number].clone().into()));
    }
    for ((group, id), members) in groups {
        // Every member can read the file, so it must hold nothing that was meant for one of them alone.
        let below_name = |member: usize| texts[member].split_once('\n').map(|(_, rest)| rest);
        let all_agree = members.iter().all(|&member| below_name(member) == below_name(members[0]));
        let Some((id, &member)) = id.zip(members.iter().find(|member| all_agree || !overridden.contains(member)))
        else {
            left_out.push(quoted(group));
            continue;
        };
        let (rubric, graded) = (run.grader.rubric, run.grade(member).0);
        let page = match run.page_names {
            Some(_) => pages::student::render(rubric, group, &graded),
            None => feedback::text(rubric, group, &graded),
        };
        add(group, id, page.into());
    }
    warnings.extend((!left_out.is_empty()).then(|| {
        format!(
            "{} has no file for those whose number in Moodle is not known, or for a group whose members all have \
             different feedback: {}",
            moodle::FEEDBACK_ZIP,
            wording::list(left_out, 5)
        )
    }));
    Ok(zip::pack(files)?)
}
