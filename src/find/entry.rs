//! A file or folder of the download, on disk or in a zip.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::archive::{self, BadZip, Member};
use super::code_pages::CodePages;
use crate::submission::{Refused, Unreadable};
use crate::wording::composed;

#[derive(Clone)]
pub struct Entry {
    pub name: String,
    /// Relative to SUBMISSIONS, with `/` between its parts.
    pub path: String,
    pub place: Place,
}

#[derive(Clone)]
pub enum Place {
    Folder(PathBuf),
    File(PathBuf),
    PackedFolder(Arc<[Entry]>),
    Packed(Member),
    Refused(Refused),
}

/// What operating systems, editors and version control leave behind.
pub fn is_litter(name: &str) -> bool {
    // A hidden file with an answer's ending is still the student's. `._q1.jff` and `.#q1.jff` are a system's.
    const ENDINGS: [&str; 12] = ["jff", "jflap", "txt", "md", "tex", "dot", "dfa", "nfa", "regex", "ao", "csv", "pdf"];
    let is_answer = |rest: &str| {
        rest.starts_with(char::is_alphanumeric)
            && rest
                .rsplit_once('.')
                .is_some_and(|(_, ending)| ENDINGS.iter().any(|known| known.eq_ignore_ascii_case(ending)))
    };
    name.strip_prefix('.').is_some_and(|rest| !is_answer(rest))
        || name.starts_with("~$")
        || name.ends_with('~')
        || matches!(name, "__MACOSX" | "Thumbs.db" | "desktop.ini" | "Icon\r")
}

pub fn joined(folder: &str, name: &str) -> String {
    if folder.is_empty() { name.into() } else { [folder, "/", name].concat() }
}

/// A name that is not UTF-8 is from a legacy code page.
pub fn text_of(name: &std::ffi::OsStr) -> std::borrow::Cow<'_, str> {
    name.to_str().map_or_else(|| crate::read::syntax::encoding::decode(name.as_encoded_bytes()), Into::into)
}

/// What a zip at `path` holds.
pub fn entries_of(zip: archive::Folder, path: &str) -> Vec<Entry> {
    let folders = zip.folders.into_iter().map(|(name, folder)| {
        let entries = entries_of(folder, &joined(path, &name));
        (name, Place::PackedFolder(entries.into()))
    });
    let files = zip.files.into_iter().map(|(name, member)| (name, member.map_or_else(Place::Refused, Place::Packed)));
    folders
        .chain(files)
        .map(|(name, place)| Entry { path: joined(path, &name), name: composed(&name).into_owned(), place })
        .collect()
}

/// Why what lies in a folder cannot be listed.
#[derive(Debug, thiserror::Error)]
pub enum Unlisted {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Refused(#[from] Refused),
    #[error("it is not a folder, and {0}")]
    NotAFolder(BadZip),
}

impl Entry {
    /// SUBMISSIONS itself: a folder or a zip.
    pub fn root(path: &Path, pages: &CodePages) -> Result<Self, Unlisted> {
        let root = Self::named(path)?;
        Ok(match root.place {
            Place::File(_) => {
                Self::root_of_zip(&root.name, archive::Folder::of_file(path, pages).map_err(Unlisted::NotAFolder)?)
            }
            _ => Self { path: String::new(), ..root },
        })
    }

    /// SUBMISSIONS as a zip called `name`.
    pub fn root_of_zip(name: &str, zip: archive::Folder) -> Self {
        let name = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        Self { name: name.into(), path: String::new(), place: Place::PackedFolder(entries_of(zip, "").into()) }
    }

    /// What a zip in memory holds, as a folder without a name.
    #[cfg(page)]
    pub fn in_memory(zip: io::Cursor<Vec<u8>>) -> Result<Self, BadZip> {
        Ok(Self::root_of_zip("", archive::Folder::of_download(zip, &CodePages::default())?))
    }

