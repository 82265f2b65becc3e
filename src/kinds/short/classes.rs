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

#[derive(Default)]
struct Marked {
    /// Those that stand for classes.
    words: Vec<Word>,
    twins: Vec<[Word; 2]>,
    missing: Vec<Word>,
    /// A word that stands for a class, and one that was wrongly put with it.
    strays: Vec<[Word; 2]>,
}

impl Marked {
    /// One wrong word both repeats a class and leaves one out.
    fn errors(&self) -> usize {
        self.missing.len().max(self.twins.len()).max(self.strays.len())
    }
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

    /// Each group stands for the class that most of its words are in.
    fn marked(&self, groups: &[Vec<Word>]) -> Marked {
        let (mut marked, mut found) = (Marked::default(), vec![None; self.minimal.states()]);
        for group in groups {
            let mates = |word: &&Word| group.iter().filter(|other| self.class(other) == self.class(word)).count();
            let Some(chosen) = group.iter().rev().max_by_key(mates) else { continue };
            let strays = group.iter().filter(|word| self.class(word) != self.class(chosen));
            marked.strays.extend(strays.map(|stray| [chosen.clone(), stray.clone()]));
            marked.words.push(chosen.clone());
        }
        shortest_first(&mut marked.words);
        for word in &marked.words {
            let earlier = *found[self.class(word).index()].get_or_insert(word);
            marked.twins.extend((earlier != word).then(|| [earlier.clone(), word.clone()]));
        }
        let missing = self.first_words.iter().zip(&found).filter(|(_, found)| found.is_none());
        marked.missing = missing.map(|(word, _)| word.clone()).collect();
        marked
    }

    /// A set or a line may list members of one class, or words for several. Also says whether it could be either.
    fn best_reading(&self, said: &Said) -> (Marked, bool) {
        let given: Vec<&Given> = said.words().filter(|given| given.word.is_some()).collect();
        let words = |group: &[&Given]| group.iter().filter_map(|given| given.word.clone()).collect::<Vec<_>>();
        let groups: Vec<_> = given.chunk_by(|a, b| (a.line, a.group) == (b.line, b.group)).map(words).collect();
        let apart = self.marked(&Vec::from_iter(groups.concat().into_iter().map(|word| vec![word])));
        if groups.len() < 2 || groups.iter().all(|group| group.len() == 1) {
            return (apart, false);
        }
        let together = self.marked(&groups);
        // Words that are all of different classes cannot be meant as one set's members.
        let is_unclear = !together.strays.is_empty() && (apart.errors() > 0 || groups.len() > 2);
        (if together.errors() <= apart.errors() { together } else { apart }, is_unclear)
    }

    fn explain(&self, Marked { twins, missing, strays, .. }: &Marked, asked: &Asked, answer: &mut Answer) {
        let level = asked.settings.feedback;
        for [one, other] in twins.iter().take(3).filter(|_| level >= Feedback::Counterexample) {
            let [one, other] = [one, other].map(|word| asked.word(word));
            answer.say(format!("No suffix separates {one} from {other}, so they are in one class."));
        }
        for [one, other] in strays.iter().take(3).filter(|_| level >= Feedback::Counterexample) {
            let [one, other] = [one, other].map(|word| asked.word(word));
            answer.say(format!("You put {other} with {one}, but they are in different classes."));
        }
        let Some(first) = missing.first().filter(|_| level >= Feedback::Counterexample) else { return };
        answer.say(match level {
            Feedback::Repair if missing.len() > 1 => {
                format!("None of your words is in the classes of {}.", asked.list(missing))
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
        let ((marked, is_unclear), all) = (self.best_reading(said), self.minimal.states());
        let (Marked { words, twins, missing, strays }, errors) = (&marked, marked.errors());
        if words.is_empty() {
            return Err(Refusal::fault(
                said.first_line(),
                "no word was found; write one from each class, with commas between them",
            ));
        }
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
                (strays.len(), "word is in the wrong class", "words are in the wrong class"),
            ];
            let said = |(number, one, many): (usize, &str, &str)| {
                (number > 0).then(|| format!("{number} {}", if number == 1 { one } else { many }))
            };
            let reason = format!(
                "Not one word from each class: {}.",
                Vec::from_iter(faults.into_iter().filter_map(said)).join(", and ")
            );
            let wrong = [asked.key(missing), asked.key(strays.iter().map(|[_, stray]| stray))];
            asked.wrong(share, reason, &format!("{} {}", twins.len(), wrong.join(" ")))
        };
        self.explain(&marked, asked, &mut answer);
        if is_unclear {
            answer.doubt(Message::new(
                "A line or a set here has words of several classes, and it is not clear whether it is meant as one class.",
            ));
        }
        let row = |word: &Word| {
            let mark = if twins.iter().any(|[_, twin]| twin == word) { Mark::Wrong } else { Mark::Right };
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
