//! The states and arrows of any kind of machine, before its labels have a meaning.
