//! API Gateway's part: an HTTP request becomes a payload-2.0 event, and the answer HTTP again.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::sync::Arc;

use axum::Json;
use axum::body::{Body, to_bytes};
use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};
use torana_shared::time::{Clock, Timestamp};

use super::services::Services;
use super::template::text;
use super::{ACCOUNT, net};
use crate::{Context, Result};

const SOURCE_HEADER: &str = "x-local-source-ip";
/// Lambda's limit on an event.
const LARGEST_BODY: usize = 6 << 20;

pub(super) async fn handle(State(services): State<Arc<Services>>, request: Request) -> Response {
    let (mut head, body) = request.into_parts();
    let source = head.headers.remove(SOURCE_HEADER);
    let source = source.as_ref().map_or("127.0.0.1", |value| value.to_str().unwrap_or_default());
    let Ok(source) = source.parse() else {
        return net::refusal(
            StatusCode::BAD_REQUEST,
            "VALIDATION_FAILED",
            "X-Local-Source-Ip must be an IP address.",
        );
    };
    let Ok(body) = to_bytes(body, LARGEST_BODY).await else {
        return own_answer(StatusCode::PAYLOAD_TOO_LARGE);
    };
    let Some((function, route, parameters)) = services.functions.route(head.method.as_str(), head.uri.path())
    else {
        return own_answer(StatusCode::NOT_FOUND);
    };
    let mut event = event(&head, &route.key(), source, services.host.clock.now());
    put_unless_empty(&mut event, "pathParameters", parameters.into());
    put_body(&mut event, &body);

    // A task, because Lambda finishes its work even if the caller hangs up.
    let (function, metrics, clock) =
        (function.to_owned(), services.functions.metrics.clone(), services.host.clock.clone());
    let finished = tokio::spawn(async move {
        let answer =
            services.proxy.while_serving(&function, services.functions.invoke(&function, event)).await;
        services.feeders.wake();
        response(&answer?)
    });
    let response = finished.await.context("the gateway failed").flatten().unwrap_or_else(|error| {
        let body = json!({ "message": "Internal Server Error", "cause": error.to_string() });
        (StatusCode::INTERNAL_SERVER_ERROR, Json(body)).into_response()
    });
    if response.status().is_server_error() {
        metrics.count(["AWS/ApiGateway", "5xx", "ApiId", "api"], clock.now());
    }
    response
}

fn own_answer(status: StatusCode) -> Response {
    (status, Json(json!({ "message": status.canonical_reason() }))).into_response()
}

fn event(head: &Parts, route_key: &str, source: IpAddr, now: Timestamp) -> Value {
    let lines = head
        .headers
        .iter()
        .map(|(name, value)| (name.to_string(), String::from_utf8_lossy(value.as_bytes())));
    let (cookie_lines, lines): (Vec<_>, Vec<_>) = lines.partition(|(name, _)| name == "cookie");
    let cookies = cookie_lines.iter().flat_map(|(_, line)| line.split(';')).map(str::trim);
    let mut headers =
        joined(lines.into_iter().chain([("x-forwarded-for".to_owned(), source.to_string().into())]));
    headers.insert("x-forwarded-proto".to_owned(), "http".to_owned());
    let query = head.uri.query().unwrap_or_default();
    let host = headers.get("host").map_or("localhost", String::as_str);
    let mut event = json!({
        "version": "2.0",
        "routeKey": route_key,
        "rawPath": head.uri.path(),
        "rawQueryString": query,
        "headers": headers,
        "requestContext": {
            "accountId": ACCOUNT,
            "apiId": "local",
            "domainName": host,
            "domainPrefix": host.split(['.', ':']).next(),
            "http": {
                "method": head.method.as_str(),
                "path": head.uri.path(),
                "protocol": "HTTP/1.1",
                "sourceIp": source,
                "userAgent": headers.get("user-agent").map_or("", String::as_str),
            },
            "requestId": uuid::Uuid::new_v4(),
            "routeKey": route_key,
            "stage": "$default",
            "time": now.to_utc().naive_utc().format("%d/%b/%Y:%H:%M:%S +0000").to_string(),
            "timeEpoch": now.millis(),
        },
        "isBase64Encoded": false,
    });
    put_unless_empty(&mut event, "cookies", cookies.filter(|cookie| !cookie.is_empty()).collect());
    let parameters =
        url::form_urlencoded::parse(query.as_bytes()).map(|(name, value)| (name.into_owned(), value));
    put_unless_empty(&mut event, "queryStringParameters", json!(joined(parameters)));
    event
}

/// Repeated names become one, their values joined by commas.
fn joined(pairs: impl Iterator<Item = (String, impl AsRef<str>)>) -> BTreeMap<String, String> {
    let mut joined = BTreeMap::<String, String>::new();
    for (name, value) in pairs {
        let value = value.as_ref();
        joined
            .entry(name)
            .and_modify(|values| *values += &format!(",{value}"))
            .or_insert_with(|| value.to_owned());
    }
    joined
}

fn put_unless_empty(event: &mut Value, name: &str, value: Value) {
    if value != json!([]) && value != json!({}) {
        event[name] = value;
    }
}

fn put_body(event: &mut Value, body: &[u8]) {
    let kind = text(&event["headers"]["content-type"]).to_ascii_lowercase();
    match str::from_utf8(body) {
        Ok("") => {}
        Ok(text) if kind.starts_with("text/") || kind.starts_with("application/json") => {
            event["body"] = text.into()
        }
        _ => {
            event["body"] = STANDARD.encode(body).into();
            event["isBase64Encoded"] = true.into();
        }
    }
}

fn response(answer: &Value) -> Result<Response> {
    let malformed = "the function's answer is malformed";
    let status =
        answer["statusCode"].as_u64().and_then(|status| u16::try_from(status).ok()).context(malformed)?;
    let mut response = Response::builder().status(status);
    for (name, value) in answer["headers"].as_object().into_iter().flatten() {
        response = response.header(name, text(value));
    }
    for cookie in answer["cookies"].as_array().into_iter().flatten() {
        response = response.header("set-cookie", text(cookie));
    }
    let body = text(&answer["body"]);
    let body = if answer["isBase64Encoded"] == true {
        STANDARD.decode(body).context(malformed)?
    } else {
        body.into()
    };
    response.body(Body::from(body)).context(malformed)
}
