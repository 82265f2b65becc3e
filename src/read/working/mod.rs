//! The working of a minimization, in the notation of a student's notes or as `--steps` prints it.
//!
//! Lines are picked by how they begin (`P1 =`, `E0 =`, `Mark`, `Classes:`), so remarks between them are free.

mod json;
mod lines;
mod sets;
mod triangle;

pub use sets::class_in_name;

use self::lines::{
    Series, bare, is_heading, listed_classes, listed_marks, opens_set, plain_lines, step_label, take_final_dfa,
};
use self::sets::States;
use super::draft::Content;
use super::formats::{self, Input};
use super::note::Notes;
use super::syntax::lists;
use crate::automata::methods::pairs::PairSet;
use crate::automata::methods::{Blocks, Pair, Prepared};
use crate::automata::{StateId, SymbolId};
use crate::limits::Limits;
use crate::wording::quoted;

/// One line of the working, such as `P1 = {A,B} {C}`.
#[derive(Clone)]
pub struct Step<T> {
    pub label: String,
    pub line: u32,
    pub value: T,
}

pub struct ListedMark {
    pub pair: Pair,
    pub symbol: Option<SymbolId>,
    pub line: u32,
}

pub struct Triangle {
    pub line: u32,
    pub states: Vec<StateId>,
    pub marked: PairSet,
}

/// States are those of the given DFA with its unreachable states kept.
#[derive(Default)]
pub struct Working {
    pub partitions: Vec<Step<Blocks>>,
    pub pair_sets: Vec<Step<PairSet>>,
    pub marks: Vec<ListedMark>,
    pub triangle: Option<Triangle>,
    pub classes: Option<Step<Blocks>>,
    pub said_unreachable: Vec<StateId>,
    /// Its text, with blank lines in place of the steps.
    pub final_dfa: Option<String>,
    pub notes: Notes,
    /// Something in it can only be a working.
    is_labelled: bool,
}

/// No working by hand comes near this, and it bounds the checking.
const MOST_BYTES: usize = 200_000;

/// `None` if the text has no step of a working and no list of classes.
pub fn read(text: &str, given: &Prepared, limits: &Limits) -> Option<Working> {
    let mut reader = Reader { states: States::new(given), given, working: Working::default(), unlabelled: Vec::new() };
    let input = Input { text, name: "", limits };
    if text.len() > MOST_BYTES {
        return None;
    } else if formats::is_json(&input) {
        json::read(&super::syntax::tree::parse(text, limits).ok()?, &mut reader);
    } else if !formats::is_from_a_tool(&input) {
        reader.lines(plain_lines(text));
    }
    let working = reader.working;
    // Sets without a label may be the rows of a table whose states are named after their classes.
    let is_table = || match formats::read(&input) {
        Ok(Content::Automaton(draft)) => !draft.notes.has_fault() && !draft.starts.is_empty(),
        _ => false,
    };
    let found = working.has_steps() || working.classes.is_some() || working.notes.len() > 0;
    (found && (working.is_labelled || !is_table())).then_some(working)
}

impl Working {
    fn has_steps(&self) -> bool {
        !self.partitions.is_empty() || !self.pair_sets.is_empty() || !self.marks.is_empty() || self.triangle.is_some()
    }
}

/// The final DFA alone, for when there is no given DFA to read the steps against.
pub fn final_dfa(text: &str) -> Option<String> {
    take_final_dfa(&mut plain_lines(text))
}

struct Reader<'a> {
    states: States<'a>,
    given: &'a Prepared,
    working: Working,
    unlabelled: Vec<Step<Blocks>>,
}

