use serde::Deserialize;
use serde_json::Value;

use crate::model::error::{Error, Result};
use crate::model::time::Timestamp;
use crate::platform::store::{Record, decode};

/// What a record of a DynamoDB stream event inserted, unless it did not, or that has expired since.
pub fn inserted<T: Record>(record: &Value, now: Timestamp) -> Result<Option<T>> {
    if record["eventName"] != "INSERT" {
        return Ok(None);
    }
    let item = serde_dynamo::Item::deserialize(&record["dynamodb"]["NewImage"])
        .map_err(|_| Error::unavailable("the audit stream", "a record has no new image"))?;
    Ok(decode::<T>(item.into(), now)?.map(|stored| stored.value))
}
