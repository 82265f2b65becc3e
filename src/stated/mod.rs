//! A language that is stated by a condition on its words.
