use axum::Json;
use axum::http::{HeaderMap, StatusCode};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::accounts::seller::Hold;
use torana_shared::accounts::{Permission, Role};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Result};
use torana_shared::http::{
    Admins, Body, Done, FinanceAdmins, Id, Items, Paging, Query, Roles, Routes, SignedIn, Text,
};
use torana_shared::service_keys::{Authorized, Permit, Scope, WalletWrite};
use torana_shared::values::line;
use torana_shared::wallet::written_amount;
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;

use super::WalletsOn;
use super::views::{PayoutView, SellersPayoutView, WalletEntryView, WalletView};
use crate::ledger::{self, EntryKind, Movement};
use crate::report::PayoutStatus;
use crate::{entries, idempotency};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(wallet))
        .routes(routes!(list_entries, post_entry))
        .routes(routes!(payouts))
        .routes(routes!(all_payouts))
        .routes(routes!(release))
}

/// Support reads wallets too, to tell a seller where their money is.
struct WalletRead;

impl Permit for WalletRead {
    const SCOPES: &[Scope] = WalletWrite::SCOPES;
    const ROLES: &[Role] = Admins::ADMITTED;
    const NEEDS: &[Permission] = &[Permission::Finance, Permission::Support];
}

/// See a seller's balances, in paise
///
/// A deleted seller's wallet, ledger and payouts can still be read.
#[utoipa::path(get, path = "/admin/sellers/{id}/wallet", params(("id" = uuid::Uuid, Path)),
    responses((status = OK, body = WalletView)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn wallet(_: WalletsOn, ctx: Ctx, _: Authorized<WalletRead>, Id(id): Id) -> Result<Json<WalletView>> {
    let seller = entries::seller(&ctx, id).await?;
    WalletView::of(&ctx, &seller).await.map(Json)
}

/// List a seller's ledger, newest first
#[utoipa::path(get, path = "/admin/sellers/{id}/wallet/entries", params(("id" = uuid::Uuid, Path), Paging),
    responses((status = OK, body = Items<WalletEntryView>)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn list_entries(
    _: WalletsOn,
    ctx: Ctx,
    _: Authorized<WalletRead>,
    Id(id): Id,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<WalletEntryView>>> {
    entries::seller(&ctx, id).await?;
    WalletEntryView::page(&ctx, id, &paging).await.map(Json)
}

/// List a seller's payouts, newest first
#[utoipa::path(get, path = "/admin/sellers/{id}/payouts", params(("id" = uuid::Uuid, Path), Paging),
    responses((status = OK, body = Items<PayoutView>)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn payouts(
    _: WalletsOn,
    ctx: Ctx,
    _: Authorized<WalletRead>,
    Id(id): Id,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<PayoutView>>> {
    entries::seller(&ctx, id).await?;
    PayoutView::page(&ctx, id, &paging).await.map(Json)
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct PayoutFilter {
    #[param(value_type = Option<PayoutStatus>)]
    status: Text,
}

/// List every seller's payouts, newest first
#[utoipa::path(get, path = "/admin/payouts", params(PayoutFilter, Paging),
    responses((status = OK, body = Items<SellersPayoutView>)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn all_payouts(
    _: WalletsOn,
    ctx: Ctx,
    _: Authorized<WalletRead>,
    Query(filter): Query<PayoutFilter>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<SellersPayoutView>>> {
    let all = [PayoutStatus::Pending, PayoutStatus::Paid, PayoutStatus::Failed, PayoutStatus::Reversed];
    let statuses = filter.status.one_of("status", &all)?.map_or(all.to_vec(), |status| vec![status]);
    SellersPayoutView::page(&ctx, &statuses, &paging).await.map(Json)
}

torana_shared::choices! {
    ReleasableHold: "LATE_TRANSFER" | "EMAIL_REPLACED";
}

#[derive(Deserialize, ToSchema)]
struct PayoutsRelease {
    /// Send it, so that a repeat cannot lift the other.
    #[serde(default)]
    #[schema(value_type = ReleasableHold)]
    hold: Text,
    /// What was checked or put right, for the audit log. Up to 500 characters.
    reason: Text,
}

/// Lift the hold that a late transfer or a replaced email address put on a seller's payouts
///
/// Debit a late transfer first: it was returned to the wallet, and paid as well. The other needs a recent sign-in,
/// and the super admin or an admin who did not replace the address.
#[utoipa::path(post, path = "/admin/sellers/{id}/payouts/release", params(("id" = uuid::Uuid, Path)),
    request_body = PayoutsRelease, responses((status = OK, body = Done)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn release(
    _: WalletsOn,
    ctx: Ctx,
    admin: SignedIn<FinanceAdmins>,
    Id(id): Id,
    Body(body): Body<PayoutsRelease>,
) -> Result<Done> {
    let (hold, reason) =
        (body.hold.one_of("hold", &[Hold::LateTransfer, Hold::EmailReplaced]), body.reason.reason("reason"))
            .all()?;
    crate::release::release(&ctx, &admin, id, hold, &reason).await?;
    Ok(Done::new("The hold is lifted."))
}

torana_shared::choices! {
    PostedKind: "CREDIT" | "DEBIT";
}

#[derive(Deserialize, ToSchema)]
struct WalletEntryForm {
    /// In paise.
    #[schema(value_type = u64, minimum = 1)]
    amount: Value,
    /// What it is for, such as an order's id. The seller sees it.
    reference: Text,
    /// The default is `CREDIT`.
    #[serde(default)]
    #[schema(value_type = PostedKind)]
    kind: Text,
}

#[derive(Serialize, ToSchema)]
struct WalletEntryPosted {
    #[serde(flatten)]
    entry: WalletEntryView,
    message: String,
}

/// Credit or debit a seller's wallet
///
/// A repeat of the key gets the first answer, or 409 if its body differs.
#[utoipa::path(post, path = "/admin/sellers/{id}/wallet/entries",
    params(("id" = uuid::Uuid, Path), ("Idempotency-Key" = String, Header)), request_body = WalletEntryForm,
    responses((status = CREATED, body = WalletEntryPosted)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn post_entry(
    _: WalletsOn,
    ctx: Ctx,
    _: Authorized<WalletWrite>,
    Id(id): Id,
    headers: HeaderMap,
    Body(form): Body<WalletEntryForm>,
) -> Result<(StatusCode, Json<WalletEntryPosted>)> {
    let (amount, reference, kind, key) = (
        ledger::parse_amount(&form.amount, 1),
        form.reference.digits(0).required("reference", |text| line(text, 1, 200)),
        form.kind.optional("kind", |kind| match kind {
            "CREDIT" => Ok(EntryKind::Credit),
            "DEBIT" => Ok(EntryKind::Debit),
            _ => Err("Send CREDIT or DEBIT.".into()),
        }),
        idempotency::key_in(&headers),
    )
        .all()?;
    let movement = Movement { kind: kind.unwrap_or(EntryKind::Credit), amount, reference };
    let entry = entries::post(&ctx, id, key, &movement).await?;
    let done = if entry.kind.adds() { "added to" } else { "taken from" };
    let message = format!("{} was {done} the wallet.", written_amount(amount));
    Ok((StatusCode::CREATED, Json(WalletEntryPosted { entry: entry.into(), message })))
}
