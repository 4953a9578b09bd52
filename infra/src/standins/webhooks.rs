//! The operator's webhook receiver.

use std::sync::Arc;

use axum::Router;

use super::{Host, Settings, StandIn};
use crate::Result;

pub struct Webhooks {
    host: Host,
}

impl StandIn for Webhooks {
    const NAME: &'static str = "webhooks";

    fn open(host: Host) -> Result<Self> {
        Ok(Self { host })
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default().variable("TORANA_ENDPOINT_WEBHOOKS", &self.host.url)
    }
}
