//! Marks each step of a derivation.

use crate::automata::Word;
use crate::context_free::derivation::{Order, between, places, tree_of};
use crate::context_free::grammar::{Grammar, Item};
use crate::judge::evidence::{Cell, Evidence, Exhibit, Mark, Table};
use crate::read::parsing::derivations::Form;
use crate::wording::quoted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// With the place of the variable that it rewrites.
    Right(usize),
    OutOfOrder(usize),
    /// Two steps written as one.
    Double,
    Wrong,
}

pub struct Marked<'f> {
    pub forms: Vec<&'f Form>,
    /// One fewer than the forms.
    pub steps: Vec<Step>,
    pub begins_right: bool,
    /// What it ends in, if that has no variable.
    pub word: Option<Word>,
}

impl Step {
    pub fn place(self) -> Option<usize> {
        if let Self::Right(place) | Self::OutOfOrder(place) = self { Some(place) } else { None }
    }
}

impl<'f> Marked<'f> {
    pub fn new(grammar: &Grammar, written: &'f [Form], order: Order) -> Self {
        // `aεb ⇒ ab` only tidies up.
        let mut forms: Vec<_> = written.iter().collect();
        forms.dedup_by(|later, earlier| later.items.is_some() && later.items == earlier.items);
        let step = |pair: &[&Form]| {
            let Some((before, after)) = pair[0].items.as_ref().zip(pair[1].items.as_ref()) else { return Step::Wrong };
            let places = places(grammar, before, after);
            match (places.iter().find(|&&place| order.allows(before, place)), places.first()) {
                (Some(&place), _) => Step::Right(place),
                (None, Some(&place)) => Step::OutOfOrder(place),
                _ if between(grammar, before, after).is_some() => Step::Double,
                _ => Step::Wrong,
            }
        };
        let begins_right = forms[0].items.as_deref() == Some(&[Item::Variable(grammar.start)]);
        let word =
            forms[forms.len() - 1].items.as_ref().and_then(|items| items.iter().map(|item| item.terminal()).collect());
        Self { steps: forms.windows(2).map(step).collect(), forms, begins_right, word }
    }

    /// Every step applies one rule, in whatever order.
    pub fn is_sound(&self) -> bool {
        self.begins_right && self.word.is_some() && self.steps.iter().all(|step| step.place().is_some())
    }

    pub fn is_in_order(&self) -> bool {
        !self.steps.iter().any(|step| matches!(step, Step::OutOfOrder(_) | Step::Double))
    }

    /// Equal for two derivations of a word exactly if their trees are. `None` if it has no tree.
    pub fn tree(&self, grammar: &Grammar) -> Option<Vec<Vec<Item>>> {
        let (mut forms, mut rewritten) = (vec![self.forms[0].items.clone().filter(|_| self.begins_right)?], Vec::new());
        for (step, form) in self.steps.iter().zip(&self.forms[1..]) {
            let (before, after) = (forms.last()?, form.items.clone()?);
            match step.place() {
                Some(place) => rewritten.push(place),
                None => {
                    let middle = between(grammar, before, &after)?;
                    rewritten.extend([
                        *places(grammar, before, &middle).first()?,
                        *places(grammar, &middle, &after).first()?,
                    ]);
                    forms.push(middle);
                }
            }
            forms.push(after);
        }
        Some(tree_of(&forms, &rewritten))
    }

    /// What is wrong with the step, counted from 0.
    pub fn fault(&self, grammar: &Grammar, number: usize, order: Order) -> Option<String> {
        let [before, after] = [self.forms[number], self.forms[number + 1]];
        let why = match self.steps[number] {
            Step::Right(_) => return None,
            Step::OutOfOrder(place) => {
                format!(
                    "it rewrites {}, which is not the {} variable",
                    grammar.name(before.items.as_ref()?[place]),
                    order.name()
                )
            }
            Step::Double => "it applies two rules at once".into(),
            Step::Wrong if after.items.is_none() => "it is not made of the grammar's symbols".into(),
            Step::Wrong => "no single rule does that".into(),
        };
        Some(format!("Step {}, from {} to {}, is wrong: {why}.", number + 1, quoted(&before.text), quoted(&after.text)))
    }

    pub fn first_fault(&self, grammar: &Grammar, order: Order) -> Option<String> {
        let start = grammar.name(Item::Variable(grammar.start));
        let beginning = (!self.begins_right).then(|| {
            format!(
                "A derivation begins with the start variable {start}, and not with {}.",
                quoted(&self.forms[0].text)
            )
        });
        let end = || {
            self.word.is_none().then(|| {
                format!("It stops at {}, which is not yet a word.", quoted(&self.forms[self.forms.len() - 1].text))
            })
        };
        beginning.or_else(|| (0..self.steps.len()).find_map(|number| self.fault(grammar, number, order))).or_else(end)
    }

    pub fn rows(&self) -> impl Iterator<Item = Vec<Cell>> {
        let is_right =
            std::iter::once(self.begins_right).chain(self.steps.iter().map(|step| matches!(step, Step::Right(_))));
        let row = |(number, (form, is_right)): (usize, (&&Form, bool))| {
            vec![Mark::None.on(number.to_string()), if is_right { Mark::Right } else { Mark::Wrong }.on(&form.text)]
        };
        self.forms.iter().zip(is_right).enumerate().map(row)
    }
}

pub fn evidence(rows: impl Iterator<Item = Vec<Cell>>) -> Option<Box<Evidence>> {
    let rows = std::iter::once(vec![Mark::None.on("Step"), Mark::None.on("Form")]).chain(rows.take(200)).collect();
    Some(Box::new(Evidence::new(Exhibit::Table(Table { caption: "Your answer, as it was read".into(), rows }))))
}
