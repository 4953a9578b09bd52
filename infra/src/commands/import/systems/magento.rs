//! Magento 2's Customers Main File, and its table `customer_entity`.

use super::description::System;
use crate::commands::import::fields::Field::*;
use crate::commands::import::hashes::Scheme;

pub const SYSTEM: System = System {
    name: "Magento 2",
    recognises: |user| user.has_all(&["_website"]) || user.has_all(&["website_id", "group_id"]),
    read: |user, row| {
        // An empty one proves nothing, unless the shop required confirmation.
        if user.discard("confirmation") {
            row.put(EmailVerified, false);
        }
        let hash = user.take_text("password_hash");
        // Its oldest hashes name no version, which their length then tells.
        let version = match hash.split(':').collect::<Vec<_>>()[..] {
            [digest, _] if digest.len() == 32 => ":0",
            [digest, _] if digest.len() == 64 => ":1",
            _ => "",
        };
        row.put(PasswordHash, hash + version);
    },
    columns: &[("entity_id", Id)],
    // A lock there lasts minutes, and a store is a store view, of which one is called Admin.
    harmless: &["lock_expires", "store_id", "disable_auto_group_change", "_store", "_website", "created_in"],
    hash: Some(Scheme::BARE_MD5),
    ..System::ANY
};
