//! The output folder. Files are written aside and then renamed into place, so each is whole, old or new.
//!
//! A manifest holds the hash of everything that nerode wrote. A file with any other content is someone's
//! work and is kept. While the renames go on, the manifest says so, which is how a mixed set is known.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::Xxh3;

use crate::wording;

const PRIVATE: &str = ".nerode";
const MANIFEST: &str = "manifest.json";
const MARKER: &str = "INCOMPLETE-RUN.txt";
const MARKER_TEXT: &str = "A run of nerode was stopped while it replaced these files, so some are old and some are new.\n\
 Grade again before using them.\n";

/// Why an output was not written.
#[derive(Debug, thiserror::Error)]
pub enum Unwritten {
    #[error("cannot write {}: {cause}", path.display())]
    Io { path: PathBuf, cause: io::Error },
    #[error("cannot write {}: {cause}; if it is open in another program, close it and grade again", path.display())]
    NotReplaced { path: PathBuf, cause: io::Error },
    #[error("cannot write {}: a folder of that name is in the way", .0.display())]
    FolderInTheWay(PathBuf),
    #[error("{} is an input of this run and also one of its outputs; copy it under another name", .0.display())]
    IsAnInput(PathBuf),
    #[error(transparent)]
    Manifest(#[from] serde_json::Error),
}

#[derive(Debug, thiserror::Error)]
#[error("{} holds no finished run of nerode grade", .0.display())]
pub struct NoFinishedRun(PathBuf);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct Manifest {
    version: u32,
    complete: bool,
    /// The hashes that each file may have: one, or while the set is being replaced, the old and the new.
    files: BTreeMap<String, Vec<String>>,
    /// For each override, the answer that it was first applied to.
    overrides: BTreeMap<String, String>,
}

impl Manifest {
    fn read(folder: &Path) -> Option<Self> {
        let mut manifest: Self = serde_json::from_slice(&fs::read(folder.join(PRIVATE).join(MANIFEST)).ok()?).ok()?;
        manifest.files.retain(|name, _| Path::new(name).components().all(|part| matches!(part, Component::Normal(_))));
        Some(manifest)
    }
}

pub struct Folder {
    path: PathBuf,
    staging: PathBuf,
    before: Option<Manifest>,
    staged: Mutex<BTreeMap<String, String>>,
    /// Held until the run ends, so that a second run waits.
    _lock: File,
}

/// A file being written a piece at a time.
pub struct Stream {
    name: String,
    file: File,
    hasher: Box<Xxh3>,
}

fn hash_file(path: &Path) -> io::Result<String> {
    let (mut file, mut hasher, mut buffer) = (File::open(path)?, Xxh3::new(), vec![0; 1 << 16]);
    while let length @ 1.. = file.read(&mut buffer)? {
        hasher.update(&buffer[..length]);
    }
    Ok(format!("{:032x}", hasher.digest128()))
}

/// What the manifest would call `file`, if it lies in `folder`. Its names have `/` on every system. The system's
/// separator is an argument so that Windows' paths can be tested anywhere.
fn name_within(folder: &str, file: &str, separator: char) -> Option<String> {
    let relative = file.strip_prefix(folder.trim_end_matches(separator))?.strip_prefix(separator)?;
    Some(relative.replace(separator, "/"))
}

fn failed(path: &Path) -> impl Fn(io::Error) -> Unwritten {
    move |cause| Unwritten::Io { path: path.into(), cause }
}

/// Replaces one file outside an output folder, all at once.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Unwritten> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let write = || {
        fs::create_dir_all(folder)?;
        // Made with `File`, so that it gets the usual permissions and not a temporary file's.
        let mut file = tempfile::Builder::new().prefix(".nerode").make_in(folder, |path| File::create_new(path))?;
        file.write_all(bytes)?;
        file.persist(path).map(drop).map_err(|error| error.error)
    };
    write().map_err(failed(path))
}

impl Folder {
    /// `on_wait` is called if another run has the folder.
    pub fn open(path: &Path, on_wait: impl FnOnce()) -> Result<Self, Unwritten> {
        let staging = path.join(PRIVATE).join("staging");
        let open = || {
            fs::create_dir_all(path.join(PRIVATE))?;
            let lock = File::options().create(true).append(true).read(true).open(path.join(PRIVATE).join("lock"))?;
            // Some network drives have no locks at all. Refusing them would help no one.
            if let Err(fs::TryLockError::WouldBlock) = lock.try_lock() {
                on_wait();
                lock.lock()?;
            }
            if staging.exists() {
                fs::remove_dir_all(&staging)?;
            }
            fs::create_dir(&staging).map(|()| lock)
        };
        let lock = open().map_err(failed(path))?;
        Ok(Self { path: path.into(), staging, before: Manifest::read(path), staged: Mutex::default(), _lock: lock })
    }

