//! What `grade` prints when it is done.

use super::GradedClass;
use super::markup::aligned;
use crate::judge::answer::Shown;
use crate::points::Points;
use crate::wording::{clipped, count, printable};

const MOST_LOOKS: usize = 8;
const MOST_UNMATCHED: usize = 4;
const MOST_CHANGES: usize = 50;

/// `files` are the outputs' names, and `changes` is `None` on a first run.
pub fn text(class: &GradedClass, changes: Option<&[String]>, folder: &str, files: &[String]) -> String {
    let (rubric, tally) = (class.rubric, class.tally);
    let mut text = format!(
        "{}: {}, {}\n\n",
        printable(&rubric.title),
        count(class.students.len(), "student"),
        count(rubric.problems.len(), "problem")
    );
    let mut rows = vec![
        ["problem"]
            .into_iter()
            .chain(Shown::ALL.map(Shown::name))
            .chain(["mean", "of"])
            .map(str::to_owned)
            .collect::<Vec<_>>(),
    ];
    for (number, problem) in rubric.problems.iter().enumerate() {
        let sum: Points = tally.standings.iter().map(|standing| standing.cells[number].score).sum();
        let mut row = vec![printable(&problem.id).into_owned()];
        row.extend(Shown::ALL.map(|shown| tally.count_shown(number, problem.settings.points, shown).to_string()));
        row.extend([
            format!("{:.1}", sum.to_f64() / class.students.len().max(1) as f64),
            problem.settings.points.to_string(),
        ]);
        rows.push(row);
    }
    text += &aligned(&rows, 1);
    let looks = tally.looks.iter().map(|look| {
        let problem = look.problem.map(|problem| format!(", {}", rubric.problems[problem].id)).unwrap_or_default();
        format!("{}{problem}: {}", class.students[look.student].name, look.cause)
    });
    section(
        &mut text,
        "Needs a look",
        looks,
        tally.looks.len(),
        MOST_LOOKS,
        "see the review column of gradebook.csv and details.csv",
    );
    let unmatched = class.notable_unmatched().map(|(_, path, suggestion)| format!("{path}: {suggestion}"));
    section(
        &mut text,
        "Files that were not graded",
        unmatched,
        class.notable_unmatched().count(),
        MOST_UNMATCHED,
        "see unmatched.csv",
    );
    match changes {
        Some([]) => text += "\nNo score changed since the last run.\n",
        Some(changes) => section(
            &mut text,
            "Changed since the last run",
            changes.iter().cloned(),
            changes.len(),
            MOST_CHANGES,
            "not shown",
        ),
        None => {}
    }
    text + &format!("\nWritten to {}: {}\n", printable(folder), files.join(", "))
}

fn section(text: &mut String, title: &str, lines: impl Iterator<Item = String>, all: usize, most: usize, rest: &str) {
    if all > 0 {
        *text += &format!("\n{title} ({all}):\n");
        text.extend(lines.take(most).map(|line| format!("  {}\n", printable(&clipped(&line, 200)))));
        text.extend((all > most).then(|| format!("  and {} more; {rest}\n", all - most)));
    }
}
