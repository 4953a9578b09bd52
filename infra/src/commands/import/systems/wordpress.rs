//! WordPress's table `wp_users`, with what WooCommerce and its export plugins add.

use super::description::System;
use crate::commands::import::fields::Field::*;
use crate::commands::import::hashes::{Coding, Function, Scheme};
use crate::commands::import::record::{Record, text};
use crate::commands::import::row::Row;

const ROLE_COLUMNS: [&str; 3] = ["roles", "role", "wp_capabilities"];

pub const SYSTEM: System = System {
    name: "WordPress",
    recognises: |user| user.has_all(&["user_pass"]) || user.has_all(&["user_login", "user_email"]),
    read,
    columns: &[
        ("user_pass", PasswordHash),
        ("user_registered", CreatedAt),
        ("billing_phone", Phone),
        ("spam", Blocked),
    ],
    harmless: &[
        // It has long been unused.
        "user_status",
        "user_activation_key",
        "admin_color",
        "show_admin_bar_front",
        "wp_user_level",
        "session_tokens",
    ],
    // Its oldest hashes are bare MD5.
    hash: Some(Scheme::HomeMade {
        function: Function::Digest { name: "md5", salt_first: true },
        key_first: false,
        salt: Coding::Text,
    }),
    ..System::ANY
};

fn read(user: &mut Record, row: &mut Row) {
    // A display name is the login until its owner changes it.
    let is_unchosen = user.peek("display_name").is_some_and(|name| Some(name) == user.peek("user_login"));
    if is_unchosen && user.peek("first_name").is_some_and(|name| !text(name).is_empty()) {
        user.discard("display_name");
    }
    let has_roles = ROLE_COLUMNS.iter().any(|column| user.has_all(&[column]));
    row.caveat = (!has_roles)
        .then_some("The file has no roles, so administrators and vendors are like any other user");
    let given = ROLE_COLUMNS.map(|column| user.take_text(column)).join(",");
    // PHP writes each as `s:8:"customer";b:1`, among single capabilities and other plugins' roles.
    let names: Vec<&str> =
        given.split(|c: char| !c.is_alphabetic() && c != '_').filter(|name| name.len() > 1).collect();
    let known: Vec<&str> = names.iter().filter_map(|name| role(name)).collect();
    row.put(Blocked, names.contains(&"disable_vendor"));
    // A vendor is often a customer too, which needs no second role here.
    match known
        .iter()
        .find(|role| **role == "admin")
        .or(known.iter().find(|role| **role == "seller"))
        .or(known.first())
    {
        Some(role) => row.put(Role, *role),
        None => row.put(Role, names),
    }
}

fn role(name: &str) -> Option<&'static str> {
    Some(match name.to_lowercase().as_str() {
        "customer" | "subscriber" => "buyer",
        "seller" | "vendor" | "wcfm_vendor" | "dc_vendor" | "disable_vendor" => "seller",
        "administrator" | "shop_manager" | "editor" | "author" | "contributor" => "admin",
        _ => return None,
    })
}
