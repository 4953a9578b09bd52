//! Credits and debits, posted by an admin or the shop's back end.

use torana_shared::accounts::{Account, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use crate::idempotency::{Once, Repeatable};
use crate::ledger::{Entry, EntryKind, Movement};

impl Repeatable for Entry {
    const SPACE: &str = "ENTRY";
}

/// A seller who has or had a wallet. An unfinished sign-up has none, since it can be thrown away.
pub async fn seller(ctx: &Ctx, id: Uuid) -> Result<Stored<Account>> {
    let account = ctx.store.get(&Account::key(id)).await?;
    account.filter(|account| account.role == Role::Seller && account.signed_up).ok_or_else(no_such_seller)
}

fn no_such_seller() -> Error {
    refusals::NOT_FOUND.saying("There is no such seller.")
}

pub async fn post(ctx: &Ctx, seller_id: Uuid, key: &str, movement: &Movement) -> Result<Entry> {
    let Movement { kind, amount, reference } = movement;
    let once = Once::new(seller_id, key, &format!("{kind:?} {amount} {reference}"));
    retrying(|| async {
        let account = seller(ctx, seller_id).await?;
        let mut wallet = Wallet::of(ctx, seller_id).await?;
        if let Some(entry) = once.earlier(ctx).await? {
            return Ok(entry);
        }
        // A debit stays possible, to record that money which came back was settled some other way.
        if wallet.closed && *kind == EntryKind::Credit {
            return Err(no_such_seller());
        }
        let mut changes = Changes::new();
        let entry = movement.enter(&mut wallet, ctx.now(), &mut changes)?;
        once.remember(&entry, &mut changes)?;
        let audit = Audit::of(ctx, Event::WalletEntryPosted, &account).with("entryId", entry.id);
        audit.with("kind", kind).with("amount", amount).with("reference", reference).add_to(&mut changes)?;
        ctx.store.commit(changes).await.map(|()| entry)
    })
    .await
}
