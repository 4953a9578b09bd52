//! A payout that was given up and then paid is in the bank and in the wallet at once. The seller may
//! have spent it, so the ledger is left for an admin to correct, and payouts are held until then.

use torana_shared::app::Ctx;
use torana_shared::audit::Event;
use torana_shared::error::Result;
use torana_shared::store::Changes;
use torana_shared::wallet::Wallet;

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
