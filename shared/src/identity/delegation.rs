//! The ways in that the super admin hands out: service keys, invitations and OAuth clients.

use super::audit::Audit;
use super::service_keys::ServiceKey;
use crate::identity::accounts;
use crate::model::accounts::{Account, Status, Suspension, Way};
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::oauth::OauthClient;
use crate::model::role::Role;
use crate::platform::Ctx;
use crate::platform::store::{Changes, Order, Window, retrying};

/// Every key, client and invitation that still works.
pub async fn all_open(ctx: &Ctx) -> Result<Vec<Way>> {
    let keys = ServiceKey::all(ctx).await?.into_iter().filter(|key| key.revoked_at.is_none());
    let mut ways: Vec<Way> = keys.map(|key| Way::ServiceKey { id: key.id, name: key.value.name }).collect();
    let clients = OauthClient::all(ctx).await?.into_iter().filter(|client| !client.disabled);
    ways.extend(clients.map(|client| Way::OauthClient { id: client.id, name: client.value.name }));
    let (invited, mut window) =
        ([Account::list(Role::Admin, Status::Pending)], Window::first(100, Order::Ascending));
    loop {
        let page = ctx.store.list::<Account>(&invited, &window).await?;
        ways.extend(
            page.records.iter().map(|it| Way::Invitation { id: it.id, to: it.email.as_str().to_owned() }),
        );
        window.after = page.next;
        if window.after.is_none() {
            return Ok(ways);
        }
    }
}

/// Revokes a key, disables a client or withdraws an invitation. An admin who has accepted theirs is
/// suspended, which the super admin can lift. It is safe to repeat.
pub async fn take_back(ctx: &Ctx, way: &Way, reason: &str) -> Result<()> {
    retrying(|| async {
        let mut changes = Changes::new();
        let row = match way {
            Way::ServiceKey { id, .. } => match ctx.store.get(&ServiceKey::key(*id)).await? {
                Some(mut key) => ServiceKey::revoke(ctx, &mut key, &mut changes)?,
                None => None,
            },
            Way::OauthClient { id, .. } => match ctx.store.get(&OauthClient::key(*id)).await? {
                Some(mut client) => OauthClient::distrust(ctx, &mut client, &mut changes)?,
                None => None,
            },
            Way::Invitation { id, .. } => match accounts::get(ctx, *id).await? {
                Some(invited) if !invited.signed_up => {
                    accounts::remove_unfinished(ctx, &invited, &mut changes).await?;
                    Some(Audit::of(ctx, Event::AdminInvitationWithdrawn, &invited))
                }
                Some(mut admin) if admin.role == Role::Admin && admin.suspension.is_none() => {
                    admin.suspend(Suspension { reason: reason.to_owned(), at: ctx.now() });
                    accounts::save(ctx, &mut admin, &mut changes).await?;
                    Some(Audit::of(ctx, Event::UserSuspended, &admin))
                }
                _ => None,
            },
            _ => None,
        };
        row.map_or(Ok(()), |row| row.because(reason).add_to(&mut changes))?;
        ctx.store.commit(changes).await
    })
    .await
}
