//! A subset construction as a student wrote it.
