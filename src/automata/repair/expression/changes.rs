//! Every single edit to an expression. docs/scoring.md lists them for students.

use super::tokens::Token::{Close, EmptyWord, Open, Or};
use super::tokens::{ANY, STAR, Sets, Shape, Token};
use crate::automata::minimal::MinimalDfa;
use crate::automata::{StateId, SymbolId};

/// At this place, remove this many tokens and put these in.
pub type Splice<'t> = (usize, usize, &'t [Token]);

/// Larger classes are not edited symbol by symbol.
const MOST_IN_A_CLASS: usize = 12;

#[derive(Clone, Copy)]
pub struct Change<'t> {
    /// From left to right. The result may be no expression.
    pub splices: &'t [Splice<'t>],
    pub cost: usize,
    /// Every word that was matched still is.
    pub only_widens: bool,
}

impl Change<'_> {
    pub fn make(&self, tokens: &[Token], changed: &mut Vec<Token>) {
        changed.clear();
        let mut done = 0;
        for &(at, removed, inserted) in self.splices {
            changed.extend_from_slice(&tokens[done..at]);
            changed.extend_from_slice(inserted);
            done = at + removed;
        }
        changed.extend_from_slice(&tokens[done..]);
    }
}

/// What edits may put in.
pub struct Stock {
    symbols: Vec<Token>,
    /// The symbols and the empty word.
    leaves: Vec<Token>,
    repeats: Vec<Token>,
    /// Each class of symbols and each count, with what it may have been meant to be.
    others: Vec<(Token, Token)>,
}

impl Stock {
    /// `model` is a right expression, or empty. `reference` shows which symbols go together.
    pub fn new(
        tokens: &[Token],
        model: &[Token],
        reference: &MinimalDfa,
        sets: &mut Sets,
        repeats: Vec<Token>,
    ) -> Self {
        let distinct = |mut all: Vec<Token>| {
            let mut seen = rustc_hash::FxHashSet::default();
            all.retain(|&token| seen.insert(token));
            all
        };
        let names = tokens.iter().copied().filter(|token| matches!(token, Token::Name(_)));
        let symbols = distinct((0..sets.known as u32).map(Token::Symbols).chain(names).collect());
        let class_of = |token: Token, sets: &Sets| {
            if let Token::Symbols(set) = token { sets.all[set as usize].clone() } else { Vec::new() }
        };
        let mut others = Vec::new();
        for token in distinct(tokens.to_vec()) {
            let (class, mut like) = (class_of(token, sets), Vec::from_iter(other_counts(token)));
            if !like.is_empty() {
                like.extend(model.iter().filter(|other| other.is_repeat()));
            } else if class.len() > 1 {
                let all = || SymbolId::all(sets.alphabet.len());
                let toggled =
                    |other| Vec::from_iter(all().filter(|symbol| class.contains(symbol) != (*symbol == other)));
                let mut classes: Vec<_> = all().filter(|_| class.len() <= MOST_IN_A_CLASS).map(toggled).collect();
                classes.extend(
                    model.iter().map(|&other| class_of(other, sets)).chain([SymbolId::all(sets.known).collect()]),
                );
                for row in StateId::all(reference.states().min(MOST_IN_A_CLASS)).map(|state| reference.row(state)) {
                    let leading = |is_there: &dyn Fn(StateId) -> bool| {
                        Vec::from_iter(SymbolId::all(sets.known).filter(|symbol| is_there(row[symbol.index()])))
                    };
                    classes.extend(row.iter().map(|&to| leading(&|other| other == to)));
                }
                like.extend(classes.into_iter().filter(|class| class.len() > 1).map(|class| sets.token(class)));
            }
            others.extend(distinct(like).into_iter().map(|other| (token, other)));
        }
        Self { leaves: [&symbols[..], &[EmptyWord]].concat(), symbols, repeats, others }
    }
}

/// Gives each change to `visit`, until that refuses one.
pub struct Changes<'a, Visit> {
    pub tokens: &'a [Token],
    pub shape: &'a Shape,
    pub stock: &'a Stock,
    pub visit: Visit,
}

