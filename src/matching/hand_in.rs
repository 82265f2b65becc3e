//! A file name that says which problem a file answers.

use globset::GlobMatcher;

pub struct HandInName {
    pub stem: String,
    /// With its dot, if the problem's pattern takes no other.
    pub ending: Option<String>,
}

impl HandInName {
    pub fn new(id: &str, patterns: &[GlobMatcher]) -> Self {
        let id = id.replace(|c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c), "_");
        let Some(pattern) = patterns.first() else { return Self { stem: id, ending: None } };
        let name = shortest_match(pattern.glob().glob());
        let (stem, ending) =
            match name.rfind('.').filter(|_| name.ends_with('.') || !pattern.is_match(format!("{name}.txt"))) {
                Some(dot) if dot + 1 == name.len() => (&name[..dot], None),
                Some(dot) => (&name[..dot], Some(name[dot..].to_owned())),
                None if pattern.is_match(format!("{name}.txt")) => (&*name, None),
                None => (&*name, Some(String::new())),
            };
        // A name that begins with its ending would be hidden.
        let lacks_stem = stem.is_empty() || stem.ends_with('/');
        Self { stem: format!("{stem}{}", if lacks_stem { &id } else { "" }), ending }
    }
}

/// Takes the first of each choice, and nothing for a star.
fn shortest_match(pattern: &str) -> String {
    let (mut name, pattern) = (String::new(), pattern.replace("**/", ""));
    let mut signs = pattern.chars();
    while let Some(sign) = signs.next() {
        match sign {
            '*' => {}
            '?' => name.push('_'),
            '\\' => name.extend(signs.next()),
            '[' => {
                let class: String = signs.by_ref().take_while(|&sign| sign != ']').collect();
                name.extend(if class.starts_with(['!', '^']) { Some('_') } else { class.chars().next() });
            }
            '{' => {
                let choices: String = signs.by_ref().take_while(|&sign| sign != '}').collect();
                name += &shortest_match(choices.split(',').next().unwrap_or_default());
            }
            _ => name.push(sign),
        }
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::matching::Matcher;

    #[test]
    fn the_name_finds_its_problem() {
        let cases = [
            ("q1", None, "q1.txt"),
            ("2/b", None, "2_b.txt"),
            ("a", Some("*part1*"), "part1.txt"),
            ("a", Some("*.jff"), "a.jff"),
            ("a", Some("hw?-[12].{jff,txt}"), "hw_-1.jff"),
            ("a", Some("**/one/*"), "one/a.txt"),
            ("a", Some("one/*.re"), "one/a.re"),
            ("a", Some("even.*"), "even.txt"),
            ("a", Some("answer"), "answer"),
        ];
        for (id, pattern, expected) in cases {
            let patterns: Vec<_> =
                pattern.iter().map(|text| globset::Glob::new(text).unwrap().compile_matcher()).collect();
            let HandInName { stem, ending } = HandInName::new(id, &patterns);
            let name = stem + ending.as_deref().unwrap_or(".txt");
            assert_eq!(name, expected);
            for path in [format!("answers.zip/{name}"), name] {
                assert_eq!(Matcher::new([(id, &patterns[..])].into_iter()).plain_matches(&path), [0], "{path}");
            }
        }
    }
}
