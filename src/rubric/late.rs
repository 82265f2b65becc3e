//! The rubric's late policy.

use crate::judge::fields::Fields;
use crate::points::Share;
use crate::read::Notes;
use crate::read::syntax::tree::Node;
use crate::stamp::Stamp;

#[derive(Clone, Debug)]
pub struct LatePolicy {
    pub due: Option<Stamp>,
    pub grace_minutes: u32,
    /// Taken once from any late submission.
    pub penalty: Share,
    /// Taken for each day begun.
    pub per_day: Share,
    pub most: Share,
}

impl LatePolicy {
    pub(super) fn read(node: &Node, notes: &mut Notes) -> Self {
        let fields = Fields::new(node, "\"late\"", &["due", "grace_minutes", "penalty", "per_day", "max"], notes);
        let mut share = |key| fields.parsed(key, "a percentage such as 10%", Share::parse, notes);
        let (penalty, per_day, most) = (share("penalty"), share("per_day"), share("max"));
        if fields.get("penalty").or(fields.get("per_day")).is_none() {
            notes.fault(node.line, "a late policy needs \"penalty\" or \"per_day\"");
        }
        Self {
            due: fields.parsed(
                "due",
                "a date and time such as 2026-10-05 23:59 or 2026-10-05 23:59 -04:00",
                Stamp::parse,
                notes,
            ),
            grace_minutes: fields
                .parsed("grace_minutes", "a whole number", |text| text.parse().ok(), notes)
                .unwrap_or(0),
            penalty: penalty.unwrap_or(Share::NONE),
            per_day: per_day.unwrap_or(Share::NONE),
            most: most.unwrap_or(Share::ALL),
        }
    }

    /// The days begun since the deadline, or `None` if in time. The deadline's own minute is in time.
    pub fn days_late(&self, handed_in: Stamp) -> Option<i64> {
        let due = self.due?;
        let seconds = handed_in.seconds_after(due) - if due.clock.second() == 0 { 59 } else { 0 };
        (seconds > i64::from(self.grace_minutes) * 60).then_some((seconds + 86_399) / 86_400)
    }

    pub fn cost(&self, days: i64) -> Share {
        self.penalty.plus(self.per_day.repeated(days)).min(self.most)
    }
}
