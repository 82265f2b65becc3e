//! Where each part of a diagram goes.

use compact_str::CompactString;
use unicode_width::UnicodeWidthStr;

use super::geometry::{Area, Curve, at_angle, distance, moved};
use super::marked::{Diagram, positions};
use super::route::{self, Canvas, Route, Wanted};
use super::text::{NAME_LINE, Piece, half_size, label_lines, line_width, wrapped};
use crate::automata::machine::Point;

/// The lists follow those of the diagram.
pub struct Plan<'a> {
    pub names: Vec<Vec<CompactString>>,
    pub states: Vec<Area>,
    pub labels: Vec<Vec<Vec<Piece>>>,
    pub routes: Vec<Route>,
    /// The arrows into the start states.
    pub entries: Vec<Curve>,
    pub flags: Vec<(&'a str, Area)>,
    pub bounds: Area,
}

impl<'a> Plan<'a> {
    pub fn new(diagram: &'a Diagram) -> Self {
        let names: Vec<_> = diagram.states.iter().map(|state| wrapped(&state.name, NAME_LINE)).collect();
        let area = |(name, centre): (&Vec<CompactString>, Point)| {
            let [width, height] = half_size(name.iter().map(|line| line.width()).max(), name.len());
            let width = if name.len() > 1 { width * 1.25 } else { width };
            Area { centre, half: [(width + 10.0).max(22.0), (height * 1.25 + 8.0).max(22.0)] }
        };
        let mut states: Vec<_> = names.iter().zip(places(diagram)).map(area).collect();
        let labels: Vec<_> = diagram.arrows.iter().map(label_lines).collect();
        let wanted = diagram.arrows.iter().zip(&labels).map(|(arrow, lines)| Wanted {
            from: arrow.from,
            to: arrow.to,
            label: half_size(
                lines.iter().map(|line| line_width(line) + usize::from(arrow.is_added)).max(),
                lines.len(),
            ),
        });
        let wanted: Vec<_> = wanted.collect();
        route::make_room(&mut states, &wanted);
        let mut canvas = Canvas::new(&states);
        let (routes, entries) = canvas.route(&wanted, &diagram.starts);
        let flagged =
            diagram.states.iter().enumerate().filter_map(|(number, state)| Some((number, state.flag.as_deref()?)));
        let flags =
            flagged.map(|(state, text)| (text, canvas.flag(state, half_size(Some(text.width() + 1), 1)))).collect();
        Self { bounds: canvas.bounds(), names, states, labels, routes, entries, flags }
    }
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
