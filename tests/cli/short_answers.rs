//! `kind: words`, `distinguish` and `classes`.

use serde_json::Value;

use crate::problem;
use crate::support::{Scratch, has, lacks, said, word};

const ENDS_AB: &str = "alphabet: [a, b], language: 'ends(\"ab\")'";
const EXAMPLES: &str = "kind: words, members: 2, non_members: 2";
const LISTED: &str = "kind: words, listed: [ab, ba, '', bab, abb, aab]";
const PAIR: &str = "kind: distinguish, other: {language: 'contains(\"ab\")'}, shortest: true";
const CLASSES: &str = "kind: classes, alphabet: [a, b], language: 'starts(\"aba\")'";

fn over_ab(keys: &str) -> String {
    if keys.contains("alphabet") { keys.into() } else { format!("{keys}, {ENDS_AB}") }
}

fn class(keys: &str, answers: &[&str]) -> Scratch {
    problem::class(&over_ab(keys), answers)
}

fn graded(keys: &str, answers: &[&str]) -> Vec<Value> {
    problem::graded(&over_ab(keys), answers)
}

#[track_caller]
fn scores(keys: &str, cases: &[(&str, &str)]) {
    problem::scores(&over_ab(keys), cases)
}

#[test]
fn examples_are_read_however_they_are_laid_out() {
    let answers = [
        "in: ab, aab\nout: ε, ba",
        "Name: Ada Sample\n\nMembers\n1. ab\n2. bab\n\nNon-members\n1. a\n2. b\n",
        "ab and bab are in L, but a and the empty string are not.",
        "$ab, a^{3}b \\in L$ and $\\varepsilon, b \\notin L$",
        "| In L | Not in L |\n|---|---|\n| `ab` | `a` |\n| `aab` | `bb` |",
        "| Word | In L? |\n|---|---|\n| ab | yes |\n| aab | yes |\n| a | no |\n| b | no |",
        "{\"accept\": [\"ab\", \"aab\"], \"reject\": [\"\", \"b\"]}",
        "(a) Accepted: ab (ends the right way), (ab)²\n(b) Rejected: a because it is too short; abb",
        "ab is a member\naab is a member\nb is not a member\nba is not a member",
    ];
    scores(EXAMPLES, &answers.map(|answer| (answer, "10")));
    scores(
        &format!("{EXAMPLES}, alphabet: [0, 1], language: 'ends(\"1\")'"),
        &[("Student ID: 1001\nIn:\n1. 1\n2. 01\nOut:\n1. 0\n2. 10", "10")],
    );
    scores(
        &format!("{EXAMPLES}, alphabet: [coin, push], language: 'ends(\"push\")'"),
        &[("in: push, coin push\nout: coin, push coin", "10")],
    );
}

#[test]
fn junk_and_padding_earn_nothing_among_examples() {
    let cases = [
        ("in: ab, aab\nout: a, bab", "5"),
        ("in: ab, aba\nout: a, b", "5"),
        ("in: ab, ab, ab\nout: a, a", "2.5"),
        ("in: a, b\nout: aa, bb", "0"),
        ("in: ab, aab, a, b\nout: ab, aab, a, b", "0"),
        ("in: ε, a, b, aa, ab, ba, bb, aaa, aab\nout: bbb, bba", "0"),
        ("in: ab, aab", "5"),
        ("in: ab, abc\nout: a, b", "5?"),
        ("ab, aab, a, b", "0?"),
        ("In: ab, aab\nLeftovers: a, b", "0?"),
        ("I did not get to this one.", "0?"),
    ];
    scores(EXAMPLES, &cases);
    let shortest = [("ab, aab", "10"), ("ab, bab", "10"), ("aab, bab", "5"), ("aaab, abab", "0")];
    scores("kind: words, members: 2, shortest: true", &shortest);
}

