//! The working of a subset construction.
