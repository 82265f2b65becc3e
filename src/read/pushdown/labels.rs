//! What each move reads, pops and pushes, from a label such as `a, Z → AZ`, `a, Z / AZ` or `a, Z; AZ`.

use crate::read::note::Notes;
use crate::read::sketch::{Field, Move, Said, Sketch, fields, split_at_arrow};
use crate::wording::quoted;

pub type Triple<'s> = (&'s Move, [Field; 3]);

pub fn triples<'s>(sketch: &'s Sketch, notes: &mut Notes) -> Vec<Triple<'s>> {
    let mut all = Vec::new();
    for step in &sketch.moves {
        let found = match &step.said {
            Said::Label(label) => several(label).or_else(|| Some(vec![one(label)?])),
            Said::Fields { reads, writes } => match (&reads[..], &writes[..]) {
                ([read, pop], [push]) => Some(vec![[read.clone(), pop.clone(), push.clone()]]),
                _ => None,
            },
        };
        match (found, &step.said) {
            (Some(found), _) => all.extend(found.into_iter().map(|triple| (step, triple))),
            (None, Said::Label(label)) => notes.fault(
                step.line,
                format!("the label {} is not understood; write it as read, pop → push", quoted(label)),
            ),
            (None, _) => notes.fault(step.line, "a move has the form δ(state, read, pop) = (state, push)"),
        }
    }
    all
}

/// Whole rules side by side.
fn several(label: &str) -> Option<Vec<[Field; 3]>> {
    ["  ", ";", "|", " or "].iter().find_map(|gap| {
        let parts: Vec<_> = label.split(gap).filter(|part| !part.trim().is_empty()).collect();
        (parts.len() > 1).then(|| parts.into_iter().map(one).collect())?
    })
}

fn one(label: &str) -> Option<[Field; 3]> {
    let label = label.trim().trim_end_matches([',', ';']);
    let inside = label
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .filter(|rest| !rest.trim_start().starts_with(','));
    let label = inside.unwrap_or(label);
    let by_sign = || {
        ['/', ';', '|', ':']
            .iter()
            .find_map(|&sign| label.rsplit_once(sign).filter(|(left, _)| left.contains([',', ';', '/'])))
    };
    let parts = match split_at_arrow(label).or_else(by_sign) {
        Some((_, right)) if split_at_arrow(right).is_some() => return None,
        Some((left, right)) => {
            let mut parts = fields(left);
            if let Some((read, pop)) = left.split_once([';', '/', ':']).filter(|_| parts.len() == 1) {
                parts = vec![read.trim().into(), pop.trim().into()];
            }
            [parts, vec![right.trim().into()]].concat()
        }
        None => fields(label),
    };
    let [read, pop, push] = &parts[..] else { return None };
    Some([read, pop, push].map(|part| Field::of(part)))
}
