//! Pairs submissions with the people on the roster. What is not certain is reported, never guessed.

use rustc_hash::FxHashMap;

use super::{Lms, Person, Roster, heading};
use crate::find::{Class, Layout, Student};
use crate::wording::{self, folded, quoted};

fn words(name: &str) -> Vec<String> {
    folded(name).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// The ways a name may be run together: from each of its words round to the one before, which covers
/// "First Last", "Last, First" and Canvas's "lastfirst".
fn name_keys(name: &str) -> Vec<String> {
    let words = words(name);
    (0..words.len().min(8)).map(|first| [&words[first..], &words[..first]].concat().concat()).collect()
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
struct Indexes {
    lms_ids: Index,
    ids: Index,
    /// Ids as a spreadsheet leaves them, and addresses without their domain.
    loose_ids: Index,
    names: Index,
    groups: Index,
}

enum Placed {
    /// No one, one person, or several of whom it is not clear which.
    People(Vec<usize>),
    Group(Vec<usize>),
    /// One member of a group whose other members the download does not name.
    Member(usize),
}

impl Indexes {
    fn new(people: &[Person]) -> Self {
        let mut indexes = Self::default();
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

    fn place(&self, student: &Student, layout: Layout, roster: &Roster, is_anonymous: bool) -> Placed {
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
        let group = self.groups.find([heading(&student.name)]);
        if same_lms && let Some(id) = &student.id {
            return match (self.lms_ids.find([folded(id)]).as_deref(), group) {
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
        let by_name = self.names.find(names().map(|name| heading(name)));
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
            (None, None, None) => Placed::People(self.by_part(&student.name, layout).unwrap_or_default()),
        }
    }

    /// `course-hw3-username`, `0071234 Ada Sample`: an id or a whole name at either end.
    fn by_part(&self, name: &str, layout: Layout) -> Option<Vec<usize>> {
        let name = folded(name);
        let cuts: Vec<_> = name.match_indices(['-', '_', ' ']).map(|(at, _)| at).collect();
        let ends = cuts.iter().map(|&at| &name[at + 1..]);
        let starts = cuts.iter().rev().map(|&at| &name[..at]).filter(|_| layout != Layout::Repositories);
        // A short number is more likely a counter than someone's id.
        let ids = ends
            .clone()
            .chain(starts.clone())
            .filter(|part| part.len() > 3 || part.contains(char::is_alphabetic))
            .map(str::to_owned);
        let is_number = |text: &str| !text.contains(char::is_alphabetic);
        let beside_number = cuts
            .iter()
            .flat_map(|&at| [(&name[..at], &name[at..]), (&name[at..], &name[..at])])
            .filter(|(_, rest)| is_number(rest) && rest.len() > 4);
        let by_username = || self.loose_ids.find(ends.map(str::to_owned).filter(|_| layout == Layout::Repositories));
        self.ids
            .find(ids)
            .or_else(by_username)
            .or_else(|| self.names.find(beside_number.map(|(part, _)| heading(part))))
    }
}

impl Roster {
    /// Sets each student's `person`, gives groups a row per member, and adds those who handed in nothing.
    pub fn join(&mut self, class: &mut Class) {
        let indexes = Indexes::new(&self.people);
        let is_anonymous =
            class.students.len() > 1 && class.students.iter().all(|student| student.name == class.students[0].name);
        let (mut students, mut anyone_may_be_missing, mut strangers) = (Vec::new(), false, 0);
        for mut student in std::mem::take(&mut class.students) {
            match indexes.place(&student, class.layout, self, is_anonymous) {
                Placed::Group(members) => {
                    let member = |person: usize| Student {
                        name: self.people[person].name.clone(),
                        person: Some(person),
                        ..student.clone()
                    };
                    students.extend(members.into_iter().map(member));
                    continue;
                }
                Placed::Member(person) => {
                    let name = quoted(&self.people[person].name);
                    student.concerns.push(format!(
                        "this carries the id of {name} under another name, as a group's does; \
                     the score goes to that student alone"
                    ));
                    (student.person, anyone_may_be_missing) = (Some(person), true);
                }
                Placed::People(people) => match people[..] {
                    [person] => student.person = Some(person),
                    [] => {
                        strangers += 1;
                        // With the wrong roster no one matches, and suggestions would only take time.
                        let names = self.people.iter().map(|person| person.name.as_str());
                        let near = wording::suggestion(
                            &student.name,
                            names.take(if strangers <= 50 { usize::MAX } else { 0 }),
                        );
                        student.concerns.push(format!("this submission matches no one on the roster{near}"));
                        anyone_may_be_missing = true;
                    }
                    _ => {
                        let lines = people.iter().map(|&person| {
                            format!(
                                "{} (line {})",
                                quoted(&self.people[person].name),
                                self.sheet.rows[self.people[person].row].line
                            )
                        });
                        student.concerns.push(format!(
                            "this submission matches several people on the roster: {}",
                            wording::list(lines, 5)
                        ));
                        people.iter().for_each(|&person| self.people[person].in_doubt = true);
                    }
                },
            }
            students.push(student);
        }
        let mut claims = vec![0; self.people.len()];
        students.iter().filter_map(|student| student.person).for_each(|person| claims[person] += 1);
        for student in &mut students {
            if let Some(person) = student.person.take_if(|person| claims[*person] > 1) {
                student.concerns.push(format!(
                    "{} submissions match {} on the roster; remove those that should not count",
                    claims[person],
                    quoted(&self.people[person].name)
                ));
            }
        }
        for (number, person) in self.people.iter_mut().enumerate().filter(|(number, _)| claims[*number] == 0) {
            let concerns =
                Vec::from_iter(person.in_doubt.then(|| "a submission may be this student's or a namesake's".into()));
            person.in_doubt |= anyone_may_be_missing;
            let id = person.lms_id.as_ref().or(person.ids.first()).cloned();
            students.push(Student {
                name: person.name.clone(),
                id,
                person: Some(number),
                concerns,
                ..Student::default()
            });
        }
        class.students = students;
    }
}
