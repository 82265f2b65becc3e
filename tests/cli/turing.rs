//! `kind: tm`, and each format that a Turing machine comes in.

use crate::problem::{
    all_right, class, graded, jflap, jflap8, levels, one_group, round_trips, scores, sealed, verdicts,
};
use crate::support::{Scratch, has, lacks, project, said, word};

const EVEN: &str = "kind: tm, alphabet: [a, b], language: 'count(\"a\") % 2 == 0'";
const KEYS: &str = "kind: tm, alphabet: [a, b], language: a^n b^n";
const TYPED: &str = "start: q0\naccept: qf\nq0 -> q1: a → _, R\nq0 -> qf: _ → R\nq1 -> q1: a, b → R\nq1 -> q2: _ → L\nq2 -> q3: b → _, L\nq3 -> q3: a, b → L\nq3 -> q0: _ → R";
const ADDS: &str = "kind: tm, alphabet: [0, 1], inputs: 1^i 0 1^j";
const ADDER: &str = "start: q0\naccept: qf\nδ(q0, 1) = (q0, 1, R)\nδ(q0, 0) = (q1, 1, R)\nδ(q1, 1) = (q1, 1, R)\nδ(q1, □) = (q2, □, L)\nδ(q2, 1) = (qf, □, L)";

fn drawn(finals: &[usize], moves: &[(usize, usize, &str, &str, &str)]) -> String {
    let step = |&(from, to, read, write, shift): &(_, _, &str, &str, &str)| {
        (from, to, format!("<read>{read}</read><write>{write}</write><move>{shift}</move>"))
    };
    jflap("turing", finals, &Vec::from_iter(moves.iter().map(step)))
}

fn adds() -> String {
    format!("{ADDS}, computes: {ADDER:?}")
}

