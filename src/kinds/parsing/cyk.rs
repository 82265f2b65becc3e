//! `kind: cyk`: the table for a given word. A cell that is right for the student's own earlier cells costs nothing.

use super::question::{KEYS, Question};
use crate::automata::Word;
use crate::context_free::cyk::{self, Cell, Table};
use crate::context_free::forms::Form;
use crate::judge::evidence::{self, Evidence, Exhibit, Mark};
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::judge::{Answer, Feedback};
use crate::kinds::whole::{Judge, Whole};
use crate::limits::Limits;
use crate::points::Share;
use crate::read::parsing::cyk::{Readings, read};
use crate::read::{Model, Notes, Refusal};
use crate::wording::{self, count};

const MOST_SYMBOLS: usize = 15;

pub struct Cyk;

struct Problem {
    question: Question,
    word: Word,
    table: Table,
}

impl Kind for Cyk {
    fn name(&self) -> &'static str {
        "cyk"
    }

    fn keys(&self) -> Vec<Key> {
        KEYS.into()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let question = Question::load(source, true, notes)?;
        let (word, grammar) = (question.word.clone()?, question.grammar());
        if let Some(rule) = Form::Chomsky.broken_by(grammar).first() {
            let text = format!(
                "CYK needs a grammar in Chomsky normal form, which {} breaks; \"nerode convert FILE --into cnf --to text\" makes one",
                grammar.spell_rule(rule)
            );
            notes.fault(question.line, text);
        } else if !(2..=MOST_SYMBOLS).contains(&word.len()) {
            notes.fault(question.line, format!("for kind cyk, the word has from 2 to {MOST_SYMBOLS} symbols"));
        }
        Some(Box::new(Whole(Problem { table: cyk::table(grammar, &word), question, word })))
    }
}

impl Problem {
    /// Each cell's start and length, the shorter parts first.
    fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        (1..=self.word.len()).flat_map(|length| (0..=self.word.len() - length).map(move |start| (start, length)))
    }

    fn mark(&self, given: &Table, (start, length): (usize, usize)) -> Mark {
        match &given[length - 1][start] {
            own if *own == self.table[length - 1][start] => Mark::Right,
            own if *own == cyk::cell(self.question.grammar(), &self.word, given, start, length) => Mark::Follows,
            _ => Mark::Wrong,
        }
    }

    fn marked(&self, given: &Table, mark: Mark) -> Vec<(usize, usize)> {
        self.cells().filter(|&cell| self.mark(given, cell) == mark).collect()
    }

    /// Empty cells earn nothing. With too many mistakes, what follows from them is as likely to be chance.
    fn share(&self, given: &Table) -> Share {
        let filled = |table: &Table| table.iter().flatten().filter(|cell| !cell.is_empty()).count();
        let (wrong, follow) = (self.marked(given, Mark::Wrong).len(), self.marked(given, Mark::Follows).len());
        let is_followed_through =
            wrong <= (self.word.len() / 2).max(1) && (wrong == 1 || filled(given) > self.word.len());
        Share::ratio(
            filled(&self.table).saturating_sub(wrong + if is_followed_through { 0 } else { follow }),
            filled(&self.table).max(1),
        )
    }

    fn set(&self, cell: &Cell) -> String {
        let names: Vec<_> =
            cell.iter().map(|variable| self.question.grammar().variables[variable.index()].name.as_str()).collect();
        if names.is_empty() { "∅".into() } else { format!("{{{}}}", names.join(", ")) }
    }

    fn named(&self, (start, length): (usize, usize)) -> String {
        let places = if length == 1 {
            format!("symbol {}", start + 1)
        } else {
            format!("symbols {} to {}", start + 1, start + length)
        };
        format!("{} ({places})", self.question.spell(&self.word[start..start + length]))
    }

    fn explain(&self, given: &Table, wrong: &[(usize, usize)], answer: &mut Answer) {
        let (level, first @ (start, length)) = (self.question.settings.feedback, wrong[0]);
        let (own, right) = (&given[length - 1][start], &self.table[length - 1][start]);
        if level >= Feedback::Counterexample {
            answer.say(format!(
                "The first wrong cell is that for {}, where you have {}.",
                self.named(first),
                self.set(own)
            ));
        }
        match level {
            Feedback::Hint if own.is_subset(right) => {
                answer.say("Hint: a variable is missing from it; try every way to split that substring in two.")
            }
            Feedback::Hint => answer.say("Hint: one of its variables does not derive that substring."),
            Feedback::Repair => {
                let mended = wrong.iter().map(|&(start, length)| {
                    format!("{} for {}", self.set(&self.table[length - 1][start]), self.named((start, length)))
                });
                answer.say(format!("The table should have {}.", wording::list(mended, 6)))
            }
            _ => {}
        }
    }

    fn evidence(&self, given: &Table) -> Evidence {
        let header =
            ["Length"].into_iter().chain(self.word.iter().map(|&symbol| self.question.grammar().alphabet.text(symbol)));
        let row = |length: usize| {
            let cells = given[length - 1]
                .iter()
                .enumerate()
                .map(|(start, cell)| self.mark(given, (start, length)).on(self.set(cell)));
            std::iter::once(Mark::None.on(length.to_string())).chain(cells).collect()
        };
        let rows = std::iter::once(header.map(|text| Mark::None.on(text)).collect())
            .chain((1..=self.word.len()).map(row))
            .collect();
        Evidence::new(Exhibit::Table(evidence::Table {
            caption: "Your table as it was read, with each cell under the symbol at which its substring begins".into(),
            rows,
        }))
    }
}

impl Judge for Problem {
    type Read = Readings;

    fn model(&self) -> Model {
        Model::Other("a CYK table".into())
    }

    fn limits(&self) -> &Limits {
        &self.question.limits
    }

    fn read(&self, bytes: &[u8], _: &str) -> Result<Readings, Refusal> {
        read(bytes, self.question.grammar(), &self.word, self.limits())
    }

    fn grade(&self, Readings { tables, notes }: Readings, path: &str, _: bool) -> Result<Answer, Refusal> {
        let given = tables
            .iter()
            .rev()
            .max_by_key(|table| (self.share(table), self.marked(table, Mark::Right).len()))
            .expect("there is a reading");
        let (wrong, follow) = (self.marked(given, Mark::Wrong), self.marked(given, Mark::Follows).len());
        let mut answer = self.question.right("Right table.");
        if !wrong.is_empty() {
            let following =
                if follow > 0 { format!(", and {follow} more only because of that") } else { String::new() };
            let reason = format!("Wrong in {}{following}.", count(wrong.len(), "cell"));
            let mistake: String = given.iter().flatten().map(|cell| self.set(cell)).collect();
            answer = self.question.wrong(self.share(given), reason, &mistake);
            self.explain(given, &wrong, &mut answer);
        }
        answer.add_notes(path, &notes.into_vec());
        Ok(Answer { evidence: Some(Box::new(self.evidence(given))), ..answer })
    }

    fn describe(&self) -> String {
        self.question.describe()
    }

    fn preview(&self) -> Vec<String> {
        let line = |(more, row): (usize, &Vec<Cell>)| {
            format!("{}: {}", more + 1, row.iter().map(|cell| self.set(cell)).collect::<Vec<_>>().join(" "))
        };
        self.table.iter().enumerate().map(line).collect()
    }
}
