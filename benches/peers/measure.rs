//! Times whole processes.

use std::fs::File;
use std::process::{Command, Stdio};
use std::time::Instant;

const ROUNDS: usize = 5;

/// GNU time, which reports peak memory.
const TIME: &str = "/usr/bin/time";

/// A command whose output goes to `NAME.out`. The folder `NAME.d` is removed before each run.
pub struct Job {
    pub name: String,
    command: Vec<String>,
}

pub struct Cost {
    pub seconds: f64,
    pub megabytes: Option<f64>,
}

pub fn is_installed(command: &[&str]) -> bool {
    Command::new(command[0])
        .args(&command[1..])
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()
        .is_ok_and(|status| status.success())
}

impl Job {
    pub fn new(name: &str, command: &[&str]) -> Self {
        let measured: &[&str] =
            if is_installed(&[TIME, "-f", "%M", "true"]) { &[TIME, "-f", "%M", "-o", "memory"] } else { &[] };
        Self { name: name.into(), command: measured.iter().chain(command).map(|part| part.to_string()).collect() }
    }

    pub fn run(&self) -> Cost {
        let _ = std::fs::remove_dir_all(format!("{}.d", self.name));
        let mut command = Command::new(&self.command[0]);
        command
            .args(&self.command[1..])
            .stdout(File::create(format!("{}.out", self.name)).unwrap())
            .stderr(Stdio::null());
        let start = Instant::now();
        assert!(command.status().unwrap().success(), "{} failed", self.name);
        let seconds = start.elapsed().as_secs_f64();
        Cost {
            seconds,
            megabytes: std::fs::read_to_string("memory")
                .ok()
                .and_then(|kib| Some(kib.trim().parse::<f64>().ok()? * 1024.0 / 1e6)),
        }
    }

    pub fn output(&self) -> String {
        std::fs::read_to_string(format!("{}.out", self.name)).unwrap()
    }
}

/// Each job's median run. The jobs take turns, so that a slow spell of the machine falls on all of them,
/// and the first round only warms the cache.
pub fn race(jobs: &[Job]) -> Vec<Cost> {
    let mut runs: Vec<Vec<Cost>> = jobs.iter().map(|_| Vec::new()).collect();
    (0..=ROUNDS).for_each(|_| jobs.iter().zip(&mut runs).for_each(|(job, runs)| runs.push(job.run())));
    let median = |(job, mut runs): (&Job, Vec<Cost>)| {
        runs.remove(0);
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let spread = format!("({:.3} to {:.3})", runs[0].seconds, runs[ROUNDS - 1].seconds);
        let cost = runs.swap_remove(ROUNDS / 2);
        println!(
            "  {:<14}{:>8.3} s {spread} {}",
            job.name,
            cost.seconds,
            cost.megabytes.map(|megabytes| format!("{megabytes:.0} MB")).unwrap_or_default()
        );
        cost
    };
    jobs.iter().zip(runs).map(median).collect()
}
