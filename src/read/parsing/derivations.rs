//! Derivations as typed: forms with arrows between them, or one on each line.

use super::columns::one_below_the_other;
use crate::automata::Word;
use crate::context_free::grammar::{Grammar, Item};
use crate::limits::Limits;
use crate::read::grammar::names::{Name, Names};
use crate::read::note::{Notes, Refusal, Why};
use crate::read::skipped::shapes::{is_picture, is_prose_word, words};
use crate::read::syntax::formula;
use crate::wording::quoted;

const ARROWS: [&str; 8] = ["==>", "-->", "=>", "->", "⇒", "→", "⊢", "|-"];
const MOST_FORMS: usize = 500;
const MOST_SYMBOLS: usize = 200;

pub struct Form {
    /// `None` if it has a symbol that the grammar lacks.
    pub items: Option<Vec<Item>>,
    pub text: String,
    pub line: u32,
}

#[derive(Default)]
pub struct Work {
    pub derivations: Vec<Vec<Form>>,
    /// Words that stand by themselves, as in `w = abab`.
    pub words: Vec<(Word, u32)>,
    pub notes: Notes,
}

struct Reader<'g> {
    grammar: &'g Grammar,
    names: Names<'g>,
    work: Work,
    /// The last derivation has not come to a word, or its line ended in an arrow.
    is_open: bool,
}

pub fn read(bytes: &[u8], grammar: &Grammar, limits: &Limits) -> Result<Work, Refusal> {
    let text = crate::read::text_of(bytes, limits)?;
    let names = Names::new(grammar.variables.iter().map(|variable| variable.name.as_str()), Some(&grammar.alphabet));
    let mut reader = Reader { grammar, names, work: Work::default(), is_open: false };
    let is_typed = !text.trim_start().starts_with("<?xml");
    let mut lines = formula::lines(&text);
    lines.retain(|line| is_typed && !formula::is_rule_line(&line.text));
    for line in &one_below_the_other(lines, grammar.name(Item::Variable(grammar.start))) {
        reader.add(line.number, &line.text);
        if reader.work.derivations.iter().map(Vec::len).sum::<usize>() + reader.work.words.len() > MOST_FORMS {
            return Err(Refusal::fault(
                line.number,
                format!("there are more than {MOST_FORMS} steps; give only those that are asked for"),
            ));
        }
    }
    if let Some(line) = crate::read::syntax::markdown::struck_out_line(&text) {
        reader.work.notes.caution(line, "what is struck out here may still have been read; delete it");
    }
    let mut work = reader.work;
    work.derivations.retain(|forms| forms.len() > 1);
    if work.derivations.is_empty() && work.words.is_empty() {
        return Err(Refusal::new(Why::NotAnAnswer, None, "no derivation was found; write it as S => aSb => ab"));
    }
    Ok(work)
}

/// Without what stands on an arrow, as in `⇒_{lm}`, `⇒*` or `=>(2)`.
fn after_arrow(text: &str, is_free: impl Fn(char) -> bool) -> &str {
    let mut rest = text;
    while let Some(index) = rest.strip_prefix(['_', '^']).filter(|_| rest.starts_with(&is_free)) {
        rest = match index.strip_prefix('{') {
            Some(inside) => inside.split_once('}').map_or("", |(_, after)| after),
            None => index
                .trim_start_matches(|c: char| !c.is_whitespace())
                .get(..)
                .filter(|after| !after.trim().is_empty())
                .unwrap_or(index.get(1..).unwrap_or("")),
        };
    }
    let rest = rest.strip_prefix(|c| "*+".contains(c) && is_free(c)).unwrap_or(rest);
    ["lm ", "rm "].iter().find_map(|order| rest.strip_prefix(order)).unwrap_or(rest)
}

