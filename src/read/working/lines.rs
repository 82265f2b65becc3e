//! Tells what each line of a working is, before any state is looked up.

use crate::read::syntax::{latex, lists};

/// LaTeX commands whose lines show nothing.
const FRAME: &[&str] =
    &["begin", "end", "document", "usepackage", "newcommand", "providecommand", "raggedright", "setlength"];

/// In the heading above a final DFA.
pub const DFA_WORDS: &[&str] = &["dfa", "automaton", "answer", "result"];

/// The lines as they would look when typeset, with a LaTeX table's cells between bars.
pub fn plain_lines(text: &str) -> Vec<String> {
    let lines = text.lines();
    if !text.contains("\\begin{") && !text.contains("\\{") {
        return lines.map(str::to_owned).collect();
    }
    let typeset = |line: &str| {
        // Plain notes may stand beside LaTeX, and their braces are sets.
        if !line.contains(['\\', '$', '&', '%']) && line.contains('{') && line.contains([':', '=']) {
            return line.to_owned();
        }
        let line = latex::without_comments(line).replace("\\&", "\u{e000}");
        let plain = |text: &str| latex::plain_or_names(text).replace('\n', " ").replace('\u{e000}', "&");
        if FRAME
            .iter()
            .any(|command| line.trim_start().strip_prefix('\\').is_some_and(|rest| rest.starts_with(command)))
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
pub fn bare(line: &str) -> String {
    let line = line.trim().trim_start_matches(['#', '>']).trim_start();
    let line = ["- ", "* ", "• "].iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line);
    let numbered = line.split_once(' ').filter(|(count, _)| count.strip_suffix(['.', ')']).is_some_and(is_count));
    let line = numbered.map_or(line, |(_, rest)| rest);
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
    let bare = bare.trim();
    // A row of a Markdown table of rounds, and "k = 1:" as a round's label.
    let row = bare.strip_prefix('|').and_then(|row| row.split_once('|'));
    let round = bare.strip_prefix('k').and_then(|rest| rest.trim_start().strip_prefix('=')?.split_once(':'));
    match (row, round) {
        (Some((label, sets)), _) if step_label(label).is_some() && sets.trim_start().starts_with('{') => {
            format!("{}: {}", label.trim(), sets.trim_end_matches('|'))
        }
        (_, Some((number, sets))) if is_count(number.trim()) => format!("Round {}:{sets}", number.trim()),
        _ => bare.into(),
    }
}

fn is_count(text: &str) -> bool {
    text.parse::<u8>().is_ok()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Series {
    Partitions,
    PairSets,
}

/// `P1`, `π1`, `Round 1`, `Step 1`, `1-equivalence` or `E1`, and its number.
pub fn step_label(text: &str) -> Option<(Series, usize)> {
    let plain: String = text.chars().take(40).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    let word = plain.trim_matches(|c: char| c.is_ascii_digit());
    let series = match word {
        "p" | "π" | "pi" | "round" | "step" | "iteration" | "partition" => Series::Partitions,
        "equivalence" | "equivalent" | "equivalenceclasses" => Series::Partitions,
        "" if text.trim_start().starts_with('≡') => Series::Partitions,
        "initialpartition" => return Some((Series::Partitions, 0)),
        "e" => Series::PairSets,
        _ => return None,
    };
    let is_short = text.trim().chars().all(|c| c.is_alphanumeric() || " _-()≡".contains(c));
    plain.replacen(word, "", 1).parse().ok().filter(|_| is_short).map(|number| (series, number))
}

pub fn is_heading(text: &str, words: &[&str]) -> bool {
    let lower = text.to_lowercase();
    let mut all = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let fillers =
        ["the", "final", "equivalence", "state", "states", "minimal", "minimized", "minimised", "reduced", "my"];
    all.clone().any(|word| words.contains(&word)) && all.all(|word| words.contains(&word) || fillers.contains(&word))
}

pub fn opens_set(text: &str) -> bool {
    text.starts_with(['{', '(', '['])
}

/// What follows the label in `Classes: …`.
pub fn listed_classes(text: &str) -> Option<&str> {
    let (head, tail) = text.split_once([':', '='])?;
    let tail = Some(tail.trim()).filter(|tail| !tail.is_empty());
    tail.filter(|_| is_heading(head, &["classes", "answer", "result", "partition", "groups"]))
}

/// What follows the word in `Mark (A,B) …` or `…, so mark (A,B)`, but not in `do not mark (A,B)`.
pub fn listed_marks(text: &str) -> Option<&str> {
    const LEADS: &[&str] = &["", "then", "so", "we", "i", "and", "also", "now", "next", "first", "finally", "hence"];
    let lower = text.to_ascii_lowercase();
    lower.match_indices("mark").take(5).find_map(|(at, word)| {
        let after = lower[at + word.len()..].trim_start_matches("ed").trim_start_matches([' ', ':']);
        let lead = lower[..at].trim_end().rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_denied = ["not", "n't", "never"].iter().any(|word| lower[..at].contains(word));
        (after.starts_with(['(', '{']) && LEADS.contains(&lead) && !is_denied)
            .then(|| &text[text.len() - after.len()..])
    })
}

/// Whether a file that has a DFA in some tool's syntax begins with a working.
pub fn opens_with_step(text: &str) -> bool {
    let has_sets = |line: &str| line.split_once(['{', '(']).is_some_and(|(_, sets)| !sets.contains([':', '"']));
    let head = text.lines().take(20).take_while(|line| !line.contains("transitions") && !line.starts_with('<'));
    head.map(bare).any(|line| is_step(&line) && has_sets(&line))
}

pub fn is_step(text: &str) -> bool {
    text.split_once(['=', ':']).is_some_and(|(head, _)| step_label(head).is_some()) || listed_marks(text).is_some()
}

/// Takes the final DFA out of `lines`, leaving blank ones so that both keep their numbers. It stands under a
/// heading such as "Minimal DFA", or comes after the last step. A table before the steps is the given DFA.
pub fn take_final_dfa(lines: &mut [String]) -> Option<String> {
    let texts: Vec<_> = lines.iter().map(|line| bare(line)).collect();
    let is_final_heading = |&at: &usize| {
        let mut below = texts[at + 1..].iter().filter(|text| !text.is_empty());
        is_heading(&texts[at], DFA_WORDS)
            && !texts[at].eq_ignore_ascii_case("dfa")
            && below.next().is_some_and(|next| (!opens_set(next) || next.contains(':')) && !is_step(next))
    };
    let is_labelled = |text: &String| is_step(text) || listed_classes(text).is_some();
    let after_steps = || {
        let start_row = texts.iter().rposition(|text| {
            ["->", "→"].iter().any(|mark| text.trim_start_matches(['|', '*', ' ']).starts_with(mark))
                || text.starts_with("digraph")
                || text == "transitions:"
        })?;
        let is_last = !texts[start_row..].iter().any(|text| is_step(text));
        texts[..start_row].iter().rposition(|text| text.is_empty() || is_labelled(text)).filter(|_| is_last)
    };
    let before = (1..lines.len()).rev().find(is_final_heading).or_else(after_steps)?;
    let taken =
        lines.iter_mut().zip(&texts).enumerate().map(|(at, (line, text))| {
            if at > before && !is_labelled(text) { std::mem::take(line) } else { String::new() }
        });
    Some(taken.collect::<Vec<_>>().join("\n")).filter(|text| !text.trim().is_empty())
}
