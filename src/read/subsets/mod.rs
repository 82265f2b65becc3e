//! A subset construction: a table, a list of moves or a drawing whose states stand for sets of an NFA's states.

mod construction;
mod drawings;
mod facts;
mod members;
mod sheet;
mod tables;

pub use construction::{Construction, State};
pub use drawings::jflap_states;
pub use facts::Closure;
pub use members::{MOST_MEMBERS, Members, Split, Subset, bare, members_of, number_in};

use rustc_hash::FxHashSet;

use self::facts::Facts;
use self::sheet::Sheet;
use super::build::Reading;
use super::formats::table::typeset;
use super::note::{Notes, Refusal, Why};
use super::skipped::{Skipped, shapes};
use super::syntax::{decoration, markdown, markup, numbered_lines};
use crate::wording::{clipped, quoted};

/// The whole power set of ten states fits, with a line of working for each cell.
const MOST_LINES: usize = 5000;
const MOST_SHEETS: usize = 30;

/// What is known of the question's NFA. A seal knows only the alphabet.
pub struct Question<'a> {
    pub members: &'a Members<'a>,
    pub starts: Subset,
    /// Each id in the NFA's JFLAP file, with its state.
    pub ids: &'a [(String, usize)],
}

pub struct Found {
    /// The last that shows subsets, or else the last DFA.
    pub construction: Construction,
    /// The other DFAs, unless they only lead up to it.
    pub others: Vec<Construction>,
    pub closures: Vec<Closure>,
    pub notes: Notes,
}

pub fn read(text: &str, name: &str, question: &Question, reading: &Reading) -> Result<Found, Refusal> {
    let (members, mut facts, mut notes) = (question.members, Facts::default(), Notes::default());
    let states = jflap_states(text, reading.limits);
    let labels = drawings::labels(&states, question.ids, question.starts, members, &mut notes);
    let sheets =
        match !states.is_empty() || text.trim_start().starts_with("<?xml") || text.trim_start().starts_with("<svg") {
            true => vec![drawings::read(text.into(), name, 0, reading, members)?],
            false => sheets(text, name, reading, members, &mut facts, &mut notes)?,
        };
    if sheets.iter().map(Sheet::mentions).sum::<usize>() > reading.limits.states.saturating_mul(4) {
        return Err(Refusal::limit(None, "the construction has too many cells", "states", reading.limits.states));
    }
    let mut all: Vec<_> = sheets.into_iter().map(|sheet| Construction::new(sheet, &facts, &labels, members)).collect();
    let merit = |one: &Construction| {
        let is_dfa = !one.is_an_nfa();
        (is_dfa, is_dfa && one.shows_subsets(), !one.is_list, one.source.is_none(), one.line)
    };
    all.sort_by_key(merit);
    let construction = all.pop().ok_or_else(super::formats::unrecognised)?;
    if construction.notes.has_fault() {
        return Err(construction.notes.into_refusal());
    }
    for nfa in all.extract_if(.., |other| other.is_an_nfa() && !other.is_part_of(&construction)) {
        match nfa.line > construction.line {
            true => {
                notes.unused(nfa.line, "this is not a DFA and was not graded, though it stands below the one that was")
            }
            false => notes.remark(nfa.line, "this was read as the NFA of the question, and was not graded"),
        }
    }
    all.retain(|other| other.notes.has_fault() || !other.is_part_of(&construction));
    Ok(Found { construction, others: all, closures: facts.closures, notes })
}

/// Every table, list of moves and drawing of a text.
fn sheets(
    text: &str,
    name: &str,
    reading: &Reading,
    members: &Members,
    facts: &mut Facts,
    notes: &mut Notes,
) -> Result<Vec<Sheet>, Refusal> {
    let places = drawings::places(text);
    let filled = text.lines().filter(|line| !line.trim().is_empty()).count();
    if filled > MOST_LINES || places.len() > MOST_SHEETS {
        let text = format!("a subset construction is read only up to {MOST_LINES} lines and {MOST_SHEETS} drawings");
        return Err(Refusal::new(Why::Limit, None, text));
    }
    let is_placed = |line: u32| places.iter().any(|place| place.contains(&line));
    let is_drawn = places.is_empty()
        && (drawings::is_drawing(text) || text.trim_start().starts_with("{\"") || text.starts_with("{\n"));
    let lines = shown_lines(&only(text, |line| !is_placed(line)), members);
    let (mut sheets, mut used, mut prose, mut at) = (Vec::new(), FxHashSet::default(), Vec::new(), 0);
    while let Some((line, text)) = lines.get(at) {
        let table = (!is_drawn).then(|| tables::table(&lines[at..], members, facts)).flatten();
        let (taken, sheet) = table.unwrap_or_else(|| (usize::from(facts.scan(*line, text, is_drawn, members)), None));
        used.extend(lines[at..at + taken].iter().map(|(line, _)| *line));
        prose.extend((taken == 0).then_some((*line, text.as_str())));
        sheets.extend(sheet);
        at += taken.max(1);
    }
    sheets.extend(facts.lists.drain(..).map(|(_, list)| list));
    if sheets.len() > MOST_SHEETS {
        return Err(Refusal::new(Why::Limit, None, format!("there are more than {MOST_SHEETS} tables; keep the last")));
    } else if sheets.is_empty() && places.is_empty() {
        let is_marking = |line: &u32| facts.listed.iter().any(|(own, ..)| own == line);
        let rest = only(text, |line| !used.contains(&line) || is_marking(&line));
        return Ok(vec![drawings::read(rest, name, 0, reading, members)?]);
    }
    let mut unread = None;
    for place in &places {
        let is_style = |line: &str| ["\\tikzset", "\\tikzstyle", "/.style"].iter().any(|mark| line.contains(mark));
        let styles: Vec<_> = numbered_lines(text).filter(|(_, text)| is_style(text)).map(|(line, _)| line).collect();
        let own = only(text, |line| place.contains(&line) || (styles.contains(&line) && !is_placed(line)));
        match drawings::read(own, "", *place.start(), reading, members) {
            Ok(sheet) => sheets.push(sheet),
            Err(refusal) => {
                notes.unused(*place.start(), "this drawing could not be read, and was not graded");
                unread = Some(refusal);
            }
        }
    }
    account_for(&prose, members, notes);
    if let Some(line) = markdown::struck_out_line(text) {
        notes.caution(line, "what is struck out here may still have been read; delete it");
    }
    unread.filter(|_| sheets.is_empty()).map_or(Ok(sheets), Err)
}

