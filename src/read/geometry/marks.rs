//! What a drawing is made of. Lengths are in pixels, with y running down and letters about 20 high.

#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn distance(self, other: Self) -> f64 {
        ((self.x - other.x).powi(2) + (self.y - other.y).powi(2)).sqrt()
    }

    pub fn midway(self, other: Self) -> Self {
        Self { x: self.x.midpoint(other.x), y: self.y.midpoint(other.y) }
    }
}

pub struct Text {
    pub text: String,
    pub centre: Point,
    pub width: f64,
}

impl Text {
    pub const HEIGHT: f64 = 20.0;

    /// From the edge of the text's box, so that a long label is as near to its arrow as a short one.
    pub fn gap(&self, point: Point) -> f64 {
        let x = ((point.x - self.centre.x).abs() - self.width / 2.0).max(0.0);
        let y = ((point.y - self.centre.y).abs() - Self::HEIGHT / 2.0).max(0.0);
        (x * x + y * y).sqrt()
    }
}

pub enum Shape {
    Circle {
        centre: Point,
        radius: f64,
    },
    /// A line or a curve, which has no direction until a head is found for it.
    Stroke {
        ends: [Point; 2],
        middle: Point,
    },
    Head {
        tip: Point,
    },
    Text(Text),
}

impl Shape {
    pub fn straight(from: Point, to: Point) -> Self {
        Self::Stroke { ends: [from, to], middle: from.midway(to) }
    }
}

pub struct Mark {
    pub shape: Shape,
    pub line: u32,
}
