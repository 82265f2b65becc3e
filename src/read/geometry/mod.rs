//! Recovers an automaton from circles, strokes, arrowheads and text. Nothing here knows a file format.
//!
//! Position decides what may belong together, and the order of drawing chooses among those. Every mark is
//! compared with every other, so their number is bounded.

mod arrows;
mod marks;
mod rings;
mod texts;

pub use marks::{Mark, Point, Shape, Text};

use super::draft::Draft;
use super::note::Refusal;
use crate::automata::StateId;
use crate::limits::Limits;
use crate::wording::quoted;

/// Adds to `draft` what `marks` show. They are in the order in which they were drawn.
pub fn recover(marks: &[Mark], limits: &Limits, draft: &mut Draft) -> Result<(), Refusal> {
    if marks.len() > limits.states {
        return Err(Refusal::limit(None, "the drawing has too many shapes", "states", limits.states));
    }
    let mut rings = rings::find(marks, &mut draft.notes);
    let mut arrows = arrows::find(marks, &rings, &mut draft.notes);
    texts::place(marks, &mut rings, &mut arrows, &mut draft.notes);
    let mut states = Vec::new();
    for ring in &rings {
        let state = add_state(draft, ring.name.as_deref().unwrap_or_default(), ring.is_double);
        draft.positions.push([ring.centre.x as f32, ring.centre.y as f32]);
        states.push(state);
    }
    draft.rename_repeats();
    for arrow in arrows {
        let (label, to) = (arrow.label.unwrap_or_default(), states[arrow.to]);
        match arrow.from {
            Some(from) => draft.add_arrows_for_list(states[from], &label, to, arrow.line),
            None => add_start(draft, &label, to, arrow.line),
        }
    }
    Ok(())
}

/// A drawn state may have no name, but feedback needs one.
pub fn add_state(draft: &mut Draft, name: &str, accepts: bool) -> StateId {
    let numbered = format!("#{}", draft.names.len() + 1);
    let state = draft.push_state(if name.trim().is_empty() { &numbered } else { name.trim() });
    draft.accepting[state.index()] = accepts;
    state
}

/// An arrow from nowhere. With a symbol on it, it may be a move that missed its state.
pub fn add_start(draft: &mut Draft, label: &str, state: StateId, line: u32) {
    if !matches!(&*label.trim().to_lowercase(), "" | "start" | "initial" | "init" | "begin") {
        let label = quoted(label);
        draft.notes.doubt(line, format!("the arrow with {label} leaves no state, so it was read as marking the start"));
    }
    if !draft.starts.contains(&state) {
        draft.starts.push(state);
    }
}