#[test]
fn guessing_does_not_pay_among_listed_words() {
    let cases = [
        ("ab, bab, aab", "10"),
        ("Not in L: ba, ε, abb", "10"),
        ("(a) yes\n(b) no\n(c) no\n(d) yes\n(e) no\n(f) yes", "10"),
        ("| ab | ba | ε | bab | abb | aab |\n| Y | N | N | Y | N | Y |", "10"),
        ("ab: yes, ba: no, ε: no, bab: yes, abb: no, aab: no", "6.67"),
        ("ab, ab, ab, bab", "6.67"),
        ("all", "0"),
        ("None of them.", "0"),
        ("ab, ba, ε, bab, abb, aab", "0?"),
        ("in: ab, ba, ε, bab, abb, aab\nout: ab, ba, ε, bab, abb, aab", "0"),
        ("ab, bab, aaab", "6.67?"),
        ("yes, no", "0?"),
    ];
    scores(LISTED, &cases);
}

#[test]
fn one_word_must_separate_the_two() {
    let cases = [
        ("aba", "10"),
        ("Answer: $abb$", "10"),
        ("They are not equivalent: the string abb is accepted by M2 but not by M1.", "10"),
        ("w = aba, because it contains ab without ending in it", "10"),
        ("abba", "5"),
        ("ab", "0"),
        ("none", "0"),
        ("The two machines are equivalent.", "0"),
        ("a, b, ab, aba, abb, bab", "0?"),
        ("none, or aba", "0?"),
        ("Looking closely, my guess would be aba", "10?"),
    ];
    scores(PAIR, &cases);
    scores("kind: distinguish, other: {regex: (a+b)*ab}", &[("There is no such word.", "10"), ("ε", "0")]);
    let states = "kind: distinguish, states: [p, q], alphabet: [a], reference: {start: p, accept: [r], transitions: {p: {a: q}, q: {a: r}, r: {a: r}}}";
    scores(states, &[("a", "10"), ("aa", "0")]);
    has(class(&states.replace("[p, q]", "[p, x]"), &[]).run(&["check", "rubric.yaml"]).exits(2).err, "no state \"x\"");
}

#[test]
fn each_class_needs_one_word() {
    let cases = [
        ("ε, a, ab, aba, b", "10"),
        ("[ε] = nothing read yet\n[a] = only a\n[ab]\n[aba] = words that start with aba\n[bb] = everything else", "10"),
        ("{ε}, {a}, {ab}, {aba, abaa, abab, ...}, {b, aa, ba, ...}", "10"),
        ("ε, a, ab, aba, b, b, b", "10"),
        ("ε, a, ab, aba", "6.67"),
        ("ε, a, ab, aba, abab", "6.67"),
        ("ε", "0"),
        ("ε, a, b, aa, ab, ba, bb, aaa, aab, aba, abb, baa, bab, bba, bbb", "0"),
        ("five classes", "0?"),
    ];
    scores(CLASSES, &cases);
    let result = &graded(CLASSES, &["ε, a, ab, aba, abab"])[0];
    has(said(result), "No suffix separates \"aba\" from \"abab\"");
    has(said(result), "None of your words is in the class of \"b\".");
}

#[test]
fn spaces_inside_a_word_do_not_cut_it() {
    scores(
        EXAMPLES,
        &[("in: a^2 b, a b\nout: b a, a^0", "10"), ("in: ab aab\nout: a b", "10"), ("in: a b, b b\nout: a, b", "5?")],
    );
    scores(
        PAIR,
        &[("a b a", "10"), ("a(ba)", "10"), ("a·b·a", "10"), ("𝑎𝑏𝑎", "10"), ("Aba", "10"), ("$\\boxed{aba}$", "10")],
    );
}

