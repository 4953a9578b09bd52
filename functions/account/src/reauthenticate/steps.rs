//! Each step proves one thing and hands it to [`advance`].

use torana_shared::accounts::{self, Account};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::codes::{self, CodeSent, Order, Purpose, Sending, Slot};
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::signin::{Proven, Sign, redeem_password};
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::totp::{self, Offer};
use torana_shared::values::{Code, Identifier, Password};

use super::rules::{self, Due};
use crate::edit::holder;
use crate::passkeys::{self, Assertion};
use crate::pending;

pub enum Standing {
    Confirmed,
    AwaitsCode(CodeSent),
    AwaitsTotp,
}

/// `to` is where a code goes, if one must follow.
pub async fn by_password(
    ctx: &Ctx,
    caller: &Caller,
    password: &Password,
    to: &Identifier,
) -> Result<Standing> {
    redeem_password(ctx, caller.account.clone(), password, |account, changes| {
        advance(ctx, caller, account, changes, Proven::Password(to.clone()), Sign::Password)
    })
    .await
}

/// A buyer's session is not asked again for what the seller's rules need and it has just shown.
pub fn lacks_only_a_code(ctx: &Ctx, caller: &Caller) -> bool {
    let Caller { account, session } = caller;
    caller.came_by_weaker_door()
        && account.totp.is_none()
        && session.evidence.shows_recent(Sign::Password, account, ctx.now())
}

pub async fn ask_for_code(ctx: &Ctx, caller: &Caller, to: &Identifier) -> Result<Standing> {
    let after_password = lacks_only_a_code(ctx, caller);
    if !after_password && !rules::may_begin_with_code(&caller.account, &ctx.policy) {
        let has_one = caller.account.password_hash.is_some();
        let advice =
            if has_one { "Enter your password." } else { "Choose a password first, by a password reset." };
        return Err(Error::invalid("password", advice));
    }
    let due = Due::Code { to: to.clone(), after_password };
    retrying(|| wait_for(ctx, caller, &caller.account, &due, Changes::new())).await
}

pub async fn resend(ctx: &Ctx, caller: &Caller) -> Result<Standing> {
    let Some(Due::Code { to, .. }) = pending::peek(ctx, &holder(caller), &caller.account).await? else {
        return Err(not_begun());
    };
    let send =
        || Order { is_resend: true, ..order(ctx, caller, &caller.account, &to) }.send(ctx, Changes::new());
    Ok(Standing::AwaitsCode(CodeSent::new(to.clone(), retrying(send).await?)))
}

pub async fn by_code(ctx: &Ctx, caller: &Caller, code: &Code) -> Result<Standing> {
    let holder = &holder(caller);
    let Some(Due::Code { to, after_password }) = pending::peek(ctx, holder, &caller.account).await? else {
        return Err(refusals::code_invalid());
    };
    let proven = &if after_password { Proven::PasswordAndCode(to.clone()) } else { Proven::Code };
    let (sign, slot) = (Sign::of_code_to(&to), Slot::new(to, caller.account.role, Purpose::Reauthenticate));
    codes::redeem(ctx, &slot, Some(holder), code, |proof| async move {
        advance(ctx, caller, proof.account(ctx).await?, proof.changes, proven.clone(), sign).await
    })
    .await
}

pub async fn by_totp(ctx: &Ctx, caller: &Caller, offer: &Offer) -> Result<Standing> {
    let Some(Due::Totp) = pending::peek(ctx, &holder(caller), &caller.account).await? else {
        return Err(not_begun());
    };
    totp::redeem(ctx, caller.account.subject(), offer, |account, changes| {
        advance(ctx, caller, account, changes, Proven::Totp, Sign::Authenticator)
    })
    .await
}

pub async fn by_passkey(ctx: &Ctx, caller: &Caller, assertion: &Assertion) -> Result<Standing> {
    retrying(|| async {
        let account = caller.fresh(ctx).await?.account;
        let (account, changes, sign) =
            passkeys::prove(ctx, assertion, account.role, Some(account), Some(&caller.account)).await?;
        advance(ctx, caller, account, changes, Proven::Passkey, sign).await
    })
    .await
}

/// Saves the account and commits. It can lose a race, so call it within `retrying`.
async fn advance(
    ctx: &Ctx,
    caller: &Caller,
    mut account: Stored<Account>,
    mut changes: Changes,
    proven: Proven,
    sign: Sign,
) -> Result<Standing> {
    accounts::save(ctx, &mut account, &mut changes).await?;
    let (mut session, now) = (caller.fresh(ctx).await?.session, ctx.now());
    session.evidence.note(sign, &account, now);
    let has_shown_the_rest =
        caller.came_by_weaker_door() && session.evidence.confirms(&account, &ctx.policy, now);
    if let Some(due) = rules::due_after(&account, &ctx.policy, &proven).filter(|_| !has_shown_the_rest) {
        changes.put(&session)?;
        return wait_for(ctx, caller, &account, &due, changes).await;
    }
    session.confirmed_at = Some(now);
    changes.put(&session)?;
    pending::take::<Due>(ctx, &holder(caller), Some(&account), &mut changes).await?;
    Audit::of(ctx, Event::Reauthenticated, &account).with("method", proven.method()).add_to(&mut changes)?;
    ctx.store.commit(changes).await.map(|()| Standing::Confirmed)
}

async fn wait_for(
    ctx: &Ctx,
    caller: &Caller,
    account: &Account,
    due: &Due,
    mut changes: Changes,
) -> Result<Standing> {
    pending::keep(ctx, &holder(caller), Some(account), due, &mut changes).await?;
    match due {
        Due::Code { to, .. } => {
            let wait = order(ctx, caller, account, to).send(ctx, changes).await?;
            Ok(Standing::AwaitsCode(CodeSent::new(to.clone(), wait)))
        }
        Due::Totp => ctx.store.commit(changes).await.map(|()| Standing::AwaitsTotp),
    }
}

fn order(ctx: &Ctx, caller: &Caller, account: &Account, to: &Identifier) -> Order {
    let slot = Slot::new(to.clone(), account.role, Purpose::Reauthenticate);
    Order { holder: Some(holder(caller)), ..Order::for_account(ctx, slot, Sending::Code, account) }
}

fn not_begun() -> Error {
    refusals::AUTH_REAUTH_REQUIRED.saying("Begin with your password, or ask for a code.")
}
