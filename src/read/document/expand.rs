//! Makes one plain text of a LaTeX document: without comments, with its `\input` files and its own commands filled in.

use rustc_hash::FxHashMap;

use super::tex::{group, next_command};
use crate::read::syntax::latex::without_comments;

const MOST_NESTING: usize = 8;
const MOST_BRACES: usize = 100;
const MOST_INPUTS: usize = 100;

/// Gives the name under which a file is known, and its text.
pub type Include<'a> = dyn Fn(&str) -> Option<(String, String)> + 'a;

#[derive(Default)]
pub struct Expanded {
    pub text: String,
    /// For each line: the file that it is from, counted from 1 with 0 for the document, and its line there.
    pub origins: Vec<(usize, u32)>,
    pub inputs: Vec<String>,
    /// Where a file stands that is not there, and its name.
    pub missing: Vec<(usize, String)>,
}

/// `None` if it grows past `most` bytes, or nests too deeply.
pub fn expanded(text: &str, include: &Include, most: usize) -> Option<Expanded> {
    let mut all = Expanded::default();
    all.append(text, 0, include, 0, most)?;
    // Looking for the end of each group would otherwise take quadratic time.
    let deeper = |depth: usize, byte| {
        Some(if byte == b'{' { depth + 1 } else { depth.saturating_sub(usize::from(byte == b'}')) })
            .filter(|&depth| depth <= MOST_BRACES)
    };
    all.text.bytes().try_fold(0, deeper)?;
    let commands = take_definitions(&mut all.text);
    for _ in (0..MOST_NESTING).filter(|_| !commands.is_empty()) {
        let filled = filled_in(&all.text, &commands, most)?;
        if std::mem::replace(&mut all.text, filled) == all.text {
            break;
        }
    }
    Some(all)
}

impl Expanded {
    fn append(&mut self, text: &str, file: usize, include: &Include, depth: usize, most: usize) -> Option<()> {
        let mut is_left_out = false;
        for (number, line) in (1..).zip(without_comments(text).lines()) {
            is_left_out |= matches!(line.trim(), "\\iffalse" | "\\begin{comment}");
            let is_shown = !is_left_out;
            is_left_out &= !matches!(line.trim(), "\\fi" | "\\else" | "\\end{comment}");
            let line = if is_shown { line } else { "" };
            let (mut done, mut at) = (0, 0);
            while let Some((start, command, end)) = next_command(line, at) {
                at = end;
                let Some((name, after)) =
                    group(line, end, b'{').filter(|_| matches!(command, "input" | "include" | "subfile"))
                else {
                    continue;
                };
                self.push(&line[done..start], (file, number));
                (done, at) = (after, after);
                match (depth < MOST_NESTING && self.inputs.len() < MOST_INPUTS).then(|| include(name.trim())).flatten()
                {
                    Some((known_as, text)) => {
                        self.inputs.push(known_as);
                        self.append(&text, self.inputs.len(), include, depth + 1, most)?;
                    }
                    None => self.missing.push((self.origins.len() - 1, name.into())),
                }
            }
            self.push(&line[done..], (file, number));
            (self.text.len() <= most).then_some(())?;
        }
        Some(())
    }

    fn push(&mut self, line: &str, origin: (usize, u32)) {
        self.text.extend([line, "\n"]);
        self.origins.push(origin);
    }
}

/// How many arguments each command takes, and its body. The definitions are blanked out.
fn take_definitions(text: &mut String) -> FxHashMap<String, (usize, String)> {
    let (mut commands, mut kept, mut at, mut done) = (FxHashMap::default(), String::new(), 0, 0);
    while let Some((start, command, end)) = next_command(text, at) {
        at = end;
        if !matches!(command, "newcommand" | "renewcommand" | "providecommand" | "def") {
            continue;
        }
        let definition = || {
            let end = end + usize::from(text[end..].starts_with('*'));
            let (_, name, after_name) = next_command(text, end).filter(|(start, ..)| *start <= end + 2)?;
            let after_name = group(text, end, b'{').map_or(after_name, |(_, after)| after);
            let (arguments, after) = group(text, after_name, b'[').unwrap_or(("0", after_name));
            let (body, after) = group(text, after, b'{')?;
            Some((name, arguments.trim().parse().ok().filter(|&count: &usize| count <= 9)?, body, after))
        };
        let Some((name, arguments, body, after)) = definition() else { continue };
        // `\solution` says more as it stands than as the box that it draws.
        if !super::label::is_answer_word(name) {
            commands.insert(name.to_owned(), (arguments, body.replace('\n', " ")));
        }
        kept.push_str(&text[done..start]);
        kept.extend(text[start..after].matches('\n'));
        (done, at) = (after, after);
    }
    *text = kept + &text[done..];
    commands
}

/// Every line keeps its number.
fn filled_in(text: &str, commands: &FxHashMap<String, (usize, String)>, most: usize) -> Option<String> {
    let (mut filled, mut at, mut done) = (String::new(), 0, 0);
    while let Some((start, command, end)) = next_command(text, at) {
        at = end;
        let Some((count, body)) = commands.get(command) else { continue };
        let (mut arguments, mut after) = (Vec::new(), end);
        while let Some((argument, end)) = group(text, after, b'{').filter(|_| arguments.len() < *count) {
            arguments.push(argument);
            after = end;
        }
        if arguments.len() < *count {
            continue;
        }
        filled.push_str(&text[done..start]);
        let mut breaks = text[start..after].matches('\n').count();
        for (number, piece) in body.split('#').enumerate() {
            let argument = piece
                .get(..1)
                .and_then(|digit| arguments.get(digit.parse::<usize>().ok()?.checked_sub(1)?))
                .filter(|_| number > 0);
            let own_breaks = argument.map_or(0, |argument| argument.matches('\n').count());
            filled.extend(
                argument.map(
                    |argument| if own_breaks <= breaks { argument.to_string() } else { argument.replace('\n', " ") },
                ),
            );
            breaks -= if own_breaks <= breaks { own_breaks } else { 0 };
            filled.push_str(&piece[usize::from(argument.is_some())..]);
            (filled.len() <= most).then_some(())?;
        }
        filled.push_str(&"\n".repeat(breaks));
        (done, at) = (after, after);
    }
    Some(filled + &text[done..])
}
