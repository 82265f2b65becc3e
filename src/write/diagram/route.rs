//! Gives each arrow a curve and each label a place, by trying a few and keeping the least crowded.

use super::geometry::{Area, Curve, at_angle, between, direction, distance, left_of, moved};
use crate::automata::machine::Point;

pub struct Wanted {
    pub from: usize,
    pub to: usize,
    /// Half the label's width and height.
    pub label: Point,
}

pub struct Route {
    pub curve: Curve,
    pub label: Area,
}

struct Drawn {
    samples: Vec<Point>,
    bounds: Area,
}

struct Canvas<'a> {
    states: &'a [Area],
    drawn: Vec<Drawn>,
}

/// Scales the drawing until neighbours have room for an arrow, and parts states that still overlap.
pub fn make_room(states: &mut [Area], arrows: &[Wanted]) {
    let needed = |a: &Area, b: &Area, gap: f32| {
        let way = direction(a.centre, b.centre);
        a.radius(way) + b.radius(way) + gap
    };
    let pairs = |count: usize| (0..count).flat_map(|a| (0..a).map(move |b| (a, b)));
    let between_all = pairs(states.len()).map(|(a, b)| (a, b, 24.0));
    let along_arrows = arrows.iter().filter(|arrow| arrow.from != arrow.to).map(|arrow| {
        let across = direction(states[arrow.from].centre, states[arrow.to].centre)[0].abs();
        (arrow.from, arrow.to, (2.0 * arrow.label[0] * across + 16.0).max(48.0))
    });
    let ratios = between_all
        .chain(along_arrows)
        .map(|(a, b, gap)| needed(&states[a], &states[b], gap) / distance(states[a].centre, states[b].centre).max(1.0));
    let extent = Area::around(states.iter().map(|state| state.centre)).half;
    let crowding = if arrows.len() > 2 * states.len() { 1.1 } else { 0.9 };
    let scale = ratios.fold(crowding, f32::max).min(2.2).min(1500.0 / extent[0].max(extent[1]).max(1.0));
    states.iter_mut().for_each(|state| state.centre = state.centre.map(|number| number * scale));
    for _ in 0..30 {
        let mut moved_any = false;
        for (a, b) in pairs(states.len()) {
            let lack = needed(&states[a], &states[b], 22.0) - distance(states[a].centre, states[b].centre);
            if lack > 1.0 {
                let way = direction(states[a].centre, states[b].centre);
                (states[a].centre, states[b].centre) =
                    (moved(states[a].centre, way, -lack / 2.0), moved(states[b].centre, way, lack / 2.0));
                moved_any = true;
            }
        }
        if !moved_any {
            break;
        }
    }
}

fn best<T>(candidates: impl Iterator<Item = (T, f32)>, cost: impl Fn(&T) -> f32) -> T {
    let mut best: Option<(T, f32)> = None;
    for (candidate, preference) in candidates {
        if best.as_ref().is_none_or(|(_, least)| preference < *least) {
            let total = preference + cost(&candidate);
            best = best.filter(|(_, least)| *least <= total).or(Some((candidate, total)));
        }
    }
    best.expect("there is always a candidate").0
}