    pub fn was_left_mixed(&self) -> bool {
        self.before.as_ref().is_some_and(|manifest| !manifest.complete)
    }

    pub fn remembered_answer(&self, override_key: &str) -> Option<&String> {
        self.before.as_ref()?.overrides.get(override_key)
    }

    pub fn current(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    pub fn staged(&self, name: &str) -> PathBuf {
        self.staging.join(name)
    }

    /// Whether the staged file differs from what the last whole run wrote under that name.
    pub fn has_changed(&self, name: &str) -> bool {
        let staged = self.staged.lock().unwrap_or_else(PoisonError::into_inner);
        self.before
            .as_ref()
            .and_then(|manifest| manifest.files.get(name))
            .is_none_or(|hashes| hashes.len() != 1 || hashes.first() != staged.get(name))
    }

    pub fn create(&self, name: &str) -> Result<Stream, Unwritten> {
        let path = self.staged(name);
        let file = File::create(&path)
            .or_else(|_| path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| File::create(&path)));
        Ok(Stream { name: name.into(), file: file.map_err(failed(&self.current(name)))?, hasher: Box::default() })
    }

    pub fn append(&self, stream: &mut Stream, bytes: &[u8]) -> Result<(), Unwritten> {
        stream.hasher.update(bytes);
        stream.file.write_all(bytes).map_err(failed(&self.current(&stream.name)))
    }

