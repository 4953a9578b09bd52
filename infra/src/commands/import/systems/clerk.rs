//! The export from Clerk's dashboard.

use super::description::System;
use crate::commands::import::fields::Field::*;
use crate::commands::import::record::{Record, text};
use crate::commands::import::row::Row;
use crate::commands::import::user::listed;

/// Its other hashers write what these do, and mean something else by it.
const HASHERS: [&str; 8] = [
    "",
    "bcrypt",
    "argon2i",
    "argon2id",
    "phpass",
    "pbkdf2_sha256_django",
    "bcrypt_sha256_django",
    "scrypt_werkzeug",
];

pub const SYSTEM: System = System {
    name: "Clerk",
    recognises: |user| user.has_all(&["primary_email_address", "verified_email_addresses"]),
    read,
    columns: &[("primary_phone_number", Phone)],
    harmless: &["unverified_email_addresses", "unverified_phone_numbers"],
    ..System::ANY
};

fn read(user: &mut Record, row: &mut Row) {
    for (primary, verified, field) in [
        ("primary_email_address", "verified_email_addresses", EmailVerified),
        ("primary_phone_number", "verified_phone_numbers", PhoneVerified),
    ] {
        let primary = user.peek(primary).map(text).unwrap_or_default();
        row.put(field, listed(&user.take_text(verified)).any(|it| it.eq_ignore_ascii_case(&primary)));
    }
    row.caveat = (!user.has_all(&["banned"]))
        .then_some("The file does not say who is banned. A column `banned` would");
    if !HASHERS.contains(&user.take_text("password_hasher").as_str()) {
        row.refuse(PasswordHash.fault(
            "Its password_hasher is not one that is known. --ignore password_hasher leaves that to --hash.",
        ));
    }
}
