//! Names, language, the choice about marketing, and the details of a shop or business.

use serde::Deserialize;
use serde_json::{Map, Value};
use torana_shared::accounts::{Account, Choice, ConsentPurpose, Merchant, Role, ShopAddress};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Answer, Body, Routes, SignedIn, Text};
use torana_shared::policy::Policy;
use torana_shared::values::{Locale, Name, currency};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::unchanged;
use crate::edit::{count_update, edit};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(update))
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct ProfileFields {
    /// 2 to 50 characters. `name` may be sent instead.
    profile_name: Option<Text>,
    name: Option<Text>,
    /// An empty string removes it, as it does `lastName`.
    first_name: Option<Text>,
    last_name: Option<Text>,
    #[serde(default)]
    #[schema(value_type = Locale)]
    locale: Text,
    #[serde(default)]
    #[schema(value_type = Option<bool>)]
    marketing_opt_in: Value,
    /// A seller's.
    #[schema(value_type = Option<ShopAddress>)]
    shop_address: Option<Value>,
    /// A merchant's, like `defaultCurrency`. A store that bears this name follows it.
    business_name: Option<Text>,
    default_currency: Option<Text>,
    #[serde(flatten)]
    #[schema(ignore)]
    others: Map<String, Value>,
}

/// `None` leaves a field as it is.
struct Update {
    profile_name: Option<Name>,
    first_name: Option<Option<Name>>,
    last_name: Option<Option<Name>>,
    locale: Option<Locale>,
    marketing_opt_in: Option<bool>,
    business: Business,
}

struct Business {
    shop_address: Option<ShopAddress>,
    name: Option<String>,
    currency: Option<String>,
}

impl ProfileFields {
    /// The fields that were sent, and that this route does not change for a session of this role.
    fn unchanged(&self, role: Role) -> Vec<&str> {
        let of_other_roles = [
            ("shopAddress", self.shop_address.is_some() && role != Role::Seller),
            ("businessName", self.business_name.is_some() && role != Role::Merchant),
            ("defaultCurrency", self.default_currency.is_some() && role != Role::Merchant),
        ];
        let of_other_roles =
            of_other_roles.into_iter().filter_map(|(field, was_sent)| was_sent.then_some(field));
        of_other_roles.chain(self.others.keys().map(String::as_str)).collect()
    }

    fn business(&self, role: Role, policy: &Policy) -> Result<Business> {
        let address = self.shop_address.as_ref().filter(|_| role == Role::Seller);
        let [name, code] = [&self.business_name, &self.default_currency]
            .map(|text| text.as_ref().filter(|_| role == Role::Merchant));
        let (shop_address, name, currency) = (
            address.map(|value| ShopAddress::parse("shopAddress", value, policy)).transpose(),
            name.map(|text| text.required("businessName", Merchant::parse_name)).transpose(),
            code.map(|text| text.required("defaultCurrency", currency).map(str::to_owned)).transpose(),
        )
            .all()?;
        Ok(Business { shop_address, name, currency })
    }

    fn parse(&self, role: Role, policy: &Policy) -> Result<Update> {
        let part = |field, text: &Option<Text>| {
            text.as_ref().map(|text| text.optional(field, Name::parse_part)).transpose()
        };
        let name = self.profile_name.as_ref().map(|text| ("profileName", text));
        let name = name.or(self.name.as_ref().map(|text| ("name", text)));
        let (profile_name, first_name, last_name, locale, marketing_opt_in, business) = (
            name.map(|(field, text)| text.required(field, Name::parse)).transpose(),
            part("firstName", &self.first_name),
            part("lastName", &self.last_name),
            self.locale.optional("locale", |text| {
                Locale::deserialize(Value::from(text)).map_err(|_| "Send en or hi.".into())
            }),
            Option::deserialize(&self.marketing_opt_in)
                .map_err(|_| Error::invalid("marketingOptIn", "Send marketingOptIn as true or false.")),
            self.business(role, policy),
        )
            .all()?;
        Ok(Update { profile_name, first_name, last_name, locale, marketing_opt_in, business })
    }
}

impl Business {
    fn apply(&self, account: &mut Account) -> Vec<(&'static str, bool)> {
        let mut changed = Vec::new();
        if let Some(seller) = &mut account.seller {
            changed.push(("shopAddress", set(&mut seller.shop_address, self.shop_address.clone().map(Some))));
        }
        if let Some(merchant) = &mut account.merchant {
            let follows = merchant.store.name == merchant.business_name;
            set(&mut merchant.store.name, self.name.clone().filter(|_| follows));
            changed.push(("businessName", set(&mut merchant.business_name, self.name.clone())));
            changed.push(("defaultCurrency", set(&mut merchant.default_currency, self.currency.clone())));
        }
        changed
    }
}

impl Update {
    fn is_empty(&self) -> bool {
        matches!(
            self,
            Self {
                profile_name: None,
                first_name: None,
                last_name: None,
                locale: None,
                marketing_opt_in: None,
                business: Business { shop_address: None, name: None, currency: None },
            }
        )
    }

    /// Gives the names of the fields that it changed.
    fn apply(&self, ctx: &Ctx, account: &mut Account) -> Vec<&'static str> {
        let follows_parts =
            account.profile_name.is_none() || account.profile_name == account.name_from_parts();
        let first = set(&mut account.first_name, self.first_name.clone());
        let last = set(&mut account.last_name, self.last_name.clone());
        let name = self.profile_name.clone().or_else(|| account.name_from_parts().filter(|_| follows_parts));
        let changed = [
            ("profileName", set(&mut account.profile_name, name.map(Some))),
            ("firstName", first),
            ("lastName", last),
            ("locale", set(&mut account.locale, self.locale)),
            (
                "marketingOptIn",
                self.marketing_opt_in.is_some_and(|wanted| {
                    account.choose(Choice::now(ctx, ConsentPurpose::Marketing, wanted))
                }),
            ),
        ];
        changed
            .into_iter()
            .chain(self.business.apply(account))
            .filter_map(|(field, is_changed)| is_changed.then_some(field))
            .collect()
    }
}

fn set<T: PartialEq>(field: &mut T, wanted: Option<T>) -> bool {
    wanted.filter(|wanted| wanted != field).map(|wanted| *field = wanted).is_some()
}

/// Change the profile
///
/// Fields that are left out stay as they are. The email and phone have routes of their own, and
/// `message` names any field that was sent and not changed.
#[utoipa::path(patch, path = "/auth/me", request_body = ProfileFields, responses((status = OK, body = Answer)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn update(ctx: Ctx, caller: SignedIn, Body(body): Body<ProfileFields>) -> Result<Answer> {
    let update = body.parse(caller.role(), &ctx.policy)?;
    count_update(&ctx, &caller).await?;
    let outcome = if update.is_empty() { "Nothing was changed." } else { "Your profile is saved." };
    let message = format!("{outcome}{}", unchanged::explain(&body.unchanged(caller.role())));
    edit(&ctx, &caller, |account| {
        let changed = update.apply(&ctx, account);
        let row = (!changed.is_empty())
            .then(|| Audit::of(&ctx, Event::ProfileUpdated, account).with("fields", changed));
        Ok((row, Answer::new(&message).about_as(caller.role(), account, &ctx.policy)))
    })
    .await
}
