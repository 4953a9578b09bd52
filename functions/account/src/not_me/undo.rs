use torana_shared::accounts::{self, Account, Choice, Dispute, Role, delegation};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::limits::lock::Lock;
use torana_shared::policy::ResetBy;
use torana_shared::signin;
use torana_shared::store::{Changes, retrying};

use super::money;
use crate::roles::{self, Asker};

const REASON: &str = "The super admin said that this was not them.";

/// How the owner gets a session again.
pub enum WayBack {
    Code,
    Link,
    Unsent,
    /// The super admin has no reset, and signs in by code while without a password.
    SignIn,
    Support,
}

pub async fn undo(ctx: &Ctx, token: &str) -> Result<(Account, WayBack)> {
    let account = retrying(|| roll_back(ctx, token)).await?;
    // The link is spent by now, so a reset that cannot be sent must not fail the request.
    let way_back = match ctx.policy.reset_at(account.role, account.has_two_roles()) {
        _ if account.suspension.is_some() => WayBack::Support,
        _ if account.role == Role::SuperAdmin => WayBack::SignIn,
        _ if signin::order_reset(ctx, &account).await.is_err() => WayBack::Unsent,
        ResetBy::Code => WayBack::Code,
        ResetBy::Link => WayBack::Link,
    };
    Ok((account, way_back))
}

/// The role that the account has taken since, unless its shop has gone too far to be given up.
pub async fn role_to_remove(ctx: &Ctx, dispute: &Dispute, changes: &mut Changes) -> Result<Option<Role>> {
    let added =
        dispute.account.second_role.map(|it| it.role).filter(|&it| dispute.earlier.role_at(it).is_none());
    let Some(role) = added else { return Ok(None) };
    Ok(roles::obstacle(ctx, &dispute.account, role, Asker::Owner, changes).await?.is_none().then_some(role))
}

async fn roll_back(ctx: &Ctx, token: &str) -> Result<Account> {
    let dispute = Dispute::of(ctx, token).await?;
    // They may be too many for one transaction. Making another writes the account, and so loses this race.
    for way in dispute.delegated() {
        delegation::take_back(ctx, &way, REASON).await?;
    }
    let (mut account, mut changes) = (dispute.rolled_back(ctx.now()), Changes::new());
    if let Some(role) = role_to_remove(ctx, &dispute, &mut changes).await? {
        roles::take_away(ctx, &mut account, role, &mut changes).untraced().add_to(&mut changes)?;
    }
    let holds_payouts = money::roll_back(ctx, &mut account, &dispute.earlier, &mut changes).await?;
    Choice::disown_since(ctx, &mut account, &dispute.earlier);
    changes.discard(&Lock::on_password(account.id));
    changes.discard(&Lock::on_totp(account.id));
    accounts::save(ctx, &mut account, &mut changes).await?;
    let row = Audit::of(ctx, Event::ChangesUndone, &account).with("holdsPayouts", holds_payouts);
    row.with("waysIn", account.open_ways(&ctx.policy, ctx.now())).add_to(&mut changes)?;
    ctx.store.commit(changes).await.map(|()| account.value)
}
