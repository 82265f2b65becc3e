//! Draws a diagram. The text is monospaced, so its size is known without a font at hand.

use maud::{Markup, PreEscaped, html};
use unicode_width::UnicodeWidthStr;

use super::geometry::{Area, Curve, at_angle, direction, distance, left_of, moved};
use super::marked::{Arrow, Diagram, is_on_first_path, moments, positions};
use super::route::{self, Route, Wanted};
use crate::automata::machine::Point;
use crate::wording::{clipped, count};

pub const STYLE: &str = include_str!("diagram.css");

const LETTER_WIDTH: f32 = 8.5;
const LINE_HEIGHT: f32 = 16.0;
const NAME_LINE: usize = 12;
const LABEL_LINE: usize = 18;
const MOST_LINES: usize = 3;
const MOVE_LINE: usize = 30;
const MOST_MOVES: usize = 10;

/// A piece of a label, and whether it is struck out.
type Piece = (String, bool);

/// `text` in lines of at most `width` characters, broken after a space or comma where there is one.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in clipped(text, width * MOST_LINES - 1).split_inclusive([' ', ',', '_', '-']) {
        for part in word.chars().collect::<Vec<_>>().chunks(width) {
            match lines.last_mut() {
                Some(line) if line.chars().count() + part.len() <= width => line.extend(part),
                _ => lines.push(part.iter().collect()),
            }
        }
    }
    lines
}

/// Runs of four or more consecutive characters become ranges, and the rest wraps.
fn label_lines(arrow: &Arrow) -> Vec<Vec<Piece>> {
    if !arrow.drawn.is_empty() {
        let shown = arrow.labels.iter().take(MOST_MOVES).map(|(text, _)| clipped(text, MOVE_LINE).into_owned());
        let rest = (arrow.labels.len() > MOST_MOVES).then(|| "…".into());
        return shown.chain(rest).map(|text| vec![(text, false)]).collect();
    }
    let code = |(text, _): &Piece| text.parse::<char>().ok().filter(char::is_ascii_alphanumeric).map(u32::from);
    let runs = arrow.labels.chunk_by(|a, b| a.1 == b.1 && code(a).is_some_and(|a| Some(a + 1) == code(b)));
    let pieces = runs.flat_map(|run| {
        if run.len() >= 4 { vec![(format!("{}–{}", run[0].0, run[run.len() - 1].0), run[0].1)] } else { run.to_vec() }
    });
    let mut lines: Vec<Vec<Piece>> = Vec::new();
    for (text, removed) in pieces {
        match lines.last_mut() {
            Some(line) if line_width(line) + 1 + text.width() <= LABEL_LINE => line.push((text, removed)),
            _ => lines.extend(wrapped(&text, LABEL_LINE).into_iter().map(|part| vec![(part, removed)])),
        }
    }
    if lines.len() > MOST_LINES + 1 {
        lines.truncate(MOST_LINES);
        lines.push(vec![("…".into(), false)]);
    }
    lines
}

fn line_width(line: &[Piece]) -> usize {
    line.iter().map(|(text, _)| text.width() + 1).sum::<usize>().saturating_sub(1)
}

fn half_size(widest: Option<usize>, lines: usize) -> Point {
    [widest.unwrap_or(0) as f32 * LETTER_WIDTH / 2.0 + 1.0, lines as f32 * LINE_HEIGHT / 2.0]
}

/// The author's states where they put them, and each added state in the freest spot near its arrows.
fn places(diagram: &Diagram) -> Vec<Point> {
    let mut places = positions(&diagram.machine);
    for added in places.len()..diagram.states.len() {
        let ends = diagram
            .arrows
            .iter()
            .filter(|arrow| arrow.from == added || arrow.to == added)
            .flat_map(|arrow| [arrow.from, arrow.to]);
        let neighbours: Vec<_> = ends.filter_map(|state| places.get(state).copied()).collect();
        let spots =
            places.iter().flat_map(|&place| (0..8).map(move |turn| moved(place, at_angle(45.0 * turn as f32), 120.0)));
        let cost = |&spot: &Point| {
            let room = places.iter().map(|&place| distance(place, spot)).fold(115.0, f32::min);
            neighbours.iter().map(|&neighbour| distance(neighbour, spot)).sum::<f32>() - 50.0 * room
        };
        let spot = spots.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default();
        places.push(spot);
    }
    places
}

