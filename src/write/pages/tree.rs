//! A parse tree on a page, as nested lists that the style draws from the root down.

use maud::{Markup, html};

use crate::judge::evidence::Tree;
use crate::wording::{clipped, printable};

const MOST_NODES: usize = 400;

pub fn figure(caption: &str, tree: &Tree) -> Markup {
    html! {
        figure {
            figcaption { (printable(caption)) }
            @if size(tree) > MOST_NODES { p.quiet { "The tree is too large to show." } } @else {
                div.scroll tabindex="0" role="group" aria-label=(printable(caption)) { ul.tree { (node(tree)) } }
            }
        }
    }
}

fn size(tree: &Tree) -> usize {
    1 + tree.children.iter().map(size).sum::<usize>()
}

fn node(tree: &Tree) -> Markup {
    let label = printable(&clipped(&tree.label, 40)).into_owned();
    html! {
        li {
            @if tree.children.is_empty() { b { (label) } } @else {
                span { (label) }
                ul { @for child in &tree.children { (node(child)) } }
            }
        }
    }
}
