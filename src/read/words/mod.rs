//! An answer that is a few words over the alphabet, as typed in text, Markdown or LaTeX.
//!
//! `text` removes markup and cuts a line up, `line` tells the words from the English around them, and `sides` says
//! which are meant to be in the language.

mod line;
mod sides;
mod text;
mod vocabulary;

pub use line::Given;
pub use sides::Sides;

use self::line::{Line, Token};
use self::text::Piece;
use self::vocabulary::Meaning;
use super::draft::Content;
use super::note::{Notes, Refusal, Why};
use super::skipped::shapes::is_picture;
use super::syntax::{latex, markdown, numbered_lines};
use crate::automata::alphabet::Alphabet;
use crate::limits::Limits;
use crate::wording::{self, quoted};

/// Membership in a grammar takes cubic time.
const MOST_SYMBOLS: usize = 300;
const MOST_WORDS: usize = 200;
const MOST_BYTES: usize = 50_000;
const MOST_PIECES: usize = 500;
const SECOND_THOUGHTS: &[&str] = &["wrong", "mistake", "instead", "actually", "correction", "maybe", "perhaps"];

pub struct Said {
    lines: Vec<Line>,
    pub notes: Notes,
    /// A line with words that were not taken for part of the answer.
    pub skipped: Option<u32>,
}

#[derive(Clone, Copy)]
pub struct Reading<'r> {
    pub alphabet: &'r Alphabet,
    /// The question, which an answer may repeat.
    pub prompt: &'r str,
    /// Whether `a b a` is one word.
    pub joins: bool,
    pub limits: &'r Limits,
}

pub fn read(bytes: &[u8], name: &str, reading: Reading) -> Result<Said, Refusal> {
    let Reading { alphabet, prompt, limits, .. } = reading;
    let text = super::text_of(bytes, limits)?;
    if text.trim().len() > MOST_BYTES {
        return Err(Refusal::fault(None, "this is far too long for a list of words"));
    } else if is_machine(&text, name, limits) {
        return Err(Refusal::fault(
            None,
            "this is an automaton or a grammar, and the problem asks for words; type them into a text file",
        ));
    }
    let mut said = Said { lines: Vec::new(), notes: Notes::default(), skipped: None };
    let body = latex::document(&text).map_or_else(|| markdown::split_comments(&text).0, |document| document.body);
    if let Some(line) = markdown::struck_out_line(&body) {
        said.notes.doubt(line, "what is struck out here may still have been read; delete it");
    }
    let prompt = wording::words(prompt).join(" ");
    for (number, raw) in numbered_lines(&body).filter(|(_, raw)| !raw.trim().is_empty()) {
        let own = wording::words(raw).join(" ");
        let is_question = own.len() > 20 && (prompt.contains(&own) || prompt.len() > 20 && own.ends_with(&prompt));
        if is_picture(raw) {
            said.notes.doubt(number, "this picture may be the answer, and cannot be graded automatically");
        } else if !is_question && !raw.trim_start().starts_with("```") {
            let (plain, item) = text::plain(raw, alphabet);
            said.add(number, &plain, item, reading)?;
        }
    }
    said.settle_sentences();
    said.settle_digits();
    said.checked()
}

fn is_machine(text: &str, name: &str, limits: &Limits) -> bool {
    let has_syntax = ["<structure", "digraph", "tikzpicture", "transitions"].iter().any(|mark| text.contains(mark));
    has_syntax
        && match super::parse_text(text, name, limits) {
            Ok(Content::Automaton(draft)) => !draft.arrows.is_empty(),
            Ok(Content::Expression(expression)) => expression.in_jflap,
            Err(refusal) => refusal.model.is_some(),
        }
}

impl Said {
    fn add(&mut self, number: u32, plain: &str, item: Option<usize>, reading: Reading) -> Result<(), Refusal> {
        let alphabet = reading.alphabet;
        let mut pieces = text::pieces(plain, alphabet);
        if pieces.len() > MOST_PIECES {
            return Err(Refusal::fault(number, "this line is far too long for a list of words"));
        }
        // "Problem 1: ab" goes on after its number, and "Student ID: 1001" does not.
        if let [Piece::Text(first), ..] = pieces[..]
            && vocabulary::is_heading(first)
        {
            let is_problem = ["problem", "question", "exercise"].contains(&&*first.to_lowercase());
            pieces.drain(..if is_problem { pieces.len().min(2) } else { pieces.len() });
        }
        if wording::has_word(plain, SECOND_THOUGHTS) || plain.contains("(or ") {
            self.notes.doubt(number, "this line may take back or change a part of the answer");
        }
        self.lines.push(Line { item, ..Line::read(number, &pieces, alphabet, reading.joins) });
        Ok(())
    }

