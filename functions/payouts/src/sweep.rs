//! The scheduled job, which settles what no webhook did, frees and pays what is due, and tidies up after
//! deleted sellers.

use std::time::Duration;

use futures::{StreamExt, stream};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::store::{Order, Record, Stored, Window};
use torana_shared::time::Span;
use torana_shared::wallet::Wallet;

use crate::payout::{Payout, lists};
use crate::{beneficiaries, schedule, settle};

/// Within the function's time limit. Each step is one transaction, so it is safe to stop anywhere.
const BUDGET: Duration = Duration::from_secs(15);
/// Few, since Cashfree limits calls by the minute.
const AT_ONCE: usize = 4;
const PAGE: usize = 100;
/// By then a daily run has been overtaken by the next.
const OVERDUE_AFTER: Span = Span::days(1);

pub async fn run(ctx: Ctx) -> Result<()> {
    let ctx = &ctx;
    let check = |payout: Stored<Payout>| async move { settle::check(ctx, &payout).await.map(drop) };
    // Side by side, so that a long list holds up no other.
    let work = futures::future::join5(
        each_due(ctx, lists::OPEN, check),
        each_due(ctx, lists::STUCK, check),
        each_due(ctx, lists::WATCHED, check),
        each_due(ctx, Wallet::UNTIDY, |wallet| beneficiaries::remove_all(ctx, wallet)),
        due_wallets(ctx),
    );
    let outcome = match tokio::time::timeout(BUDGET, work).await {
        Ok((open, stuck, watched, untidy, due)) => open.and(stuck).and(watched).and(untidy).and(due),
        Err(_) => {
            tracing::warn!("the sweep ran out of time; the next one goes on");
            Ok(())
        }
    };
    report_stuck(ctx).await.and(report_overdue(ctx).await).and(outcome)
}

async fn due_wallets(ctx: &Ctx) -> Result<()> {
    // A store of its own, so that no other job takes a record which this one has read ahead.
    let ctx = &Ctx::background(ctx.app.clone());
    let visit = |wallet: Stored<Wallet>| schedule::visit(ctx, wallet.seller_id);
    each_due(ctx, Wallet::DUE, visit).await.and(schedule::follow_policy(ctx).await)
}

async fn each_due<T: Record, Done>(ctx: &Ctx, list: &str, work: impl Fn(Stored<T>) -> Done) -> Result<()>
where
    Done: Future<Output = Result<()>>,
{
    let mut window = Window { to: Some(ctx.now().sortable()), ..Window::first(PAGE, Order::Ascending) };
    loop {
        let page = ctx.store.list::<T>(&[list.to_owned()], &window).await?;
        let jobs: Vec<Done> = page.records.into_iter().map(&work).collect();
        // A failure has been logged, and its record falls due again.
        stream::iter(jobs).buffer_unordered(AT_ONCE).count().await;
        window.after = page.next;
        if window.after.is_none() {
            return Ok(());
        }
    }
}

async fn report_stuck(ctx: &Ctx) -> Result<()> {
    let window = Window::first(PAGE, Order::Ascending);
    let stuck = ctx.store.list::<Payout>(&[lists::STUCK.to_owned()], &window).await?.records;
    for payout in &stuck {
        tracing::warn!(payout = %payout.id, seller = %payout.seller_id, "a payout is stuck");
    }
    ctx.metric("StuckPayouts", stuck.len() as u64);
    Ok(())
}

async fn report_overdue(ctx: &Ctx) -> Result<()> {
    let limit = ctx.now() - OVERDUE_AFTER;
    let window = Window { to: Some(limit.sortable()), ..Window::first(PAGE, Order::Ascending) };
    let mut overdue = ctx.store.list::<Wallet>(&[Wallet::DUE.to_owned()], &window).await?.records;
    // The index may not show yet what this sweep has done.
    overdue.retain(|wallet| wallet.due_at().is_some_and(|at| at <= limit));
    ctx.metric("OverdueWallets", overdue.len() as u64);
    Ok(())
}
