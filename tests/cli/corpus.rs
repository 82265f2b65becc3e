//! Checks against real files, which are not part of the project. To run them, set NERODE_CORPUS to a folder
//! that holds `class-a`, `jflap` and `other`, and pass `--ignored`.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::support::*;

fn corpus(path: &str) -> String {
    let folder =
        std::fs::canonicalize(std::env::var("NERODE_CORPUS").expect("NERODE_CORPUS names the folder")).unwrap();
    format!("{}/{path}", folder.display())
}

fn class_a() -> (Scratch, Vec<Value>) {
    let scratch = Scratch::new();
    scratch.run(&["grade", &corpus("class-a/rubric.yaml"), &corpus("class-a/submissions")]).exits(0);
    let results = scratch.results();
    (scratch, results)
}

fn answer_and_reference(result: &Value) -> [String; 2] {
    [
        format!("submissions/{}", result["file"].as_str().unwrap()),
        format!("references/{}.jff", result["problem"].as_str().unwrap()),
    ]
    .map(|path| corpus(&format!("class-a/{path}")))
}

#[test]
#[ignore = "needs the corpus"]
fn jflap_files_give_jflaps_answers_or_a_cause() {
    let (scratch, mut with_words) = (Scratch::new(), 0);
    let causes = [
        ("pda", "pushdown"),
        ("turing", "Turing"),
        ("block_tm", "Turing"),
        ("grammar", "grammar"),
        ("lsystem", "L-system"),
        ("mealy", "Mealy"),
        ("moore", "Moore"),
        ("empty", "empty"),
        ("?", "XML"),
        ("input_alph", "input_alph"),
    ];
    for line in std::fs::read_to_string(corpus("jflap/expected.jsonl")).unwrap().lines() {
        let expected: Value = serde_json::from_str(line).unwrap();
        let words = |verdict: &'static str| {
            expected[verdict].as_array().into_iter().flatten().map(move |word| (verdict, word.as_str().unwrap()))
        };
        let (verdicts, words): (Vec<_>, Vec<_>) = words("accept").chain(words("reject")).unzip();
        let file = corpus(&format!("jflap/{}", expected["file"].as_str().unwrap()));
        let other_type = causes
            .iter()
            .find(|(kind, _)| expected["type"].as_str().unwrap().starts_with(kind))
            .map(|(_, cause)| *cause);
        // Where a finite automaton is wanted, anything else is named for what it is.
        let kind: &[&str] = if other_type.is_some() { &["--kind", "regular"] } else { &[] };
        let run = scratch.run(&[&["run", &file], kind, &["--"], &words[..], &[""]].concat());
        let has_trait = |name: &str| expected["traits"].as_array().is_some_and(|traits| traits.contains(&json!(name)));
        match other_type
            .or(has_trait("no_states").then_some("no states"))
            .or(has_trait("no_initial").then_some("no start state"))
        {
            Some(cause) => has(run.exits(2).err, cause),
            None => assert_eq!(
                run.exits(0).out.lines().take(words.len()).map(|line| &line[..6]).collect::<Vec<_>>(),
                verdicts,
                "{file}"
            ),
        }
        with_words += usize::from(!words.is_empty());
    }
    assert_eq!(with_words, 231);
}

