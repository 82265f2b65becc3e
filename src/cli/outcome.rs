//! How a command ends.

/// What a command that did its job found.
pub enum Outcome {
    Done,
    FoundWrong,
}

/// Why a command could not do its job, a cause to a line.
pub type Failure = Box<dyn std::error::Error + Send + Sync>;

pub type Finish = Result<Outcome, Failure>;
