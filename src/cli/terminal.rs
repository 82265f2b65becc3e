//! Results go to standard output, and everything else to standard error.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anstyle::AnsiColor;

use super::outcome::{Finish, Outcome};
use crate::wording::printable;

/// A reader that has stopped reading, as `head` does, is no error.
fn write(mut out: impl Write, text: &str) -> Finish {
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        outcome => {
            CLOSED.fetch_or(outcome.is_err(), Ordering::Relaxed);
            Ok(Outcome::Done)
        }
    }
}

static CLOSED: AtomicBool = AtomicBool::new(false);

/// Whether anything printed has found its pipe closed.
pub fn is_closed() -> bool {
    CLOSED.load(Ordering::Relaxed)
}

/// Text in which users' own has already been made printable.
#[cfg(not(page))]
pub fn print(text: &str) -> Finish {
    write(io::stdout().lock(), text)
}

#[cfg(page)]
pub fn print(text: &str) -> Finish {
    super::memory::print(text);
    Ok(Outcome::Done)
}

/// Like `print`, but its colours are removed unless a terminal shows them.
pub fn print_in_colour(text: &str) -> Finish {
    write(anstream::AutoStream::auto(io::stdout().lock()), text)
}

pub fn say(line: &str) -> Finish {
    print(&format!("{}\n", printable(line)))
}

#[cfg(page)]
fn report(_: &str, _: AnsiColor, text: &str) {
    super::memory::remark(text);
}

#[cfg(not(page))]
fn report(label: &str, colour: AnsiColor, text: &str) {
    let style = anstyle::Style::new().bold().fg_color(Some(colour.into()));
    // An indented name goes on from the line before. CI runners act on "##[" anywhere in a line.
    let line = |line: &str| {
        let safe = printable(line).replace("##[", "## [");
        if line.starts_with("  \"") { format!("{safe}\n") } else { format!("{style}{label}{style:#}: {safe}\n") }
    };
    // There is nowhere left to report that standard error cannot be written.
    let _ = write(anstream::AutoStream::auto(io::stderr().lock()), &text.lines().map(line).collect::<String>());
}

pub fn note(text: &str) {
    report("note", AnsiColor::Blue, text);
}

pub fn warn(text: &str) {
    report("warning", AnsiColor::Yellow, text);
}

pub fn error(text: &str) {
    report("error", AnsiColor::Red, text);
}

pub fn clear_screen() {
    if io::stdout().is_terminal() {
        let _ = print_in_colour("\x1b[2J\x1b[H");
    }
}

/// Draws itself only on a terminal, and clears itself when dropped.
#[cfg(not(page))]
pub fn progress(students: usize) -> indicatif::ProgressBar {
    let style = indicatif::ProgressStyle::with_template("Grading {bar:40} {pos}/{len} students")
        .unwrap_or_else(|_| indicatif::ProgressStyle::default_bar());
    indicatif::ProgressBar::new(students as u64).with_style(style).with_finish(indicatif::ProgressFinish::AndClear)
}
