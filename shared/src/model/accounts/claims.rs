//! A claim says which account has a unique value. Its key is a fingerprint, never the value.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::model::error::Error;
use crate::model::policy::Brand;
use crate::model::refusals;
use crate::model::time::Timestamp;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum UniqueKind {
    Email,
    Phone,
    Slug,
    Store,
    Brand,
    BankAccount,
    Identity,
    SuperAdmin,
}

/// A value that at most one account may have.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unique {
    pub kind: UniqueKind,
    pub(crate) fingerprint: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Claim {
    pub owner: Uuid,
    pub until: Option<Timestamp>,
    /// The owner has left this address, which leads to the account no more.
    #[serde(default)]
    pub reserved: bool,
}

/// A deleted account's value, which nobody may have again.
#[derive(Clone, Serialize, Deserialize)]
pub struct Retirement {
    pub at: Timestamp,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Nobody,
    Retired,
    Account(Uuid),
    /// A former address of this account.
    Reserved(Uuid),
}

impl Owner {
    pub fn id(self) -> Option<Uuid> {
        match self {
            Self::Account(id) => Some(id),
            Self::Nobody | Self::Retired | Self::Reserved(_) => None,
        }
    }
}

impl Unique {
    /// The refusal for a value that another account has.
    pub fn taken(&self) -> Error {
        match self.kind {
            UniqueKind::Email => {
                let message = "This email address already has an account. Sign in, or reset its password.";
                refusals::AUTH_EMAIL_EXISTS.saying(message).on_field("email")
            }
            UniqueKind::Phone => {
                let message =
                    "This phone number belongs to another account. Use a different one, or sign in.";
                refusals::AUTH_PHONE_EXISTS.saying(message).on_field("phone")
            }
            UniqueKind::Slug => refusals::SLUG_EXISTS.saying("This store address is taken. Try again."),
            UniqueKind::Store => refusals::STORE_EXISTS.saying("Another merchant has this store."),
            UniqueKind::Brand => refusals::TRADEMARK_EXISTS
                .saying("This brand name is taken. Choose another.")
                .on_field("name"),
            UniqueKind::BankAccount => refusals::BANK_ACCOUNT_IN_USE
                .saying("Another seller uses this bank account. Use a different one."),
            UniqueKind::Identity => {
                refusals::AUTH_IDENTITY_EXISTS.saying("This sign-in is linked to another account.")
            }
            UniqueKind::SuperAdmin => refusals::SUPER_ADMIN_EXISTS
                .saying("There is a super admin already. Ask them for an invitation."),
        }
    }

    /// The same for a value that an account has just left, or is about to have.
    pub fn reserved(&self) -> Error {
        if self.kind == UniqueKind::Brand {
            return self.taken();
        }
        let (field, what) =
            if self.kind == UniqueKind::Phone { ("phone", "number") } else { ("email", "address") };
        let message = format!(
            "An account is moving to or from this {what}, and keeps it for up to 7 days. Use another."
        );
        let mut refusal = self.taken();
        refusal.message = message.into();
        refusal.on_field(field)
    }

    /// The refusal for a retired value.
    pub fn retired(&self, brand: &Brand) -> Error {
        match self.kind {
            UniqueKind::Phone => refusals::retired("phone number", brand).on_field("phone"),
            UniqueKind::Brand => refusals::retired("brand name", brand).on_field("name"),
            _ => refusals::retired("email address", brand).on_field("email"),
        }
    }
}

/// An account's side of a claim.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Holding {
    pub unique: Unique,
    pub until: Option<Timestamp>,
    #[serde(default)]
    pub reserved: bool,
}
