//! The routes that take a refresh token.

use axum::http::HeaderMap;
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use torana_shared::accounts::Role;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::cookies::{self, Jar};
use torana_shared::http::openapi::CombinableRole;
use torana_shared::http::{Answer, Body, Routes, Text};
use torana_shared::policy::Transport;
use torana_shared::refusals::session_expired;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::rotation;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(refresh)).routes(routes!(switch))
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RefreshBody {
    /// On bearer transport. Browsers send a cookie instead, and need no body.
    #[serde(default)]
    pub refresh_token: Text,
}

impl RefreshBody {
    fn or_cookies(&self, headers: &HeaderMap) -> (Vec<String>, Transport) {
        match self.refresh_token.as_str() {
            Some(text) => (vec![text.to_owned()], Transport::Bearer),
            None => (cookies::REFRESH.read_all(headers), Transport::Cookie),
        }
    }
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
    let (texts, transport) = body.token.or_cookies(&headers);
    match rotation::of_first_live(&ctx, &texts, None).await {
        Ok((tokens, _)) => {
            tokens.hand_over(&ctx, transport, Answer::new("Your session goes on.")).into_response()
        }
        Err(outage) if outage.is_outage() => outage.into_response(),
        Err(_) if body.optional == true => {
            (Jar::signed_out(&ctx.site), Answer::new("Nobody is signed in.")).into_response()
        }
        Err(_) => (Jar::signed_out(&ctx.site), session_expired()).into_response(),
    }
}

#[derive(Deserialize, ToSchema)]
struct RoleSwitch {
    #[schema(value_type = CombinableRole)]
    role: Text,
    #[serde(flatten)]
    token: RefreshBody,
}

/// Switch between buying and selling
///
/// A refresh that also gives the session the account's other role, and access tokens of the former one are
/// refused. The way to selling may first need `/auth/reauthenticate`.
#[utoipa::path(post, path = "/auth/refresh/switch", request_body = RoleSwitch,
    security((), ("refreshCookie" = [])), responses((status = OK, body = Answer)))]
async fn switch(ctx: Ctx, headers: HeaderMap, Body(body): Body<RoleSwitch>) -> Result<Response> {
    let role = body.role.chosen("role", &Role::COMBINABLE)?;
    let (texts, transport) = body.token.or_cookies(&headers);
    Ok(match rotation::of_first_live(&ctx, &texts, Some(role)).await {
        Ok((tokens, account)) => {
            let message = if role == Role::Seller { "You are selling now." } else { "You are buying now." };
            let answer = Answer::new(message).about_as(role, &account, &ctx.policy);
            tokens.hand_over(&ctx, transport, answer).into_response()
        }
        Err(refusal) if rotation::has_ended(&refusal) => {
            (Jar::signed_out(&ctx.site), session_expired()).into_response()
        }
        Err(refusal) => refusal.into_response(),
    })
}
