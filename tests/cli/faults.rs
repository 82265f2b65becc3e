//! Killed runs, full disks, runs at once and closed pipes.

use std::process::{Child, Stdio};

use crate::support::*;

/// A class graded under rubric.yaml into `old` and `results`, and under new.yaml into `new`.
fn graded_both_ways() -> Scratch {
    let scratch = Scratch::new();
    (0..150).for_each(|number| {
        scratch.write(&format!("class/s{number}/q1.txt"), if number % 3 == 0 { WRONG } else { RIGHT })
    });
    scratch.write("new.yaml", RUBRIC.replace("10", "4"));
    for (rubric, out) in [("rubric.yaml", "old"), ("new.yaml", "new"), ("rubric.yaml", "results")] {
        scratch.run(&["grade", rubric, "class", "--out", out]).exits(0);
    }
    scratch.write("results/notes.txt", "mine");
    scratch.write("results/feedback/extra.html", "mine");
    scratch
}

/// How many outputs are only as in `old`, and how many only as in `new`. Each must be one or the other.
#[track_caller]
fn old_and_new(scratch: &Scratch) -> (usize, usize) {
    assert_eq!([scratch.read("results/notes.txt"), scratch.read("results/feedback/extra.html")], ["mine"; 2]);
    let mut counts = (0, 0);
    for (name, old) in files_in(scratch.path("old")).into_iter().filter(|(name, _)| !name.starts_with(".nerode")) {
        let [now, new] =
            ["results", "new"].map(|folder| std::fs::read(scratch.path(&format!("{folder}/{name}"))).unwrap());
        assert!(now == old || now == new, "{name} is neither old nor new");
        counts = (counts.0 + usize::from(now != new), counts.1 + usize::from(now != old));
    }
    counts
}

/// Kills a run of new.yaml once `wait` returns, checks what it left, and mends it. True if the set was mixed.
#[track_caller]
fn killed_run_left_a_mix(scratch: &Scratch, wait: impl FnOnce(&mut Child)) -> bool {
    let mut command = scratch.command(NERODE, &["grade", "new.yaml", "class"]);
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    wait(&mut child);
    child.kill().unwrap();
    child.wait().unwrap();
    let (old, new) = old_and_new(scratch);
    let is_mixed = old > 0 && new > 0;
    if is_mixed {
        scratch.run(&["verify", "results"]).exits(1);
        assert!(scratch.path("results/INCOMPLETE-RUN.txt").exists());
    }
    let again = scratch.grade(&[]).exits(0);
    assert!(!is_mixed || again.err.contains("stopped partway"));
    lacks(&again.err, "kept as");
    assert_eq!(old_and_new(scratch).1, 0);
    scratch.run(&["verify", "results"]).exits(0);
    is_mixed
}

#[test]
fn a_killed_run_leaves_whole_files_and_a_mixed_set_is_known() {
    let scratch = graded_both_ways();
    let start = std::time::Instant::now();
    scratch.grade(&[]).exits(0);
    let (whole_run, mut rng) = (start.elapsed(), fastrand::Rng::with_seed(30));
    for _ in 0..7 {
        killed_run_left_a_mix(&scratch, |_| std::thread::sleep(whole_run.mul_f64(rng.f64() * 1.2)));
    }
    // The renames take only a moment, so these kills wait for the first one. A busy machine may let the run finish
    // first, so the tries are counted and not timed. Sleeping gets this thread its turn sooner than spinning would.
    let size = || std::fs::metadata(scratch.path("results/details.csv")).unwrap().len();
    let old_size = size();
    let first_rename = |child: &mut Child| {
        while size() == old_size && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_micros(50));
        }
    };
    assert!((0..300).any(|_| killed_run_left_a_mix(&scratch, first_rename)), "no kill left a mixed folder to check");
}

#[test]
fn an_input_in_a_folder_of_the_outputs_is_not_overwritten() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", RIGHT)]);
    scratch.write("results/feedback/ada.txt", "name\nada\n");
    has(scratch.grade(&["--roster", "results/feedback/ada.txt"]).exits(2).err, "also one of its outputs");
    assert_eq!(scratch.read("results/feedback/ada.txt"), "name\nada\n");
}

/// A limit on file size makes writes fail partway, as a full disk does.
#[cfg(unix)]
#[test]
fn failing_writes_leave_the_old_set() {
    let scratch = graded_both_ways();
    for blocks in [0, 4, 20, 100] {
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec '{NERODE}' grade new.yaml class");
        has(Run::of(&mut scratch.command("sh", &["-c", &script])).exits(2).err, "cannot write results");
        assert_eq!(old_and_new(&scratch).1, 0);
        scratch.run(&["verify", "results"]).exits(0);
    }
}

#[test]
fn two_runs_at_once_take_turns() {
    let scratch = graded_both_ways();
    for _ in 0..3 {
        let children = ["rubric.yaml", "new.yaml"].map(|rubric| {
            scratch
                .command(NERODE, &["grade", rubric, "class"])
                .stdout(Stdio::null())
                .stderr(Stdio::piped())
                .spawn()
                .unwrap()
        });
        for output in children.map(|child| child.wait_with_output().unwrap()) {
            assert!(output.status.success());
            lacks(String::from_utf8_lossy(&output.stderr), "kept as");
        }
        assert!(matches!(old_and_new(&scratch), (0, _) | (_, 0)));
        scratch.run(&["verify", "results"]).exits(0);
    }
}

#[test]
fn stale_outputs_go_unless_someone_edited_them() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", RIGHT), ("ben/q1.txt", RIGHT)]);
    scratch.grade(&[]).exits(0);
    scratch.write("results/feedback/ben.txt", "my own words");
    has(scratch.run(&["verify", "results"]).exits(1).out, "feedback/ben.txt is not as the last run wrote it");
    scratch.grade(&["--no-reports"]).exits(0);
    assert_eq!(files_in(scratch.path("results/feedback")), [("ben.txt".to_owned(), b"my own words".to_vec())]);
    assert!(!scratch.path("results/index.html").exists());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", RIGHT)]);
    for args in [
        &["convert", "class/ada/q1.txt", "--to", "jff"][..],
        &["check", "rubric.yaml", "class/ada/q1.txt", "--watch"],
        &["grade", "rubric.yaml", "class"],
        &["completions", "bash"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::of(scratch.command(NERODE, args).stdout(writer)).exits(0);
        assert!(run.err.lines().all(|line| line.starts_with("note: found")), "{}", run.err);
    }
}
