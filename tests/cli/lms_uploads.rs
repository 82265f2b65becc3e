//! Each upload, held to the rules of its importer that docs/lms.md lists. No live service is involved.

mod moodle;

use crate::support::*;

const ROSTER: &[&str] = &["--roster", "export.csv"];

fn rows(text: &str, separator: u8) -> Vec<Vec<String>> {
    // Not flexible: every importer wants rows of one length.
    let reader = csv::ReaderBuilder::new().has_headers(false).delimiter(separator).from_reader(text.as_bytes());
    reader.into_records().map(|row| row.unwrap().iter().map(str::to_owned).collect()).collect()
}

const CANVAS: &str = "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (4),Work (5),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,20.00,(read only)
\"Sample, Ada\",11,0071,ada,A,4.50,,90
\"Sample, Ben\",12,0072,ben,A,EX,,
\"Sample, Cleo\",13,0073,cleo,A,,,
\"Sample, Dev\",14,0074,dev,A,,EX,
\"Sample, Eli\",15,0075,eli,A,,12.00,
";

fn canvas_class() -> Scratch {
    Scratch::with_class(&[("sampleada_11_901_q1.txt", RIGHT), ("sampleben_12_902_q1.txt", WRONG)])
}

#[test]
fn canvas_gets_only_the_cells_that_are_to_change() {
    let scratch = canvas_class();
    scratch.write("export.csv", format!("\u{feff}{CANVAS}"));
    has(scratch.grade(ROSTER).exits(0).err, "\"Work (5)\"");
    assert_eq!(
        scratch.read("results/canvas-upload.csv"),
        "Student,ID,SIS User ID,SIS Login ID,Section,Work (5)\r\n\"Sample, Ada\",11,0071,ada,A,10\r\n\
         \"Sample, Ben\",12,0072,ben,A,6.62\r\n\"Sample, Cleo\",13,0073,cleo,A,0\r\n",
        "no byte-order mark, no other assignment, no points possible, and no row for Dev or Eli"
    );

    let german = CANVAS.replace(',', ";").replace("Sample;", "Sample,").replace('.', ",").replace("20,00", "10,00");
    scratch.write("export.csv", &german);
    has(scratch.grade(ROSTER).exits(0).err, "the column is out of 10");
    scratch.grade(&[ROSTER, &["--scale"]].concat()).exits(0);
    has(scratch.read("results/canvas-upload.csv"), "ada;A;5\r\nSample, Ben;12;0072;ben;A;3,31\r\n");
}

#[test]
fn a_rearranged_canvas_export_gives_the_opening_that_canvas_expects() {
    let scratch = canvas_class();
    scratch.write(
        "export.csv",
        "Work (5),Notes,SIS Login ID,ID,Student\n20,,,,Points Possible\n,shy,ada,11.0,Ada Sample\n,,ben,12.0,Ben Sample\n",
    );
    scratch.grade(ROSTER).exits(0);
    assert_eq!(
        scratch.read("results/canvas-upload.csv"),
        "Student,ID,SIS Login ID,Section,Work (5)\r\nAda Sample,11,ada,,10\r\nBen Sample,12,ben,,6.62\r\n"
    );
}

#[test]
fn an_unclear_column_is_asked_for() {
    let scratch = canvas_class();
    scratch.write("export.csv", CANVAS.replace("Work", "Sheet"));
    has(scratch.grade(ROSTER).exits(2).err, "--column NAME:\n  \"Quiz (4)\"\n  \"Sheet (5)\"");
    assert!(!scratch.path("results").exists());
    scratch.grade(&[ROSTER, &["--column", "sheet"]].concat()).exits(0);
    has(scratch.read("results/canvas-upload.csv"), "ada,A,10\r\n");
}

#[test]
fn no_one_gets_a_zero_while_a_submission_may_be_theirs() {
    for (file, grades) in [("team_7_111_9001_q1.txt", &["10"][..]), ("stranger_99_9001_q1.txt", &[])] {
        let scratch = Scratch::with_class(&[(file, RIGHT)]);
        let export = CANVAS.replace(",11,", ",111,");
        scratch.write("export.csv", &export);
        has(scratch.grade(ROSTER).exits(0).err, "changes nothing for");
        assert_eq!(scratch.column("canvas-upload.csv", "Work (5)"), grades);
    }
}

#[test]
fn moodle_gets_grades_comments_and_a_feedback_zip() {
    let scratch = Scratch::with_class(&[
        (
            "Ada Sample_31_assignsubmission_file/q1.yaml",
            "start: '<b>\\'\naccept: []\ntransitions: {'<b>\\': {0: '<b>\\'}}",
        ),
        // This group's number is also Dev's.
        ("Team 7_34_assignsubmission_file/q1.txt", RIGHT),
    ]);
    let english = "Identifier,Full name,Group,Status,Grade,Maximum Grade,Last modified (submission),Last modified \
     (grade),Feedback comments";
    let german = "ID,Vollständiger Name,Gruppe,Status,Bewertung,Bestwertung,Zuletzt geändert (Abgabe),Zuletzt \
     geändert (Bewertung),Feedback als Kommentar";
    for (header, prefix) in [(english, "Participant "), (german, "Teilnehmer/in")] {
        let people = [(31, "Ada", ""), (32, "Ben", "Team 7"), (33, "Cleo", "Team 7"), (34, "Dev", "")];
        let export = format!("{header}\n")
            + &people.map(|(id, name, group)| format!("{prefix}{id},{name} Sample,{group},,,20.00,-,-,Old\n")).concat();
        scratch.write("export.csv", &export);
        scratch.grade(ROSTER).exits(0);
        let upload = scratch.read("results/moodle-upload.csv");
        let (before, after) = (rows(&export, b','), rows(&upload, b','));
        assert_eq!(after[0], before[0]);
        assert!(
            before
                .iter()
                .zip(&after)
                .all(|(old, new)| old[..4] == new[..4] && old[5..8] == new[5..8] && !new[8].is_empty())
        );
        assert_eq!(after[1..].iter().map(|row| row[4].as_str()).collect::<Vec<_>>(), ["0", "10", "10", "0"]);
        has(&after[1][8], "&lt;b&gt;&#92;");
        assert!(after[1][8].contains("<br>") && !after[1][8].contains(['\n', '\\']));
        let entries: Vec<_> =
            unzipped(scratch.path("results/moodle-feedback.zip")).into_iter().map(|(name, _)| name).collect();
        assert_eq!(entries, ["Team 7_34_assignsubmission_file_/feedback.html"], "31 could be a group's number");
        scratch.write("export.csv", export.replace("20.00", "15.00"));
        has(scratch.grade(ROSTER).exits(2).err, "Moodle takes at most 15");
    }
}

