//! The extractor of protected routes. List the same roles under `security(("session" = […]))`.

use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;

use crate::identity::sessions::Caller;
use crate::model::error::{Error, Result};
use crate::model::role::{Permission, Role};
use crate::platform::{App, Ctx};

/// A [`Caller`] whose role is one of `Who`'s.
pub struct SignedIn<Who = Anyone>(Caller, PhantomData<fn() -> Who>);

pub trait Roles {
    const ADMITTED: &[Role];
    /// An admin needs one of these, if there are any.
    const NEEDS: &[Permission] = &[];
}

macro_rules! roles {
    ($($name:ident: $($role:ident)|+ $(, $needed:ident)*;)+) => {$(
        pub struct $name;

        impl Roles for $name {
            const ADMITTED: &[Role] = &[$(Role::$role),+];
            const NEEDS: &[Permission] = &[$(Permission::$needed),*];
        }
    )+};
}

roles! {
    Anyone: Buyer | Seller | Merchant | Admin | SuperAdmin;
    Buyers: Buyer;
    Sellers: Seller;
    BuyersOrSellers: Buyer | Seller;
    ShopOwners: Seller | Merchant;
    NotAdmins: Buyer | Seller | Merchant;
    Admins: Admin | SuperAdmin;
    SupportAdmins: Admin | SuperAdmin, Support;
    Reviewers: Admin | SuperAdmin, Review;
    FinanceAdmins: Admin | SuperAdmin, Finance;
    SuperAdmin: SuperAdmin;
}

impl<Who: Roles> FromRequestParts<Arc<App>> for SignedIn<Who> {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &Arc<App>) -> Result<Self> {
        let ctx = Ctx::from_request_parts(parts, app).await?;
        let caller = Caller::of(&ctx).await?;
        caller.require_role(Who::ADMITTED)?;
        caller.account.require_permission(Who::NEEDS)?;
        ctx.act_as(caller.account.id);
        Ok(Self(caller, PhantomData))
    }
}

impl<Who> Deref for SignedIn<Who> {
    type Target = Caller;

    fn deref(&self) -> &Caller {
        &self.0
    }
}
