use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::{Query, Request, State};
use axum::http::Method;
use axum::middleware::{Next, from_fn_with_state};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde_json::{Value, json};

use super::checks::{Check, Outcome, PAYABLE_FOR};
use super::{CashfreeVerification, Mode, qr};
use crate::standins::wire::{Reply, header, reply, text};

const SANDBOX_HOLDER: &str = "JOHN DOE";
const SLOW_ANSWER: Duration = Duration::from_secs(8);
const DROPS_BEFORE_FRAUD: usize = 15;

type Cashfree = State<Arc<CashfreeVerification>>;
type Asked = Query<HashMap<String, String>>;
type Answered = Result<Json<Value>, Reply>;

pub(super) fn router(cashfree: Arc<CashfreeVerification>) -> Router {
    Router::new()
        .route("/verification/pan", post(pan))
        .route("/verification/gstin", post(gstin))
        .route("/verification/bank-account/async", post(penny_drop))
        .route("/verification/bank-account", get(penny_drop_status))
        .route("/verification/reverse-penny-drop", post(reverse_penny_drop))
        .route("/verification/remitter/status", get(payment_status))
        .layer(from_fn_with_state(cashfree.clone(), admit))
        .with_state(cashfree)
}

async fn admit(State(cashfree): Cashfree, request: Request, next: Next) -> Response {
    let (id, secret) = (CashfreeVerification::CLIENT_ID, CashfreeVerification::CLIENT_SECRET);
    let [sent_id, sent_secret, signature, version] =
        ["x-client-id", "x-client-secret", "x-cf-signature", "x-api-version"]
            .map(|name| header(request.headers(), name).to_owned());
    let is_paid = request.method() == Method::POST;
    let refusal = match cashfree.mode() {
        _ if sent_id != id || sent_secret != secret => error(401, "authentication_failed"),
        _ if !cashfree.keys.accepts(&signature, id, cashfree.host.now()) => {
            error(403, "ip_validation_failed")
        }
        _ if version != "2024-12-01" => error(400, "x-api-version_value_invalid"),
        Mode::Failing => error(500, "verification_failed"),
        Mode::Throttled => error(429, "too_many_requests_per_operation"),
        Mode::OutOfFunds if is_paid => error(422, "insufficient_balance"),
        mode => {
            let response = next.run(request).await;
            if mode == Mode::Slow && is_paid {
                tokio::time::sleep(SLOW_ANSWER).await;
            }
            return response;
        }
    };
    refusal.into_response()
}

async fn pan(Json(body): Json<Value>) -> Answered {
    let (pan, given) = (field(&body, "pan", 10..=10, "")?, holder(&body)?);
    let name = match pan {
        "DEFPV0126D" => return Ok(Json(json!({ "pan": pan, "valid": false, "message": "Invalid PAN" }))),
        "ABCPV1234D" => SANDBOX_HOLDER,
        _ => &given,
    };
    let status = match pan {
        "EEEPE0001E" => "E",
        "EEEPE0002D" => "ED",
        _ => "VALID",
    };
    let on_card = Some(name).filter(|_| pan.get(3..4) != Some("C"));
    Ok(Json(json!({
        "pan": pan, "valid": true, "pan_status": status, "registered_name": name, "name_pan_card": on_card,
        "name_provided": body["name"], "message": "PAN verified successfully",
    })))
}

async fn gstin(Json(body): Json<Value>) -> Answered {
    let gstin = field(&body, "GSTIN", 15..=15, "")?;
    if gstin.contains("DEFPV0126D") {
        return Ok(Json(json!({ "GSTIN": gstin, "message": "GSTIN Doesn't Exist" })));
    }
    Ok(Json(json!({
        "GSTIN": gstin, "valid": true, "gst_in_status": "Active", "message": "GSTIN Exists",
        "legal_name_of_business": "EXAMPLE TRADERS PRIVATE LIMITED",
    })))
}

