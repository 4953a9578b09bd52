//! An email replacement follows the account: saving one keeps the job's reminder in step, and cancels
//! a replacement that the change has voided.

use crate::identity::audit::Audit;
use crate::model::accounts::Account;
use crate::model::error::Result;
use crate::model::event::Event;
use crate::platform::store::Changes;
use crate::platform::{Ctx, ReplacementDue};

const VOIDED: &str = "The account's password, addresses or standing changed meanwhile.";

pub(super) fn follow(ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Result<()> {
    if account.email_replacement.as_ref().is_some_and(|it| it.subject != account.subject()) {
        end(ctx, account, Some(VOIDED), changes)?;
    }
    let due_at = |account: &Account| account.email_replacement.as_ref().map(|it| it.due_at());
    match (account.journal.as_read.as_deref().and_then(due_at), due_at(account)) {
        (earlier, now) if earlier == now => {}
        (_, Some(due_at)) => changes
            .overwrite(ReplacementDue::key(account.id), ReplacementDue { user_id: account.id, due_at })?,
        (_, None) => changes.discard(&ReplacementDue::key(account.id)),
    }
    Ok(())
}

/// Tells whether there was one. The caller saves the account.
pub(crate) fn end(
    ctx: &Ctx,
    account: &mut Account,
    reason: Option<&str>,
    changes: &mut Changes,
) -> Result<bool> {
    let Some(replacement) = account.email_replacement.take().filter(|_| account.deleted_at.is_none()) else {
        return Ok(false);
    };
    let row =
        Audit::of(ctx, Event::EmailReplacementCancelled, account).with("cancelled", replacement.to.masked());
    let row = reason.into_iter().fold(row, Audit::because);
    let row = if replacement.proven { row.telling(ctx, &(&replacement.to).into())? } else { row };
    row.add_to(changes).map(|()| true)
}
