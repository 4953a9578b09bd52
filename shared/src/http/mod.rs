//! What every API route shares: extractors, answers, cookies and the checks around a handler.

mod answer;
mod caller;
mod client;
pub mod cookies;
mod extract;
mod fields;
mod middleware;
pub mod openapi;
mod paging;

use std::sync::Arc;

use axum::Extension;
use utoipa_axum::router::OpenApiRouter;

pub use answer::{Answer, Done};
pub use caller::*;
pub use client::{Client, access_token, best_access_token};
pub use extract::{Body, Id, Query};
pub use fields::{CodeField, IdentifierField, NameField, NewPasswordField, Text};
pub(crate) use middleware::serve;
pub use paging::{Items, Paging};

use crate::accounts::Role;
use crate::app::App;

/// Routes together with their OpenAPI description.
pub type Routes = OpenApiRouter<Arc<App>>;

/// Mounts routes under `/api/v1`.
pub fn api(routes: Routes) -> Routes {
    Routes::new().nest("/api/v1", routes)
}

/// Mounts routes under `/api/v1/auth/{role}`. Their handlers take the role as a [`Door`].
pub fn door(role: Role, routes: Routes) -> Routes {
    Routes::new().nest(&format!("/api/v1/auth/{}", role.slug()), routes.layer(Extension(role)))
}

/// The role whose routes a request came to.
pub type Door = Extension<Role>;
