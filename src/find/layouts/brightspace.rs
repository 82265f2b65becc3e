//! Brightspace: `userid-assignmentid - Name - Oct 5, 2026 914 PM`, a folder or with ` - file` after it.

use super::named::{Named, is_number};
use crate::stamp::Stamp;

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

pub fn parse(name: &str) -> Option<Named> {
    let fields: Vec<_> = name.split(" - ").collect();
    let (user, assignment) = fields[0].split_once('-')?;
    let has_year = |field: &str| {
        field.split([' ', ',', '-']).any(|word| word.len() == 4 && word.starts_with("20") && is_number(word))
    };
    let time =
        (2..fields.len()).find(|&at| has_year(fields[at])).filter(|_| is_number(user) && is_number(assignment))?;
    Some(Named {
        student: fields[1..time].join(" - "),
        id: Some(user.into()),
        own_name: fields[time + 1..].join(" - "),
        assignment: assignment.into(),
        handed_in: stamp(fields[time]),
        ..Named::default()
    })
}

/// `None` for a month's name that does not begin as the English one does.
fn stamp(text: &str) -> Option<Stamp> {
    let text = text.to_lowercase();
    let words: Vec<_> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let month = words.iter().find_map(|word| MONTHS.iter().position(|month| word.starts_with(month)))? + 1;
    let numbers: Vec<i16> = words.iter().filter_map(|word| word.parse().ok()).collect();
    let [day, year, time] = numbers[..] else { return None };
    let hour = match words.last() {
        Some(&"am") => time / 100 % 12,
        Some(&"pm") => time / 100 % 12 + 12,
        _ => time / 100,
    };
    let small = |number: i16| i8::try_from(number).ok();
    let clock =
        jiff::civil::DateTime::new(year, month as i8, small(day)?, small(hour)?, small(time % 100)?, 0, 0).ok()?;
    Some(Stamp { clock, offset: None })
}
