//! The pieces of a path that are no part of what a student called the file: folders, endings and copy marks.

pub fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The name without endings such as `.jff.xml`. In `q1.a.jff` and `q1.2`, `a` and `2` are not endings.
pub fn stem(mut name: &str) -> &str {
    while let Some((rest, ending)) = name.rsplit_once('.')
        && !rest.is_empty()
        && (2..=6).contains(&ending.len())
        && ending.bytes().all(|byte| byte.is_ascii_alphabetic())
        && !matches!(ending, "ii" | "iii" | "iv")
    {
        name = rest;
    }
    name
}

/// The stem of a path's last part.
pub fn file_stem(path: &str) -> &str {
    stem(file_name(path))
}

/// The stem without what a browser or LMS adds to a second copy: ` (1)`, `-1` or a UUID.
pub fn before_copy_mark(stem: &str) -> Option<&str> {
    before_uuid(stem).or_else(|| before_brackets(stem)).or_else(|| before_count(stem.rsplit_once(['-', ' '])?))
}

/// `q2` in `q2 (1)`
pub fn before_brackets(stem: &str) -> Option<&str> {
    before_count(stem.strip_suffix(')')?.rsplit_once('(')?)
}

fn before_count<'a>((before, count): (&'a str, &str)) -> Option<&'a str> {
    let is_count = (1..=2).contains(&count.len()) && count.bytes().all(|byte| byte.is_ascii_digit());
    is_count.then(|| before.trim_end())
}

fn before_uuid(stem: &str) -> Option<&str> {
    const LENGTH: usize = "-00000000-0000-0000-0000-000000000000".len();
    let (before, mark) = stem.split_at_checked(stem.len().checked_sub(LENGTH)?)?;
    (mark.matches('-').count() == 5 && mark.chars().all(|c| c == '-' || c.is_ascii_hexdigit())).then_some(before)
}
