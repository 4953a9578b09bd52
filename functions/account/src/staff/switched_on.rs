use std::sync::Arc;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use torana_shared::app::App;
use torana_shared::error::{Error, Result};

/// Answers 404 where the policy has no staff. Take it first, so that it answers first.
pub struct StaffOn;

impl FromRequestParts<Arc<App>> for StaffOn {
    type Rejection = Error;

    async fn from_request_parts(_: &mut Parts, app: &Arc<App>) -> Result<Self> {
        app.policy.staff.require_enabled().map(|()| Self)
    }
}
