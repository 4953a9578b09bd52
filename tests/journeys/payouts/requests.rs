use futures::future::join_all;

use super::Market;
use crate::harness::*;

#[tokio::test]
async fn money_is_held_and_then_paid() {
    let market = Market::with_balance(250_000).await;
    let accepted = market.pay_out("first", 123_405).await.has_status(202);
    assert_eq!((&accepted["amount"], &accepted["status"]), (&json!(123_405), &json!("PENDING")));
    assert_eq!(market.balances().await, [126_595, 123_405, 0]);

    let refreshed = market.refresh().await.ok();
    assert_eq!((&refreshed["items"][0]["id"], &refreshed["paid"]), (&accepted["id"], &json!(123_405)));
    let listed = &market.seller.get("/seller/payouts").await.ok().items()[0];
    assert_eq!((&listed["status"], &listed["utr"]), (&json!("PAID"), &json!("LOCAL00000000001")));
    assert_eq!(market.audited("PAYOUT_PAID").len(), 1);

    let sent = market
        .app
        .calls_to("cashfree_payouts")
        .into_iter()
        .find(|call| call.action == "POST /payout/transfers");
    assert!(sent.unwrap().body.contains(r#""transfer_amount":1234.05,"#));
    assert_eq!(market.app.client().get("/_local/info").await.ok()["transfers"], 1);
    let number = &market.cashfree().statement()[0].0.account_number;
    assert!(!market.app.dump().contains(number) && !market.app.logs().contains(number));
}

#[tokio::test]
async fn a_double_click_pays_once_and_every_repeat_gets_the_first_answer() {
    let market = Market::with_balance(5_000).await;
    let answers = join_all((0..8).map(|_| market.pay_out("click", 5_000))).await;
    assert!(answers.iter().all(|answer| answer.has_status(202).json == answers[0].json));
    market.wait(Span::minutes(5)).await;
    assert_eq!(market.pay_out("click", 5_000).await.has_status(202).json, answers[0].json);
    market.pay_out("click", 4_000).await.refused(409, "IDEMPOTENCY_KEY_REUSED");
    assert_eq!((market.balances().await, market.cashfree().transfers()), ([0, 0, 5_000], 1));
}

#[tokio::test]
async fn parallel_payouts_cannot_overdraw() {
    let market = Market::with_balance(1_000).await;
    let answers = join_all((0..10).map(|n| market.pay_out(&format!("key-{n}"), 300))).await;
    assert_eq!(answers.iter().filter(|answer| answer.status == 202).count(), 3);
    assert_eq!(answers.iter().filter(|answer| answer["code"] == "INSUFFICIENT_BALANCE").count(), 7);
    assert_eq!((market.balances().await, market.cashfree().transfers()), ([100, 900, 0], 3));
    assert_eq!(market.cashfree().beneficiaries().len(), 1);
}

#[tokio::test]
async fn a_seller_who_is_not_active_is_credited_but_not_paid() {
    let app = TestApp::start().await;
    let market = Market::of(app.seller().await).await;
    market.credit(1_000).await.created();
    market.pay_out("k", 1_000).await.refused(403, "SELLER_NOT_ACTIVE");
    assert!(app.calls_to("cashfree_payouts").is_empty());
}

#[tokio::test]
async fn payouts_pause_for_a_day_after_a_password_reset() {
    let mut market = Market::with_balance(1_000).await;
    let (email, password) = (market.seller.email.clone(), "Another-Kite@43");
    market.seller.step("forgot-password", json!({ "identifier": email })).await.ok();
    let reset =
        json!({ "identifier": email, "otp": market.app.last_code(&email).await, "password": password });
    market.seller.step("reset-password", reset).await.ok();
    market.seller.password = password.to_owned();
    market.seller.sign_in().await.ok();

    market.wait(Span::hours(23)).await;
    let refusal = market.pay_out("k", 1_000).await.refused(409, "PAYOUTS_PAUSED");
    let wallet = market.seller.get("/seller/wallet").await.ok();
    assert_eq!(refusal.string("payoutsPausedUntil"), wallet.string("payoutsPausedUntil"));
    market.wait(Span::hours(1)).await;
    market.pay_out("k", 1_000).await.has_status(202);
}

#[tokio::test]
async fn nothing_is_held_until_cashfree_has_a_payable_beneficiary() {
    let market = Market::with_balance(1_000).await;
    let creation = || Fault::on("cashfree_payouts").action("POST /payout/beneficiary");
    let unverified = json!({ "beneficiary_id": "b", "beneficiary_status": "INVALID" });
    for (fault, status, code) in [
        (creation(), 503, "SERVICE_UNAVAILABLE"),
        (creation().answer(422, json!({ "code": "vba_bene_not_allowed" })), 409, "PAYOUT_ACCOUNT_REFUSED"),
        (creation().answer(201, unverified), 409, "PAYOUT_ACCOUNT_REFUSED"),
    ] {
        market.app.fail(fault);
        market.pay_out("k", 1_000).await.refused(status, code);
        assert_eq!((market.app.heal(), market.balances().await), (1, [1_000, 0, 0]));
    }
    market.pay_out("k", 1_000).await.has_status(202);

    market.credit(500).await.created();
    market.app.restart_with(|stack| stack.secret("CASHFREE_PAYOUTS", json!({}))).await;
    market.pay_out("unconfigured", 500).await.refused(503, "SERVICE_UNAVAILABLE");
    assert_eq!(market.balances().await, [500, 1_000, 0]);
}
