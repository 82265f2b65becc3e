//! A hint on an expression underlines a place and does not give the fix.

use std::ops::Range;

use super::findings::Findings;
use super::matched::matched;
use super::mend::Mended;
use crate::automata::expression::Expression;
use crate::automata::product::Side;
use crate::automata::repair::expression::tokens::{Shape, Token};
use crate::wording::{self, quoted};

/// A longer repair rewrites the expression, so where it happens to begin says little.
const NEAR: usize = 3;

/// The bytes to underline, and the hint.
pub fn hint(findings: &Findings, expression: &Expression) -> Option<(Range<usize>, String)> {
    let mended = findings.mended.as_ref()?;
    let named = |span: &Range<usize>| {
        let column = expression.text[..span.start].rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        format!("{} (character {column})", quoted(expression.text[span.clone()].trim()))
    };
    if (1..=NEAR).contains(&mended.mending.steps.len()) {
        let (span, opening) = first_edit(mended);
        let ending = match (mended.mending.steps.len(), mended.cost()) {
            (_, Some(1)) => " One change is enough.",
            (1, _) => " The rest can stay as it is.",
            _ => " It takes more than this one change.",
        };
        let text = format!("Hint: {opening} {}.{ending}", named(&span));
        return Some((span, text));
    }
    let found = findings.counterexamples.first()?;
    let (matched, word) =
        (matched(expression, findings.known_symbols, found)?, wording::word(&expression.alphabet.spell(&found.word)));
    let is_whole = matched.alternative == expression.tree.root.span;
    let (span, text) = match (found.accepted_by, matched.stop) {
        (Side::Submission, _) if !is_whole => (matched.alternative, format!("wrongly matches {word}")),
        (Side::Reference, Some(stop)) if is_whole => (stop, format!("is where {word} stops matching")),
        _ => return None,
    };
    Some((span.clone(), format!("Hint: {} {text}. A few small changes may not be enough.", named(&span))))
}

fn first_edit(mended: &Mended) -> (Range<usize>, &'static str) {
    let (splices, tokens) =
        (&mended.mending.steps[0].splices, Vec::from_iter(mended.tokens.iter().map(|(token, _)| *token)));
    let mut shape = Shape::default();
    shape.read(&tokens);
    let (start, (last, removed, _)) = (splices[0].0, &splices[splices.len() - 1]);
    let alternatives = || shape.groups(&tokens).map(|group| shape.alternatives(&tokens, group));
    let factors =
        || alternatives().flatten().flat_map(|bounds| Vec::from_iter(bounds.windows(2).map(|pair| pair[0]..pair[1])));
    let is_of_brackets = splices.iter().all(|(at, removed, inserted)| {
        [&tokens[*at..at + removed], inserted]
            .iter()
            .all(|tokens| tokens.len() < 2 && tokens.iter().all(|token| token.is_bracket()))
    });
    let only_adds = splices.len() > 1 && splices.iter().all(|(_, removed, _)| *removed == 0);
    let (marked, opening) = match &splices[0].2[..] {
        [Token::Open] if only_adds && matches!(splices[1].2[..], [Token::Close, Token::Repeat(_)]) => {
            (start..*last, "think about what can repeat in")
        }
        [Token::Open]
            if only_adds
                && splices[1].2[0] == Token::Or
                && splices.iter().any(|(.., new)| new.iter().any(|token| token.is_leaf())) =>
        {
            (start..*last, "an alternative is missing beside")
        }
        _ if last + removed > start && is_of_brackets => (start..last + removed, "check the grouping of"),
        _ if last + removed > start => (start..last + removed, "look again at"),
        [Token::Or] if splices.len() == 1 => (start - 1..start + 1, "look again at"),
        [Token::Or, ..] => {
            let group = alternatives().find(|group| group.iter().flatten().max() == Some(&start));
            (group.map_or(0, |group| group[0][0])..start, "an alternative is missing from")
        }
        _ if start == 0 || !tokens[start - 1].ends_factor() => {
            (start..shape.factor_end(&tokens, start), "something is missing before")
        }
        _ => (factors().find(|factor| factor.end == start).unwrap_or(start - 1..start), "something is missing after"),
    };
    // A lone sign is easier to find with the part that it belongs to.
    let whole = factors().find(|factor| factor.end == marked.end && tokens[marked.start].is_repeat());
    let holds_it = |factor: &Range<usize>| factor.start < marked.start && marked.end <= factor.end;
    let around = factors().filter(holds_it).min_by_key(Range::len).filter(|_| tokens[marked.start] == Token::Close);
    let marked = whole.or(around).unwrap_or(marked);
    (mended.tokens[marked.start].1.start..mended.tokens[marked.end - 1].1.end, opening)
}
