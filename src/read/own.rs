//! Files that staff write, which may also state a language. A student's answer never may.

use std::sync::Arc;

use super::build::{Labels, Loaded, Reading};
use super::draft::{Content, Draft, Expression, Label};
use super::naming::model_of;
use super::note::{Notes, Refusal, Weight};
use super::statement::{self, Source, Statement};
use super::syntax::expression::Plus;
use super::syntax::lists;
use super::syntax::tree::{self, Node};
use super::{Model, context_free, is_empty_word, parse, pushdown, text_of};
use crate::automata::StateId;
use crate::automata::alphabet::Alphabet;
use crate::automata::minimal::MinimalDfa;
use crate::language::regular_language;
use crate::limits::{self, Limits};
use crate::stated::condition::{Condition, Span};
use crate::wording::{self, quoted};

/// Statements that name files of statements, which also ends a file that names itself.
const MOST_DEPTH: usize = 4;
const MOST_BYTES: usize = 100_000;

/// Gives the bytes of a file that the rubric names, cut off just past a size.
pub type ReadFile<'a> = dyn Fn(&str, usize) -> std::io::Result<Vec<u8>> + 'a;

#[derive(Clone, Copy)]
pub struct OwnFiles<'a> {
    pub read_file: &'a ReadFile<'a>,
    pub plus: Plus,
    pub limits: &'a Limits,
    /// Of the file at hand, with its last slash.
    folder: &'a str,
    depth: usize,
}

/// A list of symbols, as the key `alphabet` gives it.
pub fn alphabet(node: &Node, limits: &Limits, notes: &mut Notes) -> Option<Arc<Alphabet>> {
    let symbols: Option<Vec<&str>> = match node.text() {
        Some(text) => Some(lists::names(text)).filter(|symbols| symbols.len() > 1 || text.chars().count() == 1),
        None if node.is_map() => {
            node.entries().iter().map(|entry| entry.value.is_null().then_some(&*entry.key)).collect()
        }
        None => node.items().iter().map(Node::text).collect(),
    };
    let Some(symbols) = symbols else {
        notes.fault(node.line, "\"alphabet\" takes a list of symbols, such as [0, 1]");
        return None;
    };
    let alphabet = Alphabet::new(&symbols);
    if let Some(empty) = symbols.iter().find(|symbol| is_empty_word(symbol)) {
        notes.fault(
            node.line,
            format!("{} stands for the empty word, which is not a symbol; remove it from the alphabet", quoted(empty)),
        );
        return None;
    } else if alphabet.len() < symbols.len() {
        notes.fault(node.line, "the alphabet has a symbol twice");
    } else if alphabet.len() > limits.alphabet {
        notes.fault(node.line, limits::exceeded("the alphabet is too large", "alphabet", limits.alphabet));
    }
    Some(Arc::new(alphabet))
}

/// The YAML or JSON of a file that has the key `language`, and no moves.
pub fn stating(bytes: &[u8], limits: &Limits) -> Option<Node> {
    let text = (bytes.len() <= MOST_BYTES).then(|| text_of(bytes, limits).ok())??;
    let root = text.contains("anguage").then(|| tree::parse(&text, limits).ok())??;
    let is_more = ["transitions", "delta", "regex", "problems", "start"].iter().any(|key| root.get(key).is_some());
    (root.get("language").is_some() && !is_more).then_some(root)
}

impl<'a> OwnFiles<'a> {
    pub fn new(read_file: &'a ReadFile<'a>, plus: Plus, limits: &'a Limits) -> Self {
        Self { read_file, plus, limits, folder: "", depth: 0 }
    }

    pub fn bytes(&self, name: &str) -> Result<Vec<u8>, Refusal> {
        (self.read_file)(&format!("{}{name}", self.folder), self.limits.file_bytes)
            .map_err(|cause| Refusal::fault(None, format!("cannot read {}: {cause}", quoted(name))))
    }

    /// Like `read::parse`. A statement gives its minimal DFA.
    pub fn parse(&self, bytes: &[u8], name: &str, alphabet: Option<&Arc<Alphabet>>) -> Result<Content, Refusal> {
        let Some(statement) = self.in_file(bytes, name, alphabet) else { return parse(bytes, name, self.limits) };
        let statement = statement?;
        Ok(draft_of(&statement.minimal(self.limits)?, &statement.alphabet).into())
    }

    /// `None` if the file states no language. `alphabet` serves if it gives none itself.
    pub fn in_file(
        &self,
        bytes: &[u8],
        name: &str,
        alphabet: Option<&Arc<Alphabet>>,
    ) -> Option<Result<Statement, Refusal>> {
        const KEYS: [&str; 5] = ["alphabet", "language", "title", "name", "description"];
        let (root, mut notes) = (stating(bytes, self.limits)?, Notes::default());
        for entry in root.entries().iter().filter(|entry| !KEYS.contains(&&*entry.key.to_lowercase())) {
            notes.fault(entry.line, wording::unknown("key", &entry.key, &KEYS));
        }
        if let Err(refusal) = statement::check_for_cuts(&String::from_utf8_lossy(bytes)) {
            notes.add_faults(root.line, &refusal);
        }
        let own = root.get("alphabet").and_then(|node| self::alphabet(node, self.limits, &mut notes));
        if self.depth >= MOST_DEPTH {
            notes.fault(None, "these statements name each other's files too deeply");
        }
        if notes.has_fault() {
            return Some(Err(notes.into_refusal()));
        }
        let folder = [self.folder, &name[..name.rfind('/').map_or(0, |at| at + 1)]].concat();
        let beside = OwnFiles { folder: &folder, depth: self.depth + 1, ..*self };
        Some(beside.statement(root.get("language")?, own.as_ref().or(alphabet)))
    }

