//! Finds the code blocks and comments of a Markdown file.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use super::LineCounter;

/// The text without the HTML comments that have lines to themselves, and the lines of those comments.
pub fn split_comments(text: &str) -> (String, Vec<(u32, &str)>) {
    let mut lines: Vec<_> = text.lines().collect();
    let (mut comments, mut opening) = (Vec::new(), None);
    for at in 0..lines.len() {
        opening = opening.or(lines[at].trim_start().starts_with("<!--").then_some(at));
        let Some((_, after)) = lines[at].split_once("-->") else { continue };
        let Some(first) = opening.take().filter(|_| after.trim().is_empty()) else { continue };
        for (number, line) in (first as u32 + 1..).zip(&mut lines[first..=at]) {
            comments.push((number, std::mem::take(line).trim().trim_start_matches("<!--").trim_end_matches("-->")));
        }
    }
    (lines.join("\n"), comments)
}

/// The lines inside each fenced block, numbered from 1.
pub fn code_blocks(text: &str) -> Vec<Range<u32>> {
    // `contains` is slow at finding one byte thrice, and a file may have millions of lines.
    if ["```", "~~~"].iter().all(|fence| memchr::memmem::find(text.as_bytes(), fence.as_bytes()).is_none()) {
        return Vec::new();
    }
    // Students indent fences freely, and Markdown would take a deep one for code.
    let flush: Vec<_> = text.lines().map(str::trim_start).collect();
    let flush = flush.join("\n");
    let mut lines = LineCounter::new(&flush);
    let block = |(event, span): (Event, Range<usize>)| {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) = event else { return None };
        let source = flush[span.clone()].trim_end();
        let is_closed = source.contains('\n') && (source.ends_with("```") || source.ends_with("~~~"));
        is_closed.then(|| lines.line_at(span.start) + 1..lines.line_at(span.start + source.len()))
    };
    Parser::new(&flush).into_offset_iter().filter_map(block).collect()
}

/// With spaces for the `>` of each block quote that holds a table or code. In a row, `>` would mark a start state.
pub fn without_quote_marks(text: &str) -> std::borrow::Cow<'_, str> {
    let is_quoted = |line: &&str| line.trim_start().starts_with('>');
    let is_telling =
        |line: &&str| is_quoted(line) && ["---|", "--- |", "---:", "```"].iter().any(|mark| line.contains(mark));
    if !text.contains('>') || !text.lines().any(|line| is_telling(&line)) {
        return text.into();
    }
    let lines: Vec<_> = text.lines().collect();
    let unquoted = lines.chunk_by(|a, b| is_quoted(a) == is_quoted(b)).flat_map(|run| {
        let is_quote = run.len() > 1 && run.iter().any(is_telling);
        run.iter().map(move |line| if is_quote { line.replacen('>', " ", 1) } else { (*line).into() })
    });
    unquoted.collect::<Vec<_>>().join("\n").into()
}

/// The first line on which something is struck out, in Markdown or LaTeX.
pub fn struck_out_line(text: &str) -> Option<u32> {
    const MARKS: [&str; 4] = ["~~", "\\sout{", "\\cancel{", "<del>"];
    let is_struck = |line: &str| {
        MARKS.iter().any(|mark| line.matches(mark).count() > usize::from(*mark == "~~")) && !line.contains("~~~")
    };
    MARKS
        .iter()
        .any(|mark| text.contains(mark))
        .then(|| super::numbered_lines(text).find(|(_, line)| is_struck(line)))?
        .map(|(line, _)| line)
}
