//! The rules of codes, shown on buyers' routes.

use futures::future::join_all;

use super::{MINUTE, ask, enter, statuses};
use crate::harness::*;

async fn awaiting_code(app: &TestApp) -> Person {
    let buyer = app.newcomer("buyer");
    buyer.step("signup/initiate", buyer.form()).await.ok();
    buyer
}

fn guess(buyer: &Person, otp: impl Into<Value>) -> Request {
    buyer.step("signup/verify-email", json!({"email": buyer.email, "otp": otp.into()}))
}

#[tokio::test]
async fn five_wrong_guesses_lock_a_code_until_a_new_one_is_sent() {
    let app = TestApp::start().await;
    let asha = awaiting_code(&app).await;
    let wrong = app.wrong_code(&asha.email).await;

    guess(&asha, "12345").await.invalid("otp");
    for left in (0..5).rev() {
        assert_eq!(guess(&asha, &*wrong).await.refused(400, "AUTH_OTP_INVALID")["attemptsRemaining"], left);
    }
    let locked = enter(&asha, "signup/verify-email", &asha.email).await.refused(429, "AUTH_OTP_LOCKED");
    assert_eq!(locked.header("retry-after"), Some(locked["retryAfter"].to_string().as_str()));
    app.advance(MINUTE).await;
    ask(&asha, "signup/resend-otp", &asha.email).await.ok();
    enter(&asha, "signup/verify-email", &asha.email).await.ok();
}

#[tokio::test]
async fn of_fifty_parallel_guesses_five_are_judged() {
    let app = TestApp::start().await;
    let asha = awaiting_code(&app).await;
    let wrong = app.wrong_code(&asha.email).await;

    assert_eq!(statuses(&join_all((0..50).map(|_| guess(&asha, &*wrong))).await), [(400, 5), (429, 45)]);
}

#[tokio::test]
async fn a_code_works_once_for_its_own_address_and_purpose() {
    let app = TestApp::start().await;
    let (asha, other) = (app.buyer().await, awaiting_code(&app).await);
    ask(&asha, "forgot-password", &asha.email).await.ok();

    asha.enter_code(&asha.email).await.refused(400, "AUTH_OTP_INVALID");
    guess(&app.newcomer("buyer"), app.last_code(&other.email).await).await.refused(400, "AUTH_OTP_INVALID");
    enter(&other, "signup/verify-email", &other.email).await.ok();
    enter(&other, "signup/verify-email", &other.email).await.refused(400, "AUTH_OTP_INVALID");
}

#[tokio::test]
async fn a_code_expires_and_a_new_one_replaces_it() {
    let app = TestApp::with_policy("buyer.email_code_lifetime = \"2m\"").await;
    let asha = awaiting_code(&app).await;
    let first = app.last_code(&asha.email).await;
    app.advance(MINUTE).await;
    ask(&asha, "signup/resend-otp", &asha.email).await.ok();

    if first != app.last_code(&asha.email).await {
        guess(&asha, first).await.refused(400, "AUTH_OTP_INVALID");
    }
    app.advance(Span::minutes(2)).await;
    let expired = enter(&asha, "signup/verify-email", &asha.email).await.refused(400, "OTP_EXPIRED");
    assert!(expired.string("message").contains("new one"));
}

#[tokio::test]
async fn a_code_may_be_pasted_with_spaces_or_sent_as_a_number() {
    let app = TestApp::start().await;
    let pasted = awaiting_code(&app).await;
    let code = app.last_code(&pasted.email).await;
    guess(&pasted, format!("{} {} ", &code[..3], &code[3..])).await.ok();

    // One code in ten begins with a zero, which a JSON number loses.
    loop {
        let buyer = awaiting_code(&app).await;
        let number: u32 = app.last_code(&buyer.email).await.parse().unwrap();
        guess(&buyer, number).await.ok();
        if number < 100_000 {
            break;
        }
    }
}

#[tokio::test]
async fn within_the_cooldown_a_repeat_sends_nothing_and_a_resend_is_refused() {
    let app = TestApp::start().await;
    let asha = awaiting_code(&app).await;
    app.advance(Span::seconds(20)).await;

    let repeat = app.sends_nothing(asha.step("signup/initiate", asha.form())).await;
    assert_eq!(repeat.asks_for("VERIFY_EMAIL")["resendAfter"], 40);
    let resend = app.sends_nothing(ask(&asha, "signup/resend-otp", &asha.email)).await;
    assert_eq!(resend.refused(429, "AUTH_OTP_COOLDOWN")["retryAfter"], 40);
    enter(&asha, "signup/verify-email", &asha.email).await.ok();
}

