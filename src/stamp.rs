//! A moment as a download or a rubric gives it: a wall-clock time, perhaps with its offset from UTC.

use jiff::civil::DateTime;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub clock: DateTime,
    pub offset_seconds: Option<i64>,
}

impl Stamp {
    /// `2026-10-05 23:59`, with optional seconds and an offset such as `Z` or `-04:00`.
    pub fn parse(text: &str) -> Option<Self> {
        let (date, time) = text.trim().split_once([' ', 'T'])?;
        let (time, zone) = time.split_at(time.find(['+', '-', 'Z', 'U']).unwrap_or(time.len()));
        let offset_seconds = match zone {
            "" => None,
            "Z" | "UTC" => Some(0),
            _ => {
                let digits = zone.strip_prefix(['+', '-'])?.replace(':', "");
                let (hours, minutes) = (digits.get(..2)?.parse::<u8>().ok()?, digits.get(2..)?);
                let minutes = if minutes.is_empty() { 0 } else { minutes.parse::<u8>().ok()? };
                Some((i64::from(hours) * 3600 + i64::from(minutes) * 60) * if zone.starts_with('-') { -1 } else { 1 })
            }
        };
        Some(Self { clock: format!("{date}T{:0>5}", time.trim()).parse().ok()?, offset_seconds })
    }

    /// Offsets count only if both moments have one; otherwise both are taken to be on one clock.
    pub fn seconds_after(self, other: Self) -> i64 {
        let offsets = self.offset_seconds.zip(other.offset_seconds).map_or(0, |(mine, theirs)| mine - theirs);
        self.clock.duration_since(other.clock).as_secs() - offsets
    }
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
}
