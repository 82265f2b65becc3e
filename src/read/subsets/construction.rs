//! A sheet with its names understood: each state once, with the subset that it stands for.

use rustc_hash::FxHashMap;

use super::facts::Facts;
use super::members::{Members, Split, Subset, bare, is_set};
use super::sheet::{Name, Sheet};
use crate::read::formats::table::marks::Marks;
use crate::read::note::Notes;
use crate::read::syntax::lists;
use crate::wording::quoted;

pub struct State {
    pub name: String,
    /// 0 where the format has no lines to speak of.
    pub line: u32,
    pub split: Split,
    /// Braces, commas or a legend show that the name is meant as a subset.
    pub is_explicit: bool,
    pub has_row: bool,
    pub is_accepting: bool,
    /// The targets on each symbol.
    pub moves: Vec<Vec<usize>>,
}

pub struct Construction {
    pub line: u32,
    pub states: Vec<State>,
    pub starts: Vec<usize>,
    pub has_other_moves: bool,
    pub is_list: bool,
    pub source: Option<String>,
    pub notes: Notes,
}

/// What tells two mentions of one state from two states.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Set(Subset),
    Name(String),
}

struct Namer<'a> {
    members: &'a Members<'a>,
    legend: FxHashMap<String, Split>,
    /// The first new name of each subset.
    renamed: FxHashMap<Subset, String>,
    places: FxHashMap<Key, usize>,
    /// Beside new names such as q10 and q01, letters in another order are another state.
    has_sets: bool,
    /// The legend gives new meanings to names such as q1, so one that it leaves out has none.
    reuses_names: bool,
    states: Vec<State>,
}

impl Namer<'_> {
    fn key(&self, name: &Name) -> (Key, Split) {
        let text = bare(&self.members.unshielded(&name.text));
        if let Some(split) = self.legend.get(&text) {
            return (Key::Name(text), *split);
        }
        let split = match self.members.split(&name.text) {
            Split::One(subset) if subset.count_ones() == 1 && self.reuses_names && !is_set(&name.text) => {
                Split::Unknown
            }
            split => split,
        };
        match split.subset().filter(|&subset| self.has_sets || subset == 0) {
            Some(subset) => (self.renamed.get(&subset).map_or(Key::Set(subset), |new| Key::Name(new.clone())), split),
            None => (Key::Name(text), split),
        }
    }

    fn place(&mut self, name: &Name, line: u32) -> usize {
        let (key, split) = self.key(name);
        let is_explicit = matches!(&key, Key::Name(new) if self.legend.contains_key(new)) || is_set(&name.text);
        let place = *self.places.entry(key).or_insert(self.states.len());
        if place == self.states.len() {
            let name = if name.text.is_empty() { "∅".into() } else { self.members.unshielded(&name.text) };
            let moves = vec![Vec::new(); self.members.alphabet.len()];
            self.states.push(State { name, line, split, is_explicit, has_row: false, is_accepting: false, moves });
        }
        place
    }

    /// The states of `A, B`, of `{{p},{p,q}}`, or of the one subset `{p,q}`.
    fn listed(&self, text: &str, is_one: bool) -> Option<Vec<usize>> {
        let find = |text: &str| self.places.get(&self.key(&Name::read(text, self.members)).0).copied();
        let all = |text: &str| lists::names(text).into_iter().filter(|&word| word != "and").map(find).collect();
        let text = lists::split(text, |c| c == '=').pop()?;
        match lists::unbracketed(text) {
            _ if !is_one && ["none", "∅", "{}"].contains(&text) => Some(Vec::new()),
            _ if is_one => find(text).map(|state| vec![state]),
            Some(inside) if inside.contains(['{', '[']) => all(inside),
            Some(inside) if inside.contains(',') && self.legend.is_empty() => all(text).or_else(|| all(inside)),
            Some(inside) => all(inside).or_else(|| all(text)),
            None => all(text),
        }
    }
}

