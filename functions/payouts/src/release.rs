//! The holds on payouts that finance decides: an admin's own, and those that it only lifts.

use torana_shared::accounts::seller::Hold;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::wallet::{AdminHold, Wallet};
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
        let mut wallet = Wallet::of(ctx, seller_id).await?;
        let Some(hold) = seller.hold_for_finance(&wallet).filter(|&hold| named.is_none_or(|it| it == hold))
        else {
            let message = "No such hold is on these payouts. A flag ends when the bank account is approved.";
            return Err(refusals::PAYOUTS_NOT_HELD.saying(message));
        };
        if hold != Hold::LateTransfer {
            if !seller.may_be_released_by(&admin.account, &wallet) {
                return Err(Error::forbidden(match hold {
                    Hold::Imported => "Only the super admin releases the payouts of an imported seller.",
                    _ => "You replaced this seller's address, so another admin must release their payouts.",
                }));
            }
            admin.require_recent_sign_in(ctx)?;
        }
        let mut row = Audit::of(ctx, Event::PayoutsReleased, &account).with("kind", hold);
        match hold {
            Hold::LateTransfer => wallet.paid_late_at = None,
            Hold::Imported => {
                wallet.import_released = true;
                // Releasing every imported seller in one go must not free those who were stopped for cause.
                if let Some(why) = seller.moved_in.as_ref().and_then(|it| it.held_for.as_ref()) {
                    keep_held(ctx, admin, why, &mut wallet);
                    row = row.with("holdsPayouts", true);
                }
            }
            _ => wallet.replacements_released = seller.email_replaced_by.len(),
        }
        commit(ctx, &wallet, row.because(reason)).await
    })
    .await
}

/// Puts a hold from before a move into the wallet, beside any that an admin has placed since.
fn keep_held(ctx: &Ctx, admin: &Caller, why: &str, wallet: &mut Wallet) {
    let reason = format!("Before the move: {why}");
    wallet.admin_hold = Some(match wallet.admin_hold.take() {
        Some(placed) => AdminHold { reason: format!("{}; {reason}", placed.reason), ..placed },
        None => AdminHold { reason, admin_id: admin.account.id, since: ctx.now() },
    });
}

/// A second call changes only the reason.
pub async fn place_admin_hold(ctx: &Ctx, admin: &Caller, seller_id: Uuid, reason: &str) -> Result<()> {
    retrying(|| async {
        let account = entries::seller(ctx, seller_id).await?;
        let mut wallet = Wallet::of(ctx, seller_id).await?;
        if wallet.closed {
            return Err(refusals::NOT_FOUND.saying("This seller was deleted, and is paid nothing."));
        }
        let earlier = wallet.admin_hold.take();
        if earlier.as_ref().is_some_and(|earlier| earlier.reason == reason) {
            return Ok(());
        }
        let since = earlier.as_ref().map_or(ctx.now(), |earlier| earlier.since);
        wallet.admin_hold = Some(AdminHold { reason: reason.to_owned(), admin_id: admin.account.id, since });
        let row = Audit::of(ctx, Event::PayoutsHeld, &account).with("kind", Hold::AdminHold);
        commit(ctx, &wallet, row.with("first", earlier.is_none()).because(reason)).await
    })
    .await
}

pub async fn lift_admin_hold(ctx: &Ctx, seller_id: Uuid, reason: Option<&str>) -> Result<()> {
    retrying(|| async {
        let account = entries::seller(ctx, seller_id).await?;
        let mut wallet = Wallet::of(ctx, seller_id).await?;
        if wallet.admin_hold.take().is_none() {
            return Err(refusals::PAYOUTS_NOT_HELD.saying("No admin has held this seller's payouts."));
        }
        let row = Audit::of(ctx, Event::PayoutsReleased, &account).with("kind", Hold::AdminHold);
        commit(ctx, &wallet, reason.into_iter().fold(row, Audit::because)).await
    })
    .await
}

async fn commit(ctx: &Ctx, wallet: &Stored<Wallet>, row: Audit) -> Result<()> {
    let mut changes = Changes::new();
    changes.put(wallet)?;
    row.add_to(&mut changes)?;
    ctx.store.commit(changes).await
}
