//! What the kinds share whose answer is a few words.

use std::sync::Arc;

use crate::automata::alphabet::Alphabet;
use crate::automata::{SymbolId, Word};
use crate::judge::candidates::{self, Candidate, Handed, Judged};
use crate::judge::evidence::{Cell, Evidence, Exhibit, Mark, Table};
use crate::judge::kind::{Key, Source, Task};
use crate::judge::seal::Secret;
use crate::judge::{Answer, Message, Settings};
use crate::kinds::credit;
use crate::limits::Limits;
use crate::points::Share;
use crate::read::words::{self, Said};
use crate::read::{Given, Notes, Refusal, Why};
use crate::wording::{self, clipped};

pub const SHORTEST: Key = Key {
    is_default: |text| text == "false",
    check: |fields, notes| _ = fields.is_true("shortest", notes),
    ..Key::setting("shortest")
};

pub trait Question: Send + Sync {
    fn judge(&self, said: &Said, asked: &Asked) -> Result<Answer, Refusal>;
    fn describe(&self) -> String;
    fn preview(&self, asked: &Asked) -> Vec<String>;

    fn is_sealed(&self) -> bool {
        false
    }

    fn secret(&self, _asked: &Asked) -> Option<Secret> {
        None
    }
}

pub struct Asked {
    id: String,
    prompt: String,
    pub settings: Settings,
    limits: Limits,
    pub alphabet: Arc<Alphabet>,
}

pub struct Short<Q> {
    asked: Asked,
    question: Q,
}

pub fn task<Q: Question + 'static>(
    question: Q,
    alphabet: Arc<Alphabet>,
    source: &Source,
    notes: &mut Notes,
) -> Box<dyn Task> {
    let prompt = source.fields.text("prompt", notes).unwrap_or_default().into();
    let asked = Asked { id: source.id.into(), prompt, settings: *source.settings, limits: *source.limits, alphabet };
    Box::new(Short { asked, question })
}

impl Asked {
    /// `"ab"` or `the empty word`
    pub fn word(&self, word: &[SymbolId]) -> String {
        wording::word(&self.alphabet.spell(word))
    }

    pub fn list<'w>(&self, words: impl IntoIterator<Item = &'w Word>) -> String {
        wording::list(words.into_iter().map(|word| self.word(word)), 8)
    }

    /// The same text exactly for the same words. Ids and seals are made from it, so it must never change.
    pub fn key<'w>(&self, words: impl IntoIterator<Item = &'w Word>) -> String {
        words.into_iter().map(|word| format!("<{}>", self.alphabet.spell(word))).collect()
    }

    pub fn cell(&self, word: &[SymbolId]) -> Cell {
        Mark::None.on(if word.is_empty() { "ε".into() } else { self.alphabet.spell(word) })
    }

    pub fn right(&self, reason: &str) -> Answer {
        credit::all_right(&self.id, &self.settings, reason)
    }

    pub fn wrong(&self, share: Share, reason: String, mistake: &str) -> Answer {
        credit::partly_right(&self.id, &self.settings, share, reason, mistake)
    }
}

/// The words as they were read, a row each.
pub fn evidence(heading: &str, rows: impl Iterator<Item = [Cell; 2]>) -> Box<Evidence> {
    let rows = std::iter::once([Mark::None.on("Word"), Mark::None.on(heading)]).chain(rows).map(Vec::from).collect();
    Box::new(Evidence::new(Exhibit::Table(Table { caption: "Your answer, as it was read".into(), rows })))
}

impl<Q: Question> Short<Q> {
    fn said(&self, bytes: &[u8], name: &str, joins: bool) -> Result<Said, Refusal> {
        let Asked { alphabet, prompt, limits, .. } = &self.asked;
        words::read(bytes, name, words::Reading { alphabet, prompt, joins, limits })
    }

    /// Spaces may stand between words or inside them. A reading under which all is right is the one that was meant.
    fn graded(&self, bytes: &[u8], path: &str) -> Result<Answer, Refusal> {
        let said = self.said(bytes, path, false)?;
        let (gap, apart) = (said.gap(), self.judged(said, path));
        if gap.is_none() || apart.as_ref().is_ok_and(|answer| answer.flawless) {
            return apart;
        }
        let joined = self.said(bytes, path, true).and_then(|said| self.judged(said, path));
        let (mut answer, reading) = match (apart, joined) {
            (_, Ok(joined)) if joined.flawless => return Ok(joined),
            (Ok(apart), Ok(joined)) if joined.score > apart.score => (joined, "inside a word"),
            (apart, _) => (apart?, "between words"),
        };
        let text = format!("the spaces here were taken to stand {reading}; put commas between words");
        answer.doubt(Message::about(path, gap, &text));
        Ok(answer)
    }

    fn judged(&self, said: Said, path: &str) -> Result<Answer, Refusal> {
        let mut answer = self.question.judge(&said, &self.asked)?;
        // The kinds know a doubt's line, but not its file.
        for message in answer.messages.iter_mut().filter(|message| message.line.is_some()) {
            message.file = Some(path.into());
        }
        answer.add_notes(path, &said.notes.into_vec());
        if let Some(line) = said.skipped.filter(|_| !answer.flawless) {
            answer.doubt(Message::about(
                path,
                Some(line),
                "something on this line was read as an explanation or a mark, and not as part of the answer",
            ));
        }
        Ok(answer)
    }
}

impl<Q: Question> Task for Short<Q> {
    fn judge<'f>(&self, files: &[Handed<'f>], _is_read: bool) -> Judged<'f> {
        let each = |file, bytes: &[u8]| Candidate::<()>::new(file, self.graded(bytes, &file.path));
        candidates::judge(files, each, |mut candidates| candidates::pick(&mut candidates).0)
    }

    fn may_be_answer(&self, Given { bytes, name, .. }: Given) -> bool {
        !self.said(bytes, name, false).is_err_and(|refusal| refusal.why == Why::NotAnAnswer)
    }

    fn is_solved_by(&self, Given { bytes, name, .. }: Given) -> bool {
        !self.is_sealed() && self.graded(bytes, name).is_ok_and(|answer| answer.flawless && !answer.review)
    }

    fn is_for_another(&self, Given { bytes, name, .. }: Given) -> bool {
        self.said(bytes, name, false).is_err_and(|refusal| refusal.model.is_some())
    }

    fn reads_whole_answers(&self) -> bool {
        true
    }

    fn describe(&self) -> String {
        let key = if self.is_sealed() { "sealed".into() } else { self.question.describe() };
        format!("alphabet {{{}}}, {key}", clipped(&self.asked.alphabet.symbols().join(", "), 60))
    }

    fn preview(&self) -> Vec<String> {
        self.question.preview(&self.asked)
    }

    fn is_sealed(&self) -> bool {
        self.question.is_sealed()
    }

    fn secret(&self, _most_words: usize) -> Option<Secret> {
        self.question.secret(&self.asked)
    }
}
