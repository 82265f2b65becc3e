use fastrand::Rng;

use super::*;
use crate::automata::random;
use crate::automata::repair::edit::{self, Edit};
use crate::automata::{StateId, SymbolId};
use crate::limits::Limits;

const WORK: usize = 5_000_000;

fn apply(dfa: &PartialDfa, edit: Edit) -> PartialDfa {
    let mut edited = random::with_blank_states(dfa, usize::from(matches!(edit, Edit::AddState(_))));
    edit::apply(&mut edited, edit);
    edited
}

fn assert_repairs(submission: &PartialDfa, repair: &Repair, reference: &MinimalDfa) {
    let repaired = repair.edits.iter().fold(submission.clone(), |dfa, &edit| apply(&dfa, edit));
    assert_eq!(&MinimalDfa::of(&repaired), reference, "{repair:?} on {submission:?}");
}

fn every_edit(states: usize, symbols: usize) -> Vec<Edit> {
    let mut edits = vec![Edit::AddState(StateId::new(states))];
    for state in StateId::all(states) {
        edits.extend([Edit::Toggle(state), Edit::Start(state)]);
        for symbol in SymbolId::all(symbols) {
            let targets = StateId::all(states).map(Some).chain([None]);
            edits.extend(targets.map(|to| Edit::Redirect { state, symbol, was: None, to }));
        }
    }
    edits
}

fn brute_force_finds(dfa: &PartialDfa, reference: &MinimalDfa, edits: usize) -> bool {
    &MinimalDfa::of(dfa) == reference
        || edits > 0
            && every_edit(dfa.states(), dfa.symbols())
                .iter()
                .any(|&edit| brute_force_finds(&apply(dfa, edit), reference, edits - 1))
}

#[test]
fn brute_force_finds_nothing_shorter_than_a_minimal_repair() {
    let mut rng = Rng::with_seed(8);
    let (mut by_length, mut with_added_states) = ([0; 6], 0);
    for _ in 0..500 {
        let symbols = rng.usize(1..=2);
        let sizes = (rng.usize(1..=3), rng.usize(2..=4));
        let submission = random::dfa(&mut rng, sizes.0, symbols);
        let reference = MinimalDfa::of(&random::dfa(&mut rng, sizes.1, symbols));
        if MinimalDfa::of(&submission) == reference {
            continue;
        }
        let repair = repair_dfa(&submission, &reference, WORK);
        assert!(repair.is_minimal());
        assert_repairs(&submission, &repair, &reference);
        let length = repair.edits.len();
        if length <= 4 || (length == 5 && submission.states() * symbols <= 2) {
            assert!(!brute_force_finds(&submission, &reference, length - 1), "{repair:?} on {submission:?}");
            by_length[length] += 1;
            with_added_states += usize::from(repair.edits.iter().any(|edit| matches!(edit, Edit::AddState(_))));
        }
    }
    assert!(
        by_length[1..].iter().all(|&cases| cases >= 5) && with_added_states >= 10,
        "{by_length:?} {with_added_states}"
    );
}

#[test]
fn a_search_cut_short_still_repairs_and_ignores_numbering() {
    let mut rng = Rng::with_seed(9);
    let mut unproven = 0;
    for _ in 0..200 {
        let (submission, reference) = (random::dfa(&mut rng, 12, 2), MinimalDfa::of(&random::dfa(&mut rng, 12, 2)));
        if MinimalDfa::of(&submission) == reference {
            continue;
        }
        let repair = repair_dfa(&submission, &reference, 30_000);
        let again = repair_dfa(&random::shuffled(&mut rng, &submission), &reference, 30_000);
        assert_repairs(&submission, &repair, &reference);
        assert_eq!((repair.edits.len(), repair.is_minimal()), (again.edits.len(), again.is_minimal()));
        unproven += usize::from(!repair.is_minimal());
    }
    assert!(unproven > 50);
}

#[test]
fn one_edit_is_found_in_machines_too_large_to_search() {
    let mut rng = Rng::with_seed(10);
    let mut tried = 0;
    while tried < 12 {
        let right = random::dfa(&mut rng, 700, 2);
        let (submission, reference) = (random::edited(&mut rng, &right, 1), MinimalDfa::of(&right));
        if MinimalDfa::of(&submission) != reference {
            let repair = repair_dfa(&submission, &reference, WORK);
            assert_repairs(&submission, &repair, &reference);
            assert_eq!((repair.edits.len(), repair.is_minimal()), (1, true));
            tried += 1;
        }
    }
}

#[test]
fn the_walk_agrees_with_the_search() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..500 {
        let (states, symbols) = ([rng.usize(1..7), rng.usize(1..6)], rng.usize(1..=3));
        let [submission, reference] = states.map(|states| random::dfa(&mut rng, states, symbols));
        let reference = MinimalDfa::of(&reference);
        if MinimalDfa::of(&submission) != reference {
            let fewest = repair_dfa(&submission, &reference, WORK).edits.len();
            assert_eq!(
                repair_within(&submission, &reference, 30, WORK),
                Ok(Some(fewest)),
                "{submission:?} {reference:?}"
            );
        }
    }
}

#[test]
fn five_slips_in_thirty_states_take_at_most_five_edits() {
    let mut rng = Rng::with_seed(12);
    let references = std::iter::repeat_with(|| MinimalDfa::of(&random::dfa(&mut rng, 36, 2)));
    let references: Vec<_> = references.filter(|reference| reference.states() == 30).take(60).collect();
    let mut proven = 0;
    for reference in &references {
        let submission = random::edited(&mut rng, reference.as_partial(), 5);
        let repair = repair_dfa(&submission, reference, Limits::ANSWERS.repair_work);
        assert_repairs(&submission, &repair, reference);
        proven += usize::from(repair.is_minimal() && repair.edits.len() <= 5);
    }
    println!("{proven} of 60");
    assert!(proven >= 59);
}
