//! The search for a repair, and what it says of how near an answer is.

use crate::automata::StateId;
use crate::automata::product::Side;
use crate::automata::word_set::{WordSet, all_of_length};
use crate::context_free::grammar::Item;
use crate::context_free::repair::{Change, Repair, repair_grammar, repair_pda};
use crate::context_free::written::{Analysed, Written};
use crate::judge::evidence::{self, Edit, State};
use crate::kinds::credit::{self, Nearness};
use crate::language::compare::{Comparison, Target};
use crate::limits::Limits;

pub struct Mended {
    pub found: Repair,
    pub repair: Option<evidence::Repair>,
    /// The state or variable at which the repair begins.
    pub hint: Option<String>,
    pub state: Option<StateId>,
}

/// `comparison` has a counterexample.
pub fn mend(
    written: &Written,
    comparison: &Comparison,
    target: &Target,
    reference: Option<&Written>,
    limits: &Limits,
) -> Mended {
    let labelled =
        |found: &crate::automata::product::Counterexample| (found.word.clone(), found.accepted_by == Side::Reference);
    let words = comparison.counterexamples.iter().map(labelled).chain(target.telling_words(&comparison.sets)).collect();
    let check = &mut |candidate: Written| {
        let comparison = target.compare(&candidate.analysed(limits).map_err(|_| None)?.recognizer, false);
        match comparison.counterexamples.first() {
            None if comparison.is_cut_short
                && comparison.checked_up_to() < target.short().len().min(target.bound()) / 2 =>
            {
                Err(None)
            }
            first => first.map_or(Ok(()), |found| Err(Some(labelled(found)))),
        }
    };
    let (symbols, work) = (target.language.alphabet.len(), limits.repair_work);
    let found = match (written, reference) {
        (Written::Grammar(own), Some(Written::Grammar(theirs))) => {
            repair_grammar(own, symbols, Some(theirs), words, check, work)
        }
        (Written::Grammar(own), _) => repair_grammar(own, symbols, None, words, check, work),
        (Written::Pda(own), _) => repair_pda(own, symbols, words, check, work),
    };
    let edits = found.changes.iter().map(|change| edit(written, change)).collect();
    let (hint, state) = found.changes.first().map(|change| hint(written, change)).unzip();
    Mended { repair: credit::repair(edits, found.edits == Some(found.at_least)), hint, state: state.flatten(), found }
}

fn edit(written: &Written, change: &Change) -> Edit {
    let state = |number: usize| {
        let name = match written {
            Written::Grammar(grammar) => &grammar.variables[number].name,
            Written::Pda(pda) => pda.states.names.get(StateId::new(number)),
        };
        State { id: StateId::new(number), name: name.into() }
    };
    match (change, written) {
        (Change::Part { was, text, cost }, _) => {
            let what = if matches!(written, Written::Grammar(_)) { "rule" } else { "move" };
            Edit::Rewrite { what, was: was.map(|was| written.spell_part(was)), text: text.clone(), cost: *cost }
        }
        (&Change::Toggle(number), Written::Pda(pda)) => {
            Edit::Toggle { state: state(number), to_accepting: !pda.states.accepting[number] }
        }
        (&Change::Start(number) | &Change::Toggle(number), _) => Edit::Start(state(number)),
    }
}

fn hint(written: &Written, change: &Change) -> (String, Option<StateId>) {
    match (change, written) {
        (&Change::Part { was: Some(was), .. }, Written::Grammar(grammar)) => {
            (format!("Hint: look at the rules for {}.", grammar.name(Item::Variable(grammar.rules[was].left))), None)
        }
        (&Change::Part { was: Some(was), .. }, Written::Pda(pda)) => {
            let from = pda.moves[was].from;
            (format!("Hint: look at the moves from {}.", pda.states.names.get(from)), Some(from))
        }
        (Change::Part { .. }, Written::Grammar(_)) => ("Hint: a rule is missing.".into(), None),
        (Change::Part { .. }, Written::Pda(_)) => ("Hint: a move is missing.".into(), None),
        (Change::Toggle(_), _) => ("Hint: look at which states accept.".into(), None),
        (Change::Start(_), _) => ("Hint: check the start state or start variable.".into(), None),
    }
}

/// What the edits are measured against: the symbols of the rules in use, or the moves in use.
fn size(written: &Written, uses: &[Option<usize>]) -> usize {
    match written {
        Written::Grammar(grammar) => grammar
            .rules
            .iter()
            .zip(uses)
            .filter(|(_, used)| used.is_some())
            .map(|(rule, _)| rule.right.len().max(1))
            .sum(),
        Written::Pda(_) => uses.iter().flatten().count(),
    }
}

fn size_in_use(written: &Written, limits: &Limits) -> usize {
    written.analysed(limits).map_or(0, |analysed| size(written, &analysed.shortest_uses(written.parts())))
}

/// As far as its lengths show.
pub fn is_finite(sets: &[WordSet]) -> bool {
    sets.len() > 6 && sets[sets.len() * 2 / 3..].iter().all(WordSet::is_empty)
}

/// At most two words, or all words over some of the symbols, perhaps without the empty one.
fn is_bare(sets: &[WordSet], symbols: usize) -> bool {
    let has_all = |used: usize| (1..sets.len()).all(|length| Some(sets[length].count()) == all_of_length(used, length));
    sets.iter().map(WordSet::count).sum::<u64>() <= 2 || (1..=symbols.min(100)).any(has_all)
}

pub fn nearness(
    written: &Written,
    analysed: &Analysed,
    comparison: &Comparison,
    found: &Repair,
    key: (&Target, Option<&Written>),
    limits: &Limits,
) -> Nearness {
    let (target, symbols) = (key.0, key.0.language.alphabet.len());
    let in_use = size(written, &analysed.shortest_uses(written.parts()));
    let mended = found.mended.as_ref().map_or(in_use, |mended| size_in_use(mended, limits));
    let reference = key.1.filter(|reference| std::mem::discriminant(*reference) == std::mem::discriminant(written));
    let whole = size(written, &vec![Some(0); written.parts()]);
    let size = reference.map_or(mended, |reference| mended.min(size_in_use(reference, limits)));
    let compared = &comparison.sets[..comparison.sets.len().min(target.bound() + 1)];
    // One variable put into the longest of some listed words may mend them, but that is no slip.
    let is_list = matches!(written, Written::Grammar(grammar) if grammar.rules.len() > 2 && grammar.uses().iter().all(Vec::is_empty))
        && !is_finite(target.short());
    Nearness {
        edits: found.edits.filter(|_| !is_list),
        at_least: found.at_least,
        is_cut_short: found.is_cut_short,
        size,
        is_bare: is_list || is_bare(compared, symbols) && !is_bare(target.short(), symbols),
        is_padded: mended > in_use && whole > 2 * size.max(3),
        overlap: target.overlap(compared),
        cut_at: (compared.len() < target.short().len().min(target.bound() + 1)).then(|| comparison.checked_up_to()),
    }
}
