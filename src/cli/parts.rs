//! `convert --list` and `--part`: the answers in a document.

use std::path::Path;

use super::outcome::{Failure, Finish};
use super::{files, terminal};
use crate::limits::Limits;
use crate::read::document::{self, Document, Piece, Promise};
use crate::read::{self, Reading, Refusal};
use crate::wording::{clipped, count, printable};

struct Part {
    heading: String,
    /// The `\input` file that it is in, if it is in one.
    file: Option<String>,
    line: u32,
    bytes: Vec<u8>,
}

/// A file that is no document is its own only part.
fn parts(path: &Path, bytes: &[u8], limits: &Limits) -> Result<Vec<Part>, Refusal> {
    let (name, whole) =
        (path.to_string_lossy(), || vec![Part { heading: String::new(), file: None, line: 1, bytes: bytes.to_vec() }]);
    if !document::is_named_like_one(&name) {
        return Ok(whole());
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    let include = |name: &str| {
        let is_inside = Path::new(name)
            .components()
            .all(|part| matches!(part, std::path::Component::Normal(_) | std::path::Component::CurDir));
        let read = |name: String| {
            Some((
                read::text_of(&files::read(&folder.join(&name), limits.file_bytes).ok()?, limits).ok()?.into_owned(),
                name,
            ))
        };
        is_inside.then(|| read(format!("{name}.tex")).or_else(|| read(name.into())))?.map(|(text, name)| (name, text))
    };
    let document = Document::scan(&read::text_of(bytes, limits)?, &name, &include, limits)?;
    let mut parts = Vec::new();
    for section in &document.sections {
        let mut pieces = document.pieces(&[section], limits);
        pieces.retain(|piece| piece.promise >= Promise::Faulty);
        // Rules and moves may be spread over the lines of a section, and no block holds them all.
        if pieces.len() < 2 && pieces.iter().all(|piece| piece.promise == Promise::Faulty) {
            let whole = document
                .text_of(&[section])
                .filter(|whole| read::naming::model_of(whole.text.as_bytes(), "", limits).is_some());
            pieces = whole.map_or(pieces, |whole| vec![whole]);
        }
        parts.extend(pieces.into_iter().map(|Piece { file, line, text, .. }| Part {
            heading: section.heading(),
            file,
            line,
            bytes: text.into_bytes(),
        }));
    }
    Ok(if parts.is_empty() && document.sections.len() == 1 && read::parse(bytes, &name, limits).is_ok() {
        whole()
    } else {
        parts
    })
}

/// Whether it is a document of several finite automata or expressions. As a whole, that can look like anything.
pub fn are_all_regular(path: &Path, bytes: &[u8], limits: &Limits) -> bool {
    let is_regular = |part: &Part| read::naming::model_of(&part.bytes, "", limits).is_none();
    parts(path, bytes, limits).is_ok_and(|parts| parts.len() > 1 && parts.iter().all(is_regular))
}

fn located(path: &Path, refusal: &Refusal) -> Failure {
    printable(&refusal.located(&path.display().to_string()).join("; ")).into()
}

/// The text of one part, counted from 1.
pub fn part(path: &Path, bytes: &[u8], number: usize, limits: &Limits) -> Result<Vec<u8>, Failure> {
    let mut parts = parts(path, bytes, limits).map_err(|refusal| located(path, &refusal))?;
    match number.checked_sub(1).filter(|&index| index < parts.len()) {
        Some(index) => Ok(parts.swap_remove(index).bytes),
        None => Err(format!(
            "{} has {}, so there is no part {number}; see convert --list",
            path.display(),
            count(parts.len(), "part")
        )
        .into()),
    }
}

pub fn list(path: &Path, bytes: &[u8], reading: &Reading) -> Finish {
    let parts = parts(path, bytes, reading.limits).map_err(|refusal| located(path, &refusal))?;
    if parts.is_empty() {
        terminal::note(&printable(&format!("no machine, grammar or expression was found in {}", path.display())));
    }
    let line = |(number, Part { heading, file, line, bytes }): (usize, &Part)| {
        let model = read::naming::model_of(bytes, "", reading.limits);
        let what = match read::parse(bytes, "", reading.limits).and_then(|content| reading.build(content)) {
            _ if model.is_some() => model.iter().map(ToString::to_string).collect(),
            Ok(loaded) => match (loaded.description.automaton(), loaded.description.expression()) {
                (Some(machine), _) => format!(
                    "{} of {}",
                    if machine.dfa().is_some() { "a DFA" } else { "an NFA" },
                    count(machine.names.len(), "state")
                ),
                (_, expression) => format!(
                    "an expression: {}",
                    clipped(expression.map_or("", |expression| expression.text.trim()), 60)
                ),
            },
            Err(refusal) => format!(
                "not read: {}",
                refusal.notes.iter().find(|note| note.weight == read::Weight::Fault).map_or("", |note| &note.text)
            ),
        };
        let file = file.as_ref().map(|file| format!(" of {file}")).unwrap_or_default();
        [number.to_string(), format!("line {line}{file}"), clipped(heading, 60).into(), what]
            .map(|cell| printable(&cell).into_owned())
            .join("\t")
            + "\n"
    };
    terminal::print(&(1..).zip(&parts).map(line).collect::<String>())
}
