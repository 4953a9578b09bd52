//! Cashfree Payouts v2. Transfers end as the sandbox's test accounts do; any other account is paid.

mod api;
mod books;
mod webhooks;

use std::sync::Arc;

use axum::Router;
use serde_json::json;

use super::{Host, Settings, StandIn};
use crate::Result;
use crate::local::Saved;
use books::Books;
pub use books::{Course, Transfer};

pub struct CashfreePayouts {
    host: Host,
    books: Saved<Books>,
}

impl CashfreePayouts {
    pub const CLIENT_ID: &str = "local-payouts";
    pub const CLIENT_SECRET: &str = "local-payouts-secret";

    /// How many transfers have been accepted, for `/_local/info`.
    pub fn transfers(&self) -> usize {
        self.books.read(|books| books.transfers.len())
    }

    /// Every transfer with its status now, oldest first.
    pub fn statement(&self) -> Vec<(Transfer, &'static str)> {
        let now = self.host.now();
        self.books.read(|books| books.transfers.iter().map(|it| (it.clone(), it.standing(now).0)).collect())
    }

    /// The ids of the beneficiaries that are registered.
    pub fn beneficiaries(&self) -> Vec<String> {
        self.books.read(|books| books.beneficiaries.keys().cloned().collect())
    }

    /// Registers an account, as an operator might in the dashboard.
    pub fn register(&self, id: &str, number: &str, ifsc: &str) {
        let account = (number.to_owned(), ifsc.to_owned());
        self.books.update(|books| books.beneficiaries.insert(id.to_owned(), account));
    }

    /// Transfers from now on take this course, whatever their account.
    pub fn steer(&self, course: Course) {
        self.books.update(|books| books.steered = Some(course));
    }

    /// No webhook is sent from now on, except by [`Self::send_webhook`].
    pub fn hold_webhooks(&self) {
        self.books.update(|books| books.holds_webhooks = true);
    }
}

impl StandIn for CashfreePayouts {
    const NAME: &'static str = "cashfree_payouts";

    fn open(host: Host) -> Result<Self> {
        Ok(Self { books: host.data.saved(Self::NAME)?, host })
    }

    fn router(self: Arc<Self>) -> Router {
        tokio::spawn(webhooks::announce_changes(Arc::downgrade(&self)));
        api::router(self)
    }

    fn settings(&self) -> Settings {
        let credentials = json!({ "clientId": Self::CLIENT_ID, "clientSecret": Self::CLIENT_SECRET });
        Settings::default()
            .variable("TORANA_ENDPOINT_CASHFREE_PAYOUTS", &self.host.url)
            .secret("CASHFREE_PAYOUTS", credentials)
    }
}
