use fastrand::Rng;

use super::*;
use crate::automata::random::{self, language};
use crate::automata::small_nfa::models;
use crate::limits::Limits;

const WORK: usize = Limits::ANSWERS.repair_work;

/// The repair, after checking that it works. `None` if the answer is right.
fn checked(answer: &Nfa, reference: &MinimalDfa, models: &[Nfa]) -> Option<Repair> {
    if language(answer) == *reference {
        return None;
    }
    let repair = repair_nfa(answer, answer.states(), reference, models, WORK).expect("a model gives a repair");
    assert_eq!(&language(&applied(answer, &repair.edits)), reference, "{repair:?} on {answer:?}");
    Some(repair)
}

/// A right NFA after some slips. The search knows only the language, not this NFA.
fn planted(rng: &mut Rng, states: usize, slips: usize) -> Option<Repair> {
    let symbols = if rng.u8(..4) == 0 { 3 } else { 2 };
    let right = random::lively_nfa(rng, states, symbols);
    let answer = (0..slips).fold(right.clone(), |nfa, _| applied(&nfa, &[random::slip(rng, &nfa)]));
    let reference = language(&right);
    checked(&answer, &reference, &models(&Nfa::from_dfa(reference.as_partial()), &reference, None))
}

fn brute_force_finds(nfa: &Nfa, reference: &MinimalDfa, edits: usize) -> bool {
    let states = || StateId::all(nfa.states());
    let mut all = vec![Edit::AddState(StateId::new(nfa.states()))];
    for state in states() {
        all.extend([Edit::Toggle(state), Edit::Start(state)]);
        for symbol in SymbolId::all(nfa.symbols()).chain([SymbolId::EMPTY]) {
            for was in nfa.moves_on(state, symbol).iter().map(|step| Some(step.to)).chain([None]) {
                all.extend(states().map(Some).chain([None]).map(|to| Edit::Redirect { state, symbol, was, to }));
            }
        }
    }
    wrong_word(nfa, reference, &mut Budget::new(WORK)) == Ok(None)
        || edits > 0 && all.iter().any(|&edit| brute_force_finds(&applied(nfa, &[edit]), reference, edits - 1))
}

#[test]
fn brute_force_finds_nothing_shorter_than_what_is_proven() {
    let mut rng = Rng::with_seed(41);
    let (mut by_length, mut with_added_states) = ([0; 5], 0);
    for _ in 0..400 {
        let symbols = rng.usize(1..=2);
        let (answer, right) = (random::nfa(&mut rng, 3, symbols), random::nfa(&mut rng, 4, symbols));
        let reference = language(&right);
        let Some(repair) = checked(&answer, &reference, &models(&right, &reference, None)) else { continue };
        if repair.at_least <= 3 || (repair.at_least == 4 && answer.states() * symbols <= 2) {
            assert!(!brute_force_finds(&answer, &reference, repair.at_least - 1), "{repair:?} on {answer:?}");
            by_length[repair.at_least] += 1;
            with_added_states += usize::from(matches!(repair.edits[0], Edit::AddState(_)));
        }
    }
    assert!(
        by_length[1..].iter().all(|&cases| cases >= 3) && with_added_states >= 3,
        "{by_length:?} {with_added_states}"
    );
}

#[test]
fn up_to_three_slips_in_ten_states_get_a_proven_repair_that_is_no_longer() {
    let mut rng = Rng::with_seed(42);
    let mut wrong = 0;
    for (states, slips) in (0..240).map(|turn| (4 + turn % 4 * 2, 1 + turn % 3)) {
        let Some(repair) = planted(&mut rng, states, slips) else { continue };
        assert!(repair.is_minimal() && repair.edits.len() <= slips, "{repair:?}");
        wrong += 1;
    }
    assert!(wrong > 200);
}

#[test]
fn three_edits_are_ruled_out_for_any_answer_of_ten_states_however_it_is_numbered() {
    let mut rng = Rng::with_seed(43);
    for _ in 0..12 {
        let [answer, right] = [10, 8].map(|states| random::lively_nfa(&mut rng, states, 2));
        let (reference, mut order) = (language(&right), Vec::from_iter(StateId::all(10)));
        rng.shuffle(&mut order);
        let models = models(&right, &reference, None);
        let [repair, again] =
            [answer.restricted_to(&order), answer].map(|nfa| checked(&nfa, &reference, &models).unwrap());
        assert!(!repair.is_cut_short && repair.at_least >= repair.edits.len().min(4), "{repair:?}");
        assert_eq!((repair.edits.len(), repair.at_least), (again.edits.len(), again.at_least));
    }
}

#[test]
fn most_answers_with_five_slips_get_a_repair_that_is_no_longer() {
    let mut rng = Rng::with_seed(44);
    let repairs: Vec<_> = std::iter::repeat_with(|| planted(&mut rng, 8, 5)).flatten().take(50).collect();
    let short = repairs.iter().filter(|repair| repair.edits.len() <= 5).count();
    println!("{short} of 50");
    assert!(short >= 35);
}

#[test]
fn one_edit_is_found_in_machines_too_large_for_a_grid() {
    let mut rng = Rng::with_seed(45);
    let right = Nfa::from_dfa(&random::dfa(&mut rng, 80, 2));
    for _ in 0..12 {
        let answer = applied(&right, &[random::slip(&mut rng, &right)]);
        assert!(checked(&answer, &language(&right), &[]).is_none_or(|repair| repair.edits.len() == 1));
    }
}
