//! A client can learn who anybody is, so each change to one is announced to the super admin, whose
//! "This was not me" link disables it.

use std::collections::BTreeMap;

use serde_json::{Value, json};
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
        let mut before = settings(&client);
        client.value = fields.applied_to(client.value.clone())?;
        caller.require_recent_sign_in(ctx)?;
        let after = settings(&client);
        before.retain(|name, was| after.get(name) != Some(was));
        if !before.is_empty() {
            let row = Audit::new(ctx, Event::OauthClientChanged).with("before", before);
            save(ctx, caller, &client, row).await?;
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
        let row = Audit::new(ctx, Event::OauthClientDeleted).with("before", settings(&client));
        announce(ctx, caller, &client, row, changes).await
    })
    .await
}

pub async fn get(ctx: &Ctx, id: Uuid) -> Result<Stored<OauthClient>> {
    ctx.store.get(&OauthClient::key(id)).await?.ok_or_else(Error::not_found)
}

/// For the audit log, from which a mistake or a thief's change can be put right.
fn settings(client: &OauthClient) -> BTreeMap<&'static str, Value> {
    BTreeMap::from([
        ("name", json!(client.name)),
        ("type", json!(client.kind)),
        ("redirectUris", json!(client.redirect_uris)),
        ("postLogoutRedirectUris", json!(client.post_logout_redirect_uris)),
        ("roles", json!(client.roles)),
        ("scopes", json!(client.scopes)),
        ("resources", json!(client.resources)),
        ("firstParty", json!(client.first_party)),
        ("requirePkce", json!(client.require_pkce)),
        ("disabled", json!(client.disabled)),
    ])
}

async fn save(ctx: &Ctx, caller: &Caller, client: &Stored<OauthClient>, row: Audit) -> Result<()> {
    let mut changes = Changes::new();
    changes.put(client)?;
    announce(ctx, caller, client, row, changes).await
}

/// Commits `changes` with their row and the super admin's notice.
async fn announce(
    ctx: &Ctx,
    caller: &Caller,
    client: &OauthClient,
    row: Audit,
    mut changes: Changes,
) -> Result<()> {
    let mut account = caller.fresh(ctx).await?.account;
    client.named_in(row).add_to(&mut changes)?;
    account.delegate(Way::OauthClient { id: client.id, name: client.name.clone() });
    accounts::save(ctx, &mut account, &mut changes).await?;
    ctx.store.commit(changes).await
}
