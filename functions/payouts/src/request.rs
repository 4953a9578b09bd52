//! A seller asks to be paid: find the beneficiary, hold the money, then send the transfer.

use torana_shared::app::Ctx;
use torana_shared::audit::Event;
use torana_shared::error::Result;
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use crate::beneficiaries::{self, Destination};
use crate::cashfree::Cashfree;
use crate::idempotency::{Once, Repeatable};
use crate::ledger::{EntryKind, Movement};
use crate::payout::Payout;
use crate::pointers::Pointer;
use crate::{clearance, settle};

impl Repeatable for Payout {
    const SPACE: &str = "PAYOUT";
}

pub async fn pay_out(ctx: &Ctx, caller: &Caller, key: &str, amount: u64) -> Result<Payout> {
    let id = Uuid::new_v4();
    let once = Once::new(caller.account.id, key, &amount.to_string());
    let movement = Movement { kind: EntryKind::Payout, amount, reference: id.to_string() };
    let request = Request { ctx, caller, id, once, movement };

    // Nothing is made at Cashfree for a request that is bound to be refused.
    let wallet = Wallet::of(ctx, caller.account.id).await?;
    if let Some(payout) = request.once.earlier(ctx).await? {
        return Ok(payout);
    }
    let destination = clearance::require(ctx, &caller.account, &wallet).await?;
    request.movement.balance_after(&wallet)?;
    let cashfree = Cashfree::of(ctx)?;
    let beneficiary_id = beneficiaries::ensure(ctx, &cashfree, &wallet, &destination).await?;

    let payout = match retrying(|| request.hold(&destination, &beneficiary_id)).await {
        // The write may have applied though its answer was lost.
        Err(outage) if outage.is_outage() => request.once.earlier(ctx).await?.ok_or(outage)?,
        held => held?,
    };
    if payout.id != id {
        return Ok(payout);
    }
    // The money is held, so nothing may fail the request now: the sweep finishes what this does not.
    Ok(request.send(&cashfree, &payout).await.unwrap_or(payout))
}

struct Request<'a> {
    ctx: &'a Ctx,
    caller: &'a Caller,
    id: Uuid,
    once: Once,
    movement: Movement,
}

impl Request<'_> {
    /// Gives this request's payout, or that of a twin with the same key.
    async fn hold(&self, destination: &Destination, beneficiary_id: &str) -> Result<Payout> {
        let Self { ctx, id, .. } = *self;
        let account = self.caller.fresh(ctx).await?.account;
        let mut wallet = Wallet::of(ctx, account.id).await?;
        if let Some(payout) = self.once.earlier(ctx).await? {
            return Ok(payout);
        }
        if clearance::require(ctx, &account, &wallet).await?.id != destination.id {
            return Err(
                refusals::PAYOUTS_PAUSED.saying("Your bank account has just changed. Try again later.")
            );
        }
        let (mut changes, now, amount) = (Changes::new(), ctx.now(), self.movement.amount);
        changes.require_unchanged(&account);
        wallet.pending += amount;
        self.movement.enter(&mut wallet, now, &mut changes)?;
        let (seller_id, number) = (account.id, wallet.entries);
        let payout = Payout {
            destination: Some(destination.id.clone()),
            bank_account: destination.masked.clone(),
            by_neft: wallet.without_imps.contains(&destination.id),
            seller_id,
            number,
            ..Payout::new(id, amount, beneficiary_id, now)
        };
        changes.put(&Stored::new(Payout::key(seller_id, number), payout.clone()))?;
        Pointer::follow(&payout, &mut changes)?;
        self.once.remember(&payout, &mut changes)?;
        payout.audit(ctx, Event::PayoutRequested).add_to(&mut changes)?;
        ctx.store.commit(changes).await.map(|()| payout)
    }

    async fn send(&self, cashfree: &Cashfree<'_>, held: &Payout) -> Result<Payout> {
        let report = cashfree.send(held).await?;
        let Some(report) = report.filter(|report| report.status != held.status) else {
            return Ok(held.clone());
        };
        let payout = settle::apply(self.ctx, held, Some(&report)).await?;
        self.once.amend(self.ctx, &payout).await.map(|()| payout)
    }
}
