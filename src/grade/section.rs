//! What to grade in the part of a document that belongs to one problem, and what to say of the rest.

use crate::judge::Message;
use crate::judge::kind::Task;
use crate::read::document::{Document, Piece, Promise, Section};
use crate::read::{self, Weight};
use crate::rubric::Rubric;
use crate::submission::File;
use crate::wording::{has_word, quoted};

/// They set a task on the figure that follows.
const TASK_WORDS: &[&str] = &["convert", "complement", "equivalent", "consider", "reverse", "simplify", "determinize"];
const SECOND_THOUGHTS: &[&str] = &["wrong", "incorrect", "mistake", "instead", "actually", "correction", "paper"];

/// When a remark flags the answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flags {
    Never,
    /// The remark is not made otherwise.
    IfWrong,
    /// If it is wrong, and another problem has no answer.
    IfShifted,
    Always,
}

pub type Remarks = Vec<(Flags, Message)>;

/// One document among a student's files.
pub struct Source<'a> {
    pub rubric: &'a Rubric,
    pub files: &'a [File],
    pub file: &'a File,
    pub document: &'a Document,
}

impl Source<'_> {
    pub fn path_of<'p>(&'p self, piece: &'p Piece) -> &'p str {
        piece.file.as_ref().unwrap_or(&self.file.path)
    }

    pub fn file_of(&self, piece: &Piece) -> File {
        let file = self.files.iter().find(|file| Some(&file.path) == piece.file.as_ref()).unwrap_or(self.file);
        File {
            own_path: file.own_path.clone(),
            handed_in: self.file.handed_in,
            line: Some(piece.line),
            parsed: piece.parsed.clone(),
            ..File::in_memory(&file.path, piece.text.as_bytes())
        }
    }

    pub fn about(&self, piece: &Piece, text: &str) -> Message {
        Message::about(self.path_of(piece), Some(piece.line), text)
    }

    /// The pieces to grade for one problem. Everything else in its sections gets a remark.
    pub fn answers_in(&self, problem: usize, sections: &[&Section], remarks: &mut Remarks) -> Vec<Piece> {
        let (document, limits, task) = (self.document, &self.rubric.limits, &self.rubric.problems[problem].task);
        let (questions, answers) = document.questions_and_answers(sections);
        for name in answers.iter().flat_map(|section| document.missing_inputs(section)) {
            let text = format!("the file {} that it includes was not handed in", quoted(name));
            remarks.push((Flags::Always, Message::about(&self.file.path, None, &text)));
        }
        if task.reads_whole_answers() {
            let piece = self.whole_answer(&**task, sections, remarks);
            piece.iter().for_each(|piece| self.doubt_numbering(piece, sections, remarks));
            return Vec::from_iter(piece);
        }
        for piece in document.pieces(&questions, limits) {
            remarks.push(
                match answers.first().is_some_and(|first| piece.spans.iter().any(|span| span.start >= first.span.end)) {
                    true => (Flags::Always, self.about(&piece, "this comes after the solution, so it was not graded")),
                    false => (
                        Flags::Never,
                        self.about(&piece, "this is outside the answer, so it was read as part of the question"),
                    ),
                },
            );
        }
        let whole = task.joins_files().then(|| document.whole(&answers, limits)).flatten();
        let pieces = match whole.filter(|(whole, _)| task.may_be_answer(whole.given(""))) {
            Some((whole, _)) => vec![Piece { promise: Promise::Sound, ..whole }],
            None => document.pieces(&answers, limits),
        };
        let rest = document.rest(&answers, &pieces);
        let rank =
            |piece: &Piece| (piece.promise, piece.promise == Promise::Sound && task.is_of_asked_form(piece.given("")));
        let (best, is_only) = (pieces.iter().map(rank).max(), pieces.len() == 1);
        let (graded, others): (Vec<_>, Vec<_>) =
            pieces.into_iter().partition(|piece| Some(rank(piece)) == best && piece.promise > Promise::Picture);
        for piece in &others {
            let (flags, text) = match piece.promise {
                Promise::Sound => {
                    (Flags::Never, "this is not of the form that the problem asks for, so it was ignored")
                }
                Promise::Word => (Flags::Never, "this was read as a sample word, and ignored"),
                Promise::Faulty => {
                    (Flags::Always, "this could not be read and was not graded, though it may be an answer")
                }
                _ => (Flags::Always, "this picture may be the answer, and cannot be graded automatically"),
            };
            remarks.push((flags, self.about(piece, text)));
        }
        if let Some(first) = graded.first() {
            self.weigh_rest(first, &rest, is_only && !answers.iter().any(|section| section.is_answer), remarks);
            self.doubt_numbering(first, sections, remarks);
        }
        graded
    }

    /// For a kind whose own reader accounts for every line.
    fn whole_answer(&self, task: &dyn Task, sections: &[&Section], remarks: &mut Remarks) -> Option<Piece> {
        let (questions, answers) = self.document.questions_and_answers(sections);
        let tries = |piece: &Piece| task.may_be_answer(piece.given(self.file.name()));
        let marked = self.document.text_of(&answers)?;
        if questions.is_empty() {
            return (answers.iter().any(|section| section.is_answer) || tries(&marked)).then_some(marked);
        }
        // "Answer: yes" may close a table or a derivation, which is then no part of the question.
        if let Some(all) = self.document.text_of(sections).filter(|all| !tries(&marked) && tries(all)) {
            remarks.push((
                Flags::Always,
                self.about(&all, "the work is outside the marked answer, but was graded anyway"),
            ));
            return Some(all);
        }
        let (before, after): (Vec<_>, Vec<_>) =
            questions.into_iter().partition(|section| section.span.start < answers[0].span.start);
        if let Some(piece) = self.document.text_of(&before).filter(tries) {
            remarks
                .push((Flags::Never, self.about(&piece, "this is outside the answer, so it was read as the question")));
        }
        if let Some(piece) = self.document.text_of(&after).filter(tries) {
            remarks.push((Flags::Always, self.about(&piece, "this comes after the solution, so it was not graded")));
        }
        Some(marked)
    }

    fn doubt_numbering(&self, piece: &Piece, sections: &[&Section], remarks: &mut Remarks) {
        if sections.iter().any(|section| section.is_guessed) {
            let text = "no heading has a problem's number, so the sections were counted";
            remarks.push((Flags::Always, self.about(piece, text)));
        } else if sections.iter().any(|section| section.is_counted) {
            let text = "the problems are numbered by their order and one is left out, so this may answer another";
            remarks.push((Flags::IfShifted, self.about(piece, text)));
        }
    }

    /// The text around the graded piece may change it, or show that it is not the student's.
    fn weigh_rest(&self, piece: &Piece, rest: &str, may_be_given: bool, remarks: &mut Remarks) {
        let content = piece.given("").parse(&self.rubric.limits).ok();
        let is_expression = matches!(content, Some(read::Content::Expression(_)));
        for note in read::additions_in(rest.as_bytes(), content, &self.rubric.limits) {
            let flags = if note.weight == Weight::Remark { Flags::Never } else { Flags::Always };
            remarks.push((flags, Message::about(self.path_of(piece), note.line, &note.text)));
        }
        let (before, after) = rest.split_at(rest.split_inclusive('\n').take(piece.line as usize).map(str::len).sum());
        let sets_a_task = |line: &str| has_word(line, TASK_WORDS) && has_word(line, &["this", "following", "below"]);
        let remark = if may_be_given && !is_expression && before.lines().any(sets_a_task) {
            (Flags::Always, "this may be the question's own figure; put \"Answer:\" before your own")
        } else if piece.promise == Promise::Word && rest.contains(char::is_alphabetic) {
            (Flags::Always, "this was read as the answer, though it may be a sample word")
        } else if has_word(rest, SECOND_THOUGHTS) || (is_expression && after.contains(['$', '`'])) {
            (Flags::IfWrong, "only this was graded, and the text around it may complete or correct it")
        } else {
            return;
        };
        remarks.push((remark.0, self.about(piece, remark.1)));
    }
}
