//! The headings, lists and environments of a LaTeX document without comments.

use std::ops::Range;

use super::label::{Label, after_answer_word, is_answer_word, is_problem_word, label, of_heading};
use super::outline::{Mark, Outline, Shape};
use crate::read::syntax::latex::plain_or_names;

const LISTS: &[&str] = &["enumerate", "compactenum", "inparaenum", "questions", "parts", "subparts"];
const HEADINGS: [&str; 5] = ["chapter", "section", "subsection", "subsubsection", "paragraph"];
const EMPHASIS: &[&str] = &["textbf", "textit", "emph", "underline", "textsc"];

/// The first command from `from` on: where it begins, its name, and where that ends.
pub fn next_command(text: &str, mut from: usize) -> Option<(usize, &str, usize)> {
    loop {
        let start = from + text.get(from..)?.find('\\')?;
        let rest = &text[start + 1..];
        let length = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
        if length > 0 {
            return Some((start, &rest[..length], start + 1 + length));
        }
        from = start + 1 + rest.chars().next().map_or(0, char::len_utf8);
    }
}

/// The inside of the group that opens with `{` or `[` at `at` or after spaces, and where the group ends.
pub fn group(text: &str, at: usize, opening: u8) -> Option<(&str, usize)> {
    let longest = if opening == b'{' { 20_000 } else { 200 };
    let start = text.len() - text.get(at..)?.trim_start_matches([' ', '\t']).len();
    let (bytes, closing) = (text.as_bytes(), opening + 2);
    let (mut depth, mut at) = (0, start);
    while bytes.get(start) == Some(&opening) && at < bytes.len().min(start + longest) {
        depth += i32::from(bytes[at] == opening) - i32::from(bytes[at] == closing);
        if depth == 0 {
            return Some((&text[start + 1..at], at + 1));
        }
        at += 1 + usize::from(bytes[at] == b'\\');
    }
    None
}

/// The drawings, tables and listings. What lies inside one is a part of it, unless a table only lays out drawings.
pub fn environments(text: &str) -> Vec<(Range<usize>, Shape)> {
    let (mut found, mut at, mut unclosed) = (Vec::new(), 0, Vec::new());
    while let Some((start, command, end)) = next_command(text, at) {
        at = end;
        let Some((name, inside)) =
            group(text, end, b'{').filter(|(name, _)| command == "begin" && !unclosed.contains(name))
        else {
            continue;
        };
        let shape = match name {
            "tikzpicture" => Shape::Drawing,
            "tabular" | "tabular*" | "tabularx" | "array" | "longtable" => Shape::Table,
            "verbatim" | "Verbatim" | "lstlisting" | "minted" => Shape::Code,
            _ => continue,
        };
        let closing = format!("\\end{{{name}}}");
        let Some(last) = text[inside..].find(&closing).map(|length| inside + length) else {
            unclosed.push(name);
            continue;
        };
        if shape == Shape::Code {
            found.push(((inside + text[inside..last].find('\n').map_or(0, |length| length + 1))..last, shape));
        } else if shape == Shape::Table && text[inside..last].contains("\\begin{tikzpicture}") && unclosed.len() < 50 {
            unclosed.push("");
            continue;
        } else {
            found.push((start..last + closing.len(), shape));
        }
        at = last;
    }
    found
}

#[derive(Default)]
struct Counters {
    /// For each open list, the items so far, or `None` if it has no numbers.
    lists: Vec<Option<u32>>,
    problems: u32,
    /// Those outside any list.
    parts: u32,
    sections: u32,
}

