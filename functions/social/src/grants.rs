//! Apple expects its refresh token to be revoked when a person leaves. Each is kept sealed, and revoked
//! once no account has its identity, whether by deletion, unlinking or a sign-up that was never finished.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use torana_shared::accounts::{self, Identity, LooseIdentity, Unique};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::keys::Sealed;
use torana_shared::store::{Changes, Key, Order, Record, Stored, Table, Window, retrying};
use torana_shared::time::{Span, Timestamp};

use crate::provider;

/// Longer than a visitor can take to get an account.
const SETTLED_AFTER: Span = Span::hours(1);
const RETRY_AFTER: Span = Span::hours(1);
/// Then the token is dropped, since nothing of a person who has left may stay for ever.
const GIVEN_UP_AFTER: Span = Span::days(7);
/// Within the function's time limit. The next run goes on.
const BUDGET: Duration = Duration::from_secs(20);
const PAGE: usize = 100;

#[derive(Serialize, Deserialize)]
struct Grant {
    provider: String,
    token: Sealed,
    at: Timestamp,
    /// The app that it was given to, if not to the web client.
    #[serde(rename = "appId", skip_serializing_if = "Option::is_none")]
    app_id: Option<String>,
}

impl Record for Grant {
    const TABLE: Table = Table::Users;
}

fn key(identity: &Unique) -> Key<Grant> {
    Key::new(LooseIdentity::partition(identity), "GRANT")
}

/// The token, if the provider gave one, replaces any earlier one.
pub async fn keep(
    ctx: &Ctx,
    identity: &Identity,
    refresh_token: Option<String>,
    app_id: Option<&str>,
) -> Result<()> {
    let Some(refresh_token) = refresh_token else { return Ok(()) };
    let unique = Unique::of_identity(ctx, identity);
    retrying(|| async {
        let (key, now, mut changes) = (key(&unique), ctx.now(), Changes::new());
        let token = ctx.keys().seal(&key.0.pk, &refresh_token, now)?;
        let grant =
            Grant { provider: identity.provider.clone(), token, at: now, app_id: app_id.map(str::to_owned) };
        changes.overwrite(key, grant)?;
        LooseIdentity::note(&unique, None, now, now + SETTLED_AFTER, &mut changes)?;
        ctx.store.commit(changes).await
    })
    .await
}

/// The scheduled job. One that fails holds up no other, and fails the run at its end.
pub async fn revoke_loose(ctx: Ctx) -> Result<()> {
    let mut outcome = Ok(());
    let work = async {
        let mut window = Window { to: Some(ctx.now().sortable()), ..Window::first(PAGE, Order::Ascending) };
        loop {
            let page = ctx.store.list(&[LooseIdentity::LIST.to_owned()], &window).await?;
            for loose in page.records {
                // A reminder that lost a race stays due.
                if let Some(failure) = see_to(&ctx, loose).await.err().filter(|it| !it.is_lost_race()) {
                    outcome = Err(failure);
                }
            }
            window.after = page.next;
            if window.after.is_none() {
                return Ok(());
            }
        }
    };
    tokio::time::timeout(BUDGET, work).await.unwrap_or(Ok(())).and(outcome)
}

async fn see_to(ctx: &Ctx, mut loose: Stored<LooseIdentity>) -> Result<()> {
    let (key, mut changes) = (key(&loose.identity), Changes::new());
    // A later grant has a reminder of its own, and may be on its way to an account.
    let grant = ctx.store.get(&key).await?.filter(|grant| grant.at <= loose.noted_at);
    if let Some(grant) = grant {
        match need_of(ctx, &loose).await? {
            Need::Lasting => {}
            Need::Until(then) => {
                (loose.noted_at, loose.due_at) = (then, then);
                return ctx.store.put(&loose).await;
            }
            Need::None => match revoke(ctx, &key, &grant).await {
                Err(failure) if ctx.now() < loose.noted_at + GIVEN_UP_AFTER => {
                    loose.due_at = ctx.now() + RETRY_AFTER;
                    return ctx.store.put(&loose).await.and(Err(failure));
                }
                _ => changes.delete(&grant),
            },
        }
    }
    changes.delete(&loose);
    ctx.store.commit(changes).await
}

enum Need {
    None,
    Until(Timestamp),
    /// Whatever ends it leaves a new reminder.
    Lasting,
}

async fn need_of(ctx: &Ctx, loose: &LooseIdentity) -> Result<Need> {
    if let Some(claim) = ctx.store.get(&loose.identity.claim()).await? {
        // An unfinished sign-up lapses with no write.
        return Ok(claim.until.map_or(Need::Lasting, Need::Until));
    }
    let Some(id) = loose.former_owner else {
        // An account may have had it and given it up since, and then that reminder decides.
        let reminders = LooseIdentity::all_for(ctx, &loose.identity).await?;
        let is_overtaken =
            reminders.iter().any(|it| it.former_owner.is_some() && it.noted_at >= loose.noted_at);
        return Ok(if is_overtaken { Need::Lasting } else { Need::None });
    };
    // Revoking may end Apple's forwarding, and with it every code and reset of this account.
    let waits = accounts::get(ctx, id).await?.is_some_and(|account| account.email.is_apple_relay());
    Ok(if waits { Need::Until(ctx.now() + Span::days(1)) } else { Need::None })
}

async fn revoke(ctx: &Ctx, key: &Key<Grant>, grant: &Grant) -> Result<()> {
    let token: String = ctx.keys().open(&key.0.pk, &grant.token)?;
    match provider::ALL.iter().find(|provider| provider.name == grant.provider) {
        Some(provider) => provider.revoke(ctx, &token, grant.app_id.as_deref()).await,
        None => Ok(()),
    }
}
