//! Everyone who was found in a download.

use super::layout::Layout;
use super::student::Student;
use crate::wording::{self, quoted};

pub struct Class {
    pub layout: Layout,
    /// The folders that wrapped the submissions, as a path.
    pub wrapper: String,
    pub students: Vec<Student>,
    /// Files that belong to no student.
    pub strays: Vec<String>,
}

impl Class {
    /// `Canvas download in "export/"`
    pub fn description(&self) -> String {
        let within =
            if self.wrapper.is_empty() { String::new() } else { format!(", inside {}", quoted(&self.wrapper)) };
        format!("{}{within}, {}", self.layout.description(), wording::count(self.students.len(), "submission"))
    }
}
