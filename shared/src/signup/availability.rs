//! Whether an address is free. A policy that conceals accounts gets a notice for the address's
//! owner where any other gets a refusal.

use uuid::Uuid;

use crate::accounts::{self, Account, Found, Owner, Unique};
use crate::app::Ctx;
use crate::error::Result;
use crate::messages::Notice;
use crate::store::Stored;
use crate::values::{Email, Phone};

pub struct Availability {
    /// To be sent in place of a code.
    pub instead: Option<Notice>,
    /// An earlier sign-up of this address, which its owner may resume or replace.
    pub unfinished: Option<Stored<Account>>,
}

impl Availability {
    pub async fn of(ctx: &Ctx, email: &Email) -> Result<Self> {
        let unique = Unique::of(ctx, &email.into());
        let (notice, unfinished) = match accounts::find(ctx, &unique).await? {
            Found::Nobody => (None, None),
            Found::Retired => (Some(Notice::Retired), None),
            Found::Account(account) if account.is_disposable() => (None, Some(*account)),
            Found::Account(_) => (Some(Notice::AlreadyRegistered), None),
        };
        Ok(Self { instead: conceal(ctx, &unique, notice)?, unfinished })
    }
}

/// `own` is the account that may have this phone already.
pub async fn check_phone(ctx: &Ctx, phone: &Phone, own: Option<Uuid>) -> Result<Option<Notice>> {
    let unique = Unique::of(ctx, &phone.into());
    let notice = match unique.owner(ctx).await? {
        Owner::Retired => Some(Notice::Retired),
        Owner::Account(id) if Some(id) != own => Some(Notice::AlreadyRegistered),
        Owner::Account(_) | Owner::Nobody => None,
    };
    conceal(ctx, &unique, notice)
}

fn conceal(ctx: &Ctx, unique: &Unique, notice: Option<Notice>) -> Result<Option<Notice>> {
    match notice {
        Some(Notice::Retired) if !ctx.policy.conceal_accounts => Err(unique.retired(&ctx.policy.brand)),
        Some(_) if !ctx.policy.conceal_accounts => Err(unique.taken()),
        notice => Ok(notice),
    }
}
