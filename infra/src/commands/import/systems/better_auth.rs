//! Better Auth's table `user`, joined to `account`: one row for each way in.

use super::description::System;
use crate::commands::import::fields::Field::*;
use crate::commands::import::hashes::{Coding, Function, Scheme};
use crate::commands::import::user::flag;

pub const SYSTEM: System = System {
    name: "Better Auth",
    recognises: |user| user.has_all(&["providerId", "accountId"]) || user.has_all(&["banned", "banExpires"]),
    read: |user, row| {
        row.link(&user.take("providerId"), &user.take("accountId"));
        row.skipped = (user.take_flag("isAnonymous") == Some(true)).then_some("anonymous visitors");
        // The flag stays after a ban has run out.
        match (user.take_text("banned"), user.take_text("banExpires")) {
            (banned, until) if flag(&banned) == Ok(true) && !until.is_empty() => row.put(BannedUntil, until),
            (banned, _) => row.put(Blocked, banned),
        }
    },
    hash: Some(Scheme::HomeMade {
        function: Function::Scrypt { log_n: 14, r: 16, p: 1 },
        key_first: false,
        salt: Coding::Text,
    }),
    ..System::ANY
};
