//! A payout, the states that it may pass through, and when Cashfree is next asked about it.

use serde::{Deserialize, Serialize};
use torana_shared::accounts::Role;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::store::{Key, Listing, Record, Table};
use torana_shared::time::{Span, Timestamp};
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use crate::ledger::{partition, position};
use crate::movement::{EntryKind, Movement};
use crate::report::{PayoutStatus, Report};

/// Longer than any call to Cashfree can stay in flight.
const RESEND_AFTER: Span = Span::minutes(2);
const STUCK_AFTER: Span = Span::hours(24);
/// How long Cashfree must have had no trace of a transfer that may not be sent, before it is given up.
const GIVEN_UP_AFTER: Span = Span::hours(24);
/// How long a paid transfer is watched for a reversal whose webhook was lost, and one that was given up
/// for a late success.
const WATCHED_FOR: Span = Span::days(7);

/// Torana's own failure reasons, beside Cashfree's codes.
const NOT_SENT: &str = "NOT_SENT";
const SENT_LATE: &str = "SENT_LATE";
const PAID_LATE: &str = "PAID_LATE";
const RETURNED_LATE: &str = "RETURNED_LATE";

/// News of a payout that was given up, and whose money is back in the wallet.
#[derive(Clone, Copy)]
pub enum Late {
    /// Cashfree has it after all, paid or on its way.
    Found,
    /// It has come back since.
    Returned,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Payout {
    /// Without its hyphens, also Cashfree's `transfer_id`.
    pub id: Uuid,
    pub seller_id: Uuid,
    /// The number of the ledger entry that held its money.
    pub number: u64,
    pub amount: u64,
    pub beneficiary_id: String,
    /// The id of the bank account that it was asked for. The first release kept none.
    pub destination: Option<String>,
    /// Masked.
    pub bank_account: String,
    pub status: PayoutStatus,
    pub utr: Option<String>,
    pub failure_reason: Option<String>,
    pub created_at: Timestamp,
    pub updated_at: Timestamp,
    pub sent_at: Timestamp,
    pub checked_at: Timestamp,
    /// Since when Cashfree has said that it has no such transfer, while it might not be sent again.
    pub missing_since: Option<Timestamp>,
    /// When a webhook told of news that Cashfree could not then be asked about.
    pub heard_at: Option<Timestamp>,
    #[serde(default)]
    pub by_neft: bool,
    /// A run made it, and not the seller.
    #[serde(default)]
    pub scheduled: bool,
    /// How many in a row had failed at its bank account.
    #[serde(default)]
    pub failures_before: u32,
}

/// The lists that the sweep works through, each by when a payout is due to be checked.
pub mod lists {
    pub const OPEN: &str = "PAYOUTS#OPEN";
    pub const STUCK: &str = "PAYOUTS#STUCK";
    pub const WATCHED: &str = "PAYOUTS#WATCHED";
}

impl Payout {
    pub const PREFIX: &str = "PAYOUT#";

    /// One that is about to be sent, as yet of no seller.
    pub fn new(id: Uuid, amount: u64, beneficiary_id: &str, now: Timestamp) -> Self {
        Self {
            id,
            seller_id: Uuid::nil(),
            number: 0,
            amount,
            beneficiary_id: beneficiary_id.to_owned(),
            destination: None,
            bank_account: String::new(),
            status: PayoutStatus::Pending,
            utr: None,
            failure_reason: None,
            created_at: now,
            updated_at: now,
            sent_at: now,
            checked_at: now,
            missing_since: None,
            heard_at: None,
            by_neft: false,
            scheduled: false,
            failures_before: 0,
        }
    }

    pub fn key(seller_id: Uuid, number: u64) -> Key<Self> {
        Key::new(partition(seller_id), format!("{}{}", Self::PREFIX, position(number)))
    }

    pub fn transfer_id(&self) -> String {
        self.id.simple().to_string()
    }

    /// Whether a transfer that Cashfree does not know of may be sent again.
    pub fn may_resend(&self, now: Timestamp) -> bool {
        self.status == PayoutStatus::Pending && self.sent_at + RESEND_AFTER <= now
    }

