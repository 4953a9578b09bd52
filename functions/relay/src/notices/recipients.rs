//! Where a notice goes.

use torana_shared::accounts::{Account, Role, Status};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::store::{Order, Stored, Window};
use torana_shared::values::Identifier;

use super::rules::is_marked;

const PAGE: usize = 100;

/// The addresses that the account had just before the row. Its present ones would let a thief
/// divert a notice that is still on its way, by changing them.
pub async fn of_user(ctx: &Ctx, row: &Audit, account: &Account) -> Result<Vec<Identifier>> {
    if !can_be_told(row, account) {
        return Ok(Vec::new());
    }
    // Correcting a mistyped address also verifies it, and that welcome belongs to the new one.
    if is_marked(row, "welcome") {
        return Ok(vec![(&account.email).into()]);
    }
    let window = Window { from: Some(row.at.sortable()), ..Window::first(PAGE, Order::Ascending) };
    let since = ctx.store.page::<Audit>(&Audit::partition(account.id), "", &window).await?.records;
    let mut former = Vec::from_iter(row.former_address(ctx)?);
    for later in since.iter().filter(|later| later.at > row.at) {
        former.extend(later.former_address(ctx)?);
    }
    let first = |is_phone| former.iter().find(|address| address.is_phone() == is_phone).cloned();
    // Without a former address, these rows have nothing to tell the new one.
    let email = Some(Identifier::from(&account.email)).filter(|_| row.event != Event::EmailChanged);
    let phone = account.phone.as_ref().map(Identifier::from).filter(|phone| {
        row.event != Event::PhoneChanged && account.is_reached_at(phone, &ctx.policy, ctx.now())
    });
    let email = row.not_me_link(ctx)?.map(|(to, _)| Identifier::Email(to)).or(first(false)).or(email);
    Ok(email.into_iter().chain(first(true).or(phone)).collect())
}

fn can_be_told(row: &Audit, account: &Account) -> bool {
    match account.deleted_at {
        _ if account.is_erased() => false,
        Some(at) => account.email_verified && (row.event == Event::UserDeleted || row.at < at),
        None => account.email_verified || account.signed_up,
    }
}

pub async fn active_admins(ctx: &Ctx) -> Result<Vec<Stored<Account>>> {
    let lists = [Role::Admin, Role::SuperAdmin].map(|role| Account::list(role, Status::Active));
    let (mut window, mut admins) = (Window::first(PAGE, Order::Ascending), Vec::new());
    loop {
        let page = ctx.store.list(&lists, &window).await?;
        admins.extend(page.records);
        window.after = page.next;
        if window.after.is_none() {
            return Ok(admins);
        }
    }
}
