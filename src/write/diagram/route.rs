//! Gives each arrow a curve and each label a place, by trying a few and keeping the least crowded.

use super::bow::Bow;
use super::geometry::{Area, Curve, at_angle, between, direction, distance, dot, larger, left_of, moved, smaller};
use crate::automata::machine::Point;

/// Arrows this close are hard to tell apart.
const NEAR: f32 = 9.0;
const LOOP_RADIUS: f32 = 14.0;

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

/// A loop has no bow, and counts as its bounds.
struct Drawn {
    bow: Option<Bow>,
    bounds: Area,
}

pub struct Canvas<'a> {
    states: &'a [Area],
    drawn: Vec<Drawn>,
    labels: Vec<Area>,
}

/// Scales the drawing until neighbours have room for an arrow, and separates states that still overlap.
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

/// Each choice comes with its own cost, to which `try_it` adds. That may stop counting at the limit it is given.
fn best<C, T>(choices: impl Iterator<Item = (C, f32)>, try_it: impl Fn(C, f32) -> (T, f32)) -> T {
    let (mut best, mut least) = (None, f32::INFINITY);
    for (choice, own_cost) in choices {
        if own_cost < least {
            let (candidate, cost) = try_it(choice, least - own_cost);
            if own_cost + cost < least || best.is_none() {
                (best, least) = (Some(candidate), own_cost + cost);
            }
        }
    }
    best.expect("there is always a choice")
}

impl<'a> Canvas<'a> {
    pub fn new(states: &'a [Area]) -> Self {
        Self { states, drawn: Vec::new(), labels: Vec::new() }
    }

    /// A route for each arrow, and the curve of the arrow into each start state.
    pub fn route(&mut self, arrows: &[Wanted], starts: &[usize]) -> (Vec<Route>, Vec<Curve>) {
        // Short arrows first, since they have the least freedom, and loops last, since they have the most.
        let length = |&Wanted { from, to, .. }: &Wanted| {
            if from == to { f32::MAX } else { distance(self.states[from].centre, self.states[to].centre) }
        };
        let mut order: Vec<_> = arrows.iter().map(length).zip(0..).collect();
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (lines, loops) = order.split_at(arrows.iter().filter(|arrow| arrow.from != arrow.to).count());
        // Each with its number among those drawn.
        let mut curves = vec![(0, Curve([[0.0; 2]; 4])); arrows.len()];
        self.drawn.reserve(arrows.len() + starts.len());
        for &(_, number) in lines {
            let arrow: &Wanted = &arrows[number];
            let has_opposite = arrows.iter().any(|other| (other.from, other.to) == (arrow.to, arrow.from));
            curves[number] = (self.drawn.len(), self.line(arrow, has_opposite));
        }
        let entries = starts.iter().map(|&start| self.entry(start)).collect();
        loops.iter().for_each(|&(_, number)| curves[number] = (self.drawn.len(), self.self_loop(&arrows[number])));
        const NOWHERE: Area = Area { centre: [f32::MAX; 2], half: [0.0; 2] };
        self.labels = vec![NOWHERE; arrows.len()];
        // The second pass lets an early label move out of the way of a later one.
        for is_first in [true, false] {
            for &(_, number) in loops.iter().chain(lines) {
                let before = std::mem::replace(&mut self.labels[number], NOWHERE);
                let stays = !is_first && self.labels.iter().all(|other| other.gap(&before) >= 8.0);
                let (own, curve) = &curves[number];
                self.labels[number] = if stays { before } else { self.label(&arrows[number], curve, *own) };
            }
        }
        (curves.into_iter().zip(&self.labels).map(|((_, curve), &label)| Route { curve, label }).collect(), entries)
    }

    /// The freest side of a state, for a box of this size.
    pub fn flag(&mut self, state: usize, half: Point) -> Area {
        let angles = [90.0, 270.0, 45.0, 135.0, 315.0, 225.0, 0.0, 180.0];
        let flag = best(angles.into_iter().map(|angle| (at_angle(angle), 0.0)), |way, limit| {
            let centre = moved(self.states[state].edge(way), way, dot(way.map(f32::abs), half) + 9.0);
            (Area { centre, half }, self.label_crowding(&Area { centre, half }, None, limit))
        });
        self.labels.push(flag);
        flag
    }

    /// Around all that has a place.
    pub fn bounds(&self) -> Area {
        let areas = self.states.iter().chain(&self.labels).chain(self.drawn.iter().map(|drawn| &drawn.bounds));
        Area::around(areas.flat_map(Area::corners))
    }

