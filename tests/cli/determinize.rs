//! `kind: determinize`, and the command of that name.
