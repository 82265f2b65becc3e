//! What each move reads, writes and how it shifts, from fields or from a label such as `a → x, R`.

use crate::automata::StateId;
use crate::read::note::Notes;
use crate::read::sketch::{Field, Said, Sketch, Tool, direction, fields, split_at_arrow};
use crate::turing::Shift;
use crate::wording::quoted;

const MOST_TAPES: usize = 10;

#[derive(Clone)]
pub struct Spelled {
    pub read: Field,
    /// `None` keeps the symbol.
    pub write: Option<Field>,
    pub shift: Shift,
}

pub struct Rule {
    pub from: StateId,
    pub to: StateId,
    /// One for each tape.
    pub actions: Vec<Spelled>,
    pub line: u32,
}

pub fn rules(sketch: &Sketch, notes: &mut Notes) -> Vec<Rule> {
    let parts = |label: &str| label.split(['|', '∣']).count();
    // Bars stand between tapes if every label has as many, and otherwise between moves.
    let mut counts = sketch.moves.iter().map(|step| if let Said::Label(label) = &step.said { parts(label) } else { 1 });
    let bars_mean_tapes = counts.next().is_some_and(|first| first > 1 && counts.all(|count| count == first));
    let mut all = Vec::new();
    for step in &sketch.moves {
        let found = match &step.said {
            Said::Label(label) if bars_mean_tapes => label
                .split(['|', '∣'])
                .map(|part| one(part)?.pop()?.pop())
                .collect::<Option<_>>()
                .map(|actions| vec![actions]),
            Said::Label(label) => several(label).or_else(|| one(label)),
            Said::Fields { reads, writes } => of_fields(reads, writes, sketch.tool).map(|actions| vec![actions]),
        };
        match (found.filter(|found| found.iter().all(|actions| (1..=MOST_TAPES).contains(&actions.len()))), &step.said)
        {
            (Some(found), _) => all.extend(found.into_iter().map(|actions| Rule {
                from: step.from,
                to: step.to,
                actions,
                line: step.line,
            })),
            (None, Said::Label(label)) => notes.fault(
                step.line,
                format!("the label {} is not understood; write it as read → write, R", quoted(label)),
            ),
            (None, _) => notes.fault(
                step.line,
                "a move has the form δ(state, read) = (state, write, R), with L, R or S for each tape",
            ),
        }
    }
    all
}

fn several(label: &str) -> Option<Vec<Vec<Spelled>>> {
    ["  ", ";", "|", " or "].iter().find_map(|gap| {
        let parts: Vec<_> = label.split(gap).filter(|part| !part.trim().is_empty()).collect();
        (parts.len() > 1).then(|| parts.into_iter().map(one).collect::<Option<Vec<_>>>().map(|all| all.concat()))?
    })
}

/// The moves that one label stands for: `a, b → R` has two.
fn one(label: &str) -> Option<Vec<Vec<Spelled>>> {
    let label = label.trim().trim_end_matches([',', ';']);
    let label = label
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .filter(|inside| !inside.contains(['(', ')']))
        .unwrap_or(label);
    let by_sign =
        || ['/', ';', ':'].iter().find_map(|&sign| label.split_once(sign).filter(|(left, _)| !left.trim().is_empty()));
    let by_arrow = split_at_arrow(label).filter(|(_, right)| !right.is_empty());
    let bare = |side: &str| {
        fields(
            side.trim()
                .strip_prefix(['(', '{', '['])
                .and_then(|rest| rest.strip_suffix([')', '}', ']']))
                .unwrap_or(side),
        )
    };
    let (reads, mut writes) = match by_arrow.or_else(by_sign) {
        Some((left, right)) => (bare(left), bare(&right.replacen([';', '/'], ",", usize::from(!right.contains(','))))),
        None => fields(label).split_first().map(|(read, writes)| (vec![read.clone()], writes.to_vec()))?,
    };
    // `X/Y→` and `a/x R`
    if let [only] = &writes[..]
        && direction(only).is_none()
    {
        let (write, shift) = only.split_at(only.char_indices().next_back()?.0);
        writes = vec![write.trim().into(), shift.into()];
    }
    let typed = |parts: &[String]| parts.iter().map(|part| Field::of(part)).collect::<Vec<_>>();
    let (reads, writes) = (typed(&reads), typed(&writes));
    let as_tapes = (writes.len() == 2 * reads.len()).then(|| of_fields(&reads, &writes, Tool::None)).flatten();
    as_tapes
        .map(|actions| vec![actions])
        .or_else(|| reads.iter().map(|read| of_fields(std::slice::from_ref(read), &writes, Tool::None)).collect())
}

fn of_fields(reads: &[Field], writes: &[Field], tool: Tool) -> Option<Vec<Spelled>> {
    if tool == Tool::Doty {
        let each = |field: &Field| field.text().split_inclusive(|_| true).map(Field::of).collect::<Vec<_>>();
        let ([read], [write, shift]) = (reads, writes) else { return None };
        return of_fields(&each(read), &[each(write), each(shift)].concat(), Tool::Jflap);
    }
    let (tapes, shift) = (reads.len(), |at: usize| direction(&writes.get(at)?.text()));
    let with = |write: &dyn Fn(usize) -> Option<usize>, shifts: &dyn Fn(usize) -> usize| {
        let action = |tape: usize| {
            Some(Spelled {
                read: reads[tape].clone(),
                write: write(tape).map(|at| writes[at].clone()),
                shift: shift(shifts(tape))?,
            })
        };
        (0..tapes).map(action).collect::<Option<Vec<_>>>()
    };
    match writes.len() {
        length if length == tapes => with(&|_| None, &|tape| tape),
        length if length == 2 * tapes => {
            with(&Some, &|tape| tapes + tape).or_else(|| with(&|tape| Some(2 * tape), &|tape| 2 * tape + 1))
        }
        _ => None,
    }
}
