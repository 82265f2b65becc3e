//! What a line looks like, whatever the rest of the file says.

use crate::read::syntax::decoration;

pub const ARROWS: [&str; 5] = ["->", "→", "⟶", "=>", "↦"];

/// The runs of letters and digits. `q_0` and `q'` are one each.
pub fn words(line: &str) -> Vec<&str> {
    line.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'')
        .map(|word| word.trim_start_matches(['_', '\'']).trim_end_matches('_'))
        .filter(|word| !word.is_empty())
        .collect()
}

/// A word of a sentence, and not one such as `abba` or `q10`.
pub fn is_prose_word(word: &str) -> bool {
    let mut letters: Vec<_> = word.chars().take(40).collect();
    letters.sort_unstable();
    letters.dedup();
    letters.len() > 2 && word.chars().all(|c| c.is_alphabetic() || c == '\'')
}

pub fn is_picture(line: &str) -> bool {
    let line = line.to_ascii_lowercase();
    let is_image = line.split_once("![").is_some_and(|(_, rest)| rest.contains("](") || rest.contains("]["));
    let names_file = |ending: &&str| {
        line.match_indices(ending).any(|(at, _)| !line[at + ending.len()..].starts_with(char::is_alphanumeric))
    };
    // A repository's README opens with these.
    if ["badge", "button", "shields"].iter().any(|word| line.contains(word)) && line.contains("](http") {
        return false;
    }
    is_image
        || ["![[", "<img", "<svg", "\\includegraphics", "\\includepdf", "\\includesvg", "\\xymatrix"]
            .iter()
            .any(|mark| line.contains(mark))
        || [".png", ".jpg", ".jpeg", ".svg", ".heic"].iter().any(names_file)
}

/// A piece of some format's own syntax for states and moves.
pub fn is_notation(line: &str) -> bool {
    let tight: String = line.chars().filter(|c| !c.is_whitespace()).collect();
    let has = |part: &str| tight.contains(part);
    let is_delta = ["δ(", "delta("].iter().any(|name| {
        let sides = tight.split_once(name).and_then(|(_, rest)| rest.split_once(")="));
        // A rule such as δ(r, d) = (r + d) mod 4 explains the moves and is not one.
        sides.is_some_and(|(_, target)| !target.is_empty() && !target.contains(['+', '(']))
    });
    let is_map = line.split_once('{').is_some_and(|(key, moves)| {
        key.trim_end().ends_with(':') && moves.split_once(": ").is_some_and(|(symbol, _)| words(symbol).len() == 1)
    });
    is_delta
        || is_map
        || (has("\\node") && has("state") && !has(".style"))
        || (has("node") && has("{") && [")edge", "edge[", "edgenode", ")to[", ")tonode"].into_iter().any(has))
        || (has("->") && has("[label="))
        || has("=doublecircle")
        || ["digraph", "stateDiagram", "<structure", "<transition>"].iter().any(|word| tight.starts_with(word))
        || ["transitions:", "delta:", "delta="].contains(&tight.as_str())
}

/// `p -> q`, `p, 0 -> q` or `p --a--> q`, whether or not those are states.
pub fn is_arrow(line: &str) -> bool {
    ARROWS.iter().find_map(|arrow| line.split_once(arrow)).is_some_and(|(left, right)| {
        let is_rule = left.contains(',') && line.trim_end().ends_with(';');
        let (left, right) = (words(left), words(right));
        let is_short = is_rule || !left.iter().chain(&right).any(|word| is_prose_word(word));
        (1..=3).contains(&left.len()) && (1..=4).contains(&right.len()) && is_short && !line.contains('×')
    })
}

fn cells(line: &str) -> Vec<&str> {
    let separator = ['|', '│', '\t', ';', ','].into_iter().find(|&sign| line.contains(sign)).unwrap_or(' ');
    line.split(separator).map(|cell| cell.trim().trim_matches(['`', '$', '"', '*'])).filter(|c| !c.is_empty()).collect()
}

/// Symbols across the top, and a row of about that width below.
pub fn opens_table(line: &str, next: &str) -> bool {
    let (head, row) = (cells(line), cells(next));
    let is_symbol = |cell: &&str| cell.chars().count() == 1 && cell.chars().all(char::is_alphanumeric);
    let symbols = head.iter().skip_while(|cell| !is_symbol(cell)).count();
    (symbols >= 2 && head.len() <= symbols + 2 && head[head.len() - symbols..].iter().all(is_symbol))
        && (symbols + usize::from(symbols < 3)..=symbols + 3).contains(&row.len())
        && row.iter().all(|cell| cell.split_whitespace().count() <= 3)
}

