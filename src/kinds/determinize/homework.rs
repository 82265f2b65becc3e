//! Grades one file: the DFA's language, the subsets, and the score that the two make.

use super::explain::Explainer;
use super::given::Given;
use super::marking::{self, Marked};
use super::prints::{Printer, as_automaton};
use crate::judge::evidence::{Evidence, Exhibit};
use crate::judge::seal::Seal;
use crate::judge::{Answer, Feedback, Message, ShortId, Status};
use crate::kinds::regular::Problem;
use crate::points::{Points, Share};
use crate::read::subsets::{self, Construction, Found, Members, Question, Split};
use crate::read::{self, Refusal};
use crate::submission::File;
use crate::wording::{count, quoted};

pub struct Homework {
    /// Judges a DFA that shows no subsets.
    pub problem: Problem,
    /// The same with no hints or partial credit, as those come from the table where there is one.
    pub language: Problem,
    pub key: TableKey,
    pub working_share: Share,
}

pub enum TableKey {
    Open(Given),
    Sealed(Seal),
}

/// What tells whether two files are one answer.
#[derive(Default)]
pub struct Work {
    pub shows_subsets: bool,
    pub language: Option<ShortId>,
}

impl Homework {
    pub fn given(&self) -> Option<&Given> {
        if let TableKey::Open(given) = &self.key { Some(given) } else { None }
    }

