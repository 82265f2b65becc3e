//! Runs nerode beside whichever peers are installed, whole process, and checks that the answers agree.
//!
//! `cargo bench` runs everything; `cargo bench -- class minimize` picks parts. With `KEEP=FOLDER` the inputs and
//! outputs stay in that folder, for a profiler. docs/performance.md lists the parts and says what to install.

mod beyond;
mod measure;
mod mixed;
#[path = "../../src/kinds/regular/tests/slips.rs"]
mod slips;
mod workloads;
mod wrong;

use std::collections::BTreeSet;
use std::path::Path;

use self::measure::{Job, is_installed, race};
use self::workloads::Form;

const NERODE: &str = env!("CARGO_BIN_EXE_nerode");
const PEERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers");
const BRICS: &str = "/usr/share/java/automaton.jar";

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let here = std::env::var_os("KEEP").map_or(folder.path().into(), std::path::PathBuf::from);
    std::fs::create_dir_all(&here).and_then(|()| std::env::set_current_dir(&here)).unwrap();
    let parts: [(&str, fn()); 9] = [
        ("class", class),
        ("wrong", wrong),
        ("minimize", minimize),
        ("scale", scale),
        ("reports", reports),
        ("typed", typed),
        ("mixed", mixed),
        ("grammars", beyond::grammars),
        ("turing", beyond::turing),
    ];
    parts
        .iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name))
        .for_each(|(_, part)| part());
}

fn grade(name: &str, students: usize, rubric: &str, flags: &[&str]) -> Job {
    grade_in(Form::Jflap, name, students, rubric, flags)
}

fn grade_in(form: Form, name: &str, students: usize, rubric: &str, flags: &[&str]) -> Job {
    let class = format!("{form:?}{students}").to_lowercase();
    if !Path::new(&class).exists() {
        workloads::write_class(Path::new(&class), students, form);
    }
    let (rubric, submissions) = (format!("{class}/{rubric}.yaml"), format!("{class}/submissions"));
    Job::new(name, &[&[NERODE, "grade", &rubric, &submissions, "--out", &format!("{name}.d")], flags].concat())
}

fn report(what: &str, ratio: f64, target: &str) {
    println!("  {what}: {ratio:.2}x (target {target})");
}

/// `student,problem,word` for each wrong answer, and `student,problem,=` for each right one.
fn verdicts(job: &Job) -> BTreeSet<String> {
    let Ok(results) = std::fs::read_to_string(format!("{}.d/results.jsonl", job.name)) else {
        return job.output().lines().map(str::to_owned).collect();
    };
    let verdict = |line| {
        let result: serde_json::Value = serde_json::from_str(line).unwrap();
        let word = result["counterexample"]["word"]
            .as_array()
            .map(|word| word.iter().filter_map(|symbol| symbol.as_str()).collect::<String>());
        assert_eq!(result["status"], if word.is_some() { "incorrect" } else { "correct" });
        format!(
            "{},{},{}",
            result["student"].as_str().unwrap(),
            result["problem"].as_str().unwrap(),
            word.unwrap_or("=".into())
        )
    };
    results.lines().map(verdict).collect()
}

fn class() {
    println!("50,000 JFLAP files");
    let mut jobs = vec![
        grade("verdicts", 10_000, "no-partial", &["--no-reports"]),
        grade("repairs", 10_000, "partial", &["--no-reports"]),
        grade("one-thread", 10_000, "no-partial", &["--no-reports", "--jobs", "1"]),
        grade("two-threads", 10_000, "no-partial", &["--no-reports", "--jobs", "2"]),
    ];
    if is_installed(&["javac", "-cp", BRICS, "-d", ".", &format!("{PEERS}/WithBrics.java")]) {
        jobs.push(Job::new("dk.brics", &["java", "-cp", &format!("{BRICS}:."), "WithBrics", "jflap10000"]));
    }
    if is_installed(&["python3", "-c", "import automata.fa.dfa"]) {
        jobs.push(Job::new("automata-lib", &["python3", &format!("{PEERS}/with_automata_lib.py"), "jflap10000"]));
    }
    let costs = race(&jobs);
    let ours = verdicts(&jobs[0]);
    assert_eq!(ours.len(), 50_000);
    jobs.iter().for_each(|job| assert!(verdicts(job) == ours, "{} disagrees", job.name));
    println!("  all agree on every verdict and counterexample");
    if let Some(peer) = costs[4..].iter().map(|cost| cost.seconds).reduce(f64::min) {
        report("verdicts against the faster peer", peer / costs[0].seconds, "12x");
        report("partial credit and repairs against it", peer / costs[1].seconds, "8x");
    }
    report("two threads against one", costs[2].seconds / costs[3].seconds, "1.8x");
}

