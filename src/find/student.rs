//! A student, and the parts of the download that are theirs.

use super::entry::Entry;
use crate::stamp::Stamp;
use crate::wording::quoted;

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
