//! Blackboard: `Title_username_attempt_2026-10-05-21-14-09_file`, and a receipt that ends in the time.

use super::named::Named;
use crate::find::entry::Entry;
use crate::limits::Limits;
use crate::stamp::Stamp;

const TIME_LENGTH: usize = "2026-10-05-21-14-09".len();

/// The part before the username and the word for "attempt", and the rest of what the name says.
fn cut(name: &str) -> Option<(&str, Named)> {
    name.match_indices('_').find_map(|(at, _)| {
        let (time, rest) = name[at + 1..].split_at_checked(TIME_LENGTH)?;
        let clock = jiff::civil::DateTime::strptime("%Y-%m-%d-%H-%M-%S", time).ok()?;
        let (title_and_user, _attempt) = name[..at].rsplit_once('_')?;
        let own_name = if matches!(rest, ".txt" | "") { "" } else { rest.strip_prefix('_')? };
        let handed_in = Some(Stamp { clock, offset: None });
        Some((
            title_and_user,
            Named { own_name: own_name.into(), handed_in, is_receipt: rest == ".txt", ..Named::default() },
        ))
    })
}

/// Titles and usernames may both hold `_`. The title is what every name begins with; the receipts settle
/// it when usernames begin alike too.
pub fn title(entries: &[Entry], limits: &Limits) -> Option<String> {
    let named: Vec<_> = entries.iter().filter_map(|entry| Some((entry, cut(&entry.name)?))).collect();
    let from_receipt =
        named.iter().filter(|(_, (_, named))| named.is_receipt).take(5).find_map(|(entry, (title_and_user, _))| {
            title_and_user.strip_suffix(&receipt(entry, limits)?.1).filter(|title| title.ends_with('_'))
        });
    let first = named.first()?.1.0;
    let mut prefixes = first.rmatch_indices('_').map(|(at, _)| &first[..=at]);
    let shared =
        || prefixes.find(|prefix| named.iter().all(|(_, (title_and_user, _))| title_and_user.starts_with(prefix)));
    from_receipt.or_else(shared).map(str::to_owned)
}

pub fn parse(name: &str, title: Option<&str>) -> Option<Named> {
    let (title_and_user, named) = cut(name)?;
    let user = title.and_then(|title| title_and_user.strip_prefix(title)).or(title_and_user.rsplit('_').next())?;
    let assignment = title_and_user[..title_and_user.len() - user.len()].into();
    Some(Named { student: user.into(), id: Some(user.into()), assignment, ..named })
}

/// What the username would be if the title ended at an earlier `_`.
pub fn longer_usernames(title: &str, user: &str) -> Vec<String> {
    title.rmatch_indices('_').skip(1).map(|(at, _)| [&title[at + 1..], user].concat()).collect()
}

/// The full name and username on a receipt's first line, `Name: Full Name (username)`.
pub fn receipt(entry: &Entry, limits: &Limits) -> Option<(String, String)> {
    let bytes = entry.place.read(limits.file_bytes).ok()?;
    let text = crate::read::syntax::encoding::decode(&bytes);
    let (name, user) =
        text.lines().next()?.split_once([':', '：'])?.1.trim().strip_suffix([')', '）'])?.rsplit_once(['(', '（'])?;
    Some((name.trim().into(), user.into()))
}
