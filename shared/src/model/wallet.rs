//! A seller's balances, in paise. Every movement of money writes this one item, and so does
//! deletion, so that of any two that race, one starts over and sees what the other did.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::error::{Error, Result};
use super::time::{Span, Timestamp};
use crate::model::refusals;

/// Cashfree sends no less than ₹1.
pub const SMALLEST_PAYOUT: u64 = 100;
/// ₹10 crore. More than this at once is taken for a mistake.
pub const LARGEST_AMOUNT: u64 = 10_000_000_000;

/// Credits less debits and refunds always equal `available + on_hold + pending + paid - owed`.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Wallet {
    pub seller_id: Uuid,
    pub available: u64,
    /// Of sales, and not yet free.
    #[serde(default)]
    pub on_hold: u64,
    /// What refunds took beyond the balance. While there is any, nothing is available.
    #[serde(default)]
    pub owed: u64,
    /// Held for payouts that are open.
    pub pending: u64,
    pub paid: u64,
    /// How many entries the ledger has.
    pub entries: u64,
    /// The ids that Cashfree may hold the seller's bank accounts under.
    pub beneficiaries: Vec<String>,
    /// The seller was deleted.
    pub closed: bool,
    /// When the sweep next tries to remove a closed wallet's beneficiaries.
    pub tidy_at: Option<Timestamp>,
    /// When a payout that had been returned to the wallet was found paid, until an admin has seen to it.
    pub paid_late_at: Option<Timestamp>,
    /// Those of `beneficiaries` whose accounts take no IMPS, and so are paid by NEFT.
    #[serde(default)]
    pub without_imps: Vec<String>,
    /// How many of the seller's `email_replaced_by` a second admin has agreed with.
    #[serde(default)]
    pub replacements_released: usize,
    /// The super admin has agreed to pay a seller who came from another deployment.
    #[serde(default)]
    pub import_released: bool,
    pub admin_hold: Option<AdminHold>,
    /// No money on hold comes free by itself before this.
    pub frees_at: Option<Timestamp>,
    /// The scheduled run that is to pay it, while it has the minimum.
    pub turn: Option<Timestamp>,
    /// When a run last came to it.
    pub last_turn_at: Option<Timestamp>,
    /// The bank account whose latest payouts failed by its own fault, and how many did.
    pub failing: Option<(String, u32)>,
    /// The first entry from which every credit has a record under its id. Earlier releases kept none.
    pub indexed_from: Option<u64>,
}

/// An admin's stop on a seller's payouts.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct AdminHold {
    /// For other admins, and never shown to the seller.
    pub reason: String,
    pub admin_id: Uuid,
    pub since: Timestamp,
}

impl Wallet {
    /// When the sweep next has something to free or to pay.
    pub fn due_at(&self) -> Option<Timestamp> {
        self.frees_at.into_iter().chain(self.turn).min()
    }

    pub fn failures_at(&self, bank_account: &str) -> u32 {
        self.failing.as_ref().filter(|(failing, _)| failing == bank_account).map_or(0, |(_, count)| *count)
    }

    /// Whether any money is the seller's or owed by them, and not yet at the bank.
    pub fn has_money(&self) -> bool {
        self.available + self.on_hold + self.pending + self.owed > 0
    }

    /// Refuses while there is money that could still be paid out, now or later, or is on its way.
    pub fn require_settled(&self) -> Result<()> {
        let (available, pending) = (written_amount(self.available), written_amount(self.pending));
        let obstacle = match (self.available >= SMALLEST_PAYOUT, self.pending > 0) {
            _ if self.on_hold > 0 => {
                format!("{} on hold. Wait until it comes free, and pay it out", written_amount(self.on_hold))
            }
            (false, false) => return Ok(()),
            (true, false) => format!("a balance of {available}. Pay it out first"),
            (false, true) => format!("an open payout of {pending}. Wait until it has arrived"),
            (true, true) => {
                format!("a balance of {available} and an open payout of {pending}. Both must be paid first")
            }
        };
        Err(self.blocks_deletion(&obstacle))
    }

    /// An admin may let a debtor go, but a seller may not walk away from a debt.
    pub fn require_free_to_leave(&self) -> Result<()> {
        self.require_settled()?;
        match self.owed {
            0 => Ok(()),
            owed => Err(self.blocks_deletion(&format!(
                "a debt of {}. Later sales pay it off, or you can settle it with support",
                written_amount(owed)
            ))),
        }
    }

    fn blocks_deletion(&self, obstacle: &str) -> Error {
        let message = format!("This account cannot be deleted while it has {obstacle}.");
        let amounts = [
            ("available", self.available),
            ("pending", self.pending),
            ("onHold", self.on_hold),
            ("owed", self.owed),
        ];
        amounts
            .into_iter()
            .fold(refusals::DELETION_BLOCKED.saying(message), |it, (name, paise)| it.with(name, paise))
    }

    pub fn close(&mut self, now: Timestamp) -> Result<()> {
        self.require_settled()?;
        self.closed = true;
        self.without_imps.clear();
        // Its reason is free text, and a wallet outlasts erasure.
        (self.admin_hold, self.turn, self.failing) = (None, None, None);
        // A request that is making a beneficiary at this moment has ended by then.
        self.tidy_at = Some(now + Span::minutes(1));
        Ok(())
    }
}

/// `1234.50` for 123450 paise.
pub fn rupees(paise: u64) -> String {
    format!("{}.{:02}", paise / 100, paise % 100)
}

/// `₹12,34,567.89`, for people to read: three digits, then twos.
pub fn written_amount(paise: u64) -> String {
    let mut digits = (paise / 100).to_string();
    for at in (1..digits.len().saturating_sub(2)).rev().step_by(2) {
        digits.insert(at, ',');
    }
    format!("₹{digits}.{:02}", paise % 100)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_are_grouped_as_in_india() {
        for (paise, written) in
            [(5, "₹0.05"), (99_900, "₹999.00"), (100_000, "₹1,000.00"), (123_456_789, "₹12,34,567.89")]
        {
            assert_eq!(written_amount(paise), written);
        }
    }

    #[test]
    fn a_wallet_closes_only_with_nothing_that_could_be_paid() {
        // Available, pending, on hold and owed; then whether an admin, and whether the seller, may delete.
        for (amounts, closes, may_leave) in [
            ([0, 0, 0, 0], true, true),
            ([99, 0, 0, 0], true, true),
            ([100, 0, 0, 0], false, false),
            ([0, 1, 0, 0], false, false),
            ([0, 0, 1, 0], false, false),
            ([0, 0, 0, 1], true, false),
        ] {
            let [available, pending, on_hold, owed] = amounts;
            let mut wallet = Wallet { available, pending, on_hold, owed, ..Wallet::default() };
            assert_eq!(wallet.require_free_to_leave().is_ok(), may_leave, "{amounts:?}");
            assert_eq!(
                (wallet.close(Timestamp::default()).is_ok(), wallet.closed),
                (closes, closes),
                "{amounts:?}"
            );
        }
    }
}
