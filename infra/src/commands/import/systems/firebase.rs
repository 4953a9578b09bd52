//! `firebase auth:export`, as JSON or as CSV with no header.

use super::description::System;
use crate::commands::import::fields::Field::*;
use crate::commands::import::hashes::Scheme;
use crate::commands::import::record::{Record, text};
use crate::commands::import::row::Row;

pub const SYSTEM: System = System {
    name: "Firebase Auth",
    headings,
    recognises: |user| user.has_all(&["localId"]),
    read,
    columns: &[("localId", Id), ("salt", PasswordSalt), ("passwordSalt", PasswordSalt)],
    hash: Some(Scheme::Firebase),
    ..System::ANY
};

/// In the order of the CSV, where each has four cells. Five others come after the first four.
const PROVIDERS: [&str; 10] = [
    "google",
    "facebook",
    "twitter",
    "github",
    "apple",
    "microsoft",
    "gamecenter",
    "playgames",
    "linkedin",
    "yahoo",
];

fn read(user: &mut Record, row: &mut Row) {
    row.links(user.take_list("providerUserInfo"), "providerId", "rawId");
    for provider in PROVIDERS {
        let subject = user.take(&format!("{provider}.id"));
        if user.discard(provider) | !text(&subject).is_empty() {
            row.link(&provider.into(), &subject);
        }
    }
    let has = |column| user.peek(column).is_some_and(|value| !text(value).is_empty());
    let is_anonymous = !has("email") && !has("phoneNumber") && row.cells.is_empty() && row.notes.is_empty();
    row.skipped = (is_anonymous && row.fault.is_none()).then_some("anonymous visitors");
    // A number gets there only by an SMS code, or by an admin.
    row.put(PhoneVerified, has("phoneNumber"));
    // The export has no secrets.
    row.put(TotpEnabled, user.discard("mfaInfo"));
    // Older exports leave the flag out when it is false.
    row.put(EmailVerified, (!user.has_all(&["emailVerified"])).then_some(false));
}

fn headings(cells: &[&str]) -> Option<Vec<String>> {
    let is_flag = |cell: &str| ["true", "false"].contains(&cell.to_lowercase().as_str());
    if cells.len() < 23 || !is_flag(cells[2]) || !(cells[1].is_empty() || cells[1].contains('@')) {
        return None;
    }
    let links = |providers: &'static [&str]| {
        providers
            .iter()
            .flat_map(|provider| ["id", "email", "name", "photo"].map(|part| format!("{provider}.{part}")))
    };
    let names = ["localId", "email", "emailVerified", "passwordHash", "salt", "displayName", "photoUrl"]
        .map(String::from);
    let later =
        ["createdAt", "lastSignedInAt", "phoneNumber", "disabled", "customAttributes"].map(String::from);
    let all = names.into_iter().chain(links(&PROVIDERS[..4])).chain(later).chain(links(&PROVIDERS[4..]));
    Some(all.chain(std::iter::repeat(String::new())).take(cells.len()).collect())
}
