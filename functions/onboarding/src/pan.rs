//! The first check: the seller's PAN.

use axum::Json;
use serde::{Deserialize, Serialize};
use torana_shared::accounts::seller::{Concealed, Queue, Review, Step, VerifiedPan};
use torana_shared::accounts::{Account, SellerView, reversibly};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::http::{Body, Routes, Sellers, SignedIn, Text};
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, retrying};
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::cashfree::{Cashfree, PanHolder};
use crate::formats::Pan;
use crate::offered::ByVerification;
use crate::sellers::{self, SellerAccount};
use crate::tries::{Check, Try};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(verify_pan))
}

#[derive(Deserialize, ToSchema)]
struct PanRequest {
    pan: Text,
}

#[derive(Serialize, ToSchema)]
struct PanAnswer {
    success: bool,
    message: String,
    /// The name that the PAN is registered to.
    name: Option<String>,
    action: Step,
    seller: SellerView,
}

/// Verify the seller's PAN
///
/// Five tries a day, by Indian time. After a recent sign-in, it can be corrected while no bank account
/// is verified.
#[utoipa::path(post, path = "/auth/seller/signup/verify-pan", request_body = PanRequest,
    responses((status = OK, body = PanAnswer)), security(("session" = ["SELLER"])))]
async fn verify_pan(
    _: ByVerification,
    ctx: Ctx,
    caller: SignedIn<Sellers>,
    Body(body): Body<PanRequest>,
) -> Result<Json<PanAnswer>> {
    let account = verify(&ctx, &caller, &body.pan.required("pan", Pan::parse)?).await?;
    let action = account.due(&ctx);
    Ok(Json(PanAnswer {
        success: true,
        message: format!("Your PAN is verified. {}", sellers::advice(action)),
        name: account.seller()?.pan.as_ref().and_then(|pan| pan.name.clone()),
        action,
        seller: account.view(&ctx)?,
    }))
}

async fn verify(ctx: &Ctx, caller: &Caller, pan: &Pan) -> Result<Account> {
    let id = caller.account.id;
    let needed = [Queue::places(id), vec![Try::address(id, ctx.now())]].concat();
    let caller = &caller.fresh_with(ctx, needed).await?;
    let account = &caller.account;
    if is_on_file(ctx, account, pan)? {
        return Ok(account.value.clone());
    }
    sellers::require_say_over_money(ctx, caller)?;
    // Its name is all that a first bank account is checked against.
    if account.seller()?.pan.is_some() {
        caller.require_recent_sign_in(ctx)?;
    }
    check(ctx, account, pan, |verified| keep(ctx, caller, pan, verified)).await
}

/// Spends one of the day's tries on asking Cashfree, and hands a valid PAN to `keep`.
pub async fn check<Kept>(
    ctx: &Ctx,
    account: &Account,
    pan: &Pan,
    keep: impl FnOnce(VerifiedPan) -> Kept,
) -> Result<Account>
where
    Kept: Future<Output = Result<Account>>,
{
    let cashfree = Cashfree::new(ctx)?;
    let (taken, left) = Try::take_alone(ctx, account.id, Check::Pan).await?;
    let check = async {
        let holder = cashfree.pan(pan, account.profile_name.as_ref().map(|name| name.as_str())).await?;
        let PanHolder { name, event } = holder.ok_or_else(|| invalid(left))?;
        keep(VerifiedPan { number: Concealed::new(ctx, account.id, &pan.0)?, name, event }).await
    };
    taken.spend_on(ctx, account.id, check).await
}

async fn keep(ctx: &Ctx, caller: &Caller, pan: &Pan, verified: VerifiedPan) -> Result<Account> {
    retrying(|| async {
        let mut changes = Changes::new();
        let mut account = caller.relied_on(ctx, &mut changes).await?.account;
        if !is_on_file(ctx, &account, pan)? {
            let row = Audit::of(ctx, Event::PanVerified, &account);
            let row = verified.event.iter().fold(row, |row, code| row.with("panEvent", code));
            account.seller_mut().pan = Some(verified.clone());
            if account.seller()?.has_given_account() {
                account.pause_payouts(ctx.now());
                reversibly(ctx, &mut account, row.with("changed", true), &mut changes)?;
            } else {
                row.add_to(&mut changes)?;
            }
            sellers::commit(ctx, &mut account, changes).await?;
        }
        Ok(account.value)
    })
    .await
}

/// Refuses a PAN that comes too early, or would replace one that a bank account or a reviewer relied on.
fn is_on_file(ctx: &Ctx, account: &Account, pan: &Pan) -> Result<bool> {
    let (seller, due) = (account.seller()?, account.due(ctx));
    let is_approved = seller.trademark.as_ref().is_some_and(|trademark| trademark.review == Review::Approved);
    // A link may have put back a PAN that was wrong, and a reviewer will look again anyway.
    let is_reviewed = is_approved && seller.disputed_at.is_none();
    match &seller.pan {
        Some(known) if known.number.open(ctx, account.id)? == pan.0 => Ok(true),
        Some(_) if seller.bank.is_none() && seller.held_bank.is_none() && !is_reviewed => Ok(false),
        None if due == Step::VerifyPan => Ok(false),
        _ => Err(sellers::out_of_order(due)),
    }
}

fn invalid(tries_left: usize) -> Error {
    let advice =
        if tries_left == 0 { "Check it, and try again tomorrow." } else { "Check it and try again." };
    refusals::PAN_INVALID
        .saying(format!("This PAN is not registered, or is no longer active. {advice}"))
        .on_field("pan")
        .with("attemptsRemaining", tries_left)
}
