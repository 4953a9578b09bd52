//! What the model knows of the account.

use torana_shared::policy::RolePolicy;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Who {
    Owner,
    Intruder,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Door {
    PasswordByEmail,
    PasswordByPhone,
    CodeByEmail,
    CodeByPhone,
    Passkey,
    Provider,
}

pub const DOORS: [Door; 6] = [
    Door::PasswordByEmail,
    Door::PasswordByPhone,
    Door::CodeByEmail,
    Door::CodeByPhone,
    Door::Passkey,
    Door::Provider,
];

#[derive(Debug, Clone)]
pub struct Facts {
    pub rules: RolePolicy,
    /// Those of a seller's second door.
    pub buyers_rules: Option<RolePolicy>,
    pub has_wallet: bool,
    pub is_suspended: bool,
    pub email: String,
    /// The number that the account was last given, whatever has become of it.
    pub phone: String,
    /// It is verified, and neither dormant nor removed.
    pub phone_counts: bool,
    pub password: Option<String>,
    /// An admin's link was spent since the phone was proved.
    pub phone_in_doubt: bool,
    pub totp: Option<Who>,
    pub passkeys: Vec<Who>,
    pub provider: Option<Who>,
}
