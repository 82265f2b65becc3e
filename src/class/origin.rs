//! Evidence that two submissions came from one file. It draws no conclusion.
//!
//! Only arbitrary choices count: where states were put, what they were called, and rare mistakes. Each is
//! looked up in an index, and whatever more than a few students share is dropped before pairs are formed,
//! which discounts starter files and keeps the work linear in the class.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::automata::machine::Point;
use crate::grade::Graded;
use crate::judge::ShortId;
use crate::rubric::Rubric;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Trait {
    /// One state's place.
    Place([i32; 2]),
    /// All places relative to each other, which survives dragging the whole drawing.
    Arrangement(u64),
    Name(String),
    Mistake(ShortId),
}

/// The traits of some students' answers: student, problem, trait.
#[derive(Default)]
pub struct Traits {
    found: Vec<(u32, u32, Trait)>,
    placed_states: FxHashMap<(u32, u32), usize>,
}

/// What two students' answers to one problem have in common.
#[derive(Default)]
pub struct Shared {
    pub places: usize,
    pub same_arrangement: bool,
    pub names: Vec<String>,
    pub mistake: Option<ShortId>,
}

pub struct Pair {
    pub students: [usize; 2],
    pub problems: BTreeMap<usize, Shared>,
}

const LEAST_PLACES: usize = 3;
const LEAST_NAMES: usize = 2;
const LEAST_MISTAKES: usize = 3;

/// The most students that may share a trait for it to count as rare.
pub fn rare_limit(class_size: usize) -> usize {
    (class_size / 10).clamp(3, 8).min((class_size / 2).max(2))
}

impl Traits {
    pub fn add(&mut self, student: usize, graded: &Graded, rubric: &Rubric) {
        for (problem, answer) in graded.answers.iter().enumerate() {
            let Some(evidence) = &answer.evidence else { continue };
            let task = &rubric.problems[problem].task;
            self.found.extend(answer.mistake().map(|id| (student as u32, problem as u32, Trait::Mistake(id))));
            let Some(machine) = evidence.exhibit.automaton() else { continue };
            let mut traits: Vec<_> = machine
                .names
                .iter()
                .filter(|name| is_unusual(name) && !task.gives_name(name))
                .take(50)
                .map(|name| Trait::Name(name.into()))
                .collect();
            // Places that the reference has too may come from a file that the course gave out.
            let own: Vec<_> = machine
                .positions
                .iter()
                .copied()
                .filter(|place| !task.given_places().contains(place))
                .take(200)
                .collect();
            if own.len() >= LEAST_PLACES && !is_laid_out_by_rule(&machine.positions[..machine.positions.len().min(200)])
            {
                let mut places: Vec<_> = own.iter().map(|place| place.map(|number| number.round() as i32)).collect();
                places.sort_unstable();
                places.dedup();
                let offsets: Vec<_> = places
                    .iter()
                    .flat_map(|[x, y]| [x - places[0][0], y - places[0][1]])
                    .flat_map(i32::to_le_bytes)
                    .collect();
                traits.extend(
                    (places.len() > LEAST_PLACES).then(|| Trait::Arrangement(xxhash_rust::xxh3::xxh3_64(&offsets))),
                );
                self.placed_states.insert((student as u32, problem as u32), places.len());
                traits.extend(places.into_iter().map(Trait::Place));
            }
            self.found.extend(traits.into_iter().map(|found| (student as u32, problem as u32, found)));
        }
    }

    pub fn append(&mut self, later: Self) {
        self.found.extend(later.found);
        self.placed_states.extend(later.placed_states);
    }

