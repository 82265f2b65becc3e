//! A date and time written for people, in their language: `Montag, 5. Oktober 2026, 21:14`.

use std::sync::LazyLock;

use jiff::civil::{Date, DateTime};

use crate::stamp::Stamp;
use crate::wording::folded;

/// Each name is held as `spaced` gives it.
struct Language {
    months: Vec<Vec<String>>,
    weekdays: Vec<Vec<String>>,
}

static LANGUAGES: LazyLock<Vec<Language>> = LazyLock::new(|| {
    let names = |list: &str| list.split(',').map(|forms| forms.split('/').map(spaced).collect()).collect();
    let lines = include_str!("names.txt").lines().filter(|line| !line.starts_with('#'));
    let lists = lines.filter_map(|line| line.split_once('|')?.1.split_once('|'));
    lists.map(|(months, weekdays)| Language { months: names(months), weekdays: names(weekdays) }).collect()
});

/// The marks of one half of the 12-hour clock, with their dots and spaces left out.
struct Marks {
    before: &'static [&'static str],
    after: &'static [&'static str],
}

const MORNING: Marks = Marks {
    before: &["am", "öö", "de", "上午", "凌晨", "午前", "오전"],
    after: &["am", "πμ", "ص", "öö", "sa", "fm", "ap", "dop", "vm", "дп"],
};
const AFTERNOON: Marks = Marks {
    before: &["pm", "ös", "du", "下午", "晚上", "午後", "오후"],
    after: &["pm", "μμ", "م", "ös", "ch", "em", "ip", "odp", "nm", "пп"],
};

/// Words after a time that mean no more than "o'clock".
const OCLOCK: &[&str] = &["", "h", "uhr", "uur", "hrs", "ч", "分", "분"];

/// The words of the text, folded, with a space on both sides of each.
fn spaced(text: &str) -> String {
    let text = folded(text);
    let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    words.fold(" ".to_owned(), |spaced, word| spaced + word + " ")
}

/// Folded, and with Arabic and Persian digits as ASCII ones.
fn plain(text: &str) -> String {
    let digit = |c: char| {
        let value = ['٠', '۰'].into_iter().find_map(|zero| (c as u32).checked_sub(zero as u32).filter(|&n| n < 10));
        value.and_then(|value| char::from_digit(value, 10)).unwrap_or(c)
    };
    folded(text).chars().map(digit).collect()
}

/// Each run of digits, with the text between it and the next.
fn numbers(text: &str) -> Vec<(&str, &str)> {
    let (mut rest, mut numbers) = (text.trim_start_matches(|c: char| !c.is_ascii_digit()), Vec::new());
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        let (between, next) = after.split_at(after.find(|c: char| c.is_ascii_digit()).unwrap_or(after.len()));
        numbers.push((number, between));
        rest = next;
    }
    numbers
}

/// Whether the text holds something like a date and time, readable or not. Spans such as "2 days 3 hours" do not.
pub fn has_date(text: &str) -> bool {
    let text = plain(text);
    let numbers = numbers(&text);
    numbers.len() >= 5 || numbers.len() == 4 && numbers.iter().any(|(number, _)| number.len() == 4)
}

/// `None` unless there is exactly one reading, so `5/10/2026` and other calendars are refused.
pub fn read(text: &str) -> Option<Stamp> {
    let text = plain(text);
    let numbers = numbers(&text);
    let is_time =
        |at: &usize| matches!(numbers[*at].1.trim(), ":" | "." | "h" | "時" | "时") && numbers[at + 1].0.len() == 2;
    // The date comes first and takes two numbers, or three if its month is one.
    let (at, date) = (2..numbers.len().saturating_sub(1).min(4))
        .filter(is_time)
        .find_map(|at| Some((at, date(&text, &numbers[..at])?)))?;
    let (hour, minute, second, after) = match numbers[at..] {
        [(hour, _), (minute, after)] => (hour, minute, "0", after),
        [(hour, _), (minute, ":"), (second, after)] => (hour, minute, second, after),
        _ => return None,
    };
    let (before, after) = (spaced(numbers[at - 1].1), after.replace(|c: char| !c.is_alphabetic(), ""));
    // Korean may put "AM" first, after a date in numbers. After a month's name it is Welsh for "at".
    let before = before.split_whitespace().last().filter(|word| *word != "am" || at == 3).unwrap_or_default();
    // Chinese and Japanese put no space before the mark.
    let precedes = |mark: String| if mark.is_ascii() { before == mark } else { before.ends_with(&mark) };
    let is_marked = |marks: Marks| {
        marks.after.iter().any(|mark| after == folded(mark)) || marks.before.iter().any(|mark| precedes(folded(mark)))
    };
    let hour = match hour.parse::<i8>().ok()? {
        hour @ (0 | 13..) => hour,
        hour if is_marked(MORNING) => hour % 12,
        hour if is_marked(AFTERNOON) => hour % 12 + 12,
        // An unknown word here may mean "in the afternoon".
        hour => OCLOCK.iter().any(|word| after == folded(word)).then_some(hour)?,
    };
    let time = jiff::civil::Time::new(hour, minute.parse().ok()?, second.parse().ok()?, 0).ok()?;
    Some(Stamp { clock: DateTime::from_parts(date, time), offset: None })
}

