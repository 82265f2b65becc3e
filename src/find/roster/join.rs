//! Pairs submissions with the people on the roster. What is not certain is reported, never guessed.

use rustc_hash::FxHashMap;

use super::Roster;
use super::place::{Indexes, Placed};
use crate::find::{Class, Student};
use crate::wording::{self, folded, quoted, words};

impl Roster {
    /// Sets each student's `person`, gives groups a row per member, and adds those who handed in nothing.
    pub fn join(&mut self, class: &mut Class) {
        self.find_groups(class.students.iter().map(|student| student.name.as_str()));
        let indexes = Indexes::new(&self.people, &class.students);
        let is_anonymous =
            class.students.len() > 1 && class.students.iter().all(|student| student.name == class.students[0].name);
        let (mut students, mut anyone_may_be_missing, mut strangers) = (Vec::new(), false, 0);
        for mut student in std::mem::take(&mut class.students) {
            match indexes.place(&student, class.layout, self, is_anonymous) {
                Placed::Group(members) => {
                    let member = |person: usize| Student {
                        name: self.people[person].name.clone(),
                        person: Some(person),
                        group: Some(student.name.clone()),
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
                    "{} submissions match {} on the roster; put their files into one folder, or remove the extra ones",
                    claims[person],
                    quoted(&self.people[person].name)
                ));
            }
        }
        // A folder called "alex" may be that username's, or that of an Alex who seems to have handed in nothing.
        let mut absent = FxHashMap::default();
        for (number, person) in self.people.iter().enumerate().filter(|(number, _)| claims[*number] == 0) {
            absent.extend(words(&person.name).into_iter().map(|word| (word, number)));
        }
        for student in &mut students {
            let Some(person) = student.person.map(|person| &self.people[person]) else { continue };
            student.aliases = [&person.name].into_iter().chain(&person.ids).cloned().collect();
            if let Some(&other) = absent.get(&folded(&student.name)).filter(|_| !class.layout.is_lms()) {
                let (taken, namesake) = (quoted(&person.name), quoted(&self.people[other].name));
                student.concerns.push(format!("this was taken for {taken}, but it could be from {namesake}"));
                self.people[other].in_doubt = true;
            }
        }
        let expected_files = self.expected_files(&students);
        for (person, reason) in self.people.iter_mut().zip(&expected_files) {
            person.has_submitted = reason.is_some();
        }
        // The download names these students, so they handed in something, though it holds no file of theirs.
        for person in students.iter().filter(|student| student.parts.is_empty()).filter_map(|student| student.person) {
            self.people[person].in_doubt = true;
        }
        for (number, person) in self.people.iter_mut().enumerate().filter(|(number, _)| claims[*number] == 0) {
            let namesake = person.in_doubt.then_some("a submission may be this student's or a namesake's");
            let concerns = Vec::from_iter(namesake.or(expected_files[number]).map(str::to_owned));
            person.in_doubt |= anyone_may_be_missing || person.has_submitted;
            let id = person.lms_id.as_ref().or(person.ids.first()).cloned();
            students.push(Student {
                name: person.name.clone(),
                id,
                aliases: person.ids.clone(),
                person: Some(number),
                concerns,
                ..Student::default()
            });
        }
        class.students = students;
    }
}
