//! Chosen audit events, sent to the operator's URL. They cross a queue of their own, so that a
//! receiver that is down holds up no notice.

mod endpoint;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use torana_shared::app::{App, aws_failure};
use torana_shared::audit::{Audit, Event, IN_WEBHOOKS};
use torana_shared::error::{Error, Result};
use torana_shared::lambda::Queue;
use torana_shared::time::Span;

use endpoint::Endpoint;
pub use endpoint::secret_fault;

pub const QUEUE: Queue = Queue {
    variable: "TORANA_QUEUE_WEBHOOKS",
    back_off: &[
        Span::seconds(5),
        Span::minutes(1),
        Span::minutes(5),
        Span::minutes(30),
        Span::hours(2),
        Span::hours(5),
        Span::hours(10),
    ],
};
const FORMAT: u8 = 1;

#[derive(Serialize, Deserialize)]
struct Delivery {
    v: u8,
    id: String,
    payload: Value,
}

/// Only logs: a fault in the webhook's settings must not stop notices.
pub fn check_settings(app: &App) {
    if !app.policy.webhook_events.is_empty() && matches!(Endpoint::from(app), Ok(None)) {
        tracing::info!("TORANA_SECRET_WEBHOOK is empty, so the policy's webhook_events are not sent");
    }
}

pub async fn queue(app: &App, row: &Audit) -> Result<()> {
    let chooses = |name: &String| name == "*" || Event::parse(name) == Some(row.event);
    // Settings that are there but wrong still queue, so that mending them loses nothing.
    if !app.policy.webhook_events.iter().any(chooses) || matches!(Endpoint::from(app), Ok(None)) {
        return Ok(());
    }
    let body = json!(Delivery { v: FORMAT, id: row.id.to_string(), payload: payload(row) }).to_string();
    let url = app.env.required(QUEUE.variable).map_err(|cause| Error::unavailable("SQS", cause))?;
    let sent = app.sqs().send_message().queue_url(url).message_body(body).send().await;
    sent.map(drop).map_err(|error| aws_failure("SQS", &error))
}

pub async fn deliver(app: &App, body: String) -> Result<()> {
    let outcome = post(app, &body).await;
    app.metric(if outcome.is_ok() { "WebhooksDelivered" } else { "WebhooksFailed" }, 1);
    outcome
}

async fn post(app: &App, body: &str) -> Result<()> {
    let Ok(Delivery { v: FORMAT, id, payload }) = serde_json::from_str(body) else {
        return Err(Error::unavailable("SQS", "a webhook is not in a format that this release reads"));
    };
    let endpoint = Endpoint::from(app)?.ok_or_else(|| endpoint::fault("it is empty"))?;
    endpoint.post(app, &id, payload.to_string()).await
}

fn payload(row: &Audit) -> Value {
    let mut data = json!({ "userId": row.user_id, "role": row.role, "actorId": row.actor_id });
    for (name, value) in row.details.iter().filter(|(name, _)| IN_WEBHOOKS.iter().any(|it| it.name == *name))
    {
        data[name] = value.clone();
    }
    json!({ "type": row.event, "timestamp": row.at.to_utc(), "data": data })
}
