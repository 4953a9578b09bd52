//! Whether a token still stands: for userinfo, introspection and revocation.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::oauth::{OauthClient, scope};
use torana_shared::sessions::RefreshToken;
use torana_shared::store::{Changes, Key, Record, Table, retrying};
use torana_shared::time::Timestamp;
use uuid::Uuid;

use crate::claims::Claims;
use crate::grant::{self, Grant, Live};
use crate::refusals::{INSUFFICIENT_SCOPE, INVALID_TOKEN};
use crate::tokens::{AccessToken, Basis};

/// Marks a client's own token, which has no grant to end.
#[derive(Serialize, Deserialize)]
struct Revoked {
    until: Timestamp,
}

impl Revoked {
    fn key(jti: Uuid) -> Key<Self> {
        Key::new(format!("TOKEN#{jti}"), "REVOKED")
    }
}

impl Record for Revoked {
    const TABLE: Table = Table::Sessions;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.until)
    }
}

/// An access token that is good now, as it would be issued now, with its grant if it has one. One call.
async fn standing(ctx: &Ctx, text: &str) -> Result<Option<(AccessToken, Option<Live>)>> {
    let token = AccessToken::of_genuine(ctx, text).filter(|token| ctx.now().seconds() < token.exp);
    let Some(token) = token else { return Ok(None) };
    match token.basis {
        Basis::Grant { sid } => Live::prefetch(ctx, token.client_id, token.sub, sid).await?,
        Basis::Client { .. } => {
            ctx.store.prefetch(vec![OauthClient::key(token.client_id).0, Revoked::key(token.jti).0]).await?;
        }
    }
    let Some(client) = OauthClient::enabled(ctx, token.client_id).await? else { return Ok(None) };
    let Some(token) = token.left_to(ctx, &client) else { return Ok(None) };
    Ok(match token.basis {
        Basis::Grant { sid } => match Live::read(ctx, &client, token.sub, sid).await? {
            Some(live) => Some((token.on_behalf_of(ctx, &live).await?, Some(live))),
            None => None,
        },
        Basis::Client { client_epoch } => {
            let is_revoked = ctx.store.get(&Revoked::key(token.jti)).await?.is_some();
            (client_epoch == client.epoch && !is_revoked).then_some((token, None))
        }
    })
}

pub async fn userinfo(ctx: &Ctx, text: &str) -> Result<Claims> {
    let Some((token, Some(live))) = standing(ctx, text).await? else {
        return Err(INVALID_TOKEN.saying("This is not a live access token of a person."));
    };
    if !token.access().has(scope::OPENID) {
        return Err(INSUFFICIENT_SCOPE.saying("This needs the scope openid."));
    }
    let mut claims = token.claims_about(ctx, &live);
    claims.insert("sub".to_owned(), json!(token.sub));
    Ok(claims)
}

/// What a live token says, if `asker` may know: it is the asker's own, or is made out to the operator's API
/// that is asking.
pub async fn introspect(ctx: &Ctx, asker: &OauthClient, text: &str) -> Result<Option<Value>> {
    if let Some(token) = RefreshToken::parse(text).filter(|token| !grant::is_code(token)) {
        let live = Live::read(ctx, asker, token.user_id, token.session_id).await?;
        return Ok(live.filter(|live| token.has_hash(live.grant.newest().hash)).map(
            |Live { account, grant, .. }| {
                json!({
                    "iss": ctx.site.url, "sub": account.id, "client_id": asker.id,
                    "scope": grant.access.left_to(asker).scopes.join(" "),
                    "iat": grant.issued_at.seconds(), "exp": grant.expires_at.seconds(),
                })
            },
        ));
    }
    let may_know = |token: &AccessToken| {
        let is_its_api = token.access().resources.iter().any(|name| asker.resources.contains(name));
        token.client_id == asker.id || (asker.first_party && is_its_api)
    };
    Ok(standing(ctx, text).await?.map(|(token, _)| token).filter(may_know).map(|token| {
        let mut facts = json!(token);
        facts["token_type"] = "Bearer".into();
        facts
    }))
}

/// Any of a grant's tokens ends it, with all the others. What is not the client's own is left alone.
pub async fn revoke(ctx: &Ctx, client: &OauthClient, text: &str) -> Result<()> {
    let refresh = RefreshToken::parse(text).filter(|token| token.is_genuine(ctx));
    let key = match (refresh, AccessToken::of_genuine(ctx, text).filter(|it| it.client_id == client.id)) {
        (Some(token), _) => Grant::key(token.user_id, token.session_id),
        (_, Some(AccessToken { basis: Basis::Grant { sid }, sub, .. })) => Grant::key(sub, sid),
        (_, Some(AccessToken { jti, exp, .. })) => {
            let until = Timestamp::from_millis(exp.saturating_mul(1000));
            return retrying(|| async {
                let mut changes = Changes::new();
                changes.overwrite(Revoked::key(jti), Revoked { until })?;
                ctx.store.commit(changes).await
            })
            .await;
        }
        (None, None) => return Ok(()),
    };
    let is_own = ctx.store.get(&key).await?.is_some_and(|grant| grant.client_id == client.id);
    if is_own { Grant::end(ctx, &key).await } else { Ok(()) }
}
