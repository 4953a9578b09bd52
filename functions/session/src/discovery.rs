//! What other systems read: public keys, health and the API's description.

use axum::Json;
use axum::http::{HeaderName, header};
use axum::response::IntoResponse;
use serde_json::{Value, json};
use torana_shared::app::Ctx;
use torana_shared::http::Routes;
use torana_shared::keys::{PublicKey, Versioned};
use utoipa_axum::routes;

const CACHEABLE: [(HeaderName, &str); 1] = [(header::CACHE_CONTROL, "public, max-age=300")];

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(jwks))
        .routes(routes!(openid_configuration))
        .routes(routes!(health))
        .routes(routes!(openapi))
}

/// The keys that sign access tokens
///
/// Each has an `aud`: the one audience that it may sign for.
#[utoipa::path(get, path = "/.well-known/jwks.json", responses((status = OK, body = Object)))]
async fn jwks(ctx: Ctx) -> impl IntoResponse {
    let jwk = |Versioned { id, key: PublicKey { realm, n, e }, .. }: &Versioned<PublicKey>| json!({"kty": "RSA", "use": "sig", "alg": "RS256", "kid": id, "n": n, "e": e, "aud": realm.audience()});
    (CACHEABLE, Json(json!({"keys": ctx.keys().public.0.iter().map(jwk).collect::<Vec<_>>()})))
}

/// Discovery for JWT authorizers
///
/// Enough for them to find the keys. Torana is not an OpenID provider.
#[utoipa::path(get, path = "/.well-known/openid-configuration", responses((status = OK, body = Object)))]
async fn openid_configuration(ctx: Ctx) -> impl IntoResponse {
    let document = json!({
        "issuer": ctx.site.url,
        "jwks_uri": format!("{}/.well-known/jwks.json", ctx.site.url),
        "response_types_supported": ["token"],
        "subject_types_supported": ["public"],
        "id_token_signing_alg_values_supported": ["RS256"],
    });
    (CACHEABLE, Json(document))
}

/// Whether the service has started with its settings and keys
#[utoipa::path(get, path = "/health", responses((status = OK, body = Object)))]
async fn health() -> Json<Value> {
    Json(json!({"status": "ok", "version": env!("CARGO_PKG_VERSION")}))
}

/// This document
#[utoipa::path(get, path = "/api/v1/openapi.json", responses((status = OK, body = Object)))]
async fn openapi() -> impl IntoResponse {
    // It describes every function, and none may link another; `torana openapi` writes the file.
    (CACHEABLE, [(header::CONTENT_TYPE, "application/json")], include_str!("../openapi.json"))
}
