//! A repair that always exists: make the student's NFA into a known right one, keeping as much as can be kept.

use crate::automata::nfa::{Move, Nfa};
use crate::automata::{Budget, StateId};

/// `nfa` with some of its `usable` states, and new ones, rewired as `model`, which has one start state.
/// The rest can no longer be reached. Trying other casts stops when the budget is spent.
pub fn recast(nfa: &Nfa, usable: &[StateId], model: &Nfa, budget: &mut Budget) -> Nfa {
    // The first states of the cast play the model's states in order, and the others sit out.
    let added = StateId::all(nfa.states() + model.states()).skip(nfa.states());
    let mut cast = by_first_visit(nfa, usable, model);
    let spare: Vec<_> = usable.iter().copied().chain(added).filter(|state| !cast.contains(&Some(*state))).collect();
    let mut spare = spare.into_iter();
    let mut cast: Vec<_> = cast.iter_mut().filter_map(|state| state.or_else(|| spare.next())).collect();
    cast.extend(spare.filter(|state| state.index() < nfa.states()));
    let mut least = edits(nfa, model, &cast);
    loop {
        let before = least;
        for (one, other) in (0..model.states())
            .flat_map(|one| (one + 1..usable.len().max(model.states())).map(move |other| (one, other)))
        {
            if budget.spend(4 * (model.moves().len() + model.states())).is_err() {
                break;
            }
            cast.swap(one, other);
            match edits(nfa, model, &cast) {
                fewer if fewer < least => least = fewer,
                _ => cast.swap(one, other),
            }
        }
        if least == before {
            return rewired(nfa, model, &cast[..model.states()]);
        }
    }
}

/// Follows both machines from their starts, and pairs off the states that are met together.
fn by_first_visit(nfa: &Nfa, usable: &[StateId], model: &Nfa) -> Vec<Option<StateId>> {
    let mut cast = vec![None; model.states()];
    let mut meetings = std::collections::VecDeque::from([(model.starts()[0], nfa.starts()[0])]);
    while let Some((part, state)) = meetings.pop_front() {
        if cast[part.index()].is_none() && !cast.contains(&Some(state)) && usable.contains(&state) {
            cast[part.index()] = Some(state);
            for step in model.moves_from(part) {
                meetings.extend(nfa.moves_on(state, step.symbol).iter().map(|own| (step.to, own.to)));
            }
        }
    }
    cast
}

fn edits(nfa: &Nfa, model: &Nfa, cast: &[StateId]) -> usize {
    let of_part = |part: StateId| {
        let (state, accepts, wanted) = (cast[part.index()], model.accepting()[part.index()], model.moves_from(part));
        if state.index() >= nfa.states() {
            return 1 + usize::from(accepts) + wanted.len();
        }
        let mut edits = usize::from(nfa.accepting()[state.index()] != accepts) + nfa.moves_from(state).len();
        for cell in wanted.chunk_by(|a, b| a.symbol == b.symbol) {
            let own = nfa.moves_on(state, cell[0].symbol);
            let kept = cell.iter().filter(|step| own.iter().any(|own| own.to == cast[step.to.index()])).count();
            edits = edits + cell.len().max(own.len()) - own.len() - kept;
        }
        edits
    };
    usize::from(nfa.starts() != [cast[model.starts()[0].index()]])
        + StateId::all(model.states()).map(of_part).sum::<usize>()
}

fn rewired(nfa: &Nfa, model: &Nfa, cast: &[StateId]) -> Nfa {
    let mut accepting = nfa.accepting().to_vec();
    accepting.resize(cast.iter().fold(nfa.states(), |states, state| states.max(state.index() + 1)), false);
    cast.iter().zip(model.accepting()).for_each(|(state, &accepts)| accepting[state.index()] = accepts);
    let kept = nfa.moves().iter().copied().filter(|step| !cast.contains(&step.from));
    let copied =
        model.moves().iter().map(|step| Move { from: cast[step.from.index()], to: cast[step.to.index()], ..*step });
    Nfa::new(nfa.symbols(), kept.chain(copied).collect(), accepting, vec![cast[model.starts()[0].index()]])
}
