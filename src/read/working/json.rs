//! A working as `minimize --json` prints it.

use super::{ListedMark, Reader, Step};
use crate::automata::StateId;
use crate::automata::methods::{Blocks, Pair, pair};
use crate::read::syntax::tree::Node;

pub fn read(root: &Node, reader: &mut Reader) {
    if let Err((line, problem)) = fill(root, reader) {
        reader.working.notes.fault(line, problem);
    }
}

type Outcome<T> = Result<T, (u32, String)>;

fn fill(root: &Node, reader: &mut Reader) -> Outcome<()> {
    let Reader { states, given, working, .. } = reader;
    let set = |node: &Node| -> Outcome<Vec<StateId>> {
        let state =
            |name: &Node| states.state(&crate::read::syntax::lists::in_quotes(name.text().unwrap_or_default(), '"'));
        let mut set = node
            .items()
            .iter()
            .map(|name| state(name).map_err(|problem| (name.line, problem)))
            .collect::<Outcome<Vec<_>>>()?;
        set.sort_unstable();
        Ok(set)
    };
    let blocks = |node: &Node| {
        node.items().iter().filter(|block| !block.items().is_empty()).map(set).collect::<Outcome<Blocks>>()
    };
    let two = |node: &Node| -> Outcome<Pair> {
        if let [p, q] = set(node)?[..] { Ok(pair(p, q)) } else { Err((node.line, "a pair has two states".into())) }
    };
    for (key, label) in [("rounds", "P"), ("groups", "Step ")] {
        for (number, node) in root.items_at(key).iter().enumerate() {
            working.partitions.push(Step { label: format!("{label}{number}"), line: node.line, value: blocks(node)? });
        }
    }
    for (number, node) in root.items_at("pairs").iter().enumerate() {
        let value = node.items().iter().map(two).collect::<Outcome<_>>()?;
        working.pair_sets.push(Step { label: format!("E{number}"), line: node.line, value });
    }
    for node in root.items_at("marks") {
        let symbol = node.items_at("word").first().and_then(|symbol| given.alphabet.id(symbol.text()?));
        working.marks.push(ListedMark { pair: two(node.get("pair").unwrap_or(node))?, symbol, line: node.line });
    }
    working.is_labelled = true;
    if let Some(node) = root.get("classes") {
        working.classes = Some(Step { label: "The list of classes".into(), line: node.line, value: blocks(node)? });
        working.said_unreachable = root.get("unreachable").map(set).transpose()?.unwrap_or_default();
    }
    Ok(())
}