#[test]
fn one_machine_is_read_in_every_format() {
    let on = |read: &str| format!("<read0>{read}</read0><write0>{read}</write0><move0>R</move0>");
    let answers = [
        &*drawn(
            &[2],
            &[
                (0, 1, "a", "~", "R"),
                (0, 0, "b", "b", "R"),
                (1, 0, "a", "a", "R"),
                (1, 1, "b", "", "R"),
                (0, 2, "", "", "S"),
            ],
        ),
        &jflap8(
            "turing",
            2,
            "",
            &[(0, 1, &on("a")), (0, 0, &on("b")), (1, 0, &on("a")), (1, 1, &on("b")), (0, 2, &on("□"))],
        ),
        "states = {e,o,y,n}\ninput_alphabet = {a,b}\ntape_alphabet_extra = {x}\nstart_state = e\naccept_state = y\nreject_state = n\nnum_tapes = 2\n\
         delta =\n e,a_ -> o,ax,RS; // odd\n e,b_ -> e,b_,RS;\n o,ax -> e,a_,RS;\n o,bx -> o,bx,RS;\n e,__ -> y,__,SS;",
        "states: [e, o, y, n]\ninput_alphabet: [a, b]\nstart_state: e\naccept_state: y\nreject_state: n\ndelta:\n  e: {a: [o, a, R], '?': [e, '?', R], _: [y, _, S]}\n  o: {a: [e, a, R], b: [o, b, R]}",
        r#"{"projectType":"TM","initialState":0,"states":[{"id":0,"isFinal":false},{"id":1,"isFinal":false},{"id":2,"isFinal":true}],"transitions":[
           {"from":0,"to":1,"read":"a","write":"","direction":"R"},{"from":1,"to":0,"read":"a","write":"a","direction":"R"},{"from":0,"to":0,"read":"b","write":"b","direction":"R"},
           {"from":1,"to":1,"read":"b","write":"b","direction":"R"},{"from":0,"to":2,"read":"","write":"","direction":"S"}]}"#,
        r#"{"type":"TM","automaton":{"Alphabet":["a","b"],"StackAlphabet":["$","a","b"],"States":[
           {"ID":1,"Start":true,"Transitions":[{"Target":2,"Labels":[["a","a","R"]]},{"Target":1,"Labels":[["b","b","R"]]},{"Target":3,"Labels":[["$","$","N"]]}]},
           {"ID":2,"Transitions":[{"Target":1,"Labels":[["a","a","R"]]},{"Target":2,"Labels":[["b","b","R"]]}]},{"ID":3,"Final":true}]}}"#,
        r#"{"states":["e","o","y"],"input_symbols":["a","b"],"tape_symbols":["a","b","."],"blank_symbol":".","initial_state":"e","final_states":["y"],
           "transitions":{"e":{"a":["o","a","R"],"b":["e","b","R"],".":["y",".","N"]},"o":{"a":["e","a","R"],"b":["o","b","R"]}}}"#,
        "input: 'ab'\nblank: ' '\nstart state: even\ntable:\n  even:\n    a: {R: odd}\n    [b, c]: R\n    ' ': {write: x, L: accept}\n  odd:\n    a: {R: even}\n    b: R\n  accept:",
        "; even\n0 a * r odd\n0 _ * * halt-accept\nodd a a r 0\nodd _ _ * halt-reject\n* * * r * ; skip",
        "\\begin{tikzpicture}\\node[state,initial] (e) {$e$}; \\node[state] (o) {$o$}; \\node[state,accepting] (y) {$y$};\n\
         \\path (e) edge node {$a \\to \\dot{a}, R$} (o) edge[loop] node {$b \\to R$} (e) edge node {$\\sqcup \\to \\sqcup, L$} (y)\n(o) edge node {a/a,R} (e) edge[loop] node {b;b,R} (o);\\end{tikzpicture}",
        "start: e\naccept: [y]\ntransitions:\n  e: {a: [o, a, R], b: [e, b, R], _: [y, _, S]}\n  o: {a: {to: e, move: R}, b: 'o, b, R'}",
        "M = (Q, Σ, Γ, δ, q0, B, {q2})\nδ(q0, a) = (q1, X, R)\nδ(q0, b) = (q0, b, R)\nδ(q1, a) = (q0, X, R)\nδ(q1, b) = (q1, b, R)\nδ(q0, B) = (q2, B, R)",
        "| State | a | b | B |\n|---|---|---|---|\n| -> q0 | (q1, a, R) | q0 b R | (q_accept, B, R) |\n| q1 | q0, a, R | q1, b, R | - |",
        "The start state is e. The accept state is y.\n(e, a, o, a, R)\nδ(e, b) = (b, R, e)\n$\\delta(o, a) &= (e, a, R) && \\text{go on}$\no -> o: b → R\ne -> y: _ → R\no -> n: _ → R",
        "state\ta\tb\t_\n->e\to,a,R\te,b,R\taccept\no\te,a,R\to,b,R",
        "start: e\nδ(e, a, _) = (o, a, x, R, S)\nδ(o, a, x) = (e, a, R, _, S)\nδ(e, b, _) = (e, b, _, R, S)\nδ(o, b, x) = (o, b, x, R, S)\nδ(e, _, _) = (accept, _, _, S, S)",
    ];
    all_right(EVEN, &answers);
}

#[test]
fn jflap_s_blocks_patterns_and_variables_mean_what_they_say() {
    let block = |id: usize, tag: &str, marks: &str| format!("<block id=\"{id}\"><tag>{tag}</tag>{marks}</block>");
    let step = |from: usize, to: usize, read: &str, shift: &str| {
        format!(
            "<transition><from>{from}</from><to>{to}</to><read>{read}</read><write>~</write><move>{shift}</move></transition>"
        )
    };
    let to_the_end =
        [block(0, "None", "<initial/>"), block(1, "None", "<final/>"), step(0, 0, "!□", "R"), step(0, 1, "", "L")]
            .concat();
    let ends_in_a = |inner: &str| {
        format!(
            "<structure><type>turingbb</type><automaton>{}{}{}<End>{inner}</End><None/></automaton></structure>",
            block(0, "End", "<initial/>"),
            block(1, "None", "<final/>"),
            step(0, 1, "a", "S")
        )
    };
    assert_eq!(verdicts(&ends_in_a(&to_the_end), &[], &["bba", "ab"]), ["accept", "reject"]);
    has(said(&graded(EVEN, &[&ends_in_a(&block(0, "End", "<initial/>"))])[0]), "one holds itself");
    let same_ends =
        drawn(&[3], &[(0, 1, "a,b}w", "w", "R"), (1, 1, "!□", "~", "R"), (1, 2, "", "", "L"), (2, 3, "w", "w", "S")]);
    assert_eq!(verdicts(&same_ends, &[], &["aba", "bab", "abb", "cac"]), ["accept", "accept", "reject", "reject"]);
    let overlapping = drawn(&[1], &[(0, 0, "~", "~", "R"), (0, 1, "a", "a", "S")]);
    scores("kind: tm, alphabet: [a, b], language: 'contains(\"a\")'", &[(&overlapping, "10?")]);
}

