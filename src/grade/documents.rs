//! Cuts a student's documents into one file for each answer, which is then graded like any other.

use std::borrow::Cow;

use super::graded::Unmatched;
use crate::judge::candidates::guarded;
use crate::judge::{Answer, Message, ShortId, Status};
use crate::matching::{Match, Matches};
use crate::read::document::{self, Address, Document, Piece, Promise, Section};
use crate::read::{self, Weight};
use crate::rubric::Rubric;
use crate::submission::File;
use crate::wording::quoted;

/// No more of a student's files than this are searched for answers.
const MOST_DOCUMENTS: usize = 30;

/// What the documents add to the grading of one student.
#[derive(Default)]
pub struct Documents {
    /// They come after the student's own files.
    pub pieces: Vec<File>,
    /// For each problem.
    remarks: Vec<Vec<Message>>,
    /// The paths of the documents and of their `\input` files, each with the id of its content.
    used: Vec<(String, ShortId)>,
    /// What may be an answer, but stands under no one problem.
    unplaced: Vec<Message>,
    listed: Vec<Unmatched>,
}

/// One document among a student's files.
struct Source<'a> {
    files: &'a [File],
    file: &'a File,
    document: &'a Document,
}

impl Documents {
    /// In `matches`, the pieces take the place of the documents.
    pub fn cut(rubric: &Rubric, addresses: &[Address], files: &[File], matches: &mut Matches) -> Self {
        let mut all = Self::default();
        let named_for = |matches: &Matches, file: usize| {
            Vec::from_iter(
                (0..addresses.len())
                    .filter(|&problem| matches.candidates[problem].iter().any(|found| found.file == file)),
            )
        };
        // A text file that is named for its problem is that answer, and is not read twice.
        let is_marked_up = |file: &File| !file.name().to_lowercase().ends_with("txt") && file.name().contains('.');
        let may_be = |&file: &usize| {
            document::is_named_like_one(files[file].name())
                && (is_marked_up(&files[file]) || matches.unmatched.contains(&file))
        };
        let scan = |file: usize| Some((file, guarded(|| scanned(rubric, files, &files[file])).ok()??));
        let documents: Vec<_> = (0..files.len()).filter(may_be).take(MOST_DOCUMENTS).filter_map(scan).collect();
        let takes_in = |outer: &Document, file: usize| outer.inputs().contains(&files[file].path);
        for (file, document) in &documents {
            let named = named_for(matches, *file);
            let mut owners: Vec<_> =
                document.sections.iter().map(|section| document::owners(section, addresses)).collect();
            let only = if addresses.len() == 1 { Some(0) } else { named.first().copied().filter(|_| named.len() == 1) };
            let has_others = |own: usize| {
                document
                    .sections
                    .iter()
                    .zip(&owners)
                    .any(|(section, owners)| *owners != [own] && !section.path.is_empty())
            };
            let is_placed = |problem: usize| owners.iter().any(|owners| *owners == [problem]);
            let is_cut = match only {
                _ if documents
                    .iter()
                    .any(|(other, outer)| other != file && takes_in(outer, *file) && !takes_in(document, *other)) =>
                {
                    false
                }
                Some(own) if is_placed(own) && has_others(own) => true,
                // One problem's own file needs cutting only to tell the question from the answer, or to follow `\input`.
                Some(own)
                    if !has_others(own)
                        && (document.has_question_and_answer(&rubric.limits) || !document.inputs().is_empty()) =>
                {
                    owners.fill(vec![own]);
                    true
                }
                Some(_) => false,
                None => (0..addresses.len()).any(is_placed),
            };
            let (source, before) = (Source { files, file: &files[*file], document }, all.pieces.len());
            let mut added = Self { remarks: vec![Vec::new(); addresses.len()], ..Self::default() };
            let Some(Ok(found)) = is_cut.then(|| guarded(|| added.place(rubric, &source, &owners))) else { continue };
            if added.pieces.is_empty() && added.remarks.iter().all(Vec::is_empty) {
                continue;
            }
            let used: Vec<_> = (0..files.len()).filter(|&other| other == *file || takes_in(document, other)).collect();
            matches.unmatched.retain(|other| !used.contains(other));
            matches.candidates.iter_mut().for_each(|candidates| candidates.retain(|found| !used.contains(&found.file)));
            for (number, problem) in found.into_iter().enumerate() {
                matches.candidates[problem].push(Match { file: files.len() + before + number, doubt: None });
            }
            let id =
                |file: &File| (file.path.clone(), ShortId::of_file(&file.read(&rubric.limits).unwrap_or_default()));
            added.used.extend(used.iter().map(|&file| id(&files[file])));
            all.append(added);
        }
        all
    }

