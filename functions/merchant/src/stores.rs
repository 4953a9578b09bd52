use axum::Json;
use axum::extract::Path;
use serde::Serialize;
use torana_shared::accounts::{self, Status, Unique, UniqueKind};
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::http::Routes;
use utoipa::ToSchema;
use utoipa_axum::routes;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(store))
}

#[derive(Serialize, ToSchema)]
struct PublicStore {
    name: String,
    slug: String,
}

/// A store's name
#[utoipa::path(get, path = "/stores/{slug}", params(("slug" = String, Path)), responses((status = OK, body = PublicStore)))]
async fn store(ctx: Ctx, Path(slug): Path<String>) -> Result<Json<PublicStore>> {
    let owner =
        accounts::find(&ctx, &Unique::new(&ctx, UniqueKind::Slug, &slug.to_ascii_lowercase())).await?;
    let open = owner.account().filter(|account| account.status() == Status::Active);
    let merchant = open.and_then(|account| account.value.merchant).ok_or_else(Error::not_found)?;
    Ok(Json(PublicStore { name: merchant.store.name, slug: merchant.slug }))
}
