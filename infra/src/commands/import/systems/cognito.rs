//! `aws cognito-idp list-users`, and tables with its attribute names.

use super::description::System;
use crate::commands::import::fields::Field::*;
use crate::commands::import::record::text;

const LISTS: [&str; 2] = ["Attributes", "UserAttributes"];

pub const SYSTEM: System = System {
    name: "Cognito",
    recognises: |user| {
        let is_packed =
            |list: &&str| user.peek(list).is_some_and(|attributes| attributes[0]["Name"].is_string());
        LISTS.iter().any(is_packed) || user.has_all(&["cognito:username"])
    },
    unpack: |user| {
        for attribute in LISTS.map(|list| user.take_list(list)).into_iter().flatten() {
            user.add([(text(&attribute["Name"]), attribute["Value"].clone())]);
        }
    },
    read: |user, row| {
        row.links(user.take_list("identities"), "providerType", "userId");
        if user.discard("MFAOptions")
            | user.discard("UserMFASettingList")
            | user.discard("PreferredMfaSetting")
        {
            row.put(TotpEnabled, true);
        }
        // It leaves the attribute out for an address that was never sent a code.
        row.put(EmailVerified, (!user.has_all(&["email_verified"])).then_some(false));
    },
    ..System::ANY
};
