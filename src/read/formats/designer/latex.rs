//! The Designer's LaTeX: a TikZ picture of `\draw` and `\fill` at bare coordinates.

use super::canvas::{self, numbers};
use crate::read::formats::input::{Input, Read};
use crate::read::formats::tikz::around;
use crate::read::geometry::{self, Mark, Point, Shape, Text};
use crate::read::note::Refusal;
use crate::read::syntax::{LineCounter, latex};
use crate::wording::{clipped, quoted};

const BEGIN: &str = "\\begin{tikzpicture}";
const NODE_STYLE: &str = "\\tikzstyle{every node}+=[inner sep=0pt]";
const PIXELS_PER_UNIT: f64 = 10.0;

/// A circle by itself may decorate a picture that uses the automata library.
pub fn recognises(input: &Input) -> bool {
    if !input.text.contains("circle") || !input.text.contains(BEGIN) {
        return false;
    }
    let code = latex::without_comments(input.text);
    let shapes = || code.lines().flat_map(|line| line.split(';')).filter_map(shape);
    !code.lines().any(|line| line.contains("\\node") && line.contains("state"))
        && shapes().any(|shape| matches!(shape, Shape::Circle { .. }))
        && (shapes().any(|shape| matches!(shape, Shape::Head { .. }))
            || code.contains(NODE_STYLE) && !code.contains("\\node"))
}

pub fn read(input: &Input) -> Read {
    let code = latex::without_comments(input.text);
    let mut lines = LineCounter::new(&code);
    if let Some((second, _)) = code.match_indices(BEGIN).nth(1) {
        let text = "a second picture begins here; hand in one automaton per file";
        return Err(Refusal::fault(lines.line_at(second), text));
    }
    let (begin, start) = code.find(BEGIN).map_or((0, 0), |at| (at, at + BEGIN.len()));
    let end = code[start..].find("\\end{tikzpicture}").map_or(code.len(), |length| start + length);
    let (mut draft, mut marks) = (canvas::draft(), Vec::new());
    let mut rest = options(&code[start..end]).1;
    loop {
        rest = rest.trim_start();
        rest = rest.strip_prefix(NODE_STYLE).unwrap_or(rest).trim_start();
        if rest.is_empty() || draft.notes.is_hopeless() {
            break;
        }
        let line = lines.line_at(end - rest.len());
        let (statement, after) = first_statement(rest);
        match shape(statement) {
            Some(shape) => marks.push(Mark { shape, line }),
            None if statement.is_empty() => {}
            None => {
                let shown = quoted(&clipped(statement.lines().next().unwrap_or_default(), 40));
                let advice = "export the picture again, and leave it as it is";
                draft.notes.fault(line, format!("{shown} is not a shape that the Designer draws; {advice}"));
            }
        }
        if let Err(unknown) = statement.find('{').map_or(Ok(String::new()), |at| latex::plain(&statement[at..])) {
            draft.notes.caution(line, format!("the command {} is not known and was read as text", quoted(&unknown.0)));
        }
        rest = after;
    }
    // With a shape missing, complaints about its neighbours would name a false cause.
    if draft.notes.has_fault() {
        return Err(draft.notes.into_refusal());
    }
    geometry::recover(&marks, input.limits, &mut draft)?;
    around::report(input.text, &code, begin..end, &[], &mut draft);
    Ok(draft.into())
}

/// A label may hold a semicolon.
fn first_statement(text: &str) -> (&str, &str) {
    let (mut depth, mut escaped) = (0_usize, false);
    for (at, c) in text.char_indices() {
        match c {
            _ if escaped => {}
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            ';' if depth == 0 => return (&text[..at], &text[at + 1..]),
            _ => {}
        }
        escaped = c == '\\' && !escaped;
    }
    (text, "")
}

fn options(text: &str) -> (&str, &str) {
    text.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']')).unwrap_or(("", text))
}

fn bracketed<const N: usize>(text: &str) -> Option<([f64; N], &str)> {
    let (inside, rest) = text.trim_start().strip_prefix('(')?.split_once(')')?;
    Some((numbers(inside)?, rest.trim()))
}

fn point(text: &str) -> Option<(Point, &str)> {
    bracketed(text).map(|([x, y], rest)| (Point { x: x * PIXELS_PER_UNIT, y: -y * PIXELS_PER_UNIT }, rest))
}

fn shape(statement: &str) -> Option<Shape> {
    let (command, rest) = statement.trim().split_at_checked("\\draw".len())?;
    let (colour, rest) = options(rest);
    // Any other option may move a shape, hide it, double it or give it a head.
    if !matches!(colour.trim(), "" | "black" | "blue" | "red" | "green" | "gray") {
        return None;
    }
    let (at, rest) = point(rest)?;
    if command == "\\fill" {
        let (_, rest) = point(rest.strip_prefix("--")?)?;
        return point(rest.strip_prefix("--")?)?.1.is_empty().then_some(Shape::Head { tip: at });
    } else if command != "\\draw" {
        return None;
    }
    let (shape, rest) = if let Some(rest) = rest.strip_prefix("circle") {
        let ([radius], rest) = bracketed(rest).filter(|([radius], _)| *radius > 0.0)?;
        (Shape::Circle { centre: at, radius: radius * PIXELS_PER_UNIT }, rest)
    } else if let Some(rest) = rest.strip_prefix("arc") {
        let ([first, last, radius], rest) = bracketed(rest)?;
        (arc(at, first.to_radians(), last.to_radians(), radius * PIXELS_PER_UNIT), rest)
    } else if let Some(rest) = rest.strip_prefix("node") {
        (text(at, rest)?, "")
    } else {
        let (to, rest) = point(rest.strip_prefix("--")?)?;
        (Shape::straight(at, to), rest)
    };
    rest.is_empty().then_some(shape)
}

fn arc(from: Point, first: f64, last: f64, radius: f64) -> Shape {
    let at = |angle: f64| Point {
        x: from.x + radius * (angle.cos() - first.cos()),
        y: from.y - radius * (angle.sin() - first.sin()),
    };
    Shape::Stroke { ends: [from, at(last)], middle: at(first.midpoint(last)) }
}

fn text(anchor: Point, node: &str) -> Option<Shape> {
    let (side, rest) = options(node);
    let typed = rest.trim().strip_prefix('{')?.strip_suffix('}').filter(|typed| !typed.contains("node {"))?;
    let text = latex::plain_or_names(typed);
    let width = canvas::width(&text);
    let (right, down) = match side.trim() {
        "" => (0.0, 0.0),
        "left" => (-0.5, 0.0),
        "right" => (0.5, 0.0),
        "above" => (0.0, -0.5),
        "below" => (0.0, 0.5),
        _ => return None,
    };
    let centre = Point { x: anchor.x + right * width, y: anchor.y + down * Text::HEIGHT };
    Some(Shape::Text(Text { text, centre, width }))
}
