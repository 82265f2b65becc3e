//! A pushdown automaton from a sketch, by the conventions of the tool that saved it. docs/pushdown-automata.md has them.

mod labels;
mod symbols;

use std::sync::Arc;

use self::symbols::Splitter;
use super::build::Labels;
use super::model::Model;
use super::note::{Notes, Refusal};
use super::sketch::{self, Fact, Field, Sketch, Tool};
use super::syntax::tree::Node;
use super::understood::{Understood, over};
use crate::automata::alphabet::{Alphabet, Symbol};
use crate::automata::{StateId, Word};
use crate::context_free::pda::{Acceptance, Move, Pda};
use crate::limits::Limits;
use crate::wording::quoted;

/// What textbooks put at the bottom of the stack.
const BOTTOMS: [&str; 7] = ["Z0", "Z", "z", "z0", "$", "#", "⊥"];
const MOST_SYMBOLS_IN_A_MOVE: usize = 200;

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub alphabet: Option<&'a Arc<Alphabet>>,
    pub labels: Labels,
    /// For a file whose tool leaves it open.
    pub acceptance: Option<Acceptance>,
    /// For a typed or drawn machine that does not say. The empty text is the empty stack.
    pub stack_start: Option<&'a str>,
    pub limits: &'a Limits,
}

struct Spelled {
    from: StateId,
    to: StateId,
    /// What it reads, pops and pushes.
    words: [Vec<Symbol>; 3],
    line: u32,
}

