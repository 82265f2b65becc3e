//! A minimization written out as a lecturer would. `read::working` accepts all of it as an answer.

pub(super) mod document;
mod json;
mod minimization;

pub use document::Style;
pub use json::json;
pub use minimization::{Method, Minimization};

use self::document::{Document, Part};
use super::machine::table;
use crate::automata::machine::Machine;
use crate::automata::methods::partition::{Round, Split};
use crate::automata::methods::{self, Blocks, Pair, Prepared, block_numbers};
use crate::automata::{StateId, SymbolId};
use crate::read::syntax::lists::{in_quotes, quoted_if_needed};
use crate::wording::{self, count, printable};

impl Minimization {
    pub fn render(&self, style: Style) -> String {
        let mut writer = Writer { given: &self.prepared, document: Document::default() };
        let (title, steps): (_, fn(&mut Writer)) = match self.method {
            None => ("Minimization", |_| {}),
            Some(Method::Partition) => ("Minimization by k-equivalence", |writer| writer.partition()),
            Some(Method::Groups) => ("Minimization by splitting groups", |writer| writer.groups()),
            Some(Method::Table) => ("Minimization by table filling", |writer| writer.table()),
            Some(Method::Pairs) => ("Minimization by pair elimination", |writer| writer.pairs()),
            Some(Method::Rows) => ("Minimization by row merging", |writer| writer.rows()),
        };
        writer.document.push(Part::Heading(title.into()));
        writer.preparation(self.keep_unreachable);
        steps(&mut writer);
        let (classes, minimal) = (self.classes(), self.prepared.minimal_machine(self.trim));
        writer.step(format!("Classes: {}", writer.blocks(&classes)));
        writer.reason(format!(
            "The minimal DFA has {}{}.",
            count(minimal.names.len(), "state"),
            if self.trim { ", without a dead state" } else { "" }
        ));
        if classes.len() > minimal.names.len() {
            writer.reason("It leaves out the classes that cannot be reached.".into());
        }
        writer.document.push(Part::Heading("Minimal DFA".into()));
        writer.machine(&minimal);
        writer.document.render(style)
    }
}

struct Writer<'a> {
    given: &'a Prepared,
    document: Document,
}

