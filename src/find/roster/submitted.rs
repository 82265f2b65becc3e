//! What Moodle's worksheet says about each student's submission.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Roster;
use super::worksheet::bare_status;
use crate::find::{Student, dates};

impl Roster {
    /// For each person, why the worksheet gives reason to expect files from them. No status is known by its
    /// words in every language, so it counts as "submitted" if a student with files or with a time has it too.
    pub(super) fn expected_files(&self, students: &[Student]) -> Vec<Option<&'static str>> {
        let Some(worksheet) = &self.worksheet else { return vec![None; self.people.len()] };
        let (status_column, row) =
            (worksheet.status(&self.sheet), |person: usize| &self.sheet.rows[self.people[person].row]);
        let status = |person| bare_status(row(person).cell(status_column));
        let has_time = |&person: &usize| !matches!(self.submission_time(person), "" | "-");
        let with_files =
            students.iter().filter(|student| !student.parts.is_empty()).filter_map(|student| student.person);
        let submitted: FxHashSet<_> = (0..self.people.len()).filter(has_time).chain(with_files).map(status).collect();
        let reason = |person| match &*status(person) {
            "nosubmission" => None,
            "" if status_column.or(worksheet.submitted).is_none() => {
                Some("no file was found, and the roster has no status or time to say whether this student submitted")
            }
            status => (has_time(&person)
                || status.starts_with("submitted")
                || !status.is_empty() && submitted.contains(status))
            .then_some("the roster says that this student submitted, but no file was found"),
        };
        (0..self.people.len()).map(reason).collect()
    }

    /// When the person last changed their submission, as the worksheet writes it. Empty for other rosters.
    pub fn submission_time(&self, person: usize) -> &str {
        self.sheet.rows[self.people[person].row].cell(self.worksheet.as_ref().and_then(|worksheet| worksheet.submitted))
    }

    /// The people who may have a deadline of their own: their status names the date of an extension, or their
    /// dates are not those of most of the class.
    pub fn with_own_deadline(&self) -> FxHashSet<usize> {
        let Some(worksheet) = &self.worksheet else { return FxHashSet::default() };
        let own_dates = self.people.iter().map(|person| {
            let cells = worksheet.before_grade().map(|column| self.sheet.rows[person.row].cell(column));
            cells.flat_map(|cell| cell.split(" - ")).filter(|text| dates::has_date(text)).collect::<Vec<_>>()
        });
        let mut people = FxHashMap::<_, Vec<usize>>::default();
        own_dates.enumerate().for_each(|(person, dates)| people.entry(dates).or_default().push(person));
        let status = worksheet.status(&self.sheet);
        let has_extension = |&person: &usize| dates::has_date(self.sheet.rows[self.people[person].row].cell(status));
        let unusual =
            people.into_iter().filter(|(dates, people)| !dates.is_empty() && people.len() * 2 <= self.people.len());
        unusual.flat_map(|(_, people)| people).chain((0..self.people.len()).filter(has_extension)).collect()
    }
}
