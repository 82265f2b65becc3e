//! Finds a typed grammar's rules among the text around them, and accounts for the rest.

use crate::read::note::Notes;
use crate::read::skipped::shapes::{is_picture, is_prose_word, words};
use crate::read::syntax::formula::{self, Line};
use crate::read::syntax::{lists, plain_key};
use crate::wording::has_word;

/// From the most telling to the least. A file uses the first sort that it has.
const ARROWS: [&[&str]; 4] = [&["-->", "->", "→", "::=", "- >"], &["==>", "=>", "⇒"], &[":=", "="], &[":"]];
/// Before `=` or `:`, these name a part of the grammar or of the sheet.
const HEADINGS: &str = "g v n t p r l σ sigma start startvariable startsymbol variables nonterminals terminals alphabet \
                        rules productions name student id answer solution note grammar cfg example w problem question";
const MOST_BYTES_IN_A_LINE: usize = 10_000;

#[derive(Clone, Debug)]
pub struct Row {
    pub left: String,
    /// With its bars.
    pub right: String,
    pub line: u32,
}

#[derive(Default)]
pub struct Rows {
    pub rows: Vec<Row>,
    pub start: Option<String>,
    pub terminals: Option<Vec<String>>,
    /// Each character of a right side is a symbol.
    pub is_literal: bool,
    /// Most of its arrows stand in rules, and no right side looks like a machine's move.
    pub is_plainly_a_grammar: bool,
    pub notes: Notes,
}

/// Whether a rubric's text is rules, and not a file's name.
pub fn is_inline(text: &str) -> bool {
    ["->", "→", "::="].iter().any(|arrow| text.contains(arrow))
}

fn is_name(text: &str) -> bool {
    let is_bracketed = text.len() > 2 && text.starts_with('<') && text.find('>') == Some(text.len() - 1);
    let (stem, index) = text.split_once("_{").filter(|_| text.ends_with('}')).unwrap_or((text, ""));
    let is_plain =
        stem.starts_with(char::is_alphabetic) && stem.chars().all(|c| c.is_alphanumeric() || "_'-".contains(c));
    let is_triple = text.starts_with('[') && text.find(']') == Some(text.len() - 1);
    text.len() < 80 && (is_bracketed || is_triple || is_plain && !index.contains('{'))
}

/// A name, or the few short symbols of an unrestricted rule.
fn is_left_side(text: &str) -> bool {
    let is_short = |part: &str| part.chars().count() < 3 && part.chars().all(char::is_alphanumeric);
    let is_english =
        |part: &str| ["so", "or", "if", "as", "is", "by", "we", "to", "in"].contains(&&*part.to_lowercase());
    is_name(text)
        || text.contains(char::is_uppercase) && text.split(' ').all(|part| is_short(part) && !is_english(part))
}

/// Where the first of the arrows stands outside quotes and names, and its length.
fn arrow_in(text: &str, arrows: &[&str]) -> Option<(usize, usize)> {
    let is_free =
        |at: usize| !text[..at].ends_with(['\'', '"']) || text[..at].matches(['\'', '"']).count() == 1 && at < 8;
    let found = arrows
        .iter()
        .filter_map(|arrow| Some((text.match_indices(arrow).find(|(at, _)| is_free(*at))?.0, arrow.len())));
    found.min_by_key(|(at, _)| *at)
}

/// The line without a table's outer bars, and without `P = {` or `Rules:` before a rule.
fn bare(line: &str, arrows: &[&str]) -> String {
    let text = formula::without_marker(line).replace('\t', "  ");
    let Some((at, length)) = arrow_in(&text, arrows) else { return text };
    let (mut left, mut right) = (text[..at].trim(), text[at + length..].trim());
    if let Some(inside) = left.strip_prefix('|') {
        let is_own_cell = inside.trim_end().ends_with('|');
        left = inside.trim_end().trim_end_matches('|').rsplit('|').next().unwrap_or(inside).trim();
        right = right.strip_suffix('|').unwrap_or(right);
        right = if is_own_cell { right.trim_start().strip_prefix('|').unwrap_or(right) } else { right };
    }
    left = [" is ", " are "]
        .iter()
        .find_map(|verb| {
            left.rsplit_once(verb).filter(|(lead, _)| {
                lead.to_lowercase().starts_with("the gra")
                    || lead.to_lowercase().starts_with("the rules")
                    || lead.to_lowercase().starts_with("my ")
            })
        })
        .map_or(left, |(_, name)| name);
    if let Some((before, name)) = left.rsplit_once(['{', ':', '=']).filter(|_| !is_name(left)) {
        let opens_set = left[before.len()..].starts_with('{');
        right = right.rsplit_once('}').filter(|_| opens_set).map_or(right, |(rules, _)| rules);
        left = name.trim();
    }
    format!("{left} {} {}", &text[at..at + length], right.trim())
}

