//! A language that the rubric or a file states.

use crate::support::{RIGHT, Scratch, WRONG, has, lacks, project, said};

fn rubric(problem: &str) -> String {
    format!("problems:\n  - id: q1\n    points: 10\n    {}\n", problem.replace('\n', "\n    "))
}

fn loaded(problem: &str) -> crate::support::Run {
    let scratch = Scratch::new();
    scratch.write("rubric.yaml", rubric(problem));
    scratch.write("keys/ends-in-1.txt", RIGHT);
    scratch.write("keys/has-1.txt", WRONG);
    scratch.run(&["check", "rubric.yaml"])
}

#[test]
fn a_statement_grades_and_seals_as_a_reference_does() {
    let scratch = Scratch::with_class(&[("Ada/q1.txt", RIGHT), ("Ben/q1.txt", WRONG)]);
    let graded = |key: &str| {
        scratch.write("rubric.yaml", rubric(&format!("alphabet: [0, 1]\nfeedback: repair\n{key}")));
        scratch.grade(&[]).exits(0);
        scratch.results()
    };
    assert_eq!(graded("regex: (0+1)*1"), graded("language: value(2) % 2 == 1"));
    scratch.run(&["seal", "rubric.yaml", "--out", "sealed"]).exits(0);
    lacks(scratch.read("sealed"), "value");
    scratch.run(&["check", "sealed", "class/Ada"]).exits(0);
    scratch.run(&["check", "sealed", "class/Ben"]).exits(1);
}

#[test]
fn checking_a_rubric_shows_the_first_words() {
    let out = loaded("alphabet: [a, b]\nlanguage: ends(\"ab\") and length < 4").exits(0).out;
    has(&out, "    in:  ab, aab, bab\n    out: ε, a, b, aa, ba, bb, aaa, aba, …\n");
}

#[test]
fn files_give_the_alphabet_of_a_closure_construction() {
    let out =
        loaded("language: accepts(\"keys/has-1.txt\") and not reversed(accepts(\"keys/ends-in-1.txt\"))").exits(0).out;
    has(&out, "alphabet {0, 1}");
    has(&out, "in:  01, 001, 010, 011,");
    has(loaded("language: accepts(\"keys/none.txt\")").exits(2).err, "cannot read \"keys/none.txt\"");
    has(loaded("language: ends(\"1\")").exits(2).err, "needs an \"alphabet\"");
}

#[test]
fn a_statement_and_a_reference_must_agree() {
    loaded("reference: keys/ends-in-1.txt\nlanguage: ends(\"1\")").exits(0);
    let err = loaded("reference: keys/has-1.txt\nlanguage: ends(\"1\")").exits(2).err;
    has(err, "rubric.yaml:5: \"10\" is not in the stated language, but the reference accepts it");
    has(
        loaded("alphabet: [0, 1]\nlanguage: ends(\"1\")\nexamples: {accept: [10]}").exits(2).err,
        "listed under \"accept\"",
    );
}

#[test]
fn a_regular_kind_refuses_what_it_cannot_use() {
    let err = loaded("alphabet: [a, b]\nlanguage: a^n b^n").exits(2).err;
    has(err, "rubric.yaml:5: the statement is not regular as it is written: to decide \"a^n b^n\" needs");
    has(loaded("kind: minimize\nalphabet: [a]\nlanguage: length > 1").exits(2).err, "works on a given automaton");
}

#[test]
fn a_stated_file_is_read_like_an_automaton_but_is_no_answer() {
    let stated = "alphabet: [0, 1]\nlanguage: accepts(\"table.txt\") and matches(\"(0+1)*\")\n";
    let scratch =
        Scratch::with_class(&[("Ada/q1.yaml", "alphabet: [0, 1]\nlanguage: ends(\"1\")\n"), ("Ben/q1.txt", RIGHT)]);
    scratch.write("keys/stated.yaml", stated);
    scratch.write("keys/table.txt", RIGHT);
    assert_eq!(scratch.run(&["convert", "keys/stated.yaml", "--to", "json"]).exits(0).json()["accept"][0], "q1");
    scratch.run(&["compare", "keys/stated.yaml", "keys/table.txt"]).exits(0);
    scratch.write("rubric.yaml", rubric("reference: keys/stated.yaml"));
    scratch.grade(&[]).exits(0);
    assert_eq!(scratch.totals(), ["Ada=0", "Ben=10"]);
    assert_eq!(scratch.result("Ada", "q1")["review"], true);
    has(said(&scratch.result("Ada", "q1")), "language");
    scratch.write("keys/stated.yaml", stated.replace("table.txt", "stated.yaml"));
    has(scratch.run(&["run", "keys/stated.yaml", "1"]).exits(2).err, "too deeply");
}

