//! Cuts a run of characters such as `aS_1b` into variables and terminals.

use rustc_hash::FxHashMap;

pub use super::spelled::Name;
use crate::automata::alphabet::Alphabet;
use crate::read::draft::is_empty_word;
use crate::read::syntax::formula;

/// What some people write for the empty word, where it is no symbol.
const EMPTY_SIGNS: [&str; 12] = ["e", "E", "^", "&", "_", "∈", "€", "null", "empty", "nil", "eps", "$"];

pub struct Names<'a> {
    alphabet: Option<&'a Alphabet>,
    /// By each spelling.
    known: FxHashMap<String, Name>,
    /// Of the spellings, in bytes, the longest first.
    lengths: Vec<usize>,
    /// Names that give way where the run can be cut without them.
    reluctant: Vec<String>,
}

pub struct Cut {
    pub names: Vec<Name>,
    /// There is another way.
    pub is_ambiguous: bool,
}

impl<'a> Names<'a> {
    pub fn new<'v>(variables: impl Iterator<Item = &'v str> + Clone, alphabet: Option<&'a Alphabet>) -> Self {
        let terminals = alphabet
            .into_iter()
            .flat_map(Alphabet::symbols)
            .map(|symbol| (symbol.to_string(), Name::Terminal(symbol.clone())));
        let own = variables.clone().map(|name| (name.to_owned(), Name::Variable(name.into())));
        let mut known: FxHashMap<_, _> = terminals.chain(own).collect();
        for name in variables {
            // `S_0` for `S0` and the other way round, unless `S0` could be `S` and `0`.
            let plain = formula::name(name);
            let stem = plain.chars().next().map_or(0, char::len_utf8);
            let is_free = !known.contains_key(&plain[..stem]);
            let spellings = [
                is_free.then(|| plain.clone()),
                (plain.len() == stem + 1).then(|| format!("{}_{}", &plain[..stem], &plain[stem..])),
            ];
            spellings
                .into_iter()
                .flatten()
                .for_each(|spelling| _ = known.entry(spelling).or_insert(Name::Variable(name.into())));
        }
        let mut lengths: Vec<_> = known.keys().map(String::len).chain(1..=4).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        Self { alphabet, known, lengths, reluctant: Vec::new() }
    }

    pub fn with_reluctant(self, reluctant: Vec<String>) -> Self {
        Self { reluctant, ..self }
    }

    pub fn get(&self, text: &str) -> Option<&Name> {
        self.known.get(text)
    }

    /// Whether the whole run is the empty word, and whether that is a guess.
    pub fn is_empty(&self, run: &str) -> Option<bool> {
        let is_sign = self.alphabet.is_some() && EMPTY_SIGNS.contains(&run);
        let is_spelled =
            is_empty_word(run) || is_empty_word(&run.to_lowercase()) || ["<empty>", "EPSILON"].contains(&run);
        (!self.known.contains_key(run) && (is_sign || is_spelled)).then_some(!is_spelled)
    }

    /// `Some(None)` is the empty word.
    fn piece(&self, text: &str) -> Option<Option<Name>> {
        let is_free = || {
            self.alphabet.is_none() && text.chars().count() == 1 && !text.starts_with(char::is_uppercase) && text != "_"
        };
        match self.known.get(text) {
            Some(name) => Some(Some(name.clone())),
            None if ["ε", "λ"].contains(&text) => Some(None),
            None => is_free().then(|| Some(Name::Terminal(text.into()))),
        }
    }

    /// Into known symbols only, the longest first.
    pub fn cut(&self, run: &str) -> Option<Cut> {
        let mut can_end = vec![false; run.len() + 1];
        can_end[run.len()] = true;
        let pieces = |at: usize, can_end: &[bool]| {
            let ends = self.lengths.iter().map(|length| at + length).filter(|&end| can_end.get(end) == Some(&true));
            ends.filter_map(|end| Some((end, self.piece(run.get(at..end)?)?))).collect::<Vec<_>>()
        };
        for (at, _) in run.char_indices().rev() {
            can_end[at] = !pieces(at, &can_end).is_empty();
        }
        let (mut cut, mut at) = (Cut { names: Vec::new(), is_ambiguous: false }, 0);
        while at < run.len() {
            let mut ways = pieces(at, &can_end);
            // A whole run that is a name is that name, and without an alphabet any long name could be letters.
            let is_whole = at == 0 && ways.first()?.0 == run.len();
            let is_variable = |name: &Option<Name>| matches!(name, Some(Name::Variable(_)));
            ways.retain(|(_, name)| {
                self.alphabet.is_some() || is_variable(name) || !self.starts_with_variable(&run[at..])
            });
            cut.is_ambiguous |= ways.len() > 1 && (!is_whole || self.reluctant.len() > 1);
            let is_willing = |(end, _): &(usize, _)| {
                is_whole && self.reluctant.len() < 2 || !self.reluctant.iter().any(|name| *name == run[at..*end])
            };
            let (end, name) = ways.iter().find(|way| is_willing(way)).or(ways.last())?.clone();
            cut.names.extend(name);
            at = end;
        }
        Some(cut)
    }

    fn starts_with_variable(&self, text: &str) -> bool {
        self.lengths
            .iter()
            .filter_map(|&length| self.known.get(text.get(..length)?))
            .any(|name| matches!(name, Name::Variable(_)))
    }

    /// For a run that has unknown symbols: a capital with its index or a name in angle brackets is a variable.
    pub fn cut_freely(&self, mut rest: &str) -> Vec<Name> {
        let mut names = Vec::new();
        while let Some(c) = rest.chars().next() {
            let after = &rest[c.len_utf8()..];
            let index = match after.strip_prefix('_') {
                Some(index) if index.starts_with('{') => index.find('}').map_or(0, |end| end + 2),
                Some(index) => index.chars().next().map_or(0, |c| c.len_utf8() + 1),
                None => after.len() - after.trim_start_matches('\'').len(),
            };
            let bracketed = (c == '<').then(|| rest.find('>').filter(|&end| end > 1).map(|end| end + 1)).flatten();
            let own = bracketed.or(c.is_uppercase().then_some(c.len_utf8() + index));
            let known = self
                .lengths
                .iter()
                .filter(|&&length| Some(length) >= own)
                .find_map(|&length| Some((length, self.piece(rest.get(..length)?)?)));
            let (length, name) = known.unwrap_or_else(|| match own {
                Some(length) => (length, Some(Name::Variable(rest[..length].into()))),
                None => (c.len_utf8(), Some(Name::Terminal(rest[..c.len_utf8()].into()))),
            });
            names.extend(name);
            rest = &rest[length..];
        }
        names
    }
}
