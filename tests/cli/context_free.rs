//! `kind: cfg`, and the commands on grammars.

use crate::problem::{all_right, class, graded, levels, one_group, round_trips, scores, sealed, verdicts};
use crate::support::{Scratch, has, lacks, project, said, word};

const STATED: &str = "kind: cfg, alphabet: [a, b], language: a^n b^n";
const BALANCED: &str = "kind: cfg, reference: 'S -> aSb | SS | ε'";
const UNEQUAL: &str = "kind: cfg, alphabet: [a, b, c], language: a^i b^j c^k where i == j or j == k";
const RIGHT: &str = "S -> XC | AY\nX -> aXb | ε\nY -> bYc | ε\nA -> aA | ε\nC -> cC | ε";

fn jflap(rules: &[(&str, &str)]) -> String {
    let rules: String = rules
        .iter()
        .map(|(left, right)| format!("<production><left>{left}</left><right>{right}</right></production>"))
        .collect();
    format!("<structure><type>grammar</type>{rules}</structure>")
}

#[test]
fn a_result_says_whether_it_is_proven_or_how_far_it_was_checked() {
    let results = graded(BALANCED, &["T -> TT | aTb |\nU -> a", "S -> aSbS | ε", "S -> aSb | ε"]);
    assert!(results[0]["checked_up_to"].is_null());
    has(said(&results[0]), "Proven for all words");
    has(said(&results[0]), "No derivation of a word can use U → a.");
    assert_eq!((&results[1]["status"], results[2]["checked_up_to"].is_null()), (&"correct".into(), true));
    for (keys, answer, least) in [(STATED, "S -> aSb |", 20), (UNEQUAL, RIGHT, 12)] {
        let result = &graded(keys, &[answer])[0];
        assert!(result["checked_up_to"].as_u64().unwrap() >= least && result["score"] == 10, "{result}");
        has(&result["reason"], "as far as checked");
        has(said(result), "Not proven");
    }
}

#[test]
fn a_mistake_beyond_the_bound_is_found_among_the_long_words() {
    let deep = format!("S -> aSb | ε | {}{}", "a".repeat(40), "b".repeat(39));
    let finite = (0..=15).map(|n| format!("S -> {}{}\n", "a".repeat(n), "b".repeat(n))).collect::<String>();
    let results = graded(STATED, &[&deep, &finite]);
    assert_eq!(
        results.iter().map(|result| word(&result["counterexample"]).len() > 30).collect::<Vec<_>>(),
        [true, true]
    );
}

#[test]
fn slips_earn_much_and_junk_little() {
    let cases = [
        (&*RIGHT.replace("aXb", "aXbb"), ">6"),
        (&*RIGHT.replace("cC | ε", "cC"), ">6"),
        (&*RIGHT.replace("aXb", "aXa").replace("bYc", "bYb"), ">6"),
        ("S -> aS | bS | cS | ε", "<1.5"),
        ("S -> ε", "<1.5"),
        ("S -> abc", "<1.5"),
        ("S -> S", "<1.5"),
        ("S -> ε | a | c | ab | bc | abc | aabb | aabbcc", "<1.5"),
    ];
    scores(UNEQUAL, &cases);
    let padding: String = ('D'..='R').map(|name| format!("\n{name} -> a{name}bc{name}")).collect();
    let [plain, padded] =
        ["", &padding].map(|more| graded(STATED, &[&format!("S -> aSb | ab{more}")])[0]["score"].clone());
    assert_eq!(plain, padded);
}

#[test]
fn feedback_gives_the_derivation_the_prefix_and_the_repair() {
    let keys = format!("{STATED}, feedback: repair");
    let results = graded(&keys, &["S -> aSb | aS | ε", "S -> aSbb | ab | ε"]);
    has(said(&results[0]), "derives \"a\", which is not in the language: S ⇒ aS ⇒ a.");
    has(
        said(&results[1]),
        "does not derive \"aabb\", which is in the language: it can get through all of these symbols, but cannot stop there",
    );
    has(said(&results[1]), "Smallest repair (1 edit): replace the rule S → aSbb with the rule S → aaSbb.");
    assert_eq!(results[1]["repair"]["edits"][0]["op"], "rewrite");
    levels(STATED, "S -> aSbb | ε", ["\"ab\"", "look at the rules for S", "with the rule S → aSb."]);
    one_group(STATED, ["S -> aSb | ab", "T -> aU\nU -> Tb | b", "S -> aSbb | ε"]);
}

#[test]
fn each_requirement_names_what_breaks_it() {
    for (rule, right, wrong, named) in [
        (
            "cnf",
            "Z -> AT | AB | ε\nS -> AT | AB\nT -> SB\nA -> a\nB -> b",
            "S -> aSb | ε",
            "unlike S → aSb and S → ε. Only the start",
        ),
        ("gnf", "Z -> aSB | aB | ε\nS -> aSB | aB\nB -> b", "Z -> aSb | ε\nS -> aSb | ε", "unlike Z → aSb"),
        ("no-unit-rules", "S -> aSb | ε", "S -> T\nT -> aSb | ε", "unlike S → T"),
        ("no-empty-rules", "Z -> S | ε\nS -> aSb | ab", "S -> aSb | ε", "unlike S → ε"),
        ("unambiguous", "S -> aSb | ε", "S -> aSb | ab | ε", "two parse trees for \"ab\""),
        ("unambiguous", "S -> aSb | ε", "S -> aSb | A | B\nA -> ε\nB -> ε", "two parse trees for the empty word"),
    ] {
        let results = graded(&format!("{STATED}, require: {rule}"), &[right, wrong]);
        assert_eq!([&results[0]["score"], &results[1]["score"]], [10, 5], "{rule}");
        has(said(&results[1]), named);
    }
    scores("kind: cfg, regex: a*b, require: right-linear", &[("S -> aS | b", "10"), ("S -> Ab\nA -> aA |", "5")]);
    scores(
        &format!("{BALANCED}, require: cnf"),
        &[("S -> aSb | SS | ε", "0?"), ("Z -> S\nS -> aSb | SS | ε\nA -> a", "0?")],
    );
    scores("kind: cfg, reference: 'E -> E+E | (E) | x', require: unambiguous", &[("E -> E+E | (E)", "5?")]);
    scores(STATED, &[("S -> ε | ab | aabb", "0"), ("S -> ab | ε", ">5?")]);
}

