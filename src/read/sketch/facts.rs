//! What a typed machine says besides its moves: `start: q0`, `F = {q2}`, "accepts by empty stack".

use super::moves::fields;
use super::types::{Fact, Sketch};
use crate::read::model::Model;
use crate::read::syntax::{formula, lists, plain_key};
use crate::wording::{self, quoted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    States,
    Alphabet,
    Start,
    Accepting,
    Moves,
    Outputs,
    Kind,
    Of(Fact),
    Ignored,
}

const KEYS: &[(Key, &str)] = &[
    (Key::States, "states q k"),
    (Key::Alphabet, "alphabet inputalphabet inputsymbols σ sigma"),
    (Key::Start, "start startstate initial initialstate startingstate init s q0"),
    (Key::Accepting, "accept accepting acceptstate acceptstates acceptingstate acceptingstates final finalstate"),
    (Key::Accepting, "finalstates f qaccept qacc haltstate haltingstate haltingstates"),
    (Key::Moves, "transitions delta moves δ table rules transitionfunction"),
    (Key::Outputs, "outputs outputfunction λ lambda"),
    (Key::Kind, "kind type"),
    (Key::Of(Fact::StackStart), "stackstart initialstack initialstacksymbol startstack startstacksymbol z0"),
    (Key::Of(Fact::StackStart), "stackstartsymbol stackbottom bottom bottommarker bottomofstack startsymbol"),
    (Key::Of(Fact::Symbol), "stackalphabet stacksymbols tapealphabet tapesymbols tapealphabetextra γ gamma"),
    (Key::Of(Fact::AcceptBy), "acceptby acceptance acceptancemode"),
    (Key::Of(Fact::Blank), "blank blanksymbol"),
    (Key::Of(Fact::Rejecting), "reject rejecting rejectstate rejectstates rejectingstate rejectingstates qreject qrej"),
    (Key::Of(Fact::Tapes), "tapes numtapes ntapes"),
    (Key::Of(Fact::Ends), "tape"),
    (Key::Of(Fact::Output), "output"),
    (Key::Of(Fact::FirstOutput), "firstoutput"),
    (Key::Ignored, "name title description comment author student input outputalphabet positions synonyms"),
];

pub fn key(text: &str) -> Option<Key> {
    let plain = plain_key(&text.replace(['{', '}'], ""));
    KEYS.iter().find(|(_, names)| names.split(' ').any(|name| name == plain)).map(|(key, _)| *key)
}

pub fn model_named(text: &str) -> Option<Model> {
    let names = [
        ("pda npda dpda pushdown", Model::Pushdown),
        ("tm dtm ntm turing", Model::Turing),
        ("mealy", Model::Mealy),
        ("moore", Model::Moore),
        ("cfg grammar", Model::Grammar),
        ("dfa nfa", Model::Automaton),
    ];
    let is_named = |names: &str| wording::has_word(text, &Vec::from_iter(names.split(' ')));
    names.into_iter().find(|(names, _)| is_named(names)).map(|(_, model)| model)
}

/// The items of `{a, b}` or `a, b`.
pub fn items(value: &str) -> Vec<String> {
    let value = value.trim().trim_end_matches([',', ';']);
    let value = value.strip_suffix('.').filter(|rest| !rest.is_empty()).unwrap_or(value);
    let inside = ["{}", "[]"].iter().find_map(|ends| value.strip_prefix(&ends[..1])?.strip_suffix(&ends[1..]));
    let parts = fields(&inside.unwrap_or(value).replace(" and ", ", ")).into_iter();
    let words = parts.flat_map(|part| match lists::unquoted(&part) {
        Some(text) => vec![text],
        None => part.split_whitespace().map(formula::name).collect(),
    });
    words.filter(|word| !["∅", "none"].contains(&&**word)).collect()
}

pub fn set(key: Key, values: Vec<String>, line: u32, sketch: &mut Sketch) {
    match key {
        Key::States => values.iter().for_each(|name| _ = sketch.state(name)),
        Key::Alphabet => sketch.draft.alphabet = Some(values.iter().map(Into::into).collect()),
        Key::Start | Key::Accepting => {
            for name in values {
                let state = sketch.state(&name);
                sketch.draft.starts.extend((key == Key::Start).then_some(state));
                sketch.draft.accepting[state.index()] |= key == Key::Accepting;
            }
        }
        Key::Kind => sketch.declared = model_named(&values.join(" ")),
        Key::Of(fact @ (Fact::Symbol | Fact::Rejecting)) => {
            values.iter().for_each(|value| sketch.note_fact(fact, value, line))
        }
        Key::Of(fact) => sketch.note_fact(fact, &values.join(" "), line),
        Key::Moves | Key::Outputs | Key::Ignored => {}
    }
}

