//! A Mealy or Moore machine in each format that nerode writes.
