//! `kind: ambiguity`: a word with two leftmost derivations.

use super::question::{KEYS, Question};
use super::steps::{Marked, evidence};
use crate::automata::{Budget, Word};
use crate::context_free::ambiguity::{Ambiguity as Witness, ambiguity};
use crate::context_free::derivation::Order;
use crate::context_free::words::Lister;
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::judge::{Answer, Feedback, Message};
use crate::kinds::context_free::show::derivation;
use crate::kinds::whole::{Judge, Whole};
use crate::limits::Limits;
use crate::points::Share;
use crate::read::parsing::derivations::{self, Form, Work};
use crate::read::{Model, Notes, Refusal};
use crate::wording::count;

const FOR_THE_WORD: i64 = 40;
const MOST_DERIVATIONS: usize = 20;

pub struct Ambiguity;

struct Problem {
    question: Question,
    witness: Option<Witness>,
}

impl Kind for Ambiguity {
    fn name(&self) -> &'static str {
        "ambiguity"
    }

    fn keys(&self) -> Vec<Key> {
        KEYS.into()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let question = Question::load(source, false, notes)?;
        let (recognizer, symbols) = (&question.recognizer, question.grammar().alphabet.len());
        let witness = match &question.word {
            Some(word) => Some(Witness { word: word.clone(), trees: recognizer.trees(word, 2) }),
            None => {
                let mut lister = Lister::new(&recognizer.binary, symbols);
                let sets = lister.up_to(20, &mut Budget::new(5_000_000));
                ambiguity(recognizer, lister.made_twice.as_ref(), &sets, symbols)
            }
        };
        match &witness {
            Some(witness) if witness.trees.len() < 2 => {
                notes.fault(question.line, format!("{} does not have two parse trees", question.spell(&witness.word)))
            }
            None => notes.doubt(
                question.line,
                "no short word with two parse trees was found; check that the grammar is ambiguous",
            ),
            Some(_) => {}
        }
        Some(Box::new(Whole(Problem { question, witness })))
    }
}

impl Problem {
    /// Two rightmost derivations show it just as well.
    fn marked<'f>(&self, derivations: &'f [Vec<Form>]) -> (Vec<Marked<'f>>, Order) {
        let by = |order| {
            (
                derivations
                    .iter()
                    .take(MOST_DERIVATIONS)
                    .map(|forms| Marked::new(self.question.grammar(), forms, order))
                    .collect::<Vec<_>>(),
                order,
            )
        };
        let in_order = |(all, _): &(Vec<Marked>, Order)| all.iter().filter(|marked| marked.is_in_order()).count();
        let (mut all, order) = std::cmp::max_by_key(by(Order::Rightmost), by(Order::Leftmost), in_order);
        // Single rules that are copied from the question read as derivations of one step.
        if all.iter().filter(|marked| marked.steps.len() > 1).count() > 1 {
            all.retain(|marked| marked.steps.len() > 1 || marked.is_sound());
        }
        (all, order)
    }

    /// The word that the answer is about: the one that most of its derivations end in, or else that it names.
    fn word(&self, all: &[Marked], work: &Work) -> Option<Word> {
        let ends = || all.iter().filter_map(|marked| marked.word.as_ref());
        let commonest = ends().rev().max_by_key(|&word| {
            (ends().filter(|&other| other == word).count(), work.words.iter().any(|(named, _)| named == word))
        });
        self.question.word.as_ref().or(commonest).or(work.words.first().map(|(word, _)| word)).cloned()
    }

    fn help(&self, answer: &mut Answer) {
        match (&self.witness, self.question.settings.feedback) {
            (Some(witness), Feedback::Hint) if self.question.word.is_none() && !witness.word.is_empty() => {
                answer.say(format!(
                    "Hint: some word of {} has two parse trees. Derive it twice, one rule at a time.",
                    count(witness.word.len(), "symbol")
                ))
            }
            (Some(_), Feedback::Repair) => {
                answer.say(format!("Two correct derivations: {}.", self.preview().join(", and ")))
            }
            _ => {}
        }
    }
}

