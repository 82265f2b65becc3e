//! Regular expressions, in JFLAP's notation and as typed in a text file.

use super::LineCounter;
use crate::automata::alphabet::{Alphabet, Symbol};
use crate::automata::expression::{Form, Node, Tree};
pub use crate::automata::expression::{Plus, Syntax};
use crate::limits::Limits;
use crate::read::note::{Notes, Refusal};
use crate::wording::{clipped, quoted};

pub struct Parsed {
    pub tree: Tree,
    pub notes: Notes,
    /// Some `+` could be read the other way too.
    pub has_plus: bool,
    /// Some square brackets were read as a choice of symbols.
    pub has_class: bool,
    /// Some part stands for any symbol, or any but a few.
    pub has_any: bool,
}

/// An expression and how deeply it nests.
type Part = (Node, usize);

pub fn parse(
    text: &str,
    line: u32,
    syntax: Syntax,
    alphabet: Option<&Alphabet>,
    limits: &Limits,
) -> Result<Parsed, Refusal> {
    if text.chars().count() > limits.expression_length {
        return Err(Refusal::limit(line, "the expression is too long", "expression_length", limits.expression_length));
    }
    let cleaned = if syntax == Syntax::Jflap { text.to_owned() } else { without_comments(text, alphabet) };
    let line_starts =
        |text: &str| [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect::<Vec<_>>();
    let line_starts = line_starts(&cleaned).into_iter().zip(line_starts(text)).collect();
    let (text, notes, lines) = (cleaned.as_str(), Notes::default(), LineCounter::new(&cleaned));
    let mut parser = Parser {
        text,
        at: 0,
        line_starts,
        first_line: line,
        lines,
        syntax,
        alphabet,
        limits,
        definitions: Vec::new(),
        notes,
        has_plus: false,
        has_class: false,
        has_any: false,
        unused: Vec::new(),
    };
    let root = parser.statements()?;
    for (name, line) in parser.unused.into_iter().flatten() {
        parser.notes.unused(line, format!("{} is defined but never used, so it was not graded", quoted(name)));
    }
    let Parser { definitions, notes, has_plus, has_class, has_any, .. } = parser;
    let definitions = definitions.into_iter().map(|(_, (node, _))| node).collect();
    Ok(Parsed { tree: Tree { syntax, definitions, root }, notes, has_plus, has_class, has_any })
}

/// A comment begins with `#` or `//`, at the start of a line or after a space, unless that is a symbol.
pub fn without_comments(text: &str, alphabet: Option<&Alphabet>) -> String {
    let signs = ["#", "//"].map(|sign| (sign, alphabet.is_some_and(|alphabet| alphabet.contains(&sign[..1]))));
    let code = text.lines().map(|line| {
        let starts = signs.iter().flat_map(|&(sign, is_symbol)| {
            line.match_indices(sign).map(|(at, _)| at).find(|&at| match is_symbol {
                true => {
                    at == 0
                        && line[sign.len()..]
                            .strip_prefix(' ')
                            .is_some_and(|rest| rest.chars().take(3).all(char::is_alphabetic))
                }
                false => at == 0 || line[..at].ends_with(char::is_whitespace),
            })
        });
        &line[..starts.min().unwrap_or(line.len())]
    });
    code.collect::<Vec<_>>().join("\n")
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    /// Where each line begins in `text`, which has no comments, and in what the author wrote.
    line_starts: Vec<(usize, usize)>,
    first_line: u32,
    lines: LineCounter<'a>,
    syntax: Syntax,
    alphabet: Option<&'a Alphabet>,
    limits: &'a Limits,
    definitions: Vec<(&'a str, Part)>,
    notes: Notes,
    has_plus: bool,
    has_class: bool,
    has_any: bool,
    /// The name and line of each definition, until it is used.
    unused: Vec<Option<(&'a str, u32)>>,
}

fn first_character(text: &str) -> &str {
    &text[..text.chars().next().map_or(0, char::len_utf8)]
}

/// Signs for concatenation.
pub const DOTS: &[&str] = &["·", "∘", "⋅", "\\cdot", "\\circ"];
const UNION_SIGNS: &[&str] = &["|", "∪", "∣", "\\cup"];

impl<'a> Parser<'a> {
    /// `Name = expression;` any number of times, then the answer. A lone definition is the answer itself.
    fn statements(&mut self) -> Result<Node, Refusal> {
        loop {
            let (line, name) = (self.line(), self.definition_name());
            if self.rest().is_empty() {
                return Err(self.fault("the expression is empty; write ε for the empty word or ∅ for no words"));
            }
            let part = self.union(0)?;
            if self.rest().starts_with(')') {
                return Err(self.fault("this \")\" has no \"(\" before it; remove it or add one"));
            }
            self.eat(&[";"]);
            match name {
                _ if self.rest().is_empty() => return Ok(part.0),
                Some(name) => {
                    self.definitions.push((name, part));
                    self.unused.push(Some((name, line)));
                }
                None => return Err(self.fault("a second expression begins here; keep only one")),
            }
        }
    }

    fn definition_name(&mut self) -> Option<&'a str> {
        let rest = self.rest();
        let name = &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_')?];
        let after = rest[name.len()..].trim_start().strip_prefix('=')?;
        let defines = self.is_text() && name.starts_with(char::is_alphabetic) && !self.is_symbol("=");
        defines.then(|| {
            self.at = self.text.len() - after.len();
            name
        })
    }

    fn union(&mut self, depth: usize) -> Result<Part, Refusal> {
        if depth > self.limits.nesting {
            return Err(Refusal::too_deep(self.line(), self.limits.nesting));
        }
        let mut options = vec![self.concatenation(depth)?];
        loop {
            if self.eat(&["+"]) {
                self.has_plus |= self.is_text();
            } else if !(self.is_text() && self.eat(UNION_SIGNS)) {
                return self.joined(options, Form::Union);
            }
            options.push(self.concatenation(depth)?);
        }
    }

    fn concatenation(&mut self, depth: usize) -> Result<Part, Refusal> {
        let mut factors = Vec::new();
        loop {
            let before = self.at;
            if !self.begins_atom(self.text.len() - self.rest().len()) {
                break;
            }
            let spaces = &self.text[before..self.text.len() - self.rest().len()];
            if !factors.is_empty() && depth == 0 && spaces.contains('\n') {
                self.notes
                    .unused(self.first_line, "the expression runs over several lines, which were joined into one");
            }
            let atom = self.atom(depth)?;
            factors.push(self.repeats(atom)?);
            if self.is_text() && !self.is_symbol("·") {
                self.eat(DOTS);
            }
        }
        if factors.is_empty() {
            let empty = if self.is_text() { "ε" } else { "!" };
            return Err(self.fault(&format!("a symbol or \"(\" is missing here; for the empty word write {empty}")));
        }
        self.joined(factors, Form::Concat)
    }

    fn begins_atom(&self, at: usize) -> bool {
        let rest = if self.is_text() { self.text[at..].trim_start() } else { &self.text[at..] };
        let ends_text_atom = || {
            let is_operator =
                rest.starts_with(['?', ';', '{', '^', '⁺', '∗']) && !self.is_symbol(first_character(rest));
            is_operator || UNION_SIGNS.iter().any(|sign| rest.starts_with(sign))
        };
        !(rest.is_empty()
            || rest.starts_with([')', '+', '*'])
            || (self.brackets_group() && rest.starts_with(']'))
            || (self.is_text() && !rest.starts_with("{}") && ends_text_atom()))
    }

    fn repeats(&mut self, (mut body, mut height): Part) -> Result<Part, Refusal> {
        while let Some((least, most)) = self.repeat_sign()? {
            let span = body.span.start..self.as_written(self.at);
            (body, height) = (Node { span, form: Form::Repeat { body: Box::new(body), least, most } }, height + 1);
            self.check_height(height)?;
        }
        Ok((body, height))
    }

    fn repeat_sign(&mut self) -> Result<Option<(usize, Option<usize>)>, Refusal> {
        let (Syntax::Text(plus) | Syntax::Grouping(plus)) = self.syntax else {
            return Ok(self.eat(&["*"]).then_some((0, None)));
        };
        let after_next = self.text.len() - self.rest().len() + 1;
        Ok(if self.eat(&["*", "^*", "^{*}", "∗"]) {
            Some((0, None))
        } else if self.eat(&["^+", "^{+}", "⁺"]) {
            Some((1, None))
        } else if !self.is_symbol("?") && self.eat(&["?"]) {
            Some((0, Some(1)))
        } else if self.rest().starts_with('+') && (plus == Plus::Repeat || !self.begins_atom(after_next)) {
            if plus == Plus::Union {
                let (line, place) = (self.line(), self.place());
                self.notes.doubt(
                    line,
                    format!(
                        "{place}, + has nothing on its right, so it cannot be union; it was read as \"one or more\""
                    ),
                );
            }
            self.has_plus |= self.begins_atom(after_next);
            self.at = after_next;
            Some((1, None))
        } else if !self.is_symbol("{") && !self.rest().starts_with("{}") && self.eat(&["{", "^{"]) {
            Some(self.counts()?)
        } else {
            self.power()?.map(|count| (count, Some(count)))
        })
    }

    /// `^2`. In `0^21` LaTeX raises one digit, though the author may mean both.
    fn power(&mut self) -> Result<Option<usize>, Refusal> {
        let Some(rest) = self.rest().strip_prefix('^').filter(|_| !self.is_symbol("^")) else { return Ok(None) };
        let mut digits = &rest[..rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())];
        if digits.is_empty() {
            return Err(self.fault("only *, + or a number may follow ^"));
        } else if digits.len() > 1 && (self.alphabet.is_none() || self.is_symbol(&digits[1..2])) {
            let (line, place) = (self.line(), self.place());
            self.notes.doubt(line, format!("{place}, only the first digit was read as the power; put it in braces"));
            digits = &digits[..1];
        }
        let Some(count) = digits.parse().ok().filter(|&count| count <= self.limits.repeat) else {
            return Err(Refusal::limit(self.line(), "a count is too large", "repeat", self.limits.repeat));
        };
        self.at = self.text.len() - rest.len() + digits.len();
        Ok(Some(count))
    }

    /// `n}`, `n,}`, `,m}` or `n,m}`
    fn counts(&mut self) -> Result<(usize, Option<usize>), Refusal> {
        let inside = self.rest().split_once('}').map_or("", |(inside, _)| inside);
        let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
        if inside.contains(',') && [least, most].iter().all(|symbol| self.is_symbol(symbol.trim())) {
            let (line, written) = (self.line(), format!("{{{inside}}}"));
            let choice = format!("({}|{})", least.trim(), most.trim());
            self.notes
                .doubt(line, format!("{written} was read as a count of repeats; for either symbol write {choice}"));
        }
        let number = |text: &str| {
            let text = text.trim();
            text.bytes()
                .all(|byte| byte.is_ascii_digit())
                .then(|| (!text.is_empty()).then(|| text.parse().unwrap_or(usize::MAX)))
        };
        let (Some(least), Some(most), false) =
            (number(least), number(most), inside.trim_matches([' ', ',']).is_empty())
        else {
            return Err(self.fault("a count is written {n}, {n,} or {n,m}; for a choice of symbols write (a|b)"));
        };
        let least = least.unwrap_or(0);
        if least.max(most.unwrap_or(0)) > self.limits.repeat {
            return Err(Refusal::limit(self.line(), "a count is too large", "repeat", self.limits.repeat));
        }
        if most.is_some_and(|most| most < least) {
            return Err(self.fault("in {n,m}, n must not be more than m"));
        }
        self.at = self.text.len() - self.rest().len() + inside.len() + 1;
        Ok((least, most))
    }

    fn atom(&mut self, depth: usize) -> Result<Part, Refusal> {
        self.at = self.text.len() - self.rest().len();
        let start = self.as_written(self.at);
        let (form, height) = self.form(depth)?;
        Ok((Node { span: start..self.as_written(self.at), form }, height))
    }

    /// The atom that begins here, and how deeply it nests.
    fn form(&mut self, depth: usize) -> Result<(Form, usize), Refusal> {
        let leaf = |form| Ok((form, 0));
        let opening = self.at;
        let closing =
            if self.brackets_group() && self.eat(&["["]) { Some("]") } else { self.eat(&["("]).then_some(")") };
        if let Some(closing) = closing {
            let inside = (!self.rest().starts_with(')')).then(|| self.union(depth + 1)).transpose()?;
            if !self.eat(&[closing]) {
                self.at = opening;
                return Err(self.fault("this \"(\" is never closed; add a \")\" or remove it"));
            }
            return Ok(
                inside.map_or((Form::EmptyWord, 0), |(inside, height)| (Form::Brackets(Box::new(inside)), height))
            );
        }
        let rest = self.rest();
        let symbol = self.alphabet.filter(|alphabet| alphabet.has_long_symbols()).and_then(|alphabet| {
            alphabet
                .symbols()
                .iter()
                .filter(|symbol| rest.starts_with(symbol.as_str()))
                .max_by_key(|symbol| symbol.len())
        });
        let symbol = symbol.map_or(first_character(rest), |symbol| symbol);
        let defined = self.definitions.iter().enumerate().filter(|(_, (name, _))| rest.starts_with(name));
        let defined = defined.max_by_key(|(_, (name, _))| name.len());
        if let Some((number, (name, part))) = defined.filter(|(_, (name, _))| name.len() >= symbol.len()) {
            self.unused[number] = None;
            self.at += name.len();
            return Ok((Form::Name(number), part.1));
        }
        if !self.is_text() {
            if symbol.len() <= 2 && self.eat(&["!", "λ"]) {
                return leaf(Form::EmptyWord);
            }
        } else if !self.is_symbol(symbol) {
            if self.eat(&["ε", "ϵ", "ɛ", "λ", "Λ", "\\epsilon", "\\varepsilon", "\\lambda"])
                || (self.alphabet.is_some() && self.eat(&["!"]))
            {
                return leaf(Form::EmptyWord);
            } else if self.eat(&["∅", "Ø", "ø", "φ", "ϕ", "Φ", "\\phi", "\\varphi", "{}", "\\emptyset", "\\varnothing"])
            {
                return leaf(Form::NoWords);
            } else if self.eat(&["Σ", "\\Sigma"]) {
                self.has_any = true;
                return leaf(Form::AnyBut(Vec::new()));
            } else if self.eat(&["["]) {
                return self.class(opening).and_then(leaf);
            } else if symbol == "\\" && rest.len() > 1 {
                self.at += 1 + first_character(&rest[1..]).len();
                return leaf(Form::Symbol(self.text[opening + 1..self.at].into()));
            }
        }
        self.at += symbol.len();
        leaf(Form::Symbol(symbol.into()))
    }

    /// `abc]`, `a-z]` or `^a]`
    fn class(&mut self, opening: usize) -> Result<Form, Refusal> {
        let negated = self.eat(&["^"]);
        (self.has_class, self.has_any) = (true, self.has_any || negated);
        let mut symbols = Vec::<Symbol>::new();
        while !self.eat(&["]"]) {
            let escaped = self.eat(&["\\"]);
            let mut chars = if escaped { self.text[self.at..].chars() } else { self.rest().chars() };
            let Some(first) = chars.next() else {
                self.at = opening;
                return Err(self.fault("this \"[\" is never closed; add a \"]\" or remove it"));
            };
            let mut ahead = chars.clone();
            let mut last = first;
            if let (Some('-'), Some(end)) = (ahead.next(), ahead.next().filter(|&end| end != ']')) {
                (last, chars) = (end, ahead);
            }
            if first > last {
                return Err(self.fault(&format!("the range {first}-{last} runs backwards")));
            }
            if symbols.len() + (first..=last).count() > self.limits.alphabet {
                return Err(Refusal::limit(
                    self.line(),
                    "a range has too many symbols",
                    "alphabet",
                    self.limits.alphabet,
                ));
            }
            symbols.extend((first..=last).map(|c| Symbol::from(&*c.encode_utf8(&mut [0; 4]))));
            self.at = self.text.len() - chars.as_str().len();
        }
        Ok(if negated { Form::AnyBut(symbols) } else { Form::OneOf(symbols) })
    }

    fn joined(&mut self, mut parts: Vec<Part>, join: fn(Vec<Node>) -> Form) -> Result<Part, Refusal> {
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let height = 1 + parts.iter().map(|(_, height)| *height).max().unwrap_or(0);
        self.check_height(height)?;
        let span = parts[0].0.span.start..parts[parts.len() - 1].0.span.end;
        Ok((Node { span, form: join(parts.into_iter().map(|(node, _)| node).collect()) }, height))
    }

    fn as_written(&self, at: usize) -> usize {
        let (here, there) = self.line_starts[self.line_starts.partition_point(|(start, _)| *start <= at) - 1];
        there + at - here
    }

    /// One pair of brackets may hold a repeat of a union of concatenations, which is three levels.
    fn check_height(&mut self, height: usize) -> Result<(), Refusal> {
        if height > 3 * self.limits.nesting { Err(Refusal::too_deep(self.line(), self.limits.nesting)) } else { Ok(()) }
    }

    fn is_text(&self) -> bool {
        self.syntax != Syntax::Jflap
    }

    fn brackets_group(&self) -> bool {
        matches!(self.syntax, Syntax::Grouping(_))
    }

    fn is_symbol(&self, text: &str) -> bool {
        self.alphabet.is_some_and(|alphabet| alphabet.contains(text))
    }

    /// What is left to read. Only text files may have spaces between the parts.
    fn rest(&self) -> &'a str {
        if self.is_text() { self.text[self.at..].trim_start() } else { &self.text[self.at..] }
    }

    fn eat(&mut self, signs: &[&str]) -> bool {
        let after = signs.iter().find_map(|sign| self.rest().strip_prefix(sign));
        after.inspect(|after| self.at = self.text.len() - after.len()).is_some()
    }

    fn line(&mut self) -> u32 {
        let at = if self.rest().is_empty() { self.at } else { self.text.len() - self.rest().len() };
        self.first_line + self.lines.line_at(at) - 1
    }

    fn place(&self) -> String {
        let rest = self.rest();
        let before = &self.text[..self.text.len() - rest.len()];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        match rest.lines().next() {
            Some(ahead) => format!("at character {column} ({})", quoted(&clipped(ahead, 12))),
            None => "at the end".into(),
        }
    }

    fn fault(&mut self, problem: &str) -> Refusal {
        Refusal::fault(self.line(), format!("{}: {problem}", self.place()))
    }
}
