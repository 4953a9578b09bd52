use axum::Json;
use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{GstinFindings, KycFormView, Queue, Review};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::http::{Body, Id, Items, Paging, Query, Reviewers, Routes, SignedIn, Text};
use torana_shared::store::{Changes, retrying};
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use crate::offered::ByForm;
use crate::review::{self, Applicant, Decided, Queued, not_pending};
use crate::sellers::{self, SellerAccount};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(list)).routes(routes!(approve)).routes(routes!(reject))
}

#[derive(Serialize, ToSchema)]
struct KycReview {
    #[serde(flatten)]
    applicant: Applicant,
    #[serde(flatten)]
    form: KycFormView,
    /// One of `gstinFindings` is against the GSTIN.
    flagged: bool,
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct KycDecision {
    /// That of the form which was reviewed. Send it, so that the seller cannot swap the form meanwhile.
    submitted_at: Option<DateTime<Utc>>,
    /// Needed to reject. The seller reads it.
    #[serde(default)]
    reason: Text,
}

impl KycReview {
    fn of(account: &Account) -> Result<Self> {
        let form = account.seller()?.kyc.clone().ok_or_else(not_pending)?;
        let flagged = form.gstin.as_ref().is_some_and(|gstin| is_doubtful(&gstin.findings));
        Ok(Self { applicant: Applicant::of(account), form: form.into(), flagged })
    }
}

pub fn is_doubtful(findings: &GstinFindings) -> bool {
    let is_unregistered = findings.registration.as_ref().is_some_and(|registration| !registration.valid);
    !findings.check_character_valid || !findings.contains_pan || is_unregistered
}

/// List KYC forms that wait for review
///
/// Oldest first.
#[utoipa::path(get, path = "/admin/kyc", params(Paging), responses((status = OK, body = Items<Queued<KycReview>>)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn list(
    _: ByForm,
    ctx: Ctx,
    _: SignedIn<Reviewers>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<Queued<KycReview>>>> {
    let page = review::waiting(&ctx, Queue::Kyc, &paging).await?;
    review::show(&ctx, page, KycReview::of).await.map(Json)
}

/// Approve a KYC form
///
/// This makes the seller active.
#[utoipa::path(method(patch, post), path = "/admin/kyc/{sellerId}/approve", params(("sellerId" = Uuid, Path)),
    request_body = KycDecision, responses((status = OK, body = Decided<KycReview>)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn approve(
    _: ByForm,
    ctx: Ctx,
    _: SignedIn<Reviewers>,
    Id(seller_id): Id,
    Body(body): Body<KycDecision>,
) -> Result<Json<Decided<KycReview>>> {
    decide(&ctx, seller_id, body.submitted_at, Review::Approved).await
}

/// Reject a KYC form
///
/// The seller may send it again.
#[utoipa::path(method(patch, post), path = "/admin/kyc/{sellerId}/reject", params(("sellerId" = Uuid, Path)),
    request_body = KycDecision, responses((status = OK, body = Decided<KycReview>)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn reject(
    _: ByForm,
    ctx: Ctx,
    _: SignedIn<Reviewers>,
    Id(seller_id): Id,
    Body(body): Body<KycDecision>,
) -> Result<Json<Decided<KycReview>>> {
    let decision = Review::Rejected(body.reason.reason("reason")?);
    decide(&ctx, seller_id, body.submitted_at, decision).await
}

async fn decide(
    ctx: &Ctx,
    seller_id: Uuid,
    seen: Option<DateTime<Utc>>,
    decision: Review,
) -> Result<Json<Decided<KycReview>>> {
    retrying(|| async {
        let (mut account, mut changes) = (sellers::get(ctx, seller_id).await?, Changes::new());
        let form = account.seller_mut().kyc.as_mut().filter(|form| {
            form.review == Some(Review::Pending) && seen.is_none_or(|at| at == form.submitted_at.to_utc())
        });
        form.ok_or_else(not_pending)?.review = Some(decision.clone());
        let (row, message) = match decision.rejection() {
            Some(reason) => {
                (Audit::of(ctx, Event::KycRejected, &account).because(reason), "The form is rejected.")
            }
            None if account.suspension.is_some() => (
                Audit::of(ctx, Event::KycApproved, &account),
                "The form is approved. The seller is active once the suspension ends.",
            ),
            None => (
                Audit::of(ctx, Event::KycApproved, &account),
                "The form is approved, and with it the seller.",
            ),
        };
        row.add_to(&mut changes)?;
        sellers::commit(ctx, &mut account, changes).await?;
        Ok(Json(Decided { message, item: KycReview::of(&account)?, seller: account.view(ctx)? }))
    })
    .await
}
