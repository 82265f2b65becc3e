//! Bounds on what one file may cost. Each is far above real homework; docs/limits.md lists them.

use crate::wording;

#[derive(Debug, thiserror::Error)]
pub enum BadLimit {
    #[error("{}", wording::unknown("limit", .0, Limits::NAMES))]
    Unknown(String),
    #[error("the limit {name} takes a whole number from 1 to {most}")]
    OutOfRange { name: String, most: usize },
}

macro_rules! limits {
    ($($(#[$doc:meta])* $name:ident: $answers:expr, $own_files:expr, $most:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Limits {
            $($(#[$doc])* pub $name: usize,)*
        }

        impl Limits {
            /// For what students hand in.
            pub const ANSWERS: Self = Self { $($name: $answers,)* };
            /// For commands that work on files the user names, one at a time.
            pub const OWN_FILES: Self = Self { $($name: $own_files,)* };
            pub const NAMES: &[&str] = &[$(stringify!($name),)*];

            pub fn set(&mut self, name: &str, value: &str) -> Result<(), BadLimit> {
                let (limit, most): (&mut usize, usize) = match name {
                    $(stringify!($name) => (&mut self.$name, $most),)*
                    _ => return Err(BadLimit::Unknown(name.into())),
                };
                let number = value.replace('_', "").parse().ok().filter(|number| (1..=most).contains(number));
                *limit = number.ok_or_else(|| BadLimit::OutOfRange { name: name.into(), most })?;
                Ok(())
            }

            #[cfg(test)]
            fn values(&self) -> impl Iterator<Item = (&'static str, usize)> {
                [$((stringify!($name), self.$name),)*].into_iter()
            }
        }
    };
}

const MILLION: usize = 1_000_000;

// The last column keeps ids within 32 bits and recursion within the stack.
limits! {
    file_bytes: 2 * MILLION, 1000 * MILLION, 1000 * MILLION;
    /// Of brackets, tags and folders.
    nesting: 100, 100, 500;
    /// Values copied by YAML aliases.
    aliases: 100_000, 100_000, 100 * MILLION;
    states: 10_000, 20 * MILLION, 100 * MILLION;
    alphabet: 1000, 10_000, MILLION;
    expression_length: 20_000, MILLION, 100 * MILLION;
    /// The numbers in `{n,m}`.
    repeat: 1000, 100_000, 100 * MILLION;
    /// States made by determinization. Tables may have ten times as many cells.
    dfa_states: 50_000, 2 * MILLION, 100 * MILLION;
    repair_work: 20 * MILLION, 20 * MILLION, usize::MAX / 2;
    /// A grammar's rules, or the moves of a machine with a stack or a tape.
    rules: 5000, MILLION, 100 * MILLION;
    /// Steps in comparing the words of one grammar or pushdown automaton.
    grammar_work: 200 * MILLION, 2000 * MILLION, usize::MAX / 2;
    /// Of one run of a Turing machine.
    steps: 100_000, 100 * MILLION, usize::MAX / 2;
    /// Of all runs of one Turing machine.
    total_steps: 20 * MILLION, 1000 * MILLION, usize::MAX / 2;
    /// Of a student's own zip, packed or unpacked.
    archive_bytes: 100 * MILLION, 100 * MILLION, 4000 * MILLION;
    /// Zips within zips.
    archive_depth: 3, 3, 20;
    /// Files and folders in one student's submission.
    files: 5000, 5000, 100 * MILLION;
}

/// The sentence for something that is past a limit.
pub fn exceeded(what: &str, name: &str, limit: usize) -> String {
    format!("{what} (the limit \"{name}\" is {limit}); staff can raise it with --limit {name}=N")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_gives_every_limit_as_it_is() {
        let manual = include_str!("../docs/limits.md").replace(',', "");
        for ((name, answers), (_, own_files)) in Limits::ANSWERS.values().zip(Limits::OWN_FILES.values()) {
            let row = manual.lines().find(|line| line.starts_with(&format!("| `{name}` |"))).unwrap_or(name);
            assert!(row.contains(&format!("| {answers} | {own_files} |")), "{row}");
        }
    }
}
