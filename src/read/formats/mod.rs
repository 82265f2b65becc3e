//! One file per format. To add one, write its two functions and list it here.

mod att;
pub(super) mod automatarium;
mod automatonsimulator;
mod blocks;
mod designer;
mod dot;
mod doty;
pub(super) mod flaci;
mod input;
pub(super) mod jflap;
pub(super) mod jflap8;
mod mermaid;
mod regex;
pub mod table;
mod tikz;
mod tuple;
mod unread;
mod yaml;

pub use input::{Input, unrecognised};

use self::input::Read;
use super::draft::Content;
use super::note::{Refusal, Why};
use super::skipped::{Skipped, shapes};
use super::syntax::tree::{self, Node};
use super::syntax::{markdown, markup, numbered_lines, plain_key, xml};
use crate::read::model::Model;

/// `None` if the text is not in the format, unless the second argument insists.
type TextFormat = fn(&Input, bool) -> Option<Read>;
/// Whether the tree is in a format, and how to read it.
type TreeFormat = (fn(&Node) -> bool, fn(&Node) -> Read);

macro_rules! known_by {
    ($recognises:expr, $read:expr) => {
        |input, insists| ($recognises(input) || insists).then(|| $read(input))
    };
}

/// Tried in order, from the formats with the most telling marks to those with the least.
const TEXT_FORMATS: &[TextFormat] = &[
    known_by!(designer::svg::recognises, designer::svg::read),
    known_by!(is_xml, read_xml),
    known_by!(mermaid::recognises, mermaid::read),
    known_by!(att::recognises, att::read),
    known_by!(dot::recognises, dot::read),
    known_by!(designer::latex::recognises, designer::latex::read),
    known_by!(tikz::recognises, tikz::read),
    known_by!(is_tuple, tuple::read),
    known_by!(doty::recognises, doty::read),
    known_by!(is_tree, read_tree),
    known_by!(is_grammar, refuse_grammar),
    table::read,
    known_by!(regex::recognises, regex::read),
];

const TREE_FORMATS: &[TreeFormat] = &[
    (automatarium::recognises, automatarium::read),
    (designer::json::recognises, designer::json::read),
    (flaci::recognises, flaci::read),
    (automatonsimulator::recognises, automatonsimulator::read),
    (yaml::recognises, yaml::read),
];

