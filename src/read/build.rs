//! Checks a draft and makes the machine, over the problem's alphabet if there is one.

use std::rc::Rc;
use std::sync::Arc;

use super::draft::{self, Content, Draft, Label};
use super::note::{Note, Notes, Refusal};
use super::syntax::expression::{self, Parsed, Plus, Syntax};
use super::{labels, margins};
use crate::automata::alphabet::{Alphabet, Symbol};
use crate::automata::description::Description;
use crate::automata::expression::{Expression, Tree};
use crate::automata::machine::{Body, LongArrow, Machine};
use crate::automata::nfa::{Move, Nfa, table_fits};
use crate::automata::regex::{Regex, Wiring};
use crate::automata::{Budget, SymbolId};
use crate::limits::Limits;
use crate::wording::{self, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Labels {
    Strict,
    Lenient,
}

/// Something written that has two usual meanings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// `+`, and the meaning that it was given.
    Plus(Plus),
    /// The label `ab`.
    Word,
    SquareBrackets,
    /// `(a)` before an expression.
    PartLabel,
}

impl Ambiguity {
    /// What the other meaning is, to follow "It would be right".
    pub fn condition(self) -> &'static str {
        match self {
            Self::Plus(Plus::Union) => "if + meant \"one or more\"; here + means union, so write xx* for one or more x",
            Self::Plus(Plus::Repeat) => "if + meant union; here + means \"one or more\", so write | for union",
            Self::Word => "if a label such as ab meant \"a or b\"; it reads a and then b, so use one arrow per symbol",
            Self::SquareBrackets => "if square brackets grouped; here [ab] means a or b, so group with parentheses",
            Self::PartLabel => "if the bracket at its start were only the label of a part",
        }
    }
}

/// How to read labels and expressions.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    /// Without one, the alphabet is what the file declares or uses.
    pub alphabet: Option<&'a Arc<Alphabet>>,
    pub labels: Labels,
    pub plus: Plus,
    pub expressions_on_arrows: bool,
    /// Takes the other side of this, to see what the author may have meant.
    pub contrary: Option<Ambiguity>,
    pub limits: &'a Limits,
}

pub struct Loaded {
    pub description: Description,
    pub notes: Vec<Note>,
    /// The machine's alphabet has this many symbols of the given one first, then foreign ones.
    pub known_symbols: usize,
    pub declares_alphabet: bool,
    pub has_expressions_on_arrows: bool,
    pub ambiguities: Vec<Ambiguity>,
    /// Some part stands for any symbol, or any but a few, and no alphabet says which those are.
    pub lacks_alphabet: bool,
}

impl Loaded {
    /// What became of "any symbol" for lack of an alphabet.
    pub fn any_symbol_warning(&self) -> String {
        let symbols = wording::clipped(&self.description.alphabet().symbols().join(", "), 80).into_owned();
        format!(
            "a move on any symbol, or on any but some, covers only the symbols that the file names, {{{symbols}}}, \
             and is left out if none of them fits"
        )
    }
}

impl<'a> Reading<'a> {
    pub fn strict(limits: &'a Limits) -> Self {
        Self {
            alphabet: None,
            labels: Labels::Strict,
            plus: Plus::Union,
            expressions_on_arrows: false,
            contrary: None,
            limits,
        }
    }

    pub fn build(&self, content: Content) -> Result<Loaded, Refusal> {
        match content {
            Content::Automaton(draft) => self.automaton(*draft),
            Content::Expression(expression) => self.expression(expression),
        }
    }

