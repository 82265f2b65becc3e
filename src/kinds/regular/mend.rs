//! Makes a repair's edits in the text of an expression, in its author's own notation.

use std::ops::Range;

use crate::automata::description::Description;
use crate::automata::expression::{Expression, Plus, Syntax};
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::Nfa;
use crate::automata::repair::expression::tokens::{ANY, Placed, Sets, Token};
use crate::automata::repair::expression::{Mending, Step, repair_expression};
use crate::automata::{Budget, SymbolId};
use crate::judge::evidence::Edit;
use crate::limits::Limits;
use crate::read::syntax::expression::{DOTS, parse, without_comments};

use super::key::Reference;

pub struct Mended {
    pub mending: Mending,
    /// Of the expression as it was handed in.
    pub tokens: Placed,
    /// How often "no words" stands in a row with other parts, which can then match nothing.
    pub dead_ends: usize,
    /// The edits to the text, and what they make of it. `None` if no repair was found, or none could be spelled.
    pub written: Option<(Vec<Edit>, String)>,
}

impl Mended {
    pub fn find(expression: &Expression, reference: &Reference, limits: &Limits) -> Option<Self> {
        let (alphabet, language) = (&expression.alphabet, reference.widened(expression.alphabet.len()));
        let mut sets = Sets::new(alphabet, reference.minimal.symbols());
        let tokens = sets.tokens(&expression.tree)?;
        let bare: Vec<_> = tokens.iter().map(|(token, _)| *token).collect();
        let mending = repair_expression(
            &bare,
            expression.tree.syntax,
            &mut sets,
            &language,
            reference.tree(),
            limits.repair_work,
        );
        // What a sign means can hang on its neighbours, as with "+". Then it is tried with every sign made plain.
        let spelled = |is_plain| Text::new(expression, &tokens, &sets, is_plain).after(&mending.steps);
        let is_right = |(_, text): &(Vec<Edit>, String)| {
            reads_as(text, expression, sets.known, limits).as_ref() == Some(&language)
        };
        let written = [false, true].into_iter().filter(|_| !mending.steps.is_empty()).map(spelled).find(is_right);
        let no_words = sets.token([]);
        let is_in_a_row = |at: usize| {
            (at > 0 && bare[at - 1].ends_factor())
                || bare.get(at + 1).is_some_and(|next| {
                    next.begins_factor() || *next == Token::Close && at > 0 && bare[at - 1] == Token::Open
                })
        };
        let dead_ends = (0..bare.len()).filter(|&at| bare[at] == no_words && is_in_a_row(at)).count();
        Some(Self { mending, tokens, dead_ends, written })
    }

    pub fn cost(&self) -> Option<usize> {
        self.mending.steps.iter().map(|step| step.cost).reduce(usize::saturating_add)
    }
}

fn reads_as(text: &str, like: &Expression, known: usize, limits: &Limits) -> Option<MinimalDfa> {
    let tree = parse(text, 1, like.tree.syntax, Some(&like.alphabet), limits).ok()?.tree;
    let (regex, mut is_foreign) = (tree.regex(), false);
    let budget = || Budget::new(limits.dfa_states.saturating_mul(4));
    regex.visit_symbols(&mut budget(), &mut |symbol| is_foreign |= !like.alphabet.contains(symbol)).ok()?;
    let nfa = (!is_foreign).then(|| Nfa::of_regex(&regex, &like.alphabet, known, budget()))?.ok()?;
    Description::Expression(Expression { alphabet: like.alphabet.clone(), text: String::new(), tree, nfa })
        .minimal(limits.dfa_states)
        .ok()
}

#[derive(Clone)]
struct Written {
    token: Token,
    /// The spaces or the dot before it.
    gap: String,
    text: String,
}

struct Text<'a> {
    syntax: Syntax,
    sets: &'a Sets<'a>,
    /// The name of the first definition, if there is one.
    opening: String,
    /// As handed in. A token that is put in is spelled like one of these, if it can be.
    original: Vec<Written>,
    now: Vec<Written>,
    /// What the author puts between factors, if it is always the same.
    joint: String,
    is_plain: bool,
}

