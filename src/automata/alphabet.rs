//! Symbols are any text. Their order here is the order in which words are compared.

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use super::{SymbolId, Word};

pub type Symbol = CompactString;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    symbols: Vec<Symbol>,
    ids: FxHashMap<Symbol, SymbolId>,
    has_long_symbols: bool,
}

impl Alphabet {
    /// Keeps the given order and drops repeats.
    pub fn new<S: AsRef<str>>(symbols: impl IntoIterator<Item = S>) -> Self {
        Self::default().with(symbols)
    }

    /// This alphabet followed by whichever of `more` it lacks. Existing ids stay valid.
    pub fn with<S: AsRef<str>>(&self, more: impl IntoIterator<Item = S>) -> Self {
        let mut wider = self.clone();
        for symbol in more {
            let symbol = symbol.as_ref();
            if !wider.contains(symbol) {
                wider.has_long_symbols |= symbol.chars().nth(1).is_some();
                wider.ids.insert(symbol.into(), SymbolId::new(wider.symbols.len()));
                wider.symbols.push(symbol.into());
            }
        }
        wider
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = SymbolId> + Clone + use<> {
        SymbolId::all(self.len())
    }

    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    pub fn id(&self, symbol: &str) -> Option<SymbolId> {
        self.ids.get(symbol).copied()
    }

    pub fn contains(&self, symbol: &str) -> bool {
        self.ids.contains_key(symbol)
    }

    pub fn has_long_symbols(&self) -> bool {
        self.has_long_symbols
    }

    /// The symbol's text, or `ε` for an empty move.
    pub fn text(&self, symbol: SymbolId) -> &str {
        if symbol == SymbolId::EMPTY { "ε" } else { &self.symbols[symbol.index()] }
    }

    /// A word as people write it. Spaces part the symbols when some are longer than a character.
    pub fn spell(&self, word: &[SymbolId]) -> String {
        let mut spelled = String::new();
        for (place, &symbol) in word.iter().enumerate() {
            if place > 0 && self.has_long_symbols {
                spelled.push(' ');
            }
            spelled.push_str(self.text(symbol));
        }
        spelled
    }

    /// The one way to cut `text` into symbols. A text that is itself a symbol is that symbol.
    pub fn split(&self, text: &str) -> Option<Word> {
        if let Some(symbol) = self.id(text) {
            return Some(vec![symbol]);
        }
        if !self.has_long_symbols {
            return text.chars().map(|c| self.id(c.encode_utf8(&mut [0; 4]))).collect();
        }
        // cuts[i] counts the ways to cut text[i..], up to two, and holds the first symbol of one.
        let mut cuts = vec![(0u8, SymbolId::EMPTY); text.len() + 1];
        cuts[text.len()].0 = 1;
        for (at, _) in text.char_indices().rev() {
            for symbol in self.ids().filter(|&symbol| text[at..].starts_with(self.text(symbol))) {
                let ways = cuts[at + self.text(symbol).len()].0;
                if ways > 0 {
                    cuts[at] = ((cuts[at].0 + ways).min(2), symbol);
                }
            }
        }
        (cuts[0].0 == 1).then(|| {
            let (mut word, mut at) = (Word::new(), 0);
            while at < text.len() {
                word.push(cuts[at].1);
                at += self.text(cuts[at].1).len();
            }
            word
        })
    }

    /// A word as someone typed it: run together, or parted by spaces or commas.
    pub fn read_word(&self, text: &str) -> Option<Word> {
        self.split(text).or_else(|| {
            if matches!(text.trim(), "ε" | "ϵ" | "λ") {
                return Some(Word::new());
            }
            let parts = text.split([' ', ',']).filter(|part| !part.is_empty());
            self.has_long_symbols.then(|| parts.map(|part| self.id(part)).collect())?
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_symbols_split_only_when_there_is_one_way() {
        let alphabet = Alphabet::new(["a", "b", "ab", "coin"]);
        let spell = |text| alphabet.read_word(text).map(|word| alphabet.spell(&word));
        assert_eq!(spell("coinacoin").as_deref(), Some("coin a coin"));
        assert_eq!(spell("ab").as_deref(), Some("ab"));
        assert_eq!(spell("abb"), None);
        assert_eq!(spell("ab, b").as_deref(), Some("ab b"));
    }
}
