//! A client can learn who anybody is, so each change to one is announced to the super admin, whose
//! "This was not me" link disables it.

use serde_json::json;
use torana_shared::accounts::{self, Way};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::crypto;
use torana_shared::error::{Error, Result};
use torana_shared::oauth::{ClientType, OauthClient};
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::time::Span;
use uuid::Uuid;

use super::fields::OauthClientFields;

/// Gives the client, and the secret of a confidential one.
pub async fn register(
    ctx: &Ctx,
    caller: &Caller,
    fields: &OauthClientFields,
) -> Result<(OauthClient, Option<String>)> {
    let kind = fields.kind()?.ok_or_else(|| Error::invalid("type", "Use one of confidential, public."))?;
    let now = ctx.now();
    let mut client = fields.applied_to(OauthClient::new(crypto::id_in_order(now)?, kind, now))?;
    caller.require_recent_sign_in(ctx)?;
    let has_secret = kind == ClientType::Confidential;
    let secret = has_secret.then(|| client.renew_secret(ctx, Span::seconds(0))).transpose()?;
    let client = Stored::new(OauthClient::key(client.id), client);
    retrying(|| save(ctx, caller, &client, Audit::new(ctx, Event::OauthClientCreated))).await?;
    Ok((client.value, secret))
}

pub async fn change(ctx: &Ctx, caller: &Caller, id: Uuid, fields: &OauthClientFields) -> Result<OauthClient> {
    retrying(|| async {
        let mut client = get(ctx, id).await?;
        let before = json!(client.value);
        client.value = fields.applied_to(client.value.clone())?;
        caller.require_recent_sign_in(ctx)?;
        let after = json!(client.value);
        let settings = before.as_object().into_iter().flatten().filter(|(name, _)| *name != "epoch");
        let changed: Vec<_> =
            settings.filter(|(name, was)| after[name] != **was).map(|(name, _)| name).collect();
        if !changed.is_empty() {
            save(ctx, caller, &client, Audit::new(ctx, Event::OauthClientChanged).with("fields", changed))
                .await?;
        }
        Ok(client.value)
    })
    .await
}

pub async fn rotate_secret(
    ctx: &Ctx,
    caller: &Caller,
    id: Uuid,
    keep_old: Span,
) -> Result<(OauthClient, String)> {
    caller.require_recent_sign_in(ctx)?;
    retrying(|| async {
        let mut client = get(ctx, id).await?;
        if client.kind == ClientType::Public {
            return Err(Error::invalid("type", "A public client has no secret."));
        }
        let secret = client.renew_secret(ctx, keep_old)?;
        save(ctx, caller, &client, Audit::new(ctx, Event::OauthClientSecretRotated)).await?;
        Ok((client.value, secret))
    })
    .await
}

pub async fn delete(ctx: &Ctx, caller: &Caller, id: Uuid) -> Result<()> {
    caller.require_recent_sign_in(ctx)?;
    retrying(|| async {
        let (client, mut changes) = (get(ctx, id).await?, Changes::new());
        changes.delete(&client);
        client.named_in(Audit::new(ctx, Event::OauthClientDeleted)).add_to(&mut changes)?;
        ctx.store.commit(changes).await
    })
    .await
}

pub async fn get(ctx: &Ctx, id: Uuid) -> Result<Stored<OauthClient>> {
    ctx.store.get(&OauthClient::key(id)).await?.ok_or_else(Error::not_found)
}

async fn save(ctx: &Ctx, caller: &Caller, client: &Stored<OauthClient>, row: Audit) -> Result<()> {
    let (mut account, mut changes) = (caller.fresh(ctx).await?.account, Changes::new());
    changes.put(client)?;
    client.named_in(row).add_to(&mut changes)?;
    account.delegate(Way::OauthClient { id: client.id, name: client.name.clone() });
    accounts::save(ctx, &mut account, &mut changes).await?;
    ctx.store.commit(changes).await
}
