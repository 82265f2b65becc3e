//! Turing machines, each by its own tool's conventions.
