//! Grammars beside pyformlang, and Turing machines beside automata-lib.

use crate::measure::{Job, is_installed, race};
use crate::{NERODE, PEERS, report};

/// Each with its rules, and a statement of its language, for which no proof can cut the work short.
const GRAMMARS: [(&str, &str, &str); 3] = [
    ("palindromes", "a S a | b S b | a | b | $", "palindrome"),
    ("balanced", "a S b | S S | $", "count(\"a\") == count(\"b\") and every_prefix(count(\"a\") >= count(\"b\"))"),
    ("equal-counts", "a S b S | b S a S | $", "count(\"a\") == count(\"b\")"),
];
const STUDENTS: usize = 100;

/// The five-state busy beaver, which halts after 47,176,870 steps.
const BEAVER: &str = "A 1RB 1LC, B 1RC 1RB, C 1RD 0LE, D 1LA 1LD, E 1RH 0LA";
/// It counts in binary, so its head turns every few steps.
const COUNTER: &str =
    "start: R\naccept: H\nblank: 0\nR -> R: 1, 2 → R\nR -> I: 0 → L\nI -> I: 2 → 1, L\nI -> R: 0, 1 → 2, R\n";
const COUNTER_STEPS: usize = 200_000_000;
const PEER_STEPS: usize = 200_000;

fn class(name: &str, keys: &str, answer: impl Fn(usize) -> String) -> Job {
    std::fs::write(format!("{name}.yaml"), format!("problems: [{{id: q1, points: 1, {keys}}}]")).unwrap();
    for student in 0..STUDENTS {
        std::fs::create_dir_all(format!("{name}/s{student}")).unwrap();
        std::fs::write(format!("{name}/s{student}/q1.txt"), answer(student)).unwrap();
    }
    let (rubric, out) = (format!("{name}.yaml"), format!("{name}.d"));
    Job::new(name, &[NERODE, "grade", &rubric, name, "--out", &out, "--no-reports", "--jobs", "1"])
}

fn count_in_results(job: &Job, part: &str) -> usize {
    std::fs::read_to_string(format!("{}.d/results.jsonl", job.name)).unwrap().matches(part).count()
}

/// The seconds that a peer's script prints first, and what it prints after them.
fn peer(script: &str, arguments: &[&str]) -> (f64, String) {
    let job = Job::new("peer", &[&["python3", &format!("{PEERS}/{script}")], arguments].concat());
    job.run();
    let output = job.output();
    let (seconds, rest) = output.trim().split_once(' ').unwrap();
    (seconds.parse().unwrap(), rest.into())
}

pub fn grammars() {
    println!("{STUDENTS} right grammars on one thread, with the long words and the rubric's own work");
    for (name, rules, language) in GRAMMARS {
        let jobs = [20, 14].map(|length| {
            let keys = format!("kind: cfg, alphabet: [a, b], language: '{language}', up_to: {length}");
            class(&format!("{name}{length}"), &keys, |student| format!("# {student}\nS -> {}", rules.replace('$', "ε")))
        });
        let costs = race(&jobs);
        for (job, length) in jobs.iter().zip([20, 14]) {
            assert_eq!(count_in_results(job, &format!("\"checked_up_to\":{length}")), STUDENTS);
        }
        let [long, short] = [0, 1].map(|job| costs[job].seconds / STUDENTS as f64);
        println!(
            "  an answer to length 20: {:.1} ms, {:.0} MB (target 50 ms, 100 MB)",
            1000.0 * long,
            costs[0].megabytes.unwrap_or(0.0)
        );
        if is_installed(&["python3", "-c", "import pyformlang"]) {
            let (seconds, words) = peer("with_pyformlang.py", &[rules, "14"]);
            println!(
                "  pyformlang lists {words} words to length 14 in {seconds:.3} s, and nerode checks an answer in {:.2} ms",
                1000.0 * short
            );
            report("against pyformlang", seconds / short, "300x on the hardest");
        }
    }
}

fn typed(table: &str) -> String {
    let row = |row: &str| {
        let (state, moves) = row.split_once(' ').unwrap();
        let line = |(read, step): (usize, &str)| {
            format!("{state} -> {}: {read} → {}, {}\n", &step[2..], &step[..1], &step[1..2])
        };
        moves.split(' ').enumerate().map(line).collect::<String>()
    };
    format!("start: A\naccept: H\nblank: 0\n{}", table.split(", ").map(row).collect::<String>())
}

pub fn turing() {
    println!("One tape");
    for (name, machine, steps) in [("beaver", typed(BEAVER), 47_176_870), ("counter", COUNTER.into(), COUNTER_STEPS)] {
        std::fs::write(name, machine).unwrap();
        let job = Job::new(name, &[NERODE, "run", name, "", "--limit", &format!("steps={COUNTER_STEPS}")]);
        let rate = steps as f64 / race(std::slice::from_ref(&job))[0].seconds;
        assert!(job.output().contains(&format!("after {steps} steps")), "{}", job.output());
        println!("  {:.0} million steps a second (target 100)", rate / 1e6);
        if is_installed(&["python3", "-c", "import automata.tm.dtm"]) {
            let json = Job::new("json", &[NERODE, "convert", name, "--to", "json"]);
            json.run();
            let (seconds, taken) = peer("turing_with_automata_lib.py", &["json.out", &PEER_STEPS.to_string()]);
            println!(
                "  automata-lib: {:.3} million steps a second on the first {taken}",
                PEER_STEPS as f64 / seconds / 1e6
            );
        }
    }
    println!("{STUDENTS} machines that never halt, on one thread");
    let keys = "kind: tm, alphabet: [1, 2], language: 1^n 2^n";
    let runs_away = "start: R\naccept: H\nR -> R: 1, 2, _ → R\n";
    let jobs = [("proven", runs_away), ("unproven", COUNTER)]
        .map(|(name, machine)| class(name, keys, |student| format!("# {student}\n{machine}")));
    race(&jobs);
    assert_eq!([count_in_results(&jobs[0], "\"incorrect\""), count_in_results(&jobs[1], "\"invalid\"")], [STUDENTS; 2]);
}
