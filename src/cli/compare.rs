//! `compare`: two files, with no rubric.

use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::machines::{bytes, load_bytes, too_large, warn_of};
use super::outcome::{Failure, Finish, Outcome};
use super::{args, terminal};
use crate::automata::alphabet::Alphabet;
use crate::automata::description::Description;
use crate::automata::methods::Prepared;
use crate::automata::product::{Product, Side};
use crate::kinds::regular::path::path;
use crate::kinds::regular::{Findings, Reference};
use crate::limits::Limits;
use crate::wording::{count, printable};
use crate::write::results::{self, JsonCounterexample, JsonRepair};

/// Both machines over one alphabet: the reference's order if it declares one, and otherwise sorted.
fn load_both(args: &args::Compare, limits: &Limits) -> Result<[Description; 2], Failure> {
    let files = [
        (&args.submission, bytes(&args.submission, args.reading.part, limits)?),
        (&args.reference, bytes(&args.reference, None, limits)?),
    ];
    let load = |file: usize, alphabet: Option<&Arc<Alphabet>>| {
        load_bytes(files[file].0, &files[file].1, alphabet, &args.reading, limits)
    };
    let (mut submission, reference) = (load(0, None)?, load(1, None)?);
    warn_of(&args.submission, &submission);
    warn_of(&args.reference, &reference);
    if submission.description.alphabet() == reference.description.alphabet() {
        return Ok([submission.description, reference.description]);
    } else if reference.description.alphabet().has_long_symbols() {
        submission = load(0, Some(reference.description.alphabet()))?;
    }
    let mut symbols =
        reference.description.alphabet().with(submission.description.alphabet().symbols()).symbols().to_vec();
    if !reference.declares_alphabet {
        symbols.sort_unstable();
    }
    let alphabet = Arc::new(Alphabet::new(symbols));
    // A file's own "any symbol" must not grow to cover the other's symbols if it declares its alphabet.
    let over_both = |file, own: crate::read::Loaded| {
        if own.declares_alphabet {
            Ok(own.description.over(&alphabet))
        } else {
            load(file, Some(&alphabet)).map(|loaded| loaded.description)
        }
    };
    Ok([over_both(0, submission)?, over_both(1, reference)?])
}

/// Each state of the submission's minimal DFA with the reference's that it corresponds to.
fn mapping(machines: [&Description; 2], limits: &Limits) -> Option<Vec<(String, String)>> {
    let [submission, reference] = machines.map(|machine| {
        let minimal = Prepared::new(machine, false, limits.dfa_states).ok()?.minimal_machine(false);
        let order = minimal.dfa()?.reachable();
        Some(order.into_iter().map(|state| minimal.names.get(state).to_owned()).collect::<Vec<_>>())
    });
    Some(submission?.into_iter().zip(reference?).collect())
}

pub fn run(args: &args::Compare, limits: &Limits) -> Finish {
    let [submission, reference] = load_both(args, limits)?;
    let mine = submission.minimal(limits.dfa_states).map_err(|_| too_large(&args.submission, limits))?;
    let theirs = reference.minimal(limits.dfa_states).map_err(|_| too_large(&args.reference, limits))?;
    if mine == theirs {
        let pairs = mapping([&submission, &reference], limits).unwrap_or_default();
        if args.json {
            let mapping: Map<_, _> = pairs.into_iter().map(|(mine, theirs)| (mine, Value::from(theirs))).collect();
            return terminal::print(&results::json(
                &json!({ "equivalent": true, "counterexample": null, "repair": null, "mapping": mapping }),
            ));
        }
        let lines: String = pairs
            .iter()
            .take(50)
            .map(|(mine, theirs)| format!("  {} = {}\n", printable(mine), printable(theirs)))
            .collect();
        return terminal::print(&format!(
            "Equivalent: both minimal DFAs have {}, which correspond as follows.\n{lines}",
            count(mine.states(), "state")
        ));
    }
    let mut findings = Findings::new(submission, mine.symbols());
    findings.counterexamples = Product::new(&mine, &theirs, limits.dfa_states.saturating_mul(10)).counterexamples();
    if findings.counterexamples.is_empty() {
        return Err(too_large(&args.submission, limits).into());
    }
    findings.find_repair(&Reference::new(reference, theirs), false, limits);
    let automaton = findings.description.automaton();
    let paths: Vec<_> = findings.counterexamples.iter().map(|found| path(automaton?, &found.word)).collect();
    let evidence = findings.into_evidence(false);
    if args.json {
        let found = |number: usize| evidence.words.get(number).map(JsonCounterexample::new);
        let repair = evidence.repair.as_ref().map(JsonRepair::new);
        terminal::print(&results::json(&json!({
            "equivalent": false, "counterexample": found(0), "repair": repair, "other_counterexample": found(1)
        })))?;
    } else {
        terminal::say("Not equivalent.")?;
        for (word, path) in evidence.words.iter().zip(paths) {
            let (yes, no) = match word.accepted_by {
                Side::Submission => ("submission", "reference"),
                Side::Reference => ("reference", "submission"),
            };
            let path = path.map(|path| format!(" Path in the submission: {path}.")).unwrap_or_default();
            terminal::say(&format!("The {yes} accepts {} and the {no} rejects it.{path}", word.described()))?;
        }
        evidence.repair.iter().try_for_each(|repair| terminal::say(&repair.to_string()).map(drop))?;
    }
    Ok(Outcome::FoundWrong)
}
