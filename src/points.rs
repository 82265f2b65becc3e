//! Scores as whole numbers of ten-thousandths, so that they are the same on every machine.

use std::fmt;

const ONE: i64 = 10_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points(i64);

/// A part of a whole, from none to all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Share(i64);

/// `2`, `2.5` or `2,5`, not negative, in ten-thousandths. `1,000` is refused, as it may be a thousand.
fn ten_thousandths(text: &str) -> Option<i64> {
    let text = text.trim();
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let may_be_thousands = text.contains(',') && fraction.len() == 3 && !whole.trim_start_matches('0').is_empty();
    if !is_digits(whole)
        || !is_digits(fraction)
        || whole.len() > 7
        || whole.len() + fraction.len() == 0
        || may_be_thousands
    {
        return None;
    }
    let hundred_thousandths: i64 = format!("{whole}{fraction:0<5.5}").parse().ok()?;
    Some((hundred_thousandths + 5) / 10)
}

impl Points {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(ONE);
    pub const HUNDREDTH: Self = Self(100);

    pub fn parse(text: &str) -> Option<Self> {
        ten_thousandths(text).map(Self)
    }

    pub fn times(self, share: Share) -> Self {
        Self((self.0 * share.0 + ONE / 2) / ONE)
    }

    /// These points out of `total`, put on a scale up to `maximum`, to the hundredth.
    pub fn rescaled(self, total: Self, maximum: Self) -> Self {
        let exact = i128::from(self.0) * i128::from(maximum.0) / i128::from(total.0.max(1));
        Self(exact as i64).rounded(Self::HUNDREDTH).min(maximum)
    }

    /// The points of which these are `share`, to the hundredth.
    pub fn before(self, share: Share) -> Self {
        if share == Share::ALL { self } else { Self(self.0 * ONE / share.0.max(1)).rounded(Self::HUNDREDTH) }
    }

    pub fn share_of(self, whole: Self) -> Share {
        Share::ratio(self.0 as usize, whole.0 as usize)
    }

    /// To the nearest multiple of `step`, halves upward.
    pub fn rounded(self, step: Self) -> Self {
        Self((self.0 + step.0 / 2) / step.0 * step.0)
    }

    /// The largest multiple of `step` that is at most `self` and below `full`.
    pub fn floor_below(self, full: Self, step: Self) -> Self {
        Self(self.0.min(full.0 - 1).max(0) / step.0 * step.0)
    }

    /// Never below zero.
    pub fn less(self, other: Self) -> Self {
        Self((self.0 - other.0).max(0))
    }

    /// For JSON: a whole number where it is one.
    pub fn to_number(self) -> serde_json::Number {
        let fraction = (self.0 % ONE != 0).then(|| serde_json::Number::from_f64(self.to_f64())).flatten();
        fraction.unwrap_or_else(|| (self.0 / ONE).into())
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / ONE as f64
    }
}

impl std::ops::Add for Points {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        Self(all.map(|points| points.0).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (mut fraction, mut digits) = (self.0 % ONE, 4);
        while digits > 0 && fraction % 10 == 0 {
            (fraction, digits) = (fraction / 10, digits - 1);
        }
        if digits == 0 { write!(f, "{}", self.0 / ONE) } else { write!(f, "{}.{fraction:0digits$}", self.0 / ONE) }
    }
}

impl serde::Serialize for Points {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_number().serialize(serializer)
    }
}

impl Share {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(ONE);

    pub const fn percent(percent: i64) -> Self {
        Self(percent * 100)
    }

    /// Rounded down, and at most all. Nothing out of nothing is none.
    pub fn ratio(part: usize, whole: usize) -> Self {
        Self((part.min(whole) as u128 * ONE as u128 / whole.max(1) as u128) as i64)
    }

    /// `25%`
    pub fn parse(text: &str) -> Option<Self> {
        Some(Self((ten_thousandths(text.trim().strip_suffix('%')?)? + 50) / 100)).filter(|&share| share <= Self::ALL)
    }

    pub fn times(self, other: Self) -> Self {
        Self(self.0 * other.0 / ONE)
    }

    pub fn repeated(self, times: i64) -> Self {
        Self(self.0.saturating_mul(times).min(ONE))
    }

    pub fn plus(self, other: Self) -> Self {
        Self((self.0 + other.0).min(ONE))
    }

    pub fn rest(self) -> Self {
        Self(ONE - self.0)
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / ONE as f64
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}%", Points(self.0 * 100))
    }
}

/// An amount that the user wrote either as points or as a percentage.
pub fn points_or_percent(text: &str, whole: Points) -> Option<Points> {
    Share::parse(text).map(|share| whole.times(share)).or_else(|| Points::parse(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_with_either_decimal_mark_and_print_without_noise() {
        let shown = |text| Points::parse(text).map(|points| points.to_string());
        for (text, expected) in
            [("10", "10"), ("2,50", "2.5"), (".05", "0.05"), ("3.33333", "3.3333"), ("0,125", "0.125")]
        {
            assert_eq!(shown(text).as_deref(), Some(expected));
        }
        for text in ["", "-1", "1e3", "1,000", "NaN", "1.2.3", "."] {
            assert_eq!(shown(text), None, "{text}");
        }
        assert_eq!(Share::parse("12.5 %").unwrap().to_string(), "12.5%");
        assert_eq!(Share::parse("101%"), None);
    }
}
