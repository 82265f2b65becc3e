//! The keys that every problem may set or take from `defaults`. docs/rubric.md gives their meaning.

use super::fields::Fields;
use crate::points::{Points, Share};
use crate::read::Notes;

pub const KEYS: &[&str] = &["points", "kind", "partial_credit", "wrong_cap", "rounding", "feedback"];

pub const PERCENTAGE: &str = "a percentage such as 50%";

/// How much a student is told. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feedback {
    Verdict,
    Counterexample,
    Hint,
    Repair,
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub points: Points,
    pub partial_credit: bool,
    pub wrong_cap: Share,
    pub rounding: Points,
    pub feedback: Feedback,
}

impl Settings {
    pub fn read(fields: &Fields, notes: &mut Notes) -> Self {
        use Feedback as F;
        let levels =
            [("verdict", F::Verdict), ("counterexample", F::Counterexample), ("hint", F::Hint), ("repair", F::Repair)];
        if fields.get("points").is_none() {
            notes.doubt(fields.line, "this problem has no \"points\", so it is worth 1");
        }
        let step = |text| Points::parse(text).filter(|&step| step > Points::ZERO);
        Self {
            points: fields
                .parsed("points", "a number that is not negative", Points::parse, notes)
                .unwrap_or(Points::ONE),
            partial_credit: fields.choice("partial_credit", &[("auto", true), ("none", false)], notes).unwrap_or(true),
            wrong_cap: fields.parsed("wrong_cap", PERCENTAGE, Share::parse, notes).unwrap_or(Share::percent(90)),
            rounding: fields.parsed("rounding", "a number of points above 0", step, notes).unwrap_or(Points::HUNDREDTH),
            feedback: fields.choice("feedback", &levels, notes).unwrap_or(F::Hint),
        }
    }

    /// What an answer earns that has this share of its parts right, but not all.
    pub fn partly(&self, share: Share) -> Points {
        if self.partial_credit { self.capped(self.points.times(share), self.points) } else { Points::ZERO }
    }

    /// Rounds a wrong answer's score and keeps it within `most`, the rubric's cap, and below full marks.
    pub fn capped(&self, earned: Points, most: Points) -> Points {
        let cap = self.points.times(self.wrong_cap).min(most);
        earned.rounded(self.rounding).min(cap.floor_below(self.points, self.rounding))
    }
}
