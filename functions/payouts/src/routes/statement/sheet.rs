//! A statement as one table for a spreadsheet, in rupees and the shop's time.

use serde::Serialize;
use torana_shared::time::{Span, Timestamp};
use torana_shared::values::cell::inert;
use torana_shared::wallet::rupees;

use super::view::{StatementEntry, WalletStatement};
use crate::calendar::Calendar;
use crate::lines::{Line, LineKind};

const COLUMNS: [&str; 14] = [
    "time",
    "kind",
    "reference",
    "amount",
    "sale",
    "commission",
    "shipping",
    "tcs",
    "tds",
    "other",
    "balance",
    "status",
    "utr",
    "id",
];

#[derive(Default)]
struct Row<'a> {
    time: Option<Timestamp>,
    kind: String,
    amount: Option<i64>,
    lines: Vec<Line>,
    balance: Option<i64>,
    entry: Option<&'a StatementEntry>,
}

pub fn of(statement: &WalletStatement, calendar: Calendar) -> csv::Result<Vec<u8>> {
    let mark = |kind: &str, time: Timestamp, balance| Row {
        time: Some(time),
        kind: kind.to_owned(),
        balance: Some(balance),
        ..Row::default()
    };
    let mut balance = statement.opening_balance;
    let mut rows = vec![mark("OPENING_BALANCE", statement.from.into(), balance)];
    let mut total = Row { kind: "TOTAL".to_owned(), ..Row::default() };
    for row @ StatementEntry { entry, .. } in &statement.entries {
        balance += entry.amount;
        total.lines.extend(&entry.lines);
        let marked = mark(&name(entry.kind), entry.created_at.into(), balance);
        rows.push(Row { amount: Some(entry.amount), lines: entry.lines.clone(), entry: Some(row), ..marked });
    }
    rows.push(Row { amount: Some(balance - statement.opening_balance), ..total });
    let last_second = Timestamp::from(statement.to) - Span::seconds(1);
    rows.push(mark("CLOSING_BALANCE", last_second, statement.closing_balance));

    // The mark tells Excel that this is UTF-8.
    let mut file = "\u{feff}".as_bytes().to_vec();
    let mut table = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(&mut file);
    table.write_record(COLUMNS)?;
    rows.into_iter().try_for_each(|row| table.write_record(row.cells(calendar)))?;
    table.flush()?;
    drop(table);
    Ok(file)
}

impl Row<'_> {
    fn cells(self, calendar: Calendar) -> impl Iterator<Item = String> {
        let signed =
            |paise: i64| format!("{}{}", if paise < 0 { "-" } else { "" }, rupees(paise.unsigned_abs()));
        let by_line =
            LineKind::ALL.map(|kind| (!self.lines.is_empty()).then(|| signed(kind.total_in(&self.lines))));
        let first = [
            self.time.map(|at| calendar.written(at)),
            Some(self.kind),
            self.entry.map(|row| inert(&row.entry.reference)),
            self.amount.map(signed),
        ];
        let last = [
            self.balance.map(signed),
            self.entry.and_then(|row| row.status).map(name),
            self.entry.and_then(|row| row.utr.as_deref()).map(inert),
            self.entry.map(|row| row.entry.id.to_string()),
        ];
        first.into_iter().chain(by_line).chain(last).map(Option::unwrap_or_default)
    }
}

/// As the API spells it.
fn name(value: impl Serialize) -> String {
    serde_json::json!(value).as_str().unwrap_or_default().to_owned()
}
