//! `torana admin`

use torana_shared::accounts::{self, Account, Role, Status, Suspension, Unique, UniqueKind, Way, delegation};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Error;
use torana_shared::limits::lock::Lock;
use torana_shared::refusals;
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::values::Email;

use super::deployed::StackArgs;
use super::output::print;
use crate::{Context, Result};

const REASON: &str = "torana admin recover";

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Remove every way into the super admin's account but its email, and list its keys, clients and invitations
    Recover {
        #[command(flatten)]
        deployed: StackArgs,
        /// A successor: a new address for the account, or that of an admin, who takes its place
        #[arg(long, value_name = "ADDRESS", value_parser = |text: &str| Email::parse(text).map_err(String::from))]
        email: Option<Email>,
        /// Also revoke every service key, disable every OAuth client and withdraw every invitation
        #[arg(long)]
        revoke: bool,
    },
}

type Attempt<T> = torana_shared::error::Result<T>;

pub async fn run(Args { action: Action::Recover { deployed, email, revoke } }: Args) -> Result<()> {
    let ctx = deployed.locate()?.context().await?;
    let recovered =
        retrying(|| recover(&ctx, email.as_ref())).await.context("the super admin was not recovered")?;
    print(&recovered.context("this stack has no super admin yet; create one with the setup token")?)?;

    let open = delegation::all_open(&ctx).await.context("the keys and invitations could not be listed")?;
    if open.is_empty() {
        return print("No service key or invitation is live.\n");
    }
    print(if revoke {
        "Revoked:\n"
    } else {
        "Still live (end them all with --revoke, or singly in the console):\n"
    })?;
    for way in open {
        if revoke {
            delegation::take_back(&ctx, &way, REASON)
                .await
                .context("not all were revoked; run this again")?;
        }
        match way {
            Way::ServiceKey { id, name } => print(&format!("  service key {id} ({name})\n"))?,
            Way::OauthClient { id, name } => print(&format!("  OAuth client {id} ({name})\n"))?,
            Way::Invitation { to, .. } => print(&format!("  invitation to {to}\n"))?,
            _ => {}
        }
    }
    Ok(())
}

/// Gives what to tell the operator.
async fn recover(ctx: &Ctx, email: Option<&Email>) -> Attempt<Option<String>> {
    let found = accounts::find(ctx, &Unique::new(ctx, UniqueKind::SuperAdmin, "")).await?;
    let Some(mut account) = found.account().filter(|account| account.email_verified) else { return Ok(None) };
    let mut changes = Changes::new();
    changes.discard(&Lock::on_password(account.id));
    changes.discard(&Lock::on_totp(account.id));
    // The password too: the super admin has no reset, and may sign in by code only while without one.
    account.close_ways(|_| true);
    account.overrule(REASON);
    Audit::of(ctx, Event::FactorsReset, &account).because(REASON).add_to(&mut changes)?;

    let email = email.unwrap_or(&account.email).clone();
    let holder = accounts::find(ctx, &Unique::of(ctx, &(&email).into())).await?.account();
    let outcome = match holder.filter(|it| it.id != account.id && !it.is_disposable()) {
        Some(successor) if can_succeed(&successor) => {
            hand_over(ctx, account, successor, &mut changes).await?
        }
        Some(holder) => return Err(unfit(&holder)),
        None => {
            account.email = email;
            accounts::save(ctx, &mut account, &mut changes).await?;
            format!(
                "The super admin can now sign in with a code sent to {}, and set new factors.\n",
                account.email.as_str()
            )
        }
    };
    ctx.store.commit(changes).await.map(|()| Some(outcome))
}

/// An active admin, or the leaver of an earlier hand-over, so that a mistaken one can be undone.
fn can_succeed(account: &Account) -> bool {
    let has_left = account.suspension.as_ref().is_some_and(|suspension| suspension.reason == REASON);
    account.role == Role::Admin && (account.status() == Status::Active || has_left)
}

fn unfit(holder: &Account) -> Error {
    let kind = if holder.role == Role::Admin { "suspended admin" } else { holder.role.slug() };
    let message =
        format!("That address already has an account: a {kind}'s. Name an active admin, or a free address.");
    refusals::AUTH_EMAIL_EXISTS.saying(message)
}

/// The leaver's account keeps its mailbox, so it is suspended too.
async fn hand_over(
    ctx: &Ctx,
    mut leaver: Stored<Account>,
    mut successor: Stored<Account>,
    changes: &mut Changes,
) -> Attempt<String> {
    (leaver.role, successor.role) = (Role::Admin, Role::SuperAdmin);
    leaver.suspend(Suspension { reason: REASON.to_owned(), at: ctx.now() });
    successor.suspension = None;
    successor.shut_out();
    successor.overrule(REASON);
    for (account, event) in
        [(&mut leaver, Event::UserSuspended), (&mut successor, Event::SuperAdminAppointed)]
    {
        accounts::save(ctx, account, changes).await?;
        Audit::of(ctx, event, account).because(REASON).add_to(changes)?;
    }
    let (successor, leaver) = (successor.email.as_str(), leaver.email.as_str());
    Ok(format!(
        "{successor} is now the super admin, with the ways in that they have. {leaver} is a suspended admin.\n"
    ))
}
