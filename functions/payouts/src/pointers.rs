//! A pointer leads to a payout from its `transfer_id`, which is all that a webhook has, and from the
//! list of its status. The payout's own list is the sweep's.

use serde::{Deserialize, Serialize};
use torana_shared::accounts::{Account, Role, Status};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::store::{Backlog, Changes, Key, Listing, Record, Stored, Table};
use torana_shared::time::Timestamp;
use uuid::Uuid;

use crate::ledger::partition;
use crate::payout::Payout;
use crate::report::PayoutStatus;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Pointer {
    pub seller_id: Uuid,
    pub number: u64,
    /// The first release kept none.
    place: Option<(PayoutStatus, Timestamp, Uuid)>,
}

impl Pointer {
    pub fn key(payout_id: Uuid) -> Key<Self> {
        Key::new(format!("TRANSFER#{payout_id}"), "TRANSFER")
    }

    pub fn list(status: PayoutStatus) -> String {
        format!("TRANSFERS#{status:?}")
    }

    /// Call it with every write of a payout that is new, or whose status has changed.
    pub fn follow(payout: &Payout, changes: &mut Changes) -> Result<()> {
        let Payout { id, seller_id, number, status, created_at, .. } = *payout;
        changes.overwrite(Self::key(id), Self { seller_id, number, place: Some((status, created_at, id)) })
    }
}

impl Record for Pointer {
    const TABLE: Table = Table::Commerce;

    fn listing(&self) -> Option<Listing> {
        self.place.map(|(status, created_at, id)| Listing::by_time(Self::list(status), created_at, id))
    }
}

/// Lists the payouts that the first release stored.
pub async fn catch_up(ctx: &Ctx) -> Result<()> {
    let lists = Account::lists(&[Role::Seller], &Status::ALL);
    let backlog = Backlog { name: "TRANSFERS", lists, page_size: 10, pages_at_a_time: 30 };
    backlog.work_through_from(Table::Commerce, &ctx.store, |page| list_all(ctx, page)).await.map(drop)
}

async fn list_all(ctx: &Ctx, sellers: Vec<Stored<Account>>) -> Result<()> {
    for seller in sellers {
        let payouts = ctx.store.all::<Payout>(&partition(seller.id), Payout::PREFIX).await?;
        for batch in payouts.chunks(Changes::MOST / 2) {
            ctx.store.prefetch(batch.iter().map(|payout| Pointer::key(payout.id).0).collect()).await?;
            let mut changes = Changes::new();
            for payout in batch {
                // Those that are listed are skipped, so a run that was cut short gets further next time.
                if ctx.store.get(&Pointer::key(payout.id)).await?.is_some_and(|it| it.place.is_none()) {
                    changes.require_unchanged(payout);
                    Pointer::follow(payout, &mut changes)?;
                }
            }
            ctx.store.commit(changes).await?;
        }
    }
    Ok(())
}
