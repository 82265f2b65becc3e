//! Lists of names as people type them. Brackets and quotes keep a separator from separating.

/// The trimmed parts of `text` between separators.
pub fn split(text: &str, separates: impl Fn(char) -> bool) -> Vec<&str> {
    // A bracket that is never closed is just a character, such as the symbol "(".
    let mut closable = [text.rfind('}'), text.rfind(')'), text.rfind(']')];
    if text.contains("(,)") || text.contains("(, )") || text.contains("{, }") || text.contains("[, ]") {
        closable = [None; 3];
    }
    let (mut parts, mut start, mut depth, mut skip_to) = (Vec::new(), 0, 0usize, 0);
    let mut before = ' ';
    for (at, c) in text.char_indices() {
        let begins_name = !before.is_alphanumeric() && !matches!(before, '\'' | '"' | '\\');
        before = c;
        if at < skip_to {
            continue;
        }
        match c {
            '"' | '\'' if begins_name => skip_to = quote_length(&text[at..]).map_or(0, |length| at + length),
            '{' | '(' | '[' if "{([".find(c).is_some_and(|kind| closable[kind] > Some(at)) && !separates(c) => {
                depth += 1
            }
            '}' | ')' | ']' if depth > 0 => depth -= 1,
            _ if depth == 0 && separates(c) => {
                parts.push(text[start..at].trim());
                start = at + c.len_utf8();
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts
}

/// The parts between commas, semicolons and spaces.
pub fn names(text: &str) -> Vec<&str> {
    let mut parts = split(text, |c| matches!(c, ',' | ';') || c.is_whitespace());
    parts.retain(|part| !part.is_empty());
    parts
}

/// With `0, …, 3` written out. Dots whose step or ends are not plain stay as they are.
pub fn with_ranges(parts: Vec<&str>) -> Vec<String> {
    let single = |at: Option<usize>| parts.get(at?).filter(|part| part.len() == 1).map(|part| part.as_bytes()[0]);
    let range = |at: usize| {
        let (first, last) = (single(at.checked_sub(1))?, single(Some(at + 1))?);
        let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
        let is_kind = kinds.into_iter().find(|is| is(&first) && is(&last))?;
        let skips = single(at.checked_sub(2)).is_some_and(|before| is_kind(&before) && before + 1 != first);
        (first < last && !skips).then(|| (first + 1..last).map(|byte| char::from(byte).to_string()).collect())
    };
    let expanded = |(at, part): (usize, &&str)| -> Vec<String> {
        ["…", "...", "⋯"].contains(part).then(|| range(at)).flatten().unwrap_or_else(|| vec![part.to_string()])
    };
    parts.iter().enumerate().flat_map(expanded).collect()
}

/// The length of the quoted name that `text` begins with. A doubled quote stands for itself.
pub fn quote_length(text: &str) -> Option<usize> {
    const LONGEST: usize = 1000;
    let bytes = text.as_bytes();
    let quote = *bytes.first().filter(|&&first| matches!(first, b'"' | b'\''))?;
    let mut at = 1;
    while at < bytes.len().min(LONGEST) {
        match (bytes[at] == quote, bytes.get(at + 1) == Some(&quote)) {
            (true, true) => at += 2,
            // An apostrophe before a name is how spreadsheets mark text, not a quote that closes.
            (true, false) if quote == b'\'' && bytes.get(at + 1).is_some_and(|&next| !b" ,;|}\t\n".contains(&next)) => {
                return None;
            }
            (true, false) => return Some(at + 1),
            _ => at += 1,
        }
    }
    None
}

/// What is inside the quotes, if all of `text` is one quoted name.
pub fn unquoted(text: &str) -> Option<String> {
    (quote_length(text)? == text.len()).then(|| text[1..text.len() - 1].replace(&text[..1].repeat(2), &text[..1]))
}

/// What is inside the brackets, if all of `text` is in one pair of them.
pub fn unbracketed(text: &str) -> Option<&str> {
    let inside = ["{}", "[]", "()"].iter().find_map(|ends| text.strip_prefix(&ends[..1])?.strip_suffix(&ends[1..]))?;
    let (mut depth, mut skip_to) = (0i32, 0);
    for (at, c) in inside.char_indices() {
        match c {
            _ if at < skip_to => {}
            '"' => skip_to = quote_length(&inside[at..]).map_or(0, |length| at + length),
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' if depth == 0 => return None,
            '}' | ')' | ']' => depth -= 1,
            _ => {}
        }
    }
    Some(inside)
}

/// `name` in a form that `split` keeps whole and `unquoted` gives back, in quotes only if it needs them.
pub fn quoted_if_needed(name: &str, quote: char) -> std::borrow::Cow<'_, str> {
    let is_simple = |name: &str| {
        name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
            && name.chars().all(|c| c.is_alphanumeric() || "_'.".contains(c))
    };
    let is_set = || {
        name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).is_some_and(|set| set.split(',').all(is_simple))
    };
    if is_simple(name) || is_set() { name.into() } else { in_quotes(name, quote).into() }
}

pub fn in_quotes(name: &str, quote: char) -> String {
    format!("{quote}{}{quote}", name.replace(quote, &quote.to_string().repeat(2)))
}
