//! Codes and links: each for one address, one purpose and one use.
//!
//! Sending is an [`Order`]. Redeeming hands a [`Proof`] to a closure, which commits the proof's
//! changes with its own, so that a code is spent exactly when its effect happens.

mod links;
mod mailbox;
mod order;
mod redeem;

use serde::{Deserialize, Serialize};

pub use links::{inspect_link, redeem_link};
pub use mailbox::Budget;
pub use order::{Order, Sending, renew};
pub(crate) use order::{asked_for_whom, last_sent_to_whom};
pub(crate) use redeem::expiry;
pub use redeem::{Proof, is_live, redeem};

use crate::accounts::Role;
use crate::app::App;
use crate::store::Address;
use crate::values::Identifier;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Purpose {
    SignUp,
    SignIn,
    /// The code that follows a right password.
    SecondStep,
    VerifyEmail,
    ResetPassword,
    Invitation,
    Reauthenticate,
    Deletion,
    ChangeAddress,
    VerifyPhone,
    Social,
}

/// Holds one code or link at a time: a new one replaces the old.
#[derive(Clone, Serialize, Deserialize)]
pub struct Slot {
    pub to: Identifier,
    pub(crate) role: Role,
    pub purpose: Purpose,
}

impl Slot {
    pub fn new(to: impl Into<Identifier>, role: Role, purpose: Purpose) -> Self {
        Self { to: to.into(), role: role.door(), purpose }
    }

    /// What sending to this slot reads, for those who prefetch.
    pub(crate) fn addresses(&self, app: &App) -> Vec<Address> {
        let sms = self.to.is_phone().then(|| crate::messages::sms_today(app.now()).0.0);
        [mailbox::Mailbox::key(app, &self.to).0].into_iter().chain(sms).collect()
    }

    fn name(&self) -> String {
        format!("{}:{:?}", self.role.slug(), self.purpose)
    }

    /// Binds a code's MAC to its address and purpose.
    fn mac_purpose(&self) -> String {
        format!("code:{}:{}", self.name(), self.to.as_str())
    }
}
