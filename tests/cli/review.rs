//! The students' own files on the index page. Deciding is tested in a browser, in tests/browser.

use crate::support::*;

const PICTURE: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR";

fn copies(scratch: &Scratch) -> Vec<(String, Vec<u8>)> {
    files_in(scratch.path("results")).into_iter().filter(|(name, _)| name.starts_with("handed-in/")).collect()
}

#[test]
fn only_pictures_and_pdfs_are_copied_whole_and_named_by_their_content() {
    let photograph = [PICTURE, &vec![7; 3_000_000]].concat();
    let scratch = Scratch::with_class(&[
        ("ben/q1.png", "<html><script>alert(1)</script>"),
        ("ben/q2.svg", "<svg onload='alert(2)'/>"),
        ("cy/q1.pdf", "%PDF-1.4"),
        ("di/scan.html", "%PDF-1.4"),
    ]);
    scratch.write("class/ada/work.zip", zipped(&[("q1 <b>.html", &photograph)]));
    scratch.write("class/eve/q1.png", [PICTURE, &vec![7; 25_000_000]].concat());
    has(scratch.grade(&[]).exits(0).out, "feedback/, handed-in/");
    let (page, mut copies) = (scratch.read("results/index.html"), copies(&scratch));
    copies.sort_by_key(|(_, bytes)| bytes.len());
    let [(pdf, _), (picture, bytes)] = &copies[..] else { panic!("{} copies", copies.len()) };
    assert!(pdf.ends_with(".pdf") && picture.ends_with(".png") && *bytes == photograph);
    has(&page, &format!("<img src=\"{picture}\""));
    assert_eq!(page.matches(&format!("href=\"{pdf}\"")).count(), 4, "it may hold either answer of cy's or di's");
    has(&page, "&lt;script&gt;alert(1)");
    has(&page, "&lt;svg onload");
    has(&page, "larger than 25 MB");
    lacks(scratch.read("results/feedback/ada.html"), "localStorage");
    lacks(scratch.read("results/feedback/ada.html"), "img-src");
}

#[test]
fn copies_go_once_they_are_not_needed() {
    let scratch = Scratch::with_class(&[("ada/q1.pdf", "%PDF-1.4"), ("ada/q2.txt", RIGHT)]);
    scratch.write("overrides.csv", "student,problem,score\nada,q1,5\n");
    for flags in [&["--no-reports"][..], &["--overrides", "overrides.csv"]] {
        scratch.grade(&[]).exits(0);
        assert_eq!(copies(&scratch).len(), 1);
        scratch.grade(flags).exits(0);
        assert!(!scratch.path("results/handed-in").exists());
    }
}

#[test]
fn a_long_file_is_shown_from_the_line_in_doubt() {
    let text = format!("{}{RIGHT} * c a\n", "\n".repeat(1000));
    let scratch = Scratch::with_class(&[("ada/q1.txt", &text)]);
    scratch.grade(&[]).exits(0);
    has(scratch.read("results/index.html"), "<li class=\"spoken-of\"> * c a</li>");
    has(scratch.read("results/index.html"), "Only lines 1000 to 1004 are shown.");
}

#[test]
fn the_page_holds_the_first_500_flags_whatever_the_threads() {
    let scratch = Scratch::new();
    (0..510).for_each(|number| scratch.write(&format!("class/s{number:03}/q1.txt"), format!("((( mark{number}.")));
    let [page, again] = ["1", "3"].map(|jobs| {
        scratch.grade(&["--jobs", jobs]).exits(0);
        scratch.read("results/index.html")
    });
    assert!(page == again);
    has(&page, "((( mark499.</ol>");
    lacks(&page, "mark500");
}

#[test]
fn one_members_score_by_hand_is_not_offered_for_the_group() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", WRONG), ("ben/q1.txt", WRONG)]);
    scratch.write("overrides.csv", "student,problem,score\nada,q1,9.9\n");
    scratch.grade(&["--overrides", "overrides.csv"]).exits(0);
    let (mistake, score) = (&scratch.column("mistakes.csv", "mistake")[0], &scratch.column("gradebook.csv", "q1")[1]);
    has(scratch.read("results/index.html"), &format!(",q1,{mistake},{score},"));
}

#[test]
fn where_no_file_was_graded_each_is_shown_as_if_it_were_the_only_one() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", WRONG), ("ada/q1 (1).txt", RIGHT), ("ben/mine.txt", RIGHT)]);
    scratch.grade(&[]).exits(0);
    let page = scratch.read("results/index.html");
    has(&page, "q1 (1).txt alone would earn 10 / 10");
    has(&page, "mine.txt alone would earn 10 / 10");
    has(&page, "q1.txt alone would earn");
    lacks(&page, "q1.txt alone would earn 10");
    assert_eq!(scratch.totals(), ["ada=0", "ben=0"]);
}
