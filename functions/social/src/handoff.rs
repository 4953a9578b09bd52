//! An app signs in through the system's browser, and is handed a one-time code. PKCE (RFC 7636)
//! makes the code worthless to any other app that catches it.

use oauth2::{PkceCodeChallenge, PkceCodeVerifier};
use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::crypto;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Answer, Body, Routes, Text};
use torana_shared::policy::Transport;
use torana_shared::store::{Changes, retrying};
use torana_shared::time::Span;
use torana_shared::values::Parsed;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::provider::require_enabled;
use crate::ticket::{Content, Ticket};
use crate::visitor::Visitor;
use crate::{admission, refusals};

#[derive(Serialize, Deserialize)]
struct Handoff {
    visitor: Visitor,
    challenge: String,
}

impl Content for Handoff {
    const KIND: &str = "HANDOFF";
    const LIFETIME: Span = Span::minutes(2);
}

pub fn routes() -> Routes {
    Routes::new().routes(routes!(exchange))
}

pub fn parse_challenge(challenge: &str, method: Option<&str>) -> Result<String> {
    if method.is_some_and(|method| method != "S256") {
        return Err(Error::invalid("code_challenge_method", "Use S256."));
    }
    let digest = crypto::from_base64url(challenge).filter(|digest| digest.len() == 32);
    digest.map(|_| challenge.to_owned()).ok_or_else(|| {
        Error::invalid("code_challenge", "Send the verifier's SHA-256 in base64url, without padding.")
    })
}

fn challenge_of(verifier: &str) -> Parsed<String> {
    if !(43..=128).contains(&verifier.len()) {
        return Err("Send the verifier of 43 to 128 characters that the challenge was made from.".into());
    }
    Ok(PkceCodeChallenge::from_code_verifier_sha256(&PkceCodeVerifier::new(verifier.to_owned()))
        .as_str()
        .to_owned())
}

/// Nothing happens to any account until the code is exchanged.
pub async fn issue(ctx: &Ctx, visitor: Visitor, challenge: &str) -> Result<String> {
    let mut changes = Changes::new();
    let code = Ticket::issue(ctx, &Handoff { visitor, challenge: challenge.to_owned() }, &mut changes)?;
    ctx.store.commit(changes).await.map(|()| code)
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SocialExchange {
    code: Text,
    #[serde(alias = "code_verifier")]
    code_verifier: Text,
}

/// Exchange an app's one-time code
///
/// Gives a session, or the `action` that is due next, on bearer transport unless the app asks otherwise.
#[utoipa::path(post, path = "/auth/social/exchange", request_body = SocialExchange, responses((status = OK, body = Answer)))]
async fn exchange(mut ctx: Ctx, Body(body): Body<SocialExchange>) -> Result<Answer> {
    require_enabled(&ctx)?;
    ctx.client.transport.get_or_insert(Transport::Bearer);
    let code = body.code.required("code", |code| Ok(code.to_owned()));
    let (code, challenge) = (code, body.code_verifier.required("codeVerifier", challenge_of)).all()?;
    retrying(|| async {
        let found = Ticket::<Handoff>::find(&ctx, &code).await?;
        let found = found.filter(|(_, handoff)| crypto::same(&handoff.challenge, &challenge));
        let ((ticket, handoff), mut changes) = (found.ok_or_else(refusals::expired)?, Changes::new());
        ticket.spend(&mut changes);
        Ok(admission::admit(&ctx, &handoff.visitor, changes).await?.answer(&ctx))
    })
    .await
}
