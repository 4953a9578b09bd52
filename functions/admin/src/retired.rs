//! Lifting a retirement that was an error.

use serde::Deserialize;
use torana_shared::accounts::{Account, Unique, UniqueKind};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Body, Done, ReasonField, Routes, SignedIn, SuperAdmin, Text};
use torana_shared::store::{Changes, Order, Window, retrying};
use torana_shared::values::{Identifier, line, typed};
use torana_shared::{index, refusals};
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::find::Sought;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(lift))
}

#[derive(Deserialize, ToSchema)]
struct RetirementLift {
    /// An email address or a phone number. Send this or `brand`.
    #[serde(default)]
    identifier: Text,
    /// As it was approved, case and spacing aside.
    #[serde(default)]
    brand: Text,
    #[serde(flatten)]
    reason: ReasonField,
}

enum Retired {
    Address(Identifier),
    Brand(String),
}

/// Free a retired address or brand name
///
/// Needs a recent sign-in. The deleted account stays deleted.
#[utoipa::path(post, path = "/retired/lift", request_body = RetirementLift, security(("session" = ["SUPER_ADMIN"])),
    responses((status = OK, body = Done)))]
async fn lift(ctx: Ctx, caller: SignedIn<SuperAdmin>, Body(body): Body<RetirementLift>) -> Result<Done> {
    let (address, brand, reason) = (
        body.identifier
            .digits(0)
            .optional("identifier", |text| Identifier::parse(text, &ctx.policy.phone_regions)),
        body.brand.optional("brand", |text| line(text, 2, 100)),
        body.reason.parse(),
    )
        .all()?;
    let (retired, field) = match (address, brand) {
        (Some(address), None) => (Retired::Address(address), "identifier"),
        (None, Some(brand)) => (Retired::Brand(brand), "brand"),
        _ => return Err(Error::invalid("identifier", "Send either identifier or brand.")),
    };
    caller.require_recent_sign_in(&ctx)?;
    retrying(|| async {
        let unknown = || {
            refusals::NOT_FOUND
                .saying("This is not retired. Give it just as the deleted account had it.")
                .on_field(field)
        };
        let retirement = ctx.store.get(&retired.unique(&ctx).retirement()).await?.ok_or_else(unknown)?;
        let mut changes = Changes::new();
        changes.delete(&retirement);
        retired.row(&ctx).await?.because(&reason).add_to(&mut changes)?;
        ctx.store.commit(changes).await.map(|()| Done::new("It can be used again."))
    })
    .await
}

impl Retired {
    fn unique(&self, ctx: &Ctx) -> Unique {
        match self {
            Self::Address(address) => Unique::of(ctx, address),
            Self::Brand(name) => Unique::new(ctx, UniqueKind::Brand, &typed::folded(name)),
        }
    }

    /// An address is told itself, and a brand's former owner is.
    async fn row(&self, ctx: &Ctx) -> Result<Audit> {
        let former = self.former_owner(ctx).await?;
        let event = Event::RetirementLifted;
        let row = former.as_ref().map_or_else(|| Audit::new(ctx, event), |it| Audit::of(ctx, event, it));
        match (self, former) {
            (Self::Address(address), _) => row.with("address", address.masked()).telling(ctx, address),
            (Self::Brand(name), Some(former)) => row.with("name", name).telling(ctx, &(&former.email).into()),
            (Self::Brand(name), None) => Ok(row.with("name", name)),
        }
    }

    /// Unless they have been erased.
    async fn former_owner(&self, ctx: &Ctx) -> Result<Option<Account>> {
        let sought = match self {
            Self::Address(Identifier::Phone(phone)) => {
                Sought::Phone(phone.clone(), phone.as_str().to_owned())
            }
            Self::Address(email) => Sought::Words(index::words(email.as_str())),
            Self::Brand(name) => Sought::Words(index::words(name)),
        };
        let had_it = |account: &Account| {
            account.deleted_at.is_some()
                && match self {
                    Self::Address(address) => account.email_verified && account.answers_to(address),
                    Self::Brand(name) => {
                        account.own_brand().is_some_and(|it| it.canonical == typed::folded(name))
                    }
                }
        };
        let (owners, _) = sought.find(ctx, &Window::first(25, Order::Ascending), had_it).await?;
        Ok(owners.into_iter().max_by_key(|account| account.deleted_at))
    }
}
