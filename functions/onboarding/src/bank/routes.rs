use axum::Json;
use serde::Deserialize;
use torana_shared::accounts::seller::{AttemptState, BankMethod};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Result};
use torana_shared::http::{Body, Id, Routes, Sellers, SignedIn, Text};
use torana_shared::refusals;
use torana_shared::values::line;
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use super::case::Case;
use super::settle;
use super::start::{self, Request};
use super::view::BankAnswer;
use crate::formats::{AccountNumber, Ifsc};
use crate::offered::ByVerification;
use crate::sellers::SellerAccount;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(submit)).routes(routes!(status)).routes(routes!(current_status))
}

torana_shared::choices! {
    PaymentMethod: "BANK_DETAILS" | "BANK" | "UPI";
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct BankDetails {
    /// `BANK_DETAILS` (or `BANK`), which needs the other fields, or `UPI`.
    #[schema(value_type = PaymentMethod)]
    primary_payment_method: Text,
    #[serde(default)]
    account_holder_name: Text,
    /// A string, so that leading zeros survive.
    #[serde(default)]
    account_number: Text,
    #[serde(default)]
    ifsc_code: Text,
}

impl BankDetails {
    fn parse(&self) -> Result<Request> {
        let method = self.primary_payment_method.required("primaryPaymentMethod", |text| {
            match text.trim().to_ascii_uppercase().as_str() {
                "BANK_DETAILS" | "BANK" => Ok(BankMethod::BankDetails),
                "UPI" => Ok(BankMethod::Upi),
                _ => Err("Choose BANK_DETAILS or UPI.".into()),
            }
        })?;
        if method == BankMethod::Upi {
            return Ok(Request::Upi);
        }
        let (holder_name, number, ifsc) = (
            self.account_holder_name.required("accountHolderName", |text| line(text, 2, 100)),
            self.account_number.required("accountNumber", AccountNumber::parse),
            self.ifsc_code.required("ifscCode", Ifsc::parse),
        )
            .all()?;
        Ok(Request::Account { number, ifsc, holder_name })
    }
}

/// Verify a bank account, or change the verified one
///
/// Three tries for each method a day, by Indian time. A change needs a sign-in in the last ten minutes.
#[utoipa::path(post, path = "/auth/seller/signup/bank-details", request_body = BankDetails,
    responses((status = OK, body = BankAnswer)), security(("session" = ["SELLER"])))]
async fn submit(
    _: ByVerification,
    ctx: Ctx,
    caller: SignedIn<Sellers>,
    Body(body): Body<BankDetails>,
) -> Result<Json<BankAnswer>> {
    BankAnswer::of(&ctx, start::start(&ctx, &caller, &body.parse()?).await?).map(Json)
}

/// Poll one of the seller's bank checks
#[utoipa::path(get, path = "/auth/seller/signup/bank-verification/{verificationId}/status",
    params(("verificationId" = Uuid, Path)), responses((status = OK, body = BankAnswer)),
    security(("session" = ["SELLER"])))]
async fn status(
    _: ByVerification,
    ctx: Ctx,
    caller: SignedIn<Sellers>,
    Id(id): Id,
) -> Result<Json<BankAnswer>> {
    poll(&ctx, caller.account.id, id).await
}

/// Poll the seller's latest bank check
#[utoipa::path(get, path = "/auth/seller/signup/bank-verification/status/current",
    responses((status = OK, body = BankAnswer)), security(("session" = ["SELLER"])))]
async fn current_status(_: ByVerification, ctx: Ctx, caller: SignedIn<Sellers>) -> Result<Json<BankAnswer>> {
    let none = || {
        refusals::NOT_FOUND.saying("No bank check has been started.").with("action", caller.account.due(&ctx))
    };
    poll(&ctx, caller.account.id, caller.account.seller()?.bank_check.as_ref().ok_or_else(none)?.id).await
}

/// A seller who polls too fast is told what is already known.
async fn poll(ctx: &Ctx, seller_id: Uuid, id: Uuid) -> Result<Json<BankAnswer>> {
    let mut case = Case::read(ctx, seller_id, id).await?;
    if case.state() == AttemptState::Pending && settle::allow_call(ctx, seller_id).await.is_ok() {
        case = settle::refresh(ctx, case).await?;
    }
    BankAnswer::of(ctx, case).map(Json)
}
