//! Trouble at Cashfree. An outage raises an alarm; what only the operator can mend is mailed to the admins too.

use serde::{Deserialize, Serialize};

use super::audit::Audit;
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::time::{Span, Timestamp};
use crate::platform::Ctx;
use crate::platform::store::{Changes, Key, Record, Stored, Table};

/// Each cause is mailed once in this time, however many sellers meet it.
const QUIET_FOR: Span = Span::hours(6);

#[derive(Serialize, Deserialize)]
struct Told {
    at: Timestamp,
}

impl Record for Told {
    const TABLE: Table = Table::Limits;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.at + QUIET_FOR)
    }
}

/// Takes note of how a call to `product` went. `answer` is its HTTP status and error code, if one came.
pub async fn watch_call(ctx: &Ctx, product: &str, answer: Option<(u16, &str)>) {
    match answer {
        Some((401 | 403, code) | (422, code @ "insufficient_balance")) => {
            alert(ctx, product, if code.is_empty() { "ACCESS_REFUSED" } else { code }).await;
        }
        None | Some((429 | 500.., _)) => ctx.metric("CashfreeFailed", 1),
        Some(_) => {}
    }
}

/// `code` is Cashfree's. A failure to mail is logged, and must not fail the work that found the fault.
pub async fn alert(ctx: &Ctx, product: &str, code: &str) {
    let code = format!("{:.64}", code.to_ascii_uppercase());
    tracing::error!(dependency = product, cause = code, "the account at Cashfree needs the operator");
    ctx.metric("CashfreeBlocked", 1);
    tell_admins(ctx, product, &code).await.ok();
}

async fn tell_admins(ctx: &Ctx, product: &str, code: &str) -> Result<()> {
    let key = Key::new(format!("ALERT#{product}"), code);
    if ctx.store.get(&key).await?.is_some() {
        return Ok(());
    }
    let mut changes = Changes::new();
    changes.put(&Stored::new(key, Told { at: ctx.now() }))?;
    let row = Audit::new(ctx, Event::ProviderAlert).untraced();
    row.with("provider", product).because(code).add_to(&mut changes)?;
    ctx.store.commit(changes).await
}
