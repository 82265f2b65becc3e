//! The nodes and edges that a DOT text describes, with default attributes applied as Graphviz does.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tokens::{Token, tokens};
use crate::limits::Limits;
use crate::read::note::{Notes, Refusal};
use crate::wording::quoted;

/// The attributes that bear on an automaton. The rest are only looks.
const KEPT: [&str; 10] =
    ["label", "xlabel", "texlbl", "headlabel", "taillabel", "shape", "style", "peripheries", "pos", "dir"];

#[derive(Clone, Default)]
pub struct Attributes([Option<Rc<str>>; KEPT.len()]);

impl Attributes {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0[KEPT.iter().position(|kept| *kept == name)?].as_deref()
    }

    pub fn is_invisible(&self) -> bool {
        self.get("style").is_some_and(|style| style.contains("invis"))
    }

    fn overlay(&mut self, newer: &Self) {
        self.0.iter_mut().zip(&newer.0).filter(|(_, new)| new.is_some()).for_each(|(old, new)| old.clone_from(new));
    }
}

pub struct GraphNode {
    pub id: String,
    pub attributes: Attributes,
    pub line: u32,
    /// The line that lists it under a default of `doublecircle` too late for that to apply.
    pub circled_late: Option<u32>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub line: u32,
}

#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<GraphNode>,
    pub edges: Vec<Edge>,
    /// The labels of the graph and its subgraphs, with their lines.
    pub captions: Vec<(u32, String)>,
    pub notes: Notes,
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

pub fn parse<'a>(text: &'a str, limits: &Limits, comments: &mut Vec<(u32, &'a str)>) -> Result<Graph, Refusal> {
    let (tokens, graph, numbers) = (tokens(text, comments)?, Graph::default(), FxHashMap::default());
    let mut parser = Parser { tokens, at: 0, graph, numbers, strict_edges: None, edges_named: 0, limits };
    parser.strict_edges = parser.keyword("strict").then(FxHashMap::default);
    if !parser.keyword("digraph") {
        return Err(Refusal::fault(
            parser.line(),
            "an automaton's arrows have a direction; write \"digraph\" and \"->\"",
        ));
    }
    parser.name();
    parser.block(Defaults::default(), 0)?;
    if parser.at < parser.tokens.len() {
        return Err(Refusal::fault(
            parser.line(),
            "there is more after the graph's closing brace; keep one graph in the file",
        ));
    }
    Ok(parser.graph)
}

struct Parser<'a> {
    tokens: Vec<(Token, u32)>,
    at: usize,
    graph: Graph,
    numbers: FxHashMap<String, usize>,
    /// In a strict graph, the one edge from each node to each.
    strict_edges: Option<FxHashMap<(usize, usize), usize>>,
    /// Repeats included.
    edges_named: usize,
    limits: &'a Limits,
}

