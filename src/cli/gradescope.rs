//! `gradescope`: an autograder zip with the binary, the rubric and its references.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use super::outcome::{Failure, Finish};
use super::{args, terminal};
use crate::rubric::Rubric;
use crate::write::zip::{self, Packed};

/// An absolute path without `.` and `..`, with links left as they are named.
fn tidy(path: &Path) -> Result<PathBuf, Failure> {
    let mut tidy = PathBuf::new();
    for part in std::path::absolute(path).map_err(|error| format!("{}: {error}", path.display()))?.components() {
        match part {
            Component::ParentDir => _ = tidy.pop(),
            _ => tidy.push(part),
        }
    }
    Ok(tidy)
}

/// Whether the binary is an x86-64 Linux program, and if so whether it needs the system's own libraries.
fn is_dynamic(binary: &[u8]) -> Option<bool> {
    const INTERPRETER: usize = 3;
    let number = |at: usize, bytes: usize| {
        Some(
            binary
                .get(at..at.checked_add(bytes)?)?
                .iter()
                .rev()
                .fold(0usize, |number, &byte| number << 8 | usize::from(byte)),
        )
    };
    (binary.starts_with(b"\x7fELF\x02\x01") && number(18, 2)? == 62).then_some(())?;
    let (table, size, count) = (number(32, 8)?, number(54, 2)?, number(56, 2)?);
    Some((0..count).any(|entry| number(table.saturating_add(entry * size), 4) == Some(INTERPRETER)))
}

pub fn run(rubric: &Rubric, args: &args::Gradescope) -> Finish {
    let read = |path: &Path| std::fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()));
    let binary_path = args
        .binary
        .clone()
        .map_or_else(std::env::current_exe, Ok)
        .map_err(|error| format!("cannot find this program's own file: {error}"))?;
    let binary = read(&binary_path)?;
    match is_dynamic(&binary) {
        None => {
            return Err(format!(
                "{} is not a program for x86-64 Linux, which Gradescope runs; pass the Linux release with --binary",
                binary_path.display()
            )
            .into());
        }
        Some(true) => terminal::warn(
            "this binary needs the system's libraries and may not start on Gradescope's older \
             Ubuntu; pass the static Linux release with --binary",
        ),
        Some(false) => {}
    }
    if let Some(file) = rubric.reference_files.iter().find(|file| Path::new(file).is_absolute()) {
        return Err(
            format!("the reference {file} would not be found on Gradescope; name it relative to the rubric").into()
        );
    } else if std::fs::read(&args.out).is_ok_and(|bytes| memchr::memmem::find(&bytes, b"run_autograder").is_none()) {
        return Err(format!(
            "{} exists and is not an autograder zip, so it was not replaced; choose another name",
            args.out.display()
        )
        .into());
    }
    // The files keep their places relative to each other, so the rubric needs no rewriting.
    let rubric_path = tidy(&args.rubric)?;
    let folder = rubric_path.parent().unwrap_or(&rubric_path);
    let references =
        rubric.reference_files.iter().map(|file| tidy(&folder.join(file))).collect::<Result<BTreeSet<_>, _>>()?;
    let root = folder.ancestors().find(|root| references.iter().all(|file| file.starts_with(root))).unwrap_or(folder);
    let inside = |path: &Path| {
        format!(
            "course/{}",
            path.strip_prefix(root).unwrap_or(path).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
        )
    };
    let in_shell_quotes = format!("'{}'", inside(&rubric_path).replace('\'', "'\\''"));
    let program = |path: &str, bytes: Vec<u8>| Packed { path: path.into(), bytes, is_program: true };
    let mut files = vec![
        program("setup.sh", include_bytes!("templates/setup.sh").into()),
        program(
            "run_autograder",
            include_str!("templates/run_autograder").replace("'course/rubric.yaml'", &in_shell_quotes).into(),
        ),
        program("nerode", binary),
    ];
    for path in references.iter().chain([&rubric_path]) {
        files.push(Packed { path: inside(path), bytes: read(path)?, is_program: false });
    }
    crate::write::folder::replace(&args.out, &zip::pack(files)?)?;
    terminal::say(&format!("Wrote {}. Upload it under Configure Autograder.", args.out.display()))
}
