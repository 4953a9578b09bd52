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
use torana_shared::sessions::{Caller, RefreshToken, Tokens};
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
    let (texts, transport) = match body.refresh_token.as_str() {
        Some(text) => (vec![text.to_owned()], Transport::Bearer),
        None => (cookies::REFRESH.read_all(&headers), Transport::Cookie),
    };
    let mut outcome = Err(session_expired());
    for token in newest_of_each_session(&ctx, &texts) {
        outcome = retrying(|| rotate(&ctx, &token)).await;
        if !outcome.as_ref().is_err_and(|refusal| !refusal.is_outage()) {
            break;
        }
    }
    match outcome {
        Ok(tokens) => tokens.hand_over(&ctx, transport, Answer::new("Your session goes on.")).into_response(),
        Err(outage) if outage.is_outage() => outage.into_response(),
        Err(_) => (Jar::signed_out(&ctx.site), session_expired()).into_response(),
    }
}

/// Last sent first. A browser that has a cookie for each of two domains is not reusing the older one.
fn newest_of_each_session(ctx: &Ctx, texts: &[String]) -> Vec<RefreshToken> {
    let tokens = || texts.iter().rev().filter_map(|text| RefreshToken::parse(text));
    let is_replaced = |old: &RefreshToken| {
        tokens()
            .any(|it| it.session_id == old.session_id && it.generation > old.generation && it.is_genuine(ctx))
    };
    tokens().filter(|token| !is_replaced(token)).collect()
}

async fn rotate(ctx: &Ctx, token: &RefreshToken) -> Result<Tokens> {
    let Caller { mut account, mut session } = Caller::read(ctx, token.user_id, token.session_id).await?;
    let now = ctx.now();
    if token.has_hash(&session.refresh_hash) {
        let successor = token.successor(ctx, now)?;
        session.renew(ctx, &account, &successor, now);
        let tokens = session.tokens(ctx, &account, &successor)?;
        let mut changes = Changes::new();
        changes.put(&session)?;
        if account.note_refresh(now) {
            accounts::save(ctx, &mut account, &mut changes).await?;
        }
        return ctx.store.commit(changes).await.map(|()| tokens);
    }
    let successor = token.successor(ctx, session.refreshed_at)?;
    if successor.has_hash(&session.refresh_hash) && now <= session.refreshed_at + GRACE {
        return session.tokens(ctx, &account, &successor);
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