#[test]
fn marks_columns_and_complements_are_read_as_meant_or_flagged() {
    let right = [
        "In   Out\nab   a\naab  b",
        "in,out\nab,a\naab,b",
        "L: ab, aab\nL': a, Є",
        "ab, aab ∈ L\na, b ∈ L^c",
        "$ab, aab \\in L$\n$a, b \\in \\overline{L}$",
        "In L: ab, aab\nIn the complement of L: a, e",
        "ab, aab ∈ L; a, b /∈ L",
        "Examples: ab, aab\nNon-examples: a, (empty)",
        "Match: ab, aab\nNo match: a, b",
        "in: ab, aab\nout: ba (not ab), b",
    ];
    scores(EXAMPLES, &right.map(|answer| (answer, "10")));
    scores(
        EXAMPLES,
        &[("in: ab, aab\nout: _, b", "5?"), ("in: ab, aab\nout: ∅, b", "5?"), ("In  Out\nab  a\naab", "0?")],
    );
    let cases = [
        ("- [x] ab\n- [ ] ba\n- [ ] ε\n- [x] bab\n- [ ] abb\n- [x] aab", "10"),
        ("☑ ab ☐ ba ☐ ε ☑ bab ☐ abb ☑ aab", "10"),
        ("| ab | ba | ε | bab | abb | aab |\n|--|--|--|--|--|--|\n| Y | N | N | Y | N | Y |", "10"),
        ("All but ba, ε and abb", "10"),
        ("everything except ba, ε, abb", "10"),
        ("YNNYNY", "10"),
        ("(a) yes (b) no (c) no (d) yes (e) no (f) yes", "10"),
        ("1. yes\n4. yes\n6. yes\n2. no\n3. no\n5. no", "10"),
        ("ab +\nba -\nε -\nbab +\nabb -\naab +", "0?"),
        ("**ab**, ba, ε, **bab**, abb, **aab**", "0?"),
    ];
    scores(LISTED, &cases);
    scores(PAIR, &[("Not aba", "0?"), ("aba (or ab or ba)", "10?")]);
    scores(LISTED, &[("ab: yes (n=1)\nba: no\nε: no\nbab: yes (n=2)\nabb: no\naab: yes", "10")]);
    let binary = format!("{EXAMPLES}, alphabet: [0, 1], language: 'ends(\"1\")'");
    scores(&binary, &[("word,in L\n01,1\n11,1\n10,0\n00,0", "10")]);
    scores("kind: distinguish, other: {regex: (a+b)*ab}", &[("No such word exists", "10"), ("L1 = L2", "10")]);
    has(said(&graded(PAIR, &["not equivalent"])[0]), "no word");
    scores("kind: distinguish, other: {regex: (a+b)*ab}", &[("equivalent or not equivalent", "0?")]);
}

#[test]
fn members_that_are_listed_for_a_class_must_be_in_it() {
    let cases = [
        ("[], [a], [ab], [aba] = [abab], [b] = [aa]", "10"),
        ("ε; a; ab; aba, abab; b, aa", "10"),
        ("ε, a, ab, aba ≡ abab, b", "10"),
        ("[ε] = {ε}\n[a] = {a}\n[ab] = {ab}\n[aba] = {aba, abab}\n[b] = {b, aa, abaa}", "6.67?"),
    ];
    scores(CLASSES, &cases);
}

#[test]
fn each_level_says_no_more_than_it_should() {
    for (keys, answer, [mistake, hint, repair]) in [
        (EXAMPLES, "in: ab, aba\nout: a, b", ["\"aba\"", "3 symbols", "\"aab\""]),
        (PAIR, "bab", ["Both machines accept", "3 symbols", "\"aba\""]),
    ] {
        for (level, shows) in crate::support::LEVELS {
            let scratch = class(&format!("{keys}, feedback: {level}"), &[answer]);
            scratch.grade(&[]).exits(0);
            let (text, page) = (said(&scratch.results()[0]), scratch.read("results/feedback/s00.html"));
            assert_eq!([mistake, hint, repair].map(|part| text.contains(part)), shows, "{level}: {text}");
            assert_eq!(page.contains("<td class=\"incorrect\">"), shows[0]);
        }
    }
}

