//! Loads a problem's reference, minimizes it once, and checks the problem against it.

use std::sync::Arc;

use super::key::Reference;
use super::problem::{AnswerKey, Problem};
use super::rules::{DeadState, Rules, Wanted};
use super::sheet::in_sheet;
use crate::automata::alphabet::Alphabet;
use crate::automata::description::Description;
use crate::automata::minimal::MinimalDfa;
use crate::judge::fields::Fields;
use crate::judge::kind::Source;
use crate::judge::seal::Seal;
use crate::limits::Limits;
use crate::read::syntax::lists;
use crate::read::syntax::tree::Node;
use crate::read::{self, Ambiguity, Content, Expression, Notes, Reading, Refusal, Weight};
use crate::wording::{self, quoted};

impl Problem {
    pub fn load(source: &Source, rules: Rules, notes: &mut Notes) -> Option<Self> {
        let alphabet = alphabet(source.fields, source.limits, notes);
        let (alphabet, key) = match source.fields.get("sealed") {
            Some(sealed) => {
                let alphabet = alphabet.unwrap_or_default();
                let seal = Seal::read(sealed, &alphabet, notes)?;
                (alphabet, AnswerKey::Sealed(seal))
            }
            None => {
                let (written, minimal) = reference(source, &rules, alphabet, notes)?;
                (written.alphabet().clone(), AnswerKey::Open(Box::new(Reference::new(written, minimal))))
            }
        };
        let (id, settings, limits) = (source.id.into(), *source.settings, *source.limits);
        Some(Self { id, settings, limits, rules, alphabet, key })
    }
}

fn alphabet(fields: &Fields, limits: &Limits, notes: &mut Notes) -> Option<Arc<Alphabet>> {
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

fn reference(
    source: &Source,
    rules: &Rules,
    alphabet: Option<Arc<Alphabet>>,
    notes: &mut Notes,
) -> Option<(Description, MinimalDfa)> {
    let Source { fields, limits, .. } = *source;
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
        (Some(file), _) => (source.read_file)(file, limits.file_bytes)
            .map_err(|cause| {
                Refusal::fault(
                    None,
                    format!("cannot read this reference, which is looked for beside the rubric: {cause}"),
                )
            })
            .and_then(|bytes| {
                read::parse(&in_sheet(source, &bytes, file, rules)?.map_or(bytes, String::into_bytes), file, limits)
            }),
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
        labels: rules.labels,
        plus: rules.regex_plus,
        ..Reading::strict(limits)
    };
    let outcome = content.and_then(|content| reading.build(content)).and_then(|loaded| {
        let minimal = loaded
            .description
            .minimal(limits.dfa_states)
            .map_err(|_| Refusal::too_many_dfa_states(limits.dfa_states))?;
        Ok((loaded, minimal))
    });
    let (loaded, minimal) =
        outcome.inspect_err(|refusal| refusal.notes.iter().for_each(|note| report(note, Weight::Fault, ""))).ok()?;
    // A misread reference would make every grade wrong, so what is only a doubt in an answer stops the run.
    let has_foreign = loaded.known_symbols < loaded.description.alphabet().len();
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
    let written = loaded.description;
    if is_expression
        && loaded.ambiguities.iter().any(|ambiguity| matches!(ambiguity, Ambiguity::Plus(_)))
        && fields.get("regex_plus").is_none()
        && matches!(&written, Description::Expression(expression) if expression.text.contains('|'))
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
    check_examples(fields, written.alphabet(), &minimal, notes);
    check_max_states(fields, rules, &written, &minimal, notes);
    Some((written, minimal))
}

fn check_examples(fields: &Fields, alphabet: &Alphabet, minimal: &MinimalDfa, notes: &mut Notes) {
    let Some(node) = fields.get("examples") else { return };
    let examples = Fields::new(node, "\"examples\"", &["accept", "reject"], notes);
    for (word, accepted, line) in examples.labelled_words(alphabet, notes) {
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

fn check_max_states(fields: &Fields, rules: &Rules, written: &Description, minimal: &MinimalDfa, notes: &mut Notes) {
    let (Some(most), Some(node)) = (rules.max_states, fields.get("max_states")) else { return };
    let keeps_dead = rules.require_complete || rules.dead_state == DeadState::Keep;
    let needed = if keeps_dead { minimal.states() } else { minimal.live_states() };
    if needed <= most
        || (rules.wanted == Wanted::Automaton
            && written.automaton().is_some_and(|machine| machine.nfa().states() <= most))
    {
        return;
    }
    // An NFA of n states has at most 2^n subsets.
    if rules.wanted != Wanted::Automaton {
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
