use std::sync::Arc;

use super::*;
use crate::automata::alphabet::Alphabet;

const LIMITS: Limits = Limits::ANSWERS;

fn load(bytes: impl AsRef<[u8]>, symbols: &[&str], labels: Labels) -> Result<Loaded, Refusal> {
    let alphabet = Arc::new(Alphabet::new(symbols));
    let reading =
        Reading { alphabet: Some(&alphabet).filter(|_| !symbols.is_empty()), labels, ..Reading::strict(&LIMITS) };
    reading.build(parse(bytes.as_ref(), "answer", &LIMITS)?)
}

fn accepts(loaded: &Loaded, word: &str) -> bool {
    loaded.description.alphabet().split(word).is_some_and(|word| loaded.description.nfa().accepts(&word))
}

/// The accepted words of up to three symbols, with `_` for the empty word.
fn language(loaded: &Loaded) -> String {
    let (nfa, alphabet) = (loaded.description.nfa(), loaded.description.alphabet());
    let words = crate::automata::random::words_up_to(alphabet.len(), 3).into_iter().filter(|word| nfa.accepts(word));
    words.map(|word| if word.is_empty() { "_".into() } else { alphabet.spell(&word) }).collect::<Vec<_>>().join(" ")
}

fn causes(bytes: impl AsRef<[u8]>) -> String {
    load(bytes, &[], Labels::Strict).err().expect("the file is refused").located("f").join("\n")
}

fn doubts(loaded: &Loaded) -> String {
    loaded.notes.iter().filter(|note| note.weight != Weight::Remark).map(|note| note.text.as_str()).collect()
}

/// Two states and one arrow with this label.
fn one_arrow(label: &str) -> String {
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    format!(
        "<structure><type>fa</type>{states}<transition><from>0</from><to>1</to><read>{label}</read></transition></structure>"
    )
}

#[test]
fn every_format_reads_alike_however_the_file_was_saved() {
    let seeds = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/seeds");
    let mut files = 0;
    for format in ["xml", "att", "dot", "tikz", "doty", "tree", "table", "regex"] {
        for path in std::fs::read_dir(seeds.join(format))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .filter(|path| path.extension().is_some())
        {
            let text = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n").replace('\u{feff}', "");
            let utf16 = |bytes: fn(u16) -> [u8; 2], mark| {
                format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
            };
            let texts = [
                text.clone(),
                format!("\u{feff}{text}"),
                text.replace('\n', "\r\n"),
                text.replace('\n', "\r"),
                format!("\n{}", text.replace('\n', "  \n")),
            ];
            let saved = texts
                .map(String::into_bytes)
                .into_iter()
                .chain([utf16(u16::to_le_bytes, "\u{feff}"), utf16(u16::to_be_bytes, "\u{feff}")]);
            for (way, bytes) in saved.enumerate() {
                let loaded = load(bytes, &["0", "1"], Labels::Strict)
                    .unwrap_or_else(|refusal| panic!("{path:?} saved in way {way}: {refusal:?}"));
                assert_eq!(
                    (language(&loaded).as_str(), doubts(&loaded).as_str()),
                    ("1 01 10 001 010 100 111", ""),
                    "{path:?} saved in way {way}"
                );
            }
            files += 1;
        }
    }
    assert!(files >= 21);
}

#[test]
fn what_surrounds_a_pasted_answer_changes_nothing() {
    let yaml = "start: a\naccept: [b]\ntransitions:\n  a: {0: b}";
    for text in [
        format!("# Question 1\nHere it is:\n```yaml\n{yaml}\n```\nThanks!"),
        yaml.replace(' ', "\u{a0}"),
        "```\n0\n```".into(),
        "  0 1\n-> a b -\n* b - -\n\nWritten with help from the textbook".into(),
        "my\tstate,0\n->a,b\n*b,\nChecked twice".into(),
        "| | 0 |\n|-|-|\n| a | b |\n| b | - |\n\n**Start state:** a\n- **Final**: b".into(),
    ] {
        let loaded = load(&text, &["0", "1"], Labels::Strict).unwrap_or_else(|refusal| panic!("{text}: {refusal:?}"));
        assert_eq!((language(&loaded).as_str(), doubts(&loaded).as_str()), ("0", ""), "{text}");
    }
    assert!(doubts(&load("  0\n-> a a", &[], Labels::Strict).unwrap()).contains("no state is marked as accepting"));
    assert!(causes("  0\n-> a b\nb a\nThe last state b accepts").contains("f:4:"));
}

#[test]
fn windows_1252_keeps_its_accents() {
    let loaded =
        load(b"start: d\xe9but\naccept: [d\xe9but]\ntransitions: {d\xe9but: {\xe4: d\xe9but}}", &[], Labels::Strict)
            .unwrap();
    assert_eq!(
        (loaded.description.automaton().unwrap().names.iter().next(), accepts(&loaded, "ää")),
        (Some("début"), true)
    );
}

