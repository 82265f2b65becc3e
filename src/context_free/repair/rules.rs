//! Edits to a grammar: a symbol of a rule added, dropped, changed or swapped; a rule dropped, or given to another
//! variable; another start. A new rule costs an edit for each symbol.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::search::{Candidate, Change, Check, Repair, Search};
use super::slips::{distance, slips};
use super::toward;
use crate::automata::{Budget, SymbolId, TooLarge, VariableId, Word};
use crate::context_free::grammar::{Grammar, Item, Rule};
use crate::context_free::written::Written;

/// Places in a word are bits of one number.
const LONGEST_WORD: usize = 127;
const LONGEST_WORD_FOR_NEW_RULES: usize = 16;
const LONGEST_NEW_RULE: usize = 5;
const MOST_NEW_RULES: usize = 250;

#[derive(Clone)]
struct Edited<'g> {
    /// The author's, with any variables that the edits add.
    own: &'g Grammar,
    /// The terminals past these are foreign.
    symbols: usize,
    start: VariableId,
    rules: Vec<Rc<Rule>>,
}

/// `reference` gives one more candidate: its own rules, in the author's names.
pub fn repair_grammar(
    grammar: &Grammar,
    symbols: usize,
    reference: Option<&Grammar>,
    words: Vec<(Word, bool)>,
    check: &mut Check,
    work: usize,
) -> Repair {
    let edited = |own, from: &Grammar| Edited {
        own,
        symbols,
        start: from.start,
        rules: from.rules.iter().cloned().map(Rc::new).collect(),
    };
    let renamed = reference.and_then(|reference| toward::renamed(reference, grammar));
    let wider = renamed.as_ref().map(|renamed| Grammar { variables: renamed.variables.clone(), ..grammar.clone() });
    let also = || Vec::from_iter(wider.as_ref().zip(renamed.as_ref()).map(|(own, renamed)| edited(own, renamed)));
    Search::new(words, check).run(edited(grammar, grammar), also, work)
}

impl Edited<'_> {
    /// For each place and variable, as bits, where what it derives from there can end. `given` is one more such part.
    fn ends(
        &self,
        word: &[SymbolId],
        given: Option<(VariableId, usize, usize)>,
        budget: &mut Budget,
    ) -> Result<Vec<u128>, TooLarge> {
        let (variables, mut places) = (self.own.variables.len(), vec![0u128; self.own.alphabet.len()]);
        word.iter().enumerate().for_each(|(at, symbol)| places[symbol.index()] |= 1 << at);
        let mut ends = vec![0u128; variables * (word.len() + 1)];
        given.into_iter().for_each(|(variable, from, to)| ends[from * variables + variable.index()] = 1 << to);
        for from in (0..=word.len()).rev() {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                let mut work = 0;
                for rule in &self.rules {
                    let mut at = 1u128 << from;
                    for item in &rule.right {
                        work += 2 + at.count_ones() as usize;
                        at = match *item {
                            Item::Terminal(symbol) => (at & places[symbol.index()]) << 1,
                            Item::Variable(inner) => {
                                bits(at).fold(0, |all, at| all | ends[at * variables + inner.index()])
                            }
                        };
                        if at == 0 {
                            break;
                        }
                    }
                    let known = &mut ends[from * variables + rule.left.index()];
                    has_grown |= at & !*known != 0;
                    *known |= at;
                }
                budget.spend(work + self.rules.len())?;
            }
        }
        Ok(ends)
    }

    fn with(&self, gone: Option<usize>, new: Option<Rule>) -> Self {
        let mut edited = self.clone();
        gone.into_iter().for_each(|at| _ = edited.rules.remove(at));
        edited.rules.extend(new.map(Rc::new));
        edited
    }

    /// Rules that would derive the word if they were used once, the shorter first.
    fn new_rules(&self, word: &[SymbolId], budget: &mut Budget) -> Result<Vec<Rule>, TooLarge> {
        let (ends, variables) = (self.ends(word, None, budget)?, self.own.variables.len());
        // Each is the left side, the right side so far, where that ends, and where it must end.
        let mut open = Vec::new();
        for (from, to) in (0..=word.len()).flat_map(|from| (from..=word.len()).map(move |to| (from, to))) {
            for left in self.own.variable_ids() {
                let fills = self.ends(word, Some((left, from, to)), budget)?[self.start.index()] >> word.len() & 1 == 1;
                open.extend(fills.then(|| (left, Vec::new(), from, to)));
            }
        }
        let (mut rules, mut seen) = (Vec::new(), FxHashSet::default());
        for _ in 0..LONGEST_NEW_RULE {
            let mut longer = Vec::new();
            for (left, right, at, to) in open.iter().take(8 * MOST_NEW_RULES) {
                budget.spend(30 * variables)?;
                let terminal = word.get(*at).map(|&symbol| (Item::Terminal(symbol), at + 1));
                let inner = |inner: VariableId| {
                    bits(ends[at * variables + inner.index()]).map(move |end| (Item::Variable(inner), end))
                };
                for (item, end) in
                    terminal.into_iter().chain(self.own.variable_ids().flat_map(inner)).filter(|(_, end)| end <= to)
                {
                    let right = [&right[..], &[item]].concat();
                    if end == *to
                        && right.len() > 1
                        && rules.len() < MOST_NEW_RULES
                        && seen.insert((*left, right.clone()))
                    {
                        rules.push(Rule { left: *left, right: right.clone(), line: 0 });
                    }
                    longer.push((*left, right, end, *to));
                }
            }
            open = longer;
        }
        Ok(rules)
    }
}

