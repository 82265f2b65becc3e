//! Finds whom on the roster one submission belongs to, by its id, its name or a part of its name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Lms, Person, Roster, heading};
use crate::find::{Layout, Student};
use crate::wording::{folded, words};

/// The ways a name may be run together: from each of its words round to the one before, which covers
/// "First Last", "Last, First" and Canvas's "lastfirst".
fn name_keys(name: &str) -> Vec<String> {
    let words = words(name);
    (0..words.len().min(8)).map(|first| [&words[first..], &words[..first]].concat().concat()).collect()
}

fn cuts(name: &str) -> impl DoubleEndedIterator<Item = usize> {
    name.match_indices(['-', '_', ' ']).map(|(at, _)| at)
}

#[derive(Default)]
struct Index(FxHashMap<String, Vec<usize>>);

impl Index {
    fn add(&mut self, key: String, person: usize) {
        let people = self.0.entry(key).or_default();
        if people.last() != Some(&person) {
            people.push(person);
        }
    }

    fn find(&self, keys: impl IntoIterator<Item = String>) -> Option<Vec<usize>> {
        keys.into_iter().filter(|key| !key.is_empty()).find_map(|key| self.0.get(&key).cloned())
    }
}

#[derive(Default)]
pub struct Indexes {
    lms_ids: Index,
    ids: Index,
    /// Ids as a spreadsheet leaves them, and addresses without their domain.
    loose_ids: Index,
    names: Index,
    groups: Index,
    /// The beginnings and endings that at least half of the submissions' names have, such as `hw3-`.
    shared_ends: FxHashSet<String>,
}

pub enum Placed {
    /// No one, one person, or several of whom it is not clear which.
    People(Vec<usize>),
    Group(Vec<usize>),
    /// One member of a group whose other members the download does not name.
    Member(usize),
}

impl Indexes {
    pub fn new(people: &[Person], students: &[Student]) -> Self {
        let mut indexes = Self::default();
        let mut counts = FxHashMap::<String, usize>::default();
        for name in students.iter().map(|student| folded(&student.name)) {
            for end in cuts(&name).flat_map(|at| [&name[..=at], &name[at..]]) {
                *counts.entry(end.into()).or_default() += 1;
            }
        }
        let enough = students.len().div_ceil(2).max(2).min(students.len());
        indexes.shared_ends = counts.into_iter().filter(|(_, count)| *count >= enough).map(|(end, _)| end).collect();
        for (number, person) in people.iter().enumerate() {
            person.lms_id.iter().for_each(|id| indexes.lms_ids.add(folded(id), number));
            for id in person.ids.iter().map(|id| folded(id)) {
                indexes.loose_ids.add(id.split('@').next().unwrap_or(&id).trim_start_matches('0').into(), number);
                indexes.ids.add(id, number);
            }
            name_keys(&person.name).into_iter().for_each(|key| indexes.names.add(key, number));
            person.group.iter().for_each(|group| indexes.groups.add(heading(group), number));
        }
        indexes
    }