/// The rules on a line. `None` if it has none, or if it is a derivation.
fn rules_in(text: &str, arrows: &[&str]) -> Option<Vec<(String, String)>> {
    let (at, length) = arrow_in(text, arrows)?;
    let (mut left, mut rest, mut rules) = (text[..at].trim(), &text[at + length..], Vec::new());
    let is_weak = !arrows.contains(&"->");
    if !is_left_side(left)
        || is_weak
            && (!is_name(left)
                || left != "S"
                    && HEADINGS.split(' ').any(|name| name == plain_key(left))
                    && (left.len() > 1 || rest.trim_start().starts_with(['{', '('])))
    {
        return None;
    }
    while let Some((at, length)) = arrow_in(rest, arrows).filter(|_| arrows.len() > 2 && !is_weak || rest.contains(';'))
    {
        let before = rest[..at].trim_end();
        let (right, name) =
            before.rsplit_once([' ', ',', ';']).filter(|(right, name)| is_name(name) && !right.trim().is_empty())?;
        let right = right.trim_end().trim_end_matches(" and");
        rules.push((left.into(), right.strip_suffix([',', ';']).unwrap_or(right).trim().into()));
        (left, rest) = (name, &rest[at + length..]);
    }
    rules.push((left.into(), rest.trim().into()));
    Some(rules)
}

impl Rows {
    pub fn of(lines: &[Line]) -> Self {
        let mut found = Self::default();
        if let Some(line) = lines.iter().find(|line| line.text.len() > MOST_BYTES_IN_A_LINE) {
            found.notes.fault(line.number, "this line is far too long for a rule");
            return found;
        }
        let is_rule = |line: &Line, arrows: &[&str]| rules_in(&bare(without_comment(&line.text), arrows), arrows);
        // With a weak arrow, only a bar or a second rule tells a rule from a remark.
        let is_used = |(rank, arrows): &(usize, &[&str])| {
            let rules: Vec<_> = lines.iter().filter_map(|line| is_rule(line, arrows)).flatten().collect();
            let is_telling = |(left, right): &(String, String)| {
                right.contains('|') || rules.iter().take(50).any(|(other, _)| right.contains(other) && left.len() < 3)
            };
            *rank == 0 && !rules.is_empty() || rules.iter().any(is_telling)
        };
        let Some((_, arrows)) = ARROWS.into_iter().enumerate().find(is_used) else { return found };
        let (mut blocks, mut others, mut is_open) = (Vec::<Vec<Row>>::new(), Vec::new(), false);
        for line in lines.iter().filter(|line| !formula::is_rule_line(&line.text)) {
            let text = without_comment(&line.text).trim();
            let last = blocks.last_mut().and_then(|block| block.last_mut()).filter(|_| is_open);
            if text.is_empty() || ["}", ")", "})", ";", "."].contains(&text) {
                continue;
            } else if let Some(rules) = is_rule(line, arrows) {
                if rules.len() == 1 && has_tab_between_symbols(text, arrows) {
                    found.notes.guess(line.number, "a tab inside this rule was read as a space, and not as a bar");
                }
                blocks.extend((!std::mem::replace(&mut is_open, true)).then(Vec::new));
                let rows = rules.into_iter().map(|(left, right)| Row { left, right, line: line.number });
                blocks.last_mut().into_iter().zip([rows]).for_each(|(block, rows)| block.extend(rows));
            } else if let Some((last, more)) =
                last.and_then(|last| continuation(&last.right, text, arrows).map(|more| (last, more)))
            {
                last.right = more;
            } else if !found.read_heading(text) {
                is_open = false;
                others.push(line);
            }
        }
        found.take_last_grammar(blocks);
        let arrowed = others.iter().filter(|line| arrow_in(&line.text, ARROWS[0]).is_some()).count();
        let is_move =
            |row: &Row| row.right.contains(':') && row.right.contains([',', '/']) || row.right.contains("label=");
        found.is_plainly_a_grammar = arrowed <= found.rows.len()
            && !found.rows.iter().any(is_move)
            && !lines.iter().any(|line| line.text.contains("δ("));
        others.into_iter().for_each(|line| found.weigh(line));
        found
    }