#[test]
fn blackboard_gets_one_column_in_the_form_of_its_download() {
    let scratch = Scratch::with_class(&[
        ("Work_a_da_attempt_2026-10-05-21-14-09_q1.txt", RIGHT),
        ("Work_ben_attempt_2026-10-05-21-14-09_q1.txt", WRONG),
    ]);
    let export = "\"Last Name\",\"First Name\",\"Username\",\"Student ID\",\"Availability\",\"Quiz [Total Pts: 5 Score] |70\",\"Work [Total Pts: 20 Score] |71\"\r
\"Sample\",\"Zoë\",\"a_da\",\"0071\",\"Yes\",\"4.00\",\"Needs Grading\"\r\n\"Sample\",\"Ben\",\"ben\",\"0072\",\"Yes\",\"\",\"\"\r\n";
    scratch.write("export.csv", export);
    scratch.grade(ROSTER).exits(0);
    let upload = scratch.read("results/blackboard-upload.csv");
    assert_eq!(
        upload,
        "\"Last Name\",\"First Name\",\"Username\",\"Student ID\",\"Availability\",\"Work [Total Pts: 20 Score] |71\"\r\n\
         \"Sample\",\"Zoë\",\"a_da\",\"0071\",\"Yes\",\"10\"\r\n\"Sample\",\"Ben\",\"ben\",\"0072\",\"Yes\",\"6.62\"\r\n",
        "every field is quoted, and the quiz is left out"
    );
    let utf16 = |text: &str| {
        format!("\u{feff}{}", text.replace(',', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()
    };
    scratch.write("export.xls", utf16(export));
    scratch.grade(&["--roster", "export.xls"]).exits(0);
    assert_eq!(std::fs::read(scratch.path("results/blackboard-upload.xls")).unwrap(), utf16(&upload));
}

#[test]
fn brightspace_gets_ids_grades_and_the_end_of_line() {
    let scratch = Scratch::with_class(&[("72-9 - Ada Sample - Oct 5, 2026 914 PM - q1.txt", RIGHT)]);
    let header = "Quiz Points Grade,Work Points Grade <Numeric MaxPoints:20 Weight:10>,End-of-Line Indicator";
    scratch.write(
        "export.csv",
        format!(
            "OrgDefinedId,Username,Last Name,First Name,Email,{header}\n\
     #0071,#ada,Sample,Ada,a@example.edu,4,,#\n72,ben,Sample,Ben,b@example.edu,,,#\n73,cleo,Sample,Cleo,c@example.edu,,12,#\n"
        ),
    );
    scratch.grade(ROSTER).exits(0);
    assert_eq!(
        scratch.read("results/brightspace-upload.csv"),
        format!("OrgDefinedId,Username,{}\r\n#0071,#ada,10,#\r\n#72,#ben,0,#\r\n", header.split_once(',').unwrap().1)
    );
}

#[test]
fn a_translated_blackboard_export_is_read_by_its_order() {
    for (header, work) in [
        ("Apellidos,Nombre,Nombre de usuario,ID de estudiante", "Work [Puntos totales: 20 Puntuación] |71"),
        ("Vorname,Nachname,Benutzername,Teilnehmer-ID", "Work [Gesamtpunktzahl: 20 Ergebnis] |71"),
        ("姓氏,名字,用户名,学生 ID", "Work ［总分：20 分数］ |71"),
    ] {
        let scratch = Scratch::with_class(&[
            ("Work_ada_intento_2026-10-05-21-14-09_q1.txt", RIGHT),
            ("Work_ben_intento_2026-10-05-21-14-09_q1.txt", RIGHT),
        ]);
        let rows = "Sample,Ada,ada,71,3,Ωω\nSample,Ben,ben,72,,Exento\nSample,Cleo,cleo,73,,Ωω\n";
        scratch.write("export.csv", format!("{header},Quiz [5] |70,{work}\n{rows}"));
        has(
            scratch.grade(&[ROSTER, &["--scale"]].concat()).exits(0).err,
            "says \"Ωω\"; check that this excuses no one",
        );
        let upload = scratch.read("results/blackboard-upload.csv").replace('"', "");
        assert_eq!(upload, format!("{header},{work}\r\nSample,Ada,ada,71,10\r\n"));
        assert_eq!(scratch.column("gradebook.csv", "student_id"), ["73", "71", "72"]);
    }
}
