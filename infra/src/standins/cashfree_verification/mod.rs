//! Cashfree Secure ID. It follows the sandbox's values, and finds any other PAN or account valid.

mod api;
mod checks;
mod controls;
mod keys;
mod qr;
mod service;

use std::sync::{Arc, Mutex};

use axum::Router;
use serde_json::json;

pub use service::{CashfreeVerification, Mode};

use super::{Host, Settings, StandIn};
use crate::Result;
use keys::Keys;

impl StandIn for CashfreeVerification {
    const NAME: &'static str = "cashfree_verification";

    fn open(host: Host) -> Result<Self> {
        let (keys, checks) = (Keys::of_process()?, host.data.saved(Self::NAME)?);
        let holders = host.data.saved("cashfree_holders")?;
        Ok(Self { host, keys, checks, holders, mode: Mutex::new(Mode::Normal) })
    }

    fn router(self: Arc<Self>) -> Router {
        api::router(self)
    }

    fn settings(&self) -> Settings {
        let secret = json!({
            "clientId": Self::CLIENT_ID, "clientSecret": Self::CLIENT_SECRET,
            "publicKey": self.keys.public_pem, "sandbox": true,
        });
        Settings::default()
            .variable("TORANA_ENDPOINT_CASHFREE_VERIFICATION", &self.host.url)
            .secret("CASHFREE_VERIFICATION", secret)
    }

    fn local_routes(self: Arc<Self>) -> Router {
        controls::router(self)
    }
}
