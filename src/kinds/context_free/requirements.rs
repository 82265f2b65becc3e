//! What `require` asks of a grammar or a pushdown automaton besides its language.

use crate::context_free::ambiguity::Ambiguity;
use crate::context_free::forms::{Form, competing_moves};
use crate::context_free::grammar::Grammar;
use crate::context_free::shortest::trimmed;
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
    points: Points,
    /// If the reference breaks a requirement itself, the task is to convert it. For each form, its rules that do.
    broken_in_reference: [usize; FORMS.len()],
    reference_is_ambiguous: bool,
}

/// Those that some derivation of a word uses.
fn broken_in_use(form: Form, grammar: &Grammar) -> usize {
    form.broken_by(&trimmed(grammar)).len()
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
            points: source.settings.points,
            broken_in_reference: Default::default(),
            reference_is_ambiguous: false,
        }
    }

    pub fn note_reference(&mut self, reference: &Grammar, is_ambiguous: impl FnOnce() -> bool) {
        self.broken_in_reference = FORMS.map(|(_, form, ..)| broken_in_use(form, reference));
        self.reference_is_ambiguous = self.forbids_ambiguity() && is_ambiguous();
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
        let forms = FORMS.iter().zip(self.broken_in_reference).filter(|((name, ..), _)| self.rules.contains(name));
        for ((_, form, summary, demand), given) in
            forms.filter(|((_, form, ..), _)| !form.broken_by(grammar).is_empty())
        {
            let broken = form.broken_by(grammar);
            let rules = wording::list(broken.iter().map(|rule| clipped(&grammar.spell_rule(rule), 80).into_owned()), 3);
            let mut text = format!("{demand}, unlike {rules}.");
            if broken.iter().any(|rule| rule.right.is_empty()) {
                text += " Only the start variable may derive ε, and only if it appears on no right-hand side.";
            }
            let is_idle = given > 0 && broken_in_use(*form, grammar) >= given;
            text += if is_idle { " It is no nearer to that form than the reference." } else { "" };
            // Several forms are one task, and cost once.
            let cost = if is_idle {
                self.points
            } else if found.is_empty() {
                self.for_form
            } else {
                Points::ZERO
            };
            found.push(Violation { needs_review: is_idle, ..Violation::new(summary, text, cost) });
        }
        found.extend(ambiguity.map(|Ambiguity { word, .. }| {
            let given = if self.reference_is_ambiguous {
                " The reference is ambiguous too, so check that this is more than a copy."
            } else {
                ""
            };
            let text =
                format!("The grammar has two parse trees for {}.{given}", wording::word(&grammar.alphabet.spell(word)));
            Violation {
                needs_review: self.reference_is_ambiguous,
                ..Violation::new("ambiguous", text, self.for_ambiguity)
            }
        }));
        found
    }
}
