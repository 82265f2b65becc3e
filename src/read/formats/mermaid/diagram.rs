//! What a state diagram and a flowchart both come to: nodes, edges, and what is said about the nodes.

use rustc_hash::FxHashMap;

use crate::read::note::Notes;
use crate::read::syntax::latex;
use crate::wording::{clipped, quoted};

#[derive(Default)]
pub struct Node<'a> {
    pub id: &'a str,
    pub line: u32,
    pub text: Option<String>,
    pub is_double: bool,
    /// `[*]` or a dot, which cannot be a state.
    pub is_dot: bool,
    /// Its classes and stereotypes. An empty one stands for a style of its own.
    pub tags: Vec<(u32, &'a str)>,
    /// Its notes and descriptions.
    pub remarks: Vec<(u32, &'a str)>,
}

impl Node<'_> {
    pub fn name(&self) -> &str {
        self.text.as_deref().unwrap_or(self.id)
    }
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub line: u32,
}

#[derive(Default)]
pub struct Diagram<'a> {
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge>,
    pub captions: Vec<(u32, &'a str)>,
    pub notes: Notes,
    places: FxHashMap<&'a str, usize>,
    /// Mermaid lets a style come before its node, and ignores one whose node never comes.
    styles: Vec<(&'a str, u32, &'a str)>,
}

impl<'a> Diagram<'a> {
    /// Made on first mention.
    pub fn node(&mut self, id: &'a str, line: u32) -> usize {
        *self.places.entry(id).or_insert_with(|| {
            self.nodes.push(Node { id, line, ..Node::default() });
            self.nodes.len() - 1
        })
    }

    /// Takes a statement that only sets how things look, and says whether it was one.
    pub fn take_looks(&mut self, statement: &'a str, line: u32) -> bool {
        let Some((word, rest)) = statement.split_once([' ', '\t', ':']) else { return false };
        let rest = rest.trim().trim_end_matches(';');
        let (ids, tag) = match word {
            "accTitle" | "accDescr" | "title" if !rest.contains("-->") => {
                self.captions.push((line, rest));
                return true;
            }
            _ if rest.contains("-->") => return false,
            "direction" | "classDef" | "linkStyle" | "click" | "hide" | "scale" => return true,
            "class" => rest.rsplit_once(' ').unwrap_or((rest, "")),
            "style" => (rest.split(' ').next().unwrap_or(rest), ""),
            _ => return false,
        };
        self.styles.extend(ids.split(',').map(|id| (id.trim(), line, tag)));
        true
    }

    pub fn apply_styles(&mut self) {
        for (id, line, tag) in std::mem::take(&mut self.styles) {
            match self.places.get(id) {
                Some(&node) => self.nodes[node].tags.push((line, tag)),
                None => self.notes.caution(line, format!("{} is given a style, but is not a state", quoted(id))),
            }
        }
    }

    pub fn not_understood(&mut self, statement: &str, line: u32, example: &str) {
        let shown = quoted(&clipped(statement, 40));
        self.notes.fault(line, format!("{shown} is not understood as Mermaid; write each move as {example}"));
    }
}

/// The id that `text` begins with, and the rest.
pub fn split_id(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let ends = |&(at, c): &(usize, char)| match c {
        '-' | '.' => !text[at + 1..].starts_with(char::is_alphanumeric),
        _ => c.is_whitespace() || "[](){}<>|&:;\"=~@".contains(c),
    };
    let end = text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
    (end > 0).then(|| text.split_at(end))
}

/// A name or a label without its quotes, markup and entities.
pub fn shown(text: &str) -> String {
    let inside = |text: &'_ str, mark: &str| {
        let inside = text.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        inside.filter(|inside| !inside.contains(mark)).map(str::to_owned)
    };
    let mut text = ["\"", "`"].iter().fold(text.trim().to_owned(), |text, mark| inside(&text, mark).unwrap_or(text));
    if let Some(math) = inside(&text, "$$").and_then(|math| latex::plain(&math).ok()) {
        return math;
    }
    for tag in ["<br>", "<br/>", "<br />"] {
        text = text.replace(tag, "\n");
    }
    for tag in ["<sub>", "</sub>", "<b>", "</b>", "<i>", "</i>"] {
        text = text.replace(tag, "");
    }
    // Mermaid writes `&#949;` as `#949;` and `&epsilon;` as `#epsilon;`.
    let text = htmlize::unescape(text);
    let mut pieces = text.split('#');
    let mut shown = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let entity = format!("&{}{piece}", if piece.starts_with(|c: char| c.is_ascii_digit()) { "#" } else { "" });
        let resolved = htmlize::unescape(&entity);
        shown += &if piece.contains(';') && resolved != entity { resolved.into_owned() } else { format!("#{piece}") };
    }
    shown.trim().to_owned()
}