    fn automaton(&self, mut draft: Draft) -> Result<Loaded, Refusal> {
        if draft.names.len() > self.limits.states {
            return Err(Refusal::limit(None, "the automaton has too many states", "states", self.limits.states));
        }
        if let Some((what, _)) = draft.other_model.as_ref().filter(|_| draft.notes.has_fault()) {
            return Err(Refusal::other_model(what));
        }
        if draft.names.len() == 0 {
            draft.notes.fault(None, "the automaton has no states; draw it, save it and hand in that file");
        } else if draft.starts.is_empty() && !draft.start_advice.is_empty() {
            draft.notes.fault(None, format!("there is no start state; {}", draft.start_advice));
        }
        if draft.notes.has_fault() || draft.starts.is_empty() {
            return Err(draft.notes.into_refusal());
        }
        if draft.names.iter().take(1000).any(|name| matches!(name, "&" | "∧")) {
            draft.notes.doubt(
                None,
                "a state is named \"and\", as in an alternating automaton, but it was read as a plain one",
            );
        }
        draft.if_none_accepts.take().into_iter().for_each(|text| draft.notes.caution(None, text));
        let declares_alphabet = draft.alphabet.is_some();
        let declared = self.own_alphabet(draft.alphabet.take());
        let known = self.alphabet.or(declared.as_ref());
        let mut reader = LabelReader { reading: self, known, notes: draft.notes, on_arrows: None, ambiguity: None };
        let (mut meanings, mut others) = (Vec::with_capacity(draft.labels.len()), Vec::new());
        let mut budget = self.size_budget(0);
        for (label, line) in &draft.labels {
            let (meaning, foreign) = reader.read(label, *line, &mut budget).ok_or_else(|| self.too_large())?;
            meanings.push(meaning);
            others.extend(foreign);
        }
        match &draft.other_model {
            Some((what, _)) if self.alphabet.is_some() && !others.is_empty() => return Err(Refusal::other_model(what)),
            Some((what, line)) if known.is_none() => {
                reader.notes.caution(*line, format!("this looks like a move of {what}, but was read as plain symbols"))
            }
            _ => {}
        }
        let lacks_alphabet = known.is_none() && draft.labels.iter().any(|(label, _)| matches!(label, Label::AnyBut(_)));
        let (alphabet, known_symbols) = self.widened(known, others)?;
        let named = draft.names.len();
        let budget = self.size_budget(draft.arrows.len());
        let mut wiring = Wiring { alphabet: &alphabet, known_symbols, moves: Vec::new(), states: named, budget };
        let one_symbol =
            |meaning: &Rc<Regex>| if let Regex::Symbol(symbol) = &**meaning { alphabet.id(symbol) } else { None };
        let symbols: Vec<Option<SymbolId>> = meanings.iter().map(one_symbol).collect();
        // JFLAP's own conversion to an expression ends with two states and one arrow between them.
        let expression = match (&draft.arrows[..], &draft.starts[..]) {
            ([only], [start])
                if reader.on_arrows.is_some() && only.from == *start && draft.accepting[only.to.index()] =>
            {
                (!draft.accepting[start.index()]).then(|| draft.labels[only.label as usize].0.text().to_owned())
            }
            _ => None,
        };
        let mut long_arrows = Vec::new();
        // The usual case, in which the moves can take over the arrows' memory.
        if let Some(symbols) = symbols.iter().copied().collect::<Option<Vec<_>>>() {
            let step =
                |arrow: draft::Arrow| Move { from: arrow.from, symbol: symbols[arrow.label as usize], to: arrow.to };
            wiring.moves = std::mem::take(&mut draft.arrows).into_iter().map(step).collect();
        }
        for arrow in std::mem::take(&mut draft.arrows) {
            let (from, to, label) = (arrow.from, arrow.to, arrow.label as usize);
            if let Some(symbol) = symbols[label] {
                wiring.moves.push(Move { from, symbol, to });
                continue;
            }
            let before = wiring.states;
            wiring.connect(from, &meanings[label], to).map_err(|_| self.too_large())?;
            if wiring.states > before {
                let label = wording::clipped(draft.labels[label].0.text(), 200).into_owned();
                long_arrows.push(LongArrow { from, to, label, inside: before..wiring.states });
            }
        }
        if !table_fits(wiring.states, alphabet.len(), self.limits.dfa_states) {
            return Err(self.too_large());
        }
        draft.accepting.resize(wiring.states, false);
        let body = match long_arrows.is_empty() {
            true => Body::new(alphabet.len(), wiring.moves, draft.accepting, draft.starts),
            false => Body::Nondeterministic(Nfa::new(alphabet.len(), wiring.moves, draft.accepting, draft.starts)),
        };
        let positions = if draft.positions.len() == named { draft.positions } else { Vec::new() };
        let has_expressions_on_arrows = reader.on_arrows.is_some();
        let machine = Machine { alphabet, names: draft.names, body, positions, long_arrows };
        let description = match expression.zip(reader.on_arrows) {
            Some((text, tree)) => {
                let nfa = machine.nfa().into_owned();
                Description::Expression(Expression { alphabet: machine.alphabet, text, tree, nfa })
            }
            None => Description::Automaton(machine),
        };
        Ok(Loaded {
            description,
            notes: reader.notes.into_vec(),
            known_symbols,
            declares_alphabet,
            has_expressions_on_arrows,
            ambiguities: reader.ambiguity.into_iter().collect(),
            lacks_alphabet,
        })
    }

