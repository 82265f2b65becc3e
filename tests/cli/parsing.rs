//! `kind: derivation`, `ambiguity` and `cyk`.

use crate::problem::{all_right, class, graded, levels, one_group, scores};
use crate::support::{has, said};

const LEFTMOST: &str = "kind: derivation, reference: 'S -> aSbS | ε', word: aabbab, order: leftmost";
const STEPS: &str = "S => aSbS => aaSbSbS => aabSbS => aabbS => aabbaSbS => aabbabS => aabbab";
const AMBIGUOUS: &str = "kind: ambiguity, reference: 'E -> E+E | E*E | x'";
const BOTH: [&str; 2] = ["E => E+E => x+E => x+E*E => x+x*E => x+x*x", "E => E*E => E+E*E => x+E*E => x+x*E => x+x*x"];
const CYK: &str = "kind: cyk, reference: 'S -> AB | BC; A -> BA | a; B -> CC | b; C -> AB | a', word: baab";
const TABLE: &str = "∅\n∅ {B}\n{S,A} {B} {S,C}\n{B} {A,C} {A,C} {B}";

#[test]
fn a_derivation_is_read_however_it_is_laid_out() {
    let answers = [
        STEPS,
        &STEPS.replace("=>", "->"),
        &STEPS.replace(" => ", "\n"),
        &STEPS.replace(" => ", "\n  ⇒ "),
        &format!("The grammar is\nS -> aSbS | ε\n\nLeftmost: {STEPS}."),
        &format!("\\begin{{align*}}{}\\end{{align*}}", STEPS.replace("=>", "\\\\ &\\Rightarrow_{lm}")),
        &format!("${}$", STEPS.replace("=>", "\\xRightarrow{S \\to aSbS}")),
        &format!("Using S -> aSbS and S -> ε: {} ∈ L(G)\nHence S =>* aabbab.", STEPS.replace("aaSbSbS", "a(aSbS)bS")),
        "1. S => a S b S   (S -> aSbS)\n2. => a a S b S b S   (S -> aSbS)\n3. => aaεbSbS => aabSbS [S → ε]\n=> aabbS  by rule 2\n=> aabbaSbS => aabbabS => aabbab",
    ];
    all_right(LEFTMOST, &answers);
}

#[test]
fn a_slip_costs_one_step_and_junk_earns_nothing() {
    let cases = [
        (&*STEPS.replace("aabSbS", "aabSSb"), "8.57"),
        (&*STEPS.replace(" aabSbS =>", ""), "8.57"),
        (&*STEPS.replace("aabbabS", "aabbaSb"), "9"),
        ("S => aSbS => aaSbSbS => aabSbS", "4.29"),
        ("S => aabbab", "0"),
        ("S => aSbS => abS => abaSbS => abaSbaSbS => abaSbaSbaSbS", "1.43"),
        ("aabbab", "0?"),
    ];
    scores(LEFTMOST, &cases);
    let results = graded(LEFTMOST, &[cases[0].0, cases[2].0, cases[5].0]);
    has(said(&results[0]), "Step 3, from \"aaSbSbS\" to \"aabSSb\", is wrong");
    has(said(&results[1]), "not the leftmost variable");
    has(said(&results[2]), "Step 2 applies a rule, but \"abS\" can no longer become");
    scores(&LEFTMOST.replace("leftmost", "any"), &[(cases[2].0, "10")]);
    levels(LEFTMOST, cases[0].0, ["Step 3", "has 7 steps", "aabSbS ⇒"]);
    one_group(LEFTMOST, [cases[0].0, &cases[0].0.replace("=>", "⇒"), cases[1].0]);
    has(
        class(&LEFTMOST.replace("aabbab", "ba"), &[]).run(&["check", "rubric.yaml"]).exits(2).err,
        "does not derive \"ba\"",
    );
}

