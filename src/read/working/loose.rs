//! Gives a place to the lines that only their surroundings explain: lists of blocks, and remarks on merging.

use super::states::States;
use super::steps::{CLASSES, Listing, Step, Working};
use crate::automata::StateId;
use crate::automata::methods::{Blocks, blocks_by, pair, pairs};

/// A line that lists blocks under a heading or alone. Only its place tells whether it is the final answer.
pub struct Grouping {
    pub step: Step<Blocks>,
    pub is_said_to_be_final: bool,
    pub is_in_a_sentence: bool,
}

#[derive(Default)]
pub struct Loose {
    pub groupings: Vec<Grouping>,
    /// The groups in the remarks above the first round.
    pub opening_groups: Blocks,
    pub merges: Vec<(u32, Vec<StateId>)>,
    /// A line such as `P1 = …` that gives no blocks, and what to say if no other does.
    pub not_understood: Option<(u32, String)>,
}

pub fn place(loose: Loose, working: Working, states: &States) -> Working {
    Placer { loose, working, states }.finish()
}

struct Placer<'a> {
    loose: Loose,
    working: Working,
    states: &'a States<'a>,
}

impl Placer<'_> {
    fn finish(mut self) -> Working {
        self.place_groupings();
        self.add_first_round_from_remarks();
        let last_step = self.last_step_line();
        self.loose.merges.retain(|(line, _)| *line > last_step);
        if let Some(&(line, _)) = self.loose.merges.first() {
            let groups: Blocks = self.loose.merges.iter().map(|(_, group)| group.clone()).collect();
            self.working.merges = Some(Step { is_guess: true, ..Step::new(CLASSES, line, self.closure(&groups)) });
        }
        if let Some((line, fault)) = self.loose.not_understood.filter(|_| !self.working.has_steps()) {
            match self.working.classes {
                Some(_) => self.working.unclear.push(line),
                None => self.working.notes.fault(line, fault),
            }
        }
        self.working
    }

    fn last_step_line(&self) -> u32 {
        let working = &self.working;
        let labelled = working.partitions.iter().filter(|step| !step.is_guess).map(|step| step.line);
        labelled.chain(working.pair_sets.iter().map(|step| step.line)).max().unwrap_or(0)
    }

    /// The final answer is the last list that says so, or else the last list after the steps. Others are rounds.
    fn place_groupings(&mut self) {
        let mut groupings = std::mem::take(&mut self.loose.groupings);
        let rounds = &self.working.partitions;
        let last_round = rounds.last().map_or(0, |step| step.line).max(self.last_step_line());
        // "Classes:" may also open the working, or repeat a round on the way.
        let is_round = |step: &Step<Blocks>| {
            step.line < last_round
                && (step.value.len() == 1
                    || self.has_first_partition(&step.value)
                    || rounds
                        .iter()
                        .rev()
                        .skip_while(|round| round.value.blocks == step.value)
                        .any(|round| round.value.blocks == step.value))
        };
        let said = groupings.iter().rposition(|grouping| grouping.is_said_to_be_final && !is_round(&grouping.step));
        let are_rounds = groupings.len() > 1 && !self.working.has_steps();
        let last = groupings.last().filter(|last| {
            last.step.line > last_round && !are_rounds && !(last.is_in_a_sentence && self.working.has_steps())
        });
        let chosen = said.or(last.map(|_| groupings.len() - 1));
        let classes = chosen.map(|chosen| groupings.remove(chosen).step);
        for Grouping { step, is_said_to_be_final, .. } in groupings {
            let is_refined_by = |finer: &Blocks| {
                finer.iter().all(|small| {
                    step.value.iter().any(|block| small.iter().all(|state| block.contains(state)))
                        || small.iter().all(|state| !step.value.concat().contains(state))
                })
            };
            if let Some(classes) =
                classes.as_ref().filter(|classes| is_said_to_be_final && !is_refined_by(&classes.value))
            {
                let text =
                    format!("this list of classes differs from the one on line {}, which was graded", classes.line);
                self.working.notes.doubt(step.line, text);
            } else if self.states.are_all_in(&step.value) {
                let listing = Listing { blocks: step.value, ..Listing::default() };
                let round = Step { is_guess: true, ..Step::new(format!("Line {}", step.line), step.line, listing) };
                self.working.partitions.push(round);
            } else {
                self.loose.opening_groups.extend(step.value);
                self.working.unclear.push(step.line);
            }
        }
        self.working.partitions.sort_by_key(|step| step.line);
        self.working.classes = classes.map(|step| self.completed(step));
    }

    /// A list without a class of one state has only the merged classes, or the equivalent pairs.
    fn completed(&mut self, mut classes: Step<Blocks>) -> Step<Blocks> {
        let blocks = &classes.value;
        let are_pairs = blocks.iter().all(|block| block.len() == 2);
        if !self.states.are_all_in(blocks) || overlap(blocks) {
            self.working.unclear.extend(classes.is_guess.then_some(classes.line));
            if blocks.iter().all(|block| block.len() > 1) && (are_pairs || !overlap(blocks)) {
                classes.value = self.closure(blocks);
            }
        }
        classes
    }

    /// The classes in which each group is together, and every other state alone.
    fn closure(&self, groups: &Blocks) -> Blocks {
        let given = self.states.given;
        let together = groups.iter().flat_map(|group| group.iter().map(|&state| pair(group[0], state))).collect();
        let mut classes = pairs::classes(&given.dfa, &together);
        classes.retain(|class| class.len() > 1 || self.states.needed.contains(&class[0]));
        classes
    }

    /// Whether the accepting states are one of `groups`, and the others another.
    fn has_first_partition(&self, groups: &Blocks) -> bool {
        let needed = &self.states.needed;
        [true, false].into_iter().all(|accepts| {
            let is_in = |state: &StateId| self.states.given.dfa.is_accepting(*state) == accepts;
            groups.iter().any(|group| needed.iter().all(|state| group.contains(state) == is_in(state)))
        })
    }

    /// "First separate E, F from A, B, C, D" is the first round, though it has no label.
    fn add_first_round_from_remarks(&mut self) {
        if let Some(first) = self.working.partitions.first()
            && self.has_first_partition(&self.loose.opening_groups)
            && !self.has_first_partition(&first.value.blocks)
        {
            let is_accepting = |state| self.states.given.dfa.is_accepting(state);
            let blocks = blocks_by(self.states.needed.iter().copied(), is_accepting);
            let listing = Listing { blocks, ..Listing::default() };
            let step = Step { is_guess: true, ..Step::new("the first partition", first.line, listing) };
            self.working.partitions.insert(0, step);
        }
    }
}

/// Whether some state is in two blocks.
pub fn overlap(blocks: &[Vec<StateId>]) -> bool {
    let mut all = blocks.concat();
    all.sort_unstable();
    all.windows(2).any(|two| two[0] == two[1])
}
