//! The systems whose exports need no options. Each says only how it differs from a plain table: columns
//! that it does not mention are read by their names.

mod aspnet;
mod auth0;
mod better_auth;
mod clerk;
mod cognito;
mod description;
mod django;
mod firebase;
mod keycloak;
mod magento;
mod medusa;
mod shopify;
mod supabase;
mod torana;
mod wordpress;

pub use description::System;

use super::record::Record;

const KNOWN: [&System; 15] = [
    &torana::FULL,
    &torana::PLAIN,
    &firebase::SYSTEM,
    &cognito::SYSTEM,
    &keycloak::SYSTEM,
    &supabase::SYSTEM,
    &auth0::SYSTEM,
    &clerk::SYSTEM,
    &better_auth::SYSTEM,
    &wordpress::SYSTEM,
    &shopify::SYSTEM,
    &magento::SYSTEM,
    &django::SYSTEM,
    &medusa::SYSTEM,
    &aspnet::SYSTEM,
];

impl System {
    pub fn of(record: &Record) -> Option<&'static Self> {
        KNOWN.into_iter().find(|system| (system.recognises)(record))
    }

    /// The header that a table would have, if this is a row of an export that has none.
    pub fn headings_over(cells: &[&str]) -> Option<Vec<String>> {
        KNOWN.into_iter().find_map(|system| (system.headings)(cells))
    }
}
