//! Circles as states.

use super::marks::{Mark, Point, Shape, Text};
use crate::read::note::Notes;

pub struct Ring {
    pub centre: Point,
    pub radius: f64,
    pub is_double: bool,
    pub name: Option<String>,
    /// The place of its first circle among the marks.
    pub order: usize,
}

impl Ring {
    /// How far `point` lies outside the rim, in radii.
    pub fn clearance(&self, point: Point) -> f64 {
        self.centre.distance(point) / self.radius - 1.0
    }

    /// A curved arrow ends a little inside the rim.
    pub fn touches(&self, point: Point) -> bool {
        self.clearance(point).abs() < 0.1
    }

    /// A text's width is an estimate, so a long one has more room sideways.
    pub fn is_centre_of(&self, text: &Text) -> bool {
        (text.centre.y - self.centre.y).abs() < 5.0 && (text.centre.x - self.centre.x).abs() < 5.0 + text.width / 5.0
    }
}

pub fn find(marks: &[Mark], notes: &mut Notes) -> Vec<Ring> {
    let mut rings: Vec<Ring> = Vec::new();
    for (order, mark) in marks.iter().enumerate() {
        let Shape::Circle { centre, radius } = mark.shape else { continue };
        match rings.iter_mut().find(|ring| ring.centre.distance(centre) < 1.0) {
            Some(ring) if (ring.radius - radius).abs() < 1.0 => {
                notes.doubt(mark.line, "two states lie on top of each other and were read as one; move them apart")
            }
            Some(ring) => (ring.is_double, ring.radius) = (true, ring.radius.max(radius)),
            None => {
                if rings.iter().any(|ring| ring.centre.distance(centre) < ring.radius.max(radius)) {
                    notes.doubt(mark.line, "this circle overlaps another and was read as a state; move them apart");
                }
                rings.push(Ring { centre, radius, is_double: false, name: None, order })
            }
        }
    }
    rings
}
