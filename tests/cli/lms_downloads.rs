//! Layouts, zips, rosters and lateness.

use crate::support::*;

/// The class in `folder` as each LMS would pack it, by the name that nerode gives that layout.
fn repacked(folder: &str) -> Vec<(&'static str, Files)> {
    let mut students: Vec<(String, Files)> = Vec::new();
    for (path, bytes) in files_in(folder) {
        let (student, file) = (path.split('/').next().unwrap(), path.rsplit('/').next().unwrap());
        if students.last().is_none_or(|(last, _)| last != student) {
            students.push((student.into(), Vec::new()));
        }
        students.last_mut().unwrap().1.push((file.into(), bytes));
    }
    let login = |name: &str| name.to_lowercase().replace(' ', "");
    let each = |name: &dyn Fn(usize, &str, &str) -> String| -> Files {
        let files = (100..)
            .zip(&students)
            .flat_map(|(id, (student, files))| files.iter().map(move |(file, bytes)| (id, student, file, bytes)));
        files.map(|(id, student, file, bytes)| (name(id, student, file), bytes.clone())).collect()
    };
    let with = |files: Files, more: &dyn Fn(usize, &str) -> (String, String)| -> Files {
        files
            .into_iter()
            .chain(
                (100..)
                    .zip(&students)
                    .map(|(id, (student, _))| more(id, student))
                    .map(|(name, text)| (name, text.into_bytes())),
            )
            .collect()
    };
    let metadata: String = (100..)
        .zip(&students)
        .map(|(id, (student, _))| {
            format!("submission_{id}:\n  :submitters:\n  - :name: {student}\n    :sid: '00{id}'\n...\n")
        })
        .collect();
    let gradescope = each(&|id, _, file| format!("assignment_1_export/submission_{id}/{file}"));
    let attempt = |student: &str| format!("Work_1_{}_attempt_2026-10-05-21-14-09", login(student));
    vec![
        ("Canvas", each(&|id, student, file| format!("{}_{id}_7{id}_{file}", login(student)))),
        ("Moodle", each(&|id, student, file| format!("{student}_{id}_assignsubmission_file/{file}"))),
        ("Moodle", each(&|id, student, file| format!("{student}_{id}_assignsubmission_file_{file}"))),
        (
            "Blackboard",
            with(each(&|_, student, file| format!("{}_{file}", attempt(student))), &|_, student| {
                (attempt(student) + ".txt", format!("Name: {student} ({})\n", login(student)))
            }),
        ),
        ("Brightspace", each(&|id, student, file| format!("{id}-55 - {student} - Oct 5, 2026 914 PM - {file}"))),
        ("Brightspace", each(&|id, student, file| format!("{id}-55 - {student} - Oct 5, 2026 914 PM/{file}"))),
        (
            "Gradescope",
            [gradescope, vec![("assignment_1_export/submission_metadata.yml".into(), metadata.into_bytes())]].concat(),
        ),
        (
            "repository",
            with(each(&|_, student, file| format!("work-{}/{file}", login(student))), &|_, student| {
                (format!("work-{}/.git/q1.jff", login(student)), "old".into())
            }),
        ),
        (
            "folder per student",
            with(each(&|_, student, file| format!("all/{student}/{file}")), &|_, student| {
                (format!("__MACOSX/all/{student}/._q1.jff"), "x".into())
            }),
        ),
        (
            "file per student",
            students.iter().map(|(student, files)| (format!("{student}.zip"), zipped(files))).collect(),
        ),
    ]
}

pub fn assert_same_scores_in_every_layout(rubric: &str, folder: &str) {
    let scores = |scratch: &Scratch| {
        scratch
            .results()
            .iter()
            .map(|result| format!("{} {} {}", result["problem"], result["status"], result["score"]))
            .collect::<Vec<_>>()
    };
    let plain = Scratch::new();
    plain.run(&["grade", rubric, folder, "--no-reports"]).exits(0);
    for (layout, files) in repacked(folder) {
        let scratch = Scratch::new();
        files.iter().for_each(|(path, bytes)| scratch.write(&format!("class/{path}"), bytes));
        scratch.write("class.zip", zipped(&files));
        for download in ["class", "class.zip"] {
            has(scratch.run(&["grade", rubric, download, "--no-reports"]).exits(0).err, layout);
            assert_eq!(scores(&scratch), scores(&plain), "{layout} as {download}");
        }
    }
}

#[test]
fn the_sample_scores_the_same_in_every_layout() {
    assert_same_scores_in_every_layout(&project("rubrics/homework1.yaml"), &project("submissions-sample"));
}

