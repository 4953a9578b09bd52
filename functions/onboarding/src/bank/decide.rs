//! A reviewer's decisions on a bank account. `named` is the attempt that they were looking at.

use torana_shared::accounts::seller::{AttemptState, Hold};
use torana_shared::app::Ctx;
use torana_shared::audit::Event;
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::store::{Changes, retrying};
use uuid::Uuid;

use super::case::{Case, attempt_under_review};
use super::settle;
use crate::cashfree::Verdict;
use crate::names::Names;
use crate::review::not_pending;
use crate::sellers::{self, SellerAccount};

pub async fn approve(ctx: &Ctx, seller_id: Uuid, named: Option<Uuid>) -> Result<Case> {
    let current = attempt_under_review(sellers::get(ctx, seller_id).await?.seller()?);
    let id = named.or(current).ok_or_else(|| not_verified("The seller has not given a bank account yet."))?;
    let names_were_known = Case::read(ctx, seller_id, id).await?.attempt.was_valid;
    if settle::ask_again(ctx, seller_id, id).await?.0 != Verdict::Valid {
        return Err(not_verified("Cashfree does not say that this account is verified."));
    }
    retrying(|| async {
        let (mut case, mut changes) = (Case::read(ctx, seller_id, id).await?, Changes::new());
        let seller = case.account.seller()?;
        let own = [&seller.bank, &seller.held_bank].into_iter().flatten().find(|it| it.verification_id == id);
        let Some(bank) = own.cloned() else {
            return Err(case.attempt.check.failure_reason.clone().map_or_else(not_pending, not_verified));
        };
        if case.attempt.flags.contains(&Hold::MaskedNumber) {
            return Err(not_verified(
                "Only part of this number is known, so it cannot be paid. The seller must type it.",
            ));
        }
        if case.attempt.approved && seller.disputed_at.is_none() {
            return Ok(case);
        }
        if !names_were_known && Names::of(seller, Some(&case.attempt)).mismatch {
            let message =
                "Cashfree has just verified this account, but the names differ. Compare them first.";
            return Err(refusals::BANK_NAME_MISMATCH.saying(message));
        }
        let could_be_seen =
            |flag: &Hold| matches!(flag, Hold::NameMismatch | Hold::AfterRejection | Hold::Disputed);
        if !names_were_known && !case.attempt.flags.iter().all(could_be_seen) {
            return Err(not_pending());
        }
        if case.state() == AttemptState::Held {
            if case.is_void()? {
                case.close(AttemptState::Failed, settle::VOIDED);
                case.audit(ctx, Event::BankVerificationFailed)
                    .because(settle::VOIDED)
                    .add_to(&mut changes)?;
                case.commit(ctx, changes).await?;
                return Err(not_verified(
                    "The seller's password or contact details changed since, which voids it.",
                ));
            }
            if case.adopt(ctx, bank) {
                case.audit(ctx, Event::BankAccountChanged).add_to(&mut changes)?;
            }
        }
        case.attempt.approved = true;
        let seller = case.account.seller_mut();
        (seller.bank_flagged_at, seller.bank_flags) = (None, Vec::new());
        (seller.disputed_at, seller.bank_was_rejected) = (None, false);
        case.audit(ctx, Event::BankApproved).add_to(&mut changes)?;
        case.commit(ctx, changes).await
    })
    .await
}

pub async fn reject(ctx: &Ctx, seller_id: Uuid, named: Option<Uuid>, reason: &str) -> Result<Case> {
    let account = sellers::get(ctx, seller_id).await?;
    let seller = account.seller()?;
    // A second click on a rejected change must not fall on the account that stands.
    let just_rejected = seller.bank_check.as_ref().filter(|latest| latest.was_rejected_by_reviewer());
    let id = named.or(just_rejected.map(|latest| latest.id)).or(attempt_under_review(seller));
    let id = id.ok_or_else(not_pending)?;
    retrying(|| async {
        let (mut case, mut changes) = (Case::read(ctx, seller_id, id).await?, Changes::new());
        let seller = case.account.seller_mut();
        let is_current = seller.bank_check.as_ref().is_some_and(|latest| latest.id == id)
            || seller.bank.as_ref().is_some_and(|bank| bank.verification_id == id);
        seller.bank_was_rejected = true;
        if !is_current || case.state() == AttemptState::Rejected {
            return Err(not_pending());
        }
        case.close(AttemptState::Rejected, reason);
        case.audit(ctx, Event::BankRejected).because(reason).add_to(&mut changes)?;
        case.commit(ctx, changes).await
    })
    .await
}

fn not_verified(why: impl Into<std::borrow::Cow<'static, str>>) -> Error {
    refusals::BANK_NOT_VERIFIED.saying(why)
}
