//! The audit table's stream. Its records are in order, so a failure holds back those after it.

use serde::Deserialize;
use serde_json::{Value, json};
use torana_shared::app::Ctx;
use torana_shared::audit::Audit;
use torana_shared::error::{Error, Result};
use torana_shared::lambda::Failure;
use torana_shared::store::decode;

use crate::{notices, webhooks};

/// Lambda starts again from the record that the answer names. All that is queued has an id made
/// from its row, so a replay sends nothing new.
pub async fn relay(ctx: &Ctx, event: &Value) -> Result<Value, Failure> {
    let records = event["Records"].as_array().ok_or("this is not a stream or queue event")?;
    for record in records.iter().filter(|record| record["eventName"] == "INSERT") {
        let change = &record["dynamodb"];
        if relay_row(ctx, &change["NewImage"]).await.is_err() {
            return Ok(json!({ "batchItemFailures": [{ "itemIdentifier": change["SequenceNumber"] }] }));
        }
    }
    Ok(json!({ "batchItemFailures": [] }))
}

async fn relay_row(ctx: &Ctx, image: &Value) -> Result<()> {
    let item = serde_dynamo::Item::deserialize(image)
        .map_err(|_| Error::unavailable("the audit stream", "a record has no new image"))?;
    let Some(row) = decode::<Audit>(item.into(), ctx.now())? else { return Ok(()) };
    notices::queue(ctx, &row).await?;
    webhooks::queue(ctx, &row).await
}
