//! Scores an answer that is no finite automaton, by a share or by the formula of docs/scoring.md.

use super::regular::score::{self, Closeness, Distance, Route, Scale};
use super::regular::structure::Violation;
use crate::judge::evidence::{Edit, Repair};
use crate::judge::{Answer, Feedback, Settings, ShortId, Status};
use crate::points::Share;

/// For a kind whose right answers are all alike.
pub fn all_right(problem: &str, settings: &Settings, reason: &str) -> Answer {
    let language = Some(ShortId::of_language(problem, b""));
    Answer { score: settings.points, reason: reason.into(), flawless: true, language, ..Answer::new(Status::Correct) }
}

/// Answers with equal `mistake` form a group. Ids are made from it, so its form must never change.
pub fn partly_right(problem: &str, settings: &Settings, share: Share, reason: String, mistake: &str) -> Answer {
    let language = Some(ShortId::of_language(problem, mistake.as_bytes()));
    Answer { score: settings.partly(share), reason, language, ..Answer::new(Status::Incorrect) }
}

/// How near a wrong answer is to right.
pub struct Nearness {
    pub edits: Option<usize>,
    /// No fewer would do.
    pub at_least: usize,
    /// The limit on work stopped the search.
    pub is_cut_short: bool,
    /// Of the answer or of a right one, whichever is smaller.
    pub size: usize,
    /// It takes no work to write down, so only a single slip excuses it.
    pub is_bare: bool,
    /// The repair brings parts to life that were of no use, and they may be padding.
    pub is_padded: bool,
    /// In ten-thousandths.
    pub overlap: u32,
    /// The longest words that the overlap counts, if a limit made them shorter than usual.
    pub cut_at: Option<usize>,
}

/// `what` is `language` or `output`.
pub fn right(answer: &mut Answer, settings: &Settings, violations: &[Violation], what: &str) {
    let (score, reason) = score::right(settings, violations);
    (answer.score, answer.reason, answer.flawless) =
        (score, reason.replacen("language", what, 1), violations.is_empty());
    note(answer, settings, violations);
}

/// `nearness` is `None` where there is no partial credit to give. `latent` is what it would break once mended.
pub fn wrong(
    answer: &mut Answer,
    settings: &Settings,
    nearness: Option<Nearness>,
    violations: &[Violation],
    latent: &[Violation],
    what: &str,
) {
    let closeness = nearness.filter(|_| settings.partial_credit).map(|near| {
        let distance = Distance {
            route: if near.is_bare && near.edits != Some(1) { Route::Bare } else { Route::Own },
            edits: near.edits,
            at_least: near.at_least,
            scale: Scale::Written { size: near.size, by_chance: near.size.div_ceil(2) },
            is_cut_short: near.is_cut_short,
            rests_on_unreachable: near.is_padded,
        };
        let (longest, counts_all) = (near.cut_at.unwrap_or(0), near.cut_at.is_none());
        Closeness {
            distances: vec![distance],
            is_too_simple: near.is_bare,
            is_bare: false,
            overlap: near.overlap,
            longest,
            counts_all,
        }
    });
    let (score, reason) = score::wrong(settings, closeness.as_ref(), violations, latent);
    (answer.score, answer.reason) = (score, reason.replace("language", what));
    for doubt in closeness.iter().flat_map(|closeness| score::doubts(settings, closeness, violations, latent)) {
        answer.doubt(crate::judge::Message { text: doubt.text.replace("language", what), ..doubt });
    }
    if latent.iter().any(|violation| violation.needs_review) {
        answer.doubt(crate::judge::Message::new(
            "Once repaired, it would still break a requirement that the reference breaks too. Check that it is more than a copy of the question.",
        ));
    }
    note(answer, settings, violations);
    answer.terms = score::terms(settings, violations, latent);
}

pub fn wrong_by_seal(answer: &mut Answer, settings: &Settings, violations: &[Violation], what: &str) {
    answer.reason = format!("Wrong {what}. A sealed rubric gives no partial score.");
    note(answer, settings, violations);
}

fn note(answer: &mut Answer, settings: &Settings, violations: &[Violation]) {
    answer.terms = score::terms(settings, violations, &[]);
    for violation in violations {
        let message = crate::judge::Message::new(&violation.explanation);
        if violation.needs_review { answer.doubt(message) } else { answer.messages.push(message) }
    }
}

pub fn repair(edits: Vec<Edit>, is_minimal: bool) -> Option<Repair> {
    (!edits.is_empty()).then_some(Repair { edits, is_minimal, is_of_nfa: false, expression: None })
}

/// Says the repair, or at the level below only where it begins.
pub fn tell(answer: &mut Answer, settings: &Settings, repair: Option<&Repair>, hint: Option<String>) {
    match (settings.feedback, repair) {
        (Feedback::Repair, Some(repair)) => answer.say(repair.to_string()),
        (Feedback::Hint, _) => hint.into_iter().for_each(|hint| answer.say(hint)),
        _ => {}
    }
}