impl<'a> Text<'a> {
    fn new(expression: &Expression, tokens: &Placed, sets: &'a Sets, is_plain: bool) -> Self {
        let (syntax, mut done) = (expression.tree.syntax, tokens[0].1.start);
        let between = |span: Range<usize>| {
            let text = &expression.text[span];
            if syntax == Syntax::Jflap || !(text.contains('\n') || text.contains("  ")) {
                return text.to_owned();
            }
            let space = |is_there| if is_there { " " } else { "" };
            let signs = without_comments(text, None).split_whitespace().collect::<Vec<_>>().join(" ");
            let after = !signs.is_empty() && text.ends_with(char::is_whitespace);
            [space(text.starts_with(char::is_whitespace)), &signs, space(after)].concat()
        };
        let opening =
            if expression.tree.definitions.is_empty() { String::new() } else { between(0..done).trim_start().into() };
        let written = |(token, span): &(Token, Range<usize>)| {
            let gap = between(std::mem::replace(&mut done, span.end)..span.start);
            Written { token: *token, gap, text: between(span.clone()) }
        };
        let original: Vec<_> = tokens.iter().map(written).collect();
        let joined = original.windows(2).filter(|pair| pair[0].token.ends_factor() && pair[1].token.begins_factor());
        let joints: Vec<_> = joined.map(|pair| &pair[1].gap).collect();
        let joint = joints
            .first()
            .filter(|first| joints.iter().all(|joint| joint == *first))
            .map_or(String::new(), |joint| joint.to_string());
        Self { syntax, sets, opening, joint, now: original.clone(), original, is_plain }
    }

    /// Also gives where each token's text begins and ends.
    fn render(&self) -> (String, Vec<Range<usize>>) {
        let (mut text, mut spans, mut last) = (self.opening.clone(), Vec::new(), None::<Token>);
        for Written { token, gap, text: own } in &self.now {
            let joins = last.is_some_and(Token::ends_factor) && token.begins_factor();
            // A command would swallow a letter, and long symbols could run together.
            let command = text.rsplit_once('\\').map(|(_, name)| name).filter(|name| name.len() > 1);
            let after_command = command.is_some_and(|name| name.bytes().all(|byte| byte.is_ascii_alphabetic()));
            let needs_space = (after_command && own.starts_with(char::is_alphabetic))
                || (joins && self.sets.alphabet.has_long_symbols());
            match if gap.is_empty() && joins { &self.joint } else { gap }.as_str() {
                "" if needs_space && self.syntax != Syntax::Jflap => text.push(' '),
                _ if last.is_none() || text.ends_with(' ') || (!joins && DOTS.iter().any(|dot| gap.contains(dot))) => {}
                gap => text.push_str(gap),
            }
            spans.push(text.len()..text.len() + own.len());
            text.push_str(own);
            last = Some(*token);
        }
        (text, spans)
    }

    fn after(mut self, steps: &[Step]) -> (Vec<Edit>, String) {
        let (mut edits, mut before) = (Vec::<(String, Range<usize>, usize)>::new(), self.render().0);
        for (number, step) in steps.iter().enumerate() {
            let old = self.render().1;
            let (first, (last, removed, _)) = (step.splices[0].0, &step.splices[step.splices.len() - 1]);
            let untouched = old.len() - last - removed;
            self.make(step, number == 0);
            let (text, spans) = self.render();
            // The bytes that stay at either end. Cutting at tokens keeps a symbol or a command whole.
            let head = first.checked_sub(1).map_or(self.opening.len(), |at| old[at].end);
            let tail = if untouched == 0 { 0 } else { text.len() - spans[spans.len() - untouched].start };
            let is_local = text.get(..head) == before.get(..head)
                && before.get(head..).is_some_and(|rest| rest.ends_with(&text[text.len() - tail..]));
            let (head, tail) = if is_local { (head, tail) } else { (0, 0) };
            match edits.last_mut() {
                // An edit inside what the last one put in makes that piece larger.
                Some((earlier, kept, cost)) if head >= kept.start && tail >= earlier.len() - kept.end => {
                    *cost += step.cost
                }
                _ => edits.push((before.clone(), head..before.len() - tail, step.cost)),
            }
            before = text;
        }
        let results = edits.iter().skip(1).map(|(text, ..)| text).chain([&before]);
        let edit = |((text, span, cost), result): (&(String, Range<usize>, usize), &String)| Edit::Replace {
            at: text[..span.start].chars().count(),
            was: text[span.clone()].into(),
            text: result[span.start..result.len() - (text.len() - span.end)].into(),
            cost: *cost,
        };
        (edits.iter().zip(results).map(edit).collect(), before)
    }