fn bits(set: u128) -> impl Iterator<Item = usize> {
    let sets = std::iter::successors(Some(set), |set| Some(set & set.wrapping_sub(1)));
    sets.take_while(|&set| set != 0).map(|set| set.trailing_zeros() as usize)
}

impl Candidate for Edited<'_> {
    fn accepts(&self, word: &[SymbolId], budget: &mut Budget) -> Result<Option<bool>, TooLarge> {
        if word.len() > LONGEST_WORD {
            return Err(TooLarge);
        }
        budget.spend(40 + self.own.variables.len() * word.len())?;
        Ok(Some(self.ends(word, None, budget)?[self.start.index()] >> word.len() & 1 == 1))
    }

    fn neighbours(&self, word: &[SymbolId], is_in: bool, budget: &mut Budget) -> Result<Vec<Self>, TooLarge> {
        let (own, mut all) = (self.own, Vec::new());
        let variables = || own.variable_ids().filter(|variable| !own.variables[variable.index()].is_helper);
        let items: Vec<_> =
            SymbolId::all(self.symbols).map(Item::Terminal).chain(variables().map(Item::Variable)).collect();
        let mut add =
            |edited: Self, budget: &mut Budget| budget.spend(60 + 4 * edited.rules.len()).map(|()| all.push(edited));
        for left in own.variable_ids().filter(|_| is_in) {
            slips(&[], &items)
                .into_iter()
                .chain([Vec::new()])
                .try_for_each(|right| add(self.with(None, Some(Rule { left, right, line: 0 })), budget))?;
        }
        for (at, rule) in self.rules.iter().enumerate() {
            if !is_in {
                let without = self.with(Some(at), None);
                // To lose a word, change a rule that it cannot do without.
                let is_needed = without.accepts(word, budget)? == Some(false);
                add(without, budget)?;
                if !is_needed {
                    continue;
                }
            }
            budget.spend(rule.right.len() * rule.right.len() * items.len())?;
            let changed = slips(&rule.right, &items).into_iter().map(|right| Rule { right, ..**rule });
            let moved = variables().filter(|&left| left != rule.left).map(|left| Rule { left, ..(**rule).clone() });
            changed.chain(moved).try_for_each(|rule| add(self.with(Some(at), Some(rule)), budget))?;
        }
        variables()
            .filter(|&start| start != self.start)
            .try_for_each(|start| add(Self { start, ..self.clone() }, budget))?;
        if is_in && word.len() <= LONGEST_WORD_FOR_NEW_RULES {
            // These are more than one edit, so running out of work here loses no single edit.
            let rules = self.new_rules(word, &mut budget.share(1_000_000)).unwrap_or_default();
            rules.into_iter().try_for_each(|rule| add(self.with(None, Some(rule)), budget))?;
        }
        Ok(all)
    }

    fn changes(&self) -> Vec<Change> {
        let (own, is_same) = (self.own, |a: &Rule, b: &Rule| a.left == b.left && a.right == b.right);
        let mut gone: Vec<_> =
            (0..own.rules.len()).filter(|&at| !self.rules.iter().any(|rule| is_same(rule, &own.rules[at]))).collect();
        let mut new: Vec<_> =
            self.rules.iter().filter(|rule| !own.rules.iter().any(|known| is_same(rule, known))).collect();
        let mut changes = Vec::from_iter((self.start != own.start).then(|| Change::Start(self.start.index())));
        let alone = |rule: &Rule| rule.right.len().max(1);
        let paired = |was: usize, rule: &Rule| {
            distance(&own.rules[was].right, &rule.right) + usize::from(own.rules[was].left != rule.left)
        };
        loop {
            let pairs = (0..gone.len()).flat_map(|was| (0..new.len()).map(move |rule| (was, rule)));
            let saving =
                |&(was, rule): &(usize, usize)| (1 + alone(new[rule])).saturating_sub(paired(gone[was], new[rule]));
            let Some((was, rule)) = pairs.rev().max_by_key(saving).filter(|pair| saving(pair) > 0) else { break };
            let (was, rule) = (gone.remove(was), new.remove(rule));
            changes.push(Change::Part { was: Some(was), text: Some(own.spell_rule(rule)), cost: paired(was, rule) });
        }
        changes.extend(gone.into_iter().map(|was| Change::Part { was: Some(was), text: None, cost: 1 }));
        changes.extend(new.into_iter().map(|rule| Change::Part {
            was: None,
            text: Some(own.spell_rule(rule)),
            cost: alone(rule),
        }));
        changes
    }

    fn written(&self) -> Written {
        let (alphabet, variables) = (self.own.alphabet.clone(), self.own.variables.clone());
        Written::Grammar(Grammar {
            alphabet,
            variables,
            start: self.start,
            rules: self.rules.iter().map(|rule| (**rule).clone()).collect(),
        })
    }
}
