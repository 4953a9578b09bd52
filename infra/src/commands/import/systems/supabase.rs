//! Supabase's table `auth.users`. Its links come only from a column `identities`, since users can write
//! whatever they like to `raw_user_meta_data`.

use super::description::System;
use crate::commands::import::args::Phones;
use crate::commands::import::fields::Field::*;
use crate::commands::import::user::flag;

pub const SYSTEM: System = System {
    name: "Supabase",
    recognises: |user| {
        let has_confirmation = user.has_all(&["email_confirmed_at"]) || user.has_all(&["phone_confirmed_at"]);
        user.has_all(&["aud"])
            || user.has_all(&["raw_app_meta_data"])
            || (has_confirmation && user.has_all(&["encrypted_password"]))
    },
    read: |user, row| {
        row.skipped = (flag(&user.take_text("is_anonymous")) == Ok(true)).then_some("anonymous visitors");
    },
    columns: &[("is_super_admin", Admin)],
    harmless: &[
        "aud",
        "confirmed_at",
        "confirmation_token",
        "confirmation_sent_at",
        "email_change_confirm_status",
        "raw_app_meta_data.provider",
        "raw_app_meta_data.providers",
    ],
    // It keeps the country code, and drops the plus.
    phones: Some(Phones::International),
    ..System::ANY
};