#[test]
fn ambiguity_takes_two_trees_of_one_word() {
    let cases = [
        (&*BOTH.join("\n"), "10"),
        (&*format!("Take w = x+x*x.\n\nFirst: {}\n\nSecond: {}", BOTH[0], BOTH[1]), "10"),
        ("E => E+E => E+E+E => E+E+x => E+x+x => x+x+x\nE => E+E => E+x => E+E+x => E+x+x => x+x+x", "10"),
        (&*format!("{0}\n{0}", BOTH[0]), "7"),
        (&*format!("{}\nE => E+E => E+E*E => E+E*x => E+x*x => x+x*x", BOTH[0]), "7"),
        (&*format!("{}\nE => E*E => E*x => E+E*x => x+E*x => x+x*x", BOTH[0]), "8.5"),
        ("x+x*x", "4"),
        (&*BOTH.join(", and "), "10"),
        (
            "E => E+E     E => E*E\n  => x+E     => E+E*E\n  => x+E*E   => x+E*E\n  => x+x*E   => x+x*E\n  => x+x*x   => x+x*x",
            "10",
        ),
        (&*BOTH.join("\n").replace(" x+x*E =>", ""), "7"),
        ("E => E+E => x+E => x+x\nE => E+E => E+x => x+x", "0"),
    ];
    scores(AMBIGUOUS, &cases);
    scores(&format!("{AMBIGUOUS}, word: x+x*x"), &[(cases[0].0, "10"), (cases[6].0, "0"), (cases[2].0, "0")]);
    levels(AMBIGUOUS, "E => E+E => x+x", ["Step 2", "5 symbols", "Two correct derivations"]);
}

#[test]
fn a_cyk_table_is_read_in_every_layout() {
    let answers = [
        TABLE,
        &TABLE.lines().rev().collect::<Vec<_>>().join("\n"),
        "| | 1 | 2 | 3 | 4 |\n|-|-|-|-|-|\n| 1 | B | S, A | - | - |\n| 2 | | A, C | B | B |\n| 3 | | | A, C | S, C |\n| 4 | | | | B |\nSo S does not derive baab.",
        "\\begin{tabular}{cccc}\n- \\\\ $\\emptyset$ & B \\\\ \\hline\nS,A & B & S,C \\\\ B & A,C & A,C & B \\\\ b & a & a & b\n\\end{tabular}",
        "X[1,1] = {B}; X[2,2] = {A,C}; X[3,3] = {A,C}; X[4,4] = {B}\nX[1,2] = {S,A}\nX[2,3] = {B}\nX[3,4] = {S,C}\nX[1,3] = {}\nX[2,4] = {B}\nX[1,4] = ∅",
        "V11 = V44 = {B}, V22 = V33 = {A,C}\nV12 = {S,A} since S -> BC, V13 = ∅, V23 = {B}\nV34 = {S} ∪ {C} = {S,C}\nV14 = ∅, V24 = {B}",
        "b: B\na: A, C\nba: S, A\naa: B\nab: S, C\nbaa: ∅\naab: B\nbaab: {}",
        "Length 1: B AC AC B\nLength 2: SA B SC\nLength 3: - B\nLength 4: -",
    ];
    all_right(CYK, &answers);
}

#[test]
fn a_wrong_cell_costs_once_and_guesses_earn_little() {
    let followed = "∅\n∅ ∅\n{S,A} {B} {S}\n{B} {A,C} {A,C} {B}";
    let cases = [
        (followed, "8.75"),
        (&*TABLE.replace("∅ ", "{A} "), "8.75"),
        ("S\n- -\n- - -\n- - - -", "0"),
        ("SABC\nSABC SABC\nSABC SABC SABC\nSABC SABC SABC SABC", "0"),
        ("-\n- -\n- - -\nB AC AC B", "5"),
        ("{S,C}\n{S,A} {B} {S,C}\n{B} {A,C} {A,C} {B}", "0?"),
    ];
    scores(CYK, &cases);
    levels(CYK, followed, ["\"ab\" (symbols 3 to 4), where", "a variable is missing", "should have {S, C}"]);
    has(
        class(&CYK.replace("CC | b", "CC | bb"), &[]).run(&["check", "rubric.yaml"]).exits(2).err,
        "Chomsky normal form",
    );
}