impl Parser<'_> {
    /// `{ statements }`, giving the nodes named in it.
    fn block(&mut self, mut defaults: Defaults, depth: usize) -> Result<Vec<usize>, Refusal> {
        if depth > self.limits.nesting {
            return Err(Refusal::too_deep(self.line(), self.limits.nesting));
        }
        self.expect("{")?;
        let mut named = Vec::new();
        while !self.sign("}") {
            if self.keyword("node") {
                defaults.node.overlay(&self.attributes()?);
            } else if self.keyword("edge") {
                defaults.edge.overlay(&self.attributes()?);
            } else if self.keyword("graph") {
                let (line, attributes) = (self.line(), self.attributes()?);
                self.graph.captions.extend(attributes.get("label").map(|label| (line, label.into())));
            } else if self.tokens.get(self.at + 1).is_some_and(|(token, _)| *token == Token::Sign("=")) {
                let (line, key) = (self.line(), &self.tokens[self.at].0);
                let is_label =
                    matches!(key, Token::Bare(key) | Token::Quoted(key) if key.eq_ignore_ascii_case("label"));
                self.at += 2;
                let value = self.name().ok_or_else(|| self.unexpected("a value"))?;
                self.graph.captions.extend(is_label.then_some((line, value)));
            } else if !self.sign(";") {
                self.statement(&defaults, depth, &mut named)?;
            }
        }
        named.sort_unstable();
        named.dedup();
        Ok(named)
    }

    fn statement(&mut self, defaults: &Defaults, depth: usize, named: &mut Vec<usize>) -> Result<(), Refusal> {
        let line = self.line();
        let is_block = self.tokens.get(self.at).is_some_and(|(token, _)| *token == Token::Sign("{"));
        let mut ends = vec![self.end(defaults, depth)?];
        while self.sign("->") {
            ends.push(self.end(defaults, depth)?);
        }
        let own = self.attributes()?;
        if let ([nodes], false) = (&ends[..], is_block) {
            for &node in nodes {
                let node = &mut self.graph.nodes[node];
                node.attributes.overlay(&own);
                if defaults.node.get("shape") == Some("doublecircle") && own.0.iter().all(Option::is_none) {
                    node.circled_late = Some(line);
                }
            }
        }
        let mut attributes = defaults.edge.clone();
        attributes.overlay(&own);
        for pair in ends.windows(2) {
            self.edges_named += pair[0].len() * pair[1].len();
            if self.edges_named > self.limits.dfa_states.saturating_mul(4) {
                return Err(Refusal::limit(line, "there are too many edges", "dfa_states", self.limits.dfa_states));
            }
            let ends = pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| (from, to)));
            ends.for_each(|(from, to)| self.add_edge(Edge { from, to, attributes: attributes.clone(), line }, &own));
        }
        named.extend(ends.concat());
        Ok(())
    }

    /// In a strict graph, a repeated edge only gives its `own` attributes to the first.
    fn add_edge(&mut self, edge: Edge, own: &Attributes) {
        let next = self.graph.edges.len();
        let number =
            self.strict_edges.as_mut().map_or(next, |known| *known.entry((edge.from, edge.to)).or_insert(next));
        let Some(first) = self.graph.edges.get_mut(number) else { return self.graph.edges.push(edge) };
        if first.attributes.get("label") != edge.attributes.get("label") && !self.graph.notes.is_full() {
            let [from, to] = [edge.from, edge.to].map(|node| quoted(&self.graph.nodes[node].id));
            let advice = "so one label was lost, as in Graphviz; remove \"strict\", or write \"a, b\" on one edge";
            self.graph
                .notes
                .caution(edge.line, format!("a strict graph has only one edge from {from} to {to}, {advice}"));
        }
        first.attributes.overlay(own);
    }

    /// Graphviz ignores an attribute or a shape in the wrong case, so its drawing differs from what was typed.
    fn check_case(&mut self, key: &str, value: &str) {
        let is_keyword = ["shape", "style", "dir"].contains(&key) && !value.starts_with('M');
        if key != key.to_ascii_lowercase() || (is_keyword && value != value.to_ascii_lowercase()) {
            let (written, line) = (quoted(&format!("{key}={value}")), self.tokens[self.at - 1].1);
            let text = format!(
                "Graphviz does not draw {written}, which it knows only in lower case; it was read as if it did"
            );
            self.graph.notes.caution(line, text);
        }
    }

    /// One end of an edge: a subgraph, or nodes with commas between them.
    fn end(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>, Refusal> {
        if self.keyword("subgraph") {
            self.name();
            return self.block(defaults.clone(), depth + 1);
        }
        if self.tokens.get(self.at).is_some_and(|(token, _)| *token == Token::Sign("{")) {
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.sign(",") {
            let line = self.line();
            let id = self.name().ok_or_else(|| self.unexpected("a state's name or \"}\""))?;
            while self.sign(":") {
                self.name();
            }
            nodes.push(*self.numbers.entry(id).or_insert_with_key(|id| {
                self.graph.nodes.push(GraphNode {
                    id: id.clone(),
                    attributes: defaults.node.clone(),
                    line,
                    circled_late: None,
                });
                self.graph.nodes.len() - 1
            }));
        }
        Ok(nodes)
    }

    fn attributes(&mut self) -> Result<Attributes, Refusal> {
        let mut attributes = Attributes::default();
        while self.sign("[") {
            while !self.sign("]") {
                let key = self.name().ok_or_else(|| self.unexpected("an attribute or \"]\""))?;
                self.expect("=")?;
                let value = self.name().ok_or_else(|| self.unexpected("a value"))?;
                if let Some(place) = KEPT.iter().position(|kept| kept.eq_ignore_ascii_case(&key)) {
                    self.check_case(&key, &value);
                    let value = if ["shape", "style", "dir"].contains(&KEPT[place]) {
                        value.to_ascii_lowercase()
                    } else {
                        value
                    };
                    attributes.0[place] = Some(crate::wording::clipped(&value, 10_000).into());
                }
                let _ = self.sign(",") || self.sign(";");
            }
        }
        Ok(attributes)
    }

    fn name(&mut self) -> Option<String> {
        let (Token::Bare(name) | Token::Quoted(name), _) = self.tokens.get(self.at)? else { return None };
        let mut name = name.clone();
        self.at += 1;
        while let [(Token::Sign("+"), _), (Token::Quoted(more), _), ..] = &self.tokens[self.at..] {
            name.push_str(more);
            self.at += 2;
        }
        Some(name)
    }

    fn take(&mut self, wanted: impl Fn(&Token) -> bool) -> bool {
        let found = self.tokens.get(self.at).is_some_and(|(token, _)| wanted(token));
        self.at += usize::from(found);
        found
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        self.take(|token| matches!(token, Token::Bare(word) if word.eq_ignore_ascii_case(keyword)))
    }

    fn sign(&mut self, sign: &'static str) -> bool {
        self.take(|token| *token == Token::Sign(sign))
    }

    fn expect(&mut self, sign: &'static str) -> Result<(), Refusal> {
        if self.sign(sign) { Ok(()) } else { Err(self.unexpected(&quoted(sign))) }
    }

    fn line(&self) -> u32 {
        self.tokens.get(self.at).or(self.tokens.last()).map_or(1, |(_, line)| *line)
    }

    fn unexpected(&self, wanted: &str) -> Refusal {
        let found = match self.tokens.get(self.at) {
            Some((Token::Bare(text) | Token::Quoted(text), _)) => quoted(text),
            Some((Token::Sign(sign), _)) => quoted(sign),
            None => "the end of the file".into(),
        };
        Refusal::fault(self.line(), format!("expected {wanted} but found {found}"))
    }
}
