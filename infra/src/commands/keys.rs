//! `torana keys`

mod changes;
mod own_key;
mod protection;

use serde::{Deserialize, Serialize};
use torana_shared::crypto;
use torana_shared::time::{Clock, Span, SystemClock};

use super::deployed::StackArgs;
use super::output::print;
use super::vault::Vault;
use crate::{Context, Error, Result};
use changes::{NOTICE, Own};
use own_key::OwnKey;

const NOT_MADE: &str = "the keys could not be made";

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Give a new stack its keys and setup token, and protect its tables. It never replaces a key
    Init(Target),
    /// Publish new signing, sealing and HMAC keys, to be used from three hours on
    Rotate {
        #[command(flatten)]
        target: Target,
        /// Drop signing keys that were replaced this long ago. No access token may last longer
        #[arg(long, value_name = "DAYS", default_value_t = 31, value_parser = clap::value_parser!(u16).range(1..))]
        keep_days: u16,
        /// After a leak: drop every signing key now, so that each client must refresh
        #[arg(long, conflicts_with = "keep_days")]
        revoke: bool,
    },
}

#[derive(clap::Args)]
struct Target {
    #[command(flatten)]
    deployed: StackArgs,
    #[command(flatten)]
    own_key: OwnKey,
}

impl Target {
    fn own(&self) -> Result<Own> {
        Ok(self.own_key.load()?.map(|key| (self.own_key.realm, key)))
    }
}

/// The `SETUP` secret.
#[derive(Serialize, Deserialize)]
struct Setup {
    token: String,
}

pub async fn run(args: Args) -> Result<()> {
    match args.action {
        Action::Init(target) => init(&target).await,
        Action::Rotate { target, keep_days, revoke } => {
            rotate(&target, (!revoke).then(|| Span::days(keep_days.into()))).await
        }
    }
}

async fn init(target: &Target) -> Result<()> {
    let (own, deployed) = (target.own()?, target.deployed.locate()?);
    let mut vault = Vault::open(&deployed).await?;
    let (found, setup) = (vault.keys().await?, vault.get::<Setup>("SETUP").await?);
    let state = if found.is_some() { "already had keys, which were kept" } else { "now has its keys" };
    let set = changes::complete(found, &own, SystemClock.now()).context(NOT_MADE)?;
    if own.is_some_and(|(_, key)| !changes::holds(&set, &key)) {
        return Err(Error::new("this stack has its keys already; bring yours in with `torana keys rotate`"));
    }
    // First, since no function can store anything until it has its keys.
    protection::turn_on(&deployed).await?;
    vault.save(&set).await?;
    let token = setup.map_or_else(crypto::random_token, |setup| Ok(setup.token)).context(NOT_MADE)?;
    vault.put("SETUP", &serde_json::json!(Setup { token: token.clone() })).await?;
    let stack = &deployed.stack;
    print(&format!("The stack `{stack}` {state}.\nThe setup token, which creates the super admin: {token}\n"))
}

/// With nothing `kept`, the old signing keys go at once.
async fn rotate(target: &Target, kept: Option<Span>) -> Result<()> {
    let (own, deployed) = (target.own()?, target.deployed.locate()?);
    let mut vault = Vault::open(&deployed).await?;
    let found = vault.keys().await?;
    let mut set =
        found.context("no keys were found; check --stack and --region, or run `torana keys init`")?;
    if own.as_ref().is_some_and(|(_, key)| changes::holds(&set, key)) {
        return Err(Error::new(
            "the stack has that key already; leave out --signing-key and JWT_PRIVATE_KEY_B64",
        ));
    }
    let now = SystemClock.now();
    let (signing_from, outcome) = match kept {
        Some(kept) => {
            let dropped = changes::drop_spent(&mut set, kept, now);
            let from = (now + NOTICE).to_utc().format("%F %R UTC");
            (
                now + NOTICE,
                format!("New keys are published, for use from {from}. Old signing keys dropped: {dropped}."),
            )
        }
        None => {
            changes::drop_all_signing_keys(&mut set);
            (
                now,
                "The old signing keys are revoked. Within five minutes their tokens are refused.".to_owned(),
            )
        }
    };
    changes::add_keys(&mut set, &own, signing_from, now).context(NOT_MADE)?;
    vault.save(&set).await?;
    print(&format!("{outcome}\nNobody is signed out.\n"))
}
