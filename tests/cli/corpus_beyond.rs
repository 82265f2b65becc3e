//! Real grammars, pushdown automata, Turing machines and transducers, held to JFLAP's verdicts and to two quizzes.

use std::path::PathBuf;

use serde_json::Value;

use crate::support::{Scratch, word};

fn folder(name: &str) -> PathBuf {
    std::fs::canonicalize(std::env::var("NERODE_CORPUS").expect("NERODE_CORPUS names the folder")).unwrap().join(name)
}

fn expected(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(folder(name).join("expected.jsonl")).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn texts(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().map(|word| word.as_str().unwrap()).collect()
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn the_corpus_s_machines_and_grammars_give_jflap_s_verdicts_and_outputs() {
    let (scratch, mut wrong, mut tried) = (Scratch::new(), Vec::new(), 0);
    for row in expected("beyond-regular") {
        let path = folder("beyond-regular").join(row["file"].as_str().unwrap());
        let run = |flags: &[&str], words: &[&str]| {
            scratch.run(&[&["run", path.to_str().unwrap(), "--limit", "steps=1000000"], flags, &["--"], words].concat())
        };
        if row["refused"].is_string() {
            wrong.extend((run(&[], &[""]).code != 2).then(|| format!("{} is not refused", row["file"])));
            continue;
        }
        let by_stack = ["--accept-by", "empty-stack"];
        for (key, verdict, flags) in [
            ("accept", "accept", &[][..]),
            ("reject", "reject", &[]),
            ("accept_empty_stack", "accept", &by_stack),
            ("reject_empty_stack", "reject", &by_stack),
        ] {
            let words = texts(&row[key]);
            let run = (!words.is_empty()).then(|| run(flags, &words));
            let mut lines = run.iter().flat_map(|run| run.out.lines());
            for word in words {
                let (line, output) =
                    (lines.next().unwrap_or_default(), row["outputs"][word].as_str().filter(|_| key == "accept"));
                let is_right = line.starts_with(verdict)
                    && output.is_none_or(|output| line.ends_with(&format!("the output \"{output}\"")));
                let is_excused = texts(&row["oracle_undecided"]).contains(&word) && line.starts_with("unknown");
                wrong.extend((!is_right && !is_excused).then(|| {
                    format!("{} {key} {word:?} {output:?}: {line} {}", row["file"], run.as_ref().unwrap().err)
                }));
                tried += 1;
            }
        }
        for (word, dispute) in row["disputed"].as_object().into_iter().flatten() {
            let run = run(&[], &[word]);
            let is_right =
                run.out.starts_with(dispute["oracle"]["verdict"].as_str().unwrap()) && run.err.contains("JFLAP");
            wrong.extend((!is_right).then(|| format!("{} disputed {word:?}: {}{}", row["file"], run.out, run.err)));
        }
    }
    println!("beyond-regular: {tried} words");
    wrong.dedup_by_key(|line| line[..18].to_owned());
    assert!(wrong.is_empty() && tried > 4000, "{}", wrong.join("\n"));
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn the_corpus_s_quizzes_give_the_expected_words_from_jflap_and_from_ebnf() {
    // In the order of the characters that stand for them in the JFLAP files.
    let quizzes = [
        ("2009", &["(", ")", "*", "+", "/", "INTLITERAL", "ID"][..], "()*+/nx"),
        ("2010", &["$", ",", "=>", "Int"], "$,>i"),
    ];
    for ((year, terminals, characters), is_original) in
        quizzes.into_iter().flat_map(|quiz| [(quiz, false), (quiz, true)])
    {
        let (name, scratch) = (format!("grammar-quiz-{year}"), Scratch::new());
        let (rows, characters) = (expected(&name), Vec::from_iter(characters.split_inclusive(|_| true)));
        let file = |path: &Value| {
            let path = path.as_str().unwrap();
            let original = format!("original/{}.txt", path.split('/').nth(1).unwrap().trim_end_matches(".jff"));
            std::fs::read(folder(&name).join(if is_original { &original } else { path })).unwrap()
        };
        let (mut unrefuted, mut proven) = (0, 0);
        for row in &rows {
            scratch.write("reference", file(&row["reference"]));
            scratch.write("q1.txt", file(&row["submission"]));
            let alphabet = if is_original { terminals } else { &characters };
            scratch.write("rubric.yaml", format!("problems: [{{id: q1, points: 1, kind: cfg, partial_credit: none, feedback: counterexample, alphabet: {alphabet:?}, reference: reference}}]"));
            let result = scratch.run(&["check", "rubric.yaml", "q1.txt", "--format", "json"]).lines().remove(0);
            let short = |found: &Value| {
                terminals.iter().zip(&characters).fold(word(found), |word, (long, short)| word.replace(long, short))
            };
            let bound = row["bound"].as_u64().unwrap() as usize;
            for (key, side) in [("missing", "reference"), ("extra", "submission")] {
                let found = ["counterexample", "other_counterexample"]
                    .iter()
                    .map(|field| &result[field])
                    .find(|found| found["accepted_by"] == side);
                assert_eq!(
                    found.map(short).filter(|word| word.len() <= bound).as_deref(),
                    row[key].as_str(),
                    "{row} {result}"
                );
            }
            assert!(
                result["status"] == "incorrect"
                    || result["checked_up_to"].as_u64().is_none_or(|length| length >= bound as u64),
                "{row} {result}"
            );
            assert_eq!(result["status"] == "correct", row["verdict"] != "differs", "{row} {result}");
            unrefuted += usize::from(result["status"] == "correct");
            proven += usize::from(result["status"] == "correct" && result["checked_up_to"].is_null());
        }
        println!(
            "{name}, {}: {} answers, {unrefuted} unrefuted, {proven} of those proven",
            if is_original { "EBNF" } else { "JFLAP" },
            rows.len()
        );
    }
}
