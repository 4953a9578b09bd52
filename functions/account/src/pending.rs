//! What the first step of a change leaves for the second: a secret, a challenge, the step that is due.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use torana_shared::accounts::{Account, Subject};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::keys::Sealed;
use torana_shared::store::{Changes, Key, Record, Stored, Table};
use torana_shared::time::{Span, Timestamp};

pub const LIFETIME: Span = Span::minutes(10);

pub trait Step: Serialize + DeserializeOwned {
    /// Part of the stored key.
    const KIND: &str;
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Pending {
    step: Sealed,
    subject: Option<Subject>,
    expires_at: Timestamp,
}

impl Record for Pending {
    const TABLE: Table = Table::Otps;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.expires_at)
    }
}

fn key<S: Step>(holder: &str) -> Key<Pending> {
    Key::new(format!("PENDING#{holder}"), S::KIND)
}

/// Keeps `step` in place of the holder's earlier one. It lapses with the account's other proofs.
pub async fn keep<S: Step>(
    ctx: &Ctx,
    holder: &str,
    account: Option<&Account>,
    step: &S,
    changes: &mut Changes,
) -> Result<()> {
    let pending = Pending {
        step: ctx.keys().seal(&format!("{}:{holder}", S::KIND), step, ctx.now())?,
        subject: account.map(Account::subject),
        expires_at: ctx.now() + LIFETIME,
    };
    match ctx.store.get(&key::<S>(holder)).await? {
        Some(mut earlier) => {
            earlier.value = pending;
            changes.put(&earlier)
        }
        None => changes.put(&Stored::new(key::<S>(holder), pending)),
    }
}

/// The same, where nothing else is to be written.
pub async fn keep_alone<S: Step>(ctx: &Ctx, holder: &str, account: Option<&Account>, step: &S) -> Result<()> {
    torana_shared::store::retrying(|| async {
        let mut changes = Changes::new();
        keep(ctx, holder, account, step, &mut changes).await?;
        ctx.store.commit(changes).await
    })
    .await
}

/// The step that was kept for this holder and account. Committing `changes` spends it.
pub async fn take<S: Step>(
    ctx: &Ctx,
    holder: &str,
    account: Option<&Account>,
    changes: &mut Changes,
) -> Result<Option<S>> {
    let found = ctx.store.get(&key::<S>(holder)).await?;
    let Some(pending) = found.filter(|pending| pending.subject == account.map(Account::subject)) else {
        return Ok(None);
    };
    changes.delete(&pending);
    ctx.keys().open(&format!("{}:{holder}", S::KIND), &pending.step).map(Some)
}

/// Looks without spending.
pub async fn peek<S: Step>(ctx: &Ctx, holder: &str, account: &Account) -> Result<Option<S>> {
    take(ctx, holder, Some(account), &mut Changes::new()).await
}
