//! The command line. The comments here are its help text.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};

use super::outcome::Failure;
use crate::find::Layout;
use crate::limits::Limits;
use crate::read::{Model, Plus};
use crate::write::{check, machine, steps};

/// Grades automata homework: exact verdicts, counterexamples, repairs and gradebooks
#[derive(Parser)]
#[command(
    name = "nerode",
    version,
    after_help = "Exit codes: 0 done, 1 check or compare found a wrong answer, 2 the command could not do its job."
)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
    /// Change a limit on input, such as states=50000
    #[arg(long = "limit", global = true, value_name = "NAME=N", value_parser = limit, display_order = 100)]
    pub limits: Vec<(String, String)>,
}

fn limit(text: &str) -> Result<(String, String), Failure> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=N")?;
    let mut limits = Limits::ANSWERS;
    limits.set(name, value)?;
    Ok((name.into(), value.into()))
}

#[derive(Subcommand)]
pub enum Command {
    /// Grade a class, and write the gradebook and feedback
    Grade(Grade),
    /// Check one student's files, or with none, the rubric itself
    Check(Check),
    #[command(flatten)]
    Tool(Tool),
    /// Write a working rubric and sample folder to start from
    Init(Init),
    /// Write a rubric that students can check against without seeing the answers
    Seal(Seal),
    /// Write one HTML file in which students check their answers, with the rubric sealed
    Page(Page),
    /// Build an autograder zip for Gradescope
    Gradescope(Gradescope),
    /// Say whether an output folder holds one whole run, unchanged (exit 1 if not)
    Verify { folder: PathBuf },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

// The commands that need no rubric.
#[derive(Subcommand)]
pub enum Tool {
    /// Say whether two machines, grammars or expressions have the same language
    Compare(Compare),
    /// Print the minimal DFA, and if asked the steps that lead to it
    Minimize(Minimize),
    /// Print the DFA of the subset construction, and if asked its steps
    Determinize(Determinize),
    /// Say whether each word is accepted
    Run(Run),
    /// Print a machine or a grammar in another format
    Convert(Convert),
}

#[derive(clap::Args)]
pub struct Grade {
    pub rubric: PathBuf,
    /// A folder or zip, as it was downloaded
    pub submissions: PathBuf,
    /// Where the outputs go
    #[arg(long, value_name = "DIR", default_value = "results")]
    pub out: PathBuf,
    /// How many threads to use [default: one per core]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Leave out index.html, feedback/ and handed-in/
    #[arg(long)]
    pub no_reports: bool,
    /// The LMS's gradebook export, or a CSV of names or ids
    #[arg(long, value_name = "FILE")]
    pub roster: Option<PathBuf>,
    /// Your own scores, comments and late waivers, as CSV
    #[arg(long, value_name = "FILE")]
    pub overrides: Option<PathBuf>,
    /// Take the submissions to be in this layout, and do not detect it
    #[arg(long)]
    pub layout: Option<Layout>,
    /// The column of the LMS's export that gets the grades
    #[arg(long, value_name = "NAME", requires = "roster")]
    pub column: Option<String>,
    /// Convert totals to that column's maximum
    #[arg(long, requires = "roster")]
    pub scale: bool,
    /// Also write shared-origin.html, with evidence that files came from one source
    #[arg(long)]
    pub shared_origin: bool,
}

#[derive(clap::Args)]
pub struct Check {
    /// A rubric, open or sealed
    pub rubric: PathBuf,
    /// Files, folders or zips of one student
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Check only this problem; files named here answer it whatever they are called
    #[arg(long, value_name = "ID", requires = "paths")]
    pub problem: Option<String>,
    #[arg(long, default_value = "text")]
    pub format: check::Format,
    /// Check again whenever a file is saved
    #[arg(long, requires = "paths")]
    pub watch: bool,
}

#[derive(clap::Args)]
pub struct Reading {
    /// What + means in expressions outside JFLAP files
    #[arg(long, value_name = "MEANING", default_value = "union")]
    pub regex_plus: Plus,
    /// Read this answer of a document, as numbered by convert --list; for compare, of the submission
    #[arg(long, value_name = "N")]
    pub part: Option<usize>,
    /// What the file holds, where its content leaves that open
    #[arg(long, value_name = "KIND")]
    pub kind: Option<Kind>,
    /// How a machine accepts if its file does not say: final-state or empty-stack; for a Turing machine
    /// final-state, halt-in-final or halting
    #[arg(long, value_name = "MODE")]
    pub accept_by: Option<String>,
    /// How a typed pushdown automaton's stack starts: a symbol, or empty
    #[arg(long, value_name = "SYMBOL")]
    pub stack_start: Option<String>,
    /// A Turing machine's output: head (from there to the next blank) or tape (all of it)
    #[arg(long, value_name = "PART")]
    pub output: Option<String>,
    /// A typed Turing machine's tape: two-way, left-stays or left-rejects
    #[arg(long, value_name = "ENDS")]
    pub tape: Option<String>,
    /// A typed Turing machine's blank
    #[arg(long, value_name = "SYMBOL")]
    pub blank: Option<String>,
    /// Whether the output of a Moore machine's start state counts [default: as in the tool that saved it]
    #[arg(long, value_name = "BOOL")]
    pub first_output: Option<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    /// A finite automaton or an expression
    Regular,
    Cfg,
    Pda,
    Tm,
    Mealy,
    Moore,
}

impl From<Kind> for Model {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Regular => Self::Automaton,
            Kind::Cfg => Self::Grammar,
            Kind::Pda => Self::Pushdown,
            Kind::Tm => Self::Turing,
            Kind::Mealy => Self::Mealy,
            Kind::Moore => Self::Moore,
        }
    }
}

