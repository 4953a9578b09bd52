//! Supabase's table `auth.users`. Its links come only from a column `identities`, since users can write
//! whatever they like to `raw_user_meta_data`.

use super::description::System;
use crate::commands::import::args::Phones;
use crate::commands::import::fields::Field::*;

pub const SYSTEM: System = System {
    name: "Supabase",
    recognises: |user| {
        user.has_all(&["aud"])
            || user.has_all(&["raw_app_meta_data"])
            || user.has_all(&["encrypted_password", "email_confirmed_at"])
    },
    read: |user, row| {
        row.caveat = (!user.has_all(&["identities"]))
            .then_some("The file has no `identities`, so social sign-ins do not come along");
        row.skipped = (user.take_flag("is_anonymous") == Some(true)).then_some("anonymous visitors");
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
