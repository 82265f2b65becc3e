//! Seeded inputs: a class of DFAs in several forms, and DFAs of a million states.

use std::fmt::Write;
use std::path::Path;

use fastrand::Rng;

/// Over 0 and 1: each state's two targets and whether it accepts. State 0 starts.
pub type Dfa = Vec<([usize; 2], bool)>;

pub fn references() -> [Dfa; 5] {
    let build = |states, next: fn(usize, usize) -> usize, accepts: fn(usize) -> bool| {
        (0..states).map(|q| ([next(q, 0), next(q, 1)], accepts(q))).collect()
    };
    [
        // Contains 110.
        build(4, |q, bit| [[0, 1], [0, 2], [3, 2], [3, 3]][q][bit], |q| q == 3),
        // The length is 2 modulo 5.
        build(5, |q, _| (q + 1) % 5, |q| q == 2),
        // A multiple of 7 in binary.
        build(7, |q, bit| (2 * q + bit) % 7, |q| q == 0),
        // The third symbol from the end is 1.
        build(8, |q, bit| (2 * q + bit) % 8, |q| q >= 4),
        // The 0s are 1 modulo 3 and the 1s are 2 modulo 4.
        build(12, |q, bit| (q / 4 + 1 - bit) % 3 * 4 + (q + bit) % 4, |q| q == 6),
    ]
}

/// The reference with a few redundant states, and these slips.
pub fn answer(reference: &Dfa, slips: usize, rng: &mut Rng) -> Dfa {
    let mut dfa = reference.clone();
    for _ in 0..rng.usize(0..=3) {
        let (state, bit) = (rng.usize(..dfa.len()), rng.usize(..2));
        dfa.push(dfa[dfa[state].0[bit]]);
        dfa[state].0[bit] = dfa.len() - 1;
    }
    for _ in 0..slips {
        let (state, target) = (rng.usize(..dfa.len()), rng.usize(..dfa.len()));
        if rng.u8(..4) == 0 { dfa[state].1 ^= true } else { dfa[state].0[rng.usize(..2)] = target }
    }
    dfa
}

/// As JFLAP 7.1 saves it on Windows, with the states numbered at random.
pub fn jflap(dfa: &Dfa, rng: &mut Rng) -> String {
    let mut ids: Vec<_> = (0..dfa.len()).collect();
    rng.shuffle(&mut ids);
    let mut states = vec![String::new(); dfa.len()];
    let mut moves = Vec::new();
    for (state, (targets, accepts)) in dfa.iter().enumerate() {
        let (id, x, y) = (ids[state], rng.u32(30..720), rng.u32(30..720));
        let flags =
            "\t\t\t<initial/>\n".repeat(usize::from(state == 0)) + &"\t\t\t<final/>\n".repeat(usize::from(*accepts));
        states[id] = format!(
            "\t\t<state id=\"{id}\" name=\"q{id}\">\n\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>\n{flags}\t\t</state>\n"
        );
        moves.extend((0..2).map(|bit| {
            format!(
                "\t\t<transition>\n\t\t\t<from>{id}</from>\n\t\t\t<to>{}</to>\n\t\t\t<read>{bit}</read>\n\
         \t\t</transition>\n",
                ids[targets[bit]]
            )
        }));
    }
    rng.shuffle(&mut moves);
    let head = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?><!--Created with JFLAP \
     7.1.--><structure>\n\t<type>fa</type>\n\t<automaton>\n";
    let body = format!(
        "\t\t<!--The list of states.-->\n{}\t\t<!--The list of transitions.-->\n{}",
        states.concat(),
        moves.concat()
    );
    format!("{head}{body}\t</automaton>\n</structure>").replace('\n', "&#13;\n")
}

fn table(dfa: &Dfa) -> String {
    let row = |(state, ([zero, one], accepts)): (usize, &([usize; 2], bool))| {
        let (start, star) = (if state == 0 { "->" } else { "" }, if *accepts { "*" } else { "" });
        format!("| {start}{star}q{state} | q{zero} | q{one} |\n")
    };
    format!("| State | 0 | 1 |\n|---|---|---|\n{}", dfa.iter().enumerate().map(row).collect::<String>())
}

fn yaml(dfa: &Dfa) -> String {
    let row =
        |(state, ([zero, one], _)): (usize, &([usize; 2], bool))| format!("  q{state}: {{0: q{zero}, 1: q{one}}}\n");
    let accepting: Vec<_> = (0..dfa.len()).filter(|&state| dfa[state].1).map(|state| format!("q{state}")).collect();
    let rows: String = dfa.iter().enumerate().map(row).collect();
    format!("start: q0\naccept: [{}]\ntransitions:\n{rows}", accepting.join(", "))
}

fn tikz(dfa: &Dfa) -> String {
    let mut text = String::from("\\begin{tikzpicture}\n");
    for (state, (_, accepts)) in dfa.iter().enumerate() {
        let marks = ", initial".repeat(usize::from(state == 0)) + &", accepting".repeat(usize::from(*accepts));
        writeln!(
            text,
            "\\node[state{marks}] (q{state}) at ({}, {}) {{$q_{{{state}}}$}};",
            state % 4 * 3,
            state / 4 * 3
        )
        .unwrap();
    }
    for (state, bit) in (0..dfa.len()).flat_map(|state| [(state, 0), (state, 1)]) {
        writeln!(text, "\\path[->] (q{state}) edge node {{{bit}}} (q{});", dfa[state].0[bit]).unwrap();
    }
    text + "\\end{tikzpicture}\n"
}

