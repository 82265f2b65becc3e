//! Derivations and CYK tables as a student wrote them.
