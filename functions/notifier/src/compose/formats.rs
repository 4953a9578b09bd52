//! Times and amounts, as people read them.

use torana_shared::time::{Span, Timestamp};

use super::catalogue::Phrases;

const UNIT_SECONDS: [i64; 4] = [1, 60, 3_600, 86_400];

/// In the largest unit that is exact, so that nobody is promised more time than they have.
pub fn lifetime(span: Span, phrases: &Phrases) -> String {
    let seconds = span.as_seconds();
    let units = UNIT_SECONDS.into_iter().zip(&phrases.units);
    let fitting = units.rev().find(|(size, _)| seconds % size == 0);
    let words = |(size, [one, many]): (i64, &[String; 2])| {
        format!("{} {}", seconds / size, if seconds == size { one } else { many })
    };
    fitting.map(words).unwrap_or_default()
}

/// In Indian time where India is the home region, else in UTC.
pub fn moment(at: Timestamp, regions: &[String], phrases: &Phrases) -> String {
    let (local, zone) =
        at.in_india(regions).map_or((at, "UTC"), |local| (local, phrases.indian_time.as_str()));
    format!("{} {zone}", local.to_utc().format("%Y-%m-%d %H:%M"))
}
