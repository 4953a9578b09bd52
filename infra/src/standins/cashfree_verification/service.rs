//! The stand-in's state, and what a test can see and do of it.

use std::collections::BTreeMap;
use std::sync::Mutex;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::Deserialize;
use serde_json::{Value, json};
use torana_shared::crypto;
use torana_shared::time::Span;

use super::checks::{Check, Outcome};
use super::keys::Keys;
use crate::local::{Saved, lock};
use crate::standins::Host;

pub struct CashfreeVerification {
    pub(super) host: Host,
    pub(super) keys: &'static Keys,
    /// By the id that the client gave.
    pub(super) checks: Saved<BTreeMap<String, Check>>,
    /// By account number. Any other account is held by whoever the request names.
    pub(super) holders: Saved<BTreeMap<String, String>>,
    pub(super) mode: Mutex<Mode>,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mode {
    Normal,
    /// New checks take effect, but their answer comes after the client has given up.
    Slow,
    /// New penny drops get no verdict until the mode changes.
    Pending,
    /// New penny drops end without a verdict.
    BankOffline,
    Failing,
    Throttled,
    OutOfFunds,
}

impl CashfreeVerification {
    pub const CLIENT_ID: &str = "CF-LOCAL-SECURE-ID";
    pub const CLIENT_SECRET: &str = "cfsk_ma_test_local_secure_id";

    /// Leaving [`Mode::Pending`] settles the penny drops that were waiting, and gives their ids.
    /// No webhook is sent for them until [`Self::announce`].
    pub fn set_mode(&self, mode: Mode) -> Vec<String> {
        *lock(&self.mode) = mode;
        let mut settled = Vec::new();
        self.checks.update(|checks| {
            for (id, check) in
                checks.iter_mut().filter(|(_, check)| check.is_delayed && mode != Mode::Pending)
            {
                check.is_delayed = false;
                settled.push(id.clone());
            }
        });
        settled
    }

    /// Says whose an account is at the bank.
    pub fn set_holder(&self, account_number: &str, name: &str) {
        self.holders.update(|holders| holders.insert(account_number.to_owned(), name.to_uppercase()));
    }

    /// Changes a penny drop's verdict after the fact.
    pub fn block_account(&self, verification_id: &str) {
        self.checks.update(|checks| {
            checks.get_mut(&verification_id.replace('-', "")).map(|check| check.outcome = Outcome::Blocked)
        });
    }

    /// Sends the webhook for a check as it now stands, and gives the answer's HTTP status.
    pub async fn announce(&self, id: &str) -> Option<u16> {
        let (check, now) = (self.checks.read(|checks| checks.get(id).cloned())?, self.host.now());
        self.send_webhook(check.event_type(now)?, check.describe(id, now)).await
    }

    /// Signs and sends any event, true or not.
    pub async fn send_webhook(&self, event_type: &str, data: Value) -> Option<u16> {
        let now = self.host.now();
        let sign = |text: &str| {
            STANDARD.encode(crypto::hmac_sha256(Self::CLIENT_SECRET.as_bytes(), text.as_bytes()))
        };
        let mut body =
            json!({ "event_type": event_type, "event_time": now.to_utc(), "version": "v2", "data": data });
        let url = format!("{}/api/v1/webhooks/cashfree/verification", self.host.gateway_url);
        let mut request = self.host.http.post(url).header("content-type", "application/json");
        // Cashfree's sample of a reverse penny drop has its signature in the body; its other pages say headers.
        if event_type.starts_with("RPD_") {
            let fields: BTreeMap<_, _> = data.as_object().into_iter().flatten().collect();
            let values = fields
                .values()
                .filter(|it| !it.is_null())
                .map(|it| it.as_str().map_or(it.to_string(), str::to_owned));
            body["signature"] = sign(&values.collect::<String>()).into();
        } else {
            let signature = sign(&format!("{}{body}", now.millis()));
            request =
                request.header("x-webhook-timestamp", now.millis()).header("x-webhook-signature", signature);
        }
        request.body(body.to_string()).send().await.ok().map(|answer| answer.status().as_u16())
    }

    pub(super) fn drops_today(&self, account_number: &str) -> usize {
        let since = self.host.now() - Span::days(1);
        let counts = |check: &&Check| {
            check.account_number.as_deref() == Some(account_number) && since < check.opened_at
        };
        self.checks.read(|checks| checks.values().filter(counts).count())
    }

    pub(super) fn mode(&self) -> Mode {
        *lock(&self.mode)
    }
}
