//! Places the states of a machine that came without coordinates.
//!
//! Columns by distance from the start look like a textbook; a spring layout (stress majorization, Gansner
//! and others, 2004) suits cycles better. Both are tried, and the one with fewer crossings is kept.

use super::geometry::{at_angle, distance, distance_to_segment, moved, segments_cross};
use crate::automata::machine::Point;

const GAP: f32 = 130.0;

/// Above this only columns are used, which take linear time.
const MOST_FOR_SPRINGS: usize = 40;

pub fn place(states: usize, start: usize, edges: &[(usize, usize)]) -> Vec<Point> {
    let mut links: Vec<_> =
        edges.iter().filter(|(from, to)| from != to).map(|&(from, to)| (from.min(to), from.max(to))).collect();
    links.sort_unstable();
    links.dedup();
    let mut candidates = vec![columns(states, start, edges)];
    if (3..=MOST_FOR_SPRINGS).contains(&states) {
        let hops = hops(states, &links);
        let ring = (0..states).map(|state| {
            moved([0.0; 2], at_angle(180.0 + 360.0 * state as f32 / states as f32), GAP * states as f32 / 5.0)
        });
        let seeds = [candidates[0].clone(), ring.collect()];
        candidates.extend(seeds.map(|seed| start_at_left(springs(seed, &hops), start)));
    }
    let best = (0..candidates.len())
        .min_by_key(|&number| if candidates.len() > 1 { tangle(&candidates[number], &links) } else { 0 });
    let mut places = candidates.swap_remove(best.unwrap_or(0));
    let corner = [0, 1].map(|axis| places.iter().map(|place| place[axis]).fold(f32::MAX, f32::min));
    places.iter_mut().for_each(|place| *place = [0, 1].map(|axis| (place[axis] - corner[axis] + 100.0).round()));
    places
}

fn columns(states: usize, start: usize, edges: &[(usize, usize)]) -> Vec<Point> {
    let mut targets = vec![Vec::new(); states];
    edges.iter().for_each(|&(from, to)| targets[from].push(to));
    let (mut seen, mut columns) = (vec![false; states], Vec::<Vec<usize>>::new());
    for root in std::iter::once(start).chain(0..states) {
        let mut column = Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
        while !column.is_empty() {
            let next = column
                .iter()
                .flat_map(|&state| &targets[state])
                .copied()
                .filter(|&to| !std::mem::replace(&mut seen[to], true))
                .collect();
            columns.push(std::mem::replace(&mut column, next));
        }
    }
    let mut places = vec![[0.0; 2]; states];
    for (across, column) in columns.iter().enumerate() {
        for (down, &state) in column.iter().enumerate() {
            places[state] = [across as f32 * GAP, (down as f32 - (column.len() - 1) as f32 / 2.0) * GAP];
        }
    }
    places
}

/// The number of links between each two states, with unconnected ones a little further than any.
fn hops(states: usize, links: &[(usize, usize)]) -> Vec<Vec<f32>> {
    let mut hops = vec![vec![f32::INFINITY; states]; states];
    links.iter().for_each(|&(a, b)| (hops[a][b], hops[b][a]) = (1.0, 1.0));
    for via in 0..states {
        for (a, b) in (0..states).flat_map(|a| (0..states).map(move |b| (a, b))) {
            hops[a][b] = hops[a][b].min(hops[a][via] + hops[via][b]);
        }
    }
    let furthest = hops.iter().flatten().copied().filter(|hops| hops.is_finite()).fold(1.0, f32::max);
    hops.iter_mut().flatten().for_each(|hops| *hops = hops.min(furthest + 0.5));
    hops
}

fn springs(mut places: Vec<Point>, hops: &[Vec<f32>]) -> Vec<Point> {
    // States in a straight line would stay in it.
    places.iter_mut().enumerate().for_each(|(state, place)| place[1] += (state * 7 % 5) as f32 * 4.0);
    for _ in 0..80 {
        let mut has_moved = false;
        for state in 0..places.len() {
            let (mut sum, mut weights) = ([0.0; 2], 0.0);
            for (other, &hops) in hops[state].iter().enumerate().filter(|(other, _)| *other != state) {
                let wanted =
                    moved(places[other], super::geometry::direction(places[other], places[state]), hops * GAP * 1.15);
                (sum, weights) = (moved(sum, wanted, hops.powi(-2)), weights + hops.powi(-2));
            }
            let place = sum.map(|sum| sum / weights);
            has_moved |= distance(std::mem::replace(&mut places[state], place), place) > 0.3;
        }
        if !has_moved {
            break;
        }
    }
    places
}

fn start_at_left(places: Vec<Point>, start: usize) -> Vec<Point> {
    let centre = [0, 1].map(|axis| places.iter().map(|place| place[axis]).sum::<f32>() / places.len() as f32);
    let [cos, sin] = super::geometry::direction(places[start], centre);
    places.iter().map(|[x, y]| [x * cos + y * sin, y * cos - x * sin]).collect()
}

/// How hard the layout is to read with straight edges.
fn tangle(places: &[Point], links: &[(usize, usize)]) -> usize {
    let segment = |&(a, b): &(usize, usize)| [places[a], places[b]];
    let crossings: usize = links
        .iter()
        .enumerate()
        .map(|(at, link)| links[..at].iter().filter(|other| segments_cross(segment(link), segment(other))).count())
        .sum();
    let is_in_the_way = |link: &(usize, usize), state: usize| {
        state != link.0 && state != link.1 && distance_to_segment(places[state], segment(link)) < 30.0
    };
    let detours: usize =
        links.iter().map(|link| (0..places.len()).filter(|&state| is_in_the_way(link, state)).count()).sum();
    let crowded: usize =
        (0..places.len()).map(|a| places[..a].iter().filter(|&&b| distance(places[a], b) < 70.0).count()).sum();
    let width = places.iter().map(|place| place[0]).fold(f32::MIN, f32::max)
        - places.iter().map(|place| place[0]).fold(f32::MAX, f32::min);
    2 * crossings + detours + 4 * crowded + (width / (8.0 * GAP)) as usize
}
