//! A sign-in that waits for its code is written nowhere. Its token carries the flow, sealed, and that
//! stands while the code's mailbox awaits its holder.

use serde::{Deserialize, Serialize};

use super::flow::{Flow, key};
use crate::model::codes::Mailbox;
use crate::model::error::Result;
use crate::model::opaque::Sealed;
use crate::model::time::Timestamp;
use crate::platform::store::{Address, Changes, Key, Record, Stored, Table};
use crate::platform::{Ctx, crypto};

const SEALED_AS: &str = "flow";

/// Keeps a token from bringing back the flow that it carries, where that ended with its code unspent.
#[derive(Serialize, Deserialize)]
struct Ended {
    until: Timestamp,
}

impl Ended {
    fn key(token: &str) -> Key<Self> {
        Key::new(key(token).0.pk, "ENDED")
    }
}

impl Record for Ended {
    const TABLE: Table = Table::Otps;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.until)
    }
}

pub fn seal(ctx: &Ctx, flow: &Flow) -> Result<String> {
    ctx.keys().seal(SEALED_AS, flow, ctx.now()).map(|Sealed(token)| token)
}

pub fn open(ctx: &Ctx, token: &str) -> Option<Flow> {
    ctx.keys().opened::<Flow>(SEALED_AS, token).filter(|flow| ctx.now() < flow.expires_at)
}

/// What [`standing`] reads.
pub fn addresses(ctx: &Ctx, token: &str, flow: &Flow) -> Vec<Address> {
    vec![key(token).0, Ended::key(token).0, Mailbox::key(ctx, &flow.identifier).0]
}

/// The later step that is stored under this token, or else the flow that it carries, if that stands.
pub async fn standing(ctx: &Ctx, token: &str, flow: Flow) -> Result<Option<Stored<Flow>>> {
    ctx.store.prefetch(addresses(ctx, token, &flow)).await?;
    let (later, ended) = (ctx.store.get(&key(token)).await?, ctx.store.get(&Ended::key(token)).await?);
    let mailbox = ctx.store.peek(&Mailbox::key(ctx, &flow.identifier)).await?;
    let is_awaited = mailbox.is_some_and(|it| it.awaits(&flow.slot(), &crypto::sha256(token)));
    Ok(later.or_else(|| (is_awaited && ended.is_none()).then(|| Stored::new(key(token), flow))))
}

pub fn end(token: &str, until: Timestamp, changes: &mut Changes) {
    // A time alone always encodes.
    changes.overwrite(Ended::key(token), Ended { until }).ok();
}