/// A route for each arrow, and the curve of the arrow into each start state.
pub fn route(states: &[Area], arrows: &[Wanted], starts: &[usize]) -> (Vec<Route>, Vec<Curve>) {
    let mut canvas = Canvas { states, drawn: Vec::new() };
    let mut order: Vec<_> = (0..arrows.len()).collect();
    // Short arrows first, since they have the least freedom, and loops last, since they have the most.
    let length = |arrow: &Wanted| {
        if arrow.from == arrow.to { f32::MAX } else { distance(states[arrow.from].centre, states[arrow.to].centre) }
    };
    order.sort_by(|&a, &b| length(&arrows[a]).total_cmp(&length(&arrows[b])));
    let (lines, loops) = order.split_at(arrows.iter().filter(|arrow| arrow.from != arrow.to).count());
    let mut curves = vec![Curve([[0.0; 2]; 4]); arrows.len()];
    for &number in lines {
        let arrow = &arrows[number];
        curves[number] =
            canvas.line(arrow, arrows.iter().any(|other| (other.from, other.to) == (arrow.to, arrow.from)));
    }
    let entries = starts.iter().map(|&start| canvas.entry(start)).collect();
    loops.iter().for_each(|&number| curves[number] = canvas.self_loop(&arrows[number]));
    let mut labels = vec![Area { centre: [f32::MAX; 2], half: [0.0; 2] }; arrows.len()];
    // The second pass lets an early label move out of the way of a later one.
    for &number in loops.iter().chain(lines).cycle().take(2 * arrows.len()) {
        let own = lines
            .iter()
            .position(|&line| line == number)
            .or(loops.iter().position(|&other| other == number).map(|at| at + lines.len() + starts.len()));
        labels[number].centre = [f32::MAX; 2];
        labels[number] = canvas.label(&arrows[number], &curves[number], own, &labels);
    }
    (curves.into_iter().zip(labels).map(|(curve, label)| Route { curve, label }).collect(), entries)
}

