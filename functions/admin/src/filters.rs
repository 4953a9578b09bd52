//! Times, as people type them into a query.

use chrono::{DateTime, NaiveDate, NaiveTime};
use torana_shared::time::Timestamp;
use torana_shared::values::{Parsed, typed};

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
