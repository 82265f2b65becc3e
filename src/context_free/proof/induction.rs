//! Proves that one sentential form derives no word beyond those of some others, by induction on the word's length.
//!
//! A goal is closed in one of three ways: it is trivial; it follows from other goals by putting them side by side
//! or one after the other; or it is assumed, and then must hold of ε and, after any first symbol, again be closed.
//! An assumption is thus used only for shorter words. Sample words only steer the search, and no proof rests on
//! them. The cuts are those that decide deterministic grammars (Korenjak and Hopcroft, 1966).

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::automata::{Budget, SymbolId, TooLarge, VariableId, Word};
use crate::context_free::chart::Chart;
use crate::context_free::grammar::{Grammar, Item};
use crate::context_free::membership::Recognizer;

const WORK: usize = 4_000_000;
const DEPTHS: [usize; 4] = [4, 8, 16, 40];
const LONGEST_FORM: usize = 12;
const MOST_FORMS: usize = 60;
const SAMPLES: usize = 7;
/// Places in a sample are bits of one number.
const LONGEST_SAMPLE: usize = 63;

type Form = Vec<Item>;

/// Every word of the form is a word of one of the others, which are sorted.
type Goal = (Form, Vec<Form>);

struct Prover<'g> {
    grammar: &'g Grammar,
    recognizer: Recognizer,
    rules: Vec<Vec<usize>>,
    samples: Vec<Vec<Word>>,
    charts: FxHashMap<Word, Chart>,
    tested: FxHashMap<Goal, bool>,
    derivatives: FxHashMap<(VariableId, SymbolId), Rc<[Form]>>,
    assumed: Vec<Goal>,
    budget: Budget,
}

/// The grammar has no left recursion, and each of its rules derives a word.
pub fn proves_equal(grammar: &Grammar, starts: [VariableId; 2]) -> bool {
    let recognizer = Recognizer::new(grammar);
    let (samples, rules) = (samples(&recognizer), grammar.rules_by_variable());
    let (charts, tested, derivatives, assumed) = Default::default();
    let mut prover =
        Prover { grammar, recognizer, rules, samples, charts, tested, derivatives, assumed, budget: Budget::new(WORK) };
    let [one, other] = starts.map(|start| vec![Item::Variable(start)]);
    [(one.clone(), vec![other.clone()]), (other, vec![one])].iter().all(|goal| {
        let attempts = DEPTHS.iter().map(|&depth| prover.all(std::slice::from_ref(goal), depth));
        attempts.map_while(Result::ok).any(|is_proven| is_proven)
    })
}

/// A few words of each variable, the shortest first.
fn samples(Recognizer { grammar, shortest, .. }: &Recognizer) -> Vec<Vec<Word>> {
    let is_short = |form: &[Item]| shortest.length(form).is_some_and(|length| length <= LONGEST_SAMPLE);
    let first = |variable| {
        Vec::from_iter(
            Some([Item::Variable(variable)]).filter(|form| is_short(form)).map(|form| shortest.word(grammar, &form)),
        )
    };
    let mut samples: Vec<_> = grammar.variable_ids().map(first).collect();
    for round in 0..SAMPLES {
        for rule in grammar.rules.iter().filter(|rule| is_short(&rule.right)) {
            let word =
                spelled(&rule.right, &samples, |_| round).filter(|word| !samples[rule.left.index()].contains(word));
            let own = &mut samples[rule.left.index()];
            own.extend(word.filter(|_| own.len() < SAMPLES || round == 0 && own.len() < 3 * SAMPLES));
        }
    }
    samples
}

/// A word of the form, with the `nth` sample of the variable in each place.
fn spelled(form: &[Item], samples: &[Vec<Word>], nth: impl Fn(usize) -> usize) -> Option<Word> {
    let mut word = Word::new();
    for (place, item) in form.iter().enumerate() {
        match *item {
            Item::Terminal(symbol) => word.push(symbol),
            Item::Variable(variable) => {
                let own = &samples[variable.index()];
                word.extend(&own[nth(place).checked_rem(own.len())?]);
            }
        }
    }
    (word.len() <= LONGEST_SAMPLE).then_some(word)
}