    pub fn members(&self) -> Members<'_> {
        Members::new(self.given().map(|given| given.names.clone()), &self.problem.alphabet)
    }

    pub fn read(&self, bytes: &[u8], name: &str, members: &Members) -> Result<Found, Refusal> {
        let (starts, ids) = self.given().map_or((0, &[][..]), |given| (given.starts, &given.ids));
        let text = read::text_of(bytes, &self.problem.limits)?;
        subsets::read(&text, name, &Question { members, starts, ids }, &self.problem.reading())
    }

    pub fn grade(&self, bytes: &[u8], file: &File, is_read: bool) -> Result<(Answer, Work), Refusal> {
        let members = self.members();
        let Found { construction: table, others, closures, mut notes } = self.read(bytes, file.name(), &members)?;
        let graded = |problem: &Problem, table: &Construction, is_read| {
            problem.grade_file(&file.for_part(), as_automaton(table, &problem.alphabet).as_bytes(), is_read)
        };
        let marked = self.given().map(|given| marking::mark(&table, &closures, given));
        let marked = marked.filter(|marked| table.shows_subsets() || marked.slips.is_empty());
        let shows_subsets = marked.is_some() || table.shows_subsets();
        let mut answer = graded(if shows_subsets { &self.language } else { &self.problem }, &table, is_read)?;
        let work = Work { shows_subsets, language: answer.language };
        for other in &others {
            let language = graded(&self.language, other, false).ok().and_then(|other| other.language);
            match language == answer.language && !other.notes.has_fault() {
                true => notes.remark(other.line, "this DFA has the same language as the one that was graded"),
                false => notes.unused(other.line, "this DFA was not graded, and differs from the one that was"),
            }
        }
        notes.append(table.notes.clone());
        answer.add_notes(&file.path, &notes.into_vec());
        let explainer = Explainer { table: &table, members: &members, level: self.problem.settings.feedback };
        match (&self.key, marked) {
            _ if table.is_an_nfa() => self.not_a_dfa(&mut answer, &explainer, file),
            (TableKey::Sealed(seal), _) => self.sealed(&mut answer, seal, &explainer)?,
            (_, Some(marked)) => self.with_subsets(&mut answer, &marked, &explainer, file),
            (_, None) => {
                doubt_names(&mut answer, &explainer, file, |state| state.is_explicit || !state.has_row);
                if let Some(line) = table.source.as_ref().and_then(|text| members.line_with_subset(text)) {
                    let text = "this may give a state's subset, but was not read as one; make it the state's name";
                    answer.doubt(Message::about(&file.path, Some(line), text));
                }
                let is_coded = |state: &&subsets::State| state.name.matches(char::is_numeric).count() > 1;
                if let Some(state) = table.states.iter().find(is_coded).filter(|_| table.states.len() < 10) {
                    let text = format!("{} may stand for a subset, but was not read as one", quoted(&state.name));
                    answer.doubt(Message::about(&file.path, Some(state.line).filter(|&line| line > 0), &text));
                }
                self.without_subsets(&mut answer, "No subsets are shown");
            }
        }
        Ok((answer, work))
    }

    fn name_by_table(&self, answer: &mut Answer, explainer: &Explainer, more: &[u8]) {
        let table = Printer { members: explainer.members, by_number: false }.written(explainer.table, true);
        answer.language = Some(ShortId::of_language(&self.problem.id, &[&table, more].concat()));
        answer.terms = Answer::new(Status::Incorrect).terms;
    }

    fn not_a_dfa(&self, answer: &mut Answer, explainer: &Explainer, file: &File) {
        self.name_by_table(answer, explainer, &[]);
        if explainer.table.source.is_none() {
            // Its language was worked out as a DFA's, and says nothing of an NFA.
            answer.messages.retain(|message| message.is_doubt && message.file.is_some());
            answer.review = !answer.messages.is_empty();
            answer.evidence = None;
        }
        doubt_names(answer, explainer, file, |_| false);
        let rows = explainer.table.states.iter().filter(|state| state.has_row).count();
        if !explainer.table.is_deterministic() && self.given().is_some_and(|given| given.names.len() != rows) {
            answer.doubt(Message::new("It is not the NFA of the question, so it may be a DFA with a stray move."));
        }
        (answer.status, answer.score, answer.flawless) = (Status::Incorrect, Points::ZERO, false);
        answer.reason = match explainer.table.has_other_moves {
            true => "This is not a DFA: some move does not read one symbol of the alphabet. It has no state for a set of several states.",
            false => "This is still an NFA: it has a choice of moves, and no state for a set of several states.",
        }
        .into();
    }

    fn without_subsets(&self, answer: &mut Answer, why: &str) {
        let (settings, kept) = (&self.problem.settings, self.working_share.rest());
        if kept == Share::ALL {
            return;
        }
        answer.flawless = false;
        answer.terms.lost = answer.terms.lost.times(kept) + settings.points.times(self.working_share);
        answer.score = answer.score.times(kept).rounded(settings.rounding);
        answer.score = answer.score.min(settings.points.floor_below(settings.points, settings.rounding));
        answer.reason += &format!(" {why}, so at most {kept} of the points can be earned.");
        answer.say("Name each state by its subset, as in {q0,q1}, or add a line such as A = {q0,q1} for each.");
    }

    fn sealed(&self, answer: &mut Answer, seal: &Seal, explainer: &Explainer) -> Result<(), Refusal> {
        if answer.status != Status::Correct || self.working_share == Share::NONE {
            return Ok(());
        }
        for by_number in [true, false] {
            let table = Printer { members: explainer.members, by_number }.written(explainer.table, false);
            if seal.find(&table)?.is_some() {
                answer.reason = "The language and the subsets are right.".into();
                answer.say("A sealed rubric does not check listed closures, or rows that cannot be reached.");
                return Ok(());
            }
        }
        self.without_subsets(answer, "The sealed rubric could not confirm the subsets");
        answer.say("A sealed rubric cannot say which cell is wrong, and knows the states only by their full names.");
        Ok(())
    }

    fn with_subsets(&self, answer: &mut Answer, marked: &Marked, explainer: &Explainer, file: &File) {
        let (settings, table) = (&self.problem.settings, explainer.table);
        doubt_names(answer, explainer, file, |_| true);
        let slips = marked.slips.iter().take(if settings.feedback == Feedback::Verdict { 0 } else { 3 });
        let messages = slips.enumerate().map(|(number, slip)| {
            let (line, text) = explainer.slip(*slip);
            let lead = if number == 0 { "first mistake" } else { "a separate mistake" };
            Message::about(&file.path, Some(line).filter(|&line| line > 0), &format!("{lead}: {text}"))
        });
        answer.messages.splice(0..0, messages);
        if let Some(evidence) = answer.evidence.as_mut().filter(|_| table.source.is_none()) {
            let words = std::mem::take(&mut evidence.words);
            **evidence = Evidence { words, ..Evidence::new(Exhibit::Table(explainer.exhibit(marked))) };
        }
        let is_right = answer.flawless;
        self.name_by_table(answer, explainer, &marked.slips.len().to_le_bytes());
        if is_right && (marked.slips.is_empty() || self.working_share == Share::NONE) {
            answer.reason =
                if marked.slips.is_empty() { "The subset construction is right." } else { "Right language." }.into();
            return;
        }
        // A wrong language comes from the slips, so it costs nothing besides them.
        let earned = if settings.partial_credit { marked.earned } else { Share::NONE };
        answer.flawless = false;
        answer.score = match is_right {
            true => (settings.points.times(self.working_share.rest().plus(self.working_share.times(earned))))
                .rounded(settings.rounding)
                .min(settings.points.floor_below(settings.points, settings.rounding)),
            false => settings.partly(earned),
        };
        if marked.is_slight && marked.slips.len() == 1 && settings.partial_credit {
            let text = "One mistake cuts off most of the table, so this score may be too low.";
            answer.doubt(Message { is_about_score: true, ..Message::new(text) });
        }
        let language = if answer.status == Status::Correct { "Right language, but" } else { "Wrong language:" };
        let slight = if marked.is_slight { ", and shows too little of the work" } else { "" };
        let mistakes = count(marked.slips.len().max(1), "mistake");
        answer.reason = format!("{language} the construction has {mistakes}{slight}.");
    }
}

/// Flags each name that is two subsets, and each that is none although it `should_be` one.
fn doubt_names(answer: &mut Answer, explainer: &Explainer, file: &File, should_be: fn(&subsets::State) -> bool) {
    let doubt = |state: &subsets::State| {
        let name = quoted(&state.name);
        let text = match state.split {
            Split::Two(one, other) => {
                let [one, other] = [one, other].map(|subset| explainer.members.written(subset));
                format!("{name} may be {one} or {other}, so it was not checked; put the subset in braces, with commas")
            }
            Split::Unknown if should_be(state) => {
                format!("{name} is not a set of the NFA's states, and no legend gives it one")
            }
            _ => return None,
        };
        Some(Message::about(&file.path, Some(state.line).filter(|&line| line > 0), &text))
    };
    explainer.table.states.iter().filter_map(doubt).take(3).for_each(|message| answer.doubt(message));
}
