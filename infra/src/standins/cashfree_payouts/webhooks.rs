//! Signed V2 webhooks, sent whenever a transfer's status has changed.

use std::sync::Weak;
use std::sync::atomic::Ordering;
use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};
use torana_shared::crypto;

use super::{CashfreePayouts, Transfer};

const LOOK_EVERY: Duration = Duration::from_millis(500);
const FAILURES_ALLOWED: usize = 5;

/// A webhook that is not taken is sent again at the next look.
pub(super) async fn announce_changes(cashfree: Weak<CashfreePayouts>) {
    loop {
        tokio::time::sleep(LOOK_EVERY).await;
        let Some(cashfree) = cashfree.upgrade() else { return };
        // Without a transfer it leaves the clock alone, which in tests moves at each reading.
        if cashfree.books.read(|books| books.holds_webhooks || books.transfers.is_empty()) {
            continue;
        }
        for (transfer, status) in cashfree.statement() {
            if transfer.announced != status && cashfree.send_webhook(&transfer, status).await == Some(200) {
                cashfree.books.update(|books| {
                    let same = books.transfers.iter_mut().filter(|other| other.id == transfer.id);
                    same.for_each(|transfer| transfer.announced = status.to_owned());
                });
            }
        }
    }
}

impl CashfreePayouts {
    /// Says that a transfer has `status`, whether or not it has, and gives the answer's HTTP status.
    pub async fn send_webhook(&self, transfer: &Transfer, status: &str) -> Option<u16> {
        let now = self.host.now();
        let data = transfer.describe((status, transfer.standing(now).1), now);
        self.send_event(&format!("TRANSFER_{status}"), data).await
    }

    /// Such as `LOW_BALANCE_ALERT`. After more than five failures in a row nothing is sent, until the
    /// stack starts again: at Cashfree a person must switch the URL back on.
    pub async fn send_event(&self, kind: &str, data: Value) -> Option<u16> {
        if self.failed_webhooks.load(Ordering::Relaxed) > FAILURES_ALLOWED {
            return None;
        }
        let now = self.host.now();
        let body = json!({ "type": kind, "event_time": now.to_utc(), "data": data });
        let (timestamp, body) = (now.millis().to_string(), body.to_string());
        let signature =
            crypto::hmac_sha256(Self::CLIENT_SECRET.as_bytes(), format!("{timestamp}{body}").as_bytes());
        let request =
            (self.host.http.post(format!("{}/api/v1/webhooks/cashfree/payouts", self.host.gateway_url)))
                .header("content-type", "application/json")
                .header("x-webhook-timestamp", timestamp)
                .header("x-webhook-signature", STANDARD.encode(signature));
        let status = request.body(body).send().await.ok().map(|answer| answer.status().as_u16());
        match status {
            Some(200) => self.failed_webhooks.store(0, Ordering::Relaxed),
            _ => drop(self.failed_webhooks.fetch_add(1, Ordering::Relaxed)),
        }
        status
    }
}
