//! Each operation's refusals, as its answers.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::given::BY_OPERATION;
use crate::model::refusals::{self, *};

const OF_A_SESSION: &[Refusal] = &[
    AUTH_REQUIRED,
    AUTH_TOKEN_INVALID,
    AUTH_TOKEN_EXPIRED,
    AUTH_SESSION_EXPIRED,
    FORBIDDEN,
    ACCOUNT_SUSPENDED,
];

/// In the catalogue's order. `path` is without `/api/v1`.
pub fn of(operation: &Value, method: &str, path: &str) -> Vec<&'static Refusal> {
    let needs_session = operation["security"].as_array().is_some_and(|ways| !ways.contains(&json!({})));
    let by_shape: [(bool, &[Refusal]); 5] = [
        (true, &[VALIDATION_FAILED, SERVICE_UNAVAILABLE]),
        (method != "get", &[FORBIDDEN]),
        (path.contains('{'), &[NOT_FOUND]),
        (operation["requestBody"].is_object(), &[PAYLOAD_TOO_LARGE, UNSUPPORTED_MEDIA_TYPE]),
        (needs_session, OF_A_SESSION),
    ];
    let listed = BY_OPERATION
        .iter()
        .map(|(refusals, patterns)| (patterns.iter().any(|it| names(it, method, path)), *refusals));
    let met: Vec<_> = by_shape.into_iter().chain(listed).filter(|it| it.0).flat_map(|it| it.1).collect();
    refusals::all().filter(|refusal| met.iter().any(|it| it.code == refusal.code)).collect()
}

fn names(pattern: &str, method: &str, path: &str) -> bool {
    let (takes_method, pattern) = match pattern.split_once(' ') {
        Some((named, rest)) => (named.eq_ignore_ascii_case(method), rest),
        None => (method != "get", pattern),
    };
    let mut parts = path.split('/');
    for wanted in pattern.split('/') {
        match (wanted, parts.next()) {
            ("**", _) => return takes_method,
            ("ROLE", Some("buyer" | "seller" | "merchant" | "admin")) | ("*", Some(_)) => {}
            (_, Some(part)) if wanted == part => {}
            _ => return false,
        }
    }
    takes_method && parts.next().is_none()
}

/// Operations with the same codes under a status refer to one answer, which goes into `shared`.
pub fn declare(operation: &mut Value, refusals: &[&Refusal], shared: &mut Map<String, Value>) {
    let error = json!({"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}});
    let mut by_status = BTreeMap::<u16, Vec<&Refusal>>::new();
    for refusal in refusals {
        refusal.statuses.iter().for_each(|status| by_status.entry(*status).or_default().push(refusal));
    }
    for (status, refusals) in by_status {
        let codes: Vec<_> = refusals.iter().map(|it| it.code).collect();
        let meanings: Vec<_> = refusals.iter().map(|it| format!("- `{}`: {}", it.code, it.meaning)).collect();
        let mut answer = json!({"description": meanings.join("\n"), "x-codes": codes, "content": error});
        if refusals.iter().flat_map(|it| it.details).any(|detail| detail.name == "retryAfter") {
            let wait =
                json!({"description": "Seconds to wait, as in `retryAfter`.", "schema": {"type": "integer"}});
            answer["headers"] = json!({"Retry-After": wait});
        }
        let name = codes.join(".");
        operation["responses"][status.to_string()] =
            json!({"$ref": format!("#/components/responses/{name}")});
        shared.insert(name, answer);
    }
    let other =
        "A refusal that a later release has added. API Gateway's own 429 and 5xx have only a `message`.";
    operation["responses"]["default"] = json!({"description": other, "content": error});
}

#[cfg(test)]
mod tests {
    use super::names;

    #[test]
    fn a_pattern_names_whole_parts_of_a_path() {
        for (pattern, method, path, is_named) in [
            ("/auth/*/login", "post", "/auth/buyer/login", true),
            ("/auth/*/login", "get", "/auth/buyer/login", false),
            ("/auth/*/login", "post", "/auth/buyer/login/verify-otp", false),
            ("/auth/*/login", "post", "/auth/buyer", false),
            ("/auth/*/login/**", "post", "/auth/buyer/login", true),
            ("/auth/*/login/**", "post", "/auth/buyer/login/verify-otp", true),
            ("/auth/ROLE/login", "post", "/auth/admin/login", true),
            ("/auth/ROLE/login", "post", "/auth/passkeys/login", false),
            ("/auth/me/**", "post", "/auth/merchant/login", false),
            ("GET /auth/me", "get", "/auth/me", true),
            ("GET /auth/me", "patch", "/auth/me", false),
        ] {
            assert_eq!(names(pattern, method, path), is_named, "{pattern}: {method} {path}");
        }
    }
}
