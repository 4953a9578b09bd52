//! Counts of what happened, by day. Each row is marked in the transaction that counts it.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::index::{Counts, Figure, Milestone, Period, Tally};
use torana_shared::store::{Changes, Key, Record, Stored, Table, retrying};
use torana_shared::time::{Span, Timestamp};

/// The stream keeps a row for a day. One that is older than its mark is not counted.
const MARKED_FOR: Span = Span::days(7);

#[derive(Serialize, Deserialize)]
struct Counted {
    at: Timestamp,
}

impl Record for Counted {
    const TABLE: Table = Table::Index;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.at + MARKED_FOR)
    }
}

fn figures(row: &Audit) -> Vec<(Figure, i64)> {
    match (row.event, row.role) {
        // A sign-up that has an account is counted by its card.
        (Event::SignupStarted, Some(role))
            if row.user_id.is_none() && row.details.get("refused") != Some(&true.into()) =>
        {
            vec![(Figure::Reached(role, Milestone::Started), 1)]
        }
        (Event::LoginSuccess, _) => vec![(Figure::SignIns, 1)],
        (Event::LoginFailed, _) => vec![(Figure::FailedSignIns, 1)],
        (Event::MessageFailed | Event::EmailSuppressed, _) => vec![(Figure::FailedMessages, 1)],
        (Event::PayoutReturned | Event::PayoutStranded, _) => {
            let paise = row.details.get("amount").and_then(|amount| amount.as_i64()).unwrap_or_default();
            vec![(Figure::FailedPayouts, 1), (Figure::PaiseFailed, paise)]
        }
        _ => Vec::new(),
    }
}

pub async fn count(ctx: &Ctx, rows: &[Audit]) -> Result<()> {
    let mut seen = HashSet::new();
    let counts =
        |row: &&Audit| !figures(row).is_empty() && ctx.now() < row.at + MARKED_FOR && seen.insert(row.id);
    let rows: Vec<&Audit> = rows.iter().filter(counts).collect();
    // At worst each row brings a day of its own.
    for batch in rows.chunks(Changes::MOST / 2) {
        retrying(|| count_once(ctx, batch)).await?;
    }
    Ok(())
}

async fn count_once(ctx: &Ctx, rows: &[&Audit]) -> Result<()> {
    let mark = |row: &Audit| Key::<Counted>::new(format!("ROW#{}", row.id), "COUNTED");
    ctx.store.prefetch(rows.iter().map(|row| mark(row).0).collect()).await?;
    let (mut changes, mut additions) = (Changes::new(), BTreeMap::<Period, Counts>::new());
    for row in rows {
        if ctx.store.get(&mark(row)).await?.is_none() {
            changes.put(&Stored::new(mark(row), Counted { at: row.at }))?;
            for (figure, count) in figures(row) {
                *additions
                    .entry(Period::day_of(ctx, row.at))
                    .or_default()
                    .entry(figure.name())
                    .or_default() += count;
            }
        }
    }
    Tally::add(ctx, &additions, &mut changes).await?;
    ctx.store.commit(changes).await
}
