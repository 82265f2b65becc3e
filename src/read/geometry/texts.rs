//! Texts as the names of rings and the labels of arrows.

use super::arrows::Arrow;
use super::marks::{Mark, Shape, Text};
use super::rings::Ring;
use crate::read::note::Notes;
use crate::wording::quoted;

/// The widest gap between a label and its spot.
const REACH: f64 = Text::HEIGHT;
/// Gaps that differ by less than this do not tell two arrows apart.
const MARGIN: f64 = 3.0;
/// A label with this many is flagged without a look at them.
const MOST_RIVALS: usize = 8;

pub fn place(marks: &[Mark], rings: &mut [Ring], arrows: &mut [Arrow], notes: &mut Notes) {
    // For each arrow: the line of its label, and the other arrows that this label fits as well.
    let mut rivals = vec![(0, Vec::new()); arrows.len()];
    for (order, Mark { shape, line }) in marks.iter().enumerate() {
        let Shape::Text(text) = shape else { continue };
        let (line, shown) = (*line, quoted(&text.text));
        let gap = |at: usize| text.gap(arrows[at].spot);
        let near: Vec<_> = (0..arrows.len()).filter(|&at| gap(at) < REACH + text.width / 5.0).collect();
        let drawn = arrows.partition_point(|arrow| arrow.order < order);
        let own = near.iter().copied().find(|at| at + 1 == drawn);
        if let Some(ring) = rings.iter_mut().find(|ring| ring.name.is_none() && ring.is_centre_of(text)) {
            if own.is_none_or(|at| arrows[at].order < ring.order) {
                ring.name = Some(text.text.clone());
                continue;
            }
            notes.doubt(line, format!("{shown} was read as a label, but could be the name of the state under it"));
        }
        let Some(at) = own.or_else(|| near.iter().copied().min_by(|&a, &b| gap(a).total_cmp(&gap(b)))) else {
            notes.unused(line, format!("{shown} is neither in a state nor at an arrow's middle, so it was not graded"));
            continue;
        };
        if arrows[at].label.is_some() {
            notes.unused(line, format!("{shown} is a second label on one arrow, so it was not graded"));
            continue;
        }
        let fits = |&other: &usize| other != at && gap(other) < gap(at) + MARGIN;
        rivals[at] = (line, near.into_iter().filter(fits).take(MOST_RIVALS).collect());
        arrows[at].label = Some(text.text.clone());
    }
    for (arrow, (line, others)) in arrows.iter().zip(&rivals) {
        // An arrow is no rival if its own label fits nowhere else, or says the same.
        let is_open = |&other: &usize| match &arrows[other].label {
            None => true,
            label => *label != arrow.label && !rivals[other].1.is_empty(),
        };
        if others.len() == MOST_RIVALS || others.iter().any(is_open) {
            let shown = quoted(arrow.label.as_deref().unwrap_or_default());
            notes.doubt(*line, format!("the label {shown} could belong to two arrows; move them apart"));
        }
    }
}
