//! A seeded homework with a DFA, an expression, a grammar, a PDA and a Turing machine.
//!
//! Half of the answers get one to three slips. The rest are right, in one of several ways.

use std::path::Path;

use fastrand::Rng;

use crate::slips::Tree;
use crate::workloads::{self, write};

const RUBRIC: &str = "defaults: {points: 10, feedback: repair}
problems:
  - {id: q1, kind: dfa, reference: q1.jff}
  - {id: q2, kind: regex, alphabet: [a, b], language: 'count(\"aa\") == 1'}
  - {id: q3, kind: cfg, alphabet: [a, b, c], language: a^i b^j c^k where i == j or j == k}
  - {id: q4, kind: pda, alphabet: [a, b], language: w w^R}
  - {id: q5, kind: tm, alphabet: [a, b, c], language: a^n b^n c^n, require: halting}
";

const EXPRESSIONS: [&str; 3] = ["(b+ab)*aa(b+ba)*", "b*(abb*)*aa(bb*a)*b*", "(ab+b)*aa(ε+b(b+ab)*(a+ε))"];

/// The first letter of a rule is its variable.
const GRAMMARS: [&str; 3] = [
    "SXC SAY XaXb X YbYc Y AaA A CcC C",
    "SL SR LLc LX XaXb X RaR RY YbYc Y",
    "SXC SAY XaXb Xab X YbYc Ybc Y AAa A CCc C",
];

/// From, to, read, pop and push.
const PDAS: [&str; 2] =
    ["01εε$ 11aεa 11bεb 12εεε 22aaε 22bbε 23ε$ε", "01εε# 11aεA 11bεB 12aAε 12bBε 22aAε 22bBε 23ε#ε 13ε#ε"];

/// From, to, read, write and move.
const MACHINES: [&str; 2] = [
    "01axR 04yyR 06__R 11aaR 11yyR 12byR 22bbR 22zzR 23czL 33aaL 33bbL 33yyL 33zzL 30xxR 44yyR 45zzR 55zzR 56__R",
    "01aXR 04YYR 06__R 11aaR 11YYR 12bYR 22bbR 22ZZR 23cZL 33aaL 33bbL 33YYL 33ZZL 30XXR 44YYR 44ZZR 46__R",
];

fn rows(choices: &[&str], rng: &mut Rng) -> Vec<Vec<char>> {
    choices[rng.usize(..choices.len())].split(' ').map(|row| row.chars().collect()).collect()
}

fn grammar(slips: usize, rng: &mut Rng) -> String {
    let mut rules = rows(&GRAMMARS, rng);
    let symbols = rules.concat();
    for _ in 0..slips {
        let (number, symbol) = (rng.usize(..rules.len()), symbols[rng.usize(..symbols.len())]);
        let has_others = rules.iter().filter(|rule| rule[0] == rules[number][0]).count() > 1;
        let place = rng.usize(1..=rules[number].len());
        match rng.u8(..4) {
            0 if has_others => _ = rules.remove(number),
            1 if place < rules[number].len() => _ = rules[number].remove(place),
            2 if place < rules[number].len() => rules[number][place] = symbol,
            _ => rules[number].insert(place, symbol),
        }
    }
    let right = |rule: &Vec<char>| if rule.len() == 1 { "ε".into() } else { String::from_iter(&rule[1..]) };
    let line =
        |rules: &[Vec<char>]| format!("{} -> {}\n", rules[0][0], Vec::from_iter(rules.iter().map(right)).join(" | "));
    rules.chunk_by(|a, b| a[0] == b[0]).map(line).collect()
}

/// A slip drops a move, or gives one of its parts the value that another move has there.
fn moves(choices: &[&str], slips: usize, rng: &mut Rng) -> Vec<Vec<char>> {
    let right = rows(choices, rng);
    let mut moves = right.clone();
    for _ in 0..slips {
        let (number, part) = (rng.usize(..moves.len()), [1, 1, 3, 4][rng.usize(..4)]);
        let others: Vec<_> =
            right.iter().map(|other| other[part]).filter(|&other| other != moves[number][part]).collect();
        if rng.u8(..5) == 0 {
            _ = moves.remove(number)
        } else {
            moves[number][part] = others[rng.usize(..others.len())]
        }
    }
    rng.shuffle(&mut moves);
    moves
}

fn pda(slips: usize, rng: &mut Rng) -> String {
    let line = |step: &Vec<char>| format!("q{} -> q{}: {}, {} → {}\n", step[0], step[1], step[2], step[3], step[4]);
    format!("start: q0\naccept: q3\n{}", moves(&PDAS, slips, rng).iter().map(line).collect::<String>())
}

fn machine(slips: usize, rng: &mut Rng) -> String {
    let line = |step: &Vec<char>| format!("q{} -> q{}: {} → {}, {}\n", step[0], step[1], step[2], step[3], step[4]);
    format!("start: q0\naccept: q6\n{}", moves(&MACHINES, slips, rng).iter().map(line).collect::<String>())
}

fn expression(slips: usize, rng: &mut Rng) -> String {
    let mut tree = Tree::parse(EXPRESSIONS[rng.usize(..EXPRESSIONS.len())]);
    (0..slips).for_each(|_| tree.slip(rng, &['a', 'b']));
    tree.text(0)
}

pub fn write_class(folder: &Path, students: usize) {
    let (mut rng, [_, _, sevens, ..]) = (Rng::with_seed(3), workloads::references());
    write(folder, "rubric.yaml", RUBRIC);
    write(folder, "q1.jff", &workloads::jflap(&sevens, &mut rng));
    let dfa = |slips, rng: &mut Rng| workloads::jflap(&workloads::answer(&sevens, slips, rng), rng);
    type WithSlips<'a> = &'a dyn Fn(usize, &mut Rng) -> String;
    let answers: [(&str, WithSlips); 5] =
        [("q1.jff", &dfa), ("q2.txt", &expression), ("q3.txt", &grammar), ("q4.txt", &pda), ("q5.txt", &machine)];
    for student in 0..students {
        for (name, answer) in answers {
            // A few slips leave the language as it was.
            let slips = usize::from(rng.u8(..20) < 11) * rng.usize(1..=3);
            write(folder, &format!("submissions/sample{student:06}/{name}"), &answer(slips, &mut rng));
        }
    }
}