#[test]
fn a_mistake_is_shown_with_where_the_machine_stuck_and_repaired() {
    let slip = TYPED.replace("q3 -> q3: a, b", "q3 -> q3: a");
    let result = &graded(&format!("{KEYS}, feedback: repair"), &[&slip])[0];
    has(said(result), "On \"aabb\", which is in the language, the machine is stuck in q3 on \"b\" after 6 steps.");
    has(said(result), "add the move from q3 to q3 (b → b, L)");
    levels(KEYS, &slip, ["\"aabb\"", "look at q3", "add the move"]);
    one_group(KEYS, [&slip, &slip.replace("q3", "back"), &TYPED.replace("q0 -> qf: _ → R\n", "")]);
    let scratch = class(KEYS, &[&slip]);
    scratch.grade(&[]).exits(0);
    has(scratch.read("results/feedback/s00.html"), "<samp title=\"Tape\" data-head=\"2\">_ a b _ _");
}

#[test]
fn slips_earn_much_and_accepting_everything_or_nothing_little() {
    let cases = [
        (TYPED, "10"),
        (&*TYPED.replace("q1 -> q2: _ → L", "q1 -> q2: _ → R"), ">6"),
        (&*TYPED.replace("b → _, L", "b → b, L"), ">6"),
        (&*TYPED.replace("q3 -> q0", "q3 -> q1"), ">6"),
        ("start: q0\naccept: qf\nq0 -> qf: a, b, _ → R", "<1"),
        ("start: q0\naccept: qf\nq0 -> q0: a, b → R", "<1"),
        ("start: q0\naccept: qf\nq0 -> q0: a, b, _ → R", "<1"),
    ];
    scores(KEYS, &cases);
}

#[test]
fn long_members_and_their_near_misses_find_what_short_words_do_not() {
    let counts: String = (0..20)
        .map(|n| format!("a{n} -> a{}: a → R\na{n} -> b{n}: b, _ → S\nb{} -> b{n}: b → R\n", n + 1, n + 1))
        .collect();
    let result = &graded(KEYS, &[&format!("start: a0\naccept: qf\n{counts}b0 -> qf: _ → S")])[0];
    assert!(word(&result["counterexample"]).len() >= 40, "{result}");
    assert_eq!(graded(KEYS, &[TYPED])[0]["checked_up_to"], 12);
}

#[test]
fn a_loop_is_proven_and_a_limit_only_flagged() {
    let runs_away = format!("{TYPED}\nq0 -> q4: b → R\nq4 -> q4: a, b, _ → R");
    let bouncing = "q4 -> q4: a, b → R\nq4 -> q5: _ → a, L\nq5 -> q5: a, b → L\nq5 -> q4: _ → a, R";
    let (bounces, only_bounces) =
        (format!("{TYPED}\nq0 -> q4: b → R\n{bouncing}"), format!("start: q4\naccept: qf\n{bouncing}"));
    scores(KEYS, &[(&runs_away, "10"), (&bounces, "10?"), (&only_bounces, "0?")]);
    let results = graded(&format!("{KEYS}, require: halting"), &[&runs_away, &bounces]);
    assert_eq!([&results[0]["score"], &results[1]["score"]], [7.5, 0.0]);
    has(said(&results[0]), "On \"b\", which is not in the language, the machine never halts");
    assert!(
        results[1]["counterexample"].is_null() && results[1]["status"] == "invalid" && results[1]["review"] == true
    );
    assert_eq!(verdicts(&bounces, &["--limit", "steps=10000"], &["ab", "a", "b"]), ["accept", "reject", "unknown"]);
}

