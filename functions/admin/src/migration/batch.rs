//! A batch of rows, and what became of each.

use std::collections::{BTreeMap, HashSet};

use futures::future::join_all;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use utoipa::ToSchema;
use uuid::Uuid;

use super::admit::{Admission, ImportOutcome, Kind, Run, distinct_values};
use super::candidate::Candidate;
use super::portable::PortableUser;

const MAX_ROWS: usize = 500;
const AT_ONCE: usize = 16;

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ImportBatch {
    /// Send the same UUID with every batch of a file, so that duplicates are found across them.
    run_id: Option<Uuid>,
    /// Check every row, and change nothing.
    #[serde(default)]
    dry_run: bool,
    /// Load a row without a phone, name, date, link, shop address or metadata that cannot be used, with a note.
    #[serde(default)]
    drop_bad_values: bool,
    /// Refuse a phone that would be another country's number with a plus before it.
    #[serde(default)]
    doubt_bare_phones: bool,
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
pub struct ImportReport {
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
    /// What was left off a row that is in, or is worth knowing about it, by field.
    #[serde(skip_serializing_if = "Option::is_none")]
    notes: Option<BTreeMap<String, String>>,
}

struct Loader {
    run: Run,
    drops_bad_values: bool,
}

impl ImportBatch {
    pub async fn load(self, ctx: &Ctx, kind: Kind) -> Result<ImportReport> {
        if self.rows.len() > MAX_ROWS || !self.rows.is_sorted_by(|earlier, later| earlier.row < later.row) {
            return Err(Error::invalid(
                "rows",
                format!("Send at most {MAX_ROWS} rows, with rising numbers."),
            ));
        }
        let id = self.run_id.unwrap_or_else(Uuid::new_v4);
        let run = Run { id, kind, is_dry: self.dry_run, doubts_bare_phones: self.doubt_bare_phones };
        let (loader, mut results) = (Loader { run, drops_bad_values: self.drop_bad_values }, Vec::new());
        for wave in loader.waves(ctx, self.rows) {
            for result in join_all(wave.into_iter().map(|candidate| loader.settle(ctx, candidate))).await {
                results.push(result?);
            }
        }
        Ok(ImportReport { results })
    }
}

impl Loader {
    /// Groups that can load at once. Rows that share a value never do, so the first of them wins.
    fn waves(&self, ctx: &Ctx, rows: Vec<ImportRow>) -> Vec<Vec<Candidate>> {
        let (mut waves, mut wave, mut taken) = (Vec::new(), Vec::new(), HashSet::new());
        for mut candidate in rows.into_iter().map(|ImportRow { row, user }| Candidate::new(row, user)) {
            let values = loop {
                match candidate
                    .user()
                    .and_then(|user| Ok(distinct_values(&user, &self.run.draft(ctx, &user)?)))
                {
                    Err(refusal) if self.forgives(&mut candidate, &refusal) => {}
                    values => break values.unwrap_or_default(),
                }
            };
            if wave.len() == AT_ONCE || values.iter().any(|value| taken.contains(value)) {
                waves.push(std::mem::take(&mut wave));
                taken.clear();
            }
            taken.extend(values);
            wave.push(candidate);
        }
        waves.into_iter().chain([wave]).collect()
    }

    async fn settle(&self, ctx: &Ctx, mut candidate: Candidate) -> Result<ImportResult> {
        let blank = ImportResult {
            row: candidate.row,
            outcome: ImportOutcome::LeftOut,
            id: None,
            code: None,
            fields: None,
            notes: None,
        };
        loop {
            match self.run.admit(&ctx.apart(), &candidate).await {
                Ok(Admission { outcome, id, notes }) => {
                    return Ok(ImportResult {
                        outcome,
                        id,
                        notes: (!notes.is_empty()).then_some(notes),
                        ..blank
                    });
                }
                Err(outage) if outage.is_outage() => return Err(outage),
                Err(refusal) if self.forgives(&mut candidate, &refusal) => {}
                Err(Error { code, fields, .. }) => {
                    return Ok(ImportResult { code: Some(code), fields: Some(fields), ..blank });
                }
            }
        }
    }

    fn forgives(&self, candidate: &mut Candidate, refusal: &Error) -> bool {
        self.drops_bad_values && candidate.leave_off(refusal)
    }
}
