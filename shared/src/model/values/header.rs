//! The values of HTTP headers, as RFC 9110 defines them.

use chrono::{DateTime, NaiveDateTime};

use crate::model::time::{Span, Timestamp};

/// What an `Accept-…` header takes, in lower case and most wanted first.
pub fn preferences(header: &str) -> Vec<String> {
    let mut wanted: Vec<_> = weighed(header).filter(|(_, weight)| *weight > 0.0).collect();
    wanted.sort_by(|(_, left), (_, right)| right.total_cmp(left));
    wanted.into_iter().map(|(name, _)| name).collect()
}

/// Whether an `Accept-…` header takes `name`, by that name or else by `*`.
pub fn accepts(header: &str, name: &str) -> bool {
    let weight_of = |name| weighed(header).find(|(listed, _)| listed == name).map(|(_, weight)| weight);
    weight_of(name).or_else(|| weight_of("*")).is_some_and(|weight| weight > 0.0)
}

/// Whether `If-None-Match` lists this entity tag, weak or strong.
pub fn lists_tag(header: &str, tag: &str) -> bool {
    let opaque = |tag: &str| tag.trim().trim_start_matches("W/").to_owned();
    header.trim() == "*" || header.split(',').any(|listed| opaque(listed) == opaque(tag))
}

/// `Retry-After`: seconds, or a date in any of HTTP's three forms.
pub fn retry_after(header: &str, now: Timestamp) -> Option<Span> {
    let header = header.trim();
    let obsolete = |form| Some(NaiveDateTime::parse_from_str(header, form).ok()?.and_utc());
    let date = || {
        let usual = DateTime::parse_from_rfc2822(header).ok().map(|date| date.to_utc());
        usual.or_else(|| obsolete("%A, %d-%b-%y %T GMT")).or_else(|| obsolete("%a %b %e %T %Y"))
    };
    header.parse().ok().map(Span::seconds).or_else(|| Some(now.until(date()?.into())))
}

/// The `max-age` of `Cache-Control`.
pub fn max_age(header: &str) -> Option<Span> {
    parameter(header.split(','), "max-age")?.parse().ok().map(Span::seconds)
}

fn weighed(header: &str) -> impl Iterator<Item = (String, f32)> {
    header.split(',').filter_map(|choice| {
        let mut parts = choice.split(';');
        let name = parts.next()?.trim().to_ascii_lowercase();
        Some((name, parameter(parts, "q").map_or(Some(1.0), |weight| weight.parse().ok())?))
    })
}

fn parameter<'a>(parts: impl Iterator<Item = &'a str>, wanted: &str) -> Option<&'a str> {
    let mut pairs = parts.filter_map(|part| part.split_once('='));
    pairs
        .find(|(name, _)| name.trim().eq_ignore_ascii_case(wanted))
        .map(|(_, value)| value.trim().trim_matches('"'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_tags_and_dates_are_understood() {
        for (sent, is_taken) in [("br, GZIP;q=0.5", true), ("*", true), ("*, gzip;q=0", false), ("br", false)]
        {
            assert_eq!(accepts(sent, "gzip"), is_taken, "{sent}");
        }
        for (sent, is_listed) in [(r#""a", "v1""#, true), ("*", true), (r#"W/"v2""#, false)] {
            assert_eq!(lists_tag(sent, r#"W/"v1""#), is_listed, "{sent}");
        }
        let now = Timestamp::from_millis(784_111_777_000) - Span::seconds(90);
        for sent in [
            "90",
            "Sun, 06 Nov 1994 08:49:37 GMT",
            "Sunday, 06-Nov-94 08:49:37 GMT",
            "Sun Nov  6 08:49:37 1994",
        ] {
            assert_eq!(retry_after(sent, now), Some(Span::seconds(90)), "{sent}");
        }
        assert_eq!(max_age(r#"public, Max-Age="60""#), Some(Span::minutes(1)));
    }
}