#[test]
#[ignore = "needs the corpus"]
fn other_formats_load_or_give_a_true_cause() {
    let refused = [("no-states", "no states")];
    let words = [
        ("1mod5", "110", "101"),
        ("problem1.regex", "1011", "101"),
        ("contains-010", "1010", "0110"),
        ("0s1s2s", "012", "10"),
        ("dfa_diagram.", "12", "22"),
        ("expansion", "c", "e"),
        ("DEA-1", "10", "00"),
    ];
    for (name, _) in files_in(corpus("other")) {
        let (_, accepted, rejected) = words.iter().find(|(part, ..)| name.contains(part)).unwrap_or(&("", "", ""));
        let run = Scratch::new().run(&["run", &corpus(&format!("other/{name}")), accepted, rejected]);
        match refused.iter().find(|(part, _)| name.contains(part)) {
            Some((_, cause)) => has(run.exits(2).err, cause),
            None if name.contains("pda-") || name.contains("NKA-") => {
                has(run.exits(0).out, "the empty word");
                let as_regular = ["run", &corpus(&format!("other/{name}")), "--kind", "regular", ""];
                has(Scratch::new().run(&as_regular).exits(2).err, "pushdown");
            }
            None if accepted.is_empty() => assert_eq!(run.exits(0).err, "", "{name}"),
            None => assert_eq!(
                run.exits(0).out.lines().map(|line| &line[..6]).collect::<Vec<_>>(),
                ["accept", "reject"],
                "{name}"
            ),
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn class_a_matches_its_expected_rows() {
    let (_, results) = class_a();
    let rows: Vec<_> =
        csv::Reader::from_path(corpus("class-a/expected.csv")).unwrap().into_records().map(Result::unwrap).collect();
    assert_eq!((rows.len(), results.len()), (460, 460));
    for (row, result) in rows.iter().zip(&results) {
        let text = |key: &str| result[key].as_str().unwrap_or_default();
        assert_eq!(
            [text("student"), text("problem"), text("file").rsplit('/').next().unwrap()],
            [&row[0], &row[1], &row[2]]
        );
        if &row[3] == "foreign-symbols" {
            assert_eq!(result["review"], true);
            has(said(result), "the alphabet");
        } else {
            let found = result["counterexample"].is_object().then(|| word(&result["counterexample"]));
            assert_eq!(
                (text("status"), found),
                (&row[3], (!row[4].is_empty()).then(|| row[4].replace('ε', ""))),
                "{row:?}"
            );
        }
    }
}

/// Applies a repair to an automaton in nerode's JSON, by the manual's description of the edits.
fn apply(machine: &mut Value, edits: &[Value]) {
    for edit in edits {
        let (state, list) = (&edit["state"], |value: &Value| {
            if value.is_string() { vec![value.clone()] } else { value.as_array().cloned().unwrap_or_default() }
        });
        match edit["op"].as_str().unwrap() {
            "add-state" => machine["states"].as_array_mut().unwrap().push(state.clone()),
            "start" => machine["start"] = state.clone(),
            "toggle" => {
                let (found, mut others): (Vec<_>, Vec<_>) =
                    list(&machine["accept"]).into_iter().partition(|name| name == state);
                others.extend(found.is_empty().then(|| state.clone()));
                machine["accept"] = others.into();
            }
            _ => {
                let cell = &mut machine["transitions"][state.as_str().unwrap()][edit["symbol"].as_str().unwrap()];
                let kept = list(cell).into_iter().filter(|target| edit.get("was").is_some_and(|was| was != target));
                *cell = kept.chain(list(&edit["to"])).collect();
            }
        }
    }
    machine.as_object_mut().unwrap().remove("alphabet");
}

/// The expression before a repair, by the manual's description of the edits.
fn undone(mended: &str, edits: &[Value]) -> String {
    edits.iter().rev().fold(mended.to_owned(), |text, edit| {
        let at = text.chars().take(edit["at"].as_u64().unwrap() as usize).map(char::len_utf8).sum();
        let rest = text[at..].strip_prefix(edit["text"].as_str().unwrap()).unwrap();
        [&text[..at], edit["was"].as_str().unwrap(), rest].concat()
    })
}

#[test]
#[ignore = "needs the corpus"]
fn every_repair_on_class_a_works_and_most_are_proven() {
    let (scratch, results) = class_a();
    let (mut proven, mut by_length, mut by_form) = (0, BTreeMap::new(), BTreeMap::new());
    for result in results.iter().filter(|result| result["repair"].is_object()) {
        let [answer, _] = answer_and_reference(result);
        let edits = result["repair"]["edits"].as_array().unwrap();
        proven += usize::from(result["repair"]["minimal"] == true);
        *by_length.entry(edits.iter().map(|edit| edit["cost"].as_u64().unwrap_or(1)).sum::<u64>()).or_insert(0) += 1;
        let check = |file| {
            scratch.run(&[
                "check",
                &corpus("class-a/rubric.yaml"),
                file,
                "--format",
                "json",
                "--problem",
                result["problem"].as_str().unwrap(),
            ])
        };
        if let Some(mended) = result["repair"]["expression"].as_str() {
            has(std::fs::read_to_string(&answer).unwrap(), &format!(">{}<", undone(mended, edits)));
            scratch.write(
                "mended.jff",
                format!("<structure><type>re</type><expression>{mended}</expression></structure>"),
            );
            assert_eq!(check("mended.jff").json()["status"], "correct");
            *by_form.entry("expressions").or_insert(0) += 1;
            continue;
        }
        // `convert` reads strictly, so the labels that were read leniently are written out first.
        let text =
            std::fs::read_to_string(&answer).unwrap().replace("<read>b,<", "<read>b<").replace("<read>b <", "<read>b<");
        let split = |part: &str| {
            if part.contains("<read>a,b<") {
                ["a", "b"].map(|symbol| part.replace(">a,b<", &format!(">{symbol}<"))).concat()
            } else {
                part.into()
            }
        };
        // An expression on an arrow goes through as one odd symbol, and is put back afterwards.
        let labels = text.split("<read>").filter_map(|part| Some(part.split_once("</read>")?.0));
        let expressions: Vec<_> = labels.filter(|label| label.contains('*')).zip('①'..).collect();
        let text = expressions
            .iter()
            .fold(text.clone(), |text, (label, sign)| text.replace(&format!(">{label}<"), &format!(">{sign}<")));
        scratch.write(
            "answer.jff",
            text.replace("<transition>", "\0<transition>")
                .replace("</transition>", "</transition>\0")
                .split('\0')
                .map(split)
                .collect::<String>(),
        );
        let mut machine = scratch.run(&["convert", "answer.jff", "--to", "json"]).exits(0).json();
        let forks =
            |row: &Value| row.as_object().unwrap().iter().any(|(symbol, to)| symbol.is_empty() || to.is_array());
        let is_nfa = machine["transitions"].as_object().unwrap().values().any(forks);
        *by_form.entry(if is_nfa { "NFAs" } else { "DFAs" }).or_insert(0) += 1;
        apply(&mut machine, edits);
        scratch.write(
            "repaired.json",
            expressions.iter().fold(machine.to_string(), |json, (label, sign)| json.replace(*sign, label)),
        );
        assert_eq!(check("repaired.json").json()["status"], "correct", "{result}");
    }
    let repairs: usize = by_length.values().sum();
    let mut percents: Vec<_> = results
        .iter()
        .filter(|result| result["status"] == "incorrect")
        .map(|result| result["score"].as_f64().unwrap() * 25.0)
        .collect();
    percents.sort_by(f64::total_cmp);
    let bands = [0.0, 20.0, 40.0, 60.0, 80.0]
        .map(|from| percents.iter().filter(|percent| (from..from + 20.0).contains(*percent)).count());
    println!("{proven} of {repairs} repairs proven, {by_form:?}, by length {by_length:?}");
    println!("{} wrong answers, median {}%, by fifths {bands:?}", percents.len(), percents[percents.len() / 2]);
    assert!(repairs > 120 && proven * 5 >= repairs * 4);
}

#[test]
#[ignore = "needs the corpus"]
fn class_a_scores_the_same_in_every_layout() {
    crate::lms_downloads::assert_same_scores_in_every_layout(
        &corpus("class-a/rubric.yaml"),
        &corpus("class-a/submissions"),
    );
}

#[test]
#[ignore = "needs the corpus"]
fn sealed_verdicts_agree_on_class_a_and_nearly_all_get_a_true_word() {
    let (scratch, mut wrong, mut shown) = (Scratch::new(), 0, 0);
    for (sealed, open) in crate::seal::sealed_and_open(&corpus("class-a/rubric.yaml"), &corpus("class-a/submissions")) {
        assert_eq!(sealed["status"], open["status"]);
        wrong += usize::from(open["status"] == "incorrect");
        if sealed["counterexample"].is_object() {
            let accepts = answer_and_reference(&open)
                .map(|file| scratch.run(&["run", &file, &word(&sealed["counterexample"])]).out.starts_with("accept"));
            let by_submission = sealed["counterexample"]["accepted_by"] == "submission";
            // `run` reads strictly, so an answer that was read leniently is replayed on the reference alone.
            assert!(
                accepts[1] != by_submission && (accepts[0] == by_submission || open["review"] == true),
                "{sealed:#}"
            );
            shown += 1;
        }
    }
    println!("{shown} of {wrong} wrong answers get a counterexample from the seal");
    assert!(shown * 100 >= wrong * 95);
}

#[test]
#[ignore = "needs the corpus"]
fn class_a_gets_the_same_verdicts_as_one_document_per_student() {
    let (scratch, results) = class_a();
    // A flagged file may be read leniently, which `convert` does not do.
    let is_plain = |result: &&Value| result["review"] == false && result["file"].is_string();
    for (name, format) in [("homework.tex", "tikz"), ("homework.md", "table")] {
        let mut documents = BTreeMap::<&str, (String, u32)>::new();
        for result in results.iter().filter(is_plain) {
            let ([file, _], id) = (answer_and_reference(result), result["problem"].as_str().unwrap());
            let (number, part) = (id[1..3].parse().unwrap(), &id[3..]);
            let written = std::fs::read_to_string(&file).unwrap();
            let expression = written.split_once("<expression>").and_then(|(_, rest)| rest.split_once('<'));
            let converted = || scratch.run(&["convert", &file, "--to", format]).exits(0).out;
            let answer = match (expression, format) {
                (Some((expression, _)), _) => format!("${}$", expression.replace('*', "^*")),
                (None, "tikz") => converted(),
                (None, _) => format!("```\n{}```", converted()),
            };
            let (text, last) = documents.entry(result["student"].as_str().unwrap()).or_default();
            if std::mem::replace(last, number) != number {
                *text += &if format == "tikz" {
                    format!("\\section*{{Problem {number}}}\n")
                } else {
                    format!("## Problem {number}\n")
                };
            }
            *text += &if part.is_empty() {
                format!("Here it is.\n\n{answer}\n\n")
            } else {
                format!("({part})\n{answer}\n\n")
            };
        }
        documents.iter().for_each(|(student, (text, _))| scratch.write(&format!("{format}/{student}/{name}"), text));
        scratch.run(&["grade", &corpus("class-a/rubric.yaml"), format, "--no-reports"]).exits(0);
        let verdict = |result: &Value| {
            json!([result["student"], result["problem"], result["status"], result["counterexample"], result["review"]])
        };
        let again: Vec<_> = scratch.results().iter().map(verdict).collect();
        results
            .iter()
            .filter(is_plain)
            .for_each(|result| assert!(again.contains(&verdict(result)), "{name}: {result}"));
        println!("{} verdicts are the same in {name}", results.iter().filter(is_plain).count());
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_machines_of_real_documents_are_read() {
    let (scratch, mut found, mut all) = (Scratch::new(), 0, 0);
    for line in std::fs::read_to_string(corpus("documents/expected.jsonl")).unwrap().lines() {
        let expected: Value = serde_json::from_str(line).unwrap();
        let file = corpus(&format!("documents/{}", expected["file"].as_str().unwrap()));
        let parts = scratch.run(&["convert", &file, "--list"]).exits(0).out.lines().count();
        for (number, machine) in expected["machines"].as_array().into_iter().flatten().enumerate() {
            let mut transitions = json!({});
            for step in machine["moves"].as_array().unwrap() {
                let cell = &mut transitions[step[0].as_str().unwrap()][step[1].as_str().unwrap()];
                *cell = cell.as_array().into_iter().flatten().chain([&step[2]]).cloned().collect();
            }
            let written = json!({"start": [machine["start"]], "accept": machine["accept"], "transitions": transitions});
            scratch.write("expected.json", written.to_string());
            let is_read = (1..=parts)
                .any(|part| scratch.run(&["compare", &file, "expected.json", "--part", &part.to_string()]).code == 0);
            (found, all) = (found + usize::from(is_read), all + 1);
            if !is_read {
                println!("not read: machine {} of {}", number + 1, expected["file"]);
            }
        }
    }
    println!("{found} of {all} machines are read");
    assert!(found >= 28);
}
