//! Rotating the refresh token: one batched read and at most one write.

use axum::http::HeaderMap;
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use torana_shared::accounts;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::http::cookies::{self, Jar};
use torana_shared::http::{Answer, Body, Routes, Text};
use torana_shared::policy::Transport;
use torana_shared::refusals::session_expired;
use torana_shared::sessions::{Caller, RefreshToken};
use torana_shared::store::{Changes, retrying};
use torana_shared::time::Span;
use utoipa::ToSchema;
use utoipa_axum::routes;

/// How long a replaced token still yields its successor, for a second tab or a lost reply.
const GRACE: Span = Span::seconds(30);

pub fn routes() -> Routes {
    Routes::new().routes(routes!(refresh))
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RefreshBody {
    /// On bearer transport. Browsers send a cookie instead, and need no body.
    #[serde(default)]
    pub refresh_token: Text,
}

/// Get a new pair of tokens
///
/// They come by the transport that the refresh token came by.
#[utoipa::path(post, path = "/auth/refresh", request_body = Option<RefreshBody>, responses((status = OK, body = Answer)))]
async fn refresh(ctx: Ctx, headers: HeaderMap, Body(body): Body<RefreshBody>) -> Response {
    let (text, transport) = match body.refresh_token.as_str() {
        Some(text) => (Some(text.to_owned()), Transport::Bearer),
        None => (cookies::REFRESH.read(&headers), Transport::Cookie),
    };
    let outcome = match text.as_deref().and_then(RefreshToken::parse) {
        Some(token) => retrying(|| rotate(&ctx, &token, transport)).await,
        None => Err(session_expired()),
    };
    match outcome {
        Err(refusal) if !refusal.is_outage() => {
            (Jar::signed_out(&ctx.site), session_expired()).into_response()
        }
        outcome => outcome.into_response(),
    }
}

async fn rotate(ctx: &Ctx, token: &RefreshToken, transport: Transport) -> Result<Answer> {
    let Caller { mut account, mut session } = Caller::read(ctx, token.user_id, token.session_id).await?;
    let (now, answer) = (ctx.now(), Answer::new("Your session goes on."));
    if token.has_hash(&session.refresh_hash) {
        let successor = token.successor(ctx, now)?;
        session.renew(ctx, &account, &successor, now);
        let answer = session.hand_over(ctx, &account, &successor, transport, answer)?;
        return ctx.store.put(&session).await.map(|()| answer);
    }
    let successor = token.successor(ctx, session.refreshed_at)?;
    if successor.has_hash(&session.refresh_hash) && now <= session.refreshed_at + GRACE {
        return session.hand_over(ctx, &account, &successor, transport, answer);
    }
    // Two parties hold this session, and there is no telling which is the owner.
    if token.generation < session.generation && token.is_genuine(ctx) {
        let mut changes = Changes::new();
        account.end_sessions();
        accounts::save(ctx, &mut account, &mut changes).await?;
        Audit::of(ctx, Event::RefreshReuseDetected, &account).add_to(&mut changes)?;
        ctx.store.commit(changes).await?;
    }
    Err(session_expired())
}
