//! What each kind of entry does to a wallet's balances.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::time::Timestamp;
use torana_shared::wallet::{LARGEST_AMOUNT, Wallet, written_amount};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::lines::Line;

/// Beyond this, JavaScript would round a balance.
const LARGEST_TOTAL: u64 = (1 << 53) - 1;

pub fn parse_amount(sent: &Value, least: u64) -> Result<u64> {
    sent.as_u64().filter(|paise| (least..=LARGEST_AMOUNT).contains(paise)).ok_or_else(|| {
        Error::invalid(
            "amount",
            format!("Send amount as a whole number of paise, from {least} to {LARGEST_AMOUNT}."),
        )
    })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum EntryKind {
    Credit,
    Debit,
    /// Money went back to a buyer.
    Refund,
    /// A sale's money came free.
    Release,
    /// Money was held for a payout.
    Payout,
    /// A payout failed or was reversed.
    Return,
}

impl EntryKind {
    /// Its effect on `available + on_hold - owed`.
    pub fn sign(self) -> i64 {
        match self {
            Self::Credit | Self::Return => 1,
            Self::Release => 0,
            Self::Debit | Self::Refund | Self::Payout => -1,
        }
    }
}

/// How long a credit is on hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Until {
    Time(Timestamp),
    Released,
}

impl Until {
    pub fn time(self) -> Option<Timestamp> {
        if let Self::Time(at) = self { Some(at) } else { None }
    }
}

/// A change that is to be entered.
#[derive(Clone)]
pub struct Movement {
    pub kind: EntryKind,
    pub amount: u64,
    pub reference: String,
    pub lines: Vec<Line>,
    /// The hold that a credit begins, or that a release ends.
    pub until: Option<Until>,
    /// The credit that a refund or a release is of.
    pub sale: Option<Uuid>,
    /// How much of a refund comes from its sale's held money.
    pub from_hold: u64,
}

impl Movement {
    pub fn new(kind: EntryKind, amount: u64, reference: impl Into<String>) -> Self {
        Self {
            kind,
            amount,
            reference: reference.into(),
            lines: Vec::new(),
            until: None,
            sale: None,
            from_hold: 0,
        }
    }

    pub fn apply(&self, wallet: &mut Wallet) -> Result<()> {
        let Self { kind, amount, from_hold, .. } = *self;
        let total = wallet.available + wallet.on_hold + wallet.pending + wallet.paid;
        let grows = if kind == EntryKind::Refund { wallet.owed } else { total };
        if matches!(kind, EntryKind::Credit | EntryKind::Refund) && grows + amount > LARGEST_TOTAL {
            return Err(Error::invalid("amount", "The wallet cannot hold this much more."));
        }
        match kind {
            EntryKind::Credit if self.until.is_some() => wallet.on_hold += amount,
            EntryKind::Credit | EntryKind::Return => receive(wallet, amount),
            EntryKind::Release => take_held(wallet, amount).map(|()| receive(wallet, amount))?,
            EntryKind::Debit => spend(wallet, amount)?,
            EntryKind::Payout => spend(wallet, amount).map(|()| wallet.pending += amount)?,
            EntryKind::Refund => {
                take_held(wallet, from_hold)?;
                let covered = wallet.available.min(amount - from_hold);
                wallet.available -= covered;
                wallet.owed += amount - from_hold - covered;
            }
        }
        Ok(())
    }
}

/// A debt is paid off first.
fn receive(wallet: &mut Wallet, amount: u64) {
    let repaid = wallet.owed.min(amount);
    wallet.owed -= repaid;
    wallet.available += amount - repaid;
}

fn spend(wallet: &mut Wallet, amount: u64) -> Result<()> {
    wallet.available = wallet.available.checked_sub(amount).ok_or_else(|| {
        let message =
            format!("Only {} is available. Choose a smaller amount.", written_amount(wallet.available));
        refusals::INSUFFICIENT_BALANCE.saying(message).with("available", wallet.available)
    })?;
    Ok(())
}

fn take_held(wallet: &mut Wallet, amount: u64) -> Result<()> {
    // It is short only if the sale was credited between the two reads.
    wallet.on_hold = wallet.on_hold.checked_sub(amount).ok_or_else(Error::lost_race)?;
    wallet.frees_at = wallet.frees_at.filter(|_| wallet.on_hold > 0);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::EntryKind::*;
    use super::*;

    #[test]
    fn money_that_comes_pays_a_debt_first_and_only_a_refund_makes_one() {
        let of = |kind, amount| Movement::new(kind, amount, "");
        // Available, on hold and owed.
        for (row, (before, movement, after)) in [
            ([0, 0, 30], of(Credit, 100), Some([70, 0, 0])),
            ([0, 0, 130], of(Return, 100), Some([0, 0, 30])),
            ([0, 0, 30], Movement { until: Some(Until::Released), ..of(Credit, 100) }, Some([0, 100, 30])),
            ([0, 150, 30], of(Release, 100), Some([70, 50, 0])),
            ([40, 90, 0], Movement { from_hold: 50, ..of(Refund, 100) }, Some([0, 40, 10])),
            ([400, 90, 0], of(Refund, 100), Some([300, 90, 0])),
            ([0, 90, 5], of(Refund, 100), Some([0, 90, 105])),
            ([99, 500, 0], of(Debit, 100), None),
            ([99, 500, 0], of(Payout, 100), None),
            ([0, LARGEST_TOTAL, 0], of(Credit, 1), None),
            ([0, 0, LARGEST_TOTAL], of(Refund, 1), None),
        ]
        .into_iter()
        .enumerate()
        {
            let [available, on_hold, owed] = before;
            let mut wallet = Wallet { available, on_hold, owed, ..Wallet::default() };
            let outcome =
                movement.apply(&mut wallet).map(|()| [wallet.available, wallet.on_hold, wallet.owed]);
            assert_eq!(outcome.ok(), after, "row {row}");
        }
    }
}
