use super::*;
use crate::read::Weight;

/// The rules with spaces between all symbols, then `?` if there is a guess and `!` if there is a doubt.
fn read(symbols: &str, text: &str) -> String {
    let alphabet = (!symbols.is_empty()).then(|| Arc::new(Alphabet::new(symbols.split(' '))));
    let reading = Reading { alphabet: alphabet.as_ref(), labels: Labels::Lenient, limits: &Limits::ANSWERS };
    let Understood { value: grammar, notes, .. } = match reading.read(text.as_bytes(), "") {
        Ok(understood) => understood,
        Err(refusal) => return refusal.to_string(),
    };
    let line = |(variable, _)| {
        let rules = grammar.rules.iter().filter(|rule| rule.left == variable);
        let rights: Vec<_> =
            rules.map(|rule| rule.right.iter().map(|&item| grammar.name(item)).collect::<Vec<_>>().join(" ")).collect();
        format!("{}>{}", grammar.variables[variable.index()].name, rights.join("|"))
    };
    let mark = match notes.iter().map(|note| note.weight).max() {
        None | Some(Weight::Remark) => "",
        Some(Weight::Guess) => " ?",
        _ => " !",
    };
    grammar.lines().into_iter().map(line).collect::<Vec<_>>().join("; ") + mark
}

#[track_caller]
fn all_read_as(symbols: &str, cases: &[(&str, &str)]) {
    let wrong = cases
        .iter()
        .map(|(text, expected)| (text, expected, read(symbols, text)))
        .filter(|(_, expected, found)| *expected != found);
    let wrong: Vec<_> =
        wrong.map(|(text, expected, found)| format!("{text:?} is {found:?}, not {expected:?}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn one_grammar_is_read_in_every_notation() {
    let notations = [
        "S -> aSb | ε",
        "S->aSb|",
        "S → a S b | epsilon",
        "S ::= \"a\" S \"b\" | \"\"",
        "S = 'a', S, 'b' | ;",
        "S => aSb | λ",
        "S -> aSb\nS ->",
        "S -> aSb\n  | \\epsilon",
        "S -> aSb |\n     ε",
        "S -> aSb, S -> ε",
        "G = ({S}, {a, b}, P, S)\nP = {S → aSb, S → λ}",
        "1. S -> aSb   (adds one of each)\n2. S -> ε     # the base case",
        "Name: Ada Sample\nMy grammar is:\n\n```\nS -> aSb | ε\n```\nFor example S => aSb => ab.",
        "S -> aSb   adds one a and one b\nS -> ε     base case",
        "- **S** → `aSb` | ε",
        "| Variable | | Rules |\n|---|---|---|\n| S | → | aSb \\| ε |",
        "$S \\to aSb \\mid \\varepsilon$",
        "\\begin{align*}\nS &\\rightarrow \\texttt{a}S\\texttt{b} \\\\\n&\\;|\\; \\lambda % done\n\\end{align*}",
        "S: [aSb, '']",
        "start: S\nrules:\n  S: [aSb, ε]",
        "{\"grammar\": {\"GrammarText\": \"S -> a S b | EPSILON\"}}",
    ];
    for symbols in ["a b", ""] {
        all_read_as(
            symbols,
            &notations
                .iter()
                .filter(|text| !symbols.is_empty() || !text.contains("',"))
                .map(|text| (*text, "S>a S b|"))
                .collect::<Vec<_>>(),
        );
    }
    all_read_as(
        "a b",
        &[
            ("S -> aSb / e", "S>a S b| ?"),
            ("The grammar is S -> aSb or ε, where S is the start symbol", "S>a S b|"),
            ("S -> aSb + ^", "S>a S b| ?"),
            ("<s> ::= a<s>b |", "<s>>a <s> b|"),
        ],
    );
}

#[test]
fn names_are_told_from_digits() {
    let cases = [
        ("S_0 -> S_00 | S₁\nS_{1} -> 1", "S_0>S_0 0|S_1; S_1>1"),
        ("S0 -> S\nS -> 0S0 | 1", "S0>S; S>0 S 0|1 ?"),
        ("S -> A1A2\nA1 -> 0\nA2 -> 1", "S>A1 A2; A1>0; A2>1"),
        ("S -> S'1\nS' -> '0'S'", "S>S' 1; S'>0 S'"),
        ("A -> 0\nS -> AA", "S>A A; A>0"),
        ("S -> 0B", "S>0 B ?"),
        ("S -> 02", "S>0 2 !"),
    ];
    all_read_as("0 1", &cases);
}

#[test]
fn brackets_are_terminals_or_ebnf_as_the_alphabet_and_the_quotes_say() {
    all_read_as(
        "( )",
        &[("S -> (S)S |", "S>( S ) S|"), ("S -> ('(' S ')')*", "S>('(' S ')')*; ('(' S ')')*>( S ) ('(' S ')')*|")],
    );
    all_read_as("a b", &[("S -> ab*", "S>a b*; b*>b b*|"), ("S -> [a] (a | b)", "S>a? (a | b); a?>a|; (a | b)>a|b")]);
    all_read_as(
        "",
        &[("E -> E + T | id\nT -> ( E ) | ab", "E>E + T|id; T>( E )|a b"), ("D -> 0 | ... | 3", "D>0|1|2|3")],
    );
    all_read_as(
        "Int => , $",
        &[("S -> (=> | $ | Int | ,)?", "S>('=>' | '$' | Int | ',')?; ('=>' | '$' | Int | ',')?>=>|$|Int|,|")],
    );
}

#[test]
fn what_is_passed_over_is_flagged() {
    let cases = [
        ("S -> aSb\naS | b", "S>a S b !"),
        ("S\t->\taSb\tab", "S>a S b a b ?"),
        ("S\t->\taSb\t|\tab", "S>a S b|a b"),
        ("S -> aS\nThat was wrong. Second try:\nS -> aSb | ε", "S>a S b| !"),
        ("S -> aSb\nOne could also add the rule S -> ab here.", "S>a S b ?"),
        ("S -> aT\nwhere the next variable makes the rest:\nT -> b", "S>a T; T>b"),
    ];
    all_read_as("a b", &cases);
    for text in ["S -> aSBC | abC\nCB -> BC", "S -> aB\naB -> ab", "S -> A B\nA B -> b"] {
        assert!(read("a b", text).contains("unrestricted"), "{text}");
    }
    assert!(read("a b", "δ(q, a, Z) = (q, AZ)\nδ(q, b, A) = (q, ε)").contains("this is a pushdown automaton"));
    assert!(read("a b", "S -> (a | b").contains("not closed"));
}
