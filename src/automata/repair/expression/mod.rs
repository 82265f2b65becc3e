//! The fewest edits to an expression as its author wrote it.

mod changes;
mod distance;
pub mod matching;
mod search;
pub mod tokens;
mod trial;

use self::changes::Stock;
use self::search::{Search, Splices};
use self::tokens::{PLUS, STAR, Sets, Shape, Token};
use self::trial::Trial;
use crate::automata::expression::{Plus, Syntax, Tree};
use crate::automata::minimal::MinimalDfa;
use crate::automata::{Budget, SymbolId};

/// Matching recurses once for each bracket and repeat.
const MOST_TOKENS: usize = 1000;
const MOST_PIECES: usize = 24;
const LARGEST_PIECE: usize = 12;

/// One edit.
pub struct Step {
    pub splices: Splices,
    /// More than one for a larger piece.
    pub cost: usize,
}

pub struct Mending {
    /// Each works on the result of those before it. There are none if no repair was found.
    pub steps: Vec<Step>,
    /// In the expression once the steps are made. A class or a name counts as one.
    pub symbols: usize,
    /// It is proven that no repair costs less.
    pub at_least: usize,
    /// With more work allowed, a cheaper one might have been found.
    pub is_cut_short: bool,
}

/// Repairs a wrong expression. `model` is a right one, if one is known.
pub fn repair_expression(
    tokens: &[Token],
    syntax: Syntax,
    sets: &mut Sets,
    reference: &MinimalDfa,
    model: Option<&Tree>,
    work: usize,
) -> Mending {
    let symbols = |tokens: &[Token]| tokens.iter().filter(|token| token.is_leaf()).count();
    if tokens.len() > MOST_TOKENS {
        return Mending { steps: Vec::new(), symbols: symbols(tokens), at_least: 1, is_cut_short: true };
    }
    let model = model.filter(|model| model.definitions.is_empty()).and_then(|model| sets.tokens(model));
    let model: Vec<_> = model.into_iter().flatten().map(|(token, _)| token).take(MOST_TOKENS).collect();
    let has_plus = matches!(syntax, Syntax::Text(Plus::Repeat)) || tokens.contains(&PLUS) || model.contains(&PLUS);
    let repeats = [STAR].into_iter().chain((has_plus && syntax != Syntax::Jflap).then_some(PLUS)).collect();
    let stock = Stock::new(tokens, &model, reference, sets, repeats);
    let mut pieces = any_symbol(tokens, sets);
    let mut trial = Trial::new(sets, reference, Budget::new(work));
    let missed = trial.wrong_word(tokens).ok().flatten().filter(|word| reference.accepts(word));
    let missed = missed.map(|word| word.iter().map(|symbol| Token::Symbols(symbol.index() as u32)).collect());
    for piece in missed.into_iter().chain(parts_of(&model)).chain(parts_of(tokens)) {
        let cost = piece.iter().filter(|token| token.is_leaf() || token.is_repeat()).count();
        let is_spelled = syntax != Syntax::Jflap || piece.iter().all(|token| !token.is_repeat() || *token == STAR);
        if is_spelled
            && (2..=LARGEST_PIECE).contains(&cost)
            && pieces.len() < MOST_PIECES
            && pieces.iter().all(|(known, _)| *known != piece)
        {
            pieces.push((piece, cost));
        }
    }
    let mut search = Search::new(trial, &stock, &pieces, work);
    search.run(tokens, &model);
    let mut steps = Vec::new();
    let mut candidate = search.best.as_deref();
    while let Some((child, (parent, splices))) = candidate.and_then(|child| Some((child, child.made_from.as_ref()?))) {
        steps.insert(0, Step { splices: splices.clone(), cost: child.cost - parent.cost });
        candidate = Some(parent);
    }
    let is_proven = search.best.as_ref().is_some_and(|best| best.cost <= search.at_least);
    Mending {
        steps,
        symbols: symbols(search.best.as_ref().map_or(tokens, |best| &best.tokens)),
        at_least: search.at_least,
        is_cut_short: search.is_cut_short && !is_proven,
    }
}

/// "Any symbol" and "any word", which cost no more than two edits over any alphabet.
fn any_symbol(tokens: &[Token], sets: &mut Sets) -> Vec<(Vec<Token>, usize)> {
    let class = sets.token(SymbolId::all(sets.known));
    let any = match tokens.contains(&class) || sets.known < 2 {
        true => vec![class],
        false => {
            let each = (0..sets.known as u32).flat_map(|symbol| [Token::Or, Token::Symbols(symbol)]).skip(1);
            [Token::Open].into_iter().chain(each).chain([Token::Close]).collect()
        }
    };
    vec![(any.clone(), any.len().min(2)), ([&any[..], &[STAR]].concat(), 2)]
}

/// Each alternative and each factor.
fn parts_of(tokens: &[Token]) -> Vec<Vec<Token>> {
    let mut shape = Shape::default();
    if !shape.read(tokens) {
        return Vec::new();
    }
    let alternatives: Vec<_> = shape.groups(tokens).flat_map(|start| shape.alternatives(tokens, start)).collect();
    let whole = alternatives.iter().map(|bounds| &tokens[bounds[0]..bounds[bounds.len() - 1]]);
    let factors = alternatives.iter().flat_map(|bounds| bounds.windows(2)).map(|factor| &tokens[factor[0]..factor[1]]);
    whole.chain(factors).filter(|part| part.len() <= 3 * LARGEST_PIECE).map(<[Token]>::to_vec).collect()
}
