//! A request's parameters, from its query or its form.

use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::{FromRequest, Request};
use axum::http::{Method, header};
use torana_shared::app::App;
use torana_shared::error::{Error, Result};
use torana_shared::refusals::PAYLOAD_TOO_LARGE;
use url::form_urlencoded;

use crate::refusals::INVALID_REQUEST;

/// One without a value counts as left out.
#[derive(Clone, Default)]
pub struct Params(Vec<(String, String)>);

impl Params {
    pub fn parse(encoded: &[u8]) -> Self {
        Self(form_urlencoded::parse(encoded).into_owned().filter(|(_, value)| !value.is_empty()).collect())
    }

    pub fn encoded(&self) -> String {
        form_urlencoded::Serializer::new(String::new()).extend_pairs(&self.0).finish()
    }

    pub fn only(&self, names: &[&str]) -> Self {
        Self(self.0.iter().filter(|(name, _)| names.contains(&name.as_str())).cloned().collect())
    }

    pub fn pairs(&self) -> &[(String, String)] {
        &self.0
    }

    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(sent, _)| sent == name).map(|(_, value)| value.as_str())
    }

    pub fn get(&self, name: &'static str) -> Result<Option<&str>> {
        let mut values = self.all(name);
        match (values.next(), values.next()) {
            (first, None) => Ok(first),
            _ => Err(INVALID_REQUEST.saying(format!("Send {name} only once."))),
        }
    }

    pub fn required(&self, name: &'static str) -> Result<&str> {
        self.get(name)?.ok_or_else(|| INVALID_REQUEST.saying(format!("Send {name}.")))
    }

    /// A list with spaces between its items, as `scope` and `prompt` are.
    pub fn words(&self, name: &'static str) -> Result<Vec<&str>> {
        Ok(self.get(name)?.unwrap_or_default().split_whitespace().collect())
    }
}

/// A POST's query is ignored, so that no client gets used to putting secrets there.
impl FromRequest<Arc<App>> for Params {
    type Rejection = Error;

    async fn from_request(request: Request, app: &Arc<App>) -> Result<Self> {
        if request.method() != Method::POST {
            return Ok(Self::parse(request.uri().query().unwrap_or_default().as_bytes()));
        }
        let kind =
            request.headers().get(header::CONTENT_TYPE).and_then(|it| it.to_str().ok()?.split(';').next());
        let is_form =
            kind.is_some_and(|it| it.trim().eq_ignore_ascii_case("application/x-www-form-urlencoded"));
        match Bytes::from_request(request, app).await {
            Ok(body) if is_form || body.is_empty() => Ok(Self::parse(&body)),
            Ok(_) => Err(INVALID_REQUEST.saying("Send a form, as application/x-www-form-urlencoded.")),
            Err(_) => Err(PAYLOAD_TOO_LARGE.saying("The request is too large.")),
        }
    }
}

/// `address` with these added to whatever query it has.
pub fn added_to(address: &str, pairs: &[(&str, Option<&str>)]) -> String {
    let given = pairs.iter().filter_map(|(name, value)| Some((name, (*value)?)));
    // Not every client reads `+` as a space.
    match form_urlencoded::Serializer::new(String::new()).extend_pairs(given).finish().replace('+', "%20") {
        query if query.is_empty() => address.to_owned(),
        query => format!("{address}{}{query}", if address.contains('?') { '&' } else { '?' }),
    }
}
