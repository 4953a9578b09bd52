//! Bodies that are too large or too deep, on every route that takes one.

use std::collections::BTreeSet;

use super::description::{current, operations};
use crate::admin::service_key;
use crate::harness::*;
use crate::roles::ROLES_AND_STAFF;

/// Far more than a recursive parser's stack can take, in a body that is not too large.
const DEPTH: usize = 10_000;

#[tokio::test]
async fn every_route_refuses_a_body_that_is_too_large_or_too_deep() {
    let mut left = operations(&current());
    left.retain(|_, operation| operation.takes.contains_key("body"));
    // It ignores a body that it cannot read, so that signing out never fails.
    left.remove("POST /api/v1/auth/logout").unwrap();
    assert!(left.len() > 80, "only {} routes take a body", left.len());

    // Between them, these turn every route on.
    for preset in ["marketplace", "listings"] {
        let app = TestApp::builder().preset(preset).policy(ROLES_AND_STAFF).start().await;
        let root = app.super_admin().await;
        let key =
            service_key(&root, &["users:read", "users:import", "users:mend", "users:import-full"]).await;
        let tokens = [
            ("BUYER", app.buyer().await.access_token()),
            ("SELLER", app.seller().await.access_token()),
            ("MERCHANT", app.merchant().await.access_token()),
            ("SUPER_ADMIN", root.access_token()),
        ];
        let mut judged = BTreeSet::new();
        for (name, operation) in &left {
            let (method, path) = name.split_once(' ').unwrap();
            let token = tokens.iter().find(|(role, _)| operation.admitted.contains(*role));
            let token = token.map_or(&key, |(_, token)| token);
            let send = |body: String| {
                let client = if operation.admitted.is_empty() {
                    app.client()
                } else {
                    app.client().with_bearer(token)
                };
                let kind = if path.ends_with("/callback") { "x-www-form-urlencoded" } else { "json" };
                let request = client.request(method, &path.replace("{}", &root.id));
                request.header("idempotency-key", "one").body(&format!("application/{kind}"), body)
            };

            let limit = if operation.takes.contains_key("body.rows") { 1 << 20 } else { 64 << 10 };
            let large = send(format!("{{{}}}", " ".repeat(limit - 1))).await;
            if large.status == 404 {
                continue;
            }
            judged.insert(name.clone());
            assert!(large["code"] == "PAYLOAD_TOO_LARGE" || turns_back(&large), "{large:?}");

            let fields = operation.takes.keys().filter_map(|place| place.strip_prefix("body."));
            for (index, field) in fields.filter(|field| !field.contains('.')).chain(["unknown"]).enumerate() {
                let (open, close) = if index % 2 == 0 { ("[", "]") } else { (r#"{"":"#, "}") };
                let deep =
                    send(format!(r#"{{"{field}":{}0{}}}"#, open.repeat(DEPTH), close.repeat(DEPTH))).await;
                // An unknown field is skipped unparsed.
                let may_pass = field == "unknown";
                assert!(deep.status < 500 && (deep.status >= 400 || may_pass), "{field}: {deep:?}");
            }
        }
        left.retain(|name, _| !judged.contains(name));
    }
    assert!(left.is_empty(), "these were never on: {:?}", left.keys());
}

/// A browser on its way back from a provider is shown a page, not JSON.
fn turns_back(answer: &Answer) -> bool {
    answer.header("location").is_some_and(|page| page.contains("/login?error="))
}
