//! TikZ pictures drawn with the automata library.

pub(super) mod around;
mod cursor;

use std::cell::Cell;

use rustc_hash::{FxHashMap, FxHashSet};

use self::cursor::Cursor;
use super::input::{Input, Read};
use crate::automata::StateId;
use crate::read::draft::Draft;
use crate::read::note::Refusal;
use crate::read::syntax::{LineCounter, latex, lists};
use crate::wording::{clipped, quoted};

const BEGIN: &str = "\\begin{tikzpicture}";

const MOST_STYLE_BYTES: usize = 5_000_000;

/// What students write for `initial` and `accepting`. Those two count here only in the wrong case.
const MARK_WORDS: &[&str] = &["start", "initial", "final", "accept", "accepted", "accepting"];

pub fn recognises(input: &Input) -> bool {
    input.text.contains(BEGIN) || input.text.contains("\\node")
}

pub fn read(input: &Input) -> Read {
    let text = latex::without_comments(input.text);
    let mut lines = LineCounter::new(&text);
    let mut pictures = text.match_indices(BEGIN).map(|(at, _)| at);
    let start = pictures.next().map_or(0, |at| at + BEGIN.len());
    if let Some(second) = pictures.next() {
        return Err(Refusal::fault(
            lines.line_at(second),
            "a second picture begins here; hand in one automaton per file",
        ));
    }
    let end = text[start..].find("\\end{tikzpicture}").map_or(text.len(), |length| start + length);
    let mut picture = Picture {
        cursor: Cursor::new(&text[..end], start),
        lines,
        styles: styles(&text),
        draft: Draft::new("add the option \"initial\" to its node"),
        other_nodes: FxHashSet::default(),
        captions: Vec::new(),
        scopes: Vec::new(),
        expanded: Cell::new(0),
    };
    let options = picture.options(Looks::default());
    picture.scopes.push(options);
    picture.statements();
    if picture.expanded.get() > MOST_STYLE_BYTES {
        return Err(Refusal::fault(None, "the picture's styles expand to too much to follow; write the options out"));
    }
    let mut draft = picture.draft;
    draft.rename_repeats();
    around::report(input.text, &text, start.saturating_sub(BEGIN.len())..end, &picture.captions, &mut draft);
    Ok(draft.into())
}

/// The author's own styles: `name/.style={…}` and `\tikzstyle{name}=[…]`.
fn styles(text: &str) -> FxHashMap<&str, Vec<&str>> {
    // Styles stand near the top, and a bracket that never closes would send each search to the end.
    let text = &text[..text.char_indices().nth(50_000).map_or(text.len(), |(at, _)| at)];
    let keyed =
        text.match_indices("/.style").chain(text.match_indices("/.append style")).take(200).filter_map(|(at, mark)| {
            let mut cursor = Cursor::new(text, at + mark.len());
            let name = text[..at].rsplit([',', '{', '[']).next()?.trim();
            cursor.eat("=").then(|| {
                Some((
                    name,
                    cursor.group('{', '}').or_else(|| cursor.rest().split([',', '}', ']']).next())?,
                    mark != "/.style",
                ))
            })?
        });
    let old = text.match_indices("\\tikzstyle").take(200).filter_map(|(at, mark)| {
        let mut cursor = Cursor::new(text, at + mark.len());
        let name = cursor.group('{', '}')?;
        cursor.eat("=").then(|| Some((name.trim(), cursor.group('[', ']')?, false)))?
    });
    let mut styles = FxHashMap::<_, Vec<_>>::default();
    for (name, options, appends) in keyed.chain(old) {
        let all = styles.entry(name).or_default();
        all.truncate(if appends { all.len() } else { 0 });
        all.push(options);
    }
    styles
}

/// What the options in force say that bears on the automaton.
#[derive(Clone, Copy, Default)]
struct Looks {
    is_state: bool,
    initial: bool,
    accepting: bool,
    /// An option such as `double distance`, which doubles the node that has it but is not handed down.
    is_doubled: bool,
    /// An option such as `final`, which is neither TikZ's nor one of the author's styles.
    has_unknown_mark: bool,
    backward: bool,
    both_ways: bool,
    is_loop: bool,
}

struct Node<'a> {
    name: Option<&'a str>,
    text: &'a str,
    place: Option<&'a str>,
    looks: Looks,
}

struct Picture<'a> {
    cursor: Cursor<'a>,
    lines: LineCounter<'a>,
    styles: FxHashMap<&'a str, Vec<&'a str>>,
    draft: Draft,
    /// Named nodes that are not states, such as the tail of a hand-drawn start arrow.
    other_nodes: FxHashSet<&'a str>,
    /// The text of those nodes, named or not.
    captions: Vec<(u32, &'a str)>,
    scopes: Vec<Looks>,
    /// How much text the styles have stood for so far.
    expanded: Cell<usize>,
}

