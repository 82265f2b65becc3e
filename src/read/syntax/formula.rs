//! Typed rules and moves without their Markdown or LaTeX. Unlike `markup`, it keeps subscripts apart: `S_0 0`.

use super::{latex, markdown, markup, numbered_lines};

/// Commands whose argument is not shown.
const LAYOUT: &[&str] =
    &["begin", "end", "hspace", "vspace", "label", "cline", "phantom", "documentclass", "usepackage", "tag", "color"];
const SIGNS: &[(&str, &[&str])] = &[
    ("⇒", &["Rightarrow", "Longrightarrow", "implies", "derives"]),
    ("<", &["langle", "lt"]),
    (">", &["rangle", "gt"]),
    ("::=", &["Coloneqq"]),
    ("|", &["vert", "alt"]),
    ("'", &["prime"]),
    ("*", &["star"]),
    ("Γ", &["Gamma"]),
    ("∈", &["in"]),
    ("∋", &["ni"]),
    ("·", &["cdot"]),
    ("¬", &["neg", "lnot"]),
    ("∧", &["land", "wedge"]),
    ("∨", &["lor", "vee"]),
    ("{", &["lbrace"]),
    ("}", &["rbrace"]),
    ("  ", &["quad", "qquad", "item", "hfill"]),
    ("\n", &["newline", "cr"]),
    ("", &["left", "right", "big", "Big", "bigl", "bigr", "toprule", "midrule", "bottomrule", "centering"]),
    ("", &["maketitle", "nonumber", "notag", "mathcal", "boldsymbol", "bm", "underline", "boxed", "textsc", "set"]),
];

#[derive(Clone, Debug)]
pub struct Line {
    pub number: u32,
    /// A table's cells have tabs between them if they had `&`.
    pub text: String,
}

/// Whether dollars, braces and `&` are markup, and not symbols.
pub fn is_latex(text: &str) -> bool {
    let opens_math = |line: &str| {
        let line = line.trim().trim_start_matches(['-', '*', ' ']);
        line.starts_with('$') && line.matches('$').count() > 1
    };
    ["\\to", "\\rightarrow", "\\longrightarrow", "\\Rightarrow", "\\begin{", "\\delta", "\\mid", "\\{"]
        .iter()
        .any(|mark| text.contains(mark))
        || text.lines().any(opens_math)
}

/// The lines that are not blank. A LaTeX line break begins another with the same number.
pub fn lines(text: &str) -> Vec<Line> {
    let is_latex = is_latex(text);
    let body = match latex::document(text) {
        Some(document) => document.body,
        None if is_latex => latex::without_comments(text),
        None => markdown::split_comments(text).0,
    };
    let (mut lines, mut is_verbatim) = (Vec::new(), false);
    for (number, raw) in numbered_lines(&body) {
        let names_code = ["{verbatim}", "{lstlisting}"].iter().any(|name| raw.contains(name));
        let is_fence = raw.trim_start().starts_with("```");
        if names_code || is_fence {
            is_verbatim = !is_verbatim && !raw.contains("math") && !raw.contains("tex");
            continue;
        }
        let shown = if is_verbatim && !raw.contains('\\') { raw.into() } else { shown(raw, is_latex) };
        let parts = shown.split('\n').filter(|part| !part.trim().is_empty());
        lines.extend(parts.map(|part| Line { number, text: with_plain_signs(part.trim_end()) }));
    }
    lines
}

fn with_plain_signs(text: &str) -> String {
    use unicode_normalization::UnicodeNormalization;
    if text.is_ascii() {
        return text.replace("&lt;", "<").replace("&gt;", ">").replace("&rarr;", "→").replace("&epsilon;", "ε");
    }
    let (mut plain, mut is_lowered) = (String::new(), false);
    for c in text.chars() {
        let was_lowered = std::mem::replace(&mut is_lowered, ('₀'..='ₜ').contains(&c));
        plain.extend((is_lowered && !was_lowered).then_some('_'));
        match c {
            _ if is_lowered || ('\u{1d400}'..='\u{1d7ff}').contains(&c) => plain.extend(c.nfkc()),
            '∣' | '│' | '｜' | '¦' => plain.push('|'),
            '⟶' | '➔' | '➝' | '🡒' | '\u{f0e0}' | '\u{f0ae}' | '↦' => plain.push('→'),
            '⟹' | '\u{f0de}' => plain.push('⇒'),
            '“' | '”' => plain.push('"'),
            '‘' | '’' | '′' => plain.push('\''),
            '⟨' | '〈' => plain.push('<'),
            '⟩' | '〉' => plain.push('>'),
            'ϵ' | 'ɛ' | 'Є' | 'є' | 'Ɛ' | 'ℇ' => plain.push('ε'),
            '–' | '—' | '−' => plain.push('-'),
            _ => plain.push(c),
        }
    }
    plain
}

fn shown(line: &str, is_latex: bool) -> String {
    let line = line.replace("<br>", "\n").replace("<sub>", "_").replace("</sub>", "");
    let line = if line.matches('`').count() > 1 { line.replace('`', "") } else { line };
    let line = super::decoration::without_pairs(&line, "**");
    let (mut text, mut rest, mut groups) = (String::new(), &*line, Vec::new());
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '_' if rest.starts_with('{') => {
                rest = &rest[1..];
                groups.push(text.len());
                text.push_str("_{");
            }
            '{' if is_latex => groups.push(usize::MAX),
            '}' if !groups.is_empty() => close(&mut text, groups.pop().unwrap_or(usize::MAX)),
            '$' | '}' if is_latex => {}
            '~' if is_latex => text.push(' '),
            '&' if is_latex => text.push('\t'),
            '\\' => rest = command(rest, is_latex, &mut text),
            _ => text.push(c),
        }
    }
    text
}

