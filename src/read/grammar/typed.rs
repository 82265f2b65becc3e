//! Makes rules of typed rows. Each part of an EBNF rule becomes a variable of its own.

use std::iter::Peekable;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::names::Names;
use super::rows::Rows;
use super::signs::{Signs, Token};
use super::spelled::{Name, Spelled, too_large, unrestricted};
use crate::automata::alphabet::Alphabet;
use crate::context_free::grammar::Grammar;
use crate::limits::Limits;
use crate::read::note::Refusal;
use crate::read::syntax::lists;
use crate::read::understood::Understood;
use crate::wording::quoted;

const BYTES_PER_RULE: usize = 100;

type Alternatives = Vec<Vec<Name>>;
type Tokens<'t> = Peekable<std::vec::IntoIter<Token<'t>>>;

/// The less likely side of each thing that a notation leaves open.
#[derive(Clone, Copy, Default)]
struct Contrary {
    signs: bool,
    names: bool,
}

struct Reader<'a> {
    alphabet: Option<&'a Alphabet>,
    names: Names<'a>,
    /// Spaces stand between its symbols, which may be words.
    is_spaced: bool,
    has_long_names: bool,
    spelled: Spelled,
    helpers: Vec<(Name, Vec<Name>, u32)>,
    made: FxHashSet<String>,
    is_ambiguous: bool,
    line: u32,
    limits: &'a Limits,
}

pub fn read(rows: &Rows, known: Option<&Arc<Alphabet>>, limits: &Limits) -> Result<Understood<Grammar>, Refusal> {
    if rows.rows.iter().map(|row| row.right.len() + 1).sum::<usize>() > limits.rules.saturating_mul(BYTES_PER_RULE) {
        return Err(too_large(limits));
    }
    let declared = rows.terminals.as_ref().map(|symbols| Arc::new(Alphabet::new(symbols)));
    let known = known.or(declared.as_ref());
    let by = |contrary| {
        let (spelled, is_ambiguous) = spelled(rows, known.map(|known| &**known), contrary, limits)?;
        Ok::<_, Refusal>((spelled.finished(known, limits)?, is_ambiguous))
    };
    let (mut understood, is_ambiguous) = by(Contrary::default())?;
    let is_terminal_too =
        |c: char| "()[]{}*+?".contains(c) && known.is_some_and(|known| known.contains(&c.to_string()));
    let has_signs = rows.rows.iter().any(|row| row.right.contains(is_terminal_too));
    let others = [
        (
            has_signs,
            Contrary { signs: true, names: false },
            "if its brackets and stars were read the other way, as terminals or as EBNF",
        ),
        (
            is_ambiguous,
            Contrary { signs: false, names: true },
            "if a name such as S1 were read as a variable and a terminal, or the other way round",
        ),
    ];
    for (_, contrary, condition) in others.into_iter().filter(|(applies, ..)| *applies) {
        understood.others.extend(by(contrary).ok().map(|(other, _)| (condition.into(), other.value)));
    }
    Ok(understood)
}

