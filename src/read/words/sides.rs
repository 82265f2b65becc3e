//! Which words an answer puts in the language, and which outside it.

use super::line::{Given, Line, Token};
use super::vocabulary::Meaning;
use crate::read::note::Refusal;

#[derive(Default)]
pub struct Sides {
    /// Each with whether it is said to be in the language, if anything is said.
    pub words: Vec<(Given, Option<bool>)>,
    /// Answers such as "yes" that stand by no word, in order.
    pub verdicts: Vec<bool>,
    /// What "all" or "none" says of every word.
    pub of_all: Option<bool>,
    /// A side was named, and then something else that may be another heading.
    pub is_interrupted: bool,
}

fn side(token: &Token) -> Option<bool> {
    if let Token::Says(Meaning::Side(side) | Meaning::Verdict(side)) = token { Some(*side) } else { None }
}

/// The side that each of a row's cells names.
fn cells(line: &Line) -> Vec<Option<bool>> {
    line.tokens.split(|token| *token == Token::Cell).map(|cell| cell.iter().find_map(side)).collect()
}

fn unclear(line: &Line) -> Refusal {
    let text = "it is not clear which of these words are meant to be in the language; \
                write a line \"in: …\" and a line \"out: …\"";
    Refusal::fault(line.number, text)
}

impl Sides {
    /// A side may stand before its words, after them, as a heading above them or in a row below them.
    pub fn of(lines: &[Line]) -> Result<Self, Refusal> {
        let (mut sides, mut heading, mut columns) = (Self::default(), None, Vec::new());
        let (mut row_before, mut in_pairs, mut items) = (0, None::<bool>, Vec::new());
        for line in lines {
            let (named, count) = (Vec::from_iter(line.tokens.iter().filter_map(side)), line.words().count());
            let is_verdicts = line.tokens.iter().any(|token| matches!(token, Token::Says(Meaning::Verdict(_))));
            let waiting = sides.words.len() - row_before;
            if line.has_strange_label && heading.take().is_some() {
                sides.is_interrupted = true;
            }
            if let Some(first) = in_pairs.filter(|_| count > 0 && named.is_empty()) {
                if count != 2 {
                    return Err(unclear(line));
                }
                sides.words.extend(line.words().cloned().zip([Some(first), Some(!first)]));
            } else if count > 0 {
                sides.add(line, &mut heading, &columns)?;
            } else if let Some(all) =
                line.tokens.iter().find(|token| matches!(token, Token::Says(Meaning::All | Meaning::None)))
            {
                sides.of_all = Some((*all == Token::Says(Meaning::All)) == named.last().copied().unwrap_or(true));
            } else if row_before > 1
                && named.len() >= row_before
                && named.len() <= row_before + 1
                && sides.words[waiting..].iter().all(|(_, side)| side.is_none())
                && is_verdicts
            {
                let verdicts = &named[named.len() - row_before..];
                sides.words[waiting..].iter_mut().zip(verdicts).for_each(|((_, side), verdict)| *side = Some(*verdict));
            } else if cells(line).iter().flatten().count() == 2
                && named.len() == 2
                && named[0] != named[1]
                && !is_verdicts
            {
                columns = cells(line);
            } else if named.len() == 2 && named[0] != named[1] && !is_verdicts {
                // Columns with only spaces or commas between them.
                in_pairs = Some(named[0]);
                sides.verdicts.extend(named);
            } else {
                items.extend(line.item.filter(|_| named.len() == 1));
                in_pairs = in_pairs.filter(|_| named.is_empty());
                heading = named.last().copied().or(heading);
                sides.verdicts.extend(named);
            }
            row_before = count;
        }
        // Roman numerals and letters share "i" and "v", so only a full set of numbers is trusted.
        if items.len() == sides.verdicts.len() && (1..=items.len()).all(|number| items.contains(&number)) {
            let mut numbered: Vec<_> = items.into_iter().zip(sides.verdicts).collect();
            numbered.sort_unstable();
            sides.verdicts = numbered.into_iter().map(|(_, verdict)| verdict).collect();
        }
        Ok(sides)
    }

    fn add(&mut self, line: &Line, heading: &mut Option<bool>, columns: &[Option<bool>]) -> Result<(), Refusal> {
        let is_telling = |token: &&Token| matches!(token, Token::Word(_)) || side(token).is_some();
        let has_side = line.tokens.iter().any(|token| side(token).is_some());
        let comes_after = has_side && matches!(line.tokens.iter().find(is_telling), Some(Token::Word(_)));
        let (mut column, mut now, mut is_used) = (0, None, true);
        let tokens: Vec<_> =
            if comes_after { line.tokens.iter().rev().collect() } else { line.tokens.iter().collect() };
        let first = self.words.len();
        for token in tokens {
            if let Token::Word(given) = token {
                let above = || columns.get(column).copied().flatten().or(*heading);
                self.words
                    .push((given.clone(), if has_side { Some(now.ok_or_else(|| unclear(line))?) } else { above() }));
                is_used = true;
            } else if let Some(next) = side(token) {
                // "yes, accepted" says one thing twice.
                if !is_used && now != Some(next) {
                    return Err(unclear(line));
                }
                (now, is_used) = (Some(next), false);
            }
            column += usize::from(*token == Token::Cell);
        }
        if comes_after {
            self.words[first..].reverse();
        } else if has_side {
            *heading = now;
        }
        Ok(())
    }
}
