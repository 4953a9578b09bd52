//! The routes, with Cashfree's checks on each field.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::{Query, Request, State};
use axum::http::HeaderMap;
use axum::middleware::{Next, from_fn};
use axum::response::{IntoResponse, Response};
use axum::routing::post;
use axum::{Json, Router};
use serde_json::{Value, json};

use super::books::SILENT_FOR;
use super::{CashfreePayouts, Course, Transfer};
use crate::standins::wire::{Reply, header, reply, text};

type Cashfree = State<Arc<CashfreePayouts>>;
type Asked = Query<HashMap<String, String>>;

pub(super) fn router(cashfree: Arc<CashfreePayouts>) -> Router {
    Router::new()
        .route("/payout/beneficiary", post(add_beneficiary).get(find_beneficiary).delete(remove_beneficiary))
        .route("/payout/transfers", post(transfer).get(find_transfer))
        .layer(from_fn(authenticate))
        .with_state(cashfree)
}

async fn authenticate(headers: HeaderMap, request: Request, next: Next) -> Response {
    let sent = |name| header(&headers, name);
    if (sent("x-client-id"), sent("x-client-secret"))
        != (CashfreePayouts::CLIENT_ID, CashfreePayouts::CLIENT_SECRET)
    {
        return error(401, "authentication_failed").into_response();
    }
    if sent("x-api-version") != "2024-01-01" {
        return error(400, "api_version_invalid").into_response();
    }
    next.run(request).await
}

async fn add_beneficiary(State(cashfree): Cashfree, Json(body): Json<Value>) -> Result<Reply, Reply> {
    let bank = &body["beneficiary_instrument_details"];
    let id = field(&body, "beneficiary_id", 1, 50, |c| c.is_ascii_alphanumeric() || "_.|".contains(c))?;
    field(&body, "beneficiary_name", 1, 100, |c| c.is_ascii_alphabetic() || c == ' ')?;
    let account = (
        field(bank, "bank_account_number", 4, 25, |c| c.is_ascii_alphanumeric())?,
        field(bank, "bank_ifsc", 11, 11, |c| c.is_ascii_alphanumeric())?,
    );
    cashfree.books.update(|books| {
        if books.beneficiaries.contains_key(&id) {
            return Err(error(409, "beneficiary_id_already_exists"));
        }
        if books.beneficiaries.values().any(|known| *known == account) {
            return Err(error(409, "beneficiary_already_exists"));
        }
        books.beneficiaries.insert(id.clone(), account.clone());
        Ok(reply(201, beneficiary(&id, &account, "VERIFIED")))
    })
}

async fn find_beneficiary(State(cashfree): Cashfree, Query(asked): Asked) -> Reply {
    let wanted = (asked.get("beneficiary_id"), asked.get("bank_account_number").zip(asked.get("bank_ifsc")));
    let found = cashfree.books.read(|books| {
        let mut all = books.beneficiaries.iter();
        let found = all.find(|(id, (number, ifsc))| wanted.0 == Some(id) || wanted.1 == Some((number, ifsc)));
        found.map(|(id, account)| {
            beneficiary(id, account, books.beneficiary_statuses.get(id).map_or("VERIFIED", String::as_str))
        })
    });
    match (wanted, found) {
        ((Some(_), Some(_)), _) => error(400, "too_many_parameters_in_request"),
        ((None, None), _) => error(400, "beneficiary_identifiers_missing"),
        (_, Some(found)) => reply(200, found),
        (_, None) => error(404, "beneficiary_not_found"),
    }
}

async fn remove_beneficiary(State(cashfree): Cashfree, Query(asked): Asked) -> Result<Reply, Reply> {
    let id = asked.get("beneficiary_id").ok_or_else(|| error(400, "beneficiary_id_missing"))?;
    let removed = cashfree.books.update(|books| {
        books.beneficiary_statuses.remove(id);
        books.beneficiaries.remove(id)
    });
    let account = removed.ok_or_else(|| error(404, "beneficiary_not_found"))?;
    Ok(reply(200, beneficiary(id, &account, "DELETED")))
}

async fn transfer(State(cashfree): Cashfree, Json(body): Json<Value>) -> Result<Reply, Reply> {
    let id = field(&body, "transfer_id", 1, 40, |c| c.is_ascii_alphanumeric() || c == '_')?;
    let rupees = body["transfer_amount"].as_f64().filter(|rupees| *rupees >= 1.0);
    let paise = (rupees.ok_or_else(|| error(400, "transfer_amount_invalid"))? * 100.0).round() as u64;
    let accepted_at = cashfree.host.now();
    let transfer = cashfree.books.update(|books| {
        if books.transfers.iter().any(|earlier| earlier.id == id) {
            return Err(error(409, "transfer_id_already_exists"));
        }
        let account = books.beneficiaries.get(text(&body["beneficiary_details"]["beneficiary_id"]));
        let (account_number, ifsc) = account.cloned().ok_or_else(|| error(404, "beneficiary_not_found"))?;
        let course = books.steered.unwrap_or(Course::in_sandbox(&account_number, &ifsc));
        let course = if course == Course::NoImps && body["transfer_mode"] == "neft" {
            Course::Success
        } else {
            course
        };
        let (serial, announced) = (books.transfers.len() + 1, "PENDING".to_owned());
        let transfer = Transfer { id, paise, account_number, serial, course, accepted_at, announced };
        books.transfers.push(transfer.clone());
        Ok(transfer)
    })?;
    if transfer.course == Course::TimeoutThenSuccess {
        tokio::time::sleep(Duration::from_secs(SILENT_FOR.as_seconds().unsigned_abs())).await;
    }
    Ok(reply(200, transfer.describe(("RECEIVED", "RECEIVED"), accepted_at)))
}

async fn find_transfer(State(cashfree): Cashfree, Query(asked): Asked) -> Reply {
    let now = cashfree.host.now();
    cashfree.books.read(|books| {
        match books.transfers.iter().find(|transfer| Some(&transfer.id) == asked.get("transfer_id")) {
            Some(transfer) => reply(200, transfer.describe(transfer.standing(now), now)),
            None => error(404, "transfer_id_not_found"),
        }
    })
}

fn field(
    body: &Value,
    name: &str,
    least: usize,
    most: usize,
    admits: fn(char) -> bool,
) -> Result<String, Reply> {
    match text(&body[name]) {
        "" => Err(error(400, &format!("{name}_missing"))),
        value if (least..=most).contains(&value.len()) && value.chars().all(admits) => Ok(value.to_owned()),
        _ => Err(error(400, &format!("{name}_invalid"))),
    }
}

fn beneficiary(id: &str, (number, ifsc): &(String, String), status: &str) -> Value {
    let bank = json!({ "bank_account_number": number, "bank_ifsc": ifsc });
    json!({ "beneficiary_id": id, "beneficiary_status": status, "beneficiary_instrument_details": bank })
}

fn error(status: u16, code: &str) -> Reply {
    let kind = if status == 401 { "authentication_error" } else { "validation_error" };
    reply(status, json!({ "type": kind, "code": code, "message": code.replace('_', " ") }))
}