fn spelled(
    rows: &Rows,
    alphabet: Option<&Alphabet>,
    contrary: Contrary,
    limits: &Limits,
) -> Result<(Spelled, bool), Refusal> {
    let (signs, lefts) = (Signs::of(rows, alphabet, contrary.signs), || rows.rows.iter().map(|row| &*row.left));
    let tokens: Vec<_> = rows.rows.iter().map(|row| signs.tokens(&row.right)).collect();
    let is_symbol = |token: &Token| !matches!(token, Token::Sign(_));
    // A new start variable such as S0 stands on no right side, so `0S0` has none.
    let reluctant = if contrary.names {
        lefts().chain([""]).take(200).map(str::to_owned).collect()
    } else {
        vec![rows.rows[0].left.clone()]
    };
    let mut reader = Reader {
        alphabet,
        names: Names::new(lefts(), alphabet).with_reluctant(reluctant),
        is_spaced: tokens.iter().any(|tokens| {
            tokens.windows(2).any(|pair| pair.iter().all(is_symbol)) || tokens.contains(&Token::Sign('('))
        }),
        has_long_names: lefts()
            .any(|name| name.chars().filter(|c| c.is_alphabetic()).count() > 1 && !name.contains('_')),
        spelled: Spelled {
            notes: rows.notes.clone(),
            start: start(rows, &tokens).map(Into::into),
            ..Spelled::default()
        },
        helpers: Vec::new(),
        made: FxHashSet::default(),
        is_ambiguous: false,
        line: 0,
        limits,
    };
    check_left_sides(rows, &tokens, alphabet)?;
    for (row, tokens) in rows.rows.iter().zip(tokens) {
        reader.line = row.line;
        let alternatives = match rows.is_literal {
            true => vec![
                row.right
                    .split_inclusive(|_| true)
                    .filter(|c| *c != "ε")
                    .map(|c| reader.names.get(c).cloned().unwrap_or(Name::Terminal(c.into())))
                    .collect(),
            ],
            false => reader.alternatives(&mut with_ranges(tokens).into_iter().peekable(), None, 0)?,
        };
        reader
            .spelled
            .rules
            .extend(alternatives.into_iter().map(|right| (Name::Variable(row.left.as_str().into()), right, row.line)));
        if let Some(sign) =
            row.right.trim_end_matches(',').chars().find(|&c| signs.bars.contains(c)).filter(|_| !rows.is_literal)
        {
            reader
                .spelled
                .notes
                .guess(row.line, format!("\"{sign}\" is not in the alphabet, so it was read as \"or\""));
        }
    }
    reader.spelled.rules.append(&mut reader.helpers);
    Ok((reader.spelled, reader.is_ambiguous))
}

/// Rules may be listed from the bottom up, and then nothing uses S.
fn start<'r>(rows: &'r Rows, tokens: &[Vec<Token>]) -> Option<&'r str> {
    let uses_s = |(row, tokens): (&super::rows::Row, &Vec<Token>)| {
        row.left != "S" && tokens.iter().any(|token| matches!(token, Token::Run(run) if run.contains('S')))
    };
    let is_top = rows.rows.iter().any(|row| row.left == "S") && !rows.rows.iter().zip(tokens).any(uses_s);
    rows.start.as_deref().or(is_top.then_some("S"))
}

/// `aB -> ab` and `CB -> BC` rewrite several symbols, while `Xa -> a` and `A1 -> a` have long names.
fn check_left_sides(rows: &Rows, tokens: &[Vec<Token>], alphabet: Option<&Alphabet>) -> Result<(), Refusal> {
    let spaced: FxHashSet<_> = tokens
        .iter()
        .flat_map(|tokens| tokens.split(|token| *token == Token::Sign('|')))
        .filter(|run| run.len() > 1)
        .flatten()
        .filter_map(|token| if let Token::Run(run) = token { Some(*run) } else { None })
        .collect();
    let short: FxHashSet<_> = rows.rows.iter().filter_map(|row| row.left.parse::<char>().ok()).collect();
    let is_terminal = |c: char| alphabet.map_or("abc01".contains(c), |alphabet| alphabet.contains(&c.to_string()));
    let rewrites_several = |left: &str| {
        let is_short = left.chars().count() < 4
            && left.chars().all(|c| c.is_uppercase() || is_terminal(c))
            && !spaced.contains(left);
        let has_context = left.starts_with(is_terminal) && left.contains(char::is_uppercase);
        let swaps = left.chars().count() > 1
            && left.chars().all(char::is_uppercase)
            && (left.chars().all(|c| short.contains(&c))
                || rows.rows.iter().take(200).any(|row| row.left == left && row.right.chars().rev().eq(left.chars())));
        left.contains(' ') && !left.starts_with(['<', '[']) && !left.contains("_{")
            || is_short && (has_context || swaps)
    };
    rows.rows
        .iter()
        .find(|row| rewrites_several(&row.left))
        .map_or(Ok(()), |row| Err(unrestricted(&row.left, row.line)))
}

