//! Loads a problem's reference, minimizes it once, and checks the problem against it.

use std::sync::Arc;

use super::key::Reference;
use super::problem::{AnswerKey, Problem};
use super::rules::{DeadState, Rules, Wanted};
use super::sheet::in_sheet;
use crate::automata::SymbolId;
use crate::automata::alphabet::Alphabet;
use crate::automata::description::Description;
use crate::automata::machine::{Body, Machine};
use crate::automata::minimal::MinimalDfa;
use crate::judge::fields::Fields;
use crate::judge::kind::Source;
use crate::judge::seal::Seal;
use crate::language::{Form, Language};
use crate::read::own::OwnFiles;
use crate::read::syntax::tree::Node;
use crate::read::{self, Ambiguity, Content, Expression, Notes, Reading, Refusal, Weight};
use crate::wording::{self};

impl Problem {
    pub fn load(source: &Source, rules: Rules, notes: &mut Notes) -> Option<Self> {
        let alphabet = source.alphabet(notes);
        let (alphabet, key) = match source.fields.get("sealed") {
            Some(sealed) => {
                let alphabet = alphabet.unwrap_or_default();
                let seal = Seal::read(sealed, &alphabet, notes)?;
                (alphabet, AnswerKey::Sealed(seal))
            }
            None => {
                let (written, minimal) = key(source, &rules, alphabet, notes)?;
                (written.alphabet().clone(), AnswerKey::Open(Box::new(Reference::new(written, minimal))))
            }
        };
        let (id, settings, limits) = (source.id.into(), *source.settings, *source.limits);
        Some(Self { id, settings, limits, rules, alphabet, key })
    }
}

/// The statement's minimal DFA stands in for a reference, and is checked against one that is there too.
pub fn key(
    source: &Source,
    rules: &Rules,
    alphabet: Option<Arc<Alphabet>>,
    notes: &mut Notes,
) -> Option<(Description, MinimalDfa)> {
    let fields = source.fields;
    let is_referenced = fields.get("reference").or(fields.get("regex")).is_some();
    let (written, minimal) = match fields.get("language") {
        Some(node) if !is_referenced && rules.to_remove.is_none() => {
            let (alphabet, minimal) = stated(node, alphabet.as_ref(), source, notes)?;
            let names = (0..minimal.states()).map(|state| format!("q{state}")).collect();
            (
                Description::Automaton(Machine::new(
                    alphabet,
                    names,
                    Body::Deterministic(minimal.as_partial().clone()),
                )),
                minimal,
            )
        }
        Some(node) if !is_referenced => {
            notes.fault(
                node.line,
                "this kind of problem works on a given automaton, so it needs \"reference: FILE\" too",
            );
            return None;
        }
        statement => {
            let (written, minimal) = written(source, rules, alphabet, notes)?;
            if let Some(node) = statement {
                let (alphabet, stated) = stated(node, Some(written.alphabet()), source, notes)?;
                let [stated, referenced] =
                    [stated, minimal.clone()].map(|dfa| Language::new(alphabet.clone(), Form::Regular(dfa)));
                check_agreement(&stated, &referenced, node.line, notes)?;
            }
            (written, minimal)
        }
    };
    check_examples(fields, written.alphabet(), |word| minimal.accepts(word), notes);
    check_max_states(fields, rules, &written, &minimal, notes);
    Some((written, minimal))
}

fn stated(
    node: &Node,
    alphabet: Option<&Arc<Alphabet>>,
    source: &Source,
    notes: &mut Notes,
) -> Option<(Arc<Alphabet>, MinimalDfa)> {
    let statement = source.statement(node, alphabet, notes)?;
    let minimal = statement.minimal(source.limits).map_err(|refusal| notes.add_faults(node.line, &refusal)).ok()?;
    if minimal.live_states() == 0 {
        notes.doubt(node.line, "the statement holds of no word at all");
    }
    Some((statement.alphabet, minimal))
}

/// `None` after the fault that they differ.
pub fn check_agreement(stated: &Language, referenced: &Language, line: u32, notes: &mut Notes) -> Option<()> {
    let Some(word) = stated.first_difference(referenced) else { return Some(()) };
    let (is, does) = if stated.has(&word) { ("is", "rejects") } else { ("is not", "accepts") };
    let word = wording::word(&stated.alphabet.spell(&word));
    notes.fault(line, format!("{word} {is} in the stated language, but the reference {does} it; correct one of them"));
    None
}

/// The automaton or expression under `reference` or `regex`.
pub fn written(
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
                "give this problem either \"reference: FILE\" or \"regex: EXPRESSION\", and not both, or state its \"language\"",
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
                let bytes = in_sheet(source, &bytes, file, rules)?.map_or(bytes, String::into_bytes);
                OwnFiles::new(source.read_file, rules.regex_plus, limits).parse(&bytes, file, alphabet.as_ref())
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
    Some((written, minimal))
}

pub fn check_examples(fields: &Fields, alphabet: &Alphabet, has: impl Fn(&[SymbolId]) -> bool, notes: &mut Notes) {
    let Some(node) = fields.get("examples") else { return };
    let examples = Fields::new(node, "\"examples\"", &["accept", "reject"], notes);
    for (word, accepted, line) in examples.labelled_words(alphabet, notes) {
        if has(&word) != accepted {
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
