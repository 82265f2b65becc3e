//! The labels that number a document's problems and their parts: `Problem 2`, `3.`, `(b)`.

use crate::wording::folded;

/// A problem's number, and then those of its parts. A letter counts from 1.
pub type Path = Vec<u32>;

const PROBLEM_WORDS: &[&str] = &[
    "problem",
    "question",
    "exercise",
    "task",
    "q",
    "p",
    "ex",
    "prob",
    "aufgabe",
    "exercice",
    "ejercicio",
    "exercicio",
    "esercizio",
    "problema",
    "probleme",
    "pregunta",
    "questao",
    "opgave",
    "uppgift",
    "oppgave",
    "zadanie",
    "feladat",
    "soru",
    "задача",
    "задание",
    "упражнение",
];
const ANSWER_WORDS: &[&str] = &[
    "answer",
    "answers",
    "ans",
    "solution",
    "solutions",
    "sol",
    "soln",
    "losung",
    "antwort",
    "reponse",
    "solucion",
    "respuesta",
    "resposta",
    "solucao",
    "soluzione",
    "решение",
    "ответ",
];
const ROMAN: [&str; 8] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    /// With a word that says that it is a problem's.
    Problem(Path),
    Number(Path),
    Letter(u32),
    /// `i` and `v` may be letters too.
    Roman(u32, Option<u32>),
}

/// Lower case and without accents.
fn plain(word: &str) -> String {
    folded(word).chars().filter(|c| c.is_alphanumeric()).collect()
}

pub fn is_problem_word(word: &str) -> bool {
    PROBLEM_WORDS.contains(&&*plain(word))
}

pub fn is_answer_word(word: &str) -> bool {
    ANSWER_WORDS.contains(&&*plain(word))
}

fn undecorated(text: &str) -> &str {
    text.trim_start_matches([' ', '\t', '*', '_', '#', '~'])
}

fn leading(text: &str, is_in: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !is_in(c)).unwrap_or(text.len()))
}

fn letter(text: &str) -> Option<u32> {
    let [byte] = text.as_bytes() else { return None };
    byte.is_ascii_alphabetic().then(|| u32::from(byte.to_ascii_lowercase() - b'a') + 1)
}

/// `2`, `2.1`, `2b`, `2(b)` or `2 b)`, and the text after it.
fn numbers(text: &str) -> Option<(Path, &str)> {
    let (digits, mut rest) = leading(text, |c| c.is_ascii_digit());
    let mut path = vec![digits.parse().ok().filter(|_| digits.len() <= 3)?];
    while let Some((digits, after)) =
        rest.strip_prefix(['.', '_', '-']).map(|after| leading(after, |c| c.is_ascii_digit()))
        && let Ok(number) = digits.parse()
    {
        path.push(number);
        rest = after;
    }
    let inside = rest.trim_start_matches([' ', '.', '_', '-']).trim_start_matches('(');
    let (word, after) = leading(inside, char::is_alphanumeric);
    let is_part = !rest[..rest.len() - inside.len()].contains(' ') || after.starts_with(')');
    match letter(word).filter(|_| is_part) {
        Some(part) => Some(([path, vec![part]].concat(), after.strip_prefix(')').unwrap_or(after))),
        None => (!rest.starts_with(char::is_alphanumeric)).then_some((path, rest)),
    }
}

