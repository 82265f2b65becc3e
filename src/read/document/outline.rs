//! What a scanner finds in a document, and the sections that this makes.

use std::ops::Range;

use super::label::{Label, Path};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Code,
    /// Code that says that it is in a programming language.
    Program,
    Drawing,
    /// Its start and accepting states may stand beside it. So may those of a list of moves.
    Table,
    Formula,
    Picture,
}

pub enum Mark {
    /// A smaller level is further out. A `Counted` number was not written but follows from the order.
    Heading {
        level: u8,
        title: String,
        label: Option<Label>,
        is_counted: bool,
    },
    /// A label in running text, or an item of a list that lies in `depth` others.
    Item {
        label: Label,
        depth: u8,
        is_counted: bool,
    },
    /// The list of this depth is over.
    ListEnd(u8),
    /// What came before in this section was the question.
    Answer,
    AnswerEnd,
}

/// Ranges are bytes of the text.
#[derive(Default)]
pub struct Outline {
    pub marks: Vec<(Range<usize>, Mark)>,
    pub blocks: Vec<(Range<usize>, Shape)>,
    /// TikZ styles that hold for every later drawing.
    pub styles: Vec<Range<usize>>,
}

#[derive(Clone, Default)]
pub struct Section {
    pub span: Range<usize>,
    /// Empty outside any numbered problem.
    pub path: Path,
    /// The headings that it stands under, outermost first.
    pub titles: Vec<String>,
    pub is_answer: bool,
    /// Its number rests on counting headings that may not all be problems.
    pub is_guessed: bool,
    /// Its number may follow from the order alone, which a problem that is left out would shift.
    pub is_counted: bool,
    /// Nothing but a list gives it its number.
    pub is_only_listed: bool,
}

impl Section {
    /// The nearest title, and the section's number if the title does not end in it.
    pub fn heading(&self) -> String {
        let (title, number) = (
            self.titles.last().map_or("", String::as_str),
            self.path.iter().map(u32::to_string).collect::<Vec<_>>().join("."),
        );
        if title.contains(&number) { title.into() } else { format!("{title} [{number}]").trim_start().into() }
    }
}

/// What gave the path its present form.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Heading(u8),
    Item(u8),
}

