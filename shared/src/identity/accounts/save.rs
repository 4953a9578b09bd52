//! Claims follow the account: saving one takes and frees whatever its fields now imply, in the same
//! transaction. No use case handles a claim itself, so none can forget one.

use super::claims::needed_by;
use super::release::{given_up, put_holding};
use super::{Holder, consent, device_token, journal, progress, replacement, seats};
use crate::model::accounts::seller::Queue;
use crate::model::accounts::{Account, Author, Claim, Holding, Retirement, Unique, UniqueKind, Way};
use crate::model::error::Result;
use crate::platform::Ctx;
use crate::platform::store::{Changes, Stored};

/// Adds the account to `changes`, with the notices of its new ways in. Refuses with 409 or 410 if a
/// value of it is taken or retired.
pub async fn save(ctx: &Ctx, account: &mut Stored<Account>, changes: &mut Changes) -> Result<()> {
    replacement::follow(ctx, account, changes)?;
    progress::record(ctx, account, changes)?;
    consent::follow(ctx, account, changes)?;
    device_token::follow(ctx, account);
    journal::announce(ctx, account, changes)?;
    seats::follow(ctx, account, changes).await?;
    let needed = needed_by(account, ctx);
    let gained: Vec<&Holding> = needed.iter().filter(|holding| !account.holdings.contains(holding)).collect();
    let taken = gained.iter().flat_map(|holding| holding.unique.addresses());
    let freed = given_up(account, &needed).map(|unique| unique.claim().0);
    ctx.store.prefetch(taken.chain(freed).collect()).await?;
    for holding in gained {
        take(ctx, account, holding, changes).await?;
    }
    put_holding(ctx, account, needed, changes).await
}

/// Marks the account deleted, ends its sessions, and retires the addresses and brand that it owns.
pub async fn retire(ctx: &Ctx, account: &mut Stored<Account>, changes: &mut Changes) -> Result<()> {
    let now = ctx.now();
    let brand = account.own_brand().map(|it| Unique::new(ctx, UniqueKind::Brand, &it.canonical));
    for Holding { unique, reserved, .. } in &account.holdings {
        let is_only_asked_for = unique.kind == UniqueKind::Brand && Some(unique) != brand.as_ref();
        if !reserved && !is_only_asked_for && account.retires(unique.kind, &ctx.policy, now) {
            changes.put(&Stored::new(unique.retirement(), Retirement { at: now }))?;
        }
    }
    if let Some(seller) = &mut account.seller {
        seller.corrections.clear();
        Queue::leave_all(account.id, changes);
    }
    (account.phone_dormant, account.deleted_at) = (account.is_phone_dormant(&ctx.policy, now), Some(now));
    account.reversals.clear();
    // The addresses stay in the row, for its last notice and for support.
    account.close_ways(|way| !matches!(way, Way::Phone(_)));
    save(ctx, account, changes).await
}

async fn take(ctx: &Ctx, account: &Account, holding: &Holding, changes: &mut Changes) -> Result<()> {
    let Holding { unique, until, reserved } = holding;
    if ctx.store.get(&unique.retirement()).await?.is_some() {
        return Err(unique.retired(&ctx.policy.brand));
    }
    changes.require_absent(&unique.retirement());
    let ours = Claim { owner: account.id, until: *until, reserved: *reserved };
    let Some(mut claim) = ctx.store.get(&unique.claim()).await? else {
        return changes.put(&Stored::new(unique.claim(), ours));
    };
    if claim.owner != account.id && !changes.deletes(&unique.claim()) {
        if claim.reserved {
            return Err(unique.reserved());
        }
        match ctx.store.get(&Account::key(claim.owner)).await? {
            Some(rival) => {
                let holder = Holder::of(ctx, rival, unique.kind).await?;
                if !holder.tenure.yields_to(account.role, has_proved(account, unique.kind)) {
                    return Err(unique.taken());
                }
                holder.give_way(ctx, changes).await?;
            }
            // A read can show one item of a transaction and not yet another.
            None => changes.require_absent(&Account::key(claim.owner)),
        }
    }
    claim.value = ours;
    changes.put(&claim)
}

fn has_proved(account: &Account, kind: UniqueKind) -> bool {
    account.journal.author == Author::Owner
        && match kind {
            UniqueKind::Email => account.email_verified,
            UniqueKind::Phone => account.phone_verified,
            kind => kind == UniqueKind::Identity,
        }
}
