//! The states and arrows to draw, with the paths of words and a hint or repair marked on them.

use std::borrow::Cow;
use std::collections::BTreeMap;

use compact_str::CompactString;

use super::layout;
use crate::automata::machine::{Body, Machine, Point};
use crate::automata::nfa::Move;
use crate::automata::states::Drawing;
use crate::automata::{StateId, SymbolId};
use crate::judge::evidence::{self, Edit, Step};
use crate::wording::printable;

/// Past these a picture is no help, and a table is shown instead.
const MOST_STATES: usize = 30;
const MOST_ARROWS: usize = 100;

/// The symbols between each pair of states.
pub fn merged(moves: &[Move]) -> BTreeMap<(StateId, StateId), Vec<SymbolId>> {
    let mut arrows = BTreeMap::<_, Vec<_>>::new();
    moves.iter().for_each(|step| arrows.entry((step.from, step.to)).or_default().push(step.symbol));
    arrows
}

/// The author's own coordinates, or else laid-out ones.
pub fn positions(machine: &Machine) -> Vec<Point> {
    let is_spread_out = machine.positions.iter().any(|place| *place != machine.positions[0]);
    if is_spread_out {
        return machine.positions.clone();
    }
    let nfa = machine.nfa();
    let moves = nfa
        .moves()
        .iter()
        .map(|step| (step.from, step.to))
        .filter(|&(from, to)| machine.is_named(from) && machine.is_named(to));
    let edges = moves
        .chain(machine.long_arrows.iter().map(|arrow| (arrow.from, arrow.to)))
        .map(|(from, to)| (from.index(), to.index()));
    layout::place(machine.names.len(), nfa.starts()[0].index(), &edges.collect::<Vec<_>>())
}

/// Which word, and after how many of its symbols.
pub type Moment = (usize, usize);

#[derive(Default)]
pub struct State {
    pub name: CompactString,
    pub accepting: bool,
    pub moments: Vec<Moment>,
    /// What the hint or repair says of it.
    pub flag: Option<String>,
    pub(super) is_added: bool,
}

#[derive(Default)]
pub(super) struct Arrow {
    pub(super) from: usize,
    pub(super) to: usize,
    /// Each text, and whether the repair removes it.
    pub(super) labels: Vec<(CompactString, bool)>,
    pub(super) symbols: Vec<SymbolId>,
    pub(super) inside: std::ops::Range<usize>,
    /// The arrows of a drawing that it stands for. Their labels have commas of their own, so each gets a line.
    pub(super) drawn: Vec<usize>,
    pub(super) moments: Vec<Moment>,
    pub(super) is_added: bool,
}

pub struct Diagram<'a> {
    pub(super) machine: Cow<'a, Machine>,
    pub states: Vec<State>,
    pub(super) arrows: Vec<Arrow>,
    pub(super) starts: Vec<usize>,
    words: usize,
}

impl<'a> Diagram<'a> {
    pub fn new(machine: &'a Machine) -> Self {
        let state = |state| State {
            name: printable(machine.names.get(state)).into(),
            accepting: machine.is_accepting(state),
            ..State::default()
        };
        let nfa = machine.nfa();
        let mut diagram = Self {
            machine: Cow::Borrowed(machine),
            states: StateId::all(machine.names.len()).map(state).collect(),
            arrows: Vec::with_capacity(nfa.moves().len()),
            starts: nfa.starts().iter().map(|start| start.index()).collect(),
            words: 0,
        };
        for ((from, to), symbols) in
            merged(nfa.moves()).into_iter().filter(|&((from, to), _)| machine.is_named(from) && machine.is_named(to))
        {
            let labels = symbols.iter().map(|&symbol| (diagram.symbol(symbol), false)).collect();
            diagram.arrows.push(Arrow { from: from.index(), to: to.index(), labels, symbols, ..Arrow::default() });
        }
        diagram.arrows.extend(machine.long_arrows.iter().map(|arrow| Arrow {
            from: arrow.from.index(),
            to: arrow.to.index(),
            labels: vec![(printable(&arrow.label).into(), false)],
            inside: arrow.inside.clone(),
            ..Arrow::default()
        }));
        diagram
    }

