//! Loads a problem's reference, minimizes it once, and checks the problem against it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::fields::Fields;
use super::{Kind, Reference, Settings};
use crate::automata::Word;
use crate::automata::alphabet::Alphabet;
use crate::automata::machine::Machine;
use crate::automata::methods::Prepared;
use crate::automata::minimal::MinimalDfa;
use crate::limits::Limits;
use crate::read::syntax::lists;
use crate::read::syntax::tree::Node;
use crate::read::{self, Ambiguity, Content, Expression, Notes, Reading, Refusal, Weight};
use crate::wording::{self, quoted};

/// Checking a working compares all pairs of states at every step.
const MOST_STATES_TO_MINIMIZE: usize = 100;

pub fn alphabet(fields: &Fields, limits: &Limits, notes: &mut Notes) -> Option<Arc<Alphabet>> {
    let node = fields.get("alphabet")?;
    let symbols: Option<Vec<&str>> = match node.text() {
        Some(text) => Some(lists::names(text)).filter(|symbols| symbols.len() > 1 || text.chars().count() == 1),
        None if node.is_map() => {
            node.entries().iter().map(|entry| entry.value.is_null().then_some(&*entry.key)).collect()
        }
        None => node.items().iter().map(Node::text).collect(),
    };
    let Some(symbols) = symbols else {
        notes.fault(node.line, "\"alphabet\" takes a list of symbols, such as [0, 1]");
        return None;
    };
    let alphabet = Alphabet::new(&symbols);
    if let Some(empty) = symbols.iter().find(|symbol| read::is_empty_word(symbol)) {
        notes.fault(
            node.line,
            format!("{} stands for the empty word, which is not a symbol; remove it from the alphabet", quoted(empty)),
        );
        return None;
    } else if alphabet.len() < symbols.len() {
        notes.fault(node.line, "the alphabet has a symbol twice");
    } else if alphabet.len() > limits.alphabet {
        notes.fault(node.line, crate::limits::exceeded("the alphabet is too large", "alphabet", limits.alphabet));
    }
    Some(Arc::new(alphabet))
}

/// A rubric written on Windows works elsewhere too.
pub fn path(text: &str) -> PathBuf {
    text.replace('\\', "/").into()
}

pub fn load(
    fields: &Fields,
    settings: &Settings,
    alphabet: Option<Arc<Alphabet>>,
    folder: &Path,
    limits: &Limits,
    notes: &mut Notes,
) -> Option<(Arc<Alphabet>, Reference)> {
    let (node, is_expression) = match (fields.get("reference"), fields.get("regex")) {
        (Some(node), None) => (node, false),
        (None, Some(node)) => (node, true),
        _ => {
            notes.fault(
                fields.line,
                "give this problem either \"reference: FILE\" or \"regex: EXPRESSION\", and not both",
            );
            return None;
        }
    };
    let file = node.text().filter(|_| !is_expression);
    let content = match (file, node.text()) {
        (Some(file), _) => read::file(&folder.join(path(file)), limits.file_bytes)
            .map_err(|cause| {
                Refusal::fault(
                    None,
                    format!("cannot read this reference, which is looked for beside the rubric: {cause}"),
                )
            })
            .and_then(|bytes| read::parse(&bytes, file, limits)),
        (None, Some(text)) => Ok(Content::Expression(Expression::new(text, node.line))),
        (None, None) if is_expression => Err(Refusal::fault(node.line, "put the expression in quotes")),
        (None, None) => read::parse_tree(node),
    };
    let mut report = |note: &read::Note, weight, advice: &str| match file {
        Some(file) => notes.add(weight, node.line, note.located(file) + advice),
        None => notes.add(weight, note.line.or(Some(node.line)), note.text.clone() + advice),
    };
    let is_expression = matches!(content, Ok(Content::Expression(_)));
    let reading = Reading {
        alphabet: alphabet.as_ref(),
        labels: settings.labels,
        plus: settings.regex_plus,
        ..Reading::strict(limits)
    };
    let outcome = content.and_then(|content| reading.build(content)).and_then(|loaded| {
        let minimal =
            loaded.machine.minimal(limits.dfa_states).map_err(|_| Refusal::too_many_dfa_states(limits.dfa_states))?;
        Ok((loaded, minimal))
    });
    let (loaded, minimal) =
        outcome.inspect_err(|refusal| refusal.notes.iter().for_each(|note| report(note, Weight::Fault, ""))).ok()?;
    // A misread reference would make every grade wrong, so what is only a doubt in an answer stops the run.
    let has_foreign = loaded.known_symbols < loaded.machine.alphabet.len();
    for note in loaded.notes.iter().filter(|note| note.weight == Weight::Doubt) {
        match &alphabet {
            None if !is_expression => {
                report(note, Weight::Fault, " (or give the problem an \"alphabet\", which settles how labels are read)")
            }
            _ => report(note, if has_foreign { Weight::Fault } else { Weight::Doubt }, ""),
        }
    }
    for note in loaded.notes.iter().filter(|note| matches!(note.weight, Weight::Caution | Weight::Unused)) {
        report(note, Weight::Doubt, "");
    }
    if loaded.lacks_alphabet {
        notes.doubt(node.line, format!("{}; give the problem an \"alphabet\"", loaded.any_symbol_warning()));
    }
    let machine = loaded.machine;
    if is_expression
        && loaded.ambiguities.iter().any(|ambiguity| matches!(ambiguity, Ambiguity::Plus(_)))
        && fields.get("regex_plus").is_none()
        && machine.expression.as_ref().is_some_and(|text| text.contains('|'))
    {
        notes.fault(
            node.line,
            "this expression has both | and +; set \"regex_plus\" to union or repeat to say what + means",
        );
    }
    if has_foreign {
        return None;
    }
    if minimal.live_states() == 0 {
        notes.doubt(node.line, "the reference accepts no word at all; check that it has an accepting state");
    }
    check_examples(fields, &machine.alphabet, &minimal, notes);
    check_max_states(fields, settings, &machine, &minimal, notes);
    let mut given = None;
    if settings.kind == Kind::Minimize {
        if machine.dfa().is_none() || machine.names.len() > MOST_STATES_TO_MINIMIZE {
            notes.fault(
                node.line,
                format!(
                    "for kind minimize, the reference is the DFA to minimize, \
             of at most {MOST_STATES_TO_MINIMIZE} states; this is not one"
                ),
            );
            return None;
        }
        given = Prepared::new(&machine, true, limits.dfa_states).ok();
    }
    Some((machine.alphabet, Reference { minimal, given, positions: machine.positions }))
}

