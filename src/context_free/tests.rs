use std::collections::BTreeSet;

use fastrand::Rng;

use super::convert::{chomsky_form, pda_of};
use super::forms::Form;
use super::grammar::{Grammar, Item, Tree, compact};
use super::membership::Recognizer;
use super::proof::{Proof, prove};
use super::run::{self, Configuration};
use super::words::Lister;
use super::written::Written;
use super::{random, sampling};
use crate::automata::random::words_up_to;
use crate::automata::word_set::{WordSet, word_numbered};
use crate::automata::{Budget, Word};
use crate::language::regular_language;
use crate::limits::Limits;

fn sets(grammar: &Grammar, longest: usize) -> Vec<WordSet> {
    Lister::new(&Recognizer::new(grammar).binary, grammar.alphabet.len()).up_to(longest, &mut Budget::new(usize::MAX))
}

fn listed(grammar: &Grammar, longest: usize) -> BTreeSet<Word> {
    let words = |(length, set): (usize, &WordSet)| {
        set.numbers().map(|number| word_numbered(number, grammar.alphabet.len(), length)).collect::<Vec<_>>()
    };
    sets(grammar, longest).iter().enumerate().flat_map(words).collect()
}

/// Checks each node against its rule.
fn leaves(grammar: &Grammar, tree: &Tree) -> Word {
    let Some(rule) = tree.rule.map(|rule| &grammar.rules[rule]) else { return vec![tree.item.terminal().unwrap()] };
    assert_eq!(
        (Item::Variable(rule.left), &rule.right),
        (tree.item, &tree.children.iter().map(|child| child.item).collect())
    );
    tree.children.iter().flat_map(|child| leaves(grammar, child)).collect()
}

#[test]
fn bit_sets_membership_trees_and_dfas_agree_with_naive_word_sets() {
    let (mut rng, mut regular) = (Rng::with_seed(16), 0);
    for round in 0..300 {
        let (symbols, longest) = [(2, 7), (3, 5), (1, 12)][round % 3];
        let grammar = random::grammar(&mut rng, symbols);
        let (expected, recognizer) = (random::words(&grammar, longest), Recognizer::new(&grammar));
        assert_eq!(listed(&grammar, longest), expected, "{:?}", grammar.lines());
        let dfa = regular_language(&recognizer);
        regular += usize::from(dfa.is_some());
        for word in words_up_to(symbols, longest.min(5)) {
            let (is_in, trees) = (expected.contains(&word), recognizer.trees(&word, 2));
            assert_eq!(
                (recognizer.accepts(&word), !trees.is_empty()),
                (is_in, is_in),
                "{:?} on {word:?}",
                grammar.lines()
            );
            assert!(dfa.iter().all(|dfa| dfa.accepts(&word) == is_in), "{:?} on {word:?}", grammar.lines());
            assert!(
                trees.iter().all(|tree| leaves(&grammar, tree) == word) && (trees.len() < 2 || trees[0] != trees[1])
            );
            let shared = |other: &Word| other.iter().zip(&word).take_while(|(a, b)| a == b).count();
            assert!(!is_in || recognizer.longest_prefix(&word) == word.len());
            assert!(
                word.len() < 5 || recognizer.longest_prefix(&word) >= expected.iter().map(shared).max().unwrap_or(0)
            );
        }
    }
    assert!(regular > 100, "{regular}");
}

#[test]
fn the_longest_prefix_is_where_no_word_can_go_on() {
    let grammar = compact("ab", "S -> aSb | ");
    let prefix = |word| Recognizer::new(&grammar).longest_prefix(&grammar.alphabet.read_word(word).unwrap());
    assert_eq!(["b", "aab", "aaba", "abb", "aaaa"].map(prefix), [0, 3, 3, 2, 4]);
}

#[test]
fn a_word_is_ambiguous_exactly_when_it_has_a_second_tree() {
    let cases = [
        ("E -> E+E | a", "a+a", 1),
        ("E -> E+E | a", "a+a+a", 2),
        ("S -> a | a", "a", 1),
        ("S -> S | a", "a", 2),
        ("S -> aA; A -> B | ; B -> ", "a", 2),
        ("S -> AA; A -> a | ", "a", 2),
        ("S -> AA; A -> a | ", "aa", 1),
    ];
    for (text, word, trees) in cases {
        let grammar = compact("a+", text);
        assert_eq!(
            Recognizer::new(&grammar).trees(&grammar.alphabet.read_word(word).unwrap(), 2).len(),
            trees,
            "{text} on {word}"
        );
    }
}

#[test]
fn long_words_are_members_of_every_length() {
    let grammar = compact("ab", "S -> aSbS | bSaS | ");
    let recognizer = Recognizer::new(&grammar);
    let words =
        sampling::members(&recognizer.binary, 30, &mut Rng::with_seed(1), &mut Budget::new(usize::MAX)).unwrap();
    assert_eq!((words.len(), words[29].len()), (30, 100));
    assert!(
        words.iter().all(|word| 2 * word.iter().filter(|symbol| symbol.index() == 0).count() == word.len()
            && recognizer.accepts(word))
    );
}

