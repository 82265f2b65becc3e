//! `grade`: find the class, grade it, and put the outputs in place.

mod feedback_zip;
mod handed_in;
mod pipeline;
mod times;

use std::collections::BTreeMap;
use std::path::Path;

use self::handed_in::HandedIn;
use self::pipeline::Pipeline;
use super::{args, files, terminal};
use crate::class::overrides::Overrides;
use crate::cli::outcome::{Failure, Finish};
use crate::find::roster::{Lms, Roster};
use crate::find::{self, Class, CodePages, Layout, Student};
use crate::grade::Grader;
use crate::rubric::Rubric;
use crate::wording::printable;
use crate::write::folder::Folder;
use crate::write::lms::{Upload, moodle};
use crate::write::pages::review::Review;
use crate::write::{GradedClass, changes, pages, results, sheets, summary};

pub fn run(rubric: &Rubric, args: &args::Grade) -> Finish {
    let inputs: Vec<_> = [Some(&args.rubric), args.roster.as_ref(), args.overrides.as_ref()]
        .into_iter()
        .flatten()
        .map(|path| path.as_path())
        .collect();
    let mut grader = Grader::new(rubric, !args.no_reports);
    let mut roster = match &args.roster {
        Some(path) => Some(Roster::parse(&path.display().to_string(), &files::own(path, "roster")?)?),
        None => None,
    };
    let mut warnings = rubric.warnings.clone();
    warnings.extend(roster.iter().flat_map(|roster| roster.warnings.iter().cloned()));
    let class = find_class(&grader, roster.as_mut(), args, &inputs, &mut warnings)?;
    let students = &class.students;
    let upload = roster
        .as_ref()
        .map(|roster| Upload::plan(roster, rubric, args.column.as_deref(), args.scale))
        .transpose()?
        .flatten();
    if let Some(roster) = &roster {
        terminal::note(&format!(
            "the roster is {}{}",
            roster.description(),
            upload.as_ref().map(|upload| format!("; {}", upload.description())).unwrap_or_default()
        ));
    }
    let mut overrides = match &args.overrides {
        Some(path) => Overrides::parse(&path.display().to_string(), &files::own(path, "overrides")?, rubric, students)?,
        None => Overrides::default(),
    };
    let keeps_feedback =
        class.layout == Layout::Moodle || roster.as_ref().is_some_and(|roster| roster.lms == Some(Lms::Moodle));
    grader.is_read |= keeps_feedback;

    let folder = Folder::open(&args.out, || {
        terminal::note(&format!("waiting for another run to finish with {}", args.out.display()))
    })?;
    if folder.was_left_mixed() {
        terminal::warn(&format!(
            "the last run into {} was stopped partway and left old and new files mixed; this run replaces them",
            args.out.display()
        ));
    }
    let override_keys = recall_answers(&mut overrides, &folder, rubric, students);
    let overridden = overrides.students();
    let page_names = (!args.no_reports).then(|| pages::file_names(students));
    let (roster, page_names) = (roster.as_ref(), page_names.as_deref());
    let pipeline = Pipeline {
        grader: &grader,
        students,
        roster,
        overrides: &overrides,
        folder: &folder,
        page_names,
        keeps_feedback,
        seeks_origin: args.shared_origin,
    };
    let kept = pipeline.run()?;
    overrides.check_all_used()?;

    let mistakes = kept.tally.mistakes(rubric.problems.len());
    warnings.extend(
        kept.tally.doubted_references(rubric, &mistakes).into_iter().chain(kept.tally.warnings.iter().cloned()),
    );
    let mut graded = GradedClass { rubric, students, tally: &kept.tally, mistakes, strays: &class.strays, warnings };
    let mut files = [sheets::GRADEBOOK, sheets::DETAILS, results::FILE].map(str::to_owned).to_vec();
    let mut write = |name: &str, bytes: &[u8]| folder.write(name, bytes).map(|()| files.push(name.into()));
    write(sheets::MISTAKES, &sheets::mistakes(&graded))?;
    write(sheets::UNMATCHED, &sheets::unmatched(&graded))?;
    if let Some(upload) = upload {
        let written = upload.write(students, &kept.tally.standings, &kept.feedback, &overridden);
        graded.warnings.extend(written.warnings);
        write(&written.name, &written.bytes)?;
    }
    if args.shared_origin {
        let handed_in_as_one = |a: usize, b: usize| {
            students[a].parts.first().zip(students[b].parts.first()).is_some_and(|(a, b)| a.entry.path == b.entry.path)
        };
        let pairs = kept.traits.pairs(students.len(), handed_in_as_one);
        write(
            pages::origin::FILE,
            pages::origin::render(rubric, students, &pairs, |student| pipeline.grade(student).0).as_bytes(),
        )?;
    }
    if keeps_feedback {
        let zip = feedback_zip::pack(&pipeline, class.layout, &kept.feedback, &overridden, &mut graded.warnings)?;
        write(moodle::FEEDBACK_ZIP, &zip)?;
    }
    if let Some(page_names) = page_names {
        let mut handed_in = HandedIn::new(&grader, students, &folder);
        let review =
            Review::new(&graded, &kept.flagged, &overrides.verbatim, &args.rubric, |wanted| handed_in.show(wanted))?;
        write(pages::index::FILE, pages::index::render(&graded, page_names, args.shared_origin, &review).as_bytes())?;
        files.push(format!("{}/", pages::FOLDER));
        files.extend(handed_in.has_copied().then(|| format!("{}/", pages::review::COPIES)));
    }

    let changes = match folder.has_changed(results::FILE) || folder.has_changed(sheets::GRADEBOOK) {
        true => changes::since(&folder.current(results::FILE), &folder.current(sheets::GRADEBOOK), &graded),
        false => Some(Vec::new()),
    };
    let made_for = |(student, problem, key): (usize, usize, String)| {
        let now = kept.tally.standings[student].cells[problem].content;
        (key, overrides.made_for(student, problem).unwrap_or(now.as_ref().map_or("none", |id| id.as_str())).to_owned())
    };
    let notes = folder.commit(override_keys.into_iter().map(made_for).collect::<BTreeMap<_, _>>(), &inputs)?;
    let outcome = terminal::print(&summary::text(&graded, changes.as_deref(), &args.out.display().to_string(), &files));
    graded.warnings[rubric.warnings.len()..]
        .iter()
        .chain(&notes)
        .for_each(|warning| terminal::warn(&printable(warning)));
    outcome
}