    fn append(&mut self, other: Self) {
        self.remarks.resize(other.remarks.len(), Vec::new());
        self.remarks.iter_mut().zip(other.remarks).for_each(|(remarks, more)| remarks.extend(more));
        self.pieces.extend(other.pieces);
        self.used.extend(other.used);
        self.unplaced.extend(other.unplaced);
        self.listed.extend(other.listed);
    }

    /// Gives the problem of each piece that it adds.
    fn place(&mut self, rubric: &Rubric, source: &Source, owners: &[Vec<usize>]) -> Vec<usize> {
        let sections = || source.document.sections.iter().zip(owners);
        let mut problems = Vec::new();
        for problem in 0..rubric.problems.len() {
            let own: Vec<_> =
                sections().filter(|(_, owners)| **owners == [problem]).map(|(section, _)| section).collect();
            let pieces = self.answers_in(rubric, source, problem, &own);
            problems.extend(pieces.iter().map(|_| problem));
            self.pieces.extend(pieces.iter().map(|piece| source.file_of(piece)));
        }
        for (section, owners) in sections().filter(|(_, owners)| owners.len() != 1) {
            let is_stem =
                |(other, owners): (&Section, &Vec<usize>)| owners.len() == 1 && other.path.starts_with(&section.path);
            let is_for_no_problem = owners.is_empty() && !section.path.is_empty() && !sections().any(is_stem);
            for piece in source
                .document
                .pieces(&[section], &rubric.limits)
                .into_iter()
                .filter(|piece| piece.promise != Promise::Word)
            {
                let why = if is_for_no_problem {
                    "the rubric has no such problem"
                } else {
                    "it is not clear which problem it answers"
                };
                let (path, text) = (source.path_of(&piece), format!("line {} was not graded; {why}", piece.line));
                self.unplaced.extend(
                    (!is_for_no_problem)
                        .then(|| Message::about(path, Some(piece.line), &format!("this was not graded, as {why}"))),
                );
                self.listed.push(Unmatched { path: path.into(), suggestion: text, is_routine: is_for_no_problem });
            }
        }
        problems
    }

