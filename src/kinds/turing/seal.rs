//! A seal holds one hash of what the machine does on a list of inputs.
//!
//! For a language those are all up to the bound, and labelled words stand beside the hash. For a function the seal
//! lists the inputs, and has no bound.

use std::sync::Arc;

use super::cases::{Case, Cases, Expected, Inputs};
use crate::automata::Word;
use crate::automata::alphabet::Alphabet;
use crate::judge::seal::{Seal, Secret};
use crate::limits::Limits;
use crate::read::Refusal;
use crate::turing::{End, Machine, Simulator};

const INPUTS_OF_A_FUNCTION: usize = 400;

pub struct Sealed {
    seal: Seal,
    hashed: Vec<Word>,
}

/// Its form must never change.
fn fingerprint<'e>(all: impl Iterator<Item = &'e Expected>) -> Vec<u8> {
    let text = |expected: &Expected| match expected {
        Expected::Accept => "+".into(),
        Expected::Reject => "-".into(),
        Expected::Output(output) => format!("{}:{output}", output.len()),
    };
    all.map(text).collect::<String>().into()
}

/// The first half of them are the shortest, and the others are spread out.
fn some<'c>(cases: impl Iterator<Item = &'c Case>, most: usize) -> Vec<&'c Case> {
    let all: Vec<_> = cases.collect();
    let (first, rest) = all.split_at(all.len().min(most / 2));
    first
        .iter()
        .chain(rest.iter().step_by(rest.len().div_ceil((most / 2).max(1)).max(1)).take(most / 2))
        .copied()
        .collect()
}

pub fn secret(cases: &Cases, alphabet: &Arc<Alphabet>, most_words: usize) -> Secret {
    let labelled =
        |cases: &[&Case]| cases.iter().map(|case| (case.word.clone(), case.expected != Expected::Reject)).collect();
    if cases.is_function() {
        let listed = some(cases.all.iter(), INPUTS_OF_A_FUNCTION);
        return Secret {
            words: labelled(&listed),
            ..Secret::new(alphabet.clone(), fingerprint(listed.iter().map(|case| &case.expected)))
        };
    }
    let short = cases.all.iter().filter(|case| cases.is_short(&case.word)).map(|case| &case.expected);
    let listed = [Expected::Accept, Expected::Reject]
        .map(|side| some(cases.all.iter().filter(|case| case.expected == side), most_words / 2));
    Secret {
        words: labelled(&listed.concat()),
        bound: cases.bound,
        ..Secret::new(alphabet.clone(), fingerprint(short))
    }
}

impl Sealed {
    /// Also gives the cases that it labels.
    pub fn new(seal: Seal, inputs: Inputs) -> (Cases, Self) {
        let case = |(word, is_in): &(Word, bool)| Case {
            word: word.clone(),
            expected: if *is_in { Expected::Accept } else { Expected::Reject },
        };
        let (all, hashed) = match seal.bound {
            Some(_) => (seal.words.iter().map(case).collect(), Inputs { bound: seal.bound, ..inputs }.short().0),
            None => (Vec::new(), seal.words.iter().map(|(word, _)| word.clone()).collect()),
        };
        (Cases { all, bound: seal.bound, left_out: Vec::new() }, Self { seal, hashed })
    }

    pub fn is_function(&self) -> bool {
        self.seal.bound.is_none()
    }

    pub fn inputs(&self) -> usize {
        self.hashed.len()
    }

    pub fn matches(&self, machine: &Machine, limits: &Limits) -> Result<bool, Refusal> {
        let (mut simulator, mut left) = (Simulator::new(machine), limits.total_steps);
        let behaviour = |word: &Word| {
            let run = simulator.run(word, limits.steps.min(left));
            left = left.saturating_sub(run.work);
            match run.end {
                End::Unknown => Err(Refusal::limit(
                    None,
                    "the machine runs too long to be checked against the seal",
                    "steps",
                    limits.steps,
                )),
                _ if !run.accepts() => Ok(Expected::Reject),
                _ => Ok(if self.is_function() { Expected::Output(run.last.output(machine)) } else { Expected::Accept }),
            }
        };
        let all: Vec<_> = self.hashed.iter().map(behaviour).collect::<Result<_, _>>()?;
        Ok(self.seal.matches(&fingerprint(all.iter()))?)
    }
}
