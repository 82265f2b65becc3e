//! A moment as a download or a rubric gives it: a wall-clock time, perhaps with its offset from UTC.

use jiff::civil::DateTime;
use jiff::fmt::strtime;
use jiff::tz::Offset;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub clock: DateTime,
    pub offset: Option<Offset>,
}

impl Stamp {
    /// `2026-10-05 23:59`, with optional seconds and an offset such as `Z` or `-04:00`.
    pub fn parse(text: &str) -> Option<Self> {
        let (date, time) = text.trim().split_once([' ', 'T'])?;
        let (time, zone) = time.split_at(time.find(['+', '-', 'Z', 'U']).unwrap_or(time.len()));
        let offset = match zone {
            "" => None,
            "Z" | "UTC" => Some(Offset::UTC),
            _ => Some(numeric_offset(zone)?),
        };
        Some(Self { clock: format!("{date}T{:0>5}", time.trim()).parse().ok()?, offset })
    }

    /// Offsets count only if both moments have one; otherwise both are taken to be on one clock.
    pub fn seconds_after(self, other: Self) -> i64 {
        let offsets = self.offset.zip(other.offset).map(|(mine, theirs)| mine.duration_since(theirs));
        self.clock.duration_since(other.clock).as_secs() - offsets.unwrap_or_default().as_secs()
    }
}

/// A sign, the hours and perhaps the minutes: `+1`, `+1:00`, `+01:00` or `+0100`.
fn numeric_offset(zone: &str) -> Option<Offset> {
    let (sign, digits) = zone.split_at_checked(1)?;
    let (hours, minutes) = match digits.split_once(':') {
        Some(parts) => parts,
        None if digits.len() <= 2 => (digits, ""),
        None => digits.split_at_checked(digits.len() - 2)?,
    };
    strtime::parse("%z", format!("{sign}{hours:0>2}{:0>2}", minutes.replace(':', "")))
        .ok()?
        .offset()
        .filter(|_| !hours.is_empty())
}

impl std::fmt::Display for Stamp {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}", self.clock.strftime("%Y-%m-%d %H:%M"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_count_when_both_have_one() {
        let at = |text| Stamp::parse(text).unwrap();
        assert_eq!(at("2026-10-06 04:00:00.000000000 Z").seconds_after(at("2026-10-05 23:59 -04:00")), 60);
        assert_eq!(at("2026-10-06T9:00").seconds_after(at("2026-10-05 09:00 +05:30")), 86_400);
        assert_eq!(Stamp::parse("2026-02-30 10:00"), None);
    }

    #[test]
    fn an_offset_may_lack_its_colon_or_its_minutes() {
        let offset = |zone| Some(Stamp::parse(&format!("2026-10-05 23:59 {zone}"))?.offset?.seconds());
        assert_eq!(["-04:00", "-0400", "-04", "-04:00:00", "-4:00", "-4", "-400"].map(offset), [Some(-4 * 3600); 7]);
        assert_eq!(["+1:00", "+5:30"].map(offset), [Some(3600), Some(19_800)]);
        assert_eq!(["+", "UTC+4", "+04:60", "+26:00", "-+4"].map(offset), [None; 5]);
    }
}
