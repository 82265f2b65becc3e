//! Why a line of a working cannot be read.

use crate::wording::quoted;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    /// `advice` suggests a name that is near, or is empty.
    #[error("{} is not a state of the given DFA{advice}", quoted(name))]
    UnknownState { name: String, advice: String },
    #[error("{} is not a symbol of the alphabet", quoted(.0))]
    UnknownSymbol(String),
    #[error("{} is not a pair of states; write a pair as (A,B)", quoted(&.0.join(",")))]
    NotAPair(Vec<String>),
    #[error("a brace is never closed")]
    OpenBrace,
    #[error("the blocks are not understood; write each in braces, as in {{A,B}} {{C}}, and close every brace")]
    UnclearBlocks,
}
