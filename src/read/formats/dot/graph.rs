//! The nodes and edges that a DOT text describes, with default attributes applied as Graphviz does.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tokens::{Token, tokens};
use crate::limits::Limits;
use crate::read::note::Refusal;
use crate::wording::quoted;

/// The attributes that bear on an automaton. The rest are only looks.
const KEPT: [&str; 8] = ["label", "xlabel", "texlbl", "shape", "style", "peripheries", "pos", "dir"];

#[derive(Clone, Default)]
pub struct Attributes([Option<Rc<str>>; KEPT.len()]);

impl Attributes {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0[KEPT.iter().position(|kept| *kept == name)?].as_deref()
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
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

pub fn parse(text: &str, limits: &Limits) -> Result<Graph, Refusal> {
    let mut parser =
        Parser { tokens: tokens(text)?, at: 0, graph: Graph::default(), numbers: FxHashMap::default(), limits };
    parser.keyword("strict");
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
                self.attributes()?;
            } else if self.tokens.get(self.at + 1).is_some_and(|(token, _)| *token == Token::Sign("=")) {
                self.at += 2;
                self.name().ok_or_else(|| self.unexpected("a value"))?;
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
            if self.graph.edges.len() + pair[0].len() * pair[1].len() > self.limits.dfa_states.saturating_mul(4) {
                return Err(Refusal::limit(line, "there are too many edges", "dfa_states", self.limits.dfa_states));
            }
            let ends = pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| (from, to)));
            self.graph.edges.extend(ends.map(|(from, to)| Edge { from, to, attributes: attributes.clone(), line }));
        }
        named.extend(ends.concat());
        Ok(())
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
