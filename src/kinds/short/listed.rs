//! Which of the listed words are in a language.

use std::sync::Arc;

use super::task::{Asked, Question, evidence};
use crate::automata::Word;
use crate::automata::alphabet::Alphabet;
use crate::judge::evidence::{Mark, Side, WrongWord};
use crate::judge::kind::Source;
use crate::judge::seal::{Seal, Secret};
use crate::judge::{Answer, Feedback, Message};
use crate::kinds::language_key;
use crate::points::Share;
use crate::read::syntax::tree::Node;
use crate::read::words::{Said, Sides};
use crate::read::{Notes, Refusal};
use crate::wording::quoted;

const MOST_SYMBOLS: usize = 300;

pub struct Listed {
    words: Vec<Word>,
    key: Key,
}

enum Key {
    /// Whether each word is in the language.
    Open(Vec<bool>),
    Sealed(Seal),
}

/// What an answer says of one word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Claim {
    Is(bool),
    Nothing,
    Both,
}

fn fingerprint(claims: impl Iterator<Item = Claim>) -> String {
    let letter = |claim| match claim {
        Claim::Is(true) => 'i',
        Claim::Is(false) => 'o',
        Claim::Nothing | Claim::Both => '-',
    };
    claims.map(letter).collect()
}

impl Listed {
    pub fn load(node: &Node, source: &Source, notes: &mut Notes) -> Option<(Self, Arc<Alphabet>)> {
        let sealed = source.fields.get("sealed");
        let language = if sealed.is_some() { None } else { Some(language_key::load(source, notes)?) };
        let alphabet =
            language.as_ref().map_or_else(|| source.alphabet(notes).unwrap_or_default(), |own| own.alphabet.clone());
        let mut words = Vec::new();
        for item in node.items() {
            let text = item.text().unwrap_or("[…]");
            match alphabet.read_word(text).filter(|word| word.len() <= MOST_SYMBOLS) {
                Some(word) if words.contains(&word) => {
                    notes.fault(item.line, format!("{} is listed twice", quoted(text)))
                }
                Some(word) => words.push(word),
                None => notes.fault(
                    item.line,
                    format!(
                        "the listed {} is not a word over the alphabet, of up to {MOST_SYMBOLS} symbols",
                        quoted(text)
                    ),
                ),
            }
        }
        let Some(language) = language else {
            return Some((Self { words, key: Key::Sealed(Seal::read(sealed?, &alphabet, notes)?) }, alphabet));
        };
        let verdicts: Vec<_> = words.iter().map(|word| language.has(word)).collect();
        if node.items().is_empty() {
            notes.fault(node.line, "\"listed\" takes a list of words");
        } else if verdicts.iter().all(|verdict| *verdict == verdicts[0]) && !verdicts.is_empty() {
            notes.doubt(
                node.line,
                format!(
                    "{} of the listed words are in the language, so a guess is right",
                    if verdicts[0] { "all" } else { "none" }
                ),
            );
        }
        Some((Self { words, key: Key::Open(verdicts) }, alphabet))
    }

    /// An answer that names only one side puts the other words on the other. Also gives its doubts.
    fn claims(&self, said: &Said) -> Result<(Vec<Claim>, Vec<Message>), Refusal> {
        let Sides { words, verdicts, of_all, .. } = said.sides()?;
        let (mut claims, mut doubts) = (vec![Claim::Nothing; self.words.len()], Vec::new());
        let is_partly_said = words.iter().any(|(_, side)| side.is_some());
        // A copy of the list may stand above the answers, or a word's answer may have been forgotten.
        for (given, side) in
            words.iter().filter(|(given, side)| given.word.is_some() && (side.is_some() || !is_partly_said))
        {
            let Some(place) = self.words.iter().position(|word| Some(word) == given.word.as_ref()) else {
                doubts.push(Message::about(
                    "",
                    Some(given.line),
                    &format!("{} is not one of the listed words, so it was ignored", quoted(&given.text)),
                ));
                continue;
            };
            let claim = Claim::Is(side.unwrap_or(true));
            claims[place] = if [claim, Claim::Nothing].contains(&claims[place]) { claim } else { Claim::Both };
        }
        let named = [true, false].map(|side| claims.contains(&Claim::Is(side)));
        let rest = match (named, of_all) {
            ([false, false], None) if verdicts.len() == claims.len() => {
                return Ok((verdicts.into_iter().map(Claim::Is).collect(), doubts));
            }
            ([false, false], None) if !verdicts.is_empty() && words.is_empty() => {
                let given = crate::wording::count(verdicts.len(), "verdict");
                let text = format!("there are {} listed words, and this gives {given}", claims.len());
                return Err(Refusal::fault(said.first_line(), text));
            }
            ([false, false], None) if !claims.contains(&Claim::Both) => {
                let text =
                    "none of the listed words was found; write a line \"in: …\" with those that are in the language";
                return Err(Refusal::fault(said.first_line(), text));
            }
            ([false, false], Some(side)) => Some(side),
            ([true, false] | [false, true], _) => Some(named[1]),
            _ => None,
        };
        if named[0] != named[1] && !claims.contains(&Claim::Nothing) && claims.len() > 1 && !self.may_all_agree() {
            let text = "every listed word is named on one side; check whether marks beside them say otherwise";
            doubts.push(Message::about("", said.first_line(), text));
        }
        // "All but ab" names the words that are left out.
        if of_all.is_some() && !is_partly_said && named[0] {
            return Err(Refusal::fault(
                said.first_line(),
                "it is not clear what is said of these words; write a line \"in: …\"",
            ));
        }
        claims
            .iter_mut()
            .filter(|claim| **claim == Claim::Nothing)
            .for_each(|claim| *claim = rest.map_or(Claim::Nothing, Claim::Is));
        if let Some((given, _)) = words.iter().find(|(_, side)| side.is_none() && is_partly_said) {
            doubts.push(Message::about(
                "",
                Some(given.line),
                &format!("the answer says nothing about {}", quoted(&given.text)),
            ));
        }
        Ok((claims, doubts))
    }

