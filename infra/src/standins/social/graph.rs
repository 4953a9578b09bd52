//! Facebook's Graph API.

use std::sync::Arc;

use axum::Router;
use axum::extract::{RawQuery, State};
use axum::routing::get;
use serde_json::{Value, json};
use torana_shared::crypto;
use uuid::Uuid;

use super::Social;
use super::provider::{CLIENT_SECRET, Provider};
use crate::local::lock;
use crate::standins::wire::{Reply, form, reply, text};

pub fn routes() -> Router<Arc<Social>> {
    Router::new().route("/v25.0/oauth/access_token", get(exchange)).route("/v25.0/me", get(me))
}

fn refuse(code: u32, message: &str) -> Reply {
    reply(400, json!({ "error": { "message": message, "type": "OAuthException", "code": code } }))
}

async fn exchange(State(social): State<Arc<Social>>, RawQuery(query): RawQuery) -> Reply {
    let request = form(query.unwrap_or_default().as_bytes());
    if request["client_id"] != Provider::Facebook.client_id() || request["client_secret"] != CLIENT_SECRET {
        return refuse(1, "Error validating client secret.");
    }
    let Some(grant) = social.redeem(Provider::Facebook, &request) else {
        return refuse(100, "Invalid verification code format.");
    };
    let token = Uuid::new_v4().simple().to_string();
    lock(&social.access_tokens).insert(token.clone(), grant);
    reply(200, json!({ "access_token": token, "token_type": "bearer", "expires_in": 5_183_944 }))
}

async fn me(State(social): State<Arc<Social>>, RawQuery(query): RawQuery) -> Reply {
    let request = form(query.unwrap_or_default().as_bytes());
    let token = text(&request["access_token"]);
    let Some(grant) = lock(&social.access_tokens).get(token).cloned() else {
        return refuse(190, "Invalid OAuth access token.");
    };
    let proof = crypto::hmac_sha256(CLIENT_SECRET.as_bytes(), token.as_bytes());
    if request["appsecret_proof"] != proof.iter().map(|byte| format!("{byte:02x}")).collect::<String>() {
        return refuse(100, "Invalid appsecret_proof provided in the API argument.");
    }
    let known = json!({ "id": grant.subject, "name": grant.name, "email": grant.email });
    let asked = text(&request["fields"]).split(',').filter(|field| !known[field].is_null());
    reply(200, asked.map(|field| (field, known[field].clone())).collect::<Value>())
}
