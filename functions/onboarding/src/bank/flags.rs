//! Why a reviewer must see an account that Cashfree has verified, before it is paid.

use torana_shared::accounts::seller::alike::{self, Likeness};
use torana_shared::accounts::seller::{AttemptState, BankAccount, BankAttempt, Hold};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::store::Changes;
use uuid::Uuid;

use super::case::Case;
use crate::sellers::SellerAccount;

/// `bank` is not the account that stands.
pub async fn of(ctx: &Ctx, case: &Case, bank: &BankAccount, changes: &mut Changes) -> Result<Vec<Hold>> {
    let (seller_id, seller) = (case.account.id, case.account.seller()?);
    let likeness = Likeness::of_bank(ctx, seller_id, bank)?;
    let own = seller.bank.as_ref().map(|standing| Likeness::of_bank(ctx, seller_id, standing)).transpose()?;
    let others = alike::enter(ctx, seller_id, std::slice::from_ref(&likeness), changes).await?;
    let follows_rejection = seller.bank_was_rejected
        || (seller.has_given_account() && was_rejected(ctx, seller_id, &likeness).await?);
    let flags = [
        (Hold::NameMismatch, !seller.is_holder_of(&case.attempt)),
        (Hold::AfterRejection, follows_rejection),
        (Hold::SharedNumber, !others.is_empty() || own == Some(likeness)),
        (Hold::PanEvent, seller.pan.as_ref().is_some_and(|pan| pan.event.is_some())),
        (Hold::Disputed, seller.disputed_at.is_some()),
    ];
    Ok(flags.into_iter().filter_map(|(flag, applies)| applies.then_some(flag)).collect())
}

/// Whether the last decision on this number, under any branch, went against it.
async fn was_rejected(ctx: &Ctx, seller_id: Uuid, likeness: &Likeness) -> Result<bool> {
    for attempt in BankAttempt::all(ctx, seller_id).await? {
        let is_rejected = attempt.check.state == AttemptState::Rejected;
        if let Some(bank) = attempt.account.as_ref().filter(|_| is_rejected || attempt.approved)
            && Likeness::of_bank(ctx, seller_id, bank)? == *likeness
        {
            return Ok(is_rejected);
        }
    }
    Ok(false)
}