/// The label that a heading or a line begins with, and the text after it.
pub fn label(text: &str, is_heading: bool) -> Option<(Label, &str)> {
    let text = undecorated(text);
    let (word, after) = leading(text, char::is_alphabetic);
    let is_closed = |rest: &str| {
        rest.trim_start_matches(['*', '_']).trim().is_empty()
            || rest.trim_start_matches(['*', '_']).starts_with([':', '.', ')'])
    };
    let (label, rest) = if let Some((path, rest)) =
        numbers(after.trim_start_matches([' ', '.', '#', '~'])).filter(|_| is_problem_word(word))
    {
        // In a line, `q1` is more often a state, and `Problem 2 asks…` a sentence.
        let is_short = word.len() == 1 && (word != "Q" || rest.contains('{'));
        let stands_apart =
            is_closed(rest) || rest.starts_with("**") || rest.trim_start().starts_with(['(', '[', '-', '–', '—']);
        (is_heading || (stands_apart && !is_short && (word.len() > 1 || is_closed(rest))))
            .then_some((Label::Problem(path), rest))?
    } else if let Some((path, rest)) = numbers(text) {
        let is_label = rest.starts_with(['.', ')']) && !rest[1..].starts_with(|c: char| !c.is_whitespace() && c != '*');
        (is_heading || is_label || text[..text.len() - rest.len()].ends_with(')'))
            .then_some((Label::Number(path), rest))?
    } else {
        let (is_worded, text) = if plain(word) == "part" { (true, after.trim_start()) } else { (false, text) };
        let (name, rest) = leading(text.strip_prefix('(').unwrap_or(text), char::is_alphanumeric);
        let closing = if text.starts_with('(') { &[')'][..] } else { &[')', '.'] };
        let rest =
            rest.strip_prefix(closing).or((is_worded || (is_heading && rest.trim().is_empty())).then_some(rest))?;
        // `(a)*b` is an expression.
        let after = rest.strip_prefix("**").unwrap_or(rest);
        (after.is_empty() || after.starts_with([' ', '\t', ':', '\r'])).then_some(())?;
        let label = match (ROMAN.iter().position(|roman| *roman == name), name.parse()) {
            (Some(number), _) => Label::Roman(number as u32 + 1, letter(name)),
            (None, Ok(number)) => Label::Number(vec![number]),
            (None, Err(_)) => {
                Label::Letter(letter(name).filter(|_| is_worded || is_heading || name.starts_with(char::is_lowercase))?)
            }
        };
        (label, rest)
    };
    let rest = rest.trim_start_matches([':', '.', ')']);
    Some((label, rest.strip_prefix("**").unwrap_or(rest).trim_start_matches(':')))
}

/// A heading's label, which may also follow the sheet's name, as in `Homework 3, Problem 1`.
pub fn of_heading(title: &str) -> Option<Label> {
    let later = title
        .match_indices([',', '-', '–', '—', ':', '|'])
        .filter_map(|(at, sign)| label(&title[at + sign.len()..], true));
    let is_problem = |label: &Label| matches!(label, Label::Problem(_));
    label(title, true).map(|(label, _)| label).or_else(|| later.map(|(label, _)| label).find(is_problem))
}

/// What follows `Answer:` or `Solution.`, if the text begins so.
pub fn after_answer_word(text: &str) -> Option<&str> {
    let text = undecorated(text);
    let text =
        ["My ", "Final ", "Our ", "my ", "final "].iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text);
    let (word, rest) = leading(text, char::is_alphabetic);
    let after = rest.trim_start_matches(['*', '_', ' ']);
    let after = after.strip_prefix([':', '.']).or(after.trim().is_empty().then_some(after))?;
    is_answer_word(word).then(|| after.strip_prefix("**").unwrap_or(after))
}

/// The numbers at the end of an id: those of `q01a`, `hw2-p3` and `4.1`.
pub fn path_of_id(id: &str) -> Option<Path> {
    let begins =
        |&(at, c): &(usize, char)| c.is_ascii_digit() && !id[..at].ends_with(|before: char| before.is_ascii_digit());
    id.char_indices()
        .filter(begins)
        .find_map(|(at, _)| numbers(&id[at..]).filter(|(_, rest)| rest.is_empty()))
        .map(|(path, _)| path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_told_from_states_sentences_and_expressions() {
        use Label::*;
        for (line, expected) in [
            ("**Problem 2.** Give a DFA", Some(Problem(vec![2]))),
            ("Aufgabe 3b)", Some(Problem(vec![3, 2]))),
            ("Exercise 2.1 (5 points)", Some(Problem(vec![2, 1]))),
            ("Q4: a*b", Some(Problem(vec![4]))),
            ("3. Words that end in a", Some(Number(vec![3]))),
            ("2(b) a*", Some(Number(vec![2, 2]))),
            ("(b) a*", Some(Letter(2))),
            ("Part C", Some(Letter(3))),
            ("ii) b*", Some(Roman(2, None))),
            ("q1: {a: q2}", None),
            ("Q1 Q2 Q1", None),
            ("Problem 2 asks for more", None),
            ("(a)*b", None),
            ("0 1", None),
            ("A. Sample", None),
        ] {
            assert_eq!(label(line, false).map(|(label, _)| label), expected, "{line}");
        }
        let paths = ["q01a", "hw2-p3", "4.1", "even"].map(path_of_id);
        assert_eq!(paths, [Some(vec![1, 1]), Some(vec![3]), Some(vec![4, 1]), None]);
    }
}
