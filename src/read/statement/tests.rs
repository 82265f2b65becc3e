use fastrand::Rng;

use super::*;
use crate::automata::random::words_up_to;
use crate::language::Language;

fn read(symbols: &str, text: &str) -> Result<Statement, Refusal> {
    let alphabet = Arc::new(Alphabet::new(symbols.chars().map(String::from)));
    Statement::read(text, 1, &alphabet, &Limits::ANSWERS, &mut |_, _| Err(Refusal::fault(None, "no files here")))
}

fn choose(rng: &mut Rng, choices: &[&str]) -> String {
    choices[rng.usize(..choices.len())].into()
}

fn word(rng: &mut Rng) -> String {
    format!("\"{}\"", choose(rng, &["a", "b", "a", "ab", "aa", "ba", "aba", "bb"]))
}

fn number(rng: &mut Rng, depth: usize, names: &[&str]) -> String {
    let inner = |rng: &mut Rng| number(rng, depth - 1, names);
    match rng.usize(..if depth == 0 { 6 } else { 13 }) {
        0 => rng.usize(..5).to_string(),
        1..6 if !names.is_empty() => choose(rng, names),
        1 => "length".into(),
        2 | 3 => format!("count({})", word(rng)),
        4 => choose(rng, &["value(2)", "value(3)", "value(2, -1, 1)"]),
        5 => format!("runs(\"a\", {})", condition(rng, 0)),
        6 => format!("({} + {})", inner(rng), inner(rng)),
        7 => format!("({} - {})", inner(rng), inner(rng)),
        8 => format!("{} * {}", rng.usize(2..4), inner(rng)),
        9 => format!("abs({} - 2)", inner(rng)),
        _ => format!("({} % {})", inner(rng), rng.usize(1..5)),
    }
}

fn comparison(rng: &mut Rng, depth: usize, names: &[&str]) -> String {
    let right = if rng.bool() { rng.usize(..4).to_string() } else { number(rng, depth, names) };
    format!("{} {} {right}", number(rng, depth, names), choose(rng, &["==", "!=", "<", "<=", ">", ">="]))
}

fn condition(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| condition(rng, depth - 1);
    let place = |rng: &mut Rng| format!("at({})", choose(rng, &["1", "2", "3", "-1", "-2"]));
    match rng.usize(..if depth == 0 { 5 } else { 16 }) {
        0 | 1 => format!("{}({})", choose(rng, &["contains", "starts", "ends", "is", "subsequence"]), word(rng)),
        2 => format!(
            "{} {} {}",
            place(rng),
            choose(rng, &["==", "!="]),
            if rng.bool() { place(rng) } else { "\"a\"".into() }
        ),
        3 => format!("length % {} == 1", rng.usize(2..4)),
        4 => format!("{}({}, {})", choose(rng, &["followed_by", "preceded_by"]), word(rng), word(rng)),
        5..8 => comparison(rng, 2, &[]),
        8 => format!("({} and {})", inner(rng), inner(rng)),
        9 => format!("({} or {})", inner(rng), inner(rng)),
        10 => format!("(not {})", inner(rng)),
        11 => format!(
            "{}_{}({})",
            choose(rng, &["every", "some"]),
            choose(rng, &["prefix", "suffix", "factor"]),
            inner(rng)
        ),
        12 => format!("{}({})", choose(rng, &["star", "reversed"]), inner(rng)),
        13 => format!("concat({}, {})", inner(rng), inner(rng)),
        14 => format!("(palindrome and length < {})", rng.usize(..5)),
        _ => {
            let blocks =
                choose(rng, &["a^i b^j", "(ab)^i a b^(2*j+1)", "a^i a^j b^+", "a^i b^(i+j)", "b^j a^i b^(j-1)"]);
            format!("({blocks} where {})", comparison(rng, 1, &["i", "j"]))
        }
    }
}

#[test]
fn a_compiled_statement_agrees_with_direct_evaluation() {
    let (mut rng, short, mut regular) = (Rng::with_seed(15), words_up_to(2, 6), 0);
    for _ in 0..400 {
        let text = condition(&mut rng, 2);
        let statement = read("ab", &text).unwrap_or_else(|refusal| panic!("{text}: {refusal}"));
        let exact = compile(&statement.condition, 2, None, 300).ok();
        let unrolled = compile(&statement.condition, 2, Some(6), 3000).unwrap_or_else(|_| panic!("{text}"));
        for word in &short {
            assert_eq!(unrolled.accepts(word), statement.condition.holds(word), "{text} on {word:?}");
        }
        let Some(exact) = exact else { continue };
        let long =
            (0..20).map(|_| (0..rng.usize(7..25)).map(|_| crate::automata::SymbolId::new(rng.usize(..2))).collect());
        for word in short.iter().cloned().chain(long) {
            assert_eq!(exact.accepts(&word), statement.condition.holds(&word), "{text} on {word:?}");
        }
        regular += 1;
    }
    assert!(regular > 300, "only {regular} were compiled");
}

