use axum::Json;
use torana_shared::accounts::{Account, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::http::{Items, Paging, Query, Routes};
use torana_shared::service_keys::{Authorized, Scope};
use torana_shared::store::{Changes, Order, Page, Window};
use utoipa_axum::routes;

use super::portable::PortableUser;
use crate::permits::ExportUsers;
use crate::users;

/// Admins are left out: no import makes one, and their hashes would open far more than a key does.
const ROLES: [Role; 3] = [Role::Buyer, Role::Seller, Role::Merchant];

pub fn routes() -> Routes {
    Routes::new().routes(routes!(export))
}

/// Export users, oldest first
///
/// Password hashes are included only for the scope `users:export`. A page may be short.
#[utoipa::path(get, path = "/users/export", params(Paging),
    security(("serviceKey" = ["users:export"]), ("serviceKey" = ["users:read"])),
    responses((status = OK, body = Items<PortableUser>)))]
async fn export(
    ctx: Ctx,
    key: Authorized<ExportUsers>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<PortableUser>>> {
    let with_hashes = key.scopes.contains(&Scope::UsersExport);
    let page = page_of_users(&ctx, &paging.window(Order::Ascending)?).await?;
    record(&ctx, page.records.len(), ("withHashes", with_hashes)).await?;
    Ok(Json(Items::of(page, |account| PortableUser::of(&account, with_hashes))))
}

pub async fn page_of_users(ctx: &Ctx, window: &Window) -> Result<Page<Account>> {
    let mut page = users::page(ctx, &ROLES, &users::NOT_DELETED, window).await?;
    page.records.retain(|account| is_a_user(account));
    Ok(page)
}

/// No page leaves without its audit row.
pub async fn record(ctx: &Ctx, users: usize, (detail, value): (&str, bool)) -> Result<()> {
    let mut changes = Changes::new();
    Audit::new(ctx, Event::UsersExported).with("count", users).with(detail, value).add_to(&mut changes)?;
    ctx.store.commit(changes).await
}

/// An import would finish an abandoned sign-up, except a seller's, which it leaves at the phone step.
fn is_a_user(account: &Account) -> bool {
    account.signed_up || (account.role == Role::Seller && account.email_verified)
}
