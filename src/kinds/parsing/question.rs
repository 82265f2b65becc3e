//! The grammar and the word of a problem.

use crate::automata::{SymbolId, Word};
use crate::context_free::grammar::Grammar;
use crate::context_free::membership::Recognizer;
use crate::context_free::written::Written;
use crate::judge::kind::{Key, Source};
use crate::judge::{Answer, Settings};
use crate::kinds::credit;
use crate::kinds::given::Given;
use crate::kinds::language_key;
use crate::limits::Limits;
use crate::points::Share;
use crate::read::{Model, Notes};
use crate::wording::{self, count, quoted};

pub const KEYS: &[Key] =
    &[Key::secret("reference"), Key::setting("alphabet"), Key::setting("labels"), Key::setting("word")];
/// Nobody works a larger one by hand, and the work on it is cubic.
const MOST_SYMBOLS: usize = 40;
const MOST_RULES: usize = 200;

pub struct Question {
    id: String,
    pub settings: Settings,
    pub limits: Limits,
    pub recognizer: Recognizer,
    pub word: Option<Word>,
    pub line: u32,
}

impl Question {
    pub fn load(source: &Source, needs_word: bool, notes: &mut Notes) -> Option<Self> {
        let (given, alphabet) = (Given::required(&Model::Grammar, source, notes)?, source.alphabet(notes));
        let Written::Grammar(grammar) =
            language_key::context_free(&given, &Model::Grammar, alphabet.as_ref(), source, notes)?
        else {
            return None;
        };
        if grammar.variables.iter().any(|variable| variable.is_helper) || grammar.rules.len() > MOST_RULES {
            notes.fault(
                given.node.line,
                format!(
                    "this kind of problem needs at most {MOST_RULES} plain rules, without EBNF's brackets and repeats"
                ),
            );
            return None;
        }
        let over = format!("a word over {{{}}} of up to {MOST_SYMBOLS} symbols", grammar.alphabet.symbols().join(", "));
        let word = source.fields.parsed(
            "word",
            &over,
            |text| grammar.alphabet.read_word(text).filter(|word| word.len() <= MOST_SYMBOLS),
            notes,
        );
        if word.is_none() && needs_word {
            source
                .fields
                .get("word")
                .is_none()
                .then(|| notes.fault(source.fields.line, "give this problem a \"word\""));
            return None;
        }
        let line = source.fields.get("word").unwrap_or(given.node).line;
        Some(Self {
            id: source.id.into(),
            settings: *source.settings,
            limits: *source.limits,
            recognizer: Recognizer::new(&grammar),
            word,
            line,
        })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.recognizer.grammar
    }

    pub fn spell(&self, word: &[SymbolId]) -> String {
        wording::word(&self.grammar().alphabet.spell(word))
    }

    pub fn describe(&self) -> String {
        let word =
            self.word.as_ref().map(|word| format!(", the word {}", quoted(&self.grammar().alphabet.spell(word))));
        format!("a grammar of {}{}", count(self.grammar().rules.len(), "rule"), word.unwrap_or_default())
    }

    pub fn right(&self, reason: &str) -> Answer {
        credit::all_right(&self.id, &self.settings, reason)
    }

    pub fn wrong(&self, share: Share, reason: String, mistake: &str) -> Answer {
        credit::partly_right(&self.id, &self.settings, share, reason, mistake)
    }
}
