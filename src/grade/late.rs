//! Applies the late policy to what the download says about time. File times are never used.

use crate::judge::Answer;
use crate::points::{Points, Share};
use crate::rubric::late::LatePolicy;
use crate::submission::Submission;
use crate::wording::count;

pub struct Lateness {
    /// The share of the earned total that is taken off.
    pub cost: Share,
    pub note: String,
    pub review: bool,
}

impl Lateness {
    /// Goes by the last file that was graded, so an attempt that adds no answer costs nothing.
    /// A score that the staff gave where no file was graded goes by the student's last attempt.
    pub fn of(policy: &LatePolicy, submission: &Submission, answers: &[Answer]) -> Option<Self> {
        let last_attempt = submission.times.iter().copied().max_by_key(|time| time.clock);
        let is_by_hand = |answer: &Answer| answer.is_scored_by_hand && answer.score > Points::ZERO;
        let time_of = |answer: &Answer| answer.handed_in.or(last_attempt.filter(|_| is_by_hand(answer)));
        if let Some(time) = answers.iter().filter_map(time_of).max_by_key(|time| time.clock) {
            let Some(days) = policy.days_late(time) else {
                let late =
                    last_attempt.filter(|&time| policy.days_late(time).is_some() && answers.iter().any(is_by_hand))?;
                let note = format!(
                    "The graded files were on time, but an attempt on {late} was late and a score was set by hand. \
                     No penalty was taken."
                );
                return Some(Self { cost: Share::NONE, note, review: true });
            };
            let cost = policy.cost(days);
            let review = submission.times.iter().any(|&time| policy.days_late(time).is_none());
            let caveat = if review { " An earlier attempt was on time." } else { "" };
            let note = format!("Handed in {time}, {} late: {cost} off.{caveat}", count(days as usize, "day"));
            Some(Self { cost, note, review })
        } else if submission.marked_late {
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