/// `0 | 1 | … | 9` and `[a-z]` written out.
fn with_ranges(tokens: Vec<Token>) -> Vec<Token> {
    const ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    let between = |first: &str, last: &str| {
        let run = lists::with_ranges(vec![first, "…", last]);
        let letter = |text: &String| {
            ORDER.find(&**text).filter(|_| text.len() == 1).map(|at| [Token::Quoted(&ORDER[at..=at]), Token::Sign('|')])
        };
        run.iter().map(letter).collect::<Option<Vec<_>>>().map(|pairs| pairs.concat()[..2 * run.len() - 1].to_vec())
    };
    let mut all = Vec::new();
    for token in tokens {
        all.push(token);
        let (length, written) = match all[..] {
            [
                ..,
                Token::Run(first) | Token::Quoted(first),
                Token::Sign('|'),
                Token::Run("…" | "..."),
                Token::Sign('|'),
                Token::Run(last) | Token::Quoted(last),
            ] => (5, between(first, last)),
            [.., Token::Sign('['), Token::Run(run), Token::Sign(']')] if run.len() == 3 => (
                3,
                run.split_once('-')
                    .and_then(|(first, last)| between(first, last))
                    .map(|inside| [&[Token::Sign('(')], &inside[..], &[Token::Sign(')')]].concat()),
            ),
            _ => continue,
        };
        written.into_iter().for_each(|written| _ = all.splice(all.len() - length.., written));
    }
    all
}

