//! The working of a minimization, in the notation of a student's notes or as `--steps` prints it.
//!
//! Lines are picked by how they begin (`P1 =`, `E0 =`, `Mark`, `Classes:`), so remarks between them are free.

mod json;
mod sets;
mod triangle;

pub use sets::class_in_name;

use self::sets::States;
use super::note::Notes;
use super::syntax::{latex, lists};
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
    /// The text under a "Minimal DFA" heading, after blank lines that keep its line numbers.
    pub final_dfa: Option<String>,
    pub notes: Notes,
}

/// No working by hand comes near this, and it bounds the checking.
const MOST_LINES: usize = 5000;

/// `None` if the text has no step of a working and no list of classes.
pub fn read(text: &str, given: &Prepared, limits: &Limits) -> Option<Working> {
    let mut reader = Reader { states: States::new(given), given, working: Working::default(), unlabelled: Vec::new() };
    if text.trim_start().starts_with('<') {
        return None;
    } else if text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
        && text.contains("\":")
    {
        json::read(&super::syntax::tree::parse(text, limits).ok()?, &mut reader);
    } else {
        reader.lines(&plain_lines(text));
    }
    let mut working = reader.working;
    let is_empty = working.partitions.is_empty() && working.pair_sets.is_empty() && working.marks.is_empty();
    let is_empty = is_empty && working.triangle.is_none() && working.classes.is_none() && working.notes.len() == 0;
    if !is_empty && text.lines().count() > MOST_LINES {
        working
            .notes
            .fault(None, format!("the working is longer than {MOST_LINES} lines; leave out what is not a step"));
    }
    (!is_empty).then_some(working)
}

/// The lines as they would look when typeset, with a LaTeX table's cells between bars.
fn plain_lines(text: &str) -> Vec<String> {
    let lines = text.lines().take(MOST_LINES);
    if !text.contains("\\begin{") && !text.contains("\\{") {
        return lines.map(str::to_owned).collect();
    }
    let typeset = |line: &str| {
        let line = latex::without_comments(line).replace("\\&", "\u{e000}");
        let plain = |text: &str| latex::plain_or_names(text).replace('\n', " ").replace('\u{e000}', "&");
        if [
            "\\begin",
            "\\end",
            "\\document",
            "\\usepackage",
            "\\newcommand",
            "\\providecommand",
            "\\raggedright",
            "\\setlength",
        ]
        .iter()
        .any(|command| line.trim_start().starts_with(command))
        {
            String::new()
        } else if line.contains('&') {
            line.split('&').map(|cell| format!("|{}", plain(cell).replace('\\', "\\\\").replace('|', "\\|"))).collect()
        } else {
            plain(&line).replace('\\', "\\\\")
        }
    };
    lines.map(typeset).collect()
}

/// A line without Markdown's bullets, emphasis and escapes, and with plain digits for subscripts.
fn bare(line: &str) -> String {
    let line = line.trim().trim_start_matches(['#', '>']).trim_start();
    let line = ["- ", "* ", "• "].iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line);
    let line = lists::unquoted(line.trim_end_matches([',', ';'])).unwrap_or_else(|| line.into()).replace("**", "");
    let (mut bare, mut chars) = (String::new(), line.chars().peekable());
    while let Some(c) = chars.next() {
        match c {
            '\\' => bare.push(chars.next_if(char::is_ascii_punctuation).unwrap_or(c)),
            '`' | '$' => {}
            '₀'..='₉' => bare.extend(char::from_digit(c as u32 - '₀' as u32, 10)),
            _ => bare.push(c),
        }
    }
    bare.trim().into()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Series {
    Partitions,
    PairSets,
}

/// `P1`, `π1`, `Round 1`, `Step 1`, `1-equivalence` or `E1`, and its number.
fn step_label(text: &str) -> Option<(Series, usize)> {
    let plain: String = text.chars().take(40).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    let word = plain.trim_matches(|c: char| c.is_ascii_digit());
    let series = match word {
        "p" | "π" | "pi" | "round" | "step" | "partition" | "equivalence" | "equivalent" | "equivalenceclasses" => {
            Series::Partitions
        }
        "e" => Series::PairSets,
        _ => return None,
    };
    let is_short = text.trim().chars().all(|c| c.is_alphanumeric() || " _-()".contains(c));
    plain.replacen(word, "", 1).parse().ok().filter(|_| is_short).map(|number| (series, number))
}

