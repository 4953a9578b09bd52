//! Telling a shop's back end what an access token stands for at this moment.

use axum::Json;
use serde::{Deserialize, Serialize};
use torana_shared::accounts::Profile;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Body, Routes, Text};
use torana_shared::service_keys::Authorized;
use torana_shared::sessions::{Caller, Claims};
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::permits::Introspect;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(introspect))
}

#[derive(Deserialize, ToSchema)]
struct IntrospectionRequest {
    /// An access token.
    token: Text,
}

/// An active token's claims, such as `sub`, `role`, `sessionId` and `exp`, are given too.
#[derive(Default, Serialize, ToSchema)]
struct Introspection {
    active: bool,
    #[serde(flatten)]
    #[schema(ignore)]
    claims: Option<Claims>,
    #[serde(flatten)]
    profile: Option<Profile>,
}

/// Check an access token
///
/// A token that is forged, expired or revoked gets `{"active": false}` and nothing more.
#[utoipa::path(post, path = "/auth/introspect", request_body = IntrospectionRequest,
    security(("serviceKey" = ["users:read"])), responses((status = OK, body = Introspection)))]
async fn introspect(
    ctx: Ctx,
    _: Authorized<Introspect>,
    Body(body): Body<IntrospectionRequest>,
) -> Result<Json<Introspection>> {
    let token = body.token.token()?;
    Ok(Json(match Caller::of_token(&ctx, token.trim()).await {
        Ok(caller) => Introspection {
            active: true,
            claims: Claims::of_genuine(&ctx, token.trim()),
            profile: Some(caller.profile(&ctx).await?),
        },
        Err(outage) if outage.is_outage() => return Err(outage),
        Err(_) => Introspection::default(),
    }))
}