impl Reader<'_> {
    fn alternatives(
        &mut self,
        tokens: &mut Tokens,
        closing: Option<char>,
        depth: usize,
    ) -> Result<Alternatives, Refusal> {
        if depth > self.limits.nesting {
            return Err(Refusal::too_deep(self.line, self.limits.nesting));
        }
        let mut all = vec![Vec::new()];
        loop {
            let mut names = match tokens.next() {
                None if closing.is_none() => return Ok(all),
                Some(Token::Sign(sign)) if Some(sign) == closing => return Ok(all),
                Some(Token::Sign('|')) => {
                    all.push(Vec::new());
                    continue;
                }
                Some(Token::Sign(opening @ ('(' | '[' | '{'))) => {
                    let (closing, repeat) = if opening == '(' {
                        (')', None)
                    } else if opening == '[' {
                        (']', Some('?'))
                    } else {
                        ('}', Some('*'))
                    };
                    let inside = self.alternatives(tokens, Some(closing), depth + 1)?;
                    let repeat = repeat.or_else(|| next_repeat(tokens));
                    self.helper(inside, repeat)
                }
                Some(Token::Run("or")) if self.alphabet.is_some() && self.names.cut("or").is_none() => {
                    all.push(Vec::new());
                    continue;
                }
                Some(Token::Run(run)) => self.run(run),
                Some(Token::Quoted(text)) => self.terminals(text),
                Some(Token::Sign(sign)) => return Err(self.misplaced(&format!("\"{sign}\" has nothing to apply to"))),
                None => return Err(self.misplaced("a bracket is not closed")),
            };
            for _ in 0..self.limits.nesting {
                let Some(repeat) = next_repeat(tokens) else { break };
                let last = Vec::from_iter(names.pop());
                names.extend(self.helper(vec![last], Some(repeat)));
            }
            all.last_mut().into_iter().for_each(|last| last.append(&mut names));
        }
    }

    fn misplaced(&self, cause: &str) -> Refusal {
        Refusal::fault(
            self.line,
            format!("{cause}; if the sign is a terminal, it must be in the alphabet, and in quotes where others are"),
        )
    }

    /// Repeats recur to the right, so that they add no ambiguity of their own.
    fn helper(&mut self, inside: Alternatives, repeat: Option<char>) -> Vec<Name> {
        if let ([only], None) = (&inside[..], repeat) {
            return only.clone();
        }
        let shown = |name: &Name| match name {
            Name::Terminal(text)
                if !text.chars().all(char::is_alphanumeric)
                    || self.names.get(text).is_some_and(|known| known != name) =>
            {
                format!("'{text}'")
            }
            _ => name.text().into(),
        };
        let spelled = |names: &Vec<Name>| {
            if names.is_empty() { "ε".into() } else { names.iter().map(shown).collect::<Vec<_>>().join(" ") }
        };
        let text = inside.iter().map(spelled).collect::<Vec<_>>().join(" | ");
        let text = if inside.len() == 1 && inside[0].len() == 1 { text } else { format!("({text})") }
            + &String::from_iter(repeat);
        let own = Name::Helper(text.as_str().into());
        if self.made.insert(text) {
            let again = inside
                .iter()
                .filter(|_| matches!(repeat, Some('*' | '+')))
                .map(|names| [&names[..], std::slice::from_ref(&own)].concat());
            let once = inside.iter().filter(|_| repeat != Some('*')).cloned();
            let rights = again.chain(once).chain(matches!(repeat, Some('*' | '?')).then(Vec::new));
            self.helpers.extend(rights.map(|right| (own.clone(), right, self.line)));
        }
        vec![own]
    }

    /// Without an alphabet: `id`, `NUM` or `=>`, but not `ab` or `01`.
    fn is_long_terminal(&self, text: &str) -> bool {
        let is_word = text.chars().all(|c| c.is_alphabetic() || c == '_') && text.contains(|c| !"abcdexyz".contains(c));
        let is_operator = text.chars().all(|c| "=<>!&:-".contains(c));
        self.alphabet.is_none() && self.is_spaced && text.chars().count() > 1 && (is_word || is_operator)
    }

    fn terminals(&mut self, text: &str) -> Vec<Name> {
        let known = self.alphabet.and_then(|alphabet| {
            Some(alphabet.split(text)?.into_iter().map(|symbol| Name::Terminal(alphabet.text(symbol).into())).collect())
        });
        known.unwrap_or_else(|| match text {
            "ε" | "λ" => Vec::new(),
            _ if self.is_long_terminal(text) => vec![Name::Terminal(text.into())],
            _ => text.split_inclusive(|_| true).map(|c| Name::Terminal(c.into())).collect(),
        })
    }

    fn run(&mut self, run: &str) -> Vec<Name> {
        if let Some(is_guess) = self.names.is_empty(run) {
            is_guess
                .then(|| self.spelled.notes.guess(self.line, format!("{} was read as the empty word", quoted(run))));
            return Vec::new();
        }
        let cut = self.names.cut(run);
        let has_variable =
            cut.as_ref().is_some_and(|cut| cut.names.iter().any(|name| matches!(name, Name::Variable(_))));
        let is_compact = has_variable && (!self.has_long_names || cut.as_ref().is_some_and(|cut| cut.names.len() == 1));
        match cut {
            _ if !is_compact && self.is_long_terminal(run) => vec![Name::Terminal(run.into())],
            Some(cut) => {
                if cut.is_ambiguous {
                    let parts: Vec<_> = cut.names.iter().map(Name::text).collect();
                    self.spelled.notes.guess(
                        self.line,
                        format!("{} was read as {}; put spaces between symbols", quoted(run), quoted(&parts.join(" "))),
                    );
                }
                self.is_ambiguous |= cut.is_ambiguous;
                cut.names
            }
            None if self.has_long_names && run.len() > 1 && run.chars().all(|c| c.is_alphanumeric() || c == '_') => {
                vec![Name::Variable(run.into())]
            }
            None => self.names.cut_freely(run),
        }
    }
}

fn next_repeat(tokens: &mut Tokens) -> Option<char> {
    let Token::Sign(sign) = tokens.next_if(|token| matches!(token, Token::Sign('*' | '+' | '?')))? else { return None };
    Some(sign)
}
