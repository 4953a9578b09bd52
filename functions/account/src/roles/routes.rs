use axum::extract::Path;
use serde::Deserialize;
use serde_json::Value;
use torana_shared::accounts::{Account, ConsentPurpose, Role, ShopAddress};
use torana_shared::actions;
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::cookies::Jar;
use torana_shared::http::openapi::CombinableRole;
use torana_shared::http::{
    Answer, Body, BuyersOrSellers, Done, NameField, ReasonField, Routes, SignedIn, SupportAdmins, Text,
};
use torana_shared::policy::{Policy, SignUp};
use torana_shared::values::Password;
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use super::add::{Application, Standing};
use super::{remove, rules};
use crate::edit::count_update;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(add)).routes(routes!(give_up)).routes(routes!(take_from_user))
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct RoleRequest {
    #[schema(value_type = CombinableRole)]
    role: Text,
    /// A seller's. It is needed where their sign-up is staged.
    #[serde(default)]
    #[schema(value_type = Option<ShopAddress>)]
    shop_address: Value,
    /// Only for an account that has none.
    #[serde(flatten)]
    name: NameField,
    /// Where the role's sign-up needs the terms, and they do not stand accepted.
    #[serde(default)]
    #[schema(value_type = Option<bool>)]
    accept_terms: Value,
    /// The present one, if the seller's rule for passwords asks for anything that the buyer's does not.
    #[serde(default)]
    password: Text,
    /// The emailed code, after an answer of `VERIFY_EMAIL`.
    #[serde(default)]
    otp: Text,
}

impl RoleRequest {
    fn parse(&self, role: Role, account: &Account, policy: &Policy) -> Result<Application> {
        let (is_seller, rules) = (role == Role::Seller, policy.of(role));
        let has_address = is_seller && (rules.sign_up == SignUp::Staged || !self.shop_address.is_null());
        let is_stricter = is_seller && !policy.buyer.password.covers(&rules.password);
        let has_accepted = account.consents_to(ConsentPurpose::Terms) && account.terms_due(policy).is_none();
        let (shop_address, name, accepts_terms, password, code) = (
            has_address.then(|| ShopAddress::parse("shopAddress", &self.shop_address, policy)).transpose(),
            (is_seller && account.profile_name.is_none()).then(|| self.name.required()).transpose(),
            match self.accept_terms == true {
                false if rules.require_terms && !has_accepted => {
                    Err(Error::invalid("acceptTerms", "Accept the terms to continue."))
                }
                accepts => Ok(accepts),
            },
            is_stricter
                .then(|| {
                    self.password.required("password", |text| {
                        let fit = Password::parse_new(text, &rules.password, &account.addresses());
                        fit.map_err(|problem| {
                            format!("{problem} Sellers need that, so change yours first.").into()
                        })
                    })
                })
                .transpose(),
            (!self.otp.is_absent()).then(|| self.otp.code("otp")).transpose(),
        )
            .all()?;
        Ok(Application { role, shop_address, name, accepts_terms, password, code })
    }
}

/// Start selling, or start buying
///
/// Needs a recent sign-in. A session that has not proved the mailbox is asked to `VERIFY_EMAIL`: send the same
/// again with the `otp`. Starting to sell ends every other session. This one keeps its role, and
/// `/auth/refresh/switch` gives the other.
#[utoipa::path(post, path = "/auth/me/roles", request_body = RoleRequest, responses((status = OK, body = Answer)),
    security(("session" = ["BUYER", "SELLER"])))]
async fn add(ctx: Ctx, caller: SignedIn<BuyersOrSellers>, Body(body): Body<RoleRequest>) -> Result<Answer> {
    ctx.policy.several_roles.then_some(()).ok_or_else(Error::not_found)?;
    let role = body.role.chosen("role", &Role::COMBINABLE)?;
    let added = |account: &Account| {
        Answer::new(format!("Your account is a {}'s too.", role.slug())).about_as(
            caller.role(),
            account,
            &ctx.policy,
        )
    };
    if caller.account.role_at(role).is_some() {
        return Ok(added(&caller.account));
    }
    rules::require_fit(&caller.account, role, &ctx.policy, ctx.now())?;
    let application = body.parse(role, &caller.account, &ctx.policy)?;
    caller.require_recent_sign_in(&ctx)?;
    count_update(&ctx, &caller).await?;
    Ok(match application.submit(&ctx, &caller).await? {
        Standing::Added(account) => added(&account),
        Standing::AwaitsCode(sent) => sent.answer().then(actions::VERIFY_EMAIL),
    })
}

/// Give up one of two roles
///
/// Needs a recent sign-in, and ends every session. A shop goes only if it has begun no check, and the role
/// that the account signed up with only once no "This was not me" link is open.
#[utoipa::path(delete, path = "/auth/me/roles/{role}", params(("role" = CombinableRole, Path)),
    responses((status = OK, body = Done)), security(("session" = ["BUYER", "SELLER"])))]
async fn give_up(
    ctx: Ctx,
    caller: SignedIn<BuyersOrSellers>,
    Path(role): Path<String>,
) -> Result<(Jar, Done)> {
    remove::by_owner(&ctx, &caller, named(&role)?).await?;
    Ok((Jar::signed_out(&ctx.site), Done::new("That role is removed. Sign in again.")))
}

/// Take one of two roles from a user
///
/// Needs a recent sign-in, and ends their sessions. A shop goes only if it was never approved or credited.
#[utoipa::path(delete, path = "/admin/users/{id}/roles/{role}", params(("id" = Uuid, Path), ("role" = CombinableRole, Path)),
    request_body = ReasonField, responses((status = OK, body = Done)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn take_from_user(
    ctx: Ctx,
    admin: SignedIn<SupportAdmins>,
    Path((id, role)): Path<(String, String)>,
    Body(body): Body<ReasonField>,
) -> Result<Done> {
    let id: Uuid = id.parse().map_err(|_| Error::not_found())?;
    remove::by_support(&ctx, &admin, id, named(&role)?, &body.parse()?).await?;
    Ok(Done::new("That role is removed."))
}

fn named(name: &str) -> Result<Role> {
    Role::COMBINABLE
        .into_iter()
        .find(|role| role.slug().eq_ignore_ascii_case(name))
        .ok_or_else(Error::not_found)
}
