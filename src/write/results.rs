//! `results.jsonl`, and the same objects for `check` and `compare`.

use std::borrow::Cow;

use serde::{Serialize, Serializer};

use crate::automata::alphabet::Symbol;
use crate::judge::evidence::{Edit, Outputs, Repair, Side, State, WrongWord};
use crate::judge::{Answer, Feedback, ShortId, Status};
use crate::points::Points;
use crate::rubric::Problem;

pub const FILE: &str = "results.jsonl";

#[derive(Serialize)]
struct Line<'a> {
    student: &'a str,
    problem: &'a str,
    file: Option<&'a str>,
    status: &'static str,
    score: Points,
    points: Points,
    counterexample: Option<JsonCounterexample<'a>>,
    repair: Option<JsonRepair<'a>>,
    review: bool,
    messages: Messages<'a>,
    reason: &'a str,
    other_counterexample: Option<JsonCounterexample<'a>>,
    mistake: Option<&'a str>,
    answer: Option<&'a str>,
    line: Option<u32>,
    checked_up_to: Option<usize>,
}

struct Messages<'a>(&'a Answer);

impl Serialize for Messages<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let missing = (self.0.status == Status::Missing).then_some(Cow::Borrowed(self.0.reason.as_str()));
        serializer.collect_seq(missing.into_iter().chain(super::feedback::remarks(self.0)))
    }
}

#[derive(Serialize)]
pub struct JsonCounterexample<'a> {
    word: Vec<&'a str>,
    accepted_by: Option<&'static str>,
    #[serde(flatten)]
    outputs: Option<JsonOutputs<'a>>,
}

#[derive(Serialize)]
struct JsonOutputs<'a> {
    expected_output: Option<Vec<&'a str>>,
    output: Option<Vec<&'a str>>,
}

impl<'a> JsonCounterexample<'a> {
    pub fn new(word: &'a WrongWord) -> Self {
        let texts = |symbols: &'a Vec<Symbol>| symbols.iter().map(Symbol::as_str).collect();
        let outputs = word.outputs.as_ref().map(|Outputs { expected, given }| JsonOutputs {
            expected_output: expected.as_ref().map(texts),
            output: given.as_ref().map(texts),
        });
        Self { word: texts(&word.symbols), accepted_by: word.side().map(side), outputs }
    }
}

pub fn side(side: Side) -> &'static str {
    if side == Side::Submission { "submission" } else { "reference" }
}

#[derive(Serialize)]
pub struct JsonRepair<'a> {
    edits: Vec<JsonEdit<'a>>,
    minimal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    expression: Option<&'a str>,
}

#[derive(Serialize)]
#[serde(tag = "op", rename_all = "kebab-case")]
enum JsonEdit<'a> {
    Redirect {
        state: &'a str,
        symbol: &'a str,
        to: Option<&'a str>,
        /// Only for an NFA, in which a state may have several moves on one symbol.
        #[serde(skip_serializing_if = "Option::is_none")]
        was: Option<Option<&'a str>>,
    },
    Toggle {
        state: &'a str,
    },
    Start {
        state: &'a str,
    },
    AddState {
        state: &'a str,
    },
    Replace {
        at: usize,
        was: &'a str,
        text: &'a str,
        cost: usize,
    },
    Rewrite {
        what: &'a str,
        was: Option<&'a str>,
        text: Option<&'a str>,
        cost: usize,
    },
}

impl<'a> JsonRepair<'a> {
    pub fn new(repair: &'a Repair) -> Self {
        let name = |state: &'a State| state.name.as_str();
        let edit = |edit: &'a Edit| match edit {
            Edit::Redirect { state, symbol, was, to } => JsonEdit::Redirect {
                state: name(state),
                symbol: symbol.as_deref().unwrap_or(""),
                to: to.as_ref().map(name),
                was: repair.is_of_nfa.then(|| was.as_ref().map(name)),
            },
            Edit::Toggle { state, .. } => JsonEdit::Toggle { state: name(state) },
            Edit::Replace { at, was, text, cost } => JsonEdit::Replace { at: *at, was, text, cost: *cost },
            Edit::Rewrite { what, was, text, cost } => {
                JsonEdit::Rewrite { what, was: was.as_deref(), text: text.as_deref(), cost: *cost }
            }
            Edit::Start(state) => JsonEdit::Start { state: name(state) },
            Edit::AddState(state) => JsonEdit::AddState { state: name(state) },
        };
        Self {
            edits: repair.edits.iter().map(edit).collect(),
            minimal: repair.is_minimal,
            expression: repair.expression.as_deref(),
        }
    }
}

/// Appends one line. Staff get every field; pass the problem's own `level` for a student.
pub fn line(out: &mut Vec<u8>, student: &str, problem: &Problem, answer: &Answer, level: Feedback) {
    let evidence = |least| answer.evidence.as_deref().filter(|_| level >= least);
    let counterexample =
        |number: usize| evidence(Feedback::Counterexample)?.words.get(number).map(JsonCounterexample::new);
    let mistake = answer.mistake();
    let line = Line {
        student,
        problem: &problem.id,
        file: answer.file.as_deref(),
        status: answer.status.name(),
        score: answer.score,
        points: problem.settings.points,
        counterexample: counterexample(0),
        repair: evidence(Feedback::Repair).and_then(|evidence| evidence.repair.as_ref().map(JsonRepair::new)),
        review: answer.review,
        messages: Messages(answer),
        reason: &answer.reason,
        other_counterexample: counterexample(1),
        mistake: mistake.as_ref().map(ShortId::as_str),
        answer: answer.content.as_ref().map(ShortId::as_str),
        line: answer.line,
        checked_up_to: answer.checked_up_to,
    };
    json_line(out, &line);
}

/// JSON on one line. It escapes the control characters that JSON allows raw but a terminal acts on.
pub fn json_line(out: &mut Vec<u8>, value: &impl Serialize) {
    let start = out.len();
    serde_json::to_writer(&mut *out, value).expect("writing plain data to memory cannot fail");
    if memchr::memchr2(0x7f, 0xc2, &out[start..]).is_some() {
        let text = String::from_utf8_lossy(&out.split_off(start)).into_owned();
        out.extend(
            text.chars()
                .map(|c| if c.is_control() { format!("\\u{:04x}", c as u32) } else { c.into() })
                .flat_map(String::into_bytes),
        );
    }
    out.push(b'\n');
}

pub fn json(value: &impl Serialize) -> String {
    let mut out = Vec::new();
    json_line(&mut out, value);
    String::from_utf8_lossy(&out).into_owned()
}
