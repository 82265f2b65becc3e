//! `kind: derivation`: the steps from the start variable to a given word.

use super::question::{KEYS, Question};
use super::steps::{Marked, Step, evidence};
use crate::automata::Word;
use crate::context_free::derivation::{Order, Steps, between};
use crate::context_free::grammar::Item;
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::judge::{Answer, Feedback, Message};
use crate::kinds::context_free::show::derivation;
use crate::kinds::whole::{Judge, Whole};
use crate::limits::Limits;
use crate::points::Share;
use crate::read::parsing::derivations::{self, Work};
use crate::read::{Model, Notes, Refusal};
use crate::wording::{count, quoted};

pub struct Derivation;

struct Problem {
    question: Question,
    word: Word,
    order: Order,
    steps: Steps,
    fewest: usize,
}

impl Kind for Derivation {
    fn name(&self) -> &'static str {
        "derivation"
    }

    fn keys(&self) -> Vec<Key> {
        [
            KEYS,
            &[Key { check: |fields, notes| _ = fields.choice("order", &Order::NAMES, notes), ..Key::setting("order") }],
        ]
        .concat()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let order = source.fields.choice("order", &Order::NAMES, notes).unwrap_or(Order::Any);
        let question = Question::load(source, true, notes)?;
        let (word, grammar) = (question.word.clone()?, question.grammar());
        let steps = Steps::new(grammar, &word);
        let Some(fewest) = steps.left(&[Item::Variable(grammar.start)]) else {
            notes.fault(question.line, format!("the grammar does not derive {}", question.spell(&word)));
            return None;
        };
        Some(Box::new(Whole(Problem { question, word, order, steps, fewest })))
    }
}

impl Problem {
    /// In half steps. Only a step that comes nearer to the word than any before it earns, so detours and padding do not.
    fn earned(&self, marked: &Marked) -> usize {
        let grammar = self.question.grammar();
        let left = |number: usize| self.steps.left(marked.forms[number].items.as_ref()?);
        let (mut nearest, mut earned) = (left(0).unwrap_or(self.fewest).min(self.fewest), 0);
        for (number, step) in marked.steps.iter().enumerate() {
            let gain = left(number + 1).map_or(0, |left| nearest.saturating_sub(left));
            // A form with a slip of the pen spoils the steps on both sides of it, and costs one.
            let bridged = || {
                between(
                    grammar,
                    marked.forms[number.checked_sub(1)?].items.as_ref()?,
                    marked.forms[number + 1].items.as_ref()?,
                )
            };
            earned += match step {
                Step::Right(_) => 2 * gain.min(1),
                Step::OutOfOrder(_) => gain.min(1),
                Step::Double => gain.min(2),
                Step::Wrong => 2 * usize::from(gain > 0 && bridged().is_some()),
            };
            nearest -= gain;
        }
        // One slip that is carried through ends in a word that is nearly the right one.
        let is_near = marked.word.as_ref().is_some_and(|own| {
            *own != self.word && strsim::generic_damerau_levenshtein(own, &self.word) <= 2.min(self.word.len() / 3)
        });
        let sound = marked.steps.iter().filter(|step| matches!(step, Step::Right(_))).count();
        let carried =
            (is_near && marked.begins_right && sound + 1 >= marked.steps.len()).then(|| 2 * sound.min(self.fewest - 1));
        earned.max(carried.unwrap_or(0))
    }

    /// The first step after which the word cannot be reached, if no wrong step comes before it.
    fn wrong_turn(&self, marked: &Marked) -> Option<usize> {
        let sound = marked.steps.iter().take_while(|step| matches!(step, Step::Right(_))).count();
        let is_lost = |number: &usize| {
            marked.forms[number + 1].items.as_ref().is_some_and(|items| self.steps.left(items).is_none())
        };
        (0..sound).find(is_lost).filter(|_| marked.begins_right)
    }

