use std::collections::{BTreeMap, HashSet};

use axum::Json;
use axum::extract::DefaultBodyLimit;
use futures::future::join_all;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::http::{Body, Routes};
use torana_shared::service_keys::Authorized;
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use super::admit::{ImportOutcome, Run, distinct_values};
use super::draft;
use super::portable::PortableUser;
use crate::permits::ImportUsers;

const MAX_BYTES: usize = 1024 * 1024;
const MAX_ROWS: usize = 500;
const AT_ONCE: usize = 16;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(import)).layer(DefaultBodyLimit::max(MAX_BYTES))
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct ImportBatch {
    /// Send the same UUID with every batch of a file, so that duplicates are found across them.
    run_id: Option<Uuid>,
    /// Check every row, and create no account.
    #[serde(default)]
    dry_run: bool,
    /// At most 500.
    rows: Vec<ImportRow>,
}

#[derive(Deserialize, ToSchema)]
struct ImportRow {
    /// The row's number in its file. Numbers rise through a run.
    row: u64,
    #[schema(value_type = PortableUser)]
    user: Value,
}

#[derive(Serialize, ToSchema)]
struct ImportReport {
    /// In the order of the rows.
    results: Vec<ImportResult>,
}

#[derive(Serialize, ToSchema)]
struct ImportResult {
    row: u64,
    outcome: ImportOutcome,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<Uuid>,
    /// Why the row was left out, as an error code and by field.
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fields: Option<BTreeMap<String, String>>,
}

/// Import a batch of users
///
/// Up to 1 MiB. A bad row is left out and the others load. Nobody is sent a message, no existing
/// account changes, and after a 503 the same batch can be sent again.
#[utoipa::path(post, path = "/users/import", request_body = ImportBatch, security(("serviceKey" = ["users:import"])),
    responses((status = OK, body = ImportReport)))]
async fn import(
    ctx: Ctx,
    _: Authorized<ImportUsers>,
    Body(batch): Body<ImportBatch>,
) -> Result<Json<ImportReport>> {
    if batch.rows.len() > MAX_ROWS || !batch.rows.is_sorted_by(|earlier, later| earlier.row < later.row) {
        return Err(Error::invalid("rows", format!("Send at most {MAX_ROWS} rows, with rising numbers.")));
    }
    let run = Run { id: batch.run_id.unwrap_or_else(Uuid::new_v4), is_dry: batch.dry_run };
    let mut results = Vec::new();
    for wave in waves(&ctx, &batch.rows) {
        results.extend(join_all(wave.iter().map(|row| settle(&ctx, &run, row))).await);
        if let Some(Err(outage)) = results.iter().find(|result| result.is_err()) {
            return Err(outage.clone());
        }
    }
    Ok(Json(ImportReport { results: results.into_iter().flatten().collect() }))
}

/// Groups that can load at once. Rows that share a value never do, so the first of them wins.
fn waves<'a>(ctx: &Ctx, rows: &'a [ImportRow]) -> Vec<&'a [ImportRow]> {
    let (mut waves, mut start, mut taken) = (Vec::new(), 0, HashSet::new());
    for (index, row) in rows.iter().enumerate() {
        let values = row.user().and_then(|user| Ok(distinct_values(&user, &draft::account(ctx, &user)?)));
        let values = values.unwrap_or_default();
        if index - start == AT_ONCE || values.iter().any(|value| taken.contains(value)) {
            waves.push(&rows[start..index]);
            start = index;
            taken.clear();
        }
        taken.extend(values);
    }
    waves.push(&rows[start..]);
    waves
}

async fn settle(ctx: &Ctx, run: &Run, entry: &ImportRow) -> Result<ImportResult> {
    // Rows that load at once must not take each other's prefetched records.
    let (ctx, row) = (Ctx::new(ctx.app.clone(), ctx.client.clone()), entry.row);
    match async { run.admit(&ctx, row, &entry.user()?).await }.await {
        Ok((outcome, id)) => Ok(ImportResult { row, outcome, id: Some(id), code: None, fields: None }),
        Err(outage) if outage.is_outage() => Err(outage),
        Err(Error { code, fields, .. }) => Ok(ImportResult {
            row,
            outcome: ImportOutcome::LeftOut,
            id: None,
            code: Some(code),
            fields: Some(fields),
        }),
    }
}

impl ImportRow {
    fn user(&self) -> Result<PortableUser> {
        serde_path_to_error::deserialize(&self.user).map_err(|error| {
            let field = error.path().iter().next().map_or("user".to_owned(), ToString::to_string);
            Error::invalid(&field, format!("This could not be read: {:.200}.", error.inner().to_string()))
        })
    }
}
