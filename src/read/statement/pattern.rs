//! Blocks with exponents and named words, and their `where`.

use super::cursor::{Fault, Parsed};
use super::parser::{Parser, Scope};
use crate::automata::Word;
use crate::limits;
use crate::stated::condition::{Block, Condition, MOST_NAMES, Number, Part, Pattern};
use crate::wording::quoted;

/// Unless it is a symbol, each of these stands for any word.
const WORD_NAMES: std::ops::RangeInclusive<char> = 'u'..='z';

/// `a w b`, in which each named word stands once and so is just any word.
fn with_free_words(blocks: &[Block]) -> Option<Condition> {
    let mut seen = Vec::new();
    let part = |block: &Block| match block {
        Block::Power { word, constant, names } if names.is_empty() => {
            Some(Condition::Has(Part::Whole, word.repeat(usize::try_from(*constant).ok()?)))
        }
        Block::Named { name, .. } if !seen.contains(name) => {
            seen.push(*name);
            Some(Condition::Always(true))
        }
        _ => None,
    };
    blocks.iter().map(part).collect::<Option<Vec<_>>>()?.into_iter().reduce(Condition::then)
}

impl<'t> Parser<'t, '_> {
    fn is_word_name(&self, text: &str) -> bool {
        text.parse().is_ok_and(|letter| WORD_NAMES.contains(&letter)) && !self.alphabet.contains(text)
    }

    pub fn is_at_pattern(&self) -> bool {
        let name = self.cursor.name();
        let is_block = |c: char| {
            self.is_word_name(c.encode_utf8(&mut [0; 4])) || self.alphabet.contains(c.encode_utf8(&mut [0; 4]))
        };
        let mut after = self.cursor;
        while !after.is_at_end() && after.rest().starts_with(is_block) {
            let length = after.name().len().max(after.rest().chars().next().map_or(0, char::len_utf8));
            if !after.rest()[..length].chars().all(is_block) {
                break;
            }
            after.take(length);
        }
        let blocks = &self.cursor.text[self.cursor.at..after.at];
        let has_word_name = blocks.split_inclusive(|_| true).any(|letter| self.is_word_name(letter));
        self.cursor.has_power()
            || (self.scope.is_none() && has_word_name && !after.rest().starts_with('(') && name != "value")
    }

    pub fn pattern(&mut self) -> Parsed<Condition> {
        if self.scope.is_some() {
            return self
                .cursor
                .fault("\"where\" reaches to the end, so put each pattern and its \"where\" in brackets");
        }
        self.scope = Some(Scope { declares: true, ..Scope::default() });
        let pattern = self.nested(Self::blocks_and_where);
        self.scope = None;
        pattern
    }

    fn scope(&mut self) -> &mut Scope<'t> {
        self.scope.get_or_insert_default()
    }

    fn blocks_and_where(&mut self) -> Parsed<Condition> {
        let (start, mut blocks) = (self.cursor.at, Vec::new());
        while !self.cursor.is_at_end() {
            self.deeper()?;
            self.block(&mut blocks)?;
        }
        let (span, names) = (self.cursor.since(start), self.scope().numbers.len());
        self.scope().declares = false;
        let mut parts = Vec::new();
        if self.cursor.eat("where") {
            let mut after = self.cursor;
            after.take(after.name().len());
            if after.rest().starts_with(',') {
                return after.fault("compare each name by itself, as in n >= 1 and m >= 1");
            }
            parts = match self.condition()? {
                Condition::All(parts) => parts,
                condition => vec![condition],
            };
        }
        let (own, mut all): (Vec<_>, Vec<_>) = parts.into_iter().partition(Condition::has_names);
        let free = (own.is_empty() && !self.scope().words.is_empty()).then(|| with_free_words(&blocks)).flatten();
        let pattern = || Condition::Pattern(Box::new(Pattern { blocks, names, condition: Condition::All(own), span }));
        all.insert(0, free.unwrap_or_else(pattern));
        Ok(Condition::All(all))
    }

    fn block(&mut self, blocks: &mut Vec<Block>) -> Parsed<()> {
        let at = self.cursor.at;
        let once = |word: Word| Block::Power { word, constant: 1, names: Vec::new() };
        let mut read = Vec::new();
        if self.cursor.is_at_quote() {
            read.push(once(self.word()?));
        } else if self.cursor.eat("(") {
            let mut word = Word::new();
            while !self.cursor.is_at_end() {
                let (at, text) =
                    (self.cursor.at, if self.cursor.is_at_quote() { self.cursor.quoted()? } else { self.bare()? });
                if self.cursor.rest().starts_with('^') {
                    return self
                        .cursor
                        .fault("a bracket with an exponent takes only symbols; use star(…) or concat(…)");
                }
                word.extend(self.symbols(text, at)?);
            }
            self.cursor.expect(")")?;
            read.push(once(word));
        } else {
            let text = self.bare()?;
            let letters = || text.split_inclusive(|_| true);
            if self.alphabet.split(text).is_none() && letters().any(|letter| self.is_word_name(letter)) {
                for letter in letters() {
                    read.push(if self.is_word_name(letter) {
                        self.named_word(letter)
                    } else {
                        once(self.symbols(letter, at)?)
                    });
                }
            } else {
                read.extend(self.symbols(text, at)?.into_iter().map(|symbol| once(vec![symbol])));
            }
        }
        // As in print, an exponent belongs to the last symbol alone.
        if self.cursor.eat("^") {
            let Some(last) = read.pop() else { return self.cursor.fault("the empty word takes no exponent") };
            read.extend(self.raised(last)?);
        }
        blocks.extend(read.into_iter().filter(|block| !matches!(block, Block::Power { word, .. } if word.is_empty())));
        Ok(())
    }

    fn bare(&mut self) -> Parsed<&'t str> {
        let rest = self.cursor.rest();
        match rest.find(|c: char| c.is_whitespace() || "^(),\"'".contains(c)).unwrap_or(rest.len()) {
            0 => self.cursor.fault("a symbol belongs here; a bracket or a comma that is one needs quotes"),
            length => Ok(self.cursor.take(length)),
        }
    }

    fn named_word(&mut self, letter: &'t str) -> Block {
        let words = &mut self.scope().words;
        words.extend((!words.contains(&letter)).then_some(letter));
        Block::Named { name: words.iter().position(|known| *known == letter).unwrap_or(0), is_reversed: false }
    }

    fn raised(&mut self, block: Block) -> Parsed<Vec<Block>> {
        let (at, known) = (self.cursor.at, self.scope().numbers.len());
        let fault = |cause: String| Err(Fault { at, cause });
        let word = match block {
            Block::Power { word, .. } if word.is_empty() => return fault("the empty word takes no exponent".into()),
            Block::Power { word, .. } => word,
            Block::Named { name, .. } if self.cursor.rest().starts_with('R') => {
                self.cursor.take(1);
                return Ok(vec![Block::Named { name, is_reversed: true }]);
            }
            Block::Named { .. } => {
                return match self.cursor.digits()? {
                    Some(times @ 1..10) => Ok(vec![block; times as usize]),
                    _ => fault("the letters u to z stand for any word, and take only the exponent R or 1 to 9".into()),
                };
            }
        };
        let exponent = self.exponent()?;
        let Some((constant, terms)) = exponent.terms() else { return fault("this exponent is too large".into()) };
        let mut names = Vec::<(i64, usize)>::new();
        for (factor, term) in terms {
            let &Number::Name(name) = term else { return fault("an exponent is a sum of names and numbers".into()) };
            match names.iter_mut().find(|(_, known)| *known == name) {
                Some((sum, _)) => *sum = sum.saturating_add(factor),
                None => names.push((factor, name)),
            }
        }
        if names.iter().any(|&(factor, name)| name >= known && factor <= 0) {
            return fault("a name must be added where it first stands, and can only later be taken away".into());
        } else if names
            .iter()
            .map(|(factor, _)| *factor)
            .chain([constant])
            .any(|number| number.unsigned_abs() > self.limits.repeat as u64)
        {
            return fault(limits::exceeded("this exponent is too large", "repeat", self.limits.repeat));
        }
        names.retain(|(factor, _)| *factor != 0);
        Ok(vec![Block::Power { word, constant, names }])
    }

    /// `a^nm` would be a power with one new name, which nobody means.
    pub fn check_name(&self, name: &str) -> Parsed<()> {
        if name.chars().count() == 2 && name.chars().all(char::is_alphabetic) {
            let cause =
                "these two letters look like a product, and names cannot be multiplied; put a space between them";
            return self.cursor.fault(cause);
        }
        Ok(())
    }

    fn exponent(&mut self) -> Parsed<Number> {
        let at = self.cursor.at;
        if let Some((_, closing)) = [("(", ")"), ("{", "}")].into_iter().find(|(opening, _)| self.cursor.eat(opening)) {
            let number = self.sum()?.number(at)?;
            if self.cursor.rest().starts_with('/') {
                return self.cursor.fault("an exponent cannot be divided; multiply the others, as in a^n b^(2*n)");
            }
            return self.cursor.expect(closing).map(|()| number);
        } else if let Some(number) = self.cursor.digits()? {
            let is_joined = self.cursor.at == self.cursor.done && !self.cursor.name().is_empty();
            return match is_joined && self.alphabet.split(self.cursor.name()).is_none() {
                true => Err(Fault { at, cause: "put this exponent in brackets, as in a^(2*n)".into() }),
                false => Ok(Number::Constant(number)),
            };
        }
        let sign = ["*", "+"].into_iter().find(|sign| self.cursor.eat(sign));
        let mut name = if sign.is_some() { "" } else { self.cursor.name() };
        if sign.is_none() && !name.starts_with(char::is_alphabetic) || name == "R" {
            return self
                .cursor
                .fault("an exponent is a name, a number, *, + or a sum in brackets; R reverses only a named word");
        }
        // `a^nb^n`
        let (letter, tail) = name.split_at(name.chars().next().map_or(0, char::len_utf8));
        if !tail.is_empty() && self.alphabet.split(tail).is_some() {
            if !self.cursor.rest()[name.len()..].starts_with('^') {
                return self.cursor.fault(format!(
                    "put a space after {}, or brackets around {}",
                    quoted(letter),
                    quoted(name)
                ));
            }
            name = letter;
        }
        self.check_name(name)?;
        let numbers = &mut self.scope.get_or_insert_default().numbers;
        let number = numbers.iter().position(|known| *known == name && sign.is_none()).unwrap_or(numbers.len());
        numbers.extend((number == numbers.len()).then_some(name));
        if number >= MOST_NAMES {
            return self.cursor.fault(format!("a pattern may have at most {MOST_NAMES} names"));
        } else if sign.is_none() {
            self.cursor.take(name.len());
        }
        Ok(Number::Sum(vec![(1, Number::Name(number)), (i64::from(sign == Some("+")), Number::Constant(1))]))
    }
}
