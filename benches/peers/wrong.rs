//! Seeded wrong answers of homework size: a quarter each with one, two and three slips, and a quarter unrelated.

use std::fmt::Write;
use std::path::Path;

use fastrand::Rng;

use crate::slips::{EXPRESSIONS, Tree};

const STUDENTS: usize = 20;

/// For each state, whether it accepts and its targets on a and b.
type Table = Vec<(bool, [Vec<usize>; 2])>;

fn machine(rng: &mut Rng, states: usize, is_dfa: bool) -> Table {
    let mut row = |state: usize| {
        let mut targets = [(); 2].map(|()| Vec::from_iter((is_dfa || rng.bool()).then(|| rng.usize(..states))));
        // A chain through all states keeps each of them in use.
        let cell = &mut targets[rng.usize(..2)];
        cell.truncate(usize::from(!is_dfa));
        cell.push((state + 1) % states);
        (state + 1 == states || rng.u8(..6) == 0, targets)
    };
    (0..states).map(&mut row).collect()
}

fn slip(rng: &mut Rng, table: &mut Table, is_dfa: bool) {
    let (state, to) = (rng.usize(..table.len()), rng.usize(..table.len()));
    let (accepts, targets) = &mut table[state];
    let cell = &mut targets[rng.usize(..2)];
    match rng.u8(..6) {
        0 => *accepts ^= true,
        1 if !is_dfa => _ = cell.pop(),
        2 if !is_dfa => cell.push(to),
        _ => _ = cell.splice(..cell.len().min(1), [to]),
    }
}

fn text(table: &Table) -> String {
    let row = |(state, (_, [a, b])): (usize, &(bool, [Vec<usize>; 2]))| format!("{state}: {{a: {a:?}, b: {b:?}}}");
    let accepting: Vec<_> = (0..table.len()).filter(|&state| table[state].0).collect();
    let rows: Vec<_> = table.iter().enumerate().map(row).collect();
    format!("start: 0\naccept: {accepting:?}\ntransitions: {{{}}}\n", rows.join(", "))
}

/// Twenty problems of one kind. Every other expression's reference is given as a DFA, which makes repair harder.
pub fn write_class(folder: &Path, kind: &str, as_dfa: impl Fn(&Path) -> String) {
    let write = |path: String, text: &str| crate::workloads::write(folder, &path, text);
    let (mut rng, mut rubric, is_dfa) = (Rng::with_seed(2), String::from("problems:\n"), kind == "dfa");
    for (number, expression) in EXPRESSIONS.iter().enumerate() {
        let (key, states) = (format!("q{number}.txt"), 4 + number % 7);
        let right = machine(&mut rng, states, is_dfa);
        write(key.clone(), &if kind == "regex" { expression.to_string() } else { text(&right) });
        if kind == "regex" && number % 2 == 1 {
            write(key.clone(), &as_dfa(&folder.join(&key)));
        }
        writeln!(rubric, "  - {{id: q{number}, points: 10, kind: {kind}, reference: {key}}}").unwrap();
        let symbols = &['a', 'b', 'c'][..2 + usize::from(expression.contains('c'))];
        for (student, slips) in (0..STUDENTS).map(|student| (student, student % 4)) {
            let answer = if kind == "regex" {
                let others: Vec<_> =
                    EXPRESSIONS.iter().filter(|other| symbols.len() == 3 || !other.contains('c')).collect();
                let mut tree = Tree::parse(if slips == 0 { others[rng.usize(..others.len())] } else { expression });
                (0..slips).for_each(|_| tree.slip(&mut rng, symbols));
                tree.text(0)
            } else {
                let mut table = if slips == 0 { machine(&mut rng, states, is_dfa) } else { right.clone() };
                (0..slips).for_each(|_| slip(&mut rng, &mut table, is_dfa));
                text(&table)
            };
            write(format!("submissions/sample{student:02}/q{number}.txt"), &answer);
        }
    }
    write("rubric.yaml".into(), &rubric);
}
