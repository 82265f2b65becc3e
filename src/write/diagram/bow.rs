//! An arrow between two states as an arc of a parabola, whose distance from a point has a formula. That makes it
//! cheap to try many bends for each arrow.

use super::geometry::{Area, Curve, between, direction, distance, dot, larger, left_of, moved, smaller};
use crate::automata::machine::Point;

/// Their eight ends fill the processor's vectors.
const PIECES: usize = 7;

#[derive(Clone, Copy)]
pub struct Bow {
    from: Point,
    /// The unit vector to the other end.
    along: Point,
    length: f32,
    /// 1 / `length`.
    scale: f32,
    /// The slope at its start, toward the left.
    slope: f32,
}

/// A bow in straight pieces, laid out so that the processor takes several at once.
pub struct Pieces {
    x: [f32; PIECES + 1],
    y: [f32; PIECES + 1],
    /// The last is 0.
    lengths: [f32; PIECES + 1],
}

/// Where a point lies, as the bow sees it.
struct Seen {
    /// From 0 at its start to 1 at its end.
    t: f32,
    /// To the left of the bow, which runs on straight past its ends.
    aside: f32,
    slope: f32,
}

impl Bow {
    /// It bends toward `control`, evenly on both sides.
    pub fn new(from: Point, control: Point, to: Point) -> Self {
        let (along, length) = (direction(from, to), larger(distance(from, to), 1.0));
        let aside = dot([control[0] - from[0], control[1] - from[1]], left_of(along));
        Self { from, along, length, scale: 1.0 / length, slope: 2.0 * aside / length }
    }

    pub fn curve(&self) -> Curve {
        let to = moved(self.from, self.along, self.length);
        let control = moved(between(self.from, to, 0.5), left_of(self.along), self.slope * self.length / 2.0);
        Curve::through(self.from, control, to)
    }

    fn height(&self, t: f32) -> f32 {
        self.slope * self.length * t * (1.0 - t)
    }

    pub fn pieces(&self) -> Pieces {
        let mut pieces = Pieces { x: [0.0; PIECES + 1], y: [0.0; PIECES + 1], lengths: [0.0; PIECES + 1] };
        for end in 0..=PIECES {
            let t = end as f32 / PIECES as f32;
            [pieces.x[end], pieces.y[end]] =
                moved(moved(self.from, self.along, self.length * t), left_of(self.along), self.height(t));
        }
        for piece in 0..PIECES {
            let slope = self.slope * (1.0 - (2 * piece + 1) as f32 / PIECES as f32);
            pieces.lengths[piece] = (1.0 + slope * slope).sqrt() * self.length / PIECES as f32;
        }
        pieces
    }

    #[inline]
    fn see(&self, [x, y]: Point) -> Seen {
        let offset = [x - self.from[0], y - self.from[1]];
        let t = dot(offset, self.along) * self.scale;
        let within = smaller(larger(t, 0.0), 1.0);
        let slope = self.slope * (1.0 - 2.0 * within);
        let height = self.height(within) + slope * (t - within) * self.length;
        Seen { t, aside: (dot(offset, left_of(self.along)) - height) / (1.0 + slope * slope).sqrt(), slope }
    }

    /// Across the bow, where it has this slope. It is no unit vector.
    fn normal(&self, slope: f32) -> Point {
        moved(left_of(self.along), self.along, -slope)
    }

    #[inline]
    pub fn distance(&self, point: Point) -> f32 {
        match self.see(point) {
            Seen { t: ..0.0, .. } => distance(self.from, point),
            Seen { t: 1.0.., .. } => distance(moved(self.from, self.along, self.length), point),
            Seen { aside, .. } => aside.abs(),
        }
    }

    /// How long the bow stays within each of the `margins` around an ellipse.
    pub fn lengths_in(&self, ellipse: &Area, margins: [f32; 2]) -> [f32; 2] {
        let (distance, [width, height]) = (self.distance(ellipse.centre), ellipse.half);
        if distance > larger(width, height) + larger(margins[0], margins[1]) {
            return [0.0; 2];
        }
        let [x, y] = direction([0.0; 2], self.normal(self.see(ellipse.centre).slope));
        let reach = ((x * width).powi(2) + (y * height).powi(2)).sqrt();
        margins.map(|margin| 2.0 * larger((reach + margin).powi(2) - distance.powi(2), 0.0).sqrt())
    }

    /// How far a box is from the bow's nearest tangent. Past the ends, the caller must go by the bow's bounds.
    pub fn gap(&self, area: &Area) -> f32 {
        let Seen { aside, slope, .. } = self.see(area.centre);
        let normal = self.normal(slope).map(f32::abs);
        (aside.abs() * (1.0 + slope * slope).sqrt() - dot(normal, area.half)) / (normal[0] + normal[1])
    }

    /// How long another bow stays within `margin` of this one.
    pub fn length_beside(&self, other: &Pieces, margin: f32) -> f32 {
        let (mut along, mut aside) = ([0.0; PIECES + 2], [0.0; PIECES + 2]);
        for end in 0..=PIECES {
            Seen { t: along[end], aside: aside[end], .. } = self.see([other.x[end], other.y[end]]);
        }
        // The part of a piece, from 0 to 1, in which a value that changes evenly is between two bounds.
        let within = |first: f32, last: f32, low: f32, high: f32| {
            let pace = 1.0 / (last - first + 1e-6f32.copysign(last - first));
            let (a, b) = ((low - first) * pace, (high - first) * pace);
            (smaller(a, b), larger(a, b))
        };
        let (overhang, mut lengths) = (margin * self.scale / 2.0, other.lengths);
        for (piece, length) in lengths.iter_mut().enumerate() {
            let near = within(aside[piece], aside[piece + 1], -margin, margin);
            let level = within(along[piece], along[piece + 1], -overhang, 1.0 + overhang);
            *length *= larger(smaller(smaller(near.1, level.1), 1.0) - larger(larger(near.0, level.0), 0.0), 0.0);
        }
        lengths.iter().sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distances_and_lengths_are_those_of_the_curve() {
        let straight = |from, to| Bow::new(from, between(from, to, 0.5), to);
        let level = straight([0.0, 0.0], [200.0, 0.0]);
        let beside = |other: Bow| level.length_beside(&other.pieces(), 9.0);
        assert!((beside(straight([90.0, -300.0], [90.0, 410.0])) - 18.0).abs() < 0.1, "a crossing");
        assert!((beside(straight([150.0, 5.0], [50.0, 5.0])) - 100.0).abs() < 0.1, "side by side");
        assert_eq!(
            [beside(straight([0.0, 10.0], [200.0, 10.0])), beside(straight([220.0, 0.0], [400.0, 0.0]))],
            [0.0; 2]
        );
        let bent = Bow::new([10.0, 20.0], [200.0, 0.0], [220.0, 190.0]);
        for t in [0.1, 0.3, 0.5, 0.8] {
            let point = moved(bent.curve().at(t), left_of(bent.curve().heading(t)), 12.0);
            assert!((bent.distance(point) - 12.0).abs() < 1.0, "{t}: {}", bent.distance(point));
        }
    }
}
