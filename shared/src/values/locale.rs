use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// A language that pages and messages are written in.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum Locale {
    #[default]
    En,
    Hi,
}

impl Locale {
    /// The first language of an `Accept-Language` header that Torana speaks.
    pub fn negotiate(header: &str) -> Self {
        let known = |range: &str| match range.trim().split(['-', ';']).next()?.to_ascii_lowercase().as_str() {
            "en" => Some(Self::En),
            "hi" => Some(Self::Hi),
            _ => None,
        };
        header.split(',').find_map(known).unwrap_or_default()
    }
}