#[test]
fn jflap_labels_are_strings_and_ranges() {
    for (label, expected) in [
        ("", "_"),
        ("ab", "ab"),
        ("0,1", "0,1"),
        ("λ", "λ"),
        (" ", " "),
        ("[a-c]", "a b c"),
        ("x[0,1]", "0 1"),
        ("[a-bA-Z]", "a b"),
    ] {
        let loaded = load(one_arrow(label), &[], Labels::Strict).unwrap();
        assert_eq!(language(&loaded), expected);
        assert_eq!(doubts(&loaded).is_empty(), matches!(label, "" | "ab" | "[a-c]"), "{label}");
    }
}

#[test]
fn lenient_labels_take_the_one_evident_reading_and_say_so() {
    for (label, expected) in [
        ("0,1", "0 1"),
        ("1,", "1"),
        ("1 ", "1"),
        ("λ", "_"),
        ("ε", "_"),
        ("!", "_"),
        ("0..2", "0 1 2"),
        ("0, λ", "_ 0"),
    ] {
        let [lenient, strict] =
            [Labels::Lenient, Labels::Strict].map(|labels| load(one_arrow(label), &["0", "1", "2"], labels).unwrap());
        assert_eq!(language(&lenient), expected);
        assert!(
            doubts(&lenient).contains("it was graded as")
                && doubts(&strict).contains("read as written")
                && accepts(&strict, label),
            "{label}"
        );
    }
    for label in ["0 1", "0,7", "x"] {
        let loaded = load(one_arrow(label), &["0", "1"], Labels::Lenient).unwrap();
        assert!(accepts(&loaded, label) && doubts(&loaded).contains("outside the alphabet {0, 1}"), "{label}");
    }
    let loaded = load(one_arrow("0,1"), &["0", "1", ","], Labels::Lenient).unwrap();
    assert_eq!((language(&loaded).as_str(), doubts(&loaded).as_str()), ("0,1", ""));
}

#[test]
fn jflap_goes_by_ids_and_the_highest_initial_one_starts() {
    let states = r#"<state id="10" name="q"><initial/><final/></state><state id="9" name="q"><initial/></state>"#;
    let loaded = load(
        format!("<structure><type>fa</type><automaton>{states}</automaton><automaton/></structure>"),
        &[],
        Labels::Strict,
    )
    .unwrap();
    assert_eq!(
        (language(&loaded).as_str(), loaded.description.automaton().unwrap().names.iter().collect()),
        ("_", vec!["q", "q#2"])
    );
    assert!(doubts(&loaded).contains("only \"q\" counts") && doubts(&loaded).contains("only the first is read"));
}

#[test]
fn expressions_follow_their_own_notation() {
    let jflap =
        |expression: &str| format!("<structure><type>re</type><expression>{expression}</expression></structure>");
    for (text, expected) in [
        (jflap("a+bc*"), "a b bc bcc"),
        (jflap("!+a|b"), "_ a|b"),
        ("a|b∪c+λ".into(), "_ a b c"),
        ("a{2,3}b?∅*".into(), "aa aaa aab"),
        ("[a-c] [^a-b]".into(), "ac bc cc"),
        ("(ab)+".into(), "ab"),
        ("a\\+b".into(), "a+b"),
        ("regex: a*b".into(), "b ab aab"),
    ] {
        assert_eq!(language(&load(&text, &[], Labels::Strict).unwrap()), expected, "{text}");
    }
    assert!(doubts(&load("(a|b)+", &[], Labels::Strict).unwrap()).contains("cannot be union"));
    assert_eq!(language(&load(jflap("a | ε"), &["a"], Labels::Lenient).unwrap()), "_ a");
    assert_eq!(
        language(&load("(if|else)*end", &["if", "else", "end"], Labels::Strict).unwrap()).split(" if if").next(),
        Some("end if end else end")
    );
}

#[test]
fn every_problem_is_told_at_once_with_its_line() {
    let text =
        "states: [even, odd]\nstart: evn\naccept: [even]\ntransitions:\n  even: {0: odd, 1: nowhere}\nalphabett: [0]";
    let expected = [
        r#"f:2: the start state is "evn", but there is no such state; did you mean "even"?"#,
        r#"f:5: on "1", "even" goes to "nowhere", but there is no such state; add that state or correct the name"#,
        r#"f:6: unknown key "alphabett"; did you mean "alphabet"?"#,
    ];
    assert_eq!(causes(text), expected.join("\n"));
    assert!(
        causes(one_arrow("a").replace("<to>1", "\n\n<to>7").replace("<transition>", "\n<transition>"))
            .starts_with("f:2: a transition from \"q0\" goes to \"7\"")
    );
}

