//! Moments and lengths of time.

use std::fmt;
use std::ops::{Add, Sub};

use chrono::{DateTime, Utc};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use utoipa::ToSchema;

/// Milliseconds since 1970, which is also the stored form. Answers use [`Timestamp::to_utc`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Timestamp(i64);

impl Timestamp {
    pub const fn from_millis(millis: i64) -> Self {
        Self(millis)
    }

    pub const fn millis(self) -> i64 {
        self.0
    }

    pub const fn seconds(self) -> i64 {
        self.0.div_euclid(1000)
    }

    pub fn to_utc(self) -> DateTime<Utc> {
        DateTime::from_timestamp_millis(self.0).unwrap_or_default()
    }

    /// What clocks show where India is the first of the regions, if it is. Elsewhere times are in UTC.
    pub fn in_india(self, regions: &[String]) -> Option<Self> {
        (regions.first().is_some_and(|home| home == "IN")).then(|| self + Span::minutes(330))
    }

    /// The wait until `later`, rounded up so that whoever waits that long is not early.
    pub fn until(self, later: Self) -> Span {
        Span((later.0.saturating_sub(self.0).max(0).saturating_add(999)) / 1000)
    }

    /// Text that sorts as the moments do, for keys.
    pub fn sortable(self) -> String {
        format!("{:014}", self.0.max(0))
    }
}

impl From<DateTime<Utc>> for Timestamp {
    fn from(moment: DateTime<Utc>) -> Self {
        Self(moment.timestamp_millis())
    }
}

impl Add<Span> for Timestamp {
    type Output = Self;

    fn add(self, span: Span) -> Self {
        Self(self.0.saturating_add(span.0.saturating_mul(1000)))
    }
}

impl Sub<Span> for Timestamp {
    type Output = Self;

    fn sub(self, span: Span) -> Self {
        Self(self.0.saturating_sub(span.0.saturating_mul(1000)))
    }
}

/// A length of time in whole seconds, written `45s`, `15m`, `12h` or `7d`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ToSchema)]
#[schema(value_type = String)]
pub struct Span(i64);

const UNITS: [(&str, i64); 4] = [("day", 86_400), ("hour", 3_600), ("minute", 60), ("second", 1)];

impl Span {
    pub const fn seconds(count: i64) -> Self {
        Self(count)
    }

    pub const fn minutes(count: i64) -> Self {
        Self(count * 60)
    }

    pub const fn hours(count: i64) -> Self {
        Self(count * 3_600)
    }

    pub const fn days(count: i64) -> Self {
        Self(count * 86_400)
    }

    pub const fn as_seconds(self) -> i64 {
        self.0
    }

    /// "30 minutes", for people: rounded up to the largest unit that fits twice.
    pub fn in_words(self) -> String {
        let (unit, size) = UNITS.into_iter().find(|(_, size)| self.0 >= 2 * size).unwrap_or(UNITS[3]);
        let count = (self.0 + size - 1) / size;
        format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
    }

    fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        let (count, unit) = text.split_at_checked(text.find(char::is_alphabetic)?)?;
        let spells = |name: &str| unit == name || unit.strip_suffix('s') == Some(name) || unit == &name[..1];
        let (_, size) = UNITS.into_iter().find(|(name, _)| spells(name))?;
        Some(Self(i64::from(count.trim().parse::<u32>().ok()?) * size))
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (unit, size) = UNITS.into_iter().find(|(_, size)| self.0 % size == 0).unwrap_or(UNITS[3]);
        write!(f, "{}{unit:.1}", self.0 / size)
    }
}

impl Serialize for Span {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Span {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let span = String::deserialize(deserializer).ok().and_then(|text| Self::parse(&text));
        span.ok_or_else(|| {
            de::Error::custom(r#"expected a time with its unit, such as "45s", "15m", "12h" or "7d""#)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_is_read_with_its_unit_and_told_rounded_up() {
        for (text, expected) in [
            ("1s", Some(("1s", "1 second"))),
            ("119 seconds", Some(("119s", "119 seconds"))),
            ("121s", Some(("121s", "3 minutes"))),
            (" 120m ", Some(("2h", "2 hours"))),
            ("1 day", Some(("1d", "24 hours"))),
            ("15", None),
            ("-1m", None),
            ("1.5h", None),
            ("2 weeks", None),
        ] {
            let told = Span::parse(text).map(|span| (span.to_string(), span.in_words()));
            assert_eq!(told.as_ref().map(|(short, long)| (&**short, &**long)), expected, "{text}");
        }
    }

    #[test]
    fn whoever_waits_until_a_moment_is_not_early() {
        for (millis, seconds) in [(-5, 0), (0, 0), (1, 1), (1000, 1), (1001, 2)] {
            assert_eq!(Timestamp::default().until(Timestamp::from_millis(millis)), Span::seconds(seconds));
        }
    }
}
