//! Runs one machine on all the cases. Steps are counted, so a class of endless machines costs a known amount.

use super::cases::{Case, Cases, Expected};
use crate::limits::Limits;
use crate::turing::{End, Machine, Run, Simulator};

/// After so many runs that hit the limit, the others get this fraction of it, and after a hundred times as many none.
const PATIENCE: usize = 3;
const IMPATIENT_FRACTION: usize = 20;
/// What starting a run costs, in steps.
pub const SETUP: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Right,
    /// It rightly does not accept, but it never halts.
    Loops,
    Wrong,
    /// The limit came first.
    Unknown,
}

pub fn outcome(machine: &Machine, run: &Run, expected: &Expected) -> Outcome {
    let is_right = match expected {
        _ if run.end == End::Unknown => return Outcome::Unknown,
        Expected::Reject if run.loops() => return Outcome::Loops,
        Expected::Reject => !run.accepts(),
        Expected::Accept => run.accepts(),
        Expected::Output(output) => run.accepts() && run.last.output(machine) == *output,
    };
    if is_right { Outcome::Right } else { Outcome::Wrong }
}

pub struct Trial {
    /// One for each case.
    pub outcomes: Vec<Outcome>,
    /// Of a function, on the short cases: whether it always gives its input back, or always one output.
    pub is_idle: bool,
    /// The most steps of a run that halted on a short case.
    pub longest_run: usize,
    /// Of what it does on the short cases. Mistake ids are made from it, so it must never change.
    pub hash: u64,
}

impl Trial {
    /// With `stops`, the cases after the first wrong one stay unknown.
    pub fn new(machine: &Machine, cases: &Cases, limits: &Limits, stops: bool) -> Self {
        let (mut simulator, mut left, mut unknown) = (Simulator::new(machine), limits.total_steps, 0);
        let (mut trial, mut hash) = (
            Self { outcomes: Vec::new(), is_idle: false, longest_run: 0, hash: 0 },
            xxhash_rust::xxh3::Xxh3Default::new(),
        );
        let (mut outputs, mut echoes, mut is_wrong) = (Vec::new(), true, false);
        for Case { word, expected } in &cases.all {
            // Once it is known to be wrong, the long cases could only add a second counterexample.
            if left == 0 || unknown > 100 * PATIENCE || is_wrong && (stops || !cases.is_short(word)) {
                break;
            }
            let most = if unknown < PATIENCE {
                limits.steps
            } else {
                (limits.steps / IMPATIENT_FRACTION).max(4 * trial.longest_run).min(limits.steps)
            };
            let run = simulator.run(word, most.min(left));
            let outcome = outcome(machine, &run, expected);
            (left, is_wrong) = (left.saturating_sub(run.work + SETUP), is_wrong || outcome == Outcome::Wrong);
            unknown += usize::from(outcome == Outcome::Unknown);
            trial.outcomes.push(outcome);
            if cases.is_short(word) && outcome != Outcome::Unknown {
                trial.longest_run = trial.longest_run.max(if run.loops() { 0 } else { run.work });
                let output = (run.accepts() && cases.is_function()).then(|| run.last.output(machine));
                hash.update(&[u8::from(run.accepts())]);
                hash.update(output.as_deref().unwrap_or_default().as_bytes());
                echoes &= output.as_ref().is_none_or(|output| {
                    word.iter()
                        .map(|&symbol| machine.symbols.text(symbol))
                        .collect::<String>()
                        .ends_with(output.as_str())
                });
                outputs.extend(output.filter(|output| outputs.len() < 2 && !outputs.contains(output)));
            }
        }
        trial.outcomes.resize(cases.all.len(), Outcome::Unknown);
        Self { is_idle: echoes || outputs.len() < 2, hash: hash.digest(), ..trial }
    }

    pub fn with<'c>(&self, outcome: Outcome, cases: &'c Cases) -> impl Iterator<Item = &'c Case> + Clone {
        self.outcomes.iter().zip(&cases.all).filter(move |(own, _)| **own == outcome).map(|(_, case)| case)
    }

    /// The shortest, then the shortest that goes wrong the other way.
    pub fn counterexamples<'c>(&self, cases: &'c Cases) -> Vec<&'c Case> {
        let mut wrong = self.with(Outcome::Wrong, cases);
        let Some(first) = wrong.next() else { return Vec::new() };
        std::iter::once(first)
            .chain(wrong.find(|other| other.expected != first.expected && !cases.is_function()))
            .collect()
    }

    /// In ten-thousandths, the mean over the lengths. For a language it is measured as for a grammar; for a function
    /// it is the share of right outputs.
    pub fn overlap(&self, cases: &Cases) -> u32 {
        let short: Vec<_> =
            cases.all.iter().zip(&self.outcomes).filter(|(case, _)| cases.is_short(&case.word)).collect();
        let share = |same_length: &[(&Case, &Outcome)]| {
            let agreed = |rejects: bool| {
                same_length
                    .iter()
                    .filter(|(case, own)| {
                        (case.expected == Expected::Reject) == rejects && matches!(own, Outcome::Right | Outcome::Loops)
                    })
                    .count()
            };
            let (both, neither) = (agreed(false), agreed(true));
            let wrong = same_length.len() - both - neither;
            let ratio = |agreed: usize| (10_000 * agreed).checked_div(agreed + wrong).unwrap_or(10_000);
            let has_rejects = same_length.iter().any(|(case, _)| case.expected == Expected::Reject);
            (both + wrong > 0).then(|| ratio(both).min(if has_rejects { ratio(neither) } else { 10_000 }))
        };
        let shares: Vec<_> = short.chunk_by(|a, b| a.0.word.len() == b.0.word.len()).filter_map(share).collect();
        shares.iter().sum::<usize>().checked_div(shares.len()).unwrap_or(0) as u32
    }

    /// Whether it does what takes no work: accepts nothing, everything, or a word or two.
    pub fn is_bare(&self, cases: &Cases) -> bool {
        let short = || {
            cases
                .all
                .iter()
                .zip(&self.outcomes)
                .filter(|(case, own)| cases.is_short(&case.word) && **own != Outcome::Unknown)
        };
        let accepted =
            short().filter(|(case, own)| (case.expected == Expected::Reject) == (**own == Outcome::Wrong)).count();
        let members = short().filter(|(case, _)| case.expected != Expected::Reject).count();
        let is_trivial = |count: usize| count <= 1 || count + 1 >= short().count();
        if cases.is_function() { self.is_idle } else { is_trivial(accepted) && !is_trivial(members) }
    }
}
