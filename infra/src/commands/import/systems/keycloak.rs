//! `kc.sh export`.

use data_encoding::BASE32_NOPAD;
use serde_json::Value;

use super::description::System;
use crate::commands::import::fields::Field::*;
use crate::commands::import::record::{Record, opened, text};
use crate::commands::import::row::Row;
use crate::commands::import::user::role_named;

pub const SYSTEM: System = System {
    name: "Keycloak",
    recognises: |user| {
        user.has_all(&["username", "createdTimestamp"]) || user.has_all(&["username", "realmRoles"])
    },
    unpack,
    read,
    columns: &[
        ("createdTimestamp", CreatedAt),
        ("realmRoles", Role),
        ("attributes.locale", Locale),
        ("attributes.phoneNumber", Phone),
        ("attributes.phoneNumberVerified", PhoneVerified),
    ],
    harmless: &[
        "disableableCredentialTypes",
        "requiredActions",
        "access",
        "clientRoles.account",
        "clientConsents",
    ],
    ..System::ANY
};

/// The realm's own roles get a column of their own, so that they can be ignored while an admin is still seen.
fn unpack(user: &mut Record) {
    let is_everyones = |role: &str| {
        role.starts_with("default-roles-") || ["offline_access", "uma_authorization"].contains(&role)
    };
    for role in user.take_list("realmRoles").iter().map(text).filter(|role| !is_everyones(role)) {
        let column = if role_named(&role).is_some() { "realmRoles" } else { "otherRealmRoles" };
        user.add([(column.to_owned(), role.into())]);
    }
}

fn read(user: &mut Record, row: &mut Row) {
    row.skipped = user.discard("serviceAccountClientId").then_some("service accounts");
    row.links(user.take_list("federatedIdentities"), "identityProvider", "userId");
    row.put(Admin, user.discard("clientRoles.realm-management"));
    let mut has_factor = user.take_flag("totp") == Some(true);
    for credential in user.take_list("credentials") {
        let (secret, settings) =
            (opened(credential["secretData"].clone()), opened(credential["credentialData"].clone()));
        match text(&credential["type"]).to_lowercase().as_str() {
            "password-history" => {}
            kind if kind == "password"
                || (settings["hashIterations"].is_number() && secret["salt"].is_string()) =>
            {
                row.put(PasswordHash, hash(&secret, &settings));
            }
            kind => {
                has_factor = true;
                let is_first = row.all(TotpSecret).next().is_none();
                row.put(TotpSecret, totp_secret(&secret, &settings).filter(|_| kind == "otp" && is_first));
            }
        }
    }
    row.put(TotpEnabled, has_factor);
}

/// As a PHC string. One of an unknown algorithm is refused like any other.
fn hash(secret: &Value, settings: &Value) -> String {
    let (rounds, more) =
        (&settings["hashIterations"], |name: &str| text(&settings["additionalParameters"][name][0]));
    let function = match text(&settings["algorithm"]).as_str() {
        "argon2" => {
            let version = if more("version") == "1.0" { 16 } else { 19 };
            format!(
                "argon2{}$v={version}$m={},t={rounds},p={}",
                more("type"),
                more("memory"),
                more("parallelism")
            )
        }
        other => format!("{other}$i={rounds}"),
    };
    format!("${function}${}${}", text(&secret["salt"]), text(&secret["value"]))
}

/// Only of the kind that Torana checks. The key is the bytes of the text, unless it is said to be Base32.
fn totp_secret(secret: &Value, settings: &Value) -> Option<String> {
    let kind = ["subType", "algorithm", "digits", "period"].map(|name| text(&settings[name]));
    let (key, is_base32) =
        (text(&secret["value"]), text(&settings["secretEncoding"]).eq_ignore_ascii_case("base32"));
    (kind == ["totp", "HmacSHA1", "6", "30"])
        .then(|| if is_base32 { key.clone() } else { BASE32_NOPAD.encode(key.as_bytes()) })
}