    /// The pairs with something to show, those with the most first. `together` says who handed in as one.
    pub fn pairs(mut self, class_size: usize, together: impl Fn(usize, usize) -> bool) -> Vec<Pair> {
        self.found.sort_unstable_by(|a, b| (a.1, &a.2, a.0).cmp(&(b.1, &b.2, b.0)));
        let mut all = BTreeMap::<[usize; 2], BTreeMap<usize, Shared>>::new();
        for sharers in self
            .found
            .chunk_by(|a, b| (a.1, &a.2) == (b.1, &b.2))
            .filter(|sharers| sharers.len() <= rare_limit(class_size))
        {
            for (at, (first, problem, found)) in sharers.iter().enumerate() {
                for (second, ..) in &sharers[at + 1..] {
                    let shared = all
                        .entry([*first as usize, *second as usize])
                        .or_default()
                        .entry(*problem as usize)
                        .or_default();
                    match found {
                        Trait::Place(_) => shared.places += 1,
                        Trait::Arrangement(_) => shared.same_arrangement = true,
                        Trait::Name(name) => shared.names.push(name.clone()),
                        Trait::Mistake(id) => shared.mistake = Some(*id),
                    }
                }
            }
        }
        let mut pairs = Vec::new();
        for (students, mut problems) in all.into_iter().filter(|([a, b], _)| !together(*a, *b)) {
            let mistakes = problems.values().filter(|shared| shared.mistake.is_some()).count();
            problems.retain(|&problem, shared| {
                let placed = students
                    .map(|student| self.placed_states.get(&(student as u32, problem as u32)).copied().unwrap_or(0));
                if shared.places < LEAST_PLACES || 2 * shared.places < placed[0].min(placed[1]) {
                    shared.places = 0;
                }
                if shared.names.len() < LEAST_NAMES {
                    shared.names.clear();
                }
                shared.places > 0
                    || shared.same_arrangement
                    || !shared.names.is_empty()
                    || (shared.mistake.is_some() && mistakes >= LEAST_MISTAKES)
            });
            pairs.extend((!problems.is_empty()).then_some(Pair { students, problems }));
        }
        let weight = |shared: &Shared| {
            2 * usize::from(shared.places > 0 || shared.same_arrangement)
                + usize::from(!shared.names.is_empty())
                + usize::from(shared.mistake.is_some())
        };
        pairs.sort_by_key(|pair| std::cmp::Reverse(pair.problems.values().map(weight).sum::<usize>()));
        pairs
    }
}

/// Not `q3`, `S0`, `{q0,q1}`, `seen01` or another name that many would pick on their own.
fn is_unusual(name: &str) -> bool {
    const USUAL: &[&str] = &[
        "start",
        "init",
        "initial",
        "final",
        "end",
        "accept",
        "accepting",
        "reject",
        "dead",
        "trap",
        "sink",
        "error",
        "even",
        "odd",
        "zero",
        "one",
        "two",
        "three",
        "four",
        "state",
        "seen",
        "saw",
        "got",
        "none",
        "empty",
        "done",
        "yes",
        "mod",
        "rem",
        "last",
        "fail",
        "found",
        "ones",
        "zeros",
        "new",
    ];
    let is_usual =
        |word: &str| word.chars().collect::<std::collections::BTreeSet<_>>().len() <= 2 || USUAL.contains(&word);
    !name.to_lowercase().split(|c: char| !c.is_alphabetic()).all(is_usual)
}

/// Whether the places lie on a grid or a circle, as a program puts them and a hand does not.
fn is_laid_out_by_rule(places: &[Point]) -> bool {
    let on_grid = |axis: usize| {
        let gap = |place: &Point| (place[axis] - places[0][axis]).abs().round() as u32;
        let step = places.iter().map(gap).fold(0, |mut a, mut b| {
            while b > 0 {
                (a, b) = (b, a % b);
            }
            a
        });
        step == 0 || step >= 10
    };
    let centre = [0, 1].map(|axis| places.iter().map(|place| place[axis]).sum::<f32>() / places.len() as f32);
    let radius = |place: &Point| (place[0] - centre[0]).hypot(place[1] - centre[1]);
    (on_grid(0) && on_grid(1)) || places.iter().all(|place| (radius(place) - radius(&places[0])).abs() < 2.0)
}
