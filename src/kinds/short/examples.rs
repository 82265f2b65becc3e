//! So many words that are in a language, and so many that are not.

use super::task::{Asked, Question, evidence};
use crate::automata::word_set::all_of_length;
use crate::automata::{Budget, Word};
use crate::judge::evidence::{Mark, Side, WrongWord};
use crate::judge::{Answer, Feedback};
use crate::language::{Language, shortest_first};
use crate::points::Share;
use crate::read::words::Said;
use crate::read::{Notes, Refusal};
use crate::wording::count;

const NAMES: [&str; 2] = ["in the language", "not in the language"];

/// Each pair is for the words inside, and then those outside.
pub struct Examples {
    language: Language,
    /// The first words, as many as are asked for.
    first: [Vec<Word>; 2],
    must_be_shortest: bool,
    /// A guess would seldom be on this side.
    rare_side: Option<usize>,
}

#[derive(Default)]
struct Marked {
    right: Vec<Word>,
    wrong: Vec<Word>,
    /// On the right side, but not among the shortest.
    long: Vec<Word>,
    errors: usize,
}

impl Examples {
    pub fn new(
        language: Language,
        wanted: [usize; 2],
        must_be_shortest: bool,
        line: u32,
        notes: &mut Notes,
    ) -> Option<Self> {
        let first = [0, 1].map(|side| language.first_words(side == 0, wanted[side]));
        let sets = language.words(if language.alphabet.len() < 2 { 100 } else { 12 }, &mut Budget::new(2_000_000));
        for side in 0..2 {
            if first[side].len() < wanted[side] {
                let (found, name) = (count(first[side].len(), "word"), NAMES[side]);
                notes.fault(
                    line,
                    format!("the problem asks for {} that are {name}, but only {found} could be found", wanted[side]),
                );
                return None;
            } else if must_be_shortest && first[side].last().is_some_and(|word| word.len() >= sets.len()) {
                notes.fault(line, "the shortest words are too long to be sure of; remove \"shortest\"");
                return None;
            }
        }
        let sets = &sets[..sets.len().min(7)];
        let density = |length: usize| {
            100 * sets[length].count() / all_of_length(language.alphabet.len(), length).unwrap_or(1).max(1)
        };
        let percent = (0..sets.len()).map(density).sum::<u64>() / sets.len().max(1) as u64;
        let rare_side = [percent <= 25, percent >= 75].iter().position(|&is_rare| is_rare);
        Some(Self { language, first, must_be_shortest, rare_side })
    }

    /// A word that is given for both sides is wrong on both.
    fn marked(&self, side: usize, given: &[Vec<Word>; 2]) -> Marked {
        let (first, mut marked) = (&self.first[side], Marked::default());
        let longest = first.last().filter(|_| self.must_be_shortest).map(Vec::len);
        let mut room = first.iter().filter(|word| Some(word.len()) == longest).count();
        for word in given[side].iter().cloned() {
            if self.language.has(&word) != (side == 0) || given[1 - side].contains(&word) {
                marked.wrong.push(word);
            } else if longest.is_none_or(|longest| word.len() < longest) {
                marked.right.push(word);
            } else if Some(word.len()) == longest && room > 0 {
                room -= 1;
                marked.right.push(word);
            } else if Some(word.len()) > longest || marked.right.len() < first.len() {
                marked.long.push(word);
            }
        }
        marked.errors = first.len().saturating_sub(marked.right.len()).max(marked.wrong.len() + marked.long.len());
        marked
    }

    fn share(&self, marked: &[Marked; 2]) -> Share {
        let wanted = self.first.each_ref().map(Vec::len);
        let share = |side: usize, errors: usize| Share::ratio(wanted[side].saturating_sub(errors), wanted[side]);
        if let Some(unasked) = wanted.iter().position(|&count| count == 0) {
            return share(1 - unasked, marked[0].errors + marked[1].errors);
        }
        let shares = [0, 1].map(|side| share(side, marked[side].errors));
        let at_least = self.rare_side.map_or(Share::NONE, |side| shares[side].times(Share::percent(50)));
        shares[0].rest().plus(shares[1].rest()).rest().max(at_least)
    }