    pub fn is_for(&self, destination_id: &str) -> bool {
        self.destination.as_ref().unwrap_or(&self.beneficiary_id) == destination_id
    }

    /// Notes that Cashfree has no trace of it and that it may not be sent. After a day of that, gives the
    /// report that ends it.
    pub fn note_missing(&mut self, now: Timestamp) -> Option<Report> {
        let is_due = *self.missing_since.get_or_insert(now) + GIVEN_UP_AFTER <= now;
        is_due.then(|| Report::failure(NOT_SENT))
    }

    /// Takes in a report on a payout that was given up, and tells what an admin must hear of it.
    pub fn note_late(&mut self, report: &Report, now: Timestamp) -> Option<Late> {
        use PayoutStatus::*;
        let (reason, news) = match (self.failure_reason.as_deref()?, report.status) {
            (NOT_SENT, Pending) => (SENT_LATE, Some(Late::Found)),
            (NOT_SENT, Paid) => (PAID_LATE, Some(Late::Found)),
            (SENT_LATE, Paid) => (PAID_LATE, None),
            (SENT_LATE | PAID_LATE, Failed | Reversed) => (RETURNED_LATE, Some(Late::Returned)),
            _ => return None,
        };
        self.utr = report.utr.clone().or(self.utr.take());
        (self.failure_reason, self.updated_at) = (Some(reason.to_owned()), now);
        news
    }

    /// States only go forward, so an old or repeated report moves no money.
    pub fn is_overtaken_by(&self, report: &Report) -> bool {
        use PayoutStatus::*;
        matches!((self.status, report.status), (Pending, Paid) | (Pending | Paid, Failed | Reversed))
    }

    /// Takes in a report that overtakes it. Gives the entry that returns the money, if it came back.
    pub fn advance(
        &mut self,
        news: &Report,
        wallet: &mut Wallet,
        now: Timestamp,
    ) -> Result<Option<Movement>> {
        let was_paid = self.status == PayoutStatus::Paid;
        let source = if was_paid { &mut wallet.paid } else { &mut wallet.pending };
        // It is short only if the payout was settled by another between the two reads.
        *source = source.checked_sub(self.amount).ok_or_else(Error::lost_race)?;
        self.status = if was_paid { PayoutStatus::Reversed } else { news.status };
        self.utr = news.utr.clone().or(self.utr.take());
        self.updated_at = now;
        if self.status == PayoutStatus::Paid {
            (wallet.paid, wallet.failing) = (wallet.paid + self.amount, None);
            return Ok(None);
        }
        self.failure_reason = news.code.clone();
        let account = self.destination.as_ref().unwrap_or(&self.beneficiary_id);
        if news.operators_fault().is_none() && news.code.as_deref() != Some(NOT_SENT) && !wallet.closed {
            wallet.failing = Some((account.clone(), self.failures_before + 1));
        }
        if news.needs_neft() && !self.by_neft && !wallet.closed {
            wallet.without_imps.retain(|known| known != account);
            wallet.without_imps.push(account.clone());
        }
        Ok(Some(Movement::new(EntryKind::Return, self.amount, self.id)))
    }

    pub fn audit(&self, ctx: &Ctx, event: Event) -> Audit {
        let audit = Audit::at_door(ctx, event, Role::Seller, Some(self.seller_id))
            .with("payoutId", self.id)
            .with("amount", self.amount)
            .with("bankAccount", &self.bank_account)
            .with("status", self.status);
        match (&self.failure_reason, &self.utr) {
            (Some(reason), _) => audit.because(reason),
            (None, Some(utr)) => audit.with("utr", utr),
            (None, None) => audit,
        }
    }