    fn marked(&self, marked: &Marked) -> Answer {
        let (question, grammar) = (&self.question, self.question.grammar());
        if marked.is_sound() && marked.is_in_order() && marked.word.as_ref() == Some(&self.word) {
            return question.right("Right derivation.");
        }
        let earned = self.earned(marked).min(2 * self.fewest - 1);
        let turn = self.wrong_turn(marked).map(|number| {
            let form = quoted(&marked.forms[number + 1].text);
            format!(
                "Step {} applies a rule, but {form} can no longer become {}.",
                number + 1,
                question.spell(&self.word)
            )
        });
        let fault = turn.or_else(|| marked.first_fault(grammar, self.order)).unwrap_or_default();
        let half = if earned % 2 == 1 { ".5" } else { "" };
        let reason = format!(
            "Not a correct derivation: it earns {}{half} of the {} that the word needs.",
            earned / 2,
            count(self.fewest, "step")
        );
        let mut answer = question.wrong(
            Share::ratio(earned, 2 * self.fewest),
            reason,
            &format!("{earned} {}", fault.replace(' ', "")),
        );
        let level = question.settings.feedback;
        (level >= Feedback::Counterexample).then(|| answer.say(fault));
        match level {
            Feedback::Hint => answer.say(format!("Hint: the shortest derivation has {}.", count(self.fewest, "step"))),
            Feedback::Repair => self.preview().iter().for_each(|line| answer.say(format!("A correct one: {line}."))),
            _ => {}
        }
        answer
    }
}

impl Judge for Problem {
    type Read = Work;

    fn model(&self) -> Model {
        Model::Other("a derivation".into())
    }

    fn limits(&self) -> &Limits {
        &self.question.limits
    }

    fn read(&self, bytes: &[u8], _: &str) -> Result<Work, Refusal> {
        let work = derivations::read(bytes, self.question.grammar(), self.limits())?;
        let nothing =
            || Refusal::new(crate::read::Why::NotAnAnswer, None, "no derivation was found; write it as S => aSb => ab");
        if work.derivations.is_empty() { Err(nothing()) } else { Ok(work) }
    }

    fn grade(&self, work: Work, path: &str, _: bool) -> Result<Answer, Refusal> {
        let all: Vec<_> =
            work.derivations.iter().map(|forms| Marked::new(self.question.grammar(), forms, self.order)).collect();
        // Single rules that are copied from the question read as derivations of one step.
        let is_copied = |marked: &&Marked| {
            all.len() > 1 && marked.steps.len() == 1 && marked.steps[0].place().is_some() && self.fewest > 1
        };
        let tries: Vec<_> = all.iter().filter(|marked| !is_copied(marked)).collect();
        if tries.is_empty() {
            return Err(Refusal::fault(
                all[0].forms[0].line,
                "these are single rules; write the derivation as S => aSb => ab",
            ));
        }
        let graded = tries.iter().map(|marked| (self.marked(marked), marked));
        let (mut answer, marked) = graded.rev().max_by_key(|(answer, _)| answer.score).expect("there is a derivation");
        // A leftmost and a rightmost one side by side are no second try.
        if let Some(other) = tries.iter().find(|other| {
            other.forms[0].line != marked.forms[0].line
                && !((other.is_sound() || other.steps.len() == 1) && answer.flawless)
        }) {
            answer.doubt(Message::about(
                path,
                Some(other.forms[0].line),
                "another derivation begins here; the best one was graded",
            ));
        }
        answer.add_notes(path, &work.notes.into_vec());
        Ok(Answer { evidence: evidence(marked.rows()), ..answer })
    }

    fn describe(&self) -> String {
        format!("{}, {} order", self.question.describe(), self.order.name())
    }

    fn preview(&self) -> Vec<String> {
        let trees = self.question.recognizer.trees(&self.word, 1);
        trees.iter().map(|tree| derivation(self.question.grammar(), tree, self.order, 60)).collect()
    }
}
