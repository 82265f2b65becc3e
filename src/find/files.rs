//! Every file that one student handed in, through folders and their own zips.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::archive::{self, BadZip};
use super::code_pages::CodePages;
use super::entry::{Entry, Place, entries_of, is_litter, joined, text_of};
use super::student::Student;
use crate::limits::{self, Limits};
use crate::stamp::Stamp;
use crate::submission::{Contents, File, Refused, Submission, Trouble, Unreadable};

impl Contents for Place {
    fn bytes(&self, most: usize) -> Result<Cow<'_, [u8]>, Unreadable> {
        self.read(most).map(Cow::Owned)
    }
}

impl Student {
    /// `skipped` are files that are never a student's, as canonical paths.
    pub fn submission(&self, limits: &Limits, skipped: &[PathBuf]) -> Submission {
        let parts = &self.parts;
        let mut lister =
            Lister { found: Submission::default(), limits, skipped, handed_in: None, seen: 0, zip_bytes: 0 };
        for part in parts {
            lister.handed_in = part.handed_in;
            let own_name = if part.entry.is_folder() { "" } else { part.own_name.as_ref().unwrap_or(&part.entry.name) };
            lister.add(&part.entry, own_name.into(), 0);
        }
        if lister.is_full() {
            // Which files were reached depends on the order of the listing, so none of them counts.
            lister.found = Submission::default();
            lister.trouble(&parts[0].entry.path, limits::exceeded("there are too many files", "files", limits.files));
        }
        lister.found.files.sort_unstable_by(|a, b| a.path.cmp(&b.path));
        lister.found.troubles.sort_unstable_by(|a, b| a.path.cmp(&b.path));
        Submission {
            times: parts.iter().filter_map(|part| part.handed_in).collect(),
            marked_late: self.marked_late,
            may_be_elsewhere: parts.is_empty() && !self.concerns.is_empty(),
            ..lister.found
        }
    }
}

struct Lister<'a> {
    found: Submission,
    limits: &'a Limits,
    skipped: &'a [PathBuf],
    handed_in: Option<Stamp>,
    seen: usize,
    zip_bytes: usize,
}

impl Lister<'_> {
    fn is_full(&self) -> bool {
        self.seen > self.limits.files
    }

    fn trouble(&mut self, path: &str, cause: String) {
        self.found.troubles.push(Trouble { path: path.into(), cause, handed_in: self.handed_in });
    }

    fn add(&mut self, entry: &Entry, own_path: String, zips: usize) {
        match &entry.place {
            Place::Folder(folder) => self.walk(folder, &entry.path),
            Place::PackedFolder(entries) => self.add_all(entries, &own_path, zips),
            place => self.add_file(entry.path.clone(), own_path, place.clone(), zips),
        }
    }

    fn add_all(&mut self, entries: &[Entry], own_folder: &str, zips: usize) {
        for entry in entries.iter().filter(|entry| !is_litter(&entry.name)) {
            self.seen += 1;
            if !self.is_full() {
                self.add(entry, joined(own_folder, &entry.name), zips);
            }
        }
    }

    fn add_file(&mut self, path: String, own_path: String, place: Place, zips: usize) {
        let ending = own_path.rsplit('/').next().and_then(|name| name.rsplit_once('.')).map(|(_, ending)| ending);
        let ends_in = |endings: &[&str]| {
            ending.is_some_and(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known)))
        };
        if ends_in(&["zip"]) {
            match self.open_zip(&place, &path, zips) {
                Ok(entries) => self.add_all(&entries, &own_path, zips + 1),
                Err(cause) => self.trouble(&path, cause.to_string()),
            }
        } else if ends_in(&["rar", "7z", "tar", "gz", "tgz", "bz2", "xz"]) {
            self.trouble(&path, "only zip archives are opened; unpack this one by hand".into());
        } else if let (Place::Refused(cause), None) = (&place, ending) {
            self.trouble(&path, cause.to_string());
        } else if !self.is_skipped(&place) {
            self.found.files.push(File {
                path,
                own_path,
                handed_in: self.handed_in,
                line: None,
                contents: std::sync::Arc::new(place),
                parsed: Default::default(),
            });
        }
    }

    fn is_skipped(&self, place: &Place) -> bool {
        let Place::File(path) = place else { return false };
        !self.skipped.is_empty() && path.canonicalize().is_ok_and(|path| self.skipped.contains(&path))
    }

    fn open_zip(&mut self, place: &Place, path: &str, zips: usize) -> Result<Vec<Entry>, BadZip> {
        let Limits { archive_bytes, archive_depth, .. } = *self.limits;
        if zips >= archive_depth {
            return Err(BadZip::TooDeep(archive_depth));
        }
        // All of a student's zips are in memory at once, so they share the limit.
        let left = archive_bytes.saturating_sub(self.zip_bytes);
        let bytes = place.read(left)?;
        self.zip_bytes += bytes.len();
        if bytes.len() > left {
            return Err(BadZip::TooLarge(archive_bytes));
        }
        Ok(entries_of(archive::Folder::of_student(bytes, self.limits, &CodePages::default())?, path))
    }

    fn walk(&mut self, folder: &Path, folder_path: &str) {
        let own_path = |path: &Path| {
            text_of(path.strip_prefix(folder).unwrap_or(path).as_os_str()).replace(std::path::MAIN_SEPARATOR, "/")
        };
        let walk = WalkDir::new(folder).min_depth(1).max_depth(self.limits.nesting).into_iter();
        for found in walk.filter_entry(|entry| entry.depth() == 0 || !is_litter(&entry.file_name().to_string_lossy())) {
            self.seen += 1;
            if self.is_full() {
                return;
            }
            let entry = match found {
                Ok(entry) => entry,
                Err(error) => {
                    let cause = error.io_error().map_or_else(String::new, |cause| format!(": {cause}"));
                    let path = joined(folder_path, &own_path(error.path().unwrap_or(folder)));
                    self.trouble(path.trim_end_matches('/'), format!("the folder cannot be read{cause}"));
                    continue;
                }
            };
            let (kind, own) = (entry.file_type(), own_path(entry.path()));
            let path = joined(folder_path, &own);
            let place = if kind.is_file() {
                Place::File(entry.into_path())
            } else if kind.is_symlink() {
                link_within(entry.path(), folder).map_or(Place::Refused(Refused::Link), Place::File)
            } else if !kind.is_dir() {
                Place::Refused(Refused::Special)
            } else {
                if entry.depth() == self.limits.nesting {
                    self.trouble(
                        &path,
                        limits::exceeded("folders are nested too deeply", "nesting", self.limits.nesting),
                    );
                }
                continue;
            };
            self.add_file(path, own, place, 0);
        }
    }
}

/// A link's target, if it is a file in the same student's folder and not the answer key or a classmate's.
fn link_within(link: &Path, folder: &Path) -> Option<std::path::PathBuf> {
    let (target, folder) = (link.canonicalize().ok()?, folder.canonicalize().ok()?);
    (target.starts_with(folder) && target.is_file()).then_some(target)
}