fn sorted(forms: impl IntoIterator<Item = Form>) -> Vec<Form> {
    let mut forms = Vec::from_iter(forms);
    forms.sort_unstable();
    forms.dedup();
    forms
}

impl Prover<'_> {
    /// Whether all are proven. If not, nothing that was assumed for them stays.
    fn all(&mut self, goals: &[Goal], depth: usize) -> Result<bool, TooLarge> {
        for goal in goals {
            if !self.is_plausible(goal)? {
                return Ok(false);
            }
        }
        let before = self.assumed.len();
        for goal in goals {
            if !self.prove(goal, depth)? {
                self.assumed.truncate(before);
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn prove(&mut self, goal @ (form, others): &Goal, depth: usize) -> Result<bool, TooLarge> {
        self.budget.spend(50 + self.assumed.len())?;
        let is_among = |known: &Form| others.binary_search(known).is_ok();
        if is_among(form) || self.assumed.iter().any(|(own, fewer)| own == form && fewer.iter().all(is_among)) {
            return Ok(true);
        }
        let Some(depth) = depth.checked_sub(1) else { return Ok(false) };
        // Only the first way that the samples allow is followed, or the search would be exponential.
        let mut simpler = None;
        for goals in Self::cuts(goal) {
            if goals.iter().try_fold(true, |all, goal| Ok(all && self.is_plausible(goal)?))? {
                simpler = Some(goals);
                break;
            }
        }
        if let Some(goals) = simpler.map_or_else(|| self.by_shortest_word(goal), |goals| Ok(Some(goals)))?
            && self.all(&goals, depth)?
        {
            return Ok(true);
        }
        self.by_first_symbol(goal, depth)
    }

    /// Lists of goals, each of which implies this one.
    fn cuts((form, others): &Goal) -> Vec<Vec<Goal>> {
        let mut cuts = Vec::new();
        for length in (1..=form.len()).rev() {
            let (head, tail) = (&form[..length], &form[form.len() - length..]);
            let after = sorted(others.iter().filter_map(|other| Some(other.strip_prefix(head)?.to_vec())));
            let before = sorted(others.iter().filter_map(|other| Some(other.strip_suffix(tail)?.to_vec())));
            let both = [(form[length..].to_vec(), after), (form[..form.len() - length].to_vec(), before)];
            cuts.extend(both.into_iter().filter(|(_, others)| !others.is_empty()).map(|goal| vec![goal]));
        }
        if others.len() > 1 {
            cuts.extend(others.iter().take(8).map(|other| vec![(form.clone(), vec![other.clone()])]));
        }
        for cut in 1..form.len() {
            // The others that share a beginning, cut after it.
            for head in
                sorted(others.iter().take(8).flat_map(|other| (0..=other.len()).map(|end| other[..end].to_vec())))
            {
                let tails = sorted(others.iter().filter_map(|other| Some(other.strip_prefix(&head[..])?.to_vec())));
                cuts.push(vec![(form[..cut].to_vec(), vec![head]), (form[cut..].to_vec(), tails)]);
            }
        }
        cuts
    }

    /// Xα is within B if α is within some forms γ, and each Xγ within B. The γ are what B leaves after a word of X.
    fn by_shortest_word(&mut self, (form, others): &Goal) -> Result<Option<Vec<Goal>>, TooLarge> {
        let [first @ Item::Variable(variable), rest @ ..] = &form[..] else { return Ok(None) };
        let Some(word) = self.samples[variable.index()].first().cloned().filter(|_| !rest.is_empty()) else {
            return Ok(None);
        };
        let left = word.iter().try_fold(others.clone(), |forms, &symbol| self.after(&forms, symbol))?;
        if left.len() > MOST_FORMS || left.iter().any(|own| own == rest) {
            return Ok(None);
        }
        let (mut goals, mut kept) = (Vec::new(), Vec::new());
        for own in left {
            let goal = ([&[*first], &own[..]].concat(), others.clone());
            if self.is_plausible(&goal)? {
                goals.push(goal);
                kept.push(own);
            }
        }
        goals.insert(0, (rest.to_vec(), kept));
        Ok(Some(goals))
    }

    fn by_first_symbol(&mut self, goal @ (form, others): &Goal, depth: usize) -> Result<bool, TooLarge> {
        let is_nullable = |form: &Form| self.recognizer.shortest.length(form) == Some(0);
        if form.len() > LONGEST_FORM
            || others.len() > MOST_FORMS
            || is_nullable(form) && !others.iter().any(is_nullable)
        {
            return Ok(false);
        }
        let mut goals = Vec::new();
        for symbol in self.grammar.alphabet.ids() {
            let own = self.after(std::slice::from_ref(form), symbol)?;
            let theirs = if own.is_empty() { Vec::new() } else { self.after(others, symbol)? };
            goals.extend(own.into_iter().map(|form| (form, theirs.clone())));
        }
        self.assumed.push(goal.clone());
        let is_proven = self.all(&goals, depth)?;
        if !is_proven {
            self.assumed.pop();
        }
        Ok(is_proven)
    }

    /// Forms that derive exactly what these do after a first `symbol`.
    fn after(&mut self, forms: &[Form], symbol: SymbolId) -> Result<Vec<Form>, TooLarge> {
        let mut rests = Vec::new();
        for form in forms {
            for (place, &item) in form.iter().enumerate() {
                let own = match item {
                    Item::Terminal(terminal) => (terminal == symbol).then(Form::new).into_iter().collect(),
                    Item::Variable(variable) => self.derivative(variable, symbol)?,
                };
                self.budget.spend(5 + own.iter().map(|own| 20 + own.len() + form.len()).sum::<usize>())?;
                rests.extend(own.iter().map(|own| [own, &form[place + 1..]].concat()));
                if !self.recognizer.shortest.is_nullable(item) {
                    break;
                }
            }
        }
        Ok(sorted(rests))
    }

    fn derivative(&mut self, variable: VariableId, symbol: SymbolId) -> Result<Rc<[Form]>, TooLarge> {
        if let Some(known) = self.derivatives.get(&(variable, symbol)) {
            return Ok(known.clone());
        }
        let rights: Vec<_> =
            self.rules[variable.index()].iter().map(|&rule| self.grammar.rules[rule].right.clone()).collect();
        let forms: Rc<[Form]> = self.after(&rights, symbol)?.into();
        self.derivatives.insert((variable, symbol), forms.clone());
        Ok(forms)
    }

    /// Whether the goal holds of the form's samples.
    fn is_plausible(&mut self, goal @ (form, others): &Goal) -> Result<bool, TooLarge> {
        self.budget.spend(20 + 10 * others.len())?;
        if let Some(known) = self.tested.get(goal).copied().or(others.contains(form).then_some(true)) {
            return Ok(known);
        }
        let counts = form.iter().map(|item| item.variable().map_or(1, |variable| self.samples[variable.index()].len()));
        let alone = counts.enumerate().flat_map(|(place, count)| (1..count).map(move |nth| (Some(place), nth)));
        let choices: Vec<_> = [(None, 0)].into_iter().chain(alone).chain((1..4).map(|nth| (None, nth))).collect();
        let mut holds = true;
        for (only, nth) in choices {
            let word =
                spelled(form, &self.samples, |place| if only.is_none_or(|only| only == place) { nth } else { 0 });
            if !word.map_or(Ok(true), |word| self.derive(others, word))? {
                holds = false;
                break;
            }
        }
        self.tested.insert(goal.clone(), holds);
        Ok(holds)
    }

    fn derive(&mut self, forms: &[Form], word: Word) -> Result<bool, TooLarge> {
        self.budget.spend(30 + 3 * forms.iter().map(Vec::len).sum::<usize>())?;
        let length = word.len();
        let chart = match self.charts.entry(word) {
            std::collections::hash_map::Entry::Occupied(known) => known.into_mut(),
            std::collections::hash_map::Entry::Vacant(new) => {
                let chart = self.recognizer.chart_within(new.key(), &mut self.budget)?;
                new.insert(chart)
            }
        };
        Ok(forms.iter().any(|form| self.recognizer.ends(chart, form) >> length & 1 == 1))
    }
}
