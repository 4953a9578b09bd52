//! Finds the access token in an authorizer event.

use axum::http::{HeaderMap, HeaderName, HeaderValue, header};
use serde_json::Value;
use torana_shared::app::{App, Site};
use torana_shared::http;

pub struct Request<'a>(&'a Value);

impl<'a> Request<'a> {
    pub fn of(event: &'a Value) -> Option<Self> {
        (event["type"] == "REQUEST" && event["requestContext"]["http"].is_object()).then_some(Self(event))
    }

    /// The bearer token, or else the cookie, unless another site may have made the browser send it.
    pub fn access_token(&self, app: &App) -> Option<String> {
        let mut headers = HeaderMap::new();
        headers.extend(self.header("authorization").and_then(|value| line(header::AUTHORIZATION, value)));
        if !self.may_be_forged(&app.site) {
            // One line for each cookie, so that one that is not ASCII spoils only itself.
            headers.extend(self.cookies().filter_map(|cookie| line(header::COOKIE, cookie.trim())));
        }
        http::best_access_token(&headers, app)
    }

    /// `SameSite` does not stop a sibling subdomain. Browsers name the origin of whatever changes state.
    fn may_be_forged(&self, site: &Site) -> bool {
        let is_safe =
            matches!(self.0["requestContext"]["http"]["method"].as_str(), Some("GET" | "HEAD" | "OPTIONS"));
        let is_foreign = match self.header("origin") {
            Some(origin) => !site.allows_origin(origin),
            None => matches!(self.header("sec-fetch-site"), Some("cross-site" | "same-site")),
        };
        !is_safe && is_foreign
    }

    fn header(&self, wanted: &str) -> Option<&'a str> {
        let mut headers = self.0["headers"].as_object()?.iter();
        headers.find(|(name, _)| name.eq_ignore_ascii_case(wanted))?.1.as_str()
    }

    fn cookies(&self) -> impl Iterator<Item = &'a str> {
        let listed = self.0["cookies"].as_array().into_iter().flatten().filter_map(Value::as_str);
        listed.chain(self.header("cookie")).flat_map(|cookies| cookies.split(';'))
    }
}

fn line(name: HeaderName, value: &str) -> Option<(HeaderName, HeaderValue)> {
    Some((name, HeaderValue::from_str(value).ok()?))
}
