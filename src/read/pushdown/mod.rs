//! Pushdown automata, each by its own tool's conventions.
