use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::model::accounts::Account;
use crate::model::accounts::seller::{BankAccount, BankAttempt, Concealed, Queue, Seller, Waiting};
use crate::model::error::{Error, Result};
use crate::platform::store::{Address, Changes, Key, Listing, Record, Stored, Table};
use crate::platform::{App, Ctx};

const PREFIX: &str = "BANK#";

impl Record for BankAttempt {
    const TABLE: Table = Table::Users;
}

impl BankAttempt {
    pub fn key(seller_id: Uuid, id: Uuid) -> Key<Self> {
        Key::new(format!("USER#{seller_id}"), format!("{PREFIX}{id}"))
    }

    /// What [`Seller::holds`] needs.
    pub async fn behind_flag(ctx: &Ctx, account: &Account) -> Result<Option<Self>> {
        let Some(id) = account.seller.as_ref().and_then(Seller::attempt_behind_flag) else { return Ok(None) };
        Ok(ctx.store.get(&Self::key(account.id, id)).await?.map(|attempt| attempt.value))
    }

    /// Newest first.
    pub async fn all(ctx: &Ctx, seller_id: Uuid) -> Result<Vec<Stored<Self>>> {
        let mut attempts = ctx.store.all::<Self>(&format!("USER#{seller_id}"), PREFIX).await?;
        attempts.sort_by_key(|attempt| std::cmp::Reverse(attempt.check.started_at));
        Ok(attempts)
    }
}

impl Queue {
    pub fn list(self) -> String {
        format!("REVIEW#{self:?}")
    }

    pub fn place(self, seller_id: Uuid) -> Key<Waiting> {
        Key::new(format!("USER#{seller_id}"), self.list())
    }

    /// What saving a seller reads, for those who prefetch.
    pub fn places(seller_id: Uuid) -> Vec<Address> {
        Self::ALL.map(|queue| queue.place(seller_id).0).into()
    }

    pub fn leave_all(seller_id: Uuid, changes: &mut Changes) {
        for queue in Self::ALL {
            changes.discard(&queue.place(seller_id));
        }
    }
}

impl Record for Waiting {
    const TABLE: Table = Table::Users;

    fn listing(&self) -> Option<Listing> {
        Some(Listing::by_time(self.queue.list(), self.since, self.seller_id))
    }
}

impl Concealed {
    /// Shows the last four characters, and never more than half.
    pub fn new(app: &App, owner: Uuid, number: &str) -> Result<Self> {
        let length = number.chars().count();
        let hidden = length - (length / 2).min(4);
        let masked = number.chars().enumerate().map(|(at, c)| if at < hidden { '*' } else { c }).collect();
        Ok(Self { sealed: app.keys().seal(&Self::context(owner), &number, app.now())?, masked })
    }

    pub fn open(&self, app: &App, owner: Uuid) -> Result<String> {
        app.keys().open(&Self::context(owner), &self.sealed)
    }

    fn context(owner: Uuid) -> String {
        format!("seller:{owner}")
    }
}

impl BankAccount {
    /// Banks differ in the zeros that they put before a number, so those do not count.
    pub fn fingerprint_of(app: &App, number: &str, ifsc: &str) -> String {
        app.keys().fingerprint("bank account", &format!("{ifsc}:{}", number.trim_start_matches('0')))
    }

    /// A keyed hash that the same number shares at every branch of one bank, since a penny drop checks
    /// only the first five characters of an IFSC.
    pub fn likeness(&self, app: &App, owner: Uuid) -> Result<String> {
        let at_bank = format!("{:.5}:{}", self.ifsc, self.number.open(app, owner)?.trim_start_matches('0'));
        Ok(app.keys().fingerprint("like bank account", &at_bank))
    }
}

/// Whose a trademark or bank check is, for routes and webhooks that name only its id.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Reference {
    seller_id: Uuid,
}

impl Record for Reference {
    const TABLE: Table = Table::Users;
}

impl Reference {
    pub fn add(id: Uuid, seller_id: Uuid, changes: &mut Changes) -> Result<()> {
        changes.put(&Stored::new(Self::key(id), Self { seller_id }))
    }

    pub async fn seller_of(ctx: &Ctx, id: Uuid) -> Result<Uuid> {
        Ok(ctx.store.get(&Self::key(id)).await?.ok_or_else(Error::not_found)?.seller_id)
    }

    fn key(id: Uuid) -> Key<Self> {
        Key::new(format!("ONBOARDING#{id}"), "REFERENCE")
    }
}
