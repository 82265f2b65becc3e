//! Small NFAs for a language. Finding the smallest is out of reach, but these are often it.

use super::methods::blocks_by;
use super::minimal::MinimalDfa;
use super::nfa::{Move, Nfa, Stepper};
use super::{StateId, SymbolId, TooLarge};

/// Larger machines are no help as a model or a measure.
const MOST_STATES: usize = 300;

/// The minimal DFA of the words spelled backwards.
pub fn reversed_language(language: &MinimalDfa, max_states: usize) -> Result<MinimalDfa, TooLarge> {
    let subsets = Nfa::from_dfa(language.as_partial()).reversed().determinize(max_states)?;
    Ok(MinimalDfa::of_complete(&subsets.dfa).0)
}

/// Right NFAs with one start state: `written` as it is and tidied, and those made from the minimal DFAs of the
/// language and of its reversal.
pub fn models(written: &Nfa, language: &MinimalDfa, reversed: Option<&MinimalDfa>) -> Vec<Nfa> {
    let of_dfa = |dfa: &MinimalDfa| Nfa::from_dfa(&dfa.without_dead_state());
    let sources = [Some(written.clone()), Some(of_dfa(language)), reversed.map(|reversed| of_dfa(reversed).reversed())];
    let sources = sources.into_iter().flatten().filter(|nfa| nfa.states() <= MOST_STATES);
    let mut models: Vec<_> = sources.map(|nfa| merged(&without_empty_moves(&nfa))).collect();
    models.extend((written.starts().len() == 1 && written.states() <= MOST_STATES).then(|| written.clone()));
    models.dedup();
    models
}

/// With a new start state 0, and only the states that lie on a run that accepts.
fn without_empty_moves(nfa: &Nfa) -> Nfa {
    let mut stepper = Stepper::new(nfa);
    let mut closures = vec![stepper.start()];
    closures.extend(StateId::all(nfa.states()).map(|state| stepper.closure([state].into_iter())));
    let moves = (StateId::all(closures.len()).zip(&closures)).flat_map(|(from, closure)| {
        let reading =
            closure.iter().flat_map(|&state| nfa.moves_from(state)).filter(|step| step.symbol != SymbolId::EMPTY);
        reading.map(move |step| Move { from, symbol: step.symbol, to: StateId::new(step.to.index() + 1) })
    });
    let accepting = closures.iter().map(|closure| nfa.any_accepts(closure)).collect();
    let all = Nfa::new(nfa.symbols(), moves.collect(), accepting, vec![StateId::new(0)]);
    let finishing = all.reversed().reachable();
    let useful = all.reachable().into_iter().filter(|state| state.index() == 0 || finishing.contains(state));
    all.restricted_to(&useful.collect::<Vec<_>>())
}

/// Makes one of any states that accept alike and move alike.
fn merged(nfa: &Nfa) -> Nfa {
    let mut class = vec![0; nfa.states()];
    loop {
        let behaviour = |state: StateId| {
            let moves = nfa.moves_from(state).iter().map(|step| (step.symbol, class[step.to.index()]));
            let mut moves: Vec<_> = moves.collect();
            moves.sort_unstable();
            moves.dedup();
            (class[state.index()], nfa.accepting()[state.index()], moves)
        };
        let blocks = blocks_by(StateId::all(nfa.states()), behaviour);
        let is_stable = class.iter().all(|&number| number < blocks.len()) && class.contains(&(blocks.len() - 1));
        (0..).zip(&blocks).for_each(|(number, block)| block.iter().for_each(|state| class[state.index()] = number));
        if is_stable {
            let of = |state: StateId| StateId::new(class[state.index()]);
            let moves = nfa.moves().iter().map(|step| Move { from: of(step.from), to: of(step.to), ..*step }).collect();
            let accepting = blocks.iter().map(|block| nfa.accepting()[block[0].index()]).collect();
            return Nfa::new(nfa.symbols(), moves, accepting, vec![of(nfa.starts()[0])]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random;

    #[test]
    fn every_model_has_the_language_and_one_start_state() {
        let mut rng = fastrand::Rng::with_seed(40);
        for _ in 0..300 {
            let nfa = random::nfa(&mut rng, 6, 2);
            let language = random::language(&nfa);
            let reversed = reversed_language(&language, 1000).unwrap();
            for model in models(&nfa, &language, Some(&reversed)) {
                assert_eq!((model.starts().len(), &random::language(&model)), (1, &language));
            }
        }
    }

    #[test]
    fn the_sixth_symbol_from_the_end_takes_seven_states_though_it_is_given_as_64() {
        let step =
            |from, symbol, to| Move { from: StateId::new(from), symbol: SymbolId::new(symbol), to: StateId::new(to) };
        let moves = (1..6).flat_map(|at| [step(at, 0, at + 1), step(at, 1, at + 1)]);
        let moves = moves.chain([step(0, 0, 0), step(0, 1, 0), step(0, 1, 1)]).collect();
        let language = random::language(&Nfa::new(2, moves, (0..7).map(|at| at == 6).collect(), vec![StateId::new(0)]));
        let reversed = reversed_language(&language, 1000).unwrap();
        let models = models(&Nfa::from_dfa(language.as_partial()), &language, Some(&reversed));
        assert_eq!((language.states(), models.iter().map(Nfa::states).min()), (64, Some(7)));
    }
}