#[test]
fn an_unreadable_answer_is_invalid_with_its_line() {
    let result = &graded(EXAMPLES, &["\n\nab, aab"])[0];
    assert_eq!((&result["status"], &result["review"]), (&"invalid".into(), &true.into()));
    has(said(result), "q1.txt:3: the answer does not say whether");
    let long = format!("in: {}", "(ab)^{1000}".repeat(400));
    has(said(&graded(EXAMPLES, &[&long])[0]), "q1.txt:1:");
}

#[test]
fn equal_mistakes_form_a_group_that_one_override_scores() {
    let scratch = class(LISTED, &["ab, bab", "bab\nab", "ab, aab"]);
    scratch.grade(&[]).exits(0);
    let results = scratch.results();
    assert_eq!(word(&results[0]["counterexample"]), "aab");
    scratch.write(
        "overrides.csv",
        format!("student,problem,mistake,score,comment\n,q1,{},8,\n", results[0]["mistake"].as_str().unwrap()),
    );
    scratch.grade(&["--overrides", "overrides.csv"]).exits(0);
    assert_eq!(scratch.totals(), ["s00=8", "s01=8", "s02=6.67"]);
}

fn sheet() -> Scratch {
    let scratch = Scratch::new();
    let problems =
        [EXAMPLES, LISTED, PAIR].map(|keys| format!("{keys}, {ENDS_AB}")).into_iter().chain([CLASSES.into()]);
    let problems: String = (1..).zip(problems).map(|(id, keys)| format!("  - {{id: q{id}, {keys}}}\n")).collect();
    scratch.write("rubric.yaml", format!("defaults: {{points: 10}}\nproblems:\n{problems}"));
    scratch.write(
        "class/Ada/hw.md",
        "# Problem 1\nGive words such as `abab`.\n\nAnswer:\n\n- in: `ab`, `aab`\n- out: `a`, `b`\n\n\
         # Problem 2\n```\nab\nbab\naab\n```\n# Problem 3\n**Answer:** abb\n# Problem 4\nε, a, ab, aba, b\n",
    );
    scratch.write(
        "class/Ben/hw.tex",
        "\\documentclass{article}\n\\begin{document}\n\\section*{Problem 1}\n\\begin{itemize}\n\\item In: $ab$, $aab$ % not bb\n\
         \\item Not in: $a$, $\\epsilon$\n\\end{itemize}\n\\section*{Problem 2}\n$\\{ab, bab\\}$\n\\section*{Problem 3}\n\
         Is $abab$ one?\n\\begin{solution}\n\\texttt{aba}\n\\end{solution}\n\\section*{Problem 4}\n$[\\lambda], [a], [ab], [aba], [b]$\n\\end{document}\n",
    );
    scratch
}

#[test]
fn the_answers_may_stand_in_a_document() {
    let scratch = sheet();
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.totals(), ["Ada=40", "Ben=36.67"]);
    assert!(scratch.results().iter().all(|result| result["review"] == false), "{:#?}", scratch.results());
    assert_eq!(scratch.result("Ben", "q2")["line"], 9);
}

#[test]
fn a_seal_covers_what_has_few_right_answers_and_leaves_out_the_rest() {
    let scratch = sheet();
    has(scratch.run(&["seal", "rubric.yaml", "--out", "sealed"]).exits(0).err, "leaves out q1 and q4");
    ["ends", "contains", "\"aba\""].into_iter().for_each(|secret| lacks(scratch.read("sealed"), secret));
    has(scratch.run(&["check", "sealed", "class/Ada"]).exits(0).err, "a seal cannot check q1 and q4");
    let out = scratch.run(&["check", "sealed", "class/Ben"]).exits(1).out;
    has(&out, "q2 is incorrect");
    has(&out, "q3 is correct");
    has(class(CLASSES, &[]).run(&["seal", "rubric.yaml", "--out", "sealed"]).exits(2).err, "none of these problems");
}
