//! Derivations, step by step.
