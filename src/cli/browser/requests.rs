//! What the page asks for. A request or a reply is a line of JSON, followed by the bytes of its files.

use std::cell::RefCell;
use std::rc::Rc;

use clap::Parser;
use serde::Deserialize;
use serde_json::{Value, json};

use super::checking::{self, Files};
use crate::cli::args::Tool;
use crate::cli::outcome::Failure;
use crate::cli::{files, memory, tools};
use crate::limits::Limits;
use crate::rubric::Rubric;

thread_local! {
    static RUBRIC: RefCell<Option<Rc<Rubric>>> = RefCell::default();
}

#[derive(Deserialize)]
struct Request {
    /// The path and the length of each.
    files: Vec<(String, usize)>,
    job: Job,
}

#[derive(Deserialize)]
#[serde(tag = "name", rename_all = "lowercase")]
enum Job {
    /// Loads the file as the rubric for the jobs that follow.
    Rubric,
    /// As `nerode check` on a folder, or with a problem as `--problem`.
    Check {
        problem: Option<usize>,
    },
    /// The last files are the answers to these problems, in place of any among the others.
    Pack {
        own: Vec<usize>,
    },
    Command {
        args: Vec<String>,
    },
}

#[derive(Parser)]
#[command(no_binary_name = true)]
struct CommandLine {
    #[command(subcommand)]
    tool: Tool,
}

pub fn answer(request: &[u8]) -> Vec<u8> {
    let (reply, bytes) = work(request).unwrap_or_else(|cause| (json!({ "error": cause.to_string() }), Vec::new()));
    [reply.to_string().as_bytes(), b"\n", &bytes].concat()
}

fn work(request: &[u8]) -> Result<(Value, Vec<u8>), Failure> {
    let (line, mut rest) = request.split_at(memchr::memchr(b'\n', request).ok_or("the request has no end")? + 1);
    let Request { files, job } = serde_json::from_slice(line)?;
    let cut = |(path, length): (String, usize)| Some((path, rest.split_off(..length)?.to_vec()));
    let files: Files = files.into_iter().map(cut).collect::<Option<_>>().ok_or("the request is cut short")?;
    let rubric = || RUBRIC.with_borrow(Clone::clone).ok_or("no rubric is loaded");
    let reply = match job {
        Job::Rubric => load(files)?,
        Job::Check { problem } => checking::check(&*rubric()?, files, problem)?,
        Job::Pack { own } => return checking::pack(&*rubric()?, files, &own),
        Job::Command { args } => command(files, args)?,
    };
    Ok((reply, Vec::new()))
}

fn load(given: Files) -> Result<Value, Failure> {
    let path = given.first().ok_or("no rubric was given")?.0.clone();
    let rubric = memory::with_files(given, || files::rubric(path.as_ref(), &[])).0?;
    let described = checking::describe(&rubric);
    RUBRIC.set(Some(Rc::new(rubric)));
    Ok(described)
}

fn command(given: Files, args: Vec<String>) -> Result<Value, Failure> {
    let CommandLine { tool } = CommandLine::try_parse_from(args)?;
    // The limits on answers keep a worker within a browser's memory.
    let limits = [("dfa_states".into(), Limits::ANSWERS.dfa_states.to_string())];
    let (finish, printed) = memory::with_files(given, || tools::run(&tool, &limits));
    finish?;
    Ok(json!({ "output": printed.output, "remarks": printed.remarks }))
}
