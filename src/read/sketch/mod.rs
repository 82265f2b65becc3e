//! A machine with a stack, a tape or an output, as its file says it. Each format fills in a `Sketch`, and
//! `pushdown`, `turing` and `transducer` give its moves their meaning.

mod doty;
mod facts;
mod jflap;
mod jflap8;
mod lines;
mod moves;
mod table;
mod tools;
mod tree;
mod types;

pub use moves::{direction, fields, split_at_arrow};
pub use types::{Fact, Field, Move, Said, Sketch, Tool};

use super::draft::Content;
use super::formats::{self, Input};
use super::model::Model;
use super::note::{Refusal, Why};
use super::syntax::tree::{self as yaml, Node};
use super::syntax::{formula, markdown, numbered_lines, xml};
use crate::limits::Limits;

/// Each costs a pass over the file.
const MOST_BLOCKS: usize = 20;

pub fn read(bytes: &[u8], name: &str, limits: &Limits) -> Result<Sketch, Refusal> {
    let text = super::text_of(bytes, limits)?;
    let input = Input { text: &text, name, limits };
    if text.trim_start().starts_with('<') && text.contains("<structure") {
        let document = xml::Document::parse(&text, limits)?;
        let root = document.root();
        return if root.attribute("type").is_some() { jflap8::read(root, &input) } else { jflap::read(root, &input) };
    }
    let mut sketch = in_blocks(&input).map_or_else(|| whole(&input), Ok)?;
    if let Some(line) = markdown::struck_out_line(&text) {
        sketch.draft.notes.caution(line, "what is struck out here may still have been read; delete it");
    }
    Ok(sketch)
}

pub fn read_node(root: &Node) -> Result<Sketch, Refusal> {
    tools::read(root).unwrap_or_else(|| tree::read(root))
}

/// Typed moves are read across all blocks, and a tool's format only by itself.
fn in_blocks(input: &Input) -> Option<Sketch> {
    let blocks = markdown::code_blocks(input.text);
    let in_block = |block: &std::ops::Range<u32>| {
        let kept = numbered_lines(input.text).map(|(line, text)| if block.contains(&line) { text } else { "" });
        let text = kept.collect::<Vec<_>>().join("\n");
        Some((block.start, from_a_tool(&Input { text: &text, ..*input })?.ok()?))
    };
    let mut found: Vec<_> = blocks.iter().take(MOST_BLOCKS).filter_map(in_block).collect();
    let (_, mut sketch) = found.pop()?;
    for (line, _) in found {
        sketch.draft.notes.unused(line, "this machine was not graded; the last one was");
    }
    let outside = formula::lines(input.text).into_iter();
    let outside: Vec<_> = outside.filter(|line| !blocks.iter().any(|block| block.contains(&line.number))).collect();
    lines::weigh_beside(&outside, &mut sketch);
    Some(sketch)
}

fn from_a_tool(input: &Input) -> Option<Result<Sketch, Refusal>> {
    if formats::is_drawing(input) {
        return Some(drawing(input));
    }
    let is_tree = formats::is_json(input) || tree::recognises(input.text);
    let root = is_tree.then(|| yaml::parse(&tree::with_plain_keys(input.text), input.limits));
    match root {
        Some(Ok(root)) => Some(read_node(&root)),
        Some(Err(refusal)) if formats::is_json(input) || !lines::has_moves(input.text) => Some(Err(refusal)),
        _ => doty::morphett(input.text).map(Ok),
    }
}

fn whole(input: &Input) -> Result<Sketch, Refusal> {
    from_a_tool(input).unwrap_or_else(|| {
        let sketch = doty::old(input.text).unwrap_or_else(|| lines::read(&formula::lines(input.text)));
        if !sketch.moves.is_empty() {
            return Ok(sketch);
        } else if sketch.draft.notes.has_fault() {
            return Err(sketch.draft.notes.into_refusal());
        }
        let text = "no machine was found in this file; hand in a JFLAP file, or type each move on a line of its own";
        Err(Refusal::new(Why::NotAnAnswer, None, text))
    })
}

fn drawing(input: &Input) -> Result<Sketch, Refusal> {
    let Content::Automaton(draft) = formats::read(input)? else { return Err(formats::unrecognised()) };
    let mut sketch = Sketch::of_drawing(*draft);
    // A comment may say what the picture cannot, such as how the stack starts.
    for (line, text) in numbered_lines(input.text) {
        let text = text.trim().trim_start_matches(['%', '/', ' ']);
        if let Some(plain) = formula::lines(text).first().filter(|_| text.len() < 200) {
            facts::read_convention(line, &plain.text, &mut sketch);
        }
    }
    Ok(sketch)
}

/// What the file holds, if it is a machine with a stack, a tape or an output.
pub fn model_of(bytes: &[u8], name: &str, limits: &Limits) -> Option<Model> {
    read(bytes, name, limits).ok()?.model().filter(|model| *model != Model::Automaton)
}
