//! The pieces of a document's sections that may be answers, each as a text for the readers.

use std::ops::Range;

use super::lines::{has_operator, is_typed_expression, lines_in, names_a_component};
use super::outline::{Section, Shape};
use super::scanned::Document;
use super::tex::{group, next_command};
use crate::limits::Limits;
use crate::read::draft::Content;
use crate::read::formats::{self, Input};
use crate::read::given::{Given, Parsed};
use crate::read::note::Why;
use crate::read::syntax::expression::without_comments;

/// No more lines than this beside a table are taken to belong to it.
const MOST_LINES_BESIDE: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Promise {
    Nothing,
    Picture,
    /// An expression without an operator, which is more often a sample word.
    Word,
    /// It tries to be an answer, but cannot be read.
    Faulty,
    Sound,
}

pub struct Piece {
    /// The `\input` file that it is in, if it is in one.
    pub file: Option<String>,
    pub line: u32,
    /// Its lines have the numbers that they have in that file.
    pub text: String,
    pub promise: Promise,
    pub spans: Vec<Range<usize>>,
    pub parsed: Parsed,
}

impl Piece {
    pub fn given<'a>(&'a self, name: &'a str) -> Given<'a> {
        Given { bytes: self.text.as_bytes(), name, parsed: &self.parsed }
    }
}

