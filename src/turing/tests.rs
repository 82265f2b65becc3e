//! Holds the simulator to a naive one, on seeded machines.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::*;
use crate::automata::alphabet::Alphabet;
use crate::automata::states::States;
use crate::automata::{StateId, SymbolId, Word};

const EMPTY_CELL: SymbolId = SymbolId::new(2);

fn random(rng: &mut Rng, tapes: usize, extra_moves: usize) -> Machine {
    let states = rng.usize(2..6);
    let symbol = |rng: &mut Rng| SymbolId::new(rng.usize(..3));
    let mut moves = Vec::new();
    for slot in 0..3 * states + extra_moves {
        let action = |rng: &mut Rng, read| Action {
            read,
            write: (rng.u8(..5) > 0).then(|| symbol(rng)),
            shift: Shift::ALL[rng.usize(..5) / 2],
        };
        let mut actions = vec![action(rng, Read::One(SymbolId::new(slot % 3)))];
        for _ in 1..tapes {
            let read = [Read::Any, Read::Any, Read::Any, Read::AllBut(symbol(rng))][rng.usize(..4)];
            actions.push(action(rng, read));
        }
        let from = if slot < 3 * states { slot / 3 } else { rng.usize(..states) };
        let [from, to] = [from, rng.usize(..states)].map(StateId::new);
        moves.extend((rng.u8(..12) > 0).then(|| Move { from, to, actions, rank: rng.u32(..8) / 7 }));
    }
    let names = (0..states).map(|state| format!("q{state}")).collect();
    let accepting = (0..states).map(|state| state == 1 && rng.bool()).collect();
    Machine {
        states: States { names, start: StateId::new(0), accepting, positions: Vec::new() },
        rejecting: (0..states).map(|state| state == 4 && rng.bool()).collect(),
        blocks: vec![None; states],
        symbols: Alphabet::new(["a", "b", BLANK]),
        inputs: None,
        blank: EMPTY_CELL,
        tapes,
        variables: 0,
        moves,
        conventions: Conventions {
            ends: Ends::NAMES[rng.usize(..3)].1,
            accept_by: AcceptBy::NAMES[rng.usize(..3)].1,
            ..Conventions::USUAL
        },
    }
}

/// A state, and for each tape its head and the cells that are not blank.
type Naive = (StateId, Vec<(isize, BTreeMap<isize, SymbolId>)>);

fn after(machine: &Machine, (_, mut tapes): Naive, step: &Move) -> Option<Naive> {
    for ((head, cells), action) in tapes.iter_mut().zip(&step.actions) {
        match action.write {
            Some(EMPTY_CELL) => _ = cells.remove(head),
            Some(symbol) => _ = cells.insert(*head, symbol),
            None => {}
        }
        *head += action.shift as isize;
        match machine.conventions.ends {
            Ends::LeftStays => *head = 0.max(*head),
            Ends::LeftRejects if *head < 0 => return None,
            _ => {}
        }
    }
    Some((step.to, tapes))
}

/// Whether it accepts, and if so in which configuration and after how many steps. `None` if it is still running.
fn naive(machine: &Machine, word: &Word, most: usize) -> Option<Option<(Naive, usize)>> {
    let mut tapes = vec![(0, BTreeMap::new()); machine.tapes];
    tapes[0].1.extend((0..).zip(word.iter().copied()));
    let (mut level, by) = (BTreeSet::from([(machine.states.start, tapes)]), machine.conventions.accept_by);
    for steps in 0..most {
        let mut next = BTreeSet::new();
        for now in level.into_iter().filter(|now| !machine.rejecting[now.0.index()]) {
            let under = || now.1.iter().map(|(head, cells)| *cells.get(head).unwrap_or(&EMPTY_CELL));
            let applies =
                |step: &&Move| step.from == now.0 && step.actions.iter().zip(under()).all(|(a, s)| a.read.matches(s));
            let rank = machine.moves.iter().filter(applies).map(|step| step.rank).min();
            let is_final = machine.states.is_accepting(now.0);
            if (is_final && by == AcceptBy::FinalState) || (rank.is_none() && (is_final || by == AcceptBy::Halting)) {
                return Some(Some((now, steps)));
            }
            let moves = machine.moves.iter().filter(applies).filter(|step| Some(step.rank) == rank);
            next.extend(moves.filter_map(|step| after(machine, now.clone(), step)));
        }
        if next.is_empty() || next.len() > 20 {
            return next.is_empty().then_some(None);
        }
        level = next;
    }
    None
}

