//! The body of a round or of a list of classes.
//!
//! ```text
//! body   = blocks { into blocks } [ "split on" symbol ] [ remark ]
//! blocks = set { [ words ] set } | states { "|" states }
//! set    = "{" states "}" | "(" states ")" | "[" states "]" | states run together
//! into   = "->" | "splits into" | "becomes" | …
//! ```
//!
//! A remark begins where a set that follows words names a state again.

use super::fault::Fault;
use super::states::States;
use super::steps::Listing;
use super::tokens::Token;
use crate::automata::methods::Blocks;
use crate::automata::{StateId, SymbolId};

const INTO: &[&str] = &["into", "splits", "split", "becomes", "gives", "yields"];
const DEAD_NAMES: &[&str] = &["dead", "trap", "sink", "error", "∅", "ø", "φ"];

#[derive(Clone, PartialEq, Eq)]
pub enum Piece {
    Set(Vec<StateId>),
    /// Brackets that should be a set, and why they are none.
    BadSet(Fault),
    /// Names outside brackets.
    States(Vec<StateId>),
    Comma,
    /// `|`, `/` or `;`
    Divider,
    Into,
    /// `G1 =` before a set.
    Name,
    Word,
}

#[derive(Default)]
pub struct Body {
    /// One for each `into`, after one for what stands before the first if that is a whole partition.
    pub listings: Vec<Listing>,
    /// Sets were passed over, or there were no brackets to go by.
    pub is_unclear: bool,
    /// Other blocks follow the first with nothing to say that they come from them.
    pub has_rivals: bool,
}