    fn make(&mut self, step: &Step, is_first: bool) {
        let removed = step.splices.iter().flat_map(|(at, removed, _)| &self.now[*at..at + removed]);
        let mut moved: Vec<_> = removed.cloned().collect();
        for (at, removed, inserted) in step.splices.iter().rev() {
            let mut written = |&token: &Token| match moved.iter().position(|known| known.token == token) {
                Some(known) => Written { gap: String::new(), ..moved.remove(known) },
                None => Written { token, gap: String::new(), text: self.spelled(token) },
            };
            let mut inserted: Vec<_> = inserted.iter().map(&mut written).collect();
            if let (Some(new), Some(old)) = (inserted.first_mut(), self.now.get(*at).filter(|_| *removed > 0)) {
                new.gap.clone_from(&old.gap);
            }
            if let (Some(open @ Written { token: Token::Open, .. }), Some(next), 0) =
                (inserted.first_mut(), self.now.get_mut(*at), removed)
            {
                open.gap = std::mem::take(&mut next.gap);
            }
            self.now.splice(*at..at + removed, inserted);
        }
        if is_first && self.is_plain {
            let is_sign = |token: Token| token.is_repeat() || token.is_bracket();
            let respelled = |old: &Written| {
                if is_sign(old.token) { Written { text: self.spelled(old.token), ..old.clone() } } else { old.clone() }
            };
            self.now = self.now.iter().map(respelled).collect();
        }
    }

    fn spelled(&self, token: Token) -> String {
        let own = self.original.iter().find(|known| known.token == token);
        let (is_jflap, plus_repeats) = (self.syntax == Syntax::Jflap, self.syntax.plus() == Plus::Repeat);
        let uses = |sign: &str| self.original.iter().any(|known| known.text.contains(sign));
        match (token, own) {
            (Token::Open, _) => "(".into(),
            (Token::Close, _) => ")".into(),
            (_, Some(own)) if !(self.is_plain && token.is_repeat()) => own.text.clone(),
            (Token::Or, _) => if plus_repeats { "|" } else { "+" }.into(),
            (Token::EmptyWord, _) if is_jflap => "!".into(),
            (Token::EmptyWord, _) => if uses("\\cup") || uses("\\cdot") { "\\varepsilon" } else { "ε" }.into(),
            (Token::Repeat([0, ANY]), _) => "*".into(),
            (Token::Repeat([1, ANY]), _) => if plus_repeats { "+" } else { "^+" }.into(),
            (Token::Repeat([0, 1]), _) => "?".into(),
            (Token::Repeat([least, ANY]), _) => format!("{{{least},}}"),
            (Token::Repeat([least, most]), _) if least == most => format!("{{{least}}}"),
            (Token::Repeat([least, most]), _) => format!("{{{least},{most}}}"),
            (Token::Symbols(set), _) => self.spelled_set(&self.sets.all[set as usize]),
            (Token::Name(_) | Token::End, _) => String::new(),
        }
    }

    fn spelled_set(&self, set: &[SymbolId]) -> String {
        let escaped = |signs: &str, symbol: &SymbolId| match self.sets.alphabet.text(*symbol) {
            text if self.syntax != Syntax::Jflap && signs.contains(text) => format!("\\{text}"),
            text => text.to_owned(),
        };
        let alone = |symbol| escaped("()+*| ", symbol);
        let has_classes =
            matches!(self.syntax, Syntax::Text(_)) && self.original.iter().any(|known| known.text.starts_with('['));
        match set {
            [] => "∅".into(),
            [only] => alone(only),
            _ if has_classes && !self.sets.alphabet.has_long_symbols() => {
                let code = |symbol: &SymbolId| {
                    self.sets.alphabet.text(*symbol).chars().next().filter(char::is_ascii_alphanumeric).map(u32::from)
                };
                let runs = set.chunk_by(|a, b| code(a).is_some() && code(a).map(|code| code + 1) == code(b));
                let run = |run: &'_ [SymbolId]| match run {
                    [first, _, _, .., last] => {
                        format!("{}-{}", self.sets.alphabet.text(*first), self.sets.alphabet.text(*last))
                    }
                    _ => run.iter().map(|symbol| escaped("]^-\\ ", symbol)).collect(),
                };
                format!("[{}]", runs.map(run).collect::<String>())
            }
            _ => format!("({})", set.iter().map(alone).collect::<Vec<_>>().join(&self.spelled(Token::Or))),
        }
    }
}
