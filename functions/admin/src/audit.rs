//! Reading the audit log.

use std::collections::{BTreeSet, HashMap};

use axum::Json;
use chrono::{NaiveTime, TimeDelta};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::all_stored;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, AuditView, Event};
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Admins, Items, Paging, Query, Routes, SignedIn, Text};
use torana_shared::service_keys::ServiceKey;
use torana_shared::store::{Order, Page, Sifted, Window, sift};
use torana_shared::time::Timestamp;
use torana_shared::values::typed;
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;
use uuid::Uuid;

use crate::filters::moment;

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

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct NamedAuditView {
    #[serde(flatten)]
    row: AuditView,
    /// As the user is called now, unless they are erased. The same goes for the admin or service key.
    user_name: Option<String>,
    actor_name: Option<String>,
}

/// Search the audit log, newest first
///
/// With `event`, a page may be short or empty and still have a `nextCursor`.
#[utoipa::path(get, path = "/audit", params(AuditFilter, Paging), security(("session" = ["ADMIN", "SUPER_ADMIN"])),
    responses((status = OK, body = Items<NamedAuditView>)))]
async fn search(
    ctx: Ctx,
    _: SignedIn<Admins>,
    Query(filter): Query<AuditFilter>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<NamedAuditView>>> {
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
    let (rows, next) = match event {
        Some(event) => sift(&window, |window| only(&ctx, user_id, event, window)).await?,
        None => {
            let page = read(&ctx, user_id, None, &window).await?;
            (page.records.into_iter().map(|row| row.value).collect(), page.next)
        }
    };
    let names = names_in(&ctx, &rows).await?;
    let name = |id: Option<Uuid>| names.get(&id?).cloned();
    let named = |row: Audit| NamedAuditView {
        user_name: name(row.user_id),
        actor_name: name(row.actor_id),
        row: row.into(),
    };
    Ok(Json(Items::new(rows.into_iter().map(named).collect(), next)))
}

async fn names_in(ctx: &Ctx, rows: &[Audit]) -> Result<HashMap<Uuid, String>> {
    let actors: BTreeSet<Uuid> = rows.iter().filter_map(|row| row.actor_id).collect();
    let everybody: BTreeSet<Uuid> = rows.iter().filter_map(|row| row.user_id).chain(actors.clone()).collect();
    let accounts = all_stored(ctx, everybody).await?;
    let keys = ctx.store.get_many(&actors.into_iter().map(ServiceKey::key).collect::<Vec<_>>()).await?;
    let people = accounts.iter().filter_map(|account| Some((account.id, account.label()?.to_owned())));
    Ok(people.chain(keys.into_iter().map(|key| (key.id, key.value.name))).collect())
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

async fn only(ctx: &Ctx, user_id: Option<Uuid>, event: Event, window: Window) -> Result<Sifted<Audit>> {
    let page = read(ctx, user_id, Some(event), &window).await?;
    let rows = page.records.into_iter().filter(|row| row.event == event);
    Ok((rows.map(|row| (row.position(), row.value)).collect(), page.next))
}
