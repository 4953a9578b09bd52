//! Finding users.

use axum::Json;
use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::{
    Account, MerchantView, Profile, Role, SellerView, ShownWay, Status, Trust, Unique, UniqueKind, UserView,
};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Id, Items, Paging, Query, Routes, Text};
use torana_shared::limits::lock::Lock;
use torana_shared::oauth::ConnectedApp;
use torana_shared::service_keys::Authorized;
use torana_shared::sessions::Session;
use torana_shared::staff::{self, Place, TeamView};
use torana_shared::store::{Order, Page, Window};
use torana_shared::time::Timestamp;
use torana_shared::values::{Email, Phone, typed};
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;

use crate::find::Sought;
use crate::metadata::MetadataView;
use crate::permits::ReadUsers;

pub const NOT_DELETED: [Status; 3] = [Status::Pending, Status::Active, Status::Suspended];

pub fn routes() -> Routes {
    Routes::new().routes(routes!(search)).routes(routes!(detail))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct UserFilter {
    /// An id, a phone, or the start of an email, a slug or any word of a name, brand or business.
    #[param(value_type = Option<String>)]
    q: Text,
    /// An account with two roles is found by either, and `status` is then that role's.
    #[param(value_type = Option<Role>)]
    role: Text,
    /// Without `q`, deleted accounts are listed only when asked for.
    #[param(value_type = Option<Status>)]
    status: Text,
    /// The whole address.
    #[param(value_type = Option<String>)]
    email: Text,
    #[param(value_type = Option<String>)]
    phone: Text,
    /// A merchant's.
    #[param(value_type = Option<String>)]
    slug: Text,
}

impl UserFilter {
    fn uniques(&self, ctx: &Ctx) -> Result<Vec<Unique>> {
        let (email, phone, slug) = (
            self.email.optional("email", Email::parse),
            self.phone.optional("phone", |text| Phone::parse(text, &ctx.policy.phone_regions)),
            self.slug.optional("slug", |text| Ok(typed::plain(text).to_ascii_lowercase())),
        )
            .all()?;
        let uniques = [
            email.map(|email| Unique::of(ctx, &(&email).into())),
            phone.map(|phone| Unique::of(ctx, &(&phone).into())),
            slug.map(|slug| Unique::new(ctx, UniqueKind::Slug, &slug)),
        ];
        Ok(uniques.into_iter().flatten().collect())
    }
}

#[derive(Serialize, ToSchema)]
pub struct ListedUser {
    #[serde(flatten)]
    user: UserView,
    #[serde(skip_serializing_if = "Option::is_none")]
    seller: Option<SellerView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    merchant: Option<MerchantView>,
}

impl ListedUser {
    pub fn of(account: &Account, ctx: &Ctx) -> Self {
        let Profile { user, seller, merchant, .. } = profile(account, ctx);
        Self { user, seller, merchant }
    }
}

/// An account notes that its phone is dormant only at a sign-in, and support looks before that.
fn profile(account: &Account, ctx: &Ctx) -> Profile {
    let mut profile = Profile::of(account, &ctx.policy);
    profile.user.phone_dormant = account.is_phone_dormant(&ctx.policy, ctx.now());
    profile
}

/// Search users
///
/// Newest first, or with `q` by the word that was found. A page may then be short or empty and still have a `nextCursor`.
#[utoipa::path(get, path = "/users", params(UserFilter, Paging),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["users:read"])),
    responses((status = OK, body = Items<ListedUser>)))]
