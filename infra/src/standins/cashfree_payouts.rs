//! Cashfree Payouts.

use std::sync::Arc;

use axum::Router;

use super::{Host, Settings, StandIn};
use crate::Result;

pub struct CashfreePayouts {
    host: Host,
}

impl CashfreePayouts {
    /// How many transfers have been accepted, for `/_local/info`.
    pub fn transfers(&self) -> usize {
        0
    }
}

impl StandIn for CashfreePayouts {
    const NAME: &'static str = "cashfree_payouts";

    fn open(host: Host) -> Result<Self> {
        Ok(Self { host })
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default().variable("TORANA_ENDPOINT_CASHFREE_PAYOUTS", &self.host.url)
    }
}
