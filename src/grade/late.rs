//! Applies the late policy to what the download says about time. File times are never used.

use super::Answer;
use crate::find::{Class, Layout, Part, Student};
use crate::points::Share;
use crate::rubric::late::LatePolicy;
use crate::wording::count;

pub struct Lateness {
    /// The share of the earned total that is taken off.
    pub cost: Share,
    pub note: String,
    pub review: bool,
}

impl Lateness {
    /// Goes by the last file that was graded, so an attempt that adds no answer costs nothing.
    pub(super) fn of(policy: &LatePolicy, student: &Student, answers: &[Answer]) -> Option<Self> {
        let handed_in = answers.iter().filter_map(|answer| answer.handed_in).max_by_key(|time| time.clock);
        if let Some(time) = handed_in {
            let days = policy.days_late(time)?;
            let cost = policy.cost(days);
            let was_on_time = |part: &Part| part.handed_in.is_some_and(|time| policy.days_late(time).is_none());
            let review = student.parts.iter().any(was_on_time);
            let caveat = if review { " An earlier attempt was on time." } else { "" };
            let note = format!("Handed in {time}, {} late: {cost} off.{caveat}", count(days as usize, "day"));
            Some(Self { cost, note, review })
        } else if student.marked_late {
            let (cost, needs_time) = (policy.cost(1), policy.cost(2) > policy.cost(1) || policy.grace_minutes > 0);
            let caveat =
                if needs_time { " The download does not say by how much, so this counts as one day." } else { "" };
            Some(Self { cost, note: format!("Marked late: {cost} off.{caveat}"), review: needs_time })
        } else {
            None
        }
    }

    pub fn waive(&mut self) {
        *self = Self { cost: Share::NONE, note: "Late, but the penalty is waived.".into(), review: false };
    }
}

/// An error if the policy cannot be applied to this download, and a warning if it has nothing to go by
/// or makes most of the class late.
pub fn check_policy(policy: &LatePolicy, class: &mut Class) -> Result<Option<String>, String> {
    if !matches!(class.layout, Layout::Blackboard | Layout::Brightspace | Layout::Gradescope) {
        let warning = format!(
            "{} carries no times and no late marks, so the late policy was not applied",
            class.layout.description()
        );
        return Ok((class.layout != Layout::Canvas).then_some(warning));
    }
    let due = policy.due.ok_or("this download carries times, so the rubric's late policy needs \"due\"")?;
    for student in &mut class.students {
        if student.parts.iter().any(|part| part.handed_in.is_some_and(|time| time.offset_seconds.is_some()))
            && due.offset_seconds.is_none()
        {
            return Err("this download's times have a time zone, so \"due\" needs its offset too, \
             as in 2026-10-05 23:59 -04:00"
                .into());
        } else if student.parts.iter().any(|part| part.handed_in.is_none()) {
            student
                .concerns
                .push("the time of this submission could not be read, so the late policy was not applied to it".into());
        }
    }
    let is_late = |part: &Part| part.handed_in.is_some_and(|time| policy.days_late(time).is_some());
    let (late, all) =
        (class.students.iter().filter(|student| student.parts.iter().any(is_late)).count(), class.students.len());
    Ok((late > 2 && 2 * late > all)
        .then(|| format!("{late} of {all} submissions are late; check the date and time zone of \"due\", {due}")))
}