    fn draw(&mut self, bow: Bow) -> Curve {
        let curve = bow.curve();
        self.drawn.push(Drawn { bow: Some(bow), bounds: curve.bounds() });
        curve
    }

    /// Passing through a state is worst, then running along another arrow. Crossing one costs little.
    fn crowding(&self, bow: &Bow, ends: [usize; 2], limit: f32) -> f32 {
        let mut cost = 0.0;
        for (_, state) in self.states.iter().enumerate().filter(|(number, _)| *number != ends[0] && *number != ends[1])
        {
            let [through, close] = bow.lengths_in(state, [3.0, 14.0]);
            cost += 4.0 * through + 0.4 * close;
            if cost >= limit {
                return cost;
            }
        }
        let pieces = bow.pieces();
        for other in self.drawn.iter().filter_map(|other| other.bow.as_ref()) {
            let beside = other.length_beside(&pieces, NEAR);
            cost += 0.075 * smaller(beside, 20.0) + 0.3 * larger(beside - 20.0, 0.0);
            if cost >= limit {
                break;
            }
        }
        cost
    }

    /// Opposite arrows each bend to their own left.
    fn line(&mut self, arrow: &Wanted, has_opposite: bool) -> Curve {
        const BENDS: [f32; 13] = [0.0, 0.7, -0.7, 1.3, -1.3, 2.0, -2.0, 3.0, -3.0, 4.5, -4.5, 6.0, -6.0];
        let (from, to) = (&self.states[arrow.from], &self.states[arrow.to]);
        let (side, span) = (left_of(direction(from.centre, to.centre)), distance(from.centre, to.centre));
        let dislike = |bend: f32| bend.abs() * 2.5 + if bend < 0.0 { 0.5 + 8.0 * f32::from(has_opposite) } else { 0.0 };
        let bends = BENDS[usize::from(has_opposite)..].iter().map(|&bend| (bend, dislike(bend)));
        self.draw(best(bends, |bend, limit| {
            let control = moved(between(from.centre, to.centre, 0.5), side, bend * (20.0 + span / 12.0));
            let edge = |state: &Area| state.edge(direction(state.centre, control));
            let bow = Bow::new(edge(from), control, edge(to));
            (bow, self.crowding(&bow, [arrow.from, arrow.to], limit))
        }))
    }

    fn entry(&mut self, start: usize) -> Curve {
        let angles = [180.0, 215.0, 145.0, 270.0, 90.0, 315.0, 45.0, 0.0];
        self.draw(best(angles.into_iter().zip((0..).map(|rank| rank as f32)), |angle, limit| {
            let outward = at_angle(angle);
            let tip = self.states[start].edge(outward);
            let bow = Bow::new(moved(tip, outward, 36.0), tip, tip);
            (bow, 2.0 * self.crowding(&bow, [start; 2], limit / 2.0))
        }))
    }

    fn self_loop(&mut self, arrow: &Wanted) -> Curve {
        let state = &self.states[arrow.from];
        let angles = [270.0, 90.0, 315.0, 225.0, 45.0, 135.0, 0.0, 180.0, 292.0, 248.0, 68.0, 112.0];
        let curve = best(angles.into_iter().zip((0..).map(|rank| rank as f32 * 0.2)), |angle, limit| {
            let outward = at_angle(angle);
            let middle = state.edge(outward);
            let end = |side: f32| state.edge(direction(state.centre, moved(middle, left_of(outward), 9.0 * side)));
            let control = |side: f32| moved(moved(end(side), outward, 42.0), left_of(outward), 18.0 * side);
            let curve = Curve([end(1.0), control(1.0), control(-1.0), end(-1.0)]);
            let cost = self.loop_crowding(moved(middle, outward, 16.0), arrow.from);
            (curve, cost + self.label_crowding(&beside(&curve, 0.5, 1.0, arrow.label), None, limit - cost))
        });
        self.drawn.push(Drawn { bow: None, bounds: curve.bounds() });
        curve
    }

    fn loop_crowding(&self, centre: Point, own_state: usize) -> f32 {
        let others = self.states.iter().enumerate().filter(|(number, _)| *number != own_state);
        let holds = |state: &Area, margin: f32| f32::from(state.ellipse_holds(centre, LOOP_RADIUS + margin));
        let states: f32 = others.map(|(_, state)| 160.0 * holds(state, 3.0) + 24.0 * holds(state, 14.0)).sum();
        let apart = |drawn: &Drawn| match &drawn.bow {
            Some(bow) => bow.distance(centre),
            None => distance(drawn.bounds.centre, centre) - LOOP_RADIUS,
        };
        states + self.drawn.iter().map(|drawn| 2.0 * (LOOP_RADIUS + NEAR - apart(drawn)).clamp(0.0, 14.0)).sum::<f32>()
    }

