//! WordPress's table `wp_users`, with what WooCommerce and its export plugins add.

use super::description::System;
use crate::commands::import::fields::Field::*;
use crate::commands::import::hashes::Scheme;
use crate::commands::import::record::{Record, text};
use crate::commands::import::row::Row;
use crate::commands::import::user::{flag, listed};

const ROLE_COLUMNS: [&str; 3] = ["roles", "role", "wp_capabilities"];

/// Highest first. A vendor is often a customer too, which needs no second role here.
const ROLES: [(&str, &[&str]); 4] = [
    ("admin", &["administrator", "admin", "shop_manager", "editor", "author", "contributor"]),
    ("seller", &["seller", "vendor", "wcfm_vendor", "dc_vendor", "disable_vendor"]),
    ("merchant", &["merchant"]),
    ("buyer", &["customer", "subscriber", "buyer"]),
];
/// How the names of what gives no power here begin.
const CAPABILITIES: [&str; 5] = ["read", "level_", "dokan", "bbp_participant", "bbp_spectator"];

pub const SYSTEM: System = System {
    name: "WordPress",
    recognises: |user| {
        let is_beside = |column| user.has_all(&["user_pass", column]);
        ["user_login", "user_nicename", "user_registered"].into_iter().chain(ROLE_COLUMNS).any(is_beside)
    },
    unpack,
    read,
    columns: &[
        ("user_pass", PasswordHash),
        ("user_registered", CreatedAt),
        ("billing_phone", Phone),
        ("spam", Blocked),
        ("roles", Role),
    ],
    harmless: &[
        "user_activation_key",
        "admin_color",
        "show_admin_bar_front",
        "wp_user_level",
        "session_tokens",
    ],
    // Its oldest hashes are bare MD5.
    hash: Some(Scheme::BARE_MD5),
    ..System::ANY
};

fn read(user: &mut Record, row: &mut Row) {
    // A display name is the login until its owner changes it.
    let is_unchosen = user.peek("display_name").is_some_and(|name| Some(name) == user.peek("user_login"));
    if is_unchosen && user.peek("first_name").is_some_and(|name| !text(name).is_empty()) {
        user.discard("display_name");
    }
    // It has long been unused.
    user.discard_if("user_status", |status| flag(status) == Ok(false));
    row.caveat = (!user.has_all(&["roles"]))
        .then_some("The file has no roles, so administrators and vendors are like any other user");
}

/// Leaves the highest role in `roles`, and those of unknown plugins in `otherRoles`.
fn unpack(user: &mut Record) {
    if !ROLE_COLUMNS.iter().any(|column| user.has_all(&[column])) {
        return;
    }
    let given = ROLE_COLUMNS.map(|column| user.take_text(column).to_lowercase());
    let names: Vec<&str> = given.iter().flat_map(|text| granted(text)).collect();
    let highest =
        ROLES.iter().find(|(_, own)| own.iter().any(|name| names.contains(name))).map(|(role, _)| *role);
    let is_known = |name: &&str| {
        ROLES.iter().any(|(_, own)| own.contains(name)) || CAPABILITIES.iter().any(|it| name.starts_with(it))
    };
    let others: Vec<_> = names.iter().copied().filter(|name| !is_known(name)).collect();
    let ban = names.contains(&"disable_vendor");
    user.add([
        ("roles".into(), highest.into()),
        ("otherRoles".into(), others.into()),
        ("blocked".into(), ban.into()),
    ]);
}

/// From a plain list, or from PHP's `a:1:{s:8:"customer";b:1;}`, where `b:0` takes one away.
fn granted(text: &str) -> Vec<&str> {
    if !text.starts_with("a:") {
        return listed(text).collect();
    }
    let parts: Vec<&str> = text.split('"').skip(1).collect();
    parts
        .chunks(2)
        .filter(|pair| pair.get(1).is_some_and(|value| !value.starts_with(";b:0")))
        .map(|pair| pair[0])
        .collect()
}
