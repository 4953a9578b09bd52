use serde::{Deserialize, Serialize};

use crate::model::role::Role;
use crate::model::values::Identifier;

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
    /// Support's replacement of a lost address.
    ReplaceEmail,
    /// A buyer's proof of the mailbox, before they become a seller.
    StartSelling,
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

    pub(super) fn name(&self) -> String {
        format!("{}:{:?}", self.role.slug(), self.purpose)
    }

    /// Binds a code's MAC to its address and purpose.
    pub(crate) fn mac_purpose(&self) -> String {
        format!("code:{}:{}", self.name(), self.to.as_str())
    }
}
