use torana_shared::app::{App, Environment};
use torana_shared::cashfree::Credentials;

use super::steps::*;
use super::*;

const SECRET: &str = "CASHFREE_VERIFICATION";
const OUTAGES: [Mode; 3] = [Mode::Failing, Mode::Throttled, Mode::OutOfFunds];

#[tokio::test]
async fn an_outage_costs_no_try_and_leaves_no_trace() {
    let app = TestApp::start().await;
    let (seller, cashfree) = (app.seller().await, cashfree(&app));
    for mode in OUTAGES.repeat(2) {
        cashfree.set_mode(mode);
        verify_pan(&seller, PAN).await.refused(503, "SERVICE_UNAVAILABLE");
    }
    cashfree.set_mode(Mode::Normal);
    verify_pan(&seller, PAN).await.ok();

    let before = app.table("users");
    for mode in OUTAGES {
        cashfree.set_mode(mode);
        penny_drop(&seller, "50100123456").await.refused(503, "SERVICE_UNAVAILABLE");
        ask_for_upi(&seller).await.refused(503, "SERVICE_UNAVAILABLE");
    }
    assert_eq!(app.table("users"), before);
    cashfree.set_mode(Mode::Normal);
    start_upi(&seller).await;
    penny_drop(&seller, "50100123456").await.asks_for("SUBMIT_TRADEMARK");
}

#[tokio::test]
async fn a_check_without_a_verdict_costs_no_try() {
    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    cashfree(&app).set_mode(Mode::BankOffline);
    for _ in 0..3 {
        penny_drop(&seller, "50100123456").await.refused(503, "SERVICE_UNAVAILABLE");
    }
    cashfree(&app).set_mode(Mode::Normal);
    let empty_wallet = json!({ "account_status": "REJECTED", "account_status_code": "INSUFFICIENT_BALANCE" });
    app.fail(Fault::on(CASHFREE).action("GET /verification/bank-account").answer(200, empty_wallet));
    for _ in 0..3 {
        penny_drop(&seller, "50100123456").await.refused(503, "SERVICE_UNAVAILABLE");
    }
    app.heal();
    penny_drop(&seller, "50100123456").await.asks_for("SUBMIT_TRADEMARK");
}

#[tokio::test]
async fn a_penny_drop_that_times_out_is_looked_up_and_not_paid_for_twice() {
    let app = TestApp::start().await;
    let (seller, newcomer) = (seller_with_pan(&app).await, app.seller().await);
    cashfree(&app).set_mode(Mode::Slow);
    let (bank, pan) = tokio::join!(penny_drop(&seller, "50100123456"), verify_pan(&newcomer, PAN));
    bank.asks_for("SUBMIT_TRADEMARK");
    pan.refused(503, "SERVICE_UNAVAILABLE");
    assert_eq!(paid_calls(&app), 3);
    assert!(app.logs().contains("timed out"));
}

#[tokio::test]
async fn a_failed_write_after_the_call_costs_no_try() {
    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    app.fail(Fault::on("dynamodb").containing("BANK_VERIFICATION_STARTED"));
    for _ in 0..3 {
        ask_for_upi(&seller).await.refused(503, "SERVICE_UNAVAILABLE");
    }
    app.heal();
    assert_eq!(standing(&seller).await["bankVerificationStatus"], "NOT_STARTED");
    start_upi(&seller).await;
}

#[tokio::test]
async fn missing_or_wrong_keys_are_our_fault_and_say_so() {
    let app = TestApp::builder().secret(SECRET, json!({})).start().await;
    let seller = app.seller().await;
    let refusal = verify_pan(&seller, PAN).await.refused(503, "SERVICE_UNAVAILABLE");
    assert!(refusal.string("message").contains("not set up"));
    assert!(app.logs().contains("TORANA_SECRET_CASHFREE_VERIFICATION"));

    let (id, secret) = (CashfreeVerification::CLIENT_ID, CashfreeVerification::CLIENT_SECRET);
    for (keys, logged) in [
        (json!({ "clientId": id, "clientSecret": "another" }), "authentication_failed"),
        (json!({ "clientId": id, "clientSecret": secret }), "ip_validation_failed"),
    ] {
        app.restart_with(|stack| stack.secret(SECRET, keys)).await;
        verify_pan(&seller, PAN).await.refused(503, "SERVICE_UNAVAILABLE");
        assert!(app.logs().contains(logged), "{logged}");
    }
}

#[tokio::test]
async fn production_refuses_sandbox_keys() {
    for (keys, is_refused) in [
        (json!({ "clientId": "CF1", "clientSecret": "cfsk_ma_prod_1" }), false),
        (json!({ "clientId": "CF1", "clientSecret": "cfsk_ma_prod_1", "sandbox": true }), true),
        (json!({ "clientId": "CF1", "clientSecret": "cfsk_ma_test_1" }), true),
    ] {
        let app = TestApp::builder().secret(SECRET, keys.clone()).start().await;
        let (variables, clock) = (app.stack().environment("onboarding").unwrap(), app.stack().clock());
        // Production would not read its secrets from a stand-in, so the stage changes after they are read.
        let mut function = App::start(Environment::new(variables, clock.clone())).await.unwrap();
        Arc::get_mut(&mut function).unwrap().env = Environment::new(Default::default(), clock);
        assert_eq!(Credentials::check_at_start(&function, SECRET).is_err(), is_refused, "{keys}");
        assert_eq!(Credentials::of(&function, SECRET).is_err(), is_refused, "{keys}");
    }
}
