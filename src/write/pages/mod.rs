//! Static pages that open from disk. The templates escape everything, and no data is put into a script.

mod assets;
mod expression;
mod figure;
pub mod index;
pub mod origin;
pub mod review;
mod stepper;
pub mod student;
mod table;
mod tree;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use rustc_hash::FxHashSet;

use crate::find::Student;
use crate::judge::answer::Shown;
use crate::wording::{printable, words};

pub const FOLDER: &str = "feedback";

/// Nothing is loaded from anywhere, whatever a page might come to hold.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

/// What one page for staff has beyond the others.
#[derive(Default)]
struct Extras {
    policy: &'static str,
    style: &'static str,
    script: &'static str,
}

/// A student's page has no `staff` part.
fn page(title: &str, body: Markup, staff: Option<&Extras>) -> String {
    let assets = assets::used_by(staff.is_none().then_some(&body.0));
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content={ (POLICY) @if let Some(staff) = staff { (staff.policy) } };
                title { (printable(title)) }
                style {
                    @for asset in &assets { (PreEscaped(&asset.style)) }
                    @if let Some(staff) = staff { (PreEscaped(assets::STAFF_STYLE)) (PreEscaped(staff.style)) }
                }
            }
            body {
                main { (body) }
                script {
                    @for asset in &assets { (PreEscaped(&asset.script)) }
                    @if let Some(staff) = staff { "\n" (PreEscaped(assets::STAFF_SCRIPT)) (PreEscaped(staff.script)) }
                }
            }
        }
    };
    page.into_string()
}

/// An item of a list, as short as HTML allows. Pages hold many, and most of them quote a word.
fn item(text: &str) -> Markup {
    PreEscaped(["<li>", &htmlize::escape_text(text)].concat())
}

/// A sign for each status, so that none depends on colour.
fn sign(shown: Shown) -> &'static str {
    if let Shown::Plain(status) = shown { ["✓", "✗", "!", "–", "?"][status as usize] } else { "△" }
}

/// A file name for each student, without its ending. No two are equal, even where case and accents are
/// ignored, and none is a device's name on Windows.
pub fn file_names(students: &[Student]) -> Vec<String> {
    let devices = ["con", "prn", "aux", "nul"]
        .map(str::to_owned)
        .into_iter()
        .chain((0..10).flat_map(|n| [format!("com{n}"), format!("lpt{n}")]));
    let mut taken: FxHashSet<_> = devices.collect();
    let mut next_numbers = rustc_hash::FxHashMap::<String, usize>::default();
    let name = |student: &Student| {
        let words = words(&student.name);
        let stem =
            if words.is_empty() { "student".into() } else { words.join("-").chars().take(50).collect::<String>() };
        let number = next_numbers.entry(stem.clone()).or_insert(1);
        let mut name = stem.clone();
        while !taken.insert(name.to_uppercase().to_lowercase()) {
            *number += 1;
            name = format!("{stem}-{number}");
        }
        name
    };
    students.iter().map(name).collect()
}

/// A link to a student's page, from the output folder. File names hold only letters, digits and hyphens.
fn link(student: &Student, file_name: &str, problem: Option<usize>) -> Markup {
    html! {
        a href={
            (FOLDER) "/" (file_name) ".html" @if let Some(problem) = problem { "#p" (problem + 1) }
        } { (printable(&student.name)) }
    }
}