    fn expression(&self, mut source: draft::Expression) -> Result<Loaded, Refusal> {
        let declares_alphabet = source.alphabet.is_some();
        let declared = self.own_alphabet(source.alphabet.take());
        let known = self.alphabet.or(declared.as_ref());
        // In a document, blank lines stand for all that comes before it.
        let blank = &source.text[..source.text.len() - source.text.trim_start().len()];
        let line = source.line + blank.matches('\n').count() as u32;
        let plus = source.plus.unwrap_or(self.plus);
        let plus = if let Some(Ambiguity::Plus(_)) = self.contrary { plus.other() } else { plus };
        let takes_label = self.contrary == Some(Ambiguity::PartLabel);
        let may_have_label = !source.in_jflap && margins::settle(&mut source, known.map(|known| &**known), takes_label);
        let parse = |text: &str, syntax| {
            let parsed = expression::parse(text, source.line, syntax, known.map(|known| &**known), self.limits)?;
            let foreign = labels::foreign_symbols(
                &parsed.tree.regex(),
                known.map_or(&Alphabet::default(), |known| known),
                &mut self.size_budget(0),
            );
            foreign.map(|foreign| (parsed, foreign)).ok_or_else(|| self.too_large())
        };
        let syntax = match self.contrary {
            Some(Ambiguity::SquareBrackets) => Syntax::Grouping(plus),
            None if source.in_jflap => Syntax::Jflap,
            _ => Syntax::Text(plus),
        };
        let mut outcome = parse(&source.text, syntax);
        if let Some(alphabet) = self.alphabet.filter(|_| !source.in_jflap && self.labels == Labels::Lenient)
            && let Ok((_, foreign)) = &outcome
            && let Some((text, meanings)) = margins::with_usual_signs(&source.text, foreign, alphabet)
            && let Ok((mut parsed, none)) = parse(&text, syntax)
            && none.is_empty()
        {
            let cause = outside_alphabet("the expression has", foreign, alphabet);
            parsed.notes.doubt(line, format!("{cause}; {}", meanings.join(", and ")));
            (source.text, outcome) = (text, Ok((parsed, none)));
        }
        if source.in_jflap
            && self.alphabet.is_some()
            && self.labels == Labels::Lenient
            && let Ok((_, foreign)) = &outcome
            && !foreign.is_empty()
            && let Ok((mut parsed, none)) = parse(&source.text, Syntax::Text(plus))
            && none.is_empty()
        {
            let symbols = wording::list(foreign.iter().map(|symbol| quoted(symbol)), 6);
            let text = format!(
                "to JFLAP, {symbols} would be outside the alphabet; \
                 the expression was graded in textbook notation instead"
            );
            parsed.notes.doubt(line, text);
            outcome = Ok((parsed, none));
        }
        let (Parsed { tree, mut notes, has_plus, has_class, has_any }, foreign) = outcome?;
        notes.append(source.notes);
        if let Some(known) = known.filter(|_| !foreign.is_empty()) {
            if source.presumed && foreign.len() > 3 && foreign.len() > known.len() {
                return Err(super::formats::unrecognised());
            }
            notes.doubt(line, outside_alphabet("the expression has", &foreign, known));
        } else if source.in_jflap
            && let Some(sign) = foreign.iter().find(|symbol| ["|", "?", " ", "ε"].contains(&symbol.as_str()))
        {
            notes.doubt(
                line,
                format!("to JFLAP, {} is an ordinary symbol; union is + and the empty word is !", quoted(sign)),
            );
        }
        let (alphabet, known_symbols) = self.widened(known, foreign)?;
        let nfa = Nfa::of_regex(&tree.regex(), &alphabet, known_symbols, self.size_budget(0))
            .map_err(|_| self.too_large())?;
        let ambiguities = [
            (has_plus, Ambiguity::Plus(plus)),
            (has_class, Ambiguity::SquareBrackets),
            (may_have_label, Ambiguity::PartLabel),
        ];
        Ok(Loaded {
            description: Description::Expression(Expression { alphabet, text: source.text, tree, nfa }),
            notes: notes.into_vec(),
            known_symbols,
            declares_alphabet,
            has_expressions_on_arrows: false,
            ambiguities: ambiguities
                .into_iter()
                .filter_map(|(arises, ambiguity)| arises.then_some(ambiguity))
                .collect(),
            lacks_alphabet: has_any && known.is_none(),
        })
    }

    fn own_alphabet(&self, declared: Option<Vec<Symbol>>) -> Option<Arc<Alphabet>> {
        declared.filter(|_| self.alphabet.is_none()).map(|symbols| Arc::new(Alphabet::new(symbols)))
    }