    fn may_all_agree(&self) -> bool {
        matches!(&self.key, Key::Open(verdicts) if verdicts.iter().all(|verdict| *verdict == verdicts[0]))
    }

    fn marked(&self, claims: &[Claim], verdicts: &[bool], asked: &Asked) -> Answer {
        let is_right = |place: &usize| claims[*place] == Claim::Is(verdicts[*place]);
        let wrong: Vec<_> = (0..claims.len()).filter(|place| !is_right(place)).collect();
        if wrong.is_empty() {
            return asked.right("Right for every word.");
        }
        let missed = |side: bool| {
            Share::ratio(
                wrong.iter().filter(|&&place| verdicts[place] == side).count(),
                verdicts.iter().filter(|&&own| own == side).count(),
            )
        };
        let reason = format!("Right for {} of the {} words.", claims.len() - wrong.len(), claims.len());
        let mut answer =
            asked.wrong(missed(true).plus(missed(false)).rest(), reason, &fingerprint(claims.iter().copied()));
        for &place in wrong.iter().take(10).filter(|_| asked.settings.feedback >= Feedback::Counterexample) {
            let but = match claims[place] {
                Claim::Is(_) => "your answer says otherwise",
                Claim::Nothing => "your answer does not mention it",
                Claim::Both => "your answer says both",
            };
            let is = if verdicts[place] { "has" } else { "does not have" };
            answer.say(format!("The language {is} {}, but {but}.", asked.word(&self.words[place])));
        }
        answer
    }
}

impl Question for Listed {
    fn judge(&self, said: &Said, asked: &Asked) -> Result<Answer, Refusal> {
        let (claims, doubts) = self.claims(said)?;
        let own = fingerprint(claims.iter().copied());
        let (mut answer, verdicts) = match &self.key {
            Key::Open(verdicts) => (self.marked(&claims, verdicts, asked), &verdicts[..]),
            Key::Sealed(seal) if seal.matches(own.as_bytes())? => (asked.right("Right for every word."), &[][..]),
            Key::Sealed(_) => (
                asked.wrong(
                    Share::NONE,
                    "Wrong for at least one word. A sealed rubric does not say which.".into(),
                    &own,
                ),
                &[][..],
            ),
        };
        for doubt in doubts {
            answer.doubt(doubt);
        }
        let row = |(place, (word, claim)): (usize, (&Word, &Claim))| {
            let mark = verdicts
                .get(place)
                .map_or(Mark::None, |&is| if *claim == Claim::Is(is) { Mark::Right } else { Mark::Wrong });
            let text = match claim {
                Claim::Is(true) => "yes",
                Claim::Is(false) => "no",
                Claim::Nothing => "not said",
                Claim::Both => "both",
            };
            [asked.cell(word), mark.on(text)]
        };
        let mut shown = evidence("In the language?", self.words.iter().zip(&claims).enumerate().map(row));
        for (is, by) in [(false, Side::Submission), (true, Side::Reference)] {
            let wrong = (0..verdicts.len()).filter(|&place| verdicts[place] == is && claims[place] == Claim::Is(!is));
            let first = wrong.map(|place| &self.words[place]).min_by_key(|word| word.len());
            shown.words.extend(first.map(|word| WrongWord::new(&asked.alphabet, word, by)));
        }
        shown.words.sort_by_key(|word| word.symbols.len());
        Ok(Answer { evidence: Some(shown), ..answer })
    }

    fn describe(&self) -> String {
        crate::wording::count(self.words.len(), "listed word")
    }

    fn preview(&self, asked: &Asked) -> Vec<String> {
        let Key::Open(verdicts) = &self.key else { return Vec::new() };
        let line = |(label, side): (&str, bool)| {
            let words =
                self.words.iter().zip(verdicts).filter(|(_, is)| **is == side).map(|(word, _)| asked.cell(word).text);
            format!("{label} {}", words.collect::<Vec<_>>().join(", "))
        };
        [("in: ", true), ("out:", false)].map(line).into()
    }

    fn is_sealed(&self) -> bool {
        matches!(self.key, Key::Sealed(_))
    }

    fn secret(&self, asked: &Asked) -> Option<Secret> {
        let Key::Open(verdicts) = &self.key else { return None };
        Some(Secret::new(asked.alphabet.clone(), fingerprint(verdicts.iter().copied().map(Claim::Is)).into()))
    }
}
