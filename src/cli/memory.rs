//! What stands in for the disk and the terminal in a browser.

use std::cell::RefCell;
use std::io;
use std::path::Path;

thread_local! {
    static FILES: RefCell<Vec<(String, Vec<u8>)>> = RefCell::default();
    static PRINTED: RefCell<Printed> = RefCell::default();
}

#[derive(Default)]
pub struct Printed {
    pub output: String,
    /// Warnings and notes, a line each.
    pub remarks: Vec<String>,
}

/// Runs a command that sees only these files.
pub fn with_files<T>(files: Vec<(String, Vec<u8>)>, command: impl FnOnce() -> T) -> (T, Printed) {
    FILES.set(files);
    let result = command();
    FILES.take();
    (result, PRINTED.take())
}

pub fn read(path: &Path, most: usize) -> io::Result<Vec<u8>> {
    FILES.with_borrow(|files| {
        let found = files.iter().find(|(name, _)| Path::new(name) == path);
        let bytes = &found.ok_or_else(|| io::Error::new(io::ErrorKind::NotFound, "the page has no such file"))?.1;
        Ok(bytes[..bytes.len().min(most.saturating_add(1))].to_vec())
    })
}

pub fn print(text: &str) {
    PRINTED.with_borrow_mut(|printed| printed.output += text);
}

pub fn remark(text: &str) {
    PRINTED.with_borrow_mut(|printed| printed.remarks.extend(text.lines().map(String::from)));
}
