//! One binary for every target in src/fuzz.rs; the variable TARGET picks one. docs/code.md has the command.
#![no_main]

use std::sync::LazyLock;

static TARGET: LazyLock<String> = LazyLock::new(|| {
    let target = std::env::var("TARGET").ok().filter(|target| nerode::fuzz::TARGETS.contains(&target.as_str()));
    target.unwrap_or_else(|| panic!("set TARGET to one of {:?}", nerode::fuzz::TARGETS))
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nerode::fuzz::run(&TARGET, bytes));
