//! A repair, seen as a labelling.
//!
//! In a right DFA every reachable state behaves as one state of the minimal reference. So choose for
//! each of the student's states the reference state it is to play, or none, and the edits follow:
//! fix its acceptance, redirect each move whose target plays the wrong part, and add one state for each
//! part that nobody plays. The dead state needs no player, since a missing move does its job.

use crate::automata::dfa::PartialDfa;
use crate::automata::minimal::MinimalDfa;
use crate::automata::repair::edit::Edit;
use crate::automata::{StateId, SymbolId};

/// The reference state that each of the submission's states plays.
pub type Labelling = Vec<Option<StateId>>;

/// Each state plays the part it has on the first word that reaches it. The states must be in
/// breadth-first order.
pub fn by_first_visit(submission: &PartialDfa, reference: &MinimalDfa) -> Labelling {
    let mut labels = vec![None; submission.states()];
    labels[submission.start().index()] = Some(reference.start());
    for state in StateId::all(submission.states()) {
        let Some(label) = labels[state.index()] else { continue };
        for (symbol, to) in submission.moves_from(state) {
            labels[to.index()].get_or_insert(reference.next(label, symbol));
        }
    }
    labels
}

/// The edits that `labels` asks for, on the states that the repaired machine reaches.
pub fn edits(submission: &PartialDfa, reference: &MinimalDfa, labels: &Labelling) -> Vec<Edit> {
    let dead = reference.dead_state();
    let mut players = vec![None; reference.states()];
    for (state, label) in labels.iter().enumerate() {
        if let Some(label) = label {
            players[label.index()].get_or_insert(StateId::new(state));
        }
    }
    let mut cast = Cast { labels: labels.clone(), players, edits: Vec::new() };
    let mut start = submission.start();
    if labels[start.index()] != Some(reference.start()) {
        start = cast.player(reference.start());
        cast.edits.push(Edit::Start(start));
    }
    let mut seen = vec![false; submission.states() + reference.states()];
    seen[start.index()] = true;
    let mut queue = std::collections::VecDeque::from([start]);
    while let Some(state) = queue.pop_front() {
        let label = cast.labels[state.index()].expect("only states that play a part are queued");
        let is_own = state.index() < submission.states();
        if (is_own && submission.is_accepting(state)) != reference.is_accepting(label) {
            cast.edits.push(Edit::Toggle(state));
        }
        for symbol in SymbolId::all(submission.symbols()) {
            let wanted = Some(reference.next(label, symbol));
            let was = if is_own { submission.next(state, symbol) } else { None };
            let mut to = was;
            if was.map_or(dead, |was| cast.labels[was.index()]) != wanted {
                to = wanted
                    .and_then(|part| if wanted == dead { cast.players[part.index()] } else { Some(cast.player(part)) });
                cast.edits.push(Edit::Redirect { state, symbol, was, to });
            }
            queue.extend(to.filter(|to| !std::mem::replace(&mut seen[to.index()], true)));
        }
    }
    cast.edits
}

struct Cast {
    labels: Labelling,
    players: Vec<Option<StateId>>,
    edits: Vec<Edit>,
}

impl Cast {
    fn player(&mut self, part: StateId) -> StateId {
        *self.players[part.index()].get_or_insert_with(|| {
            let added = StateId::new(self.labels.len());
            self.labels.push(Some(part));
            self.edits.push(Edit::AddState(added));
            added
        })
    }
}