#[cfg(test)]
thread_local!(pub static PARSES: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

pub fn read(input: &Input) -> Read {
    #[cfg(test)]
    PARSES.set(PARSES.get() + 1);
    // Nothing of Markdown applies to what JFLAP saves.
    if input.text.starts_with("<?xml") {
        return read_whole(input);
    }
    let text = if is_xml(input) { input.text.into() } else { markdown::without_quote_marks(input.text) };
    let mut content = read_unquoted(&Input { text: &text, ..*input })?;
    if let Some(line) = markdown::struck_out_line(&text).filter(|_| !is_xml(input)) {
        content.notes().caution(line, "what is struck out here may still have been read; delete it");
    }
    Ok(content)
}

fn read_unquoted(input: &Input) -> Read {
    if input.text.trim_start().starts_with("<?") || !input.text.contains("<!--") {
        return read_shown(input);
    }
    let (text, comments) = markdown::split_comments(input.text);
    let shown = Input { text: &text, ..*input };
    if is_xml(&shown) {
        return read_shown(input);
    }
    let mut content = read_shown(&shown)?;
    Skipped::comments(comments.into_iter()).report(&mut content);
    Ok(content)
}

fn read_shown(input: &Input) -> Read {
    let blocks = if is_xml(input) || is_json(input) { Vec::new() } else { markdown::code_blocks(input.text) };
    match blocks[..] {
        [] => read_whole(input),
        _ => blocks::read(input.text, &blocks, |text| read_whole(&Input { text, ..*input })),
    }
}

fn read_whole(input: &Input) -> Read {
    let outcome = TEXT_FORMATS.iter().find_map(|read| read(input, false)).unwrap_or_else(|| Err(unrecognised()));
    let has_failed = match &outcome {
        Ok(Content::Automaton(draft)) => draft.notes.has_fault() || draft.starts.is_empty(),
        Ok(Content::Expression(_)) => true,
        Err(refusal) => refusal.why != Why::Limit,
    };
    // What a table's reader makes of another notation is no help to anyone.
    let is_free_text = || !is_xml(input) && !tikz::recognises(input);
    // A LaTeX table that was read has faults of its own to tell.
    let is_read = matches!(outcome, Ok(Content::Automaton(_))) && input.text.contains("\\begin{");
    (has_failed && !is_read && is_free_text()).then(|| unread::refusal(input)).flatten().map_or(outcome, Err)
}

/// Reads the text as one format whatever it looks like, so that a fuzzer stays on that format's parser.
#[cfg(any(test, fuzzing))]
pub fn read_as(format: &str, input: &Input) -> Option<Read> {
    // The Designer's three forms share a target.
    let format = match format {
        "designer" if is_xml(input) => "svg",
        "designer" if is_json(input) => "tree",
        format => format,
    };
    let names = [
        "svg", "xml", "mermaid", "att", "dot", "designer", "tikz", "tuple", "doty", "tree", "grammar", "table", "regex",
    ];
    let (_, read) = names.iter().zip(TEXT_FORMATS).find(|(name, _)| **name == format)?;
    read(input, true)
}

fn is_xml(input: &Input) -> bool {
    const IN_MARKDOWN: &[&str] =
        &["style", "div", "p", "center", "h", "br", "img", "link", "span", "a", "b", "details"];
    let is_markdown =
        |rest: &&str| IN_MARKDOWN.contains(&markup::name(rest)) && input.name_ends_in(&["md", "markdown"]);
    let rest = input.text.trim_start().strip_prefix('<').filter(|rest| !is_markdown(rest));
    rest.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '?' || c == '!'))
}

fn read_xml(input: &Input) -> Read {
    let not_an_answer = |what| {
        Refusal::new(Why::NotAnAnswer, None, format!("this is {what}; hand in the file that your automaton tool saves"))
    };
    let document = xml::Document::parse(input.text, input.limits);
    let root = document.as_ref().map(xml::Document::root);
    if let Ok(root) = root
        && root.is("structure")
    {
        return if root.attribute("type").is_some() { jflap8::read(root, input) } else { jflap::read(root, input) };
    }
    let head = crate::wording::clipped(input.text, 1000).to_lowercase();
    let known = [
        ("<html", "a web page"),
        ("<!doctype html", "a web page"),
        ("<svg", "a picture (SVG)"),
        ("<mxfile", "a picture (draw.io)"),
    ];
    Err(match (known.iter().find(|(mark, _)| head.contains(mark)), root) {
        (Some((_, what)), _) => not_an_answer(what.to_string()),
        (None, Ok(root)) => {
            not_an_answer(format!("XML with the root {}, not a JFLAP file", crate::wording::quoted(root.name())))
        }
        (None, Err(refusal))
            if refusal.why != Why::Limit && !head.contains("<?xml") && !head.contains("<structure") =>
        {
            Refusal::fault(
                None,
                "this file begins with a tag but is not a JFLAP file; remove the HTML above the answer",
            )
        }
        (None, Err(damaged)) => damaged.clone(),
    })
}

pub fn is_json(input: &Input) -> bool {
    input
        .text
        .trim_start()
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"') && rest.contains(':'))
}

pub fn is_drawing(input: &Input) -> bool {
    [designer::svg::recognises, mermaid::recognises, dot::recognises, designer::latex::recognises, tikz::recognises]
        .iter()
        .any(|recognises| recognises(input))
}

/// Whether the text is in a format with a syntax of its own, and so cannot be free text.
pub fn is_from_a_tool(input: &Input) -> bool {
    [is_xml, mermaid::recognises, dot::recognises, tikz::recognises, doty::recognises, is_tree]
        .iter()
        .any(|recognises| recognises(input))
}