impl Construction {
    pub fn new(mut sheet: Sheet, facts: &Facts, labels: &[(String, Subset)], members: &Members) -> Self {
        let mut notes = std::mem::take(&mut sheet.notes);
        let mut namer = namer(&sheet, facts, labels, members, &mut notes);
        let mut starts = Vec::new();
        for row in &sheet.rows {
            let state = namer.place(&row.name, row.line);
            let own = &mut namer.states[state];
            own.line = if own.has_row { own.line } else { row.line };
            own.is_accepting |= row.marks.accepting;
            own.has_row = true;
            starts.extend((row.marks.start && !starts.contains(&state)).then_some(state));
        }
        for row in &sheet.rows {
            let from = namer.place(&row.name, row.line);
            for (symbol, name) in &row.moves {
                let to = namer.place(name, row.line);
                let targets = &mut namer.states[from].moves[symbol.index()];
                if !targets.contains(&to) {
                    targets.push(to);
                }
                if targets.len() > 1 && sheet.source.is_none() {
                    let name = quoted(&namer.states[from].name);
                    notes.doubt(row.line, format!("the moves of {name} are given twice, and differently"));
                }
            }
        }
        if sheet.source.is_none() {
            mark(&mut namer, &mut starts, facts, sheet.line, &mut notes);
        }
        let Sheet { line, has_other_moves, is_list, source, .. } = sheet;
        let mut construction = Self { line, states: namer.states, starts, has_other_moves, is_list, source, notes };
        construction.find_dead_states();
        construction
    }

    /// A state that rejects and is never left is the empty set, whatever it is called.
    fn find_dead_states(&mut self) {
        for (place, state) in self.states.iter_mut().enumerate() {
            let is_sink = state.has_row && !state.is_accepting && state.moves.iter().flatten().all(|&to| to == place);
            if is_sink && state.split == Split::Unknown && !state.is_explicit {
                state.split = Split::One(0);
            }
        }
    }

    pub fn is_deterministic(&self) -> bool {
        let mut cells = self.states.iter().flat_map(|state| &state.moves);
        !self.has_other_moves && self.starts.len() == 1 && cells.all(|targets| targets.len() <= 1)
    }

    /// Whether its states are single states of an NFA, with a choice of moves.
    pub fn is_an_nfa(&self) -> bool {
        let is_several = |state: &State| state.split.subset().is_some_and(|subset| subset.count_ones() > 1);
        let rows: rustc_hash::FxHashSet<_> =
            self.states.iter().filter(|state| state.has_row).map(|state| &*state.name).collect();
        let lists_rows = |state: &State| {
            let names = lists::names(lists::unbracketed(&state.name).unwrap_or(&state.name));
            !state.has_row && names.len() > 1 && names.iter().all(|name| rows.contains(name))
        };
        !self.states.iter().any(|state| state.has_row && is_several(state))
            && (!self.is_deterministic() || self.states.iter().any(|state| is_several(state) || lists_rows(state)))
    }

    /// Names such as q0, q1 and q2 are more likely new ones than subsets of one state.
    pub fn shows_subsets(&self) -> bool {
        let sizes = || self.states.iter().map(|state| (state, state.split.subset().map(Subset::count_ones)));
        let unknown = sizes().filter(|(state, _)| state.split == Split::Unknown).count();
        sizes().any(|(state, size)| state.is_explicit && size.is_some_and(|size| size > 0))
            || (4 * unknown <= self.states.len()
                && sizes().any(|(state, size)| size > Some(1) || matches!(state.split, Split::Two(..))))
    }

    /// Whether each of its moves is one of the other's, as in the working that leads to a table.
    pub fn is_part_of(&self, other: &Self) -> bool {
        let subset = |of: &Self, targets: &[usize]| targets.first().map_or(Some(0), |&to| of.states[to].split.subset());
        let rows: FxHashMap<_, _> =
            other.states.iter().filter_map(|state| Some((state.split.subset()?, state))).collect();
        let has_marks = self.states.iter().any(|state| state.is_accepting) && !self.is_list;
        self.states.iter().filter(|state| state.has_row).all(|state| {
            let Some(same) = state.split.subset().and_then(|subset| rows.get(&subset)) else { return false };
            let agree = |(own, others): (&Vec<usize>, &Vec<usize>)| {
                own.is_empty() || (own.len() == 1 && subset(self, own) == subset(other, others))
            };
            state.moves.iter().zip(&same.moves).all(agree) && (!has_marks || state.is_accepting == same.is_accepting)
        })
    }
}

