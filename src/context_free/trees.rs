//! Parse trees in the author's own rules, read off a chart.
//!
//! The first tree takes no detour through a cycle. The word has a second exactly when some node of the first
//! could be made in another way, so ambiguity is decided without listing trees.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::grammar::{Grammar, Item, Tree};
use super::shortest::Shortest;
use crate::automata::{Budget, TooLarge, VariableId};

/// It also bounds the depth of the recursion.
const MOST_NODES: usize = 2000;

type Span = (usize, usize);

/// A rule, and the places in the word at which each of its items begins and the last ends.
type Choice = (usize, Vec<usize>);

pub struct Parser<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    derives: &'a dyn Fn(Item, usize, usize) -> bool,
    rules: Vec<Vec<usize>>,
    chosen: FxHashMap<(VariableId, Span), Choice>,
}

impl<'a> Parser<'a> {
    pub fn new(grammar: &'a Grammar, shortest: &'a Shortest, derives: &'a dyn Fn(Item, usize, usize) -> bool) -> Self {
        Self { grammar, shortest, derives, rules: grammar.rules_by_variable(), chosen: FxHashMap::default() }
    }

    pub fn trees(mut self, length: usize, most: usize) -> Vec<Tree> {
        let start = Item::Variable(self.grammar.start);
        if !(self.derives)(start, 0, length) {
            return Vec::new();
        }
        let mut build = |mut may_differ: bool| {
            let wanted = may_differ;
            let tree = self.tree(start, (0, length), &mut may_differ, &mut Budget::new(MOST_NODES)).ok();
            tree.filter(|_| !wanted || !may_differ)
        };
        [false, true].into_iter().take(most).map_while(&mut build).collect()
    }

    /// With `may_differ`, the first node that can be made in another way is, and that clears it.
    fn tree(&mut self, item: Item, span: Span, may_differ: &mut bool, nodes: &mut Budget) -> Result<Tree, TooLarge> {
        nodes.spend(1)?;
        let Item::Variable(variable) = item else { return Ok(Tree { item, rule: None, children: Vec::new() }) };
        let mut choice = self.first_choice(variable, span);
        if let Some(other) = may_differ.then(|| self.other_choice(variable, span, &choice)).flatten() {
            (choice, *may_differ) = (other, false);
        }
        let (rule, cuts) = choice;
        let items = self.grammar.rules[rule].right.iter().zip(cuts.windows(2));
        let children = items.map(|(&item, cut)| self.tree(item, (cut[0], cut[1]), may_differ, nodes));
        Ok(Tree { item, rule: Some(rule), children: children.collect::<Result<_, _>>()? })
    }

    fn first_choice(&mut self, variable: VariableId, span: Span) -> Choice {
        if span.0 == span.1 {
            let rule = self.shortest.first_rule(variable).expect("the variable derives the empty word");
            return (rule, vec![span.0; self.grammar.rules[rule].right.len() + 1]);
        } else if !self.chosen.contains_key(&(variable, span)) {
            self.choose(variable, span);
        }
        self.chosen[&(variable, span)].clone()
    }

    /// Searches along the rules that hand the whole span to one variable, for the nearest that cuts it up.
    fn choose(&mut self, variable: VariableId, span: Span) {
        let (mut queue, mut seen) = (VecDeque::from([variable]), FxHashSet::from_iter([variable]));
        let mut led_by = FxHashMap::<VariableId, Choice>::default();
        let mut last = loop {
            let at = queue.pop_front().expect("the variable derives the span, so some rule cuts it up");
            let proper = |&rule: &usize| Some((rule, self.cuts(rule, span, true, 1).pop()?));
            if let Some(choice) =
                self.chosen.get(&(at, span)).cloned().or_else(|| self.rules[at.index()].iter().find_map(proper))
            {
                self.chosen.insert((at, span), choice);
                break at;
            }
            for &rule in &self.rules[at.index()] {
                let right = &self.grammar.rules[rule].right;
                for (place, inner) in right.iter().enumerate().filter_map(|(at, item)| Some((at, item.variable()?))) {
                    let others_vanish = || {
                        [&right[..place], &right[place + 1..]].map(|rest| self.shortest.length(rest)) == [Some(0); 2]
                    };
                    if (self.derives)(right[place], span.0, span.1) && others_vanish() && seen.insert(inner) {
                        let cuts = (0..=right.len()).map(|cut| if cut <= place { span.0 } else { span.1 });
                        led_by.insert(inner, (rule, cuts.collect()));
                        queue.push_back(inner);
                    }
                }
            }
        };
        while let Some(choice) = led_by.remove(&last) {
            last = self.grammar.rules[choice.0].left;
            self.chosen.insert((last, span), choice);
        }
    }

    /// A rule that is written twice is one rule.
    fn other_choice(&self, variable: VariableId, span: Span, (first, first_cuts): &Choice) -> Option<Choice> {
        let right = |rule: usize| &self.grammar.rules[rule].right;
        let choices = |&rule: &usize| self.cuts(rule, span, false, 2).into_iter().map(move |cuts| (rule, cuts));
        let mut all = self.rules[variable.index()].iter().flat_map(choices);
        all.find(|(rule, cuts)| right(*rule) != right(*first) || cuts != first_cuts)
    }

    /// Up to `most` ways for the rule to derive the span. In a proper one no variable takes all of it.
    fn cuts(&self, rule: usize, span: Span, is_proper: bool, most: usize) -> Vec<Vec<usize>> {
        let right = &self.grammar.rules[rule].right;
        if self.shortest.length(right).is_none_or(|length| length > span.1 - span.0) {
            return Vec::new();
        }
        let fits = |item: Item, from, to| {
            !(is_proper && item.variable().is_some() && (from, to) == span) && (self.derives)(item, from, to)
        };
        // For each item, where it may begin if those before it derive the symbols up to there.
        let mut reached = vec![vec![span.0]];
        for &item in right {
            let before = &reached[reached.len() - 1];
            let is_reached = |&to: &usize| before.iter().any(|&from| from <= to && fits(item, from, to));
            reached.push((span.0..=span.1).filter(is_reached).collect());
        }
        let mut found = Vec::from_iter(reached[right.len()].contains(&span.1).then(|| vec![span.1]));
        for (&item, begins) in right.iter().zip(&reached).rev() {
            let longer = |cuts: &Vec<usize>| {
                let froms = begins.iter().filter(|&&from| from <= cuts[0] && fits(item, from, cuts[0]));
                froms.take(most).map(|&from| [&[from], &cuts[..]].concat()).collect::<Vec<_>>()
            };
            found = found.iter().flat_map(longer).take(most).collect();
        }
        found
    }
}
