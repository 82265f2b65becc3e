//! Writes a machine's parts.

use quick_xml::escape::escape;
use serde_json::{Map, Value};

use super::parts::{Jflap, Parts};
use crate::automata::StateId;
use crate::automata::machine::Point;
use crate::wording::printable;
use crate::write::diagram::Diagram;
use crate::write::machine::{DoesNotFit, Format, dot, tikz, yaml};

impl Parts {
    pub fn write(&self, format: Format) -> Result<String, DoesNotFit> {
        let diagram = Diagram::of_drawing(&self.drawing);
        let positions = || diagram.positions();
        let captions = |mark: &str| {
            self.captions.iter().map(|caption| format!("{mark} {}\n", printable(caption))).collect::<String>()
        };
        Ok(match (format, self.only_a_picture) {
            (Format::Svg, _) => diagram.document().ok_or(DoesNotFit::Drawing)?,
            (_, Some(why)) => return Err(DoesNotFit::Format(why)),
            (Format::Att, _) => return Err(DoesNotFit::Format("AT&T text is written only for finite automata")),
            (Format::Json, _) => format!("{:#}\n", self.tree()),
            (Format::Yaml, _) => yaml::of_tree(&self.tree()),
            (Format::Jff, _) => self.jff(self.jflap.as_ref().map_err(|why| DoesNotFit::Format(why))?, &positions()),
            (Format::Table, _) => self.text(),
            (Format::Dot, _) => captions("//") + &dot::of_drawing(&self.drawing, &positions()),
            (Format::Tikz, _) => captions("%") + &tikz::of_drawing(&self.drawing, &positions()),
        })
    }

    fn name(&self, state: StateId) -> &str {
        self.states.names.get(state)
    }

    fn accepting(&self) -> Vec<&str> {
        self.states.ids().filter(|&state| self.states.is_accepting(state)).map(|state| self.name(state)).collect()
    }

    fn tree(&self) -> Value {
        let step = |(from, to, fields): &(StateId, StateId, Vec<(&str, Value)>)| {
            let ends = [("from", self.name(*from).into()), ("to", self.name(*to).into())];
            ends.into_iter()
                .chain(fields.iter().cloned())
                .map(|(key, value)| (key.to_owned(), value))
                .collect::<Map<_, _>>()
        };
        let own = [
            ("states", self.states.names.iter().collect()),
            ("start", self.name(self.states.start).into()),
            ("accept", self.accepting().into()),
            ("transitions", self.moves.iter().map(step).collect()),
        ];
        let is_said = |(_, value): &(&str, Value)| value.as_array().is_none_or(|items| !items.is_empty());
        self.keys
            .iter()
            .cloned()
            .chain(own)
            .filter(is_said)
            .map(|(key, value)| (key.to_owned(), value))
            .collect::<Map<_, _>>()
            .into()
    }

    fn text(&self) -> String {
        let mut lines = vec![format!("start: {}", self.name(self.states.start))];
        lines.extend((!self.accepting().is_empty()).then(|| format!("accept: {}", self.accepting().join(", "))));
        lines.extend(self.captions.iter().cloned());
        let outputs = self.jflap.iter().flat_map(|jflap| &jflap.outputs);
        lines.extend(self.states.ids().zip(outputs).map(|(state, output)| {
            format!("λ({}) = {}", self.name(state), if output.is_empty() { "ε" } else { output })
        }));
        lines.extend(
            self.drawing
                .arrows
                .iter()
                .map(|(from, to, label)| format!("{} -> {}: {label}", self.name(*from), self.name(*to))),
        );
        lines.iter().map(|line| format!("{}\n", printable(line))).collect()
    }

    fn jff(&self, jflap: &Jflap, positions: &[Point]) -> String {
        let tapes = if jflap.tapes > 1 { format!("<tapes>{}</tapes>", jflap.tapes) } else { String::new() };
        let mut xml = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n  <type>{}</type>{tapes}\n  <automaton>\n",
            jflap.kind
        );
        for (state, [x, y]) in self.states.ids().zip(positions) {
            let flags = [(state == self.states.start, "<initial/>"), (self.states.is_accepting(state), "<final/>")]
                .map(|(set, flag)| if set { flag } else { "" });
            let output = jflap
                .outputs
                .get(state.index())
                .map(|output| format!("<output>{}</output>", escape(printable(output))))
                .unwrap_or_default();
            let (id, name) = (state.index(), escape(printable(self.name(state))));
            xml += &format!(
                "    <state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{}{output}</state>\n",
                flags.concat()
            );
        }
        for ((from, to, _), elements) in self.moves.iter().zip(&jflap.moves) {
            let element = |(tag, tape, text): &(&str, usize, String)| {
                let tape = if jflap.tapes > 1 { format!(" tape=\"{tape}\"") } else { String::new() };
                format!("<{tag}{tape}>{}</{tag}>", escape(printable(text)))
            };
            xml += &format!(
                "    <transition><from>{}</from><to>{}</to>{}</transition>\n",
                from.index(),
                to.index(),
                elements.iter().map(element).collect::<String>()
            );
        }
        xml + "  </automaton>\n</structure>\n"
    }
}
