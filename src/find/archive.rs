//! Zips, read in place. Nothing is unpacked to disk, so no entry's name can reach anywhere.

use std::collections::BTreeMap;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use zip::ZipArchive;
use zip::result::ZipError;

use super::code_pages::CodePages;
use crate::limits::{Limits, exceeded};
use crate::submission::{Refused, Unreadable};

trait Source: Read + Seek + Send {}
impl<T: Read + Seek + Send> Source for T {}

/// Why a zip cannot be opened. A number is the limit that it is past.
#[derive(Debug, thiserror::Error)]
pub enum BadZip {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error(transparent)]
    Unreadable(#[from] Unreadable),
    #[error("it cannot be opened as a zip ({0})")]
    NotAZip(ZipError),
    #[error("the zip is damaged ({0})")]
    Damaged(ZipError),
    #[error("the zip has two entries with one name, so it is not clear which counts; unpack it by hand")]
    DuplicateNames,
    #[error("the zip is encrypted; hand it in without a password")]
    Encrypted,
    #[error("{}", exceeded("the zip is too large", "archive_bytes", *.0))]
    TooLarge(usize),
    #[error("{}", exceeded("the zip has too many files", "files", *.0))]
    TooManyFiles(usize),
    #[error("{}", exceeded("the zip unpacks to too much", "archive_bytes", *.0))]
    UnpacksToTooMuch(usize),
    #[error("{}", exceeded("this zip lies inside too many others", "archive_depth", *.0))]
    TooDeep(usize),
}

/// A zip's top level, or a folder in it.
#[derive(Default)]
pub struct Folder {
    pub folders: BTreeMap<String, Folder>,
    pub files: Vec<(String, Result<Member, Refused>)>,
}

/// A file in a zip.
#[derive(Clone)]
pub struct Member {
    zip: Arc<Mutex<ZipArchive<Box<dyn Source>>>>,
    index: usize,
}

impl Folder {
    /// The download itself, whose size is not limited.
    pub fn of_download(source: impl Read + Seek + Send + 'static, pages: &CodePages) -> Result<Self, BadZip> {
        Self::open(Box::new(source), None, pages)
    }

    /// Like `of_download`, from disk.
    pub fn of_file(file: &Path, pages: &CodePages) -> Result<Self, BadZip> {
        Self::of_download(BufReader::new(std::fs::File::open(file)?), pages)
    }

    /// A student's own zip.
    pub fn of_student(bytes: Vec<u8>, limits: &Limits, pages: &CodePages) -> Result<Self, BadZip> {
        if bytes.len() > limits.archive_bytes {
            return Err(BadZip::TooLarge(limits.archive_bytes));
        }
        Self::open(Box::new(Cursor::new(bytes)), Some(limits), pages)
    }

    fn open(source: Box<dyn Source>, limits: Option<&Limits>, pages: &CodePages) -> Result<Self, BadZip> {
        let zip = ZipArchive::new(source).map_err(BadZip::NotAZip)?;
        if zip.has_duplicate_names() {
            return Err(BadZip::DuplicateNames);
        }
        if let Some(limits) = limits {
            if zip.len() > limits.files {
                return Err(BadZip::TooManyFiles(limits.files));
            } else if zip.decompressed_size().is_some_and(|size| size > limits.archive_bytes as u128) {
                return Err(BadZip::UnpacksToTooMuch(limits.archive_bytes));
            }
        }
        let listing = zip.metadata();
        let zip = Arc::new(Mutex::new(zip));
        let mut root = Self::default();
        let entries: Result<Vec<_>, _> = (0..listing.len()).map(|index| listing.entry(index)).collect();
        let entries = entries.map_err(BadZip::Damaged)?;
        let names = pages.read(&entries.iter().map(|entry| entry.name_raw()).collect::<Vec<_>>());
        for (index, (entry, name)) in entries.iter().zip(names).enumerate() {
            let mut parts: Vec<_> = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")).collect();
            let escapes = parts.contains(&"..") || name.starts_with(['/', '\\']) && !parts.is_empty();
            parts.retain(|part| *part != "..");
            let too_deep = parts.len() > Limits::ANSWERS.nesting;
            if too_deep {
                parts.drain(Limits::ANSWERS.nesting - 1..parts.len() - 1);
            }
            let file = if name.ends_with(['/', '\\']) { None } else { parts.pop() };
            let folder =
                parts.iter().fold(&mut root, |folder, part| folder.folders.entry(part.to_string()).or_default());
            let member = if escapes {
                Err(Refused::OutsideZip(name.to_string()))
            } else if too_deep {
                Err(Refused::TooDeep)
            } else if entry.is_symlink() {
                Err(Refused::Link)
            } else if entry.encrypted() && limits.is_some() {
                return Err(BadZip::Encrypted);
            } else {
                Ok(Member { zip: zip.clone(), index })
            };
            folder.files.extend(file.map(|name| (name.to_owned(), member)));
        }
        Ok(root)
    }
}

impl Member {
    /// The bytes, cut off just past `most` whatever size the zip claims.
    pub fn read(&self, most: usize) -> Result<Vec<u8>, Unreadable> {
        let mut zip = self.zip.lock().unwrap_or_else(PoisonError::into_inner);
        let unpack = |zip: &mut ZipArchive<_>| -> zip::result::ZipResult<_> {
            let entry = zip.by_index(self.index)?;
            let mut bytes = Vec::with_capacity((entry.size() as usize).min(most).min(1 << 20) + 1);
            entry.take(most as u64 + 1).read_to_end(&mut bytes)?;
            Ok(bytes)
        };
        unpack(&mut zip).map_err(|error| Unreadable::Packed(error.into()))
    }
}