impl Reading<'_> {
    pub fn read(&self, bytes: &[u8], name: &str) -> Result<Understood<Pda>, Refusal> {
        self.build(sketch::read(bytes, name, self.limits)?)
    }

    pub fn read_node(&self, node: &Node) -> Result<Understood<Pda>, Refusal> {
        self.build(sketch::read_node(node)?)
    }

    fn build(&self, mut sketch: Sketch) -> Result<Understood<Pda>, Refusal> {
        sketch.expect(&[Model::Pushdown])?;
        let stated = sketch.choice(Fact::AcceptBy, &Acceptance::CHOICES);
        let (states, mut notes) = sketch.states(self.limits)?;
        let declared = sketch.draft.alphabet.as_ref().map(|symbols| Arc::new(Alphabet::new(symbols)));
        let known = self.alphabet.or(declared.as_ref());
        let triples = labels::triples(&sketch, &mut notes);
        sketch.check_moves(&Model::Pushdown, &notes)?;
        let splitter = Splitter::new(&sketch, &triples, known.map(|known| &**known), self.labels, self.stack_start);
        let mut moves = Vec::new();
        for (step, [read, pop, push]) in &triples {
            let [pop, push] = [pop, push].map(|field| splitter.stack(field, step.line, &mut notes));
            for read in splitter.inputs(read, step.line, &mut notes) {
                let words = [read, pop.clone(), push.clone()];
                if words.iter().any(|word| word.len() > MOST_SYMBOLS_IN_A_MOVE) {
                    notes.fault(
                        step.line,
                        format!("a move may read, pop or push at most {MOST_SYMBOLS_IN_A_MOVE} symbols"),
                    );
                }
                moves.push(Spelled { from: step.from, to: step.to, words, line: step.line });
            }
            if moves.len() > self.limits.rules {
                return Err(Refusal::limit(None, "the machine has too many moves", "rules", self.limits.rules));
            }
        }
        let (bottom, other_bottoms) = self.bottom(&sketch, &splitter, &moves, states.start, &mut notes);
        let used = moves.iter().flat_map(|step| step.words[0].iter().map(|symbol| (symbol.as_str(), step.line)));
        let (alphabet, known_symbols) = over(known, used, self.limits, &mut notes)?;
        let on_stack = moves.iter().flat_map(|step| step.words[1..].iter().flatten());
        let stack_alphabet = Alphabet::new(bottom.iter().chain(on_stack).chain(other_bottoms.iter().flatten()));
        let word = |alphabet: &Alphabet, symbols: &[Symbol]| -> Word {
            symbols.iter().filter_map(|symbol| alphabet.id(symbol)).collect()
        };
        let numbered = |Spelled { from, to, words: [read, pop, push], line }: &Spelled| {
            let [pop, push] = [pop, push].map(|symbols| word(&stack_alphabet, symbols));
            Move { from: *from, read: word(&alphabet, read), pop, push, to: *to, line: *line }
        };
        let (moves, initial_stack) = (moves.iter().map(numbered).collect(), word(&stack_alphabet, &bottom));
        let acceptance = self.acceptance(sketch.tool, stated, states.accepting.contains(&true), &mut notes);
        let pda = Pda { alphabet, stack_alphabet, states, initial_stack, moves, acceptance };
        let modes = [Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both].into_iter();
        let by = |acceptance: Acceptance| {
            (format!("if it accepted by {}", acceptance.name()), Pda { acceptance, ..pda.clone() })
        };
        let mut others: Vec<_> = modes.filter(|&other| other != acceptance).map(by).collect();
        for other in other_bottoms {
            let start = if other.is_empty() { "empty".into() } else { format!("as {}", quoted(&other.concat())) };
            others.push((
                format!("if its stack started {start}"),
                Pda { initial_stack: word(&pda.stack_alphabet, &other), ..pda.clone() },
            ));
        }
        if sketch.tool == Tool::None && pda.moves.iter().any(|step| step.push.len() > 1) {
            let mut turned = pda.clone();
            turned.moves.iter_mut().for_each(|step| step.push.reverse());
            others.push(("if the last symbol of a push came on top".into(), turned));
        }
        Understood::new(pda, notes, known_symbols, others)
    }

    fn acceptance(&self, tool: Tool, stated: Option<Acceptance>, has_final: bool, notes: &mut Notes) -> Acceptance {
        match (tool, self.acceptance.or(stated)) {
            (Tool::Automatarium, _) => Acceptance::Both,
            (Tool::AutomatonSimulator | Tool::Flaci, _) => Acceptance::FinalState,
            // There "both" means that either will do.
            (Tool::AutomataLib, _) => stated.filter(|&mode| mode != Acceptance::Both).unwrap_or(Acceptance::Either),
            (_, Some(mode)) => mode,
            (Tool::None, None) if !has_final => {
                notes
                    .guess(None, "no state is named as accepting, so the machine was assumed to accept by empty stack");
                Acceptance::EmptyStack
            }
            _ => Acceptance::FinalState,
        }
    }

    /// How the stack starts, and how else its author may have meant it to.
    fn bottom(
        &self,
        sketch: &Sketch,
        splitter: &Splitter,
        moves: &[Spelled],
        start: StateId,
        notes: &mut Notes,
    ) -> (Vec<Symbol>, Vec<Vec<Symbol>>) {
        let inferred = Vec::from_iter(never_pushed(moves, start));
        let spelled = |text: &str| {
            if text == "empty" { Vec::new() } else { splitter.stack(&Field::of(text), 0, &mut Notes::default()) }
        };
        let bottom = match (sketch.tool, sketch.fact(Fact::StackStart)) {
            (Tool::Flaci | Tool::AutomataLib | Tool::Jflap8, Some(symbol)) => vec![symbol.into()],
            (_, Some(text)) => spelled(text),
            (Tool::Jflap, _) if inferred == ["z"] && !moves.iter().any(|step| step.words[1].contains(&"Z".into())) => {
                let is_lenient = self.labels == Labels::Lenient;
                let outcome = if is_lenient { "it was read as Z" } else { "it never finds that" };
                notes.caution(
                    None,
                    format!("JFLAP's stack starts as a capital Z, and this machine looks for a small z; {outcome}"),
                );
                vec![if is_lenient { "z" } else { "Z" }.into()]
            }
            (Tool::Jflap | Tool::Jflap8, _) => vec!["Z".into()],
            (Tool::None, _) => self.stack_start.map(spelled).unwrap_or_else(|| {
                inferred.iter().for_each(|symbol| {
                    notes.remark(
                        None,
                        format!(
                            "the stack was assumed to start as {}, because a move pops it and none pushes it",
                            quoted(symbol)
                        ),
                    )
                });
                inferred.clone()
            }),
            _ => Vec::new(),
        };
        let mut others = vec![inferred, Vec::new()];
        others.dedup();
        others.retain(|other| *other != bottom);
        (bottom, others)
    }
}

/// A symbol that the machine needs to find on the stack, though it never puts it there itself.
fn never_pushed(moves: &[Spelled], start: StateId) -> Option<Symbol> {
    let is_new = |step: &Spelled, symbol: &Symbol| !step.words[1].contains(symbol);
    let pushed: rustc_hash::FxHashSet<_> =
        moves.iter().flat_map(|step| step.words[2].iter().filter(|symbol| is_new(step, symbol))).collect();
    let first_moves = || moves.iter().filter(|step| step.from == start);
    let is_bottom = |symbol: &&Symbol| BOTTOMS.contains(&symbol.as_str());
    let needed = || moves.iter().filter_map(|step| step.words[1].last()).filter(|symbol| !pushed.contains(symbol));
    let cannot_begin = first_moves().all(|step| !step.words[1].is_empty());
    let first_pops = || first_moves().filter_map(|step| step.words[1].first()).filter(|_| cannot_begin);
    let found = needed().find(is_bottom).or_else(|| first_pops().find(is_bottom));
    found.or_else(|| first_pops().find(|symbol| !pushed.contains(symbol))).or_else(|| first_pops().next()).cloned()
}
