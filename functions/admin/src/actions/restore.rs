//! Reopening an unverified account that was closed when the owner of its email took that.

use torana_shared::accounts::{self, Account, DeletionRequest};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::store::{Changes, retrying};
use torana_shared::values::Email;
use uuid::Uuid;

/// `email` takes the place of the address that went, and is as unverified as that was.
pub async fn restore(ctx: &Ctx, id: Uuid, email: Option<&Email>) -> Result<Account> {
    retrying(|| async {
        let mut account = ctx.store.get(&Account::key(id)).await?.ok_or_else(Error::not_found)?;
        if !account.displaced {
            let message = "Only an account that was closed for its unverified address can be restored, until it is erased.";
            return Err(refusals::NOT_RESTORABLE.saying(message));
        }
        (account.deleted_at, account.displaced) = (None, false);
        account.email = email.unwrap_or(&account.email).clone();
        account.overrule("An admin restored the account.");
        let mut changes = Changes::new();
        changes.discard(&DeletionRequest::key(id));
        accounts::save(ctx, &mut account, &mut changes).await?;
        Audit::of(ctx, Event::UserRestored, &account).with("to", account.email.masked()).add_to(&mut changes)?;
        ctx.store.commit(changes).await.map(|()| account.value)
    })
    .await
}