impl Outline {
    /// Cuts the text at every mark.
    pub fn sections(&self, length: usize) -> Vec<Section> {
        let has = |wanted: &dyn Fn(&Mark) -> bool| self.marks.iter().any(|(_, mark)| wanted(mark));
        let has_worded = has(&|mark| {
            matches!(
                mark,
                Mark::Heading { label: Some(Label::Problem(_)), .. } | Mark::Item { label: Label::Problem(_), .. }
            )
        });
        let has_numbered = has_worded
            || has(&|mark| matches!(mark, Mark::Heading { label: Some(Label::Number(_)), is_counted: false, .. }));
        let counts_headings = !has_numbered && !has(&|mark| matches!(mark, Mark::Item { label: Label::Number(_), .. }));
        let is_own_heading = |(_, mark): &&(Range<usize>, Mark)| {
            matches!(
                mark,
                Mark::Heading { label: Some(Label::Problem(_)), .. }
                    | Mark::Item { label: Label::Problem(_), is_counted: true, .. }
            )
        };
        let has_own_headings = self.marks.iter().filter(is_own_heading).count() > 1;
        let (mut sections, mut now) = (Vec::new(), Section::default());
        let (mut open, mut levels) = (Vec::<(Source, Label, Path)>::new(), Vec::<u8>::new());
        // The parts inside a solution are answers, though the solution began before them.
        let mut answer_depth = None;
        for (span, mark) in &self.marks {
            now.span.end = span.start.max(now.span.start);
            sections.push(now.clone());
            now.span.start = span.end.max(now.span.end);
            let labelled = match mark {
                Mark::Heading { level, title, label, is_counted } => {
                    let kept = levels.partition_point(|outer| outer < level);
                    levels.splice(kept.., [*level]);
                    now.titles.splice(kept.., [title.clone()]);
                    let is_part = matches!(label, Some(Label::Letter(_) | Label::Roman(..)));
                    // A heading without a label closes the problems that a heading of its rank or a list began.
                    let closes = |(source, ..): &(Source, Label, Path)| match *source {
                        Source::Heading(own) => own >= *level,
                        Source::Item(_) => levels.len() == 1,
                    };
                    open.truncate(open.iter().position(closes).filter(|_| !is_part).unwrap_or(open.len()));
                    now.is_guessed = *is_counted && counts_headings || now.is_guessed && !open.is_empty();
                    label
                        .as_ref()
                        .filter(|_| !is_counted || counts_headings)
                        .map(|label| (Source::Heading(*level), label))
                }
                // Where problems have headings of their own, `Exercise 3` in the text cites a book.
                Mark::Item { label: Label::Problem(_), is_counted: false, .. } if has_own_headings => None,
                Mark::Item { label, depth, is_counted } => {
                    now.is_counted |= is_counted;
                    Some((Source::Item(*depth), label))
                }
                Mark::ListEnd(depth) => {
                    open.truncate(
                        open.iter().position(|(source, ..)| *source == Source::Item(*depth)).unwrap_or(open.len()),
                    );
                    None
                }
                Mark::Answer => {
                    answer_depth = Some(open.len());
                    None
                }
                Mark::AnswerEnd => {
                    answer_depth = None;
                    None
                }
            };
            if let Some((source, label)) = labelled {
                place(&mut open, source, label, has_worded, has_numbered);
                answer_depth = answer_depth.filter(|&depth| depth > 0 && open.len() > depth);
            }
            answer_depth = answer_depth.filter(|&depth| open.len() >= depth);
            now.is_only_listed = matches!(open.first(), Some((Source::Item(_), Label::Number(_), _)));
            now.is_answer = answer_depth.is_some();
            now.path = open.iter().flat_map(|(.., path)| path).copied().collect();
        }
        now.span.end = length.max(now.span.start);
        sections.push(now);
        sections
    }
}

/// Puts a label in place of the open one of its own sort, or else below all that are open.
fn place(open: &mut Vec<(Source, Label, Path)>, source: Source, label: &Label, has_worded: bool, has_numbered: bool) {
    let last_letter =
        open.iter().find_map(|(_, label, _)| if let Label::Letter(letter) = label { Some(*letter) } else { None });
    let label = match *label {
        Label::Roman(_, Some(letter)) if last_letter == Some(letter - 1) => Label::Letter(letter),
        _ => label.clone(),
    };
    let is_alike = |(own_source, own, _): &(Source, Label, Path)| match (own, &label) {
        (Label::Number(_), Label::Number(_)) => *own_source == source,
        _ => std::mem::discriminant(own) == std::mem::discriminant(&label),
    };
    open.truncate(open.iter().position(is_alike).unwrap_or(open.len()));
    let path = match &label {
        Label::Problem(path) => {
            open.clear();
            path.clone()
        }
        // `2.1` below `2` repeats it.
        Label::Number(path) if path.len() > 1 => {
            open.clear();
            path.clone()
        }
        // Where problems have headings, a list outside them is only a list.
        Label::Number(_) if open.is_empty() && (has_worded || has_numbered && matches!(source, Source::Item(_))) => {
            return;
        }
        Label::Number(path) => path.clone(),
        Label::Letter(_) | Label::Roman(..) if open.is_empty() => return,
        Label::Letter(number) => {
            // After `Problem 2a`, a `(b)` takes the place of the `a`.
            open.iter_mut()
                .take(1)
                .filter(|(.., path)| path.len() == 2 && path[1] + 1 == *number)
                .for_each(|(.., path)| _ = path.pop());
            vec![*number]
        }
        Label::Roman(number, _) => vec![*number],
    };
    open.push((source, label, path));
}
