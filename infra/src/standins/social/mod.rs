//! Google, Apple and Facebook. Their consent page signs in whoever is typed into it.

mod consent;
mod graph;
mod openid;

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use axum::Router;
use serde_json::{Map, Value, json};
use torana_shared::crypto;
use torana_shared::time::{Span, Timestamp};

use super::{Host, Settings, StandIn};
use crate::Result;
use crate::local::lock;

const CLIENT_SECRET: &str = "local-client-secret";
const CODE_LIFETIME: Span = Span::minutes(5);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Provider {
    Google,
    Apple,
    Facebook,
}

impl Provider {
    fn name(self) -> &'static str {
        match self {
            Self::Google => "Google",
            Self::Apple => "Apple",
            Self::Facebook => "Facebook",
        }
    }

    fn client_id(self) -> &'static str {
        match self {
            Self::Google => "local.apps.googleusercontent.com",
            Self::Apple => "com.example.torana.web",
            Self::Facebook => "100000000000001",
        }
    }
}

/// What a person agreed to, behind a code or an access token.
#[derive(Clone)]
struct Grant {
    provider: Provider,
    subject: String,
    email: Option<String>,
    verified: bool,
    name: String,
    nonce: Option<String>,
    challenge: Option<String>,
    expires_at: Timestamp,
}

pub struct Social {
    host: Host,
    apple_key: openid::AppleKey,
    codes: Mutex<HashMap<String, Grant>>,
    access_tokens: Mutex<HashMap<String, Grant>>,
    /// Apple tells each person's name once.
    named_by_apple: Mutex<Vec<String>>,
    next_claims: Mutex<Map<String, Value>>,
}

impl Social {
    /// Puts these claims into the next ID token, in place of the usual ones. A null removes one.
    pub fn alter_next_id_token(&self, claims: Value) {
        *lock(&self.next_claims) = claims.as_object().cloned().unwrap_or_default();
    }

    /// The one address that is registered with the provider.
    fn callback(&self, provider: Provider) -> String {
        format!("{}/api/v1/auth/{}/callback", self.host.gateway_url, provider.name().to_ascii_lowercase())
    }

    /// Spends a code. It holds only for the request that the consent page was given.
    fn redeem(&self, provider: Provider, request: &Value) -> Option<Grant> {
        let grant = lock(&self.codes).remove(request["code"].as_str()?)?;
        let answers = |challenge: &String| {
            let digest = aws_lc_rs::digest::digest(
                &aws_lc_rs::digest::SHA256,
                super::wire::text(&request["code_verifier"]).as_bytes(),
            );
            crypto::to_base64url(digest) == *challenge
        };
        let is_right = grant.provider == provider
            && self.host.now() < grant.expires_at
            && request["redirect_uri"] == self.callback(provider)
            && grant.challenge.as_ref().is_none_or(answers);
        is_right.then_some(grant)
    }
}

impl StandIn for Social {
    const NAME: &'static str = "social";

    fn open(host: Host) -> Result<Self> {
        let apple_key = openid::AppleKey::open(&host)?;
        let (codes, access_tokens, named_by_apple, next_claims) = Default::default();
        Ok(Self { host, apple_key, codes, access_tokens, named_by_apple, next_claims })
    }

    fn router(self: Arc<Self>) -> Router {
        consent::routes().merge(openid::routes()).merge(graph::routes()).with_state(self)
    }

    fn settings(&self) -> Settings {
        let fixed =
            |provider: Provider| json!({ "clientId": provider.client_id(), "clientSecret": CLIENT_SECRET });
        let credentials = json!({
            "google": fixed(Provider::Google),
            "apple": self.apple_key.credentials(),
            "facebook": fixed(Provider::Facebook),
        });
        Settings::default()
            .variable("TORANA_SOCIAL_PROVIDERS", "google,apple,facebook")
            .variable("TORANA_ENDPOINT_GOOGLE", &self.host.url)
            .variable("TORANA_ENDPOINT_APPLE", &self.host.url)
            .variable("TORANA_ENDPOINT_FACEBOOK", &self.host.url)
            .secret("SOCIAL", credentials)
    }
}