    pub fn of_drawing(Drawing { states, arrows }: &Drawing) -> Diagram<'static> {
        let mut between = BTreeMap::<_, Vec<_>>::new();
        arrows.iter().enumerate().for_each(|(at, (from, to, _))| between.entry((*from, *to)).or_default().push(at));
        // The layout needs only which states are joined.
        let moves = between.keys().map(|&(from, to)| Move { from, symbol: SymbolId::EMPTY, to }).collect();
        let body = Body::new(0, moves, states.accepting.clone(), vec![states.start]);
        let machine = Machine {
            positions: states.positions.clone(),
            ..Machine::new(Default::default(), states.names.clone(), body)
        };
        let arrow = |((from, to), drawn): ((StateId, StateId), Vec<usize>)| {
            let labels = drawn.iter().map(|&at| (printable(&arrows[at].2).into(), false)).collect();
            Arrow { from: from.index(), to: to.index(), labels, drawn, ..Arrow::default() }
        };
        let Diagram { states, starts, .. } = Diagram::new(&machine);
        Diagram {
            machine: Cow::Owned(machine),
            states,
            starts,
            arrows: between.into_iter().map(arrow).collect(),
            words: 0,
        }
    }

    pub fn positions(&self) -> Vec<Point> {
        positions(&self.machine)
    }

    fn symbol(&self, symbol: SymbolId) -> CompactString {
        let text = printable(self.machine.alphabet.text(symbol));
        if text.contains(' ') { text.replace(' ', "␣").into() } else { text.into() }
    }

    pub fn is_legible(&self) -> bool {
        self.states.len() <= MOST_STATES && self.arrows.len() <= MOST_ARROWS
    }

    /// Records where the machine is at each moment of a word. The first word's path is highlighted.
    pub fn trace(&mut self, run: &[evidence::Moment]) {
        for (at, evidence::Moment { read, states: set, .. }) in run.iter().enumerate() {
            let before = at.checked_sub(1).map_or(&[][..], |before| &run[before].states);
            let is_in = |set: &[StateId], state: usize| set.binary_search(&StateId::new(state)).is_ok();
            for state in set.iter().filter(|&&state| self.machine.is_named(state)) {
                self.states[state.index()].moments.push((self.words, at));
            }
            for arrow in &mut self.arrows {
                let reads = is_in(before, arrow.from) && read.is_some_and(|read| arrow.symbols.contains(&read));
                let slides = is_in(set, arrow.from) && arrow.symbols.contains(&SymbolId::EMPTY);
                let is_inside = |set: &[StateId]| arrow.inside.clone().any(|state| is_in(set, state));
                let arrives = is_inside(before) && is_in(set, arrow.to);
                arrow.moments.extend((reads || slides || is_inside(set) || arrives).then_some((self.words, at)));
            }
        }
        self.words += 1;
    }

    /// The same for a drawing.
    pub fn trace_steps(&mut self, steps: &[Step]) {
        for (at, step) in steps.iter().enumerate() {
            self.states[step.state.index()].moments.push((self.words, at));
            let taken = self.arrows.iter_mut().find(|arrow| step.arrow.is_some_and(|at| arrow.drawn.contains(&at)));
            taken.into_iter().for_each(|arrow| arrow.moments.push((self.words, at)));
        }
        self.words += 1;
    }

    pub fn point_at(&mut self, state: StateId) {
        self.flag(state, "look here");
    }

    fn flag(&mut self, state: StateId, text: &str) {
        let flag = &mut self.states[state.index()].flag;
        *flag = Some(flag.take().map_or(text.into(), |earlier| format!("{earlier}, {text}")));
    }

    pub fn show_repair(&mut self, edits: &[Edit]) {
        for edit in edits {
            match edit {
                Edit::AddState(state) => {
                    self.states.push(State { name: state.name.as_str().into(), is_added: true, ..State::default() })
                }
                Edit::Replace { .. } | Edit::Rewrite { .. } => {}
                Edit::Start(state) => self.flag(state.id, "start here"),
                Edit::Toggle { state, .. } if self.states[state.id.index()].is_added => {
                    self.states[state.id.index()].accepting = true
                }
                Edit::Toggle { state, to_accepting } => {
                    self.flag(state.id, if *to_accepting { "make accepting" } else { "make rejecting" })
                }
                Edit::Redirect { state, symbol, was, to } => {
                    let symbol =
                        symbol.as_ref().and_then(|text| self.machine.alphabet.id(text)).unwrap_or(SymbolId::EMPTY);
                    let [was, to] = [was, to].map(|state| state.as_ref().map(|state| state.id));
                    let (from, text) = (state.id.index(), self.symbol(symbol));
                    let leads_to = |arrow: &Arrow, to: Option<StateId>| {
                        arrow.from == from && Some(arrow.to) == to.map(StateId::index)
                    };
                    for arrow in self.arrows.iter_mut().filter(|arrow| !arrow.is_added && leads_to(arrow, was)) {
                        arrow
                            .labels
                            .iter_mut()
                            .zip(&arrow.symbols)
                            .for_each(|((_, removed), known)| *removed |= *known == symbol);
                    }
                    match (self.arrows.iter_mut().find(|arrow| arrow.is_added && leads_to(arrow, to)), to) {
                        (Some(added), _) => added.labels.push((text, false)),
                        (None, Some(to)) => {
                            let labels = vec![(text, false)];
                            self.arrows.push(Arrow {
                                from,
                                to: to.index(),
                                labels,
                                is_added: true,
                                ..Arrow::default()
                            });
                        }
                        (None, None) => {}
                    }
                }
            }
        }
    }
}

/// The value of a `data-at` attribute, such as `0.2 1.0`.
pub fn moments(moments: &[Moment]) -> Option<String> {
    let (mut text, mut digits) = (String::new(), [itoa::Buffer::new(); 2]);
    for &(word, at) in moments {
        let [first, second] = &mut digits;
        text.extend([if text.is_empty() { "" } else { " " }, first.format(word), ".", second.format(at)]);
    }
    (!text.is_empty()).then_some(text)
}

pub fn is_on_first_path(moments: &[Moment]) -> bool {
    moments.first().is_some_and(|(word, _)| *word == 0)
}
