//! Reading the audit log.

use axum::Json;
use chrono::{NaiveTime, TimeDelta};
use serde::Deserialize;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, AuditView, Event};
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Admins, Items, Paging, Query, Routes, SignedIn, Text};
use torana_shared::store::{Order, Page, Record, Window};
use torana_shared::time::Timestamp;
use torana_shared::values::typed;
use utoipa::IntoParams;
use utoipa_axum::routes;
use uuid::Uuid;

use crate::filters::moment;

/// A search by event sifts this many reads of this many rows, then hands back a cursor.
const READS: usize = 5;
const ROWS_PER_READ: usize = 100;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(search))
}

#[derive(Deserialize, IntoParams)]
#[serde(rename_all = "camelCase")]
#[into_params(parameter_in = Query)]
struct AuditFilter {
    #[param(value_type = Option<Uuid>)]
    user_id: Text,
    #[param(value_type = Option<Event>)]
    event: Text,
    /// An RFC 3339 time or a UTC date, inclusive like `to`.
    #[param(value_type = Option<String>)]
    from: Text,
    #[param(value_type = Option<String>)]
    to: Text,
}

/// Search the audit log, newest first
///
/// With `event`, a page may be short or empty and still have a `nextCursor`.
#[utoipa::path(get, path = "/audit", params(AuditFilter, Paging), security(("session" = ["ADMIN", "SUPER_ADMIN"])),
    responses((status = OK, body = Items<AuditView>)))]
async fn search(
    ctx: Ctx,
    _: SignedIn<Admins>,
    Query(filter): Query<AuditFilter>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<AuditView>>> {
    let event = |text: &str| Event::parse(&text.trim().to_ascii_uppercase());
    let (user_id, event, from, to, window) = (
        filter
            .user_id
            .optional("userId", |text| typed::plain(text).parse().map_err(|_| "Use a user's id.".into())),
        filter
            .event
            .optional("event", |text| event(text).ok_or("Name an event, such as LOGIN_FAILED.".into())),
        filter.from.optional("from", |text| moment(text, NaiveTime::MIN)),
        filter.to.optional("to", |text| moment(text, NaiveTime::MIN - TimeDelta::milliseconds(1))),
        paging.window(Order::Descending),
    )
        .all()?;
    if from.zip(to).is_some_and(|(from, to)| from > to) {
        return Err(Error::invalid("to", "The end of the period is before its start."));
    }
    let window = Window { from: from.map(Timestamp::sortable), to: to.map(Timestamp::sortable), ..window };
    let page = match event {
        Some(event) => sift(&ctx, user_id, event, window).await?,
        None => read(&ctx, user_id, None, &window).await?,
    };
    Ok(Json(Items::of(page, |row| row.value.into())))
}

/// Rows that include all those of `event`.
async fn read(
    ctx: &Ctx,
    user_id: Option<Uuid>,
    event: Option<Event>,
    window: &Window,
) -> Result<Page<Audit>> {
    match user_id {
        Some(id) => ctx.store.page(&Audit::partition(id), "", window).await,
        None => ctx.store.list(&Audit::lists(event), window).await,
    }
}

async fn sift(ctx: &Ctx, user_id: Option<Uuid>, event: Event, window: Window) -> Result<Page<Audit>> {
    let (wanted, mut records) = (window.limit, Vec::new());
    let mut window = Window { limit: ROWS_PER_READ, ..window };
    for _ in 0..READS {
        let page = read(ctx, user_id, Some(event), &window).await?;
        records.extend(page.records.into_iter().filter(|row| row.event == event));
        window.after = page.next;
        if records.len() > wanted {
            records.truncate(wanted);
            window.after = records.last().and_then(|row| row.listing()).map(|listing| listing.position);
        }
        if records.len() == wanted || window.after.is_none() {
            break;
        }
    }
    Ok(Page { records, next: window.after })
}
