//! A regular expression in a text file, perhaps under a title and with a label or emphasis around it.

use super::input::{Input, Read};
use crate::read::draft::{Content, Expression};
use crate::read::skipped::shapes::{self, is_prose_word};
use crate::read::skipped::{Skipped, quotes};
use crate::read::syntax::expression::Plus;
use crate::read::syntax::expression::without_comments;
use crate::read::syntax::{decoration, latex, numbered_lines};

const ENDINGS: &[&str] = &["regex", "regexp", "re"];

/// A longer text is not searched for titles and labels.
const LONG_TEXT: usize = 30_000;

/// Almost any text parses as an expression, so what reads like sentences is not taken for one.
pub fn recognises(input: &Input) -> bool {
    if input.name_ends_in(ENDINGS) {
        return true;
    } else if input.text.replace("\\begin{document}", "").contains("\\begin{") {
        return false;
    }
    let code = without_comments(&unwrapped(input.text).text, None);
    let lines = code.lines().filter(|line| !line.trim().is_empty() && !line.contains('=')).count();
    let prose_words =
        code.split_whitespace().filter(|word| is_prose_word(word.trim_end_matches(['.', ',', ':', '!']))).count();
    if has_operators(&code) {
        return lines <= 10 && prose_words < 8;
    }
    // Without an operator, only something like "abba" or "0110" is more likely an expression than a remark.
    let letters: std::collections::BTreeSet<_> = code.chars().filter(char::is_ascii_alphabetic).take(1000).collect();
    !code.trim().is_empty() && lines <= 1 && (letters.len() <= 2 || code.contains(['{', '[', '?']) && prose_words == 0)
}

pub fn read(input: &Input) -> Read {
    let (plus, presumed) = (has_definitions(input.text).then_some(Plus::Repeat), !input.name_ends_in(ENDINGS));
    Ok(Content::Expression(Expression { plus, presumed, ..unwrapped(input.text) }))
}

fn has_operators(code: &str) -> bool {
    code.contains(['*', '|', '+', '∪']) || ["\\cup", "\\ast", "\\star", "\\mid"].iter().any(|sign| code.contains(sign))
}

/// Definitions mark the notation of Doty's simulator, in which + repeats.
fn has_definitions(text: &str) -> bool {
    without_comments(text, None)
        .split_once(';')
        .is_some_and(|(first, rest)| first.contains('=') && !rest.trim().is_empty())
}

/// A name, a title or a sentence on a line of its own. One that adds to the language is not passed over.
fn is_aside(line: &str) -> bool {
    let mut line = decoration::without_pairs(line.trim(), "**").into_owned();
    // What a sentence quotes is weighed with the rest of the skipped text.
    let quoted: Vec<_> =
        shapes::expressions_in(&line).iter().map(|(before, found)| before.len()..before.len() + found.len()).collect();
    quoted.iter().for_each(|span| line.replace_range(span.clone(), &" ".repeat(span.len())));
    let words = shapes::words(&line);
    let is_capitalised =
        |word: &&str| word.starts_with(char::is_uppercase) && word.chars().nth(1).is_some_and(char::is_lowercase);
    let is_sentence = words.iter().any(is_capitalised) && words.iter().any(|word| is_prose_word(word));
    let is_code = |word: &&str| word.len() > 1 && word.bytes().take(2).all(|byte| byte.is_ascii_uppercase());
    let is_course = words.iter().any(is_code) && line.contains(|c: char| c.is_ascii_digit()) && !line.contains('(');
    let is_explanation = !quoted.is_empty() && (quotes::explains(&line) || quotes::adds(&line));
    (is_sentence || is_course || is_explanation || words.iter().filter(|word| is_prose_word(word)).count() >= 4)
        && !line.starts_with(['#', '/'])
        && !line.contains(['*', '|', '+', '∪', '\\', '=', 'ε', 'λ'])
        && (!quoted.is_empty() || !quotes::adds(&line) && !words.contains(&"empty"))
}

/// The length of `The answer is`, where an expression and nothing else follows.
fn lead_length(line: &str) -> Option<usize> {
    decoration::lead_length(line).filter(|&length| shapes::is_expression(shapes::bare(&line[length..])))
}

