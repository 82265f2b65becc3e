//! A Turing machine, with the conventions by which it runs.

use crate::automata::alphabet::Alphabet;
use crate::automata::states::{Drawing, States};
use crate::automata::{StateId, SymbolId};

/// How the blank is shown in an output, and wherever its author wrote nothing for it.
pub const BLANK: &str = "□";

#[derive(Clone, Debug)]
pub struct Machine {
    pub states: States,
    /// The machine halts and rejects on entering one of these.
    pub rejecting: Vec<bool>,
    /// The building block that a state lies in. Where the state has no move, the block's moves apply.
    pub blocks: Vec<Option<StateId>>,
    /// All that can stand on a tape.
    pub symbols: Alphabet,
    /// The input alphabet, if the author declared one.
    pub inputs: Option<Vec<SymbolId>>,
    pub blank: SymbolId,
    /// The input is on the first.
    pub tapes: usize,
    /// JFLAP's variables. Each is held by one more tape, whose head never moves.
    pub variables: usize,
    pub moves: Vec<Move>,
    pub conventions: Conventions,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    pub from: StateId,
    pub to: StateId,
    /// One for each tape, then one for each variable.
    pub actions: Vec<Action>,
    /// Of the moves that match, only those of the lowest rank apply.
    pub rank: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    pub read: Read,
    /// `None` keeps the symbol.
    pub write: Option<SymbolId>,
    pub shift: Shift,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Read {
    One(SymbolId),
    AllBut(SymbolId),
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    Left = -1,
    Stay = 0,
    Right = 1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conventions {
    pub ends: Ends,
    pub accept_by: AcceptBy,
    pub output: Output,
    /// Otherwise it is on the first.
    pub output_is_on_last_tape: bool,
}

/// What a move to the left of the first cell does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ends {
    TwoWay,
    LeftStays,
    LeftRejects,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AcceptBy {
    /// On entering one.
    FinalState,
    HaltInFinal,
    Halting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// From the head to the next blank.
    Head,
    /// From the first symbol that is not blank to the last.
    Tape,
}

impl Ends {
    pub const NAMES: &[(&str, Self)] =
        &[("two-way", Self::TwoWay), ("left-stays", Self::LeftStays), ("left-rejects", Self::LeftRejects)];
}

impl AcceptBy {
    pub const NAMES: &[(&str, Self)] =
        &[("final-state", Self::FinalState), ("halt-in-final", Self::HaltInFinal), ("halting", Self::Halting)];
}

impl Output {
    pub const NAMES: &[(&str, Self)] = &[("head", Self::Head), ("tape", Self::Tape)];
}

impl Conventions {
    pub const USUAL: Self = Self {
        ends: Ends::TwoWay,
        accept_by: AcceptBy::FinalState,
        output: Output::Tape,
        output_is_on_last_tape: false,
    };
}

impl Read {
    pub fn matches(self, symbol: SymbolId) -> bool {
        match self {
            Self::One(one) => symbol == one,
            Self::AllBut(one) => symbol != one,
            Self::Any => true,
        }
    }

    fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            (Self::One(symbol), other) | (other, Self::One(symbol)) => other.matches(symbol),
            _ => true,
        }
    }
}

impl Shift {
    pub const ALL: [Self; 3] = [Self::Right, Self::Left, Self::Stay];

    pub fn letter(self) -> &'static str {
        ["L", "S", "R"][(self as isize + 1) as usize]
    }
}

impl Machine {
    pub fn name(&self, state: StateId) -> &str {
        self.states.names.get(state)
    }

    /// Whether a run ends on entering the state, whatever moves it has.
    pub fn stops_in(&self, state: StateId) -> bool {
        self.rejecting[state.index()]
            || (self.conventions.accept_by == AcceptBy::FinalState && self.states.is_accepting(state))
    }

    /// The places in `moves` of each state's own.
    pub fn moves_by_state(&self) -> Vec<Vec<usize>> {
        let mut by_state = vec![Vec::new(); self.states.len()];
        self.moves.iter().enumerate().for_each(|(place, step)| by_state[step.from.index()].push(place));
        by_state
    }

    /// Two different moves that can apply at once.
    pub fn choice(&self) -> Option<[&Move; 2]> {
        let clash = |a: &Move, b: &Move| {
            a.rank == b.rank && a != b && a.actions.iter().zip(&b.actions).all(|(a, b)| a.read.overlaps(b.read))
        };
        self.moves_by_state().iter().find_map(|own| {
            let own = || own.iter().map(|&place| &self.moves[place]).filter(|step| !self.stops_in(step.from));
            own().enumerate().find_map(|(count, b)| Some([own().take(count).find(|a| clash(a, b))?, b]))
        })
    }

    /// The declared input alphabet. Else what the start state reads, and what is read but never put on a tape.
    pub fn input_alphabet(&self) -> Alphabet {
        let inputs = self.inputs.clone().unwrap_or_else(|| {
            let [mut is_read, mut is_put, mut is_first] = [(); 3].map(|()| vec![false; self.symbols.len()]);
            for step in &self.moves {
                let Action { read, write, .. } = step.actions[0];
                if let Read::One(symbol) = read {
                    is_read[symbol.index()] = true;
                    is_first[symbol.index()] |= step.from == self.states.start && write != Some(symbol);
                }
                write.filter(|&put| read != Read::One(put)).into_iter().for_each(|put| is_put[put.index()] = true);
            }
            let is_input = |at: usize| is_first[at] || (is_read[at] && !is_put[at]);
            self.symbols.ids().filter(|&symbol| symbol != self.blank && is_input(symbol.index())).collect()
        });
        let mut symbols: Vec<_> = inputs.into_iter().map(|symbol| self.symbols.text(symbol)).collect();
        self.inputs.is_none().then(|| symbols.sort_unstable());
        Alphabet::new(symbols)
    }

    /// What an action reads and writes, with JFLAP's `~` and `!`.
    pub fn texts(&self, action: &Action) -> [String; 2] {
        let text = |symbol| self.symbols.text(symbol);
        let read = match action.read {
            Read::One(symbol) => text(symbol).into(),
            Read::AllBut(symbol) => format!("!{}", text(symbol)),
            Read::Any => "~".into(),
        };
        [read, action.write.map_or("~", text).into()]
    }

    /// `a → x, R`, and for several tapes `a → x, R | □ → a, R`
    pub fn label(&self, step: &Move) -> String {
        let part = |action: &Action| {
            let [read, write] = self.texts(action);
            format!("{read} → {write}, {}", action.shift.letter())
        };
        step.actions[..self.tapes].iter().map(part).collect::<Vec<_>>().join(" | ")
    }

    /// `from q0 to q1 (a → x, R)`
    pub fn described(&self, step: &Move) -> String {
        format!("from {} to {} ({})", self.name(step.from), self.name(step.to), self.label(step))
    }

    pub fn drawing(&self) -> Drawing {
        let arrows = self.moves.iter().map(|step| (step.from, step.to, self.label(step))).collect();
        Drawing { states: self.states.clone(), arrows }
    }
}
