//! Lifting the holds that finance decides, one at a time.

use torana_shared::accounts::seller::Hold;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, retrying};
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use crate::entries;

/// `named` is the hold that the admin was looking at, so that a second click does not lift the next.
pub async fn release(
    ctx: &Ctx,
    admin: &Caller,
    seller_id: Uuid,
    named: Option<Hold>,
    reason: &str,
) -> Result<()> {
    retrying(|| async {
        let account = entries::seller(ctx, seller_id).await?;
        let seller = account.seller.as_ref().ok_or_else(Error::not_found)?;
        let (mut wallet, mut changes) = (Wallet::of(ctx, seller_id).await?, Changes::new());
        let Some(hold) = seller.hold_for_finance(&wallet).filter(|&hold| named.is_none_or(|it| it == hold))
        else {
            let message = "No such hold is on these payouts. A flag ends when the bank account is approved.";
            return Err(refusals::PAYOUTS_NOT_HELD.saying(message));
        };
        if hold == Hold::LateTransfer {
            wallet.paid_late_at = None;
        } else if seller.may_be_released_by(&admin.account, &wallet) {
            admin.require_recent_sign_in(ctx)?;
            wallet.replacements_released = seller.email_replaced_by.len();
        } else {
            return Err(Error::forbidden(
                "You replaced this seller's address, so another admin must release their payouts.",
            ));
        }
        changes.put(&wallet)?;
        Audit::of(ctx, Event::PayoutsReleased, &account)
            .with("kind", hold)
            .because(reason)
            .add_to(&mut changes)?;
        ctx.store.commit(changes).await
    })
    .await
}
