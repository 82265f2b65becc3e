//! `kind: classes`: one word from each Myhill–Nerode class, which is one for each state of the minimal DFA.

use super::task::{Asked, Question, evidence, task};
use crate::automata::minimal::MinimalDfa;
use crate::automata::{StateId, SymbolId, Word};
use crate::judge::evidence::Mark;
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::judge::{Answer, Feedback, Message};
use crate::kinds::regular::{self, Rules, Wanted};
use crate::language::{Form, Language, shortest_first};
use crate::points::Share;
use crate::read::words::{Given, Said};
use crate::read::{Notes, Refusal};
use crate::wording::count;

/// An answer has room for twice as many words.
const MOST_CLASSES: usize = 100;

pub struct Classes;

struct Partition {
    minimal: MinimalDfa,
    /// Each class's first word.
    first_words: Vec<Word>,
}

impl Kind for Classes {
    fn name(&self) -> &'static str {
        "classes"
    }

    fn keys(&self) -> Vec<Key> {
        regular::KEYS.into()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let rules = Rules::read(Wanted::Automaton, source, notes);
        let (written, minimal) = regular::key(source, &rules, source.alphabet(notes), notes)?;
        if minimal.states() > MOST_CLASSES {
            notes.fault(
                source.fields.line,
                format!("the language has {} classes, and at most {MOST_CLASSES} can be asked for", minimal.states()),
            );
            return None;
        }
        Some(task(
            Partition { first_words: minimal.first_words(MOST_CLASSES), minimal },
            written.alphabet().clone(),
            source,
            notes,
        ))
    }
}

impl Partition {
    fn class(&self, word: &[SymbolId]) -> StateId {
        word.iter().fold(self.minimal.start(), |state, &symbol| self.minimal.next(state, symbol))
    }

    /// The words that stand for classes, and whether it is unclear that all do. A set or a line may list several
    /// members of one class.
    fn representatives(&self, said: &Said) -> (Vec<Word>, bool) {
        let given: Vec<&Given> = said.words().filter(|given| given.word.is_some()).collect();
        let words = |group: &[&Given]| group.iter().filter_map(|given| given.word.clone()).collect::<Vec<_>>();
        let groups: Vec<_> = given.chunk_by(|a, b| (a.line, a.set) == (b.line, b.set)).map(words).collect();
        let is_one_class = |group: &Vec<Word>| group.iter().all(|word| self.class(word) == self.class(&group[0]));
        let lists_members = groups.len() > 1 && groups.iter().all(is_one_class);
        let mut words =
            if lists_members { groups.iter().map(|group| group[0].clone()).collect() } else { groups.concat() };
        shortest_first(&mut words);
        (words, !lists_members && groups.len() > 1 && groups.iter().any(|group| group.len() > 1))
    }

    fn explain(&self, twins: &[(&Word, &Word)], missing: &[&Word], asked: &Asked, answer: &mut Answer) {
        let level = asked.settings.feedback;
        for (one, other) in twins.iter().take(3).filter(|_| level >= Feedback::Counterexample) {
            answer.say(format!(
                "No suffix separates {} from {}, so they are in one class.",
                asked.word(one),
                asked.word(other)
            ));
        }
        let Some(&first) = missing.first().filter(|_| level >= Feedback::Counterexample) else { return };
        answer.say(match level {
            Feedback::Repair if missing.len() > 1 => {
                format!("None of your words is in the classes of {}.", asked.list(missing.iter().copied()))
            }
            _ => format!("None of your words is in the class of {}.", asked.word(first)),
        });
        if level >= Feedback::Hint && missing.iter().any(|word| Some(self.class(word)) == self.minimal.dead_state()) {
            answer.say("Hint: the words that no suffix can bring into the language are a class too.");
        }
    }
}

impl Question for Partition {
    fn judge(&self, said: &Said, asked: &Asked) -> Result<Answer, Refusal> {
        let ((words, is_unclear), all) = (self.representatives(said), self.minimal.states());
        if words.is_empty() {
            return Err(Refusal::fault(
                said.first_line(),
                "no word was found; write one from each class, with commas between them",
            ));
        }
        let (mut found, mut twins) = (vec![None; all], Vec::new());
        for word in &words {
            let earlier = *found[self.class(word).index()].get_or_insert(word);
            twins.extend((earlier != word).then_some((earlier, word)));
        }
        let missing: Vec<_> =
            self.first_words.iter().zip(&found).filter(|(_, found)| found.is_none()).map(|(word, _)| word).collect();
        // One wrong word both repeats a class and leaves one out.
        let errors = missing.len().max(twins.len());
        let mut answer = if errors == 0 {
            asked.right("Right: one word from each class.")
        } else {
            let share = if all - missing.len() < 2 {
                Share::NONE
            } else {
                Share::ratio((all + 1).saturating_sub(2 * errors), all + 1)
            };
            let faults = [
                (missing.len(), "class is missing", "classes are missing"),
                (twins.len(), "word repeats a class", "words repeat a class"),
            ];
            let said = |(number, one, many): (usize, &str, &str)| {
                (number > 0).then(|| format!("{number} {}", if number == 1 { one } else { many }))
            };
            let reason = format!(
                "Not one word from each class: {}.",
                Vec::from_iter(faults.into_iter().filter_map(said)).join(", and ")
            );
            asked.wrong(share, reason, &format!("{} {}", twins.len(), asked.key(missing.iter().copied())))
        };
        self.explain(&twins, &missing, asked, &mut answer);
        if is_unclear && errors > 0 {
            answer.doubt(Message::new(
                "Each word was taken for a class of its own, though a line or a set may be meant as one class.",
            ));
        }
        let row = |word: &Word| {
            let mark = if twins.iter().any(|(_, twin)| *twin == word) { Mark::Wrong } else { Mark::Right };
            [asked.cell(word), mark.on("a class of its own")]
        };
        Ok(Answer { evidence: Some(evidence("Given as", words.iter().map(row))), ..answer })
    }

    fn describe(&self) -> String {
        format!("minimal DFA of {}", count(self.minimal.states(), "state"))
    }

    fn preview(&self, asked: &Asked) -> Vec<String> {
        let mut lines = Language::new(asked.alphabet.clone(), Form::Regular(self.minimal.clone())).preview();
        lines.push(format!("the classes of {}", asked.list(&self.first_words)));
        lines
    }
}
