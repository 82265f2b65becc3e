//! Runs the manual's commands and loads its examples. A code block with a name after its language is that file.

use crate::support::*;

struct Block {
    language: String,
    file: String,
    text: String,
}

fn blocks(page: &str) -> Vec<Block> {
    let page = format!("\n{}", std::fs::read_to_string(project(page)).unwrap());
    let block = |fenced: &str| {
        let (info, text) = fenced.split_once('\n').unwrap();
        let (language, file) = info.split_once(' ').unwrap_or((info, ""));
        Block { language: language.into(), file: file.into(), text: format!("{text}\n") }
    };
    page.split("\n```").skip(1).step_by(2).map(block).collect()
}

/// The arguments of each line that calls nerode.
fn commands(block: &Block) -> Vec<Vec<&str>> {
    let lines = block.text.lines().filter(|_| block.language == "sh").filter_map(|line| line.strip_prefix("nerode "));
    lines.map(|line| line.split(" #").next().unwrap().split_whitespace().collect()).collect()
}

#[test]
fn the_walkthrough_ends_in_an_upload() {
    let scratch = Scratch::new();
    for block in blocks("docs/walkthrough.md") {
        if !block.file.is_empty() {
            scratch.write(&block.file, &block.text);
        }
        commands(&block).iter().for_each(|args| drop(scratch.run(args).exits(0)));
    }
    assert_eq!(scratch.column("canvas-upload.csv", "Week 3 (103)"), ["28.67", "8"]);
}

#[test]
fn the_readme_shows_what_its_example_prints() {
    let (scratch, blocks) = (Scratch::new(), blocks("README.md"));
    blocks.iter().filter(|block| !block.file.is_empty()).for_each(|block| scratch.write(&block.file, &block.text));
    let session = blocks.iter().find(|block| block.language == "console").unwrap();
    let mut printed = String::new();
    for line in session.text.lines().filter(|line| line.starts_with("$ ")) {
        printed += &format!("{line}\n");
        if let Some((text, file)) = line.strip_prefix("$ echo '").and_then(|rest| rest.split_once("' > ")) {
            scratch.write(file, text);
        } else {
            printed += &scratch.run(&line.split(' ').skip(2).collect::<Vec<_>>()).out;
        }
    }
    assert_eq!(printed, session.text);
}

/// The files that a page's examples name.
fn with_files_for(page: &str) -> Scratch {
    let scratch = Scratch::new();
    let reference = |name: &str| std::fs::read_to_string(project(&format!("rubrics/references/{name}"))).unwrap();
    let machine = match page {
        "transducers.md" => "type: mealy\nstart: p\ntransitions: {p: {a: p/0, b: p/1}}".into(),
        "turing-machines.md" => {
            "start: s\naccept: f\ns -> f: 0 → _, R\ns -> r: 1 → _, R\nr -> r: 1 → R\nr -> l: 0 → 1, L\n\
             l -> l: 1 → L\nl -> f: _ → R"
                .into()
        }
        _ => reference("ends-in-010.yaml"),
    };
    scratch.write("machine.txt", machine);
    let jflap = scratch.run(&["convert", "machine.txt", "--to", "jff"]).exits(0).out;
    for name in ["machine.jff", "mine.jff", "theirs.jff", "adder.jff", "keys/q1.jff", "submissions/Ada/q1.jff", "FILE"]
    {
        scratch.write(name, &jflap);
    }
    scratch.write("nfa.txt", reference("to-determinize.txt"));
    scratch.write("to-minimize.txt", reference("to-minimize.txt"));
    scratch.write("grammar.txt", "S -> 0S1 | ε");
    scratch.write("homework.md", "# q1\n`a*b`\n\n# q2\n`(ab)*`\n");
    scratch.write("rubric.yaml", "problems: [{id: q1, points: 1, reference: keys/q1.jff}]");
    scratch.write("download.zip", zipped(&[("Ada/q1.jff", &jflap)]));
    scratch.write("overrides.csv", "student,problem,score\nAda,q1,1\n");
    scratch.write("export.csv", "name\nAda\n");
    scratch
}

#[test]
fn every_page_s_rubrics_load_and_its_commands_run() {
    let (mut rubrics, mut ran) = (0, 0);
    let pages = files_in(project("docs")).into_iter().map(|(name, _)| name);
    for page in pages.filter(|name| name.ends_with(".md") && name != "walkthrough.md") {
        let scratch = with_files_for(&page);
        for block in blocks(&format!("docs/{page}")) {
            let is_problem = block.text.starts_with("- id:");
            if block.language == "yaml" && (is_problem || block.text.contains("problems:")) {
                scratch.write("example.yaml", format!("{}{}", if is_problem { "problems:\n" } else { "" }, block.text));
                let run = scratch.run(&["check", "example.yaml"]);
                assert_eq!((run.code, &*run.err), (0, ""), "{page}");
                rubrics += 1;
            } else if block.language == "yaml" && block.text.contains("transitions:") {
                scratch.write("example.yaml", &block.text);
                assert_eq!(scratch.run(&["run", "example.yaml", ""]).exits(0).err, "", "{page}");
            }
            // These two pack files that only a release has.
            for args in commands(&block).iter().filter(|args| !["page", "gradescope"].contains(&args[0])) {
                let run = scratch.run(args);
                assert!(run.code == 0 || run.code == 1 && args[0] == "compare", "{page}: {args:?}: {}", run.err);
                ran += 1;
            }
        }
    }
    assert!(rubrics >= 8 && ran >= 15, "{rubrics} rubrics and {ran} commands");
}

#[test]
fn the_example_machines_and_grammars_are_read_without_a_warning() {
    let (scratch, mut read) = (Scratch::new(), 0);
    for page in ["formats", "grammars", "pushdown-automata", "turing-machines", "transducers", "minimization"] {
        let mut blocks = blocks(&format!("docs/{page}.md"));
        // The last text on the page of minimization is the syntax of a working.
        blocks.retain(|block| block.language == "text" && !block.text.starts_with("line "));
        for block in blocks {
            scratch.write("example.txt", &block.text);
            assert_eq!(scratch.run(&["run", "example.txt", ""]).exits(0).err, "", "{}", block.text);
            read += 1;
        }
    }
    assert!(read >= 7, "{read}");
}

#[test]
fn the_example_answers_earn_full_marks_on_their_page_s_rubric() {
    for (page, problems) in [("parsing", &["q1", "q3"][..]), ("words", &["q1"])] {
        let (scratch, blocks) = (Scratch::new(), blocks(&format!("docs/{page}.md")));
        scratch.write("rubric.yaml", &blocks[0].text);
        let answers: Vec<_> = blocks.iter().filter(|block| block.language == "text").collect();
        assert_eq!(answers.len(), problems.len(), "{page}");
        for (answer, problem) in answers.iter().zip(problems) {
            scratch.write("answer.txt", &answer.text);
            scratch.run(&["check", "rubric.yaml", "answer.txt", "--problem", problem]).exits(0);
        }
    }
}