fn roman(number: usize) -> String {
    const SIGNS: [(usize, &str); 9] =
        [(100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")];
    SIGNS
        .iter()
        .find(|(value, _)| *value <= number)
        .map_or(String::new(), |(value, sign)| format!("{sign}{}", roman(number - value)))
}

impl Writer<'_> {
    fn step(&mut self, text: String) {
        self.document.push(Part::Step(text));
    }

    fn reason(&mut self, text: String) {
        self.document.push(Part::Reason(text));
    }

    fn machine(&mut self, machine: &Machine) {
        self.document.push(Part::Table(table::rows(machine)));
    }

    fn name(&self, state: StateId) -> String {
        quoted_if_needed(&printable(self.given.names.get(state)), '"').into()
    }

    fn symbol(&self, symbol: SymbolId) -> String {
        table::cell(self.given.alphabet.text(symbol))
    }

    fn set(&self, states: &[StateId]) -> String {
        format!("{{{}}}", states.iter().map(|&state| self.name(state)).collect::<Vec<_>>().join(","))
    }

    fn blocks(&self, blocks: &Blocks) -> String {
        blocks.iter().map(|block| self.set(block)).collect::<Vec<_>>().join(" ")
    }

    fn pair(&self, (p, q): Pair) -> String {
        format!("({},{})", self.name(p), self.name(q))
    }

    fn targets(&self, (p, q): Pair, symbol: SymbolId) -> Pair {
        (self.given.dfa.next(p, symbol), self.given.dfa.next(q, symbol))
    }

    fn preparation(&mut self, keep_unreachable: bool) {
        let given = self.given;
        if given.was_determinized {
            self.step(format!(
                "This is not a DFA, so the subset construction comes first. It gives {}.",
                count(given.names.len(), "state")
            ));
        }
        let unreachable: Vec<_> =
            given.unreachable.iter().map(|name| quoted_if_needed(&printable(name), '"').into_owned()).collect();
        self.step(format!(
            "Unreachable states: {}",
            if unreachable.is_empty() { "none".into() } else { unreachable.join(", ") }
        ));
        if !unreachable.is_empty() {
            self.reason(
                if keep_unreachable { "They are kept in the working." } else { "They are removed first." }.into(),
            );
        }
        if let Some(dead) = given.added_dead {
            self.step(format!(
                "Some moves are missing, so they go to an added dead state, called {}.",
                self.name(dead)
            ));
        }
    }

    /// `block` names the block that a state is in.
    fn splits(&mut self, round: &Round, block: impl Fn(&Self, StateId) -> String) {
        for &Split { states: (p, q), symbol } in &round.splits {
            let (to_p, to_q) = self.targets((p, q), symbol);
            let [p, q, symbol] = [self.name(p), self.name(q), self.symbol(symbol)];
            self.reason(format!(
                "On {symbol}, {p} goes to {} in {} but {q} goes to {} in {}, so they are split.",
                self.name(to_p),
                block(self, to_p),
                self.name(to_q),
                block(self, to_q)
            ));
        }
    }

    fn partition(&mut self) {
        let rounds = methods::partition::rounds(&self.given.dfa);
        for (number, round) in rounds.iter().enumerate() {
            self.step(format!("P{number} = {}", self.blocks(&round.blocks)));
            let Some(before) = number.checked_sub(1).map(|before| &rounds[before].blocks) else {
                self.reason("The accepting states are set apart from the others.".into());
                continue;
            };
            let numbers = block_numbers(before, self.given.dfa.states());
            self.splits(round, |writer, state| {
                wording::clipped(&writer.set(&before[numbers[state.index()]]), 60).into()
            });
        }
        self.step(format!("P{} = P{}", rounds.len(), rounds.len() - 1));
        self.reason("No symbol splits any block, so the refinement stops.".into());
    }

    fn groups(&mut self) {
        let given = self.given;
        let mut before = Vec::new();
        for (number, step) in methods::groups::steps(&given.dfa).iter().enumerate() {
            let numbers = block_numbers(&step.blocks, given.dfa.states());
            let group = |state: StateId| roman(numbers[state.index()] + 1);
            self.step(format!("Step {number}: {}", self.blocks(&step.blocks)));
            if number == 0 {
                self.reason("The accepting states are set apart from the others.".into());
            }
            self.splits(step, |_, state| format!("group {}", roman(before[state.index()] + 1)));
            let mut rows = vec![
                ["group".into(), "state".into()]
                    .into_iter()
                    .chain(given.alphabet.ids().map(|symbol| self.symbol(symbol)))
                    .collect(),
            ];
            rows.extend(step.blocks.concat().into_iter().map(|state| {
                let cells = given.dfa.row(state).iter().map(|&to| format!("{} ({})", self.name(to), group(to)));
                [format!("group {}", group(state)), self.name(state)].into_iter().chain(cells).collect()
            }));
            self.document.push(Part::Table(rows));
            before = numbers;
        }
        self.step("Within each group the rows have the same tags, so no group splits.".into());
    }

    fn table(&mut self) {
        let given = self.given;
        let marks = methods::table::marks(&given.dfa);
        for pass in marks.chunk_by(|a, b| a.word.len() == b.word.len()) {
            if pass[0].word.is_empty() {
                self.step(
                    "First, each pair of one accepting and one other state is marked. The empty word tells them apart."
                        .into(),
                );
                pass.chunks(8).for_each(|some| {
                    self.reason(format!(
                        "Mark {}",
                        some.iter().map(|mark| self.pair(mark.pair)).collect::<Vec<_>>().join(" ")
                    ))
                });
                continue;
            }
            self.step(format!(
                "In pass {}, each pair that a symbol takes to a marked pair is marked.",
                pass[0].word.len()
            ));
            for mark in pass {
                let (symbol, word) = (mark.word[0], in_quotes(&printable(&given.alphabet.spell(&mark.word)), '"'));
                let (p, q) = self.targets(mark.pair, symbol);
                self.reason(format!(
                    "Mark {} on {}: it leads to {}, so {word} tells them apart.",
                    self.pair(mark.pair),
                    self.symbol(symbol),
                    self.pair(methods::pair(p, q))
                ));
            }
        }
        let states = given.dfa.states();
        self.step(format!(
            "No more can be marked. That makes {} of {} marked (X).",
            marks.len(),
            count(states * (states - 1) / 2, "pair")
        ));
        let marked: methods::pairs::PairSet = marks.iter().map(|mark| mark.pair).collect();
        let mut rows = vec![
            std::iter::once(String::new())
                .chain(given.states().take(states - 1).map(|state| self.name(state)))
                .collect(),
        ];
        rows.extend(given.states().skip(1).map(|q| {
            let cells = StateId::all(q.index()).map(|p| if marked.contains(&(p, q)) { "X" } else { "." }.into());
            std::iter::once(self.name(q)).chain(cells).collect()
        }));
        if states > 1 {
            self.document.push(Part::Table(rows));
        }
    }

    fn pairs(&mut self) {
        let rounds = methods::pairs::rounds(&self.given.dfa);
        for (number, round) in rounds.iter().enumerate() {
            self.step(format!(
                "E{number} = {{{}}}",
                round.pairs.iter().map(|&pair| self.pair(pair)).collect::<Vec<_>>().join(", ")
            ));
            if number == 0 {
                self.reason(format!("These {} agree on acceptance.", count(round.pairs.len(), "pair")));
            }
            for &(pair, symbol) in &round.dropped {
                let (p, q) = self.targets(pair, symbol);
                self.reason(format!(
                    "Drop {}, since {} takes it to {}, which is not in E{}.",
                    self.pair(pair),
                    self.symbol(symbol),
                    self.pair(methods::pair(p, q)),
                    number - 1
                ));
            }
        }
        self.step(format!("E{} = E{}", rounds.len(), rounds.len() - 1));
        self.reason("No more pairs can be dropped, so the pairs that are left are equivalent.".into());
    }

    fn rows(&mut self) {
        let given = self.given;
        let mut blocks = methods::blocks_by(given.states(), |state| state);
        self.step("The table to start from:".into());
        self.machine(&given.quotient(&blocks));
        let merges = methods::rows::merges(&given.dfa);
        for merge in &merges {
            let merged = blocks.iter().filter(|block| merge.rows.contains(&block[0]));
            let rows = wording::list(
                merged.map(|block| if let [only] = block[..] { self.name(only) } else { self.set(block) }),
                20,
            );
            self.step(match merge.through_cycle {
                true => format!(
                    "No two rows are identical, so row merging cannot go on. {rows} are equivalent only \
                 through a cycle, and are merged to finish the job."
                ),
                false => format!("Merge {rows}, which agree on acceptance and have identical rows."),
            });
            blocks.clone_from(&merge.blocks);
            self.machine(&given.quotient(&blocks));
        }
        self.step("No two of these states are equivalent.".into());
    }
}
