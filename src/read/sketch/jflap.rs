//! JFLAP 4 to 7: pushdown automata, Turing machines with their building blocks, and Mealy and Moore machines.

use rustc_hash::FxHashMap;

use super::types::{Fact, Field, Sketch, Tool};
use crate::automata::StateId;
use crate::read::formats::Input;
use crate::read::formats::jflap::{START_ADVICE, id, model};
use crate::read::model::Model;
use crate::read::note::Refusal;
use crate::read::syntax::LineCounter;
use crate::read::syntax::xml::Element;
use crate::wording::quoted;

struct Reader<'a> {
    sketch: Sketch,
    lines: LineCounter<'a>,
    input: &'a Input<'a>,
    /// The first element of each name, among which a block finds its machine.
    named: FxHashMap<&'a str, Element<'a>>,
    tapes: usize,
}

pub fn read<'a>(root: Element<'a>, input: &'a Input) -> Result<Sketch, Refusal> {
    let kind = root
        .child_text("type")
        .ok_or_else(|| Refusal::fault(None, "this JFLAP file has no <type>; save it again from JFLAP"))?;
    let sketch = Sketch::new(Tool::Jflap, Some(model(&kind.trim().to_ascii_lowercase())), START_ADVICE);
    let tapes = root
        .child_text("tapes")
        .map_or(Some(1), |tapes| tapes.trim().parse().ok().filter(|tapes| (1..=5).contains(tapes)));
    let tapes =
        tapes.ok_or_else(|| Refusal::fault(None, "a JFLAP machine has from 1 to 5 tapes; save the file again"))?;
    let mut reader = Reader { sketch, lines: LineCounter::new(input.text), input, named: FxHashMap::default(), tapes };
    root.descendants().for_each(|element| _ = reader.named.entry(element.name()).or_insert(element));
    reader.sketch.note_fact(Fact::Tapes, &tapes.to_string(), 0);
    let mut automata = root.children().filter(|child| child.is("automaton"));
    reader.machine(automata.next().unwrap_or(root), None, 0)?;
    if let Some(second) = automata.next() {
        let text = "the file holds several automata; as in JFLAP, only the first is read";
        reader.sketch.draft.notes.unused(reader.lines.line_at(second.offset()), text);
    }
    reader.sketch.draft.rename_repeats();
    Ok(reader.sketch)
}

impl Reader<'_> {
    fn machine(&mut self, automaton: Element, block: Option<StateId>, depth: usize) -> Result<(), Refusal> {
        let limits = self.input.limits;
        if depth > limits.nesting.min(20) {
            return Err(Refusal::fault(None, "the building blocks are nested too deeply, or one holds itself"));
        } else if self.sketch.draft.names.len() > limits.states || self.sketch.moves.len() > limits.rules {
            return Err(Refusal::limit(
                None,
                "with its building blocks, the machine is too large",
                "rules",
                limits.rules,
            ));
        }
        // Ids count anew in each block.
        let key = |text: &str| block.map_or_else(|| id(text).into(), |block| format!("{}.{}", block.index(), id(text)));
        let (mut blocks, mut starts) = (Vec::new(), Vec::new());
        for element in automaton.children().filter(|child| child.is("state") || child.is("block")) {
            let (line, own) = (self.lines.line_at(element.offset()), element.attribute("id").unwrap_or_default());
            let draft = &mut self.sketch.draft;
            let name = element
                .attribute("name")
                .filter(|name| !name.trim().is_empty())
                .map_or_else(|| format!("q{}", id(own)), str::to_owned);
            let name = block.map_or_else(|| name.clone(), |block| format!("{}.{name}", draft.names.get(block)));
            let state = draft.declare(&key(own), &name, line);
            draft.accepting[state.index()] = block.is_none() && element.child("final").is_some();
            starts.extend(element.child("initial").map(|_| (id(own).parse::<i64>().ok(), state)));
            block.is_none().then(|| draft.set_position(element.child_text("x"), element.child_text("y")));
            self.sketch.outputs.extend(element.child_text("output").map(|output| (state, None, output.into())));
            blocks.push((state, element.child_text("tag").and_then(|tag| self.named.get(tag.trim()).copied())));
        }
        let start = starts.iter().max().map(|(_, state)| *state);
        match block {
            Some(block) => {
                self.sketch.inner.extend(blocks.iter().map(|&(state, _)| (state, block, Some(state) == start)))
            }
            None => self.sketch.draft.starts.extend(start),
        }
        if let Some(start) = start.filter(|_| starts.len() > 1) {
            let text = format!(
                "several states are marked initial; as in JFLAP, only {} counts",
                quoted(self.sketch.draft.names.get(start))
            );
            self.sketch.draft.notes.doubt(None, text);
        }
        for element in automaton.children().filter(|child| child.is("transition")) {
            let line = self.lines.line_at(element.offset());
            let Some((from, to)) = element.child_text("from").zip(element.child_text("to")) else {
                self.sketch.draft.notes.fault(line, "a transition lacks its <from> or <to>; draw it again in JFLAP");
                continue;
            };
            let (reads, writes) = self.fields(element);
            self.sketch.add_by_keys([&key(from), &key(to)], reads, writes, line);
        }
        blocks
            .into_iter()
            .try_for_each(|(state, inner)| inner.map_or(Ok(()), |inner| self.machine(inner, Some(state), depth + 1)))
    }

    fn fields(&self, element: Element) -> (Vec<Field>, Vec<Field>) {
        let text = |name| Field::of(element.child_text(name).unwrap_or_default());
        let on_tapes = |name: &str, missing: &str| {
            let on = |tape: usize| {
                let is_on =
                    |child: &Element| child.is(name) && child.attribute("tape").unwrap_or("1") == tape.to_string();
                Field::of(element.children().find(is_on).map_or(missing, Element::text))
            };
            (1..=self.tapes).map(on).collect::<Vec<_>>()
        };
        match self.sketch.declared {
            Some(Model::Pushdown) => (vec![text("read"), text("pop")], vec![text("push")]),
            Some(Model::Turing) if element.attribute("block") == Some("true") => {
                (on_tapes("read", ""), [vec![Field::of("~"); self.tapes], vec![Field::of("S"); self.tapes]].concat())
            }
            Some(Model::Turing) => (on_tapes("read", ""), [on_tapes("write", ""), on_tapes("move", "R")].concat()),
            _ => (vec![text("read")], Vec::from_iter(element.child("transout").map(|_| text("transout")))),
        }
    }
}
