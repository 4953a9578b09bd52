//! Staged buyer sign-up.

use futures::future::join_all;

use super::{MINUTE, enter, statuses};
use crate::harness::*;

/// A newcomer who has proved the email, and so holds the flow.
async fn with_proven_email(app: &TestApp) -> Person {
    let buyer = app.newcomer("buyer");
    buyer.step("signup/initiate", buyer.form()).await.asks_for("VERIFY_EMAIL");
    enter(&buyer, "signup/verify-email", &buyer.email).await.asks_for("COMPLETE_PHONE");
    buyer
}

#[tokio::test]
async fn a_buyer_signs_up_and_is_welcomed() {
    let app = TestApp::start().await;
    let asha = Person { name: "प्रिया शर्मा".to_owned(), ..app.newcomer("buyer") };

    assert_eq!(asha.step("signup/initiate", asha.form()).await.asks_for("VERIFY_EMAIL")["resendAfter"], 60);
    enter(&asha, "signup/verify-email", &asha.email).await.asks_for("COMPLETE_PHONE");
    asha.step("signup/complete", asha.form()).await.asks_for("VERIFY_PHONE");
    asha.me().await.refused(401, "AUTH_REQUIRED");
    let done = enter(&asha, "signup/verify-phone", &asha.phone).await.created();

    assert!(done["accessToken"].is_null() && done["refreshToken"].is_null());
    let user = &asha.me().await.ok()["user"];
    assert_eq!((&user["role"], &user["status"]), (&json!("BUYER"), &json!("ACTIVE")));
    assert_eq!((&user["name"], &user["phone"]), (&json!("प्रिया शर्मा"), &json!(asha.phone)));
    assert_eq!((&user["emailVerified"], &user["phoneVerified"]), (&json!(true), &json!(true)));
    assert!(app.last_message(&asha.email).await.subject.unwrap().contains("Welcome"));
    assert_eq!(asha.cookie("auth_flow"), None);
}

#[tokio::test]
async fn a_registered_address_is_refused_however_it_is_spelt() {
    let app = TestApp::start().await;
    let asha =
        Person { email: "asha.rao+shop@example.com".to_owned(), ..app.newcomer("buyer") }.sign_up().await;
    let again = Person { email: " Asha.Rao+shop@Example.COM ".to_owned(), ..app.newcomer("buyer") };

    let refusal = app.sends_nothing(again.step("signup/initiate", again.form())).await;
    assert!(refusal.refused(409, "AUTH_EMAIL_EXISTS")["fields"]["email"].is_string());
    again.try_password(PASSWORD).await.asks_for("VERIFY_OTP");
    let entry = json!({"email": again.email, "pin": app.last_code(&asha.email).await});
    assert_eq!(again.step("login/verify-otp", entry).await.ok()["user"]["id"], asha.id);
}

#[tokio::test]
async fn nobody_else_can_finish_a_sign_up() {
    let app = TestApp::start().await;
    let (asha, other) = (with_proven_email(&app).await, with_proven_email(&app).await);
    let stranger = asha.on(app.client());

    for intruder in [&stranger, &asha.on(other.client.clone())] {
        app.sends_nothing(intruder.step("signup/complete", asha.form()))
            .await
            .refused(401, "AUTH_FLOW_REQUIRED");
    }
    asha.step("signup/initiate", asha.form()).await.asks_for("COMPLETE_PHONE");
    stranger.step("signup/initiate", asha.form()).await.asks_for("VERIFY_EMAIL");
    asha.step("signup/complete", asha.form()).await.ok();
    for intruder in [&stranger, &asha.on(other.client.clone())] {
        enter(intruder, "signup/verify-phone", &asha.phone).await.refused(401, "AUTH_FLOW_REQUIRED");
        intruder
            .step("signup/resend-otp", json!({"phone": asha.phone}))
            .await
            .refused(401, "AUTH_FLOW_REQUIRED");
    }
    enter(&asha, "signup/verify-phone", &asha.phone).await.created();
}

#[tokio::test]
async fn a_flow_lapses_and_the_password_resumes_the_sign_up() {
    let app = TestApp::start().await;
    let asha = with_proven_email(&app).await;
    asha.step("signup/complete", asha.form()).await.ok();
    let lapsed = app.client().with_header("x-auth-flow", &asha.flow_token());
    app.advance(Span::minutes(31)).await;
    asha.on(lapsed).step("signup/complete", asha.form()).await.refused(401, "AUTH_FLOW_REQUIRED");

    asha.try_password(PASSWORD).await.asks_for("VERIFY_OTP");
    asha.enter_code(&asha.email).await.asks_for("COMPLETE_PROFILE");
    asha.me().await.refused(401, "AUTH_REQUIRED");
    let resumed = asha.step("signup/complete", json!({"email": asha.email, "phone": asha.phone})).await;
    assert_eq!(resumed.asks_for("VERIFY_PHONE")["code"], "VERIFY_PHONE_EXISTING");
    assert_eq!(enter(&asha, "signup/verify-phone", &asha.phone).await.created()["user"]["name"], asha.name);
}