#[test]
fn an_automaton_s_grammar_has_the_words_that_a_search_of_its_runs_finds() {
    let (mut rng, mut accepted) = (Rng::with_seed(17), 0);
    for _ in 0..300 {
        let pda = random::pda(&mut rng);
        let analysed = Written::Pda(pda.clone()).analysed(&Limits::ANSWERS).unwrap();
        for word in words_up_to(2, 4) {
            let accepts = |now: &Configuration| {
                now.read == word.len() && pda.acceptance.holds(pda.states.is_accepting(now.state), now.stack.is_empty())
            };
            if analysed.recognizer.accepts(&word) {
                let moves = run::accepting(&analysed, &word).unwrap();
                let all = run::configurations(&pda, &word, &moves);
                assert!(all.len() == moves.len() + 1 && accepts(&all[moves.len()]), "{pda:?} on {word:?}");
                accepted += 1;
                continue;
            }
            let (mut open, mut seen) = (vec![Configuration::first(&pda)], rustc_hash::FxHashSet::default());
            while let Some(now) = open.pop() {
                assert!(!accepts(&now), "{pda:?} on {word:?}");
                let next = pda.moves.iter().filter_map(|step| now.after(step, &word));
                open.extend(next.filter(|next| next.stack.len() < 7 && seen.insert(next.clone())));
            }
        }
    }
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn the_constructions_keep_the_language() {
    let mut rng = Rng::with_seed(18);
    for _ in 0..150 {
        let grammar = random::grammar(&mut rng, 2);
        let chomsky = chomsky_form(&grammar, 10_000).unwrap();
        assert!(Form::Chomsky.broken_by(&chomsky).is_empty());
        let back = Written::Pda(pda_of(&grammar)).analysed(&Limits::ANSWERS).unwrap().recognizer.grammar;
        assert!([chomsky, back].iter().all(|other| sets(other, 8) == sets(&grammar, 8)), "{:?}", grammar.lines());
    }
}

#[test]
fn no_mutant_with_a_counterexample_is_ever_proven_equal() {
    let (mut rng, mut different, mut equal, mut proven) = (Rng::with_seed(19), 0, 0, 0);
    let known = ["S -> aSb | SS | ", "S -> aSbS | bSaS | ", "S -> aSa | bSb | a | b | ", "S -> SaA | A; A -> bSb | a"];
    for round in 0..600 {
        let grammar = if round % 3 == 0 { compact("ab", known[round % 4]) } else { random::grammar(&mut rng, 2) };
        // Unfolding first puts the slip deep, where the prover's samples do not see it.
        let deep = (0..rng.usize(..4)).fold(grammar.clone(), |grammar, _| random::unfolded(&mut rng, &grammar));
        let mutant = if round % 5 == 0 { deep } else { random::slipped(&mut rng, &deep) };
        let (is_equal, proof) = (sets(&grammar, 12) == sets(&mutant, 12), prove(&grammar, &mutant));
        assert!(is_equal || proof.is_none(), "{:?} and {:?}", grammar.lines(), mutant.lines());
        (different, equal, proven) =
            (different + usize::from(!is_equal), equal + usize::from(is_equal), proven + usize::from(proof.is_some()));
    }
    println!("{different} differ; {proven} of the other {equal} are proven");
    assert!(different > 200 && proven * 10 > equal * 7, "{different} differ; {proven} of {equal}");
}

#[test]
fn usual_pairs_are_proven() {
    let cases = [
        ("S -> aSb | ", "T -> | aTb | U; U -> aU; V -> a", Proof::SameRules),
        ("S -> aSb | ", "S -> aA | ; A -> Sb", Proof::Induction),
        ("S -> aSb | ", "S -> T | ; T -> AU | AB; U -> TB; A -> a; B -> b", Proof::Induction),
        ("S -> aSb | ", "S -> aaSbb | ab | ", Proof::Induction),
        ("S -> aSbS | ", "S -> SaSb | ", Proof::Induction),
        ("S -> aSbS | ", "S -> aSb | SS | ", Proof::Induction),
        ("E -> E+T | T; T -> (E) | a", "E -> TR; R -> +TR | ; T -> a | (E)", Proof::Induction),
        ("E -> E+T | T; T -> (E) | a", "E -> E+E | (E) | a", Proof::Induction),
        ("S -> aSa | bSb | a | b | ", "S -> aA | bB | ; A -> Sa | ; B -> Sb | ", Proof::Induction),
    ];
    let proof = |one, other| prove(&compact("ab+()", one), &compact("ab+()", other));
    let failed: Vec<_> = cases.iter().filter(|(one, other, expected)| proof(one, other) != Some(*expected)).collect();
    assert!(failed.is_empty(), "{failed:#?}");
    assert_eq!(
        proof("S -> aSb | ", "S -> aSb | | aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"),
        None
    );
}
