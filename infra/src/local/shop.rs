//! A small shop on the gateway's origin, built on the browser client. Its routes are tried before the template's.

use axum::Router;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::routing::get;

use crate::standins::Host;

const PAGE: &str = include_str!("shop/index.html");

const FILES: [(&str, &str, &str); 5] = [
    ("/", "text/html; charset=utf-8", PAGE),
    ("/checkout", "text/html; charset=utf-8", PAGE),
    ("/shop/shop.css", "text/css; charset=utf-8", include_str!("shop/shop.css")),
    ("/shop/shop.js", "text/javascript; charset=utf-8", include_str!("shop/shop.js")),
    ("/shop/products.js", "text/javascript; charset=utf-8", include_str!("shop/products.js")),
];

pub(super) fn router(_host: &Host) -> Router {
    FILES.into_iter().fold(Router::new(), |router, (path, content_type, text)| {
        let headers = [
            (CONTENT_TYPE, content_type),
            (CACHE_CONTROL, "no-cache"),
            (CONTENT_SECURITY_POLICY, "default-src 'self'; frame-ancestors 'none'"),
        ];
        router.route(path, get(move || async move { (headers, text) }))
    })
}