impl Reader<'_> {
    fn is_free(&self, c: char) -> bool {
        !self.grammar.alphabet.symbols().iter().any(|symbol| symbol.contains(c))
    }

    fn items(&self, text: &str) -> Option<Vec<Item>> {
        // `a(aSb)b` marks what is new, while `aSb (1)` names a rule.
        let has_marks = !text.contains(" (") && !text.contains(" [");
        let is_markup = |c: char| {
            ("\"'*`".contains(c) || has_marks && "()[]".contains(c))
                && self.is_free(c)
                && !self.grammar.variables.iter().any(|own| own.name.contains(c))
        };
        let text = text.trim().trim_end_matches(|c| ".,;✓∎".contains(c) && self.is_free(c)).replace(is_markup, "");
        let item = |name: Name| match name {
            Name::Terminal(text) => self.grammar.alphabet.id(&text).map(Item::Terminal),
            _ => self.grammar.variable_ids().map(Item::Variable).find(|&item| self.grammar.name(item) == name.text()),
        };
        let run = |run: &str| {
            if self.names.is_empty(run).is_some() { Some(Vec::new()) } else { self.names.cut(run).map(|cut| cut.names) }
        };
        let runs: Option<Vec<_>> = (text.len() < 10 * MOST_SYMBOLS && !text.trim().is_empty())
            .then(|| text.split_whitespace().map(run).collect())?;
        runs?.concat().into_iter().map(item).collect::<Option<Vec<_>>>().filter(|items| items.len() <= MOST_SYMBOLS)
    }

    /// The form that the text begins with, before a remark; or that it ends in, after a label.
    fn form_in<'t>(&self, text: &'t str) -> Option<(&'t str, Vec<Item>)> {
        let ends = text.match_indices(['(', '[', '\t', '#', '/', ',', '{', '=', ' ', '∈']).map(|(at, _)| at).take(100);
        let is_remark = |at: &usize| {
            !text[*at..].starts_with(' ')
                || text[*at..].starts_with("  ")
                || words(&text[*at..]).first().is_some_and(|word| is_prose_word(word) || *word == "by")
        };
        let heads = std::iter::once(text.len())
            .chain(ends.filter(is_remark).collect::<Vec<_>>().into_iter().rev())
            .map(|end| &text[..end]);
        let tail = text.rsplit_once([':', '=']).map(|(_, tail)| tail);
        tail.into_iter().chain(heads).find_map(|part| Some((part.trim(), self.items(part)?)))
    }

    /// Cuts out `(S → aSb)`, `[by S -> ε]`, and a rule in a column of its own.
    fn without_rules(&self, line: &str) -> String {
        let has_arrow = |text: &str| ARROWS.iter().any(|arrow| text.contains(arrow));
        let mut text = line.to_owned();
        for (opening, closing) in [('(', ')'), ('[', ']'), ('{', '}')] {
            let mut from = 0;
            while let Some(start) = text[from..].find(opening).map(|at| from + at) {
                let mut depth = 0;
                let end = text[start..].find(|c| {
                    depth += i32::from(c == opening) - i32::from(c == closing);
                    depth == 0
                });
                match end
                    .map(|end| start + end + 1)
                    .filter(|&end| has_arrow(&text[start..end]) && text[..start].ends_with([' ', '\t']))
                {
                    Some(end) => text.replace_range(start..end, "  "),
                    None => from = start + 1,
                }
            }
        }
        // A labelled arrow: `--S → aSb-->`
        while let Some((start, end)) = text
            .find(" -")
            .filter(|&at| !text[at..].starts_with(" ->") && !text[at..].starts_with(" -->") && self.is_free('-'))
            .and_then(|at| Some((at, at + text[at..].find("-> ")? + 2)))
        {
            text.replace_range(start..end, " ⇒");
        }
        let first_step = ["=>", "⇒"].iter().filter_map(|arrow| text.find(arrow)).min().unwrap_or(0);
        text.drain(
            ..text[..first_step].rfind(':').filter(|&colon| has_arrow(&text[..colon])).map_or(0, |colon| colon + 1),
        );
        let (step, rule) = (
            ["=>", "⇒"].iter().filter_map(|arrow| text.rfind(arrow)).max(),
            ["->", "→"].iter().filter_map(|arrow| text.find(arrow)).min(),
        );
        if let Some((_, rule)) = step.zip(rule).filter(|(step, rule)| step < rule) {
            text.truncate(text[..rule].trim_end().rfind([' ', '\t']).unwrap_or(rule));
        }
        text
    }

    fn add(&mut self, number: u32, line: &str) {
        if line.len() > 20_000 {
            return self.work.notes.fault(number, "this line is far too long for a derivation");
        }
        let mut text = self.without_rules(&if self.is_free('|') { line.replace("|-", "⊢") } else { line.into() });
        if let Some(cells) = formula::cells(&text).filter(|_| text.trim_start().starts_with('|')) {
            let form = cells.iter().find(|cell| {
                cell.parse::<u8>().is_err() && self.items(cell.trim_start_matches(['⇒', '=', '>'])).is_some()
            });
            text = form
                .or(cells.iter().rfind(|cell| self.items(cell).is_some()))
                .map_or(String::new(), |cell| cell.to_string());
        }
        for arrow in ARROWS.iter().filter(|arrow| !self.grammar.alphabet.contains(arrow)) {
            text = text.replace(arrow, "\n");
        }
        let parts: Vec<_> = text.split('\n').collect();
        let first = if self.items(parts[0]).is_some() { parts[0] } else { formula::without_marker(parts[0]) };
        let first = first
            .trim()
            .trim_start_matches(|c: char| c.is_ascii_digit() && self.is_free(c) || ".)".contains(c) && self.is_free(c));
        // The grammar may be copied above the work.
        let is_rule = parts.len() == 2 && parts[1].contains('|') && self.is_free('|');
        match self.form_in(first).or_else(|| self.form_in(first.rsplit(' ').next().filter(|_| parts.len() > 1)?)) {
            _ if is_rule => return,
            Some((shown, items)) => {
                self.begin(Form { items: Some(items), text: shown.into(), line: number }, parts.len() > 1, first)
            }
            None if parts.len() == 1 => return self.weigh(number, line),
            None if words(first).iter().any(|word| is_prose_word(word)) && !first.contains(':') => {
                return self.work.notes.guess(number, "this line was read as an explanation, and not as a step");
            }
            None if first.contains(char::is_alphabetic) && !first.contains(':') => {
                self.push(Form { items: None, text: first.into(), line: number })
            }
            None => {}
        }
        let start = self.grammar.name(Item::Variable(self.grammar.start));
        for (place, part) in parts.iter().enumerate().skip(1) {
            let part = after_arrow(part, |c| self.is_free(c)).trim();
            self.is_open = part.is_empty();
            // `… ⇒ ab, and S ⇒ …`
            let is_word = |(shown, items): &(&str, Vec<Item>)| {
                items.iter().all(|item| item.terminal().is_some()) && shown.len() < part.len()
            };
            let before = part.strip_suffix(start).filter(|before| {
                before.ends_with([' ', '\t', ',', ';', ':']) && place + 1 < parts.len() && self.items(part).is_none()
            });
            if let Some((shown, items)) = before
                .and_then(|before| {
                    self.form_in(before.trim().trim_end_matches("or").trim_end_matches("and").split(':').next()?)
                })
                .filter(is_word)
            {
                self.push(Form { items: Some(items), text: shown.into(), line: number });
                self.work.derivations.push(vec![Form { items: self.items(start), text: start.into(), line: number }]);
            } else if !part.is_empty() {
                let (shown, items) = self.form_in(part).map_or((part, None), |(shown, items)| (shown, Some(items)));
                items.is_none().then(|| {
                    self.work
                        .notes
                        .guess(number, format!("{} is not made of the grammar's variables and terminals", quoted(part)))
                });
                self.push(Form { items, text: shown.into(), line: number });
            }
        }
    }

    /// A form at the start of a line begins a derivation, goes on with one, or repeats its last form.
    fn begin(&mut self, form: Form, has_arrow: bool, whole: &str) {
        let (items, last) =
            (form.items.clone().unwrap_or_default(), self.work.derivations.last().and_then(|forms| forms.last()));
        let word: Option<Word> = items.iter().map(|item| item.terminal()).collect();
        let repeats = last.is_some_and(|last| last.items == form.items);
        match word {
            Some(word) if !has_arrow && (!self.is_open || whole.contains([':', '='])) => {
                self.work.words.push((word, form.line))
            }
            _ if repeats && has_arrow => {}
            _ if items == [Item::Variable(self.grammar.start)] || !self.is_open => {
                self.work.derivations.push(vec![form]);
                self.is_open = true;
            }
            _ => self.push(form),
        }
    }

    fn push(&mut self, form: Form) {
        self.is_open = form.items.as_ref().is_none_or(|items| items.iter().any(|item| item.variable().is_some()));
        match self.work.derivations.last_mut() {
            Some(forms) => forms.push(form),
            None => self.work.derivations.push(vec![form]),
        }
    }

    /// A sentence may name the word.
    fn weigh(&mut self, number: u32, line: &str) {
        let named = line
            .split([' ', ',', '"', '\''])
            .filter(|part| part.len() > 1)
            .filter_map(|part| self.items(part)?.iter().map(|item| item.terminal()).collect::<Option<Word>>());
        let named: Vec<_> = named.filter(|word| word.len() > 1).map(|word| (word, number)).collect();
        self.work.words.extend(named);
        if is_picture(line) || ["\\Tree", "forest", "child"].iter().any(|mark| line.contains(mark)) {
            self.work.notes.guess(number, "this picture or tree may be the answer, and cannot be graded automatically");
        } else if self.is_open
            && !words(line).iter().any(|word| is_prose_word(word) && word.chars().all(char::is_lowercase))
            && line.contains(char::is_alphabetic)
            && !line.ends_with(':')
        {
            self.work.notes.guess(
                number,
                format!("{} was ignored, since it has a symbol that the grammar lacks", quoted(line.trim())),
            );
        }
    }
}
