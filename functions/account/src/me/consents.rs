//! Accepting and withdrawing, and the record of both.

use axum::Json;
use serde::Deserialize;
use serde_json::Value;
use torana_shared::accounts::{Choice, ConsentPurpose, ConsentRecord};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Answer, Body, Items, Paging, Query, Routes, SignedIn, Text};
use torana_shared::store::Order;
use torana_shared::values::Locale;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::edit::{count_update, edit};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(history, choose))
}

/// List each acceptance and withdrawal, newest first
#[utoipa::path(get, path = "/auth/me/consents", params(Paging), responses((status = OK, body = Items<ConsentRecord>)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn history(
    ctx: Ctx,
    caller: SignedIn,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<ConsentRecord>>> {
    Items::of_consents(&ctx, &caller.account, &paging.window(Order::Descending)?).await.map(Json)
}

#[derive(Deserialize, ToSchema)]
struct ConsentForm {
    #[schema(value_type = ConsentPurpose)]
    purpose: Text,
    /// False withdraws.
    #[serde(default)]
    #[schema(value_type = bool, required = true)]
    accepted: Value,
    /// The version that was shown. Send it, so that nobody accepts one that came out meanwhile.
    #[serde(default)]
    #[schema(value_type = Option<u32>)]
    version: Value,
    /// The language that it was shown in. The default follows `Accept-Language`.
    #[serde(default)]
    #[schema(value_type = Locale)]
    language: Text,
}

impl ConsentForm {
    fn parse(&self, ctx: &Ctx) -> Result<Choice> {
        let purpose = self.purpose.one_of("purpose", &ConsentPurpose::ALL);
        let (purpose, accepted, language) = (
            purpose.and_then(|it| it.ok_or_else(|| Error::invalid("purpose", "Send TERMS or MARKETING."))),
            self.accepted
                .as_bool()
                .ok_or_else(|| Error::invalid("accepted", "Send accepted as true or false.")),
            self.language.one_of("language", &[Locale::En, Locale::Hi]),
        )
            .all()?;
        let choice = Choice::now(ctx, purpose, accepted);
        if !self.version.is_null() && !self.version.is_u64() {
            return Err(Error::invalid("version", "Send version as a whole number."));
        }
        // Nothing stands in the way of a withdrawal.
        if accepted && !self.version.is_null() && self.version != choice.version {
            let problem = format!("The version in force is {}. Read that, and accept it.", choice.version);
            return Err(Error::invalid("version", problem));
        }
        Ok(Choice { language: language.or(choice.language), ..choice })
    }
}

/// Accept or withdraw from the terms, or marketing
///
/// A choice that stands already is not recorded again. After withdrawing from the terms, `user.termsDue` is set.
#[utoipa::path(post, path = "/auth/me/consents", request_body = ConsentForm, responses((status = OK, body = Answer)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn choose(ctx: Ctx, caller: SignedIn, Body(form): Body<ConsentForm>) -> Result<Answer> {
    let choice = form.parse(&ctx)?;
    count_update(&ctx, &caller).await?;
    edit(&ctx, &caller, |account| {
        account.choose(choice);
        Ok((None, Answer::new("Your choice is saved.").about_as(caller.role(), account, &ctx.policy)))
    })
    .await
}
