//! The class list: an LMS's own gradebook export, or a plain CSV.

mod error;
pub mod headings;
mod join;
mod place;
mod submitted;
pub mod worksheet;

pub use headings::{columns, heading};

use self::error::BadRoster;
use self::headings::{FIRST_NAMES, GROUPS, IDS, LAST_NAMES, NAMES, blackboard_column, canvas_assignment};
use self::worksheet::Worksheet;
use crate::read::syntax::encoding;
use crate::read::syntax::sheet::{Row, Sheet, unguarded};
use crate::wording::{self, composed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lms {
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
}

impl Lms {
    pub fn name(self) -> &'static str {
        ["Canvas", "Moodle", "Blackboard", "Brightspace"][self as usize]
    }
}

pub struct Person {
    /// An index into the sheet's rows.
    pub row: usize,
    pub name: String,
    /// The id by which this roster's LMS names submissions.
    pub lms_id: Option<String>,
    /// Student numbers, usernames and addresses, the most official first.
    pub ids: Vec<String>,
    pub group: Option<String>,
    /// The LMS has a submission from them, or may have. Known once the roster is joined.
    pub has_submitted: bool,
    /// Handed in nothing that was found, but may be behind a submission that could not be placed.
    pub in_doubt: bool,
}

pub struct Roster {
    pub file: String,
    pub lms: Option<Lms>,
    pub sheet: Sheet,
    /// Where the columns are, if the sheet is Moodle's.
    pub worksheet: Option<Worksheet>,
    pub people: Vec<Person>,
    pub warnings: Vec<String>,
}

/// Where a Blackboard export's grade columns begin. In any language, the columns before them begin with the last
/// name, the first name, the username and the student id.
fn first_blackboard_grade(header: &Row) -> Option<usize> {
    header.cells.iter().position(|cell| blackboard_column(cell).is_some())
}

fn recognise(header: &Row) -> Option<Lms> {
    let has = |wanted: &[&str]| columns(header, wanted).next().is_some();
    let has_assignment = header.cells.iter().any(|cell| canvas_assignment(cell).is_some());
    let opens_as_canvas = has(&["section"]) && columns(header, &["student", "lastname"]).any(|column| column == 0);
    let blackboard_grade = first_blackboard_grade(header);
    if has(&["endoflineindicator", "orgdefinedid"]) {
        Some(Lms::Brightspace)
    } else if has(&["id"]) && (opens_as_canvas || has_assignment && has(&["sisuserid", "sisloginid"])) {
        Some(Lms::Canvas)
    } else if has(&["username"]) && (has(&["lastaccess", "availability"]) || blackboard_grade.is_some())
        || blackboard_grade >= Some(3)
    {
        Some(Lms::Blackboard)
    } else {
        None
    }
}

/// The columns that say who a row is.
struct Identity {
    name: Option<usize>,
    first_name: Option<usize>,
    last_name: Option<usize>,
    lms_id: Option<usize>,
    ids: Vec<usize>,
    group: Option<usize>,
}

impl Identity {
    fn of(sheet: &Sheet, lms: Option<Lms>, worksheet: Option<&Worksheet>) -> Self {
        let first = |wanted| columns(&sheet.header, wanted).next();
        let mut identity = Self {
            name: first(NAMES),
            first_name: first(FIRST_NAMES),
            last_name: first(LAST_NAMES),
            lms_id: None,
            ids: columns(&sheet.header, IDS).collect(),
            group: first(GROUPS),
        };
        match (lms, worksheet) {
            (_, Some(worksheet)) => {
                (identity.name, identity.lms_id) = (worksheet.name, Some(worksheet.identifier));
                let email = worksheet.email(sheet);
                identity.ids.retain(|&column| column != worksheet.identifier && Some(column) != email);
                identity.ids.extend(email);
            }
            (Some(Lms::Canvas), _) => identity.lms_id = first(&["id"]),
            (Some(Lms::Blackboard), _) if first(&["username"]).is_some() => identity.lms_id = first(&["username"]),
            (Some(Lms::Blackboard), _) => {
                let last_name = usize::from(identity.first_name == Some(0));
                let student_id = (first_blackboard_grade(&sheet.header) > Some(3)).then_some(3);
                (identity.last_name, identity.first_name) = (Some(last_name), Some(1 - last_name));
                (identity.name, identity.lms_id) = (None, Some(2));
                identity.ids = student_id.into_iter().chain([2]).collect();
            }
            _ => {}
        }
        identity
    }
}

/// A cell as one line of text. `None` if it is empty.
fn text(row: &Row, column: Option<usize>) -> Option<String> {
    let words = unguarded(row.cell(column)).split(|c: char| c.is_whitespace() || c == '\0');
    let text = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    (!text.is_empty()).then(|| composed(&text).into_owned())
}