/// A row with the mark of a start state or an accepting one.
pub fn is_marked_row(line: &str) -> bool {
    let text = line.trim_start_matches(['|', '│', '"', ',', ';', '\\', ' ', '\t']);
    let is_start = ARROWS.iter().any(|arrow| text.starts_with(arrow));
    let is_starred = text.starts_with('*') && text.matches('*').count() == 1;
    if !(is_start || is_starred) || text.contains('=') && !text.starts_with("=>") {
        return false;
    }
    let words = words(text);
    let width = words.len() + text.split([' ', '|', ',', '\t']).filter(|cell| ["-", "∅"].contains(cell)).count();
    let repeats = words.iter().skip(1).any(|word| *word == words[0]);
    let is_short = !words.iter().any(|word| is_prose_word(word));
    // A star also begins an item of a list.
    width >= 3 - usize::from(is_start) && (is_short || (repeats && width <= 5) || (is_start && text.contains('|')))
}

/// Symbols and operators only, with at least one of each, and too few symbols for a word of prose.
pub fn is_expression(text: &str) -> bool {
    let text = &*text.replace("\\*", "*");
    let is_sign = |c: char| "()[]|+*∪∗?^·∅! ".contains(c);
    let mut symbols: Vec<_> = text.chars().filter(|&c| !is_sign(c) && !"ελΣ".contains(c)).collect();
    symbols.sort_unstable();
    symbols.dedup();
    let most = if text.contains(['(', '[']) && !words(text).iter().any(|word| word.len() > 3 && is_prose_word(word)) {
        10
    } else {
        4
    };
    text.contains(['*', '∗', '|', '+', '∪'])
        && !text.starts_with(['*', '|', '+', ')'])
        && !text.split(' ').any(|word| is_prose_word(word) || ["is", "of", "in", "to"].contains(&word))
        && !text.ends_with('|')
        && !text.ends_with("++")
        && (1..=most).contains(&symbols.len())
        && symbols.iter().all(|c| c.is_alphanumeric() || *c == '-' && text.contains('['))
}

/// The line without its bullet, label, emphasis and full stop.
pub fn bare(line: &str) -> &str {
    let line = line.trim().trim_start_matches(['#', '>', ' ']);
    let line = ["- ", "* ", "• "].iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line);
    let line = line[decoration::label_length(line).unwrap_or(0)..].trim().trim_end_matches(['.', ';']);
    ["**", "`", "$", "$", "*"].iter().fold(line, |line, mark| decoration::within(line, mark).unwrap_or(line))
}

/// `Q2: abba`, where the label shows that a plain word is an answer.
pub fn is_labelled_word(line: &str) -> bool {
    let after_bracket = decoration::bracketed_label(line).and_then(|_| Some(line.find(')')? + 1));
    decoration::label_length(line).or(after_bracket).is_some_and(|length| {
        let word = line[length..].trim().trim_matches(['`', '$', '.']);
        !word.is_empty() && word.chars().all(char::is_alphanumeric) && !is_prose_word(word)
    })
}

/// Each expression within a sentence, with the text before it.
pub fn expressions_in(line: &str) -> Vec<(&str, &str)> {
    let offset = |part: &str| part.as_ptr() as usize - line.as_ptr() as usize;
    let quoted = ['`', '$'].into_iter().flat_map(|mark| line.split(mark).skip(1).step_by(2)).map(str::trim);
    // Outside quotes, n+1 is more likely arithmetic.
    let spaced = (line.split_whitespace())
        .map(|word| word.trim_end_matches(['.', ',', ':', ';']))
        .map(|word| word.rsplit(':').next().unwrap_or(word).trim_matches(['`', '$', '"']))
        .map(|word| decoration::within(word, "**").unwrap_or(word))
        .filter(|word| {
            word.contains(['*', '∗', '|', '∪']) || word.contains(")(") || word.contains('+') && word.contains('(')
        })
        .filter(|word| !word.ends_with("**") && (word.len() > 2 || !line[..offset(word)].contains('*')));
    let in_union = line.split_whitespace().zip(line.split_whitespace().skip(2)).filter_map(|(left, right)| {
        let both = line[offset(left)..offset(right) + right.len()].trim_end_matches(['.', ',']);
        let sign = both.split_whitespace().nth(1)?;
        (sign == "∪" || sign == "|" && !line.contains('{') && !line.trim_start().starts_with('|')).then_some(both)
    });
    // δ* and L1 ∪ L2 are about functions and languages.
    let names_things = |text: &str| {
        text.contains('δ')
            || text.contains(char::is_uppercase) && !text.contains(char::is_lowercase) && !text.contains('Σ')
    };
    let found = quoted.chain(spaced).chain(in_union).filter(|text| is_expression(text) && !names_things(text));
    found.map(|text| (&line[..offset(text)], text)).collect()
}
