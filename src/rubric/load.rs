//! Reads a rubric from its bytes, and reports every fault with its line.

use std::cell::RefCell;
use std::path::Path;

use super::late::LatePolicy;
use super::problems::{Problem, RESERVED_IDS, Rubric};
use super::{keys, sealing};
use crate::judge::Settings;
use crate::judge::fields::Fields;
use crate::judge::kind::{ReadFile, Source};
use crate::limits::Limits;
use crate::read::syntax::tree::{self, Node};
use crate::read::{self, Note, Notes, Weight};
use crate::wording::{self, quoted};

const VERSION: &str = "1";

/// Why a rubric cannot be used. It shows a line for each fault, with the file and the line.
#[derive(Debug, thiserror::Error)]
#[error("{}", faults.iter().map(|fault| fault.located(file)).collect::<Vec<_>>().join("\n"))]
pub struct InvalidRubric {
    file: String,
    faults: Vec<Note>,
}

impl Rubric {
    /// `file` names it in messages, and gives the title if it has none. `overrides` are limits that replace its own.
    pub fn parse(
        file: &str,
        bytes: &[u8],
        overrides: &[(String, String)],
        read_file: &ReadFile,
    ) -> Result<Self, InvalidRubric> {
        let invalid = |faults| InvalidRubric { file: file.into(), faults };
        let root = read::text_of(bytes, &Limits::OWN_FILES).and_then(|text| {
            read::statement::check_for_cuts(&text).and_then(|()| tree::parse(&text, &Limits::OWN_FILES))
        });
        let root = root.map_err(|refusal| match refusal.why {
            read::Why::NotAnAnswer => {
                let text = "this is empty or not text; a rubric is a YAML file with a list of \"problems\"";
                invalid(read::Refusal::fault(None, text).notes)
            }
            _ => invalid(refusal.notes),
        })?;
        let (mut notes, reference_files) = (Notes::default(), RefCell::new(Vec::new()));
        // A rubric written on Windows works elsewhere too.
        let read_and_record = |name: &str, most| {
            let name = name.replace('\\', "/");
            read_file(&name, most).inspect(|_| reference_files.borrow_mut().push(name))
        };
        let mut rubric = Self::from_tree(&root, &read_and_record, overrides, &mut notes);
        let (faults, warnings): (Vec<_>, Vec<_>) =
            notes.into_vec().into_iter().partition(|note| note.weight == Weight::Fault);
        if !faults.is_empty() {
            return Err(invalid(faults));
        }
        rubric.warnings = warnings.iter().map(|note| note.located(file)).collect();
        rubric.reference_files = reference_files.into_inner();
        if rubric.title.is_empty() {
            rubric.title = Path::new(file).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        }
        Ok(rubric)
    }

    fn from_tree(root: &Node, read_file: &ReadFile, overrides: &[(String, String)], notes: &mut Notes) -> Self {
        let mut rubric = Self {
            title: String::new(),
            problems: Vec::new(),
            late: None,
            limits: Limits::ANSWERS,
            warnings: Vec::new(),
            reference_files: Vec::new(),
            left_out: Vec::new(),
            public: sealing::public_part(root),
        };
        for version in ["version", keys::SEAL_VERSION]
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
            && !root.entries().iter().any(|entry| wording::nearest(&entry.key, ["problems", "title"]).is_some())
        {
            notes.fault(
                root.line,
                "this is not a rubric: it has no list of \"problems\"; \"nerode init DIR\" writes one to start from",
            );
            return rubric;
        }
        let top = Fields::new(root, "the rubric", keys::TOP, notes);
        rubric.title = top.text("title", notes).unwrap_or_default().into();
        for entry in top
            .get("limits")
            .map(|node| Fields::new(node, "limits", Limits::NAMES, notes))
            .iter()
            .flat_map(Fields::known_entries)
        {
            if let Err(problem) = rubric.limits.set(entry.0, entry.1.text().unwrap_or_default()) {
                notes.fault(entry.1.line, problem.to_string());
            }
        }
        overrides
            .iter()
            .filter_map(|(name, value)| rubric.limits.set(name, value).err())
            .for_each(|problem| notes.fault(None, problem.to_string()));
        if let Some(node) = top.get(keys::LEFT_OUT) {
            rubric.left_out = node.items().iter().filter_map(Node::text).map(String::from).collect();
            let ids = wording::list(&rubric.left_out, 20);
            notes.remark(None, format!("a seal cannot check {ids}; hand in your answer as usual"));
        }
        rubric.late = top.get("late").map(|node| LatePolicy::read(node, notes));
        let defaults = top.get("defaults").map(|node| Fields::new(node, "defaults", &keys::of_defaults(), notes));
        let problems = top.get("problems").map_or(&[][..], Node::items);
        if problems.is_empty() {
            notes.fault(
                top.get("problems").unwrap_or(root).line,
                "the rubric has no problems; list them under \"problems\"",
            );
        }
        let mut spellings = rustc_hash::FxHashMap::default();
        for node in problems {
            let fields = Fields::new(node, "a problem", &keys::of_problems(), notes).with_defaults(defaults.as_ref());
            let Some(id) = fields.text("id", notes).map(str::trim).filter(|id| id.contains(char::is_alphanumeric))
            else {
                notes.fault(node.line, "this problem has no id; begin it with \"- id: q1\"");
                continue;
            };
            if RESERVED_IDS.contains(&&*id.to_lowercase()) {
                notes.fault(node.line, format!("the gradebook has its own column {}; choose another id", quoted(id)));
            } else if let Some(earlier) = spellings.insert(crate::matching::spelling(id), id) {
                notes.fault(
                    node.line,
                    format!(
                        "the ids {} and {} would match the same files; make them differ",
                        quoted(earlier),
                        quoted(id)
                    ),
                );
            }
            let problem = rubric.problem(id, &fields, read_file, notes);
            rubric.problems.extend(problem);
        }
        rubric
    }

    fn problem(&self, id: &str, fields: &Fields, read_file: &ReadFile, notes: &mut Notes) -> Option<Problem> {
        let (kind, settings) = (keys::kind(fields, notes), Settings::read(fields, notes));
        let patterns = fields.get("files").map_or(&[][..], Node::items).iter().filter_map(|node| {
            let glob = globset::GlobBuilder::new(node.text().unwrap_or("[")).case_insensitive(true).build();
            glob.inspect_err(|error| {
                notes.fault(node.line, format!("\"files\" takes a pattern in quotes, such as \"*part1*\": {error}"))
            })
            .ok()
        });
        let files = patterns.map(|glob| glob.compile_matcher()).collect();
        let heading = |node: &Node| {
            let text = node.text().filter(|text| text.contains(char::is_alphanumeric));
            text.is_none().then(|| notes.fault(node.line, "\"heading\" takes a text, or a list of texts"));
            text.map(|text| text.trim().to_owned())
        };
        let headings: Vec<_> = fields.get("heading").map_or(&[][..], Node::items).iter().filter_map(heading).collect();
        let kind = kind?;
        let task = kind.load(
            &Source { id, headings: &headings, fields, settings: &settings, limits: &self.limits, read_file },
            notes,
        )?;
        let prompt = fields.text("prompt", notes).map(|prompt| prompt.trim().into());
        Some(Problem {
            id: id.into(),
            #[cfg(page)]
            kind: kind.name(),
            prompt,
            headings,
            files,
            settings,
            task,
        })
    }
}