async fn penny_drop(State(cashfree): Cashfree, Json(body): Json<Value>) -> Answered {
    let (number, ifsc) = (field(&body, "bank_account", 6..=40, "")?, field(&body, "ifsc", 11..=11, "")?);
    let (id, given) = (field(&body, "user_id", 1..=40, "_")?, holder(&body)?);
    let (holder, outcome) = match (number, ifsc) {
        (_, "NONE0000000") => return Err(error(422, "invalid_ifsc_fail")),
        _ if ifsc.starts_with("DEUT") || ifsc.starts_with("PYTM") => {
            return Err(error(422, "failed_at_bank"));
        }
        _ if cashfree.drops_today(number) >= DROPS_BEFORE_FRAUD => return Err(error(422, "fraud_account")),
        ("505505505505", _) => (given, Outcome::NoImps),
        _ if cashfree.mode() == Mode::BankOffline => (given, Outcome::BankOffline),
        ("404404404404", _) => (given, Outcome::NoSuchAccount),
        ("026291800001191", "YESB0000262") => (SANDBOX_HOLDER.to_owned(), Outcome::Valid),
        _ => (cashfree.holders.read(|all| all.get(number).cloned()).unwrap_or(given), Outcome::Valid),
    };
    let check =
        open(&cashfree, id, &body, holder, outcome).ok_or_else(|| error(400, "user_id_already_exists"))?;
    Ok(Json(json!({
        "reference_id": check.reference, "user_id": id,
        "account_status": "RECEIVED", "account_status_code": "VALIDATION_IN_PROGRESS",
    })))
}

async fn reverse_penny_drop(State(cashfree): Cashfree, Json(body): Json<Value>) -> Answered {
    let id = field(&body, "verification_id", 1..=50, ".-_")?;
    let check = open(&cashfree, id, &body, holder(&body)?, Outcome::Unpaid)
        .ok_or_else(|| error(400, "invalid_verification_id"))?;
    // No bank has this handle, so scanning the code with a real app moves no money.
    let link = |app: &str| format!("{app}pay?pa=local@invalid&am=1.00&cu=INR&tr={}", check.reference);
    Ok(Json(json!({
        "verification_id": id, "ref_id": check.reference, "valid_upto": (check.opened_at + PAYABLE_FOR).to_utc(),
        "upi_link": link("upi://"), "gpay": link("tez://upi/"), "phonepe": link("phonepe://"),
        "paytm": link("paytmmp://"), "bhim": link("bhim://upi/"), "qr_code": qr::png(&link("upi://")),
    })))
}

async fn penny_drop_status(State(cashfree): Cashfree, Query(asked): Asked) -> Answered {
    status(&cashfree, asked.get("user_id"), false).ok_or_else(|| error(404, "user_id_not_found"))
}

async fn payment_status(State(cashfree): Cashfree, Query(asked): Asked) -> Answered {
    status(&cashfree, asked.get("verification_id"), true).ok_or_else(|| error(400, "invalid_request"))
}

fn status(cashfree: &CashfreeVerification, id: Option<&String>, is_reverse: bool) -> Option<Json<Value>> {
    let check = cashfree.checks.read(|checks| checks.get(id?).cloned())?;
    (check.is_reverse() == is_reverse).then_some(Json(check.describe(id?, cashfree.host.now())))
}

/// Nothing, if the id was used before.
fn open(
    cashfree: &CashfreeVerification,
    id: &str,
    body: &Value,
    holder: String,
    outcome: Outcome,
) -> Option<Check> {
    let is_delayed = cashfree.mode() == Mode::Pending && outcome != Outcome::Unpaid;
    cashfree.checks.update(|checks| {
        let check = Check {
            reference: 1001 + checks.len(),
            opened_at: cashfree.host.now(),
            holder,
            name_sent: body["name"].as_str().map(str::to_uppercase),
            outcome,
            is_delayed,
            account_number: body["bank_account"].as_str().map(str::to_owned),
            account_type: None,
        };
        (!checks.contains_key(id)).then(|| checks.entry(id.to_owned()).or_insert(check).clone())
    })
}

/// Whoever the request names turns out to be the holder.
fn holder(body: &Value) -> Result<String, Reply> {
    match body.get("name") {
        None => Ok(SANDBOX_HOLDER.to_owned()),
        Some(_) => field(body, "name", 1..=100, " .-/&").map(str::to_uppercase),
    }
}

/// Letters, digits and `also`.
fn field<'a>(
    body: &'a Value,
    name: &str,
    lengths: RangeInclusive<usize>,
    also: &str,
) -> Result<&'a str, Reply> {
    let value = text(&body[name]);
    let problem = match value.len() {
        0 => "missing",
        length if length < *lengths.start() => "length_short",
        length if length > *lengths.end() => "length_exceeded",
        _ if !value.chars().all(|c| c.is_ascii_alphanumeric() || also.contains(c)) => "value_invalid",
        _ => return Ok(value),
    };
    Err(error(400, &format!("{name}_{problem}")))
}

fn error(status: u16, code: &str) -> Reply {
    let kind = match status {
        401 | 403 => "authentication_error",
        429 => "rate_limit_error",
        500.. => "internal_error",
        _ => "validation_error",
    };
    reply(status, json!({ "type": kind, "code": code, "message": code.replace('_', " ") }))
}
