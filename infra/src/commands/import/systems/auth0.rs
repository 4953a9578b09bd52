//! Auth0's export of users, and its export of password hashes.

use super::description::System;
use crate::commands::import::fields::Field::*;
use crate::commands::import::record::{Record, text};
use crate::commands::import::row::Row;

pub const SYSTEM: System = System {
    name: "Auth0",
    recognises: |user| {
        (id(user).contains('|') && (user.has_all(&["user_id"]) || user.has_all(&["connection"])))
            || user.has_all(&["tenant", "connection"])
            || user.has_all(&["_id", "identifiers"])
            || user.has_all(&["custom_password_hash"])
    },
    read,
    columns: &[("custom_password_hash.hash.value", PasswordHash), ("alt_id", Id)],
    harmless: &[
        "custom_password_hash.algorithm",
        "custom_password_hash.hash.encoding",
        "multifactor_last_modified",
        // Throttling by source address, and no ban.
        "blocked_for",
        "connection",
        "identities.connection",
    ],
    ..System::ANY
};

/// `provider|subject`
fn id(user: &Record) -> String {
    user.peek("user_id").or(user.peek("id")).map(text).unwrap_or_default()
}

fn read(user: &mut Record, row: &mut Row) {
    let links = if user.has_all(&["identities"]) { user.take_list("identities") } else { Vec::new() };
    match id(user).split_once('|') {
        Some((provider, subject)) if links.is_empty() => row.link(&provider.into(), &subject.into()),
        _ => row.links(links, "provider", "user_id"),
    }
    // A table has a column for each part of each link.
    row.link_each(&user.take_placed("identities.provider"), &user.take_placed("identities.user_id"));
    // Some users' address is only here.
    let is_in_root = user.peek("email").is_some_and(|email| !email.is_null());
    if let Some(entry) = user.take_list("identifiers").iter().find(|it| it["type"] == "email" && !is_in_root)
    {
        row.put(Email, entry["value"].clone());
        row.put(EmailVerified, entry["verified"].clone());
    }
    let factors = user.take_list("mfa_factors");
    if let Some(secret) = factors.iter().find_map(|factor| factor["totp"]["secret"].as_str()) {
        row.put(TotpSecret, secret);
    }
    if !factors.is_empty() || !user.take_list("multifactor").is_empty() {
        row.put(TotpEnabled, true);
    }
}
