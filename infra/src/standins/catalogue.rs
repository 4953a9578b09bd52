//! A shop's catalogue.

use std::sync::Arc;

use axum::Router;

use super::{Host, Settings, StandIn};
use crate::Result;

pub struct Catalogue {
    host: Host,
}

impl StandIn for Catalogue {
    const NAME: &'static str = "catalogue";

    fn open(host: Host) -> Result<Self> {
        Ok(Self { host })
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default().variable("TORANA_ENDPOINT_CATALOGUE", &self.host.url)
    }
}
