//! The lines of a working as they look on the page, without the markup of LaTeX and Markdown.

use crate::read::syntax::{latex, lists};

/// LaTeX commands whose lines show nothing.
const FRAME: &[&str] =
    &["begin", "end", "document", "usepackage", "newcommand", "providecommand", "raggedright", "setlength"];

/// The lines as they would look when typeset, with a LaTeX table's cells between bars.
pub fn plain_lines(text: &str) -> Vec<String> {
    let lines = text.lines();
    if !text.contains("\\begin{") && !text.contains("\\{") {
        return lines.map(str::to_owned).collect();
    }
    let typeset = |line: &str| {
        // Plain notes may stand beside LaTeX, and their braces are sets.
        if !line.contains(['\\', '$', '&', '%']) && line.contains('{') && line.contains([':', '=']) {
            return line.to_owned();
        }
        let line = without_rules(&latex::without_comments(line)).replace("\\&", "\u{e000}");
        let plain = |text: &str| latex::plain_or_names(text).replace('\n', " ").replace('\u{e000}', "&");
        if FRAME
            .iter()
            .any(|command| line.trim_start().strip_prefix('\\').is_some_and(|rest| rest.starts_with(command)))
        {
            String::new()
        } else if line.contains('&') {
            line.split('&').map(|cell| format!("|{}", plain(cell).replace('\\', "\\\\").replace('|', "\\|"))).collect()
        } else {
            plain(&line).replace('\\', "\\\\")
        }
    };
    lines.map(typeset).collect()
}

/// A line of a LaTeX table without the commands that only rule it or set a cell's borders.
fn without_rules(line: &str) -> String {
    const COMMANDS: [(&str, usize); 7] = [
        ("\\cline", 1),
        ("\\hhline", 1),
        ("\\cellcolor", 1),
        ("\\multicolumn", 2),
        ("\\toprule", 0),
        ("\\midrule", 0),
        ("\\bottomrule", 0),
    ];
    COMMANDS.iter().fold(line.into(), |line, &(command, arguments)| {
        let mut parts = line.split(command);
        let first = parts.next().unwrap_or_default();
        let after_arguments = |part| str::splitn(part, arguments + 1, '}').last().unwrap_or_default();
        std::iter::once(first).chain(parts.map(after_arguments)).collect()
    })
}

/// A line without Markdown's bullets, emphasis and escapes, and with plain digits for subscripts.
pub fn bare(line: &str) -> String {
    let line = line.trim().trim_start_matches(['#', '>']).trim_start();
    let line = ["- ", "* ", "• ", "+ "].iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line);
    let is_count = |text: &str| text.parse::<u8>().is_ok();
    let numbered = line.split_once(' ').filter(|(count, _)| count.strip_suffix(['.', ')']).is_some_and(is_count));
    let line = numbered.map_or(line, |(_, rest)| rest);
    let line = lists::unquoted(line.trim_end_matches([',', ';'])).unwrap_or_else(|| line.into()).replace("**", "");
    let (mut bare, mut chars) = (String::new(), line.chars().peekable());
    while let Some(c) = chars.next() {
        match c {
            '\\' => bare.push(chars.next_if(char::is_ascii_punctuation).unwrap_or(c)),
            '`' | '$' => {}
            '₀'..='₉' => bare.extend(char::from_digit(c as u32 - '₀' as u32, 10)),
            _ => bare.push(c),
        }
    }
    bare.trim().into()
}
