//! The three ways to get tokens. A code or a refresh costs one batched read and at most one write.

use serde::Serialize;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::crypto;
use torana_shared::error::{Error, Result};
use torana_shared::oauth::{ClientType, OauthClient, scope};
use torana_shared::sessions::{Presented, RefreshToken};
use torana_shared::store::{Changes, retrying};

use super::credentials::Credentials;
use crate::access::Access;
use crate::grant::{self, Binding, Live};
use crate::params::Params;
use crate::refusals::{INVALID_GRANT, UNAUTHORIZED_CLIENT, UNSUPPORTED_GRANT_TYPE};
use crate::tokens::{AccessToken, IdToken};

#[derive(Serialize)]
pub struct Issued {
    access_token: String,
    token_type: &'static str,
    expires_in: i64,
    scope: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    refresh_token: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    id_token: Option<String>,
}

pub async fn exchange(ctx: &Ctx, credentials: &Credentials, params: &Params) -> Result<Issued> {
    let (text, is_code) = match params.required("grant_type")? {
        "authorization_code" => (params.required("code")?, true),
        "refresh_token" => (params.required("refresh_token")?, false),
        "client_credentials" => return in_own_name(ctx, &credentials.client(ctx).await?, params),
        _ => {
            let advice = "Use authorization_code, refresh_token or client_credentials.";
            return Err(UNSUPPORTED_GRANT_TYPE.saying(advice));
        }
    };
    match RefreshToken::parse(text).filter(|token| grant::is_code(token) == is_code) {
        Some(token) => retrying(|| rotate(ctx, credentials, params, &token)).await,
        None => credentials.client(ctx).await.and(Err(ended())),
    }
}

fn in_own_name(ctx: &Ctx, client: &OauthClient, params: &Params) -> Result<Issued> {
    if client.kind == ClientType::Public {
        return Err(UNAUTHORIZED_CLIENT.saying("Only a confidential client may use client_credentials."));
    }
    let (access, lifetime) =
        (Access::for_client(params, client, &ctx.policy)?, ctx.policy.oauth.access_token);
    Issued::of(ctx, &AccessToken::of_client(ctx, client, &access, lifetime))
}

async fn rotate(
    ctx: &Ctx,
    credentials: &Credentials,
    params: &Params,
    token: &RefreshToken,
) -> Result<Issued> {
    Live::prefetch(ctx, credentials.client_id, token.user_id, token.session_id).await?;
    let client = credentials.client(ctx).await?;
    let mut live = Live::read(ctx, &client, token.user_id, token.session_id).await?.ok_or_else(ended)?;
    let (now, is_code) = (ctx.now(), grant::is_code(token));
    let presented = token.judge(ctx, &live.grant.newest(), now)?;
    // Before reuse is judged, so that whoever has only seen a code cannot end its grant.
    if is_code && !matches!(presented, Presented::Unknown) {
        check_binding(&live.grant.binding, params)?;
    }
    let mut changes = Changes::new();
    let successor = match presented {
        Presented::Current(successor) => {
            live.grant.renew(&successor, now, ctx.policy.of(live.role).grant_lifetime);
            changes.put(&live.grant)?;
            successor
        }
        Presented::JustReplaced(successor) if !is_code => successor,
        Presented::JustReplaced(_) | Presented::Reused => {
            changes.delete(&live.grant);
            client.named_in(Audit::of(ctx, Event::AppTokenReused, &live.account)).add_to(&mut changes)?;
            let refusal = INVALID_GRANT.saying("This was used before, so its grant is ended. Sign in again.");
            return ctx.store.commit(changes).await.and(Err(refusal));
        }
        Presented::Unknown => return Err(ended()),
    };

    // Signed first, so that a refusal or a fault in signing spends nothing.
    let access = live.grant.access.narrowed(params, &client, &ctx.policy)?;
    let lifetime = ctx.policy.oauth.access_token.min(now.until(live.grant.expires_at));
    let access_token =
        AccessToken::of_client(ctx, &client, &access, lifetime).on_behalf_of(ctx, &live).await?;
    let nonce = live.grant.binding.nonce.clone().filter(|_| is_code);
    let id_token =
        access.has(scope::OPENID).then(|| IdToken::beside(ctx, &access_token, &live, nonce).sign(ctx));
    let issued = Issued {
        refresh_token: Some(successor.expose().to_owned()),
        id_token: id_token.transpose()?,
        ..Issued::of(ctx, &access_token)?
    };
    ctx.store.commit(changes).await.map(|()| issued)
}

fn check_binding(binding: &Binding, params: &Params) -> Result<()> {
    if params.get("redirect_uri")? != Some(&binding.redirect_uri) {
        return Err(INVALID_GRANT.saying("Send the redirect_uri of the authorization request."));
    }
    match (&binding.challenge, params.get("code_verifier")?.map(crypto::pkce_challenge)) {
        (None, None) => Ok(()),
        (Some(challenge), Some(Some(made))) if crypto::same(challenge, &made) => Ok(()),
        // Or a thief could strip the challenge from a request, and the client would not notice.
        (None, Some(_)) => Err(INVALID_GRANT.saying("The authorization request had no code_challenge.")),
        (Some(_), _) => {
            Err(INVALID_GRANT.saying("Send the code_verifier that the code_challenge was made from."))
        }
    }
}

fn ended() -> Error {
    INVALID_GRANT
        .saying("This code or token is unknown, expired, revoked or another client's. Sign in again.")
}

impl Issued {
    fn of(ctx: &Ctx, token: &AccessToken) -> Result<Self> {
        Ok(Self {
            access_token: token.sign(ctx)?,
            token_type: "Bearer",
            expires_in: token.exp - token.iat,
            scope: token.scope.clone(),
            refresh_token: None,
            id_token: None,
        })
    }
}
