use futures::future::join_all;

use super::steps::*;
use super::*;

#[tokio::test]
async fn malformed_details_are_named_before_any_paid_call() {
    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    let all = give_account(&seller, "", "12", "HDFC1001234").await.invalid("accountHolderName");
    all.invalid("accountNumber");
    all.invalid("ifscCode");
    for number in ["9.19877E+11", "५०१००१२३४५क", "abcdefghij", &"1".repeat(26)] {
        penny_drop(&seller, number).await.invalid("accountNumber");
    }
    let send = |body| seller.step("signup/bank-details", body);
    send(json!({ "primaryPaymentMethod": "CHEQUE" })).await.invalid("primaryPaymentMethod");
    let mut body = json!({
        "primaryPaymentMethod": "BANK", "accountHolderName": "Asha Rao", "accountNumber": 501_001_234, "ifscCode": "barb0aambur",
    });
    send(body.clone()).await.invalid("accountNumber");
    assert_eq!(paid_calls(&app), 1);

    body["accountNumber"] = json!("0050 1001 234");
    send(body).await.asks_for("SUBMIT_TRADEMARK");
    let sent = app.calls_to(CASHFREE)[1].json();
    assert_has(&sent, json!({ "bank_account": "00501001234", "ifsc": "BARB0AAMBUR" }));
}

#[tokio::test]
async fn each_method_has_three_tries_a_day() {
    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    for (number, ifsc, why) in [
        (UNKNOWN_ACCOUNT, IFSC, "account number"),
        (UNKNOWN_ACCOUNT, IFSC, "account number"),
        ("50100123456", "NONE0000000", "IFSC"),
    ] {
        let failed =
            give_account(&seller, "Asha Rao", number, ifsc).await.asks_for("RETRY_BANK_VERIFICATION");
        let expected =
            json!({ "status": "failed", "isVerified": false, "bankVerificationStatus": "VALIDATION_FAILED" });
        assert_has(&failed["bankVerification"], expected);
        assert!(failed.string("bankVerification.failureReason").contains(why));
    }
    penny_drop(&seller, "50100123456").await.refused(429, "BANK_VERIFICATION_LIMIT");
    for _ in 0..3 {
        start_upi(&seller).await;
    }
    let refusal = ask_for_upi(&seller).await.refused(429, "BANK_VERIFICATION_LIMIT");
    assert_eq!(paid_calls(&app), 7);

    wait(&seller, Span::seconds(refusal["retryAfter"].as_i64().unwrap())).await;
    penny_drop(&seller, "50100123456").await.asks_for("SUBMIT_TRADEMARK");
}

#[tokio::test]
async fn a_pending_check_outlives_a_restart_and_is_settled_by_a_poll() {
    let app = TestApp::start().await;
    let (seller, stranger) = (seller_with_pan(&app).await, app.seller().await);
    cashfree(&app).set_mode(Mode::Pending);
    let pending = penny_drop(&seller, "50100123456").await.asks_for("VERIFY_BANK_PENDING");
    let expected =
        json!({ "status": "pending", "isVerified": false, "bankVerificationStatus": "VALIDATION_INITIATED" });
    assert_has(&pending["bankVerification"], expected);
    let id = pending.string("bankVerification.verificationId");
    app.restart().await;

    poll_by_id(&stranger, &id).await.refused(404, "NOT_FOUND");
    poll_by_id(&seller, "not-an-id").await.refused(404, "NOT_FOUND");
    poll(&seller).await.asks_for("VERIFY_BANK_PENDING");
    app.fail(Fault::on(CASHFREE).answer(200, json!({ "account_status": "AWAITING_SOMETHING_NEW" })));
    poll(&seller).await.asks_for("VERIFY_BANK_PENDING");
    app.heal();

    cashfree(&app).set_mode(Mode::Normal);
    poll_by_id(&seller, &id).await.asks_for("SUBMIT_TRADEMARK");
    assert_eq!(standing(&seller).await["bankVerified"], true);
}

#[tokio::test]
async fn a_pending_check_is_settled_by_its_webhook() {
    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    let set_mode = |mode| app.client().post("/_local/cashfree/verification", json!({ "mode": mode }));
    set_mode("pending").await.ok();
    penny_drop(&seller, "50100123456").await.asks_for("VERIFY_BANK_PENDING");
    set_mode("sunny").await.has_status(400);
    set_mode("normal").await.ok();
    assert_eq!(standing(&seller).await["accountSetupPhase"], "BANK_VERIFIED");
}

#[tokio::test]
async fn a_double_click_pays_for_one_check() {
    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    for answer in join_all((0..4).map(|_| penny_drop(&seller, "50100123456"))).await {
        assert!(answer.status == 200 || answer["code"] == "BANK_VERIFICATION_IN_PROGRESS", "{answer:?}");
    }
    penny_drop(&seller, "50100123456").await.asks_for("SUBMIT_TRADEMARK");
    assert_eq!((paid_calls(&app), audit_rows(&app, "BANK_VERIFIED").len()), (2, 1));
}

#[tokio::test]
async fn an_account_is_one_sellers_whichever_method_finds_it() {
    let app = TestApp::start().await;
    let (owner, other) = (seller_with_bank(&app).await, seller_with_pan(&app).await);
    let padded = format!("000{}", own_account(&owner));
    let before = paid_calls(&app);
    penny_drop(&other, &padded).await.refused(409, "BANK_ACCOUNT_IN_USE");
    assert_eq!(paid_calls(&app), before);

    let id = start_upi(&other).await;
    pay(&app, &id, json!({ "accountNumber": padded, "ifscCode": IFSC })).await.ok();
    let failed = poll(&other).await.asks_for("RETRY_BANK_VERIFICATION");
    assert!(failed.string("bankVerification.failureReason").contains("BANK_ACCOUNT_IN_USE"));

    give_account(&other, "Asha Rao", &padded, "SBIN0000001").await.asks_for("SUBMIT_TRADEMARK");
}

#[tokio::test]
async fn of_sellers_racing_for_one_account_one_wins() {
    let app = TestApp::start().await;
    let sellers = join_all((0..4).map(|_| seller_with_pan(&app))).await;
    for answer in join_all(sellers.iter().map(|seller| penny_drop(seller, "50100123456"))).await {
        let is_winner = answer["bankVerification"]["isVerified"] == true;
        assert!(is_winner || answer.text.contains("BANK_ACCOUNT_IN_USE"), "{answer:?}");
    }
    let standings = join_all(sellers.iter().map(standing)).await;
    assert_eq!(standings.iter().filter(|seller| seller["bankVerified"] == true).count(), 1);
}
