//! Brings a payout in line with Cashfree. Webhooks, the sweep and a seller's refresh all end here.

use futures::future::join_all;
use torana_shared::accounts::Account;
use torana_shared::app::Ctx;
use torana_shared::audit::Event;
use torana_shared::error::{Error, Result};
use torana_shared::store::{Changes, Key, Order, Record, Stored, Window, retrying};
use torana_shared::time::Span;
use torana_shared::wallet::Wallet;
use torana_shared::{alerts, limits};
use uuid::Uuid;

use crate::cashfree::{self, Cashfree};
use crate::ledger::{self, partition};
use crate::payout::Payout;
use crate::pointers::Pointer;
use crate::report::{REJECTED_BY_OPERATOR, Report};
use crate::{clearance, late};

const REFRESHED: usize = 25;
const REFRESHES_A_MINUTE: u32 = 30;

/// The seller's latest payouts, after checking those that can still change.
pub async fn refresh(ctx: &Ctx, seller_id: Uuid) -> Result<Vec<Payout>> {
    let counter = Key::new(format!("RATE#{seller_id}"), "RefreshPayouts");
    limits::at_most(ctx, &counter, REFRESHES_A_MINUTE, Span::minutes(1)).await?;
    let window = Window::first(REFRESHED, Order::Descending);
    let latest = ctx.store.page::<Payout>(&partition(seller_id), Payout::PREFIX, &window).await?.records;
    let checks = latest.into_iter().map(|payout| async move {
        if payout.listing().is_some() { check(ctx, &payout).await } else { Ok(payout.value) }
    });
    join_all(checks).await.into_iter().collect()
}

/// A webhook has named this payout, if there is one. Should the check fail, the sweep makes it soon.
pub async fn follow_webhook(ctx: &Ctx, id: Uuid) -> Result<()> {
    let Some(pointer) = ctx.store.get(&Pointer::key(id)).await? else { return Ok(()) };
    let payout = ctx.store.get(&Payout::key(pointer.seller_id, pointer.number)).await?;
    let payout = payout.ok_or_else(Error::not_found)?.value;
    if check(ctx, &payout).await.is_ok() {
        return Ok(());
    }
    retrying(|| async {
        let mut payout = read(ctx, &payout).await?;
        (payout.heard_at, payout.checked_at) = (Some(ctx.now()), ctx.now());
        ctx.store.put(&payout).await
    })
    .await
}

/// A check that fails is recorded too, so that the payout waits its turn and can be seen to be stuck.
pub async fn check(ctx: &Ctx, payout: &Payout) -> Result<Payout> {
    let report = ask(ctx, payout).await;
    let payout = apply(ctx, payout, report.as_ref().ok().and_then(Option::as_ref)).await?;
    report.map(|_| payout)
}

/// A transfer that never arrived is sent again, always under its first id.
async fn ask(ctx: &Ctx, payout: &Payout) -> Result<Option<Report>> {
    let cashfree = Cashfree::of(ctx)?;
    match cashfree.look_up(payout).await? {
        None if take_turn_to_resend(ctx, payout).await? => cashfree.send(payout).await,
        report => Ok(report),
    }
}

/// With two sends in flight, one could be refused, and the money returned, while the other pays. A payout
/// that may no longer go where it was to go is given up instead, in time.
async fn take_turn_to_resend(ctx: &Ctx, payout: &Payout) -> Result<bool> {
    retrying(|| async {
        let (mut payout, mut changes) = (read(ctx, payout).await?, Changes::new());
        if !payout.may_resend(ctx.now()) {
            return Ok(false);
        }
        let account = ctx.store.get(&Account::key(payout.seller_id)).await?.ok_or_else(Error::not_found)?;
        let wallet = Wallet::of(ctx, payout.seller_id).await?;
        let may_leave = clearance::of(ctx, &account, &wallet).await?.is_ok_and(|to| payout.is_for(&to.id));
        if may_leave {
            (payout.sent_at, payout.missing_since) = (ctx.now(), None);
            changes.require_unchanged(&account);
            changes.require_unchanged(&wallet);
        } else if let Some(given_up) = payout.note_missing(ctx.now()) {
            move_money(ctx, &mut payout, &given_up, &mut changes).await?;
        }
        changes.put(&payout)?;
        ctx.store.commit(changes).await.map(|()| may_leave)
    })
    .await
}

/// Records that the payout was checked, and moves its money if the report is news.
pub async fn apply(ctx: &Ctx, payout: &Payout, report: Option<&Report>) -> Result<Payout> {
    let (payout, event) = retrying(|| async {
        let (mut payout, mut changes) = (read(ctx, payout).await?, Changes::new());
        payout.checked_at = ctx.now();
        payout.missing_since = payout.missing_since.filter(|_| report.is_none());
        payout.heard_at = payout.heard_at.filter(|_| report.is_none());
        let event = match report {
            Some(news) if payout.is_overtaken_by(news) => {
                Some(move_money(ctx, &mut payout, news, &mut changes).await?)
            }
            Some(news) => late::follow(ctx, &mut payout, news, &mut changes).await?,
            None => None,
        };
        changes.put(&payout)?;
        ctx.store.commit(changes).await.map(|()| (payout.value, event))
    })
    .await?;
    let failed_for = report
        .and_then(Report::operators_fault)
        .filter(|&cause| event.is_some() && cause != REJECTED_BY_OPERATOR);
    if let Some(cause) = failed_for.or(report.and_then(|it| payout.waits_for_operator(it, ctx.now()))) {
        alerts::alert(ctx, cashfree::NAME, cause).await;
    }
    match event {
        Some(Event::PayoutStranded) => ctx.metric("StrandedPayouts", 1),
        Some(event @ (Event::PayoutPaidLate | Event::PayoutReturnedLate)) => {
            let what = if event == Event::PayoutPaidLate { "has been paid" } else { "has come back" };
            tracing::error!(payout = %payout.id, seller = %payout.seller_id, "a payout that was given up {what}");
            ctx.metric("LatePayouts", 1);
        }
        _ => {}
    }
    Ok(payout)
}

async fn move_money(ctx: &Ctx, payout: &mut Payout, news: &Report, changes: &mut Changes) -> Result<Event> {
    let mut wallet = Wallet::of(ctx, payout.seller_id).await?;
    let event = match payout.advance(news, &mut wallet, ctx.now())? {
        None => changes.put(&wallet).map(|()| Event::PayoutPaid)?,
        Some(returned) => {
            ledger::enter(ctx, &returned, &mut wallet, changes)?;
            // Nothing is stranded if a debt has taken it all.
            if wallet.closed && wallet.available > 0 { Event::PayoutStranded } else { Event::PayoutReturned }
        }
    };
    Pointer::follow(payout, changes)?;
    let marks = [
        ("operatorsFault", news.operators_fault().is_some()),
        ("needsNeft", news.needs_neft() && !payout.by_neft),
    ];
    let marks = marks.into_iter().filter(|(_, applies)| *applies);
    marks
        .fold(payout.audit(ctx, event), |row, (mark, _)| row.with(mark, true))
        .add_to(changes)
        .map(|()| event)
}

async fn read(ctx: &Ctx, payout: &Payout) -> Result<Stored<Payout>> {
    ctx.store.get(&Payout::key(payout.seller_id, payout.number)).await?.ok_or_else(Error::not_found)
}
