//! Cloudflare Turnstile. Any token passes but `fail` or none, and `action:NAME` is one made for that action.

use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::HeaderMap;
use axum::routing::post;
use serde_json::json;

use super::wire::{Reply, form_or_json, reply, text};
use super::{Host, Settings, StandIn};
use crate::Result;

// Cloudflare's published dummy keys, which always pass.
const SITE_KEY: &str = "1x00000000000000000000AA";
const SECRET_KEY: &str = "1x0000000000000000000000000000000AA";
const LONGEST_TOKEN: usize = 2048;

pub(super) struct Turnstile(Host);

impl StandIn for Turnstile {
    const NAME: &'static str = "turnstile";

    fn open(host: Host) -> Result<Self> {
        Ok(Self(host))
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().route("/turnstile/v0/siteverify", post(verify)).with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default()
            .variable("TORANA_ENDPOINT_TURNSTILE", &self.0.url)
            .variable("TORANA_TURNSTILE_SITE_KEY", SITE_KEY)
            .secret("TURNSTILE", json!({ "secretKey": SECRET_KEY }))
    }
}

async fn verify(State(turnstile): State<Arc<Turnstile>>, headers: HeaderMap, body: Bytes) -> Reply {
    let request = form_or_json(&headers, &body);
    let refuse = |status, code: &str| reply(status, json!({ "success": false, "error-codes": [code] }));
    match (text(&request["secret"]), text(&request["response"])) {
        ("", _) => refuse(400, "missing-input-secret"),
        (secret, _) if secret != SECRET_KEY => refuse(400, "invalid-input-secret"),
        (_, "") => refuse(200, "missing-input-response"),
        (_, token) if token == "fail" || token.len() > LONGEST_TOKEN => refuse(200, "invalid-input-response"),
        (_, token) => {
            let (at, action) =
                (turnstile.0.now().to_utc(), token.strip_prefix("action:").unwrap_or_default());
            reply(
                200,
                json!({ "success": true, "error-codes": [], "challenge_ts": at, "hostname": "localhost", "action": action }),
            )
        }
    }
}