    pub fn close(&self, stream: Stream) {
        self.staged
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(stream.name, format!("{:032x}", stream.hasher.digest128()));
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<(), Unwritten> {
        let mut stream = self.create(name)?;
        self.append(&mut stream, bytes).map(|()| self.close(stream))
    }

    /// Puts the staged files in place and removes what is left of the last run. `inputs` are the user's own
    /// files, which must not be among the outputs. Returns what the user should know.
    pub fn commit(&self, overrides: BTreeMap<String, String>, inputs: &[&Path]) -> Result<Vec<String>, Unwritten> {
        let staged = std::mem::take(&mut *self.staged.lock().unwrap_or_else(PoisonError::into_inner));
        let before = self.before.clone().unwrap_or_default();
        let here = self.path.canonicalize().map_err(failed(&self.path))?;
        for input in inputs.iter().filter_map(|input| input.canonicalize().ok()) {
            let name = name_within(&here.to_string_lossy(), &input.to_string_lossy(), MAIN_SEPARATOR);
            if name.is_some_and(|name| staged.contains_key(&name) || before.files.contains_key(&name)) {
                return Err(Unwritten::IsAnInput(input));
            }
        }
        let mut during = Manifest { version: 1, complete: false, ..before.clone() };
        staged.iter().for_each(|(name, hash)| during.files.entry(name.clone()).or_default().push(hash.clone()));
        during.overrides.extend(overrides);
        let files = staged.iter().map(|(name, hash)| (name.clone(), vec![hash.clone()])).collect();
        let after = Manifest { version: 1, complete: true, files, overrides: during.overrides.clone() };
        // All that takes space is done first, so that a full disk leaves the old set as it was.
        for (name, manifest) in [("during.json", &during), ("after.json", &after)] {
            fs::write(self.staged(name), serde_json::to_vec(manifest)?).map_err(failed(&self.path))?;
        }
        fs::write(self.staged(MARKER), MARKER_TEXT).map_err(failed(&self.path))?;
        // On a first run the students' pages move in one step.
        let feedback = super::pages::FOLDER;
        let is_new = self.staged(feedback).is_dir() && self.current(feedback).symlink_metadata().is_err();
        let moves_alone = |name: &str| !is_new || name.strip_prefix(feedback).is_none_or(|rest| !rest.starts_with('/'));
        let alone: Vec<_> = during.files.iter().filter(|(name, _)| moves_alone(name)).collect();
        let found: Vec<_> =
            alone.into_par_iter().map(|(name, ours)| (name, hash_file(&self.current(name)).ok(), ours)).collect();
        let mut notes = Vec::new();
        let is_edited =
            |hash: &Option<String>, ours: &Vec<String>| hash.as_ref().is_none_or(|hash| !ours.contains(hash));
        for (name, ..) in found.iter().filter(|(name, hash, ours)| staged.contains_key(*name) && is_edited(hash, ours))
        {
            let path = self.current(name);
            path.parent().map_or(Ok(()), fs::create_dir_all).map_err(failed(&path))?;
            if path.is_dir() {
                return Err(Unwritten::FolderInTheWay(path));
            } else if path.symlink_metadata().is_ok() {
                notes.push(format!(
                    "{name} was changed or made by someone else; that version is kept as {}",
                    keep_aside(&path).map_err(failed(&path))?.display()
                ));
            }
        }
        let manifest = self.path.join(PRIVATE).join(MANIFEST);
        let rename = |from: &str, to: &Path| {
            fs::rename(self.staged(from), to).map_err(|cause| Unwritten::NotReplaced { path: to.into(), cause })
        };
        rename("during.json", &manifest)?;
        rename(MARKER, &self.current(MARKER))?;
        if is_new {
            rename(feedback, &self.current(feedback))?;
        }
        let mut removed = Vec::new();
        for (name, hash, ours) in &found {
            match staged.get(*name) {
                Some(new) if hash.as_ref() == Some(new) => {}
                Some(_) => rename(name, &self.current(name))?,
                None if hash.is_none() => {}
                None if is_edited(hash, ours) => {
                    notes.push(format!("{name} is from an earlier run and was edited, so it was left as it is"))
                }
                None => fs::remove_file(self.current(name))
                    .map(|()| removed.push(name))
                    .map_err(failed(&self.current(name)))?,
            }
        }
        rename("after.json", &manifest)?;
        fs::remove_file(self.current(MARKER)).map_err(failed(&self.path))?;
        if !removed.is_empty() {
            for folder in [feedback, super::pages::review::COPIES] {
                // Fails, as it should, unless the folder is empty.
                let _ = fs::remove_dir(self.current(folder));
            }
            notes.push(format!(
                "removed what an earlier run wrote and this one does not: {}",
                wording::list(removed, 3)
            ));
        }
        Ok(notes)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        // What cannot be removed now is removed by the next run.
        let _ = fs::remove_dir_all(&self.staging);
    }
}

/// Gives the file a second name, `gradebook.edited-1.csv`, that nothing else has.
fn keep_aside(path: &Path) -> io::Result<PathBuf> {
    let ending = path.extension().unwrap_or_default().to_string_lossy();
    let names = (1..).map(|number| path.with_extension(format!("edited-{number}.{ending}")));
    let aside = names.into_iter().find(|aside| aside.symlink_metadata().is_err()).unwrap_or_default();
    // A link leaves no moment without the file. Where there are no links, renaming loses nothing either.
    fs::hard_link(path, &aside).or_else(|_| fs::rename(path, &aside)).map(|()| aside)
}

/// What keeps the folder from being one whole run's outputs, as written. Empty if nothing does.
pub fn verify(folder: &Path) -> Result<Vec<String>, NoFinishedRun> {
    let manifest = Manifest::read(folder).ok_or_else(|| NoFinishedRun(folder.into()))?;
    let mut faults = Vec::from_iter(
        (!manifest.complete)
            .then(|| "a run was stopped while it replaced the files, so some are old and some are new".into()),
    );
    faults.par_extend(manifest.files.par_iter().filter_map(|(name, ours)| match hash_file(&folder.join(name)) {
        Ok(hash) => (!ours.contains(&hash)).then(|| format!("{name} is not as the last run wrote it")),
        Err(error) => Some(format!("{name} cannot be read: {error}")),
    }));
    Ok(faults)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_input_among_the_outputs_has_the_manifests_name_on_any_system() {
        let name = Some("feedback/ada.txt".to_owned());
        assert_eq!(name_within(r"\\?\C:\results", r"\\?\C:\results\feedback\ada.txt", '\\'), name);
        assert_eq!(name_within(r"\\?\C:\", r"\\?\C:\feedback\ada.txt", '\\'), name);
        assert_eq!(name_within("/results", "/results/feedback/ada.txt", '/'), name);
        assert_eq!(name_within("/results", "/results-old/feedback/ada.txt", '/'), None);
    }
}
