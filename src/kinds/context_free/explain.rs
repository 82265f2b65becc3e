//! What is said of a grammar's or a pushdown automaton's words, and of how far it was checked.

use super::show::derivation;
use crate::automata::SymbolId;
use crate::automata::product::{Counterexample, Side};
use crate::context_free::derivation::Order;
use crate::context_free::grammar::Item;
use crate::context_free::proof::Proof;
use crate::context_free::run;
use crate::context_free::written::{Analysed, Written};
use crate::language::compare::Comparison;
use crate::wording::{self, clipped, count, quoted};

const MOST_FORMS: usize = 12;

pub fn noun(written: &Written) -> &'static str {
    if matches!(written, Written::Grammar(_)) { "grammar" } else { "machine" }
}

/// For an answer that no word refutes.
pub fn how_far(comparison: &Comparison) -> String {
    let why = match comparison.proof {
        Some(Proof::Regular) => "both languages are regular, and have the same minimal DFA",
        Some(Proof::SameRules) => {
            "the rules are those of the reference, apart from their order, their names and useless symbols"
        }
        Some(Proof::Induction) => "it has the same words as the reference, by induction on sentential forms",
        None => {
            let (length, long) = (comparison.checked_up_to(), count(comparison.long_words, "longer word"));
            return format!(
                "Not proven: it is right on every word of up to {} and on {long}.",
                count(length, "symbol")
            );
        }
    };
    format!("Proven for all words: {why}.")
}

/// How it has the word, or how far it gets with one that it lacks.
pub fn account(written: &Written, analysed: &Analysed, word: &[SymbolId], has_it: bool) -> Option<String> {
    let (recognizer, alphabet) = (&analysed.recognizer, written.alphabet());
    match written {
        Written::Grammar(grammar) if has_it => {
            Some(derivation(grammar, &recognizer.trees(word, 1).pop()?, Order::Leftmost, MOST_FORMS))
        }
        Written::Pda(pda) if has_it => {
            let all = run::configurations(pda, word, &run::accepting(analysed, word)?);
            let mut states: Vec<_> = all.iter().map(|now| pda.states.names.get(now.state)).collect();
            states.dedup();
            Some(format!("one accepting run is {}", clipped(&states.join(" → "), 200)))
        }
        _ if recognizer.shortest.length(&[Item::Variable(recognizer.grammar.start)]).is_none() => {
            Some("it produces no word at all".into())
        }
        _ if word.is_empty() => None,
        _ => Some(match recognizer.longest_prefix(word) {
            0 => format!("no word that it produces begins with {}", quoted(alphabet.text(word[0]))),
            all if all == word.len() => "it can get through all of these symbols, but cannot stop there".into(),
            length => {
                let (prefix, next) = (quoted(&alphabet.spell(&word[..length])), quoted(alphabet.text(word[length])));
                format!("it can get as far as {prefix}, but cannot continue with {next}")
            }
        }),
    }
}

pub fn counterexample(written: &Written, analysed: &Analysed, found: &Counterexample) -> String {
    let (word, has_it) = (wording::word(&written.alphabet().spell(&found.word)), found.accepted_by == Side::Submission);
    let verb = match written {
        Written::Grammar(_) => ["does not derive", "derives"],
        Written::Pda(_) => ["rejects", "accepts"],
    };
    let detail =
        account(written, analysed, &found.word, has_it).map(|detail| format!(": {detail}")).unwrap_or_default();
    let is = if has_it { "is not" } else { "is" };
    format!("Your {} {} {word}, which {is} in the language{detail}.", noun(written), verb[usize::from(has_it)])
}

pub fn useless(written: &Written, analysed: &Analysed) -> Option<String> {
    let uses = analysed.shortest_uses(written.parts());
    let is_own = |&part: &usize| match written {
        Written::Grammar(grammar) => !grammar.variables[grammar.rules[part].left.index()].is_helper,
        Written::Pda(_) => true,
    };
    let useless: Vec<_> = (0..uses.len()).filter(|&part| uses[part].is_none()).filter(is_own).collect();
    let listed = wording::list(useless.iter().map(|&part| clipped(&written.spell_part(part), 80).into_owned()), 4);
    let says_something = !useless.is_empty() && uses.iter().any(Option::is_some);
    says_something.then(|| match written {
        Written::Grammar(_) => format!("No derivation of a word can use {listed}."),
        Written::Pda(_) => format!("No accepting run can use {listed}."),
    })
}
