//! `kind: derivation`, `ambiguity` and `cyk`.
