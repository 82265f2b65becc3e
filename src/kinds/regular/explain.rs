//! What a student is told about a wrong language, in their own state names.

use super::findings::Findings;
use super::hint::hint;
use super::path::path;
use crate::automata::SymbolId;
use crate::automata::description::Description;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::{Counterexample, Product, Side};
use crate::judge::evidence::Place;
use crate::judge::{Answer, Feedback};
use crate::wording;

pub const VERDICT: &str = "It does not have the language that the problem asks for.";

const MOST_WORDS: usize = 10;

pub(super) fn wrong_language(
    findings: &mut Findings,
    product: &Product,
    reference: &MinimalDfa,
    level: Feedback,
    answer: &mut Answer,
) {
    if level == Feedback::Verdict {
        return answer.say(VERDICT);
    }
    findings.counterexamples.iter().for_each(|found| answer.say(counterexample(&findings.description, found)));
    if level == Feedback::Counterexample {
        return;
    }
    if let Some(pattern) = common_mistake(findings, product) {
        answer.say(pattern);
    }
    if let Some(advice) = (level == Feedback::Repair).then(|| findings.advice()).flatten() {
        answer.say(advice.to_string());
    }
    if let Some((state, text)) = hint(findings, reference) {
        findings.place = Some(Place::State(state));
        if level == Feedback::Hint || findings.advised_edits().is_empty() {
            answer.say(text);
        }
    }
}

pub fn counterexample(description: &Description, found: &Counterexample) -> String {
    let word = wording::word(&description.alphabet().spell(&found.word));
    let mut text = match (description.automaton().is_none(), found.accepted_by) {
        (true, Side::Submission) => ["Your expression matches ", &word, " but should not."].concat(),
        (true, Side::Reference) => ["Your expression does not match ", &word, " but should."].concat(),
        (false, Side::Submission) => ["Your automaton accepts ", &word, " but should reject it."].concat(),
        (false, Side::Reference) => ["Your automaton rejects ", &word, " but should accept it."].concat(),
    };
    if let Some(path) = description.automaton().and_then(|machine| path(machine, &found.word)) {
        text.extend([
            if found.word.is_empty() && !path.contains('→') { " It starts and ends in " } else { " Path: " },
            &path,
            ".",
        ]);
    }
    text
}

fn common_mistake(findings: &Findings, product: &Product) -> Option<String> {
    let description = &findings.description;
    let spelled = |word: &Vec<SymbolId>| wording::word(&description.alphabet().spell(word));
    Some(match (product.finite_difference(MOST_WORDS), &findings.counterexamples[..]) {
        (Some((1, words)), _) if words[0].is_empty() => {
            "Only the empty word is wrong; every other word is handled correctly.".into()
        }
        _ if product.is_complement() && description.dfa().is_some() => {
            "Accepting and rejecting states are swapped: it accepts exactly the words that it should reject.".into()
        }
        _ if product.is_complement() => {
            "The language is swapped for its complement: it has exactly the words that it should not.".into()
        }
        (Some((1, words)), _) => format!("Only one word is wrong: {}.", spelled(&words[0])),
        (Some((all, words)), _) if all == words.len() as u64 => {
            format!("Only {all} words are wrong: {}.", wording::list(words.iter().map(spelled), MOST_WORDS))
        }
        (Some((_, words)), _) => format!(
            "Only finitely many words are wrong, among them {}.",
            wording::list(words.iter().map(spelled), MOST_WORDS)
        ),
        (None, [only]) if product.is_whole() && only.accepted_by == Side::Submission => {
            "The language is too large: it has every word that it should, and more.".into()
        }
        (None, [_]) if product.is_whole() && findings.accepts_nothing => {
            let advice = if description.automaton().is_none() {
                ""
            } else {
                " Check that an accepting state is marked and can be reached."
            };
            format!("The language is too small: it has no words at all.{advice}")
        }
        (None, [_]) if product.is_whole() => {
            "The language is too small: all of its words are right, but some are missing.".into()
        }
        _ => return None,
    })
}
