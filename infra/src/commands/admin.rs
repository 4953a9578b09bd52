//! `torana admin`

use torana_shared::accounts::{self, Unique, UniqueKind};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::limits::lock::Lock;
use torana_shared::store::{Changes, retrying};
use torana_shared::values::Email;

use super::deployed::Deployed;
use super::print;
use crate::{Context, Result};

const REASON: &str = "torana admin recover";

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Remove the super admin's password, authenticator, passkeys, locks and sessions
    Recover {
        #[command(flatten)]
        deployed: Deployed,
        /// A new address, if the mailbox is lost too
        #[arg(long, value_name = "ADDRESS", value_parser = |text: &str| Email::parse(text).map_err(String::from))]
        email: Option<Email>,
    },
}

pub async fn run(Args { action: Action::Recover { deployed, email } }: Args) -> Result<()> {
    let ctx = deployed.context().await?;
    let recovered =
        retrying(|| recover(&ctx, email.as_ref())).await.context("the super admin was not recovered")?;
    let email = recovered.context("this stack has no super admin yet; create one with the setup token")?;
    print(&format!(
        "The super admin can now sign in with a code sent to {}, and set new factors.\n",
        email.as_str()
    ))
}

async fn recover(ctx: &Ctx, email: Option<&Email>) -> torana_shared::error::Result<Option<Email>> {
    let found = accounts::find(ctx, &Unique::new(ctx, UniqueKind::SuperAdmin, "")).await?;
    let Some(mut account) = found.account().filter(|account| account.email_verified) else { return Ok(None) };
    let mut changes = Changes::new();
    changes.discard(&Lock::on_password(account.id));
    changes.discard(&Lock::on_totp(account.id));
    account.reset_factors();
    // The super admin has no password reset, and may sign in by code only while without a password.
    account.replace_password(None);
    Audit::of(ctx, Event::FactorsReset, &account).because(REASON).add_to(&mut changes)?;
    if let Some(email) = email.filter(|&email| *email != account.email) {
        let former = std::mem::replace(&mut account.email, email.clone());
        let row = Audit::of(ctx, Event::EmailChanged, &account).because(REASON);
        row.leaving(ctx, &(&former).into())?.add_to(&mut changes)?;
    }
    accounts::save(ctx, &mut account, &mut changes).await?;
    ctx.store.commit(changes).await?;
    Ok(Some(account.email.clone()))
}