fn is_heading(text: &str, words: &[&str]) -> bool {
    let lower = text.to_lowercase();
    let mut all = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let fillers =
        ["the", "final", "equivalence", "state", "states", "minimal", "minimized", "minimised", "reduced", "my"];
    all.clone().any(|word| words.contains(&word)) && all.all(|word| words.contains(&word) || fillers.contains(&word))
}

fn opens_set(text: &str) -> bool {
    text.starts_with(['{', '(', '['])
}

/// How many lines come before a heading such as "Minimal DFA", and the text under it.
fn split_off_final_dfa(lines: &[String]) -> (usize, Option<String>) {
    let is_final_heading = |&at: &usize| {
        let (text, mut below) = (bare(&lines[at]), lines[at + 1..].iter().filter(|line| !line.trim().is_empty()));
        is_heading(&text, &["dfa", "automaton", "answer", "result"])
            && !text.eq_ignore_ascii_case("dfa")
            && below.next().is_some_and(|next| !opens_set(&bare(next)) || next.contains(':'))
    };
    let heading = (1..lines.len()).rev().find(is_final_heading);
    (heading.unwrap_or(lines.len()), heading.map(|at| "\n".repeat(at + 1) + &lines[at + 1..].join("\n")))
}

/// The final DFA alone, for when there is no given DFA to read the steps against.
pub fn final_dfa(text: &str) -> Option<String> {
    split_off_final_dfa(&plain_lines(text)).1
}

struct Reader<'a> {
    states: States<'a>,
    given: &'a Prepared,
    working: Working,
    unlabelled: Vec<Step<Blocks>>,
}

impl Reader<'_> {
    fn lines(&mut self, lines: &[String]) {
        let texts: Vec<_> = lines.iter().map(|line| bare(line)).collect();
        let end;
        (end, self.working.final_dfa) = split_off_final_dfa(lines);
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
        self.working.triangle = triangle::find(&lines[..end], &self.states, &mut self.working.notes);
        self.place_unlabelled();
    }

    fn line(&mut self, text: &str, line: u32) -> Result<(), String> {
        let (mut labels, mut rest) = (Vec::new(), text);
        while let Some((head, tail)) =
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
        } else if is_heading(head, &["classes", "answer", "result", "partition", "groups"])
            && tail.trim().starts_with(['{', '(', '['])
        {
            self.working.classes =
                Some(Step { label: "The list of classes".into(), line, value: self.states.blocks(tail)? });
        } else if is_heading(head, &["unreachable"]) {
            self.working.said_unreachable.extend(
                lists::names(lists::unbracketed(tail.trim()).unwrap_or(tail))
                    .iter()
                    .filter_map(|name| self.states.known(name)),
            );
        } else if let Some(pairs) = ["marked", "mark"].iter().find_map(|word| {
            text.get(..word.len()).filter(|head| head.eq_ignore_ascii_case(word)).map(|_| &text[word.len()..])
        }) {
            let pairs = pairs.trim_start_matches([' ', ':']);
            if pairs.starts_with(['(', '{']) {
                return self.marks(pairs, line);
            }
        } else if text.starts_with(['{', '(', '['])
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
            steps.extend(new.into_iter().take(20).map(|label| Step {
                label: label.to_string(),
                line,
                value: value.clone(),
            }));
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
            let has_steps = !self.working.partitions.is_empty()
                || !self.working.pair_sets.is_empty()
                || self.working.triangle.is_some()
                || !self.working.marks.is_empty();
            let reachable = self.given.states().count()
                - self.given.unreachable.len()
                - usize::from(self.given.added_dead.is_some());
            if !has_steps || (mentions == all.len() && all.len() >= reachable) {
                let value = lines.iter().flat_map(|step| step.value.clone()).collect();
                self.working.classes = Some(Step { label: "The list of classes".into(), line: first.line, value });
            }
        }
    }
}
