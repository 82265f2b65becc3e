//! Automatarium projects (`.ao`, JSON). There `ab` means a or b, `[a-z]` is a range, and `!a` is anything but a.

use super::input::Read;
use crate::automata::alphabet::Symbol;
use crate::read::draft::{Draft, Label};
use crate::read::model::Model;
use crate::read::note::Refusal;
use crate::read::skipped::Skipped;
use crate::read::syntax::tree::Node;
use crate::wording::quoted;

/// The order in which Automatarium's ranges run.
const RANGE_ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

pub fn recognises(root: &Node) -> bool {
    root.get("projectType").is_some() || root.items_at("states").iter().any(|state| state.get("isFinal").is_some())
}

fn config<'n>(root: &'n Node, key: &str) -> Option<&'n str> {
    root.get("config")?.text_at(key)
}

pub fn project_type(root: &Node) -> &str {
    root.text_at("projectType").or(config(root, "type")).unwrap_or("FSA")
}

pub fn states(root: &Node) -> Draft {
    let mut draft = Draft::new("in Automatarium, right-click a state and set it as initial");
    for node in root.items_at("states") {
        let id = node.text_at("id").unwrap_or_default();
        let numbered = format!("{}{id}", config(root, "statePrefix").unwrap_or("q"));
        let state =
            draft.declare(id, node.text_at("name").filter(|name| !name.is_empty()).unwrap_or(&numbered), node.line);
        draft.accepting[state.index()] = node.is_true_at("isFinal");
        draft.set_position(node.text_at("x"), node.text_at("y"));
    }
    draft.rename_repeats();
    if let Some(start) = root.get("initialState")
        && let Some(id) = start.text()
    {
        let start = draft.require(id, start.line, |_| "the start state has the id".into());
        draft.starts.extend(start);
    }
    draft
}

pub fn read(root: &Node) -> Read {
    match project_type(root) {
        "FSA" => {}
        "PDA" => return Err(Refusal::other_model(&Model::Pushdown)),
        "TM" => return Err(Refusal::other_model(&Model::Turing)),
        other => {
            return Err(Refusal::other_model(&Model::Other(format!(
                "an Automatarium project of type {}",
                quoted(other)
            ))));
        }
    }
    let mut draft = states(root);
    for node in root.items_at("transitions") {
        let (Some(from), Some(read), Some(to)) = (node.text_at("from"), node.text_at("read"), node.text_at("to"))
        else {
            draft.notes.fault(node.line, "a transition lacks \"from\", \"to\" or \"read\"; draw it again");
            continue;
        };
        let listed = without_commas(read);
        if listed.is_some() {
            let advice = "to Automatarium a comma is one more symbol, so leave it out";
            draft.notes.caution(node.line, format!("the label {} was read as a list; {advice}", quoted(read)));
        }
        match labels(listed.as_deref().unwrap_or(read)) {
            Some(labels) => labels.into_iter().for_each(|label| draft.add_arrow_by_keys(from, label, to, node.line)),
            None => draft
                .notes
                .fault(node.line, format!("the label {} is not understood; use symbols, [a-z] or !a", quoted(read))),
        }
    }
    let comments = root.items_at("comments").iter().filter_map(|node| Some((node.line, node.text_at("text")?)));
    Skipped::prose(comments.flat_map(|(line, text)| text.lines().map(move |text| (line, text))))
        .report_beside(&mut draft);
    Ok(draft.into())
}

/// `a,b` as `ab`, if commas stand only between single letters, digits or ranges.
fn without_commas(read: &str) -> Option<String> {
    let parts: Vec<_> = read.split(',').map(str::trim).collect();
    let is_one = |part: &&str| match part.len() {
        1 => RANGE_ORDER.contains(part),
        length => length == 5 && range(part).is_some(),
    };
    (parts.len() > 1 && parts.iter().all(is_one)).then(|| parts.concat())
}

pub fn labels(read: &str) -> Option<Vec<Label>> {
    let read = read.trim();
    if read.is_empty() {
        return Some(vec![Label::Empty]);
    }
    if let Some(excluded) = read.strip_prefix('!').filter(|rest| !rest.is_empty()) {
        let group = excluded.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let is_one_thing = excluded.chars().count() == 1 || (excluded.len() == 5 && range(excluded).is_some());
        let mut symbols = symbols(group.or(is_one_thing.then_some(excluded))?)?;
        // In `!(a&b)`, the & only joins the symbols.
        if symbols.len() > 2 {
            symbols.retain(|symbol| symbol != "&");
        }
        return Some(vec![Label::AnyBut(symbols)]);
    }
    (read == "!" || !read.contains('!')).then(|| Some(symbols(read)?.into_iter().map(Label::Symbol).collect()))?
}

/// The places in `RANGE_ORDER` of the ends of the range that `text` begins with.
fn range(text: &str) -> Option<(usize, usize)> {
    let &[b'[', first, b'-', last, b']', ..] = text.as_bytes() else { return None };
    Some((RANGE_ORDER.find(char::from(first))?, RANGE_ORDER.find(char::from(last))?))
}

fn symbols(mut text: &str) -> Option<Vec<Symbol>> {
    let mut symbols = Vec::new();
    while let Some(c) = text.chars().next() {
        let (run, length) = match range(text) {
            Some((first, last)) => (RANGE_ORDER.get(first..=last).filter(|run| !run.is_empty())?, 5),
            None => (&text[..c.len_utf8()], c.len_utf8()),
        };
        symbols.extend(run.chars().filter(|c| !c.is_whitespace()));
        text = &text[length..];
    }
    symbols.sort_unstable();
    symbols.dedup();
    Some(symbols.into_iter().map(|c| Symbol::from(&*c.encode_utf8(&mut [0; 4]))).collect())
}
