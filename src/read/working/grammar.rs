//! Tells what a line of a working is by how it begins. No state is looked up here.
//!
//! docs/minimization.md has the same grammar; keep the two in step.
//!
//! ```text
//! line    = step | marks | classes | remark
//! step    = label { ("=" | ":") label } [ "=" | ":" ] body
//! label   = ("P" | "π" | "E" | "≡" | "Round" | "Step" | …) number | number "-equivalence" | "k =" number
//!         | "Initial partition"
//! marks   = [ words ] "mark" pairs | pairs [ "is" | "are" ] "marked"
//! classes = ("Classes" | "Answer" | "Result" | "Groups" | …) (":" | "=" | "are") body
//! ```

use super::tokens::{Token, mention};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Series {
    Partitions,
    PairSets,
}

pub struct Label {
    pub text: String,
    pub series: Series,
    /// `Step 2` may number any part of the work, where `P2` names a partition.
    pub is_vague: bool,
    /// As in `P3 = P2`, so no sets are to follow.
    pub is_repeat: bool,
}

pub enum Line<'t> {
    Step(Label, &'t [Token]),
    /// The pairs, and whatever follows them.
    Marks(&'t [Token]),
    /// With `is_final` the heading says "classes" or "answer"; otherwise only "groups" or the like.
    Classes {
        is_final: bool,
        body: &'t [Token],
    },
    Remark,
}

/// In the heading above a final DFA.
pub const DFA_WORDS: &[&str] = &["dfa", "automaton", "answer", "result"];
pub const DENIALS: &[&str] =
    &["not", "no", "never", "cannot", "don't", "can't", "doesn't", "isn't", "aren't", "won't", "nor", "if"];

const PARTITION_NAMES: &[&str] = &["p", "π", "pi", "partition"];
const STEP_NAMES: &[&str] = &["round", "step", "iteration", "pass", "stage", "level"];
const EQUIVALENCE: &[&str] = &["equivalence", "equivalent", "equiv"];
const FINAL_WORDS: &[&str] = &["classes", "answer", "result", "final", "merged", "merges", "equivalent", "unmarked"];
const GROUP_WORDS: &[&str] = &["classes", "answer", "result", "partition", "groups", "blocks", "merged", "merges"];
const FILLERS: &[&str] = &[
    "the",
    "final",
    "equivalence",
    "state",
    "states",
    "minimal",
    "minimized",
    "minimised",
    "reduced",
    "my",
    "so",
    "new",
    "pairs",
    "of",
    "thus",
    "hence",
    "therefore",
];

pub fn line(tokens: &[Token]) -> Line<'_> {
    let tokens = skip(tokens, |token| token.is_sign("|"));
    match step(tokens) {
        Some((label, body)) if body.first().is_some_and(Token::is_group) && marked_pairs(body).is_none() => {
            Line::Step(label, body)
        }
        Some((label, body)) => match line(body) {
            inner @ (Line::Marks(_) | Line::Classes { is_final: true, .. }) if label.is_vague => inner,
            _ => Line::Step(label, body),
        },
        None => marks(tokens).map(Line::Marks).or_else(|| classes(tokens)).unwrap_or(Line::Remark),
    }
}

pub fn skip(tokens: &[Token], is_skipped: impl Fn(&Token) -> bool) -> &[Token] {
    &tokens[tokens.iter().take_while(|token| is_skipped(token)).count()..]
}

/// The label that says most, and what follows all of them.
fn step(tokens: &[Token]) -> Option<(Label, &[Token])> {
    let (mut best, mut body) = (None::<Label>, tokens);
    while let Some((label, rest)) = label(body) {
        body = match rest {
            [Token::Group('(', _), sign, rest @ ..] if sign.is_sign(":=") => rest,
            [sign, rest @ ..] if sign.is_sign(":=") => rest,
            [sign, Token::Group('{', _), ..] if best.is_none() && (sign.is_sign("|.,-–—") || *sign == Token::Arrow) => {
                &rest[1..]
            }
            [] | [Token::Group(..), ..] => rest,
            // "P3 = P2, so we stop" ends in a label, but "E1 = E0 - {…}" has one in its body.
            [sign, ..] if best.is_some() && sign.is_sign(",.") => &[],
            _ => break,
        };
        match &mut best {
            Some(best) if !best.is_vague => best.is_repeat = body.is_empty(),
            _ => best = Some(label),
        }
    }
    Some((best?, body))
}

