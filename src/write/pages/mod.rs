//! Static pages that open from disk. The templates escape everything, and no data is put into a script.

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

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

/// Nothing is loaded from anywhere, whatever a page might come to hold.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

/// What one page has beyond the others.
#[derive(Default)]
struct Extras {
    policy: &'static str,
    style: &'static str,
    script: &'static str,
}

fn page(title: &str, body: Markup) -> String {
    page_with(title, body, &Extras::default())
}

fn page_with(title: &str, body: Markup, extras: &Extras) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content={ (POLICY) (extras.policy) };
                title { (printable(title)) }
                style { (PreEscaped(STYLE)) (PreEscaped(super::diagram::STYLE)) (PreEscaped(extras.style)) }
            }
            body { main { (body) } script { (PreEscaped(SCRIPT)) (PreEscaped(extras.script)) } }
        }
    };
    page.into_string()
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
