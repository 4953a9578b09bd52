//! Resetting a forgotten password, by code or by link. An invitation is accepted the same way.

use futures::future::join;

use super::by_code::order_or_decoy;
use super::{Outcome, Progress};
use crate::identity::audit::Audit;
use crate::identity::codes::{Order, Proof, Sending};
use crate::identity::{accounts, addresses};
use crate::model::accounts::{Account, Unique};
use crate::model::codes::{Budget, Purpose, Slot};
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::lock::Lock;
use crate::model::opaque::PasswordHash;
use crate::model::policy::ResetBy;
use crate::model::role::Role;
use crate::model::signin as rules;
use crate::model::signin::Proven;
use crate::model::time::Span;
use crate::model::values::{Identifier, Password};
use crate::platform::Ctx;
use crate::platform::store::{Changes, retrying};

/// Only an outage is told to the caller; any other refusal would say something about the address.
pub(crate) async fn request_reset(ctx: &Ctx, role: Role, identifier: &Identifier) -> Result<()> {
    let sent = retrying(|| async {
        let account = accounts::find(ctx, &Unique::of(ctx, identifier)).await?.account();
        let account = account.filter(|found| {
            rules::is_reachable(found, &ctx.policy, role, identifier, ctx.now())
                && found.role != Role::SuperAdmin
        });
        let has_two_roles = account.as_ref().is_some_and(|it| it.has_two_roles());
        let by_link = ctx.policy.reset_at(role, has_two_roles) == ResetBy::Link;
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
    let by_link = ctx.policy.reset_at(account.role, account.has_two_roles()) == ResetBy::Link;
    retrying(|| {
        let slot = Slot::new(&account.email, account.role, Purpose::ResetPassword);
        let order =
            Order::for_account(ctx, slot, if by_link { Sending::Link } else { Sending::Code }, account);
        Order { budget: Budget::Reversal, ..order }.send(ctx, Changes::new())
    })
    .await
}

pub(crate) enum Reset {
    PasswordSet,
    /// The account had not finished signing up, and goes on from here.
    Resumed(Outcome),
}

/// `choose` gives the new password, if it fits the account, and `field` is where it was sent.
pub(crate) async fn finish_reset(
    ctx: &Ctx,
    mut proof: Proof,
    field: &str,
    choose: impl Fn(&Account) -> Result<Password>,
) -> Result<Reset> {
    let mut account = proof.account(ctx).await?;
    let password = choose(&account)?;
    let proves_email = !proof.slot.to.is_phone() && !account.email_verified;
    let claims = if proves_email { accounts::claim_addresses(&account, ctx) } else { Vec::new() };
    let hashing = PasswordHash::of_new(ctx, &ctx.policy.of(account.role).password, field, &password);
    let (hash, read) = join(hashing, ctx.store.prefetch(claims)).await;
    account.reset_password(read.and(hash)?);
    account.pause_payouts(ctx.now());
    if proves_email {
        account.distrust_other_ways_in();
        addresses::mark_email_verified(ctx, &mut account, &mut proof.changes)?;
    }
    let mut changes = proof.changes;
    changes.discard(&Lock::on_password(account.id));
    if proof.slot.purpose == Purpose::ResetPassword {
        let remaining = account.open_ways(&ctx.policy, ctx.now());
        Audit::of(ctx, Event::PasswordReset, &account).with("waysIn", remaining).add_to(&mut changes)?;
    }
    if !account.signed_up {
        let proven = Proven::PasswordAndCode(proof.slot.to);
        return Progress { account, changes, flow: None }.proceed(ctx, proven).await.map(Reset::Resumed);
    }
    accounts::save(ctx, &mut account, &mut changes).await?;
    ctx.store.commit(changes).await.map(|()| Reset::PasswordSet)
}
