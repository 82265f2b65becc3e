//! The commands: arguments, files and exit codes. Each command has a file.

mod args;
#[cfg(page)]
mod browser;
mod check;
mod compare;
mod context_free;
mod determinize;
mod files;
#[cfg(not(page))]
mod grade;
mod gradescope;
mod init;
mod machines;
#[cfg(page)]
mod memory;
mod models;
mod opened;
mod outcome;
mod page;
mod parts;
mod seal;
mod terminal;
mod tools;
mod transducers;
mod turing;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::args::{Args, Command};
use self::outcome::{Failure, Finish, Outcome};

/// Deep enough for the deepest nesting that the limits can be set to, on every platform.
const STACK_BYTES: usize = 8 << 20;

#[cfg(not(page))]
pub fn run(args: impl IntoIterator<Item = OsString>) -> ExitCode {
    let args = match Args::try_parse_from(args) {
        Ok(args) => args,
        Err(error) => {
            // Nothing more can be said if even this cannot be printed.
            let _ = error.print();
            return ExitCode::from(if error.use_stderr() { 2 } else { 0 });
        }
    };
    let jobs = if let Command::Grade(grade) = &args.command {
        grade.jobs.map_or(0, |jobs| usize::from(jobs).min(256))
    } else {
        0
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).stack_size(STACK_BYTES).build();
    let finish = pool.map_err(|error| Failure::from(format!("cannot start threads: {error}"))).and_then(|pool| {
        let work = std::panic::AssertUnwindSafe(|| pool.install(|| dispatch(args)));
        std::panic::catch_unwind(work).unwrap_or_else(|_| {
            Err("nerode failed, through no fault of your files; please report the message above".into())
        })
    });
    match finish {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::FoundWrong) => ExitCode::from(1),
        Err(causes) => {
            terminal::error(&causes.to_string());
            ExitCode::from(2)
        }
    }
}

#[cfg(not(page))]
fn dispatch(Args { command, limits }: Args) -> Finish {
    let rubric = |path: &std::path::Path| {
        files::rubric(path, &limits)
            .inspect(|rubric| rubric.warnings.iter().for_each(|warning| terminal::warn(warning)))
    };
    match command {
        Command::Grade(args) => grade::run(&rubric(&args.rubric)?, &args),
        Command::Check(args) => check::run(&args, || rubric(&args.rubric)),
        Command::Tool(tool) => tools::run(&tool, &limits),
        Command::Init(args) => init::run(&args),
        Command::Seal(args) => seal::run(&rubric(&args.rubric)?, &args),
        Command::Page(args) => page::run(args.rubric.as_deref().map(rubric).transpose()?.as_ref(), &args),
        Command::Gradescope(args) => gradescope::run(&rubric(&args.rubric)?, &args),
        Command::Verify { folder } => match &crate::write::folder::verify(&folder)?[..] {
            [] => terminal::say("Every output is from one finished run, as it was written."),
            faults => faults.iter().try_for_each(|fault| terminal::say(fault).map(drop)).map(|()| Outcome::FoundWrong),
        },
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Args::command(), "nerode", &mut script);
            terminal::print(&String::from_utf8_lossy(&script))
        }
    }
}
