//! What several providers' protocols have in common.

use axum::Json;
use axum::http::{HeaderMap, StatusCode};
use serde_json::{Map, Value};

pub(super) type Reply = (StatusCode, Json<Value>);

pub(super) fn reply(status: u16, body: Value) -> Reply {
    (StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR), Json(body))
}

/// Empty if it is absent.
pub(super) fn header<'a>(headers: &'a HeaderMap, name: &str) -> &'a str {
    headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
}

pub(super) fn form(body: &[u8]) -> Value {
    let fields = url::form_urlencoded::parse(body).map(|(name, value)| (name.into_owned(), value.into()));
    fields.collect::<Map<_, _>>().into()
}

pub(super) fn form_or_json(headers: &HeaderMap, body: &[u8]) -> Value {
    if header(headers, "content-type").contains("json") {
        serde_json::from_slice(body).unwrap_or_default()
    } else {
        form(body)
    }
}

/// Empty if it is absent or not text.
pub(super) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// One address, or a list of them.
pub(super) fn addresses(value: &Value) -> Vec<&str> {
    let all = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    all.iter().filter_map(Value::as_str).collect()
}
