//! A pushdown automaton in each format that nerode writes.
