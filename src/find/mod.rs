//! From the download as it came to a list of students, each with the files they handed in.

mod archive;
mod code_pages;
mod copy_marks;
pub mod dates;
mod entry;
mod files;
mod layouts;
pub mod matching;
pub mod roster;

use std::path::Path;

pub use code_pages::CodePages;
pub use entry::Entry;
pub use layouts::Layout;

use self::matching::Matcher;
use crate::limits::Limits;
use crate::stamp::Stamp;
use crate::wording::{self, quoted};

/// One row of the gradebook.
#[derive(Clone, Default)]
pub struct Student {
    /// Unique in the class, once `sort` has run.
    pub name: String,
    /// The id in the download's names: the LMS's own number, a username or a student number.
    pub id: Option<String>,
    /// Other names and ids that a roster may know them by.
    pub aliases: Vec<String>,
    pub parts: Vec<Part>,
    /// The group in whose name the files were handed in. `id` is then the one in that submission's name.
    pub group: Option<String>,
    /// The download says "late" without saying when.
    pub marked_late: bool,
    /// The student's row in the roster, when that is certain.
    pub person: Option<usize>,
    /// What a person should look at, beyond single answers.
    pub concerns: Vec<String>,
}

/// A file or folder of the download that belongs to one student.
#[derive(Clone)]
pub struct Part {
    pub entry: Entry,
    /// For a file, the name that the student gave it.
    pub own_name: Option<String>,
    pub handed_in: Option<Stamp>,
}

impl Part {
    pub fn whole(entry: Entry) -> Self {
        Self { entry, own_name: None, handed_in: None }
    }
}

pub struct Class {
    pub layout: Layout,
    /// The folders that wrapped the submissions, as a path.
    pub wrapper: String,
    pub students: Vec<Student>,
    /// Files that belong to no student.
    pub strays: Vec<String>,
}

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

/// Sorts by name, and adds an id or a number to names that several students share.
pub fn sort(students: &mut [Student]) {
    students.sort_by(|a, b| (&a.name, &a.id).cmp(&(&b.name, &b.id)));
    for _ in 0..2 {
        for namesakes in students.chunk_by_mut(|a, b| a.name == b.name).filter(|namesakes| namesakes.len() > 1) {
            let ids: rustc_hash::FxHashSet<_> = namesakes.iter().filter_map(|student| student.id.as_ref()).collect();
            let ids_differ = ids.len() == namesakes.len();
            let concern = format!(
                "{} submissions carry the name {}; check that they are from different people",
                namesakes.len(),
                quoted(&namesakes[0].name)
            );
            for (number, student) in (1..).zip(namesakes) {
                let mark = student.id.clone().filter(|_| ids_differ).unwrap_or_else(|| number.to_string());
                if !ids_differ && student.person.is_none() {
                    student.concerns.push(concern.clone());
                }
                student.name = format!("{} ({mark})", student.name);
            }
        }
        students.sort_by(|a, b| a.name.cmp(&b.name));
    }
}

impl Class {
    /// `Canvas download in "export/"`
    pub fn description(&self) -> String {
        let within =
            if self.wrapper.is_empty() { String::new() } else { format!(", inside {}", quoted(&self.wrapper)) };
        format!("{}{within}, {}", self.layout.description(), wording::count(self.students.len(), "submission"))
    }
}
