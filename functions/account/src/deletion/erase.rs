//! The hourly job that blanks deleted accounts once the policy's `erase_after_days` have passed.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use torana_shared::accounts::{self, Account, DeletionRequest, Metadata, Unique, seller};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::messages::Delivery;
use torana_shared::store::{Changes, Key, Order, Record, Table, Window, retrying};
use torana_shared::time::Span;
use torana_shared::values::Email;
use uuid::Uuid;

/// Within the function's time limit. An account that is cut short is taken up by the next run.
const BUDGET: Duration = Duration::from_secs(20);

pub async fn erase_due(ctx: &Ctx) -> Result<()> {
    match ctx.policy.erase_after_days {
        0 => Ok(()),
        days => tokio::time::timeout(BUDGET, erase_older_than(ctx, Span::days(days.into())))
            .await
            .unwrap_or(Ok(())),
    }
}

/// An account that fails holds up no other, and fails the run at its end.
async fn erase_older_than(ctx: &Ctx, age: Span) -> Result<()> {
    let mut window = Window { to: Some((ctx.now() - age).sortable()), ..Window::first(50, Order::Ascending) };
    let mut outcome = Ok(());
    loop {
        let page =
            ctx.store.list::<DeletionRequest>(&[DeletionRequest::UNERASED.to_owned()], &window).await?;
        for request in page.records {
            outcome = outcome.and(retrying(|| erase(ctx, request.user_id)).await);
        }
        window.after = page.next;
        if window.after.is_none() {
            return outcome;
        }
    }
}

/// The request is marked last, so that whatever fails before is done again.
async fn erase(ctx: &Ctx, id: Uuid) -> Result<()> {
    let request = ctx.store.get(&DeletionRequest::key(id)).await?;
    let Some(mut request) = request.filter(|request| request.erased_at.is_none()) else { return Ok(()) };
    let mut account = ctx.store.get(&Account::key(id)).await?.ok_or_else(Error::not_found)?;
    if account.deleted_at.is_none() {
        // An admin has restored it between the two reads.
        return Ok(());
    }
    seller::erase(ctx, &mut account).await?;
    for address in [(&account.email).into()].into_iter().chain(account.phone.as_ref().map(Into::into)) {
        // An address that was not retired may be somebody else's now, and so are the messages to it.
        if Unique::of(ctx, &address).owner(ctx).await?.id().is_none() {
            remove_all::<Delivery>(ctx, &Delivery::partition(ctx, &address), |_| true).await?;
        }
    }
    blank(&mut account);

    let pk = format!("USER#{id}");
    let kept = [Account::key(id).0.sk, DeletionRequest::key(id).0.sk];
    remove_all::<Belonging>(ctx, &pk, |belonging| !kept.contains(&belonging.sk)).await?;
    remove_all::<SessionOrGrant>(ctx, &pk, |_| true).await?;
    blank_audit(ctx, id).await?;

    let mut changes = Changes::new();
    for list in ["CART", "WISHLIST"] {
        changes.discard(&Key::<Basket>::new(&pk, list));
    }
    accounts::save(ctx, &mut account, &mut changes).await?;
    request.grounds.detail = None;
    if request.grounds.actor_id.is_some() {
        request.grounds.reason.clear();
    }
    request.erased_at = Some(ctx.now());
    changes.put(&request)?;
    Audit::of(ctx, Event::UserErased, &account).add_to(&mut changes)?;
    ctx.store.commit(changes).await
}

fn blank(account: &mut Account) {
    account.email = Email::blank();
    (account.email_verified, account.displaced) = (false, false);
    account.close_ways(|_| true);
    (account.profile_name, account.first_name, account.last_name) = (None, None, None);
    (account.last_login_address, account.suspension, account.consent) = (None, None, None);
    (account.choices, account.marketing_changed_at) = (Vec::new(), None);
    (account.public_metadata, account.private_metadata) = (Metadata::default(), Metadata::default());
    // The slug stays, so that an old link never leads to a stranger's store.
    if let Some(merchant) = &mut account.merchant {
        merchant.business_name.clear();
        merchant.store.name.clear();
    }
}

async fn blank_audit(ctx: &Ctx, id: Uuid) -> Result<()> {
    let mut window = Window::first(Changes::MOST, Order::Ascending);
    loop {
        let (page, mut changes) =
            (ctx.store.page::<Audit>(&Audit::partition(id), "", &window).await?, Changes::new());
        for mut row in page.records {
            if row.erase() {
                changes.put(&row)?;
            }
        }
        ctx.store.commit(changes).await?;
        window.after = page.next;
        if window.after.is_none() {
            return Ok(());
        }
    }
}

async fn remove_all<T: Record>(ctx: &Ctx, pk: &str, goes: impl Fn(&T) -> bool) -> Result<()> {
    let mut records = ctx.store.all::<T>(pk, "").await?;
    records.retain(|record| goes(record));
    for batch in records.chunks(Changes::MOST) {
        let mut changes = Changes::new();
        batch.iter().for_each(|record| changes.delete(record));
        ctx.store.commit(changes).await?;
    }
    Ok(())
}

/// Anything that is kept beside an account, so that no new kind is overlooked.
#[derive(Serialize, Deserialize)]
struct Belonging {
    sk: String,
}

impl Record for Belonging {
    const TABLE: Table = Table::Users;
    const NEWEST_FORMAT: i64 = Account::NEWEST_FORMAT;
}

#[derive(Serialize, Deserialize)]
struct SessionOrGrant {}

impl Record for SessionOrGrant {
    const TABLE: Table = Table::Sessions;
}

/// A cart or wishlist. The wallet and its ledger, which lie beside them, stay.
#[derive(Serialize, Deserialize)]
struct Basket {}

impl Record for Basket {
    const TABLE: Table = Table::Commerce;
}
