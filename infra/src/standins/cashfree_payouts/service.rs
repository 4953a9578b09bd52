//! The stand-in's state, and what a test can see and do of it.

use std::sync::atomic::AtomicUsize;

use super::books::{Books, Course, Transfer};
use crate::local::Saved;
use crate::standins::Host;

pub struct CashfreePayouts {
    pub(super) host: Host,
    pub(super) books: Saved<Books>,
    /// In a row.
    pub(super) failed_webhooks: AtomicUsize,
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

    /// Gives a beneficiary a status such as `INVALID`, until it is removed.
    pub fn spoil(&self, id: &str, status: &str) {
        self.books.update(|books| books.beneficiary_statuses.insert(id.to_owned(), status.to_owned()));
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
