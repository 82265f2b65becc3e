//! Reads the files that a command names.

use std::path::Path;

#[cfg(page)]
pub use super::memory::read;
use super::outcome::Failure;
use crate::limits::Limits;
use crate::rubric::Rubric;

/// A file's bytes, cut off just past `most` so that an oversized file costs no more than that.
#[cfg(not(page))]
pub fn read(path: &Path, most: usize) -> std::io::Result<Vec<u8>> {
    use std::io::Read;
    let file = std::fs::File::open(path)?;
    let mut bytes = Vec::with_capacity((file.metadata()?.len() as usize).min(most) + 1);
    file.take(most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// One of the staff's own files, such as the roster.
pub fn own(path: &Path, what: &str) -> Result<Vec<u8>, Failure> {
    let unread = |cause| format!("cannot read the {what} {}: {cause}", path.display()).into();
    read(path, Limits::OWN_FILES.file_bytes).map_err(unread)
}

/// The references are looked for beside it. `limits` are those from the command line.
pub fn rubric(path: &Path, limits: &[(String, String)]) -> Result<Rubric, Failure> {
    let folder = path.parent().unwrap_or(Path::new(""));
    let read_file = |file: &str, most| read(&folder.join(file), most);
    Ok(Rubric::parse(&path.display().to_string(), &own(path, "rubric")?, limits, &read_file)?)
}
