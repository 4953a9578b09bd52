//! The template's functions, each started by its first event, as in Lambda.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::{Map, Value};
use tokio::sync::{Mutex, OnceCell};
use torana_shared::app::Environment;
use torana_shared::http::Routes;
use torana_shared::lambda::Function;
use torana_shared::time::Clock;

use super::metrics::Metrics;
use super::template::{FunctionSpec, Route, Trigger};
use super::{LocalClock, Options};
use crate::{Context, Error, Result};

/// The routes of every function that serves the API, by the function's name.
pub fn api_routes() -> Vec<(&'static str, Routes)> {
    vec![
        ("buyer", torana_buyer::routes()),
        ("seller", torana_seller::routes()),
        ("merchant", torana_merchant::routes()),
        ("session", torana_session::routes()),
        ("account", torana_account::routes()),
        ("social", torana_social::routes()),
        ("onboarding", torana_onboarding::routes()),
        ("payouts", torana_payouts::routes()),
        ("basket", torana_basket::routes()),
        ("admin", torana_admin::routes()),
    ]
}

async fn start(name: &str, env: Environment) -> Result<Function> {
    let started = match name {
        "account" => torana_account::function(env).await,
        "admin" => torana_admin::function(env).await,
        "indexer" => torana_indexer::function(env).await,
        "authorizer" => torana_authorizer::function(env).await,
        "basket" => torana_basket::function(env).await,
        "buyer" => torana_buyer::function(env).await,
        "merchant" => torana_merchant::function(env).await,
        "notifier" => torana_notifier::function(env).await,
        "oauth" => torana_oauth::function(env).await,
        "onboarding" => torana_onboarding::function(env).await,
        "pages" => torana_pages::function(env).await,
        "payouts" => torana_payouts::function(env).await,
        "relay" => torana_relay::function(env).await,
        "seller" => torana_seller::function(env).await,
        "session" => torana_session::function(env).await,
        "social" => torana_social::function(env).await,
        _ => return Err(Error::new(format!("the function `{name}` is not linked into this command"))),
    };
    started.context(format!("the function `{name}` did not start"))
}

pub(super) struct Functions {
    hosted: BTreeMap<String, (FunctionSpec, Runner)>,
    clock: Arc<LocalClock>,
    http: reqwest::Client,
    pub metrics: Arc<Metrics>,
}

enum Runner {
    InProcess(OnceCell<Function>),
    /// The URL is locked because AWS's runtime emulator takes one event at a time.
    Remote(Mutex<String>),
}

impl Functions {
    pub fn new(
        specs: Vec<FunctionSpec>,
        options: &Options,
        clock: Arc<LocalClock>,
        http: reqwest::Client,
    ) -> Result<Self> {
        let host = |spec: FunctionSpec| {
            let remote = options.remote.get(&spec.name).map(|url| Runner::Remote(Mutex::new(url.clone())));
            (spec.name.clone(), (spec, remote.unwrap_or(Runner::InProcess(OnceCell::new()))))
        };
        let metrics = Arc::new(Metrics::new(options.record));
        let this = Self { hosted: specs.into_iter().map(host).collect(), clock, http, metrics };
        options.remote.keys().try_for_each(|name| this.find(name).map(drop))?;
        Ok(this)
    }

    pub fn specs(&self) -> impl Iterator<Item = &FunctionSpec> {
        self.hosted.values().map(|(spec, _)| spec)
    }

    pub fn spec(&self, name: &str) -> Result<&FunctionSpec> {
        Ok(&self.find(name)?.0)
    }

    pub fn triggers(&self) -> impl Iterator<Item = (&str, &Trigger)> {
        self.specs().flat_map(|spec| spec.triggers.iter().map(|trigger| (spec.name.as_str(), trigger)))
    }

    /// The function that the gateway picks, with its route and the path's parameters.
    pub fn route(&self, method: &str, path: &str) -> Option<(&str, &Route, Map<String, Value>)> {
        let accepting = self.triggers().filter_map(|(function, trigger)| match trigger {
            Trigger::Http(route) => Some((function, route, route.accepts(method, path)?)),
            _ => None,
        });
        accepting.max_by_key(|(_, route, _)| route.specificity())
    }

    /// Runs in a task of its own, so that a panic fails only this event.
    pub async fn invoke(self: &Arc<Self>, name: &str, event: Value) -> Result<Value> {
        let (functions, function) = (self.clone(), name.to_owned());
        let finished = tokio::spawn(async move { functions.run(&function, event).await }).await;
        let outcome = finished.context(format!("the function `{name}` crashed")).flatten();
        outcome.inspect_err(|error| {
            tracing::error!(%error, "an invocation failed");
            self.metrics.count(["AWS/Lambda", "Errors", "FunctionName", name], self.clock.now());
        })
    }

    async fn run(&self, name: &str, event: Value) -> Result<Value> {
        let failed = format!("the function `{name}` failed");
        match self.find(name)? {
            (spec, Runner::InProcess(function)) => {
                let metrics = self.metrics.clone();
                let env = || {
                    Environment::new(spec.variables.clone(), self.clock.clone())
                        .with_metrics_to(move |line| metrics.take_line(line))
                };
                let function = function.get_or_try_init(|| Box::pin(start(name, env()))).await?;
                function.invoke(event).await.context(failed)
            }
            (_, Runner::Remote(url)) => {
                let url = url.lock().await;
                let sent = self.http.post(url.as_str()).json(&event).send().await;
                let answer: Value = sent
                    .and_then(|got| got.error_for_status())
                    .context(&failed)?
                    .json()
                    .await
                    .context(&failed)?;
                match answer.get("errorType") {
                    Some(_) => Err(answer).context(failed),
                    None => Ok(answer),
                }
            }
        }
    }

    fn find(&self, name: &str) -> Result<&(FunctionSpec, Runner)> {
        self.hosted.get(name).ok_or_else(|| Error::new(format!("the template has no function `{name}`")))
    }
}
