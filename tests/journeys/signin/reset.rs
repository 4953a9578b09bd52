//! Resetting a password, by code and by link.

use super::{MINUTE, NEW_PASSWORD, WRONG, ask};
use crate::harness::*;

fn reset(person: &Person, otp: &str, password: &str) -> Request {
    person.step("reset-password", json!({"identifier": person.email, "otp": otp, "password": password}))
}

#[tokio::test]
async fn a_reset_ends_sessions_and_flows_and_lifts_the_lock() {
    let app = TestApp::start().await;
    let asha = app.buyer().await;
    let (halfway, here) = (asha.on(app.client()), asha.on(app.client()));
    halfway.try_password(PASSWORD).await.asks_for("VERIFY_OTP");
    let second_step = json!({"identifier": asha.email, "otp": app.last_code(&asha.email).await});
    for _ in 0..5 {
        here.try_password(WRONG).await.has_status(401);
    }
    ask(&here, "forgot-password", &asha.email).await.ok();
    let otp = app.last_code(&asha.email).await;

    let (done, sent) = app.sent_during(reset(&here, &otp, NEW_PASSWORD)).await;
    assert!(done.ok().cookies().is_empty() && sent.len() == 1);
    asha.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    halfway.step("login/verify-otp", second_step).await.refused(400, "AUTH_OTP_INVALID");
    reset(&here, &otp, PASSWORD).await.refused(400, "AUTH_OTP_INVALID");
    here.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    Person { password: NEW_PASSWORD.to_owned(), ..here }.sign_in().await.ok();
}

#[tokio::test]
async fn a_weak_password_does_not_spend_the_code() {
    let app = TestApp::with_policy("buyer.password = { upper = false, digit = false }").await;
    let asha = app.buyer().await;
    ask(&asha, "forgot-password", &asha.email).await.ok();
    let otp = app.last_code(&asha.email).await;

    for weak in ["short", "Password1", "Welcome123", &asha.email, &asha.phone, &asha.phone[3..]].repeat(3) {
        reset(&asha, &otp, weak).await.invalid("password");
    }
    reset(&asha, &otp, "SecurePass@123").await.ok();
}

#[tokio::test]
async fn an_unknown_identifier_is_answered_exactly_as_a_known_one() {
    let app = TestApp::start().await;
    let (known, unknown) = (app.buyer().await, app.newcomer("buyer"));
    app.advance(Span::hours(1)).await;

    let mut transcripts = Vec::new();
    for person in [&known, &unknown] {
        let mut transcript = Vec::new();
        for pause in [0, 1, 60, 60, 60, 60, 60] {
            app.advance(Span::seconds(pause)).await;
            let (answer, calls) = app.calls_during(ask(person, "forgot-password", &person.email)).await;
            let work = calls.iter().filter(|call| call.service != "secretsmanager").count();
            transcript.push(format!("{} after {work} calls", answer.ok().text));
            if pause == 0 {
                let wrong = app.wrong_code(&known.email).await;
                transcript.push(reset(person, &wrong, NEW_PASSWORD).await.text);
            }
        }
        transcript.push(reset(person, "000000", NEW_PASSWORD).await.text);
        transcripts.push(transcript);
    }
    assert_eq!(transcripts[0], transcripts[1]);
    app.assert_nothing_sent_to(&unknown.email).await;
}

#[tokio::test]
async fn a_link_survives_scanners_and_works_once() {
    let app = TestApp::start().await;
    let owner =
        Person { email: "asha+shop@example.com".to_owned(), ..app.newcomer("merchant") }.sign_up().await;
    ask(&owner, "forgot-password", &owner.email).await.ok();
    let (link, token) = (app.last_link(&owner.email).await, app.last_link_token(&owner.email).await);
    let with = |password| json!({"token": token, "password": password});

    assert_eq!(link, app.url(&format!("/reset-password?role=merchant#token={token}")));
    app.client().get(&link).await.ok();
    let facts = owner.step("inspect-link", json!({"token": token})).await.ok();
    assert_eq!(facts.json, json!({"purpose": "RESET_PASSWORD", "email": "asha+shop@example.com"}));
    owner.step("reset-password", with("short")).await.invalid("password");
    owner.step("verify-email", with(NEW_PASSWORD)).await.refused(400, "AUTH_LINK_INVALID");
    owner.post("/auth/buyer/reset-password", with(NEW_PASSWORD)).await.refused(400, "AUTH_LINK_INVALID");
    owner.step("reset-password", with(NEW_PASSWORD)).await.ok();
    owner.step("reset-password", with(NEW_PASSWORD)).await.refused(400, "AUTH_LINK_INVALID");
}

#[tokio::test]
async fn a_link_is_replaced_by_a_newer_one_and_lasts_an_hour() {
    let app = TestApp::start().await;
    let owner = app.merchant().await;
    let mut tokens = Vec::new();
    for _ in 0..2 {
        ask(&owner, "forgot-password", &owner.email).await.ok();
        tokens.push(json!({"token": app.last_link_token(&owner.email).await, "password": NEW_PASSWORD}));
        app.advance(MINUTE).await;
    }
    owner.step("reset-password", tokens[0].clone()).await.refused(400, "AUTH_LINK_INVALID");
    owner.step("inspect-link", tokens[1].clone()).await.ok();
    app.advance(Span::minutes(59)).await;
    owner.step("reset-password", tokens[1].clone()).await.refused(400, "AUTH_LINK_INVALID");
}

#[tokio::test]
async fn the_super_admin_has_no_reset() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    app.sends_nothing(ask(&root, "forgot-password", &root.email)).await.ok();
}

#[tokio::test]
async fn asking_for_a_link_writes_as_much_for_an_unknown_address() {
    let app = TestApp::start().await;
    for person in [app.merchant().await, app.newcomer("merchant")] {
        let links = || app.table("otps").iter().filter(|item| item["sk"] == "LINK").count();
        let before = links();
        ask(&person, "forgot-password", &person.email).await.ok();
        assert_eq!(links(), before + 1);
    }
}
