//! `run`, `convert` and `minimize`: the commands on one file, which read strictly and warn.

use std::path::Path;
use std::sync::Arc;

use super::args::{self, WorkingFormat};
use super::outcome::{Failure, Finish, Outcome};
use super::{files, parts, terminal};
use crate::automata::alphabet::Alphabet;
use crate::automata::description::Description;
use crate::automata::machine::{Body, Machine};
use crate::automata::methods::Prepared;
use crate::automata::minimal::MinimalDfa;
use crate::automata::names::Names;
use crate::kinds::regular::path::path;
use crate::limits::Limits;
use crate::read::own::OwnFiles;
use crate::read::{Loaded, Reading, Refusal};
use crate::wording::{self, printable};
use crate::write::machine::{self, Format};
use crate::write::steps::{self, Minimization, Style};

/// The classroom methods take time and space of at least the square of this.
const MOST_STATES_FOR_STEPS: usize = 200;

pub fn limits(overrides: &[(String, String)]) -> Result<Limits, Failure> {
    let mut limits = Limits::OWN_FILES;
    overrides.iter().try_for_each(|(name, value)| limits.set(name, value))?;
    Ok(limits)
}

pub fn refused(path: &Path, refusal: &Refusal) -> String {
    refusal.located(&path.display().to_string()).iter().map(|line| printable(line)).collect::<Vec<_>>().join("\n")
}

pub fn too_large(path: &Path, limits: &Limits) -> String {
    refused(path, &Refusal::too_many_dfa_states(limits.dfa_states))
}

pub fn bytes(path: &Path, part: Option<usize>, limits: &Limits) -> Result<Vec<u8>, Failure> {
    let bytes =
        files::read(path, limits.file_bytes).map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;
    match part {
        Some(number) => parts::part(path, &bytes, number, limits),
        None => Ok(bytes),
    }
}

/// The bytes may be owned, so that a large file is freed before its machine is built.
pub fn load_bytes(
    path: &Path,
    bytes: impl AsRef<[u8]>,
    alphabet: Option<&Arc<Alphabet>>,
    args: &args::Reading,
    limits: &Limits,
) -> Result<Loaded, Failure> {
    let read_file = |name: &str, most| files::read(Path::new(name), most);
    let name = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let content = OwnFiles::new(&read_file, args.regex_plus, limits).parse(bytes.as_ref(), &name, None);
    drop(bytes);
    content
        .and_then(|content| Reading { alphabet, plus: args.regex_plus, ..Reading::strict(limits) }.build(content))
        .map_err(|refusal| refused(path, &refusal).into())
}

pub fn warn_of(path: &Path, loaded: &Loaded) {
    loaded.notes.iter().for_each(|note| terminal::warn(&printable(&note.located(&path.display().to_string()))));
}

pub fn load(path: &Path, args: &args::Reading, limits: &Limits) -> Result<Description, Failure> {
    let loaded = load_bytes(path, bytes(path, args.part, limits)?, None, args, limits)?;
    warn_of(path, &loaded);
    if loaded.lacks_alphabet {
        terminal::warn(&printable(&format!("{}: {}", path.display(), loaded.any_symbol_warning())));
    }
    Ok(loaded.description)
}

pub fn run(args: &args::Run, limits: &Limits) -> Finish {
    let bytes = bytes(&args.file, args.reading.part, limits)?;
    let loaded = load_bytes(&args.file, &bytes, None, &args.reading, limits)?;
    warn_of(&args.file, &loaded);
    let mut description = loaded.description;
    // Without a declared alphabet, "any symbol" and "anything but a" cover the words' symbols too.
    if !loaded.declares_alphabet && !description.alphabet().has_long_symbols() {
        let typed = args
            .words
            .iter()
            .filter(|word| description.alphabet().read_word(word).is_none())
            .flat_map(|word| word.chars());
        let wider = Arc::new(description.alphabet().with(typed.map(String::from)));
        if wider.len() > description.alphabet().len() {
            description = load_bytes(&args.file, &bytes, Some(&wider), &args.reading, limits)?.description;
        }
    }
    let nfa = description.nfa();
    let line = |text: &String| {
        let (verdict, detail) = match description.alphabet().read_word(text) {
            Some(word) => (
                if nfa.accepts(&word) { "accept" } else { "reject" },
                description.automaton().and_then(|machine| path(machine, &word)),
            ),
            None => ("reject", Some("it cannot be read as a word over the alphabet in exactly one way".into())),
        };
        let detail = detail.map(|detail| format!(": {detail}")).unwrap_or_default();
        format!("{verdict} {}\n", printable(&(wording::word(text) + &detail)))
    };
    terminal::print(&args.words.iter().map(line).collect::<String>())
}

pub fn convert(args: &args::Convert, limits: &Limits) -> Finish {
    let Some(to) = args.to else {
        let reading = Reading { plus: args.reading.regex_plus, ..Reading::strict(limits) };
        return parts::list(&args.file, &bytes(&args.file, None, limits)?, &reading);
    };
    terminal::print(&machine::write(&load(&args.file, &args.reading, limits)?.into_automaton(), to)?)
}

pub fn minimize(args: &args::Minimize, limits: &Limits) -> Finish {
    let as_json = args.json || (args.steps.is_some() && args.to == Some(WorkingFormat::Machine(Format::Json)));
    let to = args.to.unwrap_or(WorkingFormat::Working(Style::Text));
    if matches!(to, WorkingFormat::Machine(_)) && args.steps.is_some() && !as_json {
        return Err(
            "the steps can be written as text, markdown, latex or json; leave out --steps to get the DFA alone".into(),
        );
    }
    let description = load(&args.file, &args.reading, limits)?;
    if to == WorkingFormat::Machine(Format::Att) {
        // This format has no names, and naming a million classes would take longer than finding them.
        let (alphabet, minimal): (_, MinimalDfa) = (
            description.alphabet().clone(),
            description.into_minimal(limits.dfa_states).map_err(|_| too_large(&args.file, limits))?,
        );
        let dfa = if args.trim { minimal.without_dead_state() } else { minimal.into_partial() };
        return terminal::print(&machine::write(
            &Machine::new(alphabet, Names::default(), Body::Deterministic(dfa)),
            Format::Att,
        )?);
    }
    let prepared = Prepared::new(&description, args.keep_unreachable, limits.dfa_states)
        .map_err(|_| too_large(&args.file, limits))?;
    if args.steps.is_some() && prepared.dfa.states() > MOST_STATES_FOR_STEPS {
        return Err(format!(
            "the DFA has {} states, and steps are shown for at most {MOST_STATES_FOR_STEPS}; leave out --steps",
            prepared.dfa.states()
        )
        .into());
    }
    let minimization =
        Minimization { prepared, method: args.steps, keep_unreachable: args.keep_unreachable, trim: args.trim };
    terminal::print(&match to {
        _ if as_json => steps::json(&minimization),
        WorkingFormat::Working(style) => minimization.render(style),
        WorkingFormat::Machine(format) => machine::write(&minimization.prepared.minimal_machine(args.trim), format)?,
    })?;
    Ok(Outcome::Done)
}