fn namer<'a>(
    sheet: &Sheet,
    facts: &Facts,
    labels: &[(String, Subset)],
    members: &'a Members<'a>,
    notes: &mut Notes,
) -> Namer<'a> {
    let mentions = || {
        let names = sheet.rows.iter().map(|row| (row.line, &row.name));
        names.chain(sheet.rows.iter().flat_map(|row| row.moves.iter().map(|(_, name)| (row.line, name))))
    };
    let new_name = |name: &Name| bare(&members.unshielded(&name.text));
    let used: rustc_hash::FxHashSet<_> = mentions().map(|(_, name)| new_name(name)).collect();
    let mut legend: FxHashMap<_, _> = labels.iter().map(|(name, subset)| (bare(name), Split::One(*subset))).collect();
    let mut renamed = FxHashMap::default();
    for (line, name) in mentions().chain(facts.legend.iter().map(|(line, name)| (*line, name))) {
        let Some(set) = name.set.as_ref().filter(|_| used.contains(&new_name(name))) else { continue };
        let split = members.split(set);
        // `F = {A,B}` and `q0 = A` are parts of a five-tuple.
        let is_part = lists::names(lists::unbracketed(set).unwrap_or(set)).iter().all(|name| used.contains(*name));
        if is_part && (split == Split::Unknown || !is_set(set)) {
            continue;
        }
        if *legend.entry(new_name(name)).or_insert(split) != split {
            notes.doubt(line, format!("{} is given two different subsets; the first was taken", quoted(&name.text)));
        } else if let Some(subset) = split.subset() {
            renamed.entry(subset).or_insert_with(|| new_name(name));
        }
    }
    let unknown = |name: &Name| !legend.contains_key(&new_name(name)) && members.split(&name.text) == Split::Unknown;
    let has_sets = !legend.is_empty()
        || sheet.rows.iter().any(|row| is_set(&row.name.text) && row.name.text.len() > '∅'.len_utf8())
        || !sheet.rows.iter().any(|row| unknown(&row.name) && row.name.text.ends_with(|c: char| c.is_ascii_digit()));
    let is_reused = |(name, split): (&String, &Split)| {
        members.split(name).subset().is_some_and(|own| own.count_ones() == 1 && Split::One(own) != *split)
    };
    let reuses_names = legend.iter().any(is_reused);
    Namer { members, legend, renamed, reuses_names, places: FxHashMap::default(), has_sets, states: Vec::new() }
}

/// Adds the start and accepting states that lines of their own give.
fn mark(namer: &mut Namer, starts: &mut Vec<usize>, facts: &Facts, line: u32, notes: &mut Notes) {
    let of_tuple =
        facts.legend.iter().filter(|(_, name)| !namer.legend.contains_key(&name.text)).filter_map(|(line, name)| {
            let marks = Marks { start: ["q0", "s"].contains(&&*name.text), accepting: name.text == "F" };
            Some((*line, marks, name.set.as_ref().filter(|_| marks.any())?, false))
        });
    let mut lines: Vec<_> =
        facts.listed.iter().map(|(line, marks, text)| (*line, *marks, text, true)).chain(of_tuple).collect();
    lines.sort_by_key(|(line, ..)| *line);
    let mut accepting: Vec<_> = (0..namer.states.len()).filter(|&state| namer.states[state].is_accepting).collect();
    let mut is_accepting_given = !accepting.is_empty();
    for (is_start, marked) in [(true, &mut *starts), (false, &mut accepting)] {
        let Some(&(at, _, text, is_in_words)) = lines.iter().rfind(|(_, marks, ..)| marks.start == is_start) else {
            continue;
        };
        let listed = namer.listed(text, is_start).map(|mut states| {
            states.sort_unstable();
            states
        });
        is_accepting_given |= !is_start;
        // A line above the table may be about the NFA.
        let is_rival = |(own, marks, other, _): &&(u32, Marks, &String, bool)| {
            marks.start == is_start
                && (*own > line || own + 3 > at)
                && *other != text
                && namer.listed(other, is_start).is_some()
        };
        if let Some((own, ..)) = lines.iter().find(is_rival) {
            notes.doubt(*own, format!("this line was not used, since line {at} says otherwise; keep one"));
        }
        match listed {
            Some(listed) if marked.is_empty() => *marked = listed,
            None if marked.is_empty() => {
                notes.doubt(at, "this line does not name states of the table, so it was not used")
            }
            // "Those that contain q2" only explains the marks.
            None if namer.members.prose_words(text) > 1 => {}
            listed if listed.as_ref() != Some(marked) && (at > line || is_in_words && listed.is_some()) => {
                notes.doubt(at, "this line and the marks on the rows differ; the marks were graded")
            }
            _ => {}
        }
    }
    accepting.into_iter().for_each(|state| namer.states[state].is_accepting = true);
    if starts.is_empty() && !namer.states.is_empty() {
        starts.push(0);
        notes.doubt(line, "no start state is marked, so the first row was taken; put -> before its name");
    }
    if !is_accepting_given {
        notes.doubt(line, "no state is marked as accepting; put * before each accepting state");
    }
}
