//! A payout that was given up and then paid is in the bank and in the wallet at once. The seller may
//! have spent it, so the ledger is left for an admin to correct, and payouts are held until then.

use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::refusals;
use torana_shared::store::{Changes, retrying};
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use crate::entries;
use crate::payout::{Late, Payout};
use crate::report::Report;

/// Gives the event that tells the admins, if the report is such news.
pub async fn follow(
    ctx: &Ctx,
    payout: &mut Payout,
    report: &Report,
    changes: &mut Changes,
) -> Result<Option<Event>> {
    let event = match payout.note_late(report, ctx.now()) {
        None => return Ok(None),
        Some(Late::Returned) => Event::PayoutReturnedLate,
        Some(Late::Found) => {
            let mut wallet = Wallet::of(ctx, payout.seller_id).await?;
            wallet.paid_late_at = Some(ctx.now());
            changes.put(&wallet).map(|()| Event::PayoutPaidLate)?
        }
    };
    payout.audit(ctx, event).add_to(changes).map(|()| Some(event))
}

pub async fn release(ctx: &Ctx, seller_id: Uuid, reason: &str) -> Result<()> {
    retrying(|| async {
        let account = entries::seller(ctx, seller_id).await?;
        let (mut wallet, mut changes) = (Wallet::of(ctx, seller_id).await?, Changes::new());
        if wallet.paid_late_at.take().is_none() {
            let message =
                "No late transfer holds these payouts. Other holds end when the bank account is approved.";
            return Err(refusals::PAYOUTS_NOT_HELD.saying(message));
        }
        changes.put(&wallet)?;
        Audit::of(ctx, Event::PayoutsReleased, &account).because(reason).add_to(&mut changes)?;
        ctx.store.commit(changes).await
    })
    .await
}