pub fn outline(text: &str) -> Outline {
    let mut outline = Outline { blocks: environments(text), ..Outline::default() };
    let (mut counters, mut at, mut skipped) = (Counters::default(), 0, 0);
    let blocks = outline.blocks.len();
    while let Some((start, command, end)) = next_command(text, at) {
        at = end;
        if let Some((block, _)) = outline.blocks[..blocks].get(skipped).filter(|(block, _)| block.start <= start) {
            (at, skipped) = (block.end.max(start), skipped + 1);
            continue;
        }
        let is_starred = text[end..].starts_with('*');
        let option = group(text, end + usize::from(is_starred), b'[');
        let after_option = option.map_or(end + usize::from(is_starred), |(_, end)| end);
        let (argument, after) = group(text, after_option, b'{').unwrap_or(("", after_option));
        let mut mark = |end: usize, mark| {
            outline.marks.push((start..end, mark));
            at = end;
        };
        let title = || plain_or_names(argument).trim().to_owned();
        match (command, HEADINGS.iter().position(|heading| *heading == command)) {
            (_, Some(_)) if after_answer_word(&title()).is_some() => mark(after, Mark::Answer),
            (_, Some(level)) => {
                let written = of_heading(&title());
                let is_counted = written.is_none() && command == "section" && !is_starred;
                counters.sections += u32::from(command == "section" && !is_starred);
                let label = written.or(is_counted.then(|| Label::Number(vec![counters.sections])));
                mark(after, Mark::Heading { level: level as u8, title: title(), label, is_counted });
            }
            ("begin", _) if LISTS.contains(&argument) || argument.ends_with("itemize") || argument == "description" => {
                counters.lists.push(LISTS.contains(&argument).then_some(0));
                let start = group(text, after, b'[').and_then(|(options, _)| {
                    options.split_once("start=")?.1.split(',').next()?.trim().parse::<u32>().ok()
                });
                counters
                    .lists
                    .last_mut()
                    .into_iter()
                    .flatten()
                    .for_each(|count| *count = start.unwrap_or(1).saturating_sub(1));
            }
            ("end", _) if LISTS.contains(&argument) || argument.ends_with("itemize") || argument == "description" => {
                counters
                    .lists
                    .pop()
                    .flatten()
                    .into_iter()
                    .for_each(|_| mark(after, Mark::ListEnd(counters.lists.len().min(9) as u8)));
            }
            ("begin", _) if argument == "proof" => {
                group(text, after, b'[')
                    .filter(|(own, _)| is_answer_word(own))
                    .into_iter()
                    .for_each(|(_, end)| mark(end, Mark::Answer));
            }
            ("begin", _) if is_answer_word(argument) => mark(after, Mark::Answer),
            ("end", _) if is_answer_word(argument) => mark(after, Mark::AnswerEnd),
            ("begin", _) if is_problem_word(argument.trim_start_matches("homework").trim_end_matches('*')) => {
                let own = group(text, after, b'[').or(group(text, after, b'{'));
                let written = own.and_then(|(own, _)| label(own, true).filter(|(_, rest)| rest.trim().is_empty()));
                mark(own.map_or(after, |(_, end)| end), counters.problem(written.map(|(label, _)| label)));
            }
            ("question" | "titledquestion", _) => mark(after_option, counters.problem(None)),
            ("item" | "part" | "subpart", _) if !counters.lists.is_empty() => {
                let written = option
                    .filter(|_| command == "item")
                    .and_then(|(own, _)| label(&plain_or_names(own), true).map(|(label, _)| label));
                counters.item(written).into_iter().for_each(|item| mark(after_option, item));
            }
            ("part", _) if counters.problems > 0 => {
                counters.parts += 1;
                mark(end, Mark::Item { label: Label::Letter(counters.parts), depth: 10, is_counted: true });
            }
            ("addtocounter" | "stepcounter", _) if argument.starts_with("enum") => {
                let more = group(text, after, b'{').and_then(|(more, _)| more.trim().parse::<u16>().ok()).unwrap_or(1);
                counters
                    .lists
                    .last_mut()
                    .into_iter()
                    .flatten()
                    .for_each(|count| *count = count.saturating_add(more.into()));
            }
            ("setcounter", _) => {
                let value =
                    group(text, after, b'{').and_then(|(value, _)| value.trim().parse::<u16>().ok()).map(u32::from);
                match (argument, value) {
                    ("section", Some(value)) => counters.sections = value,
                    (name, Some(value)) if is_problem_word(name) => counters.problems = value,
                    (name, Some(value)) if name.starts_with("enum") || name == "partno" => {
                        counters.lists.last_mut().into_iter().flatten().for_each(|count| *count = value)
                    }
                    _ => {}
                }
            }
            ("includegraphics", _) => outline.blocks.push((start..after, Shape::Picture)),
            ("tikzset", _) => outline.styles.push(start..after),
            ("tikzstyle", _) => {
                outline.styles.push(start..start + text[start..].find('\n').unwrap_or(text.len() - start))
            }
            _ if is_answer_word(command) => mark(end, Mark::Answer),
            _ if EMPHASIS.contains(&command)
                && after_answer_word(&title()).is_some_and(|rest| rest.trim().is_empty()) =>
            {
                mark(after + usize::from(text[after..].starts_with(':')), Mark::Answer)
            }
            _ if EMPHASIS.contains(&command) && begins_line(&text[..start]) => {
                if let Some((label, _)) = label(&title(), false).or_else(|| label(argument, false)) {
                    mark(after, Mark::Item { label, depth: 10, is_counted: false });
                }
            }
            _ => {}
        }
    }
    outline
}

fn begins_line(before: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n') || before.ends_with("\\noindent")
}

impl Counters {
    fn problem(&mut self, written: Option<Label>) -> Mark {
        let path = match written {
            Some(Label::Problem(path) | Label::Number(path)) => path,
            _ => vec![self.problems.saturating_add(1)],
        };
        self.problems = path[0];
        self.parts = 0;
        // A number in brackets may be the points, so even that is not certain.
        Mark::Item { label: Label::Problem(path), depth: 11, is_counted: true }
    }

    fn item(&mut self, written: Option<Label>) -> Option<Mark> {
        let depth = (self.lists.len() - 1).min(9) as u8;
        let counted = self.lists.last_mut()?.as_mut().filter(|_| written.is_none()).map(|count| {
            *count = count.saturating_add(1);
            Label::Number(vec![*count])
        });
        Some(Mark::Item { is_counted: written.is_none(), label: written.or(counted)?, depth })
    }
}
