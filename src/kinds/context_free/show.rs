//! An answer and its wrong words as a page shows them: with parse trees, or with runs and their stacks.

use crate::automata::SymbolId;
use crate::automata::product::{Counterexample, Side};
use crate::context_free::derivation::Order;
use crate::context_free::grammar::{self, Grammar, Item};
use crate::context_free::pda::Pda;
use crate::context_free::run::{self, Configuration};
use crate::context_free::written::{Analysed, Written};
use crate::judge::evidence::{Evidence, Exhibit, Step, Store, Tree, WrongWord};
use crate::wording::{self, clipped};

const MOST_STEPS: usize = 300;
const MOST_LINES: usize = 60;

pub fn rules(grammar: &Grammar) -> Exhibit {
    let own = grammar.lines().into_iter().filter(|(variable, _)| !grammar.variables[variable.index()].is_helper);
    let mut lines: Vec<_> = own.map(|(_, line)| clipped(&line, 400).into_owned()).take(MOST_LINES + 1).collect();
    lines.iter_mut().skip(MOST_LINES).for_each(|line| *line = "…".into());
    Exhibit::Text(lines.join("\n"))
}

/// A tree's derivation in at most so many forms, without the steps inside an EBNF rule.
pub fn derivation(grammar: &Grammar, tree: &grammar::Tree, order: Order, most: usize) -> String {
    let (mut form, mut forms) = (vec![tree], vec![grammar.spell(&[tree.item])]);
    let is_helper =
        |node: &&grammar::Tree| node.item.variable().is_some_and(|own| grammar.variables[own.index()].is_helper);
    let next = |form: &[&grammar::Tree]| {
        let mut open = (0..form.len()).filter(|&at| form[at].rule.is_some());
        if order == Order::Rightmost { open.next_back() } else { open.next() }
    };
    while let Some(at) = form.iter().position(is_helper).or_else(|| next(&form)) {
        let node = form[at];
        form.splice(at..=at, &node.children);
        if !form.iter().any(is_helper) {
            forms.push(clipped(&grammar.spell(&form.iter().map(|node| node.item).collect::<Vec<Item>>()), 120).into());
        }
    }
    if forms.len() > most {
        forms.splice(most - 3..forms.len() - 2, ["…".into()]);
    }
    forms.join(" ⇒ ")
}

pub fn trees(grammar: &Grammar, word: &[SymbolId], trees: &[grammar::Tree]) -> Vec<(String, Tree)> {
    let word = wording::word(&grammar.alphabet.spell(word));
    let captions = [format!("A parse tree for {word}"), format!("Another parse tree for {word}")];
    captions.into_iter().zip(trees.iter().map(|tree| Tree::of(tree, grammar))).collect()
}

/// Without `is_read`, it has only the words.
pub fn evidence(written: &Written, analysed: &Analysed, found: &[Counterexample], is_read: bool) -> Evidence {
    let mut evidence = Evidence::new(match written {
        Written::Grammar(grammar) => rules(grammar),
        Written::Pda(pda) => Exhibit::Drawing(pda.drawing()),
    });
    for Counterexample { word, accepted_by } in found {
        let (mut wrong, has_it) =
            (WrongWord::new(written.alphabet(), word, *accepted_by), *accepted_by == Side::Submission);
        match written {
            Written::Grammar(grammar) if is_read && has_it => {
                evidence.trees.extend(trees(grammar, word, &analysed.recognizer.trees(word, 1)))
            }
            Written::Pda(pda) if is_read => {
                let moves = if has_it { run::accepting(analysed, word) } else { Some(run::furthest(pda, word)) };
                wrong.steps = moves
                    .filter(|moves| moves.len() < MOST_STEPS)
                    .map(|moves| steps(pda, word, &moves, has_it))
                    .unwrap_or_default();
            }
            _ => {}
        }
        evidence.words.push(wrong);
    }
    evidence
}

fn steps(pda: &Pda, word: &[SymbolId], moves: &[usize], accepts: bool) -> Vec<Step> {
    let step = |(number, Configuration { state, read, stack }): (usize, Configuration)| {
        let (arrow, name) = (number.checked_sub(1).map(|before| moves[before]), pda.states.names.get(state));
        let mut caption = arrow.map_or_else(
            || format!("Start in {name}."),
            |arrow| format!("Take {}.", pda.spell_move(&pda.moves[arrow])),
        );
        if number == moves.len() {
            caption += &match word.get(read) {
                _ if accepts => format!(" It accepts, by {}.", pda.acceptance.name()),
                Some(&next) => format!(
                    " This run does not get past the next {}, and no run accepts.",
                    wording::quoted(pda.alphabet.text(next))
                ),
                None => format!(" The whole word has been read, but no run accepts by {}.", pda.acceptance.name()),
            };
        }
        let cells: Vec<_> = stack.iter().take(40).map(|&symbol| pda.stack_alphabet.text(symbol).into()).collect();
        let stack = Store { name: "Stack, top first".into(), head: (!cells.is_empty()).then_some(0), cells };
        Step { state, arrow, read, stores: vec![stack], caption }
    };
    run::configurations(pda, word, moves).into_iter().enumerate().map(step).collect()
}
