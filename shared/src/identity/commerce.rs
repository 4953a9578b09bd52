//! A person's cart, wishlist and money, for exports. Other functions own these records,
//! so they are read as plain JSON, and only the fields named here are shown.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use uuid::Uuid;

use crate::model::accounts::Account;
use crate::model::error::Result;
use crate::model::role::Role;
use crate::model::time::Timestamp;
use crate::model::wallet::Wallet;
use crate::platform::Ctx;
use crate::platform::store::{Key, Order, Record, Table, Window};

/// With the activity, this keeps an export within Lambda's 6 MB.
const MOST_ROWS: usize = 5_000;
/// Of each list, since entries with many lines are several times the usual size.
const MOST_BYTES: usize = 1_500_000;

struct Part {
    name: &'static str,
    of: Role,
    /// One that ends in `#` is the prefix of a list.
    sort_key: &'static str,
    fields: &'static [&'static str],
    times: &'static [&'static str],
}

const PARTS: [Part; 5] = [
    Part { name: "cart", of: Role::Buyer, sort_key: "CART", fields: &["lines"], times: &[] },
    Part { name: "wishlist", of: Role::Buyer, sort_key: "WISHLIST", fields: &["lines"], times: &[] },
    Part {
        name: "wallet",
        of: Role::Seller,
        sort_key: "WALLET",
        fields: &["available", "onHold", "pending", "paid", "owed"],
        times: &[],
    },
    Part {
        name: "walletEntries",
        of: Role::Seller,
        sort_key: "ENTRY#",
        fields: &["id", "kind", "amount", "reference", "balance", "onHold", "owed", "lines", "entryId"],
        times: &["at"],
    },
    Part {
        name: "payouts",
        of: Role::Seller,
        sort_key: "PAYOUT#",
        fields: &["id", "amount", "status", "bankAccount", "utr", "failureReason"],
        times: &["createdAt", "updatedAt"],
    },
];

#[derive(Serialize, Deserialize)]
struct Row(Map<String, Value>);

impl Record for Row {
    const TABLE: Table = Table::Commerce;
    const NEWEST_FORMAT: i64 = Wallet::NEWEST_FORMAT;
}

impl Part {
    fn has(&self, Row(row): &Row) -> bool {
        let key = row.get("sk").and_then(Value::as_str).unwrap_or_default();
        key.split_inclusive('#').next() == Some(self.sort_key)
    }

    fn show(&self, Row(row): &Row) -> Value {
        let field = |name: &&str| Some((name.to_string(), row.get(*name)?.clone()));
        let time = |name: &&str| {
            Some((name.to_string(), json!(Timestamp::from_millis(row.get(*name)?.as_i64()?).to_utc())))
        };
        self.fields.iter().filter_map(field).chain(self.times.iter().filter_map(time)).collect()
    }
}

/// A page of a seller's wallet, entries and payouts, each with the name of its part, and where the next begins.
pub async fn ledger(
    ctx: &Ctx,
    seller_id: Uuid,
    window: &Window,
) -> Result<(Vec<(&'static str, Value)>, Option<String>)> {
    let page = ctx.store.page::<Row>(&format!("USER#{seller_id}"), "", window).await?;
    let shown = page.records.iter().filter_map(|row| {
        let part = PARTS.iter().find(|part| part.of == Role::Seller && part.has(row))?;
        Some((part.name, part.show(row)))
    });
    Ok((shown.collect(), page.next))
}

/// Each part by name. Lists are `{items, complete}`, newest first.
pub async fn read(ctx: &Ctx, account: &Account) -> Result<Map<String, Value>> {
    let (partition, window) = (format!("USER#{}", account.id), Window::first(MOST_ROWS, Order::Descending));
    let mut parts = Map::new();
    // A seller may once have been a buyer too.
    let is_theirs = |role| role == account.role || (role == Role::Buyer && account.role == Role::Seller);
    for part in PARTS.iter().filter(|part| is_theirs(part.of)) {
        let shown = if part.sort_key.ends_with('#') {
            let page = ctx.store.page::<Row>(&partition, part.sort_key, &window).await?;
            let mut bytes = 0;
            let fits = |item: &Value| {
                bytes += item.to_string().len();
                bytes <= MOST_BYTES
            };
            let items: Vec<Value> = page.records.iter().map(|row| part.show(row)).take_while(fits).collect();
            json!({ "complete": page.next.is_none() && items.len() == page.records.len(), "items": items })
        } else {
            json!(
                ctx.store.get(&Key::<Row>::new(&partition, part.sort_key)).await?.map(|row| part.show(&row))
            )
        };
        if !shown.is_null() || account.role_at(part.of).is_some() {
            parts.insert(part.name.to_owned(), shown);
        }
    }
    Ok(parts)
}
