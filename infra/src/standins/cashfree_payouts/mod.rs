//! Cashfree Payouts v2. Transfers end as the sandbox's test accounts do; any other account is paid.

mod api;
mod books;
mod service;
mod webhooks;

use std::sync::Arc;

use axum::Router;
use serde_json::json;

use super::{Host, Settings, StandIn};
use crate::Result;
pub use books::{Course, Transfer};
pub use service::CashfreePayouts;

impl StandIn for CashfreePayouts {
    const NAME: &'static str = "cashfree_payouts";

    fn open(host: Host) -> Result<Self> {
        Ok(Self { books: host.data.saved(Self::NAME)?, failed_webhooks: Default::default(), host })
    }

    fn router(self: Arc<Self>) -> Router {
        tokio::spawn(webhooks::announce_changes(Arc::downgrade(&self)));
        api::router(self)
    }

    fn settings(&self) -> Settings {
        let credentials =
            json!({ "clientId": Self::CLIENT_ID, "clientSecret": Self::CLIENT_SECRET, "sandbox": true });
        Settings::default()
            .variable("TORANA_ENDPOINT_CASHFREE_PAYOUTS", &self.host.url)
            .secret("CASHFREE_PAYOUTS", credentials)
    }
}
