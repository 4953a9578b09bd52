use axum::Json;
use serde::{Deserialize, Serialize};
use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{Change, Correction, CorrectionView, KycFormView, Queue};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Result};
use torana_shared::http::{Body, Id, Items, Paging, Query, Reviewers, Routes, SignedIn, Text};
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use super::decide;
use crate::kyc::is_doubtful;
use crate::review::{self, Applicant, Decided, Queued};
use crate::sellers::SellerAccount;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(list)).routes(routes!(approve)).routes(routes!(reject))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SellersCorrections {
    #[serde(flatten)]
    applicant: Applicant,
    /// Whose the verified bank account is, to compare with a new PAN.
    bank_holder: Option<String>,
    corrections: Vec<CorrectionReview>,
}

#[derive(Serialize, ToSchema)]
struct CorrectionReview {
    #[serde(flatten)]
    correction: CorrectionView,
    /// What stands.
    from: Option<Particulars>,
    to: Particulars,
    /// The seller's password, addresses or standing changed since, so it can only be rejected.
    void: bool,
}

/// Those of the correction's kind are set.
#[derive(Default, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = CorrectedParticulars)]
struct Particulars {
    brand: Option<String>,
    /// Masked.
    pan: Option<String>,
    pan_name: Option<String>,
    form: Option<KycFormView>,
    /// The PAN has an event on record, or a finding is against the GSTIN.
    flagged: bool,
}

impl From<Change> for Particulars {
    fn from(change: Change) -> Self {
        match change {
            Change::Brand(trademark) => Self { brand: Some(trademark.name), ..Self::default() },
            Change::Pan(pan) => Self {
                pan: Some(pan.number.masked),
                pan_name: pan.name,
                flagged: pan.event.is_some(),
                ..Self::default()
            },
            Change::Kyc(form) => {
                let flagged = form.gstin.as_ref().is_some_and(|gstin| is_doubtful(&gstin.findings));
                Self { form: Some((*form).into()), flagged, ..Self::default() }
            }
        }
    }
}

impl SellersCorrections {
    fn of(account: &Account) -> Result<Self> {
        let seller = account.seller()?;
        let review = |correction: &Correction| CorrectionReview {
            correction: CorrectionView::of(correction, account.subject()),
            from: seller.standing(correction.change.kind()).map(Into::into),
            to: correction.change.clone().into(),
            void: correction.subject != account.subject(),
        };
        Ok(Self {
            applicant: Applicant::of(account),
            bank_holder: seller.bank.as_ref().map(|bank| bank.holder_name.clone()),
            corrections: seller.waiting_corrections().map(review).collect(),
        })
    }
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct CorrectionDecision {
    /// The `id` of the correction that was reviewed.
    correction_id: Text,
    /// Needed to reject. The seller reads it.
    #[serde(default)]
    reason: Text,
}

impl CorrectionDecision {
    fn id(&self) -> Result<Uuid> {
        self.correction_id.required("correctionId", |text| text.parse().map_err(|_| "Send a UUID.".into()))
    }
}

/// List the sellers whose corrections wait for review
///
/// Oldest first.
#[utoipa::path(get, path = "/admin/corrections", params(Paging),
    responses((status = OK, body = Items<Queued<SellersCorrections>>)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn list(
    ctx: Ctx,
    _: SignedIn<Reviewers>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<Queued<SellersCorrections>>>> {
    let page = review::waiting(&ctx, Queue::Correction, &paging).await?;
    review::show(&ctx, page, SellersCorrections::of).await.map(Json)
}

/// Approve a correction
///
/// Needs a recent sign-in. A former brand name is freed after 7 days. A new PAN pauses payouts for a day, and flags a bank
/// account that is in another name.
#[utoipa::path(method(patch, post), path = "/admin/corrections/{sellerId}/approve", params(("sellerId" = Uuid, Path)),
    request_body = CorrectionDecision, responses((status = OK, body = Decided<Applicant>)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn approve(
    ctx: Ctx,
    admin: SignedIn<Reviewers>,
    Id(seller_id): Id,
    Body(body): Body<CorrectionDecision>,
) -> Result<Json<Decided<Applicant>>> {
    let id = body.id()?;
    admin.require_recent_sign_in(&ctx)?;
    Decided::on(&ctx, &decide::approve(&ctx, seller_id, id).await?, "The correction is approved.").map(Json)
}

/// Reject a correction
#[utoipa::path(method(patch, post), path = "/admin/corrections/{sellerId}/reject", params(("sellerId" = Uuid, Path)),
    request_body = CorrectionDecision, responses((status = OK, body = Decided<Applicant>)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn reject(
    ctx: Ctx,
    _: SignedIn<Reviewers>,
    Id(seller_id): Id,
    Body(body): Body<CorrectionDecision>,
) -> Result<Json<Decided<Applicant>>> {
    let (id, reason) = (body.id(), body.reason.reason("reason")).all()?;
    Decided::on(&ctx, &decide::reject(&ctx, seller_id, id, &reason).await?, "The correction is rejected.")
        .map(Json)
}
