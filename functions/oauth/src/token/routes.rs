use axum::Json;
use axum::http::{HeaderMap, Method};
use axum::routing::{get, post};
use serde_json::{Value, json};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Routes, bearer_token};
use torana_shared::oauth::ClientType;
use torana_shared::refusals::AUTH_REQUIRED;

use super::credentials::Credentials;
use super::exchange::{Issued, exchange};
use super::standing;
use crate::claims::Claims;
use crate::params::Params;
use crate::refusals::{INVALID_CLIENT, INVALID_REQUEST};

pub fn routes() -> Routes {
    Routes::new()
        .route("/oauth/token", post(token))
        .route("/oauth/userinfo", get(userinfo).post(userinfo))
        .route("/oauth/introspect", post(introspect))
        .route("/oauth/revoke", post(revoke))
}

async fn token(
    ctx: Ctx,
    headers: HeaderMap,
    params: Params,
) -> Result<([(&'static str, &'static str); 1], Json<Issued>)> {
    let issued = exchange(&ctx, &Credentials::of(&headers, &params)?, &params).await?;
    Ok(([("pragma", "no-cache")], Json(issued)))
}

async fn userinfo(ctx: Ctx, method: Method, headers: HeaderMap, params: Params) -> Result<Json<Claims>> {
    let posted = params.get("access_token")?.filter(|_| method == Method::POST);
    match (bearer_token(&headers).as_deref(), posted) {
        (Some(token), None) | (None, Some(token)) => standing::userinfo(&ctx, token).await.map(Json),
        (Some(_), Some(_)) => Err(INVALID_REQUEST.saying("Send the access token in one way only.")),
        (None, None) => Err(AUTH_REQUIRED.saying("Send an access token, as Authorization: Bearer.")),
    }
}

async fn introspect(ctx: Ctx, headers: HeaderMap, params: Params) -> Result<Json<Value>> {
    let client = Credentials::of(&headers, &params)?.client(&ctx).await?;
    if client.kind == ClientType::Public {
        return Err(INVALID_CLIENT.saying("Only a confidential client may introspect."));
    }
    let facts = standing::introspect(&ctx, &client, params.required("token")?).await?;
    let (is_active, mut answer) = (facts.is_some(), facts.unwrap_or_default());
    answer["active"] = is_active.into();
    Ok(Json(answer))
}

async fn revoke(ctx: Ctx, headers: HeaderMap, params: Params) -> Result<Json<Value>> {
    let client = Credentials::of(&headers, &params)?.client(&ctx).await?;
    standing::revoke(&ctx, &client, params.required("token")?).await.map(|()| Json(json!({})))
}
