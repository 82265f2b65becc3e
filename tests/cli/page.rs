//! `nerode page`, on a blank page without its core. tests/browser has the real one.

use crate::support::*;

const RUBRIC: &str = "title: A </script> title\nproblems: [{id: q1, points: 1, kind: regex, regex: (ab)*abba}]";

fn with_blank(version: &str) -> Scratch {
    let scratch = Scratch::new();
    let template = std::fs::read_to_string(project("web/page.html")).unwrap();
    scratch.write("blank.html", template.replace("@version", version));
    scratch.write("rubric.yaml", RUBRIC);
    scratch
}

fn baked_seal(scratch: &Scratch) -> String {
    let page = scratch.read("check.html");
    let text = page.split_once(r#"id="rubric">"#).unwrap().1.split_once('<').unwrap().0;
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_page_holds_only_a_seal() {
    let scratch = with_blank(env!("CARGO_PKG_VERSION"));
    scratch.run(&["page", "rubric.yaml", "--blank", "blank.html"]).exits(0);
    lacks(scratch.read("check.html"), "(ab)*");
    scratch.write("rubric.sealed", baked_seal(&scratch));
    scratch.write("q1.txt", "(ab)*ab(ba)");
    scratch.run(&["check", "rubric.sealed", "q1.txt"]).exits(0);
    scratch.run(&["page", "rubric.sealed", "--blank", "blank.html"]).exits(0);
    assert_eq!(baked_seal(&scratch), scratch.read("rubric.sealed"));
}

#[test]
fn no_other_file_is_replaced() {
    let scratch = with_blank(env!("CARGO_PKG_VERSION"));
    for out in ["rubric.yaml", "blank.html"] {
        let before = scratch.read(out);
        has(scratch.run(&["page", "rubric.yaml", "--blank", "blank.html", "--out", out]).exits(2).err, "not replaced");
        assert_eq!(scratch.read(out), before);
    }
}

#[test]
fn a_missing_or_wrong_blank_is_named() {
    let scratch = with_blank("0.0.1");
    has(scratch.run(&["page", "rubric.yaml"]).exits(2).err, "came without the blank page");
    has(scratch.run(&["page", "--blank", "blank.html"]).exits(2).err, "is from nerode 0.0.1");
    has(scratch.run(&["page", "--blank", "rubric.yaml"]).exits(2).err, "is not nerode's blank page");
}
