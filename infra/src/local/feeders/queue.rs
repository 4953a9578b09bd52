use std::sync::Arc;

use serde_json::{Map, Value, json};
use torana_shared::time::Timestamp;

use crate::Result;
use crate::local::REGION;
use crate::local::engines::Queues;
use crate::local::functions::Functions;
use crate::local::template::Feed;

pub(super) struct QueueFeeder {
    function: String,
    feed: Feed,
    /// Failed messages, hidden until a time on the stack's clock, which the engine does not know.
    waiting: Vec<(Timestamp, Value)>,
}

impl QueueFeeder {
    pub fn new(function: &str, feed: &Feed) -> Self {
        Self { function: function.to_owned(), feed: feed.clone(), waiting: Vec::new() }
    }

    /// Hands over all that is due, and tells whether there was anything.
    pub async fn feed(
        &mut self,
        queues: &Queues,
        functions: &Arc<Functions>,
        now: Timestamp,
    ) -> Result<bool> {
        let queue = self.feed.source();
        let due: Vec<_> = self.waiting.extract_if(.., |(due, _)| *due <= now).collect();
        for (_, message) in due {
            queues.release(queue, &message).await?;
        }
        let mut fed = false;
        while let messages @ [_, ..] = queues.receive(queue, self.feed.batch_size).await?.as_slice() {
            let records: Vec<Value> =
                messages.iter().map(|message| record(message, &self.feed.arn)).collect();
            let ids: Vec<Value> = messages.iter().map(|message| message["MessageId"].clone()).collect();
            let answer = functions.invoke(&self.function, json!({ "Records": records })).await;
            let failed = self.feed.failures(&ids, &answer);
            for message in messages {
                if failed.contains(&message["MessageId"]) {
                    self.waiting.push((now + queues.visibility_timeout(message), message.clone()));
                } else {
                    queues.delete(queue, message).await?;
                }
            }
            fed = true;
        }
        Ok(fed)
    }
}

fn record(message: &Value, queue_arn: &str) -> Value {
    let attributes = message["MessageAttributes"].as_object().into_iter().flatten().map(|(name, value)| {
        let lowered = json!({
            "dataType": value["DataType"],
            "stringValue": value["StringValue"],
            "binaryValue": value["BinaryValue"],
            "stringListValues": [],
            "binaryListValues": [],
        });
        (name.clone(), lowered)
    });
    json!({
        "messageId": message["MessageId"],
        "receiptHandle": message["ReceiptHandle"],
        "body": message["Body"],
        "md5OfBody": message["MD5OfBody"],
        "attributes": message["Attributes"],
        "messageAttributes": attributes.collect::<Map<_, _>>(),
        "eventSource": "aws:sqs",
        "eventSourceARN": queue_arn,
        "awsRegion": REGION,
    })
}
