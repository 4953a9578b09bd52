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
use torana_shared::sessions::{Caller, Presented, RefreshToken, Tokens};
use torana_shared::store::{Changes, retrying};
use utoipa::ToSchema;
use utoipa_axum::routes;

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

#[derive(Deserialize, ToSchema)]
struct RefreshRequest {
    #[serde(flatten)]
    token: RefreshBody,
    /// If true, having no session is not refused: the answer is 200, without `expiresIn`.
    #[serde(default)]
    #[schema(value_type = Option<bool>)]
    optional: serde_json::Value,
}

/// Get a new pair of tokens
///
/// They come by the transport that the refresh token came by.
#[utoipa::path(post, path = "/auth/refresh", request_body = Option<RefreshRequest>,
    security((), ("refreshCookie" = [])), responses((status = OK, body = Answer)))]
async fn refresh(ctx: Ctx, headers: HeaderMap, Body(body): Body<RefreshRequest>) -> Response {
    let (texts, transport) = match body.token.refresh_token.as_str() {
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
        Err(_) if body.optional == true => {
            (Jar::signed_out(&ctx.site), Answer::new("Nobody is signed in.")).into_response()
        }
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
    let mut changes = Changes::new();
    match token.judge(ctx, &session.newest(), now)? {
        Presented::Current(successor) => {
            session.renew(ctx, &account, &successor, now);
            let tokens = session.tokens(ctx, &account, &successor)?;
            changes.put(&session)?;
            if account.note_refresh(now) {
                accounts::save(ctx, &mut account, &mut changes).await?;
            }
            ctx.store.commit(changes).await.map(|()| tokens)
        }
        Presented::JustReplaced(successor) => session.tokens(ctx, &account, &successor),
        Presented::Reused => {
            account.end_sessions();
            accounts::save(ctx, &mut account, &mut changes).await?;
            Audit::of(ctx, Event::RefreshReuseDetected, &account).add_to(&mut changes)?;
            ctx.store.commit(changes).await.and(Err(session_expired()))
        }
        Presented::Unknown => Err(session_expired()),
    }
}