    /// Without an alphabet, it has that of the files that it names.
    pub fn statement(&self, node: &Node, alphabet: Option<&Arc<Alphabet>>) -> Result<Statement, Refusal> {
        let text = node.text().ok_or_else(|| Refusal::fault(node.line, "a statement is one text; put it in quotes"))?;
        let alphabet = alphabet.cloned().map_or_else(|| self.alphabet_of_files(text, node.line), Ok)?;
        let mut resolve = |source: Source, span| match source {
            Source::Expression(text) => self.regular(Content::Expression(Expression::new(text, 0)), &alphabet),
            Source::File(name) => {
                self.condition(&self.bytes(name)?, name, &alphabet, span).map_err(|refusal| in_file(name, &refusal))
            }
        };
        Statement::read(text, node.line, &alphabet, self.limits, &mut resolve)
    }

    fn alphabet_of_files(&self, text: &str, line: u32) -> Result<Arc<Alphabet>, Refusal> {
        let mut all = Alphabet::default();
        for name in statement::files(text) {
            let loaded = self.bytes(name).and_then(|bytes| self.reading(None).build(self.parse(&bytes, name, None)?));
            match loaded {
                Ok(loaded) => all = all.with(loaded.description.alphabet().symbols()),
                Err(refusal) if refusal.model.is_some() => {}
                Err(refusal) => return Err(Refusal::fault(line, in_file(name, &refusal).to_string())),
            }
        }
        if all.len() == 0 {
            return Err(Refusal::fault(line, "a statement needs an \"alphabet\", such as [a, b]"));
        }
        Ok(Arc::new(all))
    }

    fn reading<'r>(&self, alphabet: Option<&'r Arc<Alphabet>>) -> Reading<'r>
    where
        'a: 'r,
    {
        Reading { alphabet, labels: Labels::Lenient, plus: self.plus, ..Reading::strict(self.limits) }
    }

    fn condition(&self, bytes: &[u8], name: &str, alphabet: &Arc<Alphabet>, span: Span) -> Result<Condition, Refusal> {
        let Some(model @ (Model::Grammar | Model::Pushdown)) = model_of(bytes, name, self.limits) else {
            return self.regular(self.parse(bytes, name, Some(alphabet))?, alphabet);
        };
        let (alphabet, limits) = (Some(alphabet), self.limits);
        let reading =
            pushdown::Reading { alphabet, labels: Labels::Lenient, acceptance: None, stack_start: None, limits };
        let understood = reading.written(&model, bytes, name)?;
        if let Some(doubt) = understood.notes.iter().find(|note| note.weight >= Weight::Doubt) {
            return Err(Refusal::fault(doubt.line, &doubt.text));
        }
        let recognizer = context_free::analysed(&understood.value, limits)?.recognizer;
        Ok(match regular_language(&recognizer) {
            Some(dfa) => Condition::Regular(Arc::new(dfa)),
            None => Condition::Member(Arc::new(move |word| recognizer.accepts(word)), span),
        })
    }

    /// A misread part would make every grade wrong, so a doubt is a fault.
    fn regular(&self, content: Content, alphabet: &Arc<Alphabet>) -> Result<Condition, Refusal> {
        let Loaded { description, notes, .. } = self.reading(Some(alphabet)).build(content)?;
        if let Some(doubt) = notes.iter().find(|note| note.weight >= Weight::Doubt) {
            return Err(Refusal::fault(doubt.line, &doubt.text));
        } else if description.alphabet().len() > alphabet.len() {
            return Err(Refusal::fault(None, "it has symbols that are not in the alphabet"));
        } else if description.expression().is_some_and(|own| own.text.contains('|') && own.text.contains('+'))
            && self.plus == Plus::Union
        {
            return Err(Refusal::fault(
                None,
                "this expression has both | and +; use one for union, or set \"regex_plus: repeat\"",
            ));
        }
        let minimal = description
            .minimal(self.limits.dfa_states)
            .map_err(|_| Refusal::too_many_dfa_states(self.limits.dfa_states))?;
        Ok(Condition::Regular(Arc::new(minimal)))
    }
}

fn in_file(name: &str, refusal: &Refusal) -> Refusal {
    Refusal::fault(None, refusal.located(name).join("; "))
}

pub fn draft_of(dfa: &MinimalDfa, alphabet: &Alphabet) -> Draft {
    let mut draft = Draft::new("");
    (0..dfa.states()).for_each(|state| _ = draft.push_state(&format!("q{state}")));
    for state in StateId::all(dfa.states()) {
        draft.accepting[state.index()] = dfa.is_accepting(state);
        for (symbol, to) in dfa.as_partial().moves_from(state) {
            draft.add_arrow(state, Label::Symbol(alphabet.text(symbol).into()), to, 0);
        }
    }
    draft.starts.push(dfa.start());
    draft.alphabet = Some(alphabet.symbols().to_vec());
    draft
}
