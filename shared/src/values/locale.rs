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
        let known = |range: &str| match range.split('-').next()? {
            "en" => Some(Self::En),
            "hi" => Some(Self::Hi),
            _ => None,
        };
        header::preferences(header).iter().find_map(|range| known(range)).unwrap_or_default()
    }
}
