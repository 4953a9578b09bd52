//! Deletion by the user or by an admin. Either is one transaction.

use torana_shared::accounts::{self, Account, DeletionRequest, Grounds, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::codes::{self, Order, Proof, Purpose, Sending, Slot};
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::time::Span;
use torana_shared::values::{Code, Email};
use torana_shared::wallet::Wallet;
use uuid::Uuid;

/// Mails the code, and gives the wait until another may be sent.
pub async fn send_code(ctx: &Ctx, account: &Account) -> Result<Span> {
    require_irreversible(ctx, account)?;
    require_free_to_leave(ctx, account).await?;
    retrying(|| Order::for_account(ctx, slot(account), Sending::Code, account).send(ctx, Changes::new()))
        .await
}

pub async fn by_user(ctx: &Ctx, caller: &Caller, code: &Code, grounds: &Grounds) -> Result<()> {
    require_irreversible(ctx, &caller.account)?;
    require_free_to_leave(ctx, &caller.account).await?;
    let finish = |proof: Proof| async move {
        let mut account = caller.fresh(ctx).await?.account;
        if proof.subject != Some(account.subject()) {
            return Err(refusals::code_invalid());
        }
        require_irreversible(ctx, &account)?;
        // The code has proved the mailbox, even if its link was never opened.
        account.email_verified = true;
        commit(ctx, account, grounds, proof.changes).await
    };
    codes::redeem(ctx, &slot(&caller.account), None, code, finish).await
}

pub async fn by_admin(
    ctx: &Ctx,
    admin: &Account,
    id: Uuid,
    confirm: &Email,
    grounds: &Grounds,
) -> Result<()> {
    retrying(|| async {
        let unknown = || refusals::NOT_FOUND.saying("There is no such user.");
        let account = accounts::get(ctx, id).await?.ok_or_else(unknown)?;
        admin.require_authority_over(&account)?;
        match account.role {
            Role::SuperAdmin => Err(Error::forbidden("The super admin cannot be deleted.")),
            _ if account.email != *confirm => {
                Err(Error::invalid("confirm", "Type this user's email address to confirm."))
            }
            _ => commit(ctx, account, grounds, Changes::new()).await,
        }
    })
    .await
}

async fn commit(
    ctx: &Ctx,
    mut account: Stored<Account>,
    grounds: &Grounds,
    mut changes: Changes,
) -> Result<()> {
    let (user_id, role, now) = (account.id, account.role, ctx.now());
    if role == Role::Seller {
        // Written even if there was none, so that a first credit cannot slip past.
        let mut wallet = Wallet::of(ctx, user_id).await?;
        if grounds.actor_id.is_none() {
            wallet.require_free_to_leave()?;
        }
        wallet.close(now)?;
        changes.put(&wallet)?;
    }
    accounts::retire(ctx, &mut account, &mut changes).await?;
    changes.put(&DeletionRequest::new(&account, grounds.clone(), now))?;
    Audit::of(ctx, Event::UserDeleted, &account).because(&grounds.reason).add_to(&mut changes)?;
    ctx.store.commit(changes).await
}

/// Or a thief could change the address, and put the account beyond its owner's link.
fn require_irreversible(ctx: &Ctx, account: &Account) -> Result<()> {
    let Some(until) = account.reversible_until(ctx.now()) else { return Ok(()) };
    let wait = ctx.now().until(until).in_words();
    let message = format!(
        "This account cannot be deleted while a recent change to it can be undone. Try again in {wait}."
    );
    Err(refusals::DELETION_BLOCKED.saying(message).with("until", until.to_utc()))
}

async fn require_free_to_leave(ctx: &Ctx, account: &Account) -> Result<()> {
    if account.role != Role::Seller {
        return Ok(());
    }
    let wallet = Wallet::of(ctx, account.id).await?;
    let moved_in = account.seller.as_ref().and_then(|seller| seller.moved_in.as_ref());
    // A debt from before a move is in no wallet.
    if moved_in.is_some_and(|it| it.held_for.is_some()) && !wallet.import_released {
        let message = "This account cannot be deleted until our team has checked its move here. Ask support.";
        return Err(refusals::DELETION_BLOCKED.saying(message));
    }
    wallet.require_free_to_leave()
}

fn slot(account: &Account) -> Slot {
    Slot::new(&account.email, account.role, Purpose::Deletion)
}
