//! `determinize`: the subset construction of one file.

use super::args::{self, WorkingFormat};
use super::outcome::Finish;
use super::{machines, terminal};
use crate::limits::Limits;
use crate::write::determinization::Determinization;
use crate::write::machine;
use crate::write::steps::Style;

/// Nobody reads a longer working, and each closure takes a pass over the NFA.
const MOST_STATES_FOR_STEPS: usize = 1024;

pub fn run(args: &args::Determinize, limits: &Limits) -> Finish {
    let to = args.to.unwrap_or(WorkingFormat::Working(Style::Text));
    if args.steps && matches!(to, WorkingFormat::Machine(_)) {
        return Err(
            "the steps can be written as text, markdown or latex; leave out --steps to get the DFA alone".into()
        );
    }
    let nfa = machines::load(&args.file, &args.reading, limits)?.into_automaton();
    let result =
        Determinization::new(nfa, args.trim, limits.dfa_states).map_err(|_| machines::too_large(&args.file, limits))?;
    if args.steps && result.size() > MOST_STATES_FOR_STEPS {
        let size = result.size();
        let text = format!("there are {size} states, and steps are shown for at most {MOST_STATES_FOR_STEPS}");
        return Err(format!("{text}; leave out --steps").into());
    }
    terminal::print(&match to {
        WorkingFormat::Working(style) => result.render(style, args.steps),
        WorkingFormat::Machine(format) => machine::write(&result.dfa(), format)?,
    })
}
