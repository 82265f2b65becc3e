//! Bold, italics and backticks in a table. Their stars must not be taken for the mark of acceptance.

use std::borrow::Cow;

use crate::read::syntax::decoration::without_pairs;

/// No one types a longer row, with emphasis or without.
const LONGEST_LINE: usize = 10_000;

/// A line without its emphasis.
pub struct Plain<'a> {
    pub text: Cow<'a, str>,
    /// The first name on it stood between stars: one on each side for italics, or two for bold.
    pub stars: usize,
}

pub fn plain(line: &str) -> Plain<'_> {
    // Quotes keep a name as it is, though a spreadsheet may put them around any cell.
    if line.contains('"') && !line.contains('|') && !line.contains("*\"")
        || line.len() > LONGEST_LINE
        || !line.contains(['*', '`'])
    {
        return Plain { text: line.into(), stars: 0 };
    }
    let ticked = if line.contains('"') { line.into() } else { without_pairs(line, "`") };
    let text = without_italics(&without_pairs(&ticked, "**"));
    let is_name = |c: char| c.is_alphanumeric() || "_'".contains(c);
    let from_name = ticked.trim_start_matches(|c| !is_name(c));
    let before = ticked[..ticked.len() - from_name.len()].trim_end_matches(['{', '[', '(']);
    let after = from_name.trim_start_matches(is_name);
    let after = if before.len() + from_name.len() < ticked.len() {
        after.trim_start_matches(|c| !"}])".contains(c))
    } else {
        after
    };
    let after = after.trim_start_matches(['}', ']', ')']);
    let stars =
        (before.len() - before.trim_end_matches('*').len()).min(after.len() - after.trim_start_matches('*').len());
    Plain { text: text.into(), stars }
}

/// Takes the stars from `*q*`. Those of `*p,*q` are two marks.
fn without_italics(line: &str) -> String {
    let separates = |c: char| c.is_whitespace() || "|,;".contains(c);
    let plain = |piece: &str| match piece.match_indices('*').map(|(at, _)| at).collect::<Vec<_>>()[..] {
        [.., open, close]
            if piece[open..close].contains(char::is_alphanumeric)
                && !piece[..open].ends_with(|c: char| c.is_alphanumeric() || c == ')')
                && !piece[..close].ends_with('\\') =>
        {
            [&piece[..open], &piece[open + 1..close], &piece[close + 1..]].concat()
        }
        _ => piece.to_owned(),
    };
    line.split_inclusive(separates).map(plain).collect()
}
