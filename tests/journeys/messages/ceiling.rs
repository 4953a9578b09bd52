//! The daily ceiling on text messages.

use torana_shared::audit::Event;

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn the_ceiling_warns_then_refuses_until_the_next_day() {
    let app = TestApp::with_policy("sms_per_day = 5").await;
    let backstage = Backstage::of(&app).await;
    let mut seen = Vec::new();
    for _ in 0..6 {
        let ((), sent) = app.sent_during(backstage.code(PHONE)).await;
        let logs = app.logs();
        seen.push((sent.len(), logs.contains("ceiling is near"), logs.contains("ceiling is reached")));
    }
    let calm = (1, false, false);
    assert_eq!(seen, [calm, calm, calm, (1, true, false), (1, true, true), (0, true, true)]);
    assert_eq!(rows(&app, "MESSAGE_FAILED")[0]["reason"], "the daily SMS ceiling is reached");

    app.advance(Span::days(1)).await;
    assert_eq!(app.sent_during(backstage.code(PHONE)).await.1.len(), 1);
}

#[tokio::test]
async fn a_request_past_the_ceiling_is_refused_while_email_and_bank_notices_still_go() {
    let app = TestApp::with_policy("sms_per_day = 1").await;
    let buyer = app.buyer().await;
    let ask = |to: &str| buyer.step("login/request-otp", json!({ "identifier": to, "turnstileToken": "ok" }));
    app.sends_nothing(async { ask(&buyer.phone).await }).await.refused(429, "AUTH_OTP_RATE_LIMIT");
    ask(&buyer.email).await.asks_for("VERIFY_OTP");
    buyer.enter_code(&buyer.email).await.ok();

    Backstage::of(&app).await.record(&buyer, Event::BankAccountChanged, |row| row).await;
    assert!(app.last_message(&buyer.phone).await.text.contains("bank account"));
}

#[tokio::test]
async fn retries_of_one_message_count_once() {
    let app = TestApp::with_policy("sms_per_day = 1").await;
    app.fail(Fault::on("fast2sms").times(2));
    Backstage::of(&app).await.code(PHONE).await;
    app.advance(Span::seconds(4)).await;
    app.advance(Span::seconds(16)).await;
    assert_eq!(app.last_code(PHONE).await, CODE);
}
