//! The CYK table of a word.
