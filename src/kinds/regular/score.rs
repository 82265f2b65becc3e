//! Scores and their reasons. docs/scoring.md explains the formula for students; keep the two in step.

use super::structure::{Rule, Violation};
use crate::judge::answer::Terms;
use crate::judge::{Message, Settings};
use crate::points::{Points, Share};
use crate::wording::{self, count};

const STRUCTURE_WEIGHT: Share = Share::percent(80);

/// With this, one slip leaves three quarters of the structure however small the answer is.
const LEAST_SIZE: usize = 3;

const MOST_FOR_NO_WORK: Share = Share::percent(15);

/// With this much overlap, in ten-thousandths, a repair may well be shorter than the one that was found.
const TELLING_OVERLAP: u32 = 5000;

/// What the edits are counted on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    Own,
    Idea,
    MinimalDfa,
    /// One word, all words or none, which shows no work.
    Bare,
}

/// How many edits leave nothing of the structure.
#[derive(Clone, Copy)]
pub enum Scale {
    Dfa(usize),
    /// For an NFA or an expression of this size. An unrelated one may be `by_chance` edits away.
    Written {
        size: usize,
        by_chance: usize,
    },
}

/// One way to count how far an answer is from right.
#[derive(Clone, Copy)]
pub struct Distance {
    pub route: Route,
    /// `None` if no repair was found.
    pub edits: Option<usize>,
    /// No fewer would do.
    pub at_least: usize,
    pub scale: Scale,
    /// The limit on work stopped the search.
    pub is_cut_short: bool,
    /// Without its unreachable states, the machine would need more edits.
    pub rests_on_unreachable: bool,
}

impl Distance {
    pub fn unknown(scale: Scale) -> Self {
        Self { route: Route::Own, edits: None, at_least: 1, scale, is_cut_short: true, rests_on_unreachable: false }
    }

    /// A single slip can make a bare answer of a right one. Anything more is taken for no work.
    pub fn only_as_a_slip(self) -> Self {
        if self.at_least > 1 { Self { route: Route::Bare, ..self } } else { self }
    }

    fn structure(&self, overlap: u32) -> Share {
        let Some(edits) = self.edits.filter(|_| self.route != Route::Bare) else { return Share::NONE };
        let left_of = |allowance: usize| Share::ratio(allowance.saturating_sub(edits), allowance.max(1));
        match self.scale {
            Scale::Dfa(allowance) => left_of(allowance),
            Scale::Written { size, .. } if edits == 1 => left_of(size.max(LEAST_SIZE) + 1),
            Scale::Written { size, by_chance } => {
                // Unrelated languages overlap by up to a third.
                let beyond_chance = Share::ratio((3 * overlap as usize).saturating_sub(10_000), 20_000);
                let least = if edits == 2 { left_of(LEAST_SIZE + 1) } else { Share::NONE };
                left_of(size + 1).min(left_of(by_chance).max(beyond_chance)).max(least)
            }
        }
    }

    fn described(&self) -> String {
        let edits = |edits| count(edits, "edit");
        match (self.route, self.edits) {
            (Route::Bare, _) => "too simple to earn credit for its structure".into(),
            (_, None) if self.at_least == 1 => "no repair was found".into(),
            (_, None) => format!("more than {} from right, and no repair was found", edits(self.at_least - 1)),
            (Route::Idea, Some(found)) => format!("one mistake, which counts as {}", edits(found)),
            (Route::MinimalDfa, Some(found)) => format!("its minimal DFA is {} from right", edits(found)),
            (Route::Own, Some(found)) => {
                format!("{}{} from right", if found > self.at_least { "at most " } else { "" }, edits(found))
            }
        }
    }
}

