//! Where there are wallets, and who may read them.

use std::sync::Arc;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use torana_shared::accounts::{Permission, Role};
use torana_shared::app::App;
use torana_shared::error::{Error, Result};
use torana_shared::http::{Admins, Roles};
use torana_shared::policy::SellerOnboarding;
use torana_shared::service_keys::{Permit, Scope, WalletWrite};

/// Answers 404 where the policy has no wallets. Take it first, so that it answers first.
pub struct WalletsOn;

impl FromRequestParts<Arc<App>> for WalletsOn {
    type Rejection = Error;

    async fn from_request_parts(_: &mut Parts, app: &Arc<App>) -> Result<Self> {
        let is_on = app.policy.seller_onboarding == SellerOnboarding::Verification;
        is_on.then_some(Self).ok_or_else(Error::not_found)
    }
}

/// Support reads wallets too, to tell a seller where their money is.
pub struct WalletRead;

impl Permit for WalletRead {
    const SCOPES: &[Scope] = WalletWrite::SCOPES;
    const ROLES: &[Role] = Admins::ADMITTED;
    const NEEDS: &[Permission] = &[Permission::Finance, Permission::Support];
}
