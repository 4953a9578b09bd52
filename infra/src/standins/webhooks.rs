//! The operator's webhook receiver. `GET /_local/webhooks` shows what it has been sent.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use axum::extract::State;
use axum::http::{HeaderMap, StatusCode};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Serialize;
use serde_json::{Value, json};

use super::wire::header;
use super::{Host, Settings, StandIn};
use crate::Result;
use crate::local::lock;

const HEADERS: [&str; 4] = ["content-type", "webhook-id", "webhook-timestamp", "webhook-signature"];

pub struct Webhooks {
    url: String,
    status: Mutex<StatusCode>,
    deliveries: Mutex<Vec<Delivery>>,
}

#[derive(Debug, Clone, Serialize)]
pub struct Delivery {
    pub headers: BTreeMap<String, String>,
    /// The bytes that were signed.
    pub body: String,
    /// What the receiver answered.
    pub status: u16,
}

impl Webhooks {
    pub const SECRET: &str = "whsec_dG9yYW5hLWxvY2FsLXdlYmhvb2stc2VjcmV0";

    /// The `WEBHOOK` secret that has deliveries go to `url`.
    pub fn secret_for(url: &str) -> Value {
        json!({ "url": url, "secret": Self::SECRET })
    }

    /// Its path tells the recording proxy who calls.
    pub fn url(&self) -> String {
        format!("{}/@relay/events", self.url)
    }

    /// Answers every delivery with this status from now on.
    pub fn answer(&self, status: StatusCode) {
        *lock(&self.status) = status;
    }

    /// Every try since the stack started, oldest first.
    pub fn deliveries(&self) -> Vec<Delivery> {
        lock(&self.deliveries).clone()
    }
}

impl StandIn for Webhooks {
    const NAME: &'static str = "webhooks";

    fn open(host: Host) -> Result<Self> {
        Ok(Self { url: host.url, status: Mutex::new(StatusCode::NO_CONTENT), deliveries: Mutex::default() })
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().route("/events", post(receive)).with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default().secret("WEBHOOK", Self::secret_for(&self.url()))
    }

    fn local_routes(self: Arc<Self>) -> Router {
        let list = async |State(receiver): State<Arc<Self>>| Json(receiver.deliveries());
        Router::new().route("/_local/webhooks", get(list)).with_state(self)
    }
}

async fn receive(State(receiver): State<Arc<Webhooks>>, headers: HeaderMap, body: String) -> StatusCode {
    let status = *lock(&receiver.status);
    let headers = HEADERS.map(|name| (name.to_owned(), header(&headers, name).to_owned())).into();
    lock(&receiver.deliveries).push(Delivery { headers, body, status: status.as_u16() });
    status
}