impl<'a> Picture<'a> {
    fn statements(&mut self) {
        while !self.cursor.rest().is_empty() && !self.draft.notes.is_hopeless() {
            let looks = self.scopes.last().copied().unwrap_or_default();
            let outcome = if self.cursor.eat("\\node") {
                self.declaration(looks)
            } else if self.cursor.eat("\\path") || self.cursor.eat("\\draw") {
                self.path(looks, None)
            } else if self.cursor.eat("\\begin{scope}") {
                let looks = self.options(looks);
                self.scopes.push(looks);
                Ok(())
            } else if self.cursor.eat("\\end{scope}") {
                self.scopes.pop();
                Ok(())
            } else if self.cursor.eat("\\coordinate") {
                self.options(looks);
                self.other_nodes.extend(self.cursor.group('(', ')').map(str::trim));
                self.cursor.skip_statement();
                Ok(())
            } else if self.cursor.eat("\\tikzset") || self.cursor.eat("\\tikzstyle") {
                self.cursor.group('{', '}');
                self.cursor.eat("=");
                self.cursor.group('[', ']');
                Ok(())
            } else if self.cursor.eat(";") {
                Ok(())
            } else {
                Err(self.not_understood())
            };
            if let Some(at) = self.cursor.unclosed {
                return self.draft.notes.fault(self.lines.line_at(at), "this bracket is never closed");
            }
            if let Err(problem) = outcome {
                let line = self.line();
                self.draft.notes.fault(line, problem);
                self.cursor.skip_statement();
            }
        }
    }

    fn declaration(&mut self, looks: Looks) -> Result<(), String> {
        let line = self.line();
        let mut node = self.node(self.styled("every node", Looks { is_doubled: false, ..looks }))?;
        if node.looks.is_state {
            node.looks = self.styled("every state", node.looks);
        }
        let name = node.name.map(str::trim);
        if node.looks.is_state || node.looks.initial || node.looks.accepting {
            let name = name.ok_or("this state has no (name), so no arrow can reach it; give it one")?;
            let state = self.draft.declare(name, latex::plain_or_names(node.text).replace('\n', " ").trim(), line);
            self.draft.accepting[state.index()] = node.looks.accepting || node.looks.is_doubled;
            if node.looks.has_unknown_mark {
                let text = "this state has an option that TikZ does not know, which was ignored; write \"initial\" or \"accepting\"";
                self.draft.notes.caution(line, text);
            }
            self.draft.starts.extend(node.looks.initial.then_some(state));
            let place = node
                .place
                .and_then(|place| place.split_once(','))
                .map(|(x, y)| [x, y].map(|n| n.trim().trim_end_matches("cm").parse::<f32>()));
            if let Some([Ok(x), Ok(y)]) = place.filter(|place| place.iter().flatten().all(|n| n.abs() < 1e5)) {
                self.draft.positions.push([x * 50.0, -y * 50.0]);
            }
        } else {
            self.other_nodes.extend(name);
            self.captions.push((line, node.text));
        }
        self.path(looks, name)
    }