    /// The known alphabet followed by the other symbols in order, and how many count as known.
    fn widened(
        &self,
        known: Option<&Arc<Alphabet>>,
        mut others: Vec<Symbol>,
    ) -> Result<(Arc<Alphabet>, usize), Refusal> {
        others.sort_unstable();
        others.dedup();
        if others.len() + known.map_or(0, |known| known.len()) > self.limits.alphabet {
            return Err(Refusal::limit(None, "there are too many different symbols", "alphabet", self.limits.alphabet));
        }
        Ok(match known {
            Some(known) if others.is_empty() => (known.clone(), known.len()),
            Some(known) => (Arc::new(known.with(others)), known.len()),
            None => (Arc::new(Alphabet::new(&others)), others.len()),
        })
    }

    fn size_budget(&self, arrows: usize) -> Budget {
        Budget::new(self.limits.dfa_states.saturating_mul(4).saturating_add(arrows))
    }

    fn too_large(&self) -> Refusal {
        Refusal::too_many_dfa_states(self.limits.dfa_states)
    }
}

fn outside_alphabet(subject: &str, foreign: &[Symbol], alphabet: &Alphabet) -> String {
    let symbols = wording::list(foreign.iter().map(|symbol| quoted(symbol)), 6);
    let listed = wording::clipped(&alphabet.symbols().join(", "), 80).into_owned();
    format!("{subject} {symbols}, outside the alphabet {{{listed}}}")
}

struct LabelReader<'a> {
    reading: &'a Reading<'a>,
    known: Option<&'a Arc<Alphabet>>,
    notes: Notes,
    /// The last label that was read as an expression.
    on_arrows: Option<Tree>,
    ambiguity: Option<Ambiguity>,
}

impl LabelReader<'_> {
    /// What the label reads, and which of those symbols are not known. `None` when the budget runs out.
    fn read(&mut self, label: &Label, line: u32, budget: &mut Budget) -> Option<(Rc<Regex>, Vec<Symbol>)> {
        let text = label.text();
        budget.spend(text.len()).ok()?;
        let mut meaning = labels::strict(label, self.known.map(|known| &**known), line, &mut self.notes);
        if let Regex::Concat(symbols) = &*meaning
            && symbols.len() > 1
        {
            self.ambiguity = Some(Ambiguity::Word);
            if self.reading.contrary == self.ambiguity {
                meaning = Rc::new(Regex::Union(symbols.clone()));
            }
        }
        let Some(known) = self.known else {
            if let Some(surprise) = labels::surprise(label) {
                self.notes.doubt(line, surprise);
            }
            let used = labels::foreign_symbols(&meaning, &Alphabet::default(), budget)?;
            return Some((meaning, used));
        };
        if let Label::AnyBut(excepted) = label
            && let Some(symbol) =
                excepted.iter().find(|symbol| self.reading.alphabet.is_some() && !known.contains(symbol))
        {
            self.notes.caution(line, outside_alphabet("a label leaves out", std::slice::from_ref(symbol), known));
        }
        let foreign = labels::foreign_symbols(&meaning, known, budget)?;
        if foreign.is_empty() {
            if let Some(surprise) = labels::surprise(label)
                .filter(|_| self.reading.alphabet.is_none() && !matches!(label, Label::Symbol(_)))
            {
                self.notes.doubt(line, surprise);
            }
            return Some((meaning, foreign));
        }
        let other = labels::evident(text, known).map(|(meaning, words)| (meaning, words, None)).or_else(|| {
            let tree = self
                .reading
                .expressions_on_arrows
                .then(|| labels::as_expression(text, known, self.reading.limits))??;
            Some((tree.regex(), "a regular expression".into(), Some(tree)))
        });
        let subject =
            if foreign == [text] { "an arrow reads".into() } else { format!("the label {} has", quoted(text)) };
        let cause = match other {
            Some((.., Some(_))) => format!("the label {} is not a word over the alphabet", quoted(text)),
            _ => outside_alphabet(&subject, &foreign, known),
        };
        match other {
            Some((meaning, words, tree)) if self.reading.labels == Labels::Lenient => {
                self.on_arrows = tree.or(self.on_arrows.take());
                self.notes.doubt(line, format!("{cause}; it was graded as {words}"));
                return Some((meaning, Vec::new()));
            }
            Some((_, words, _)) => self.notes.doubt(line, format!("{cause}; it is read as written, not as {words}")),
            None => self.notes.doubt(line, format!("{cause}; use only those symbols")),
        }
        Some((meaning, foreign))
    }
}
