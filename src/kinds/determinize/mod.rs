//! `kind: determinize`: the subset construction.

mod explain;
mod given;
mod homework;
mod marking;
mod prints;

use self::given::{CLOSINGS, Closing, Given};
use self::homework::{Homework, TableKey, Work};
use self::marking::MOST_ROWS;
use self::prints::{Printer, as_automaton};
use super::minimize::{WORKING_SHARE, working_share};
use super::regular::{self, Problem, Rules, Wanted};
use crate::automata::machine::Point;
use crate::judge::candidates::{self, Candidate, Handed, Judged};
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::judge::seal::{Seal, Secret};
use crate::judge::{Answer, Feedback, Message};
use crate::read::subsets::{self, MOST_MEMBERS, Split, Subset};
use crate::read::{self, Notes, Why};
use crate::wording::count;

pub struct Determinize;

impl Kind for Determinize {
    fn name(&self) -> &'static str {
        "determinize"
    }

    fn keys(&self) -> Vec<Key> {
        [regular::KEYS, &[WORKING_SHARE]].concat()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let working_share = working_share(source.fields, notes);
        let load = |notes: &mut Notes| Problem::load(source, Rules::read(Wanted::Dfa, source, notes), notes);
        let (problem, mut language) = (load(notes)?, load(&mut Notes::default())?);
        language.settings.partial_credit = false;
        language.settings.feedback = language.settings.feedback.min(Feedback::Counterexample);
        let key = match source.fields.get("sealed") {
            Some(sealed) => TableKey::Sealed(Seal::read(sealed, &problem.alphabet, notes)?),
            None => TableKey::Open(given(source, &problem, notes)?),
        };
        Some(Box::new(Homework { problem, language, key, working_share }))
    }
}

fn given(source: &Source, problem: &Problem, notes: &mut Notes) -> Option<Given> {
    let node = source.fields.get("reference");
    let line = node.map_or(source.fields.line, |node| node.line);
    let machine = problem.reference().and_then(|reference| reference.written.automaton());
    let Some(machine) = machine
        .filter(|machine| node.is_some() && machine.long_arrows.is_empty() && machine.names.len() <= MOST_MEMBERS)
    else {
        let text = format!(
            "for kind determinize, the reference is the NFA of the question, with at most {MOST_MEMBERS} states \
             and one symbol or ε on each move; this is not one"
        );
        notes.fault(line, text);
        return None;
    };
    let bytes =
        node.and_then(|node| (source.read_file)(node.text()?, source.limits.file_bytes).ok()).unwrap_or_default();
    let states = subsets::jflap_states(&read::text_of(&bytes, source.limits).unwrap_or_default(), source.limits);
    let ids = states.into_iter().filter_map(|state| Some((state.id, machine.names.find(&state.name)?.index())));
    let given = Given::new(&machine.nfa(), machine.names.iter().map(Into::into).collect(), ids.collect());
    if rows(&given).len() > MOST_ROWS {
        notes.fault(line, format!("the construction has more than {MOST_ROWS} subsets; use kind dfa for this NFA"));
        return None;
    } else if machine.dfa().is_some() {
        notes.doubt(line, "the reference is deterministic already; for kind determinize it is the NFA of the question");
    }
    Some(given)
}

fn rows(given: &Given) -> Vec<Subset> {
    let method = given.method(Closing::After);
    method.reached(&[method.start()], |_| true, MOST_ROWS)
}

/// A drawing with new names may stand beside the table that it was made from.
fn together(mut candidates: Vec<Candidate<Work>>) -> Answer {
    let shown: Vec<_> = candidates.iter().filter(|one| one.work.shows_subsets).map(|one| one.work.language).collect();
    let is_copy = |one: &mut Candidate<Work>| !one.work.shows_subsets && shown.contains(&one.work.language);
    let copies: Vec<_> = candidates.extract_if(.., is_copy).collect();
    let mut answer = candidates::pick(&mut candidates).0;
    for Candidate { file, answer: copy, .. } in copies {
        let text = "this DFA has the same language as the construction that was graded";
        answer.messages.push(Message::about(&file.path, file.line, text));
        let unused = copy.into_iter().flat_map(|copy| copy.messages).filter(|message| message.is_unused_part);
        unused.for_each(|message| answer.doubt(message));
    }
    answer
}

impl Task for Homework {
    fn judge<'f>(&self, files: &[Handed<'f>], is_read: bool) -> Judged<'f> {
        let each = |file, bytes: &[u8]| match self.grade(bytes, file, is_read) {
            Ok((answer, work)) => Candidate { work, ..Candidate::new(file, Ok(answer)) },
            Err(refusal) => Candidate::new(file, Err(refusal)),
        };
        candidates::judge(files, each, together)
    }

    fn may_be_answer(&self, file: read::Given) -> bool {
        !self.read(file.bytes, file.name, &self.members()).is_err_and(|refusal| refusal.why == Why::NotAnAnswer)
    }

    fn is_solved_by(&self, file: read::Given) -> bool {
        self.read(file.bytes, file.name, &self.members()).is_ok_and(|found| {
            let automaton = as_automaton(&found.construction, &self.problem.alphabet);
            !found.construction.is_an_nfa()
                && self.problem.is_solved_by(read::Given {
                    bytes: automaton.as_bytes(),
                    parsed: &Default::default(),
                    ..file
                })
        })
    }

    fn is_for_another(&self, file: read::Given) -> bool {
        let is_own =
            self.read(file.bytes, file.name, &self.members()).is_ok_and(|found| found.construction.source.is_none());
        !is_own && self.problem.is_for_another(file)
    }

    fn reads_whole_answers(&self) -> bool {
        true
    }

    /// The table and its drawing may be two files.
    fn joins_files(&self) -> bool {
        true
    }

    fn describe(&self) -> String {
        let size = |given: &Given| {
            format!(
                ", from an NFA of {} by {}",
                count(given.names.len(), "state"),
                count(rows(given).len(), "nonempty subset")
            )
        };
        self.problem.describe() + &self.given().map(size).unwrap_or_default()
    }

    fn preview(&self) -> Vec<String> {
        self.problem.preview()
    }

    fn is_sealed(&self) -> bool {
        self.problem.is_sealed()
    }

    fn secret(&self, most_words: usize) -> Option<Secret> {
        let (given, members) = (self.given()?, self.members());
        let mut numbers =
            Printer { members: &members, by_number: true }.subset(Subset::MAX >> (MOST_MEMBERS - given.names.len()));
        numbers.dedup();
        let printer = Printer { members: &members, by_number: numbers.len() == given.names.len() };
        let mut others = CLOSINGS.map(|closing| printer.right(given.method(closing))).to_vec();
        others.dedup();
        Some(Secret { others, ..self.problem.secret(most_words)? })
    }

    fn given_places(&self) -> &[Point] {
        self.problem.given_places()
    }

    fn gives_name(&self, name: &str) -> bool {
        self.members().split(name) != Split::Unknown
    }
}
