//! What Cashfree's Secure ID and Payouts APIs have in common: credentials and both signatures.

use std::collections::BTreeMap;

use aws_lc_rs::rsa::{OAEP_SHA1_MGF1SHA1, OaepPublicEncryptingKey, PublicEncryptingKey};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use reqwest::RequestBuilder;
use reqwest::header::{HeaderMap, HeaderValue};
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde_json::Value;

use super::{App, StartError};
use crate::model::error::{Error, Result};
use crate::model::refusals;
use crate::model::time::Timestamp;
use crate::platform::crypto;

/// The secret of one Cashfree product. Each product has keys of its own.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Credentials {
    client_id: String,
    client_secret: SecretString,
    /// Cashfree signs webhooks with the oldest secret that is active.
    #[serde(alias = "previousClientSecret")]
    previous_secret: Option<SecretString>,
    /// The dashboard's PEM key. It takes the place of an address allow-list, which Lambda cannot meet.
    public_key: Option<String>,
    #[serde(default)]
    sandbox: bool,
}

const SANDBOX_REFUSED: &str = "production does not take Cashfree's sandbox keys";
const BAD_PUBLIC_KEY: &str = "publicKey is not an RSA public key in PEM";

impl Credentials {
    /// The secret `name`, if it is configured. It is checked again because secrets are read again.
    pub fn of(app: &App, name: &str) -> Result<Option<Self>> {
        match app.secret::<Self>(name)? {
            Some(credentials) if credentials.are_refused(app) => {
                Err(Error::unavailable(name, SANDBOX_REFUSED))
            }
            credentials => Ok(credentials),
        }
    }

    pub fn check_at_start(app: &App, name: &str) -> Result<(), StartError> {
        let fault = |problem| StartError::invalid(format!("TORANA_SECRET_{name}"), problem);
        match app.secret::<Self>(name) {
            Err(_) => Err(fault("it needs clientId and clientSecret, and may have publicKey and sandbox")),
            Ok(Some(credentials)) if credentials.are_refused(app) => Err(fault(SANDBOX_REFUSED)),
            Ok(_) => Ok(()),
        }
    }

    /// What would stop these from working, for a check before they are stored.
    pub fn fault(&self, is_production: bool) -> Option<&'static str> {
        match self.public_key() {
            _ if is_production && self.is_sandbox() => Some(SANDBOX_REFUSED),
            _ if self.is_sandbox() && !self.sandbox => {
                Some("these are sandbox keys, so set `sandbox` to true")
            }
            Some(pem) if encrypt(pem, &self.client_id).is_none() => Some(BAD_PUBLIC_KEY),
            _ => None,
        }
    }

    /// Whether calls go to the sandbox, where no money is real.
    pub fn use_sandbox(&self) -> bool {
        self.sandbox
    }

    /// The sandbox finds made-up people valid, and calls paid what no bank has received.
    fn are_refused(&self, app: &App) -> bool {
        app.env.is_production() && self.is_sandbox()
    }

    pub fn origin(&self) -> &'static str {
        if self.sandbox { "https://sandbox.cashfree.com" } else { "https://api.cashfree.com" }
    }

    /// By the setting, or by the look of the keys.
    fn is_sandbox(&self) -> bool {
        self.sandbox
            || self.client_id.starts_with("TEST")
            || self.client_secret.expose_secret().contains("_test_")
    }

    pub fn authorize(&self, request: RequestBuilder, now: Timestamp) -> Result<RequestBuilder> {
        let mut secret = HeaderValue::from_str(self.client_secret.expose_secret())
            .map_err(|_| Error::unavailable("Cashfree", "clientSecret cannot be sent in a header"))?;
        secret.set_sensitive(true);
        let request = request.header("x-client-id", &self.client_id).header("x-client-secret", secret);
        let Some(pem) = self.public_key() else { return Ok(request) };
        let signature = encrypt(pem, &format!("{}.{}", self.client_id, now.seconds()))
            .ok_or_else(|| Error::unavailable("Cashfree", BAD_PUBLIC_KEY))?;
        Ok(request.header("x-cf-signature", signature))
    }

    /// Refuses a webhook that Cashfree did not sign. A replay passes, so acting on one must be harmless.
    pub fn check_webhook(&self, headers: &HeaderMap, body: &[u8]) -> Result<()> {
        let header = |name| headers.get(name).map(HeaderValue::as_bytes).unwrap_or_default();
        self.check_signature(&[header("x-webhook-timestamp"), body].concat(), header("x-webhook-signature"))
    }

    /// Secure ID's other form: `signature` in the body, over the values of `data` in the order of their keys.
    pub fn check_signed_body(&self, event: &Value) -> Result<()> {
        let fields: BTreeMap<_, _> = event["data"].as_object().into_iter().flatten().collect();
        let signature = event["signature"].as_str().unwrap_or_default().as_bytes();
        let check = |null: &str| {
            let written = |value: &&Value| match value {
                Value::Null => null.to_owned(),
                Value::String(text) => text.clone(),
                other => other.to_string(),
            };
            self.check_signature(fields.values().map(written).collect::<String>().as_bytes(), signature)
        };
        // Cashfree does not say how a null is written.
        check("").or_else(|_| check("null"))
    }

    fn check_signature(&self, signed: &[u8], signature: &[u8]) -> Result<()> {
        let keys = [&self.client_secret].into_iter().chain(&self.previous_secret);
        let mut keys = keys.map(|key| key.expose_secret().as_bytes()).filter(|key| !key.is_empty());
        if keys.any(|key| crypto::same(STANDARD.encode(crypto::hmac_sha256(key, signed)), signature)) {
            return Ok(());
        }
        Err(refusals::WEBHOOK_SIGNATURE_INVALID.saying("The signature does not match this webhook."))
    }

    fn public_key(&self) -> Option<&str> {
        self.public_key.as_deref().filter(|pem| !pem.trim().is_empty())
    }
}

/// Cashfree calls this a signature, but it is RSA-OAEP encryption with SHA-1.
fn encrypt(pem: &str, text: &str) -> Option<String> {
    let encoded: String = pem.split("-----").nth(2)?.split_whitespace().collect();
    let key = PublicEncryptingKey::from_der(&STANDARD.decode(encoded).ok()?).ok()?;
    let key = OaepPublicEncryptingKey::new(key).ok()?;
    let mut sealed = vec![0; key.ciphertext_size()];
    Some(STANDARD.encode(key.encrypt(&OAEP_SHA1_MGF1SHA1, text.as_bytes(), &mut sealed, None).ok()?))
}
