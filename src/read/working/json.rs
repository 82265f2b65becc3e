//! A working as `minimize --json` prints it.

use super::states::States;
use super::steps::{CLASSES, ListedMark, Listing, Step, Working};
use crate::automata::StateId;
use crate::automata::methods::{Blocks, Pair, Prepared, pair};
use crate::read::syntax::tree::Node;

pub fn read(root: &Node, given: &Prepared) -> Working {
    let mut working = Working::default();
    if let Err((line, problem)) = fill(root, given, &mut working) {
        working.notes.fault(line, problem);
    }
    working
}

type Outcome<T> = Result<T, (u32, String)>;

fn fill(root: &Node, given: &Prepared, working: &mut Working) -> Outcome<()> {
    let states = States::new(given);
    let set = |node: &Node| -> Outcome<Vec<StateId>> {
        let state = |name: &Node| states.state(name.text().unwrap_or_default());
        let mut set = node
            .items()
            .iter()
            .map(|name| state(name).map_err(|problem| (name.line, problem.to_string())))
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
            let listing = Listing { blocks: blocks(node)?, ..Listing::default() };
            working.partitions.push(Step::new(format!("{label}{number}"), node.line, listing));
        }
    }
    for (number, node) in root.items_at("pairs").iter().enumerate() {
        let value = node.items().iter().map(two).collect::<Outcome<_>>()?;
        working.pair_sets.push(Step::new(format!("E{number}"), node.line, value));
    }
    for node in root.items_at("marks") {
        let symbol = node.items_at("word").first().and_then(|symbol| given.alphabet.id(symbol.text()?));
        working.marks.push(ListedMark { pair: two(node.get("pair").unwrap_or(node))?, symbol, line: node.line });
    }
    if let Some(node) = root.get("classes") {
        working.classes = Some(Step::new(CLASSES, node.line, blocks(node)?));
        working.said_unreachable = root.get("unreachable").map(set).transpose()?.unwrap_or_default();
    }
    Ok(())
}
