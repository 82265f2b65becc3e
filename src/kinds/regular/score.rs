//! Scores and their reasons. docs/scoring.md explains the formula for students; keep the two in step.

use super::structure::{Rule, Violation};
use crate::judge::Settings;
use crate::judge::answer::Terms;
use crate::points::{Points, Share};
use crate::wording::{self, count};

const STRUCTURE_WEIGHT: Share = Share::percent(80);

/// How near a wrong answer is to right.
#[derive(Clone, Copy)]
pub struct Closeness {
    pub edits: usize,
    /// No fewer edits would do.
    pub is_proven: bool,
    /// Without its unreachable states, the machine would need more edits.
    pub rests_on_unreachable: bool,
    pub edits_are_to_minimal_dfa: bool,
    /// In the minimal complete DFA.
    pub reference_states: usize,
    /// A single state could accept the answer's language.
    pub is_trivial: bool,
    /// In ten-thousandths.
    pub overlap: u32,
    /// The longest words that were counted.
    pub longest: usize,
}

/// Words up to twice the reference's states are counted, or fewer when the machines are very large.
pub fn longest_word(reference_states: usize, product_cells: usize) -> usize {
    (2 * reference_states).min(200).min(2_000_000 / product_cells.max(1))
}

fn deducted<'v>(violations: impl Iterator<Item = &'v Violation>) -> Points {
    violations.map(|violation| violation.deduction).sum()
}

pub fn right(settings: &Settings, violations: &[Violation]) -> (Points, String) {
    if violations.is_empty() {
        return (settings.points, "Right language.".into());
    }
    let broken: Vec<_> =
        violations.iter().map(|violation| format!("{} ({} off)", violation.summary, violation.deduction)).collect();
    (settings.points.less(deducted(violations.iter())), format!("Right language, but {}.", broken.join(" and ")))
}

/// `latent` are the rules that the answer would still break once repaired.
pub fn terms(settings: &Settings, violations: &[Violation], latent: &[Violation]) -> Terms {
    let kind = deducted(violations.iter().filter(|violation| violation.rule == Rule::Kind));
    Terms { kept: kind.share_of(settings.points).rest(), lost: deducted(violations.iter().chain(latent)) }
}

/// `closeness` is `None` when the problem gives no partial credit.
pub fn wrong(
    settings: &Settings,
    closeness: Option<Closeness>,
    violations: &[Violation],
    latent: &[Violation],
) -> (Points, String) {
    let Some(closeness) = closeness else {
        return (Points::ZERO, "Wrong language; this problem gives no partial credit.".into());
    };
    // One state is at least 2m - 3 edits from a reference of m states, so from m = 4 it earns nothing here.
    let allowance = closeness.reference_states + 1;
    let structure = Share::ratio(allowance.saturating_sub(closeness.edits), allowance);
    let too_simple = closeness.is_trivial && closeness.reference_states >= 4;
    let language = if too_simple { Share::NONE } else { Share::ratio(closeness.overlap as usize, 10_000) };
    let mut earned =
        settings.points.times(structure.times(STRUCTURE_WEIGHT).plus(language.times(STRUCTURE_WEIGHT.rest())));
    let percent = |share: Share| (share.to_f64() * 100.0 + 1e-6) as u32;
    let subject = if closeness.edits_are_to_minimal_dfa { "its minimal DFA is " } else { "" };
    let at_most = if closeness.is_proven { "" } else { "at most " };
    let mut reason = format!(
        "Wrong language: {subject}{at_most}{} from right (structure {}%)",
        count(closeness.edits, "edit"),
        percent(structure)
    );
    reason += &if too_simple {
        ", too simple for language credit".into()
    } else {
        format!(", language overlap {}%", percent(language))
    };
    if closeness.longest < 2 * closeness.reference_states && !too_simple {
        reason += &format!(" on words of up to {}", count(closeness.longest, "symbol"));
    }
    let terms = terms(settings, violations, latent);
    earned = earned.times(terms.kept);
    if let Some(kind) = violations.iter().find(|violation| violation.rule == Rule::Kind) {
        reason += &format!(", and {} ({} off)", kind.summary, terms.kept.rest());
    }
    // A wrong answer never beats the right one that breaks the same requirements.
    let most = settings.points.less(terms.lost);
    let score = settings.capped(earned, most);
    if score < earned.rounded(settings.rounding) {
        reason += &format!(", capped at {score}");
        if score < settings.capped(earned, settings.points) {
            let broken = wording::list(violations.iter().chain(latent).map(|violation| violation.summary), 4);
            reason += &format!(", which is what it would earn with the right language ({broken})");
        }
    }
    (score, reason + ".")
}