/// A subscript keeps its braces only if it is long.
fn close(text: &mut String, subscript: usize) {
    match text.get(subscript.saturating_add(2)..).map(|inside| inside.trim().to_owned()) {
        Some(inside) if inside.chars().count() == 1 => text.replace_range(subscript + 1.., &inside),
        Some(_) => text.push('}'),
        None => {}
    }
}

/// Writes what the command shows, and gives the text after it.
fn command<'t>(rest: &'t str, is_latex: bool, text: &mut String) -> &'t str {
    let name = markup::name(rest);
    let after = &rest[name.len()..];
    if name.is_empty() {
        let Some(sign) = rest.chars().next() else { return rest };
        let after = &rest[sign.len_utf8()..];
        match sign {
            '\\' if is_latex => {
                text.push('\n');
                let gap = after.strip_prefix('[').and_then(|gap| gap.split_once(']'));
                return gap.filter(|(gap, _)| gap.ends_with(['t', 'm', 'x'])).map_or(after, |(_, after)| after);
            }
            ',' | ';' | ':' | ' ' | '[' | ']' if is_latex => text.push(' '),
            '!' | '(' | ')' if is_latex => {}
            '|' => text.push('∣'),
            _ if is_latex || "*_#<>-".contains(sign) => text.push(sign),
            _ => text.extend(['\\', sign]),
        }
        return after;
    } else if LAYOUT.contains(&name) {
        let is_table = ["{tabular", "{array", "{alignat"].iter().any(|table| after.starts_with(table));
        let after = markup::after_argument(after.trim_start_matches('*')).unwrap_or(after);
        return if is_table && name == "begin" { markup::after_argument(after).unwrap_or(after) } else { after };
    } else if let Some((inside, after)) = verbatim(name, after) {
        text.push_str(inside);
        return after;
    } else if let Some((accented, after)) = latex::accented(name, after) {
        text.push_str(&accented);
        return after;
    } else if let Some(beyond) =
        markup::after_argument(after).filter(|_| ["xRightarrow", "xrightarrow"].contains(&name))
    {
        let label = after[..after.len() - beyond.len()].split_once('{').map_or("", |(_, label)| label);
        text.push_str(&if name == "xRightarrow" {
            " ⇒ ".into()
        } else {
            format!(" --{}--> ", shown(&format!("{{{label}"), true).trim())
        });
        return beyond;
    } else if ["overset", "stackrel", "underset"].contains(&name) {
        return markup::after_argument(after).unwrap_or(after);
    }
    let known = SIGNS.iter().find(|(_, names)| names.contains(&name)).map(|(sign, _)| sign.to_string());
    let whole = format!("\\{name}");
    text.push_str(&known.or_else(|| latex::plain(&whole).ok()).unwrap_or(whole));
    after
}

fn verbatim<'t>(name: &str, after: &'t str) -> Option<(&'t str, &'t str)> {
    let mark = after.chars().next().filter(|_| name == "verb")?;
    after[mark.len_utf8()..].split_once(mark)
}

/// The line without its bullet, number or quote mark.
pub fn without_marker(line: &str) -> &str {
    let line = line.trim();
    let is_marker = |first: &str| {
        let name = first.trim_start_matches('(').trim_end_matches(['.', ')', ':']);
        let is_count = (1..=2).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_digit());
        let is_letter = name.len() == 1 && name.starts_with(char::is_lowercase) && first.ends_with(')');
        ["-", "*", "•", ">", "+"].contains(&first) || name.len() < first.len() && (is_count || is_letter)
    };
    let starts_with_arrow = |rest: &str| ["->", "→", "::="].iter().any(|arrow| rest.trim_start().starts_with(arrow));
    match line.split_once(char::is_whitespace) {
        Some((first, rest)) if is_marker(first) && !starts_with_arrow(rest) => rest.trim_start(),
        _ => line,
    }
}

/// A name without the marks of its subscript, so that `q_0`, `q_{0}` and `q0` are one.
pub fn name(text: &str) -> String {
    match text.trim() {
        text if text.contains("_{") => text.replace("_{", "").replacen('}', "", text.matches("_{").count()),
        text => match text.split_once('_') {
            Some((stem, index)) if stem.chars().count() == 1 && !index.is_empty() => [stem, index].concat(),
            _ => text.into(),
        },
    }
}

/// The cells of a row in a Markdown, LaTeX or tab-separated table. `None` for other lines, and for rules.
pub fn cells(line: &str) -> Option<Vec<&str>> {
    let trimmed = line.trim_matches(' ');
    let cells: Vec<_> = match trimmed.strip_prefix('|') {
        Some(inside) => inside.strip_suffix('|').unwrap_or(inside).split('|').collect(),
        None => trimmed.split(if trimmed.contains('\t') { '\t' } else { '|' }).collect(),
    };
    (cells.len() > 1).then(|| cells.into_iter().map(str::trim).collect())
}

/// `|---|:-:|`
pub fn is_rule_line(line: &str) -> bool {
    (line.contains("--") || line.contains(":-") || line.contains("==")) && line.chars().all(|c| "|-:+= \t".contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_goes_and_symbols_stay() {
        let shown = |text| lines(text).into_iter().map(|line| line.text.replace(['\t', ' '], "")).collect::<Vec<_>>();
        let latex = "\\begin{align*} S_{0} &\\to \\texttt{a}S_{10}\\$ \\mid \\varepsilon \\\\[2pt] T &\\to \\{ \\} % no\n\\end{align*}";
        assert_eq!(shown(latex), ["S_0→aS_{10}$|ε", "T→{}"]);
        assert_eq!(shown("S₁ -> $S₁$ | {&}"), ["S_1->$S_1$|{&}"]);
    }
}