/// Programs that take ids for numbers write `4821.0`.
fn whole_number(id: String) -> String {
    let whole = id.strip_suffix(".0").filter(|whole| whole.parse::<u64>().is_ok());
    whole.map(str::to_owned).unwrap_or(id)
}

impl Roster {
    /// `file` is what messages call the roster.
    pub fn parse(file: &str, bytes: &[u8]) -> Result<Self, BadRoster> {
        let is_header = |row: &Row| {
            [NAMES, LAST_NAMES, IDS].iter().any(|known| columns(row, known).next().is_some())
                || first_blackboard_grade(row) >= Some(3)
        };
        let as_worksheet = |sheet: &Sheet| Worksheet::of(sheet).filter(|_| recognise(&sheet.header).is_none());
        let mut sheet = Sheet::parse(bytes, is_header);
        if !matches!(&sheet, Ok(Some(sheet)) if as_worksheet(sheet).is_some())
            && let Ok(Some(translated)) = Sheet::parse(bytes, worksheet::may_be_header)
            && as_worksheet(&translated).is_some()
        {
            sheet = Ok(Some(translated));
        }
        let sheet = sheet.map_err(|cause| BadRoster::NotASheet { file: file.into(), cause })?;
        let sheet = sheet.ok_or_else(|| BadRoster::NoHeader { file: file.into() })?;
        let worksheet = as_worksheet(&sheet);
        let lms = recognise(&sheet.header).or(worksheet.as_ref().map(|_| Lms::Moodle));
        let warnings = Vec::from_iter(encoding::first_stray_line(bytes).map(|line| {
            format!("{file}:{line}: the roster is UTF-8 but for a few bytes, which were read as Windows-1252; check this line")
        }));
        let mut roster = Self { file: file.into(), lms, sheet, worksheet, people: Vec::new(), warnings };
        roster.read_people().map(|()| roster)
    }

    fn read_people(&mut self) -> Result<(), BadRoster> {
        let Self { ref file, lms, ref sheet, .. } = *self;
        let Identity { name, first_name, last_name, lms_id, ids, group } =
            Identity::of(sheet, lms, self.worksheet.as_ref());
        for (number, row) in sheet.rows.iter().enumerate() {
            let cell = |column| text(row, column);
            let id = |column| {
                let id = cell(column)?;
                let id = if lms == Some(Lms::Brightspace) { id.trim_start_matches('#').into() } else { id };
                (!id.is_empty()).then(|| whole_number(id))
            };
            let identifier = cell(lms_id);
            let lms_id = match lms {
                Some(Lms::Moodle) => worksheet::participant(row.cell(lms_id)).map(|(_, number)| number.into()),
                _ => id(lms_id),
            };
            match (lms, &lms_id) {
                // Canvas's rows for points possible and posting have no id.
                (Some(Lms::Canvas), None) => continue,
                (Some(Lms::Moodle), None) => {
                    let line = row.line;
                    self.warnings
                        .push(format!("{file}:{line}: this row has no participant's number, so it was left out"));
                    continue;
                }
                _ => {}
            }
            let ids: Vec<_> = ids.iter().filter_map(|&column| id(Some(column))).collect();
            // In "Vorname, Name" the second is the family name.
            let parts = [cell(first_name), cell(last_name.or(name.filter(|_| first_name.is_some())))];
            let in_parts =
                Some(parts.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|name| !name.is_empty());
            let full = if first_name.is_some() && last_name.is_none() { in_parts } else { cell(name).or(in_parts) };
            let Some(name) = full.or_else(|| ids.first().cloned()).or(identifier) else {
                return Err(BadRoster::NamelessRow { file: file.clone(), line: row.line });
            };
            if sheet.overflows(row) {
                return Err(BadRoster::LongRow { file: file.clone(), line: row.line });
            }
            let group = cell(group);
            self.people.push(Person { row: number, name, lms_id, ids, group, has_submitted: false, in_doubt: false });
        }
        if self.people.is_empty() { Err(BadRoster::Empty { file: file.clone() }) } else { Ok(()) }
    }

    /// Reads a worksheet's groups, whose column only the download's names can point out in every language.
    fn find_groups<'a>(&mut self, submissions: impl Iterator<Item = &'a str>) {
        if let Some(worksheet) = &mut self.worksheet {
            worksheet.find_group(&self.sheet, submissions);
            self.people
                .iter_mut()
                .for_each(|person| person.group = text(&self.sheet.rows[person.row], worksheet.group));
        }
    }

    pub fn description(&self) -> String {
        let kind = self.lms.map_or("a plain list".into(), |lms| format!("a {} export", lms.name()));
        format!("{kind}, {}", wording::count(self.people.len(), "student"))
    }
}
