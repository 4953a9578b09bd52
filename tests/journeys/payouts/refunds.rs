use futures::future::join_all;
use torana::standins::cashfree_payouts::Course;

use super::Market;
use crate::deletion;
use crate::harness::*;

#[tokio::test]
async fn a_refund_takes_its_sales_held_money_then_the_balance_and_the_rest_is_owed() {
    let market = Market::open().await;
    let (spent, held) =
        (market.sell(1_000, json!({})).await, market.sell(600, json!({ "hold": true })).await);
    market.cashfree().steer(Course::PendingThenFailure);
    market.pay_out("k", 800).await.has_status(202);
    // Available, on hold and owed after each.
    for (request, expected) in [
        (market.refund(100, Some(&held)), [200, 500, 0]),
        (market.refund(1_000, Some(&spent)), [0, 500, 800]),
        (market.refund(700, None), [0, 500, 1_500]),
        (market.credit(50), [0, 500, 1_450]),
        (market.post(30, json!({ "hold": true })), [0, 530, 1_450]),
        (market.release(&held), [0, 30, 950]),
    ] {
        assert!(request.await.status < 300);
        assert_eq!(market.standing().await, expected);
    }
    market.debit(1).await.refused(409, "INSUFFICIENT_BALANCE");
    market.wait(Span::minutes(6)).await;
    assert_eq!(market.standing().await, [0, 30, 150], "the payout came back");
    assert_eq!(market.credit(400).await.created()["balance"], 250);
}

#[tokio::test]
async fn refunds_of_one_sale_never_exceed_it_however_they_race_or_repeat() {
    let market = Market::open().await;
    let sale = market.sell(1_000, json!({ "hold": true })).await;
    let answers = join_all((0..6).map(|_| market.refund(300, Some(&sale)))).await;
    assert_eq!(answers.iter().filter(|answer| answer.status == 201).count(), 3);
    assert_eq!(market.refund(101, Some(&sale)).await.refused(409, "REFUND_EXCEEDS_SALE")["refundable"], 100);
    let rest = json!({ "amount": 100, "reference": "return", "kind": "REFUND", "entryId": sale });
    let twins = join_all((0..6).map(|_| market.post_entry("rest", rest.clone()))).await;
    assert!(twins.iter().all(|twin| twin.created().json == twins[0].json));
    assert_eq!((market.standing().await, market.list("wallet/holds").await.len()), ([0, 0, 0], 0));
    assert_eq!(market.release(&sale).await.ok()["released"], 0);
}

#[tokio::test]
async fn a_debt_stops_only_the_sellers_own_deletion_and_outlives_the_account() {
    let market = Market::open().await;
    let (seller, admin) = (&market.seller, market.app.super_admin().await);
    let sale = market.sell(1_000, json!({})).await;
    market.cashfree().steer(Course::SuccessThenReversal);
    market.pay_out("k", 1_000).await.has_status(202);
    market.refresh().await.ok();
    market.refund(400, Some(&sale)).await.created();
    assert_eq!(deletion::delete_refused(seller).await["owed"], 400);
    deletion::remove(&admin, seller).await.ok();

    market.refund(600, Some(&sale)).await.created();
    market.refund(1, Some(&sale)).await.refused(409, "REFUND_EXCEEDS_SALE");
    market.refund(250, None).await.created();
    market.app.advance(Span::minutes(6)).await;
    assert_eq!(market.standing().await, [0, 0, 250]);
    assert!(market.audited("PAYOUT_STRANDED").is_empty(), "the debt took all that came back");
    for too_much in [market.credit(251), market.post(250, json!({ "hold": true }))] {
        too_much.await.refused(404, "NOT_FOUND");
    }
    assert_eq!(market.credit(250).await.created()["owed"], 0);
}
