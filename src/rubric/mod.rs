//! The rubric: problems, their references, and how to score them. Loading checks all of it.

mod fields;
pub mod late;
mod reference;
pub mod seal;
mod settings;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use settings::{DeadState, Feedback, Kind, Method, Settings};

use self::fields::Fields;
use self::late::LatePolicy;
use self::seal::Seal;
use crate::automata::alphabet::Alphabet;
use crate::automata::machine::Point;
use crate::automata::methods::Prepared;
use crate::automata::minimal::MinimalDfa;
use crate::limits::Limits;
use crate::points::Points;
use crate::read::syntax::tree::{self, Node};
use crate::read::{self, Notes, Weight};
use crate::wording::quoted;

pub struct Rubric {
    pub title: String,
    pub problems: Vec<Problem>,
    pub late: Option<LatePolicy>,
    pub limits: Limits,
    pub warnings: Vec<String>,
    /// The reference files, as the rubric names them.
    pub reference_files: Vec<PathBuf>,
    /// What the rubric says besides its answers, for `seal` to pass on.
    public: serde_json::Value,
}

pub struct Problem {
    pub id: String,
    pub prompt: Option<String>,
    pub files: Vec<globset::GlobMatcher>,
    pub alphabet: Arc<Alphabet>,
    pub settings: Settings,
    pub key: Key,
}

/// What answers are compared with.
pub enum Key {
    Open(Box<Reference>),
    Sealed(Seal),
}

pub struct Reference {
    pub minimal: MinimalDfa,
    /// For `kind: minimize`, the DFA to minimize, with its unreachable states kept.
    pub given: Option<Prepared>,
    pub positions: Vec<Point>,
}

impl Problem {
    pub fn reference(&self) -> Option<&Reference> {
        if let Key::Open(reference) = &self.key { Some(reference) } else { None }
    }
}

const TOP_KEYS: &[&str] = &["title", "defaults", "problems", "late", "limits", "version", seal::VERSION_KEY];
const PROBLEM_KEYS: &[&str] = &["id", "prompt", "reference", "regex", "files", "examples", "sealed"];
const VERSION: &str = "1";

/// The gradebook's own columns, which a problem's column must not be confused with.
pub const RESERVED_IDS: &[&str] =
    &["student", "total", "out_of", "late_penalty", "review", "student_id", "roster_name", "notes"];

impl Rubric {
    /// The error has a line for each problem found, with file and line. `overrides` are from the command line.
    pub fn load(path: &Path, overrides: &[(String, String)]) -> Result<Self, String> {
        let file = path.display().to_string();
        let bytes = read::file(path, Limits::OWN_FILES.file_bytes)
            .map_err(|cause| format!("cannot read the rubric {file}: {cause}"))?;
        let root = read::text_of(&bytes, &Limits::OWN_FILES).and_then(|text| tree::parse(&text, &Limits::OWN_FILES));
        let root = root.map_err(|refusal| match refusal.why {
            read::Why::NotAnAnswer => {
                format!("{file}: this is empty or not text; a rubric is a YAML file with a list of \"problems\"")
            }
            _ => refusal.located(&file).join("\n"),
        })?;
        let mut notes = Notes::default();
        let mut rubric = Self::from_tree(&root, path.parent().unwrap_or(Path::new("")), overrides, &mut notes);
        let (faults, warnings): (Vec<_>, Vec<_>) =
            notes.into_vec().into_iter().partition(|note| note.weight == Weight::Fault);
        if !faults.is_empty() {
            return Err(faults.iter().map(|note| note.located(&file)).collect::<Vec<_>>().join("\n"));
        }
        rubric.warnings = warnings.iter().map(|note| note.located(&file)).collect();
        if rubric.title.is_empty() {
            rubric.title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        }
        Ok(rubric)
    }

