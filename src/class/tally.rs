//! What is kept of each student once their rows are written, and what is learned of the class.

use rustc_hash::FxHashMap;

use crate::find::Student;
use crate::grade::{Graded, Unmatched};
use crate::judge::evidence::{Evidence, Side};
use crate::judge::{ShortId, Shown, Status};
use crate::points::{Points, Share};
use crate::rubric::Rubric;

#[derive(Clone, Copy)]
pub struct Cell {
    pub status: Status,
    pub score: Points,
    /// What is left of a group's score after this answer's own deduction.
    pub kept: Share,
    pub review: bool,
    pub is_scored_by_hand: bool,
    pub content: Option<ShortId>,
}

/// One student, in a few bytes per answer.
pub struct Standing {
    pub cells: Box<[Cell]>,
    pub total: Points,
    pub review: bool,
}

/// Something that needs a person.
pub struct Look {
    pub student: usize,
    pub problem: Option<usize>,
    pub cause: String,
}

/// The wrong answers to one problem that share a language.
pub struct Mistake {
    pub id: ShortId,
    pub students: Vec<usize>,
    /// The word as a message shows it, and who accepts it.
    pub counterexample: Option<(String, Option<Side>)>,
    /// The first student's machine, kept only for the index page.
    pub example: Option<Box<Evidence>>,
    /// The first student's file, and the line on which the answer begins in a document.
    pub source: Option<(String, Option<u32>)>,
}

#[derive(Default)]
pub struct Tally {
    pub standings: Vec<Standing>,
    pub looks: Vec<Look>,
    pub unmatched: Vec<(usize, Unmatched)>,
    pub warnings: Vec<String>,
    mistakes: FxHashMap<(usize, ShortId), Mistake>,
}

pub fn needs_review(student: &Student, graded: &Graded) -> bool {
    !student.concerns.is_empty() || graded.needs_review()
}

impl Tally {
    /// `number` is the student's place in the class. Students must come in order.
    pub fn add(&mut self, number: usize, student: &Student, graded: Graded, keeps_examples: bool) {
        let cells = graded.answers.iter().map(|answer| Cell {
            status: answer.status,
            score: answer.score,
            kept: answer.terms.kept,
            review: answer.review,
            is_scored_by_hand: answer.is_scored_by_hand,
            content: answer.content,
        });
        self.standings.push(Standing {
            cells: cells.collect(),
            total: graded.total(),
            review: needs_review(student, &graded),
        });
        let late = graded.lateness.iter().filter(|late| late.review).map(|late| &late.note);
        self.looks.extend(student.concerns.iter().chain(late).map(|cause| Look {
            student: number,
            problem: None,
            cause: cause.clone(),
        }));
        for (problem, answer) in graded.answers.into_iter().enumerate() {
            if answer.review {
                self.looks.push(Look { student: number, problem: Some(problem), cause: answer.cause_of_review() });
            }
            if let Some(id) = answer.mistake() {
                let mistake = self.mistakes.entry((problem, id)).or_insert_with(|| {
                    let first = answer.evidence.as_ref().and_then(|evidence| evidence.words.first());
                    let counterexample = first.map(|word| (word.described(), word.side()));
                    Mistake {
                        id,
                        students: Vec::new(),
                        counterexample,
                        example: answer.evidence.filter(|_| keeps_examples),
                        source: answer.file.filter(|_| keeps_examples).map(|file| (file, answer.line)),
                    }
                });
                mistake.students.push(number);
            }
        }
        self.unmatched.extend(graded.unmatched.into_iter().map(|file| (number, file)));
    }

    /// Adds the students who come next.
    pub fn append(&mut self, later: Self) {
        self.standings.extend(later.standings);
        self.looks.extend(later.looks);
        self.unmatched.extend(later.unmatched);
        self.warnings.extend(later.warnings);
        for (key, mistake) in later.mistakes {
            self.mistakes.entry(key).and_modify(|known| known.students.extend(&mistake.students)).or_insert(mistake);
        }
    }

    pub fn count(&self, problem: usize, status: Status) -> usize {
        self.standings.iter().filter(|standing| standing.cells[problem].status == status).count()
    }

    pub fn count_shown(&self, problem: usize, points: Points, shown: Shown) -> usize {
        let cells = self.standings.iter().map(|standing| standing.cells[problem]);
        cells.filter(|cell| Shown::new(cell.status, cell.score, points) == shown).count()
    }

    /// The least and the most that the group's members earn before their own deductions, which an override takes
    /// from the group's score. A score that one member was given by hand says nothing of the others.
    pub fn group_scores(&self, problem: usize, mistake: &Mistake) -> (Points, Points) {
        let cells = || mistake.students.iter().map(|&student| self.standings[student].cells[problem]);
        let all_by_hand = cells().all(|cell| cell.is_scored_by_hand);
        let scores = || {
            cells().filter(|cell| all_by_hand || !cell.is_scored_by_hand).map(|cell| match cell.is_scored_by_hand {
                true => cell.score,
                false => cell.score.before(cell.kept),
            })
        };
        (scores().min().unwrap_or_default(), scores().max().unwrap_or_default())
    }

    /// Each problem's mistakes, the largest group first.
    pub fn mistakes(&self, problems: usize) -> Vec<Vec<&Mistake>> {
        let mut all = vec![Vec::new(); problems];
        self.mistakes.iter().for_each(|((problem, _), mistake)| all[*problem].push(mistake));
        all.iter_mut().for_each(|mistakes| {
            mistakes.sort_unstable_by_key(|mistake| (std::cmp::Reverse(mistake.students.len()), mistake.id))
        });
        all
    }

    /// A warning for each problem on which more students share one wrong language than match the reference.
    pub fn doubted_references(&self, rubric: &Rubric, mistakes: &[Vec<&Mistake>]) -> Vec<String> {
        let doubt = |(problem, mistakes): (usize, &Vec<&Mistake>)| {
            let (top, right) = (mistakes.first()?, self.count(problem, Status::Correct));
            let difference = match &top.counterexample {
                Some((word, Some(Side::Submission))) => format!("; they accept {word} and the reference rejects it"),
                Some((word, Some(Side::Reference))) => format!("; they reject {word} and the reference accepts it"),
                Some((word, None)) => format!("; they differ from it on {word}"),
                None => String::new(),
            };
            let (id, sharing, mistake) = (&rubric.problems[problem].id, top.students.len(), top.id.as_str());
            let what = if top.counterexample.is_some() { "language" } else { "answer" };
            (sharing > right.max(1)).then(|| {
                format!(
                    "the reference for {id} may be wrong: {sharing} students share one other {what} \
                     ({mistake}) and {right} match the reference{difference}"
                )
            })
        };
        mistakes.iter().enumerate().filter_map(doubt).collect()
    }
}