/// Whole numbers, which are precise enough on a screen and keep pages small.
fn n(number: f32) -> i32 {
    number.round() as i32
}

fn arrow_shape(curve: &Curve) -> Markup {
    let [a, b, c, tip] = curve.0;
    let back = direction(tip, curve.at(1.0 - (10.0 / (3.0 * distance(c, tip).max(4.0))).min(0.5)));
    let base = moved(tip, back, 11.0);
    let [left, right] = [4.5, -4.5].map(|side| moved(base, left_of(back), side));
    let end = moved(tip, back, 6.0);
    let pair = |point: Point| format!("{},{}", n(point[0]), n(point[1]));
    html! {
        path d={ "M" (pair(a)) "C" (pair(b)) " " (pair(c)) " " (pair(end)) } {}
        polygon points={ (pair(tip)) " " (pair(left)) " " (pair(right)) } {}
    }
}

fn ring(Area { centre, half }: &Area, class: Option<&str>, more: f32) -> Markup {
    html! { ellipse class=[class] cx=(n(centre[0])) cy=(n(centre[1])) rx=(n(half[0] + more)) ry=(n(half[1] + more)) {} }
}

fn baseline(centre: Point, line: usize, lines: usize) -> i32 {
    n(centre[1] + (line as f32 - (lines - 1) as f32 / 2.0) * LINE_HEIGHT + 5.0)
}

/// The freest side of a state for its flag.
fn flag_area(text: &str, state: &Area, states: &[Area], routes: &[Route], entries: &[Curve]) -> Area {
    let half = half_size(Some(text.width() + 1), 1);
    let spots = [90.0, 270.0, 45.0, 135.0, 315.0, 225.0, 0.0, 180.0].map(|angle| {
        let way = at_angle(angle);
        Area { centre: moved(state.edge(way), way, way[0].abs() * half[0] + way[1].abs() * half[1] + 9.0), half }
    });
    let curves: Vec<_> = routes.iter().map(|route| &route.curve).chain(entries).map(Curve::samples).collect();
    let crowding = |spot: &Area| {
        let boxes = states
            .iter()
            .chain(routes.iter().map(|route| &route.label))
            .filter(|other| other.boxes_meet(spot, -1.0))
            .count();
        4 * boxes + curves.iter().filter(|samples| samples.iter().any(|&point| spot.box_holds(point, 2.0))).count()
    };
    spots.into_iter().min_by_key(crowding).unwrap_or(spots[0])
}

