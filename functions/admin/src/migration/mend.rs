//! Filling in what an earlier import left off, while the account is still as that import made it.

use torana_shared::accounts::{self, Account};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::service_keys::ServiceKey;
use torana_shared::store::{Changes, Order, Stored, Window};
use torana_shared::time::{Span, Timestamp};
use torana_shared::totp::Totp;
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use super::refusal::{Notes, conflict, for_row};

const TIME_TO_MEND: Span = Span::days(30);
const LONGEST_HISTORY: usize = 1000;

/// What a row has, and its account does not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lack {
    Hash,
    Ban,
    Link,
    Authenticator,
}

impl Lack {
    pub fn all(row: &Account, account: &Account) -> Vec<Self> {
        let lacks = [
            (Self::Hash, row.password_hash.is_some() && account.password_hash.is_none()),
            (Self::Ban, row.suspension.is_some() && account.suspension.is_none()),
            (Self::Link, row.identities.iter().any(|link| !account.identities.contains(link))),
            (Self::Authenticator, row.totp.is_some() && account.totp.is_none()),
        ];
        lacks.into_iter().filter_map(|(lack, applies)| applies.then_some(lack)).collect()
    }

    fn field(self) -> &'static str {
        match self {
            Self::Hash => "passwordHash",
            Self::Ban => "status",
            Self::Link => "identities",
            Self::Authenticator => "totpSecret",
        }
    }

    /// For a plain import, which changes no account.
    pub fn report(self, notes: &mut Notes) -> Result<()> {
        let problem = match self {
            Self::Ban => {
                "The account is there already and is not suspended. Suspend it in the console, or with --mend."
            }
            _ => "The account is there already without one. --mend adds it.",
        };
        match self {
            // The first run may have left it off, as another account's.
            Self::Link => notes.extend([(self.field().to_owned(), problem.to_owned())]),
            _ => return Err(conflict(self.field(), problem)),
        }
        Ok(())
    }
}

pub fn is_used(account: &Account) -> bool {
    account.last_login_address.is_some() || account.session_epoch > 0
}

/// Tells whether there was anything to fill in.
pub async fn fill_in(
    ctx: &Ctx,
    run_id: Uuid,
    row: &Account,
    mut account: Stored<Account>,
    notes: &mut Notes,
    changes: &mut Changes,
) -> Result<bool> {
    let hashes = row.password_hash.as_ref().zip(account.password_hash.as_ref());
    if hashes.is_some_and(|(given, stored)| given != stored) && !is_used(&account) {
        notes.insert(
            Lack::Hash.field().to_owned(),
            "The account has another, which is never replaced.".to_owned(),
        );
    }
    let mut lacks = Lack::all(row, &account);
    let Some(first) = lacks.first().map(|lack| lack.field()) else { return Ok(false) };
    let refusal = |why| conflict(first, format!("The account lacks this, and cannot be mended: {why}."));
    if let Some(why) = History::read(ctx, &account, changes).await?.obstacle(&account, ctx.now()) {
        return Err(refusal(why));
    }
    // A stranger may have registered the address that such a row names.
    if account.email_verified && !row.email_verified {
        let why = "its address is verified, and this row's is not";
        notes.extend(
            lacks
                .extract_if(.., |lack| *lack != Lack::Ban)
                .map(|it| (it.field().into(), refusal(why).message.into())),
        );
        if lacks.is_empty() {
            return Err(refusal(why));
        }
    }
    lacks.iter().try_for_each(|&lack| fill(ctx, lack, row, &mut account))?;
    account.count_as_imported();
    accounts::save(ctx, &mut account, changes).await.map_err(|refusal| for_row(refusal, true))?;
    let fields: Vec<_> = lacks.into_iter().map(Lack::field).collect();
    Audit::of(ctx, Event::UserMended, &account)
        .with("runId", run_id)
        .with("fields", fields)
        .add_to(changes)?;
    Ok(true)
}

fn fill(ctx: &Ctx, lack: Lack, row: &Account, account: &mut Account) -> Result<()> {
    match lack {
        Lack::Hash => account.password_hash.clone_from(&row.password_hash),
        Lack::Ban => account.suspension.clone_from(&row.suspension),
        Lack::Link => {
            account.identities.retain(|link| !row.identities.contains(link));
            account.identities.extend(row.identities.iter().cloned());
            if account.identities.len() > super::draft::MOST_LINKS {
                return Err(conflict(lack.field(), "With these, the account would have more than ten."));
            }
        }
        Lack::Authenticator => {
            let secret = row.totp.as_ref().map(|totp| totp.expose_secret(ctx, row.id)).transpose()?;
            account.totp = secret.map(|secret| Totp::of_secret(ctx, account.id, &secret)).transpose()?;
        }
    }
    // It has no session to end, but a sign-in may be half done.
    if matches!(lack, Lack::Ban | Lack::Authenticator) {
        account.void_proofs();
    }
    Ok(())
}

/// What has happened to an account.
struct History {
    /// Oldest first.
    rows: Vec<Stored<Audit>>,
    is_whole: bool,
    /// Those of the rows' actors that are service keys.
    keys: Vec<Uuid>,
    wallet: Stored<Wallet>,
}

impl History {
    /// `changes` come to rest on the wallet. Whatever else would stop a mend writes the account itself.
    async fn read(ctx: &Ctx, account: &Account, changes: &mut Changes) -> Result<Self> {
        let window = Window::first(LONGEST_HISTORY, Order::Ascending);
        let page = ctx.store.page::<Audit>(&Audit::partition(account.id), "", &window).await?;
        let editors = page.records.iter().filter(|row| row.event == Event::MetadataUpdated);
        let keys: Vec<_> = editors.filter_map(|row| row.actor_id).map(ServiceKey::key).collect();
        let keys = ctx.store.get_many(&keys).await?.iter().map(|key| key.id).collect();
        let wallet = Wallet::of(ctx, account.id).await?;
        changes.require_unchanged(&wallet);
        Ok(Self { rows: page.records, is_whole: page.next.is_none(), keys, wallet })
    }

    /// The one rule about who may be mended.
    fn obstacle(&self, account: &Account, now: Timestamp) -> Option<&'static str> {
        let import = self.rows.iter().find(|row| row.event == Event::UserImported);
        let changes = || self.rows.iter().filter(|row| !self.is_no_change(row));
        Some(match () {
            () if !account.imported => "it was not imported",
            () if import.is_none_or(|row| row.at + TIME_TO_MEND <= now) => "its import is over 30 days old",
            () if import.is_some_and(|row| row.details.contains_key("full")) => "it came from a full export",
            () if self.wallet.entries > 0 => "it has had money",
            () if changes().any(|row| row.actor_id.is_some()) => "an admin has changed it",
            () if changes().next().is_some() || is_used(account) || !self.is_whole => "it has been used",
            () => return None,
        })
    }

    /// Somebody whose hash is missing will have tried to get in.
    fn is_no_change(&self, row: &Audit) -> bool {
        match row.event {
            Event::UserImported
            | Event::UserMended
            | Event::LoginFailed
            | Event::AccountLocked
            | Event::LoginCodeRequested
            | Event::PasswordResetRequested
            | Event::MessageFailed
            | Event::EmailSuppressed => true,
            Event::MetadataUpdated => row.actor_id.is_some_and(|actor| self.keys.contains(&actor)),
            _ => false,
        }
    }
}
