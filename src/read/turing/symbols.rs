//! A tape's symbols, and which of them is the blank.

use super::labels::Rule;
use crate::automata::SymbolId;
use crate::automata::alphabet::Alphabet;
use crate::read::note::Notes;
use crate::read::sketch::{Field, Sketch, Tool};
use crate::read::syntax::{formula, lists};
use crate::turing::BLANK;
use crate::wording::quoted;

/// These mean nothing else.
const BLANKS: [&str; 11] = ["", " ", "□", "⊔", "␣", "▢", "☐", "_", "blank", "Blank", "▯"];
/// These are blanks in some books, and marks in others.
const MAYBE_BLANKS: [&str; 7] = ["B", "Δ", "#", "b", "λ", "ε", "$"];

pub struct Symbols {
    pub all: Alphabet,
    pub blank: SymbolId,
    blanks: Vec<String>,
    is_typed: bool,
}

fn plain(field: &Field, is_typed: bool) -> String {
    match field {
        Field::Text(text) if is_typed && text.chars().count() > 1 => {
            lists::unquoted(text).unwrap_or_else(|| formula::name(text))
        }
        field => field.text(),
    }
}

impl Symbols {
    pub fn new(
        sketch: &Sketch,
        rules: &[Rule],
        known: Option<&Alphabet>,
        blank: Option<&str>,
        notes: &mut Notes,
    ) -> Self {
        let (is_typed, declared) = (sketch.tool == Tool::None, sketch.draft.alphabet.iter().flatten());
        let inputs = known.cloned().unwrap_or_default().with(declared);
        let is_read = |symbol: &&str| {
            !inputs.contains(symbol)
                && rules.iter().flat_map(|rule| &rule.actions).any(|action| plain(&action.read, is_typed) == *symbol)
        };
        let actions = || rules.iter().flat_map(|rule| &rule.actions);
        let reads: Vec<_> = actions().take(500).map(|action| plain(&action.read, is_typed)).collect();
        let is_written = |sign: &str| {
            actions().any(|action| {
                action.write.as_ref().is_some_and(|write| *write != action.read && plain(write, is_typed) == sign)
            })
        };
        let mut blanks: Vec<&str> = match sketch.tool {
            Tool::Doty | Tool::Morphett => vec!["_"],
            Tool::None => BLANKS.into_iter().filter(|sign| !inputs.contains(sign)).collect(),
            _ if blank.is_some() => vec![""],
            _ => vec!["", BLANK],
        };
        if is_typed && !blank.iter().chain(&blanks).any(|sign| is_read(sign) || Some(*sign) == blank && known.is_none())
        {
            let known =
                MAYBE_BLANKS.into_iter().filter(|sign| inputs.len() > 0 || sign.starts_with(char::is_uppercase));
            // Marks are letters as a rule, and the machine writes them itself.
            let is_odd = |sign: &&str| {
                !sign.starts_with(['!', '~'])
                    && (!sign.chars().next().is_some_and(|c| c.is_ascii_alphanumeric())
                        || sign.len() > 4
                        || !is_written(sign))
            };
            let odd = reads.iter().map(String::as_str).filter(|_| inputs.len() > 0).filter(is_odd);
            let guess = known.chain(odd).find(is_read);
            guess.iter().for_each(|sign| notes.guess(None, format!("{} was read as the blank", quoted(sign))));
            blanks.extend(guess);
        }
        blanks.extend(blank);
        let shown = blank
            .filter(|text| !text.trim().is_empty())
            .or_else(|| blanks.iter().copied().filter(|sign| !sign.trim().is_empty()).find(is_read))
            .unwrap_or(BLANK);
        let all = inputs.with([shown]);
        let blank = all.id(shown).unwrap_or(SymbolId::new(0));
        Self { all, blank, blanks: blanks.into_iter().map(str::to_owned).collect(), is_typed }
    }

    pub fn text(&self, field: &Field) -> String {
        plain(field, self.is_typed)
    }

    pub fn id(&mut self, text: &str) -> SymbolId {
        if self.blanks.iter().any(|blank| blank == text) {
            return self.blank;
        } else if !self.all.contains(text) {
            self.all = self.all.with([text]);
        }
        self.all.id(text).unwrap_or(self.blank)
    }
}