/// With spaces in place of all that is not the expression, so that every character keeps its place.
fn unwrapped(text: &str) -> Expression {
    if text.len() > LONG_TEXT {
        return Expression::new(text, 1);
    }
    let Some(document) = latex::document(text) else { return among_lines(text, Skipped::default()) };
    among_lines(&document.body, Skipped { prose: document.asides, comments: document.comments })
}

fn among_lines<'a>(text: &'a str, mut skipped: Skipped<'a>) -> Expression {
    let is_code = |line: &str| !without_comments(line, None).trim().is_empty();
    // Prose alone is no answer, and a line of definitions' names may look like prose.
    let is_answer = |line: &str| {
        let rest = &line[decoration::label_length(line).or_else(|| lead_length(line)).unwrap_or(0)..];
        let code = without_comments(rest, None);
        !is_aside(&code) && has_operators(&code) && !decoration::is_rule(rest)
    };
    let has_asides = !has_definitions(text) && text.lines().any(is_answer);
    let (mut kept, mut blanked, mut alphabet) = (Vec::new(), Vec::new(), None);
    let (mut has_begun, mut first_is_bracketed, mut second) = (false, false, None);
    for (number, line) in numbered_lines(text) {
        let declared = decoration::declared_alphabet(line);
        if declared.is_some() || decoration::is_rule(line) {
            alphabet = alphabet.or(declared.map(|symbols| symbols.into_iter().map(Into::into).collect()));
            blanked.push((kept.len(), line.to_owned()));
            kept.push(String::new());
            continue;
        }
        let lead = lead_length(line);
        let label = decoration::label_length(line).or(lead).or(line.starts_with("- ").then_some(1));
        let is_bracketed = decoration::bracketed_label(line).is_some();
        if has_begun
            && !(has_asides && line.starts_with("- ") && is_aside(line))
            && (label.is_some() && !is_open(&kept) || is_bracketed && first_is_bracketed)
        {
            second = Some(number);
            break;
        }
        let (label, rest) = line.split_at(label.unwrap_or(0));
        if (has_asides && !is_answer(line) && is_aside(rest)) || (is_code(line) && shapes::is_picture(line)) {
            skipped.prose.push((number, line));
            blanked.push((kept.len(), line.to_owned()));
            kept.push(String::new());
            continue;
        }
        let quoted = rest.trim_end().strip_suffix('.').filter(|rest| rest.ends_with('`'));
        let rest = quoted.unwrap_or(rest);
        first_is_bracketed |= is_bracketed && !has_begun;
        has_begun |= is_code(rest);
        blanked.extend((!label.is_empty()).then(|| (kept.len(), label.to_owned())));
        kept.push(" ".repeat(label.chars().count()) + rest);
    }
    let mut expression = Expression { blanked, alphabet, ..Expression::new(&kept.join("\n"), 1) };
    without_emphasis(&mut expression);
    if let Some(line) = second {
        expression.notes.unused(line, "another answer seems to begin here; only the first was graded");
    }
    skipped.report_beside_expression(&expression.text, &mut expression.notes);
    expression
}

/// Whether a bracket is still open, so that `b)` on the next line closes it.
fn is_open(lines: &[String]) -> bool {
    let count = |bracket| lines.iter().rev().take(50).map(|line| line.matches(bracket).count()).sum::<usize>();
    count('(') > count(')')
}

fn without_emphasis(expression: &mut Expression) {
    for mark in ["**", "`", "*", "$"] {
        let code = without_comments(&expression.text, None);
        let is_meant = mark != "$" || code.contains(['\\', '^']);
        let outer = code.trim();
        let inside = outer.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        let Some(inside) = inside.filter(|inside| is_meant && !inside.trim().is_empty()) else { continue };
        let Some(at) = expression.text.rfind(outer) else { continue };
        if mark == "*" {
            expression.notes.caution(None, "the stars around the expression were read as italics, not as repeats");
        }
        let (inside, blank) =
            (if mark == "$" { inside.replace('$', " ") } else { inside.into() }, " ".repeat(mark.len()));
        expression.text.replace_range(at..at + outer.len(), &format!("{blank}{inside}{blank}"));
    }
}
