//! A reviewer's side of a correction.

use torana_shared::accounts::seller::{BankAttempt, Change, Correction, Hold, Reference, Review};
use torana_shared::accounts::{Account, Dispute};
use torana_shared::app::Ctx;
use torana_shared::audit::Event;
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::store::{Changes, retrying};
use uuid::Uuid;

use super::ask::row;
use crate::review::not_pending;
use crate::sellers::{self, SellerAccount};
use crate::trademark::brand;

pub async fn approve(ctx: &Ctx, seller_id: Uuid, id: Uuid) -> Result<Account> {
    retrying(|| async {
        let (mut account, mut changes) = (sellers::get(ctx, seller_id).await?, Changes::new());
        let Correction { change, subject, .. } = waiting(&mut account, id)?.clone();
        if subject != account.subject() {
            let message =
                "The seller's password, addresses or standing changed since, which voids this. Reject it.";
            return Err(refusals::REVIEW_NOT_PENDING.saying(message));
        }
        account.seller()?.standing(change.kind()).ok_or_else(not_pending)?;
        row(ctx, Event::CorrectionApproved, &account, &change).add_to(&mut changes)?;
        account.seller_mut().drop_correction(change.kind());
        match change {
            Change::Brand(mut trademark) => {
                trademark.review = Review::Approved;
                brand::require_distinct(ctx, seller_id, Some(&trademark), &mut changes).await?;
                Reference::add(trademark.id, seller_id, &mut changes)?;
                let (seller, now) = (account.seller_mut(), ctx.now());
                seller.former_brands.retain(|(_, until)| now < *until);
                let former = seller.trademark.replace(trademark);
                seller.former_brands.extend(former.map(|it| (it, now + Dispute::LIFETIME)));
            }
            Change::Kyc(mut form) => {
                form.review = Some(Review::Approved);
                account.seller_mut().kyc = Some(*form);
            }
            Change::Pan(pan) => {
                account.seller_mut().pan = Some(pan);
                account.pause_payouts(ctx.now());
                judge_bank_again(ctx, &mut account, &mut changes).await?;
            }
        }
        sellers::commit(ctx, &mut account, changes).await.map(|()| account.value)
    })
    .await
}

pub async fn reject(ctx: &Ctx, seller_id: Uuid, id: Uuid, reason: &str) -> Result<Account> {
    retrying(|| async {
        let (mut account, mut changes) = (sellers::get(ctx, seller_id).await?, Changes::new());
        let correction = waiting(&mut account, id)?;
        correction.review = Review::Rejected(reason.to_owned());
        let change = correction.change.clone();
        row(ctx, Event::CorrectionRejected, &account, &change).because(reason).add_to(&mut changes)?;
        sellers::commit(ctx, &mut account, changes).await.map(|()| account.value)
    })
    .await
}

fn waiting(account: &mut Account, id: Uuid) -> Result<&mut Correction> {
    let mut corrections = account.seller_mut().corrections.iter_mut();
    corrections.find(|it| it.id == id && it.review == Review::Pending).ok_or_else(not_pending)
}

/// The bank account was compared with the old PAN. If it does not fit the new one, it needs a review again.
async fn judge_bank_again(ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Result<()> {
    let (seller_id, seller) = (account.id, account.seller_mut());
    let Some(bank) = &seller.bank else { return Ok(()) };
    let key = BankAttempt::key(seller_id, bank.verification_id);
    let mut attempt = ctx.store.get(&key).await?.ok_or_else(Error::lost_race)?;
    let doubts = [
        (Hold::NameMismatch, !seller.is_holder_of(&attempt)),
        (Hold::PanEvent, seller.pan.as_ref().is_some_and(|pan| pan.event.is_some())),
    ];
    let doubts: Vec<Hold> =
        doubts.into_iter().filter_map(|(flag, applies)| applies.then_some(flag)).collect();
    if doubts.is_empty() {
        return Ok(());
    }
    let mut flags = seller.holds(Some(&attempt));
    flags.retain(|flag| !doubts.contains(flag));
    flags.extend(doubts);
    (attempt.approved, attempt.flags) = (false, flags.clone());
    (seller.bank_flagged_at, seller.bank_flags) = (seller.bank_flagged_at.or(Some(ctx.now())), flags);
    changes.put(&attempt)
}
