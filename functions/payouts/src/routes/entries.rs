//! Posting to a seller's ledger, and releasing a credit that is on hold.

use axum::Json;
use axum::extract::Path;
use axum::extract::rejection::PathRejection;
use axum::http::{HeaderMap, StatusCode};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Body, Id, Routes, Text};
use torana_shared::service_keys::{Authorized, WalletWrite};
use torana_shared::values::line;
use torana_shared::wallet::written_amount;
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use super::guards::WalletsOn;
use super::views::WalletEntryView;
use crate::calendar::Calendar;
use crate::entries::{self, Availability, Posting};
use crate::lines::{self, Line};
use crate::movement::{EntryKind, Movement, parse_amount};
use crate::{freeing, idempotency};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(post_entry)).routes(routes!(release))
}

torana_shared::choices! {
    PostedKind: "CREDIT" | "DEBIT" | "REFUND";
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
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
    /// When a credit comes free, within 366 days: a time with its zone, or a day. `now` skips the policy's delay.
    #[serde(default)]
    available_at: Text,
    /// Holds a credit until it is released.
    #[serde(default)]
    #[schema(value_type = Option<bool>)]
    hold: Value,
    /// The credit that a refund is of.
    #[serde(default)]
    entry_id: Text,
    /// Up to 20 parts, which add up to `amount`.
    #[serde(default)]
    #[schema(value_type = Option<Vec<Line>>)]
    lines: Value,
}

impl WalletEntryForm {
    fn parse(&self, calendar: Calendar) -> Result<Posting> {
        let amount = parse_amount(&self.amount, 1);
        let lines = lines::parse(&self.lines, amount.as_ref().ok().copied());
        let kind = self.kind.optional("kind", |kind| match kind {
            "CREDIT" => Ok(EntryKind::Credit),
            "DEBIT" => Ok(EntryKind::Debit),
            "REFUND" => Ok(EntryKind::Refund),
            _ => Err("Send CREDIT, DEBIT or REFUND.".into()),
        });
        let kind = kind.map(|kind| kind.unwrap_or(EntryKind::Credit));
        let may_be = |wanted| kind.as_ref().ok().is_none_or(|kind| *kind == wanted);
        let sale = self.entry_id.optional("entryId", |text| match text.trim().parse() {
            _ if !may_be(EntryKind::Refund) => Err("Only a REFUND names a sale.".into()),
            id => id.map_err(|_| "Send the id that the sale's credit was given.".into()),
        });
        let availability = self.availability(calendar, may_be(EntryKind::Credit));
        let reference = self.reference.digits(0).required("reference", |text| line(text, 1, 200));
        let (amount, reference, kind, availability, sale, lines) =
            (amount, reference, kind, availability, sale, lines).all()?;
        Ok(Posting {
            movement: Movement { sale, lines, ..Movement::new(kind, amount, reference) },
            availability,
        })
    }

    fn availability(&self, calendar: Calendar, is_credit: bool) -> Result<Option<Availability>> {
        const ONLY_CREDITS: &str = "Only a CREDIT can be held.";
        let at = self.available_at.optional("availableAt", |text| match text.trim() {
            _ if !is_credit => Err(ONLY_CREDITS.into()),
            "now" => Ok(Availability::Now),
            text => calendar.moment(text).map(Availability::At),
        });
        let hold = match self.hold {
            Value::Null | Value::Bool(false) => Ok(None),
            Value::Bool(true) if !is_credit => Err(ONLY_CREDITS),
            Value::Bool(true) if !self.available_at.is_absent() => Err("Send either hold or availableAt."),
            Value::Bool(true) => Ok(Some(Availability::OnRelease)),
            _ => Err("Send hold as true or false."),
        };
        let (at, hold) = (at, hold.map_err(|problem| Error::invalid("hold", problem))).all()?;
        Ok(at.or(hold))
    }
}

#[derive(Serialize, ToSchema)]
struct WalletEntryPosted {
    #[serde(flatten)]
    entry: WalletEntryView,
    message: String,
}

/// Credit, debit or refund a seller's wallet
///
/// A refund is never refused for want of money: what the wallet lacks becomes `owed`. A repeat of the key gets
/// the first answer, or 409 if its body differs.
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
    let (posting, key) = (form.parse(Calendar::of(&ctx.policy)), idempotency::key_in(&headers)).all()?;
    let entry = entries::post(&ctx, id, key, &posting).await?;
    let amount = written_amount(entry.amount);
    let message = match entry.kind {
        EntryKind::Credit if entry.until.is_some() => format!("{amount} was added to the wallet, on hold."),
        EntryKind::Credit => format!("{amount} was added to the wallet."),
        _ if entry.owed > 0 => {
            format!("{amount} was refunded. The seller owes {}.", written_amount(entry.owed))
        }
        _ => format!("{amount} was taken from the wallet."),
    };
    Ok((StatusCode::CREATED, Json(WalletEntryPosted { entry: entry.into(), message })))
}

#[derive(Serialize, ToSchema)]
struct CreditReleased {
    /// In paise. It is 0 if none of the credit was still on hold.
    released: u64,
    message: String,
}

/// Release a credit that is on hold
///
/// It also ends a timed hold early, and is safe to repeat.
#[utoipa::path(post, path = "/admin/sellers/{id}/wallet/entries/{entryId}/release",
    params(("id" = uuid::Uuid, Path), ("entryId" = uuid::Uuid, Path)), responses((status = OK, body = CreditReleased)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn release(
    _: WalletsOn,
    ctx: Ctx,
    _: Authorized<WalletWrite>,
    ids: Result<Path<(Uuid, Uuid)>, PathRejection>,
) -> Result<Json<CreditReleased>> {
    let Path((id, entry_id)) = ids.map_err(|_| Error::not_found())?;
    entries::seller(&ctx, id).await?;
    let released = freeing::release(&ctx, id, entry_id).await?;
    let message = match released {
        0 => "None of this credit is on hold.".to_owned(),
        paise => format!("{} was released.", written_amount(paise)),
    };
    Ok(Json(CreditReleased { released, message }))
}