/// With `style` it is a whole SVG file.
pub fn render(diagram: &Diagram, style: Option<&str>) -> Markup {
    let names: Vec<_> = diagram.states.iter().map(|state| wrapped(&state.name, NAME_LINE)).collect();
    let area = |(name, centre): (&Vec<String>, Point)| {
        let [width, height] = half_size(name.iter().map(|line| line.width()).max(), name.len());
        Area {
            centre,
            half: [(width * if name.len() > 1 { 1.25 } else { 1.0 } + 10.0).max(22.0), (height * 1.25 + 8.0).max(22.0)],
        }
    };
    let mut areas: Vec<_> = names.iter().zip(places(diagram)).map(area).collect();
    let labels: Vec<_> = diagram.arrows.iter().map(label_lines).collect();
    let wanted = diagram.arrows.iter().zip(&labels).map(|(arrow, lines)| Wanted {
        from: arrow.from,
        to: arrow.to,
        label: half_size(lines.iter().map(|line| line_width(line) + usize::from(arrow.is_added)).max(), lines.len()),
    });
    let wanted: Vec<_> = wanted.collect();
    route::make_room(&mut areas, &wanted);
    let starts: Vec<_> = diagram.machine.nfa().starts().iter().map(|start| start.index()).collect();
    let (routes, entries) = route::route(&areas, &wanted, &starts);
    let flagged = diagram.states.iter().zip(&areas).filter_map(|(state, area)| Some((state.flag.as_ref()?, area)));
    let flags: Vec<_> = flagged.map(|(text, area)| (text, flag_area(text, area, &areas, &routes, &entries))).collect();
    let boxes = areas
        .iter()
        .chain(routes.iter().map(|route| &route.label))
        .chain(flags.iter().map(|(_, area)| area))
        .flat_map(Area::corners);
    let bounds =
        Area::around(boxes.chain(routes.iter().map(|route| &route.curve).chain(&entries).flat_map(Curve::samples)));
    let ([left, top], [width, height]) =
        (bounds.corners()[0].map(|edge| n(edge) - 12), bounds.half.map(|half| n(2.0 * half) + 24));
    html! {
        // On a narrow screen it shrinks only as far as stays readable, and then scrolls.
        svg.automaton xmlns="http://www.w3.org/2000/svg" role="img" width=(width) height=(height)
            viewBox={ (left) " " (top) " " (width) " " (height) } style={ "min-width:" (width * 6 / 10) "px" }
            aria-label={ "State diagram with " (count(diagram.machine.names.len(), "state")) } {
            @if let Some(style) = style {
                style { (PreEscaped(style)) }
                rect x=(left) y=(top) width=(width) height=(height) fill="white" {}
            }
            @for (state, area) in diagram.states.iter().zip(&areas) {
                @if state.flag.is_some() { (ring(area, Some("halo"), 7.0)) }
            }
            @for entry in &entries { g.arrow { (arrow_shape(entry)) } }
            @for (arrow, route) in diagram.arrows.iter().zip(&routes) {
                @let is_removed = arrow.labels.iter().all(|(_, removed)| *removed);
                g.arrow.on-path[is_on_first_path(&arrow.moments)].added[arrow.is_added].removed[is_removed]
                    data-moments=[moments(&arrow.moments)] { (arrow_shape(&route.curve)) }
            }
            @for ((state, area), name) in diagram.states.iter().zip(&areas).zip(&names) {
                g.state.on-path[is_on_first_path(&state.moments)].added[state.is_added]
                    data-moments=[moments(&state.moments)] {
                    title { (state.name) @if state.accepting { " (accepting)" } }
                    (ring(area, None, 0.0))
                    @if state.accepting { (ring(area, Some("inner"), -5.0)) }
                    @for (number, line) in name.iter().enumerate() {
                        text x=(n(area.centre[0])) y=(baseline(area.centre, number, name.len())) { (line.trim()) }
                    }
                }
            }
            @for ((arrow, route), lines) in diagram.arrows.iter().zip(&routes).zip(&labels) {
                g.label.on-path[is_on_first_path(&arrow.moments)].added[arrow.is_added]
                    data-moments=[moments(&arrow.moments)] {
                    @if lines.len() > MOST_LINES { title { @for (text, _) in &arrow.labels { (text) " " } } }
                    @for (number, line) in lines.iter().enumerate() {
                        text x=(n(route.label.centre[0])) y=(baseline(route.label.centre, number, lines.len())) {
                            @if arrow.is_added && number == 0 { "+" }
                            @for (place, (text, removed)) in line.iter().enumerate() {
                                @if place > 0 { "," }
                                @if *removed { tspan.removed { (text) } } @else { (text) }
                            }
                        }
                    }
                }
            }
            @for (text, area) in &flags {
                g.flag {
                    rect x=(n(area.corners()[0][0])) y=(n(area.corners()[0][1] - 1.0)) width=(n(2.0 * area.half[0]))
                        height=(n(2.0 * area.half[1] + 2.0)) rx="4" {}
                    text x=(n(area.centre[0])) y=(baseline(area.centre, 0, 1) - 1) { (text) }
                }
            }
        }
    }
}
