//! The engine keeps messages in memory, so each is also journalled until its function has taken it.

use std::collections::HashMap;
use std::sync::Arc;

use axum::Router;
use axum::body::{Body, Bytes, to_bytes};
use axum::extract::State;
use axum::http::header::CONTENT_TYPE;
use axum::http::{HeaderMap, StatusCode};
use axum::response::IntoResponse;
use axum::routing::post;
use rustack_sqs_core::config::SqsConfig;
use rustack_sqs_core::handler::RustackSqsHandler;
use rustack_sqs_core::provider::RustackSqs;
use rustack_sqs_http::dispatch::SqsHandler;
use rustack_sqs_http::response::error_to_response;
use rustack_sqs_http::router::resolve_operation;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use tokio::sync::Mutex;
use torana_shared::time::Span;

use crate::local::template::{Resource, text};
use crate::local::{ACCOUNT, DataDir, REGION, Saved, lock};
use crate::{Context, Error, Result};

const LONGEST_VISIBILITY: Span = Span::hours(12);

pub struct Queues {
    engine: RustackSqsHandler,
    url: String,
    resources: Vec<Resource>,
    /// Locked from before a send, so that a message is journalled before it can be struck off.
    journal: Mutex<Saved<Vec<Entry>>>,
    /// How long each message that the stack has received is to stay hidden, by its receipt.
    timeouts: std::sync::Mutex<HashMap<String, Span>>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Entry {
    id: Value,
    queue: String,
    message: Value,
}

impl Queues {
    /// `url` is where [`Queues::router`] will be served.
    pub async fn open(data: &DataDir, url: &str, mut resources: Vec<Resource>) -> Result<Arc<Self>> {
        let port = url.rsplit(':').next().and_then(|port| port.parse().ok()).unwrap_or_default();
        let [default_region, account_id, host] = [REGION, ACCOUNT, "127.0.0.1"].map(str::to_owned);
        let config = SqsConfig { skip_signature_validation: true, default_region, account_id, host, port };
        let engine = RustackSqsHandler::new(Arc::new(RustackSqs::new(config)));
        // A dead-letter queue must exist before the queue that names it.
        resources.sort_by_key(|queue| queue.properties.get("RedrivePolicy").is_some());
        let journal = Mutex::new(data.saved("queues")?);
        let this = Self { engine, url: url.to_owned(), resources, journal, timeouts: Default::default() };
        for Resource { name, properties } in &this.resources {
            let known = ["VisibilityTimeout", "MessageRetentionPeriod", "DelaySeconds", "RedrivePolicy"];
            let given =
                known.into_iter().filter_map(|key| Some((key.to_owned(), text(properties.get(key)?).into())));
            this.call(
                "CreateQueue",
                name,
                json!({ "QueueName": name, "Attributes": given.collect::<Map<_, _>>() }),
            )
            .await?;
        }
        this.replay_journal().await?;
        Ok(Arc::new(this))
    }

    pub fn router(self: Arc<Self>) -> Router {
        let serve = async |State(queues): State<Arc<Self>>, headers: HeaderMap, body: Bytes| {
            let (status, answer) = queues.serve(&headers, body).await;
            (status, [(CONTENT_TYPE, "application/x-amz-json-1.0")], answer.to_string()).into_response()
        };
        Router::new().route("/", post(serve)).with_state(self)
    }

    /// The messages stay hidden until they are deleted or released: the engine's own timeouts
    /// would follow the wall clock.
    pub async fn receive(&self, queue: &str, most: usize) -> Result<Vec<Value>> {
        let request = json!({
            "MaxNumberOfMessages": most.min(10),
            "VisibilityTimeout": LONGEST_VISIBILITY.as_seconds(),
            "MessageSystemAttributeNames": ["All"],
            "MessageAttributeNames": ["All"],
        });
        let answer = self.call("ReceiveMessage", queue, request).await?;
        let messages = answer["Messages"].as_array().cloned().unwrap_or_default();
        let timeout = Span::seconds(self.property(queue, "/VisibilityTimeout").parse().unwrap_or(30));
        lock(&self.timeouts).extend(messages.iter().map(|message| (receipt(message), timeout)));
        Ok(messages)
    }

    pub async fn delete(&self, queue: &str, message: &Value) -> Result<()> {
        lock(&self.timeouts).remove(&receipt(message));
        self.call("DeleteMessage", queue, json!({ "ReceiptHandle": message["ReceiptHandle"] })).await?;
        self.journal.lock().await.update(|entries| entries.retain(|entry| entry.id != message["MessageId"]));
        Ok(())
    }

    pub async fn release(&self, queue: &str, message: &Value) -> Result<()> {
        lock(&self.timeouts).remove(&receipt(message));
        let request = json!({ "ReceiptHandle": message["ReceiptHandle"], "VisibilityTimeout": 0 });
        self.call("ChangeMessageVisibility", queue, request).await.map(drop)
    }