#[test]
fn jflap_s_typed_signs_get_the_lenient_reading_and_a_flag() {
    let cases = [
        (&*jflap(&[("T", "aTb"), ("T", "")]), "10"),
        (&*jflap(&[("S", "aSb|λ")]), "10?"),
        (&*jflap(&[("A", "ab"), ("S", "aSb"), ("S", "")]), "<9?"),
    ];
    scores(STATED, &cases);
    scores(&format!("{STATED}, labels: strict"), &[(cases[1].0, "<9?")]);
    has(said(&graded(STATED, &[&jflap(&[("S", "aB"), ("aB", "ab")])])[0]), "an unrestricted grammar");
}

#[test]
fn what_is_no_grammar_is_named_and_flagged() {
    let results = graded(STATED, &["a*b*", "δ(q, a, Z) = (q, AZ)", "I ran out of time."]);
    assert!(results.iter().all(|result| result["status"] == "invalid" && result["review"] == true));
    has(said(&results[0]), "this is a regular expression, not a grammar");
    has(said(&results[1]), "this is a pushdown automaton, not a grammar");
}

#[test]
fn a_limit_is_flagged_and_never_a_mistake() {
    let scratch = class(BALANCED, &["S -> aSbS | SaSb | ε"]);
    for work in ["3000", "30000", "300000"] {
        scratch.grade(&["--limit", &format!("grammar_work={work}")]).exits(0);
        let result = &scratch.results()[0];
        assert!(result["status"] != "incorrect" && result["checked_up_to"].as_u64() < Some(20), "{result}");
    }
    has(scratch.grade(&["--limit", "grammar_work=3000"]).exits(0).err, "can be listed only up to length");
}

#[test]
fn a_seal_checks_every_word_up_to_its_bound() {
    let [right, wrong, seal] = sealed(BALANCED, "S -> aSbS | ε", "S -> aSb | ε");
    has(right, "every word of up to 20 symbols");
    has(wrong, "\"abab\"");
    lacks(seal, "aSb");
}

#[test]
fn a_grammar_serves_wherever_a_language_does() {
    let scratch = class(
        "kind: words, reference: g.txt, listed: [ab, ba]}, {id: q2, alphabet: [a, b], language: 'accepts(\"g.txt\") and length < 5', kind: cfg",
        &["ab"],
    );
    scratch.write("g.txt", "S -> aSb | ε");
    scratch.write("class/s00/q2.txt", "S -> ε | ab | aabb");
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.totals(), ["s00=11"]);
    has(
        class(&format!("{BALANCED}, language: a^n b^n"), &[]).run(&["check", "rubric.yaml"]).exits(2).err,
        "\"abab\" is not in the stated language",
    );
    all_right("kind: cfg, reference: {S: [aSb, '']}", &["S -> aSb |"]);
}

#[test]
fn the_commands_run_compare_and_convert_grammars() {
    assert_eq!(
        verdicts("S -> SS | S | (S) | ε", &[], &["", "(())()", "(()", "x"]),
        ["accept", "accept", "reject", "reject"]
    );
    let scratch = Scratch::new();
    [("one", "S -> aSb | ε"), ("other", "S -> aSb | ab"), ("regular", "a*b*")]
        .iter()
        .for_each(|(name, text)| scratch.write(name, text));
    assert_eq!(word(&scratch.run(&["compare", "other", "one", "--json"]).exits(1).json()["counterexample"]), "");
    has(scratch.run(&["compare", "regular", "one"]).exits(1).out, "The submission has \"a\"");
    for grammar in ["S -> aSb | SS | ε", "e -> t ('+' t)*\nt -> '(' e ')' | x"] {
        round_trips(grammar, &["text", "yaml", "json", "jff"], &[]);
        round_trips(grammar, &["text"], &["--into", "cnf"]);
        round_trips(grammar, &["jff", "yaml"], &["--into", "pda"]);
    }
}

#[test]
fn the_sample_s_context_free_homework_is_graded() {
    let scratch = Scratch::new();
    scratch.run(&["grade", &project("rubrics/homework3.yaml"), &project("samples/homework3")]).exits(0);
    let statuses = |student| {
        (1..=6)
            .map(|id| scratch.result(student, &format!("q{id}"))["status"].as_str().unwrap()[..1].to_owned())
            .collect::<String>()
    };
    assert_eq!(["Ada Sample", "Ben Sample", "Cleo Sample"].map(statuses), ["cccccc", "iiciii", "cccccc"]);
    assert!(scratch.results().iter().all(|result| result["review"] == false), "{:#?}", scratch.results());
    let document = project("samples/homework3/Cleo Sample/homework.md");
    has(scratch.run(&["convert", &document, "--list"]).exits(0).out, "Problem 2\ta pushdown automaton");
    has(scratch.run(&["run", &document, "--part", "3", "aabb"]).exits(0).out, "accept");
}