    /// Text between the rules may be a remark. If the same variable gets rules again after it, another grammar begins.
    fn take_last_grammar(&mut self, blocks: Vec<Vec<Row>>) {
        for block in blocks {
            if self.rows.first().is_some_and(|first| block.iter().any(|row| row.left == first.left)) {
                let text = format!(
                    "the rules from here on were not graded, since another grammar begins on line {}",
                    block[0].line
                );
                self.notes.unused(self.rows[0].line, text);
                self.rows.clear();
            }
            self.rows.extend(block);
        }
    }

    /// `start: S`, `Σ = {a, b}` or `G = (V, Σ, R, S)`
    fn read_heading(&mut self, text: &str) -> bool {
        let text = formula::without_marker(text).trim_start_matches("The ").trim_end_matches(['.', ',']);
        let reversed = text.split_once(" is the ").map(|(value, key)| (key, value));
        let Some((key, value)) = reversed.or_else(|| text.split_once([':', '='])).or_else(|| text.split_once(" is "))
        else {
            return false;
        };
        let (key, value) = (plain_key(key), value.trim());
        let parts = lists::unbracketed(value).map(|inside| lists::split(inside, |c| c == ',')).unwrap_or_default();
        match (&*key, &parts[..]) {
            ("start" | "startvariable" | "startsymbol" | "axiom", _) if is_name(value) => {
                self.start = Some(value.into())
            }
            ("g", [_, _, third, last]) => {
                self.start = [last, third]
                    .into_iter()
                    .find(|name| is_name(name) && !["P", "R"].contains(name))
                    .map(|name| name.to_string())
            }
            ("terminals" | "σ" | "sigma" | "alphabet", [_, ..]) => {
                self.terminals =
                    Some(parts.iter().map(|part| lists::unquoted(part).unwrap_or(part.to_string())).collect())
            }
            _ => return false,
        }
        true
    }

    fn weigh(&mut self, Line { number, text }: &Line) {
        let prose = words(text).into_iter().filter(|word| is_prose_word(word)).count();
        let arrows = ARROWS[..2]
            .iter()
            .flat_map(|arrows| arrows.iter().skip(1))
            .map(|arrow| text.matches(arrow).count())
            .sum::<usize>();
        let is_derivation = arrows > 1 || text.contains(['⇒']) || text.contains("=>");
        let has_variable =
            || words(text).iter().any(|word| self.rows.iter().take(200).any(|row| word.contains(&row.left)));
        let follows_rule = self.rows.iter().any(|row| row.line + 1 == *number);
        if is_picture(text) {
            self.notes.unused(*number, "this picture may be the answer, and cannot be graded automatically");
        } else if is_derivation && !text.contains('|') {
        } else if prose < 3
            && (arrows > 0
                || text.contains('|') && !text.contains(['{', '=']) && has_variable()
                || prose == 0 && follows_rule && has_variable())
        {
            self.notes.unused(*number, "this looks like a rule, but could not be read; write it as S -> aSb | ε");
        } else if arrows > 0
            || has_word(text, &["instead", "wrong", "mistake", "correction", "similarly", "likewise", "etc"])
        {
            self.notes.guess(*number, "this line was read as an explanation, though it may change the grammar");
        }
    }
}

