//! The plain text that a piece of LaTeX shows.

/// `text` with each comment blanked out, so that offsets and lines stay as they are.
pub fn without_comments(text: &str) -> String {
    let (mut kept, mut in_comment, mut escaped) = (String::with_capacity(text.len()), false, false);
    for c in text.chars() {
        in_comment = (in_comment || (c == '%' && !escaped)) && c != '\n';
        escaped = c == '\\' && !escaped;
        if in_comment { kept.extend(std::iter::repeat_n(' ', c.len_utf8())) } else { kept.push(c) }
    }
    kept
}

/// A document's text, with its lines in place.
#[derive(Default)]
pub struct Document<'a> {
    pub body: String,
    pub comments: Vec<(u32, &'a str)>,
    /// Headings, and what follows the document's end.
    pub asides: Vec<(u32, &'a str)>,
}

/// `None` unless `text` is a whole document.
pub fn document(text: &str) -> Option<Document<'_>> {
    const BEGIN: &str = "\\begin{document}";
    const END: &str = "\\end{document}";
    let code = text.contains(BEGIN).then(|| without_comments(text))?;
    let (mut document, mut has_begun, mut has_ended) = (Document::default(), false, false);
    for ((number, line), code) in (1..).zip(text.lines()).zip(code.lines()) {
        let (mut line, comment) = line.split_at(code.trim_end().len().min(line.len()));
        document.comments.push((number, comment.trim().trim_start_matches('%')));
        if let Some((_, rest)) = line.split_once(BEGIN).filter(|_| !has_begun) {
            (line, has_begun) = (rest, true);
        }
        let heading = ["\\section", "\\subsection"].iter().find_map(|name| line.trim().strip_prefix(name));
        if has_ended || heading.is_some() {
            document.asides.push((number, heading.unwrap_or(line).trim_matches(['*', '{', '}'])));
        } else if has_begun {
            let (shown, after) = line.split_once(END).inspect(|_| has_ended = true).unwrap_or((line, ""));
            document.body += &shown.replace("\\maketitle", "").replace("\\noindent", "");
            document.asides.push((number, after));
        }
        document.body.push('\n');
    }
    Some(document)
}

/// Characters and the commands that set them in text mode.
pub const ESCAPES: &[(char, &str)] = &[
    ('\\', "textbackslash"),
    ('~', "textasciitilde"),
    ('^', "textasciicircum"),
    ('<', "textless"),
    ('>', "textgreater"),
    ('|', "textbar"),
    ('\'', "textquotesingle"),
];

/// Characters and the commands that set them in math mode.
pub const MATH: &[(char, &str)] = &[
    ('ε', "varepsilon"),
    ('ε', "epsilon"),
    ('λ', "lambda"),
    ('Λ', "Lambda"),
    ('Σ', "Sigma"),
    ('δ', "delta"),
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('∅', "emptyset"),
    ('∅', "varnothing"),
    ('→', "rightarrow"),
    ('→', "to"),
    ('×', "times"),
    ('*', "ast"),
    ('∪', "cup"),
    ('|', "mid"),
    ('…', "ldots"),
    ('…', "dots"),
    ('…', "cdots"),
    ('…', "dotsc"),
    ('∖', "setminus"),
    ('∖', "smallsetminus"),
    ('∖', "backslash"),
];

/// Signs for stacks and tapes. They are only read, since several need a package.
const READ_ONLY: &[(char, &[&str])] = &[
    ('⊔', &["sqcup"]),
    ('□', &["square", "Box", "blank"]),
    ('␣', &["textvisiblespace"]),
    ('⊥', &["bot", "perp"]),
    ('Δ', &["Delta"]),
    ('◊', &["Diamond", "diamond", "lozenge"]),
    ('▷', &["rhd"]),
    ('⊢', &["vdash"]),
    ('⊣', &["dashv"]),
    ('→', &["longrightarrow", "mapsto"]),
    ('←', &["leftarrow", "gets"]),
    ('$', &["textdollar"]),
    ('_', &["textunderscore"]),
];

