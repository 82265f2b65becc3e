//! Zips, read in place. Nothing is unpacked to disk, so no entry's name can reach anywhere.

use std::collections::BTreeMap;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use zip::ZipArchive;

use super::code_pages::CodePages;
use super::entry::{Entry, LINK_REFUSED, Place, joined};
use crate::limits::{self, Limits};
use crate::wording::{composed, quoted};

trait Source: Read + Seek + Send {}
impl<T: Read + Seek + Send> Source for T {}

pub struct Archive(Mutex<ZipArchive<Box<dyn Source>>>);

impl Archive {
    /// The download itself, whose size is not limited.
    pub fn open_file(file: &Path, path: &str, pages: &CodePages) -> Result<Vec<Entry>, String> {
        let file = std::fs::File::open(file).map_err(|error| error.to_string())?;
        Self::open(Box::new(BufReader::new(file)), path, None, pages)
    }

    /// A student's own zip, which lies at `path`.
    pub fn open_bytes(bytes: Vec<u8>, path: &str, limits: &Limits, pages: &CodePages) -> Result<Vec<Entry>, String> {
        if bytes.len() > limits.archive_bytes {
            return Err(limits::exceeded("the zip is too large", "archive_bytes", limits.archive_bytes));
        }
        Self::open(Box::new(Cursor::new(bytes)), path, Some(limits), pages)
    }

    fn open(
        source: Box<dyn Source>,
        path: &str,
        limits: Option<&Limits>,
        pages: &CodePages,
    ) -> Result<Vec<Entry>, String> {
        let zip = ZipArchive::new(source).map_err(|error| format!("it cannot be opened as a zip ({error})"))?;
        if zip.has_duplicate_names() {
            return Err(
                "the zip has two entries with one name, so it is not clear which counts; unpack it by hand".into()
            );
        }
        if let Some(limits) = limits {
            if zip.len() > limits.files {
                return Err(limits::exceeded("the zip has too many files", "files", limits.files));
            } else if zip.decompressed_size().is_some_and(|size| size > limits.archive_bytes as u128) {
                return Err(limits::exceeded("the zip unpacks to too much", "archive_bytes", limits.archive_bytes));
            }
        }
        let listing = zip.metadata();
        let archive = Arc::new(Self(Mutex::new(zip)));
        let mut root = Folder::default();
        let entries: Result<Vec<_>, _> = (0..listing.len()).map(|index| listing.entry(index)).collect();
        let entries = entries.map_err(|error| format!("the zip is damaged ({error})"))?;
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
            let place = if escapes {
                Place::Refused(format!("the zip entry {} points outside the zip, so it was not read", quoted(&name)))
            } else if too_deep {
                Place::Refused("this lies in too many nested folders, so it was not read".into())
            } else if entry.is_symlink() {
                Place::Refused(LINK_REFUSED.into())
            } else if entry.encrypted() && limits.is_some() {
                return Err("the zip is encrypted; hand it in without a password".into());
            } else {
                Place::Packed(archive.clone(), index)
            };
            folder.files.extend(file.map(|name| (name.to_owned(), place)));
        }
        Ok(root.into_entries(path))
    }

    /// An entry's bytes, cut off just past `most` whatever size it claims.
    pub fn read(&self, index: usize, most: usize) -> Result<Vec<u8>, String> {
        let mut zip = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let unpack = |zip: &mut ZipArchive<_>| -> zip::result::ZipResult<_> {
            let entry = zip.by_index(index)?;
            let mut bytes = Vec::with_capacity((entry.size() as usize).min(most).min(1 << 20) + 1);
            entry.take(most as u64 + 1).read_to_end(&mut bytes)?;
            Ok(bytes)
        };
        unpack(&mut zip).map_err(|error| format!("the file cannot be unpacked from its zip ({error})"))
    }
}

#[derive(Default)]
struct Folder {
    folders: BTreeMap<String, Folder>,
    files: Vec<(String, Place)>,
}

impl Folder {
    fn into_entries(self, path: &str) -> Vec<Entry> {
        let folders = self.folders.into_iter().map(|(name, folder)| {
            let entries = folder.into_entries(&joined(path, &name));
            (name, Place::PackedFolder(entries.into()))
        });
        folders
            .chain(self.files)
            .map(|(name, place)| Entry { path: joined(path, &name), name: composed(&name).into_owned(), place })
            .collect()
    }
}
