//! The headings and blocks of a Markdown or plain text document.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::label::{after_answer_word, of_heading};
use super::lines::lines_in;
use super::outline::{Mark, Outline, Shape};
use super::tex::environments;

const PROGRAMS: &[&str] =
    &["c", "cpp", "c++", "java", "js", "javascript", "rust", "haskell", "ocaml", "sh", "bash", "shell"];

pub fn outline(text: &str) -> Outline {
    let mut outline = Outline::default();
    // Students indent fences and tables freely, and Markdown would take a deep one for code.
    let (mut flush, mut starts) = (String::new(), Vec::new());
    for (start, line) in lines_in(text, 0..text.len()) {
        starts.push((flush.len(), start + line.len() - line.trim_start().len()));
        flush.extend([line.trim_start(), "\n"]);
    }
    let as_written = |at: usize| {
        let (here, there) = starts[starts.partition_point(|(start, _)| *start <= at) - 1];
        there + at - here
    };
    for (event, span) in Parser::new_ext(&flush, Options::ENABLE_TABLES).into_offset_iter() {
        let source = flush[span.clone()].trim_end();
        let written = || as_written(span.start)..as_written(span.start + source.len());
        match event {
            Event::Start(Tag::Heading { level, .. }) if source.lines().count() <= 2 => {
                let title = source.lines().next().unwrap_or_default().trim_matches(['#', ' ']);
                let label = of_heading(title);
                // A row above a rule is the head of a table.
                if after_answer_word(title).is_some_and(|rest| rest.trim().is_empty()) {
                    outline.marks.push((written(), Mark::Answer));
                } else if source.starts_with('#') || label.is_some() && title.starts_with(char::is_alphabetic) {
                    outline.marks.push((
                        written(),
                        Mark::Heading { level: level as u8, title: title.into(), label, is_counted: false },
                    ));
                }
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) => {
                let (whole, is_closed) = (written(), source.ends_with("```") || source.ends_with("~~~"));
                let ends = text[whole.clone()]
                    .find('\n')
                    .zip(text[whole.clone()].rfind('\n'))
                    .filter(|(first, last)| first < last);
                let shape = if PROGRAMS.contains(&&*language.to_lowercase()) { Shape::Program } else { Shape::Code };
                outline.blocks.extend(
                    ends.filter(|_| is_closed)
                        .map(|(first, last)| (whole.start + first + 1..whole.start + last, shape)),
                );
            }
            Event::Start(Tag::Table(_)) => {
                // Markdown would also take the lines right below it for rows.
                let rows = lines_in(text, written()).take_while(|(_, line)| line.contains('|')).last();
                outline.blocks.extend(rows.map(|(start, line)| (written().start..start + line.len(), Shape::Table)));
            }
            Event::Start(Tag::Image { .. }) => outline.blocks.push((written(), Shape::Picture)),
            Event::Html(_) | Event::InlineHtml(_) if source.contains("<img") => {
                outline.blocks.push((written(), Shape::Picture))
            }
            _ => {}
        }
    }
    // LaTeX may stand in the text, and one fence may hold several drawings.
    for (span, shape) in environments(text) {
        outline.blocks.retain(|(other, own)| !(*own == Shape::Code && other.contains(&span.start)));
        if outline.blocks.iter().all(|(other, _)| other.end <= span.start || span.end <= other.start) {
            outline.blocks.push((span, shape));
        }
    }
    outline
}