/// `\dot{a}` as one symbol, and the text after it.
pub fn accented<'t>(command: &str, rest: &'t str) -> Option<(String, &'t str)> {
    let accents =
        [("dot", '\u{307}'), ("hat", '\u{302}'), ("bar", '\u{304}'), ("overline", '\u{304}'), ("tilde", '\u{303}')];
    let (_, accent) = accents.into_iter().find(|(name, _)| *name == command)?;
    let mut letters = rest.strip_prefix(['{', ' '])?.chars();
    let letter = letters.next().filter(|c| c.is_alphanumeric())?;
    let after = if rest.starts_with('{') { letters.as_str().strip_prefix('}')? } else { letters.as_str() };
    Some((String::from_iter([letter, accent]), after))
}

/// Commands that change only how their argument looks.
const STYLES: &[&str] = &[
    "text",
    "texttt",
    "textbf",
    "textit",
    "textrm",
    "textsf",
    "mathtt",
    "mathrm",
    "mathbf",
    "mathit",
    "mathsf",
    "emph",
    "tt",
    "bf",
    "it",
    "rm",
    "small",
    "footnotesize",
    "scriptsize",
    "tiny",
    "large",
    "Large",
    "ensuremath",
    "mbox",
    "shortstack",
    "substack",
    "makecell",
    "displaystyle",
    "quad",
    "noindent",
    "hline",
    "par",
    "section",
    "subsection",
    "paragraph",
];

pub fn is_style(command: &str) -> bool {
    STYLES.contains(&command)
}

/// A command that is not known, with its backslash.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct UnknownCommand(pub String);

/// Drops dollars, braces and styling; `\\` becomes a line break.
pub fn plain(text: &str) -> Result<String, UnknownCommand> {
    let (shown, unknown) = plain_and_unknown(text);
    unknown.map_or(Ok(shown), Err)
}

/// Like `plain`, but an unknown command stands for its own name.
pub fn plain_or_names(text: &str) -> String {
    plain_and_unknown(text).0
}

fn plain_and_unknown(text: &str) -> (String, Option<UnknownCommand>) {
    let (mut shown, mut unknown, mut rest) = (String::new(), None, text);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '$' | '{' | '}' | '_' | '^' => {}
            '~' | '\n' | '\r' => shown.push(' '),
            '\\' => {
                let command = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())];
                rest = &rest[command.len()..];
                if command.is_empty() {
                    let Some(sign) = rest.chars().next() else { break };
                    rest = &rest[sign.len_utf8()..];
                    match sign {
                        '\\' => shown.push('\n'),
                        ',' | ';' | ':' | ' ' => shown.push(' '),
                        '!' | '(' | ')' => {}
                        _ => shown.push(sign),
                    }
                } else if let Some((c, _)) = ESCAPES.iter().chain(MATH).find(|(_, name)| *name == command) {
                    shown.push(*c);
                } else if let Some((c, _)) = READ_ONLY.iter().find(|(_, names)| names.contains(&command)) {
                    shown.push(*c);
                } else if let Some((_, after)) = rest.split_once('}').filter(|_| command == "nodepart") {
                    // The lower half of a Moore machine's state holds its output.
                    shown.push('/');
                    rest = after;
                } else if let Some((symbol, after)) = accented(command, rest) {
                    shown.push_str(&symbol);
                    rest = after;
                } else if let Some((c, after)) = code_point(command, rest) {
                    shown.push(c);
                    rest = after;
                } else if !STYLES.contains(&command) {
                    unknown.get_or_insert_with(|| UnknownCommand(format!("\\{command}")));
                    shown.push_str(command);
                }
            }
            _ => shown.push(c),
        }
    }
    (shown, unknown)
}

/// `\symbol{34}`, or `\unichar{3B6}` as nerode writes a character that pdfLaTeX has no glyph for.
fn code_point<'a>(command: &str, rest: &'a str) -> Option<(char, &'a str)> {
    let radix = [("symbol", 10), ("unichar", 16)].iter().find(|(name, _)| *name == command)?.1;
    let rest = rest.strip_prefix('{')?;
    let length = rest.bytes().take(8).position(|byte| byte == b'}')?;
    Some((char::from_u32(u32::from_str_radix(&rest[..length], radix).ok()?)?, &rest[length + 1..]))
}