#[test]
fn loose_files_are_grouped_by_the_name_in_them() {
    let scratch = Scratch::with_class(&[
        ("ada_q1.txt", RIGHT),
        ("ada_q2.txt", RIGHT),
        ("ada_q9.txt", RIGHT),
        ("Q1 - ben.txt", RIGHT),
        ("README.md", "Hello"),
    ]);
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.totals(), ["ada=20", "ben=10"]);
    let one_student = Scratch::with_class(&[("ada/first/q1.txt", RIGHT), ("ada/second/q2.txt", RIGHT)]);
    one_student.grade(&[]).exits(0);
    assert_eq!(one_student.totals(), ["ada=20"]);
    one_student.run(&["grade", "rubric.yaml", "class/ada/first"]).exits(0);
    assert_eq!(one_student.totals(), ["first=10"]);
}

#[test]
fn a_lone_folder_is_told_from_a_wrapper() {
    for (paths, students) in [
        (&["ada/q1_v1.txt", "ada/q1_v2.txt"][..], "ada"),
        (&["ada/old/q1.txt", "ada/work/q1.txt"], "ada"),
        (&["ada/q1/mine.txt", "ada/q2/mine.txt"], "ada"),
        (&["cs101/ada/q1.txt", "cs101/ben/q1.txt"], "ada ben"),
        (&["Homework 3/ada_q1.txt", "Homework 3/ben_q1.txt"], "ada ben"),
        (&["export/ada/q1.txt"], "ada"),
    ] {
        let scratch = Scratch::with_class(&paths.iter().map(|path| (*path, RIGHT)).collect::<Vec<_>>());
        scratch.grade(&[]).exits(0);
        assert_eq!(scratch.column("gradebook.csv", "student").join(" "), students);
    }
}

#[test]
fn a_messy_download_loses_no_one() {
    let scratch = Scratch::with_class(&[
        ("Ada Sample_1_assignsubmission_file/q1.txt.xml", RIGHT),
        ("Ada Sample_2_assignsubmission_file/q1 (1).txt", WRONG),
        ("Sent by mail/q1.txt", RIGHT),
        ("stray.txt", RIGHT),
    ]);
    scratch.write(
        "class/Ben Sample_3_assignsubmission_file/work.zip",
        zipped(&[("inner.zip", zipped(&[("hw/q2.txt", RIGHT)]))]),
    );
    has(scratch.grade(&[]).exits(0).out, "stray.txt");
    assert_eq!(scratch.totals(), ["Ada Sample (1)=10", "Ada Sample (2)=6.62", "Ben Sample=10", "Sent by mail=10"]);
    assert_eq!(
        scratch.result("Ben Sample", "q2")["file"],
        "Ben Sample_3_assignsubmission_file/work.zip/inner.zip/hw/q2.txt"
    );
    has(scratch.grade(&["--layout", "folders"]).exits(0).err, "a folder per student");
    assert_eq!(scratch.totals()[0], "Ada Sample_1_assignsubmission_file=10");
    has(scratch.grade(&["--layout", "canvas"]).exits(2).err, "follows the layout of a Canvas download");
}

fn replaced(bytes: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for at in 0..bytes.len() {
        if bytes[at..].starts_with(old) {
            bytes[at..at + old.len()].copy_from_slice(new);
        }
    }
    bytes
}

#[test]
fn accents_match_in_any_form_or_zip_encoding() {
    let scratch = Scratch::new();
    let zip = zipped(&[("Zo#/q1.txt", RIGHT), ("Ren%e/q1.txt", RIGHT), ("Jose\u{301}/q1.txt", RIGHT)]);
    scratch.write("class.zip", replaced(&replaced(&zip, b"Zo#", b"Zo\x89"), b"Ren%e", b"Ren\xe9e"));
    scratch.write("roster.csv", b"Name;Student ID\r\nZo\xeb;001\r\nRen\xe9e;002\r\nJos\xe9;003\r\n");
    scratch.run(&["grade", "rubric.yaml", "class.zip", "--roster", "roster.csv"]).exits(0);
    assert_eq!(scratch.totals(), ["José=10", "Renée=10", "Zoë=10"]);
    assert_eq!(scratch.column("gradebook.csv", "student_id"), ["'003", "'002", "'001"]);
}

