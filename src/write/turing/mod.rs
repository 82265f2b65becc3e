//! A Turing machine in each format that nerode writes.
