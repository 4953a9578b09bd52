//! `manage.py dumpdata`, and Django's table of users. Saleor is built on it.

use serde_json::Value;

use super::description::System;
use crate::commands::import::fields::Field::*;

pub const SYSTEM: System = System {
    name: "Django",
    recognises: |user| {
        user.has_all(&["model", "fields"]) || user.has_all(&["is_superuser", "is_staff", "date_joined"])
    },
    unpack: |user| {
        if let Value::Object(fields) = user.take("fields") {
            user.add(fields);
        }
    },
    read: |user, row| {
        let is_other = user.discard("model") && !user.has_all(&["password"]) && !user.has_all(&["is_staff"]);
        row.skipped = is_other.then_some("records of other models");
    },
    columns: &[
        ("pk", Id),
        ("is_superuser", Admin),
        ("is_staff", Admin),
        ("is_confirmed", EmailVerified),
        ("language_code", Locale),
    ],
    harmless: &["last_confirm_email_request", "search_document", "search_vector"],
    ..System::ANY
};
