//! Signing in with a password, and with an authenticator after it.

use super::password::{RightPassword, redeem_password_at, refuse_unknown};
use super::{Outcome, Progress};
use crate::identity::accounts::{self, Found};
use crate::identity::ahead::ReadAhead;
use crate::identity::devices;
use crate::identity::flows::{self, Stage};
use crate::identity::limits::Doorway;
use crate::identity::totp::{self, Offer};
use crate::model::accounts::{Account, Trust, Unique, Way};
use crate::model::error::Result;
use crate::model::evidence::Sign;
use crate::model::lock::Lock;
use crate::model::refusals;
use crate::model::role::Role;
use crate::model::signin::Approach;
use crate::model::signin::Proven;
use crate::model::values::{Identifier, Password};
use crate::platform::Ctx;
use crate::platform::store::Stored;

/// Five calls: two batched reads, the address's count, the lock's count, and one transaction.
pub(crate) async fn with_password(
    ctx: &Ctx,
    role: Role,
    identifier: &Identifier,
    password: &Password,
    offer: Option<&Offer>,
    turnstile_token: Option<&str>,
) -> Result<Outcome> {
    let ahead = ReadAhead::at(ctx, role).address(identifier.clone()).locks(identifier, offer.is_some());
    ahead.enter(Doorway::SignIn, turnstile_token).await?;
    let Some(account) = look_up(ctx, role, identifier).await? else {
        return Err(refuse_unknown(ctx, role, identifier, password).await);
    };
    let subject = account.subject();
    let Some(offer) = offer.filter(|_| account.totp.is_some() && account.answers_to(identifier)) else {
        return redeem_password_at(role, ctx, account, password, |account, changes| async move {
            let flow = flows::current(ctx).await?.filter(|flow| flow.subject == subject);
            let proven = if devices::is_remembered(ctx, &account) {
                Proven::PasswordOnDevice
            } else {
                Proven::Password
            };
            Progress { account, changes, flow }
                .proceed_on(Approach::to(role), ctx, proven(identifier.clone()))
                .await
        })
        .await;
    };
    with_both(ctx, role, &account, password, offer).await
}

/// The offer is counted only after a right password, and one transaction clears both locks.
async fn with_both(
    ctx: &Ctx,
    role: Role,
    account: &Account,
    password: &Password,
    offer: &Offer,
) -> Result<Outcome> {
    let approach = Approach::to(role).showing(Sign::Password, account, ctx.now());
    let right = RightPassword::require(role, ctx, account, password).await?;
    let outcome = totp::redeem(ctx, account.subject(), offer, |mut account, mut changes| {
        right.apply(&mut account, &mut changes);
        Progress { account, changes, flow: None }.proceed_on(approach.clone(), ctx, Proven::Totp)
    });
    match right.settle(ctx, outcome.await).await {
        // The password or the factor has changed meanwhile, and this client has no flow to speak of.
        Err(void) if void.is(&refusals::AUTH_FLOW_REQUIRED) => Err(refusals::invalid_credentials()),
        outcome => outcome,
    }
}

async fn look_up(ctx: &Ctx, role: Role, identifier: &Identifier) -> Result<Option<Stored<Account>>> {
    let unique = Unique::of(ctx, identifier);
    let found = accounts::find(ctx, &unique).await?;
    if matches!(found, Found::Retired) && !ctx.policy.conceal_accounts {
        return Err(unique.retired(&ctx.policy.brand));
    }
    let way = Way::from(identifier.clone());
    let is_known = |it: &Account| {
        it.role_at(role).is_some() && it.trust_in(&way, &ctx.policy, ctx.now()) != Trust::Dormant
    };
    Ok(found.account().filter(|account| is_known(account)))
}

pub(crate) async fn verify_totp(ctx: &Ctx, role: Role, offer: &Offer) -> Result<Outcome> {
    ctx.store.remember();
    if let Some(id) = flows::current(ctx).await?.map(|flow| flow.subject.id) {
        ctx.store.prefetch(vec![Account::key(id).0, Lock::on_totp(id).0]).await?;
    }
    let (flow, _) = flows::require(ctx, Some(role), Stage::Totp).await?;
    totp::redeem(ctx, flow.subject, offer, |account, changes| async move {
        let (flow, _) = flows::require(ctx, Some(role), Stage::Totp).await?;
        Progress { account, changes, flow: Some(flow) }.proceed(ctx, Proven::Totp).await
    })
    .await
}