#[test]
fn a_bad_inner_zip_costs_only_its_student() {
    let scratch = Scratch::with_class(&[
        ("fine/q1.txt", RIGHT),
        ("corrupt/work.zip", "PK\x03\x04 cut short"),
        ("rar/work.rar", "Rar!"),
    ]);
    let plain = zipped(&[("q1.txt", RIGHT)]);
    let mut encrypted = plain.clone();
    let directory = plain.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    (encrypted[6], encrypted[directory + 8]) = (1, 1);
    scratch.write("class/encrypted/work.zip", encrypted);
    scratch.write("class/bomb/work.zip", zipped(&[("q1.txt", vec![b' '; 200_000])]));
    scratch.write("class/deep/work.zip", (0..3).fold(plain, |inner, _| zipped(&[("more.zip", inner)])));
    scratch.write("class/escape/work.zip", zipped(&[("../../fine/q1.txt", WRONG)]));
    scratch.write(
        "class/twice/work.zip",
        replaced(&zipped(&[("q1.txt", RIGHT), ("q9.txt", WRONG)]), b"q9.txt", b"q1.txt"),
    );
    scratch.grade(&["--limit", "archive_bytes=100000"]).exits(0);
    assert_eq!(scratch.result("fine", "q1")["status"], "correct");
    let causes = [
        ("corrupt", "cannot be opened as a zip"),
        ("encrypted", "encrypted"),
        ("bomb", "archive_bytes"),
        ("deep", "archive_depth"),
        ("escape", "points outside"),
        ("twice", "two entries"),
        ("rar", "only zip"),
    ];
    for (student, cause) in causes {
        let result = scratch.result(student, "q1");
        assert_eq!((&result["status"], &result["review"]), (&"invalid".into(), &true.into()), "{student}");
        has(said(&result), cause);
    }
}

#[test]
fn the_latest_attempt_counts_and_the_output_says_so() {
    let scratch = Scratch::with_class(&[
        ("1-9 - Ada - Oct 5, 2026 914 PM - q1.txt", WRONG),
        ("1-9 - Ada - Oct 5, 2026 914 PM - q2.txt", RIGHT),
        ("1-9 - Ada - Oct 5, 2026 1002 PM - q1.txt", RIGHT),
        ("2-9 - Ben - Oct 5, 2026 914 PM - q1.txt", RIGHT),
        ("2-9 - Ben - Oct 5, 2026 915 PM - q2.txt", RIGHT),
    ]);
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.totals(), ["Ada=20", "Ben=20"]);
    has(said(&scratch.result("Ada", "q1")), "the latest counts: 2026-10-05 22:02");
    has(said(&scratch.result("Ada", "q2")), "The latest attempt has no file for this problem");
    assert_eq!(scratch.column("gradebook.csv", "review"), ["yes", ""]);
}

#[test]
fn a_roster_adds_the_absent_and_reports_what_is_unclear() {
    let scratch = Scratch::with_class(&[
        ("Sample, Ada/q1.txt", RIGHT),
        ("Ben Sample/q1.txt", RIGHT),
        ("0042/q1.txt", RIGHT),
        ("Nobody/q1.txt", RIGHT),
        ("Team 7/q1.txt", RIGHT),
    ]);
    let rows = [
        "Ada,Sample,1,",
        "Ben,Sample,2,",
        "Ben,Sample,3,",
        "Cleo,Sample,0042,",
        "Dev,Sample,5,",
        "Eli,Sample,6,Team 7",
        "Fay,Sample,7,Team 7",
    ];
    scratch.write("roster.csv", format!("Class list\n\nFirst name,Last name,ID,Group\n{}\n", rows.join("\n")));
    scratch.grade(&["--roster", "roster.csv"]).exits(0);
    let expected = [
        "'0042=10",
        "Ben Sample (1)=10",
        "Ben Sample (2)=0",
        "Ben Sample (3)=0",
        "Dev Sample=0",
        "Eli Sample=10",
        "Fay Sample=10",
        "Nobody=10",
        "Sample, Ada=10",
    ];
    assert_eq!(scratch.totals(), expected);
    let notes = scratch.column("gradebook.csv", "notes");
    has(&notes[1], "matches several people on the roster: \"Ben Sample\" (line 5) and \"Ben Sample\" (line 6)");
    has(&notes[7], "matches no one on the roster");
    assert_eq!(scratch.column("gradebook.csv", "roster_name")[0], "Cleo Sample");
    assert_eq!(scratch.column("gradebook.csv", "review"), ["", "yes", "yes", "yes", "", "", "", "yes", ""]);
}

