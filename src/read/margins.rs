//! Settles where a typed expression begins and ends. Only the alphabet tells whether `#` begins a comment,
//! and whether `1.` or `(a)` could be symbols and not a label.

use super::draft::Expression;
use super::skipped::Skipped;
use super::syntax::{decoration, expression, math};
use crate::automata::alphabet::{Alphabet, Symbol};
use crate::wording::quoted;

/// True if a leading `(a)` was kept though it may be a label. With `takes_label` it is dropped.
pub fn settle(source: &mut Expression, alphabet: Option<&Alphabet>, takes_label: bool) -> bool {
    if let Some(alphabet) = alphabet {
        check_declared(source, alphabet);
        drop_markup(source, alphabet);
        restore_symbols(source, alphabet);
    }
    rewrite_math(source, alphabet);
    let code = expression::without_comments(&source.text, alphabet);
    let lines = source.text.lines().zip(code.split('\n'));
    let comments = lines.map(|(line, code)| line[code.len()..].trim_start_matches(['#', '/']));
    Skipped::comments((source.line..).zip(comments)).report_beside_expression(&code, &mut source.notes);
    let Some(name) = decoration::bracketed_label(&code) else { return false };
    let label = format!("({name})");
    if takes_label || alphabet.is_some_and(|alphabet| alphabet.split(name).is_none()) {
        source.text = code.replacen(&label, &" ".repeat(label.len()), 1);
        return false;
    }
    let line = code[..code.len() - code.trim_start().len()].matches('\n').count();
    note_label(source, line, &label);
    true
}

/// Blanks out the signs of Markdown, LaTeX and a sentence, unless they are symbols.
fn drop_markup(source: &mut Expression, alphabet: &Alphabet) {
    let is_free =
        |signs: &str| !signs.chars().any(|sign| alphabet.symbols().iter().any(|symbol| symbol.contains(sign)));
    if source.text.contains("\\*") && is_free("\\*") {
        source.text = source.text.replace("\\*", "* ");
    }
    let is_sentence = source.blanked.iter().any(|(_, text)| decoration::lead_length(&format!("{text} ")).is_some());
    let code = expression::without_comments(&source.text, Some(alphabet));
    let is_closed = ["$.", "\\).", "\\]."].iter().any(|end| code.trim_end().ends_with(end));
    let stop = (is_sentence || is_closed).then_some(("", "."));
    for (open, close) in stop.into_iter().chain([("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")]) {
        if !source.text.contains(close) || !is_free(open) || !is_free(close) {
            continue;
        }
        let code = expression::without_comments(&source.text, Some(alphabet));
        let outer = code.trim();
        let inside = outer.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        if let Some(inside) = inside.filter(|inside| !inside.contains(close) && !inside.trim().is_empty()) {
            let blanked = [&" ".repeat(open.len()), inside, &" ".repeat(close.len())].concat();
            source.text = source.text.replacen(outer, &blanked, 1);
        }
    }
}

/// Without an alphabet, `\,` and the like are symbols unless the rest is plainly LaTeX.
fn rewrite_math(source: &mut Expression, alphabet: Option<&Alphabet>) {
    let is_symbol = |sign: char| alphabet.is_some_and(|all| all.symbols().iter().any(|symbol| symbol.contains(sign)));
    let code = expression::without_comments(&source.text, alphabet);
    let is_known = alphabet.is_some() || code.replace("[^", "").contains('^') || code.contains("\\cup");
    let (mut lines, mut is_changed) = (Vec::new(), false);
    let math = math::rewritten(&code, |sign| is_known && !is_symbol(sign), is_symbol);
    for ((line, code), rewritten) in source.text.lines().zip(code.split('\n')).zip(math.text.split('\n')) {
        is_changed |= code != rewritten;
        lines.push([rewritten, &line[code.len()..]].concat());
    }
    if is_changed {
        source.text = lines.join("\n");
    }
    if math.hides_a_group {
        source
            .notes
            .doubt(source.line, "LaTeX does not show plain braces, so they were left out; group with parentheses");
    }
    // A lone dot at the end closes a sentence, or stands for any symbol.
    if let Some(at) = math
        .text
        .trim_end()
        .strip_suffix('.')
        .filter(|rest| !rest.contains('.') && !rest.ends_with('\\') && !rest.trim().is_empty())
        .map(str::len)
        && alphabet.is_some()
        && !is_symbol('.')
        && source.text.get(..=at) == math.text.get(..=at)
    {
        source.text.replace_range(at..=at, " ");
        source.notes.caution(source.line, "the dot at the end was read as a full stop; for any symbol write Σ");
    }
}

/// The expression with other courses' signs replaced, and what each was read as, if all `foreign` symbols are such.
pub fn with_usual_signs(text: &str, foreign: &[Symbol], alphabet: &Alphabet) -> Option<(String, Vec<String>)> {
    const SIGNS: &[(&str, &str, &str)] = &[("U", "∪", "union"), ("$", "ε", "the empty word"), (".", "Σ", "any symbol")];
    let (mut text, mut meanings) = (expression::without_comments(text, Some(alphabet)), Vec::new());
    for symbol in foreign {
        let (typed, sign, meaning) = SIGNS.iter().find(|(typed, ..)| *typed == symbol.as_str())?;
        let is_in_symbol = alphabet.symbols().iter().any(|symbol| symbol.contains(typed) || symbol.contains(sign));
        if is_in_symbol || text.contains(&format!("\\{typed}")) {
            return None;
        }
        text = text.replace(typed, sign);
        meanings.push(format!("{} was graded as {meaning}", quoted(typed)));
    }
    (!meanings.is_empty()).then_some((text, meanings))
}

/// `Σ` stands for the problem's symbols, which a line such as `Σ = {a}` may contradict.
fn check_declared(source: &mut Expression, alphabet: &Alphabet) {
    for (line, text) in &source.blanked {
        let differs = |symbols: Vec<&str>| {
            symbols.iter().any(|symbol| !alphabet.contains(symbol))
                || alphabet.symbols().iter().any(|symbol| !symbols.contains(&symbol.as_str()))
        };
        if decoration::declared_alphabet(text).is_some_and(differs) {
            source
                .notes
                .caution(source.line + *line as u32, "this is not the problem's alphabet, which was used instead");
        }
    }
}

/// Puts back what was taken for a label or a title, if it is all symbols.
fn restore_symbols(source: &mut Expression, alphabet: &Alphabet) {
    let mut blanked = std::mem::take(&mut source.blanked);
    blanked.retain(|(_, text)| text.split_whitespace().all(|word| alphabet.split(word).is_some()));
    if blanked.is_empty() {
        return;
    }
    let mut lines: Vec<_> = source.text.split('\n').map(str::to_owned).collect();
    for (line, text) in blanked {
        lines[line] = [&text, lines[line].trim_start()].join(" ");
        note_label(source, line, text.trim());
    }
    source.text = lines.join("\n");
}

fn note_label(source: &mut Expression, line: usize, label: &str) {
    let text = format!("{} may be a label, but was read as part of the expression", quoted(label));
    source.notes.caution(source.line + line as u32, text);
}
