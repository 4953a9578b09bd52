//! Ending one session, or all of a user's.

use axum::Json;
use serde::Serialize;
use torana_shared::accounts;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::http::cookies::Jar;
use torana_shared::http::{Body, Done, Routes, SignedIn};
use torana_shared::sessions::{Caller, Claims, RefreshToken, Session};
use torana_shared::store::{Changes, retrying};
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::refresh::RefreshBody;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(logout)).routes(routes!(logout_all))
}

/// Sign out
///
/// Ends the session that any of the request's tokens names, even an expired one, and clears the cookies.
#[utoipa::path(post, path = "/auth/logout", request_body = Option<RefreshBody>,
    security((), ("session" = [])), responses((status = OK, body = Done)))]
async fn logout(ctx: Ctx, body: Result<Body<RefreshBody>>) -> Result<(Jar, Done)> {
    let access = ctx.client.access_token.as_deref().and_then(|token| Claims::of_genuine(&ctx, token));
    let refresh = body.ok().and_then(|Body(body)| RefreshToken::parse(body.refresh_token.as_str()?));
    let mut named = Vec::new();
    named.extend(access.map(|claims| (claims.sub, claims.session_id)));
    named.extend(
        refresh.filter(|token| token.is_genuine(&ctx)).map(|token| (token.user_id, token.session_id)),
    );
    named.extend(
        ctx.client.logout_tokens.iter().filter_map(|token| Session::named_by_logout_token(&ctx, token)),
    );
    named.dedup();
    for (user_id, session_id) in named {
        Caller::sign_out(&ctx, user_id, session_id, Event::Logout).await?;
    }
    Ok((Jar::signed_out(&ctx.site), Done::new("You are signed out.")))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SignedOutEverywhere {
    message: &'static str,
    sessions_revoked: usize,
}

/// Sign out on every device
///
/// Every app is disconnected too.
#[utoipa::path(
    post,
    path = "/auth/logout-all",
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])),
    responses((status = OK, body = SignedOutEverywhere))
)]
async fn logout_all(ctx: Ctx, caller: SignedIn) -> Result<(Jar, Json<SignedOutEverywhere>)> {
    let sessions_revoked = retrying(|| async {
        let (mut account, mut changes) = (caller.fresh(&ctx).await?.account, Changes::new());
        let count = Session::all_live(&ctx, &account).await?.len();
        account.end_sessions();
        accounts::save(&ctx, &mut account, &mut changes).await?;
        Audit::of(&ctx, Event::LogoutAll, &account).add_to(&mut changes)?;
        ctx.store.commit(changes).await.map(|()| count)
    })
    .await?;
    let message = "You are signed out on every device.";
    Ok((Jar::signed_out(&ctx.site), Json(SignedOutEverywhere { message, sessions_revoked })))
}
