//! The full export: users first, and then sellers' ledgers. Each page is encrypted before it leaves, so
//! a stolen service key reads none of it.

use std::collections::BTreeMap;

use axum::Json;
use data_encoding::{BASE32_NOPAD, BASE64};
use futures::future::try_join_all;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use torana_shared::accounts::{Account, Role, Status};
use torana_shared::app::Ctx;
use torana_shared::crypto::{from_base64url, to_base64url};
use torana_shared::error::{Error, Result};
use torana_shared::http::{Query, Routes};
use torana_shared::service_keys::Authorized;
use torana_shared::store::{Order, Record, Window};
use torana_shared::{commerce, refusals};
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;
use uuid::Uuid;

use super::export::{page_of_users, record};
use super::full::Full;
use super::portable::PortableUser;
use crate::permits::ExportInFull;
use crate::users;

// These keep a page within Lambda's 6 MB.
const ACCOUNTS: usize = 40;
const LEDGER_ROWS: usize = 1000;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(export_in_full))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Following {
    /// The previous page's `nextCursor`.
    cursor: Option<String>,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct FullExportPage {
    /// An age file in Base64. It holds JSON Lines, each of which names its kind in `record`.
    sealed: String,
    users: usize,
    /// Wallets, their entries, and payouts.
    ledger_records: usize,
    /// How many of these users had each thing that the export does not hold.
    not_carried: BTreeMap<String, usize>,
    /// Null on the last page.
    next_cursor: Option<String>,
}

/// Where a page begins.
#[derive(Default, Serialize, Deserialize)]
struct Place {
    is_in_ledgers: bool,
    /// In the list of users, or of sellers.
    after: Option<String>,
    /// A seller whose ledger goes on, and from where.
    open: Option<(Uuid, String)>,
}

#[derive(Default)]
struct Contents {
    users: Vec<PortableUser>,
    ledgers: Vec<Value>,
    next: Option<Place>,
}

/// Export users with their factors, checks and ledgers, encrypted
///
/// Only the holder of the key behind the deployment's `ExportRecipient` can read a page. Without that
/// parameter the answer is 404.
#[utoipa::path(get, path = "/users/export/full", params(Following), security(("serviceKey" = ["users:export-full"])),
    responses((status = OK, body = FullExportPage)))]
async fn export_in_full(
    ctx: Ctx,
    _: Authorized<ExportInFull>,
    Query(Following { cursor }): Query<Following>,
) -> Result<Json<FullExportPage>> {
    let recipient = recipient(&ctx)?;
    let cursor = cursor.filter(|cursor| !cursor.is_empty());
    let place = cursor.as_deref().map(Place::parse).transpose()?.unwrap_or_default();
    let Contents { users, ledgers, next } =
        if place.is_in_ledgers { read_ledgers(&ctx, place).await? } else { read_users(&ctx, place).await? };

    let next_cursor = next.map(|place| to_base64url(json!(place).to_string()));
    // The cursors chain the pages, so that a reader notices a missing one.
    let heading = json!({ "record": "page", "cursor": cursor, "nextCursor": next_cursor });
    let lines = users.iter().map(|user| labelled("user", json!(user))).chain(ledgers.iter().cloned());
    let text: String = [heading].into_iter().chain(lines).map(|line| format!("{line}\n")).collect();
    let sealed =
        age::encrypt(&recipient, text.as_bytes()).map_err(|cause| Error::unavailable("age", cause))?;

    let mut not_carried = BTreeMap::new();
    for part in users.iter().filter_map(|user| user.full.as_ref()).flat_map(|full| &full.not_carried) {
        *not_carried.entry(part.clone()).or_default() += 1;
    }
    record(&ctx, users.len(), ("full", true)).await?;
    let (sealed, users, ledger_records) = (BASE64.encode(&sealed), users.len(), ledgers.len());
    Ok(Json(FullExportPage { sealed, users, ledger_records, not_carried, next_cursor }))
}

#[expect(
    deprecated,
    reason = "a post-quantum key would take half of the 4 KB that a function has for variables"
)]
fn recipient(ctx: &Ctx) -> Result<age::x25519::Recipient> {
    let unset = "A full export needs the deployment's ExportRecipient to be a public key from age-keygen.";
    let recipient = ctx.env.var("TORANA_EXPORT_RECIPIENT").and_then(|text| text.trim().parse().ok());
    recipient.ok_or_else(|| refusals::NOT_FOUND.saying(unset))
}

async fn read_users(ctx: &Ctx, place: Place) -> Result<Contents> {
    let page = page_of_users(ctx, &window(ACCOUNTS, place.after)).await?;
    let users = try_join_all(page.records.iter().map(|account| in_full(ctx, account))).await?;
    let next = Place { is_in_ledgers: page.next.is_none(), after: page.next, open: None };
    Ok(Contents { users, next: Some(next), ..Contents::default() })
}

async fn in_full(ctx: &Ctx, account: &Account) -> Result<PortableUser> {
    let secret = account.totp.as_ref().map(|totp| totp.expose_secret(ctx, account.id)).transpose()?;
    Ok(PortableUser {
        totp_secret: secret.map(|secret| BASE32_NOPAD.encode(&secret)),
        full: Some(Full::of(ctx, account).await?),
        ..PortableUser::of(account, true)
    })
}

/// A deleted seller's too, since a ledger outlasts its seller.
async fn read_ledgers(ctx: &Ctx, Place { after, open, .. }: Place) -> Result<Contents> {
    let page = users::page(ctx, &[Role::Seller], &Status::ALL, &window(ACCOUNTS, after.clone())).await?;
    let waiting = page.records.iter().map(|seller| (seller.id, None, seller.listing().map(|it| it.position)));
    let mut ledgers = Vec::new();
    for (id, within, after) in open.map(|(id, within)| (id, Some(within), after)).into_iter().chain(waiting) {
        let (rows, more) = commerce::ledger(ctx, id, &window(LEDGER_ROWS, within)).await?;
        for (kind, mut row) in rows {
            row["sellerId"] = json!(id);
            ledgers.push(labelled(kind, row));
        }
        if more.is_some() || ledgers.len() >= LEDGER_ROWS {
            let next = Place { is_in_ledgers: true, after, open: more.map(|within| (id, within)) };
            return Ok(Contents { ledgers, next: Some(next), ..Contents::default() });
        }
    }
    let next = page.next.map(|after| Place { is_in_ledgers: true, after: Some(after), open: None });
    Ok(Contents { ledgers, next, ..Contents::default() })
}

fn labelled(kind: &str, mut record: Value) -> Value {
    record["record"] = kind.into();
    record
}

fn window(limit: usize, after: Option<String>) -> Window {
    Window { after, ..Window::first(limit, Order::Ascending) }
}

impl Place {
    fn parse(cursor: &str) -> Result<Self> {
        let json = from_base64url(cursor).filter(|json| json.len() < 1000);
        let place = json.and_then(|json| serde_json::from_slice(&json).ok());
        place.ok_or_else(|| Error::invalid("cursor", "Send the nextCursor of the previous page."))
    }
}
