//! Each variable's shortest word and shortest surroundings, and with them which rules can be used at all.
//!
//! Words by Knuth's generalization of Dijkstra's algorithm (1977), surroundings by Dijkstra's own.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::grammar::{Grammar, Item, Rule};
use crate::automata::{VariableId, Word};

/// Lengths can be exponential in the grammar's size, so they saturate.
pub struct Shortest {
    /// The length, and the rule to begin with.
    words: Vec<Option<(usize, usize)>>,
    around: Vec<Option<Around>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Around {
    length: usize,
    /// The rule that the variable stands in, and where. The start has none.
    within: Option<(usize, usize)>,
}

impl Shortest {
    pub fn of(grammar: &Grammar) -> Self {
        let variables = grammar.variables.len();
        let mut shortest = Self { words: vec![None; variables], around: vec![None; variables] };
        shortest.find_words(grammar);
        shortest.find_surroundings(grammar);
        shortest
    }

    fn find_words(&mut self, grammar: &Grammar) {
        let (mut uses, mut open, mut queue) = (vec![Vec::new(); self.words.len()], Vec::new(), BinaryHeap::new());
        for (number, rule) in grammar.rules.iter().enumerate() {
            let variables = rule.right.iter().filter_map(|item| item.variable());
            open.push(variables.map(|variable| uses[variable.index()].push(number)).count());
            queue.extend((open[number] == 0).then_some(Reverse((rule.right.len(), number))));
        }
        while let Some(Reverse((length, number))) = queue.pop() {
            let left = grammar.rules[number].left.index();
            if self.words[left].is_some() {
                continue;
            }
            self.words[left] = Some((length, number));
            for &user in &uses[left] {
                open[user] -= 1;
                if open[user] == 0 {
                    queue.extend(self.length(&grammar.rules[user].right).map(|length| Reverse((length, user))));
                }
            }
        }
    }

    fn find_surroundings(&mut self, grammar: &Grammar) {
        let rules = grammar.rules_by_variable();
        let mut queue = BinaryHeap::from([Reverse((Around { length: 0, within: None }, grammar.start))]);
        while let Some(Reverse((around, variable))) = queue.pop() {
            if self.around[variable.index()].is_some() {
                continue;
            }
            self.around[variable.index()] = Some(around);
            for &number in &rules[variable.index()] {
                let right = &grammar.rules[number].right;
                let Some(all) = self.length(right) else { continue };
                for (place, inner) in right.iter().enumerate().filter_map(|(at, item)| Some((at, item.variable()?))) {
                    let others =
                        if all == usize::MAX { all } else { all - self.words[inner.index()].unwrap_or_default().0 };
                    let length = around.length.saturating_add(others);
                    queue.push(Reverse((Around { length, within: Some((number, place)) }, inner)));
                }
            }
        }
    }

    /// That of the shortest word that the form derives, if it derives any.
    pub fn length(&self, form: &[Item]) -> Option<usize> {
        let own = |item: &Item| item.variable().map_or(Some(1), |variable| Some(self.words[variable.index()]?.0));
        form.iter().try_fold(0, |sum: usize, item| Some(sum.saturating_add(own(item)?)))
    }

    pub fn is_nullable(&self, item: Item) -> bool {
        self.length(&[item]) == Some(0)
    }

    /// The rule that the variable's shortest word begins with. Following these always ends.
    pub fn first_rule(&self, variable: VariableId) -> Option<usize> {
        Some(self.words[variable.index()]?.1)
    }

    /// The fewest symbols that stand around the variable in a derivation from the start.
    pub fn length_around(&self, variable: VariableId) -> Option<usize> {
        Some(self.around[variable.index()]?.length)
    }

    /// That of the shortest word whose derivation uses the rule. `None` if the rule is useless.
    pub fn length_through(&self, rule: &Rule) -> Option<usize> {
        Some(self.length_around(rule.left)?.saturating_add(self.length(&rule.right)?))
    }

    /// The form's shortest word. Check its length first.
    pub fn word(&self, grammar: &Grammar, form: &[Item]) -> Word {
        let (mut word, mut open) = (Word::new(), Vec::from_iter(form.iter().rev().copied()));
        while let Some(item) = open.pop() {
            match item {
                Item::Terminal(symbol) => word.push(symbol),
                Item::Variable(variable) => {
                    let rule = self.words[variable.index()].filter(|(length, _)| *length > 0);
                    rule.into_iter().for_each(|(_, rule)| open.extend(grammar.rules[rule].right.iter().rev()));
                }
            }
        }
        word
    }

    /// The shortest word of the grammar in which `variable` derives `inside`.
    pub fn surrounded(&self, grammar: &Grammar, mut variable: VariableId, mut inside: Word) -> Word {
        while let Some(Around { within: Some((number, place)), .. }) = self.around[variable.index()] {
            let Rule { left, right, .. } = &grammar.rules[number];
            inside = [self.word(grammar, &right[..place]), inside, self.word(grammar, &right[place + 1..])].concat();
            variable = *left;
        }
        inside
    }

    /// The shortest word whose derivation uses the rule, unless it is longer than `longest`.
    pub fn word_through(&self, grammar: &Grammar, rule: &Rule, longest: usize) -> Option<Word> {
        (self.length_through(rule)? <= longest)
            .then(|| self.surrounded(grammar, rule.left, self.word(grammar, &rule.right)))
    }
}

/// The grammar without its useless rules. Its variables keep their numbers.
pub fn trimmed(grammar: &Grammar) -> Grammar {
    let (shortest, mut trimmed) = (Shortest::of(grammar), grammar.clone());
    trimmed.rules.retain(|rule| shortest.length_through(rule).is_some());
    trimmed
}
