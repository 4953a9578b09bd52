//! A deployment as any visitor sees it.

use std::error::Error as _;
use std::time::Duration;

use reqwest::header::HeaderMap;
use reqwest::{Client, Method};
use serde_json::Value;
use url::Url;

use crate::{Context, Error, Result};

pub struct Site {
    pub origin: String,
    pub host: String,
    client: Client,
}

pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    /// `null` if the body is not JSON.
    pub json: Value,
}

impl Reply {
    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
    }
}

pub fn is_loopback(host: &str) -> bool {
    ["localhost", "127.0.0.1", "[::1]"].contains(&host)
}

impl Site {
    pub fn at(url: &Url) -> Result<Self> {
        let host = url.host_str().unwrap_or_default().to_owned();
        let builder =
            Client::builder().redirect(reqwest::redirect::Policy::none()).timeout(Duration::from_secs(35));
        let builder = if is_loopback(&host) { builder.no_proxy() } else { builder };
        let client = builder.build().context("no HTTP client could be made")?;
        Ok(Self { origin: url.origin().ascii_serialization(), host, client })
    }

    pub async fn get(&self, path: &str) -> Result<Reply> {
        self.ask(Method::GET, path, &[]).await
    }

    pub async fn ask(&self, method: Method, path: &str, headers: &[(&str, &str)]) -> Result<Reply> {
        let request = self.client.request(method, format!("{}{path}", self.origin));
        let request = headers.iter().fold(request, |request, (name, value)| request.header(*name, *value));
        let answer = request.send().await.map_err(|error| {
            let cause =
                std::iter::successors(error.source(), |&cause| cause.source()).last().unwrap_or(&error);
            Error::new(format!(
                "{} cannot be reached ({cause}). Check the address, its DNS record and its certificate.",
                self.origin
            ))
        })?;
        let (status, headers) = (answer.status().as_u16(), answer.headers().clone());
        Ok(Reply { status, headers, json: answer.json().await.unwrap_or_default() })
    }
}

/// Fails with `advice` unless all is `well`.
pub fn expect(well: bool, advice: impl std::fmt::Display) -> Result<()> {
    if well { Ok(()) } else { Err(Error::new(advice)) }
}
