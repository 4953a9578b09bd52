//! Twilio's Messages API, with the numbers that its test credentials refuse.

use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::HeaderMap;
use axum::routing::post;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::json;

use super::wire::{Reply, form, header, reply, text};
use super::{Host, Settings, StandIn};
use crate::Result;
use crate::local::Message;

const ACCOUNT_SID: &str = "AClocal";
const AUTH_TOKEN: &str = "local-twilio-token";

pub(super) struct Twilio(Host);

impl StandIn for Twilio {
    const NAME: &'static str = "twilio";

    fn open(host: Host) -> Result<Self> {
        Ok(Self(host))
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new()
            .route(&format!("/2010-04-01/Accounts/{ACCOUNT_SID}/Messages.json"), post(send))
            .with_state(self)
    }

    fn settings(&self) -> Settings {
        let secret = json!({ "accountSid": ACCOUNT_SID, "authToken": AUTH_TOKEN, "from": "+15005550006" });
        Settings::default().variable("TORANA_ENDPOINT_TWILIO", &self.0.url).secret("TWILIO", secret)
    }
}

async fn send(State(twilio): State<Arc<Twilio>>, headers: HeaderMap, body: Bytes) -> Reply {
    let refuse = |status, code: u32, message: &str| {
        reply(status, json!({ "status": status, "code": code, "message": message }))
    };
    if header(&headers, "authorization")
        != format!("Basic {}", STANDARD.encode(format!("{ACCOUNT_SID}:{AUTH_TOKEN}")))
    {
        return refuse(401, 20003, "Authenticate");
    }
    let request = form(&body);
    let from = request["From"].as_str().unwrap_or(text(&request["MessagingServiceSid"]));
    let wording = text(&request["Body"]);
    match text(&request["To"]) {
        _ if from.is_empty() => refuse(400, 21603, "A 'From' or 'MessagingServiceSid' is required"),
        _ if wording.is_empty() => refuse(400, 21602, "Message body is required"),
        _ if wording.chars().count() > 1600 => refuse(400, 21617, "The body exceeds 1600 characters"),
        to if to == "+15005550001" || !to.starts_with('+') => {
            refuse(400, 21211, "The 'To' number is not valid")
        }
        "+15005550002" => refuse(400, 21612, "The 'To' number cannot be reached"),
        "+15005550003" => refuse(400, 21408, "The region is not enabled"),
        "+15005550004" => refuse(400, 21610, "The recipient has opted out"),
        "+15005550009" => refuse(400, 21614, "The 'To' number is not a mobile number"),
        to => {
            twilio.0.inbox.receive(Message::sms(Twilio::NAME, from, to, wording, twilio.0.now().to_utc()));
            let sid = format!("SM{}", uuid::Uuid::new_v4().simple());
            reply(201, json!({ "sid": sid, "status": "queued", "error_code": null, "error_message": null }))
        }
    }
}
