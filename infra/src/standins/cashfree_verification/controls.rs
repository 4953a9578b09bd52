//! What a developer does in place of the seller's UPI app, and of Cashfree's bad days.

use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::routing::post;
use serde::Deserialize;
use serde_json::json;

use super::checks::Outcome;
use super::{CashfreeVerification, Mode};
use crate::standins::wire::{Reply, reply};

type Cashfree = State<Arc<CashfreeVerification>>;

pub(super) fn router(cashfree: Arc<CashfreeVerification>) -> Router {
    Router::new()
        .route("/_local/upi/{id}/pay", post(pay))
        .route("/_local/cashfree/verification", post(set_mode))
        .route("/_local/cashfree/accounts", post(set_holder))
        .with_state(cashfree)
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Payment {
    account_number: Option<String>,
    ifsc_code: Option<String>,
    name: Option<String>,
    /// Such as `NRE`.
    account_type: Option<String>,
    /// False leaves the payment to be found by polling.
    webhook: Option<bool>,
}

#[derive(Deserialize)]
struct Setting {
    mode: Mode,
}

async fn pay(State(cashfree): Cashfree, Path(id): Path<String>, body: Bytes) -> Result<Reply, Reply> {
    let usage = || {
        refusal(
            400,
            "VALIDATION_FAILED",
            "Send nothing, or {accountNumber and ifscCode, name, accountType, webhook}.",
        )
    };
    let payment: Payment = match body.trim_ascii() {
        [] => Payment::default(),
        body => serde_json::from_slice(body).map_err(|_| usage())?,
    };
    if payment.account_number.is_some() != payment.ifsc_code.is_some() {
        return Err(usage());
    }
    let is_paid = cashfree.checks.update(|checks| {
        let check = checks.get_mut(&id).filter(|check| check.is_reverse())?;
        if check.is_payable(cashfree.host.now()) {
            check.outcome = Outcome::Paid(payment.account_number.zip(payment.ifsc_code));
            check.account_type = payment.account_type;
            check.holder = payment.name.unwrap_or_else(|| check.holder.clone());
        }
        Some(check.outcome != Outcome::Unpaid)
    });
    let is_paid =
        is_paid.ok_or_else(|| refusal(404, "NOT_FOUND", "No reverse penny drop has this verificationId."))?;
    let webhook_status = if payment.webhook == Some(false) { None } else { cashfree.announce(&id).await };
    if !is_paid {
        return Err(refusal(409, "PAYMENT_EXPIRED", "This payment's ten minutes are over."));
    }
    Ok(reply(200, json!({ "message": "Paid.", "webhookStatus": webhook_status })))
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Holder {
    account_number: String,
    name: String,
}

async fn set_holder(State(cashfree): Cashfree, body: Bytes) -> Result<Reply, Reply> {
    let usage = |_| refusal(400, "VALIDATION_FAILED", "Send {accountNumber, name}.");
    let Holder { account_number, name } = serde_json::from_slice(&body).map_err(usage)?;
    cashfree.set_holder(&account_number, &name);
    Ok(reply(200, json!({ "message": "Penny drops now find this holder." })))
}

async fn set_mode(State(cashfree): Cashfree, body: Bytes) -> Result<Reply, Reply> {
    let modes = "Send {mode}: normal, slow, pending, bank_offline, failing, throttled or out_of_funds.";
    let Setting { mode } =
        serde_json::from_slice(&body).map_err(|_| refusal(400, "VALIDATION_FAILED", modes))?;
    let settled = cashfree.set_mode(mode);
    for id in &settled {
        cashfree.announce(id).await;
    }
    Ok(reply(200, json!({ "message": "The mode is set.", "settled": settled.len() })))
}

fn refusal(status: u16, code: &str, message: &str) -> Reply {
    reply(status, json!({ "status": status, "code": code, "message": message }))
}