async fn search(
    ctx: Ctx,
    _: Authorized<ReadUsers>,
    Query(filter): Query<UserFilter>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<ListedUser>>> {
    let (sought, role, status, uniques, window) = (
        filter.q.optional("q", |text| Sought::parse(&ctx, text)).map(Option::flatten),
        filter.role.one_of("role", &Role::ALL),
        filter.status.one_of("status", &Status::ALL),
        filter.uniques(&ctx),
        paging.window(Order::Descending),
    )
        .all()?;
    let roles = role.map_or(Role::ALL.to_vec(), |role| vec![role]);
    let any_status = if sought.is_some() { &Status::ALL[..] } else { &NOT_DELETED };
    let statuses = status.map_or(any_status.to_vec(), |status| vec![status]);
    let wanted = |account: &Account| {
        account.roles().into_iter().any(|it| roles.contains(&it) && statuses.contains(&account.status_as(it)))
    };
    let mut found = match (uniques.as_slice(), &sought) {
        ([], Some(sought)) => {
            let (found, next) = sought.find(&ctx, &window, wanted).await?;
            return Ok(Json(Items::new(found.iter().map(|it| ListedUser::of(it, &ctx)).collect(), next)));
        }
        ([], None) => page(&ctx, &roles, &statuses, &window).await?,
        (uniques, _) => owner_of_all(&ctx, uniques).await?,
    };
    found.records.retain(|account| wanted(account) && sought.as_ref().is_none_or(|it| it.fits(account)));
    Ok(Json(Items::of(found, |account| ListedUser::of(&account, &ctx))))
}

pub async fn page(ctx: &Ctx, roles: &[Role], statuses: &[Status], window: &Window) -> Result<Page<Account>> {
    ctx.store.list(&Account::lists(roles, statuses), window).await
}

async fn owner_of_all(ctx: &Ctx, uniques: &[Unique]) -> Result<Page<Account>> {
    let mut owners = Vec::new();
    for unique in uniques {
        owners.push(unique.owner(ctx).await?.id());
    }
    owners.dedup();
    let account = match owners.as_slice() {
        [Some(id)] => ctx.store.get(&Account::key(*id)).await?,
        _ => None,
    };
    Ok(Page { records: account.into_iter().collect(), next: None })
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct UserDetail {
    #[serde(flatten)]
    profile: Profile,
    suspension: Option<SuspensionView>,
    /// Set while wrong passwords or authenticator codes keep the user out.
    locked_until: Option<DateTime<Utc>>,
    active_sessions: usize,
    last_login_address: Option<String>,
    /// The social providers that the user signs in with.
    providers: Vec<String>,
    ways_in: Vec<TrustedWay>,
    deleted_at: Option<DateTime<Utc>>,
    /// It was closed for its unverified address, and `POST /admin/users/{id}/restore` reopens it.
    restorable: bool,
    /// False while the sign-up is unfinished. A seller has no wallet until then.
    signed_up: bool,
    /// In full, the address of `user.emailReplacement`.
    replacement_email: Option<String>,
    metadata: MetadataView,
    /// Of the account's own shop, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    staff: Option<TeamView>,
    /// The shops that it works in.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    places: Vec<Place>,
}

#[derive(Serialize, ToSchema)]
struct TrustedWay {
    #[serde(flatten)]
    way: ShownWay,
    trust: Trust,
}

#[derive(Serialize, ToSchema)]
struct SuspensionView {
    reason: String,
    at: DateTime<Utc>,
}

/// See one user
#[utoipa::path(get, path = "/users/{id}", params(("id" = Uuid, Path)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["users:read"])),
    responses((status = OK, body = UserDetail)))]
async fn detail(ctx: Ctx, _: Authorized<ReadUsers>, Id(id): Id) -> Result<Json<UserDetail>> {
    ctx.store.prefetch(vec![Account::key(id).0, Lock::on_password(id).0, Lock::on_totp(id).0]).await?;
    let mut account = ctx.store.get(&Account::key(id)).await?.ok_or_else(Error::not_found)?.value;
    // An account is not told when a client is deleted or disabled.
    let connected = ConnectedApp::all_of(&ctx, &account).await?;
    account.apps.retain(|app| connected.iter().any(|it| it.client_id == app.client_id));
    let rules = [
        (Lock::on_password(id), ctx.policy.lock_at(account.role, account.has_two_roles())),
        (Lock::on_totp(id), torana_shared::totp::LOCK),
    ];
    let mut locked_until = None;
    for (key, rule) in rules {
        locked_until = locked_until.max(ctx.store.get(&key).await?.and_then(|lock| lock.locked_until(&rule)));
    }
    let trusted =
        |way| TrustedWay { trust: account.trust_in(&way, &ctx.policy, ctx.now()), way: way.shown() };
    Ok(Json(UserDetail {
        ways_in: account
            .ways_in()
            .into_iter()
            .filter(|_| account.deleted_at.is_none())
            .map(trusted)
            .collect(),
        metadata: MetadataView::of(&account),
        staff: TeamView::if_any(&ctx, &account.team).await?,
        places: staff::places(&ctx, &account, true).await?,
        restorable: account.displaced,
        signed_up: account.signed_up,
        replacement_email: account.email_replacement.as_ref().map(|it| it.to.as_str().to_owned()),
        profile: profile(&account, &ctx),
        locked_until: locked_until.map(Timestamp::to_utc),
        active_sessions: Session::all_live(&ctx, &account).await?.len(),
        suspension: account.suspension.map(|it| SuspensionView { reason: it.reason, at: it.at.to_utc() }),
        last_login_address: account.last_login_address,
        providers: account.identities.into_iter().map(|identity| identity.provider).collect(),
        deleted_at: account.deleted_at.map(Timestamp::to_utc),
    }))
}
