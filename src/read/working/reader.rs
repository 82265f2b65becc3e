//! Goes through the lines of a working and gathers its steps.

use super::lines::{DFA_WORDS, Series, bare, is_heading, is_step, listed_classes, listed_marks, opens_set, step_label};
use super::sets::States;
use super::{ListedMark, Step, Working, triangle};
use crate::automata::methods::pairs::PairSet;
use crate::automata::methods::{Blocks, Pair, Prepared};
use crate::read::syntax::lists;
use crate::wording::quoted;

pub struct Reader<'a> {
    pub states: States<'a>,
    pub given: &'a Prepared,
    pub working: Working,
    unlabelled: Vec<Step<Blocks>>,
    /// A line such as `Classes: …` that names states but gives no blocks.
    unclear_answer: Option<u32>,
}

impl<'a> Reader<'a> {
    pub fn new(given: &'a Prepared) -> Self {
        Self {
            states: States::new(given),
            given,
            working: Working::default(),
            unlabelled: Vec::new(),
            unclear_answer: None,
        }
    }

    pub fn lines(&mut self, lines: Vec<String>) {
        let texts: Vec<_> = lines.iter().map(|line| bare(line)).collect();
        self.working.announces_dfa = texts.iter().any(|text| is_heading(text, DFA_WORDS));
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
            for more in &texts[at..at + self.wrapped_lines(&text, &texts[at..])] {
                text.extend([" ", more]);
                at += 1;
            }
            if let Err(problem) = self.line(&text, line) {
                self.working.notes.fault(line, problem);
            }
        }
        self.working.triangle = triangle::find(&lines, &self.states, &mut self.working.notes);
        self.working.is_labelled = self.working.has_steps() || self.working.classes.is_some();
        self.place_unlabelled();
        if self.unclear_answer.is_some() && self.working.classes.is_none() && self.working.final_dfa.is_none() {
            let advice = "this may be the final answer, but was not understood; write \"Classes: {A,B} {C}\"";
            self.working.notes.doubt(self.unclear_answer, advice);
        }
    }

    /// How many of the lines `below` go on with the list in `text`: more pairs, or blocks of other states.
    fn wrapped_lines(&self, text: &str, below: &[String]) -> usize {
        let below = below.iter().take(100).take_while(|line| opens_set(line) && !is_step(line));
        if let Some(pairs) = listed_marks(text) {
            let is_only_pairs = |text: &str| self.states.only_blocks(text).is_some();
            return if is_only_pairs(pairs) { below.take_while(|line| is_only_pairs(line)).count() } else { 0 };
        } else if !is_step(text) && listed_classes(text).is_none() {
            return 0;
        }
        let mut missing = self.states.left_out(&self.states.groups_in(text));
        let adds_states = |line: &&String| {
            let (named, before) = (self.states.groups_in(line).concat(), missing.len());
            missing.retain(|state| !named.contains(state));
            before > missing.len() && before - missing.len() + 1 >= named.len()
        };
        below.take_while(adds_states).count()
    }

    fn blocks(&mut self, text: &str, line: u32) -> Result<Blocks, String> {
        let blocks = self.states.blocks(text)?;
        let left_out = self.states.left_out(&blocks);
        // "{B,D} and {E,F} are merged" leaves the other states to be understood.
        let has_words =
            text.contains("merge") || self.states.named_in(text).iter().any(|state| left_out.contains(state));
        if !left_out.is_empty() && has_words {
            self.working.unread.push(line);
        }
        Ok(blocks)
    }

    fn pairs(&mut self, text: &str, line: u32) -> Result<Vec<Pair>, String> {
        let pairs = self.states.pairs(text)?;
        if self.states.groups_in(text).iter().filter(|group| group.len() == 2).count() > pairs.len() {
            self.working.unread.push(line);
        }
        Ok(pairs)
    }

    fn classes(&mut self, text: &str, line: u32) -> Result<(), String> {
        // `{G} is unreachable` does not make {G} a class.
        let (says_so, reachable) = (text.contains("unreachable"), self.given.dfa.as_partial().reachable());
        let is_remark = |block: &Vec<_>| says_so && !block.iter().any(|state| reachable.contains(state));
        let remarks: Vec<_> = self.states.groups_in(text).into_iter().take(100).filter(is_remark).collect();
        match self
            .blocks(text, line)
            .map(|blocks| blocks.into_iter().filter(|block| !remarks.contains(block)).collect())
        {
            Ok(value) => self.working.classes = Some(Step { label: "The list of classes".into(), line, value }),
            Err(problem) if opens_set(text) => return Err(problem),
            Err(_) if self.states.named_in(text).len() > 1 => self.unclear_answer = Some(line),
            Err(_) => {}
        }
        Ok(())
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
        if let Some(pairs) = listed_marks(text).filter(|_| labels.is_empty() || !opens_set(rest)) {
            return self.marks(pairs, line);
        } else if let Some(&(_, (series, _))) = labels.first() {
            labels.sort_by_key(|(_, (_, number))| *number);
            return self.steps(series, &labels.iter().map(|(label, _)| *label).collect::<Vec<_>>(), rest, line);
        } else if let Some(classes) = listed_classes(text) {
            return self.classes(classes, line);
        } else if is_heading(head, &["unreachable"]) {
            self.working.said_unreachable.extend(
                lists::names(lists::unbracketed(tail.trim()).unwrap_or(tail))
                    .iter()
                    .filter_map(|name| self.states.known(name)),
            );
        } else if opens_set(text)
            && let Some(blocks) = self.states.only_blocks(text)
        {
            self.unlabelled.push(Step { label: format!("Line {line}"), line, value: blocks });
        } else if self.states.groups_in(text).iter().any(|group| group.len() > 1) {
            self.working.unread.push(line);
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
        let is_whole = || self.states.blocks(rest).is_ok_and(|blocks| self.states.left_out(&blocks).is_empty());
        let is_remark = || !rest.starts_with(['{', '(', '[', 'I']) || rest.contains("split") && !is_whole();
        if labels[0].to_lowercase().starts_with("step") && is_remark() {
            self.working.unread.extend((!self.states.groups_in(rest).is_empty()).then_some(line));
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
                let blocks = has_sets.then(|| self.blocks(rest, line)).transpose()?;
                add(&mut self.working.partitions, labels, blocks, line);
                let said = rest.rsplit(['}', ')']).next().and_then(|tail| tail.trim().strip_prefix("split on "));
                let symbol = said.and_then(|symbol| self.given.alphabet.id(symbol.trim_matches(['"', '.'])));
                self.working.split_symbols.extend(symbol.map(|symbol| (line, symbol)));
            }
            Series::PairSets => {
                let pairs = has_sets.then(|| self.pairs(rest, line)).transpose()?;
                add(&mut self.working.pair_sets, labels, pairs.map(PairSet::from_iter), line);
            }
        }
        Ok(())
    }

    /// `(A,B) (A,C) on 0: any remark` or `(A,B) on 0, (A,C) on 1`
    fn marks(&mut self, text: &str, line: u32) -> Result<(), String> {
        let mut rest = Some(lists::split(text, |c| c == ':')[0]);
        while let Some(text) = rest {
            let (pairs, reason) = text.split_once(" on ").unwrap_or((text, ""));
            let (reason, more) = reason.split_at(
                reason
                    .find([',', ';'])
                    .filter(|&at| at > 1 || !reason.starts_with(['"', ',', ';']))
                    .unwrap_or(reason.len()),
            );
            rest =
                Some(more.trim_start_matches([',', ';', ' '])).filter(|more| opens_set(more) && more.contains(" on "));
            let symbol = lists::names(reason).first().map(|symbol| {
                let symbol = lists::unquoted(symbol).unwrap_or_else(|| symbol.trim_end_matches('.').into());
                let unknown = || format!("{} is not a symbol of the alphabet", quoted(&symbol));
                self.given.alphabet.id(&symbol).ok_or_else(unknown)
            });
            let (symbol, pairs) = (symbol.transpose()?, self.pairs(pairs, line)?);
            self.working.marks.extend(pairs.into_iter().map(|pair| ListedMark { pair, symbol, line }));
        }
        Ok(())
    }

    /// Bare lines of sets are rounds if they name a state again, and otherwise together the classes.
    fn place_unlabelled(&mut self) {
        let lines = std::mem::take(&mut self.unlabelled);
        let numbers: Vec<_> = lines.iter().map(|step| step.line).collect();
        let mut all: Vec<_> = lines.iter().flat_map(|step| step.value.concat()).collect();
        let mentions = all.len();
        all.sort_unstable();
        all.dedup();
        if lines.len() > 1
            && lines.iter().all(|step| step.value.concat().len() == all.len())
            && self.working.partitions.is_empty()
        {
            return self.working.partitions = lines;
        } else if let Some(first) = lines.first().filter(|_| self.working.classes.is_none()) {
            let reachable = self.given.states().count()
                - self.given.unreachable.len()
                - usize::from(self.given.added_dead.is_some());
            if !self.working.has_steps() || (mentions == all.len() && all.len() >= reachable) {
                let value = lines.iter().flat_map(|step| step.value.clone()).collect();
                self.working.classes = Some(Step { label: "The list of classes".into(), line: first.line, value });
                return;
            }
        }
        self.working.unread.extend(numbers);
    }
}
