//! What each scope tells an app about a person.

use serde_json::{Map, Value, json};
use torana_shared::accounts::{Account, Role};
use torana_shared::app::{App, Ctx};
use torana_shared::error::Result;
use torana_shared::oauth::scope;
use torana_shared::values::Name;

use crate::access::Access;
use crate::grant::Live;

pub type Claims = Map<String, Value>;

/// For the ID token and userinfo, beside the access token's own. Apps match accounts by address, so one that is not proved is left out.
pub fn of_person(app: &App, account: &Account, access: &Access) -> Claims {
    let name = |name: &Option<Name>| json!(name.as_ref().map(Name::as_str));
    let mut claims = Vec::new();
    if access.has(scope::PROFILE) {
        claims.extend([
            ("name", name(&account.profile_name)),
            ("given_name", name(&account.first_name)),
            ("family_name", name(&account.last_name)),
            ("locale", json!(account.locale)),
        ]);
    }
    if access.has(scope::EMAIL) && account.email_verified {
        claims.extend([("email", json!(account.email.as_str())), ("email_verified", json!(true))]);
    }
    let phone =
        account.phone.as_ref().filter(|&it| account.is_reached_at(&it.into(), &app.policy, app.now()));
    if let Some(phone) = phone.filter(|_| access.has(scope::PHONE)) {
        claims.extend([("phone_number", json!(phone.as_str())), ("phone_number_verified", json!(true))]);
    }
    known(claims).collect()
}

/// For the access token, since the shop's API decides by them.
pub async fn of_marketplace(ctx: &Ctx, live: &Live, access: &Access) -> Result<Claims> {
    if !access.has(scope::MARKETPLACE) {
        return Ok(Claims::new());
    }
    let (account, merchant) = (&live.account, live.account.merchant.as_ref());
    let claims = known(vec![
        ("role", json!(live.role)),
        ("seller_status", json!((live.role == Role::Seller).then(|| account.status()))),
        ("memberships", json!(live.memberships(ctx).await?)),
        ("store_id", json!(merchant.map(|it| it.store.id))),
        ("store_name", json!(merchant.map(|it| &it.store.name))),
        ("store_slug", json!(merchant.map(|it| &it.slug))),
        ("metadata", json!(account.public_metadata.claim(&ctx.policy))),
    ]);
    Ok(claims.collect())
}

fn known(claims: Vec<(&str, Value)>) -> impl Iterator<Item = (String, Value)> {
    claims.into_iter().filter(|(_, value)| !value.is_null()).map(|(name, value)| (name.to_owned(), value))
}
