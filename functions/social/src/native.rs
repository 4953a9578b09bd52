//! An app signs in through Google's or Apple's own sheet, and brings the ID token. A nonce of ours, which works
//! once, makes that token worthless afterwards.

use axum::Json;
use futures::future::join;
use serde::{Deserialize, Serialize};
use torana_shared::accounts::Role;
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Answer, Body, Routes, Text};
use torana_shared::limits::Doorway;
use torana_shared::policy::Transport;
use torana_shared::sessions::Caller;
use torana_shared::signin::ReadAhead;
use torana_shared::signup::ConsentFields;
use torana_shared::store::{Changes, retrying};
use torana_shared::time::Span;
use torana_shared::values::Name;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::provider::{Keys, Offered};
use crate::ticket::{Content, Ticket};
use crate::visitor::{SignedInAs, Visitor};
use crate::{admission, grants, refusals};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(nonce)).routes(routes!(token))
}

#[derive(Serialize, Deserialize)]
struct Nonce {}

impl Content for Nonce {
    const KIND: &str = "NONCE";
    const LIFETIME: Span = Span::minutes(10);
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SocialNonce {
    /// Give the sheet this, or its SHA-256 in hex.
    nonce: String,
    /// In seconds.
    expires_in: i64,
}

/// Begin a sign-in through a provider's own sheet
#[utoipa::path(post, path = "/auth/social/nonce", responses((status = OK, body = SocialNonce)))]
async fn nonce(ctx: Ctx) -> Result<Json<SocialNonce>> {
    require_enabled(&ctx)?;
    Doorway::SignIn.count(&ctx, Role::Buyer).await?;
    let mut changes = Changes::new();
    let nonce = Ticket::issue(&ctx, &Nonce {}, &mut changes)?;
    ctx.store.commit(changes).await?;
    Ok(Json(SocialNonce { nonce, expires_in: Nonce::LIFETIME.as_seconds() }))
}

torana_shared::choices! {
    SheetProvider: "google" | "apple";
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SocialToken {
    #[schema(value_type = SheetProvider)]
    provider: Text,
    id_token: Text,
    /// As `/auth/social/nonce` gave it.
    nonce: Text,
    /// The full name, which Apple gives beside the token and only the first time.
    #[serde(default)]
    name: Text,
    /// Apple's. Without it, Apple cannot be told when the account is deleted.
    #[serde(default)]
    authorization_code: Text,
    #[serde(flatten)]
    consent: ConsentFields,
}

/// Sign in with the ID token of a provider's own sheet
///
/// Gives a session, or the `action` that is due next, on bearer transport unless the app asks otherwise.
#[utoipa::path(post, path = "/auth/social/token", request_body = SocialToken, responses((status = OK, body = Answer)))]
async fn token(mut ctx: Ctx, Body(body): Body<SocialToken>) -> Result<Answer> {
    require_enabled(&ctx)?;
    ctx.client.transport.get_or_insert(Transport::Bearer);
    let whole = |text: &str| Ok(text.trim().to_owned());
    let (provider, id_token, nonce, code) = (
        body.provider.required("provider", |name| match name {
            "google" | "apple" => Ok(name.to_owned()),
            _ => Err("Send provider as google or apple.".into()),
        }),
        body.id_token.required("idToken", whole),
        body.nonce.required("nonce", whole),
        body.authorization_code.optional("authorizationCode", whole),
    )
        .all()?;
    let offered = Offered::named(&ctx, &provider)?;
    // Each try may cost calls to the provider and an audit row, and a refused one spends no nonce.
    let ahead = ReadAhead::at(&ctx, Role::Buyer).also([Ticket::<Nonce>::address(&nonce)]);
    let preparing = async {
        unspent(&ctx, &nonce).await?;
        Ok(join(Keys::of(&ctx, offered.provider), Caller::if_any(&ctx)).await)
    };
    let (keys, caller) = ahead.count_beside(Doorway::SignIn, preparing).await?;

    let vouched = offered.believe(&ctx, keys, &id_token, &nonce).await;
    let (testimony, app_id) = refusals::recorded(&ctx, &provider, vouched).await?;
    // Terms that are still wanting are asked for as in any social sign-in.
    let consent = body.consent.parse(&ctx, Role::Buyer).ok().flatten();
    let signed_in = caller?.as_ref().map(SignedInAs::of);
    let mut visitor = Visitor::new(&provider, testimony, consent, signed_in);
    visitor.name = visitor.name.or_else(|| Name::fitted(body.name.as_str()?));
    let keeping = async {
        let Some(code) = &code else { return Ok(()) };
        let token = offered.revocable(&ctx, &app_id, code, &visitor.identity.subject).await;
        grants::keep(&ctx, &visitor.identity, token, Some(&app_id)).await
    };
    let (kept, read) = join(keeping, admission::read_ahead(&ctx, &visitor)).await;
    kept.and(read)?;
    let admitted = retrying(|| async {
        let mut changes = Changes::new();
        unspent(&ctx, &nonce).await?.spend(&mut changes);
        admission::admit(&ctx, &visitor, changes).await
    });
    Ok(admitted.await?.answer(&ctx))
}

async fn unspent(ctx: &Ctx, nonce: &str) -> Result<Ticket<Nonce>> {
    Ok(Ticket::find(ctx, nonce).await?.ok_or_else(refusals::expired)?.0)
}

fn require_enabled(ctx: &Ctx) -> Result<()> {
    ctx.policy.apps.native_sign_in.then_some(()).ok_or_else(Error::not_found)
}