#[test]
fn a_function_is_held_to_a_machine_or_a_table() {
    let forgets = ADDER.replace("(qf, □, L)", "(qf, 1, L)");
    let cases = [(ADDER, "10"), (&*forgets, ">6"), ("start: q0\naccept: qf\nq0 -> qf: 0, 1 → S", "<1")];
    scores(&adds(), &cases);
    scores(&format!("{ADDS}, table: {{0: '', 101: 11, 1101: 111, 011: 11}}"), &cases);
    let result = &graded(&adds(), &[&forgets])[0];
    has(said(result), "On \"0\" the machine outputs \"1\", and it should output nothing.");
    assert_eq!(
        result["counterexample"],
        serde_json::json!({"word": ["0"], "accepted_by": null, "expected_output": [], "output": ["1"]})
    );
    let head_at_the_end = drawn(
        &[3],
        &[
            (0, 0, "1", "1", "R"),
            (0, 1, "0", "1", "R"),
            (1, 1, "1", "1", "R"),
            (1, 2, "", "", "L"),
            (2, 3, "1", "", "L"),
        ],
    );
    has(
        said(&graded(&adds(), &[&head_at_the_end])[0]),
        "It would be right if its output were all that is on the tape.",
    );
    all_right(&format!("{}, output: tape", adds()), &[&head_at_the_end]);
    has(
        class(&format!("{}, table: {{101: 1}}", adds()), &[]).run(&["check", "rubric.yaml"]).exits(2).err,
        "differ on \"101\"",
    );
}

#[test]
fn the_rubric_sets_the_conventions_and_the_requirements() {
    let finds_left_end = "start: q0\naccept: qf\nq0 -> q1: a → x, L\nq1 -> qf: x → R";
    let keys = "kind: tm, alphabet: [a, b], language: 'starts(\"a\")'";
    scores(keys, &[(finds_left_end, "<9?")]);
    all_right(&format!("{keys}, tape: left-stays"), &[finds_left_end]);
    all_right(KEYS, &[&TYPED.replace('_', "β"), &format!("Here x is the blank symbol.\n{}", TYPED.replace('_', "x"))]);
    all_right(&format!("{KEYS}, blank: '#'"), &[&TYPED.replace('_', "#")]);
    let two_tapes = "start: q0\naccept: qf\nq0 -> qf: a → a, R | _ → _, S\nq0 -> q0: a → b, S | _ → _, S";
    scores(&format!("{keys}, max_tapes: 1, require: deterministic, deductions: {{tapes: 2}}"), &[(two_tapes, "3")]);
    all_right(&format!("kind: tm, alphabet: [a, b], reference: {TYPED:?}"), &[TYPED]);
}

#[test]
fn a_seal_covers_languages_and_functions() {
    let [right, wrong, _] = sealed(KEYS, TYPED, &TYPED.replace("q3 -> q3: a, b", "q3 -> q3: a"));
    has(right, "every input of up to 12 symbols");
    has(wrong, "\"aabb\"");
    lacks(&sealed(&adds(), ADDER, &ADDER.replace("(qf, □, L)", "(qf, 1, L)"))[2], "q0");
}

#[test]
fn the_commands_run_compare_and_convert_machines() {
    let scratch = Scratch::new();
    [
        ("adder", ADDER),
        ("other", &ADDER.replace("(qf, □, L)", "(qf, 1, L)")),
        ("typed", TYPED),
        ("grammar", "S -> aSb |"),
    ]
    .iter()
    .for_each(|(name, text)| scratch.write(name, text));
    has(scratch.run(&["run", "adder", "1101"]).exits(0).out, "with the output \"111\"");
    assert_eq!(scratch.run(&["compare", "typed", "grammar", "--json"]).exits(0).json()["checked_up_to"], 12);
    scratch.run(&["compare", "other", "adder", "--outputs"]).exits(1);
    round_trips(TYPED, &["text", "yaml", "json", "jff", "dot", "tikz"], &[]);
}

#[test]
fn the_sample_s_last_homework_is_graded() {
    let scratch = Scratch::new();
    scratch.run(&["grade", &project("rubrics/homework4.yaml"), &project("samples/homework4")]).exits(0);
    let statuses = |student| {
        (1..=3)
            .map(|id| scratch.result(student, &format!("q{id}"))["status"].as_str().unwrap()[..1].to_owned())
            .collect::<String>()
    };
    assert_eq!(["Ada Sample", "Ben Sample"].map(statuses), ["ccc", "iii"]);
    assert!(scratch.results().iter().all(|result| result["review"] == false), "{:#?}", scratch.results());
}

#[test]
fn converting_to_jflap_warns_that_the_output_is_read_otherwise() {
    let scratch = Scratch::new();
    scratch.write("typed.txt", "start: s\naccept: f\ns -> f: a → b, R");
    let run = scratch.run(&["convert", "typed.txt", "--to", "jff"]).exits(0);
    has(&run.err, "--output tape");
    scratch.write("saved.jff", &run.out);
    assert_eq!(scratch.run(&["convert", "saved.jff", "--to", "jff"]).exits(0).err, "");
}