/// How many runs halted, were proven to loop, and stayed unknown.
fn compare(seed: u64, machines: usize, tapes: usize, extra_moves: usize) -> [usize; 3] {
    let (rng, mut counts) = (&mut Rng::with_seed(seed), [0; 3]);
    for _ in 0..machines {
        let machine = random(rng, tapes, extra_moves);
        let word: Word = (0..rng.usize(..9)).map(|_| SymbolId::new(rng.usize(..2))).collect();
        let mut simulator = Simulator::new(&machine);
        let run = simulator.run(&word, 20_000);
        counts[if run.loops() { 1 } else { 2 * usize::from(run.end == End::Unknown) }] += 1;
        match naive(&machine, &word, 200) {
            Some(_) if run.end == End::Unknown => assert!(extra_moves > 0, "{machine:?}"),
            Some(Some(((state, tapes), steps))) if extra_moves == 0 => {
                assert!(run.accepts() && (run.last.state, run.steps) == (state, steps), "{machine:?} {word:?}");
                for ((head, cells), tape) in tapes.iter().zip(&run.last.tapes) {
                    assert_eq!(*head, tape.head);
                    assert!((-210..210).all(|at| tape.at(at) == *cells.get(&at).unwrap_or(&EMPTY_CELL)));
                }
            }
            Some(accepted) => assert!(run.accepts() == accepted.is_some() && !run.loops(), "{machine:?} {word:?}"),
            None => assert!(extra_moves > 0 || run.steps >= 200 || run.loops(), "{machine:?} {word:?}"),
        }
        let mut last = Vec::new();
        if run.steps < 500 {
            simulator.replay(&word, &run, usize::MAX, |now, _| last = now.key(machine.conventions.ends));
            assert_eq!(last, run.last.key(machine.conventions.ends));
        }
    }
    counts
}

#[test]
fn runs_agree_with_a_naive_simulator_and_most_loops_are_proven() {
    for (seed, machines, tapes) in [(1, 1000, 1), (2, 300, 2)] {
        let [halted, looped, unknown] = compare(seed, machines, tapes, 0);
        assert!(
            halted > machines / 5 && looped > machines / 10 && unknown < looped / 10,
            "{halted} {looped} {unknown}"
        );
    }
}

#[test]
fn nondeterministic_runs_agree_with_a_naive_simulator() {
    let [halted, looped, _] = compare(3, 400, 1, 3);
    assert!(halted > 100 && looped > 20, "{halted} {looped}");
}

/// Long words make long runs that look periodic and then halt. The watch begins at any step, not only where a run's does.
#[test]
fn no_halting_run_is_called_a_loop() {
    let (rng, mut long_halts) = (&mut Rng::with_seed(4), 0);
    for round in 0..3000 {
        let machine = random(rng, 1 + round % 4 / 3, 0);
        let block: Word = (0..rng.usize(1..4)).map(|_| SymbolId::new(rng.usize(..3))).collect();
        let word = block.repeat(rng.usize(..80));
        let (mut stepper, start) = (stepper::Stepper::new(&machine), Configuration::start(&machine, &word));
        let (steps, Some(_)) = stepper.advance(&mut start.clone(), 2000) else { continue };
        long_halts += usize::from(steps > 64);
        assert!(!Simulator::new(&machine).run(&word, 20_000).loops(), "{machine:?} {word:?}");
        let mut now = start;
        stepper.advance(&mut now, rng.usize(..steps.max(1)));
        let mut watch = recurrence::Watch::new(&now);
        while stepper.advance(&mut now, 1).1.is_none() {
            assert_eq!(watch.sees_loop(&now), None, "{machine:?} {word:?}");
        }
    }
    assert!(long_halts > 30, "{long_halts}");
}
