//! The extractor of routes that take service keys.

use std::marker::PhantomData;
use std::sync::Arc;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use uuid::Uuid;

use super::{Admins, Roles};
use crate::identity::service_keys::{Scope, ServiceKey};
use crate::identity::sessions::Caller;
use crate::model::accounts::Account;
use crate::model::error::{Error, Result};
use crate::model::role::{Permission, Role};
use crate::platform::{App, Ctx};

/// Who may use a route: a key with any of these scopes, or a session of one of these roles.
pub trait Permit {
    const SCOPES: &[Scope];
    const ROLES: &[Role] = &[];
    /// An admin needs one of these, if there are any.
    const NEEDS: &[Permission] = &[];
}

pub struct WalletWrite;

impl Permit for WalletWrite {
    const SCOPES: &[Scope] = &[Scope::WalletWrite];
    const ROLES: &[Role] = Admins::ADMITTED;
    const NEEDS: &[Permission] = &[Permission::Finance];
}

/// List the same callers under `security(…)`.
pub struct Authorized<Who> {
    /// The admin's or the key's.
    pub id: Uuid,
    /// Empty for an admin.
    pub scopes: Vec<Scope>,
    is_super_admin: bool,
    permit: PhantomData<fn() -> Who>,
}

impl<Who> Authorized<Who> {
    pub fn require_authority_over(&self, target: &Account) -> Result<()> {
        target.require_open_to(self.is_super_admin)
    }
}

impl<Who: Permit> FromRequestParts<Arc<App>> for Authorized<Who> {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &Arc<App>) -> Result<Self> {
        let ctx = Ctx::from_request_parts(parts, app).await?;
        let Some(token) = ctx.client.access_token.as_deref().filter(|token| ServiceKey::is_one(token)) else {
            let caller = Caller::of(&ctx).await?;
            caller.require_role(Who::ROLES)?;
            caller.account.require_permission(Who::NEEDS)?;
            ctx.act_as(caller.account.id);
            let is_super_admin = caller.account.role == Role::SuperAdmin;
            return Ok(Self {
                id: caller.account.id,
                scopes: Vec::new(),
                is_super_admin,
                permit: PhantomData,
            });
        };
        let ServiceKey { id, scopes, .. } = ServiceKey::of_token(&ctx, token).await?;
        if !Who::SCOPES.iter().any(|scope| scopes.contains(scope)) {
            let needed: Vec<String> =
                Who::SCOPES.iter().map(|scope| serde_json::json!(scope).to_string()).collect();
            return Err(Error::forbidden(format!(
                "This needs a service key with the scope {}.",
                needed.join(" or ")
            )));
        }
        ctx.act_as(id);
        Ok(Self { id, scopes, is_super_admin: false, permit: PhantomData })
    }
}
