//! Activation, review queues and whether the GSTIN is the PAN's follow from what is saved, so no use
//! case sets them.

use crate::identity::audit::Audit;
use crate::model::accounts::Account;
use crate::model::accounts::seller::{BankAttempt, GstinFindings, Progress, Queue, Waiting};
use crate::model::error::Result;
use crate::model::event::Event;
use crate::platform::Ctx;
use crate::platform::store::{Changes, Stored};

/// Call it before saving a seller whose checks or suspension have changed. It does nothing to other roles.
pub async fn follow(ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Result<()> {
    let is_complete = Progress::of(account, ctx.policy.seller_onboarding).is_complete();
    let Some(seller) = &mut account.seller else { return Ok(()) };
    if let Some(gstin) = &mut seller.business.gstin {
        let pan = seller.pan.as_ref().map(|pan| pan.number.open(ctx, account.id)).transpose()?;
        let number = gstin.number.open(ctx, account.id)?;
        gstin.findings.contains_pan = pan.is_some_and(|pan| GstinFindings::holds_pan(&number, &pan));
    }
    // Nobody is told that a seller can sell while they are suspended.
    let is_active = is_complete && (account.activated || account.suspension.is_none());
    let (seller_id, places) = (account.id, Queue::ALL.map(|queue| (queue, queue.since(seller))));
    if account.activated != is_active {
        (account.activated, seller.was_active) = (is_active, true);
        let is_held = is_active && is_held(ctx, account).await?;
        let row = Audit::of(
            ctx,
            if is_active { Event::SellerActivated } else { Event::SellerDeactivated },
            account,
        );
        if is_held { row.with("holdsPayouts", true) } else { row }.add_to(changes)?;
    }
    ctx.store.prefetch(Queue::places(seller_id)).await?;
    for (queue, since) in places {
        let key = queue.place(seller_id);
        match (ctx.store.get(&key).await?, since) {
            (None, Some(since)) => changes.put(&Stored::new(key, Waiting { queue, seller_id, since }))?,
            (Some(mut place), Some(since)) if place.since != since => {
                place.since = since;
                changes.put(&place)?;
            }
            (Some(place), None) => changes.delete(&place),
            _ => {}
        }
    }
    Ok(())
}

async fn is_held(ctx: &Ctx, account: &Account) -> Result<bool> {
    let attempt = BankAttempt::behind_flag(ctx, account).await?;
    Ok(account.seller.as_ref().is_some_and(|seller| !seller.holds(attempt.as_ref()).is_empty()))
}