#[derive(clap::Args)]
pub struct Compare {
    pub submission: PathBuf,
    pub reference: PathBuf,
    #[arg(long)]
    pub json: bool,
    /// For grammars and machines with a stack or tape: compare every word up to this length
    #[arg(long, value_name = "N", value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..=100))]
    pub up_to: Option<usize>,
    /// For Turing machines: compare their outputs, and not their languages
    #[arg(long)]
    pub outputs: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WorkingFormat {
    Working(steps::Style),
    Machine(machine::Format),
}

fn working_format() -> impl clap::builder::TypedValueParser<Value = WorkingFormat> {
    use clap::builder::{PossibleValuesParser, TypedValueParser};
    let names = steps::Style::value_variants()
        .iter()
        .map(ValueEnum::to_possible_value)
        .chain(machine::Format::value_variants().iter().map(ValueEnum::to_possible_value));
    PossibleValuesParser::new(names.flatten()).try_map(|name| {
        steps::Style::from_str(&name, false)
            .map(WorkingFormat::Working)
            .or_else(|_| machine::Format::from_str(&name, false).map(WorkingFormat::Machine))
    })
}

#[derive(clap::Args)]
pub struct Minimize {
    pub file: PathBuf,
    /// Show the working by this method
    #[arg(long, value_name = "METHOD")]
    pub steps: Option<steps::Method>,
    /// Keep unreachable states in the working and the classes
    #[arg(long)]
    pub keep_unreachable: bool,
    /// Leave the dead state out of the result
    #[arg(long)]
    pub trim: bool,
    /// text, markdown and latex give the working; the others the minimal DFA alone
    #[arg(long, value_name = "FORMAT", value_parser = working_format(), conflicts_with = "json")]
    pub to: Option<WorkingFormat>,
    /// Print the classes, and the steps if asked, as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(clap::Args)]
pub struct Determinize {
    pub file: PathBuf,
    /// Show the working: the closures, and how each cell comes about
    #[arg(long)]
    pub steps: bool,
    /// Leave the empty set out of the result
    #[arg(long)]
    pub trim: bool,
    /// text, markdown and latex give the table; the others the DFA as a file
    #[arg(long, value_name = "FORMAT", value_parser = working_format())]
    pub to: Option<WorkingFormat>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(clap::Args)]
pub struct Run {
    pub file: PathBuf,
    /// An empty argument is the empty word; put -- before words that begin with -
    #[arg(value_name = "WORD", required = true, allow_negative_numbers = true)]
    pub words: Vec<String>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Construction {
    Cfg,
    Cnf,
    Pda,
}

#[derive(clap::Args)]
pub struct Convert {
    pub file: PathBuf,
    /// text is another name for table, and gives a grammar's rules or a machine's moves as they are typed
    #[arg(long, value_name = "FORMAT", required_unless_present = "list")]
    pub to: Option<machine::Format>,
    /// First make a grammar, its Chomsky normal form, or a pushdown automaton of it
    #[arg(long, value_name = "WHAT", requires = "to")]
    pub into: Option<Construction>,
    /// List the answers in a document: the number, line, heading and what each is
    #[arg(long, conflicts_with_all = ["to", "part"])]
    pub list: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Ci {
    Github,
    Gitlab,
}

#[derive(clap::Args)]
pub struct Init {
    #[arg(value_name = "DIR")]
    pub folder: PathBuf,
    /// Also write a CI job; in a folder that has a rubric already, only that
    #[arg(long, value_name = "SERVICE", value_delimiter = ',')]
    pub ci: Vec<Ci>,
    /// Also write a document for students to answer in; in a folder that has a rubric already, only that
    #[arg(long, value_name = "MARKUP", value_delimiter = ',')]
    pub template: Vec<crate::write::template::Markup>,
}

#[derive(clap::Args)]
pub struct Seal {
    pub rubric: PathBuf,
    #[arg(long, value_name = "FILE")]
    pub out: PathBuf,
    /// The most labelled words kept for each problem's counterexamples; 0 keeps none
    #[arg(long, value_name = "N", default_value_t = 500, value_parser = clap::value_parser!(u16).range(0..=20_000))]
    pub words: u16,
}

#[derive(clap::Args)]
pub struct Page {
    /// An open rubric is sealed first. With none, the page is a workbench that takes any seal
    pub rubric: Option<PathBuf>,
    #[arg(long, value_name = "FILE", default_value = "check.html")]
    pub out: PathBuf,
    /// For an open rubric, the most labelled words kept for each problem's counterexamples
    #[arg(long, value_name = "N", default_value_t = 500, value_parser = clap::value_parser!(u16).range(0..=20_000))]
    pub words: u16,
    /// The blank page [default: the nerode.html that was installed with this program]
    #[arg(long, value_name = "FILE")]
    pub blank: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct Gradescope {
    pub rubric: PathBuf,
    #[arg(long, value_name = "FILE", default_value = "autograder.zip")]
    pub out: PathBuf,
    /// The nerode binary for Linux to pack [default: this one]
    #[arg(long, value_name = "FILE")]
    pub binary: Option<PathBuf>,
}
