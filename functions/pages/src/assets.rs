//! The scripts and styles, compiled in. Their address holds a version of them all, so browsers
//! keep them for good and never mix two releases.

use axum::extract::Path;
use axum::http::header::{
    ACCEPT_ENCODING, CACHE_CONTROL, CONTENT_ENCODING, CONTENT_TYPE, ETAG, IF_NONE_MATCH, VARY,
};
use axum::http::{HeaderMap, HeaderName, StatusCode};
use axum::response::{IntoResponse, Response};
use torana_shared::values::header;

struct Asset {
    path: &'static str,
    text: &'static str,
    gzipped: &'static [u8],
}

include!(concat!(env!("OUT_DIR"), "/assets.rs"));

pub fn base() -> String {
    format!("/assets/{VERSION}")
}

/// Every style sheet of the pages, as one.
pub fn styles() -> String {
    let sheets = ["base", "forms", "workspace", "tables", "charts"]
        .map(|name| find(&format!("web/styles/{name}.css")));
    sheets.into_iter().flatten().map(|sheet| sheet.text).collect()
}

fn find(path: &str) -> Option<&'static Asset> {
    ASSETS.iter().find(|asset| asset.path == path)
}

/// An address of another version gets this one's file, which must then not be kept.
pub fn caching(version: &str) -> &'static str {
    if version == VERSION { "public, max-age=31536000, immutable" } else { "no-cache" }
}

pub fn takes_gzip(request: &HeaderMap) -> bool {
    header::accepts(sent(request, ACCEPT_ENCODING), "gzip")
}

fn sent(request: &HeaderMap, name: HeaderName) -> &str {
    request.get(name).and_then(|value| value.to_str().ok()).unwrap_or("")
}

pub async fn versioned(Path((version, path)): Path<(String, String)>, request: HeaderMap) -> Response {
    serve(&path, caching(&version), &request)
}

/// The browser client at an address that shops can rely on. It is public, so any site may import it.
pub async fn client(Path(file): Path<String>, request: HeaderMap) -> impl IntoResponse {
    ([("access-control-allow-origin", "*")], serve(&format!("client/{file}"), "no-cache", &request))
}

fn serve(path: &str, caching: &str, request: &HeaderMap) -> Response {
    let Some(asset) = find(path) else { return StatusCode::NOT_FOUND.into_response() };
    let tag = format!("W/\"{VERSION}\"");
    let kind =
        if path.ends_with(".css") { "text/css; charset=utf-8" } else { "text/javascript; charset=utf-8" };
    let headers = [(CONTENT_TYPE, kind), (CACHE_CONTROL, caching), (ETAG, &tag), (VARY, "Accept-Encoding")];
    if header::lists_tag(sent(request, IF_NONE_MATCH), &tag) {
        (StatusCode::NOT_MODIFIED, headers).into_response()
    } else if takes_gzip(request) {
        (headers, [(CONTENT_ENCODING, "gzip")], asset.gzipped).into_response()
    } else {
        (headers, asset.text).into_response()
    }
}
