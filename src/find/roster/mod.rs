//! The class list: an LMS's own gradebook export, or a plain CSV.

mod join;
mod place;

use std::path::Path;

use crate::read::syntax::sheet::{Row, Sheet, unguarded};
use crate::wording::{self, composed, folded};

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
    /// The LMS has a submission from them.
    pub has_submitted: bool,
    /// Handed in nothing that was found, but may be behind a submission that could not be placed.
    pub in_doubt: bool,
}

pub struct Roster {
    pub file: String,
    pub lms: Option<Lms>,
    pub sheet: Sheet,
    pub people: Vec<Person>,
}

const NAMES: &[&str] = &[
    "student",
    "name",
    "fullname",
    "studentname",
    "vollstandigername",
    "nomcomplet",
    "nombrecompleto",
    "nomecompleto",
];
const FIRST_NAMES: &[&str] = &["firstname", "givenname", "first", "vorname", "prenom", "nombre"];
const LAST_NAMES: &[&str] = &["lastname", "surname", "familyname", "last", "nachname", "nom", "apellidos"];
const IDS: &[&str] = &[
    "studentid",
    "sisuserid",
    "orgdefinedid",
    "sid",
    "studentnumber",
    "idnumber",
    "matrikelnummer",
    "id",
    "userid",
    "identifier",
    "username",
    "sisloginid",
    "login",
    "loginid",
    "netid",
    "github",
    "githubusername",
    "email",
    "emailaddress",
    "emailadresse",
    "mail",
];
const GROUPS: &[&str] = &["group", "groupname", "team", "gruppe"];

/// A header without case, accents, spaces or punctuation.
pub fn heading(text: &str) -> String {
    folded(text).chars().filter(|c| c.is_alphanumeric()).collect()
}

/// The columns with one of these headings, in the order of `wanted`.
pub fn columns<'a>(header: &Row, wanted: &'a [&str]) -> impl Iterator<Item = usize> + use<'a> {
    let headings: Vec<_> = header.cells.iter().map(|cell| heading(cell)).collect();
    wanted.iter().filter_map(move |wanted| headings.iter().position(|heading| heading == wanted))
}

/// The number in Moodle's `Participant 30417`, in any language.
fn participant_number(cell: &str) -> Option<&str> {
    let prefix = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    (prefix.chars().count() >= 3 && prefix.len() < cell.len()).then(|| &cell[prefix.len()..])
}

fn recognise(sheet: &Sheet) -> Option<Lms> {
    let has = |wanted: &[&str]| columns(&sheet.header, wanted).next().is_some();
    let any_header = |test: fn(&str) -> bool| sheet.header.cells.iter().any(|cell| test(cell.trim()));
    let has_participants =
        !sheet.rows.is_empty() && sheet.rows.iter().all(|row| participant_number(row.cell(0)).is_some());
    if has(&["endoflineindicator"]) || has(&["orgdefinedid"]) {
        Some(Lms::Brightspace)
    } else if has(&["id"])
        && has(&["section"])
        && columns(&sheet.header, &["student", "lastname"]).any(|column| column == 0)
    {
        Some(Lms::Canvas)
    } else if has(&["username"])
        && (has(&["lastaccess", "availability"])
            || any_header(|cell| cell.rsplit_once('|').is_some_and(|(_, id)| id.trim().parse::<u64>().is_ok())))
    {
        Some(Lms::Blackboard)
    } else {
        // The worksheet's "Last modified (…)" headings have their brackets in every language seen.
        (has_participants && any_header(|cell| cell.ends_with(')')) && sheet.header.cells.len() >= 3)
            .then_some(Lms::Moodle)
    }
}

impl Roster {
    pub fn load(path: &Path) -> Result<Self, String> {
        let file = path.display().to_string();
        let bytes = crate::read::file(path, crate::limits::Limits::OWN_FILES.file_bytes)
            .map_err(|cause| format!("cannot read the roster {file}: {cause}"))?;
        let is_header = |row: &Row| [NAMES, LAST_NAMES, IDS].iter().any(|known| columns(row, known).next().is_some());
        let is_worksheet = |row: &Row| row.cells.len() >= 6 && row.cells.iter().any(|cell| cell.ends_with(')'));
        let sheet = Sheet::parse(&bytes, |row| is_header(row) || is_worksheet(row))
            .map_err(|cause| format!("{file}: {cause}"))?;
        let sheet = sheet.ok_or_else(|| {
            format!("{file}: no header row was found; a roster needs a column called name, id, username or email")
        })?;
        let lms = recognise(&sheet);
        let first = |wanted| columns(&sheet.header, wanted).next();
        let name = first(NAMES)
            .or((lms == Some(Lms::Moodle) && first(&["status"]) != Some(1) && first(IDS) != Some(1)).then_some(1));
        let (first_name, last_name, group) = (first(FIRST_NAMES), first(LAST_NAMES), first(GROUPS));
        let lms_id = match lms {
            Some(Lms::Canvas) => first(&["id"]),
            Some(Lms::Moodle) => Some(0),
            Some(Lms::Blackboard) => first(&["username"]),
            Some(Lms::Brightspace) | None => None,
        };
        let id_columns: Vec<_> =
            columns(&sheet.header, IDS).filter(|&column| lms != Some(Lms::Moodle) || column != 0).collect();
        let (mut people, status) = (Vec::new(), first(&["status"]));
        for (number, row) in sheet.rows.iter().enumerate() {
            let cell = |column: Option<usize>| {
                let text = unguarded(row.cell(column));
                let text = if lms == Some(Lms::Brightspace) { text.trim_start_matches('#') } else { text };
                (!text.is_empty())
                    .then(|| composed(&text.split_whitespace().collect::<Vec<_>>().join(" ")).into_owned())
            };
            let lms_id = cell(lms_id)
                .map(|id| participant_number(&id).filter(|_| lms == Some(Lms::Moodle)).unwrap_or(&id).to_owned());
            // Canvas's rows for points possible and posting have no id.
            if lms == Some(Lms::Canvas) && lms_id.is_none() {
                continue;
            }
            let ids: Vec<_> = id_columns.iter().filter_map(|&column| cell(Some(column))).collect();
            // In "Vorname, Name" the second is the family name.
            let parts = [cell(first_name), cell(last_name.or(name.filter(|_| first_name.is_some())))];
            let in_parts =
                Some(parts.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|name| !name.is_empty());
            let full = if first_name.is_some() && last_name.is_none() { in_parts } else { cell(name).or(in_parts) };
            let Some(name) =
                full.or_else(|| ids.first().cloned()).or_else(|| cell(Some(0)).filter(|_| lms_id.is_some()))
            else {
                return Err(format!(
                    "{file}:{}: this row has no name and no id; fill them in or delete the row",
                    row.line
                ));
            };
            if sheet.overflows(row) {
                return Err(format!(
                    "{file}:{}: this row has more cells than the header; put a name that holds a comma in quotes",
                    row.line
                ));
            }
            let has_submitted = lms == Some(Lms::Moodle) && row.cell(status).starts_with("Submitted");
            people.push(Person { row: number, name, lms_id, ids, group: cell(group), has_submitted, in_doubt: false });
        }
        if people.is_empty() {
            return Err(format!("{file}: the roster lists no one"));
        }
        Ok(Self { file, lms, sheet, people })
    }

    pub fn description(&self) -> String {
        let kind = self.lms.map_or("a plain list".into(), |lms| format!("a {} export", lms.name()));
        format!("{kind}, {}", wording::count(self.people.len(), "student"))
    }
}
