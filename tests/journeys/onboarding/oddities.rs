//! What Cashfree answers beside its plain yes and no.

use super::steps::*;
use super::*;

async fn flags(admin: &Person, seller: &Person) -> Value {
    let waiting =
        waiting(admin, "bank-verifications").await.into_iter().find(|item| item["sellerId"] == seller.id);
    waiting.map_or(json!([]), |item| item["flags"].clone())
}

#[tokio::test]
async fn an_event_on_a_pan_is_flagged_in_whichever_field_it_comes() {
    let app = TestApp::start().await;
    let (seller, admin) = (app.seller().await, app.super_admin().await);
    let events = || {
        audit_rows(&app, "PAN_VERIFIED").iter().filter(|row| row["details"]["panEvent"].is_string()).count()
    };
    for (number, (mut answer, is_flagged)) in (1000..).zip([
        (json!({ "pan_status": "E", "father_name": "ED" }), false),
        (json!({ "pan_status": "EI" }), true),
        (json!({ "pan_status": "VALID", "status_code": "EL" }), true),
    ]) {
        let before = events();
        answer["valid"] = true.into();
        app.fail(Fault::on(CASHFREE).times(1).answer(200, answer.clone()));
        verify_pan(&seller, &format!("AAAPR{number}K")).await.ok();
        assert_eq!(events() > before, is_flagged, "{answer}");
    }
    verify_pan(&seller, "EEEPE0002D").await.ok();
    penny_drop(&seller, &own_account(&seller)).await.asks_for("SUBMIT_TRADEMARK");
    assert_eq!(flags(&admin, &seller).await, json!(["PAN_EVENT"]));
    approve(&admin, "bank-verifications", &seller.id).await.ok();
    assert_eq!(flags(&admin, &seller).await, json!([]));
}

#[tokio::test]
async fn a_upi_payment_from_an_nre_account_or_a_masked_number_is_flagged() {
    let app = TestApp::start().await;
    let admin = app.super_admin().await;
    for (number, kind, expected) in [
        ("5010011", "NRE", "NRE_ACCOUNT"),
        ("XXXXXX1234", "SAVINGS", "MASKED_NUMBER"),
        ("50*5678", "NRO", "MASKED_NUMBER"),
        ("XXXXXX1234", "CURRENT", "MASKED_NUMBER"),
    ] {
        let seller = seller_with_pan(&app).await;
        let payment = json!({ "accountNumber": number, "ifscCode": IFSC, "accountType": kind });
        assert_eq!(pay(&app, &start_upi(&seller).await, payment).await.ok()["webhookStatus"], 200);
        assert_eq!(flags(&admin, &seller).await, json!([expected]), "{number}");
        if expected == "MASKED_NUMBER" {
            approve(&admin, "bank-verifications", &seller.id).await.refused(409, "BANK_NOT_VERIFIED");
            penny_drop(&seller, &own_account(&seller)).await.ok();
            assert_eq!(flags(&admin, &seller).await, json!([]), "{number}");
        }
    }
}

#[tokio::test]
async fn an_account_that_a_penny_drop_cannot_check_is_pointed_to_upi() {
    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    let failed = penny_drop(&seller, "505505505505").await.ok();
    assert!(failed.string("bankVerification.failureReason").contains("by UPI"));

    let before = paid_calls(&app);
    let refused = give_account(&seller, &seller.name, "5010011", "DEUT0784PBC").await.invalid("ifscCode");
    assert!(refused.string("message").contains("by UPI") && paid_calls(&app) == before);
}

#[tokio::test]
async fn tries_are_given_back_ten_times_a_day() {
    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    cashfree(&app).set_mode(Mode::BankOffline);
    for number in 0..13 {
        let message = penny_drop(&seller, "50100123456").await.has_status(503).string("message");
        assert_eq!(message.contains("did not use up a try"), number < 10, "{number}: {message}");
    }
    penny_drop(&seller, "50100123456").await.refused(429, "BANK_VERIFICATION_LIMIT");
    cashfree(&app).set_mode(Mode::Normal);
    start_upi(&seller).await;
}

#[tokio::test]
async fn a_reverse_penny_drop_that_cashfree_does_not_know_is_no_outage() {
    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    start_upi(&seller).await;
    app.fail(Fault::on(CASHFREE).answer(400, json!({ "code": "invalid_request" })));
    assert_eq!(poll(&seller).await.ok()["bankVerification"]["status"], "pending");
    wait(&seller, Span::minutes(16)).await;
    assert_eq!(poll(&seller).await.ok()["bankVerification"]["status"], "failed");
}

#[tokio::test]
async fn a_webhook_may_be_signed_in_its_body() {
    let app = TestApp::start().await;
    let sign = |text: &str| {
        let mac = torana_shared::crypto::hmac_sha256(
            CashfreeVerification::CLIENT_SECRET.as_bytes(),
            text.as_bytes(),
        );
        base64::Engine::encode(&base64::engine::general_purpose::STANDARD, mac)
    };
    for (signed, status) in [("7SUCCESS", 200), ("null7SUCCESS", 200), ("SUCCESS7", 401), ("", 401)] {
        let event =
            json!({ "signature": sign(signed), "data": { "status": "SUCCESS", "ref_id": 7, "ifsc": null } });
        app.client().post("/webhooks/cashfree/verification", event).await.has_status(status);
    }
}

#[tokio::test]
async fn an_outage_at_cashfree_costs_no_try_however_long_it_lasts() {
    let app = TestApp::start().await;
    let seller = app.seller().await;
    app.fail(Fault::on(CASHFREE).times(16));
    for _ in 0..16 {
        verify_pan(&seller, PAN).await.has_status(503);
    }
    verify_pan(&seller, PAN).await.ok();
}
