//! Why a roster cannot be used.

use crate::read::syntax::sheet::BadSheet;

#[derive(Debug, thiserror::Error)]
pub enum BadRoster {
    #[error("{file}: {cause}")]
    NotASheet { file: String, cause: BadSheet },
    #[error("{file}: no header row was found; a roster needs a column called name, id, username or email")]
    NoHeader { file: String },
    #[error("{file}:{line}: this row has no name and no id; fill them in or delete the row")]
    NamelessRow { file: String, line: u32 },
    #[error("{file}:{line}: this row has more cells than the header; put a name that holds a comma in quotes")]
    LongRow { file: String, line: u32 },
    #[error("{file}: the roster lists no one")]
    Empty { file: String },
}
