//! Who is signed in, for pages that most visitors open as guests. A refusal would be an error in their console.

use axum::Json;
use axum::http::HeaderMap;
use serde::Serialize;
use torana_shared::accounts::Profile;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Routes, cookies};
use torana_shared::sessions::Caller;
use utoipa::ToSchema;
use utoipa_axum::routes;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(status))
}

#[derive(Serialize, ToSchema)]
#[serde(tag = "status", rename_all = "kebab-case")]
enum SessionStatus {
    SignedIn(Box<LiveSession>),
    /// There is no good access token, but there are signs of a session. Refresh.
    Lapsed,
    Guest,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct LiveSession {
    /// Seconds until the access token lapses.
    expires_in: i64,
    #[serde(flatten)]
    profile: Profile,
}

/// Whether anybody is signed in
///
/// Like `GET /auth/me`, but a guest is not refused.
#[utoipa::path(get, path = "/auth/status", security((), ("session" = [])), responses((status = OK, body = SessionStatus)))]
async fn status(ctx: Ctx, headers: HeaderMap) -> Result<Json<SessionStatus>> {
    Ok(Json(match Caller::with_time_left(&ctx).await? {
        Some((caller, left)) => SessionStatus::SignedIn(Box::new(LiveSession {
            expires_in: left.as_seconds(),
            profile: caller.profile(&ctx).await?,
        })),
        None if ctx.client.access_token.is_some() || cookies::suggest_a_session(&headers) => {
            SessionStatus::Lapsed
        }
        None => SessionStatus::Guest,
    }))
}