/// A spreadsheet puts a tab between the cells, each of which may be a right side.
fn has_tab_between_symbols(rule: &str, arrows: &[&str]) -> bool {
    let right = arrow_in(rule, arrows).map_or("", |(at, length)| &rule[at + length..]);
    right.split('|').any(|side| side.trim().contains('\t'))
}

/// The right side with the line added, if that goes on with it.
fn continuation(right: &str, text: &str, arrows: &[&str]) -> Option<String> {
    let is_prose = || {
        words(text).into_iter().filter(|word| is_prose_word(word) && !word.contains(char::is_uppercase)).count() > 1
            && !text.contains(['<', '"', '\''])
    };
    let after_arrow = arrows.iter().find_map(|arrow| text.strip_prefix(arrow)).filter(|_| arrows.contains(&"->"));
    if let Some(more) = text.strip_prefix('|').or(after_arrow) {
        return Some(if right.is_empty() && after_arrow.is_none() {
            format!("| {more}")
        } else {
            format!("{} | {more}", right.trim_end_matches(" |"))
        });
    }
    let is_open = right.ends_with('|') && arrow_in(text, ARROWS[0]).is_none() && !text.contains([':', '=']);
    (is_open && !is_prose() && !words(text).into_iter().all(|word| is_prose_word(word) && word.len() > 3))
        .then(|| format!("{right} {text}"))
}

/// A sign that begins a comment may be a terminal, so only English after it makes one.
fn without_comment(line: &str) -> &str {
    let is_english = |rest: &str| {
        let all = words(rest);
        let known = [
            "the", "a", "an", "one", "for", "of", "case", "base", "add", "adds", "empty", "start", "more", "any",
            "rule", "and", "or", "to", "at",
        ];
        let prose =
            all.iter().filter(|word| is_prose_word(word) && word.chars().skip(1).all(char::is_lowercase)).count();
        let is_sentence = all.iter().any(|word| word.len() > 1 && known.contains(&&*word.to_lowercase()))
            || prose > 1 && !rest.contains(['|', '\'', '"', '<']);
        prose > 0 && is_sentence
    };
    let trimmed = line.trim_start();
    if ["//", "# ", "% ", "## ", "(*"].iter().any(|mark| trimmed.starts_with(mark)) {
        return "";
    }
    let cut = |mark: &&str| {
        let is_sure =
            ["//", "/*", "(*"].contains(&mark.trim()) && !line.contains(&format!("{} ", &mark.trim()[..1]).repeat(2));
        line.match_indices(*mark).take(20).map(|(at, _)| at).find(|&at| {
            is_english(&line[at..]) || is_sure && line[at..].contains(char::is_alphabetic) && !line[at..].contains('|')
        })
    };
    let at = [
        " //",
        "\t//",
        " /*",
        " (* ",
        " #",
        "\t#",
        " %",
        " -- ",
        " <-",
        "  (",
        "\t(",
        " ; ",
        ", since ",
        " since ",
        " because ",
    ]
    .iter()
    .filter_map(cut)
    .min();
    // A remark in a column of its own
    let is_remark = |rest: &str| {
        rest.split(' ').filter(|word| word.len() > 2).count() > 1
            && is_english(rest)
            && rest.chars().all(|c| c.is_lowercase() || " ,.'".contains(c))
    };
    let at = at
        .into_iter()
        .chain(
            line.rfind("  ")
                .filter(|&at| is_remark(&line[at..]) && line[..at].trim_end().ends_with(|c| !"|>→=".contains(c))),
        )
        .min();
    let column = line.find("\t\t").filter(|&at| {
        line[..at].contains(['→', '>', '|', '='])
            && words(&line[at..]).into_iter().any(is_prose_word)
            && !line[at..].contains(['→', '|'])
    });
    let at = at
        .into_iter()
        .chain(column)
        .chain(line.find(", where ").or(line.find(" where ")).filter(|&at| is_english(&line[at + 7..])))
        .min();
    let remark = || line.rfind(" (").filter(|&at| line.ends_with(')') && is_english(&line[at..]));
    &line[..at.or_else(remark).unwrap_or(line.len())]
}
