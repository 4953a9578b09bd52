//! What became of the messages to an address, and why none was sent.

use axum::Json;
use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::{self, Role, Unique};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{All, Result};
use torana_shared::http::{
    Body, Done, Items, Paging, Query, ReasonField, Routes, SignedIn, SupportAdmins, Text,
};
use torana_shared::messages::{Delivery, Fate, Suppression, Unsent};
use torana_shared::store::{Changes, Order, retrying};
use torana_shared::values::{Email, Identifier};
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(list)).routes(routes!(unsuppress))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Recipient {
    /// An email address or a phone number, with an account or not.
    #[param(value_type = String)]
    to: Text,
}

#[derive(Serialize, ToSchema)]
struct MessageLog {
    #[serde(flatten)]
    #[schema(inline)]
    page: Items<MessageView>,
    /// While it stands, no email goes to this address.
    suppression: Option<SuppressionView>,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct MessageView {
    /// A code's or link's purpose, or a notice's topic.
    kind: Option<String>,
    /// Whose routes it was asked for on.
    role: Role,
    provider: Option<String>,
    outcome: Fate,
    /// For `NOT_SENT`.
    reason: Option<Unsent>,
    /// For `RETRYING` and `FAILED`: the provider's status and code.
    cause: Option<String>,
    created_at: DateTime<Utc>,
}

#[derive(Serialize, ToSchema)]
struct SuppressionView {
    /// `bounce` or `complaint`.
    reason: Option<String>,
    since: DateTime<Utc>,
    until: DateTime<Utc>,
}

/// List a week's messages to an address, newest first
///
/// Their words, codes and links are not kept.
#[utoipa::path(get, path = "/messages", params(Recipient, Paging), security(("session" = ["ADMIN", "SUPER_ADMIN"])),
    responses((status = OK, body = MessageLog)))]
async fn list(
    ctx: Ctx,
    _: SignedIn<SupportAdmins>,
    Query(recipient): Query<Recipient>,
    Query(paging): Query<Paging>,
) -> Result<Json<MessageLog>> {
    let to = recipient.to.required("to", |text| Identifier::parse(text, &ctx.policy.phone_regions));
    let (to, window) = (to, paging.window(Order::Descending)).all()?;
    let mut page = ctx.store.page::<Delivery>(&Delivery::partition(&ctx, &to), "", &window).await?;
    page.records.sort_by_key(|line| std::cmp::Reverse(line.at));
    let suppression = match &to {
        Identifier::Email(email) => ctx.store.get(&Suppression::key(&ctx, email)).await?,
        Identifier::Phone(_) => None,
    };
    Ok(Json(MessageLog {
        page: Items::of(page, |line| {
            let Delivery { kind, role, at, provider, fate, unsent, cause } = line.value;
            MessageView {
                kind,
                role,
                provider,
                outcome: fate,
                reason: unsent,
                cause,
                created_at: at.to_utc(),
            }
        }),
        suppression: suppression.map(|it| SuppressionView {
            since: it.since.to_utc(),
            until: it.until().to_utc(),
            reason: it.value.reason,
        }),
    }))
}

#[derive(Deserialize, ToSchema)]
struct Unsuppression {
    /// An email address.
    to: Text,
    #[serde(flatten)]
    reason: ReasonField,
}

/// Let email go to a suppressed address again
#[utoipa::path(post, path = "/messages/unsuppress", request_body = Unsuppression,
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = Done)))]
async fn unsuppress(ctx: Ctx, _: SignedIn<SupportAdmins>, Body(body): Body<Unsuppression>) -> Result<Done> {
    let (to, reason) = (body.to.required("to", Email::parse), body.reason.parse()).all()?;
    retrying(|| async {
        let Some(suppression) = ctx.store.get(&Suppression::key(&ctx, &to)).await? else {
            return Ok(Done::new("This address is not suppressed."));
        };
        let mut changes = Changes::new();
        changes.delete(&suppression);
        let row = match accounts::find(&ctx, &Unique::of(&ctx, &(&to).into())).await?.account() {
            Some(account) => Audit::of(&ctx, Event::SuppressionLifted, &account),
            None => Audit::new(&ctx, Event::SuppressionLifted),
        };
        row.with("address", to.masked()).because(&reason).add_to(&mut changes)?;
        ctx.store.commit(changes).await.map(|()| Done::new("Email goes to this address again."))
    })
    .await
}