/// A description in YAML may quote some moves.
fn is_tuple(input: &Input) -> bool {
    let is_sound_tree = || is_tree(input) && read_tree(input).is_ok_and(|mut content| !content.notes().has_fault());
    tuple::recognises(input) && !is_json(input) && !is_sound_tree()
}

fn is_tree(input: &Input) -> bool {
    has_keys(input) && !is_prose(input)
}

/// Notes may have a line such as `Start: see the drawing`, and are not faulty YAML for that.
fn is_prose(input: &Input) -> bool {
    if is_json(input) || input.name_ends_in(&["yaml", "yml", "json"]) {
        return false;
    }
    let is_sentence = |line: &str| {
        !line.contains([':', '#'])
            && shapes::words(line).into_iter().filter(|word| shapes::is_prose_word(word)).count() > 4
    };
    let opens_with_list = input.lines().next().is_some_and(|(_, line)| line.starts_with("- "));
    let has_moves =
        || input.lines().any(|(_, line)| ["transitions:", "delta:"].iter().any(|key| line.starts_with(key)));
    (opens_with_list || input.lines().take(200).any(|(_, line)| is_sentence(line)))
        && !has_moves()
        && tree::parse(input.text, input.limits).is_err_and(|refusal| refusal.why != Why::Limit)
}

fn has_keys(input: &Input) -> bool {
    let key =
        |line: &str| line.split_once(':').map(|(key, _)| plain_key(key.trim_matches(['{', '"', '\'', '“', '”', ' '])));
    let keys = || input.lines().filter_map(|(_, line)| key(line));
    // A table may come with "start: q0" too, so the start and accepting states alone do not decide.
    is_json(input)
        || keys().any(|key| yaml::is_telling_key(&key))
        || (keys().any(|key| yaml::is_key(&key))
            && input.lines().all(|(_, line)| line.contains(':') || line.starts_with('-')))
        || input
            .lines()
            .next()
            .is_some_and(|(_, line)| line.starts_with('{') && key(line).is_some_and(|key| yaml::is_key(&key)))
}

fn read_tree(input: &Input) -> Read {
    let root = tree::parse(input.text, input.limits)?;
    let mut content = with_state_null(&root, input).map_or_else(|| read_node(&root), Ok)?;
    if input.text.contains('#') && !is_json(input) {
        let comments = numbered_lines(input.text).filter_map(|(line, text)| Some((line, tree::comment(text)?)));
        Skipped::comments(comments).report(&mut content);
    }
    Ok(content)
}

/// To YAML, `null` is no value. Where a row has that name, without quotes, it is that state.
fn with_state_null(root: &Node, input: &Input) -> Option<Content> {
    let rows = root.get("transitions").or_else(|| root.get("delta"))?.entries();
    if !rows.iter().any(|row| &*row.key == "null") || !input.text.contains("null:") {
        return None;
    }
    let mut content = read_node(&tree::parse_with_null_as_text(input.text, input.limits).ok()?).ok()?;
    (!content.notes().has_fault()).then_some(content)
}

pub fn read_node(root: &Node) -> Read {
    TREE_FORMATS
        .iter()
        .find(|(recognises, _)| recognises(root))
        .ok_or_else(unrecognised)
        .and_then(|(_, read)| read(root))
}

fn refuse_grammar(_: &Input) -> Read {
    Err(Refusal::other_model(&Model::Grammar))
}

/// Every line is a rule such as `S -> aS | b`.
fn is_grammar(input: &Input) -> bool {
    let is_rule = |(_, line): (u32, &str)| {
        let sides = ["->", "→", "::="].iter().find_map(|arrow| line.split_once(arrow));
        sides.is_some_and(|(left, _)| {
            left.starts_with(char::is_uppercase) && left.trim().chars().all(|c| c.is_alphanumeric() || c == '\'')
        })
    };
    input.lines().next().is_some() && input.lines().all(is_rule)
}
