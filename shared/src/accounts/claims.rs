//! A claim says which account has a unique value. Its key is a fingerprint, never the value.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Account, Identity, Role};
use crate::app::{App, Ctx};
use crate::error::{Error, Result};
use crate::policy::Brand;
use crate::refusals;
use crate::store::{Address, Key, Record, Table};
use crate::time::Timestamp;
use crate::values::Identifier;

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
    fingerprint: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Claim {
    pub owner: Uuid,
    pub until: Option<Timestamp>,
    /// The owner has left this address, which leads to the account no more.
    #[serde(default)]
    pub reserved: bool,
}

impl Record for Claim {
    const TABLE: Table = Table::Users;

    fn gone_at(&self) -> Option<Timestamp> {
        self.until
    }
}

/// A deleted account's value, which nobody may have again.
#[derive(Clone, Serialize, Deserialize)]
pub struct Retirement {
    pub at: Timestamp,
}

impl Record for Retirement {
    const TABLE: Table = Table::Retired;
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
    /// `value` must be in its canonical form.
    pub fn new(app: &App, kind: UniqueKind, value: &str) -> Self {
        Self { kind, fingerprint: app.keys().fingerprint(&format!("{kind:?}"), value) }
    }

    pub fn of(app: &App, identifier: &Identifier) -> Self {
        let kind = if identifier.is_phone() { UniqueKind::Phone } else { UniqueKind::Email };
        Self::new(app, kind, identifier.as_str())
    }

    pub fn of_identity(app: &App, Identity { provider, subject }: &Identity) -> Self {
        Self::new(app, UniqueKind::Identity, &format!("{provider}:{subject}"))
    }

    pub fn claim(&self) -> Key<Claim> {
        Key::new(format!("CLAIM#{:?}#{}", self.kind, self.fingerprint), "CLAIM")
    }

    pub fn retirement(&self) -> Key<Retirement> {
        Key::new(format!("{:?}#{}", self.kind, self.fingerprint), "RETIRED")
    }

    /// What [`Unique::owner`] reads.
    pub fn addresses(&self) -> Vec<Address> {
        vec![self.claim().0, self.retirement().0]
    }

    /// Saving an account then rests on this same reading, so a use case that decided on an owner
    /// who has changed since loses the race and decides again.
    pub async fn owner(&self, ctx: &Ctx) -> Result<Owner> {
        ctx.store.prefetch(self.addresses()).await?;
        Ok(match (ctx.store.peek(&self.retirement()).await?, ctx.store.peek(&self.claim()).await?) {
            (Some(_), _) => Owner::Retired,
            (None, Some(claim)) if claim.reserved => Owner::Reserved(claim.owner),
            (None, Some(claim)) => Owner::Account(claim.owner),
            (None, None) => Owner::Nobody,
        })
    }

    /// The refusal for a value that another account has.
    pub fn taken(&self) -> Error {
        let conflict = |code, message: &'static str| Error::new(409, code, message);
        match self.kind {
            UniqueKind::Email => {
                let message = "This email address already has an account. Sign in, or reset its password.";
                conflict("AUTH_EMAIL_EXISTS", message).on_field("email")
            }
            UniqueKind::Phone => {
                let message =
                    "This phone number belongs to another account. Use a different one, or sign in.";
                conflict("AUTH_PHONE_EXISTS", message).on_field("phone")
            }
            UniqueKind::Slug => conflict("SLUG_EXISTS", "This store address is taken. Try again."),
            UniqueKind::Store => conflict("STORE_EXISTS", "Another merchant has this store."),
            UniqueKind::Brand => {
                conflict("TRADEMARK_EXISTS", "This brand name is taken. Choose another.").on_field("name")
            }
            UniqueKind::BankAccount => {
                conflict("BANK_ACCOUNT_IN_USE", "Another seller uses this bank account. Use a different one.")
            }
            UniqueKind::Identity => {
                conflict("AUTH_IDENTITY_EXISTS", "This sign-in is linked to another account.")
            }
            UniqueKind::SuperAdmin => {
                conflict("SUPER_ADMIN_EXISTS", "There is a super admin already. Ask them for an invitation.")
            }
        }
    }

    /// The same for an address that an account has just left.
    pub fn reserved(&self) -> Error {
        let (field, what) =
            if self.kind == UniqueKind::Phone { ("phone", "number") } else { ("email", "address") };
        let message =
            format!("An account has just stopped using this {what}, and keeps it for 7 days. Use another.");
        Error::new(409, self.taken().code, message).on_field(field)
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
pub(super) struct Holding {
    pub unique: Unique,
    pub until: Option<Timestamp>,
    #[serde(default)]
    pub reserved: bool,
}

/// The claims that an account needs as it now stands.
pub(super) fn needed_by(account: &Account, app: &App) -> Vec<Holding> {
    let held = |unique| Holding { unique, until: account.lapses_at(), reserved: false };
    let mut needed = Vec::new();
    // Even a deleted merchant keeps these, so that old links and orders never lead to a stranger's store.
    if let Some(merchant) = &account.merchant {
        needed.push(held(Unique::new(app, UniqueKind::Slug, &merchant.slug)));
        let store = Unique::new(app, UniqueKind::Store, &merchant.store.id.to_string());
        // Only a new merchant takes this one: for one stored without it, a clash would refuse every save.
        if account.holdings.is_empty() || account.holdings.iter().any(|holding| holding.unique == store) {
            needed.push(held(store));
        }
    }
    if account.deleted_at.is_some() {
        return needed;
    }
    if account.email_verified || !account.awaits_email {
        needed.push(held(Unique::of(app, &(&account.email).into())));
    }
    if let Some(phone) = &account.phone {
        let until = account.phone_held_until.filter(|_| !account.phone_verified);
        if account.phone_verified || until.is_some_and(|until| app.now() < until) {
            needed.push(Holding { unique: Unique::of(app, &phone.into()), until, reserved: false });
        }
    }
    if account.role == Role::SuperAdmin {
        needed.push(held(Unique::new(app, UniqueKind::SuperAdmin, "")));
    }
    needed.extend(account.identities.iter().map(|identity| held(Unique::of_identity(app, identity))));
    let sellers = account.seller.iter().flat_map(|seller| seller.unique_values());
    needed.extend(sellers.map(|(kind, value)| held(Unique::new(app, kind, &value))));
    for (address, until) in account.reserved_addresses(app.now()).rev() {
        let unique = Unique::of(app, address);
        if needed.iter().all(|holding| holding.unique != unique) {
            needed.push(Holding { unique, until: Some(until), reserved: true });
        }
    }
    needed
}
