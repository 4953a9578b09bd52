use axum::Json;
use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{AttemptState, AttemptView, BankAttempt, BankStatus, Hold, Queue};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Result};
use torana_shared::http::{Body, Id, Items, Paging, Query, Reviewers, Routes, SignedIn, Text};
use torana_shared::index::{self, Match};
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use super::case::{Case, attempt_under_review, attempts};
use super::{decide, settle};
use crate::names::Names;
use crate::offered::ByVerification;
use crate::review::{self, Applicant, Decided, Queued};
use crate::sellers::{self, SellerAccount};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list))
        .routes(routes!(status))
        .routes(routes!(approve))
        .routes(routes!(reject))
}

/// A seller's open attempt, or else their verified one, or else their latest.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct BankReview {
    #[serde(flatten)]
    applicant: Applicant,
    #[serde(flatten)]
    attempt: Option<AttemptView>,
    /// The attempt's.
    bank_verification_status: BankStatus,
    is_verified: bool,
    /// The verified account that this one would replace, masked.
    replaces: Option<String>,
    /// Since when the verified account has waited for a look.
    flagged_at: Option<DateTime<Utc>>,
    /// Why this account is not paid until it is approved.
    flags: Vec<Hold>,
    names: Names,
}

#[derive(Serialize, ToSchema)]
struct BankHistory {
    #[serde(flatten)]
    current: BankReview,
    /// Newest first.
    attempts: Vec<AttemptView>,
    /// Other sellers who have or had this PAN or bank account. Null if they could not be looked up.
    matches: Option<Vec<Match>>,
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct BankDecision {
    /// The attempt that was reviewed. Send it, so that the seller cannot swap the account meanwhile.
    #[serde(default)]
    verification_id: Text,
    /// Needed to reject. The seller reads it.
    #[serde(default)]
    reason: Text,
}

impl BankDecision {
    fn attempt(&self) -> Result<Option<Uuid>> {
        self.verification_id
            .optional("verificationId", |text| text.parse().map_err(|_| "Send a UUID.".into()))
    }
}

impl BankReview {
    fn of(account: &Account, attempt: Option<BankAttempt>) -> Result<Self> {
        let (seller, check) = (account.seller()?, attempt.as_ref().map(|attempt| &attempt.check));
        let replaced = seller.bank.as_ref().filter(|_| check.is_some_and(|check| check.is_open()));
        Ok(Self {
            applicant: Applicant::of(account),
            bank_verification_status: check.map_or(BankStatus::NotStarted, |check| check.status()),
            is_verified: check.is_some_and(|check| check.state == AttemptState::Verified),
            replaces: replaced.map(|bank| bank.number.masked.clone()),
            flagged_at: seller.bank_flagged_at.or(seller.disputed_at).map(|at| at.to_utc()),
            flags: match check.map(|check| check.state) {
                Some(AttemptState::Held) => seller.flags_of(attempt.as_ref()),
                Some(AttemptState::Verified) => seller.holds(attempt.as_ref()),
                _ => Vec::new(),
            },
            names: Names::of(seller, attempt.as_ref()),
            attempt: attempt.map(Into::into),
        })
    }
}

/// List bank accounts that need attention
///
/// Checks under way, changes that wait for approval, and verified accounts that are flagged; oldest first.
#[utoipa::path(get, path = "/admin/bank-verifications", params(Paging),
    responses((status = OK, body = Items<Queued<BankReview>>)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn list(
    _: ByVerification,
    ctx: Ctx,
    _: SignedIn<Reviewers>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<Queued<BankReview>>>> {
    let page = review::waiting(&ctx, Queue::Bank, &paging).await?;
    let mut attempts = attempts(&ctx, &page.items, attempt_under_review).await?;
    review::show(&ctx, page, |account| BankReview::of(account, attempts.remove(&account.id))).await.map(Json)
}

/// Show a seller's bank checks
///
/// Cashfree is asked again about one that is pending.
#[utoipa::path(get, path = "/admin/bank-verifications/{sellerId}/status", params(("sellerId" = Uuid, Path)),
    responses((status = OK, body = BankHistory)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn status(
    _: ByVerification,
    ctx: Ctx,
    _: SignedIn<Reviewers>,
    Id(seller_id): Id,
) -> Result<Json<BankHistory>> {
    let account = sellers::get(&ctx, seller_id).await?;
    let current = match attempt_under_review(account.seller()?) {
        Some(id) => {
            let case = settle::refresh(&ctx, Case::read(&ctx, seller_id, id).await?).await?;
            BankReview::of(&case.account, Some(case.attempt.value))?
        }
        None => BankReview::of(&account, None)?,
    };
    let attempts = BankAttempt::all(&ctx, seller_id).await?.into_iter().map(|attempt| attempt.value.into());
    Ok(Json(BankHistory {
        current,
        attempts: attempts.collect(),
        matches: index::matches(&ctx, &account).await.ok(),
    }))
}

/// Approve a seller's bank account
///
/// Only if Cashfree now says that it is verified. It clears the flags that hold payouts, or lets a held change take effect.
#[utoipa::path(method(patch, post), path = "/admin/bank-verifications/{sellerId}/approve",
    params(("sellerId" = Uuid, Path)), request_body = BankDecision,
    responses((status = OK, body = Decided<BankReview>)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn approve(
    _: ByVerification,
    ctx: Ctx,
    _: SignedIn<Reviewers>,
    Id(seller_id): Id,
    Body(body): Body<BankDecision>,
) -> Result<Json<Decided<BankReview>>> {
    let case = decide::approve(&ctx, seller_id, body.attempt()?).await?;
    decided(&ctx, "The bank account is approved.", case)
}

/// Reject a seller's bank account
///
/// Rejecting a change leaves the old account. Rejecting the verified one makes the seller inactive.
#[utoipa::path(method(patch, post), path = "/admin/bank-verifications/{sellerId}/reject",
    params(("sellerId" = Uuid, Path)), request_body = BankDecision,
    responses((status = OK, body = Decided<BankReview>)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn reject(
    _: ByVerification,
    ctx: Ctx,
    _: SignedIn<Reviewers>,
    Id(seller_id): Id,
    Body(body): Body<BankDecision>,
) -> Result<Json<Decided<BankReview>>> {
    let (attempt, reason) = (body.attempt(), body.reason.reason("reason")).all()?;
    let case = decide::reject(&ctx, seller_id, attempt, &reason).await?;
    decided(&ctx, "The bank account is rejected.", case)
}

fn decided(
    ctx: &Ctx,
    message: &'static str,
    Case { account, attempt }: Case,
) -> Result<Json<Decided<BankReview>>> {
    Ok(Json(Decided {
        message,
        item: BankReview::of(&account, Some(attempt.value))?,
        seller: account.view(ctx)?,
    }))
}
