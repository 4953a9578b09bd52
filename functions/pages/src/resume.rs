//! A blank page that renews the session and goes back. A shop's server sends a visitor here who has the hint
//! cookie but no access token. It cannot be a redirect: a browser that came by another site's link sends
//! `Strict` cookies only once a page of this site is asking.

use std::sync::Arc;

use askama::Template;
use axum::extract::State;
use axum::http::{StatusCode, Uri};
use axum::response::{Html, IntoResponse, Response};
use torana_shared::app::App;
use url::Url;

use crate::{assets, query};

const NOT_ALLOWED: &str = "This page needs a redirect_url on one of Torana's allowed origins. Add the shop's address to Origins, \
     or locally start Torana with --origin.\n";

#[derive(Template)]
#[template(path = "resume.html")]
struct Resume<'a> {
    brand: &'a str,
    assets: String,
    return_to: Url,
}

pub async fn page(State(app): State<Arc<App>>, uri: Uri) -> Response {
    let Some(return_to) = query::return_address(&uri, &app) else {
        return (StatusCode::BAD_REQUEST, NOT_ALLOWED).into_response();
    };
    let page = Resume { brand: &app.policy.brand.name, assets: assets::base(), return_to };
    page.render().map(Html).map_err(|_| StatusCode::INTERNAL_SERVER_ERROR).into_response()
}
