use chrono::DateTime;
use futures::future::join_all;
use torana::standins::cashfree_payouts::Course;

use super::{Market, store_failure};
use crate::harness::*;

const DAILY: &str = "payouts.schedule = 'daily'\npayouts.minimum = 500";

impl Market {
    /// Just after a run's time, so that none comes in the middle of a test.
    async fn paid_daily() -> Self {
        let market = Self::in_app(TestApp::with_policy(DAILY).await).await;
        market.reach_run().await;
        market.sweep().await;
        market
    }

    async fn until_run(&self) -> Span {
        let at = self.shop.get(&self.path("wallet")).await.ok().string("nextPayout.at");
        self.app.now().until(DateTime::parse_from_rfc3339(&at).unwrap().to_utc().into())
    }

    /// Moves the clock just past the next run's time, with no sweep.
    async fn reach_run(&self) {
        self.skip(self.until_run().await);
        self.skip(Span::seconds(2));
        self.seller.refresh().await.ok();
    }

    async fn amounts_paid(&self) -> Vec<u64> {
        self.list("payouts").await.iter().map(|payout| payout["amount"].as_u64().unwrap()).collect()
    }
}

#[tokio::test]
async fn a_run_pays_all_that_is_free_above_the_minimum_and_once_however_often_it_is_swept() {
    let market = Market::paid_daily().await;
    market.credit(499).await.created();
    market.reach_run().await;
    market.sweep().await;
    market.credit(1).await.created();
    market.sweep().await;
    assert_eq!(market.amounts_paid().await, [0; 0]);

    let just_in_time = Span::seconds(market.until_run().await.as_seconds() - 60);
    market.sell(2_000, market.held_for(just_in_time)).await;
    market.sell(9_000, json!({ "hold": true })).await;
    market.reach_run().await;
    join_all((0..4).map(|_| market.sweep())).await;
    market.credit(700).await.created();
    market.sweep().await;
    assert_eq!(market.amounts_paid().await, [2_500]);
    assert_eq!(market.list("payouts").await[0]["scheduled"], true);

    market.pay_out("by hand", 100).await.has_status(202);
    market.reach_run().await;
    market.sweep().await;
    assert_eq!(market.amounts_paid().await, [2_500, 100, 600]);
}

#[tokio::test]
async fn money_that_came_free_before_a_run_is_paid_by_it_though_nobody_had_looked() {
    let market = Market::paid_daily().await;
    market.sell(2_000, market.held_for(Span::hours(1))).await;
    market.app.advance(Span::days(1)).await;
    assert_eq!(market.amounts_paid().await, [2_000]);
}

#[tokio::test]
async fn a_run_that_is_interrupted_goes_on_and_a_failed_payout_waits_for_the_next() {
    let market = Market::paid_daily().await;
    let write = || store_failure("payouts").action("TransactWriteItems").times(1);
    for (day, fault) in
        [Fault::on("cashfree_payouts"), write(), write().after_applying()].into_iter().enumerate()
    {
        market.credit(1_000).await.created();
        market.reach_run().await;
        market.app.fail(fault);
        market.sweep().await;
        assert!(market.app.heal() > 0);
        market.app.restart().await;
        for _ in 0..3 {
            market.wait(Span::minutes(6)).await;
        }
        assert_eq!(market.cashfree().statement().len(), day + 1);
        assert_eq!(market.balances().await, [0, 0, 1_000 * (day as u64 + 1)]);
    }
    market.cashfree().steer(Course::BadAccount);
    market.credit(800).await.created();
    market.reach_run().await;
    for _ in 0..3 {
        market.wait(Span::minutes(6)).await;
    }
    assert_eq!((market.amounts_paid().await.len(), market.standing().await), (4, [800, 0, 0]));
}

#[tokio::test]
async fn runs_leave_a_bank_account_that_keeps_failing_until_a_payout_reaches_it() {
    let market = Market::paid_daily().await;
    market.credit(1_000).await.created();
    for course in [Course::BadAccount, Course::SuccessThenReversal, Course::BadAccount] {
        market.cashfree().steer(course);
        market.reach_run().await;
        market.sweep().await;
        market.refresh().await.ok();
        market.wait(Span::minutes(6)).await;
    }
    market.cashfree().steer(Course::Success);
    market.wait(Span::days(1)).await;
    assert!(market.seller.get("/seller/wallet").await.ok()["nextPayout"].is_null());
    assert_eq!(market.audited("PAYOUT_SKIPPED")[0]["reason"], "PAYOUT_ACCOUNT_REFUSED");
    market.pay_out("by hand", 100).await.has_status(202);
    market.refresh().await.ok();
    market.wait(Span::days(1)).await;
    assert_eq!(market.amounts_paid().await, [1_000, 1_000, 1_000, 100, 900]);
}

#[tokio::test]
async fn a_run_passes_over_whoever_could_not_withdraw_by_hand() {
    let market = Market::paid_daily().await;
    market.credit(1_000).await.created();
    let (admin, hold) = (market.app.super_admin().await, market.path("payout-hold"));
    admin.post(&hold, json!({ "reason": "Fraud" })).await.ok();
    market.reach_run().await;
    market.sweep().await;
    market.app.super_admin().await.delete(&hold).await.ok();
    market.sweep().await;

    market.skip(Span::hours(1));
    crate::meetings::reset(&market.seller, &market.seller.email).await;
    market.app.advance(Span::hours(23)).await;
    let reasons: Vec<_> = market.audited("PAYOUT_SKIPPED").iter().map(|row| row["reason"].clone()).collect();
    assert!(
        reasons.len() == 2
            && ["PAYOUTS_HELD", "PAYOUTS_PAUSED"].iter().all(|it| reasons.contains(&json!(it)))
    );
    assert_eq!(market.amounts_paid().await, [0; 0]);
    market.app.advance(Span::days(1)).await;
    assert_eq!(market.amounts_paid().await, [1_000]);
}

#[tokio::test]
async fn idle_wallets_follow_each_change_of_policy_and_cost_a_sweep_nothing() {
    let market = Market::with_balance(400).await;
    let app = &market.app;
    assert!(market.seller.get("/seller/wallet").await.ok()["nextPayout"].is_null());
    let with = async |policy: &str| {
        app.restart_with(|same| same.with(|options| options.policy.clear()).policy(policy)).await;
        market.sweep().await;
    };
    with(DAILY).await;
    let (_, calls) = app.calls_during(app.advance(Span::days(1))).await;
    let reads_wallet = |call: &&Call| call.function == "payouts" && call.body.contains(&market.seller.id);
    assert_eq!(calls.iter().filter(reads_wallet).count(), 0);

    with("payouts.schedule = 'weekly'").await;
    with("").await;
    app.advance(Span::days(8)).await;
    assert_eq!(market.amounts_paid().await, [0; 0]);
    with("payouts.schedule = 'weekly'").await;
    app.advance(Span::days(7)).await;
    assert_eq!(market.amounts_paid().await, [400]);
}
