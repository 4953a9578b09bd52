mod admin;
mod seller;
mod views;
mod webhook;

use std::sync::Arc;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use torana_shared::app::App;
use torana_shared::error::{Error, Result};
use torana_shared::http::Routes;
use torana_shared::policy::SellerOnboarding;

pub fn all() -> Routes {
    seller::routes().merge(admin::routes()).merge(webhook::routes())
}

/// Answers 404 where the policy has no wallets. Take it first, so that it answers first.
struct WalletsOn;

impl FromRequestParts<Arc<App>> for WalletsOn {
    type Rejection = Error;

    async fn from_request_parts(_: &mut Parts, app: &Arc<App>) -> Result<Self> {
        let is_on = app.policy.seller_onboarding == SellerOnboarding::Verification;
        is_on.then_some(Self).ok_or_else(Error::not_found)
    }
}
