//! Medusa's table `customer`. In version 2 it is joined to `provider_identity`: one row for each way in.

use super::description::System;
use crate::commands::import::fields::Field::*;

pub const SYSTEM: System = System {
    name: "Medusa",
    recognises: |user| user.has_all(&["has_account"]) || user.has_all(&["provider", "provider_metadata"]),
    read: |user, row| {
        row.skipped = (user.take_flag("has_account") == Some(false)).then_some("guests, who have no account");
        row.link(&user.take("provider"), &user.take("entity_id"));
    },
    columns: &[("provider_metadata.password", PasswordHash)],
    ..System::ANY
};