/// How near a wrong answer is to right.
#[derive(Clone)]
pub struct Closeness {
    /// The one that leaves the most counts, and of equals the fewest edits to the answer itself.
    pub distances: Vec<Distance>,
    /// A single state could accept the answer's language, and the problem takes more than a few.
    pub is_too_simple: bool,
    /// Its language is one that takes no work to write down.
    pub is_bare: bool,
    /// In ten-thousandths.
    pub overlap: u32,
    /// The longest words that were counted.
    pub longest: usize,
    /// No limit made those shorter than the formula says.
    pub counts_all: bool,
}

impl Closeness {
    fn best(&self) -> &Distance {
        self.distances
            .iter()
            .min_by_key(|distance| {
                (
                    std::cmp::Reverse(distance.structure(self.overlap)),
                    distance.edits.filter(|_| distance.route == Route::Own).unwrap_or(usize::MAX),
                )
            })
            .expect("there is one")
    }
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
    closeness: Option<&Closeness>,
    violations: &[Violation],
    latent: &[Violation],
) -> (Points, String) {
    let Some(closeness) = closeness else {
        return (Points::ZERO, "Wrong language; this problem gives no partial credit.".into());
    };
    let (structure, too_simple) = (closeness.best().structure(closeness.overlap), closeness.is_too_simple);
    let language = if too_simple { Share::NONE } else { Share::ratio(closeness.overlap as usize, 10_000) };
    let mut earned =
        settings.points.times(structure.times(STRUCTURE_WEIGHT).plus(language.times(STRUCTURE_WEIGHT.rest())));
    let percent = |share: Share| (share.to_f64() * 100.0 + 1e-6) as u32;
    let mut reason = format!("Wrong language: {} (structure {}%)", closeness.best().described(), percent(structure));
    reason += &if too_simple {
        ", and too simple to earn credit for its language".into()
    } else {
        format!(", language overlap {}%", percent(language))
    };
    if !closeness.counts_all && !too_simple {
        reason += &format!(" on words of up to {}", count(closeness.longest, "symbol"));
    } else if percent(language) == 100 {
        reason += " on short words over the alphabet";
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
            reason +=
                &format!(", as it would be even with the right language, because it breaks a requirement ({broken})");
        }
    }
    (score, reason + ".")
}

/// Why a person should look at a wrong answer's score.
pub fn doubts(
    settings: &Settings,
    closeness: &Closeness,
    violations: &[Violation],
    latent: &[Violation],
) -> Vec<Message> {
    let score = |closeness: &Closeness| wrong(settings, Some(closeness), violations, latent).0;
    let could_rise = |is_open: &dyn Fn(&Distance) -> bool| {
        let at_best = |distance: &Distance| Distance {
            edits: if is_open(distance) { Some(distance.at_least) } else { distance.edits },
            ..*distance
        };
        closeness.distances.iter().any(|distance| is_open(distance) && distance.edits != Some(distance.at_least))
            && score(&Closeness { distances: closeness.distances.iter().map(at_best).collect(), ..closeness.clone() })
                > score(closeness)
    };
    let too_low = if could_rise(&|distance| distance.is_cut_short) {
        Some("The search for the fewest edits stopped at its limit, so this score may be too low.")
    } else if closeness.overlap >= TELLING_OVERLAP && could_rise(&|_| true) {
        Some("The language is close, and not every longer repair was tried, so this score may be too low.")
    } else {
        None
    };
    let is_padded = closeness.best().rests_on_unreachable && score(closeness) > Points::ZERO;
    let padding = is_padded
        .then(|| Message::new("This score depends on states or parts that cannot be reached, which may be padding."));
    let is_slip = closeness.distances.iter().any(|distance| distance.edits == Some(1));
    let is_overpaid = closeness.is_bare && !is_slip && score(closeness) > settings.points.times(MOST_FOR_NO_WORK);
    let bare = is_overpaid.then(|| Message::new("The automaton accepts just one word, so this score may be too high."));
    padding
        .into_iter()
        .chain(bare.map(|message| Message { is_about_score: true, ..message }))
        .chain(too_low.map(|text| Message { is_about_score: true, ..Message::new(text) }))
        .collect()
}
