//! The half of saving that only gives values up, and so can displace nobody.

use super::claims::needed_by;
use crate::model::accounts::{Account, Holding, Unique, UniqueKind};
use crate::model::error::Result;
use crate::platform::store::{Changes, Stored};
use crate::platform::{Ctx, LooseIdentity};

/// Saves an account that has only lost values.
pub(super) async fn save_with_less(
    ctx: &Ctx,
    account: &mut Stored<Account>,
    changes: &mut Changes,
) -> Result<()> {
    let (needed, mut kept) = (needed_by(account, ctx), account.holdings.clone());
    kept.retain(|holding| needed.iter().any(|it| it.unique == holding.unique));
    put_holding(ctx, account, kept, changes).await
}

pub(super) async fn put_holding(
    ctx: &Ctx,
    account: &mut Stored<Account>,
    holdings: Vec<Holding>,
    changes: &mut Changes,
) -> Result<()> {
    for unique in given_up(account, &holdings) {
        free(ctx, account, unique, changes).await?;
    }
    account.holdings = holdings;
    account.open_journal();
    changes.put(account)
}

/// The values that the account holds, but for those that it keeps.
pub(super) fn given_up<'a>(account: &'a Account, kept: &'a [Holding]) -> impl Iterator<Item = &'a Unique> {
    let held = account.holdings.iter().map(|holding| &holding.unique);
    held.filter(|unique| kept.iter().all(|it| it.unique != **unique))
}

/// Throws away a sign-up that was never finished.
pub async fn remove_unfinished(ctx: &Ctx, account: &Stored<Account>, changes: &mut Changes) -> Result<()> {
    for holding in &account.holdings {
        free(ctx, account, &holding.unique, changes).await?;
    }
    changes.delete(account);
    Ok(())
}

/// A lapsed hold may be somebody else's by now, so this looks before it deletes.
async fn free(ctx: &Ctx, account: &Account, unique: &Unique, changes: &mut Changes) -> Result<()> {
    if unique.kind == UniqueKind::Identity {
        LooseIdentity::note(unique, Some(account.id), ctx.now(), ctx.now(), changes)?;
    }
    let claim = ctx.store.get(&unique.claim()).await?.filter(|claim| claim.owner == account.id);
    if let Some(claim) = claim.filter(|_| !changes.puts(&unique.claim())) {
        changes.delete(&claim);
    }
    Ok(())
}