/// How a class hands in its DFAs. The DFAs themselves are the same in every form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Jflap,
    Tables,
    Yaml,
    Markdown,
    Latex,
    /// Tables, and a sixth one under a name that matches no problem.
    Unmatched,
}

/// One student's files.
fn files(form: Form, answers: &[Dfa], rng: &mut Rng) -> Vec<(String, String)> {
    let numbered = || (1..).zip(answers);
    let each = |ending: &str, text: &mut dyn FnMut(&Dfa) -> String| {
        Vec::from_iter(numbered().map(|(number, dfa)| (format!("q{number}.{ending}"), text(dfa))))
    };
    let remark = "Each state remembers what matters of the word so far.";
    match form {
        Form::Jflap => each("jff", &mut |dfa| jflap(dfa, rng)),
        Form::Tables => each("txt", &mut table),
        Form::Yaml => each("yaml", &mut yaml),
        Form::Unmatched => [each("txt", &mut table), vec![("scratch.txt".into(), table(&answers[0]))]].concat(),
        Form::Markdown => {
            let parts = numbered().map(|(number, dfa)| format!("\n## Problem {number}\n\n{remark}\n\n{}", table(dfa)));
            vec![("homework.md".into(), format!("# Homework\n{}", parts.collect::<String>()))]
        }
        Form::Latex => {
            let parts =
                numbered().map(|(number, dfa)| format!("\n\\section*{{Problem {number}}}\n{remark}\n\n{}", tikz(dfa)));
            let head = "\\documentclass{article}\n\\usepackage{tikz}\n\\usetikzlibrary{automata}\n\\begin{document}";
            vec![("homework.tex".into(), format!("{head}\n{}\\end{{document}}\n", parts.collect::<String>()))]
        }
    }
}

pub fn write(folder: &Path, path: &str, text: &str) {
    std::fs::create_dir_all(folder.join(path).parent().unwrap()).unwrap();
    std::fs::write(folder.join(path), text).unwrap();
}

/// A little more than half of the answers have one to three slips.
pub fn write_class(folder: &Path, students: usize, form: Form) {
    let (mut rng, mut drawing, references) = (Rng::with_seed(1), Rng::with_seed(2), references());
    let mut problems = Vec::new();
    for (number, reference) in (1..).zip(&references) {
        write(folder, &format!("references/q{number}.jff"), &jflap(reference, &mut drawing));
        problems.push(format!("  - {{id: q{number}, points: 10, reference: references/q{number}.jff}}\n"));
    }
    let all = format!("problems:\n{}", problems.concat());
    write(folder, "no-partial.yaml", &format!("defaults: {{partial_credit: none}}\n{all}"));
    write(folder, "partial.yaml", &all);
    write(folder, "one-problem.yaml", &format!("problems:\n{}", problems[0]));
    for student in 0..students {
        let answers = references.each_ref().map(|reference| {
            let slips = usize::from(rng.u8(..20) < 11) * rng.usize(1..=3);
            answer(reference, slips, &mut rng)
        });
        for (name, text) in files(form, &answers, &mut drawing) {
            write(folder, &format!("submissions/sample{student:06}/{name}"), &text);
        }
    }
}

fn att(moves: impl Iterator<Item = (usize, usize, usize)>, accepting: &[bool]) -> String {
    let mut text = String::new();
    moves.for_each(|(from, to, symbol)| writeln!(text, "{from}\t{to}\t{symbol}\t{symbol}").unwrap());
    (0..accepting.len()).filter(|&state| accepting[state]).for_each(|state| writeln!(text, "{state}").unwrap());
    text
}

/// A random DFA in which every state has an equivalent twin.
pub fn doubled_random_dfa(states: usize) -> String {
    let (mut rng, half) = (Rng::with_seed(1), states / 2);
    let original: Dfa = (0..half).map(|_| ([rng.usize(..half), rng.usize(..half)], rng.bool())).collect();
    let moves = (0..2 * states)
        .map(|cell| (cell / 2, original[cell / 2 % half].0[cell % 2] + half * rng.usize(..2), cell % 2 + 1));
    att(moves, &original.iter().map(|(_, accepts)| *accepts).collect::<Vec<_>>().repeat(2))
}

/// The worst case of Hopcroft's algorithm: a cycle whose accepting states spell a Fibonacci word.
pub fn fibonacci_cycle(most_states: usize) -> String {
    let grown = |word: &Vec<bool>| {
        Some(word.iter().flat_map(|&bit| if bit { &[false][..] } else { &[false, true] }).copied().collect())
    };
    let word =
        std::iter::successors(Some(vec![false]), grown).take_while(|word| word.len() <= most_states).last().unwrap();
    att((0..word.len()).map(|state| (state, (state + 1) % word.len(), 1)), &word)
}