impl Reader<'_> {
    fn lines(&mut self, mut lines: Vec<String>) {
        self.working.final_dfa = take_final_dfa(&mut lines);
        let texts: Vec<_> = lines.iter().map(|line| bare(line)).collect();
        let end = texts.len();
        let mut at = 0;
        while at < end {
            let line = at as u32 + 1;
            let mut text = texts[at].clone();
            at += 1;
            // A set may begin on the line after its label, or run on until its brackets close.
            let is_open = |text: &str| text.matches('{').count() > text.matches('}').count() && !text.contains('"');
            let awaits_sets = text.ends_with([':', '=']) || step_label(&text).is_some();
            if awaits_sets && !text.ends_with([':', '=']) {
                text.push(':');
            }
            while at < end && text.len() < 20_000 && (is_open(&text) || awaits_sets && opens_set(&texts[at])) {
                text.extend([" ", &texts[at]]);
                at += 1;
            }
            if let Err(problem) = self.line(&text, line) {
                self.working.notes.fault(line, problem);
            }
        }
        self.working.triangle = triangle::find(&lines, &self.states, &mut self.working.notes);
        self.working.is_labelled = self.working.has_steps() || self.working.classes.is_some();
        self.place_unlabelled();
    }

    fn line(&mut self, text: &str, line: u32) -> Result<(), String> {
        let (mut labels, mut rest) = (Vec::new(), text);
        while labels.len() < 20
            && let Some((head, tail)) =
                rest.split_once(['=', ':']).or(Some((rest.split([',', '(', '.']).next().unwrap_or(rest), "")))
            && let Some(label) = step_label(head)
        {
            labels.push((head.trim(), label));
            rest = tail.trim();
        }
        let (head, tail) = text.split_once([':', '=']).unwrap_or((text, ""));
        if let Some(&(_, (series, _))) = labels.first() {
            labels.sort_by_key(|(_, (_, number))| *number);
            return self.steps(series, &labels.iter().map(|(label, _)| *label).collect::<Vec<_>>(), rest, line);
        } else if let Some(classes) = listed_classes(text) {
            self.working.classes =
                Some(Step { label: "The list of classes".into(), line, value: self.states.blocks(classes)? });
        } else if is_heading(head, &["unreachable"]) {
            self.working.said_unreachable.extend(
                lists::names(lists::unbracketed(tail.trim()).unwrap_or(tail))
                    .iter()
                    .filter_map(|name| self.states.known(name)),
            );
        } else if let Some(pairs) = listed_marks(text) {
            return self.marks(pairs, line);
        } else if opens_set(text)
            && let Some(blocks) = self.states.only_blocks(text)
        {
            self.unlabelled.push(Step { label: format!("Line {line}"), line, value: blocks });
        }
        Ok(())
    }

    /// `P1 = …`, `P1 = P2 = …` and `P3 = P2` alike.
    fn steps(&mut self, series: Series, labels: &[&str], rest: &str, line: u32) -> Result<(), String> {
        fn add<T: Clone>(steps: &mut Vec<Step<T>>, labels: &[&str], value: Option<T>, line: u32) {
            let known = |label: &str| steps.iter().rev().find(|step| step_label(&step.label) == step_label(label));
            let repeats = value.is_none() || labels.len() > 1;
            let Some(value) =
                value.or_else(|| labels.iter().find_map(|label| known(label)).map(|step| step.value.clone()))
            else {
                return;
            };
            let new: Vec<_> = labels.iter().filter(|label| !repeats || known(label).is_none()).collect();
            steps.extend(new.into_iter().map(|label| Step { label: label.to_string(), line, value: value.clone() }));
        }
        let has_sets = rest.contains(['{', '(', '[', '∅', '|'])
            || lists::names(rest).first().is_some_and(|first| self.states.run_together(first).is_some());
        let is_prose = labels[0].to_lowercase().starts_with("step") && !rest.starts_with(['{', '(', '[', 'I']);
        if is_prose {
            return Ok(());
        } else if !has_sets
            && labels.len() == 1
            && !rest.is_empty()
            && !["same", "no change", "stop"].iter().any(|word| rest.to_lowercase().contains(word))
        {
            return Err(format!(
                "{} has no sets; write it as in \"P1 = {{A,B}} {{C}}\" or \"E1 = {{(A,B)}}\"",
                quoted(labels[0])
            ));
        }
        match series {
            Series::Partitions => {
                add(&mut self.working.partitions, labels, has_sets.then(|| self.states.blocks(rest)).transpose()?, line)
            }
            Series::PairSets => add(
                &mut self.working.pair_sets,
                labels,
                has_sets.then(|| self.states.pairs(rest)).transpose()?.map(PairSet::from_iter),
                line,
            ),
        }
        Ok(())
    }

    /// `(A,B) (A,C) on 0: any remark`
    fn marks(&mut self, text: &str, line: u32) -> Result<(), String> {
        let text = lists::split(text, |c| c == ':')[0];
        let (pairs, reason) = text.split_once(" on ").unwrap_or((text, ""));
        let symbol = lists::names(reason).first().map(|symbol| {
            let symbol = lists::unquoted(symbol).unwrap_or_else(|| symbol.trim_end_matches('.').into());
            self.given
                .alphabet
                .id(&symbol)
                .ok_or_else(|| format!("{} is not a symbol of the alphabet", quoted(&symbol)))
        });
        let symbol = symbol.transpose()?;
        self.working.marks.extend(self.states.pairs(pairs)?.into_iter().map(|pair| ListedMark { pair, symbol, line }));
        Ok(())
    }

    /// Bare lines of sets are rounds if they name a state again, and otherwise together the classes.
    fn place_unlabelled(&mut self) {
        let lines = std::mem::take(&mut self.unlabelled);
        let mut all: Vec<_> = lines.iter().flat_map(|step| step.value.concat()).collect();
        let mentions = all.len();
        all.sort_unstable();
        all.dedup();
        if lines.len() > 1
            && lines.iter().all(|step| step.value.concat().len() == all.len())
            && self.working.partitions.is_empty()
        {
            self.working.partitions = lines;
        } else if let Some(first) = lines.first().filter(|_| self.working.classes.is_none()) {
            let reachable = self.given.states().count()
                - self.given.unreachable.len()
                - usize::from(self.given.added_dead.is_some());
            if !self.working.has_steps() || (mentions == all.len() && all.len() >= reachable) {
                let value = lines.iter().flat_map(|step| step.value.clone()).collect();
                self.working.classes = Some(Step { label: "The list of classes".into(), line: first.line, value });
            }
        }
    }
}
