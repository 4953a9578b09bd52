//! Resetting a forgotten password, by code or by link. An invitation is accepted the same way.

use super::by_code::order_or_decoy;
use super::{Progress, Proven, is_reachable};
use crate::accounts::{self, Account, Role, Unique};
use crate::app::Ctx;
use crate::audit::{Audit, Event};
use crate::codes::{Budget, Order, Proof, Purpose, Sending, Slot};
use crate::error::Result;
use crate::hashing::PasswordHash;
use crate::http::{Answer, NewPasswordField};
use crate::limits::lock::Lock;
use crate::policy::ResetBy;
use crate::signup;
use crate::store::{Changes, retrying};
use crate::time::Span;
use crate::values::Identifier;

/// Only an outage is told to the caller; any other refusal would say something about the address.
pub(super) async fn request(ctx: &Ctx, role: Role, identifier: &Identifier) -> Result<()> {
    let by_link = ctx.policy.of(role).reset_by == ResetBy::Link;
    let sent = retrying(|| async {
        let account = accounts::find(ctx, &Unique::of(ctx, identifier)).await?.account();
        let account = account
            .filter(|found| is_reachable(ctx, found, role, identifier) && found.role != Role::SuperAdmin);
        let to = match &account {
            Some(account) if by_link => (&account.email).into(),
            _ => identifier.clone(),
        };
        let slot = Slot::new(to, role, Purpose::ResetPassword);
        let (order, changes) = order_or_decoy(ctx, slot, account.as_deref(), Event::PasswordResetRequested)?;
        let sending = if by_link { order.sending.by_link() } else { order.sending };
        Order { sending, ..order }.send(ctx, changes).await
    });
    match sent.await {
        Err(outage) if outage.is_outage() => Err(outage),
        _ => Ok(()),
    }
}

/// Emails a reset to an owner who has proved their mailbox, from a budget that no stranger can use up.
pub async fn order_reset(ctx: &Ctx, account: &Account) -> Result<Span> {
    let by_link = ctx.policy.of(account.role).reset_by == ResetBy::Link;
    retrying(|| {
        let slot = Slot::new(&account.email, account.role, Purpose::ResetPassword);
        let order =
            Order::for_account(ctx, slot, if by_link { Sending::Link } else { Sending::Code }, account);
        Order { budget: Budget::Reversal, ..order }.send(ctx, Changes::new())
    })
    .await
}

pub(super) async fn finish(ctx: &Ctx, mut proof: Proof, password: &NewPasswordField) -> Result<Answer> {
    let mut account = proof.account(ctx).await?;
    let password = password.required(&ctx.policy.of(account.role).password, &account.addresses())?;
    account.reset_password(PasswordHash::of(&password).await?);
    account.pause_payouts(ctx.now());
    if !proof.slot.to.is_phone() && !account.email_verified {
        account.distrust_other_ways_in();
        signup::mark_email_verified(ctx, &mut account, &mut proof.changes)?;
    }
    let mut changes = proof.changes;
    changes.discard(&Lock::on_password(account.id));
    if proof.slot.purpose == Purpose::ResetPassword {
        let remaining = account.open_ways(&ctx.policy, ctx.now());
        Audit::of(ctx, Event::PasswordReset, &account).with("waysIn", remaining).add_to(&mut changes)?;
    }
    if !account.signed_up {
        let proven = Proven::PasswordAndCode(proof.slot.to);
        return Progress { account, changes, flow: None }.advance(ctx, proven).await;
    }
    accounts::save(ctx, &mut account, &mut changes).await?;
    ctx.store.commit(changes).await.map(|()| Answer::new("Your password is set. Sign in with it."))
}
