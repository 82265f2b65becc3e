//! A grammar in each format that nerode writes.
