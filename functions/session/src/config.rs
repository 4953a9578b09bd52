//! The part of the policy that a client needs to draw its screens.

use std::collections::BTreeMap;

use axum::Json;
use serde::Serialize;
use torana_shared::accounts::Role;
use torana_shared::app::{App, Ctx};
use torana_shared::http::Routes;
use torana_shared::limits::turnstile_site_key;
use torana_shared::policy::{Brand, CodeSignIn, PasswordRule, ResetBy, SellerOnboarding, SignUp, Transport};
use torana_shared::values::Password;
use utoipa::ToSchema;
use utoipa_axum::routes;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(config))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Config {
    brand: BrandConfig,
    /// Null when Turnstile is not set up.
    turnstile_site_key: Option<String>,
    social_providers: Vec<String>,
    phone_regions: Vec<String>,
    seller_onboarding: SellerOnboarding,
    conceal_accounts: bool,
    /// By `buyer`, `seller`, `merchant` and `admin`.
    roles: BTreeMap<&'static str, RoleConfig>,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct BrandConfig {
    name: String,
    color: String,
    logo_url: String,
    support: String,
    home_url: String,
    terms_url: String,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct RoleConfig {
    sign_up: SignUp,
    require_terms: bool,
    /// A phone can be replaced, but not removed.
    phone_required: bool,
    code_after_password: bool,
    /// Whether to offer "Sign in with a code".
    code_sign_in: bool,
    social: bool,
    passkeys: bool,
    require_totp: bool,
    reset_by: ResetBy,
    turnstile: bool,
    turnstile_on_forgot_password: bool,
    transport: Transport,
    password: PasswordConfig,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct PasswordConfig {
    min_length: usize,
    max_length: usize,
    upper: bool,
    lower: bool,
    digit: bool,
    symbol: bool,
}

/// Enabled methods, password rules and the operator's brand
#[utoipa::path(get, path = "/auth/config", responses((status = OK, body = Config)))]
async fn config(ctx: Ctx) -> Json<Config> {
    let Brand { name, color, logo_url, support, home_url, terms_url } = ctx.policy.brand.clone();
    let providers = ctx.env.list("TORANA_SOCIAL_PROVIDERS").filter(|_| ctx.policy.buyer.social);
    Json(Config {
        brand: BrandConfig { name, color, logo_url, support, home_url, terms_url },
        turnstile_site_key: turnstile_site_key(&ctx).map(str::to_owned),
        social_providers: providers.map(str::to_owned).collect(),
        phone_regions: ctx.policy.phone_regions.clone(),
        seller_onboarding: ctx.policy.seller_onboarding,
        conceal_accounts: ctx.policy.conceal_accounts,
        roles: Role::DOORS.into_iter().map(|role| (role.slug(), of_role(&ctx, role))).collect(),
    })
}

fn of_role(app: &App, role: Role) -> RoleConfig {
    let (rules, has_turnstile) = (app.policy.of(role), turnstile_site_key(app).is_some());
    let PasswordRule { min_length, upper, lower, digit, symbol } = rules.password;
    RoleConfig {
        sign_up: app.policy.sign_up(role),
        require_terms: rules.require_terms,
        phone_required: app.policy.requires_phone(role),
        code_after_password: rules.code_after_password,
        code_sign_in: rules.code_sign_in != CodeSignIn::Never,
        social: rules.social,
        passkeys: rules.passkeys,
        require_totp: rules.require_totp,
        reset_by: rules.reset_by,
        turnstile: rules.turnstile && has_turnstile,
        turnstile_on_forgot_password: rules.turnstile_on_forgot_password && has_turnstile,
        transport: rules.session.transport,
        password: PasswordConfig {
            min_length,
            max_length: Password::MAX_LENGTH,
            upper,
            lower,
            digit,
            symbol,
        },
    }
}