fn wrong() {
    println!("Wrong answers of homework size, on one thread");
    let as_dfa = |path: &Path| {
        let job = Job::new("as-dfa", &[NERODE, "minimize", &path.to_string_lossy(), "--to", "json"]);
        job.run();
        job.output()
    };
    let jobs = ["dfa", "nfa", "regex"].map(|kind| {
        wrong::write_class(Path::new(kind), kind, as_dfa);
        let [rubric, submissions, out] = ["/rubric.yaml", "/submissions", ".d"].map(|ending| format!("{kind}{ending}"));
        Job::new(kind, &[NERODE, "grade", &rubric, &submissions, "--out", &out, "--no-reports", "--jobs", "1"])
    });
    for (job, cost) in jobs.iter().zip(race(&jobs)) {
        let results = std::fs::read_to_string(format!("{}.d/results.jsonl", job.name)).unwrap();
        let wrong = results.matches(r#""status":"incorrect""#).count();
        println!("  {}: {:.1} ms for each of {wrong} (target 20 ms)", job.name, cost.seconds * 1000.0 / wrong as f64);
    }
}

fn minimize() {
    for (shape, text) in
        [("random", workloads::doubled_random_dfa(1_000_000)), ("fibonacci", workloads::fibonacci_cycle(1_000_000))]
    {
        println!("Minimizing {shape}");
        std::fs::write("big.att", text).unwrap();
        let mut jobs = vec![Job::new("nerode", &[NERODE, "minimize", "big.att", "--to", "att"])];
        if is_installed(&["foma", "-v"]) {
            jobs.push(Job::new(
                "foma",
                &["foma", "-q", "-e", "read att big.att", "-e", "minimize net", "-e", "write att foma.att", "-s"],
            ));
        }
        let costs = race(&jobs);
        if let [ours, foma] = &costs[..] {
            // foma keeps unreachable states, so its result goes through nerode to be numbered alike.
            let renumbered = Job::new("renumbered", &[NERODE, "minimize", "foma.att", "--to", "att"]);
            renumbered.run();
            assert!(renumbered.output() == jobs[0].output(), "foma's DFA has another language");
            report("against foma", foma.seconds / ours.seconds, "5x, in no more memory");
        }
        if is_installed(&["sh", "-c", "command -v fstminimize"]) {
            let openfst = Job::new("OpenFst", &["sh", "-c", "fstcompile big.att | fstminimize | fstprint"]);
            println!("  {:<14}{:>8.3} s (one run)", openfst.name, openfst.run().seconds);
            assert_eq!(
                openfst.output().lines().count(),
                jobs[0].output().lines().count(),
                "OpenFst's DFA has another size"
            );
        }
    }
}

fn scale() {
    println!("10,000 students against 100,000, with partial credit");
    let costs =
        race(&[10_000, 100_000].map(|students| grade(&students.to_string(), students, "partial", &["--no-reports"])));
    report("time", costs[1].seconds / costs[0].seconds, "at most 11x, under 500 MB");
}

fn typed() {
    println!("The same 10,000 DFAs in each form, with partial credit");
    let forms = [Form::Jflap, Form::Tables, Form::Yaml, Form::Markdown, Form::Latex, Form::Unmatched];
    let job = |form| grade_in(form, &format!("{form:?}").to_lowercase(), 2000, "partial", &["--no-reports"]);
    let mut jobs = Vec::from(forms.map(job));
    jobs.push(grade_in(Form::Tables, "one-problem", 2000, "one-problem", &["--no-reports"]));
    race(&jobs);
    let drawn = verdicts(&jobs[0]);
    jobs[..forms.len()].iter().for_each(|job| assert!(verdicts(job) == drawn, "{} disagrees", job.name));
    assert!(verdicts(&jobs[forms.len()]).iter().eq(drawn.iter().filter(|verdict| verdict.contains(",q1,"))));
    println!("  all agree on every verdict and counterexample");
}

fn mixed() {
    println!("A DFA, an expression, a grammar, a PDA and a Turing machine, with reports");
    let [few, many] = [1000, 10_000].map(|students| {
        let class = format!("mixed{students}");
        mixed::write_class(Path::new(&class), students);
        let [rubric, submissions, out] =
            ["/rubric.yaml", "/submissions", ".d"].map(|ending| format!("{class}{ending}"));
        Job::new(&class, &[NERODE, "grade", &rubric, &submissions, "--out", &out])
    });
    let before = race(std::slice::from_ref(&few)).remove(0);
    let results = std::fs::read_to_string("mixed1000.d/results.jsonl").unwrap();
    let right = results.matches(r#""status":"correct""#).count();
    assert!((2300..2700).contains(&right), "{right} of 5,000 answers are right");
    println!("  {right} of 5,000 answers are right (target under 30 s and 500 MB)");
    let large = many.run();
    println!("  {:<14}{:>8.3} s (one run) {:.0} MB", many.name, large.seconds, large.megabytes.unwrap_or(0.0));
    // The long run is made once, so the short ones go on both sides of it, in case the machine's pace drifts.
    let after = race(&[few]).remove(0);
    report("ten times the students", 2.0 * large.seconds / (before.seconds + after.seconds), "at most 11x");
}

fn bytes_in(path: &Path) -> u64 {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| bytes_in(&entry.unwrap().path())).sum(),
        Err(_) => path.metadata().unwrap().len(),
    }
}

fn reports() {
    println!("10,000 students with reports and without");
    let costs =
        race(&[grade("reports", 10_000, "partial", &[]), grade("no-reports", 10_000, "partial", &["--no-reports"])]);
    report("a default run against --no-reports", costs[0].seconds / costs[1].seconds, "at most 5x");
    println!("  {:.1} KB a student in all (target 25)", bytes_in(Path::new("reports.d")) as f64 / 1e7);
    if is_installed(&["chromium", "--version"]) {
        let page = format!("file://{}", std::fs::canonicalize("reports.d/index.html").unwrap().display());
        let quiet = [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        // Chromium will not start as root with its sandbox on.
        let as_root: &[&str] = if is_installed(&["sh", "-c", "test $(id -u) = 0"]) { &["--no-sandbox"] } else { &[] };
        let browser = Job::new(
            "start-and-open",
            &[
                &["chromium"],
                &quiet[..],
                as_root,
                &["--user-data-dir=start-and-open.d", "--screenshot=index.png", &page],
            ]
            .concat(),
        );
        race(&[browser]);
    }
}
