//! Cashfree Secure ID.

use std::sync::Arc;

use axum::Router;

use super::{Host, Settings, StandIn};
use crate::Result;

pub struct CashfreeVerification {
    host: Host,
}

impl StandIn for CashfreeVerification {
    const NAME: &'static str = "cashfree_verification";

    fn open(host: Host) -> Result<Self> {
        Ok(Self { host })
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default().variable("TORANA_ENDPOINT_CASHFREE_VERIFICATION", &self.host.url)
    }
}
