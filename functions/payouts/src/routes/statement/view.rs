//! A statement as JSON. Amounts are in paise, and negative for what left the wallet.

use chrono::{DateTime, Utc};
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::ledger::Entry;
use crate::lines::LineKind;
use crate::movement::EntryKind;
use crate::report::PayoutStatus;
use crate::routes::views::WalletEntryView;
use crate::statement::{Extract, Period};

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct WalletStatement {
    pub seller_id: Uuid,
    pub from: DateTime<Utc>,
    /// The first moment after the period.
    pub to: DateTime<Utc>,
    /// `available + onHold - owed`. With the totals, it adds up to `closingBalance`.
    pub opening_balance: i64,
    pub closing_balance: i64,
    opening: StatementBalances,
    closing: StatementBalances,
    totals: StatementTotals,
    lines: StatementLines,
    /// Oldest first, and without releases.
    pub entries: Vec<StatementEntry>,
}

#[derive(Clone, Copy, Default, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct StatementBalances {
    available: u64,
    on_hold: u64,
    owed: u64,
}

#[derive(Serialize, ToSchema)]
struct StatementTotals {
    credits: i64,
    debits: i64,
    refunds: i64,
    payouts: i64,
    returns: i64,
}

/// They add up to the credits, debits and refunds.
#[derive(Serialize, ToSchema)]
struct StatementLines {
    sale: i64,
    commission: i64,
    shipping: i64,
    tcs: i64,
    tds: i64,
    other: i64,
    /// Of entries that were posted without lines.
    unitemised: i64,
}

#[derive(Serialize, ToSchema)]
pub struct StatementEntry {
    #[serde(flatten)]
    pub entry: WalletEntryView,
    /// A payout's, as it stands now.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub status: Option<PayoutStatus>,
    /// The bank's reference for a payout.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub utr: Option<String>,
}

impl StatementBalances {
    fn after(entry: Option<Entry>) -> Self {
        entry.map(|it| Self { available: it.balance, on_hold: it.on_hold, owed: it.owed }).unwrap_or_default()
    }

    fn net(self) -> i64 {
        (self.available + self.on_hold).cast_signed() - self.owed.cast_signed()
    }
}

impl WalletStatement {
    pub fn of(seller_id: Uuid, period: Period, Extract { opening, closing, entries }: Extract) -> Self {
        let entries: Vec<_> = (entries.into_iter())
            .map(|(entry, payout)| {
                let (status, utr) = payout.map(|payout| (payout.status, payout.utr)).unzip();
                StatementEntry { entry: entry.into(), status, utr: utr.flatten() }
            })
            .collect();
        let all = || entries.iter().map(|row| &row.entry);
        let [credits, debits, refunds, payouts, returns] =
            [EntryKind::Credit, EntryKind::Debit, EntryKind::Refund, EntryKind::Payout, EntryKind::Return]
                .map(|kind| all().filter(|entry| entry.kind == kind).map(|entry| entry.amount).sum::<i64>());
        let by_line = LineKind::ALL.map(|kind| kind.total_in(all().flat_map(|entry| &entry.lines)));
        let [sale, commission, shipping, tcs, tds, other] = by_line;
        let unitemised = credits + debits + refunds - by_line.iter().sum::<i64>();
        let (opening, closing) = (StatementBalances::after(opening), StatementBalances::after(closing));
        Self {
            seller_id,
            from: period.start.to_utc(),
            to: period.end.to_utc(),
            opening_balance: opening.net(),
            closing_balance: closing.net(),
            opening,
            closing,
            totals: StatementTotals { credits, debits, refunds, payouts, returns },
            lines: StatementLines { sale, commission, shipping, tcs, tds, other, unitemised },
            entries,
        }
    }
}