#[test]
fn what_is_not_understood_is_refused_and_never_skipped() {
    let tikz =
        |body: &str| format!("\\begin{{tikzpicture}}\n\\node[state,initial] (a) {{}};\n{body}\n\\end{{tikzpicture}}");
    for (text, cause) in [
        (tikz("\\foreach \\x in {0,1} \\path (a) edge node {\\x} ();"), "f:3: \"\\foreach"),
        (tikz("\\path (a) edge (a);"), "f:3: the arrow from \"a\" to \"a\" has no label"),
        (tikz("\\path (a) edge node {\\zero} ();"), "f:3: the command \"\\zero\""),
        (tikz("\\path (a) edge node {0} (b);"), "f:3: an arrow touches \"b\""),
        ("digraph {\ns [shape=point]; s -> a;\na -> b }".into(), "f:3: the arrow from \"a\" to \"b\" has no label"),
        ("graph { a -- b }".into(), "digraph"),
        ("0\t1\ta\tb\n1".into(), "f:1: this move reads \"a\" and writes \"b\""),
        ("0\t1\ta\n1\t2.5".into(), "f:2: expected"),
        (
            "states = {a}\nstart_state = a\ninput_alphabet = {0}\naccept_states = {}\ndelta =\n a,0 => a;".into(),
            "f:6: \"a,0 => a\" is not understood",
        ),
        ("start: a\naccept: []\ntransitions:\n  a: {0: a, 0: b}".into(), "f:4: the key \"0\" appears twice"),
        ("start: a\naccept: []\ntransitions:\n  a: {0:a}".into(), "f:4: put a space after the colon"),
        ("start: a\naccept: []\ntransitions:\n  a: {0: a, b}\n  b: {}".into(), "f:4: \"b\" stands alone"),
        ("start: a\ntransitions: {a: {0: a}}".into(), "no \"accept\" key"),
        ("    0  1\n-> a  a  b\n * b  a".into(), "f:3: the row of \"b\" has 1 target for 2 symbols"),
        ("    0  1\n-> a  a  c\n * b  a  b".into(), "f:2: on \"1\", \"a\" goes to \"c\""),
        ("   0  1\na  a  b\n*b  a  b".into(), "there is no start state"),
        (one_arrow("a").replace("</structure>", ""), "the file ends too early"),
        (one_arrow("a") + "<more/>", "more after the last closing tag"),
        (one_arrow("&x;"), "unknown entity"),
        ("(a+b".into(), "this \"(\" is never closed"),
        ("a{3,2}*".into(), "n must not be more than m"),
    ] {
        assert!(causes(&text).contains(cause), "{text}\ngave {}", causes(&text));
    }
}

#[test]
fn other_things_are_named() {
    let jflap = |kind: &str| format!("<structure><type>{kind}</type></structure>").into_bytes();
    let cases: [(Vec<u8>, &str); 12] = [
        (b"garbage".into(), "no automaton or regular expression"),
        ([&b"\x7fELF\x02\x01\0"[..], &[7; 3_000_000]].concat(), "a binary file"),
        (jflap("pda"), "a pushdown automaton"),
        (jflap("turing"), "a Turing machine"),
        (br#"<structure type="editor_panel"><structure type="grammar"/></structure>"#.into(), "a grammar"),
        (b"S -> aSb | T\nT -> b".into(), "a grammar"),
        (b"start_state: a\nstack_alphabet: [Z]\ndelta: {}".into(), "a pushdown automaton"),
        (b"%PDF-1.7\n".into(), "a PDF"),
        (b"\xff\xd8\xff\xe0".into(), "a picture (JPEG)"),
        (b"<svg></svg>".into(), "a picture (SVG)"),
        (b"Sorry, I could not finish this one.".into(), "no automaton or regular expression"),
        (b" \n".into(), "empty"),
    ];
    cases.iter().for_each(|(bytes, what)| assert!(causes(bytes).contains(what), "{what}: {}", causes(bytes)));
}

#[test]
fn an_expression_keeps_its_tree_with_the_place_of_each_part() {
    use crate::automata::description::Description;
    use crate::automata::expression::{Form, Node};
    fn parts<'t>(node: &Node, text: &'t str) -> Vec<&'t str> {
        let inside = match &node.form {
            Form::Concat(parts) | Form::Union(parts) => parts.iter().collect(),
            Form::Brackets(body) | Form::Repeat { body, .. } => vec![&**body],
            _ => Vec::new(),
        };
        [&text[node.span.clone()]].into_iter().chain(inside.into_iter().flat_map(|part| parts(part, text))).collect()
    }
    let loaded = load("# ends in b\nq1: (ä ∪ ε)* b  # mine", &["ä", "b"], Labels::Strict).unwrap();
    let Description::Expression(expression) = loaded.description else { panic!("read as an automaton") };
    assert_eq!(
        parts(&expression.tree.root, &expression.text),
        ["(ä ∪ ε)* b", "(ä ∪ ε)*", "(ä ∪ ε)", "ä ∪ ε", "ä", "ε", "b"]
    );
}
