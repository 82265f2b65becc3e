//! Points, boxes and curves in the plane. y grows downward.

use crate::automata::machine::Point;

/// One instruction, where `f32::min` takes several to mind numbers that are none.
pub fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

pub fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

pub fn dot(a: Point, b: Point) -> f32 {
    a[0] * b[0] + a[1] * b[1]
}

pub fn distance(a: Point, b: Point) -> f32 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub fn between(a: Point, b: Point, share: f32) -> Point {
    [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share]
}

pub fn moved(point: Point, direction: Point, length: f32) -> Point {
    [point[0] + direction[0] * length, point[1] + direction[1] * length]
}

/// The unit vector from `a` to `b`.
pub fn direction(a: Point, b: Point) -> Point {
    let length = distance(a, b);
    if length < 0.001 { [1.0, 0.0] } else { [(b[0] - a[0]) / length, (b[1] - a[1]) / length] }
}

/// The left-hand side of a direction.
pub fn left_of([x, y]: Point) -> Point {
    [y, -x]
}

pub fn at_angle(degrees: f32) -> Point {
    [degrees.to_radians().cos(), degrees.to_radians().sin()]
}

/// A box or an ellipse, by its centre and half its width and height.
#[derive(Clone, Copy)]
pub struct Area {
    pub centre: Point,
    pub half: Point,
}

impl Area {
    /// How far it is from the centre to the ellipse's edge in this direction.
    pub fn radius(&self, [x, y]: Point) -> f32 {
        let [width, height] = self.half;
        if width == height { width } else { 1.0 / ((x / width).powi(2) + (y / height).powi(2)).sqrt() }
    }

    pub fn edge(&self, direction: Point) -> Point {
        moved(self.centre, direction, self.radius(direction))
    }

    pub fn ellipse_holds(&self, [x, y]: Point, margin: f32) -> bool {
        ((x - self.centre[0]) / (self.half[0] + margin)).powi(2)
            + ((y - self.centre[1]) / (self.half[1] + margin)).powi(2)
            < 1.0
    }

    /// How far apart the two boxes are, along the axis that separates them most.
    pub fn gap(&self, other: &Self) -> f32 {
        let along = |axis: usize| (self.centre[axis] - other.centre[axis]).abs() - self.half[axis] - other.half[axis];
        larger(along(0), along(1))
    }

    pub fn around(points: impl Iterator<Item = Point>) -> Self {
        let (low, high) = points.fold(([f32::MAX; 2], [f32::MIN; 2]), |(low, high), point| {
            (
                [smaller(low[0], point[0]), smaller(low[1], point[1])],
                [larger(high[0], point[0]), larger(high[1], point[1])],
            )
        });
        Self { centre: between(low, high, 0.5), half: [(high[0] - low[0]) / 2.0, (high[1] - low[1]) / 2.0] }
    }

    pub fn corners(&self) -> [Point; 2] {
        [moved(self.centre, self.half, -1.0), moved(self.centre, self.half, 1.0)]
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn through(from: Point, control: Point, to: Point) -> Self {
        Self([from, between(from, control, 2.0 / 3.0), between(to, control, 2.0 / 3.0), to])
    }

    pub fn at(&self, t: f32) -> Point {
        let [a, b] = self.tangent(t);
        between(a, b, t)
    }

    /// Two points on the tangent at `t`.
    fn tangent(&self, t: f32) -> [Point; 2] {
        let leg = |first: usize| between(self.0[first], self.0[first + 1], t);
        [between(leg(0), leg(1), t), between(leg(1), leg(2), t)]
    }

    pub fn heading(&self, t: f32) -> Point {
        let [a, b] = self.tangent(t);
        direction(a, b)
    }

    pub fn bounds(&self) -> Area {
        Area::around((0..=8).map(|step| self.at(step as f32 / 8.0)))
    }
}

pub fn segments_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let side = |p: Point, q: Point, r: Point| (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
    side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
}

pub fn distance_to_segment(point: Point, [a, b]: [Point; 2]) -> f32 {
    let along =
        ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / distance(a, b).powi(2).max(0.001);
    distance(point, between(a, b, along.clamp(0.0, 1.0)))
}
