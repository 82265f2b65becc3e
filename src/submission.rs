//! What one student handed in, wherever the bytes are kept.

use std::borrow::Cow;
use std::sync::Arc;

use crate::limits::Limits;
use crate::read::{Given, Parsed};
use crate::stamp::Stamp;
use crate::wording::quoted;

/// Why a file's bytes cannot be had.
#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    #[error("the file cannot be read: {0}")]
    Io(std::io::Error),
    #[error("the file cannot be unpacked from its zip ({0})")]
    Packed(Box<dyn std::error::Error + Send + Sync>),
    #[error("this is a folder")]
    Folder,
    #[error(transparent)]
    Refused(#[from] Refused),
}

/// Why something is never opened.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Refused {
    #[error("this is a link that does not lead to a file in the student's own folder, so it was not followed")]
    Link,
    #[error("this is a pipe, a device or a socket, not a file, so it was not opened")]
    Special,
    #[error("the zip entry {} points outside the zip, so it was not read", quoted(.0))]
    OutsideZip(String),
    #[error("this lies in too many nested folders, so it was not read")]
    TooDeep,
}

/// Bytes are read only when they are needed, since a folder may hold much besides answers.
pub trait Contents: Send + Sync {
    /// The bytes, cut off just past `most`.
    fn bytes(&self, most: usize) -> Result<Cow<'_, [u8]>, Unreadable>;
}

impl Contents for Vec<u8> {
    fn bytes(&self, most: usize) -> Result<Cow<'_, [u8]>, Unreadable> {
        Ok(self[..self.len().min(most.saturating_add(1))].into())
    }
}

#[derive(Clone)]
pub struct File {
    /// Relative to SUBMISSIONS.
    pub path: String,
    /// The part of the path that the student chose.
    pub own_path: String,
    pub handed_in: Option<Stamp>,
    /// Where it begins, if it is a piece cut from the document at `path`.
    pub line: Option<u32>,
    pub contents: Arc<dyn Contents>,
    pub parsed: Parsed,
}

impl File {
    pub fn in_memory(path: &str, bytes: &[u8]) -> Self {
        Self {
            path: path.into(),
            own_path: path.into(),
            handed_in: None,
            line: None,
            contents: Arc::new(bytes.to_vec()),
            parsed: Parsed::default(),
        }
    }

    pub fn name(&self) -> &str {
        self.own_path.rsplit('/').next().unwrap_or_default()
    }

    /// The file as the source of another text, which was cut or made from it.
    pub fn for_part(&self) -> Self {
        Self { parsed: Parsed::default(), ..self.clone() }
    }

    /// `bytes` are those that `read` gave.
    pub fn given<'a>(&'a self, bytes: &'a [u8]) -> Given<'a> {
        Given { bytes, name: self.name(), parsed: &self.parsed }
    }

    /// The bytes, cut off just past the size limit.
    pub fn read(&self, limits: &Limits) -> Result<Cow<'_, [u8]>, Unreadable> {
        self.contents.bytes(limits.file_bytes)
    }
}

/// A zip, folder or link that could not be opened, so that any answer may be in it.
pub struct Trouble {
    pub path: String,
    pub cause: String,
    pub handed_in: Option<Stamp>,
}

#[derive(Default)]
pub struct Submission {
    /// In order of their paths.
    pub files: Vec<File>,
    pub troubles: Vec<Trouble>,
    /// When anything was handed in, a receipt without files too.
    pub times: Vec<Stamp>,
    /// The download says "late" without saying when.
    pub marked_late: bool,
    /// Nothing was found, but there is reason to think that something was handed in.
    pub may_be_elsewhere: bool,
}
