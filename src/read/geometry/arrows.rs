//! Strokes and heads as arrows between rings.

use super::marks::{Mark, Point, Shape};
use super::rings::Ring;
use crate::read::note::Notes;

pub struct Arrow {
    /// `None` for the arrow that marks the start.
    pub from: Option<usize>,
    pub to: usize,
    /// Where its label belongs.
    pub spot: Point,
    pub label: Option<String>,
    /// The place of its stroke among the marks.
    pub order: usize,
    pub line: u32,
}

struct Stroke {
    ends: [Point; 2],
    middle: Point,
    has_head: [bool; 2],
    order: usize,
    line: u32,
}

pub fn find(marks: &[Mark], rings: &[Ring], notes: &mut Notes) -> Vec<Arrow> {
    let mut arrows = Vec::new();
    for Stroke { ends, middle, has_head, order, line } in strokes(marks, notes) {
        let [tail, tip] = match has_head {
            [false, true] => ends,
            [true, false] => [ends[1], ends[0]],
            _ => {
                notes.fault(line, "this line has no single direction; draw an arrow with one head");
                continue;
            }
        };
        let Some(to) = ring_at(tip, rings, line, notes) else {
            notes.fault(line, "this arrow does not end at a state; draw it again");
            continue;
        };
        let from = ring_at(tail, rings, line, notes);
        if from.is_none() && rings.iter().enumerate().any(|(at, ring)| at != to && ring.clearance(tail) < 0.3) {
            notes.doubt(line, "this arrow was read as marking the start, but may leave the state at its tail");
        }
        arrows.push(Arrow { from, to, spot: if from.is_some() { middle } else { tail }, label: None, order, line });
    }
    arrows
}

fn strokes(marks: &[Mark], notes: &mut Notes) -> Vec<Stroke> {
    let stroke = |(order, mark): (usize, &Mark)| match mark.shape {
        Shape::Stroke { ends, middle } => Some(Stroke { ends, middle, has_head: [false; 2], order, line: mark.line }),
        _ => None,
    };
    let mut strokes: Vec<_> = marks.iter().enumerate().filter_map(stroke).collect();
    for (order, mark) in marks.iter().enumerate() {
        let Shape::Head { tip } = mark.shape else { continue };
        let touched = |(at, stroke): (usize, &Stroke)| {
            let end = usize::from(stroke.ends[1].distance(tip) <= stroke.ends[0].distance(tip));
            (stroke.ends[end].distance(tip) < 2.0).then_some((at, end))
        };
        let touching: Vec<_> = strokes.iter().enumerate().filter_map(touched).collect();
        // Arrows often share an end, and then a head belongs to the stroke that was drawn just before it.
        let drawn = strokes.partition_point(|stroke| stroke.order < order);
        let own = touching.iter().find(|(at, _)| at + 1 == drawn);
        if own.is_none() && touching.len() > 1 {
            notes.doubt(mark.line, "this arrowhead could belong to two lines; move them apart");
        }
        match own.or(touching.first()) {
            Some(&(at, end)) => strokes[at].has_head[end] = true,
            None => notes.fault(mark.line, "this arrowhead is on no line; draw the arrow again"),
        }
    }
    strokes
}

fn ring_at(end: Point, rings: &[Ring], line: u32, notes: &mut Notes) -> Option<usize> {
    let touched: Vec<_> = (0..rings.len()).filter(|&at| rings[at].touches(end)).collect();
    if touched.len() > 1 {
        notes.doubt(line, "an end of this arrow could belong to two states; move them apart");
    }
    touched.into_iter().min_by(|&a, &b| rings[a].clearance(end).abs().total_cmp(&rings[b].clearance(end).abs()))
}
