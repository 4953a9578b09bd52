//! What is held about a seller. [`Seller`] lives in the account's item, which every session check
//! reads, so bank attempts and places in review queues are records of their own.

mod address;
mod bank;
mod follow;
mod names;
mod payable;
mod personal;
mod progress;
mod queue;
mod view;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

pub use address::ShopAddress;
pub use bank::{
    AttemptState, AttemptView, BankAccount, BankAttempt, BankCheck, BankMethod, BankStatus, UpiPayment,
};
pub use follow::follow;
pub use names::is_same_holder;
pub use payable::{Hold, Obstacle, payable};
pub use personal::{KycFormView, SellerExport, erase, export};
pub use progress::{Phase, Progress, Step};
pub use queue::{Queue, Waiting};
pub use view::{KycStatus, SellerView};

use super::UniqueKind;
use crate::app::App;
use crate::error::Result;
use crate::keys::Sealed;
use crate::time::Timestamp;
use crate::values::Phone;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Seller {
    pub shop_address: Option<ShopAddress>,
    pub pan: Option<VerifiedPan>,
    /// The verified account, which payouts go to.
    pub bank: Option<BankAccount>,
    /// A verified account that takes the place of `bank` only when a reviewer approves.
    pub held_bank: Option<BankAccount>,
    /// The latest attempt, which alone can change the two above.
    pub bank_check: Option<BankCheck>,
    /// Since when `bank` has been waiting for a reviewer's second look.
    pub bank_flagged_at: Option<Timestamp>,
    /// Why. The first release kept no reason.
    pub bank_flags: Vec<Hold>,
    /// When the owner said "This was not me", if a reviewer has approved no account since.
    pub disputed_at: Option<Timestamp>,
    /// A verified account has stood, whatever became of it.
    pub had_bank: bool,
    /// A reviewer rejected an account, and has approved none since.
    pub bank_was_rejected: bool,
    pub trademark: Option<Trademark>,
    pub kyc: Option<KycForm>,
    pub was_submitted: bool,
    pub was_active: bool,
}

/// A PAN or an account number: sealed for its owner, and masked for showing.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Concealed {
    sealed: Sealed,
    pub masked: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct VerifiedPan {
    pub number: Concealed,
    /// The name that the PAN is registered to.
    pub name: Option<String>,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Review {
    Pending,
    Approved,
    Rejected(String),
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Trademark {
    pub id: Uuid,
    pub name: String,
    /// The name without case, spacing or Unicode form.
    pub canonical: String,
    pub submitted_at: Timestamp,
    pub review: Review,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct KycForm {
    pub phone: Phone,
    pub address: ShopAddress,
    pub company_name: String,
    pub pan: Concealed,
    pub gstin: Option<Gstin>,
    pub submitted_at: Timestamp,
    /// Absent until the phone is verified.
    pub review: Option<Review>,
}

/// A GSTIN holds its owner's PAN, so it is concealed too.
#[derive(Clone, Serialize, Deserialize)]
pub struct Gstin {
    pub number: Concealed,
    pub findings: GstinFindings,
}

#[derive(Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct GstinFindings {
    pub check_character_valid: bool,
    pub contains_pan: bool,
    /// Null if Cashfree is not configured, or could not be asked.
    pub registration: Option<GstRegistration>,
}

#[derive(Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct GstRegistration {
    /// Registered and active.
    pub valid: bool,
    pub status: Option<String>,
    pub legal_name: Option<String>,
}

impl Seller {
    /// Whether a new bank account or PAN would redirect money that is, or was, to go elsewhere.
    pub fn has_given_account(&self) -> bool {
        self.bank.is_some()
            || self.had_bank
            || self.bank_was_rejected
            || self.was_submitted
            || self.was_active
    }

    /// The brand and bank accounts that no other seller may have, in canonical form.
    pub(super) fn unique_values(&self) -> Vec<(UniqueKind, String)> {
        let brand = self.trademark.iter().filter(|trademark| trademark.review.rejection().is_none());
        let banks = self.bank.iter().chain(&self.held_bank);
        (brand.map(|trademark| (UniqueKind::Brand, trademark.canonical.clone())))
            .chain(banks.map(|bank| (UniqueKind::BankAccount, bank.fingerprint.clone())))
            .collect()
    }
}

impl Review {
    pub fn rejection(&self) -> Option<&str> {
        match self {
            Self::Rejected(reason) => Some(reason),
            Self::Pending | Self::Approved => None,
        }
    }
}

impl Concealed {
    /// Shows the last four characters, and never more than half.
    pub fn new(app: &App, owner: Uuid, number: &str) -> Result<Self> {
        let length = number.chars().count();
        let hidden = length - (length / 2).min(4);
        let masked = number.chars().enumerate().map(|(at, c)| if at < hidden { '*' } else { c }).collect();
        Ok(Self { sealed: app.keys().seal(&Self::context(owner), &number, app.now())?, masked })
    }

    pub fn open(&self, app: &App, owner: Uuid) -> Result<String> {
        app.keys().open(&Self::context(owner), &self.sealed)
    }

    fn context(owner: Uuid) -> String {
        format!("seller:{owner}")
    }
}