    /// Beside a plain answer, sentences only explain it. Without one, the answer has to be picked from them.
    fn settle_sentences(&mut self) {
        let tells = |line: &Line| line.words().next().is_some() || line.tokens.iter().any(is_claim);
        let is_plain = self.lines.iter().any(|line| !line.is_sentence && tells(line));
        for line in &mut self.lines {
            if line.is_sentence && is_plain {
                line.skips |= tells(line);
                line.tokens.retain(|token| !matches!(token, Token::Word(_)) && !is_claim(token));
            } else if line.is_sentence && tells(line) {
                self.notes
                    .doubt(line.number, "the answer was picked out of this sentence; check that it is what was meant");
            }
        }
        self.skipped = self.lines.iter().find(|line| line.skips).map(|line| line.number);
        self.lines.retain(|line| line.tokens.iter().any(|token| *token != Token::Cell) || line.has_strange_label);
    }

    /// A column of 1 and 0 under a heading such as "in L" holds verdicts, whatever the alphabet is.
    fn settle_digits(&mut self) {
        let digit = |line: &Line| match line.words().collect::<Vec<_>>()[..] {
            [_, last] => ["0", "1"].iter().position(|digit| last.text == *digit),
            _ => None,
        };
        let (rows, others): (Vec<_>, Vec<_>) = self.lines.iter_mut().partition(|line| line.words().next().is_some());
        let sides =
            others.iter().flat_map(|line| &line.tokens).filter(|token| matches!(token, Token::Says(Meaning::Side(_))));
        let digits: Option<Vec<_>> = rows.iter().map(|row| digit(row)).collect();
        let Some(digits) = digits.filter(|digits| digits.contains(&0) && digits.contains(&1) && sides.count() == 1)
        else {
            return;
        };
        for (row, digit) in rows.into_iter().zip(digits) {
            row.tokens
                .iter_mut()
                .rfind(|token| matches!(token, Token::Word(_)))
                .into_iter()
                .for_each(|last| *last = Token::Says(Meaning::Verdict(digit == 1)));
            row.has_gap = false;
        }
    }

    fn checked(mut self) -> Result<Self, Refusal> {
        let is_verdict =
            |token: &Token| is_claim(token) || matches!(token, Token::Says(Meaning::Verdict(_) | Meaning::Side(_)));
        if self.words().all(|given| given.word.is_none())
            && !self.lines.iter().any(|line| !line.is_sentence && line.tokens.iter().any(is_verdict))
            && !self.says_alike()
        {
            return Err(match self.words().next() {
                Some(given) => {
                    Refusal::fault(given.line, format!("{} is not a word over the alphabet", quoted(&given.text)))
                }
                None => Refusal::new(
                    Why::NotAnAnswer,
                    self.skipped.or(self.lines.first().map(|line| line.number)),
                    "no word over the alphabet was found; type the words, with commas between them and ε for the empty word",
                ),
            });
        } else if let Some(given) = self.words().nth(MOST_WORDS) {
            return Err(Refusal::fault(
                given.line,
                format!("there are more than {MOST_WORDS} words; give only those that are asked for"),
            ));
        } else if let Some(given) =
            self.words().find(|given| given.word.as_ref().is_some_and(|word| word.len() > MOST_SYMBOLS))
        {
            return Err(Refusal::fault(
                given.line,
                format!("a word here has more than {MOST_SYMBOLS} symbols; give a shorter one"),
            ));
        }
        for given in self.lines.iter().flat_map(Line::words).filter(|given| given.word.is_none()) {
            self.notes.doubt(
                given.line,
                format!("{} is not a word over the alphabet, so it counts for nothing", quoted(&given.text)),
            );
        }
        Ok(self)
    }

    pub fn words(&self) -> impl Iterator<Item = &Given> {
        self.lines.iter().flat_map(Line::words)
    }

    pub fn sides(&self) -> Result<Sides, Refusal> {
        Sides::of(&self.lines)
    }

    /// Whether it says that no word tells the two apart.
    pub fn says_alike(&self) -> bool {
        self.lines
            .iter()
            .flat_map(|line| &line.tokens)
            .any(|token| matches!(token, Token::Says(Meaning::None | Meaning::Alike(true))))
    }

    /// A line that says the opposite, or that denies a word.
    pub fn hedge(&self) -> Option<u32> {
        let denies = |line: &&Line| {
            line.denies_a_word || self.says_alike() && line.tokens.contains(&Token::Says(Meaning::Alike(false)))
        };
        self.lines.iter().find(denies).map(|line| line.number)
    }

    /// A line on which spaces may stand inside a word.
    pub fn gap(&self) -> Option<u32> {
        self.lines.iter().find(|line| line.has_gap).map(|line| line.number)
    }

    pub fn first_line(&self) -> Option<u32> {
        self.lines.first().map(|line| line.number)
    }
}

fn is_claim(token: &Token) -> bool {
    matches!(token, Token::Says(Meaning::None | Meaning::All | Meaning::Alike(true)))
}
