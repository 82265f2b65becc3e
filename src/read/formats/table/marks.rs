//! The marks that courses put on a table's start and accepting states.

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Marks {
    pub start: bool,
    pub accepting: bool,
}

const START: Marks = Marks { start: true, accepting: false };
const ACCEPTING: Marks = Marks { start: false, accepting: true };
const BOTH: Marks = Marks { start: true, accepting: true };

const SIGNS: &[(&str, Marks)] = &[
    ("<->", BOTH),
    ("↔", BOTH),
    ("-->", START),
    ("->", START),
    ("–>", START),
    ("—>", START),
    ("=>", START),
    (">", START),
    ("→", START),
    ("⟶", START),
    ("⇒", START),
    ("➔", START),
    (r"$\rightarrow$", START),
    (r"$\Rightarrow$", START),
    (r"$\to$", START),
    (r"\rightarrow", START),
    (r"\Rightarrow", START),
    (r"\to ", START),
    (r"&rarr;", START),
    (r"&rArr;", START),
    (r"&#8594;", START),
    (r"&#x2192;", START),
    (r"-&gt;", START),
    (r"$\ast$", ACCEPTING),
    ("$*$", ACCEPTING),
    ("<-", ACCEPTING),
    ("←", ACCEPTING),
    ("*", ACCEPTING),
    ("∗", ACCEPTING),
    ("✓", ACCEPTING),
];

const WORDS: &[(&str, Marks)] =
    &[("start", START), ("initial", START), ("final", ACCEPTING), ("accepting", ACCEPTING), ("accept", ACCEPTING)];

impl Marks {
    pub fn any(self) -> bool {
        self.start || self.accepting
    }

    pub fn add(&mut self, other: Self) {
        (self.start, self.accepting) = (self.start || other.start, self.accepting || other.accepting);
    }
}

/// The marks that a word such as `start`, `(final)` or `Final states` stands for.
pub fn of_word(word: &str) -> Option<Marks> {
    let word = word.trim_matches(['(', ')', '[', ']', ',', ':', '?', ' ']);
    let word = word.get(..word.len().min(20))?.to_ascii_lowercase();
    let word =
        word.trim_end_matches("(s").trim_end_matches("states").trim_end_matches("state").trim_end_matches([' ', '_']);
    WORDS.iter().find(|(known, _)| *known == word).map(|(_, marks)| *marks)
}

/// A line such as `Start: q0` or `Final states = {q1, q2}`.
pub fn listed(line: &str) -> Option<(Marks, &str)> {
    let (key, names) = line.trim_start_matches(['"', '-', ' ']).split_once([':', '='])?;
    let names = names.strip_prefix("**").unwrap_or(names).trim_matches([' ', '\t', ',', ';', '"']);
    Some((of_word(key.trim_matches(['*', ' ']))?, names))
}

/// The names in `F = {p, q}` or `F: p`. Only the table's rows can tell whether that lists the accepting states.
pub fn under_f(line: &str) -> Option<(Marks, &str)> {
    let names = line.trim().strip_prefix('F')?.trim_start().strip_prefix([':', '='])?;
    Some((ACCEPTING, names.trim_matches([' ', '\t', ',', ';', '.'])))
}

/// The marks of a cell that holds nothing else.
pub fn alone(cell: &str) -> Option<Marks> {
    let (mut marks, rest) = split(cell);
    marks.add(if rest.is_empty() { Marks::default() } else { of_word(rest)? });
    Some(marks)
}

/// The marks before and after a name, and the name. A lone word is a name, even if it is `start`.
pub fn split(cell: &str) -> (Marks, &str) {
    let (mut marks, mut name) = (Marks::default(), cell.trim());
    for _ in 0..8 {
        let sign =
            SIGNS.iter().find_map(|(sign, marks)| Some((*marks, name.strip_prefix(sign).or(name.strip_suffix(sign))?)));
        let before = || name.split_once(' ').and_then(|(word, rest)| Some((of_word(word)?, rest)));
        let after = || name.rsplit_once(' ').and_then(|(rest, word)| Some((of_word(word)?, rest)));
        let bracketed = || {
            let (rest, words) = name.strip_suffix(')')?.rsplit_once('(').filter(|(rest, _)| !rest.is_empty())?;
            let mut all = Marks::default();
            words.split(',').try_for_each(|word| of_word(word).map(|marks| all.add(marks)))?;
            Some((all, rest))
        };
        let Some((found, rest)) = sign.or_else(bracketed).or_else(before).or_else(after) else { break };
        marks.add(found);
        name = rest.trim();
    }
    (marks, name)
}
