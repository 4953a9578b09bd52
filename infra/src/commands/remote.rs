//! A deployment's admin API, as `import` and `export` call it.

use std::time::Duration;

use reqwest::{Client, Method, RequestBuilder, StatusCode};
use serde::de::DeserializeOwned;
use serde_json::Value;
use url::{Host, Url};

use crate::{Context, Error, Result};

const TRIES: u32 = 5;

pub struct Remote {
    http: Client,
    url: String,
    key: String,
}

impl Remote {
    /// The key comes from the environment, so that it stays out of the shell's history and `ps`.
    pub fn new(url: &str) -> Result<Self> {
        let key = std::env::var("TORANA_KEY").ok().filter(|key| !key.trim().is_empty());
        let key = key.context("set TORANA_KEY to a service key; the super admin issues them")?;
        let parsed = Url::parse(url).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
        let parsed = parsed.context(format!("--url must be like https://auth.example.com, not `{url}`"))?;
        let is_loopback = match parsed.host() {
            Some(Host::Ipv4(address)) => address.is_loopback(),
            Some(Host::Ipv6(address)) => address.is_loopback(),
            host => host == Some(Host::Domain("localhost")),
        };
        if parsed.scheme() == "http" && !is_loopback {
            return Err(Error::new("--url must use https, since a key and password hashes travel on it"));
        }
        let builder =
            Client::builder().redirect(reqwest::redirect::Policy::none()).timeout(Duration::from_secs(60));
        let http =
            if is_loopback { builder.no_proxy() } else { builder }.build().context("TLS is not available")?;
        let url = parsed.as_str().trim_end_matches('/').trim_end_matches("/api/v1").to_owned();
        Ok(Self { http, url, key: key.trim().to_owned() })
    }

    /// Tries again after an outage, so the request must be safe to repeat.
    pub async fn call<T: DeserializeOwned>(
        &self,
        method: Method,
        route: &str,
        fill: impl Fn(RequestBuilder) -> RequestBuilder,
    ) -> Result<T> {
        let (url, mut tries) = (&self.url, 0);
        loop {
            let request =
                self.http.request(method.clone(), format!("{url}/api/v1{route}")).bearer_auth(&self.key);
            let (problem, may_pass) = match send(fill(request)).await {
                Ok((status, body)) if status.is_success() => {
                    return serde_json::from_str(&body)
                        .ok()
                        .context(format!("{url} does not answer as Torana does"));
                }
                Ok((status, body)) => {
                    let refusal: Value = serde_json::from_str(&body).unwrap_or_default();
                    let message = refusal["message"].as_str().unwrap_or("check --url");
                    let may_pass = status.is_server_error() || status == StatusCode::TOO_MANY_REQUESTS;
                    (format!("{url} answered {status}: {message}"), may_pass)
                }
                Err(error) if error.is_builder() => ("TORANA_KEY is not a service key".to_owned(), false),
                Err(error) => (format!("{url} could not be reached: {}", root_cause(&error)), true),
            };
            tries += 1;
            if !may_pass || tries == TRIES {
                return Err(Error::new(problem));
            }
            tokio::time::sleep(Duration::from_millis(250 << tries)).await;
        }
    }
}

async fn send(request: RequestBuilder) -> reqwest::Result<(StatusCode, String)> {
    let response = request.send().await?;
    Ok((response.status(), response.text().await?))
}

fn root_cause(error: &dyn std::error::Error) -> String {
    error.source().map_or_else(|| error.to_string(), root_cause)
}