/// The words under `accept` and `reject`, each with whether it is accepted and its line.
pub fn labelled_words(fields: &Fields, alphabet: &Alphabet, notes: &mut Notes) -> Vec<(Word, bool, u32)> {
    let mut words = Vec::new();
    for (key, accepted) in [("accept", true), ("reject", false)] {
        for node in fields.get(key).map_or(&[][..], Node::items) {
            let word = match node.text() {
                Some(text) => alphabet.read_word(text),
                None => node.items().iter().map(|symbol| alphabet.id(symbol.text()?)).collect(),
            };
            match word {
                Some(word) => words.push((word, accepted, node.line)),
                None => notes.fault(
                    node.line,
                    format!("the example {} is not a word over the alphabet", quoted(node.text().unwrap_or("[…]"))),
                ),
            }
        }
    }
    words
}

fn check_examples(fields: &Fields, alphabet: &Alphabet, minimal: &MinimalDfa, notes: &mut Notes) {
    let Some(node) = fields.get("examples") else { return };
    let examples = Fields::new(node, "\"examples\"", &["accept", "reject"], notes);
    for (word, accepted, line) in labelled_words(&examples, alphabet, notes) {
        if minimal.accepts(&word) != accepted {
            let (does, listed) = if accepted { ("rejects", "accept") } else { ("accepts", "reject") };
            notes.fault(
                line,
                format!(
                    "the reference {does} {}, which is listed under \"{listed}\"; correct one of them",
                    wording::word(&alphabet.spell(&word))
                ),
            );
        }
    }
}

fn check_max_states(fields: &Fields, settings: &Settings, machine: &Machine, minimal: &MinimalDfa, notes: &mut Notes) {
    let (Some(most), Some(node)) = (settings.max_states, fields.get("max_states")) else { return };
    let keeps_dead = settings.require_complete || settings.dead_state == super::DeadState::Keep;
    let needed = if keeps_dead { minimal.states() } else { minimal.live_states() };
    if needed <= most || (settings.kind == Kind::Nfa && machine.expression.is_none() && machine.nfa().states() <= most)
    {
        return;
    }
    // An NFA of n states has at most 2^n subsets.
    if settings.kind != Kind::Nfa {
        notes.fault(
            node.line,
            format!("max_states is {most}, but the smallest DFA for this language has {needed} states"),
        );
    } else if most < 32 && minimal.states() > 1 << most {
        notes.fault(
            node.line,
            format!(
                "max_states is {most}, but no NFA that small can have a minimal DFA of {} states",
                minimal.states()
            ),
        );
    } else {
        notes.doubt(
            node.line,
            format!(
                "max_states is {most}, and the reference does not show that an NFA that small exists; \
         use one as the reference"
            ),
        );
    }
}
