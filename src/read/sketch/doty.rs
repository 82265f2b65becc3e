//! Two plain formats for Turing machines: that of Doty's simulator up to 2025, and Morphett's.

use super::facts::{self, Key};
use super::types::{Field, Sketch, Tool};
use crate::read::model::Model;
use crate::read::note::Weight;
use crate::read::syntax::numbered_lines;
use crate::wording::quoted;

/// `q0, 0_ -> q1,0$,SR;`
pub fn old(text: &str) -> Option<Sketch> {
    ["accept_state", "reject_state", "delta"].iter().all(|key| text.contains(key)).then_some(())?;
    let mut sketch = Sketch::new(Tool::Doty, Some(Model::Turing), "add \"start_state = \" and its name");
    let (mut key, mut values) = (None, Vec::<(Key, u32, String)>::new());
    for (line, text) in numbered_lines(text) {
        let mut text = text.split_once("//").map_or(text, |(text, _)| text).trim();
        if let Some((known, value)) = text.split_once('=').and_then(|(name, value)| Some((facts::key(name)?, value))) {
            (key, text) = (Some(known), value);
            values.push((known, line, String::new()));
        }
        match (key, values.last_mut()) {
            (Some(Key::Moves), _) => text
                .split(';')
                .map(str::trim)
                .filter(|step| !step.is_empty())
                .for_each(|step| add_move(step, line, &mut sketch)),
            (_, Some((.., value))) => value.push_str(text),
            _ if text.is_empty() => {}
            _ => sketch.draft.notes.unused(line, "this line stands before any key, and was not used"),
        }
    }
    for (key, line, value) in values {
        let items = value.trim().trim_matches(['{', '}']).split(',').map(str::trim).filter(|item| !item.is_empty());
        facts::set(key, items.map(str::to_owned).collect(), line, &mut sketch);
    }
    Some(sketch).filter(|sketch| !sketch.moves.is_empty())
}

fn add_move(step: &str, line: u32, sketch: &mut Sketch) {
    let sides = step
        .split_once("->")
        .map(|(left, right)| [left, right].map(|side| side.split(',').map(str::trim).collect::<Vec<_>>()));
    match sides.as_ref().map(|[left, right]| (&left[..], &right[..])) {
        Some((&[from, read], &[to, write, shift])) => {
            let [from, to] = [from, to].map(|name| sketch.state(name));
            sketch.add(from, vec![Field::of(read)], to, vec![Field::of(write), Field::of(shift)], line)
        }
        _ => sketch.draft.notes.fault(line, format!("{} is not a move such as q0,0 -> q1,1,R", quoted(step))),
    }
}

/// `state read write move next`
pub fn morphett(text: &str) -> Option<Sketch> {
    let code = numbered_lines(text).map(|(line, text)| (line, text.split(';').next().unwrap_or_default()));
    let rows = code.map(|(line, text)| (line, text.split_whitespace().filter(|part| *part != "!").collect::<Vec<_>>()));
    let rows: Vec<_> = rows.filter(|(_, row)| !row.is_empty()).collect();
    let is_move = |row: &[&str]| matches!(row, [_, read, write, "l" | "r" | "*" | "L" | "R", _] if [read, write].iter().all(|symbol| symbol.chars().count() == 1));
    if 5 * rows.iter().filter(|(_, row)| is_move(row)).count() <= 4 * rows.len() {
        return None;
    }
    let mut sketch = Sketch::new(Tool::Morphett, Some(Model::Turing), "");
    let own =
        rows.iter().filter(|(_, row)| is_move(row)).flat_map(|(_, row)| [row[0], row[4]]).filter(|name| *name != "*");
    own.for_each(|name| _ = sketch.state(name));
    let states: Vec<_> =
        sketch.draft.keys().filter(|(name, _)| !name.starts_with("halt")).map(|(_, state)| state).collect();
    // A rule for any state gives way to a state's own, so those come last.
    let (general, special): (Vec<_>, Vec<_>) = rows.iter().partition(|(_, row)| row[0] == "*");
    for (line, row) in special.into_iter().chain(general) {
        let (&[from, read, write, shift, to], true) = (&row[..], is_move(row)) else {
            let is_prose =
                row.iter().filter(|word| word.len() > 1).count() > 3 || row.len() > 6 || row[0].starts_with('\\');
            let text = "this line was ignored; a move has five parts: state, read, write, move and next state";
            sketch.draft.notes.add(if is_prose { Weight::Guess } else { Weight::Unused }, *line, text);
            continue;
        };
        let mut sources = if from == "*" { states.clone() } else { vec![sketch.state(from)] };
        sources.sort_unstable();
        for source in sources.into_iter().take(1_000_000 / rows.len()) {
            let target = if to == "*" { source } else { sketch.state(to) };
            let writes = vec![Field::of(write), Field::of(if shift == "*" { "S" } else { shift })];
            let reads =
                vec![if from == "*" && read != "*" { Field::Text(format!("*{read}")) } else { Field::of(read) }];
            sketch.add(source, reads, target, writes, *line);
        }
    }
    sketch.draft.starts.extend(sketch.draft.find("0"));
    super::lines::settle_start(&mut sketch);
    Some(sketch)
}
