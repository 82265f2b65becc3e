//! A grammar as text, YAML, JSON or a JFLAP file. What is written reads back as the same language.

use quick_xml::escape::escape;
use serde_json::{Map, Value, json};

use super::machine::{DoesNotFit, Format, yaml};
use crate::context_free::grammar::{Grammar, Item};
use crate::wording::printable;

/// A name for each variable that no other symbol has, since the parts of an EBNF rule have none.
fn names(
    grammar: &Grammar,
    is_usable: impl Fn(&str) -> bool,
    spare: impl Iterator<Item = String>,
) -> Option<Vec<String>> {
    let is_kept = |name: &str| is_usable(name) && !grammar.alphabet.contains(name);
    let mut spare = spare.filter(|name| is_kept(name) && grammar.variables.iter().all(|own| own.name != name));
    grammar
        .variables
        .iter()
        .map(|own| if is_kept(&own.name) && !own.is_helper { Some(own.name.to_string()) } else { spare.next() })
        .collect()
}

/// The start's first. A start without rules gets one that derives nothing, so that it still comes first.
fn rules(grammar: &Grammar) -> Vec<(usize, Vec<Vec<Item>>)> {
    let (places, start) = (grammar.rules_by_variable(), grammar.start.index());
    let rights = |variable: usize| match &places[variable][..] {
        [] if variable == start => Some(vec![vec![Item::Variable(grammar.start)]]),
        [] => None,
        own => Some(own.iter().map(|&at| grammar.rules[at].right.clone()).collect()),
    };
    std::iter::once(start)
        .chain((0..places.len()).filter(|&other| other != start))
        .filter_map(|variable| Some((variable, rights(variable)?)))
        .collect()
}

pub fn write(grammar: &Grammar, format: Format) -> Result<String, DoesNotFit> {
    if let Some(symbol) = grammar.alphabet.symbols().iter().find(|symbol| printable(symbol) != symbol.as_str()) {
        return Err(DoesNotFit::Symbol { symbol: symbol.to_string(), why: "it is an invisible character" });
    } else if format == Format::Jff {
        return jff(grammar);
    }
    let is_plain =
        |name: &str| name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let names = names(grammar, is_plain, (1..).map(|number| format!("V{number}"))).unwrap_or_default();
    let has_signs = grammar
        .alphabet
        .symbols()
        .iter()
        .any(|symbol| !symbol.chars().all(|c| c.is_lowercase() && !"ελ".contains(c) || c.is_ascii_digit()));
    let shown = |item: &Item| match (*item, grammar.name(*item)) {
        (Item::Variable(variable), _) => names[variable.index()].clone(),
        (_, "\"") => "'\"'".into(),
        (_, text) if has_signs => format!("\"{text}\""),
        (_, text) => text.into(),
    };
    let spelled = |right: &Vec<Item>| {
        if right.is_empty() { "ε".into() } else { right.iter().map(shown).collect::<Vec<_>>().join(" ") }
    };
    let rows = rules(grammar)
        .into_iter()
        .map(|(variable, rights)| (&names[variable], rights.iter().map(spelled).collect::<Vec<String>>()));
    let (start, terminals) =
        (&names[grammar.start.index()], grammar.alphabet.symbols().iter().map(|symbol| symbol.as_str()));
    match format {
        Format::Table => Ok(format!("start: {start}\n")
            + &rows.map(|(name, rights)| format!("{name} -> {}\n", rights.join(" | "))).collect::<String>()),
        Format::Json | Format::Yaml => {
            let rules: Map<_, _> = rows.map(|(name, rights)| (name.clone(), Value::from(rights))).collect();
            let tree =
                json!({ "kind": "cfg", "terminals": terminals.collect::<Value>(), "start": start, "rules": rules });
            Ok(if format == Format::Json { format!("{tree:#}\n") } else { yaml::of_tree(&tree) })
        }
        _ => Err(DoesNotFit::Format("a grammar can be written as text, yaml, json or jff; add --into pda to draw it")),
    }
}

fn jff(grammar: &Grammar) -> Result<String, DoesNotFit> {
    if let Some(symbol) = grammar
        .alphabet
        .symbols()
        .iter()
        .find(|symbol| symbol.chars().count() > 1 || symbol.starts_with(char::is_uppercase))
    {
        return Err(DoesNotFit::Symbol {
            symbol: symbol.to_string(),
            why: "JFLAP's terminals are single characters, and no capitals",
        });
    }
    let is_capital = |name: &str| name.parse().is_ok_and(char::is_uppercase);
    let names = names(grammar, is_capital, ('A'..='Z').chain('А'..='Я').map(String::from));
    let names =
        names.ok_or(DoesNotFit::Format("JFLAP's variables are single capitals, and this grammar has too many"))?;
    let shown = |item: &Item| item.variable().map_or(grammar.name(*item), |variable| &names[variable.index()]);
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n  <type>grammar</type>\n");
    for (variable, rights) in rules(grammar) {
        for right in rights.iter().map(|right| right.iter().map(shown).collect::<String>()) {
            xml += &format!(
                "  <production><left>{}</left><right>{}</right></production>\n",
                names[variable],
                escape(&right)
            );
        }
    }
    Ok(xml + "</structure>\n")
}
