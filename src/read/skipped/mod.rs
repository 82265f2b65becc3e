//! Looks through what a reader passed over, and flags whatever could be an answer or part of one.
//!
//! A name, a title and plain prose are harmless, and so is a line that only repeats what was read. Comments are
//! there to explain, so one is flagged only if all of it has the shape of an answer.

pub mod quotes;
pub mod shapes;

use rustc_hash::{FxHashMap, FxHashSet};

use self::quotes::tight;
use self::shapes::{is_prose_word, words};
use super::draft::{Content, Draft};
use super::note::Notes;
use super::syntax::decoration;
use crate::automata::StateId;
use crate::wording::{clipped, quoted};

/// Only this much of a line is looked at for rows and moves.
const LONGEST_LINE: usize = 2000;

/// More text than this around an answer is flagged unread. No homework has that much.
const MOST_BYTES: usize = 60_000;

/// A few findings are enough for a person to open the file.
const MOST_FINDINGS: usize = 3;

const CORRECTING: &[&str] = &["correction", "actually", "oops", "typo", "forgot", "edit", "fix", "fixed", "corrected"];

const MOVES: &str = "states or moves";
const TABLE: &str = "part of a table";
const EXPRESSION: &str = "a regular expression";

/// The lines that a reader did not use, each with its number.
#[derive(Default)]
pub struct Skipped<'a> {
    pub prose: Vec<(u32, &'a str)>,
    /// Without the signs that open them.
    pub comments: Vec<(u32, &'a str)>,
}

impl<'a> Skipped<'a> {
    pub fn prose(lines: impl Iterator<Item = (u32, &'a str)>) -> Self {
        Self { prose: lines.collect(), comments: Vec::new() }
    }

    pub fn comments(lines: impl Iterator<Item = (u32, &'a str)>) -> Self {
        Self { prose: Vec::new(), comments: lines.collect() }
    }

    pub fn report(&self, content: &mut Content) {
        match content {
            Content::Automaton(draft) => self.report_beside(draft),
            Content::Expression(expression) => self.report_beside_expression(&expression.text, &mut expression.notes),
        }
    }

    pub fn report_beside(&self, draft: &mut Draft) {
        if !self.prose.is_empty() || !self.comments.is_empty() {
            let findings = self.findings(&Used::automaton(draft));
            findings.into_iter().for_each(|(line, text)| draft.notes.unused(line, text));
        }
    }

    pub fn report_beside_expression(&self, expression: &str, notes: &mut Notes) {
        let expression = head(expression);
        let used = Used { expression: tight(expression), whole: quotes::repeated(expression), ..Used::default() };
        self.findings(&used).into_iter().for_each(|(line, text)| notes.unused(line, text));
    }

    /// For a file of which nothing was used.
    pub fn may_hold_an_answer(&self) -> bool {
        !self.findings(&Used::default()).is_empty()
    }

    fn findings(&self, used: &Used) -> Vec<(u32, String)> {
        let (all, mut room) = (self.prose.iter().chain(&self.comments), MOST_BYTES);
        let mut filled = all.filter(|(_, text)| !text.is_empty());
        if let Some((line, _)) = filled.find(|(_, text)| room.checked_sub(text.len()).map(|left| room = left).is_none())
        {
            return vec![(
                *line,
                "there is too much other text in this file to tell whether it holds an answer".into(),
            )];
        }
        let mut findings = Vec::new();
        for (lines, is_comment) in [(&self.prose, false), (&self.comments, true)] {
            let has_content = |(_, text): &&(u32, &str)| text.contains(|c: char| c.is_alphanumeric() || c == '!');
            let lines: Vec<_> = lines.iter().filter(has_content).map(|&(line, text)| (line, head(text))).collect();
            // Lines that follow one another are one part.
            let mut part_goes_on = false;
            for (at, &(line, text)) in lines.iter().enumerate() {
                let next = lines.get(at + 1).filter(|(next, _)| *next <= line + 2).map_or("", |(_, text)| text);
                let what = used
                    .looks_like(text, next, is_comment)
                    .or_else(|| (is_comment && used.is_followed_by_answer(line, text)).then_some(EXPRESSION));
                if let Some(what) = what.filter(|_| !part_goes_on) {
                    let (text, subject) = (quoted(&clipped(text, 40)), if is_comment { "the comment " } else { "" });
                    findings.push((line, format!("{subject}{text} was not graded, though it looks like {what}")));
                }
                part_goes_on = what.is_some() && !next.is_empty();
                if findings.len() == MOST_FINDINGS {
                    return findings;
                }
            }
        }
        if findings.is_empty() {
            findings.extend(self.second_problem(used));
        }
        findings
    }

    fn second_problem(&self, used: &Used) -> Option<(u32, String)> {
        let is_about_state = |text| words(head(text)).first().is_some_and(|word| used.states.contains_key(word));
        let mut headings: Vec<_> = (self.prose.iter().chain(&self.comments))
            .filter_map(|&(line, text)| Some((line, decoration::problem_heading(text)?, text)))
            .filter(|(_, _, text)| !is_about_state(text))
            .collect();
        headings.sort_unstable();
        // "Exercise 3" above "Question 1" is one problem's title.
        let word = |text: &'a str| text.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
        let (_, (line, _, text)) = (headings.iter().zip(headings.iter().skip(1)))
            .find(|(first, second)| first.1 != second.1 && word(first.2) == word(second.2))?;
        let text = quoted(&clipped(text.trim(), 40));
        Some((*line, format!("{text} begins another problem, and only one answer in this file was graded")))
    }
}

fn head(text: &str) -> &str {
    text[..text.char_indices().nth(LONGEST_LINE).map_or(text.len(), |(at, _)| at)].trim()
}

/// `Correction: …`, whatever follows.
fn opens_correction(text: &str) -> bool {
    let lead = text.split_once(':').map(|(lead, _)| words(lead)).unwrap_or_default();
    matches!(lead[..], [word] if CORRECTING.iter().any(|known| word.eq_ignore_ascii_case(known)))
}

/// What was read, to tell a line that adds to it from one that repeats it.
#[derive(Default)]
struct Used<'a> {
    draft: Option<&'a Draft>,
    states: FxHashMap<&'a str, StateId>,
    /// Each move, and each pair of states with a move under the symbol "".
    moves: FxHashSet<(StateId, &'a str, StateId)>,
    expression: String,
    /// The part of `expression` that a line may repeat.
    whole: String,
}

impl<'a> Used<'a> {
    fn automaton(draft: &'a Draft) -> Self {
        let states = draft.names.iter().zip(StateId::all(draft.names.len())).chain(draft.keys()).collect();
        let moves = draft.arrows.iter().flat_map(|arrow| {
            [draft.labels[arrow.label as usize].0.text(), ""].map(|symbol| (arrow.from, symbol, arrow.to))
        });
        Self { draft: Some(draft), states, moves: moves.collect(), ..Self::default() }
    }

    fn looks_like(&self, text: &str, next: &str, is_comment: bool) -> Option<&'static str> {
        let line = Line::new(text, self);
        if !is_comment && shapes::is_picture(text) {
            Some("a picture")
        } else if shapes::is_marked_row(text) || shapes::opens_table(text, next) {
            Some(TABLE)
        } else if self.holds_expression(text, is_comment) {
            Some(EXPRESSION)
        } else if self.adds_a_mark(text, &line, is_comment) {
            Some("the mark of a start state or an accepting state")
        } else if line.says(CORRECTING) && (!line.states.is_empty() || !is_comment && opens_correction(text)) {
            Some("a correction")
        } else if line.says(&["second", "another"]) && line.says(&["automaton", "dfa", "nfa", "answer"]) && !is_comment
        {
            Some("another answer")
        } else if self.repeats_a_move(&line) {
            None
        } else if shapes::is_notation(text) || line.is_move(text, is_comment) {
            Some(MOVES)
        } else {
            line.is_row(text).then_some(TABLE)
        }
    }

    /// Above an automaton, `Q1: (a|b)*a` is its title. Below, it is the next answer.
    fn is_followed_by_answer(&self, line: u32, text: &str) -> bool {
        let first = self.draft.and_then(|draft| draft.labels.first());
        first.is_some_and(|(_, first)| *first < line)
            && decoration::label_length(text).is_some()
            && shapes::is_expression(shapes::bare(text))
    }

    fn holds_expression(&self, text: &str, is_comment: bool) -> bool {
        const INTRODUCING: &[&str] = &[
            "for",
            "of",
            "from",
            "by",
            "accepts",
            "accepting",
            "recognizes",
            "recognises",
            "recognizing",
            "recognising",
            "convert",
            "given",
            "language",
            "l",
            "in",
            "over",
        ];
        const FILLERS: &[&str] = &["the", "regular", "expression", "regex", "is"];
        let repeats = quotes::repeats(text, &self.whole);
        let is_new = |before: &str, found: &str| {
            let (at, found) = (tight(before).len(), tight(found));
            let is_repeat = repeats.iter().any(|span| span.contains(&at) && at + found.len() <= span.end);
            !(is_repeat || self.expression.contains(&found) && quotes::is_explained(text, before))
        };
        // Beside an automaton, "a DFA for (a|b)*a" only says what it is for.
        let describes = |before: &str| {
            let before = before.to_lowercase();
            let last = words(&before).into_iter().rfind(|word| !FILLERS.contains(word));
            let is_handed_in = matches!(words(&before)[..], [.., "hand" | "handing" | "turn" | "turning", "in"]);
            self.draft.is_some() && !is_handed_in && last.is_some_and(|word| INTRODUCING.contains(&word))
        };
        let bare = shapes::bare(text);
        let is_whole = shapes::is_expression(bare) && tight(bare) != self.whole && !bare.contains("  ");
        let others = shapes::expressions_in(text);
        let mut others = others.iter().filter(|(before, found)| is_new(before, found));
        match is_comment {
            true => self.draft.is_none() && (is_whole || others.any(|(before, _)| quotes::is_offered(text, before))),
            false => is_whole || shapes::is_labelled_word(text) || others.any(|(before, _)| !describes(before)),
        }
    }

    /// `Final: q` or `q is accepting too`, of a state that was not read as such.
    fn adds_a_mark(&self, text: &str, line: &Line, is_comment: bool) -> bool {
        let Some(draft) = self.draft.filter(|_| !line.states.is_empty()) else { return false };
        let says = |words: &[&str]| line.says(words);
        let is_short = line.prose <= 2;
        let accepts = says(&["accepting", "final"])
            || (is_short && says(&["accept", "accepts", "accept_states", "final_states"]))
            || (line.others.first() == Some(&"F") && text.contains(['=', ':']));
        let starts = says(&["start", "initial", "start_state"]);
        let lacks =
            |state: &StateId| !(accepts && draft.accepting[state.index()] || starts && draft.starts.contains(state));
        let denies =
            ["not accepting", "not final", "non-accepting", "not an accept"].iter().any(|words| text.contains(words));
        if denies && is_short && matches!(line.states[..], [state] if draft.accepting[state.index()]) {
            return true;
        }
        (accepts || starts)
            && line.prose <= if is_comment { 1 } else { 6 }
            && !says(&["not", "non", "no", "never", "dead", "trap", "rejects", "rejecting", "answer", "with"])
            && line.states.iter().any(lacks)
    }

    fn repeats_a_move(&self, line: &Line) -> bool {
        const LINKS: &[&str] = &["on", "to", "δ", "if", "it", "we", "is", "go", "in", "or"];
        let [from, to] = line.states[..] else { return false };
        let mut symbols =
            line.others.iter().filter(|word| !is_prose_word(word) && !LINKS.contains(&&*word.to_lowercase()));
        self.moves.contains(&(from, "", to)) && symbols.all(|symbol| self.moves.contains(&(from, symbol, to)))
    }
}

/// A line's words, sorted into the states that were read and the rest.
struct Line<'a> {
    states: Vec<StateId>,
    others: Vec<&'a str>,
    /// How many of the others belong to a sentence.
    prose: usize,
    ends_in_state: bool,
}

impl<'a> Line<'a> {
    fn new(text: &'a str, used: &Used) -> Self {
        let words = words(text);
        let mut line = Self { states: Vec::new(), others: Vec::new(), prose: 0, ends_in_state: false };
        for (at, &word) in words.iter().enumerate() {
            let is_noun =
                |next: &&str| is_prose_word(next) && !["and", "are", "also", "goes", "accepts"].contains(next);
            let is_article = ["a", "A", "I"].contains(&word) && words.get(at + 1).is_some_and(is_noun);
            let state = used.states.get(word).or_else(|| used.states.get(&*word.replace('_', "")));
            line.ends_in_state = state.is_some();
            match state.filter(|_| !is_article) {
                Some(&state) => line.states.push(state),
                None => line.others.push(word),
            }
        }
        line.prose = line.others.iter().filter(|word| is_prose_word(word)).count();
        line
    }

    fn says(&self, words: &[&str]) -> bool {
        self.others.iter().any(|word| words.iter().any(|known| word.eq_ignore_ascii_case(known)))
    }

    fn is_move(&self, text: &str, is_comment: bool) -> bool {
        let has_arrow = shapes::ARROWS.iter().any(|arrow| text.contains(arrow));
        let width = self.states.len() + self.others.len();
        // `1: q0` is a move in YAML, and `q0: 1` says what a state is for.
        let is_entry = text.contains(':') && self.ends_in_state && self.prose == 0 && width >= 2;
        let is_told = self.says(&["goes", "go", "moves", "loops", "stays", "leads"]) && self.prose <= 4;
        match is_comment {
            true => {
                is_entry || (has_arrow && self.prose == 0 && width >= 2 && (self.ends_in_state || text.ends_with(';')))
            }
            false => {
                is_entry
                    || shapes::is_arrow(text)
                    || (self.states.len() >= 2 && (has_arrow && self.prose <= 2 || is_told))
                    || (self.states.len() == 1 && is_told && self.says(&["on"]))
            }
        }
    }

    fn is_row(&self, text: &str) -> bool {
        let blanks = text.split([' ', '|', ',', ';', '\t']).filter(|cell| ["-", "∅"].contains(cell)).count();
        let is_cells =
            self.prose <= usize::from(text.contains('|')) && self.others.len() <= 1 && !text.contains(['=', ':']);
        is_cells
            && !self.states.is_empty()
            && self.states.len() + blanks >= 2
            && decoration::label_length(text).is_none()
            && self.states.len() + blanks + self.others.len() >= 3
    }
}
