//! What the changes that people make to their own accounts have in common.

use torana_shared::accounts::{self, Account};
use torana_shared::app::Ctx;
use torana_shared::audit::Audit;
use torana_shared::error::{Error, Result};
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, retrying};

/// Applies `change` to the caller's account as it now stands, and commits it with its audit row.
pub async fn edit<T>(
    ctx: &Ctx,
    caller: &Caller,
    change: impl Fn(&mut Account) -> Result<(Option<Audit>, T)>,
) -> Result<T> {
    retrying(|| async {
        let (mut account, mut changes) = (caller.fresh(ctx).await?.account, Changes::new());
        let (row, outcome) = change(&mut account)?;
        row.map_or(Ok(()), |row| row.add_to(&mut changes))?;
        accounts::save(ctx, &mut account, &mut changes).await?;
        ctx.store.commit(changes).await.map(|()| outcome)
    })
    .await
}

/// A stranger may have registered the address, and must leave nothing that outlasts the owner's reset.
pub fn require_verified_email(account: &Account) -> Result<()> {
    let refusal = || Error::new(403, "AUTH_EMAIL_UNVERIFIED", "Verify your email address first.");
    account.email_verified.then_some(()).ok_or_else(refusal)
}

/// The checks before any new way into the account.
pub fn may_add_factor(ctx: &Ctx, caller: &Caller) -> Result<()> {
    require_verified_email(&caller.account)?;
    caller.require_recent_sign_in(ctx)
}

/// Names the session as the holder of a code or a pending step.
pub fn holder(caller: &Caller) -> String {
    caller.session.id.to_string()
}