    /// A path that the user named, so a link is followed.
    pub fn named(path: &Path) -> io::Result<Self> {
        let kind = std::fs::metadata(path)?;
        let place = if kind.is_dir() {
            Place::Folder(path.into())
        } else if kind.is_file() {
            Place::File(path.into())
        } else {
            Place::Refused(Refused::Special)
        };
        let full =
            if path.file_name().is_some() { path.into() } else { path.canonicalize().unwrap_or_else(|_| path.into()) };
        let name = composed(&text_of(full.file_name().unwrap_or_default())).into_owned();
        let shown = text_of(path.as_os_str()).replace(std::path::MAIN_SEPARATOR, "/");
        let shown = if shown == "." { "" } else { shown.trim_start_matches("./").trim_end_matches('/') };
        Ok(Self { name, path: shown.into(), place })
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.place, Place::Folder(_) | Place::PackedFolder(_))
    }

    pub fn is_zip(&self) -> bool {
        !self.is_folder() && self.name.rsplit_once('.').is_some_and(|(_, ending)| ending.eq_ignore_ascii_case("zip"))
    }

    /// A zip as the folder it holds, and anything else as it is.
    pub fn opened(&self, limits: &crate::limits::Limits, pages: &CodePages) -> Result<Self, BadZip> {
        let zip = match &self.place {
            _ if !self.is_zip() => return Ok(self.clone()),
            Place::File(file) => archive::Folder::of_file(file, pages)?,
            place => archive::Folder::of_student(place.read(limits.archive_bytes)?, limits, pages)?,
        };
        Ok(Self { place: Place::PackedFolder(entries_of(zip, &self.path).into()), ..self.clone() })
    }

    /// Whether this folder directly holds `name`, litter included.
    pub fn holds(&self, name: &str) -> bool {
        match &self.place {
            Place::Folder(path) => path.join(name).symlink_metadata().is_ok(),
            Place::PackedFolder(entries) => entries.iter().any(|entry| entry.name == name),
            _ => false,
        }
    }

    /// What lies directly in this folder, by name and without litter. Links are not followed.
    pub fn children(&self, skipped: &[&Path]) -> Result<Vec<Self>, Unlisted> {
        let mut children = match &self.place {
            Place::PackedFolder(entries) => entries.to_vec(),
            Place::Refused(cause) => return Err(cause.clone().into()),
            Place::File(_) | Place::Packed(..) => Vec::new(),
            Place::Folder(folder) => {
                let here = folder.canonicalize()?;
                let skipped: Vec<_> = skipped
                    .iter()
                    .filter_map(|path| path.canonicalize().ok())
                    .filter(|path| path.parent() == Some(&here))
                    .collect();
                let child = |found: io::Result<std::fs::DirEntry>| {
                    let (found, name) = found.map(|found| (found.file_type(), found.file_name()))?;
                    let is_skipped = skipped.iter().any(|path| path.file_name() == Some(&name));
                    let place = match found? {
                        kind if kind.is_dir() => Place::Folder(folder.join(&name)),
                        kind if kind.is_file() => Place::File(folder.join(&name)),
                        kind => Place::Refused(if kind.is_symlink() { Refused::Link } else { Refused::Special }),
                    };
                    let name = text_of(&name);
                    Ok((!is_skipped).then(|| Self {
                        name: composed(&name).into_owned(),
                        path: joined(&self.path, &name),
                        place,
                    }))
                };
                let children: io::Result<Vec<_>> =
                    std::fs::read_dir(folder).and_then(|all| all.map(child).filter_map(Result::transpose).collect());
                children?
            }
        };
        children.retain(|child| !is_litter(&child.name));
        children.sort_unstable_by(|a, b| a.path.cmp(&b.path));
        Ok(children)
    }
}

impl Place {
    /// The bytes of a file, cut off just past `most`.
    pub fn read(&self, most: usize) -> Result<Vec<u8>, Unreadable> {
        match self {
            Self::File(path) => {
                // Most answers fit at once, which saves asking for the size first.
                let mut bytes = Vec::with_capacity(8192);
                let read =
                    std::fs::File::open(path).and_then(|file| file.take(most as u64 + 1).read_to_end(&mut bytes));
                read.map(|_| bytes).map_err(Unreadable::Io)
            }
            Self::Packed(member) => member.read(most),
            Self::Refused(cause) => Err(cause.clone().into()),
            Self::Folder(_) | Self::PackedFolder(_) => Err(Unreadable::Folder),
        }
    }
}