    /// The pieces to grade for one problem. Everything else in its sections gets a remark.
    fn answers_in(&mut self, rubric: &Rubric, source: &Source, problem: usize, sections: &[&Section]) -> Vec<Piece> {
        let (document, limits, task) = (source.document, &rubric.limits, &rubric.problems[problem].task);
        let remarks = &mut self.remarks[problem];
        let mut say = |path: &str, line, text: &str, is_doubt| {
            remarks.push(Message { is_doubt, ..Message::about(path, line, text) })
        };
        let (questions, answers) = document.questions_and_answers(sections);
        for piece in document.pieces(&questions, limits) {
            say(
                source.path_of(&piece),
                Some(piece.line),
                "this stands outside the answer, so it was taken for part of the question",
                false,
            );
        }
        for name in answers.iter().flat_map(|section| document.missing_inputs(section)) {
            say(
                &source.file.path,
                None,
                &format!("the file {} that it takes in was not handed in", quoted(name)),
                true,
            );
        }
        let mut pieces = document.pieces(&answers, limits);
        let whole = task.joins_files().then(|| document.whole(&answers, limits)).flatten();
        if let Some((whole, _)) = whole.filter(|(whole, _)| task.may_be_answer(whole.text.as_bytes(), "")) {
            pieces = vec![Piece { promise: Promise::Sound, ..whole }];
        }
        let rest = document.rest(&answers, &pieces);
        let rank = |piece: &Piece| {
            (piece.promise, piece.promise == Promise::Sound && task.is_of_asked_form(piece.text.as_bytes(), ""))
        };
        let best = pieces.iter().map(rank).max();
        let (graded, others): (Vec<_>, Vec<_>) =
            pieces.into_iter().partition(|piece| Some(rank(piece)) == best && piece.promise > Promise::Picture);
        for piece in &others {
            let (text, is_doubt) = match piece.promise {
                Promise::Sound => ("this is not of the form that the problem asks for, so it was passed over", false),
                Promise::Word => ("this was taken for a sample word, and passed over", false),
                Promise::Faulty => ("this could not be read and was not graded, though it may be an answer", true),
                _ => ("this picture may be the answer, and cannot be graded automatically", true),
            };
            say(source.path_of(piece), Some(piece.line), text, is_doubt);
        }
        if let Some(first) = graded.first() {
            let notes = read::additions_in(rest.as_bytes(), read::parse_text(&first.text, "", limits).ok(), limits);
            notes
                .iter()
                .for_each(|note| say(source.path_of(first), note.line, &note.text, note.weight != Weight::Remark));
            if first.promise == Promise::Word && rest.contains(char::is_alphabetic) {
                say(
                    source.path_of(first),
                    Some(first.line),
                    "this was taken for the answer, though it may be a sample word",
                    true,
                );
            }
            if sections.iter().any(|section| section.is_guessed) {
                say(
                    source.path_of(first),
                    Some(first.line),
                    "no heading has a problem's number, so the sections were counted",
                    true,
                );
            }
        }
        graded
    }

    /// Adds the remarks to the answers, and gives the pieces that belong to no problem.
    pub fn account_for(self, rubric: &Rubric, answers: &mut [Answer]) -> Vec<Unmatched> {
        for ((answer, remarks), problem) in answers.iter_mut().zip(self.remarks).zip(&rubric.problems) {
            // An override is made for the file as it was handed in.
            let own = self.used.iter().find(|(path, _)| Some(path) == answer.file.as_ref() && answer.line.is_some());
            answer.content = own.map(|(_, id)| *id).or(answer.content);
            answer.review |= remarks.iter().any(|remark| remark.is_doubt);
            answer.messages.extend(remarks);
            if answer.status == Status::Missing {
                let text = format!(
                    "no answer to {0} was found in this document; if it has one, put it under the heading {0}",
                    problem.id
                );
                answer.doubt(Message::about(&self.used[0].0, None, &text));
            }
            if !answer.flawless {
                self.unplaced.iter().take(3).for_each(|message| answer.doubt(message.clone()));
            }
        }
        self.listed
    }
}

impl Source<'_> {
    fn path_of<'p>(&'p self, piece: &'p Piece) -> &'p str {
        piece.file.as_ref().unwrap_or(&self.file.path)
    }

    fn file_of(&self, piece: &Piece) -> File {
        let file = self.files.iter().find(|file| Some(&file.path) == piece.file.as_ref()).unwrap_or(self.file);
        File {
            own_path: file.own_path.clone(),
            handed_in: self.file.handed_in,
            line: Some(piece.line),
            ..File::in_memory(&file.path, piece.text.as_bytes())
        }
    }
}

/// `\input` reaches only the student's own files.
fn scanned(rubric: &Rubric, files: &[File], file: &File) -> Option<Document> {
    let text_of =
        |file: &File| read::text_of(&file.read(&rubric.limits).ok()?, &rubric.limits).ok().map(Cow::into_owned);
    let include = |name: &str| {
        let mut parts: Vec<_> = file.own_path.split('/').collect();
        parts.pop();
        for part in name.split('/').filter(|part| *part != ".") {
            if part == ".." { parts.pop().map(drop)? } else { parts.push(part) }
        }
        let wanted = parts.join("/");
        let is_wanted =
            |other: &&File| other.own_path == wanted || other.own_path.strip_suffix(".tex") == Some(&wanted);
        let found = files.iter().filter(is_wanted).max_by_key(|other| other.handed_in.map(|time| time.clock))?;
        Some((found.path.clone(), text_of(found)?))
    };
    Document::scan(&text_of(file)?, file.name(), &include, &rubric.limits).ok()
}
