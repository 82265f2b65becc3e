//! Fetches the students' own files for the index page, and copies pictures and PDFs beside it, since a page cannot
//! reach into a zip.

use rustc_hash::FxHashSet;

use crate::find::Student;
use crate::grade::Grader;
use crate::judge::{Answer, ShortId, Status};
use crate::submission::{File, Submission};
use crate::write::folder::{Folder, Unwritten};
use crate::write::pages::review::{self, OwnFile, View, Wanted};

const MOST_FILES_SHOWN: usize = 6;
const MOST_FILES_NAMED: usize = 20;
const MEGABYTE: usize = 1_000_000;
const MOST_MEGABYTES_EACH: usize = 25;
const MOST_MEGABYTES_IN_ALL: usize = 500;

pub struct HandedIn<'a> {
    grader: &'a Grader<'a>,
    students: &'a [Student],
    folder: &'a Folder,
    /// A student's flags come one after another, so their zip is opened once.
    last: Option<(usize, Submission)>,
    copies: FxHashSet<String>,
    copied_bytes: usize,
}

impl<'a> HandedIn<'a> {
    pub fn new(grader: &'a Grader<'a>, students: &'a [Student], folder: &'a Folder) -> Self {
        Self { grader, students, folder, last: None, copies: FxHashSet::default(), copied_bytes: 0 }
    }

    pub fn has_copied(&self) -> bool {
        !self.copies.is_empty()
    }

    pub fn show(&mut self, Wanted { student, problem, is_open, places }: Wanted) -> Result<Vec<OwnFile>, Unwritten> {
        let submission = match self.last.take() {
            Some((last, submission)) if last == student => submission,
            _ => self.students[student].submission(&self.grader.rubric.limits, &[]),
        };
        let files = &submission.files;
        let named = problem.map_or_else(Vec::new, |problem| {
            let paths: Vec<_> = files.iter().map(|file| file.own_path.as_str()).collect();
            self.grader.matcher.assign(&paths).candidates.swap_remove(problem)
        });
        let paths = places.iter().map(|(path, _)| path).chain(named.iter().map(|found| &files[found.file].path));
        let (mut seen, mut shown) = (FxHashSet::default(), Vec::new());
        for path in paths.filter(|&path| seen.insert(path)).take(MOST_FILES_NAMED) {
            let lines = places.iter().filter(|(other, _)| other == path).filter_map(|(_, line)| *line);
            let file = files.iter().find(|file| file.path == *path);
            let (id, view) = match file {
                None => (None, View::Absent("it could not be opened".into())),
                Some(_) if shown.len() >= MOST_FILES_SHOWN => (None, View::Absent("there are many files".into())),
                Some(file) => self.view(file, &lines.map(|line| line as usize).collect::<Vec<_>>())?,
            };
            let tried = file.zip(problem).filter(|_| is_open && matches!(view, View::Text(_)));
            let alone = tried.and_then(|(file, problem)| self.alone(file, problem));
            shown.push(OwnFile { path: path.clone(), id, view, alone });
        }
        self.last = Some((student, submission));
        Ok(shown)
    }

    fn alone(&self, file: &File, problem: usize) -> Option<Answer> {
        let answer = self.grader.grade_as(&Submission { files: vec![file.clone()], ..Submission::default() }, problem);
        matches!(answer.status, Status::Correct | Status::Incorrect).then_some(answer)
    }

    fn view(&mut self, file: &File, marked: &[usize]) -> Result<(Option<ShortId>, View), Unwritten> {
        let limits = &self.grader.rubric.limits;
        // A photograph is often larger than an answer may be.
        let read = file.read(limits).and_then(|head| match review::ending(&head) {
            Some(_) if head.len() > limits.file_bytes => file.contents.bytes(MOST_MEGABYTES_EACH * MEGABYTE),
            _ => Ok(head),
        });
        let bytes = match read {
            Ok(bytes) => bytes,
            Err(cause) => return Ok((None, View::Absent(cause.to_string()))),
        };
        let id = ShortId::of_file(&bytes);
        let view = match review::ending(&bytes) {
            Some(ending) => self.copy(format!("{}.{ending}", id.as_str()), &bytes)?,
            None => View::of(&bytes, marked),
        };
        Ok((Some(id), view))
    }

    fn copy(&mut self, name: String, bytes: &[u8]) -> Result<View, Unwritten> {
        if !self.copies.contains(&name) {
            if bytes.len() > MOST_MEGABYTES_EACH * MEGABYTE {
                return Ok(View::Absent(format!("it is larger than {MOST_MEGABYTES_EACH} MB")));
            } else if self.copied_bytes + bytes.len() > MOST_MEGABYTES_IN_ALL * MEGABYTE {
                return Ok(View::Absent(format!("the copies of earlier files fill {MOST_MEGABYTES_IN_ALL} MB")));
            }
            self.folder.write(&format!("{}/{name}", review::COPIES), bytes)?;
            self.copied_bytes += bytes.len();
            self.copies.insert(name.clone());
        }
        Ok(View::Copy(name))
    }
}
