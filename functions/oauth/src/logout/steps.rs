use torana_shared::app::Ctx;
use torana_shared::audit::Event;
use torana_shared::error::Result;
use torana_shared::oauth::{OauthClient, redirect, scope};
use torana_shared::sessions::Caller;
use uuid::Uuid;

use crate::grant::{Grant, Live};
use crate::params::{self, Params};
use crate::refusals::INVALID_REQUEST;
use crate::tokens::IdToken;

const CONFIRMATION: &str = "sign out";

pub enum Outcome {
    /// Any site can link here, so without a connected app's word for who is leaving, the person is asked.
    Ask { email: String, proof: String },
    /// With the way back to the app, if it gave a good one.
    SignedOut(Option<String>),
}

pub async fn sign_out(ctx: &Ctx, params: &Params, cookie: Option<&str>) -> Result<Outcome> {
    let named = params.get("client_id")?.map(|id| id.parse::<Uuid>().ok());
    let sent = params.get("id_token_hint")?;
    let hint = sent.and_then(|text| IdToken::of_genuine(ctx, text));
    let hint = hint.filter(|hint| named.is_none_or(|id| id == Some(hint.aud)));
    // A hint that fails takes the way back with it.
    let client_id = if sent.is_some() { hint.as_ref().map(|hint| hint.aud) } else { named.flatten() };
    let client = match client_id {
        Some(id) => OauthClient::enabled(ctx, id).await?,
        None => None,
    };
    let way_back = way_back(params, client.as_ref())?;
    let leaving = hint.zip(client);

    // A session may be older than its single sign-on cookie.
    let caller = match Caller::of_single_sign_on(ctx, cookie).await? {
        None => Caller::if_any(ctx).await?,
        caller => caller,
    };
    if let Some(Caller { account, session }) = &caller {
        let is_vouched_for = leaving.as_ref().is_some_and(|(hint, client)| {
            hint.sub == account.id && !account.connections_to(client).is_empty()
        });
        let is_confirmed =
            params.all("proof").any(|it| ctx.keys().is_tag_of(it, CONFIRMATION, &session.id.to_string()));
        if !is_vouched_for && !is_confirmed {
            let proof = ctx.keys().tag(CONFIRMATION, &session.id.to_string(), ctx.now())?;
            return Ok(Outcome::Ask { email: account.email.as_str().to_owned(), proof });
        }
        Caller::sign_out(ctx, account.id, session.id, Event::Logout).await?;
    }
    if let Some((hint, client)) = &leaving {
        end_origin(ctx, hint, client).await?;
    }
    Ok(Outcome::SignedOut(way_back))
}

/// Ends the session that the app signed in by, which this request may not have shown, and then its grant.
async fn end_origin(ctx: &Ctx, hint: &IdToken, client: &OauthClient) -> Result<()> {
    let Some(Live { grant, .. }) = Live::read(ctx, client, hint.sub, hint.sid).await? else { return Ok(()) };
    Caller::sign_out(ctx, hint.sub, grant.session_id, Event::Logout).await?;
    if grant.access.has(scope::OFFLINE_ACCESS) {
        return Ok(());
    }
    Grant::end(ctx, &Grant::key(hint.sub, hint.sid)).await
}

/// Without a client the person can still sign out, with no app to go back to.
fn way_back(params: &Params, client: Option<&OauthClient>) -> Result<Option<String>> {
    let (state, wanted) = (params.get("state")?, params.get("post_logout_redirect_uri")?);
    let Some((address, client)) = wanted.zip(client) else { return Ok(None) };
    if !redirect::is_among(&client.post_logout_redirect_uris, address) {
        return Err(INVALID_REQUEST.saying("The post_logout_redirect_uri is not registered for this client."));
    }
    Ok(Some(params::added_to(address, &[("state", state)])))
}
