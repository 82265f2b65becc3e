//! A machine with a stack, a tape or an output in each format. `parts` takes it apart, and `formats` writes the parts.

mod formats;
mod parts;

pub use parts::Parts;
