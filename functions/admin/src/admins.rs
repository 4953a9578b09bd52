//! Inviting admins, and choosing what each may do. An invitation is a pending account and a link that sets its password.

use axum::Json;
use serde::Deserialize;
use serde_json::Value;
use torana_shared::accounts::{self, Account, Permission, Role, Status, Unique, Way};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::codes::{Order, Purpose, Slot};
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{
    Answer, Body, Done, Id, Items, NameField, Paging, Query, Routes, SignedIn, SuperAdmin, Text,
};
use torana_shared::messages::Notice;
use torana_shared::refusals;
use torana_shared::signup::{Asker, Availability, awaiting_address};
use torana_shared::store::{self, Changes, retrying};
use torana_shared::values::Email;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::users::{self, ListedUser};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(invite, list)).routes(routes!(withdraw, grant))
}

#[derive(Deserialize, ToSchema)]
struct AdminInvitation {
    email: Text,
    #[serde(flatten)]
    name: NameField,
    /// All three if it is left out, unless the address has been invited with fewer.
    #[schema(value_type = Option<Vec<Permission>>)]
    permissions: Option<Value>,
}

#[derive(Deserialize, ToSchema)]
struct AdminGrant {
    #[serde(default)]
    #[schema(value_type = Vec<Permission>, required = true)]
    permissions: Value,
}

/// An empty list is refused, since it could be meant as none or as all.
fn permissions(sent: &Value) -> Result<Vec<Permission>> {
    let named = std::collections::BTreeSet::deserialize(sent).ok().filter(|named| !named.is_empty());
    let advice = "List one or more of support, review and finance.";
    named.map(Vec::from_iter).ok_or_else(|| Error::invalid("permissions", advice))
}

/// Invite an admin
///
/// Needs a recent sign-in. Emails a link that sets their password, good for 24 hours. Inviting them again replaces it.
#[utoipa::path(post, path = "/admins", request_body = AdminInvitation, security(("session" = ["SUPER_ADMIN"])),
    responses((status = CREATED, body = Answer)))]
async fn invite(ctx: Ctx, caller: SignedIn<SuperAdmin>, Body(body): Body<AdminInvitation>) -> Result<Answer> {
    let granted = body.permissions.as_ref().map(permissions).transpose();
    let (email, name, granted) =
        (body.email.required("email", Email::parse), body.name.optional(), granted).all()?;
    caller.require_recent_sign_in(&ctx)?;
    retrying(|| async {
        let availability = Availability::to(&ctx, Asker::Newcomer(Role::Admin), &(&email).into()).await?;
        // Nothing is concealed from the super admin.
        if let Some(notice) = availability.instead {
            let unique = Unique::of(&ctx, &(&email).into());
            return Err(if notice == Notice::Retired {
                unique.retired(&ctx.policy.brand)
            } else {
                unique.taken()
            });
        }
        let (sending, awaits_email) = (availability.sending().by_link(), availability.needs_proof);
        let slot = Slot::new(&email, Role::Admin, Purpose::Invitation);
        let invited = awaiting_address(&ctx, &slot).await?.or(availability.unfinished);
        let invited = invited.filter(|account| is_invited(account));
        let is_repeat = invited.is_some();
        let mut account = invited.unwrap_or_else(|| {
            Account::new(Role::Admin, email.clone(), ctx.client.locale, ctx.now()).unsaved()
        });
        account.awaits_email = awaits_email;
        // A pending account lapses a day after this, and must last as long as its newest link.
        account.created_at = ctx.now();
        account.profile_name = name.clone().or(account.profile_name.take());
        account.granted = granted.clone().or(account.granted.take());
        let mut changes = Changes::new();
        accounts::save(&ctx, &mut account, &mut changes).await?;
        Audit::of(&ctx, Event::AdminInvited, &account)
            .with("permissions", account.permissions())
            .add_to(&mut changes)?;
        if !is_repeat {
            let mut inviter = caller.fresh(&ctx).await?.account;
            inviter.delegate(Way::Invitation { id: account.id, to: email.masked() });
            accounts::save(&ctx, &mut inviter, &mut changes).await?;
        }

        let wait = Order::for_account(&ctx, slot, sending, &account).send(&ctx, changes).await?;
        let answer = Answer::new(format!("An invitation is on its way to {}.", email.as_str()));
        Ok(Answer { resend_after: Some(wait.as_seconds()), ..answer.about(&account, &ctx.policy).created() })
    })
    .await
}