    fn explain(&self, side: usize, marked: &Marked, asked: &Asked, answer: &mut Answer) {
        let level = asked.settings.feedback;
        if level < Feedback::Counterexample {
            return;
        }
        for word in marked.wrong.iter().take(5) {
            answer.say(match self.language.has(word) == (side == 0) {
                true => format!("You gave {} both as in the language and as not in it.", asked.word(word)),
                false => format!("You gave {} as {}, but it is {}.", asked.word(word), NAMES[side], NAMES[1 - side]),
            });
        }
        if !marked.long.is_empty() {
            answer.say(format!("There are shorter words {} than {}.", NAMES[side], asked.list(&marked.long)));
        }
        let lacking = self.first[side].len().saturating_sub(marked.right.len());
        let others: Vec<_> =
            self.first[side].iter().filter(|word| !marked.right.contains(word)).take(lacking).collect();
        match others.first() {
            Some(_) if level == Feedback::Repair => {
                answer.say(format!("Also {}: {}.", NAMES[side], asked.list(others)))
            }
            Some(word) if level == Feedback::Hint && word.is_empty() => {
                answer.say("Hint: try the shortest words first.")
            }
            Some(word) if level == Feedback::Hint => {
                answer.say(format!("Hint: another word that is {} has {}.", NAMES[side], count(word.len(), "symbol")))
            }
            _ => {}
        }
    }
}

impl Question for Examples {
    fn judge(&self, said: &Said, asked: &Asked) -> Result<Answer, Refusal> {
        let sides = said.sides()?;
        let only_side =
            self.first.iter().position(Vec::is_empty).filter(|_| !sides.is_interrupted).map(|unasked| unasked == 1);
        let mut given = [Vec::new(), Vec::new()];
        for (word, side) in sides.words {
            let text = "the answer does not say whether this word is in the language; write a line \"in: …\" and a line \"out: …\"";
            let is_inside = side.or(only_side).ok_or_else(|| Refusal::fault(word.line, text))?;
            given[usize::from(!is_inside)].extend(word.word);
        }
        if given.iter().all(Vec::is_empty) {
            return Err(Refusal::fault(
                said.first_line(),
                "no word over the alphabet was found; write a line \"in: …\" and a line \"out: …\"",
            ));
        }
        given.iter_mut().for_each(shortest_first);
        let marked = [0, 1].map(|side| self.marked(side, &given));
        let mut answer = if marked.iter().all(|side| side.errors == 0) {
            asked.right("Right words.")
        } else {
            let tally = |side: usize| {
                let (Marked { right, wrong, long, .. }, wanted) = (&marked[side], self.first[side].len());
                let others = Some(wrong.len() + long.len())
                    .filter(|&others| others > 0)
                    .map(|others| format!(", and {others} wrong"));
                (wanted > 0 || others.is_some()).then(|| {
                    format!(
                        "Words {}: {} of {wanted} right{}.",
                        NAMES[side],
                        right.len().min(wanted),
                        others.unwrap_or_default()
                    )
                })
            };
            let reason = Vec::from_iter((0..2).filter_map(tally)).join(" ");
            let mistake = marked
                .each_ref()
                .map(|side| format!("{} {}", side.errors, asked.key(side.wrong.iter().chain(&side.long))));
            asked.wrong(self.share(&marked), reason, &mistake.join("\n"))
        };
        let row = |side: usize, word: &Word| {
            let is_wrong = marked[side].wrong.contains(word) || marked[side].long.contains(word);
            [asked.cell(word), if is_wrong { Mark::Wrong } else { Mark::Right }.on(NAMES[side])]
        };
        let mut shown =
            evidence("Given as", (0..2).flat_map(|side| given[side].iter().map(move |word| row(side, word))));
        for (side, by) in [Side::Submission, Side::Reference].into_iter().enumerate() {
            self.explain(side, &marked[side], asked, &mut answer);
            let certain = marked[side].wrong.iter().find(|word| self.language.has(word) != (side == 0));
            shown.words.extend(certain.map(|word| WrongWord::new(&asked.alphabet, word, by)));
        }
        shown.words.sort_by_key(|word| word.symbols.len());
        Ok(Answer { evidence: Some(shown), ..answer })
    }

    fn describe(&self) -> String {
        format!("{} in the language and {} not in it", count(self.first[0].len(), "word"), self.first[1].len())
    }

    fn preview(&self, _: &Asked) -> Vec<String> {
        self.language.preview()
    }
}
