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
pub mod matching;
pub mod roster;
mod student;

use std::path::Path;

pub use class::Class;
pub use code_pages::CodePages;
pub use entry::Entry;
pub use layout::Layout;
pub use student::{Part, Student, sort};

use self::matching::Matcher;
use crate::limits::Limits;

/// `skipped` are paths that lie in the folder but are not submissions, such as the output folder.
pub fn class(
    path: &Path,
    forced: Option<Layout>,
    skipped: &[&Path],
    matcher: &Matcher,
    limits: &Limits,
    pages: &CodePages,
) -> Result<Class, String> {
    let cannot_read = |cause| format!("cannot read the submissions {}: {cause}", path.display());
    let mut folder = Entry::root(path, pages).map_err(cannot_read)?;
    let mut entries = folder.children(skipped).map_err(cannot_read)?;
    let may_unwrap = forced != Some(Layout::Folders) || !path.is_dir();
    while may_unwrap && let Some((wrapper, inside)) = layouts::wrapped(&entries, skipped, matcher, limits, pages) {
        (folder, entries) = (wrapper, inside);
    }
    let layout = forced.unwrap_or_else(|| layouts::detect(&entries));
    let mut class = Class { layout, wrapper: folder.path.clone(), students: Vec::new(), strays: Vec::new() };
    let others = layout.gather(entries, &mut class.students, limits)?;
    if class.students.is_empty() && layout.is_lms() {
        return Err(format!(
            "no name in {} follows the layout of {}; leave out --layout to have it recognised",
            path.display(),
            layout.description()
        ));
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
