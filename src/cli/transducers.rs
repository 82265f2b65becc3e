//! `run`, `compare`, `convert` and `minimize` on Mealy and Moore machines.

use std::sync::Arc;

use serde_json::json;

use super::args::{self, Tool, WorkingFormat};
use super::opened::{NOT_A_WORD, Opened, line, report};
use super::outcome::{Failure, Finish};
use super::terminal;
use crate::automata::alphabet::Alphabet;
use crate::automata::transducer::{Outputs, Transducer};
use crate::judge::evidence::{Evidence, Exhibit, Repair};
use crate::kinds::transducer::{explain, mend};
use crate::read::transducer::Reading;
use crate::wording::{count, printable, quoted};
use crate::write::machine::Format;
use crate::write::results;
use crate::write::sketch::Parts;
use crate::write::steps::Style;

pub fn run(command: &Tool, file: &Opened) -> Finish {
    match command {
        Tool::Run(args) => run_words(args, &machine(file, None, true)?),
        Tool::Compare(args) => compare(args, file),
        Tool::Minimize(args) => minimize(args, &machine(file, None, true)?),
        Tool::Convert(args::Convert { to: Some(format), into: None, .. }) => {
            terminal::print(&Parts::of_transducer(&machine(file, None, true)?).write(*format)?)
        }
        _ => Err("a machine with output has no grammar; leave out --into".into()),
    }
}

fn machine(file: &Opened, alphabet: Option<&Arc<Alphabet>>, warns: bool) -> Result<Transducer, Failure> {
    file.read(warns, |bytes, name| {
        Reading { alphabet, first_output: file.args.first_output, limits: file.limits }.read(bytes, name)
    })
}

fn run_words(args: &args::Run, machine: &Transducer) -> Finish {
    let of_word = |text: &String| {
        let Some(word) = machine.alphabet.read_word(text) else { return line("reject", text, Some(NOT_A_WORD.into())) };
        let output = quoted(&machine.outputs_on(&word).concat());
        match explain::stuck(machine, &word) {
            Some(stuck) => line("reject", text, Some(format!("it {stuck}, with the output {output}"))),
            None => line("accept", text, Some(format!("it reads the whole word, with the output {output}"))),
        }
    };
    terminal::print(&args.words.iter().map(of_word).collect::<String>())
}

fn compare(args: &args::Compare, file: &Opened) -> Finish {
    let other = file.reference(args)?;
    let alphabet = Arc::new(machine(&other, None, true)?.alphabet.with(machine(file, None, true)?.alphabet.symbols()));
    let (mut own, mut reference) = (machine(file, Some(&alphabet), false)?, machine(&other, Some(&alphabet), false)?);
    // A Mealy machine has no first output to compare.
    if file.args.first_output.is_none()
        && [&own, &reference].iter().any(|one| !matches!(one.outputs, Outputs::Moore { counts_first: true, .. }))
    {
        (own, reference) = (own.without_first_output(), reference.without_first_output());
    }
    let mut evidence = Evidence::new(Exhibit::Text(String::new()));
    let Some(word) = own.first_difference(&reference, alphabet.len()).0 else {
        return report(args.json, &evidence, None, &["They give the same output on every input.".into()]);
    };
    evidence.words.push(explain::wrong_word(&own, &word, &reference, false));
    let edits = mend(&own, &reference, file.limits.repair_work).edits;
    evidence.repair =
        (!edits.is_empty()).then_some(Repair { edits, is_minimal: true, is_of_nfa: false, expression: None });
    report(args.json, &evidence, None, &[explain::counterexample(&own, &word, &reference)])
}

fn minimize(args: &args::Minimize, machine: &Transducer) -> Finish {
    let (classes, names, minimal) =
        (machine.classes(), &machine.states.names, Parts::of_transducer(&machine.minimal()));
    let unreachable: Vec<_> =
        machine.states.ids().filter(|state| classes.iter().all(|class| !class.contains(state))).collect();
    match args.to.unwrap_or(WorkingFormat::Working(Style::Text)) {
        _ if args.steps.is_some() || args.keep_unreachable || args.trim => {
            Err("--steps, --keep-unreachable and --trim are only for finite automata".into())
        }
        _ if args.json => {
            let classes: Vec<_> = classes.iter().map(|class| names.list(class)).collect();
            terminal::print(&results::json(
                &json!({ "states": classes.len(), "classes": classes, "unreachable": names.list(&unreachable) }),
            ))
        }
        WorkingFormat::Machine(format) => terminal::print(&minimal.write(format)?),
        WorkingFormat::Working(Style::Text) => {
            let dropped = if unreachable.is_empty() {
                String::new()
            } else {
                format!(" It leaves out {}, which cannot be reached.", names.list(&unreachable).join(", "))
            };
            let heading = format!("The minimal machine has {}.{dropped}", count(classes.len(), "state"));
            terminal::print(&format!("{}\n\n{}", printable(&heading), minimal.write(Format::Table)?))
        }
        WorkingFormat::Working(_) => {
            Err("a machine with output can be written as text, or in one of the formats of convert".into())
        }
    }
}
