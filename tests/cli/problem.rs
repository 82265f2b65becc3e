//! A class in which each student answers one problem of ten points.

use serde_json::Value;

use crate::support::{Scratch, said};

pub fn class(keys: &str, answers: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("rubric.yaml", format!("problems: [{{id: q1, points: 10, {keys}}}]"));
    answers.iter().enumerate().for_each(|(at, answer)| scratch.write(&format!("class/s{at:02}/q1.txt"), answer));
    scratch
}

#[track_caller]
pub fn graded(keys: &str, answers: &[&str]) -> Vec<Value> {
    let scratch = class(keys, answers);
    scratch.grade(&[]).exits(0);
    scratch.results()
}

/// Each answer with its score, or `<` or `>` and a bound, followed by `?` if it is flagged.
#[track_caller]
pub fn scores(keys: &str, cases: &[(&str, &str)]) {
    let results = graded(keys, &Vec::from_iter(cases.iter().map(|(answer, _)| *answer)));
    let fits = |result: &Value, expected: &str| {
        let (score, bound) =
            (result["score"].as_f64().unwrap(), expected.trim_matches(['<', '>', '?']).parse().unwrap());
        let is_right = match &expected[..1] {
            "<" => score < bound,
            ">" => score > bound && score < 10.0,
            _ => score == bound,
        };
        is_right && result["review"] == expected.ends_with('?')
    };
    let wrong = cases.iter().zip(&results).filter(|((_, expected), result)| !fits(result, expected));
    let shown = |((answer, _), result): (&(&str, &str), &Value)| {
        format!(
            "{answer:?}: {} {} {} {}",
            result["score"],
            result["review"],
            result["reason"],
            said(result).replace('\n', " ")
        )
    };
    let wrong: Vec<_> = wrong.map(shown).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
pub fn all_right(keys: &str, answers: &[&str]) {
    scores(keys, &Vec::from_iter(answers.iter().map(|answer| (*answer, "10"))));
}

/// Each level shows the counterexample, the hint and the repair, in results and on the page, only if it should.
#[track_caller]
pub fn levels(keys: &str, answer: &str, parts: [&str; 3]) {
    for (level, shows) in crate::support::LEVELS {
        let scratch = class(&format!("{keys}, feedback: {level}"), &[answer]);
        scratch.grade(&[]).exits(0);
        for text in [said(&scratch.results()[0]), scratch.read("results/feedback/s00.html").replace("&quot;", "\"")] {
            assert_eq!(parts.map(|part| text.contains(part)), shows, "{level}: {text}");
        }
    }
}

/// The first two answers make one mistake, and an override for it scores both.
#[track_caller]
pub fn one_group(keys: &str, answers: [&str; 3]) {
    let scratch = class(keys, &answers);
    scratch.grade(&[]).exits(0);
    let mistake = scratch.results()[0]["mistake"].as_str().unwrap().to_owned();
    scratch.write("overrides.csv", format!("student,problem,mistake,score,comment\n,q1,{mistake},4.25,\n"));
    scratch.grade(&["--overrides", "overrides.csv"]).exits(0);
    assert_eq!(Vec::from_iter(scratch.results().iter().map(|result| result["score"] == 4.25)), [true, true, false]);
}

/// What the sealed rubric says of a right answer and of a wrong one, and the seal's text.
#[track_caller]
pub fn sealed(keys: &str, right: &str, wrong: &str) -> [String; 3] {
    let scratch = class(keys, &[right, wrong]);
    scratch.run(&["seal", "rubric.yaml", "--out", "sealed"]).exits(0);
    let [right, wrong] =
        [0, 1].map(|code| scratch.run(&["check", "sealed", &format!("class/s0{code}")]).exits(code).out);
    [right, wrong, scratch.read("sealed")]
}

/// The first word of each line that `run` prints.
#[track_caller]
pub fn verdicts(file: &str, flags: &[&str], words: &[&str]) -> Vec<String> {
    let scratch = Scratch::new();
    scratch.write("file", file);
    let out = scratch.run(&[&["run", "file"], flags, &["--"], words].concat()).exits(0).out;
    out.lines().map(|line| line.split(' ').next().unwrap().into()).collect()
}

/// Each format that `convert` writes compares as equal to the file.
#[track_caller]
pub fn round_trips(file: &str, formats: &[&str], flags: &[&str]) {
    let scratch = Scratch::new();
    scratch.write("file", file);
    for format in formats {
        scratch.write("written", scratch.run(&[&["convert", "file", "--to", format], flags].concat()).exits(0).out);
        let run = scratch.run(&["compare", "written", "file"]);
        assert_eq!(run.code, 0, "{format}: {}{}\n{}", run.out, run.err, scratch.read("written"));
    }
}

/// A JFLAP 7 file. State 0 starts, and each move has its two states and its elements.
pub fn jflap(kind: &str, finals: &[usize], moves: &[(usize, usize, String)]) -> String {
    let last = moves.iter().map(|(from, to, _)| *from.max(to)).max().unwrap();
    let mark = |is: bool, tag: &'static str| if is { tag } else { "" };
    let state = |id: usize| {
        format!("<state id=\"{id}\">{}{}</state>", mark(id == 0, "<initial/>"), mark(finals.contains(&id), "<final/>"))
    };
    let moves: String = moves
        .iter()
        .map(|(from, to, inside)| format!("<transition><from>{from}</from><to>{to}</to>{inside}</transition>\n"))
        .collect();
    format!(
        "<structure><type>{kind}</type><automaton>{}\n{moves}</automaton></structure>",
        (0..=last).map(state).collect::<String>()
    )
}

/// A JFLAP 8 file with the states 0, which starts, to `last`, which is final.
pub fn jflap8(kind: &str, last: usize, parts: &str, moves: &[(usize, usize, &str)]) -> String {
    let state = |tag: &str, id: usize| format!("<{tag}><name>q{id}</name><id>{id}</id></{tag}>");
    let part = |name: &str, inside: String| format!("<structure type=\"{name}\">{inside}</structure>");
    let moves = moves.iter().map(|(from, to, inside)| {
        format!("<transition>{}{}{inside}</transition>", state("from", *from), state("to", *to))
    });
    let all = [
        part("state_set", (0..=last).map(|id| state("state", id)).collect()),
        part("start_state", state("state", 0)),
        part("final_states", state("state", last)),
        part("transition_set", moves.collect()),
    ];
    part("editor_panel", part(kind, all.concat() + parts))
}
