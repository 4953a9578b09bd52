//! Names, language and the choice about marketing.

use serde::Deserialize;
use serde_json::Value;
use torana_shared::accounts::{Account, Consent};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Answer, Body, Routes, SignedIn, Text};
use torana_shared::time::Timestamp;
use torana_shared::values::{Locale, Name};
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::edit::edit;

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
    /// `en` or `hi`.
    #[serde(default)]
    locale: Text,
    #[serde(default)]
    #[schema(value_type = Option<bool>)]
    marketing_opt_in: Value,
}

/// `None` leaves a field as it is.
struct Update {
    profile_name: Option<Name>,
    first_name: Option<Option<Name>>,
    last_name: Option<Option<Name>>,
    locale: Option<Locale>,
    marketing_opt_in: Option<bool>,
}

impl ProfileFields {
    fn parse(&self) -> Result<Update> {
        let part = |field, text: &Option<Text>| {
            text.as_ref().map(|text| text.optional(field, Name::parse_part)).transpose()
        };
        let name = self.profile_name.as_ref().map(|text| ("profileName", text));
        let name = name.or(self.name.as_ref().map(|text| ("name", text)));
        let (profile_name, first_name, last_name, locale, marketing_opt_in) = (
            name.map(|(field, text)| text.required(field, Name::parse)).transpose(),
            part("firstName", &self.first_name),
            part("lastName", &self.last_name),
            self.locale.optional("locale", |text| {
                Locale::deserialize(Value::from(text)).map_err(|_| "Send en or hi.".into())
            }),
            Option::deserialize(&self.marketing_opt_in)
                .map_err(|_| Error::invalid("marketingOptIn", "Send marketingOptIn as true or false.")),
        )
            .all()?;
        Ok(Update { profile_name, first_name, last_name, locale, marketing_opt_in })
    }
}

impl Update {
    /// Gives the names of the fields that it changed.
    fn apply(&self, account: &mut Account, now: Timestamp) -> Vec<&'static str> {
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
                self.marketing_opt_in.is_some_and(|wanted| choose_marketing(account, wanted, now)),
            ),
        ];
        changed.into_iter().filter_map(|(field, is_changed)| is_changed.then_some(field)).collect()
    }
}

fn set<T: PartialEq>(field: &mut T, wanted: Option<T>) -> bool {
    wanted.filter(|wanted| wanted != field).map(|wanted| *field = wanted).is_some()
}

/// The time when the terms were accepted is kept.
fn choose_marketing(account: &mut Account, wanted: bool, now: Timestamp) -> bool {
    let consent =
        account.consent.get_or_insert(Consent { accepted_terms: false, marketing_opt_in: false, at: now });
    let is_changed = set(&mut consent.marketing_opt_in, Some(wanted));
    account.marketing_changed_at = is_changed.then_some(now).or(account.marketing_changed_at);
    is_changed
}

/// Change the profile
///
/// Fields that are left out stay as they are. The email and phone have routes of their own.
#[utoipa::path(patch, path = "/auth/me", request_body = ProfileFields, responses((status = OK, body = Answer)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn update(ctx: Ctx, caller: SignedIn, Body(body): Body<ProfileFields>) -> Result<Answer> {
    let update = body.parse()?;
    edit(&ctx, &caller, |account| {
        let changed = update.apply(account, ctx.now());
        let row = (!changed.is_empty())
            .then(|| Audit::of(&ctx, Event::ProfileUpdated, account).with("fields", changed));
        Ok((row, Answer::new("Your profile is saved.").about(account, &ctx.policy)))
    })
    .await
}
