use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub const NERODE: &str = env!("CARGO_BIN_EXE_nerode");

/// Answers to `RUBRIC`'s problems, both of which ask for the words that end in 1.
pub const RIGHT: &str = "    0 1\n-> a a b\n * b a b\n";
pub const WRONG: &str = "    0 1\n-> a a b\n * b b b\n";
pub const RUBRIC: &str = "title: Work\ndefaults: {points: 10, alphabet: [0, 1]}\nproblems:\n  - {id: q1, \
 regex: (0+1)*1}\n  - {id: q2, regex: (0+1)*1}\n";

/// Each feedback level, and whether it shows the counterexample, the hint and the repair.
pub const LEVELS: [(&str, [bool; 3]); 4] = [
    ("verdict", [false; 3]),
    ("counterexample", [true, false, false]),
    ("hint", [true, true, false]),
    ("repair", [true, false, true]),
];

pub fn project(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code().unwrap_or(-1), out: text(output.stdout), err: text(output.stderr) }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }

    pub fn lines(&self) -> Vec<Value> {
        json_lines(&self.out)
    }
}

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
pub fn has(text: impl ToString, part: &str) {
    let text = text.to_string();
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

#[track_caller]
pub fn lacks(text: impl ToString, part: &str) {
    let text = text.to_string();
    assert!(!text.contains(part), "{part:?} is in:\n{text}");
}

/// A result's messages as one text.
pub fn said(result: &Value) -> String {
    result["messages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|message| message.as_str().unwrap())
        .collect::<Vec<_>>()
        .join("\n")
}

pub fn word(counterexample: &Value) -> String {
    counterexample["word"].as_array().unwrap().iter().map(|symbol| symbol.as_str().unwrap()).collect()
}

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    /// A folder with `RUBRIC` as rubric.yaml.
    pub fn new() -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        scratch.write("rubric.yaml", RUBRIC);
        scratch
    }

    /// Also with these files under `class/`.
    pub fn with_class(files: &[(&str, &str)]) -> Self {
        let scratch = Self::new();
        files.iter().for_each(|(path, text)| scratch.write(&format!("class/{path}"), text));
        scratch
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        std::fs::write(self.path(path), bytes).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        std::fs::read_to_string(self.path(path)).unwrap()
    }

    pub fn command(&self, program: &str, args: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(args).current_dir(self.0.path()).env_remove("GITHUB_STEP_SUMMARY").env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn run(&self, args: &[&str]) -> Run {
        Run::of(&mut self.command(NERODE, args))
    }

    /// Grades `class` by rubric.yaml into `results`.
    pub fn grade(&self, flags: &[&str]) -> Run {
        self.run(&[&["grade", "rubric.yaml", "class"], flags].concat())
    }

    pub fn results(&self) -> Vec<Value> {
        json_lines(&self.read("results/results.jsonl"))
    }

    #[track_caller]
    pub fn result(&self, student: &str, problem: &str) -> Value {
        let results = self.results();
        let found = results.iter().find(|result| result["student"] == student && result["problem"] == problem);
        found.unwrap_or_else(|| panic!("no {student} {problem} in {results:#?}")).clone()
    }

    /// One column of a CSV in `results`.
    pub fn column(&self, file: &str, name: &str) -> Vec<String> {
        let mut reader = csv::Reader::from_path(self.path(&format!("results/{file}"))).unwrap();
        let column = reader.headers().unwrap().iter().position(|header| header == name).unwrap();
        reader.records().map(|row| row.unwrap()[column].to_owned()).collect()
    }

    /// `name=total` for each row of the gradebook.
    pub fn totals(&self) -> Vec<String> {
        let [students, totals] = ["student", "total"].map(|name| self.column("gradebook.csv", name));
        students.iter().zip(totals).map(|(student, total)| format!("{student}={total}")).collect()
    }
}

pub type Files = Vec<(String, Vec<u8>)>;

/// Every file below `folder`, by its relative path.
pub fn files_in(folder: impl AsRef<Path>) -> Files {
    let walk = walkdir::WalkDir::new(&folder)
        .sort_by_file_name()
        .into_iter()
        .map(Result::unwrap)
        .filter(|entry| entry.file_type().is_file());
    let relative = |path: &Path| path.strip_prefix(&folder).unwrap().to_str().unwrap().replace('\\', "/");
    walk.map(|entry| (relative(entry.path()), std::fs::read(entry.path()).unwrap())).collect()
}

pub fn zipped(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn unzipped(path: PathBuf) -> Files {
    let mut zip = zip::ZipArchive::new(std::fs::File::open(path).unwrap()).unwrap();
    let count = zip.len();
    let read = |index| {
        let (mut entry, mut bytes) = (zip.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut bytes).unwrap();
        (entry.name().unwrap().into_owned(), bytes)
    };
    (0..count).map(read).collect()
}
