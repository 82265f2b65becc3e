//! `run`, `compare` and `convert` on Turing machines.

use std::sync::Arc;

use super::args::{self, Tool};
use super::opened::{NOT_A_WORD, Opened, choice, line, report};
use super::outcome::{Failure, Finish};
use super::terminal;
use crate::automata::alphabet::Alphabet;
use crate::judge::evidence::{Evidence, Exhibit};
use crate::kinds::turing::cases::{Cases, Inputs};
use crate::kinds::turing::trial::{Outcome, Trial};
use crate::kinds::turing::{explain, mend};
use crate::limits::{self, Limits};
use crate::read::Model;
use crate::read::turing::{Reading, Settings};
use crate::turing::{AcceptBy, End, Ends, Machine, Output, Simulator};
use crate::wording::{self, count, quoted};
use crate::write::machine::Format;
use crate::write::sketch::Parts;

pub fn run(command: &Tool, file: &Opened) -> Finish {
    match command {
        Tool::Run(args) => run_words(args, file),
        Tool::Compare(args) => compare(args, file),
        Tool::Convert(args::Convert { to: Some(format), into: None, .. }) => convert(file, *format),
        _ => Err("a Turing machine can be run, compared and written in another format, but not minimized or made into a grammar".into()),
    }
}

fn convert(file: &Opened, format: Format) -> Finish {
    let machine = machine(file, None, true)?;
    let text = Parts::of_turing(&machine).write(format)?;
    if format == Format::Jff && machine.conventions.output != Output::Head {
        terminal::warn(
            "JFLAP takes the output from the head to the next blank, and this machine does not; \
             to read the new file's output from the whole tape, use --output tape, or \"output: tape\" in a rubric",
        );
    }
    terminal::print(&text)
}

fn machine(file: &Opened, alphabet: Option<&Arc<Alphabet>>, warns: bool) -> Result<Machine, Failure> {
    let settings = &Settings {
        ends: choice("tape", file.args.tape.as_ref(), Ends::NAMES)?,
        blank: file.args.blank.clone(),
        accept_by: choice("accept-by", file.args.accept_by.as_ref(), AcceptBy::NAMES)?,
        output: choice("output", file.args.output.as_ref(), Output::NAMES)?,
    };
    file.read(warns, |bytes, name| Reading { alphabet, settings, limits: file.limits }.read(bytes, name))
}

fn run_words(args: &args::Run, file: &Opened) -> Finish {
    let mut machine = machine(file, None, true)?;
    // A pattern may read a symbol that no move names.
    let unknown = args
        .words
        .iter()
        .filter(|text| machine.symbols.read_word(text).is_none())
        .flat_map(|text| text.split_inclusive(|_| true));
    machine.symbols = machine.symbols.with(unknown.collect::<Vec<_>>());
    let mut simulator = Simulator::new(&machine);
    let of_word = |text: &String| {
        let Some(word) = machine.symbols.read_word(text) else { return line("reject", text, Some(NOT_A_WORD.into())) };
        let run = simulator.run(&word, file.limits.steps);
        let (verdict, output) = match run.end {
            End::Unknown => ("unknown", String::new()),
            _ if run.accepts() => ("accept", format!(", with the output {}", quoted(&run.last.output(&machine)))),
            _ => ("reject", String::new()),
        };
        line(verdict, text, Some(format!("it {}{output}", explain::end(&machine, &run))))
    };
    terminal::print(&args.words.iter().map(of_word).collect::<String>())
}

fn compare(args: &args::Compare, file: &Opened) -> Finish {
    // There are thousands of runs, so each gets no more than an answer's.
    let limits = &Limits { steps: file.limits.steps.min(file.limits.total_steps / 1000), ..*file.limits };
    let (other, inputs) = (file.reference(args)?, |alphabet: &Alphabet| Inputs {
        symbols: alphabet.len(),
        language: None,
        bound: args.up_to,
    });
    let (alphabet, cases) = if other.model == Some(Model::Turing) {
        let alphabet = Arc::new(machine(&other, None, true)?.input_alphabet());
        let cases =
            Cases::of_machine(&machine(&other, Some(&alphabet), false)?, args.outputs, inputs(&alphabet), limits);
        (alphabet, cases)
    } else if args.outputs {
        return Err("--outputs needs a Turing machine for the reference".into());
    } else {
        let (language, _) = other.language()?;
        (language.alphabet.clone(), Cases::of_language(&language, inputs(&language.alphabet)))
    };
    let machine = machine(file, Some(&alphabet), true)?;
    let (trial, mut simulator) = (Trial::new(&machine, &cases, limits, false), Simulator::new(&machine));
    let (mut evidence, mut lines) = (Evidence::new(Exhibit::Text(String::new())), Vec::new());
    for case in trial.counterexamples(&cases) {
        let run = simulator.run(&case.word, limits.steps);
        lines.push(explain::counterexample(&machine, &run, case, &alphabet));
        evidence.words.push(explain::wrong_word(&mut simulator, &run, case, &alphabet, false));
    }
    if !lines.is_empty() {
        evidence.repair = mend(&machine, &cases, &trial, limits).repair;
        return report(args.json, &evidence, None, &lines);
    } else if let Some(word) = trial
        .with(Outcome::Unknown, &cases)
        .map(|case| &case.word)
        .chain(&cases.left_out)
        .find(|word| cases.is_short(word) || word.len() < 5)
    {
        let what =
            format!("no input separates the two, but one is still running on {}", wording::word(&alphabet.spell(word)));
        return Err(limits::exceeded(&what, "total_steps", limits.total_steps).into());
    } else if cases.all.is_empty() {
        return Err("the reference accepts no input, so it has no output to compare".into());
    }
    let settled = cases
        .all
        .iter()
        .zip(&trial.outcomes)
        .filter(|(case, own)| !cases.is_short(&case.word) && **own != Outcome::Unknown)
        .count();
    let (bound, over) = (count(cases.bound.unwrap_or(0), "symbol"), alphabet.symbols().join(", "));
    lines.push(format!(
        "Not proven: they agree on every input over {{{over}}} of up to {bound}, and on {}.",
        count(settled, "longer one")
    ));
    report(args.json, &evidence, cases.bound, &lines)
}
