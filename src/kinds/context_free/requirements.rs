//! What `require` asks of a grammar or a pushdown automaton besides its language.

use crate::context_free::ambiguity::Ambiguity;
use crate::context_free::forms::{Form, competing_moves};
use crate::context_free::written::Written;
use crate::judge::kind::Source;
use crate::kinds::regular::structure::Violation;
use crate::kinds::requirements::{deduction, required};
use crate::points::Points;
use crate::read::{Model, Notes};
use crate::wording::{self, clipped};

/// The key's value, the form, and what is said of a grammar that lacks it.
const FORMS: [(&str, Form, &str, &str); 5] = [
    ("cnf", Form::Chomsky, "not in Chomsky normal form", "A rule must have two variables or one terminal"),
    ("gnf", Form::Greibach, "not in Greibach normal form", "A rule must have one terminal and then only variables"),
    ("right-linear", Form::RightLinear, "not right-linear", "A rule may have a variable only at its end"),
    ("no-empty-rules", Form::NoEmptyRules, "it has an empty rule", "No rule may be empty"),
    ("no-unit-rules", Form::NoUnitRules, "it has a unit rule", "No rule may be a single variable"),
];

pub struct Requirements {
    rules: Vec<&'static str>,
    for_form: Points,
    for_ambiguity: Points,
    for_choice: Points,
}

impl Requirements {
    pub fn read(model: &Model, source: &Source, notes: &mut Notes) -> Self {
        let of_grammars: Vec<_> = FORMS.iter().map(|(name, ..)| *name).chain(["unambiguous"]).collect();
        Self {
            rules: required(
                source.fields,
                if *model == Model::Grammar { &of_grammars } else { &["deterministic"] },
                notes,
            ),
            for_form: deduction(source, "form", 50, notes),
            for_ambiguity: deduction(source, "unambiguous", 50, notes),
            for_choice: deduction(source, "deterministic", 50, notes),
        }
    }

    pub fn forbids_ambiguity(&self) -> bool {
        self.rules.contains(&"unambiguous")
    }

    pub fn violations(&self, written: &Written, ambiguity: Option<&Ambiguity>) -> Vec<Violation> {
        let grammar = match written {
            Written::Grammar(grammar) => grammar,
            Written::Pda(pda) => {
                let violation = |moves: [_; 2]| {
                    let [one, other] = moves.map(|step| pda.spell_move(step));
                    Violation::new(
                        "not deterministic",
                        format!("The moves {one} and {other} can both apply."),
                        self.for_choice,
                    )
                };
                return Vec::from_iter(
                    self.rules.contains(&"deterministic").then(|| competing_moves(pda)).flatten().map(violation),
                );
            }
        };
        let mut found = Vec::new();
        for (_, form, summary, demand) in FORMS.iter().filter(|(name, ..)| self.rules.contains(name)) {
            let broken = form.broken_by(grammar);
            let rules = wording::list(broken.iter().map(|rule| clipped(&grammar.spell_rule(rule), 80).into_owned()), 3);
            let has_empty = broken.iter().any(|rule| rule.right.is_empty());
            let exception =
                if has_empty { " Only a start variable that stands on no right side may derive ε." } else { "" };
            // Several forms are one task, and cost once.
            let cost = if found.is_empty() { self.for_form } else { Points::ZERO };
            found.extend(
                (!broken.is_empty())
                    .then(|| Violation::new(summary, format!("{demand}, unlike {rules}.{exception}"), cost)),
            );
        }
        found.extend(ambiguity.map(|Ambiguity { word, .. }| {
            let text = format!("The grammar has two parse trees for {}.", wording::word(&grammar.alphabet.spell(word)));
            Violation::new("ambiguous", text, self.for_ambiguity)
        }));
        found
    }
}
