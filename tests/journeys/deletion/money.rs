use futures::future::join;
use torana::standins::cashfree_payouts::Course;

use super::{ask, delete, remove, verify};
use crate::harness::*;
use crate::payouts::Market;

#[tokio::test]
async fn a_balance_or_an_open_payout_blocks_deletion_at_every_step() {
    let market = Market::open().await;
    let (seller, admin) = (&market.seller, market.app.super_admin().await);
    let otp = ask(seller).await;
    let assert_blocked = async |by: &str| {
        for request in
            [seller.step("delete/request", json!({})), verify(seller, &otp), remove(&admin, seller)]
        {
            let refusal = request.await.refused(409, "DELETION_BLOCKED");
            assert!(refusal.string("message").contains(by), "{refusal:?}");
        }
    };
    market.credit(100).await.created();
    assert_blocked("a balance of ₹1.00").await;
    market.credit(150).await.created();
    market.pay_out("k", 151).await.has_status(202);
    assert_blocked("an open payout of ₹1.51").await;

    market.refresh().await.ok();
    verify(seller, &otp).await.ok();
    market.credit(100).await.refused(404, "NOT_FOUND");
    assert_eq!((market.balances().await, market.list("wallet/entries").await.len()), ([99, 0, 151], 3));
}

#[tokio::test]
async fn a_debt_that_arises_after_the_code_was_sent_still_blocks_deletion() {
    let market = Market::of(TestApp::start().await.seller().await).await;
    let otp = ask(&market.seller).await;
    market.refund(1, None).await.created();
    verify(&market.seller, &otp).await.refused(409, "DELETION_BLOCKED");
}

/// Each side is favoured in turn, by making the other's write lose a few times, and then left to chance.
fn handicaps() -> [Option<Fault>; 4] {
    let slow =
        |function| Some(Fault::on("dynamodb").by(function).action("TransactWriteItems").times(6).conflict());
    [slow("account"), slow("payouts"), None, None]
}

#[tokio::test]
async fn of_a_deletion_and_a_credit_exactly_one_happens() {
    let app = TestApp::start().await;
    for handicap in handicaps() {
        let market = Market::of(app.seller().await).await;
        let otp = ask(&market.seller).await;
        handicap.into_iter().for_each(|fault| app.fail(fault));
        let (deletion, credit) = join(verify(&market.seller, &otp), market.credit(5_000)).await;
        app.heal();
        let outcome = (deletion.status, credit.status, market.balances().await);
        assert!(matches!(outcome, (200, 404, [0, 0, 0]) | (409, 201, [5_000, 0, 0])), "{outcome:?}");
        app.advance(Span::hours(1)).await;
    }
}

#[tokio::test]
async fn a_deletion_that_races_a_payout_or_a_reversal_strands_nothing_unseen() {
    let app = TestApp::start().await;
    for handicap in handicaps() {
        let market = Market::in_app(app.clone()).await;
        let admin = app.super_admin().await;
        market.cashfree().steer(Course::SuccessThenReversal);
        market.credit(5_000).await.created();
        let (deletion, payout) = join(remove(&admin, &market.seller), market.pay_out("k", 5_000)).await;
        assert_eq!((deletion.status, payout.status), (409, 202));

        market.refresh().await.ok();
        market.skip(Span::minutes(1));
        handicap.into_iter().for_each(|fault| app.fail(fault));
        let (deletion, _) = join(remove(&admin, &market.seller), market.webhook("REVERSED")).await;
        app.heal();
        let outcome = (deletion.status, market.audited("PAYOUT_STRANDED").len(), market.balances().await);
        assert!(matches!(outcome, (409, 0, [5_000, 0, 0]) | (200, 1, [5_000, 0, 0])), "{outcome:?}");
        app.advance(Span::hours(1)).await;
    }
}

#[tokio::test]
async fn money_that_returns_after_the_seller_has_left_alerts_the_admins() {
    let market = Market::with_balance(5_000).await;
    market.cashfree().steer(Course::SuccessThenReversal);
    market.pay_out("k", 5_000).await.has_status(202);
    market.refresh().await.ok();
    delete(&market.seller).await.ok();

    let ((), sent) = market.app.sent_during(market.app.advance(Span::minutes(5))).await;
    assert_eq!(sent.iter().map(|message| message.to.as_str()).collect::<Vec<_>>(), ["root@example.com"]);
    assert_eq!(market.balances().await, [5_000, 0, 0]);
    assert_eq!(market.debit(5_000).await.created()["balance"], 0);
}

#[tokio::test]
async fn beneficiaries_are_removed_afterwards_with_retries() {
    let market = Market::with_balance(5_000).await;
    market.pay_out("k", 5_000).await.has_status(202);
    market.wait(Span::minutes(5)).await;
    market.app.fail(Fault::on("cashfree_payouts"));
    delete(&market.seller).await.ok();
    market.app.advance(Span::minutes(5)).await;
    assert!(market.app.heal() > 0);
    assert_eq!(market.cashfree().beneficiaries().len(), 1);

    // Removed this time, but the answer is lost, so the next try finds nothing there.
    market
        .app
        .fail(Fault::on("cashfree_payouts").action("DELETE /payout/beneficiary").nth(1).after_applying());
    for _ in 0..4 {
        market.app.advance(Span::hours(1)).await;
    }
    let removals = market.app.calls().into_iter().filter(|call| call.action == "DELETE /payout/beneficiary");
    assert_eq!((removals.count(), market.cashfree().beneficiaries().len()), (3, 0));
}