/// The label that `tokens` begin with, and what follows it.
pub fn label(tokens: &[Token]) -> Option<(Label, &[Token])> {
    let partition = |text: String, is_vague| Label { text, series: Series::Partitions, is_vague, is_repeat: false };
    let nouns = |rest| skip(rest, |token| token.is(&["partition", "classes", "groups", "states", "split"]));
    match tokens {
        [first, rest @ ..] if first.is(&["initial", "initially"]) && !rest.first()?.is(&["states"]) => {
            Some((partition("The initial partition".into(), true), nouns(rest)))
        }
        [number, Token::Sign('-'), word, rest @ ..] | [number, word, rest @ ..]
            if number.is_number() && word.is(EQUIVALENCE) =>
        {
            Some((partition(format!("{}-equivalence", number.text()?), false), nouns(rest)))
        }
        [k, Token::Sign('='), number, rest @ ..] if k.is(&["k"]) && number.is_number() => {
            Some((partition(format!("Round {}", number.text()?), true), rest))
        }
        [Token::Sign('≡'), Token::Word(number), rest @ ..] if number.trim_matches('_').parse::<u8>().is_ok() => {
            Some((partition(format!("≡{}", number.trim_matches('_')), false), rest))
        }
        [Token::Word(word), rest @ ..] => {
            let word = word.trim_matches('_');
            let name = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
            let (number, rest) = match rest {
                _ if name.len() < word.len() => (word[name.len()..].trim_matches('_'), rest),
                [number, rest @ ..] if number.is_number() => (number.text()?, rest),
                [Token::Group(_, inside), rest @ ..] if inside.len() == 1 && inside[0].is_number() => {
                    (inside[0].text()?, rest)
                }
                _ => return None,
            };
            let is = |names: &[&str]| names.contains(&&*name.to_lowercase());
            let text = format!("{name}{}{number}", if name.chars().count() > 2 { " " } else { "" });
            let label = match () {
                () if is(&["e"]) => Label { text, series: Series::PairSets, is_vague: false, is_repeat: false },
                () if is(PARTITION_NAMES) || is(STEP_NAMES) => partition(text, is(STEP_NAMES)),
                () => return None,
            };
            Some((label, rest))
        }
        _ => None,
    }
}

/// `x`, `X2` or `×`
pub fn is_cross(text: &str) -> bool {
    text.strip_prefix(['x', 'X', '×', '✗', '✘', '❌']).is_some_and(|rest| !rest.contains(char::is_alphabetic))
}

pub fn is_cross_token(token: &Token) -> bool {
    match token {
        Token::Word(word) => is_cross(word),
        Token::Sign(sign) => is_cross(sign.encode_utf8(&mut [0; 4])),
        _ => false,
    }
}

fn marks(tokens: &[Token]) -> Option<&[Token]> {
    const BETWEEN: &[&str] = &["the", "pair", "pairs", "off", "out", "in", "round", "pass", "step"];
    // "So mark (A,B)" makes a mark. "It leads to the marked (A,B)" and "unable to mark (B,D)" only speak of one.
    const LEADS: &[&str] = &[
        "then",
        "so",
        "we",
        "i",
        "and",
        "also",
        "now",
        "next",
        "first",
        "finally",
        "hence",
        "newly",
        "thus",
        "therefore",
        "must",
        "will",
        "can",
    ];
    if tokens.iter().any(|token| token.is_sign("?")) {
        return None;
    }
    let ordered = (0..tokens.len().min(100)).find_map(|at| {
        let is_lead = match &tokens[..at] {
            [.., need, to] if to.is(&["to"]) => need.is(&["need", "have"]),
            [.., before] => before.is(LEADS) || before.text().is_none(),
            [] => true,
        };
        let is_verb = is_lead && tokens[at].is(&["mark", "cross", "marked", "marks", "crossed", "distinguishable"]);
        let pairs = skip(&tokens[at + 1..], |token| token.is(BETWEEN) || token.is_number() || token.is_sign(":"));
        let is_heading = at == 0 && tokens.last()?.is_sign(":");
        (is_verb && pairs.first().map_or(is_heading, Token::is_group) && !mention(&tokens[..at], DENIALS))
            .then_some(pairs)
    });
    ordered.or_else(|| marked_pairs(tokens))
}

/// `(A,B) (A,D) are marked` or `(A,B): x1`
fn marked_pairs(tokens: &[Token]) -> Option<&[Token]> {
    let after = skip(tokens, |token| token.is_group() || token.is_sign(",") || token.is(&["and"]));
    let verb = skip(after, |token| token.is_sign(":=") || token.is(&["is", "are", "gets", "get"]));
    let is_name = verb.get(1).is_some_and(|next| next.is_sign("=:"));
    let is_verb = verb.first()?.is(&["marked", "mark", "crossed"]) || (is_cross_token(&verb[0]) && !is_name);
    (tokens[0].is_group() && is_verb).then_some(tokens)
}

fn classes(tokens: &[Token]) -> Option<Line<'_>> {
    let end = tokens.iter().position(|token| token.is_sign(":=") || token.is(&["are", "is"]));
    let (head, body) = end.map_or((tokens, &[][..]), |end| (&tokens[..end], &tokens[end + 1..]));
    let is_of_pairs = is_heading(head, &["equivalent", "unmarked"]);
    (is_heading(head, GROUP_WORDS) || is_of_pairs)
        .then(|| Line::Classes { is_final: mention(head, FINAL_WORDS), body: skip(body, |token| token.is_sign(":")) })
}

/// Whether the tokens are some of `words` and nothing else of weight, as in "The final classes".
pub fn is_heading(tokens: &[Token], words: &[&str]) -> bool {
    let is_light = |token: &Token| token.is(words) || token.is(FILLERS) || matches!(token, Token::Sign(_));
    tokens.iter().any(|token| token.is(words)) && tokens.iter().all(is_light)
}
