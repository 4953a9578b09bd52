//! Ordinary values, for a table of cases to vary.

use serde_json::json;

use super::accounts::{Account, Suspension};
use super::opaque::PasswordHash;
use super::policy::Policy;
use super::role::Role;
use super::time::Timestamp;
use super::values::{Email, Identifier, Locale, Phone};

/// The first of March 2027.
pub const NOW: Timestamp = Timestamp::from_millis(1_803_859_200_000);

/// What makes a case's account differ from [`account`].
pub type Change = fn(&mut Account);

/// `marketplace`, with these lines of TOML.
pub fn policy(overrides: &str) -> Policy {
    Policy::load("marketplace", overrides).unwrap()
}

pub fn email() -> Identifier {
    (&account(Role::Buyer, same).email).into()
}

pub fn phone() -> Identifier {
    account(Role::Buyer, same).phone.as_ref().unwrap().into()
}

/// Signed up just now, with a password and both addresses proved.
pub fn account(role: Role, change: impl FnOnce(&mut Account)) -> Account {
    let mut account = Account::new(role, Email::parse("asha@example.com").unwrap(), Locale::En, NOW);
    account.prove_phone(&Phone::parse("9876543210", &["IN".to_owned()]).unwrap(), NOW);
    account.password_hash = Some(PasswordHash("a hash".to_owned()));
    (account.email_verified, account.signed_up, account.activated) = (true, true, true);
    change(&mut account);
    account
}

pub fn same(_: &mut Account) {}

pub fn suspended(account: &mut Account) {
    account.suspend(Suspension { reason: "Fraud".to_owned(), at: NOW });
}

pub fn starts_selling(account: &mut Account) {
    account.add_role(Role::Seller, NOW);
}

pub fn with_totp(account: &mut Account) {
    account.totp =
        serde_json::from_value(json!({"secret": "a", "lastStep": 0, "recoveryCodes": ["1", "2"]})).unwrap();
}

/// A seller whose PAN, bank account and brand have all passed.
pub fn onboarded(account: &mut Account) {
    let (number, id) = (json!({"sealed": "a", "masked": "****1234"}), account.id);
    account.seller = serde_json::from_value(json!({
        "pan": {"number": number, "name": "ASHA RAO"},
        "bank": {"number": number, "ifsc": "YESB0000262", "holderName": "ASHA RAO", "fingerprint": "f", "verificationId": id},
        "trademark": {"id": id, "name": "Rao", "canonical": "rao", "submittedAt": NOW, "review": "APPROVED"},
    }))
    .unwrap();
}
