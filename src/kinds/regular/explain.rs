//! What a student is told about a wrong language, in their own state names.

use super::findings::Findings;
use super::hint::hint;
use super::matched::{matched, sentence};
use super::path::path;
use super::underline;
use crate::automata::SymbolId;
use crate::automata::description::Description;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::{Counterexample, Product, Side};
use crate::automata::repair::idea::Idea;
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
    findings.counterexamples.iter().for_each(|found| answer.say(counterexample(findings, found)));
    if level == Feedback::Counterexample {
        return;
    }
    if let Some(pattern) = common_mistake(findings, product) {
        answer.say(pattern);
    }
    let repair = (level == Feedback::Repair).then(|| findings.repair()).flatten();
    repair.iter().for_each(|repair| answer.say(repair.to_string()));
    // An idea that takes many edits lies in no one place.
    let is_one_edit =
        findings.edits().len() == 1 || findings.mended.as_ref().is_some_and(|mended| mended.cost() == Some(1));
    if let Some(Idea::OneArrow(state)) = findings.idea {
        findings.place = Some(Place::State(state));
    }
    let hint = match &findings.description {
        _ if findings.idea.is_some_and(|idea| idea != Idea::EmptyWord) && !is_one_edit => None,
        Description::Automaton(_) => hint(findings, reference).map(|(state, text)| (Place::State(state), text)),
        Description::Expression(expression) => {
            underline::hint(findings, expression).map(|(span, text)| (Place::Span(span), text))
        }
    };
    if let Some((place, text)) = hint {
        findings.place = Some(place);
        if repair.is_none() {
            answer.say(text);
        }
    }
}

pub fn counterexample(findings: &Findings, found: &Counterexample) -> String {
    let description = &findings.description;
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
    if let Some(expression) = description.expression() {
        let matched = matched(expression, findings.known_symbols, found);
        text.extend(matched.map(|matched| sentence(expression, found, &matched)));
    }
    text
}

fn named(idea: Idea, description: &Description, product: &Product) -> String {
    let symbol = |symbol| wording::quoted(description.alphabet().text(symbol));
    match idea {
        Idea::EmptyWord => "Only the empty word is wrong; every other word is handled correctly.".into(),
        Idea::AcceptanceSwapped if product.is_complement() => {
            "Accepting and rejecting states are swapped: it accepts exactly the words that it should reject.".into()
        }
        Idea::AcceptanceSwapped => "Accepting and rejecting states are swapped.".into(),
        Idea::SymbolsSwapped(one, other) => {
            format!("The symbols {} and {} are swapped throughout.", symbol(one), symbol(other))
        }
        Idea::Complement => {
            "This is the complement of the right language: it has exactly the words that it should not.".into()
        }
        Idea::OneArrow(state) => {
            let name = description.automaton().map_or("", |machine| machine.names.get(state));
            format!(
                "Hint: look again at the arrows from state {}. Changing one arrow is enough.",
                wording::clipped(name, 40)
            )
        }
        Idea::StartStates => "Hint: think again about which states are start states. One change is enough.".into(),
        Idea::Reversed => "The language is reversed: it has the right words, but spelled backwards.".into(),
    }
}

fn common_mistake(findings: &Findings, product: &Product) -> Option<String> {
    let description = &findings.description;
    if let Some(idea) = findings.idea {
        return Some(named(idea, description, product));
    }
    let spelled = |word: &Vec<SymbolId>| wording::word(&description.alphabet().spell(word));
    Some(match (product.finite_difference(MOST_WORDS), &findings.counterexamples[..]) {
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
