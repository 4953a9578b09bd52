//! Fast2SMS: its `otp`, `dlt` and quick (`q`) routes.

use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::HeaderMap;
use axum::routing::post;
use serde_json::{Value, json};

use super::wire::{Reply, form_or_json, header, reply, text};
use super::{Host, Settings, StandIn};
use crate::Result;
use crate::local::Message;

const API_KEY: &str = "local-fast2sms-key";
/// The keys of accounts that may not yet use the `otp` route, and its answer to each.
const NEW_ACCOUNTS: [(&str, (u16, &str)); 2] = [
    ("website-unverified", (996, "Complete website verification")),
    ("never-topped-up", (999, "Add 100 INR first")),
];

pub(super) struct Fast2Sms(Host);

impl StandIn for Fast2Sms {
    const NAME: &'static str = "fast2sms";

    fn open(host: Host) -> Result<Self> {
        Ok(Self(host))
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().route("/dev/bulkV2", post(send)).with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default()
            .variable("TORANA_ENDPOINT_FAST2SMS", &self.0.url)
            .secret("FAST2SMS", json!({ "apiKey": API_KEY }))
    }
}

async fn send(State(fast2sms): State<Arc<Fast2Sms>>, headers: HeaderMap, body: Bytes) -> Reply {
    let refuse = |status, (code, message)| {
        reply(status, json!({ "return": false, "status_code": code, "message": message }))
    };
    let (key, request) = (header(&headers, "authorization"), form_or_json(&headers, &body));
    let new_account = NEW_ACCOUNTS.into_iter().find(|(known, _)| *known == key);
    if key != API_KEY && new_account.is_none() {
        return refuse(401, (412, "Invalid Authentication"));
    }
    if let Some((_, problem)) = new_account.filter(|_| request["route"] == "otp") {
        return refuse(400, problem);
    }
    let numbers: Vec<&str> = text(&request["numbers"]).split(',').collect();
    if !numbers.iter().all(|number| number.len() == 10 && is_digits(number)) {
        return refuse(400, (411, "Invalid Numbers"));
    }
    let wording = match wording(&request) {
        Ok(wording) => wording,
        Err(problem) => return refuse(400, problem),
    };
    for number in numbers {
        let (from, at) = (text(&request["sender_id"]), fast2sms.0.now().to_utc());
        fast2sms.0.inbox.receive(Message::sms(Fast2Sms::NAME, from, &format!("+91{number}"), &wording, at));
    }
    reply(
        200,
        json!({ "return": true, "request_id": uuid::Uuid::new_v4(), "message": ["SMS sent successfully."] }),
    )
}

fn wording(request: &Value) -> Result<String, (u16, &'static str)> {
    let (values, message) = (text(&request["variables_values"]), text(&request["message"]));
    match text(&request["route"]) {
        "" => Err((403, "Route Missing")),
        "otp" if is_digits(values) => Ok(format!("Your OTP: {values}")),
        "otp" => Err((997, "Only numeric values are allowed in the OTP route")),
        "dlt" | "q" if message.is_empty() => Err((402, "Message Text Missing")),
        "dlt" if text(&request["sender_id"]).is_empty() => Err((401, "Sender ID Missing")),
        "dlt" if request["variables_values"].is_null() => Err((425, "Invalid Template")),
        // Only Fast2SMS knows an approved template's words.
        "dlt" => Ok(format!("[template {message}] {}", values.replace('|', " "))),
        "q" => Ok(message.to_owned()),
        _ => Err((408, "Invalid Route")),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
