//! What people put around an answer that is no part of it: emphasis, backticks and the labels of parts.

use std::borrow::Cow;

/// Words that stand before a problem's number.
const PROBLEM_WORDS: &[&str] =
    &["q", "question", "problem", "exercise", "ex", "task", "part", "aufgabe", "ejercicio", "exercice", "questão"];

const ANSWER_WORDS: &[&str] =
    &["answer", "my answer", "final answer", "ans", "solution", "regex", "expression", "regular expression"];

/// `text` without each pair of `mark` that hugs some text within one cell of a table.
pub fn without_pairs<'a>(text: &'a str, mark: &str) -> Cow<'a, str> {
    if !text.contains(mark) {
        return text.into();
    }
    let (mut kept, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once(mark) {
        let hugs = |(inside, _): &(&str, &str)| !inside.is_empty() && inside.trim() == *inside && !inside.contains('|');
        match after.split_once(mark).filter(hugs) {
            Some((inside, after)) => {
                kept.extend([before, inside]);
                rest = after;
            }
            None => {
                kept.extend([before, mark]);
                rest = after;
            }
        }
    }
    (kept + rest).into()
}

/// What is inside, if all of `text` stands between two of `mark`.
pub fn within<'a>(text: &'a str, mark: &str) -> Option<&'a str> {
    text.strip_prefix(mark)?.strip_suffix(mark).filter(|inside| !inside.is_empty() && inside.trim() == *inside)
}

/// `1`, `b`, `iv`, `2a` or `1.2`
fn is_part_name(text: &str) -> bool {
    let letters = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_number = text.starts_with(|c: char| c.is_ascii_digit()) && text.len() - letters.len() <= 4;
    let letters = letters.trim().trim_start_matches('(').trim_end_matches(')');
    let is_letter = letters.len() == 1 && letters.starts_with(|c: char| c.is_ascii_alphabetic());
    match text.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
        true => is_number && (letters.is_empty() || is_letter),
        false => !text.contains(['(', ')']) && (is_letter || matches!(text, "ii" | "iii" | "iv" | "vi")),
    }
}

/// `text` without a closing `(10 pts)` or `[5 marks]`.
fn without_points(text: &str) -> &str {
    let is_points = |(_, inside): &(&str, &str)| {
        let unit = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let is_unit = ["pt", "point", "mark"].contains(&unit.trim().to_lowercase().trim_end_matches(['s', '.']));
        unit.len() < inside.len() && is_unit
    };
    let parts = text.strip_suffix([')', ']']).and_then(|text| text.rsplit_once(['(', '[']));
    parts.filter(is_points).map_or(text, |(name, _)| name.trim_end())
}

/// `Q2`, `Problem 1(a)` or `Part b`
fn is_problem_name(text: &str) -> bool {
    let text = without_points(text);
    let (word, name) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
    PROBLEM_WORDS.contains(&&*word.to_lowercase()) && is_part_name(name.trim_start_matches([' ', '.', '#']))
}

/// The length of the label that `line` begins with, where it can be nothing else: `Q2:`, `1.`, `b)`, `Answer:`.
pub fn label_length(line: &str) -> Option<usize> {
    let text = line.trim_start();
    let bold = ["**", "__", "*", "_"].into_iter().find(|mark| text.starts_with(mark)).unwrap_or("");
    let text = &text[bold.len()..];
    // Bare, `(c)` may be symbols. In bold it is a label.
    if let Some((name, after)) = text.strip_prefix('(').and_then(|text| text.split_once(')'))
        && let Some(after) = after.strip_prefix(bold).filter(|_| bold.len() == 2 && is_part_name(name))
        && after.chars().next().is_none_or(char::is_whitespace)
    {
        return Some(line.len() - after.len());
    }
    let is_named = |name: &str| is_problem_name(name) || ANSWER_WORDS.contains(&&*name.to_lowercase());
    let alone = text.trim_end().strip_suffix(bold).filter(|name| name.len() < 30 && is_problem_name(name));
    let mut ends = text.char_indices().take(30).filter(|(_, c)| matches!(c, ':' | '.' | ')'));
    let length = ends.find_map(|(at, end)| {
        let (name, after) = (&text[..at], &text[at + 1..]);
        let (name, after) = match name.strip_suffix(bold).filter(|_| !bold.is_empty()) {
            Some(name) => (name, after),
            None => (name, after.strip_prefix(bold)?),
        };
        let is_apart = after.chars().next().is_none_or(char::is_whitespace);
        let is_label = match end {
            ':' => is_named(name.trim_end()) || (is_apart && is_part_name(name)),
            _ => {
                let has_points =
                    end == ')' && without_points(&text[..=at]).len() <= at && is_problem_name(&text[..=at]);
                is_apart && (is_named(name) || is_part_name(name) || has_points)
            }
        };
        is_label.then(|| line.len() - after.len())
    });
    length.or(alone.map(|_| line.len()))
}

/// The length of an opening such as `The answer is`.
pub fn lead_length(line: &str) -> Option<usize> {
    let (subject, after) = line.split_once(" is")?;
    let after = after.strip_prefix(':').unwrap_or(after);
    let subject = subject.trim().to_lowercase();
    let subject = ["so, ", "so ", "the ", "my ", "our "]
        .iter()
        .fold(&*subject, |text, word| text.strip_prefix(word).unwrap_or(text));
    (ANSWER_WORDS.contains(&subject) && after.starts_with(' ')).then(|| line.len() - after.len())
}

/// A line of Markdown that rules off a part or underlines a heading.
pub fn is_rule(line: &str) -> bool {
    let line = line.trim();
    line.len() >= 3 && b"-=_*".iter().any(|&sign| line.bytes().all(|byte| byte == sign))
}

/// The symbols of a line such as `Σ = {a, b}`.
pub fn declared_alphabet(line: &str) -> Option<Vec<&str>> {
    let (name, set) = line.trim().trim_matches('$').split_once(['=', ':'])?;
    let set = set.trim().trim_start_matches('\\').strip_prefix('{')?.strip_suffix('}')?.trim_end_matches('\\');
    let symbols: Vec<_> = set.split(',').map(str::trim).collect();
    let is_named = ["Σ", "\\Sigma", "Sigma", "Alphabet", "alphabet"].contains(&name.trim());
    (is_named && symbols.iter().all(|symbol| !symbol.is_empty() && !symbol.contains(['{', '}', ' '])))
        .then_some(symbols)
}

/// The name in a leading `(a)` that stands apart from what follows. It may be a label, or an expression's start.
pub fn bracketed_label(text: &str) -> Option<&str> {
    let (name, after) = text.trim_start().strip_prefix('(')?.split_once(')')?;
    let goes_on = after.trim_start().starts_with(|c: char| !"*+|∪?^{".contains(c));
    (is_part_name(name) && after.starts_with(char::is_whitespace) && goes_on).then_some(name)
}

/// The name of the problem that a heading such as `## Problem 2` opens.
pub fn problem_heading(line: &str) -> Option<&str> {
    let text = line.trim_start_matches(|c: char| !c.is_alphanumeric());
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic())?);
    let rest = rest.trim_start_matches([' ', '.']);
    let name =
        rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '.').unwrap_or(rest.len())].trim_end_matches('.');
    // In lower case, q1 is a state.
    let opens = word != "q" && PROBLEM_WORDS.contains(&&*word.to_lowercase());
    (opens && name.starts_with(|c: char| c.is_ascii_digit())).then_some(name)
}
