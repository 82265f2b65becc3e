//! What the pages hold. How they behave is tested in a browser, in tests/browser.

use crate::support::*;

fn drawn(places: [(u32, u32); 4], names: [&str; 4]) -> String {
    let flags = ["<initial/>", "<final/>", "", ""];
    let states = (0..4).map(|id| {
        format!(
            r#"<state id="{id}" name="{}"><x>{}</x><y>{}</y>{}</state>"#,
            names[id], places[id].0, places[id].1, flags[id]
        )
    });
    let moves = [(0, 0, 2), (0, 1, 1), (1, 0, 2), (1, 1, 1), (2, 0, 3), (2, 1, 1), (3, 0, 3), (3, 1, 1)];
    let moves = moves.map(|(from, read, to)| {
        format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>")
    });
    format!("<structure><type>fa</type>{}{}</structure>", states.collect::<String>(), moves.concat())
}

#[test]
fn a_page_holds_nothing_beyond_its_level_or_about_others() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", WRONG), ("classmate/q1.txt", WRONG)]);
    for (level, shown) in LEVELS {
        scratch.write("rubric.yaml", RUBRIC.replace("points: 10", &format!("points: 10, feedback: {level}")));
        scratch.grade(&[]).exits(0);
        let page = scratch.read("results/feedback/ada.html");
        let body = page.split_once("<main>").unwrap().1.split_once("</main>").unwrap().0;
        assert_eq!(["data-at", "look here", "class=\"added"].map(|part| body.contains(part)), shown, "{level}");
        assert_eq!(scratch.read("results/feedback/ada.txt").contains("\"10\""), shown[0]);
        has(body, "<svg");
        [&page, &scratch.read("results/feedback/ada.txt")].iter().for_each(|text| lacks(text, "classmate"));
        lacks(&page, &scratch.column("mistakes.csv", "mistake")[0]);
    }
}

#[cfg(unix)]
#[test]
fn names_stay_text_and_never_share_a_file() {
    let attack = "<img src=x onerror=alert(1)>";
    let answer = format!(
        "{{\"start\": \"{attack}\", \"accept\": [], \"transitions\": {{\"{attack}\": {{\"<script>\": \"{attack}\"}}}}}}"
    );
    let students = [attack, "Zoë", "zoe", "ZOE!", "zoe-2", "CON", "…"];
    let scratch = Scratch::new();
    students.iter().for_each(|student| scratch.write(&format!("class/{student}/q1 \"{attack}.json"), &answer));
    scratch.grade(&["--shared-origin"]).exits(0);
    let pages: Vec<_> =
        files_in(scratch.path("results")).into_iter().filter(|(name, _)| name.ends_with(".html")).collect();
    let names: Vec<_> =
        pages.iter().filter_map(|(name, _)| name.strip_prefix("feedback/")?.strip_suffix(".html")).collect();
    assert_eq!(names, ["con-2", "img-src-x-onerror-alert-1", "student", "zoe-2-2", "zoe-2", "zoe-3", "zoe"]);
    for page in pages.iter().map(|(_, bytes)| String::from_utf8_lossy(bytes)) {
        assert!(!page.contains("<img") && page.matches("<script>").count() == 1);
    }
}

#[test]
fn a_large_machine_becomes_a_table_and_convert_draws_what_the_page_does() {
    let large: String = (0..40)
        .map(|state| format!("{} s{state} s{} s0\n", if state == 0 { "->" } else { "" }, (state + 1) % 40))
        .collect();
    let scratch = Scratch::with_class(&[("ada/q1.txt", &format!("0 1\n{large}")), ("ben/q1.txt", RIGHT)]);
    scratch.grade(&[]).exits(0);
    has(scratch.read("results/feedback/ada.html"), "<table class=\"transitions\"");
    lacks(scratch.read("results/feedback/ada.html"), "<svg");
    let svg = scratch.run(&["convert", "class/ben/q1.txt", "--to", "svg"]).exits(0).out;
    has(scratch.read("results/feedback/ben.html"), svg[svg.find("<g ").unwrap()..].trim_end());
}

#[test]
fn shared_origin_shows_arbitrary_choices_and_discounts_common_ones() {
    const PLAIN: [&str; 4] = ["q0", "q1", "q2", "q3"];
    let by_hand = |seed: u32| {
        [1, 2, 3, 4]
            .map(|state| (100 * state + seed * seed * state * state % 83, 90 + (seed + 3) * state * state * state % 97))
    };
    let scratch = Scratch::new();
    let hand_in = |student: &str, text: String| scratch.write(&format!("class/{student}/q1.jff"), text);
    (0..8).for_each(|number| hand_in(&format!("starter{number}"), drawn(by_hand(1), ["kettle", "pepper", "q2", "q3"])));
    (0..2).for_each(|number| {
        hand_in(&format!("grid{number}"), drawn([(50, 50), (150, 50), (250, 50), (150, 150)], PLAIN))
    });
    (0..2).for_each(|number| hand_in(&format!("placed{number}"), drawn(by_hand(2), PLAIN)));
    (0..2).for_each(|number| {
        hand_in(&format!("named{number}"), drawn(by_hand(3 + number), ["walrus", "teapot", "q2", "q3"]))
    });
    (0..2).for_each(|number| {
        hand_in(&format!("dragged{number}"), drawn(by_hand(5).map(|(x, y)| (x + 31 * number, y)), PLAIN))
    });
    scratch.write("rubric.yaml", format!("{RUBRIC}  - {{id: q3, regex: (0+1)*1}}\n"));
    for (student, problems) in [("thrice0", 3), ("thrice1", 3), ("once", 1)] {
        (1..=problems).for_each(|problem| scratch.write(&format!("class/{student}/q{problem}.txt"), WRONG));
    }
    scratch.grade(&[]).exits(0);
    assert!(!scratch.path("results/shared-origin.html").exists());
    scratch.grade(&["--shared-origin"]).exits(0);
    let page = scratch.read("results/shared-origin.html");
    let mut pairs: Vec<_> = page.split("<h2>").skip(1).map(|rest| rest.split_once("</h2>").unwrap().0).collect();
    pairs.sort_unstable();
    assert_eq!(pairs, ["dragged0 and dragged1", "named0 and named1", "placed0 and placed1", "thrice0 and thrice1"]);
    has(&page, "4 states at identical coordinates");
    lacks(scratch.read("results/feedback/placed0.html"), "placed1");
}

#[test]
fn a_page_carries_the_styles_that_it_uses_and_no_others() {
    let scratch = Scratch::with_class(&[("ada/q1.txt", WRONG), ("ben/q1.txt", "(0+1)*"), ("cleo/q1.txt", RIGHT)]);
    scratch.grade(&[]).exits(0);
    for (student, used) in [("ada", [true, true, false]), ("ben", [false, false, true]), ("cleo", [true, false, false])]
    {
        let page = scratch.read(&format!("results/feedback/{student}.html"));
        assert_eq!(
            [".arrows path{", "function enableStepper", ".expression mark{"].map(|part| page.contains(part)),
            used,
            "{student}"
        );
        assert!(page.len() < 9000, "{}", page.len());
    }
}
