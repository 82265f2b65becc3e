//! `check`: one student's files, by the same code as `grade`; or the rubric alone.

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use rayon::prelude::*;

use super::outcome::{Failure, Finish, Outcome};
use super::{args, terminal};
use crate::find::{Entry, Part, Student};
use crate::grade::Grader;
use crate::judge::Status;
use crate::rubric::Rubric;
use crate::wording::{self, count, printable};
use crate::write::check::{Format, Report, github};

const WATCH_INTERVAL: Duration = Duration::from_millis(200);

pub fn run(args: &args::Check, load_rubric: impl Fn() -> Result<Rubric, Failure>) -> Finish {
    if args.paths.is_empty() {
        return describe(&load_rubric()?, args.format);
    } else if !args.watch {
        return once(&load_rubric()?, args);
    }
    // Polling works on every file system, and with editors that save by renaming.
    let mut seen = None;
    loop {
        let now = Some(snapshot(args));
        if now != seen {
            let is_first = std::mem::replace(&mut seen, now).is_none();
            terminal::clear_screen();
            match load_rubric().and_then(|rubric| once(&rubric, args)) {
                Err(causes) if is_first => return Err(causes),
                Err(causes) => terminal::error(&causes.to_string()),
                Ok(_) => {}
            }
            if terminal::is_closed() {
                return Ok(Outcome::Done);
            }
            terminal::note("watching for changes; press Ctrl-C to stop");
        }
        std::thread::sleep(WATCH_INTERVAL);
    }
}

fn snapshot(args: &args::Check) -> Vec<(PathBuf, u64, Option<SystemTime>)> {
    let is_visible =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let walks = args.paths.iter().chain([&args.rubric]).flat_map(|path| {
        walkdir::WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible).flatten()
    });
    let stamp = |entry: walkdir::DirEntry| {
        let metadata = std::fs::metadata(entry.path()).ok().filter(|metadata| metadata.is_file())?;
        Some((entry.into_path(), metadata.len(), metadata.modified().ok()))
    };
    walks.take(crate::limits::Limits::ANSWERS.files).filter_map(stamp).collect()
}

/// Loading has checked everything, so what is left is to say what was found.
fn describe(rubric: &Rubric, format: Format) -> Finish {
    let verdict = format!(
        "{}: the rubric is valid. {}, {} points.",
        rubric.title,
        count(rubric.problems.len(), "problem"),
        rubric.total()
    );
    if !matches!(format, Format::Text | Format::Github) {
        terminal::note(&verdict);
        return terminal::print(
            &Report { rubric, student: "", answers: Vec::new(), unmatched: Vec::new(), excuses_missing: false }
                .render(format),
        );
    }
    for problem in &rubric.problems {
        terminal::say(&format!(
            "ok: {} ({} points), {}",
            problem.id,
            problem.settings.points,
            problem.task.describe()
        ))?;
        problem.task.preview().iter().try_for_each(|line| terminal::say(&format!("    {line}")).map(drop))?;
    }
    terminal::say(&verdict)
}

fn once(rubric: &Rubric, args: &args::Check) -> Finish {
    let entry = |path: &PathBuf| Entry::named(path).map_err(|cause| format!("cannot read {}: {cause}", path.display()));
    let entries = args.paths.iter().map(entry).collect::<Result<Vec<_>, _>>()?;
    let only_files = entries.iter().all(|entry| !entry.is_folder() && !entry.is_zip());
    let folder = if entries[0].is_folder() {
        Some(entries[0].clone())
    } else {
        args.paths[0].canonicalize().ok().and_then(|path| Entry::named(path.parent()?).ok())
    };
    let name = folder.map(|folder| folder.name).unwrap_or_default();
    let student = Student { name, parts: entries.into_iter().map(Part::whole).collect(), ..Student::default() };
    // The rubric, its references and this program may lie in the folder being checked, but they are not the student's.
    let own_files = args
        .rubric
        .parent()
        .into_iter()
        .flat_map(|folder| rubric.reference_files.iter().map(|file| folder.join(file)))
        .chain([args.rubric.clone()])
        .chain(std::env::current_exe());
    let skipped: Vec<_> = own_files.filter_map(|path| path.canonicalize().ok()).filter(|_| !only_files).collect();
    let (grader, submission) = (Grader::new(rubric, true), student.submission(&rubric.limits, &skipped));
    let chosen = args.problem.as_ref().map(|id| rubric.find(id)).transpose()?;
    let mut report = Report {
        rubric,
        student: &student.name,
        answers: Vec::new(),
        unmatched: Vec::new(),
        // A platform takes the total as the grade, so there every problem counts.
        excuses_missing: only_files && !matches!(args.format, Format::Gradescope | Format::Prairielearn),
    };
    match chosen {
        Some(problem) if only_files => {
            report.answers.push((&rubric.problems[problem], grader.grade_as(&submission, problem)))
        }
        _ => {
            let problems = 0..rubric.problems.len();
            let graded = grader.grade_with(&submission, |grade_one| problems.into_par_iter().map(grade_one).collect());
            let all = rubric.problems.iter().zip(graded.answers).enumerate();
            report.answers.extend(
                all.filter(|(problem, _)| chosen.is_none_or(|chosen| chosen == *problem)).map(|(_, answer)| answer),
            );
            report.unmatched = graded.unmatched.into_iter().filter(|file| !file.is_routine).collect();
        }
    }
    if only_files && report.answers.iter().all(|(_, answer)| answer.status == Status::Missing) {
        let ids = wording::choices(rubric.problems.iter().map(|problem| printable(&problem.id)));
        return Err(format!(
            "no file's name says which problem it answers; put {ids} in the name, or pass --problem ID; \
 in a document, write each answer under its problem's heading"
        )
        .into());
    }
    if let Some(path) =
        std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| args.format == Format::Github && !path.is_empty())
    {
        let written = std::fs::File::options()
            .create(true)
            .append(true)
            .open(&path)
            .and_then(|mut file| file.write_all(github::summary(&report).as_bytes()));
        written.map_err(|error| format!("cannot write the step summary {}: {error}", path.display()))?;
    }
    terminal::print_in_colour(&report.render(args.format))?;
    Ok(if report.is_all_right() { Outcome::Done } else { Outcome::FoundWrong })
}