fn find_class(
    grader: &Grader,
    mut roster: Option<&mut Roster>,
    args: &args::Grade,
    inputs: &[&Path],
    warnings: &mut Vec<String>,
) -> Result<Class, Failure> {
    let rubric = grader.rubric;
    if args
        .out
        .canonicalize()
        .is_ok_and(|out| args.submissions.canonicalize().is_ok_and(|submissions| submissions == out))
    {
        return Err("the outputs would land among the submissions; give --out a folder of its own".into());
    }
    let skipped = [inputs, &[args.out.as_path()]].concat();
    let people = roster.iter().flat_map(|roster| &roster.people);
    let pages = CodePages::knowing(
        people.flat_map(|person| [&person.name].into_iter().chain(&person.group)).map(String::as_str),
    );
    let mut class = find::class(&args.submissions, args.layout, &skipped, &grader.matcher, &rubric.limits, &pages)?;
    terminal::note(&printable(&format!("found {}", class.description())));
    warnings.extend(pages.warning());
    warnings.extend(rubric.is_sealed().then(|| {
        "this rubric is sealed, so wrong answers get no partial credit and no repair; grade with the open one".into()
    }));
    if class.students.is_empty() {
        return Err(format!(
            "no submissions were found in {}; it should hold a folder or a file for each student",
            args.submissions.display()
        )
        .into());
    }
    if let Some(roster) = &mut roster {
        roster.join(&mut class);
    }
    if let Some(policy) = &rubric.late {
        warnings.extend(times::check_policy(policy, &mut class, roster.as_deref())?);
    }
    find::sort(&mut class.students);
    Ok(class)
}

/// Tells each override which answer it was made for: the one it was first applied to, or for a new row,
/// the one in the results that the TA was looking at. Returns each row's key in the manifest.
fn recall_answers(
    overrides: &mut Overrides,
    folder: &Folder,
    rubric: &Rubric,
    students: &[Student],
) -> Vec<(usize, usize, String)> {
    let mut rows = overrides.student_rows();
    let mut has_new_rows = false;
    for (student, problem, key) in &mut rows {
        *key = format!("{}|{}|{key}", students[*student].name, rubric.problems[*problem].id);
        match folder.remembered_answer(key) {
            Some(answer) => overrides.remember(*student, *problem, answer.clone()),
            None => has_new_rows = true,
        }
    }
    if has_new_rows {
        for (student, problem, earlier) in changes::earlier(&folder.current(results::FILE), rubric, students) {
            overrides.remember(student, problem, earlier.answer.unwrap_or("none".into()));
        }
    }
    rows
}
