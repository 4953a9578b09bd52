//! Names and times, as people type them into a query.

use chrono::{DateTime, NaiveDate, NaiveTime};
use serde::Serialize;
use serde_json::json;
use torana_shared::time::Timestamp;
use torana_shared::values::{Parsed, typed};

/// The choice whose name in answers is `text`, in any case.
pub fn one_of<T: Copy + Serialize>(text: &str, choices: &[T]) -> Parsed<T> {
    let name = |choice: &T| json!(choice).as_str().unwrap_or_default().to_owned();
    let chosen = choices.iter().find(|choice| name(choice).eq_ignore_ascii_case(text.trim()));
    let names = || choices.iter().map(name).collect::<Vec<_>>().join(", ");
    chosen.copied().ok_or_else(|| format!("Use one of {}.", names()).into())
}

/// An RFC 3339 time, or a UTC date at `time_of_day`.
pub fn moment(text: &str, time_of_day: NaiveTime) -> Parsed<Timestamp> {
    // An offset's plus sign arrives as a space unless the client escaped it.
    let text = typed::plain(text);
    let text = if text.contains('T') { text.replace(' ', "+") } else { text };
    let exact = DateTime::parse_from_rfc3339(&text).map(|moment| moment.to_utc());
    let moment =
        exact.or_else(|_| text.parse::<NaiveDate>().map(|date| date.and_time(time_of_day).and_utc()));
    moment
        .map(Timestamp::from)
        .map_err(|_| "Use a date or time such as 2026-03-31 or 2026-03-31T09:30:00Z.".into())
}