    fn from_tree(root: &Node, folder: &Path, overrides: &[(String, String)], notes: &mut Notes) -> Self {
        let mut rubric = Self {
            title: String::new(),
            problems: Vec::new(),
            late: None,
            limits: Limits::ANSWERS,
            warnings: Vec::new(),
            reference_files: Vec::new(),
            public: seal::public_part(root),
        };
        for version in ["version", seal::VERSION_KEY]
            .iter()
            .filter_map(|key| root.get(key))
            .filter(|node| node.text() != Some(VERSION))
        {
            notes.fault(
                version.line,
                format!(
                    "this file is in format version {}, and this nerode reads version {VERSION}; get a newer nerode",
                    quoted(version.text().unwrap_or("?"))
                ),
            );
        }
        if notes.has_fault() {
            return rubric;
        } else if root.get("problems").is_none()
            && !root.entries().iter().any(|entry| crate::wording::nearest(&entry.key, ["problems", "title"]).is_some())
        {
            notes.fault(
                root.line,
                "this is not a rubric: it has no list of \"problems\"; \"nerode init DIR\" writes one to start from",
            );
            return rubric;
        }
        let top = Fields::new(root, "the rubric", TOP_KEYS, notes);
        rubric.title = top.text("title", notes).unwrap_or_default().into();
        for entry in top
            .get("limits")
            .map(|node| Fields::new(node, "limits", Limits::NAMES, notes))
            .iter()
            .flat_map(Fields::known_entries)
        {
            if let Err(problem) = rubric.limits.set(entry.0, entry.1.text().unwrap_or_default()) {
                notes.fault(entry.1.line, problem);
            }
        }
        overrides
            .iter()
            .filter_map(|(name, value)| rubric.limits.set(name, value).err())
            .for_each(|problem| notes.fault(None, problem));
        rubric.late = top.get("late").map(|node| LatePolicy::read(node, notes));
        let defaults = top.get("defaults").map(|node| Fields::new(node, "defaults", settings::KEYS, notes));
        let problems = top.get("problems").map_or(&[][..], Node::items);
        if problems.is_empty() {
            notes.fault(
                top.get("problems").unwrap_or(root).line,
                "the rubric has no problems; list them under \"problems\"",
            );
        }
        let mut spellings = rustc_hash::FxHashMap::default();
        for node in problems {
            let fields = Fields::new(node, "a problem", &[PROBLEM_KEYS, settings::KEYS].concat(), notes)
                .with_defaults(defaults.as_ref());
            let Some(id) = fields.text("id", notes).map(str::trim).filter(|id| id.contains(char::is_alphanumeric))
            else {
                notes.fault(node.line, "this problem has no id; begin it with \"- id: q1\"");
                continue;
            };
            if RESERVED_IDS.contains(&&*id.to_lowercase()) {
                notes.fault(node.line, format!("the gradebook has its own column {}; choose another id", quoted(id)));
            } else if let Some(earlier) = spellings.insert(crate::find::matching::spelling(id), id) {
                notes.fault(
                    node.line,
                    format!(
                        "the ids {} and {} would match the same files; make them differ",
                        quoted(earlier),
                        quoted(id)
                    ),
                );
            }
            let problem = rubric.problem(id, &fields, folder, notes);
            rubric.problems.extend(problem);
        }
        rubric
    }

    fn problem(&mut self, id: &str, fields: &Fields, folder: &Path, notes: &mut Notes) -> Option<Problem> {
        let settings = Settings::read(fields, notes);
        let patterns = fields.get("files").map_or(&[][..], Node::items).iter().filter_map(|node| {
            let glob = globset::GlobBuilder::new(node.text().unwrap_or("[")).case_insensitive(true).build();
            glob.inspect_err(|error| {
                notes.fault(node.line, format!("\"files\" takes a pattern in quotes, such as \"*part1*\": {error}"))
            })
            .ok()
        });
        let files = patterns.map(|glob| glob.compile_matcher()).collect();
        let alphabet = reference::alphabet(fields, &self.limits, notes);
        let (alphabet, key) = match fields.get("sealed") {
            Some(sealed) => {
                let alphabet = alphabet.unwrap_or_default();
                let seal = Seal::read(sealed, &alphabet, notes)?;
                (alphabet, Key::Sealed(seal))
            }
            None => {
                self.reference_files.extend(fields.get("reference").and_then(Node::text).map(reference::path));
                let (alphabet, reference) = reference::load(fields, &settings, alphabet, folder, &self.limits, notes)?;
                (alphabet, Key::Open(Box::new(reference)))
            }
        };
        Some(Problem {
            id: id.into(),
            prompt: fields.text("prompt", notes).map(|prompt| prompt.trim().into()),
            files,
            alphabet,
            settings,
            key,
        })
    }

    pub fn total(&self) -> Points {
        self.problems.iter().map(|problem| problem.settings.points).sum()
    }

    pub fn is_sealed(&self) -> bool {
        self.problems.iter().any(|problem| problem.reference().is_none())
    }

    /// The number of the problem with this id, however it is spelled.
    pub fn find(&self, id: &str) -> Result<usize, String> {
        let ids: Vec<_> = self.problems.iter().map(|problem| problem.id.as_str()).collect();
        let spelling = crate::find::matching::spelling;
        ids.iter()
            .position(|known| spelling(known) == spelling(id))
            .ok_or_else(|| crate::wording::unknown("problem", id, &ids))
    }
}