impl<Stop, Visit: FnMut(Change) -> Result<(), Stop>> Changes<'_, Visit> {
    fn edit(&mut self, splices: &[Splice]) -> Result<(), Stop> {
        (self.visit)(Change { splices, cost: 1, only_widens: false })
    }

    fn widen(&mut self, splices: &[Splice]) -> Result<(), Stop> {
        (self.visit)(Change { splices, cost: 1, only_widens: true })
    }

    /// The plainest come first, since of several that work the first is shown.
    pub fn single(&mut self) -> Result<(), Stop> {
        self.of_tokens()?;
        self.of_brackets()?;
        for start in self.shape.groups(self.tokens) {
            let alternatives = self.shape.alternatives(self.tokens, start);
            self.of_union(&alternatives)?;
            alternatives.iter().try_for_each(|bounds| self.of_concatenation(bounds))?;
        }
        Ok(())
    }

    fn of_tokens(&mut self) -> Result<(), Stop> {
        let Self { tokens, stock, .. } = *self;
        let follows_factor = |at: usize| at > 0 && tokens[at - 1].ends_factor();
        let precedes_factor = |at: usize| tokens.get(at).is_some_and(|token| token.begins_factor());
        for (at, &token) in tokens.iter().enumerate().filter(|(_, token)| !matches!(token, Open | Close | Token::End)) {
            // To join `ε` to its neighbour is an odd way to drop it.
            if token != Or
                || !tokens[at - 1..=at + 1].contains(&EmptyWord)
                || tokens.get(at + 2).is_some_and(|next| next.begins_factor())
            {
                self.edit(&[(at, 1, &[])])?;
            }
            let next = tokens.get(at + 1).copied();
            if let Some(next) = next.filter(|&next| token.is_leaf() && next.is_leaf() && next != token) {
                self.edit(&[(at, 2, &[next, token])])?;
            }
            let leaves =
                if token.is_leaf() && !next.is_some_and(Token::is_repeat) { &stock.leaves } else { &stock.symbols };
            let repeats = stock.repeats.iter().filter(|_| follows_factor(at));
            let or = [Or].into_iter().filter(|_| follows_factor(at) && precedes_factor(at + 1));
            let others = stock.others.iter().filter(|(class, _)| *class == token).map(|(_, other)| *other);
            for other in leaves.iter().chain(repeats).copied().chain(or).chain(others) {
                if other != token {
                    self.edit(&[(at, 1, &[other])])?;
                }
            }
        }
        for at in 0..=tokens.len() {
            // Before or after a symbol of its own kind comes to the same.
            for &symbol in stock.symbols.iter().filter(|&&symbol| tokens.get(at) != Some(&symbol)) {
                self.edit(&[(at, 0, &[symbol])])?;
            }
            if follows_factor(at) && tokens[at - 1] != STAR {
                stock.repeats.iter().try_for_each(|&repeat| self.widen(&[(at, 0, &[repeat])]))?;
            }
            if follows_factor(at) && precedes_factor(at) {
                self.edit(&[(at, 0, &[Or])])?;
            }
        }
        Ok(())
    }

    fn of_union(&mut self, alternatives: &[Vec<usize>]) -> Result<(), Stop> {
        let (stock, last) = (self.stock, alternatives.len() - 1);
        let span = |number: usize| (alternatives[number][0], alternatives[number][alternatives[number].len() - 1]);
        let (start, end) = (span(0).0, span(last).1);
        stock.leaves.iter().try_for_each(|&leaf| self.widen(&[(end, 0, &[Or, leaf])]))?;
        for number in (0..=last).filter(|_| last > 0) {
            let (from, to) = span(number);
            self.edit(&[(from - usize::from(number > 0), to - from + 1, &[])])?;
            // Where a union sign gives way to concatenation, the alternatives on either side may need brackets.
            for (earlier, later) in (0..number).flat_map(|earlier| (number..=last).map(move |later| (earlier, later))) {
                let (open, close) = ((span(earlier).0, 0, &[Open][..]), (span(later).1, 0, &[Close][..]));
                match (number - earlier, later - number) {
                    (2.., 0) => self.edit(&[open, (from - 1, 1, &[Close])])?,
                    (1, 1..) => self.edit(&[(from - 1, 1, &[Open]), close])?,
                    (2..=3, 1..=2) => self.edit(&[open, (from - 1, 1, &[Close, Open]), close])?,
                    _ => {}
                }
            }
            for later in number + 1..=last {
                self.widen(&[(from, 0, &[Open]), (span(later).1, 0, &[Close, STAR])])?;
                let ends: Vec<_> = self.ends(&alternatives[later]).collect();
                for &open in &alternatives[number][..alternatives[number].len() - 1] {
                    for &close in ends.iter().filter(|&&close| (open, close) != (from, span(later).1)) {
                        self.edit(&[(open, 0, &[Open]), (close, 0, &[Close])])?;
                    }
                }
            }
        }
        stock.symbols.iter().filter(|_| last > 0).try_for_each(|&symbol| self.beside((start, end), &[symbol], 1))
    }

    /// Puts brackets around a part, and a piece before or after them.
    fn beside(&mut self, (start, end): (usize, usize), piece: &[Token], cost: usize) -> Result<(), Stop> {
        for splices in [
            [(start, 0, piece), (start, 0, &[Open]), (end, 0, &[Close])],
            [(start, 0, &[Open]), (end, 0, &[Close]), (end, 0, piece)],
        ] {
            (self.visit)(Change { splices: &splices, cost, only_widens: false })?;
        }
        Ok(())
    }

    /// Where a bracket could close: after a factor, or before its repeats.
    fn ends<'b>(&self, bounds: &'b [usize]) -> impl Iterator<Item = usize> + use<'_, 'b, Stop, Visit> {
        bounds.windows(2).flat_map(|factor| self.shape.atom_ends[factor[0]] as usize..=factor[1])
    }

    fn of_concatenation(&mut self, bounds: &[usize]) -> Result<(), Stop> {
        let (stock, factors) = (self.stock, bounds.len() - 1);
        for (first, &start) in bounds[..factors].iter().enumerate() {
            let (atom_end, factor_end) = (self.shape.atom_ends[start] as usize, bounds[first + 1]);
            if factors > 1 && factor_end > start + 1 {
                self.edit(&[(start, factor_end - start, &[])])?;
            }
            // Under a repeat, a lone symbol has no brackets yet to take more.
            if atom_end == start + 1 && factor_end > atom_end {
                for &leaf in &stock.leaves {
                    self.widen(&[(start, 0, &[Open]), (atom_end, 0, &[Or, leaf, Close])])?;
                }
                for &symbol in &stock.symbols {
                    self.edit(&[(start, 0, &[Open]), (atom_end, 0, &[symbol, Close])])?;
                    self.edit(&[(start, 0, &[Open, symbol]), (atom_end, 0, &[Close])])?;
                }
            }
            for (after, &end) in bounds.iter().enumerate().skip(first + 1) {
                for &leaf in stock.leaves.iter().filter(|_| after - first < factors) {
                    self.widen(&[(start, 0, &[Open]), (end, 0, &[Or, leaf, Close])])?;
                }
                if after - first > 1 {
                    self.around_several(start, end, bounds[after - 1])?;
                }
                for &middle in bounds[first + 1..after].iter().filter(|_| after - first < factors.min(9)) {
                    self.edit(&[(start, 0, &[Open]), (middle, 0, &[Or]), (end, 0, &[Close])])?;
                }
            }
        }
        Ok(())
    }

    /// Repeats several factors, by a new repeat or by that of the `last` one.
    fn around_several(&mut self, start: usize, end: usize, last: usize) -> Result<(), Stop> {
        for &repeat in &self.stock.repeats {
            self.widen(&[(start, 0, &[Open]), (end, 0, &[Close, repeat])])?;
        }
        (self.shape.atom_ends[last] as usize..end)
            .try_for_each(|close| self.edit(&[(start, 0, &[Open]), (close, 0, &[Close])]))
    }

    fn of_brackets(&mut self) -> Result<(), Stop> {
        let tokens = self.tokens;
        for open in (0..tokens.len()).filter(|&at| tokens[at] == Open) {
            let (close, end) = (self.shape.atom_ends[open] as usize - 1, self.shape.factor_end(tokens, open));
            self.edit(&[(open, 1, &[]), (close, 1, &[])])?;
            for to in (0..close).filter(|&to| tokens[to].begins_factor()) {
                self.moved(open..open + 1, to)?;
            }
            for to in (open + 2..=tokens.len()).filter(|&to| tokens[to - 1].ends_factor()) {
                self.moved(close..close + 1, to)?;
                if end > close + 1 {
                    self.moved(close..end, to)?;
                }
            }
        }
        Ok(())
    }

    fn moved(&mut self, part: std::ops::Range<usize>, to: usize) -> Result<(), Stop> {
        let (out, into) = ((part.start, part.len(), &[][..]), (to, 0, &self.tokens[part.clone()]));
        match to {
            _ if to < part.start => self.edit(&[into, out]),
            _ if to > part.end => self.edit(&[out, into]),
            _ => Ok(()),
        }
    }

    /// Puts in a larger piece, which has no union outside its brackets, as a factor or an alternative.
    pub fn with_piece(&mut self, piece: &[Token], cost: usize) -> Result<(), Stop> {
        for start in self.shape.groups(self.tokens) {
            let alternatives = self.shape.alternatives(self.tokens, start);
            let end = alternatives.iter().flatten().copied().max().unwrap_or(start);
            (self.visit)(Change { splices: &[(end, 0, &[Or]), (end, 0, piece)], cost, only_widens: true })?;
            for &at in alternatives.iter().flatten() {
                (self.visit)(Change { splices: &[(at, 0, piece)], cost, only_widens: false })?;
            }
            if alternatives.len() > 1 {
                self.beside((start, end), piece, cost)?;
            }
            for factor in alternatives.iter().flat_map(|bounds| bounds.windows(2)) {
                let splices = [
                    (factor[0], 0, &[Open][..]),
                    (factor[1], 0, &[Or]),
                    (factor[1], 0, piece),
                    (factor[1], 0, &[Close]),
                ];
                (self.visit)(Change { splices: &splices, cost, only_widens: true })?;
            }
        }
        Ok(())
    }
}

/// A count such as `{3}` or `{2,5}`, with one number changed.
fn other_counts(token: Token) -> impl Iterator<Item = Token> {
    const REACH: u16 = 6;
    let counts = match token {
        Token::Repeat([least, most]) if least > 1 || (2..ANY).contains(&most) => Some((least, most)),
        _ => None,
    };
    let near = |count: u16| count.saturating_sub(REACH)..count.saturating_add(REACH + 1);
    let all = counts.into_iter().flat_map(move |(least, most)| {
        let lower = near(least).map(move |other| [other, if least == most { other } else { most }]);
        let upper = near(if most == ANY { least } else { most }).map(move |other| [least, other]);
        lower.chain(upper).chain([[least, ANY]])
    });
    all.filter(|[least, most]| least <= most && *most > 0).map(Token::Repeat)
}
