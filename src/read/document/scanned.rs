//! A document once it is scanned, and the text of any parts of it.

use std::ops::Range;

use super::expand::{Expanded, Include, expanded};
use super::outline::{Outline, Section};
use super::{lines, markdown, tex};
use crate::limits::Limits;
use crate::read::note::Refusal;
use crate::read::syntax::markdown::{split_comments, without_quote_marks};

/// A sheet of homework has far fewer, and each costs a reading.
const MOST_BLOCKS: usize = 500;
const MOST_MARKS: usize = 5000;
const MOST_BYTES: usize = 500_000;

pub struct Document {
    pub(super) source: Expanded,
    pub(super) outline: Outline,
    pub(super) is_latex: bool,
    line_starts: Vec<usize>,
    pub sections: Vec<Section>,
}

impl Document {
    /// `name` only settles whether it is LaTeX. `include` gives the files that it names in `\input`.
    pub fn scan(text: &str, name: &str, include: &Include, limits: &Limits) -> Result<Self, Refusal> {
        let most = limits.file_bytes.min(MOST_BYTES);
        let too_long = || {
            Refusal::fault(
                None,
                format!(
                    "the document is too long or too deeply nested to be searched for answers (over {most} bytes or {MOST_BLOCKS} blocks)"
                ),
            )
        };
        let has_latex = ["\\documentclass", "\\section", "\\question"].iter().any(|command| text.contains(command));
        let is_latex = name.to_lowercase().ends_with(".tex") || (has_latex && !text.contains("```"));
        let source = match is_latex {
            _ if text.len() > most => return Err(too_long()),
            true => expanded(text, include, most).ok_or_else(too_long)?,
            false => {
                let text = without_quote_marks(&split_comments(text).0).into_owned() + "\n";
                Expanded {
                    origins: (1..=text.lines().count() as u32).map(|line| (0, line)).collect(),
                    text,
                    ..Expanded::default()
                }
            }
        };
        let text = &source.text;
        if ["```", "~~~", "\\begin{"].iter().map(|opening| text.matches(opening).count()).sum::<usize>()
            > 10 * MOST_BLOCKS
        {
            return Err(too_long());
        }
        let mut outline = if is_latex { tex::outline(text) } else { markdown::outline(text) };
        lines::complete(text, &mut outline);
        if outline.blocks.len() > MOST_BLOCKS || outline.marks.len() > MOST_MARKS {
            return Err(too_long());
        }
        let mut sections = outline.sections(text.len());
        let body = text.find("\\begin{document}").filter(|_| is_latex).unwrap_or(0)
            ..text.find("\\end{document}").filter(|_| is_latex).unwrap_or(text.len());
        sections
            .iter_mut()
            .for_each(|section| section.span = section.span.start.max(body.start)..section.span.end.min(body.end));
        sections.retain(|section| section.span.start <= section.span.end);
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Ok(Self { source, outline, is_latex, line_starts, sections })
    }

    /// The files that it takes in by `\input`.
    pub fn inputs(&self) -> &[String] {
        &self.source.inputs
    }

    /// The names in `\input` within the section that lead to no file.
    pub fn missing_inputs<'d>(&'d self, section: &'d Section) -> impl Iterator<Item = &'d str> {
        let is_inside = |line: usize| (self.row(section.span.start)..=self.row(section.span.end)).contains(&line);
        self.source.missing.iter().filter(move |(line, _)| is_inside(*line)).map(|(_, name)| name.as_str())
    }

    fn row(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at) - 1
    }

    /// The `\input` file that a byte is from, if it is from one, and its line there.
    pub(super) fn origin(&self, at: usize) -> (Option<String>, u32) {
        let (file, line) =
            self.source.origins.get(self.row(at)).or(self.source.origins.last()).copied().unwrap_or((0, 1));
        (file.checked_sub(1).map(|file| self.source.inputs[file].clone()), line)
    }

    /// The text in `spans`, which are in order, with the rest left blank, so that `anchor` keeps its line.
    pub(super) fn excerpt(&self, spans: &[Range<usize>], anchor: usize) -> String {
        let (text, first) = (&self.source.text, spans.first().map_or(anchor, |span| span.start).min(anchor));
        let above = (self.origin(anchor).1 as usize - 1).saturating_sub(self.row(anchor) - self.row(first));
        let (mut excerpt, mut done) = ("\n".repeat(above), self.line_starts[self.row(first)]);
        for span in spans.iter().filter(|span| !span.is_empty()) {
            let start = span.start.max(done).min(span.end);
            let line_start = self.line_starts[self.row(start)];
            excerpt.push_str(&"\n".repeat(self.row(start).saturating_sub(self.row(done))));
            excerpt
                .extend(text[line_start.max(done).min(start)..start].chars().map(|c| if c == '\t' { c } else { ' ' }));
            excerpt.push_str(&text[start..span.end]);
            done = done.max(span.end);
        }
        excerpt
    }
}
