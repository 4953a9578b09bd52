//! The shop's own facts about a user.

use axum::Json;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};
use torana_shared::accounts::{self, Account, Metadata};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Body, Id, Routes};
use torana_shared::service_keys::Authorized;
use torana_shared::store::{Changes, retrying};
use torana_shared::values::Parsed;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::permits::WriteUsers;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(patch))
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct MetadataPatch {
    /// The user sees it in `me`, and so does the shop's API.
    #[serde(default, deserialize_with = "even_if_null")]
    #[schema(value_type = Option<Object>)]
    public: Option<Value>,
    /// Only admins and service keys see it.
    #[serde(default, deserialize_with = "even_if_null")]
    #[schema(value_type = Option<Object>)]
    private: Option<Value>,
}

fn even_if_null<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Value>, D::Error> {
    Value::deserialize(deserializer).map(Some)
}

#[derive(Serialize, ToSchema)]
pub struct MetadataView {
    #[schema(value_type = Object)]
    public: Map<String, Value>,
    #[schema(value_type = Object)]
    private: Map<String, Value>,
}

impl MetadataView {
    pub fn of(account: &Account) -> Self {
        Self {
            public: account.public_metadata.object().unwrap_or_default(),
            private: account.private_metadata.object().unwrap_or_default(),
        }
    }
}

/// Change a user's metadata
///
/// Each part is a JSON merge patch: objects merge, null removes, and anything else replaces. Each may come to
/// 4,096 bytes of JSON.
#[utoipa::path(patch, path = "/users/{id}/metadata", params(("id" = Uuid, Path)), request_body = MetadataPatch,
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["users:write"])),
    responses((status = OK, body = MetadataView)))]
async fn patch(
    ctx: Ctx,
    caller: Authorized<WriteUsers>,
    Id(id): Id,
    Body(body): Body<MetadataPatch>,
) -> Result<Json<MetadataView>> {
    retrying(|| async {
        let mut account = accounts::get(&ctx, id).await?.ok_or_else(Error::not_found)?;
        caller.require_authority_over(&account)?;
        let fields = body.apply(&ctx, &mut account)?;
        if !fields.is_empty() {
            let mut changes = Changes::new();
            Audit::of(&ctx, Event::MetadataUpdated, &account).with("fields", fields).add_to(&mut changes)?;
            accounts::save(&ctx, &mut account, &mut changes).await?;
            ctx.store.commit(changes).await?;
        }
        Ok(Json(MetadataView::of(&account)))
    })
    .await
}

impl MetadataPatch {
    /// Names the parts that have changed.
    fn apply(&self, ctx: &Ctx, account: &mut Account) -> Result<Vec<&'static str>> {
        let named =
            |field, part: Option<Parsed<Metadata>>| part.transpose().map_err(|it| Error::invalid(field, it));
        let public =
            self.public.as_ref().map(|it| account.public_metadata.patched(it)?.fitting_tokens(&ctx.policy));
        let private = self.private.as_ref().map(|it| account.private_metadata.patched(it));
        let (public, private) = (named("public", public), named("private", private)).all()?;
        let mut changed = Vec::new();
        for (field, part, new) in [
            ("public", &mut account.public_metadata, public),
            ("private", &mut account.private_metadata, private),
        ] {
            if let Some(new) = new.filter(|new| new.object() != part.object()) {
                *part = new;
                changed.push(field);
            }
        }
        Ok(changed)
    }
}