impl States<'_> {
    pub fn pieces(&self, tokens: &[Token]) -> Vec<Piece> {
        let tokens = self.unwrapped(tokens);
        // Where the sets are in braces, other brackets hold remarks.
        let sets = tokens.iter().filter_map(|token| match token {
            Token::Group(bracket, inside) if *bracket == '{' || self.is_set(inside) => Some(*bracket),
            _ => None,
        });
        let bracket = sets.min_by_key(|&bracket| bracket != '{');
        let is_name = |at: usize| {
            let is_set = matches!(tokens[at], Token::Group('{', inside) if self.known_members(inside).is_some());
            !is_set
                && tokens.get(at + 1).is_some_and(|next| next.is_sign("=:"))
                && (!tokens[at].is_group() || tokens[at + 1].is_sign("="))
        };
        let piece = |(at, token): (usize, &&Token)| match token {
            _ if is_name(at) || (at > 0 && is_name(at - 1)) => Piece::Name,
            Token::Group(opening, inside) if Some(*opening) == bracket && (*opening == '{' || self.is_set(inside)) => {
                self.members(inside).map_or_else(Piece::BadSet, Piece::Set)
            }
            Token::Sign('{' | '}') => Piece::BadSet(Fault::UnclearBlocks),
            _ if token.is_sign(",.∪&") || token.is(&["and"]) => Piece::Comma,
            _ if token.is_sign("|/;") => Piece::Divider,
            _ if **token == Token::Arrow || token.is(INTO) => Piece::Into,
            _ => self.run_together(token).map_or(Piece::Word, Piece::States),
        };
        tokens.iter().enumerate().map(piece).filter(|piece| *piece != Piece::Set(Vec::new())).collect()
    }

    /// Without the brackets around a set of sets.
    fn unwrapped<'t>(&self, tokens: &'t [Token]) -> Vec<&'t Token> {
        let is_member = |token: &Token| token.is_group() || token.is_sign(",;") || self.run_together(token).is_some();
        let unwrap = |token: &'t Token| match token {
            Token::Group(bracket, inside)
                if inside.iter().any(Token::is_group) && (*bracket == '{' || inside.iter().all(is_member)) =>
            {
                inside.iter().collect()
            }
            _ => vec![token],
        };
        tokens.iter().flat_map(unwrap).collect()
    }

    /// Tells `(A, R)` from `(final)` and `(G is unreachable)`.
    fn is_set(&self, inside: &[Token]) -> bool {
        let is_list = inside.iter().skip(1).step_by(2).all(|token| token.is_sign(","));
        let may_be_dead = |token: &Token| token.is(DEAD_NAMES) || token.text().is_some_and(|name| name.len() <= 2);
        match inside {
            _ if self.known_members(inside).is_some() => !inside.is_empty(),
            [only] => self.given.added_dead.is_some() && may_be_dead(only),
            _ => is_list && inside.iter().any(|token| self.run_together(token).is_some()),
        }
    }

    pub fn body(&self, tokens: &[Token]) -> Result<Body, Fault> {
        let (tokens, symbol) = self.without_split_symbol(tokens);
        let pieces = self.pieces(tokens);
        let mut body = match self.without_brackets(&pieces) {
            Some(blocks) => {
                Body { listings: vec![Listing { blocks, ..Listing::default() }], is_unclear: true, has_rivals: false }
            }
            None => self.listings(&pieces)?,
        };
        for listing in &mut body.listings {
            listing.blocks.iter_mut().for_each(|block| block.sort_unstable());
            listing.blocks.sort();
        }
        if let [.., last] = &mut body.listings[..] {
            last.symbol = symbol;
        }
        Ok(body)
    }

    /// Takes `split on 1` off the end.
    fn without_split_symbol<'t>(&self, tokens: &'t [Token]) -> (&'t [Token], Option<SymbolId>) {
        match tokens.strip_suffix(&[Token::Sign('.')]).unwrap_or(tokens) {
            [rest @ .., split, on, symbol] if split.is(&["split"]) && on.is(&["on"]) => (rest, self.symbol(symbol)),
            _ => (tokens, None),
        }
    }

    pub fn symbol(&self, token: &Token) -> Option<SymbolId> {
        match token {
            Token::Sign(sign) => self.given.alphabet.id(&sign.to_string()),
            _ => self.given.alphabet.id(token.text()?),
        }
    }

    /// `A C | B D`, `AC, BD` or `{B,D}, A, C`
    fn without_brackets(&self, pieces: &[Piece]) -> Option<Blocks> {
        let end =
            pieces.iter().position(|piece| matches!(piece, Piece::Word | Piece::Name | Piece::Into | Piece::BadSet(_)));
        let pieces = &pieces[..end.unwrap_or(pieces.len())];
        let states = |piece: &Piece| match piece {
            Piece::Set(states) | Piece::States(states) => Some(states.clone()),
            _ => None,
        };
        let sets = pieces.iter().filter(|piece| matches!(piece, Piece::Set(_)));
        let sets: Blocks = sets.filter_map(states).collect();
        let mut blocks: Blocks = match sets.is_empty() && pieces.contains(&Piece::Divider) {
            true => pieces
                .split(|piece| *piece == Piece::Divider)
                .map(|block| block.iter().filter_map(states).flatten().collect())
                .collect(),
            false => pieces.iter().filter_map(states).collect(),
        };
        blocks.retain(|block| !block.is_empty());
        let lists_merges = end.is_none() && blocks.iter().all(|block| block.len() > 1);
        (blocks.len() > sets.len() && !self.are_all_in(&sets) && (self.are_all_in(&blocks) || lists_merges))
            .then_some(blocks)
    }

    fn listings(&self, pieces: &[Piece]) -> Result<Body, Fault> {
        let (mut body, mut current, mut gap_start) = (Body::default(), Listing::default(), 0);
        for (at, piece) in pieces.iter().enumerate() {
            let gap = &pieces[gap_start..at];
            let is_adjacent = gap.iter().all(is_separator);
            let set = match piece {
                Piece::Set(set) => set,
                Piece::BadSet(_) if !is_adjacent && self.are_all_in(&current.blocks) => break,
                Piece::BadSet(fault) => return Err(fault.clone()),
                _ => continue,
            };
            gap_start = at + 1;
            let next = pieces.get(at + 1);
            if !current.blocks.iter().flatten().any(|state| set.contains(state)) {
                current.blocks.push(set.clone());
            } else if let Some(source) = self.source(&current.blocks, gap, &pieces[at..]) {
                body.has_rivals |= !gap.contains(&Piece::Into);
                let before = std::mem::replace(&mut current, Listing { blocks: vec![set.clone()], ..source });
                body.listings.extend((before.split_of.is_some() || self.are_all_in(&before.blocks)).then_some(before));
            } else if next == Some(&Piece::Into) && current.blocks.contains(set) {
                // A block is named again, to be split in its turn.
            } else if is_adjacent && next.is_none_or(|next| is_separator(next) || matches!(next, Piece::Set(_))) {
                current.blocks.push(set.clone());
            } else {
                body.is_unclear = true;
                body.has_rivals |= adjacent_sets(&pieces[at..]).len() > 1 || next.is_none();
                break;
            }
        }
        body.listings.extend((!current.blocks.is_empty()).then_some(current));
        Ok(body)
    }

    /// If the sets that `ahead` begins with take the place of `blocks` or of one of them: a listing for them.
    fn source(&self, blocks: &Blocks, gap: &[Piece], ahead: &[Piece]) -> Option<Listing> {
        let run = adjacent_sets(ahead);
        // In "B -> {E,F}" the arrow is a move.
        let says_into = gap.last() == Some(&Piece::Into)
            && !matches!(gap, [.., Piece::Comma | Piece::Word, Piece::States(_), _] | [Piece::States(_), _])
            || gap.first() == Some(&Piece::Into);
        if says_into && self.are_all_in(&run) {
            return Some(Listing::default());
        }
        let is_inside = |set: &[StateId], block: &[StateId]| set.iter().all(|state| block.contains(state));
        let block = blocks.iter().find(|block| run[0].len() < block.len() && is_inside(&run[0], block))?;
        let is_covered = is_inside(block, &run.concat()) && !gap.iter().all(is_separator);
        (says_into || is_covered).then(|| Listing { split_of: Some(block.clone()), ..Listing::default() })
    }
}

pub fn is_separator(piece: &Piece) -> bool {
    matches!(piece, Piece::Comma | Piece::Divider | Piece::Name)
}

/// The sets that `pieces` begin with, up to the first word.
pub fn adjacent_sets(pieces: &[Piece]) -> Blocks {
    let set = |piece: &Piece| if let Piece::Set(set) = piece { Some(set.clone()) } else { None };
    pieces.iter().filter(|piece| !is_separator(piece)).map_while(set).collect()
}