/// List admins, newest first
///
/// Those who have not accepted their invitation are `PENDING`.
#[utoipa::path(get, path = "/admins", params(Paging), security(("session" = ["SUPER_ADMIN"])),
    responses((status = OK, body = Items<ListedUser>)))]
async fn list(
    ctx: Ctx,
    _: SignedIn<SuperAdmin>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<ListedUser>>> {
    let window = paging.window(store::Order::Descending)?;
    let page = users::page(&ctx, &[Role::Admin, Role::SuperAdmin], &users::NOT_DELETED, &window).await?;
    Ok(Json(Items::of(page, |account| ListedUser::of(&account, &ctx))))
}

/// Choose what an admin may do
///
/// Needs a recent sign-in. It holds from their next request.
#[utoipa::path(patch, path = "/admins/{id}", params(("id" = Uuid, Path)), request_body = AdminGrant,
    security(("session" = ["SUPER_ADMIN"])), responses((status = OK, body = Answer)))]
async fn grant(
    ctx: Ctx,
    caller: SignedIn<SuperAdmin>,
    Id(id): Id,
    Body(body): Body<AdminGrant>,
) -> Result<Answer> {
    let granted = permissions(&body.permissions)?;
    caller.require_recent_sign_in(&ctx)?;
    retrying(|| async {
        let account = accounts::get(&ctx, id).await?.filter(|account| account.role == Role::Admin);
        let (mut account, mut changes) = (account.ok_or_else(Error::not_found)?, Changes::new());
        if account.permissions() != granted {
            // It is announced as an invitation is, and that notice's link suspends the admin.
            if granted.iter().any(|new| !account.permissions().contains(new)) {
                let mut granter = caller.fresh(&ctx).await?.account;
                granter.delegate(Way::Invitation { id, to: account.email.masked() });
                accounts::save(&ctx, &mut granter, &mut changes).await?;
            }
            account.granted = Some(granted.clone());
            Audit::of(&ctx, Event::PermissionsChanged, &account)
                .with("permissions", &granted)
                .add_to(&mut changes)?;
            accounts::save(&ctx, &mut account, &mut changes).await?;
            ctx.store.commit(changes).await?;
        }
        Ok(Answer::new("The permissions are saved.").about(&account, &ctx.policy))
    })
    .await
}

/// Withdraw an invitation
#[utoipa::path(delete, path = "/admins/{id}", params(("id" = Uuid, Path)),
    security(("session" = ["SUPER_ADMIN"])), responses((status = OK, body = Done)))]
async fn withdraw(ctx: Ctx, _: SignedIn<SuperAdmin>, Id(id): Id) -> Result<Done> {
    retrying(|| async {
        let account = accounts::get(&ctx, id).await?.filter(|account| account.role.door() == Role::Admin);
        let account = account.ok_or_else(Error::not_found)?;
        if account.signed_up {
            let message = "This admin has accepted already. Suspend or delete the account instead.";
            return Err(refusals::INVITATION_ACCEPTED.saying(message));
        }
        let mut changes = Changes::new();
        accounts::remove_unfinished(&ctx, &account, &mut changes).await?;
        Audit::of(&ctx, Event::AdminInvitationWithdrawn, &account).add_to(&mut changes)?;
        ctx.store.commit(changes).await.map(|()| Done::new("The invitation is withdrawn."))
    })
    .await
}

fn is_invited(account: &Account) -> bool {
    account.role == Role::Admin && account.status() == Status::Pending
}