    /// `[options] (name) at (place) {text}`, with the first three in any order.
    fn node(&mut self, looks: Looks) -> Result<Node<'a>, String> {
        let mut node = Node { name: None, text: "", place: None, looks };
        loop {
            node.looks = self.options(node.looks);
            if let Some(text) = self.cursor.group('{', '}') {
                return Ok(Node { text, ..node });
            } else if self.cursor.eat("at") {
                node.place = self.cursor.group('(', ')');
            } else {
                node.name = Some(self.cursor.group('(', ')').ok_or("this node has no {text}; add it, even if empty")?);
            }
        }
    }

    /// `(a) edge … (b) edge … (c)` draws both from a; `(a) to (b) to (c)` moves on.
    fn path(&mut self, looks: Looks, mut current: Option<&'a str>) -> Result<(), String> {
        let mut looks = self.options(looks);
        while !self.cursor.eat(";") {
            if let Some(name) = self.cursor.group('(', ')') {
                current = Some(name);
                looks = self.options(looks);
                continue;
            }
            let stays = self.cursor.eat("edge");
            if !stays && !["to", "--", "-|", "|-"].iter().any(|word| self.cursor.eat(word)) {
                return Err(if self.cursor.rest().is_empty() {
                    "a \";\" is missing at the end".into()
                } else {
                    self.not_understood()
                });
            }
            let line = self.line();
            let mut labels = Vec::new();
            let edge = self.edge_options(self.styled("every edge", looks), &mut labels);
            self.labels(&mut labels)?;
            let target =
                self.cursor.group('(', ')').ok_or("this arrow has no target; name it, or write () for a loop")?;
            if !stays {
                self.labels(&mut labels)?;
            }
            let source = current.ok_or("this arrow has no source; put (name) before it")?;
            // TikZ draws a loop at the source whatever the target is.
            let target = if target.trim().is_empty() || edge.is_loop { source } else { target };
            self.arrow(if edge.backward { (target, source) } else { (source, target) }, &labels, edge, line);
            current = if stays { current } else { Some(target) };
        }
        Ok(())
    }

    fn labels(&mut self, labels: &mut Vec<&'a str>) -> Result<(), String> {
        while self.cursor.eat("node") {
            labels.push(self.node(Looks::default())?.text);
        }
        Ok(())
    }

    fn arrow(&mut self, (from, to): (&str, &str), labels: &[&str], looks: Looks, line: u32) {
        let label = match labels.iter().map(|label| latex::plain(label)).collect::<Result<Vec<_>, _>>() {
            Ok(labels) => labels.join("\n"),
            Err(latex::UnknownCommand(command)) => {
                return self.draft.notes.fault(
                    line,
                    format!("the command {} in this label is not known; type the symbol itself", quoted(&command)),
                );
            }
        };
        let from_outside = self.other_nodes.contains(from.trim()) || from.contains([',', '[', '$']);
        let unlabelled = label.trim().is_empty() || label.trim().eq_ignore_ascii_case("start");
        if looks.both_ways {
            self.draft.notes.fault(line, "this arrow points both ways; draw one arrow each way");
        } else if from_outside && unlabelled {
            let start = self.state(to, line);
            self.draft.starts.extend(start);
        } else if let (Some(from), Some(to)) = (self.state(from, line), self.state(to, line)) {
            self.draft.add_arrows_for_list(from, &label, to, line);
        }
    }

    /// The state that `(q0)` or `(q0.north)` names.
    fn state(&mut self, name: &str, line: u32) -> Option<StateId> {
        let name = name.trim();
        let name = name.rsplit_once('.').filter(|_| self.draft.find(name).is_none()).map_or(name, |(node, _)| node);
        if self.other_nodes.contains(name) {
            self.draft.notes.fault(
                line,
                format!("an arrow touches {}, which is not a state; add the option \"state\" to it", quoted(name)),
            );
            return None;
        }
        self.draft.require(name, line, |_| "an arrow touches".into())
    }

    fn options(&mut self, looks: Looks) -> Looks {
        self.edge_options(looks, &mut Vec::new())
    }

    /// Also gathers labels written in the quotes syntax, `edge["a"]`.
    fn edge_options(&mut self, mut looks: Looks, labels: &mut Vec<&'a str>) -> Looks {
        while let Some(options) = self.cursor.group('[', ']') {
            labels.extend(options.split('"').skip(1).step_by(2));
            self.apply(options, &mut looks, &mut 50);
        }
        looks
    }

    fn styled(&self, style: &str, mut looks: Looks) -> Looks {
        self.apply(style, &mut looks, &mut 50);
        looks
    }

    /// `expansions` bounds styles that refer to each other.
    fn apply(&self, options: &str, looks: &mut Looks, expansions: &mut usize) {
        for option in lists::split(options, |c| c == ',').into_iter().filter(|option| !option.contains("/.")) {
            // An arrow tip may have options of its own, as in `{Stealth[length=2mm]}-`.
            let plain: String = option.split('[').map(|part| part.rsplit(']').next().unwrap_or(part)).collect();
            let tips = plain.strip_prefix("arrows").and_then(|rest| rest.trim_start().strip_prefix('='));
            match tips
                .map_or(&*plain, |tips| lists::unbracketed(tips.trim()).unwrap_or(tips))
                .split_whitespace()
                .collect::<Vec<_>>()[..]
            {
                ["state", ..] | ["circle"] | ["ellipse"] => looks.is_state = true,
                ["initial"] | ["initial", "by", _] | ["initial", "above" | "below" | "left" | "right"] => {
                    looks.initial = true
                }
                ["accepting"]
                | ["double"]
                | ["accepting", "by", _]
                | ["accepting", "above" | "below" | "left" | "right"] => looks.accepting = true,
                ["double", "distance", ..] | ["double", "equal", "sign", "distance"] => looks.is_doubled = true,
                ["double", distance, ..] if distance.starts_with("distance=") => looks.is_doubled = true,
                _ if plain.split_once('=').is_some_and(|(key, _)| key.trim() == "double") => {
                    looks.is_doubled = !plain.ends_with("none")
                }
                [word] if MARK_WORDS.contains(&&*word.to_lowercase()) => {
                    looks.has_unknown_mark |= !self.styles.contains_key(word)
                }
                ["loop", ..] => looks.is_loop = true,
                [tips] if !tips.contains(['=', '"']) && tips.contains('-') => {
                    let (tail, head) = (!tips.starts_with('-'), !tips.ends_with('-'));
                    (looks.backward, looks.both_ways) =
                        (tail && !head, tail && head && !tips.starts_with(['|', '*', 'o']));
                }
                _ => {}
            }
            for style in self.styles.get(option).into_iter().flatten() {
                if *expansions == 0 || self.expanded.get() > MOST_STYLE_BYTES {
                    break;
                }
                *expansions -= 1;
                self.expanded.set(self.expanded.get() + style.len() + 20);
                self.apply(style, looks, expansions);
            }
        }
    }

    fn line(&mut self) -> u32 {
        self.cursor.rest();
        self.lines.line_at(self.cursor.at)
    }

    fn not_understood(&mut self) -> String {
        let ahead = clipped(self.cursor.rest(), 30);
        let ahead = quoted(ahead.lines().next().unwrap_or_default());
        format!(
            "{ahead} is not understood; write each state as \\node[state] and each move as an edge, \
             and end each with \";\""
        )
    }
}