    /// The queue's, unless the function has changed it for this message.
    pub fn visibility_timeout(&self, message: &Value) -> Span {
        lock(&self.timeouts).get(&receipt(message)).copied().unwrap_or(LONGEST_VISIBILITY)
    }

    pub async fn dead_letters(&self, queue: &str) -> Result<Vec<String>> {
        let arn = self.property(queue, "/RedrivePolicy/deadLetterTargetArn");
        let (_, dead_letters) =
            arn.rsplit_once(':').context(format!("`{queue}` has no dead-letter queue"))?;
        let mut messages = Vec::new();
        while let batch @ [_, ..] = self.receive(dead_letters, 10).await?.as_slice() {
            messages.extend_from_slice(batch);
        }
        for message in &messages {
            self.release(dead_letters, message).await?;
        }
        Ok(messages.iter().map(|message| text(&message["Body"])).collect())
    }

    async fn serve(&self, headers: &HeaderMap, body: Bytes) -> (StatusCode, Value) {
        let request: Value = serde_json::from_slice(&body).unwrap_or_default();
        match headers.get("x-amz-target").map(|target| target.as_bytes()).unwrap_or_default() {
            b"AmazonSQS.SendMessage" | b"AmazonSQS.SendMessageBatch" => {
                let journal = self.journal.lock().await;
                let (status, answer) = self.dispatch(headers, body).await;
                journal.update(|entries| entries.extend(accepted(&request, &answer)));
                (status, answer)
            }
            b"AmazonSQS.ChangeMessageVisibility" if self.change_timeout(&request).is_some() => {
                (StatusCode::OK, json!({}))
            }
            _ => self.dispatch(headers, body).await,
        }
    }

    fn change_timeout(&self, request: &Value) -> Option<()> {
        *lock(&self.timeouts).get_mut(&receipt(request))? =
            Span::seconds(request["VisibilityTimeout"].as_i64()?);
        Some(())
    }

    fn property(&self, queue: &str, pointer: &str) -> String {
        let resource = self.resources.iter().find(|resource| resource.name == queue);
        resource.and_then(|resource| resource.properties.pointer(pointer)).map(text).unwrap_or_default()
    }

    async fn replay_journal(&self) -> Result<()> {
        let journal = self.journal.lock().await;
        let mut replayed = journal.read(Vec::clone);
        for entry in &mut replayed {
            entry.id =
                self.call("SendMessage", &entry.queue, entry.message.clone()).await?["MessageId"].take();
        }
        journal.update(|entries| *entries = replayed);
        Ok(())
    }

    async fn call(&self, action: &str, queue: &str, mut request: Value) -> Result<Value> {
        request["QueueUrl"] = format!("{}/{ACCOUNT}/{queue}", self.url).into();
        let mut headers = HeaderMap::new();
        headers.insert("x-amz-target", format!("AmazonSQS.{action}").parse().context(action)?);
        match self.dispatch(&headers, request.to_string().into()).await {
            (StatusCode::OK, answer) => Ok(answer),
            (_, error) => {
                Err(Error::new(format!("SQS refused {action} on `{queue}`: {}", text(&error["message"]))))
            }
        }
    }

    async fn dispatch(&self, headers: &HeaderMap, body: Bytes) -> (StatusCode, Value) {
        let outcome = match resolve_operation(headers) {
            Ok(operation) => self.engine.handle_operation(operation, body).await,
            Err(error) => Err(error),
        };
        let (head, body) = outcome.unwrap_or_else(|error| error_to_response(&error, "local")).into_parts();
        let bytes = to_bytes(Body::new(body), usize::MAX).await.unwrap_or_default();
        (head.status, serde_json::from_slice(&bytes).unwrap_or_else(|_| json!({})))
    }
}

fn receipt(message: &Value) -> String {
    text(&message["ReceiptHandle"])
}

/// The messages of a `SendMessage` or `SendMessageBatch` that the engine took.
fn accepted(request: &Value, answer: &Value) -> Vec<Entry> {
    let queue = text(&request["QueueUrl"]).rsplit('/').next().unwrap_or_default().to_owned();
    let sent = request["Entries"].as_array().map_or(std::slice::from_ref(request), Vec::as_slice);
    let receipts = answer["Successful"].as_array().map_or(std::slice::from_ref(answer), Vec::as_slice);
    let entry = |receipt: &Value| {
        let message = sent.iter().find(|message| message["Id"] == receipt["Id"])?.clone();
        Some(Entry { id: receipt.get("MessageId")?.clone(), queue: queue.clone(), message })
    };
    receipts.iter().filter_map(entry).collect()
}
