//! Hands payload-2.0 events to a router through `lambda_http`.

use axum::Router;
use axum::http::header::{CONTENT_ENCODING, CONTENT_TYPE};
use axum::http::{HeaderName, HeaderValue, Uri};
use axum::response::Response;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use lambda_http::Adapter;
use lambda_http::request::LambdaRequest;
use lambda_runtime::{Context, LambdaEvent};
use serde_json::Value;
use tower::{Service, ServiceExt};

use super::Failure;

const UNCHANGED: &str = "identity";

pub(super) async fn serve(router: Router, mut event: Value) -> Result<Value, Failure> {
    if !event["requestContext"]["http"].is_object() {
        return Err("expected an HTTP API event with payload format 2.0".into());
    }
    tidy(&mut event);
    // The parser's own message could quote the request.
    let request = serde_json::from_value(event).map_err(|_| "the HTTP API event is malformed")?;
    let event = LambdaEvent::new(LambdaRequest::ApiGatewayV2(request), Context::default());
    // A router is always ready.
    let answer =
        Adapter::from(ServiceExt::<lambda_http::Request>::map_response(router, keep_bytes)).call(event);
    let mut answer = serde_json::to_value(answer.await?)?;
    if let Some(headers) = answer["headers"].as_object_mut() {
        headers.retain(|name, value| name != CONTENT_ENCODING.as_str() || value != UNCHANGED);
    }
    Ok(answer)
}

/// `lambda_http` decodes text, which drops a spreadsheet's byte-order mark and leaves its length wrong.
/// It passes on as bytes whatever names an encoding.
fn keep_bytes(mut response: Response) -> Response {
    if response.headers().get(CONTENT_TYPE).is_some_and(|kind| kind.as_bytes().starts_with(b"text/csv")) {
        response.headers_mut().entry(CONTENT_ENCODING).or_insert(HeaderValue::from_static(UNCHANGED));
    }
    response
}

/// Removes what would make `lambda_http` panic, misroute, or drop every cookie.
fn tidy(event: &mut Value) {
    let stage = event["requestContext"]["stage"].take();
    let path = event["rawPath"].as_str().unwrap_or("/");
    let unstaged = stage.as_str().and_then(|stage| path.strip_prefix(&format!("/{stage}")));
    let path = unstaged.filter(|rest| rest.is_empty() || rest.starts_with('/')).unwrap_or(path);
    let path = escape(&format!("/{}", path.strip_prefix('/').unwrap_or(path)));
    let query = escape(event["rawQueryString"].as_str().unwrap_or_default());
    let fits = format!("{path}?{query}").parse::<Uri>().is_ok();
    event["rawPath"] = if fits { path } else { "/api/malformed".to_owned() }.into();
    event["rawQueryString"] = if fits { query } else { String::new() }.into();
    // Nothing here trusts the Host header, and a strange one would not parse.
    event["requestContext"]["domainName"] = "gateway".into();

    if let Some(headers) = event["headers"].as_object_mut() {
        headers.retain(|name, _| {
            HeaderName::try_from(name).is_ok_and(|name| name != "host" && name != "x-forwarded-proto")
        });
        for value in headers.values_mut() {
            if let Some(text) = value.as_str().filter(|text| !is_plain(text)) {
                *value = text.replace(|c: char| !c.is_ascii_graphic() && c != ' ', "?").into();
            }
        }
    }
    if let Some(cookies) = event["cookies"].as_array_mut() {
        let pairs = cookies.iter().filter_map(Value::as_str).flat_map(|entry| entry.split(';'));
        *cookies = pairs.map(str::trim).filter(|pair| is_plain(pair)).map(Value::from).collect();
    }
    if event["isBase64Encoded"] == true
        && event["body"].as_str().is_some_and(|body| STANDARD.decode(body).is_err())
    {
        event["isBase64Encoded"] = false.into();
    }
}

fn is_plain(text: &str) -> bool {
    text.is_ascii() && HeaderValue::from_str(text).is_ok()
}

/// Percent-encodes what a URI may not hold.
fn escape(text: &str) -> String {
    let escaped = |byte: u8| match byte {
        b'"' | b'#' | b'<' | b'>' | b'\\' | b'^' | b'`' | ..=b' ' | 0x7f.. => format!("%{byte:02X}"),
        _ => char::from(byte).to_string(),
    };
    text.bytes().map(escaped).collect()
}
