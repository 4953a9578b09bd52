//! One-step sign-up: a session at once and a link, or a code and no session until it is entered.

use super::{Registered, start, start_without_password};
use crate::identity::accounts;
use crate::identity::addresses::{Asker, Availability, awaiting_address, finish, mark_email_verified};
use crate::identity::codes::{self, Order, Sending};
use crate::identity::flows::{self, Stage};
use crate::identity::replacement;
use crate::identity::signin::{self, Progress};
use crate::model::accounts::{Account, EmailReplacement, Status, Unique};
use crate::model::codes::{Budget, Purpose, Slot};
use crate::model::error::Result;
use crate::model::policy::SignUp;
use crate::model::refusals;
use crate::model::role::Role;
use crate::model::signin::Proven;
use crate::model::time::Span;
use crate::model::values::{Email, Identifier};
use crate::platform::Ctx;
use crate::platform::store::{Changes, retrying};

pub async fn in_one_step(ctx: &Ctx, draft: &Account) -> Result<Registered> {
    if draft.password_hash.is_none() {
        return start_without_password(ctx, draft).await;
    }
    if ctx.policy.sign_up(draft.role) == SignUp::Code {
        return start(ctx, draft).await.map(Into::into);
    }
    let registered = retrying(|| async {
        if !Availability::to(ctx, Asker::Newcomer(draft.role), &(&draft.email).into()).await?.is_free() {
            return Ok(None);
        }
        let (mut account, mut changes) = (draft.clone().unsaved(), Changes::new());
        finish(ctx, &mut account, &mut changes)?;
        // The account stands without its link, so one that cannot be sent must not fail the request.
        let link = link_for(ctx, draft, draft.role).stage(ctx, &mut changes).await;
        let outcome = Progress { account, changes, flow: None }.proceed(ctx, Proven::SignUp).await?;
        let is_link_sent = async { link?.queue(ctx).await }.await.is_ok();
        Ok(Some(Registered::Ready { outcome, is_link_sent }))
    });
    // A session at once proves nothing, so it takes the address from nobody.
    match registered.await? {
        Some(registered) => Ok(registered),
        None => start(ctx, draft).await.map(Into::into),
    }
}

fn link_for(ctx: &Ctx, account: &Account, door: Role) -> Order {
    let slot = Slot::new(&account.email, door, Purpose::VerifyEmail);
    Order { budget: Budget::InSession, ..Order::for_account(ctx, slot, Sending::Link, account) }
}

pub(crate) async fn resend_to_caller(ctx: &Ctx, account: &Account, door: Role) -> Result<Span> {
    if account.email_verified {
        return Err(refusals::AUTH_EMAIL_ALREADY_VERIFIED.saying("Your email address is verified already."));
    }
    retrying(|| Order { is_resend: true, ..link_for(ctx, account, door) }.send(ctx, Changes::new())).await
}

/// Sends again whatever would verify this address, and answers alike when nothing would.
pub async fn resend_verification(ctx: &Ctx, role: Role, email: &Email) -> Result<Span> {
    let to = &Identifier::from(email);
    if let Some(flow) = flows::about(ctx, role, to).await?.filter(|flow| flow.stage == Stage::ProveEmail) {
        return signin::resend_within(ctx, &flow).await;
    }
    // Each slot has its own cooldown, so under concealment the account must not choose between them.
    let signing_in = Slot::new(email, role, Purpose::SignIn);
    let is_waiting = match ctx.policy.conceal_accounts {
        true => codes::expiry(ctx, &signing_in).await?.is_some(),
        false => awaiting_address(ctx, &signing_in).await?.is_some(),
    };
    if is_waiting {
        return signin::resend_alone(ctx, &signing_in).await;
    }
    retrying(|| async {
        let account = accounts::find(ctx, &Unique::of(ctx, to)).await?.account();
        let account = account.filter(|account| {
            account.role_at(role).is_some()
                && !account.email_verified
                && account.status() != Status::Suspended
        });
        let slot = |purpose| Slot::new(email, role, purpose);
        let order = match &account {
            Some(account) if account.password_hash.is_none() && !account.signed_up => {
                Order::for_account(ctx, slot(Purpose::SignIn), Sending::Code, account)
            }
            // Its password is somebody's whom the mailbox's owner may not know, so only its flow helps.
            Some(account) if !account.signed_up => {
                Order::new(ctx, slot(Purpose::VerifyEmail), Sending::DecoyLink(None))
            }
            Some(account) => Order::for_account(ctx, slot(Purpose::VerifyEmail), Sending::Link, account),
            None => Order::new(ctx, slot(Purpose::VerifyEmail), Sending::DecoyLink(None)),
        };
        Order { is_resend: true, ..order }.send(ctx, Changes::new()).await
    })
    .await
}

pub(crate) enum Verified {
    Own(Email),
    Replacement(EmailReplacement),
}

/// A link only verifies: whoever opens it may not be whoever knows the password.
pub(crate) async fn verify_by_link(ctx: &Ctx, role: Role, token: &str) -> Result<Verified> {
    codes::redeem_link(
        ctx,
        role,
        &[Purpose::VerifyEmail, Purpose::ReplaceEmail],
        token,
        |mut proof| async move {
            if proof.slot.purpose == Purpose::ReplaceEmail {
                return replacement::prove(ctx, proof).await.map(Verified::Replacement);
            }
            let mut account = proof.account(ctx).await?;
            mark_email_verified(ctx, &mut account, &mut proof.changes)?;
            accounts::save(ctx, &mut account, &mut proof.changes).await?;
            ctx.store.commit(proof.changes).await.map(|()| Verified::Own(account.value.email))
        },
    )
    .await
}