impl Judge for Problem {
    type Read = Work;

    fn model(&self) -> Model {
        Model::Other("two derivations of one word".into())
    }

    fn limits(&self) -> &Limits {
        &self.question.limits
    }

    fn read(&self, bytes: &[u8], _: &str) -> Result<Work, Refusal> {
        derivations::read(bytes, self.question.grammar(), self.limits())
    }

    fn grade(&self, work: Work, path: &str, _: bool) -> Result<Answer, Refusal> {
        let (question, grammar) = (&self.question, self.question.grammar());
        let (all, order) = self.marked(&work.derivations);
        let word = self.word(&all, &work);
        let sound: Vec<_> = all
            .iter()
            .filter(|marked| word.is_some() && marked.word == word && marked.tree(grammar).is_some())
            .collect();
        let trees = |is_counted: &dyn Fn(&Marked) -> bool| {
            let counted = sound.iter().filter(|marked| is_counted(marked));
            counted.map(|marked| marked.tree(grammar)).collect::<std::collections::BTreeSet<_>>().len().min(2)
        };
        let (different, in_order) = (trees(&|_| true), trees(&|marked| marked.is_in_order()));
        let is_ambiguous = different == 2
            || word.as_ref().is_some_and(|word| word.len() <= 60 && question.recognizer.trees(word, 2).len() > 1);
        let spelled = word.as_ref().map_or("it".into(), |word| question.spell(word));
        let mut answer = question.right(&format!("Right: two {} derivations of {spelled}.", order.name()));
        if in_order < 2 {
            let for_word = Share::percent(if question.word.is_some() { 0 } else { FOR_THE_WORD });
            let share = if is_ambiguous {
                for_word.plus(for_word.rest().times(Share::ratio(different + in_order, 4)))
            } else {
                Share::NONE
            };
            let reason = match different {
                _ if word.is_none() => "No derivation ends in a word.".into(),
                _ if !is_ambiguous => format!("Wrong: {spelled} does not have two parse trees."),
                2 => "The two derivations have different trees, but they are not both leftmost, one rule at a time."
                    .into(),
                1 if sound.len() > 1 => "The word is ambiguous, but the derivations have the same tree.".into(),
                _ => format!(
                    "The word is ambiguous, but {different} of its 2 derivations {} right.",
                    if different == 1 { "is" } else { "are" }
                ),
            };
            answer = question.wrong(share, reason, &format!("{spelled} {different} {in_order}"));
            for (number, marked) in
                (1..).zip(&all).take(4).filter(|_| question.settings.feedback >= Feedback::Counterexample)
            {
                let other_word = || {
                    marked
                        .word
                        .as_ref()
                        .filter(|_| marked.word != word)
                        .map(|own| format!("It derives {}, and not {spelled}.", question.spell(own)))
                };
                marked
                    .first_fault(grammar, order)
                    .or_else(other_word)
                    .iter()
                    .for_each(|fault| answer.say(format!("Derivation {number}: {fault}")));
            }
            self.help(&mut answer);
            if let Some((_, line)) =
                work.words.iter().find(|(named, _)| Some(named) != word.as_ref()).filter(|_| all.is_empty())
            {
                answer.doubt(Message::about(
                    path,
                    Some(*line),
                    "several words are named, and only the first was graded",
                ));
            }
        }
        answer.add_notes(path, &work.notes.into_vec());
        Ok(Answer { evidence: evidence(all.iter().flat_map(Marked::rows)).filter(|_| !all.is_empty()), ..answer })
    }

    fn describe(&self) -> String {
        self.question.describe()
    }

    fn preview(&self) -> Vec<String> {
        let trees = self.witness.iter().flat_map(|witness| &witness.trees);
        trees.map(|tree| derivation(self.question.grammar(), tree, Order::Leftmost, 60)).collect()
    }
}