    /// `own` is the number under which the label's own arrow was drawn.
    fn label(&self, arrow: &Wanted, curve: &Curve, own: usize) -> Area {
        let places: &[f32] =
            if arrow.from == arrow.to { &[0.5, 0.35, 0.65] } else { &[0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12] };
        let (chord, middle, left) = (between(curve.0[0], curve.0[3], 0.5), curve.at(0.5), left_of(curve.heading(0.5)));
        // Above a straight line, and outside a bend.
        let is_left =
            if distance(chord, middle) < 1.0 { left[1] <= 0.0 } else { dot(left, direction(chord, middle)) > 0.0 };
        let outer = if is_left { 1.0 } else { -1.0 };
        let sides: &[(f32, f32)] =
            if arrow.from == arrow.to { &[(outer, 0.0)] } else { &[(outer, 0.0), (-outer, 1.0), (0.0, 3.0)] };
        let choices = sides
            .iter()
            .flat_map(|&(side, dislike)| places.iter().map(move |&t| ((t, side), dislike + 4.0 * (t - 0.5).abs())));
        best(choices, |(t, side), limit| {
            let label = beside(curve, t, side, arrow.label);
            (label, self.label_crowding(&label, Some(own), limit))
        })
    }

    /// A label near another arrow could be taken for that one's, so nearness counts too.
    fn label_crowding(&self, label: &Area, own: Option<usize>, limit: f32) -> f32 {
        let mut cost = 0.0;
        for (number, drawn) in self.drawn.iter().enumerate() {
            let gap = drawn.bounds.gap(label);
            if gap < 12.0 && Some(number) != own {
                let gap = drawn.bow.map_or(gap, |bow| larger(gap, bow.gap(label)));
                cost += 10.0 * f32::from(gap < 3.0) + 3.5 * f32::from(gap < 12.0);
            }
            if cost >= limit {
                return cost;
            }
        }
        let closer = |areas: &[Area], gap: f32| areas.iter().filter(|area| area.gap(label) < gap).count() as f32;
        cost + 20.0 * closer(self.states, -2.0) + 30.0 * closer(&self.labels, 1.0) + 3.0 * closer(&self.labels, 8.0)
    }
}

/// A label's box just clear of the curve at `t`, on its left (1), its right (-1), or on it (0).
fn beside(curve: &Curve, t: f32, side: f32, half: Point) -> Area {
    let normal = left_of(curve.heading(t));
    Area { centre: moved(curve.at(t), normal, side * (dot(normal.map(f32::abs), half) + 3.0)), half }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Judged on points along the finished curves, and not by the formulas that chose them.
    #[test]
    fn arrows_avoid_states_and_labels_avoid_everything() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut all, mut through_states, mut covered_labels) = (0, 0, 0);
        for _ in 0..200 {
            let mut place = || Area { centre: [0, 1].map(|_| rng.u32(30..720) as f32), half: [22.0; 2] };
            let mut states: Vec<_> = (0..8).map(|_| place()).collect();
            let ends: std::collections::BTreeSet<_> = (0..16).map(|move_| (move_ / 2, rng.usize(..8))).collect();
            let arrows: Vec<_> = ends.into_iter().map(|(from, to)| Wanted { from, to, label: [5.0, 8.0] }).collect();
            make_room(&mut states, &arrows);
            let (routes, _) = Canvas::new(&states).route(&arrows, &[0]);
            let passes = |route: &Route, holds: &dyn Fn(Point) -> bool| {
                (0..=200).any(|step| holds(route.curve.at(step as f32 / 200.0)))
            };
            for (number, route) in routes.iter().enumerate() {
                let mut others =
                    routes.iter().enumerate().filter(|(other, _)| *other != number).map(|(_, other)| other);
                let is_in_label = |centre| route.label.gap(&Area { centre, half: [0.0; 2] }) < 0.0;
                all += 1;
                through_states +=
                    usize::from(passes(route, &|point| states.iter().any(|state| state.ellipse_holds(point, -1.0))));
                covered_labels += usize::from(
                    states.iter().any(|state| state.ellipse_holds(route.label.centre, 4.0))
                        || others.any(|other| other.label.gap(&route.label) < 0.0 || passes(other, &is_in_label)),
                );
            }
        }
        assert!(
            200 * through_states < all && 100 * covered_labels < all,
            "{through_states} and {covered_labels} of {all}"
        );
    }
}
