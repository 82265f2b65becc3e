//! Steps between sentential forms, and how many a form still needs to become a word.

use super::grammar::{Grammar, Item};
use crate::automata::SymbolId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
    Any,
}

impl Order {
    pub const NAMES: [(&str, Self); 3] =
        [("leftmost", Self::Leftmost), ("rightmost", Self::Rightmost), ("any", Self::Any)];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    pub fn allows(self, form: &[Item], place: usize) -> bool {
        let is_variable = |item: &Item| item.variable().is_some();
        match self {
            Self::Leftmost => form.iter().position(is_variable) == Some(place),
            Self::Rightmost => form.iter().rposition(is_variable) == Some(place),
            Self::Any => true,
        }
    }
}

/// Each place in `before` at which one rule makes `after` of it.
pub fn places(grammar: &Grammar, before: &[Item], after: &[Item]) -> Vec<usize> {
    let fits = |&place: &usize| {
        let right = after.strip_prefix(&before[..place]).and_then(|rest| rest.strip_suffix(&before[place + 1..]));
        right.is_some_and(|right| {
            grammar.rules.iter().any(|rule| Item::Variable(rule.left) == before[place] && rule.right == right)
        })
    };
    (0..before.len()).filter(fits).collect()
}

/// The form between two that are two steps apart.
pub fn between(grammar: &Grammar, before: &[Item], after: &[Item]) -> Option<Vec<Item>> {
    let rewritten = |place: usize| {
        let rules = grammar.rules.iter().filter(move |rule| Item::Variable(rule.left) == before[place]);
        rules.map(move |rule| [&before[..place], &rule.right, &before[place + 1..]].concat())
    };
    (0..before.len()).flat_map(rewritten).take(2000).find(|between| !places(grammar, between, after).is_empty())
}

/// The right sides of a derivation in the order of the leftmost one, which is the same exactly for the same tree.
/// Each step has its place.
pub fn tree_of(forms: &[Vec<Item>], places: &[usize]) -> Vec<Vec<Item>> {
    // Each step gets the path from the root to the node that it rewrites.
    let (mut paths, mut steps) = (vec![Vec::new(); forms.first().map_or(0, Vec::len)], Vec::new());
    for (pair, &place) in forms.windows(2).zip(places) {
        let (right, path) = (&pair[1][place..place + pair[1].len() + 1 - pair[0].len()], paths[place].clone());
        paths.splice(place..=place, (0..right.len()).map(|child| [&path[..], &[child]].concat()));
        steps.push((path, right.to_vec()));
    }
    steps.sort();
    steps.into_iter().map(|(_, right)| right).collect()
}

/// The fewest steps from each variable to each part of one word.
pub struct Steps {
    word: Vec<SymbolId>,
    /// By where the part begins, where it ends, and the variable.
    fewest: Vec<Vec<Vec<Option<usize>>>>,
}

impl Steps {
    pub fn new(grammar: &Grammar, word: &[SymbolId]) -> Self {
        let places = word.len() + 1;
        let mut steps =
            Self { word: word.to_vec(), fewest: vec![vec![vec![None; grammar.variables.len()]; places]; places] };
        for from in (0..places).rev() {
            // Empty and unit rules, and left recursion, make the parts that begin at one place depend on each other.
            let mut has_fallen = true;
            while std::mem::take(&mut has_fallen) {
                for rule in &grammar.rules {
                    for (to, found) in steps.of_form(&rule.right, from).into_iter().enumerate() {
                        let known = &mut steps.fewest[from][to][rule.left.index()];
                        if let Some(found) = found
                            .map(|found| found.saturating_add(1))
                            .filter(|&found| known.is_none_or(|known| found < known))
                        {
                            (*known, has_fallen) = (Some(found), true);
                        }
                    }
                }
            }
        }
        steps
    }

    /// By where the part ends.
    fn of_form(&self, form: &[Item], from: usize) -> Vec<Option<usize>> {
        let places = self.word.len() + 1;
        let mut ends: Vec<_> = (0..places).map(|at| (at == from).then_some(0usize)).collect();
        for item in form {
            let mut next = vec![None::<usize>; places];
            for (at, so_far) in ends.iter().enumerate().filter_map(|(at, steps)| Some((at, (*steps)?))) {
                for (to, best) in next.iter_mut().enumerate().skip(at) {
                    let own = match *item {
                        Item::Terminal(symbol) => (to == at + 1 && self.word[at] == symbol).then_some(0),
                        Item::Variable(variable) => self.fewest[at][to][variable.index()],
                    };
                    *best = own.map(|own| own.saturating_add(so_far)).into_iter().chain(*best).min();
                }
            }
            ends = next;
        }
        ends
    }

    /// `None` if the form does not derive the word.
    pub fn left(&self, form: &[Item]) -> Option<usize> {
        self.of_form(form, 0)[self.word.len()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context_free::grammar::compact;

    #[test]
    fn the_fewest_steps_count_empty_and_unit_rules() {
        let grammar = compact("ab", "S -> SS | aSb | T; T ->");
        let left =
            |word| Steps::new(&grammar, &grammar.alphabet.split(word).unwrap()).left(&[Item::Variable(grammar.start)]);
        assert_eq!(["", "ab", "abab", "ba"].map(left), [Some(2), Some(3), Some(7), None]);
    }
}
