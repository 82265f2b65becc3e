//! What a LaTeX file holds besides its picture.

use std::ops::Range;

use crate::read::draft::Draft;
use crate::read::skipped::{Skipped, shapes};
use crate::read::syntax::{latex, numbered_lines};

/// Commands that set things up and show nothing.
const SETTINGS: &[&str] = &["\\use", "\\documentclass", "\\tikzs", "\\new", "\\renew", "\\provide", "\\def", "\\set"];

/// `code` is `source` without its comments, and `captions` are the picture's nodes that are not states.
pub fn report(source: &str, code: &str, picture: Range<usize>, captions: &[(u32, &str)], draft: &mut Draft) {
    let body = code[..picture.start].find("\\begin{document}").unwrap_or(0);
    let line_ends = |text: &str| "\n".repeat(text.matches('\n').count());
    let around = [
        &line_ends(&code[..body]),
        &code[body..picture.start],
        &line_ends(&code[picture.clone()]),
        &code[picture.end..],
    ]
    .concat();
    let is_setting =
        |text: &str| text.contains("/.style") || SETTINGS.iter().any(|name| text.trim_start().starts_with(name));
    let mut shown = Vec::new();
    for (line, text) in numbered_lines(&around)
        .filter(|(_, text)| !text.is_empty() && !is_setting(text))
        .chain(captions.iter().copied())
    {
        if text.contains("\\input{") || text.contains("\\include{") {
            draft.notes.unused(line, "the file that is included here was not graded");
        } else if shapes::is_picture(text) || shapes::is_notation(text) {
            shown.push((line, text.to_owned()));
        } else {
            shown.extend(typeset(text).lines().map(|row| (line, row.to_owned())));
        }
    }
    // A comment was blanked byte for byte, so it begins where the two texts part.
    let comments = numbered_lines(source).zip(code.lines()).filter_map(|((line, source), code)| {
        let at = source.bytes().zip(code.bytes()).position(|(written, kept)| written != kept)?;
        Some((line, source[at..].trim_start_matches('%')))
    });
    let prose = shown.iter().map(|(line, text)| (*line, text.as_str())).collect();
    Skipped { prose, comments: comments.collect() }.report_beside(draft);
}

/// With bars between a table's cells, and without the commands that open and close it.
fn typeset(line: &str) -> String {
    let line = line.trim_start();
    let mut shown = line;
    if line.starts_with("\\begin{") || line.starts_with("\\end{") {
        let before_cells = line.split('&').next().unwrap_or(line);
        shown = &line[before_cells.rfind('}').map_or(0, |at| at + 1)..];
    }
    latex::plain_or_names(&shown.replace('&', "|").replace("\\item", ""))
}
