//! Torana's own exports.

use super::description::System;
use crate::commands::import::fields::Field::*;

pub const PLAIN: System = System {
    name: "Torana",
    recognises: |user| {
        user.has_all(&["emailVerified", "totpEnabled", "acceptedTerms", "suspensionReason", "storeId"])
    },
    ..System::ANY
};

/// As it is once decrypted.
pub const FULL: System = System {
    name: "Torana, in full",
    recognises: |line| line.has_all(&["record", "nextCursor"]) || line.has_all(&["record", "full"]),
    read: |line, row| {
        row.skipped = match line.take_text("record").as_str() {
            "page" => Some("headings of pages"),
            "wallet" | "walletEntries" | "payouts" => Some("ledger records, which never become money"),
            _ => None,
        }
    },
    columns: &[("full", Full)],
    ..System::ANY
};
