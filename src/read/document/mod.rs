//! A homework as one LaTeX, Markdown or text document, cut into sections and blocks for the other readers.

mod expand;
mod label;
mod lines;
mod markdown;
mod outline;
mod pieces;
mod places;
mod scanned;
mod tex;

pub use outline::Section;
pub use pieces::{Piece, Promise};
pub use places::{Address, owners};
pub use scanned::Document;

/// Whether a file of this name may be a document.
pub fn is_named_like_one(name: &str) -> bool {
    let ending =
        name.rsplit('/').next().and_then(|name| name.rsplit_once('.')).map(|(_, ending)| ending.to_lowercase());
    ending.is_none_or(|ending| ["md", "markdown", "qmd", "rmd", "tex", "ltx", "txt", "text"].contains(&&*ending))
}
