//! A wallet's statement, for its seller, their staff and admins.

mod sheet;
mod view;

use axum::http::HeaderMap;
use axum::http::header::{ACCEPT, CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use chrono::Datelike;
use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Id, Query, Routes, Sellers, SignedIn, Text};
use torana_shared::limits;
use torana_shared::service_keys::Authorized;
use torana_shared::store::Key;
use torana_shared::time::{Span, Timestamp};
use torana_shared::values::header::preferences;
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;
use uuid::Uuid;

use super::guards::{WalletRead, WalletsOn};
use crate::calendar::Calendar;
use crate::entries;
use crate::statement::{self, Period};
pub(super) use view::WalletStatement;

/// For one asker and one wallet.
const STATEMENTS_A_MINUTE: u32 = 30;
/// Lambda sends at most 6 MB, after escaping.
const MOST_BYTES: usize = 4_000_000;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(of_seller)).routes(routes!(for_staff))
}

#[derive(Clone, Copy, PartialEq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
enum Format {
    Json,
    Csv,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct StatementQuery {
    /// The first day, such as `2027-03-01`, or a time with its zone. The default is the first of `to`'s month.
    #[param(value_type = Option<String>)]
    from: Text,
    /// The last day, or the first moment after the period. The default is today.
    #[param(value_type = Option<String>)]
    to: Text,
    /// `Accept: text/csv` does the same as `csv`.
    #[param(value_type = Option<Format>, inline)]
    format: Text,
}

impl StatementQuery {
    fn period(&self, calendar: Calendar, now: Timestamp) -> Result<Period> {
        // A plus that was not escaped in the address arrives as a space.
        let bounds = |text: &str| calendar.span_of(&text.trim().replace(' ', "+"));
        let (from, to) = (self.from.optional("from", bounds), self.to.optional("to", bounds)).all()?;
        let end = to.map_or(calendar.start_of(calendar.day_of(now)) + Span::days(1), |(_, end)| end);
        let last_day = calendar.day_of(end - Span::seconds(1));
        let start =
            from.map_or(calendar.start_of(last_day.with_day(1).unwrap_or(last_day)), |(start, _)| start);
        if start >= end {
            return Err(Error::invalid("to", "The period ends before it begins.").on_field("from"));
        }
        Ok(Period { start, end })
    }

    pub(super) async fn answer(
        &self,
        ctx: &Ctx,
        asker: Uuid,
        seller_id: Uuid,
        headers: &HeaderMap,
    ) -> Result<Response> {
        let calendar = Calendar::of(&ctx.policy);
        let (period, format) =
            (self.period(calendar, ctx.now()), self.format.one_of("format", &[Format::Json, Format::Csv]))
                .all()?;
        let counter = Key::new(format!("RATE#{seller_id}"), format!("Statements#{asker}"));
        limits::at_most(ctx, &counter, STATEMENTS_A_MINUTE, Span::minutes(1)).await?;
        let statement =
            WalletStatement::of(seller_id, period, statement::extract(ctx, seller_id, period).await?);
        let unwritable = |cause: &dyn std::fmt::Display| Error::unavailable("a statement", cause);
        let (media_type, disposition, body) = if format.map_or(prefers_csv(headers), |it| it == Format::Csv) {
            let (first, last) =
                (calendar.day_of(period.start), calendar.day_of(period.end - Span::seconds(1)));
            let disposition = format!(r#"attachment; filename="statement-{first}-to-{last}.csv""#);
            let sheet = sheet::of(&statement, calendar).map_err(|cause| unwritable(&cause))?;
            ("text/csv; charset=utf-8", Some([(CONTENT_DISPOSITION, disposition)]), sheet)
        } else {
            ("application/json", None, serde_json::to_vec(&statement).map_err(|cause| unwritable(&cause))?)
        };
        if body.len() > MOST_BYTES {
            return Err(statement::too_long());
        }
        Ok(([(CONTENT_TYPE, media_type)], disposition, body).into_response())
    }
}

fn prefers_csv(headers: &HeaderMap) -> bool {
    let accepted = headers.get(ACCEPT).and_then(|value| value.to_str().ok()).unwrap_or_default();
    preferences(accepted).first().is_some_and(|most_wanted| most_wanted == "text/csv")
}

/// Get a statement, as JSON or CSV
///
/// Days are the shop's: Indian, where India is the first of its phone regions.
#[utoipa::path(get, path = "/seller/wallet/statement", params(StatementQuery),
    responses((status = OK, content((WalletStatement = "application/json"), (String = "text/csv")))),
    security(("session" = ["SELLER"])))]
async fn of_seller(
    _: WalletsOn,
    ctx: Ctx,
    seller: SignedIn<Sellers>,
    headers: HeaderMap,
    Query(query): Query<StatementQuery>,
) -> Result<Response> {
    query.answer(&ctx, seller.account.id, seller.account.id, &headers).await
}

/// Get a seller's statement, as JSON or CSV
#[utoipa::path(get, path = "/admin/sellers/{id}/wallet/statement", params(("id" = uuid::Uuid, Path), StatementQuery),
    responses((status = OK, content((WalletStatement = "application/json"), (String = "text/csv")))),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn for_staff(
    _: WalletsOn,
    ctx: Ctx,
    staff: Authorized<WalletRead>,
    Id(id): Id,
    headers: HeaderMap,
    Query(query): Query<StatementQuery>,
) -> Result<Response> {
    entries::seller(&ctx, id).await?;
    query.answer(&ctx, staff.id, id, &headers).await
}