/// For the languages of `languages.jsonl`, in its order.
const STATEMENTS: [&str; 40] = [
    r#"starts("abba")"#,
    r#"not ends("ba")"#,
    r#"contains("010")"#,
    r#"not contains("012")"#,
    r#"contains("abba", "bab")"#,
    r#"contains("abb") and not contains("aa")"#,
    r#"starts("aaa") and ends("a", "bb")"#,
    r#"starts("aa", "bbb") and not contains("bab")"#,
    r#"contains("babc") and contains("ccc") and not starts("a")"#,
    r#"not contains("aa", "bb", "cc")"#,
    r#"not is("000")"#,
    r#"count("a") <= 2"#,
    r#"count("0") >= 2 and count("1") >= 1"#,
    r#"count("b") + count("c") == 2"#,
    r#"count("aba") >= 2"#,
    r#"count("bbb") == 1"#,
    r#"count("a") % 2 == 0"#,
    r#"count("a") % 2 == 0 or count("b") % 3 == 0"#,
    r#"count("a") % 2 != count("b") % 2"#,
    r#"count("a") % 2 == 1 and count("b") <= 3"#,
    r#"count("1") == 1 and length % 3 == 2"#,
    r#"contains("aaa") and ends("c") and count("b") % 2 == 0"#,
    r#"count("000") % 2 == 0"#,
    "value(2) % 5 == 0",
    "value(10) % 3 == 0",
    r#"starts("1") and value(2) < 10"#,
    r#"at(-4) == "a""#,
    "length >= 2 and at(1) == at(-1)",
    "length >= 2 and at(1) == at(-2) and at(2) == at(-1)",
    "a^i b^j c^k where (i + j + k) % 2 == 0",
    "a^n b a c^m where n % 2 == 0 and n > 0 and m % 2 == 1",
    r#"preceded_by("a", "b") and followed_by("a", "b")"#,
    r#"not concat(contains("bb"), contains("aa"))"#,
    r#"every_run("0", length % 2 == 1)"#,
    r#"runs("1", length % 2 == 0) == 1"#,
    r#"every_prefix(abs(count("0") - count("1")) <= 2)"#,
    r#"length >= 5 and every_prefix(length % 5 != 0 or not ends("1"))"#,
    r#"not subsequence("010")"#,
    "value(2, 0, -1, 1, 0, 1, 0, 2, 1) == 0",
    r#"starts("1") and count("1") >= 2"#,
];

/// Runs the printed DFA beside the predicate, on some 30,000 shortest words and 3,000 longer ones.
const AGREES: &str = r#"
import itertools, json, random, sys
language, dfa = map(json.loads, sys.argv[1:])
has, symbols, rng = eval(language["python"]), language["alphabet"], random.Random(1)
short = (w for n in itertools.count() for w in itertools.product(symbols, repeat=n))
long = [rng.choices(symbols, [rng.random() ** 2 for _ in symbols], k=rng.randrange(40)) for _ in range(3000)]
for word in itertools.chain(itertools.islice(short, 30000), long):
    state = dfa["start"]
    for symbol in word:
        state = dfa["transitions"][state][symbol]
    assert (state in dfa["accept"]) == bool(has("".join(word))), word
"#;

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn the_corpus_s_languages_can_each_be_stated_in_a_line() {
    let path = std::path::Path::new(&std::env::var("NERODE_CORPUS").unwrap()).join("../languages.jsonl");
    let (text, scratch) = (std::fs::read_to_string(path).unwrap(), Scratch::new());
    assert_eq!(text.lines().count(), STATEMENTS.len());
    for (line, statement) in text.lines().zip(STATEMENTS) {
        let language: serde_json::Value = serde_json::from_str(line).unwrap();
        scratch.write("stated.yaml", format!("alphabet: {}\nlanguage: {statement}\n", language["alphabet"]));
        let dfa = scratch.run(&["convert", "stated.yaml", "--to", "json"]).exits(0).out;
        let run = crate::support::Run::of(&mut scratch.command("python3", &["-c", AGREES, line, &dfa]));
        assert_eq!(run.code, 0, "{statement}: {}", run.err);
    }
}

#[test]
fn a_statement_that_may_not_say_what_was_meant_is_refused_or_warned_of() {
    has(loaded("kind: words\nmembers: 1\nalphabet: [a, '#']\nlanguage: w # w").exits(2).err, "in single quotes");
    has(loaded("alphabet: [a, b]\nlanguage: a w a").exits(0).out, "in:  aa, aaa, aba,");
    has(loaded("alphabet: [a, b]\nlanguage: length + count('a') % 2 == 0").exits(0).err, "this term alone");
    lacks(loaded("alphabet: [a, b]\nlanguage: length % 2 + count('a') % 2 == 0").exits(0).err, "this term alone");
    has(loaded("kind: determinize\nalphabet: [a]\nlanguage: length > 1").exits(2).err, "the NFA of the question");
}

#[test]
fn the_second_sample_homework_is_graded() {
    let scratch = Scratch::new();
    scratch.run(&["grade", &project("rubrics/homework2.yaml"), &project("samples/homework2")]).exits(0);
    assert_eq!(scratch.totals(), ["Ada Sample=35", "Ben Sample=23.03", "Cleo Sample=10"]);
}

#[test]
fn a_misspelled_kind_is_the_only_fault_that_its_problem_gets() {
    let scratch = Scratch::new();
    scratch.write("rubric.yaml", "problems: [{id: q1, points: 1, kind: cgf, alphabet: [a, b], language: a^n b^n}]");
    let said = scratch.run(&["check", "rubric.yaml"]).exits(2).err;
    has(&said, "not \"cgf\"");
    assert_eq!(said.lines().count(), 1, "{said}");
}
