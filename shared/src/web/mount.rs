//! Where routes are mounted.

use std::sync::Arc;

use axum::Extension;
use utoipa_axum::router::OpenApiRouter;

use crate::model::role::Role;
use crate::platform::App;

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