impl Canvas<'_> {
    fn draw(&mut self, curve: Curve) -> Curve {
        let samples = curve.samples();
        self.drawn.push(Drawn { bounds: Area::around(samples.iter().copied()), samples });
        curve
    }

    /// Passing through a state is worst, then running along another arrow. Crossing one costs little.
    fn crowding(&self, curve: &Curve, ends: [usize; 2]) -> f32 {
        let samples = curve.samples();
        let bounds = Area::around(samples.iter().copied());
        let mut cost = 0.0;
        for (_, state) in self
            .states
            .iter()
            .enumerate()
            .filter(|(number, state)| !ends.contains(number) && state.boxes_meet(&bounds, 14.0))
        {
            cost += samples
                .iter()
                .map(|&point| {
                    40.0 * f32::from(state.ellipse_holds(point, 3.0))
                        + 4.0 * f32::from(state.ellipse_holds(point, 14.0))
                })
                .sum::<f32>();
        }
        for other in self.drawn.iter().filter(|other| other.bounds.boxes_meet(&bounds, 9.0)) {
            let is_near = |&&[x, y]: &&Point| {
                other.bounds.box_holds([x, y], 9.0)
                    && other.samples.iter().any(|near| (near[0] - x).powi(2) + (near[1] - y).powi(2) < 81.0)
            };
            let near = samples.iter().filter(is_near).count() as f32;
            cost += near.min(2.0) * 0.75 + (near - 2.0).max(0.0) * 3.0;
        }
        cost
    }

    /// Opposite arrows each bend to their own left.
    fn line(&mut self, arrow: &Wanted, has_opposite: bool) -> Curve {
        let (from, to) = (&self.states[arrow.from], &self.states[arrow.to]);
        let (side, span) = (left_of(direction(from.centre, to.centre)), distance(from.centre, to.centre));
        let bends = [0.0f32, 0.7, -0.7, 1.3, -1.3, 2.0, -2.0, 3.0, -3.0, 4.5, -4.5, 6.0, -6.0]
            .into_iter()
            .filter(|&bend| !has_opposite || bend != 0.0);
        let candidates = bends.map(|bend| {
            let control = moved(between(from.centre, to.centre, 0.5), side, bend * (20.0 + span / 12.0));
            let curve = Curve::through(
                from.edge(direction(from.centre, control)),
                control,
                to.edge(direction(to.centre, control)),
            );
            (curve, bend.abs() * 2.5 + if bend < 0.0 { 0.5 + 8.0 * f32::from(has_opposite) } else { 0.0 })
        });
        self.draw(best(candidates, |curve| self.crowding(curve, [arrow.from, arrow.to])))
    }

    fn entry(&mut self, start: usize) -> Curve {
        let state = &self.states[start];
        let candidates =
            [180.0, 215.0, 145.0, 270.0, 90.0, 315.0, 45.0, 0.0].into_iter().zip(0..).map(|(angle, rank)| {
                let (tip, outward) = (state.edge(at_angle(angle)), at_angle(angle));
                (Curve::through(moved(tip, outward, 36.0), moved(tip, outward, 18.0), tip), rank as f32)
            });
        self.draw(best(candidates, |curve| 2.0 * self.crowding(curve, [start; 2])))
    }

    fn self_loop(&mut self, arrow: &Wanted) -> Curve {
        let state = &self.states[arrow.from];
        let angles = [270.0, 90.0, 315.0, 225.0, 45.0, 135.0, 0.0, 180.0, 292.0, 248.0, 68.0, 112.0];
        let candidates = angles.into_iter().zip(0..).map(|(angle, rank)| {
            let (middle, outward) = (state.edge(at_angle(angle)), at_angle(angle));
            let [a, b] = [1.0, -1.0]
                .map(|side| state.edge(direction(state.centre, moved(middle, left_of(outward), 9.0 * side))));
            let control = |end: Point, side: f32| moved(moved(end, outward, 42.0), left_of(outward), 18.0 * side);
            (Curve([a, control(a, 1.0), control(b, -1.0), b]), rank as f32 * 0.2)
        });
        let label_cost = |curve: &Curve| self.label_crowding(&beside(curve, 0.5, 1.0, arrow.label), None, &[]);
        self.draw(best(candidates, |curve| 2.0 * self.crowding(curve, [arrow.from; 2]) + label_cost(curve)))
    }

    /// `own` is the number under which the label's own arrow was drawn.
    fn label(&self, arrow: &Wanted, curve: &Curve, own: Option<usize>, labels: &[Area]) -> Area {
        let places: &[f32] =
            if arrow.from == arrow.to { &[0.5, 0.35, 0.65] } else { &[0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12] };
        let bulge = direction(between(curve.0[0], curve.0[3], 0.5), curve.at(0.5));
        let is_straight = distance(between(curve.0[0], curve.0[3], 0.5), curve.at(0.5)) < 1.0;
        let left = left_of(curve.heading(0.5));
        // Outside a bend, and above a straight line.
        let outer =
            if (is_straight && left[1] <= 0.0) || (!is_straight && left[0] * bulge[0] + left[1] * bulge[1] > 0.0) {
                1.0
            } else {
                -1.0
            };
        let sides: &[(f32, f32)] =
            if arrow.from == arrow.to { &[(outer, 0.0)] } else { &[(outer, 0.0), (-outer, 1.0), (0.0, 3.0)] };
        let candidates = sides.iter().flat_map(|&(side, dislike)| {
            places.iter().map(move |&t| (beside(curve, t, side, arrow.label), dislike + 4.0 * (t - 0.5).abs()))
        });
        best(candidates, |label| self.label_crowding(label, own, labels))
    }

    /// A label near another arrow could be taken for that one's, so nearness counts too.
    fn label_crowding(&self, label: &Area, own: Option<usize>, labels: &[Area]) -> f32 {
        let states = self.states.iter().filter(|state| state.boxes_meet(label, -2.0)).count() as f32;
        let others: f32 = labels
            .iter()
            .map(|other| 30.0 * f32::from(other.boxes_meet(label, 1.0)) + 3.0 * f32::from(other.boxes_meet(label, 8.0)))
            .sum();
        let arrows = self
            .drawn
            .iter()
            .enumerate()
            .filter(|(number, drawn)| Some(*number) != own && drawn.bounds.boxes_meet(label, 12.0));
        let touches =
            |drawn: &Drawn, margin| f32::from(drawn.samples.iter().any(|&point| label.box_holds(point, margin)));
        20.0 * states
            + others
            + arrows.map(|(_, drawn)| 10.0 * touches(drawn, 3.0) + 3.5 * touches(drawn, 12.0)).sum::<f32>()
    }
}

/// A label's box just clear of the curve at `t`, on its left (1), its right (-1), or on it (0).
fn beside(curve: &Curve, t: f32, side: f32, half: Point) -> Area {
    let normal = left_of(curve.heading(t));
    Area {
        centre: moved(curve.at(t), normal, side * (normal[0].abs() * half[0] + normal[1].abs() * half[1] + 2.0)),
        half,
    }
}
