//! A seller's balances, in paise. Every movement of money writes this one item, and so does
//! deletion, so that of any two that race, one starts over and sees what the other did.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::error::Result;
use super::time::{Span, Timestamp};
use crate::model::refusals;

/// Cashfree sends no less than ₹1.
pub const SMALLEST_PAYOUT: u64 = 100;

/// Credits less debits always equal `available + pending + paid`.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Wallet {
    pub seller_id: Uuid,
    pub available: u64,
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
}

impl Wallet {
    /// Refuses while there is money that could still be paid out, or is on its way.
    pub fn require_settled(&self) -> Result<()> {
        let (available, pending) = (written_amount(self.available), written_amount(self.pending));
        let obstacle = match (self.available >= SMALLEST_PAYOUT, self.pending > 0) {
            (false, false) => return Ok(()),
            (true, false) => format!("a balance of {available}. Pay it out first"),
            (false, true) => format!("an open payout of {pending}. Wait until it has arrived"),
            (true, true) => {
                format!("a balance of {available} and an open payout of {pending}. Both must be paid first")
            }
        };
        let message = format!("This account cannot be deleted while it has {obstacle}.");
        let blocked = refusals::DELETION_BLOCKED.saying(message);
        Err(blocked.with("available", self.available).with("pending", self.pending))
    }

    pub fn close(&mut self, now: Timestamp) -> Result<()> {
        self.require_settled()?;
        self.closed = true;
        self.without_imps.clear();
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
        for (available, pending, closes) in [(0, 0, true), (99, 0, true), (100, 0, false), (0, 1, false)] {
            let mut wallet = Wallet { available, pending, ..Wallet::default() };
            assert_eq!(
                (wallet.close(Timestamp::default()).is_ok(), wallet.closed),
                (closes, closes),
                "{available}, {pending}"
            );
        }
    }
}
