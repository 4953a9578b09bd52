//! Hashes that other systems made.

use crate::values::{Parsed, Password};

pub(super) fn check(hash: &str) -> Parsed<()> {
    match hash.parse::<bcrypt::HashParts>() {
        Ok(parts) if parts.get_cost() <= 14 => Ok(()),
        _ => Err("This is not a kind of password hash that can be imported.".into()),
    }
}

pub(super) fn verify(hash: &str, password: &Password) -> bool {
    bcrypt::verify(password.expose_as_typed(), hash).unwrap_or(false)
}