fn date(text: &str, numbers: &[(&str, &str)]) -> Option<Date> {
    let date = |year: &str, month: i8, day: &str| {
        Date::new(year.parse().ok().filter(|year| (2000..2200).contains(year))?, month, day.parse().ok()?).ok()
    };
    let numeric = |year, month: &str, day| date(year, month.parse().ok()?, day);
    let mut readings: Vec<Date> = match *numbers {
        [(year, _), (month, _), (day, _)] if year.len() == 4 => return numeric(year, month, day),
        [(day, between), (month, _), (year, _)] if between.trim() == "." || between.contains("thang") => {
            return numeric(year, month, day);
        }
        [(a, _), (b, _), (year, _)] => [numeric(year, a, b), numeric(year, b, a)].into_iter().flatten().collect(),
        [(a, _), (b, _)] => {
            let ((year, day), words) = (if a.len() == 4 { (a, b) } else { (b, a) }, spaced(text));
            let is_written = |forms: &[String]| forms.iter().any(|form| words.contains(form));
            let mut found = Vec::new();
            for language in LANGUAGES.iter() {
                let months = (1..).zip(&language.months).filter(|(_, forms)| is_written(forms));
                found.extend(months.filter_map(|(month, _)| date(year, month, day)).map(|date| {
                    (date, is_written(&language.weekdays[date.weekday().to_monday_zero_offset() as usize]))
                }));
            }
            // "listopada" is November in Polish and October in Croatian. The weekday tells which.
            let any_agrees = found.iter().any(|(_, agrees)| *agrees);
            found.into_iter().filter(|(_, agrees)| *agrees == any_agrees).map(|(date, _)| date).collect()
        }
        _ => return None,
    };
    readings.dedup();
    readings.pop().filter(|_| readings.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_moment_is_read_in_many_languages() {
        for text in [
            "Monday, 5 October 2026, 9:14 PM",
            "Monday, October 5, 2026, 9:14\u{202f}PM",
            "Montag, 5. Oktober 2026, 21:14",
            "lunes, 5 de octubre de 2026, 9:14 p. m.",
            "lundi 5 octobre 2026 à 21h14",
            "dilluns, 5 d’octubre 2026, 21:14",
            "segunda-feira, 5 outubro 2026, 21:14 PM",
            "maanantaina 5. lokakuuta 2026, 21.14",
            "понедельник, 5 октября 2026, 21:14",
            "ponedjeljak, 5. listopada 2026., 21:14",
            "2026. október 5., hétfő, 21:14",
            "Δευτέρα, 5 Οκτωβρίου 2026, 9:14 μμ",
            "الاثنين، ٥ أكتوبر ٢٠٢٦، ٩:١٤ م",
            "2026年10月5日 星期一 21:14",
            "2026年 10月 05日(月曜日) 午後9:14",
            "2026년 10월 5일, 월요일, 오후 9:14",
            "2026년 10월 5일 월요일 PM 9:14",
            "5 Ekim 2026 Pazartesi ÖS 9:14",
            "Dydd Llun, 5 Hydref 2026 am 9:14 PM",
            "05.10.2026 21:14",
            "2026-10-05 21:14:00",
        ] {
            assert_eq!(read(text).map(|time| time.to_string()).as_deref(), Some("2026-10-05 21:14"), "{text}");
            assert!(has_date(text), "{text}");
        }
        assert_eq!(read("czwartek, 5 listopada 2026, 12:14 AM").unwrap().to_string(), "2026-11-05 00:14");
        assert_eq!(read("10/25/2026 9:14").unwrap().to_string(), "2026-10-25 09:14");
    }

    #[test]
    fn what_has_no_single_reading_is_refused() {
        for text in [
            "-",
            "5/10/2026 21:14",
            "5 listopada 2026, 21:14",
            "5 October 2026, 9:14 evening",
            "5 ตุลาคม 2569, 21:14",
            "5 Brumaire 2026, 21:14",
            "31 September 2026, 21:14",
        ] {
            assert_eq!(read(text), None, "{text}");
        }
        assert!(!has_date("Submitted for grading - 2 days 3 hours late"));
    }
}