    /// Why this payout needs the operator, if it does. Any transfer may be queued for a moment.
    pub fn waits_for_operator<'a>(&self, report: &'a Report, now: Timestamp) -> Option<&'a str> {
        report.waits_in.as_deref().filter(|_| self.sent_at + RESEND_AFTER <= now)
    }

    /// Checks grow rarer with age.
    fn next_check(&self) -> Option<(&'static str, Timestamp)> {
        let reason = self.failure_reason.as_deref();
        let is_watched = self.status == PayoutStatus::Paid || matches!(reason, Some(NOT_SENT | PAID_LATE));
        // Cashfree may never answer for one that it did not pay.
        let heard_at = self
            .heard_at
            .filter(|&at| self.status == PayoutStatus::Paid || self.checked_at < at + WATCHED_FOR);
        let began_at = heard_at.unwrap_or(self.created_at);
        let (list, since, longest_wait) = match self.status {
            PayoutStatus::Pending if self.checked_at < self.created_at + STUCK_AFTER => {
                (lists::OPEN, began_at, Span::minutes(30))
            }
            PayoutStatus::Pending => (lists::STUCK, began_at, Span::hours(1)),
            _ if heard_at.is_some() => (lists::WATCHED, began_at, Span::hours(1)),
            _ if reason == Some(SENT_LATE)
                || (is_watched && self.checked_at < self.updated_at + WATCHED_FOR) =>
            {
                (lists::WATCHED, self.updated_at, Span::days(1))
            }
            _ => return None,
        };
        Some((list, self.checked_at + since.until(self.checked_at).clamp(Span::minutes(1), longest_wait)))
    }
}

impl Record for Payout {
    const TABLE: Table = Table::Commerce;

    fn listing(&self) -> Option<Listing> {
        self.next_check().map(|(list, at)| Listing::by_time(list, at, self.id))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    use PayoutStatus::*;

    fn payout(status: PayoutStatus, failure_reason: Option<&str>) -> Payout {
        serde_json::from_value(serde_json::json!({
        "id": Uuid::nil(), "sellerId": Uuid::nil(), "number": 1, "amount": 500, "beneficiaryId": "b", "bankAccount": "**34",
        "status": status, "failureReason": failure_reason, "createdAt": 0, "updatedAt": 0, "sentAt": 0, "checkedAt": 0,
    }))
    .unwrap()
    }

    fn report(status: PayoutStatus) -> Report {
        Report { status, code: None, utr: None, waits_in: None }
    }

    #[test]
    fn a_report_moves_money_only_forward() {
        // From 500 pending and 500 paid: the new status, both balances, and whether the money comes back.
        for (was, told, expected) in [
            (Pending, Pending, None),
            (Pending, Paid, Some((Paid, 0, 1000, false))),
            (Pending, Failed, Some((Failed, 0, 500, true))),
            (Paid, Failed, Some((Reversed, 500, 0, true))),
            (Paid, Paid, None),
            (Paid, Pending, None),
            (Failed, Paid, None),
            (Reversed, Failed, None),
        ] {
            let (mut payout, mut wallet) =
                (payout(was, None), Wallet { pending: 500, paid: 500, ..Wallet::default() });
            let outcome = payout.is_overtaken_by(&report(told)).then(|| {
                let returned = payout.advance(&report(told), &mut wallet, Timestamp::default()).unwrap();
                (payout.status, wallet.pending, wallet.paid, returned.is_some())
            });
            assert_eq!(outcome, expected, "{was:?}, told {told:?}");
        }
    }

    #[test]
    fn admins_hear_once_of_a_late_transfer_and_once_of_its_return() {
        for (reason, told, expected) in [
            (NOT_SENT, Pending, (SENT_LATE, true)),
            (NOT_SENT, Paid, (PAID_LATE, true)),
            (NOT_SENT, Failed, (NOT_SENT, false)),
            (SENT_LATE, Paid, (PAID_LATE, false)),
            (PAID_LATE, Reversed, (RETURNED_LATE, true)),
            (RETURNED_LATE, Paid, (RETURNED_LATE, false)),
        ] {
            let mut payout = payout(Failed, Some(reason));
            let is_news = payout.note_late(&report(told), Timestamp::default()).is_some();
            assert_eq!(
                (payout.failure_reason.as_deref().unwrap(), is_news),
                expected,
                "{reason}, told {told:?}"
            );
        }
    }
}
