//! Transfers whose fate is not known when the request ends.

use super::{Market, store_failure};
use crate::harness::*;

fn transfer() -> Fault {
    Fault::on("cashfree_payouts").action("POST /payout/transfers")
}

fn sends(market: &Market) -> Vec<Value> {
    let calls = market.app.calls_to("cashfree_payouts").into_iter();
    calls.filter(|call| call.action == "POST /payout/transfers").map(|call| call.json()).collect()
}

#[tokio::test]
async fn a_lost_answer_is_looked_up_and_not_sent_again() {
    let market = Market::with_balance(3_000).await;
    let duplicate = json!({ "status": "FAILED", "status_code": "DUPLICATE_TRANSFER" });
    let answers =
        [(504, json!({})), (200, duplicate), (409, json!({ "code": "transfer_id_already_exists" }))];
    for (status, body) in answers {
        market.app.fail(transfer().after_applying().answer(status, body));
        let key = status.to_string();
        let first = market.pay_out(&key, 1_000).await.has_status(202);
        assert_eq!((&first["status"], market.app.heal()), (&json!("PAID"), 1));
        assert_eq!(market.pay_out(&key, 1_000).await.json, first.json);
    }
    market.wait(Span::minutes(5)).await;
    assert_eq!((market.balances().await, sends(&market).len()), ([0, 0, 3_000], 3));
}

#[tokio::test]
async fn a_transfer_that_never_arrived_is_sent_again_under_the_same_id() {
    let market = Market::with_balance(1_000).await;
    market.app.fail(transfer());
    assert_eq!(market.pay_out("k", 1_000).await.has_status(202)["status"], "PENDING");
    market.app.heal();
    market.refresh().await.ok();
    assert_eq!(sends(&market).len(), 1, "the first send could still be in flight");

    market.app.restart().await;
    market.skip(Span::minutes(2));
    for refreshed in futures::future::join_all((0..4).map(|_| market.refresh())).await {
        refreshed.ok();
    }
    market.wait(Span::minutes(5)).await;
    assert_eq!((market.balances().await, sends(&market).len()), ([0, 0, 1_000], 1));
    let id = market.list("payouts").await[0]["id"].as_str().unwrap().replace('-', "");
    assert_eq!(market.cashfree().statement()[0].0.id, id);
}

#[tokio::test]
async fn only_a_refusal_of_the_transfer_itself_returns_the_money() {
    let market = Market::with_balance(1_000).await;
    market.app.fail(transfer().answer(400, json!({ "code": "transfer_amount_invalid" })));
    let refused = market.pay_out("refused", 1_000).await.has_status(202);
    assert_eq!(
        (&refused["status"], &refused["failureReason"]),
        (&json!("FAILED"), &json!("TRANSFER_AMOUNT_INVALID"))
    );
    assert_eq!((market.app.heal(), market.balances().await), (1, [1_000, 0, 0]));

    let unknown = json!({ "status": "SOMETHING_NEW" });
    for (status, body) in
        [(404, json!({})), (429, json!({ "code": "too_many" })), (401, json!({})), (200, unknown)]
    {
        market.app.fail(transfer().answer(status, body));
        assert_eq!(market.pay_out(&status.to_string(), 100).await.has_status(202)["status"], "PENDING");
        assert_eq!(market.app.heal(), 1);
    }
    assert_eq!(market.balances().await, [600, 400, 0]);
}

#[tokio::test]
async fn whichever_call_fails_the_answer_is_202_exactly_when_money_is_held() {
    let market = Market::with_balance(100_000).await;
    let (mut held, mut refusals) = (0, 0);
    for applies in [false, true] {
        for n in 1.. {
            market.app.fail(transfer().after_applying());
            let fault = store_failure("payouts").nth(n);
            market.app.fail(if applies { fault.after_applying() } else { fault });
            let (answer, calls) =
                market.app.calls_during(market.pay_out(&format!("{applies}-{n}"), 100)).await;
            market.app.heal();
            match answer.status {
                202 => held += 100,
                503 => refusals += 1,
                _ => panic!("call {n}: {answer:?}"),
            }
            assert_eq!(market.balances().await[0], 100_000 - held, "call {n}: {answer:?}");
            if !calls.iter().any(|call| call.spoiled && call.service == "dynamodb") {
                break;
            }
        }
    }
    assert!(held > 0 && refusals > 0);
    market.wait(Span::minutes(5)).await;
    assert_eq!(market.balances().await, [100_000 - held, 0, held]);
    assert_eq!(market.cashfree().transfers() as u64 * 100, held);
}

#[tokio::test]
async fn a_payout_that_stays_open_for_a_day_is_reported() {
    let market = Market::with_balance(1_000).await;
    let id = market.pay_out("k", 1_000).await.has_status(202).string("id");
    let is_reported =
        || market.app.logs().lines().any(|line| line.contains("is stuck") && line.contains(&id));
    market.app.fail(Fault::on("cashfree_payouts"));
    market.refresh().await.refused(503, "SERVICE_UNAVAILABLE");
    market.wait(Span::hours(23)).await;
    assert!(!is_reported());
    market.wait(Span::hours(1)).await;
    assert!(is_reported());

    market.app.heal();
    market.wait(Span::hours(2)).await;
    assert_eq!(market.balances().await, [0, 0, 1_000]);
}
