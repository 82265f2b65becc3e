//! A file that JFLAP 7 opens.

use quick_xml::escape::escape;

use super::plain::Plain;
use crate::automata::SymbolId;

pub fn write(plain: &Plain) -> String {
    let mut xml =
        String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n  <type>fa</type>\n  <automaton>\n");
    for (state, [x, y]) in plain.states().zip(plain.positions()) {
        let flags = [(state == plain.start(), "<initial/>"), (plain.machine.is_accepting(state), "<final/>")]
            .map(|(set, flag)| if set { flag } else { "" });
        let (id, name) = (state.index(), escape(plain.name(state)));
        xml +=
            &format!("    <state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{}</state>\n", flags.concat());
    }
    for step in plain.nfa.moves() {
        let read = if step.symbol == SymbolId::EMPTY {
            "<read/>".into()
        } else {
            format!("<read>{}</read>", escape(plain.machine.alphabet.text(step.symbol)))
        };
        xml += &format!(
            "    <transition><from>{}</from><to>{}</to>{read}</transition>\n",
            step.from.index(),
            step.to.index()
        );
    }
    xml + "  </automaton>\n</structure>\n"
}
