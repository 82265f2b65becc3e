//! Finds a sheet's columns by their headings.

use crate::read::syntax::sheet::Row;
use crate::wording::folded;

pub const NAMES: &[&str] = &[
    "student",
    "name",
    "fullname",
    "studentname",
    "vollstandigername",
    "nomcomplet",
    "nombrecompleto",
    "nomecompleto",
];
pub const FIRST_NAMES: &[&str] = &["firstname", "givenname", "first", "vorname", "prenom", "nombre"];
pub const LAST_NAMES: &[&str] = &["lastname", "surname", "familyname", "last", "nachname", "nom", "apellidos"];
pub const IDS: &[&str] = &[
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
pub const GROUPS: &[&str] = &["group", "groupname", "team", "gruppe"];

/// A header without case, accents, spaces or punctuation.
pub fn heading(text: &str) -> String {
    folded(text).chars().filter(|c| c.is_alphanumeric()).collect()
}

/// The columns with one of these headings, in the order of `wanted`.
pub fn columns<'a>(header: &Row, wanted: &'a [&str]) -> impl Iterator<Item = usize> + use<'a> {
    let headings: Vec<_> = header.cells.iter().map(|cell| heading(cell)).collect();
    wanted.iter().filter_map(move |wanted| headings.iter().position(|heading| heading == wanted))
}

/// The title and id in Canvas's `Title (5512)`.
pub fn canvas_assignment(header: &str) -> Option<(&str, &str)> {
    header.trim().strip_suffix(')')?.rsplit_once(" (").filter(|(_, id)| id.parse::<u64>().is_ok())
}

/// What precedes the id, and the id, in Blackboard's `Title [Total Pts: 20] |771204`.
pub fn blackboard_column(header: &str) -> Option<(&str, &str)> {
    let (name, id) = header.rsplit_once(['|', '｜'])?;
    id.trim().parse::<u64>().is_ok().then_some((name.trim(), id.trim()))
}
