//! A Markdown file with code blocks: one part of it is read, and the others are accounted for.

use std::ops::Range;

use crate::read::draft::Content;
use crate::read::note::{Refusal, Why};
use crate::read::skipped::Skipped;
use crate::read::syntax::numbered_lines;

/// A sheet of homework has far fewer, and each costs a pass over the file.
const MOST_BLOCKS: usize = 30;

/// In a text longer than this, only the first block is tried.
const LONG_TEXT: usize = 200_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Promise {
    Nothing,
    /// An expression without an operator, which is more often a sample word.
    Word,
    Faulty,
    Sound,
}

fn promise(outcome: &Result<Content, Refusal>) -> Promise {
    match outcome {
        Err(refusal) if refusal.why == Why::NotAnAnswer => Promise::Nothing,
        Ok(Content::Expression(expression)) if expression.text.trim().chars().all(char::is_alphanumeric) => {
            Promise::Word
        }
        Ok(Content::Automaton(draft)) if draft.notes.has_fault() || draft.starts.is_empty() => Promise::Faulty,
        Err(_) => Promise::Faulty,
        Ok(_) => Promise::Sound,
    }
}

/// The first of the most promising blocks, or else the text around the blocks. `read` reads one part.
pub fn read(
    text: &str,
    blocks: &[Range<u32>],
    read: impl Fn(&str) -> Result<Content, Refusal>,
) -> Result<Content, Refusal> {
    // Blank lines stand for the rest, so that a part's lines keep their numbers.
    let part = |keeps: &dyn Fn(u32) -> bool| {
        let lines: Vec<_> = numbered_lines(text).map(|(line, text)| if keeps(line) { text } else { "" }).collect();
        read(lines.join("\n").trim_end())
    };
    let tried = &blocks[..blocks.len().min(if text.len() > LONG_TEXT { 1 } else { MOST_BLOCKS })];
    let mut outcomes: Vec<_> = tried.iter().map(|block| part(&|line| block.contains(&line))).collect();
    let promises: Vec<_> = outcomes.iter().map(promise).collect();
    let best = promises.iter().copied().max().unwrap_or(Promise::Nothing);
    let lines_of = |keeps: &dyn Fn(u32) -> bool| Skipped::prose(numbered_lines(text).filter(|(line, _)| keeps(*line)));
    let is_in_block = |line| tried.iter().any(|block| (block.start - 1..=block.end).contains(&line));
    if best < Promise::Faulty {
        let outside = part(&|line| !is_in_block(line)).ok().filter(|content| match content {
            Content::Automaton(draft) => !draft.notes.has_fault() && !draft.starts.is_empty(),
            Content::Expression(expression) => best == Promise::Nothing && expression.text.trim().lines().count() == 1,
        });
        if let Some(mut content) = outside {
            lines_of(&is_in_block).report(&mut content);
            return Ok(content);
        } else if best == Promise::Nothing {
            return read(text);
        }
    }
    let chosen = promises.iter().position(|promise| *promise == best).unwrap_or(0);
    let mut content = outcomes.swap_remove(chosen)?;
    let rivals: Vec<_> =
        (0..tried.len()).filter(|&block| block != chosen && promises[block] >= best.min(Promise::Faulty)).collect();
    for &block in &rivals {
        let text = format!(
            "this code block was not graded, though it may be an answer; the one on line {} was",
            tried[chosen].start
        );
        content.notes().unused(tried[block].start, text);
    }
    lines_of(&|line| !rivals.iter().chain([&chosen]).any(|&block| tried[block].contains(&line))).report(&mut content);
    Ok(content)
}