impl Document {
    /// Where some of a problem's sections are marked as its answer, the others are its question.
    pub fn questions_and_answers<'s>(&self, sections: &[&'s Section]) -> (Vec<&'s Section>, Vec<&'s Section>) {
        let is_marked = sections.iter().any(|section| section.is_answer);
        sections.iter().partition(|section| is_marked && !section.is_answer)
    }

    /// Whether both the question and the answer hold something that could be graded.
    pub fn has_question_and_answer(&self, limits: &Limits) -> bool {
        let (questions, answers) = self.questions_and_answers(&Vec::from_iter(&self.sections));
        let has_piece =
            |sections: &[&Section]| self.pieces(sections, limits).iter().any(|piece| piece.promise == Promise::Sound);
        has_piece(&questions) && has_piece(&answers)
    }

    /// What the sections hold, in order: their blocks, or for lack of any their whole text.
    pub fn pieces(&self, sections: &[&Section], limits: &Limits) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for section in sections {
            let inside = |span: &Range<usize>| section.span.contains(&span.start);
            let blocks: Vec<_> = self.outline.blocks.iter().filter(|(span, _)| inside(span)).collect();
            let first = pieces.len();
            for (span, shape) in &blocks {
                // An item of a list is a section too, and what belongs to a table may be in the items before it.
                let earlier =
                    self.outline.blocks.iter().filter(|(other, _)| other.end <= span.start).map(|(other, _)| other.end);
                let later = blocks.iter().map(|(other, _)| other.start).find(|&start| start >= span.end);
                let around = earlier.max().unwrap_or(0).max(sections[0].span.start).min(span.start)
                    ..later.unwrap_or(section.span.end).max(span.end);
                pieces.push(self.block(span, *shape, around, limits));
            }
            let has_automaton = blocks
                .iter()
                .zip(&pieces[first..])
                .any(|((_, shape), piece)| *shape != Shape::Formula && piece.promise >= Promise::Faulty);
            if let Some((whole, content)) = (!has_automaton).then(|| self.whole(&[section], limits)).flatten() {
                // Almost any words read as an expression or a broken table, so those count only as a stated answer.
                let is_alone = pieces[first..].iter().all(|piece| piece.promise == Promise::Nothing);
                match content {
                    Some(Content::Automaton(draft))
                        if whole.promise == Promise::Sound && !draft.arrows.is_empty()
                            || blocks.is_empty()
                                && !draft.starts.is_empty()
                                && draft.notes.len() < draft.arrows.len() =>
                    {
                        pieces.truncate(first);
                        pieces.push(whole);
                    }
                    Some(Content::Expression(expression)) if is_alone => {
                        pieces.push(Piece { promise: as_expression(&expression.text, section.is_answer), ..whole })
                    }
                    Some(Content::Automaton(_)) | None if is_alone && section.is_answer => pieces.push(whole),
                    _ => {}
                }
            }
        }
        pieces.retain(|piece| piece.promise > Promise::Nothing);
        pieces
    }

    /// All the text of the sections as one piece, unless there is none, and what it reads as.
    pub fn whole(&self, sections: &[&Section], limits: &Limits) -> Option<(Piece, Option<Content>)> {
        let spans: Vec<_> = sections.iter().flat_map(|section| self.without_layout(section.span.clone())).collect();
        let anchor = self.first_sign(&spans)?;
        Some(self.piece(spans, anchor, limits))
    }

    /// Like `whole`, for a reader of its own. The styles that its drawings may use come with it.
    pub fn text_of(&self, sections: &[&Section]) -> Option<Piece> {
        let mut spans: Vec<_> = sections.iter().flat_map(|section| self.without_layout(section.span.clone())).collect();
        let anchor = self.first_sign(&spans)?;
        let is_drawn = |(span, shape): &(Range<usize>, Shape)| {
            *shape == Shape::Drawing && sections.iter().any(|section| section.span.contains(&span.start))
        };
        if self.outline.blocks.iter().any(is_drawn) {
            spans.splice(0..0, self.outline.styles.iter().filter(|style| style.end <= anchor).cloned());
        }
        let (text, (file, line)) = (self.excerpt(&spans, anchor), self.origin(anchor));
        (!text.trim().is_empty()).then_some(Piece {
            file,
            line,
            text,
            promise: Promise::Sound,
            spans,
            parsed: Parsed::default(),
        })
    }

    fn first_sign(&self, spans: &[Range<usize>]) -> Option<usize> {
        spans
            .iter()
            .find_map(|span| Some(span.start + self.source.text[span.clone()].find(|c: char| !c.is_whitespace())?))
    }

    /// The text of the sections that is in none of the pieces.
    pub fn rest(&self, sections: &[&Section], pieces: &[Piece]) -> String {
        let taken: Vec<_> = pieces.iter().flat_map(|piece| &piece.spans).collect();
        let mut spans = Vec::new();
        for (start, line) in sections
            .iter()
            .flat_map(|section| self.without_layout(section.span.clone()))
            .flat_map(|span| lines_in(&self.source.text, span))
        {
            let is_taken = taken.iter().any(|span| span.start < start + line.len() && start < span.end);
            let is_fence = line.trim_start().starts_with("```") || matches!(line.trim(), "$$" | "\\[" | "\\]");
            spans.extend((!is_taken && !is_fence).then_some(start..start + line.len()));
        }
        self.excerpt(&spans, spans.first().map_or(0, |span| span.start))
    }

    /// The span without the commands that only lay it out, such as `\begin{center}`.
    fn without_layout(&self, span: Range<usize>) -> Vec<Range<usize>> {
        const LAYOUT: &[&str] = &[
            "centering",
            "newpage",
            "clearpage",
            "pagebreak",
            "noindent",
            "medskip",
            "bigskip",
            "smallskip",
            "maketitle",
            "vfill",
            "hfill",
            "item",
            "par",
        ];
        let (text, mut spans, mut done, mut at) = (&self.source.text[..span.end], Vec::new(), span.start, span.start);
        while let Some((start, command, end)) = next_command(text, at).filter(|_| self.is_latex) {
            let argument = group(text, end + usize::from(text[end..].starts_with('*')), b'{');
            let is_block =
                |name: &str| ["tikz", "tabular", "array", "longtable"].iter().any(|block| name.starts_with(block));
            at = match (command, argument) {
                ("begin" | "end", Some((name, after))) if !is_block(name) => {
                    group(text, after, b'[').map_or(after, |(_, after)| after)
                }
                ("vspace" | "hspace" | "label", Some((_, after))) => after,
                _ if LAYOUT.contains(&command) => end,
                _ => {
                    at = end;
                    continue;
                }
            };
            spans.push(done..start);
            done = at;
        }
        spans.push(done..span.end);
        spans
    }

    fn piece(&self, spans: Vec<Range<usize>>, anchor: usize, limits: &Limits) -> (Piece, Option<Content>) {
        let (text, (file, line)) = (self.excerpt(&spans, anchor), self.origin(anchor));
        let outcome = if text.trim().is_empty() {
            Err(formats::unrecognised())
        } else {
            formats::read(&Input { text: &text, name: "", limits })
        };
        let promise = match &outcome {
            Err(refusal) if refusal.why == Why::NotAnAnswer => Promise::Nothing,
            Ok(Content::Automaton(draft)) if draft.notes.has_fault() || draft.starts.is_empty() => Promise::Faulty,
            Err(_) => Promise::Faulty,
            Ok(_) => Promise::Sound,
        };
        let parsed = outcome.as_ref().map_or_else(|_| Parsed::default(), |content| Parsed::of(content.clone()));
        (Piece { file, line, text, promise, spans, parsed }, outcome.ok())
    }

    fn block(&self, span: &Range<usize>, shape: Shape, around: Range<usize>, limits: &Limits) -> Piece {
        let with = |mut spans: Vec<Range<usize>>| {
            spans.push(span.clone());
            spans.sort_by_key(|span| span.start);
            self.piece(spans, span.start, limits)
        };
        let unread = |promise| {
            let (spans, (file, line)) = (vec![span.clone()], self.origin(span.start));
            Piece { file, line, text: self.excerpt(&spans, span.start), promise, spans, parsed: Parsed::default() }
        };
        match shape {
            Shape::Program => unread(Promise::Nothing),
            Shape::Picture => unread(Promise::Picture),
            Shape::Drawing => {
                with(self.outline.styles.iter().filter(|style| style.end <= span.start).cloned().collect()).0
            }
            Shape::Code | Shape::Formula => match with(Vec::new()) {
                (piece, Some(Content::Expression(expression))) => {
                    Piece { promise: as_expression(&expression.text, false), ..piece }
                }
                (piece, Some(Content::Automaton(draft)))
                    if draft.starts.is_empty() || !draft.accepting.contains(&true) =>
                {
                    let beside = self.block(span, Shape::Table, around, limits);
                    if beside.promise == Promise::Sound { beside } else { piece }
                }
                (piece, _) => piece,
            },
            Shape::Table => {
                let beside = |span: Range<usize>| {
                    let lines =
                        self.without_layout(span).into_iter().flat_map(|span| lines_in(&self.source.text, span));
                    lines
                        .filter(|(_, line)| names_a_component(line))
                        .map(|(start, line)| start..start + line.len())
                        .collect::<Vec<_>>()
                };
                let (mut before, mut after) = (beside(around.start..span.start), beside(span.end..around.end));
                before.drain(..before.len().saturating_sub(MOST_LINES_BESIDE));
                after.truncate(MOST_LINES_BESIDE);
                // The lines below may be the next table's, so they count only if those above do not do.
                let with_after = (!after.is_empty()).then(|| [&before[..], &after].concat());
                let tries = std::iter::once(before).chain(with_after).map(with);
                let is_whole = |content: &Option<Content>| matches!(content, Some(Content::Automaton(draft)) if draft.accepting.contains(&true));
                let best = tries.rev().max_by_key(|(piece, content)| (piece.promise, is_whole(content)));
                match best.expect("there is one") {
                    (piece, Some(Content::Expression(_))) => Piece { promise: Promise::Nothing, ..piece },
                    // With more faults than moves it is some other table. The text around an answer is still weighed.
                    (piece, Some(Content::Automaton(draft)))
                        if draft.starts.is_empty() && draft.notes.len() > draft.arrows.len() =>
                    {
                        Piece { promise: Promise::Nothing, ..piece }
                    }
                    (piece, _) => piece,
                }
            }
        }
    }
}

/// What a text that was read as an expression promises. `is_stated` if the author says that it is the answer.
fn as_expression(text: &str, is_stated: bool) -> Promise {
    let code = without_comments(text, None);
    // Definitions have names and `=`.
    let has_definitions = code.split_once(';').is_some_and(|(first, rest)| {
        first.split_once('=').is_some_and(|(name, _)| name.trim().chars().all(char::is_alphanumeric))
            && has_operator(rest)
    });
    match is_typed_expression(&code) || (has_definitions && !code.contains('\\')) {
        true if is_stated || has_operator(&code) => Promise::Sound,
        true if code.trim().lines().count() == 1 => Promise::Word,
        _ => Promise::Nothing,
    }
}
