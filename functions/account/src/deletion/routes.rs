use axum::{Extension, Json};
use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::{Account, DeletionRequest, Grounds, Role};
use torana_shared::actions;
use torana_shared::app::Ctx;
use torana_shared::error::{All, Result};
use torana_shared::http::cookies::Jar;
use torana_shared::http::{
    self, Answer, Body, CodeField, Done, Door, Id, Items, Paging, Query, Routes, SignedIn, SupportAdmins,
    Text,
};
use torana_shared::store::Order;
use torana_shared::time::Timestamp;
use torana_shared::values::{Email, line, paragraph};
use utoipa::ToSchema;
use utoipa::openapi::security::SecurityRequirement;
use utoipa_axum::routes;
use uuid::Uuid;

use super::delete;

pub fn routes() -> Routes {
    let admin = http::api(Routes::new().routes(routes!(delete_user)).routes(routes!(list_requests)));
    [Role::Buyer, Role::Seller, Role::Merchant].into_iter().map(own_deletion).fold(admin, Routes::merge)
}

/// The same handlers for each role, described as open to that role alone.
fn own_deletion(role: Role) -> Routes {
    let mut routes = Routes::new().routes(routes!(request)).routes(routes!(verify));
    let security = vec![SecurityRequirement::new("session", [role.slug().to_ascii_uppercase()])];
    for path in routes.get_openapi_mut().paths.paths.values_mut() {
        for operation in path.post.iter_mut().chain(&mut path.delete) {
            operation.security = Some(security.clone());
        }
    }
    http::door(role, routes)
}

/// Ask for a code to delete the account
#[utoipa::path(post, path = "/delete/request", responses((status = OK, body = Answer)))]
async fn request(ctx: Ctx, Extension(role): Door, caller: SignedIn) -> Result<Answer> {
    caller.require_role(&[role])?;
    caller.require_full_standing(&ctx)?;
    let resend_after = delete::send_code(&ctx, &caller.account).await?;
    let mut answer = Answer::code_sent(&(&caller.account.email).into(), resend_after);
    answer.message +=
        " Once the account is deleted, its email address and phone number can never be used again.";
    Ok(answer.then(actions::VERIFY_DELETION_OTP))
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = DeletionReason)]
struct Reason {
    /// Up to 200 characters.
    reason: Text,
    /// Up to 1,000 characters.
    #[serde(default)]
    reason_detail: Text,
}

impl Reason {
    fn parse(&self, actor_id: Option<Uuid>) -> Result<Grounds> {
        let (reason, detail) = (
            self.reason.required("reason", |text| line(text, 1, 200)),
            self.reason_detail.optional("reasonDetail", |text| paragraph(text, 0, 1000)),
        )
            .all()?;
        Ok(Grounds { reason, detail: detail.filter(|detail| !detail.is_empty()), actor_id })
    }
}

#[derive(Deserialize, ToSchema)]
struct OwnDeletion {
    #[serde(flatten)]
    code: CodeField,
    #[serde(flatten)]
    reason: Reason,
}

/// Delete the account
///
/// Ends every session, and retires the verified email address and phone number and the approved brand name
/// for ever. It is refused while a "This was not me" link is open.
#[utoipa::path(method(delete, post), path = "/delete/verify", request_body = OwnDeletion,
    responses((status = OK, body = Done)))]
async fn verify(
    ctx: Ctx,
    Extension(role): Door,
    caller: SignedIn,
    Body(body): Body<OwnDeletion>,
) -> Result<(Jar, Done)> {
    caller.require_role(&[role])?;
    caller.require_full_standing(&ctx)?;
    let (code, grounds) = (body.code.parse(), body.reason.parse(None)).all()?;
    delete::by_user(&ctx, &caller, &code, &grounds).await?;
    Ok((Jar::signed_out(&ctx.site), Done::new("Your account has been deleted.")))
}

#[derive(Deserialize, ToSchema)]
struct UserDeletion {
    /// The user's email address.
    confirm: Text,
    #[serde(flatten)]
    reason: Reason,
}

/// Delete a user
///
/// Only the super admin deletes an admin, and nobody deletes the super admin.
#[utoipa::path(delete, path = "/admin/users/{id}", params(("id" = Uuid, Path)), request_body = UserDeletion,
    responses((status = OK, body = Done)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn delete_user(
    ctx: Ctx,
    admin: SignedIn<SupportAdmins>,
    Id(id): Id,
    Body(body): Body<UserDeletion>,
) -> Result<Done> {
    let (confirm, grounds) =
        (body.confirm.required("confirm", Email::parse), body.reason.parse(Some(admin.account.id))).all()?;
    delete::by_admin(&ctx, &admin.account, id, &confirm, &grounds).await?;
    Ok(Done::new("The account has been deleted."))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct DeletionRequestView {
    id: Uuid,
    user_id: Uuid,
    role: Role,
    /// Null once erased, like `name` and `reasonDetail`.
    email: Option<String>,
    name: Option<String>,
    /// An admin's is empty once erased.
    reason: String,
    reason_detail: Option<String>,
    /// Always `RESOLVED`: a request is recorded as it is carried out.
    status: &'static str,
    /// The admin, if it was not the user's own doing.
    actor_id: Option<Uuid>,
    created_at: DateTime<Utc>,
    erased_at: Option<DateTime<Utc>>,
}

/// List deletions, newest first
#[utoipa::path(get, path = "/admin/deletion-requests", params(Paging),
    responses((status = OK, body = Items<DeletionRequestView>)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn list_requests(
    ctx: Ctx,
    _: SignedIn<SupportAdmins>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<DeletionRequestView>>> {
    let lists = [DeletionRequest::UNERASED, DeletionRequest::ERASED].map(str::to_owned);
    let page = ctx.store.list::<DeletionRequest>(&lists, &paging.window(Order::Descending)?).await?;
    let unerased = page.records.iter().filter(|request| request.erased_at.is_none());
    let keys: Vec<_> = unerased.map(|request| Account::key(request.user_id)).collect();
    let accounts = ctx.store.get_many(&keys).await?;
    Ok(Json(Items::of(page, |request| {
        let DeletionRequest { id, user_id, role, grounds, at, erased_at } = request.value;
        let account = accounts.iter().find(|account| account.id == user_id);
        DeletionRequestView {
            id,
            user_id,
            role,
            email: account.map(|account| account.email.as_str().to_owned()),
            name: account.and_then(|account| Some(account.profile_name.as_ref()?.as_str().to_owned())),
            reason: grounds.reason,
            reason_detail: grounds.detail,
            status: "RESOLVED",
            actor_id: grounds.actor_id,
            created_at: at.to_utc(),
            erased_at: erased_at.map(Timestamp::to_utc),
        }
    })))
}
