//! The Designer's backup: `nodes`, and `links` that refer to them by place.

use super::canvas;
use crate::read::formats::input::Read;
use crate::read::geometry;
use crate::read::skipped::Skipped;
use crate::read::syntax::tree::Node;
use crate::wording::quoted;

pub fn recognises(root: &Node) -> bool {
    let nodes = root.items_at("nodes");
    root.get("links").is_some()
        && (nodes.is_empty() || nodes.iter().any(|node| node.get("isAcceptState").is_some()))
        && root.get("nodes").is_some()
}

pub fn read(root: &Node) -> Read {
    let (mut draft, mut states, mut captions) = (canvas::draft(), Vec::new(), Skipped::default());
    for node in root.items_at("nodes") {
        let text = node.text_at("text").unwrap_or_default();
        // Some copies of the Designer can draw a node without its circle.
        if node.is_true_at("textOnly") {
            captions.prose.push((node.line, text));
            states.push(None);
            continue;
        }
        states.push(Some(geometry::add_state(&mut draft, &canvas::shown(text), node.is_true_at("isAcceptState"))));
        draft.set_position(node.text_at("x"), node.text_at("y"));
    }
    draft.rename_repeats();
    for link in root.items_at("links") {
        let state = |key| *states.get(link.text_at(key)?.parse::<usize>().ok()?)?;
        let label = canvas::shown(link.text_at("text").unwrap_or_default());
        match (link.text_at("type").unwrap_or_default(), state("node"), state("nodeA").zip(state("nodeB"))) {
            ("StartLink", Some(start), _) => geometry::add_start(&mut draft, &label, start, link.line),
            ("SelfLink", Some(state), _) => draft.add_arrows_for_list(state, &label, state, link.line),
            ("Link", _, Some((from, to))) => draft.add_arrows_for_list(from, &label, to, link.line),
            ("StartLink" | "SelfLink" | "Link", ..) => {
                draft.notes.fault(link.line, "an arrow touches something that is not a state; draw it again")
            }
            (other, ..) => draft
                .notes
                .fault(link.line, format!("a link of the type {} is not understood; draw it again", quoted(other))),
        }
    }
    captions.report_beside(&mut draft);
    Ok(draft.into())
}
