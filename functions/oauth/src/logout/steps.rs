use torana_shared::app::Ctx;
use torana_shared::audit::Event;
use torana_shared::error::Result;
use torana_shared::oauth::{OauthClient, redirect, scope};
use torana_shared::sessions::Caller;
use uuid::Uuid;

use crate::grant::Grant;
use crate::params::{self, Params};
use crate::refusals::INVALID_REQUEST;
use crate::tokens::IdToken;

const CONFIRMATION: &str = "sign out";

pub enum Outcome {
    /// Any site can link here, so without the app's word for who is leaving, the person is asked.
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
    let way_back = way_back(ctx, params, client_id).await?;

    let caller = Caller::of_single_sign_on(ctx, cookie).await?;
    if let Some(Caller { account, session }) = &caller {
        let is_confirmed =
            params.all("proof").any(|it| ctx.keys().is_tag_of(it, CONFIRMATION, &session.id.to_string()));
        if !is_confirmed && hint.as_ref().is_none_or(|hint| hint.sub != account.id) {
            let proof = ctx.keys().tag(CONFIRMATION, &session.id.to_string(), ctx.now())?;
            return Ok(Outcome::Ask { email: account.email.as_str().to_owned(), proof });
        }
        Caller::sign_out(ctx, account.id, session.id, Event::Logout).await?;
    }
    if let Some(hint) = hint {
        end_origin(ctx, &hint).await?;
    }
    Ok(Outcome::SignedOut(way_back))
}

/// Ends the session that the app signed in by, which this request may not have shown, and then its grant.
async fn end_origin(ctx: &Ctx, hint: &IdToken) -> Result<()> {
    let key = Grant::key(hint.sub, hint.sid);
    let Some(grant) = ctx.store.get(&key).await? else { return Ok(()) };
    Caller::sign_out(ctx, hint.sub, grant.session_id, Event::Logout).await?;
    if grant.access.has(scope::OFFLINE_ACCESS) { Ok(()) } else { Grant::end(ctx, &key).await }
}

async fn way_back(ctx: &Ctx, params: &Params, client_id: Option<Uuid>) -> Result<Option<String>> {
    let (state, wanted) = (params.get("state")?, params.get("post_logout_redirect_uri")?);
    let Some((address, id)) = wanted.zip(client_id) else { return Ok(None) };
    match OauthClient::enabled(ctx, id).await? {
        // The person can still sign out, with no app to go back to.
        None => Ok(None),
        Some(client) if redirect::is_among(&client.post_logout_redirect_uris, address) => {
            Ok(Some(params::added_to(address, &[("state", state)])))
        }
        Some(_) => {
            Err(INVALID_REQUEST.saying("The post_logout_redirect_uri is not registered for this client."))
        }
    }
}
