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

/// `entry` and all that it imports, so that a page can ask for them in one round.
pub fn modules(entry: &str) -> Vec<&'static str> {
    let mut found: Vec<&Asset> = find(entry).into_iter().collect();
    let mut next = 0;
    while let Some(&module) = found.get(next) {
        let statements =
            module.text.lines().filter_map(|line| line.strip_suffix("';")?.rsplit_once(" from '"));
        for import in statements.filter_map(|(_, relative)| find(&resolve(module.path, relative))) {
            if !found.iter().any(|known| known.path == import.path) {
                found.push(import);
            }
        }
        next += 1;
    }
    found.into_iter().map(|module| module.path).collect()
}

fn find(path: &str) -> Option<&'static Asset> {
    ASSETS.iter().find(|asset| asset.path == path)
}

fn resolve(importer: &str, relative: &str) -> String {
    let mut parts: Vec<&str> = importer.split('/').collect();
    parts.pop();
    for part in relative.split('/') {
        match part {
            "." => {}
            ".." => drop(parts.pop()),
            name => parts.push(name),
        }
    }
    parts.join("/")
}

pub async fn versioned(Path((version, path)): Path<(String, String)>, request: HeaderMap) -> Response {
    serve(
        &path,
        if version == VERSION { "public, max-age=31536000, immutable" } else { "no-cache" },
        &request,
    )
}

/// The browser client at an address that shops can rely on. It is public, so any site may import it.
pub async fn client(Path(file): Path<String>, request: HeaderMap) -> impl IntoResponse {
    ([("access-control-allow-origin", "*")], serve(&format!("client/{file}"), "no-cache", &request))
}

fn serve(path: &str, caching: &str, request: &HeaderMap) -> Response {
    let Some(asset) = find(path) else { return StatusCode::NOT_FOUND.into_response() };
    let sent = |name: HeaderName| request.get(name).and_then(|value| value.to_str().ok()).unwrap_or("");
    let tag = format!("W/\"{VERSION}\"");
    let kind =
        if path.ends_with(".css") { "text/css; charset=utf-8" } else { "text/javascript; charset=utf-8" };
    let headers = [(CONTENT_TYPE, kind), (CACHE_CONTROL, caching), (ETAG, &tag), (VARY, "Accept-Encoding")];
    if header::lists_tag(sent(IF_NONE_MATCH), &tag) {
        (StatusCode::NOT_MODIFIED, headers).into_response()
    } else if header::accepts(sent(ACCEPT_ENCODING), "gzip") {
        (headers, [(CONTENT_ENCODING, "gzip")], asset.gzipped).into_response()
    } else {
        (headers, asset.text).into_response()
    }
}
