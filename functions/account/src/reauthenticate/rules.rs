//! What a signed-in person may offer, and what must follow it.

use serde::{Deserialize, Serialize};
use torana_shared::accounts::{Account, Role, Trust};
use torana_shared::policy::Policy;
use torana_shared::signin::Proven;
use torana_shared::signin::rules::{confirms, may_use_code_alone};
use torana_shared::time::Timestamp;
use torana_shared::values::Identifier;

use crate::pending::Step;

#[derive(Serialize, Deserialize)]
pub enum Due {
    Code { to: Identifier, after_password: bool },
    Totp,
}

impl Step for Due {
    const KIND: &str = "REAUTHENTICATE";
}

/// `None` when the proof is enough.
pub fn due_after(account: &Account, policy: &Policy, proven: &Proven) -> Option<Due> {
    let needs_code = policy.of(account.role).code_after_password || !confirms(account, policy, proven);
    match proven {
        Proven::Totp | Proven::Passkey => None,
        _ if account.totp.is_some() => Some(Due::Totp),
        Proven::Password(to) if needs_code => Some(Due::Code { to: to.clone(), after_password: true }),
        _ => None,
    }
}

/// A buyer who came by a social provider has nothing else to offer, whatever the policy.
pub fn may_begin_with_code(account: &Account, policy: &Policy) -> bool {
    may_use_code_alone(account, policy) || (account.role == Role::Buyer && account.password_hash.is_none())
}

/// The account's phone, if a code sent there would count.
pub fn trusted_phone(account: &Account, policy: &Policy, now: Timestamp) -> Option<Identifier> {
    let phone = Identifier::from(account.phone.as_ref()?);
    (account.trust_in(&phone.clone().into(), policy, now) == Trust::Full).then_some(phone)
}