/// Blank lines stand for the others, so that lines keep their numbers.
fn only(text: &str, keeps: impl Fn(u32) -> bool) -> String {
    numbered_lines(text).map(|(line, text)| if keeps(line) { text } else { "" }).collect::<Vec<_>>().join("\n")
}

/// `<q0,q1>` as `{q0,q1}`, so that its comma cuts no cell.
fn with_braces(line: &str, members: &Members) -> String {
    let mut parts = line.split('<');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| match part.split_once('>') {
        Some((inside, rest))
            if !inside.contains(['-', '/'])
                && !["b", "i", "u", "br"].contains(&inside)
                && members.split(&format!("{{{inside}}}")).subset().is_some() =>
        {
            format!("{text}{{{inside}}}{rest}")
        }
        _ => format!("{text}<{part}"),
    })
}

/// The lines without their markup. Each row of a LaTeX table is one, with bars between its cells.
fn shown_lines(text: &str, members: &Members) -> Vec<(u32, String)> {
    let plain =
        |line| with_braces(&decoration::without_pairs(&members.shielded(line), "**").replace("{*}", "*"), members);
    let text = markdown::without_quote_marks(text).lines().map(plain).collect::<Vec<_>>().join("\n");
    let (mut lines, mut rest, mut before) = (Vec::new(), text.as_str(), 0);
    for table in 0.. {
        let next = typeset::opening(rest).and_then(|first| Some(first + 1 + typeset::opening(&rest[first + 1..])?));
        let (own, after) = rest.split_at(next.filter(|_| table < MOST_SHEETS).unwrap_or(rest.len()));
        match typeset::opening(own) {
            Some(_) => lines.extend(typeset::plain(own).lines.into_iter().map(|(line, text)| (before + line, text))),
            None => lines.extend(numbered_lines(own).map(|(line, text)| (before + line, markup::shown(text)))),
        }
        (rest, before) = (after, before + own.matches('\n').count() as u32);
        if rest.is_empty() {
            break;
        }
    }
    lines.dedup_by(|(_, one), (_, other)| one.trim().is_empty() && other.trim().is_empty());
    lines
}

/// Flags the unused lines that could be a part of the answer. A sentence may mention a subset or a move.
fn account_for(prose: &[(u32, &str)], members: &Members, notes: &mut Notes) {
    let is_suspect = |(line, text): &&(u32, &str)| {
        let words = members.prose_words(text);
        let is_markup = text.trim_start().starts_with(['\\', '%', '#']) && !shapes::is_picture(text);
        let is_side_work =
            text.trim_start_matches(['-', ' ']).to_lowercase().starts_with("move") || facts::is_definition(text);
        let is_tuple = text.contains('Σ') || decoration::declared_alphabet(text).is_some();
        let has_sets = words < 2 && text.contains(['{', '∅']);
        let may_be_answer = || Skipped::prose(std::iter::once((*line, *text))).may_hold_an_answer();
        let corrects = crate::wording::has_word(text, &["correction", "actually", "oops", "typo", "should"]);
        let function = text.split(['(', '[']).next().filter(|_| text.contains('=') && !facts::is_definition(text));
        (corrects && text.contains(['{', '∅']))
            || function.is_some_and(facts::names_moves)
            || shapes::is_picture(text)
            || !(is_markup || is_side_work || is_tuple)
                && (has_sets || (words < 3 && (text.contains('|') || may_be_answer())))
    };
    for (line, text) in prose.iter().filter(|(_, text)| text.contains(char::is_alphanumeric)).filter(is_suspect).take(3)
    {
        let text = quoted(&clipped(&members.unshielded(text.trim()), 40));
        notes.unused(*line, format!("{text} was not graded, though it may be a part of the answer"));
    }
}
