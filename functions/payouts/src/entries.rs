//! Credits, debits and refunds, posted by an admin or the shop's back end.

use serde::Serialize;
use serde_json::json;
use torana_shared::accounts::{Account, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::policy::PayoutRule;
use torana_shared::refusals;
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::time::{Span, Timestamp};
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use crate::idempotency::{Once, Repeatable};
use crate::ledger::{self, Entry};
use crate::movement::{EntryKind, Movement, Until};
use crate::sales::Sale;
use crate::{freeing, sales};

impl Repeatable for Entry {
    const SPACE: &str = "ENTRY";
}

/// When the poster wants a credit to be available. Without a word from them, policy decides.
#[derive(Clone, Copy, Serialize)]
pub enum Availability {
    Now,
    At(Timestamp),
    OnRelease,
}

pub struct Posting {
    pub movement: Movement,
    pub availability: Option<Availability>,
}

/// A seller who has or had a wallet. An unfinished sign-up has none, since it can be thrown away.
pub async fn seller(ctx: &Ctx, id: Uuid) -> Result<Stored<Account>> {
    let account = ctx.store.get(&Account::key(id)).await?;
    account.filter(|account| account.role == Role::Seller && account.signed_up).ok_or_else(no_such_seller)
}

fn no_such_seller() -> Error {
    refusals::NOT_FOUND.saying("There is no such seller.")
}

pub async fn post(ctx: &Ctx, seller_id: Uuid, key: &str, posting: &Posting) -> Result<Entry> {
    let once = Once::new(seller_id, key, &posting.fingerprint());
    retrying(|| async {
        let account = seller(ctx, seller_id).await?;
        let (mut wallet, mut changes) = (freeing::up_to_date(ctx, seller_id).await?, Changes::new());
        // Until its first entry, such an account may give up selling.
        if wallet.entries == 0 && account.has_two_roles() {
            changes.require_unchanged(&account);
        }
        let movement = posting.resolve(ctx, &wallet, &mut changes).await;
        // A repeat gets its first answer, though its time has passed or its sale is now refunded.
        if let Some(entry) = once.earlier(ctx).await? {
            return Ok(entry);
        }
        let entry = ledger::enter(ctx, &movement?, &mut wallet, &mut changes)?;
        if entry.kind == EntryKind::Credit {
            Sale::open(&entry, &mut wallet, &mut changes)?;
        }
        once.remember(&entry, &mut changes)?;
        Audit::of(ctx, Event::WalletEntryPosted, &account)
            .with("entryId", entry.id)
            .with("kind", entry.kind)
            .with("amount", entry.amount)
            .with("reference", &entry.reference)
            .add_to(&mut changes)?;
        ctx.store.commit(changes).await.map(|()| entry)
    })
    .await
}

impl Posting {
    /// Stored keys hold the first part, so the rest is added only for a request that has any of it.
    fn fingerprint(&self) -> String {
        let Movement { kind, amount, reference, lines, sale, .. } = &self.movement;
        let is_plain = lines.is_empty() && sale.is_none() && self.availability.is_none();
        let rest =
            if is_plain { String::new() } else { format!("\n{}", json!([lines, sale, self.availability])) };
        format!("{kind:?} {amount} {reference}{rest}")
    }

    /// The movement that this comes to, in this wallet and at this moment.
    async fn resolve(&self, ctx: &Ctx, wallet: &Wallet, changes: &mut Changes) -> Result<Movement> {
        let mut movement = self.movement.clone();
        match (movement.kind, movement.sale) {
            // Debits and refunds stay possible for a deleted seller, and a credit that settles their debt.
            (EntryKind::Credit, _) if wallet.closed => {
                let is_held = !matches!(self.availability, None | Some(Availability::Now));
                if is_held || movement.amount > wallet.owed {
                    return Err(no_such_seller());
                }
            }
            (EntryKind::Credit, _) => movement.until = self.hold(ctx)?,
            (_, Some(id)) => {
                let unknown = || Error::invalid("entryId", "This seller has no credit with this id.");
                let sale = Sale::find(ctx, wallet, id).await?.ok_or_else(unknown)?;
                movement.from_hold =
                    sales::refund(ctx, wallet.seller_id, sale, movement.amount, changes).await?;
            }
            (_, None) => {}
        }
        Ok(movement)
    }

    fn hold(&self, ctx: &Ctx) -> Result<Option<Until>> {
        let (now, delay) = (ctx.now(), ctx.policy.payouts.default_delay);
        let refuse = |problem| Err(Error::invalid("availableAt", problem));
        match self.availability {
            None => Ok((delay > Span::days(0)).then(|| Until::Time(now + delay))),
            Some(Availability::Now) => Ok(None),
            Some(Availability::OnRelease) => Ok(Some(Until::Released)),
            Some(Availability::At(at)) if at <= now => {
                refuse(r#"This time has passed. Send a later one, or "now"."#)
            }
            Some(Availability::At(at)) if at > now + PayoutRule::LONGEST_DELAY => {
                refuse("This is more than 366 days away. For a hold without an end, send hold: true.")
            }
            Some(Availability::At(at)) => Ok(Some(Until::Time(at))),
        }
    }
}
