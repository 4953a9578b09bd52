use axum::Json;
use torana_shared::app::Ctx;
use torana_shared::http::{Config, Routes};
use utoipa_axum::routes;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(config))
}

/// Enabled methods, password rules and the operator's brand
#[utoipa::path(get, path = "/auth/config", responses((status = OK, body = Config)))]
async fn config(ctx: Ctx) -> Json<Config> {
    Json(Config::of(&ctx))
}
