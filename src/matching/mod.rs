//! Which problem a file answers, going by its name. Nothing here looks at a file.
//!
//! `tokens` cuts a name into words and numbers, `name` takes off its endings and copy mark, and `id` finds one id
//! in what is left. `matcher` asks that of every problem, and `assign` settles all of one student's files.
//!
//! docs/grading.md has a table of examples; keep the two in step. Case, accents, leading zeros and the separators
//! between tokens do not count.
//!
//! ```text
//! path   = { folder "/" } stem { "." ending }
//! stem   = ( plain | near | part ) [ copy ]
//! copy   = "(" count ")" | "-" count | " " count | "-" UUID
//!
//! plain  = … id …                        Name_L01_Q01_a for q1a       taken
//! near   = [ … word ] rest …             problem1a and 1a for q1a     flagged, if nothing else fits
//! part   = … id "a" …                    q5a for q5                   the same, if no file is another part
//!
//! id     = the id's tokens, with its letters cut in any way: EvenZeros, even_zeros, evenzeros
//! rest   = the id after its first token, if that is a word and a number follows
//! word   = "q" | "p" | "question" | "problem" | "ex" | …
//! letter = "a" … "z" | "ii" | "iii" | "iv" | "vi"
//! count  = one or two digits
//! ```
//!
//! Tokens count whole, so `q10a` does not hold `q1a`. In `plain` and `near`, an id does not count where it
//!
//! - goes on with a count or a letter: `q1_2` and `q1b` for `q1`, but not `q1_v2` or `q1_L01`;
//! - is the number of something else: `hw1` for `1`;
//! - lies inside another problem's id: `q1-1` for `q1`, if the rubric has both.
//!
//! A stem that holds no id and is not named like a problem is tried after its folder's name, as in `q1/a.jff`.
//! Then each folder is tried alone, the nearest first, as in `q1a/mine.jff`.

mod assign;
#[cfg(any(page, test))]
pub mod hand_in;
mod id;
mod matcher;
mod name;
mod tokens;

pub use assign::{Match, Matches};
pub use matcher::Matcher;
pub use name::stem;
pub use tokens::spelling;

#[cfg(test)]
mod tests;
