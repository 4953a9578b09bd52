//! Undoing a second role, by its owner, by support or by a "This was not me" link.

use torana_shared::accounts::seller::{self, Queue};
use torana_shared::accounts::{self, Account, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use super::rules::{self, Asker};

pub async fn by_owner(ctx: &Ctx, caller: &Caller, role: Role) -> Result<()> {
    caller.require_recent_sign_in(ctx)?;
    retrying(|| async {
        let account = caller.fresh(ctx).await?.account;
        rules::require_settled(&account, role, ctx.now())?;
        commit(ctx, account, role, Asker::Owner, None).await
    })
    .await
}

pub async fn by_support(ctx: &Ctx, admin: &Caller, id: Uuid, role: Role, reason: &str) -> Result<()> {
    admin.require_recent_sign_in(ctx)?;
    retrying(|| async {
        let account = accounts::get(ctx, id).await?.ok_or_else(Error::not_found)?;
        admin.account.require_authority_over(&account)?;
        commit(ctx, account, role, Asker::Support, Some(reason)).await
    })
    .await
}

async fn commit(
    ctx: &Ctx,
    mut account: Stored<Account>,
    role: Role,
    asker: Asker,
    reason: Option<&str>,
) -> Result<()> {
    account
        .role_at(role)
        .ok_or_else(|| refusals::NOT_FOUND.saying("The account does not have that role."))?;
    let mut changes = Changes::new();
    if let Some(why) = obstacle(ctx, &account, role, asker, &mut changes).await? {
        return Err(refusals::ROLE_IN_USE.saying(why));
    }
    let mut before = account.value.clone();
    let row = take_away(ctx, &mut account, role, &mut changes);
    reason.into_iter().fold(row, Audit::because).add_to(&mut changes)?;
    accounts::save(ctx, &mut account, &mut changes).await?;
    ctx.store.commit(changes).await?;
    if role == Role::Seller {
        // Nothing reads the bank attempts now, and erasure finds any that a failure here leaves.
        seller::erase(ctx, &mut before).await.ok();
    }
    Ok(())
}

/// Why the role stays, if it must. Otherwise `changes` come to rest on what was read.
pub async fn obstacle(
    ctx: &Ctx,
    account: &Account,
    role: Role,
    asker: Asker,
    changes: &mut Changes,
) -> Result<Option<&'static str>> {
    if !account.has_two_roles() {
        return Ok(Some("This is the account's only role. Delete the account instead."));
    }
    let Some(seller) = account.seller.as_ref().filter(|_| role == Role::Seller) else { return Ok(None) };
    let wallet = Wallet::of(ctx, account.id).await?;
    changes.require_unchanged(&wallet);
    Ok(rules::keeps_shop(seller, wallet.entries > 0, asker))
}

/// Gives the row that records it. The caller saves the account.
pub fn take_away(ctx: &Ctx, account: &mut Account, role: Role, changes: &mut Changes) -> Audit {
    if role == Role::Seller {
        Queue::leave_all(account.id, changes);
    }
    account.remove_role(role);
    Audit::as_role(ctx, Event::RoleRemoved, role, account)
}
