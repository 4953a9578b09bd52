//! Resend, with its idempotency keys.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use axum::extract::State;
use axum::http::HeaderMap;
use axum::routing::post;
use axum::{Json, Router};
use serde_json::{Value, json};
use uuid::Uuid;

use super::wire::{Reply, addresses, header, reply, text};
use super::{Host, Settings, StandIn};
use crate::Result;
use crate::local::{Message, lock};

const API_KEY: &str = "re_local";

pub(super) struct Resend {
    host: Host,
    /// The first request with each idempotency key, and the id that it got.
    seen: Mutex<HashMap<String, (Value, Uuid)>>,
}

impl StandIn for Resend {
    const NAME: &'static str = "resend";

    fn open(host: Host) -> Result<Self> {
        Ok(Self { host, seen: Mutex::default() })
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().route("/emails", post(send)).with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default()
            .variable("TORANA_ENDPOINT_RESEND", &self.host.url)
            .secret("RESEND", json!({ "apiKey": API_KEY }))
    }
}

async fn send(State(resend): State<Arc<Resend>>, headers: HeaderMap, Json(request): Json<Value>) -> Reply {
    let refuse =
        |status, name: &str| reply(status, json!({ "statusCode": status, "name": name, "message": name }));
    match header(&headers, "authorization").strip_prefix("Bearer ") {
        None => return refuse(401, "missing_api_key"),
        Some(API_KEY) => {}
        Some(key) if key.starts_with("re_") => return refuse(403, "invalid_api_key"),
        Some(_) => return refuse(400, "validation_error"),
    }
    let (from, subject, recipients) =
        (text(&request["from"]), text(&request["subject"]), addresses(&request["to"]));
    if from.is_empty() || subject.is_empty() || recipients.is_empty() {
        return refuse(422, "missing_required_field");
    }
    let (id, key) = (Uuid::new_v4(), header(&headers, "idempotency-key"));
    if key.len() > 256 {
        return refuse(400, "invalid_idempotency_key");
    }
    if !key.is_empty() {
        match lock(&resend.seen).entry(key.to_owned()).or_insert_with(|| (request.clone(), id)) {
            (first, _) if *first != request => return refuse(409, "invalid_idempotent_request"),
            (_, first_id) if *first_id != id => return reply(200, json!({ "id": first_id })),
            _ => {}
        }
    }
    for to in recipients {
        resend.host.inbox.receive(Message {
            channel: "email".to_owned(),
            provider: Resend::NAME.to_owned(),
            from: from.to_owned(),
            to: to.to_owned(),
            subject: Some(subject.to_owned()),
            text: text(&request["text"]).to_owned(),
            html: request["html"].as_str().map(str::to_owned),
            received_at: resend.host.now().to_utc(),
        });
    }
    reply(200, json!({ "id": id }))
}
