//! Scheduled payouts. There is no list of a run's sellers: each wallet that has the minimum is on the
//! sweep's list at the time of its turn, and leaves it in the write that pays it.

use serde::{Deserialize, Serialize};
use torana_shared::accounts::{Account, Role, Status};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::policy::{PayoutRule, Schedule};
use torana_shared::store::{Backlog, Changes, Key, Record, Stored, Table, retrying};
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use crate::{calendar, freeing, request};

/// Frees what is due, and then pays the seller if their turn has come. After an outage the wallet is
/// still due, and so the next sweep tries again.
pub async fn visit(ctx: &Ctx, seller_id: Uuid) -> Result<()> {
    let wallet = loop {
        let wallet = freeing::up_to_date(ctx, seller_id).await?;
        if !freeing::is_due(ctx, &wallet) {
            break replan(ctx, wallet).await?;
        }
    };
    if wallet.turn.is_none_or(|turn| ctx.now() < turn) {
        return Ok(());
    }
    match request::pay_in_turn(ctx, seller_id).await {
        Err(refusal) if !refusal.is_outage() => retrying(|| skip(ctx, seller_id, &refusal)).await,
        outcome => outcome,
    }
}

/// A seller who may not be paid now waits for the next run.
async fn skip(ctx: &Ctx, seller_id: Uuid, refusal: &Error) -> Result<()> {
    let (mut wallet, mut changes) = (Wallet::of(ctx, seller_id).await?, Changes::new());
    if calendar::take_turn(&mut wallet, &ctx.policy, ctx.now()) {
        changes.put(&wallet)?;
        let row = Audit::at_door(ctx, Event::PayoutSkipped, Role::Seller, Some(seller_id));
        row.with("amount", wallet.available).because(refusal.code).add_to(&mut changes)?;
    }
    ctx.store.commit(changes).await
}

/// Its turn may have been planned under another policy.
async fn replan(ctx: &Ctx, mut wallet: Stored<Wallet>) -> Result<Wallet> {
    if calendar::plan(&mut wallet, &ctx.policy, ctx.now()) {
        ctx.store.put(&wallet).await?;
    }
    Ok(wallet.value)
}

/// The schedule that wallets were last planned by, if there was one.
#[derive(Default, Serialize, Deserialize)]
struct Planned {
    rule: Option<String>,
}

impl Record for Planned {
    const TABLE: Table = Table::Commerce;
}

/// When the schedule begins or changes, goes once through all sellers, since an idle wallet is on no list.
pub async fn follow_policy(ctx: &Ctx) -> Result<()> {
    let PayoutRule { schedule, weekday, hour, minimum, .. } = ctx.policy.payouts;
    let rule = (schedule != Schedule::Manual).then(|| format!("{schedule:?} {weekday:?} {hour} {minimum}"));
    let lists = Account::lists(&[Role::Seller], &[Status::Pending, Status::Active, Status::Suspended]);
    let backlog = Backlog { name: "TURNS", lists, page_size: 50, pages_at_a_time: 20 };
    let mut planned = ctx.store.get_or_default(Key::<Planned>::new("SCHEDULE", "PLANNED")).await?;
    if planned.rule != rule {
        backlog.start_again(Table::Commerce, &ctx.store).await?;
        planned.rule = rule;
        ctx.store.put(&planned).await?;
    }
    if planned.rule.is_some() {
        backlog.work_through_from(Table::Commerce, &ctx.store, |page| replan_all(ctx, page)).await?;
    }
    Ok(())
}

async fn replan_all(ctx: &Ctx, sellers: Vec<Stored<Account>>) -> Result<()> {
    let keys: Vec<_> = sellers.iter().map(|seller| Wallet::key(seller.id)).collect();
    for wallet in ctx.store.get_many(&keys).await? {
        replan(ctx, wallet).await?;
    }
    Ok(())
}
