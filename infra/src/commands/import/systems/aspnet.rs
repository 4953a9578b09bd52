//! ASP.NET Identity's table `AspNetUsers`.

use super::description::System;
use crate::commands::import::fields::Field::*;

pub const SYSTEM: System = System {
    name: "ASP.NET Identity",
    recognises: |user| {
        user.has_all(&["SecurityStamp"]) || user.has_all(&["LockoutEnabled", "EmailConfirmed"])
    },
    read: |user, row| {
        // The flag alone says only that the user can be locked out.
        let applies = user.take_flag("LockoutEnabled") != Some(false);
        for column in ["LockoutEnd", "LockoutEndDateUtc"] {
            row.put(BannedUntil, Some(user.take(column)).filter(|_| applies));
        }
    },
    columns: &[("Roles", Role)],
    ..System::ANY
};
