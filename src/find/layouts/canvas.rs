//! Canvas: `name[_LATE]_userid_attachmentid_file`, or `[LATE_]anon_code_attachmentid_file`.

use super::named::{Named, is_number};

pub fn parse(name: &str) -> Option<Named> {
    let fields: Vec<_> = name.split('_').collect();
    let named = |student: &[&str], id: &str, own_name: &[&str], late| Named {
        student: student.join("_"),
        id: Some(id.into()),
        own_name: own_name.join("_"),
        late,
        ..Named::default()
    };
    // Text entries and links have no attachment id.
    let own_name = |from: usize| match fields.get(from..)? {
        [entry @ ("text.html" | "link.html")] => Some(vec![*entry]),
        [attachment, own @ ..] if is_number(attachment) && !own.is_empty() => Some(own.to_vec()),
        _ => None,
    };
    let start = usize::from(fields[0] == "LATE");
    if fields.get(start) == Some(&"anon") {
        return Some(named(fields.get(start..start + 2)?, fields[start + 1], &own_name(start + 2)?, start == 1));
    }
    let mut user = (1..fields.len()).find(|&at| is_number(fields[at]) && own_name(at + 1).is_some())?;
    // In `team_7_4821_990017_…` the short first number belongs to the group's name.
    let is_group_number = fields[user].len() <= 2 && fields[user + 1].len() > 2 && fields[user - 1] != "LATE";
    if is_group_number && own_name(user + 2).is_some() && fields[user + 2].len() > 2 {
        user += 1;
    }
    let late = user > 1 && fields[user - 1] == "LATE";
    let student = &fields[..user - usize::from(late)];
    let is_lower_case = !student.iter().any(|field| field.contains(|c: char| c.is_ascii_uppercase() || c == ' '));
    is_lower_case.then(|| Some(named(student, fields[user], &own_name(user + 1)?, late)))?
}
