//! Holds every journey to the catalogue: each refusal has its code's status and only its code's extra
//! fields, and each action is a listed one.

use chrono::DateTime;
use serde_json::Value;
use torana_shared::actions;
use torana_shared::refusals::{self, Form};

/// What is wrong with an API answer's body, if anything.
pub fn fault_in(status: u16, body: &Value) -> Option<String> {
    if let Some(action) = body["action"].as_str().filter(|name| actions::all().all(|it| it.name != *name)) {
        return Some(format!("the action {action} is not listed"));
    }
    let code = body["code"].as_str().filter(|_| status >= 400)?;
    let Some(refusal) = refusals::all().find(|refusal| refusal.code == code) else {
        return Some(format!("the code {code} is not listed"));
    };
    if !refusal.statuses.contains(&status) {
        return Some(format!("{code} is not listed with status {status}"));
    }
    let is_listed = |name: &str, value: &Value| {
        let fits = |form| match form {
            Form::Integer => value.is_i64(),
            Form::Text => value.is_string(),
            Form::Time => value.as_str().is_some_and(|text| DateTime::parse_from_rfc3339(text).is_ok()),
        };
        ["status", "code", "message", "fields"].contains(&name)
            || refusal.details.iter().any(|detail| detail.name == name && fits(detail.form))
    };
    let (name, _) = body.as_object()?.iter().find(|(name, value)| !is_listed(name, value))?;
    Some(format!("{code} is not listed with such a field as {name}"))
}
