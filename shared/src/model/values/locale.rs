use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::header;

/// A language that pages and messages are written in.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum Locale {
    #[default]
    En,
    Hi,
}

impl Locale {
    /// The most wanted language of an `Accept-Language` header that Torana speaks.
    pub fn negotiate(header: &str) -> Self {
        header::preferences(header).iter().find_map(|range| Self::of_tag(range)).unwrap_or_default()
    }

    /// The language of a tag such as `hi-IN`, if Torana speaks it.
    pub fn of_tag(tag: &str) -> Option<Self> {
        match tag.split('-').next()? {
            "en" => Some(Self::En),
            "hi" => Some(Self::Hi),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_most_wanted_language_that_is_spoken_wins() {
        for (sent, locale) in
            [("en;q=0.3, HI-in;Q=0.9", Locale::Hi), ("hi;q=0, fr", Locale::En), ("fr, hi , en", Locale::Hi)]
        {
            assert_eq!(Locale::negotiate(sent), locale, "{sent}");
        }
    }
}
