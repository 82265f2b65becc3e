//! What a regrade changed, by comparing the last run's results with this one's.

use std::io::BufRead;
use std::path::Path;

use serde::Deserialize;

use super::GradedClass;
use crate::find::Student;
use crate::points::Points;
use crate::read::syntax::sheet::unguarded;
use crate::rubric::Rubric;

#[derive(Deserialize)]
pub struct Earlier {
    student: String,
    problem: String,
    pub score: f64,
    pub answer: Option<String>,
}

/// The earlier results of the students and problems that are still there, each with their numbers.
/// Lines that cannot be read are passed over, since the file is only a convenience here.
pub fn earlier<'a>(
    path: &Path,
    rubric: &'a Rubric,
    students: &'a [Student],
) -> impl Iterator<Item = (usize, usize, Earlier)> + use<'a> {
    let lines = std::fs::File::open(path)
        .into_iter()
        .flat_map(|file| std::io::BufReader::new(file).lines().map_while(Result::ok));
    lines.filter_map(|line| {
        let earlier: Earlier = serde_json::from_str(&line).ok()?;
        let student = students.binary_search_by(|student| student.name.cmp(&earlier.student)).ok()?;
        Some((student, rubric.problems.iter().position(|problem| problem.id == earlier.problem)?, earlier))
    })
}

/// A line for each student whose score changed, and one each for those who are new and gone. `None` on a first run.
pub fn since(results: &Path, gradebook: &Path, class: &GradedClass) -> Option<Vec<String>> {
    let mut changes = vec![None::<Vec<String>>; class.students.len()];
    results.exists().then_some(())?;
    for (student, problem, earlier) in earlier(results, class.rubric, class.students) {
        let now = class.tally.standings[student].cells[problem].score;
        let changed = ((now.to_f64() - earlier.score).abs() > 1e-6)
            .then(|| format!("{} {} → {now}", earlier.problem, earlier.score));
        changes[student].get_or_insert_default().extend(changed);
    }
    // A late penalty or its waiver shows only in the total.
    let mut gone = Vec::new();
    for (name, total) in earlier_totals(gradebook) {
        let Ok(student) = class.students.binary_search_by(|student| student.name.cmp(&name)) else {
            gone.push(name);
            continue;
        };
        let now = class.tally.standings[student].total;
        if let Some(changes) = changes[student].as_mut().filter(|_| total != now) {
            changes.push(format!("total {total} → {now}"));
        }
    }
    let named = || class.students.iter().map(|student| &student.name).zip(&changes);
    let mut lines: Vec<_> = named()
        .filter_map(|(name, changes)| {
            Some(format!("{name}: {}", changes.as_ref().filter(|changes| !changes.is_empty())?.join(", ")))
        })
        .collect();
    let new = crate::wording::list(named().filter(|(_, changes)| changes.is_none()).map(|(name, _)| name), 10);
    lines.extend((!new.is_empty()).then(|| format!("new: {new}")));
    lines.extend((!gone.is_empty()).then(|| format!("no longer there: {}", crate::wording::list(gone, 10))));
    Some(lines)
}

fn earlier_totals(gradebook: &Path) -> Vec<(String, Points)> {
    let Ok(mut reader) = csv::Reader::from_path(gradebook) else { return Vec::new() };
    let column = reader.headers().ok().and_then(|header| header.iter().position(|name| name == "total"));
    let total = |row: csv::StringRecord| Some((unguarded(row.get(0)?).to_owned(), Points::parse(row.get(column?)?)?));
    reader.into_records().flatten().filter_map(total).collect()
}
