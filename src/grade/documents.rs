//! Cuts a student's documents into one file for each answer, which is then graded like any other.

use std::borrow::Cow;

use super::choose::Chooser;
use super::graded::Unmatched;
use super::section::{Flags, Remarks, Source};
use crate::judge::candidates::guarded;
use crate::judge::{Answer, Message, ShortId, Status};
use crate::matching::{Match, Matches};
use crate::read;
use crate::read::document::{self, Address, Document, Piece, Promise, Section};
use crate::rubric::Rubric;
use crate::submission::File;

/// No more of a student's files than this are searched for answers.
const MOST_DOCUMENTS: usize = 30;
/// Of the pieces for problems that the rubric lacks, this many are compared with the references.
const MOST_PIECES_TRIED: usize = 20;

/// What the documents add to the grading of one student.
#[derive(Default)]
pub struct Documents {
    /// They come after the student's own files.
    pub pieces: Vec<File>,
    /// The first piece that a document has for a problem.
    firsts: Vec<(usize, File)>,
    /// Pieces under a number that the rubric lacks.
    beyond: Vec<File>,
    /// For each problem.
    remarks: Vec<Remarks>,
    /// The paths of the documents and of their `\input` files, each with the id of its content.
    used: Vec<(String, ShortId)>,
    /// What may be an answer, but stands under no one problem.
    unplaced: Vec<Message>,
    listed: Vec<Unmatched>,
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
                document.sections.iter().zip(&owners).any(|(section, owners)| {
                    *owners != [own] && !section.path.is_empty() && (named.is_empty() || !section.is_only_listed)
                })
            };
            let is_placed = |problem: usize| owners.iter().any(|owners| *owners == [problem]);
            let has_question = |own: usize| match rubric.problems[own].task.reads_whole_answers() {
                true => document.sections.iter().any(|section| section.is_answer),
                false => document.has_question_and_answer(&rubric.limits),
            };
            let is_cut = match only {
                _ if documents
                    .iter()
                    .any(|(other, outer)| other != file && takes_in(outer, *file) && !takes_in(document, *other)) =>
                {
                    false
                }
                Some(own) if is_placed(own) && has_others(own) => true,
                // One problem's own file needs cutting only to tell the question from the answer, or to follow `\input`.
                Some(own) if !has_others(own) && (has_question(own) || !document.inputs().is_empty()) => {
                    owners.fill(vec![own]);
                    true
                }
                Some(_) => false,
                None => (0..addresses.len()).any(is_placed),
            };
            let (source, before) = (Source { rubric, files, file: &files[*file], document }, all.pieces.len());
            let is_own_file =
                |found: &Match| found.file < files.len() && found.file != *file && !takes_in(document, found.file);
            let has_own_files: Vec<_> = matches.candidates.iter().map(|found| found.iter().any(is_own_file)).collect();
            let mut added = Self { remarks: vec![Vec::new(); addresses.len()], ..Self::default() };
            let Some(Ok(found)) = is_cut.then(|| guarded(|| added.place(&source, &owners, &has_own_files))) else {
                continue;
            };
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
        self.firsts.extend(other.firsts);
        self.beyond.extend(other.beyond);
        self.used.extend(other.used);
        self.unplaced.extend(other.unplaced);
        self.listed.extend(other.listed);
    }

    /// Gives the problem of each piece that it adds.
    fn place(&mut self, source: &Source, owners: &[Vec<usize>], has_own_files: &[bool]) -> Vec<usize> {
        let rubric = source.rubric;
        let sections = || source.document.sections.iter().zip(owners);
        let mut problems = Vec::new();
        for (problem, &has_own_file) in has_own_files.iter().enumerate() {
            let own: Vec<_> =
                sections().filter(|(_, owners)| **owners == [problem]).map(|(section, _)| section).collect();
            let remarks = &mut self.remarks[problem];
            let mut pieces = source.answers_in(problem, &own, remarks);
            // A course's README may stand beside the student's files, with the questions and their examples.
            let is_readme = source.file.name().to_lowercase().starts_with("readme") && has_own_files.contains(&true);
            if is_readme && has_own_file {
                let text = "this was not graded, as another file is named for the problem";
                *remarks = pieces.iter().map(|piece| (Flags::IfWrong, source.about(piece, text))).collect();
                let suggestion =
                    |piece: Piece| format!("line {} was not graded; another file answers its problem", piece.line);
                let listed = |piece| Unmatched {
                    path: source.file.path.clone(),
                    suggestion: suggestion(piece),
                    is_routine: true,
                };
                self.listed.extend(pieces.drain(..).map(listed));
            } else if let Some(piece) = pieces.first().filter(|_| is_readme) {
                remarks.push((
                    Flags::Always,
                    source.about(
                        piece,
                        "the other answers are in files of their own, so this may be the course's example",
                    ),
                ));
            }
            self.firsts
                .extend(pieces.first().filter(|_| !rubric.is_sealed()).map(|piece| (problem, source.file_of(piece))));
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
                self.beyond.extend((is_for_no_problem && !rubric.is_sealed()).then(|| source.file_of(&piece)));
                self.listed.push(Unmatched { path: path.into(), suggestion: text, is_routine: is_for_no_problem });
            }
        }
        problems
    }

    /// Adds the remarks to the answers, and gives the pieces that belong to no problem.
    pub fn account_for(self, rubric: &Rubric, answers: &mut [Answer]) -> Vec<Unmatched> {
        let is_one_left_out = answers.iter().any(|answer| answer.status == Status::Missing);
        for (number, (answer, remarks)) in answers.iter_mut().zip(self.remarks).enumerate() {
            let problem = &rubric.problems[number];
            // An override is made for the file as it was handed in.
            let own = self.used.iter().find(|(path, _)| Some(path) == answer.file.as_ref() && answer.line.is_some());
            answer.content = own.map(|(_, id)| *id).or(answer.content);
            for (flags, remark) in remarks {
                match flags {
                    Flags::Never => answer.messages.push(remark),
                    Flags::IfWrong | Flags::IfShifted if answer.flawless => {}
                    Flags::IfShifted if !is_one_left_out => {}
                    _ => answer.doubt(remark),
                }
            }
            for (_, piece) in self.firsts.iter().filter(|(own, _)| *own == number) {
                let solves = |problem: usize| Chooser::new(rubric, problem).is_solved_by(piece);
                let mut others = (0..rubric.problems.len()).filter(|&other| other != number && !answer.flawless);
                if let Some(other) = others.find(|&other| solves(other)).filter(|_| !solves(number)) {
                    let id = &rubric.problems[other].id;
                    let text = format!("this is a right answer to {id}, so it may be under the wrong heading");
                    answer.doubt(Message::about(&piece.path, piece.line, &text));
                }
            }
            if answer.status == Status::Missing {
                answer.reason = "No answer was found for this problem.".into();
                let text = format!(
                    "no answer to {0} was found in this document; if it has one, put it under the heading {0}",
                    problem.id
                );
                answer.doubt(Message::about(&self.used[0].0, None, &text));
            }
            if !answer.flawless {
                let mut tried = self.beyond.iter().take(MOST_PIECES_TRIED);
                if let Some(piece) = tried.find(|piece| Chooser::new(rubric, number).is_solved_by(piece)) {
                    let text = format!(
                        "this is a right answer to {}, but it is under another heading and was not graded",
                        problem.id
                    );
                    answer.doubt(Message::about(&piece.path, piece.line, &text));
                }
                self.unplaced.iter().take(3).for_each(|message| answer.doubt(message.clone()));
            }
        }
        self.listed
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
