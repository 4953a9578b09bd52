//! What the changes that people make to their own accounts have in common.

use torana_shared::accounts::{self, Account};
use torana_shared::app::Ctx;
use torana_shared::audit::Audit;
use torana_shared::error::Result;
use torana_shared::limits;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Key, retrying};
use torana_shared::time::Span;

/// Each writes the account and an audit row.
const UPDATES_AN_HOUR: u32 = 30;

/// Limits the changes that need no code.
pub async fn count_update(ctx: &Ctx, caller: &Caller) -> Result<()> {
    let counter = Key::new(format!("PROFILE#{}", caller.account.id), "COUNT");
    limits::at_most(ctx, &counter, UPDATES_AN_HOUR, Span::hours(1)).await
}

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

/// The checks before any new way into the account.
pub fn may_add_factor(ctx: &Ctx, caller: &Caller) -> Result<()> {
    caller.account.require_verified_email()?;
    caller.require_recent_sign_in(ctx)
}

/// Names the session as the holder of a code or a pending step.
pub fn holder(caller: &Caller) -> String {
    caller.session.id.to_string()
}