/// Whether the line was understood.
pub fn read(number: u32, text: &str, sketch: &mut Sketch) -> bool {
    if let Some((first, second)) =
        text.split_once(". ").or_else(|| text.split_once(" and the ")).filter(|_| text.len() < 500)
    {
        return read(number, first, sketch) & read(number, second, sketch);
    }
    let parts = lists::split(text, |c| c == ';' || c == ',');
    // `start: q0, final: q2` has several, and `final: q1, q2` has one.
    let mut stated: Vec<String> = Vec::new();
    for part in parts.iter().filter(|part| !part.is_empty()) {
        match stated.last_mut() {
            Some(last) if assignment(part).is_none() => *last = format!("{last}, {part}"),
            _ => stated.push(part.to_string()),
        }
    }
    let mut is_understood = read_convention(number, text, sketch) || tuple(number, text, sketch);
    for (key, value) in stated.iter().filter_map(|part| assignment(part)).filter(|_| !is_understood).collect::<Vec<_>>()
    {
        let value = value.split_once(" (").filter(|(_, remark)| remark.len() > 6).map_or(value, |(value, _)| value);
        let values = items(value);
        let is_prose = values.iter().any(|word| ["the", "is", "a", "of", "when", "if"].contains(&&**word));
        let is_remark = is_prose && values.len() > 2 && key != Key::Alphabet && key != Key::Of(Fact::Symbol);
        if is_remark
            || key == Key::Of(Fact::Output) && !["head", "tape"].contains(&value.trim())
            || key == Key::Of(Fact::Ends) && !value.contains('-')
        {
            return false;
        }
        set(key, values, number, sketch);
        is_understood = true;
    }
    is_understood
}

/// `key: value`, `key = value`, `The key is value`, `value is the key`
fn assignment<'t>(text: &'t str) -> Option<(Key, &'t str)> {
    let text = text.trim().trim_start_matches("where ").trim_start_matches("and ");
    let named = |name: &str| {
        let name = name.trim().trim_start_matches("The ").trim_start_matches("the ").trim_start_matches("only ");
        key(name).or_else(|| key(name.rsplit_once(' ').filter(|(_, sign)| key(sign).is_some())?.0))
    };
    let before = [":", "=", " is ", " are "].iter().filter_map(|sign| text.split_once(sign));
    let after = [" is the ", " are the "].iter().filter_map(|sign| text.trim_end_matches('.').split_once(sign));
    // "Here B is the blank"
    let last = |value: &'t str| {
        if value.contains(',') || value.contains(" and ") { value } else { value.rsplit(' ').next().unwrap_or(value) }
    };
    let mut readings = after.map(|(value, name)| (name, last(value))).chain(before);
    let (key, value) = readings.find_map(|(name, value)| Some((named(name)?, value)))?;
    // `Final states: F = {q2}`
    Some((key, value.split_once('=').filter(|(sign, _)| self::key(sign).is_some()).map_or(value, |(_, value)| value)))
}

/// How the machine accepts, how its stack starts and what its blank is, which a drawing may have beside it.
pub fn read_convention(number: u32, text: &str, sketch: &mut Sketch) -> bool {
    let lower = text.to_lowercase().replace(['-', '_'], " ");
    let by = [("empty stack", "empty-stack"), ("final state", "final-state")];
    let named: Vec<_> = by.iter().filter(|(words, _)| lower.contains(&format!("by {words}"))).collect();
    if let [(_, mode)] = named[..]
        && lower.contains("accept")
        && !(lower.contains(by[0].0) && lower.contains(by[1].0))
    {
        sketch.note_fact(Fact::AcceptBy, mode, number);
        return !text.contains(['=', ':']);
    }
    match assignment(text).filter(|_| text.matches([':', '=']).count() < 2) {
        Some((
            key @ Key::Of(Fact::StackStart | Fact::Blank | Fact::AcceptBy | Fact::Ends | Fact::FirstOutput),
            value,
        )) if items(value).len() < 3 => {
            set(key, items(value), number, sketch);
            true
        }
        _ => false,
    }
}

/// `M = (Q, Σ, Γ, δ, q0, Z, F)`, with its sets in place or named. What follows δ is told by its shape.
fn tuple(number: u32, text: &str, sketch: &mut Sketch) -> bool {
    let Some(inside) = text.split_once('=').and_then(|(_, value)| {
        let value = value.trim();
        value.strip_prefix('(')?.get(..value.rfind(')')?.checked_sub(1)?)
    }) else {
        return false;
    };
    let parts = lists::split(inside, |c| c == ',');
    let Some(delta) = parts.iter().position(|part| key(part) == Some(Key::Moves)).filter(|&at| at >= 2) else {
        return false;
    };
    for (key, part) in [Key::States, Key::Alphabet, Key::Of(Fact::Symbol)].into_iter().zip(&parts[..delta]) {
        part.starts_with('{').then(|| set(key, items(part), number, sketch));
    }
    let rest: Vec<_> = parts[delta + 1..].iter().copied().filter(|part| key(part) != Some(Key::Outputs)).collect();
    let is_set = |part: &str| part.starts_with('{') || ["F", "∅"].contains(&part);
    let is_state = |part: &str| formula::name(part).starts_with('q') && formula::name(part).len() > 1;
    let roles: &[Key] = match rest[..] {
        [_, yes, no] if is_state(yes) && is_state(no) => &[Key::Start, Key::Accepting, Key::Of(Fact::Rejecting)],
        [_, _, last] if is_set(last) => &[Key::Start, Key::Of(Fact::StackStart), Key::Accepting],
        [_, last] if is_set(last) => &[Key::Start, Key::Accepting],
        [_, _] => &[Key::Start, Key::Of(Fact::StackStart)],
        [_] => &[Key::Start],
        _ => {
            sketch.draft.notes.guess(number, format!("the end of {} was not understood", quoted(inside)));
            &[]
        }
    };
    for (&role, part) in roles.iter().zip(rest).filter(|(_, part)| *part != "F") {
        set(role, items(part), number, sketch);
    }
    true
}
