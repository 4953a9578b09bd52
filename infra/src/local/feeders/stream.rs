use std::sync::Arc;

use serde_json::{Value, json};

use crate::Result;
use crate::local::engines::Tables;
use crate::local::functions::Functions;
use crate::local::template::{Feed, text};
use crate::local::{DataDir, REGION, Saved};

pub(super) struct StreamFeeder {
    function: String,
    feed: Feed,
    /// The sequence number of the last record that is done with.
    checkpoint: Saved<Option<String>>,
    /// Failures of the record after it.
    failures: u64,
    /// A failure holds back the rest of the stream until the stack next settles.
    held: bool,
}

impl StreamFeeder {
    pub fn open(function: &str, feed: &Feed, data: &DataDir) -> Result<Self> {
        let checkpoint = data.saved(&format!("stream-{}-{function}", feed.source()))?;
        Ok(Self { function: function.to_owned(), feed: feed.clone(), checkpoint, failures: 0, held: false })
    }

    pub fn resume(&mut self) {
        self.held = false;
    }

    /// Hands over one batch, and tells whether there was one.
    pub async fn feed(&mut self, tables: &Tables, functions: &Arc<Functions>) -> Result<bool> {
        let after = self.checkpoint.read(Clone::clone);
        let mut records =
            tables.stream_records(self.feed.source(), after.as_deref(), self.feed.batch_size)?;
        if self.held || records.is_empty() {
            return Ok(false);
        }
        let ids: Vec<Value> =
            records.iter().map(|record| record["dynamodb"]["SequenceNumber"].clone()).collect();
        records.retain(|record| self.feed.wants(record));
        for record in &mut records {
            record["awsRegion"] = REGION.into();
            record["eventSourceARN"] = self.feed.arn.clone().into();
        }
        let answer = match records.as_slice() {
            [] => Ok(Value::Null),
            _ => functions.invoke(&self.function, json!({ "Records": records })).await,
        };
        let failed = self.feed.failures(&ids, &answer);

        let mut done = ids.iter().take_while(|id| !failed.contains(id)).last();
        self.held = !failed.is_empty();
        self.failures = u64::from(self.held) + if done.is_some() { 0 } else { self.failures };
        if self.feed.retries.is_some_and(|retries| self.failures > retries) {
            tracing::error!(function = self.function, "stream records were dropped after their last retry");
            (done, self.failures, self.held) = (ids.last(), 0, false);
        }
        if let Some(id) = done {
            self.checkpoint.update(|checkpoint| *checkpoint = Some(text(id)));
        }
        Ok(true)
    }
}
