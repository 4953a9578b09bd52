//! Mending how a user is reached. None of it lets an admin choose a password or hold a session.

use torana_shared::accounts::{self, Account, Role, Unique, replacement};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::codes::{Budget, Order, Purpose, Sending, Slot};
use torana_shared::error::{Error, Result};
use torana_shared::messages::{Notice, Suppression};
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::signup::{Asker, Availability};
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::values::Email;
use uuid::Uuid;

pub async fn replace_email(ctx: &Ctx, admin: &Caller, id: Uuid, to: &Email, reason: &str) -> Result<Account> {
    admin.require_recent_sign_in(ctx)?;
    retrying(|| async {
        let mut account = target(ctx, admin, id).await?;
        if account.is_disposable() {
            return Err(refusals::USER_NOT_READY
                .saying("This sign-up is unfinished. Ask them to sign up with the new address."));
        }
        if account.suspension.is_some() && admin.account.role != Role::SuperAdmin {
            let message = "A suspended owner cannot sign in to object, so only the super admin can do this.";
            return Err(refusals::USER_NOT_READY.saying(message));
        }
        if account.email == *to {
            return Err(Error::invalid("email", "This is their address already."));
        }
        require_free(ctx, &account, to).await?;
        require_unsuppressed(ctx, to).await?;
        replacement::ask(ctx, &mut account, &admin.account, to, reason).await.map(|()| account.value)
    })
    .await
}

/// It only keeps things as they are, so it needs no recent sign-in.
pub async fn keep_email(ctx: &Ctx, admin: &Caller, id: Uuid, reason: &str) -> Result<Account> {
    retrying(|| async {
        let mut account = target(ctx, admin, id).await?;
        replacement::cancel(ctx, &mut account, Some(reason)).await.map(|()| account.value)
    })
    .await
}

pub async fn remove_phone(ctx: &Ctx, admin: &Caller, id: Uuid, reason: &str) -> Result<Account> {
    admin.require_recent_sign_in(ctx)?;
    retrying(|| async {
        let (mut account, mut changes) = (target(ctx, admin, id).await?, Changes::new());
        let Some(phone) = &account.phone else { return Ok(account.value) };
        // Saving announces the loss of a proven one.
        if !account.answers_to(&phone.into()) || account.is_disposable() {
            Audit::of(ctx, Event::PhoneRemoved, &account).because(reason).add_to(&mut changes)?;
        }
        account.remove_phone();
        account.phone_lost = account.signed_up && account.must_have_phone(&ctx.policy);
        account.void_proofs();
        account.amend_for(reason);
        accounts::save(ctx, &mut account, &mut changes).await?;
        ctx.store.commit(changes).await.map(|()| account.value)
    })
    .await
}

pub async fn send_reset(ctx: &Ctx, admin: &Caller, id: Uuid, reason: &str) -> Result<Account> {
    admin.require_recent_sign_in(ctx)?;
    let account = signed_up(ctx, admin, id).await?;
    if account.suspension.is_some() {
        return Err(refusals::USER_NOT_READY.saying("This account is suspended. Lift that first."));
    }
    mail_reset(ctx, &account, reason).await.map(|()| account.value)
}

/// For a password that an intruder knows. It works during a suspension, so that there is no moment to use
/// the password, and whatever becomes of the link. Also gives why that was not sent.
pub async fn remove_password(
    ctx: &Ctx,
    admin: &Caller,
    id: Uuid,
    reason: &str,
) -> Result<(Account, Option<Error>)> {
    admin.require_recent_sign_in(ctx)?;
    let account = retrying(|| async {
        let (mut account, mut changes) = (signed_up(ctx, admin, id).await?, Changes::new());
        Audit::of(ctx, Event::PasswordRemoved, &account).because(reason).add_to(&mut changes)?;
        account.replace_password(None);
        account.pause_payouts(ctx.now());
        accounts::save(ctx, &mut account, &mut changes).await?;
        ctx.store.commit(changes).await.map(|()| account.value)
    })
    .await?;
    let unsent = mail_reset(ctx, &account, reason).await.err();
    Ok((account, unsent))
}

/// Always a link, since a code would have expired before its reader found where to enter it.
async fn mail_reset(ctx: &Ctx, account: &Account, reason: &str) -> Result<()> {
    require_unsuppressed(ctx, &account.email).await?;
    retrying(|| async {
        let mut changes = Changes::new();
        Audit::of(ctx, Event::PasswordResetRequested, account).because(reason).add_to(&mut changes)?;
        let slot = Slot::new(&account.email, account.role, Purpose::ResetPassword);
        let order = Order::for_account(ctx, slot, Sending::WarnedLink(Notice::SentBySupport), account);
        Order { budget: Budget::Reversal, ..order }.send(ctx, changes).await.map(drop)
    })
    .await
}

async fn signed_up(ctx: &Ctx, admin: &Caller, id: Uuid) -> Result<Stored<Account>> {
    let unfinished =
        || refusals::USER_NOT_READY.saying("This sign-up is unfinished. Ask them to start it again.");
    Some(target(ctx, admin, id).await?).filter(|account| !account.is_disposable()).ok_or_else(unfinished)
}

async fn target(ctx: &Ctx, admin: &Caller, id: Uuid) -> Result<Stored<Account>> {
    let account = accounts::get(ctx, id).await?.ok_or_else(Error::not_found)?;
    admin.account.require_authority_over(&account)?;
    if account.role == Role::SuperAdmin {
        return Err(Error::forbidden("Only `torana admin recover` mends the super admin's account."));
    }
    Ok(account)
}

async fn require_unsuppressed(ctx: &Ctx, email: &Email) -> Result<()> {
    let message =
        "No email goes to this address, since it bounced or complained. Lift that under Messages first.";
    let suppression = ctx.store.get(&Suppression::key(ctx, email)).await?;
    suppression.map_or(Ok(()), |_| Err(refusals::USER_NOT_READY.saying(message)))
}

/// Nothing is concealed from support, and an admin's word takes an address from nobody.
async fn require_free(ctx: &Ctx, account: &Account, email: &Email) -> Result<()> {
    let availability = Availability::to(ctx, Asker::Account(Some(account.id)), &email.into()).await?;
    let unique = Unique::of(ctx, &email.into());
    match availability.instead {
        Some(Notice::Retired) => Err(unique.retired(&ctx.policy.brand)),
        Some(Notice::Reserved) => Err(unique.reserved()),
        _ if availability.is_free() => Ok(()),
        _ => Err(unique.taken()),
    }
}