    pub fn place(&self, student: &Student, layout: Layout, roster: &Roster, is_anonymous: bool) -> Placed {
        let bears_name = |person: usize| {
            let run_together = heading(&student.name);
            name_keys(&roster.people[person].name).iter().any(|key| run_together.contains(key))
        };
        let same_lms = matches!(
            (layout, roster.lms),
            (Layout::Canvas, Some(Lms::Canvas))
                | (Layout::Moodle, Some(Lms::Moodle))
                | (Layout::Blackboard, Some(Lms::Blackboard))
        );
        let group = self.group(&student.name, roster);
        if same_lms && let Some(id) = &student.id {
            // Where Blackboard's title ends and a username with `_` begins, only the roster can tell.
            let longer = student.aliases.iter().filter(|alias| alias.ends_with(&format!("_{id}")));
            let people: Vec<_> =
                [id].into_iter().chain(longer).filter_map(|id| self.lms_ids.find([folded(id)])).flatten().collect();
            return match (Some(&people[..]).filter(|people| !people.is_empty()), group) {
                // A group may be named after a member whose number happens to be the group's.
                (Some(&[person]), Some(members))
                    if !name_keys(&roster.people[person].name).contains(&heading(&student.name))
                        && layout != Layout::Blackboard =>
                {
                    Placed::Group(members)
                }
                (Some(&[person]), _) if layout == Layout::Blackboard || bears_name(person) => {
                    Placed::People(vec![person])
                }
                (_, Some(members)) => Placed::Group(members),
                (Some(&[person]), _) if layout == Layout::Canvas => Placed::Member(person),
                // A Moodle group's number may equal some participant's, so a number alone is not enough.
                (Some(&[person]), _) if is_anonymous || roster.people[person].name.ends_with(id) => {
                    Placed::People(vec![person])
                }
                (Some(&[_]) | None, _) => Placed::People(Vec::new()),
                (Some(several), _) => Placed::People(several.into()),
            };
        }
        let names = || std::iter::once(&student.name).chain(&student.aliases);
        // "Ann Ali" and "Anna Li" are one text when run together, but have no word in common.
        let by_name = names().find_map(|name| {
            let (own, mut people) = (words(name), self.names.find([heading(name)])?);
            people.retain(|&person| {
                let theirs = words(&roster.people[person].name);
                own.len() == 1 || theirs.len() == 1 || theirs.iter().any(|word| own.contains(word))
            });
            (!people.is_empty()).then_some(people)
        });
        // These LMSs' own numbers mean nothing elsewhere, and may equal someone's student number by chance.
        let is_internal = matches!(layout, Layout::Canvas | Layout::Moodle | Layout::Brightspace);
        let ids = || student.id.iter().filter(|_| !is_internal).chain(names()).map(|id| folded(id));
        let by_id =
            self.ids.find(ids()).or_else(|| self.loose_ids.find(ids().map(|id| id.trim_start_matches('0').into())));
        let confirmed = || {
            let people = self.ids.find(student.id.iter().map(|id| folded(id)))?;
            people.iter().all(|&person| bears_name(person)).then_some(people)
        };
        match (by_id.or_else(confirmed), by_name, group) {
            (Some(by_id), Some(by_name), _) if !by_name.iter().any(|person| by_id.contains(person)) => {
                Placed::People([by_id, by_name].concat())
            }
            (Some(people), ..) | (None, Some(people), _) => Placed::People(people),
            (None, None, Some(members)) => Placed::Group(members),
            (None, None, None) => Placed::People(self.by_part(&student.name, layout, bears_name).unwrap_or_default()),
        }
    }

    /// The members of the one group that has this name. `Team 1.1` and `Team 11` are told apart as written.
    fn group(&self, name: &str, roster: &Roster) -> Option<Vec<usize>> {
        let group_of = |person: usize| roster.people[person].group.as_deref().unwrap_or_default();
        let mut members = self.groups.find([heading(name)])?;
        let numbers = |name| str::split(name, |c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).count();
        if members.iter().any(|&person| numbers(group_of(person)) != numbers(group_of(members[0]))) {
            members.retain(|&person| numbers(group_of(person)) == numbers(name));
        }
        (!members.is_empty()).then_some(members)
    }

    /// `course-hw3-username`, `0071234 Ada Sample`: an id or a whole name at either end. The rest must be
    /// accounted for, or `hw3-mary-ann` would go to `ann`.
    fn by_part(&self, name: &str, layout: Layout, bears_name: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
        let name = folded(name);
        let ends = cuts(&name).map(|at| (&name[at + 1..], &name[..=at]));
        let starts = cuts(&name).rev().map(|at| (&name[..at], &name[at..])).filter(|_| layout != Layout::Repositories);
        let by_id = ends.chain(starts).find_map(|(part, rest)| {
            let loose = || self.loose_ids.find([part.into()]).filter(|_| layout == Layout::Repositories);
            let people = self.ids.find([part.into()]).or_else(loose)?;
            // A short number is more likely a counter than someone's id.
            let is_id = part.len() > 3 || part.contains(char::is_alphabetic);
            let is_accounted_for = self.shared_ends.contains(rest)
                || part.bytes().filter(u8::is_ascii_digit).count() >= 5
                || people.iter().all(|&person| bears_name(person));
            (is_id && is_accounted_for).then_some(people)
        });
        let is_number = |text: &str| !text.contains(char::is_alphabetic);
        let beside_number = cuts(&name)
            .flat_map(|at| [(&name[..at], &name[at..]), (&name[at..], &name[..at])])
            .filter(|(_, rest)| is_number(rest) && rest.len() > 4);
        by_id.or_else(|| self.names.find(beside_number.map(|(part, _)| heading(part))))
    }
}