#[test]
fn lateness_comes_from_the_download_and_can_be_waived() {
    let files = [
        "ada_attempt_2026-10-05-23-59-40",
        "ben_attempt_2026-10-06-00-01-00",
        "cleo_attempt_2026-10-07-00-01-00",
        "dev_attempt_2026-11-01-00-00-00",
    ];
    let scratch = Scratch::new();
    files.iter().for_each(|name| scratch.write(&format!("class/Work_{name}_q1.txt"), RIGHT));
    let policy = format!("{RUBRIC}late: {{due: 2026-10-05 23:59, per_day: 10%, max: 50%}}\n");
    scratch.write("rubric.yaml", &policy);
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.totals(), ["ada=10", "ben=9", "cleo=8", "dev=5"]);
    scratch.write("mine.csv", "student,late\ncleo,waive\n");
    has(scratch.grade(&["--overrides", "mine.csv"]).exits(0).out, "cleo: total 8 → 10");

    let canvas = Scratch::with_class(&[("ada_LATE_1_11_q1.txt", RIGHT), ("ben_2_12_q1.txt", RIGHT)]);
    canvas.write("rubric.yaml", format!("{RUBRIC}late: {{penalty: 20%}}\n"));
    canvas.grade(&[]).exits(0);
    assert_eq!(canvas.totals(), ["ada=8", "ben=10"]);

    let metadata = "submission_1:\n  :submitters:\n  - :name: Ada\n    :sid: 007\n  - :name: Ben\n  :created_at: \
     2026-10-05 21:30:00.000000000 -07:00\n";
    let gradescope = Scratch::with_class(&[("submission_1/q1.txt", RIGHT), ("submission_metadata.yml", metadata)]);
    gradescope.write("rubric.yaml", &policy);
    has(gradescope.grade(&[]).exits(2).err, "needs its offset");
    gradescope.write("rubric.yaml", policy.replace("23:59", "23:59 -04:00"));
    gradescope.grade(&[]).exits(0);
    assert_eq!(
        (gradescope.totals(), gradescope.column("gradebook.csv", "student_id")),
        (vec!["Ada=9".into(), "Ben=9".into()], vec!["'007".into(), String::new()])
    );

    let plain = Scratch::with_class(&[("ada/q1.txt", RIGHT)]);
    plain.write("rubric.yaml", &policy);
    has(plain.grade(&[]).exits(0).err, "the late policy was not applied");
}

#[test]
fn a_canvas_copy_mark_is_no_problems_id() {
    let scratch = Scratch::with_class(&[
        ("ada_1_11_q1-2.txt", RIGHT),
        ("ada_1_12_q2-1.txt", WRONG),
        ("ben_2_13_q2-0a1b2c3d-1e1f-4a1b-8c2d-0123456789a1.txt", RIGHT),
        ("cleo_3_14_dfa-2.txt", RIGHT),
        ("dev_4_15_sheet3-1.txt", RIGHT),
        ("dev_4_16_sheet3-2.txt", RIGHT),
        ("eli_5_17_hw-1.txt", RIGHT),
    ]);
    scratch.write("rubric.yaml", RUBRIC.replace("id: q", "id: "));
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.column("gradebook.csv", "1"), ["10", "0", "0", "10", "0"]);
    assert_eq!(scratch.column("gradebook.csv", "2"), ["6.62", "10", "0", "10", "0"]);
    assert_eq!(scratch.column("gradebook.csv", "review"), ["", "", "yes", "yes", "yes"]);
    assert_eq!(scratch.result("ada", "1")["file"], "ada_1_11_q1-2.txt");
    has(scratch.read("results/unmatched.csv"), "eli_5_17_hw-1.txt");
}

#[test]
fn a_zips_code_page_is_settled_by_the_roster_or_called_a_guess() {
    let scratch = Scratch::new();
    let zip = zipped(&[("#ukasz Sample/q1.txt", RIGHT), ("Jo%o Sample/q1.txt", RIGHT)]);
    scratch.write("class.zip", replaced(&replaced(&zip, b"#ukasz", b"\x9dukasz"), b"Jo%o", b"Jo\xc6o"));
    scratch.write("roster.csv", "name\nŁukasz Sample\nJoão Sample\n");
    lacks(scratch.run(&["grade", "rubric.yaml", "class.zip", "--roster", "roster.csv"]).exits(0).err, "guess");
    assert_eq!(scratch.totals(), ["João Sample=10", "Łukasz Sample=10"]);
    has(scratch.run(&["grade", "rubric.yaml", "class.zip"]).exits(0).err, "is a guess; a roster would settle");
    assert_eq!(scratch.totals()[0], "João Sample=10");
}

#[test]
fn a_stray_byte_or_a_fence_in_the_roster_costs_no_one_their_name() {
    let scratch = Scratch::with_class(&[("Zoë Sample/q1.txt", RIGHT), ("René Sample/q1.txt", RIGHT)]);
    scratch.write("roster.csv", ["```csv\nname,id\nZoë Sample,1\n".as_bytes(), b"Ren\xe9 Sample,2\n```\n"].concat());
    has(scratch.grade(&["--roster", "roster.csv"]).exits(0).err, "roster.csv:4: the roster is UTF-8 but for");
    assert_eq!(scratch.column("gradebook.csv", "roster_name"), ["René Sample", "Zoë Sample"]);
}
