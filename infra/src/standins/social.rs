//! Google, Apple and Facebook.

use std::sync::Arc;

use axum::Router;

use super::{Host, Settings, StandIn};
use crate::Result;

pub struct Social {
    host: Host,
}

impl StandIn for Social {
    const NAME: &'static str = "social";

    fn open(host: Host) -> Result<Self> {
        Ok(Self { host })
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default().variable("TORANA_ENDPOINT_GOOGLE", &self.host.url)
    }
}
