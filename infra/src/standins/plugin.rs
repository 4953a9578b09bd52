//! What a stand-in is given by the local stack, and what it gives back.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::Arc;

use axum::Router;
use serde_json::Value;
use torana_shared::time::{Clock, Timestamp};

use crate::Result;
use crate::local::proxy::Proxy;
use crate::local::{DataDir, Inbox, LocalClock, net};

/// A provider's double. Tests reach the value itself through `Stack::stand_in`.
pub(crate) trait StandIn: Send + Sync + Sized + 'static {
    /// The service's name in recorded calls and in faults.
    const NAME: &'static str;

    /// Runs at every start of every stack, so it must be quick.
    fn open(host: Host) -> Result<Self>;

    /// The provider's API, served at [`Host::url`] behind the recording proxy.
    fn router(self: Arc<Self>) -> Router;

    /// What points the functions at this stand-in.
    fn settings(&self) -> Settings;

    /// Routes on the gateway, each written in full as `/_local/...`.
    fn local_routes(self: Arc<Self>) -> Router {
        Router::new()
    }
}

#[derive(Clone)]
pub(crate) struct Host {
    /// The stand-in's own origin, such as `http://127.0.0.1:41234`. It changes at each start.
    pub url: String,
    /// The service's origin, such as `http://localhost:4000`: where webhooks go.
    pub gateway_url: String,
    pub clock: Arc<LocalClock>,
    /// `data.saved("name")` is a value that outlives a restart.
    pub data: DataDir,
    pub inbox: Arc<Inbox>,
    /// A client for loopback.
    pub http: reqwest::Client,
}

impl Host {
    pub fn now(&self) -> Timestamp {
        self.clock.now()
    }
}

#[derive(Default)]
pub(crate) struct Settings {
    pub variables: BTreeMap<String, String>,
    pub secrets: BTreeMap<String, Value>,
}

impl Settings {
    /// An endpoint is given to every function; any other setting only to those that the template gives
    /// it to. `/@<function>` is put after [`Host::url`] to tell the proxy who calls, and taken off again.
    pub fn variable(mut self, name: &str, value: impl Into<String>) -> Self {
        self.variables.insert(name.to_owned(), value.into());
        self
    }

    /// The value of `TORANA_SECRET_<name>`, for the functions that the template gives it to.
    pub fn secret(mut self, name: &str, value: Value) -> Self {
        self.secrets.insert(name.to_owned(), value);
        self
    }
}

/// The running stand-ins.
pub(crate) struct Registry {
    host: Host,
    proxy: Arc<Proxy>,
    handles: Vec<Arc<dyn Any + Send + Sync>>,
    pub settings: Settings,
    pub local_routes: Router,
}

impl Registry {
    pub fn new(host: Host, proxy: Arc<Proxy>) -> Self {
        Self { host, proxy, handles: Vec::new(), settings: Settings::default(), local_routes: Router::new() }
    }

    pub fn add<S: StandIn>(&mut self) -> Result<()> {
        let (listener, url) = net::any_port()?;
        let stand_in = Arc::new(S::open(Host { url, ..self.host.clone() })?);
        let Settings { variables, secrets } = stand_in.settings();
        self.settings.variables.extend(variables);
        self.settings.secrets.extend(secrets);
        self.local_routes = std::mem::take(&mut self.local_routes).merge(stand_in.clone().local_routes());
        self.handles.push(stand_in.clone());
        net::serve(listener, self.proxy.before(S::NAME, stand_in.router()))
    }

    pub fn get<S: Send + Sync + 'static>(&self) -> Option<Arc<S>> {
        self.handles.iter().find_map(|handle| handle.clone().downcast().ok())
    }
}