#[test]
fn each_form_means_what_the_manual_says() {
    let cases = [
        ("ab", "not starts(\"a\") and ends(\"a\") or is(\"\")", "- ba", "a b aba"),
        ("ab", "count(\"aa\") == 2", "aaa aabaa", "aa aaaa"),
        ("ab", "1 <= count(\"a\") < 3", "a aba", "b aaa"),
        ("ab", "(count(\"a\") - count(\"b\")) % 3 == 2", "b aa", "a bb"),
        ("ab", "at(2) == at(-2)", "- a aba", "ab"),
        ("ab", "at(2) != \"a\"", "- a ab", "ba"),
        ("10", "value(2) == 2", "10 010", "01"),
        ("ab", "value(2) == 2", "ba aba", "ab"),
        ("ab", "followed_by(\"a\", \"b\")", "- abab bb", "a aab"),
        ("ab", "preceded_by(\"a\", \"bb\", \"a\")", "bbaa", "ba a"),
        ("ab", "every_run(\"a\", length == 2)", "b aabaa", "aaa aaba"),
        ("ab", "every_prefix(count(\"a\") >= count(\"b\")) and count(\"a\") == count(\"b\")", "- abaabb", "ba abba"),
        ("ab", "reversed(starts(\"ab\"))", "ba aba", "ab"),
        ("ab", "starts(\"a\") != ends(\"a\")", "ab ba", "a b"),
        ("abc", "a^i b^j c^k where i == j or j == k", "- abcc abbcc a", "abbc ba"),
        ("ab", "a^nb^n", "- aabb", "aab abab"),
        ("01", "0^n1^(2n) where n >= 1", "011", "- 01"),
        ("ab", "ab^2", "abb", "abab"),
        ("ab", "a^n b^(n-1)", "a aab", "- ab"),
        ("ab", "a^n b^n or b^+", "ab bb", "abb"),
        ("ab", "w w^R", "- abba", "aba abab"),
        ("ab", "ww", "abab", "abba"),
        ("ab#", "x # y where x.length == y.length and x != y and count(\"#\") == 1", "a#b", "a#a a#bb #a#"),
        ("()", "\"(\"^n \")\"^n", "(())", "()()"),
    ];
    for (symbols, text, inside, outside) in cases {
        let statement = read(symbols, text).unwrap_or_else(|refusal| panic!("{text}: {refusal}"));
        for (words, is_in) in [(inside, true), (outside, false)] {
            for word in words.split(' ') {
                let read = statement.alphabet.read_word(word.trim_matches('-')).unwrap();
                assert_eq!(statement.condition.holds(&read), is_in, "{text} on {word}");
            }
        }
    }
}

#[test]
fn a_value_does_not_overflow() {
    let statement = read("0123456789", "value(10) % 7 == 0 and value(10) > 5").unwrap();
    let word = statement.alphabet.read_word(&"7".repeat(100)).unwrap();
    assert!(statement.condition.holds(&word) && statement.minimal(&Limits::ANSWERS).unwrap().accepts(&word));
}

#[test]
fn a_bound_elsewhere_makes_a_count_regular() {
    let limits = Limits { dfa_states: 2000, ..Limits::ANSWERS };
    let states = |text| {
        read("ab", text).unwrap().minimal(&limits).map(|dfa| dfa.states()).map_err(|refusal| refusal.to_string())
    };
    assert_eq!(states("count(\"ab\") == count(\"ba\")"), Ok(5));
    assert_eq!(states("a^n b^n where n <= 2"), Ok(6));
    assert_eq!(states("every_prefix(abs(count(\"a\") - count(\"b\")) <= 2)"), Ok(6));
    let refused = states("ends(\"a\") and count(\"a\") == count(\"b\")").unwrap_err();
    assert!(refused.contains("not regular") && refused.contains("and ▶count"), "{refused}");
    assert!(states("at(-12) == \"a\"").unwrap_err().contains("dfa_states"));
}

#[test]
fn a_fault_points_into_the_statement() {
    let cases = [
        ("contians(\"a\")", "did you mean \"contains\"? (column 1 of the statement: ▶contians"),
        ("contains(\"c\")", "not a word over the alphabet {a, b} (column 10"),
        ("length = 3", "write == to compare (column 8"),
        ("length and ends(\"a\")", "a number where a condition belongs"),
        ("length * length > 2", "must be a constant"),
        ("length % 0 == 0", "above 0"),
        ("at(0) == \"a\"", "count from 1"),
        ("contains(\"a\"", "\")\" is missing"),
        ("a^ib", "put a space after \"i\""),
        ("a^2n", "in brackets"),
        ("a^i where j > 0", "in no exponent"),
        ("a^i b^j where i < j or b^i a^j", "in brackets"),
        ("a^i where i > 1 or is(\"b\")", "in brackets"),
        ("a^(n-m) b^m", "must be added"),
        ("a^n b^m a^(nm)", "cannot be multiplied"),
        ("a^nw", "put a space"),
        ("a^n b^(n/2)", "cannot be divided"),
        ("a^n b^m where n, m >= 1", "each name by itself"),
        ("{a^n b^n | n >= 0}", "leave out the braces"),
        ("(a^n b)^m", "use star"),
        ("", "belongs here"),
        (&"(".repeat(500), "nested too deeply"),
    ];
    for (text, expected) in cases {
        let refusal = read("ab", text).err().unwrap_or_else(|| panic!("{text} was read")).to_string();
        assert!(refusal.contains(expected), "{text}: {refusal}");
    }
}

#[test]
fn long_members_are_found_where_random_words_would_never_be() {
    for (symbols, text) in [("abc", "a^n b^n c^n"), ("ab#", "w # w where not w.contains(\"#\")"), ("ab", "palindrome")]
    {
        let Statement { alphabet, condition, .. } = read(symbols, text).unwrap();
        let language = Language::stated(alphabet, condition);
        let members = language.long_members();
        assert!(members.len() > 25 && members.last().unwrap().len() > 90, "{text}");
        assert!(members.iter().all(|word| language.has(word)), "{text}");
    }
}