#[tokio::test]
async fn one_number_has_five_sends_an_hour_however_it_is_spelt() {
    let app = TestApp::start().await;
    let asha = Person { phone: "9876543210".to_owned(), ..app.newcomer("buyer") }.sign_up().await;
    for spelling in ["9876543210", "09876543210", "+91 98765-43210", "919876543210"] {
        ask(&asha, "login/request-otp", spelling).await.asks_for("VERIFY_OTP");
        app.advance(MINUTE).await;
    }
    ask(&asha, "login/request-otp", "+919876543210").await.refused(429, "AUTH_OTP_RATE_LIMIT");
    assert_eq!(app.messages_to("+919876543210").await.len(), 5);

    // A stranger has used that budget up, but not the one that follows a right password.
    let login = json!({"phone": asha.phone, "password": PASSWORD, "turnstileToken": "ok"});
    assert_eq!(asha.step("login", login).await.asks_for("VERIFY_OTP")["maskedPhone"], "******3210");
    asha.enter_code(&asha.phone).await.ok();
    app.advance(Span::hours(1)).await;
    ask(&asha, "login/request-otp", &asha.phone).await.ok();
}

#[tokio::test]
async fn fifty_wrong_codes_stop_sends_for_a_day() {
    let app = TestApp::start().await;
    let asha = app.newcomer("buyer");
    for _ in 0..10 {
        asha.step("signup/initiate", asha.form()).await.ok();
        let wrong = app.wrong_code(&asha.email).await;
        join_all((0..5).map(|_| guess(&asha, &*wrong))).await;
        app.advance(Span::minutes(20)).await;
    }
    app.sends_nothing(asha.step("signup/initiate", asha.form())).await.refused(429, "AUTH_OTP_RATE_LIMIT");
    app.advance(Span::hours(21)).await;
    asha.step("signup/initiate", asha.form()).await.ok();
}

#[tokio::test]
async fn a_code_that_cannot_be_queued_costs_no_cooldown_or_budget() {
    let app = TestApp::start().await;
    let asha = app.newcomer("buyer");
    app.fail(Fault::on("sqs"));
    for _ in 0..6 {
        asha.step("signup/initiate", asha.form()).await.refused(503, "SERVICE_UNAVAILABLE");
    }
    app.heal();
    asha.sign_up().await.me().await.ok();
}

#[tokio::test]
async fn an_outage_excuses_some_wrong_codes_but_not_any_number() {
    let app = TestApp::start().await;
    let asha = app.buyer().await;
    ask(&asha, "login/request-otp", &asha.email).await.ok();
    let wrong = json!({"email": asha.email, "otp": app.wrong_code(&asha.email).await});

    app.fail(Fault::on("dynamodb").touching("audit"));
    for _ in 0..6 {
        asha.step("login/verify-otp", wrong.clone()).await.refused(503, "SERVICE_UNAVAILABLE");
    }
    app.heal();
    assert_eq!(asha.step("login/verify-otp", wrong).await["attemptsRemaining"], 3);
    assert_eq!(super::events(&app, &asha, "LOGIN_FAILED"), 1);
}

#[tokio::test]
async fn a_resend_follows_the_account_as_it_now_stands() {
    let app = TestApp::start().await;
    let (asha, admin) = (app.buyer().await, app.super_admin().await);
    let decide =
        |action| admin.patch(&format!("/admin/users/{}/{action}", asha.id), json!({"reason": "Fraud"}));
    ask(&asha, "login/request-otp", &asha.email).await.ok();

    decide("suspend").await.ok();
    app.advance(MINUTE).await;
    ask(&asha, "login/resend-otp", &asha.email).await.ok();
    assert!(app.last_message(&asha.email).await.code().is_none(), "a void code was sent");

    decide("unsuspend").await.ok();
    app.advance(MINUTE).await;
    ask(&asha, "login/resend-otp", &asha.email).await.ok();
    assert_eq!(asha.enter_code(&asha.email).await.ok()["user"]["id"], asha.id);
}
