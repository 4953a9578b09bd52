//! The audit table's stream. Its records are in order, so a failure holds back those after it.

use serde_json::{Value, json};
use torana_shared::app::Ctx;
use torana_shared::audit::Audit;
use torana_shared::error::Result;
use torana_shared::lambda::{Failure, inserted};

use crate::{notices, webhooks};

/// Lambda starts again from the record that the answer names. All that is queued has an id made
/// from its row, so a replay sends nothing new.
pub async fn relay(ctx: &Ctx, event: &Value) -> Result<Value, Failure> {
    let records = event["Records"].as_array().ok_or("this is not a stream or queue event")?;
    for record in records {
        if relay_row(ctx, record).await.is_err() {
            return Ok(
                json!({ "batchItemFailures": [{ "itemIdentifier": record["dynamodb"]["SequenceNumber"] }] }),
            );
        }
    }
    Ok(json!({ "batchItemFailures": [] }))
}

async fn relay_row(ctx: &Ctx, record: &Value) -> Result<()> {
    let Some(row) = inserted::<Audit>(record, ctx.now())? else { return Ok(()) };
    notices::queue(ctx, &row).await?;
    webhooks::queue(ctx, &row).await
}
