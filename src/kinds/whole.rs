//! The `Task` of a kind whose own reader takes a whole file, or all of a document's answer.

use crate::automata::machine::Point;
use crate::judge::candidates::{self, Candidate, Handed, Judged};
use crate::judge::kind::Task;
use crate::judge::seal::Secret;
use crate::judge::{Answer, Status};
use crate::limits::Limits;
use crate::read::{self, Given, Model, Refusal, Why};

pub trait Judge: Send + Sync {
    type Read;

    /// What the problem asks for.
    fn model(&self) -> Model;
    fn limits(&self) -> &Limits;
    fn read(&self, bytes: &[u8], name: &str) -> Result<Self::Read, Refusal>;
    /// Without `is_read`, no one will see hints or pages.
    fn grade(&self, read: Self::Read, path: &str, is_read: bool) -> Result<Answer, Refusal>;
    fn describe(&self) -> String;
    fn preview(&self) -> Vec<String>;

    /// Quicker than `grade`, where a kind can tell without scoring.
    fn is_right(&self, read: Self::Read) -> bool {
        self.grade(read, "", false).is_ok_and(|answer| answer.status == Status::Correct)
    }

    fn is_sealed(&self) -> bool {
        false
    }

    fn secret(&self, _most_words: usize) -> Option<Secret> {
        None
    }

    fn given_places(&self) -> &[Point] {
        &[]
    }
}

pub struct Whole<J>(pub J);

impl<J: Judge> Whole<J> {
    fn read(&self, bytes: &[u8], name: &str) -> Result<J::Read, Refusal> {
        self.0
            .read(bytes, name)
            .map_err(|refusal| read::naming::or_named(refusal, &self.0.model(), bytes, name, self.0.limits()))
    }
}

impl<J: Judge> Task for Whole<J> {
    fn judge<'f>(&self, files: &[Handed<'f>], is_read: bool) -> Judged<'f> {
        let each = |file: &'f crate::submission::File, bytes: &[u8]| {
            Candidate::<()>::new(
                file,
                self.read(bytes, file.name()).and_then(|read| self.0.grade(read, &file.path, is_read)),
            )
        };
        candidates::judge(files, each, |mut candidates| candidates::pick(&mut candidates).0)
    }

    fn may_be_answer(&self, Given { bytes, name, .. }: Given) -> bool {
        !self.read(bytes, name).is_err_and(|refusal| refusal.why == Why::NotAnAnswer)
    }

    fn is_solved_by(&self, Given { bytes, name, .. }: Given) -> bool {
        self.0.read(bytes, name).is_ok_and(|read| self.0.is_right(read))
    }

    fn is_for_another(&self, Given { bytes, name, .. }: Given) -> bool {
        self.read(bytes, name).is_err_and(|refusal| refusal.model.is_some())
    }

    fn reads_whole_answers(&self) -> bool {
        true
    }

    fn describe(&self) -> String {
        self.0.describe()
    }

    fn preview(&self) -> Vec<String> {
        self.0.preview()
    }

    fn is_sealed(&self) -> bool {
        self.0.is_sealed()
    }

    fn secret(&self, most_words: usize) -> Option<Secret> {
        self.0.secret(most_words)
    }

    fn given_places(&self) -> &[Point] {
        self.0.given_places()
    }
}
