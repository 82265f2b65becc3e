//! Gives the late policy the times that it goes by, and says where there are none.

use crate::cli::outcome::Failure;
use crate::find::roster::Roster;
use crate::find::{Class, Layout, Part, dates};
use crate::rubric::late::LatePolicy;
use crate::wording::quoted;

/// An error if the policy cannot be applied to this download, and a warning if it has nothing to go by
/// or makes most of the class late. The roster must have been joined.
pub fn check_policy(
    policy: &LatePolicy,
    class: &mut Class,
    roster: Option<&Roster>,
) -> Result<Option<String>, Failure> {
    let not_applied = |cause: &str| Ok(Some(format!("{cause}, so the late policy was not applied")));
    let worksheet = roster.filter(|roster| roster.worksheet.is_some());
    match (class.layout, worksheet) {
        (Layout::Blackboard | Layout::Brightspace | Layout::Gradescope, _) => {}
        (Layout::Canvas, _) => return Ok(None),
        (_, Some(_)) if policy.due.is_none() => {
            return not_applied("the rubric has no \"due\" to compare the worksheet's times with");
        }
        (_, Some(worksheet)) => take_times(policy, class, worksheet),
        (Layout::Moodle, None) => {
            return not_applied("a Moodle download carries no times unless its grading worksheet is the roster");
        }
        (layout, None) => return not_applied(&format!("{} carries no times and no late marks", layout.description())),
    }
    let due = policy.due.ok_or("this download carries times, so the rubric's late policy needs \"due\"")?;
    let mut unread = 0;
    for student in &mut class.students {
        if student.parts.iter().any(|part| part.handed_in.is_some_and(|time| time.offset.is_some()))
            && due.offset.is_none()
        {
            return Err("this download's times have a time zone, so \"due\" needs its offset too, \
             as in 2026-10-05 23:59 -04:00"
                .into());
        } else if student.parts.iter().any(|part| part.handed_in.is_none()) {
            let written = worksheet.zip(student.person).map(|(worksheet, person)| worksheet.submission_time(person));
            let shown = written.filter(|text| !text.is_empty()).map(|text| format!(", {},", quoted(text)));
            student.concerns.push(format!(
                "the time of this submission{} could not be read, so the late policy was not applied to it",
                shown.unwrap_or_default()
            ));
            unread += 1;
        }
    }
    let is_late = |part: &Part| part.handed_in.is_some_and(|time| policy.days_late(time).is_some());
    let late = class.students.iter().filter(|student| student.parts.iter().any(is_late)).count();
    let all = class.students.iter().filter(|student| !student.parts.is_empty()).count();
    Ok(if late > 2 && 2 * late > all {
        Some(format!("{late} of {all} submissions are late; check the date and time zone of \"due\", {due}"))
    } else {
        (unread > 0).then(|| {
            format!("the late policy was not applied to {unread} of {all} submissions, whose times could not be read")
        })
    })
}

/// Moodle's download has no times, but its worksheet has one for each student.
fn take_times(policy: &LatePolicy, class: &mut Class, worksheet: &Roster) {
    let with_own_deadline = worksheet.with_own_deadline();
    for student in class.students.iter_mut().filter(|student| !student.parts.is_empty()) {
        let Some(person) = student.person else { continue };
        let handed_in = dates::read(worksheet.submission_time(person));
        student.parts.iter_mut().for_each(|part| part.handed_in = handed_in);
        if handed_in.is_some_and(|time| policy.days_late(time).is_some()) && with_own_deadline.contains(&person) {
            student.concerns.push(
                "this is late by the rubric, but the worksheet shows an extension or a deadline of the student's own; \
                 waive the penalty if it was met"
                    .into(),
            );
        }
    }
}