#[tokio::test]
async fn an_unfinished_sign_up_gets_no_session_by_code_or_reset() {
    let app = TestApp::start().await;
    let asha = with_proven_email(&app).await.on(app.client());
    let ask = json!({"identifier": asha.email, "turnstileToken": "ok"});

    asha.step("login/request-otp", ask.clone()).await.ok();
    asha.enter_code(&asha.email).await.asks_for("COMPLETE_PROFILE");
    asha.step("forgot-password", ask).await.ok();
    let reset =
        json!({"identifier": asha.email, "otp": app.last_code(&asha.email).await, "password": PASSWORD});
    asha.step("reset-password", reset).await.asks_for("COMPLETE_PROFILE");
    asha.me().await.refused(401, "AUTH_REQUIRED");
}

#[tokio::test]
async fn an_unverified_phone_is_held_for_half_an_hour_or_until_changed() {
    let app = TestApp::start().await;
    let first = with_proven_email(&app).await;
    first.step("signup/complete", first.form()).await.ok();
    let second = Person { phone: first.phone.clone(), ..with_proven_email(&app).await };

    let taken = app.sends_nothing(second.step("signup/complete", second.form())).await;
    assert!(taken.refused(409, "AUTH_PHONE_EXISTS")["fields"]["phone"].is_string());
    first.step("signup/complete", json!({"phone": "9000000001"})).await.asks_for("VERIFY_PHONE");
    second.step("signup/complete", second.form()).await.asks_for("VERIFY_PHONE");

    app.advance(Span::minutes(31)).await;
    let third = Person { phone: first.phone.clone(), ..app.newcomer("buyer") }.sign_up().await;
    // The second's lapsed hold must not take the third's claim with it.
    second.try_password(PASSWORD).await.asks_for("VERIFY_OTP");
    second.enter_code(&second.email).await.asks_for("COMPLETE_PROFILE");
    second.step("signup/complete", json!({"phone": third.phone})).await.refused(409, "AUTH_PHONE_EXISTS");
}

#[tokio::test]
async fn of_sign_ups_racing_for_one_phone_one_wins() {
    let app = TestApp::start().await;
    let mut rivals = Vec::new();
    for _ in 0..4 {
        rivals.push(Person { phone: "+919876543210".to_owned(), ..with_proven_email(&app).await });
    }
    let answers = join_all(rivals.iter().map(|rival| rival.step("signup/complete", rival.form()))).await;

    assert_eq!(statuses(&answers), [(200, 1), (409, 3)]);
    assert_eq!(app.messages_to("9876543210").await.len(), 1);
}

#[tokio::test]
async fn of_sign_ups_racing_for_one_email_one_wins() {
    let app = TestApp::with_preset("storefront").await;
    let form = app.newcomer("buyer").form();
    let answers = join_all((0..4).map(|_| app.newcomer("buyer").step("register", form.clone()))).await;

    assert_eq!(statuses(&answers), [(201, 1), (409, 3)]);
    assert_eq!(app.table("users").iter().filter(|item| item["sk"] == "ACCOUNT").count(), 1);
}

#[tokio::test]
async fn a_double_click_on_each_step_makes_one_account_and_one_message() {
    let app = TestApp::start().await;
    let asha = app.newcomer("buyer");
    let twice = |route, body: Value| join_all([asha.step(route, body.clone()), asha.step(route, body)]);

    assert_eq!(statuses(&twice("signup/initiate", asha.form()).await), [(200, 2)]);
    let entry = json!({"email": asha.email, "otp": app.last_code(&asha.email).await});
    assert_eq!(statuses(&twice("signup/verify-email", entry).await), [(200, 1), (400, 1)]);
    assert_eq!(statuses(&twice("signup/complete", asha.form()).await), [(200, 2)]);
    let entry = json!({"phone": asha.phone, "otp": app.last_code(&asha.phone).await});
    let finished = twice("signup/verify-phone", entry).await;

    assert_eq!(finished.iter().filter(|answer| answer.status == 201).count(), 1);
    assert!(finished.iter().all(|answer| answer.status < 500));
    assert_eq!((app.messages_to(&asha.email).await.len(), app.messages_to(&asha.phone).await.len()), (2, 1));
    asha.me().await.ok();
}

#[tokio::test]
async fn every_bad_field_is_named_at_once_and_nothing_is_sent() {
    let app = TestApp::start().await;
    let asha = with_proven_email(&app).await;
    let form = json!({"phone": "12345", "profileName": "A", "password": "short"});

    let refusal = app.sends_nothing(asha.step("signup/complete", form)).await;
    for field in ["phone", "profileName", "password"] {
        refusal.invalid(field);
    }
    let mut form = asha.form();
    form["confirmPassword"] = json!("Something-Else-1");
    asha.step("signup/complete", form).await.invalid("confirmPassword");
    let accented = json!({"email": "rené@example.com", "turnstileToken": "ok"});
    app.sends_nothing(asha.step("signup/initiate", accented)).await.invalid("email");
}

#[tokio::test]
async fn one_account_cannot_text_any_number_of_phones() {
    let app = TestApp::start().await;
    let asha = with_proven_email(&app).await;
    asha.step("signup/complete", asha.form()).await.ok();
    for last in 1..10 {
        asha.step("signup/complete", json!({"phone": format!("900000000{last}")})).await.ok();
    }
    app.advance(MINUTE).await;
    asha.step("signup/complete", json!({"phone": "9000000010"})).await.refused(429, "RATE_LIMITED");
    app.assert_nothing_sent_to("9000000010").await;
}
