//! From the download as it came to a list of students, each with the files they handed in.

mod archive;
mod class;
mod code_pages;
mod copy_marks;
pub mod dates;
mod entry;
mod files;
mod layout;
mod layouts;
pub mod roster;
mod student;

use std::path::{Path, PathBuf};

pub use class::Class;
pub use code_pages::CodePages;
pub use entry::Entry;
pub use layout::Layout;
pub use student::{Part, Student, sort};

use self::entry::{Place, Unlisted};
use self::layouts::BadMetadata;
use crate::limits::Limits;
use crate::matching::Matcher;

/// Why a download gives no class.
#[derive(Debug, thiserror::Error)]
pub enum BadDownload {
    #[error("cannot read the submissions {}: {cause}", path.display())]
    Unlisted { path: PathBuf, cause: Unlisted },
    #[error(
        "no name in {} follows the layout of {}; leave out --layout to have it recognised",
        path.display(),
        layout.description()
    )]
    OtherLayout { path: PathBuf, layout: Layout },
    #[error(transparent)]
    Metadata(#[from] BadMetadata),
}

fn cannot_read(path: &Path) -> impl Fn(Unlisted) -> BadDownload {
    move |cause| BadDownload::Unlisted { path: path.into(), cause }
}

/// `skipped` are paths that lie in the folder but are not submissions, such as the output folder.
pub fn class(
    path: &Path,
    forced: Option<Layout>,
    skipped: &[&Path],
    matcher: &Matcher,
    limits: &Limits,
    pages: &CodePages,
) -> Result<Class, BadDownload> {
    let root = Entry::root(path, pages).map_err(cannot_read(path))?;
    class_in(root, path, forced, skipped, matcher, limits, pages)
}

/// Like `class`, for a zip in memory that is called `name`.
#[cfg(any(test, fuzzing))]
pub fn class_in_zip(
    name: &str,
    bytes: Vec<u8>,
    forced: Option<Layout>,
    matcher: &Matcher,
    limits: &Limits,
    pages: &CodePages,
) -> Result<Class, BadDownload> {
    let path = Path::new(name);
    let zip = archive::Folder::of_download(std::io::Cursor::new(bytes), pages);
    let root = Entry::root_of_zip(name, zip.map_err(Unlisted::NotAFolder).map_err(cannot_read(path))?);
    class_in(root, path, forced, &[], matcher, limits, pages)
}

/// `path` is what errors call the download.
fn class_in(
    mut folder: Entry,
    path: &Path,
    forced: Option<Layout>,
    skipped: &[&Path],
    matcher: &Matcher,
    limits: &Limits,
    pages: &CodePages,
) -> Result<Class, BadDownload> {
    let mut entries = folder.children(skipped).map_err(cannot_read(path))?;
    let may_unwrap = forced != Some(Layout::Folders) || !matches!(folder.place, Place::Folder(_));
    while may_unwrap && let Some((wrapper, inside)) = layouts::wrapped(&entries, skipped, matcher, limits, pages) {
        (folder, entries) = (wrapper, inside);
    }
    let layout = forced.unwrap_or_else(|| layouts::detect(&entries));
    let mut class = Class { layout, wrapper: folder.path.clone(), students: Vec::new(), strays: Vec::new() };
    let others = layout.gather(entries, &mut class.students, limits)?;
    if class.students.is_empty() && layout.is_lms() {
        return Err(BadDownload::OtherLayout { path: path.into(), layout });
    }
    if layout == Layout::Canvas {
        copy_marks::remove(&mut class.students, matcher);
    }
    layouts::plain::gather(others, &folder, matcher, &mut class);
    for student in &mut class.students {
        student.concerns.extend(student.parts.iter().find_map(|part| pages.concern(&part.entry.path)));
    }
    Ok(class)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::write::zip::{Packed, pack};

    fn found(zip: Vec<u8>, forced: Option<Layout>) -> String {
        let matcher = Matcher::new([("q1", &[][..])].into_iter());
        let class = class_in_zip("hw.zip", zip, forced, &matcher, &Limits::ANSWERS, &CodePages::default());
        class.map_or_else(|cause| cause.to_string(), |class| class.description())
    }

    #[test]
    fn a_download_is_opened_in_memory() {
        let file = |path: &str| Packed { path: path.into(), bytes: Vec::new(), is_program: false };
        let zip = pack(["ada/q1.jff", "ben/q1.jff"].map(file)).unwrap();
        assert_eq!(found(zip.clone(), None), "a folder per student, 2 submissions");
        assert!(found(zip, Some(Layout::Moodle)).starts_with("no name in hw.zip follows the layout of a Moodle"));
        assert!(found(b"text".into(), None).starts_with("cannot read the submissions hw.zip: it is not a folder, and"));
    }
}
