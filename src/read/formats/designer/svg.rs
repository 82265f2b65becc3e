//! The Designer's SVG: a flat list of ellipses, polygons, arcs and texts.

use super::canvas::{self, numbers};
use crate::read::formats::input::{Input, Read};
use crate::read::geometry::{self, Mark, Point, Shape, Text};
use crate::read::note::{Refusal, Why};
use crate::read::syntax::LineCounter;
use crate::read::syntax::xml::{Document, Element};

/// From a text's middle down to its baseline.
const BASELINE: f64 = 6.0;

pub fn recognises(input: &Input) -> bool {
    input.text.trim_start().starts_with('<') && input.text.contains("<ellipse") && marks(input).is_some()
}

pub fn read(input: &Input) -> Read {
    let picture = || Refusal::new(Why::NotAnAnswer, None, "this is a picture (SVG) that the Designer did not export");
    let mut draft = canvas::draft();
    geometry::recover(&marks(input).ok_or_else(picture)?, input.limits, &mut draft)?;
    Ok(draft.into())
}

/// `None` if there is anything that the Designer does not draw, since that could change what the rest means.
fn marks(input: &Input) -> Option<Vec<Mark>> {
    let document = Document::parse(input.text, input.limits).ok()?;
    let root = Some(document.root()).filter(|root| root.is("svg"))?;
    let mut lines = LineCounter::new(input.text);
    let mark = |element| Some(Mark { shape: shape(element)?, line: lines.line_at(element.offset()) });
    let marks: Vec<_> = root.children().map(mark).collect::<Option<_>>()?;
    marks.iter().any(|mark| matches!(mark.shape, Shape::Head { .. })).then_some(marks)
}

fn shape(element: Element) -> Option<Shape> {
    let changes_looks = ["transform", "style", "class", "display", "visibility", "opacity", "text-anchor"];
    if element.children().next().is_some() || changes_looks.iter().any(|name| element.attribute(name).is_some()) {
        return None;
    }
    let number = |name| numbers(element.attribute(name)?).map(|[number]| number);
    match element.name() {
        "ellipse" => {
            let radius = number("rx").filter(|&radius| radius > 0.0 && Some(radius) == number("ry"))?;
            Some(Shape::Circle { centre: Point { x: number("cx")?, y: number("cy")? }, radius })
        }
        "polygon" if element.attribute("stroke").is_some() => {
            let [x, y, to_x, to_y] = numbers(element.attribute("points")?)?;
            Some(Shape::straight(Point { x, y }, Point { x: to_x, y: to_y }))
        }
        "polygon" => numbers::<6>(element.attribute("points")?).map(|[x, y, ..]| Shape::Head { tip: Point { x, y } }),
        "path" => arc(element.attribute("d")?),
        "text" => {
            let width = canvas::width(element.text());
            let centre = Point { x: number("x")? + width / 2.0, y: number("y")? - BASELINE };
            Some(Shape::Text(Text { text: canvas::shown(element.text()), centre, width }))
        }
        _ => None,
    }
}

/// `M x,y A r,r 0 large sweep x,y`
fn arc(path: &str) -> Option<Shape> {
    let (from, rest) = path.trim().strip_prefix('M')?.split_once('A')?;
    let from = numbers(from).map(|[x, y]| Point { x, y })?;
    let [radius, _, _, large, sweep, x, y] = numbers(rest)?;
    let to = Point { x, y };
    let chord = Some(from.distance(to)).filter(|&chord| chord > 0.0)?;
    let to_centre = (radius.powi(2) - (chord / 2.0).powi(2)).max(0.0).sqrt();
    let height = if large == 0.0 { radius - to_centre } else { radius + to_centre };
    let bulge = if sweep == 0.0 { -height } else { height } / chord;
    let half = from.midway(to);
    let middle = Point { x: half.x + (to.y - from.y) * bulge, y: half.y - (to.x - from.x) * bulge };
    Some(Shape::Stroke { ends: [from, to], middle })
}
