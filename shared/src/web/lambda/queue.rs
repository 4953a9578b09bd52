//! A batch of SQS messages, of which each fails and is retried on its own.

use serde::Deserialize;
use serde_json::{Value, json};

use super::Failure;
use crate::model::error::{Error, Result};
use crate::model::time::Span;
use crate::platform::{App, aws_failure};

/// No message is begun after this, so that a slow provider cannot time out the whole batch.
const BUDGET: Span = Span::seconds(12);
const LONGEST_WAIT: Span = Span::hours(11);

pub struct Queue {
    /// The variable that holds the queue's URL.
    pub variable: &'static str,
    /// The wait after each failure. Past its end, the queue's visibility timeout applies.
    pub back_off: &'static [Span],
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Received {
    message_id: String,
    receipt_handle: String,
    body: String,
    #[serde(default)]
    attributes: Value,
}

impl Queue {
    /// Handles the event's messages in turn, and answers with those that failed. An error's
    /// `retryAfter` lengthens the wait.
    pub async fn drain<Handled>(
        &self,
        app: &App,
        event: &Value,
        handle: impl Fn(String) -> Handled,
    ) -> Result<Value, Failure>
    where
        Handled: Future<Output = Result<()>>,
    {
        let batch =
            Vec::<Received>::deserialize(&event["Records"]).map_err(|_| "this is not an SQS event")?;
        let (deadline, mut failures) = (app.now() + BUDGET, Vec::new());
        for message in batch {
            let outcome = if app.now() < deadline {
                handle(message.body.clone()).await
            } else {
                Err(Error::unavailable("the batch", "its time ran out"))
            };
            if let Err(error) = outcome {
                // Should this fail too, the message merely waits out the visibility timeout.
                self.postpone(app, &message, &error).await.ok();
                failures.push(json!({ "itemIdentifier": message.message_id }));
            }
        }
        Ok(json!({ "batchItemFailures": failures }))
    }

    async fn postpone(&self, app: &App, message: &Received, error: &Error) -> Result<()> {
        let tries =
            message.attributes["ApproximateReceiveCount"].as_str().and_then(|count| count.parse().ok());
        let planned = self.back_off.get(tries.unwrap_or(1_usize).saturating_sub(1));
        let (Some(&planned), Some(url)) = (planned, app.env.var(self.variable)) else { return Ok(()) };
        let asked = error.details.get("retryAfter").and_then(Value::as_i64).unwrap_or(0);
        let wait = planned.max(Span::seconds(asked)).min(LONGEST_WAIT);
        let request = (app.sqs().change_message_visibility().queue_url(url))
            .receipt_handle(&message.receipt_handle)
            .set_visibility_timeout(wait.as_seconds().try_into().ok());
        request.send().await.map(drop).map_err(|error| aws_failure("SQS", &error))
    }
}
