//! State names in one allocation, since a machine may have a million.

use super::StateId;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
}

impl Names {
    pub fn with_capacity(names: usize) -> Self {
        Self { text: String::with_capacity(names * 4), ends: Vec::with_capacity(names) }
    }

    pub fn push(&mut self, name: &str) -> StateId {
        self.text.push_str(name);
        self.ends.push(self.text.len() as u32);
        StateId::new(self.ends.len() - 1)
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, state: StateId) -> &str {
        let start = state.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[state.index()] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        StateId::all(self.len()).map(|state| self.get(state))
    }

    pub fn find(&self, name: &str) -> Option<StateId> {
        self.iter().position(|known| known == name).map(StateId::new)
    }

    /// `wanted`, with as many primes as it takes to be new.
    pub fn unused(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.find(&name).is_some() {
            name.push('\'');
        }
        name
    }

    /// `{A,B}`
    pub fn set(&self, states: &[StateId]) -> String {
        format!("{{{}}}", self.list(states).join(","))
    }

    pub fn list(&self, states: &[StateId]) -> Vec<&str> {
        states.iter().map(|&state| self.get(state)).collect()
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut all = Self::default();
        for name in names {
            all.push(name.as_ref());
        }
        all
    }
}
