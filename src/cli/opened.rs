//! A file that a command names, and that may hold more than a finite automaton.

use std::path::Path;
use std::sync::Arc;

use serde_json::json;

use super::outcome::{Failure, Finish, Outcome};
use super::{args, files, machines, parts, terminal};
use crate::automata::alphabet::Alphabet;
use crate::context_free::pda::Acceptance;
use crate::context_free::regular::grammar_of;
use crate::context_free::written::Written;
use crate::judge::evidence::Evidence;
use crate::language::{Form, Language};
use crate::limits::Limits;
use crate::read::own::OwnFiles;
use crate::read::{self, Labels, Model, Refusal, Understood, Weight, pushdown};
use crate::wording::{self, printable};
use crate::write::results::{self, JsonCounterexample, JsonRepair};

pub struct Opened<'a> {
    pub path: &'a Path,
    pub bytes: Vec<u8>,
    /// `None` for a finite automaton, an expression or a statement.
    pub model: Option<Model>,
    pub args: &'a args::Reading,
    pub limits: &'a Limits,
}

/// The value of a flag that takes one of some names.
pub fn choice<T: Copy>(flag: &str, text: Option<&String>, choices: &[(&str, T)]) -> Result<Option<T>, Failure> {
    let find = |text: &String| {
        let found = choices.iter().find(|(name, _)| name == text).map(|(_, value)| *value);
        found.ok_or_else(|| {
            format!("for this machine, --{flag} takes {}", wording::choices(choices.iter().map(|(name, _)| name)))
                .into()
        })
    };
    text.map(find).transpose()
}

impl<'a> Opened<'a> {
    /// `--part` and `--kind` are for a command's first file.
    pub fn new(path: &'a Path, args: &'a args::Reading, is_first: bool, limits: &'a Limits) -> Result<Self, Failure> {
        let bytes = machines::bytes(path, args.part.filter(|_| is_first), limits)?;
        let model = args.kind.filter(|_| is_first).map(Model::from).or_else(|| {
            read::naming::model_of(&bytes, &path.to_string_lossy(), limits)
                .filter(|_| !parts::are_all_regular(path, &bytes, limits))
        });
        Ok(Self { path, bytes, model, args, limits })
    }

    pub fn reference(&self, args: &'a args::Compare) -> Result<Self, Failure> {
        Self::new(&args.reference, self.args, false, self.limits)
    }

    pub fn refused(&self, refusal: &Refusal) -> Failure {
        machines::refused(self.path, refusal).into()
    }

    pub fn read<T>(
        &self,
        warns: bool,
        reader: impl FnOnce(&[u8], &str) -> Result<Understood<T>, Refusal>,
    ) -> Result<T, Failure> {
        let understood = reader(&self.bytes, &self.path.to_string_lossy()).map_err(|refusal| self.refused(&refusal))?;
        for note in understood.notes.iter().filter(|note| warns && note.weight > Weight::Remark) {
            terminal::warn(&printable(&note.located(&self.path.display().to_string())));
        }
        Ok(understood.value)
    }

    pub fn is_context_free(&self) -> bool {
        matches!(self.model, Some(Model::Grammar | Model::Pushdown))
    }

    /// A finite automaton or an expression gives its right-linear grammar.
    pub fn written(&self, alphabet: Option<&Arc<Alphabet>>) -> Result<Written, Failure> {
        let Some(model) = self.model.as_ref().filter(|_| self.is_context_free()) else {
            let loaded = machines::load_bytes(self.path, &self.bytes, alphabet, self.args, self.limits)?;
            machines::warn_of(self.path, &loaded);
            let minimal = loaded
                .description
                .minimal(self.limits.dfa_states)
                .map_err(|_| machines::too_large(self.path, self.limits))?;
            return Ok(Written::Grammar(grammar_of(&minimal, loaded.description.alphabet())));
        };
        let acceptance = choice(
            "accept-by",
            self.args.accept_by.as_ref().filter(|_| *model == Model::Pushdown),
            &Acceptance::CHOICES,
        )?;
        let reading = pushdown::Reading {
            alphabet,
            labels: Labels::Strict,
            acceptance,
            stack_start: self.args.stack_start.as_deref(),
            limits: self.limits,
        };
        self.read(true, |bytes, name| reading.written(model, bytes, name))
    }

    /// Also gives the grammar or machine behind it, unless it is stated.
    pub fn language(&self) -> Result<(Language, Option<Written>), Failure> {
        let (read_file, name) = (|name: &str, most| files::read(Path::new(name), most), self.path.to_string_lossy());
        if let Some(statement) =
            OwnFiles::new(&read_file, self.args.regex_plus, self.limits).in_file(&self.bytes, &name, None)
        {
            let statement = statement.map_err(|refusal| self.refused(&refusal))?;
            return Ok((Language::stated(statement.alphabet, statement.condition), None));
        }
        let written = self.written(None)?;
        let analysed = read::context_free::analysed(&written, self.limits).map_err(|refusal| self.refused(&refusal))?;
        Ok((Language::new(written.alphabet().clone(), Form::ContextFree(Box::new(analysed.recognizer))), Some(written)))
    }
}

/// One line of `run`.
pub fn line(verdict: &str, word: &str, detail: Option<String>) -> String {
    format!(
        "{verdict} {}\n",
        printable(&(wording::word(word) + &detail.map(|detail| format!(": {detail}")).unwrap_or_default()))
    )
}

pub const NOT_A_WORD: &str = "it cannot be read as a word over the alphabet in exactly one way";

/// What `compare` prints. `checked_up_to` is `None` for a verdict that is proven.
pub fn report(as_json: bool, evidence: &Evidence, checked_up_to: Option<usize>, lines: &[String]) -> Finish {
    let (found, is_equivalent) =
        (|number: usize| evidence.words.get(number).map(JsonCounterexample::new), evidence.words.is_empty());
    if as_json {
        terminal::print(&results::json(&json!({
            "equivalent": is_equivalent,
            "counterexample": found(0),
            "repair": evidence.repair.as_ref().map(JsonRepair::new),
            "other_counterexample": found(1),
            "checked_up_to": checked_up_to,
        })))?;
    } else {
        let verdict = if !is_equivalent {
            "Not equivalent."
        } else if checked_up_to.is_some() {
            "No difference was found."
        } else {
            "Equivalent."
        };
        let repair = evidence.repair.as_ref().map(ToString::to_string);
        [verdict.into()].iter().chain(lines).chain(&repair).try_for_each(|line| terminal::say(line).map(drop))?;
    }
    Ok(if is_equivalent { Outcome::Done } else { Outcome::FoundWrong })
}
