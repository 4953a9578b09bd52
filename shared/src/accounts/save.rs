//! Claims follow the account: saving one takes and frees whatever its fields now imply, in the same
//! transaction. No use case handles a claim itself, so none can forget one.

use super::claims::{Holding, needed_by};
use super::{Account, Claim, Retirement, Unique, UniqueKind};
use crate::app::Ctx;
use crate::error::Result;
use crate::store::{Changes, Stored};

/// Adds the account to `changes`. Refuses with 409 or 410 if a value of it is taken or retired.
pub async fn save(ctx: &Ctx, account: &mut Stored<Account>, changes: &mut Changes) -> Result<()> {
    let needed = needed_by(account, ctx);
    let gained: Vec<&Holding> = needed.iter().filter(|holding| !account.holdings.contains(holding)).collect();
    ctx.store.prefetch(gained.iter().flat_map(|holding| holding.unique.addresses()).collect()).await?;
    for holding in gained {
        take(ctx, account, holding, changes).await?;
    }
    for holding in &account.holdings {
        if needed.iter().all(|kept| kept.unique != holding.unique) {
            free(ctx, account, &holding.unique, changes).await?;
        }
    }
    account.holdings = needed;
    changes.put(account)
}

/// Throws away a sign-up that was never finished. Call it before saving the one that replaces it.
pub async fn remove_unfinished(ctx: &Ctx, account: &Stored<Account>, changes: &mut Changes) -> Result<()> {
    for holding in &account.holdings {
        free(ctx, account, &holding.unique, changes).await?;
    }
    changes.delete(account);
    Ok(())
}

/// Marks the account deleted, ends its sessions, and retires its verified addresses and brand.
pub async fn retire(ctx: &Ctx, account: &mut Stored<Account>, changes: &mut Changes) -> Result<()> {
    for Holding { unique, .. } in &account.holdings {
        let is_proven = match unique.kind {
            UniqueKind::Email => account.email_verified,
            UniqueKind::Phone => account.phone_verified,
            kind => kind == UniqueKind::Brand,
        };
        if is_proven {
            changes.put(&Stored::new(unique.retirement(), Retirement { at: ctx.now() }))?;
        }
    }
    if account.seller.is_some() {
        super::seller::Queue::leave_all(account.id, changes);
    }
    account.deleted_at = Some(ctx.now());
    account.reset_factors();
    account.replace_password(None);
    save(ctx, account, changes).await
}

async fn take(ctx: &Ctx, account: &Account, holding: &Holding, changes: &mut Changes) -> Result<()> {
    let Holding { unique, until } = holding;
    if ctx.store.get(&unique.retirement()).await?.is_some() {
        return Err(unique.retired(&ctx.policy.brand));
    }
    changes.require_absent(&unique.retirement());
    let ours = Claim { owner: account.id, until: *until };
    let Some(mut claim) = ctx.store.get(&unique.claim()).await? else {
        return changes.put(&Stored::new(unique.claim(), ours));
    };
    if claim.owner != account.id && !changes.deletes(&Account::key(claim.owner)) {
        match ctx.store.get(&Account::key(claim.owner)).await? {
            Some(rival) if !rival.yields_to(account) => return Err(unique.taken()),
            Some(unproven) => remove_unfinished(ctx, &unproven, changes).await?,
            None => {}
        }
    }
    claim.value = ours;
    changes.put(&claim)
}

/// A lapsed hold may be somebody else's by now, so this looks before it deletes.
async fn free(ctx: &Ctx, account: &Account, unique: &Unique, changes: &mut Changes) -> Result<()> {
    let claim = ctx.store.get(&unique.claim()).await?.filter(|claim| claim.owner == account.id);
    if let Some(claim) = claim.filter(|_| !changes.puts(&unique.claim())) {
        changes.delete(&claim);
    }
    Ok(())
}
