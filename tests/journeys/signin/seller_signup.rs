//! Staged seller sign-up, up to the session that onboarding needs.

use futures::future::join_all;

use super::statuses;
use super::{MINUTE, enter};
use crate::harness::*;

#[tokio::test]
async fn the_sms_waits_for_the_email_and_a_session_follows_the_phone() {
    let app = TestApp::start().await;
    let seller = app.newcomer("seller");
    let mut form = seller.form();
    form["shopAddress"] = json!({"line": "12 Market Road", "city": "Pune", "state": "MH", "pincode": 411001});

    seller.step("signup/initiate", form).await.created().asks_for("VERIFY_EMAIL_AND_PHONE");
    app.assert_nothing_sent_to(&seller.phone).await;
    enter(&seller.on(app.client()), "signup/verify-email", &seller.email)
        .await
        .refused(401, "AUTH_FLOW_REQUIRED");
    enter(&seller, "signup/verify-email", &seller.email).await.asks_for("VERIFY_PHONE");
    enter(&seller, "signup/verify-email", &seller.email).await.refused(400, "AUTH_OTP_INVALID");
    enter(&seller, "signup/verify-phone", &seller.phone).await.ok().asks_for("VERIFY_PAN");

    let me = seller.me().await.ok();
    assert_eq!(me["user"]["status"], "PENDING");
    assert_eq!(me["seller"]["shopAddress"]["pincode"], "411001");
    assert_eq!(me["seller"]["accountSetupPhase"], "PHONE_VERIFIED");
}

#[tokio::test]
async fn a_code_alone_never_signs_a_seller_in() {
    let app = TestApp::start().await;
    let seller = app.seller().await.on(app.client());
    let ask = json!({"identifier": seller.email, "turnstileToken": "ok"});

    app.sends_nothing(seller.step("login/request-otp", ask.clone())).await.refused(404, "NOT_FOUND");
    app.sends_nothing(seller.step("login/resend-otp", ask.clone())).await.refused(401, "AUTH_FLOW_REQUIRED");
    app.sends_nothing(seller.post("/auth/buyer/login/request-otp", ask)).await.asks_for("REDIRECT_SIGNUP");
    seller.on(app.client()).try_password(PASSWORD).await.asks_for("VERIFY_OTP");
    seller.enter_code(&seller.email).await.refused(401, "AUTH_FLOW_REQUIRED");
}

#[tokio::test]
async fn a_strangers_sign_up_with_my_address_never_becomes_mine() {
    let app = TestApp::start().await;
    let owner = app.newcomer("seller");
    let (email, password) = (owner.email.clone(), "Strangers-Own-77".to_owned());
    let stranger = Person { email, password, ..app.newcomer("seller") };

    stranger.step("signup/initiate", stranger.form()).await.created();
    owner.step("signup/initiate", owner.form()).await.refused(429, "AUTH_OTP_COOLDOWN");
    app.advance(MINUTE).await;
    owner.step("signup/initiate", owner.form()).await.created();
    app.advance(MINUTE).await;
    // The stranger strikes again before the owner has typed the code.
    stranger.step("signup/initiate", stranger.form()).await.created();
    app.advance(MINUTE).await;
    owner.step("signup/resend-otp", json!({"identifier": owner.email})).await.ok();
    enter(&owner, "signup/verify-email", &owner.email).await.asks_for("VERIFY_PHONE");
    enter(&owner, "signup/verify-phone", &owner.phone).await.ok();

    stranger.try_password(&stranger.password).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    stranger
        .step("signup/change-phone", json!({"phone": stranger.phone}))
        .await
        .refused(409, "AUTH_EMAIL_EXISTS");
    app.assert_nothing_sent_to(&stranger.phone).await;
    owner.on(app.client()).sign_in().await.ok();
}

#[tokio::test]
async fn an_unproven_sign_up_blocks_nobody_and_lapses_in_a_day() {
    let app = TestApp::start().await;
    let (squatter, idle) = (app.newcomer("seller"), app.newcomer("seller"));
    for seller in [&squatter, &idle] {
        seller.step("signup/initiate", seller.form()).await.created();
    }
    Person { email: squatter.email.clone(), phone: idle.phone.clone(), ..app.newcomer("buyer") }
        .sign_up()
        .await;

    assert_eq!(idle.try_password(PASSWORD).await.asks_for("VERIFY_EMAIL")["verificationRequired"], true);
    app.advance(Span::hours(24)).await;
    idle.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
}

#[tokio::test]
async fn taken_addresses_are_named() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let both = Person { email: buyer.email.clone(), phone: buyer.phone.clone(), ..app.newcomer("seller") };
    let phone = Person { phone: buyer.phone.clone(), ..app.newcomer("seller") };

    let refusal = app.sends_nothing(both.step("signup/initiate", both.form())).await;
    assert_eq!(refusal.refused(409, "AUTH_EMAIL_EXISTS")["fields"].as_object().unwrap().len(), 2);
    app.sends_nothing(phone.step("signup/initiate", phone.form())).await.refused(409, "AUTH_PHONE_EXISTS");
}

#[tokio::test]
async fn the_phone_can_change_until_it_is_verified() {
    let app = TestApp::start().await;
    let seller = app.newcomer("seller");
    let change = |phone: &str| seller.step("signup/change-phone", json!({"phone": phone}));
    seller.step("signup/initiate", seller.form()).await.created();

    app.sends_nothing(change("9000000001")).await.ok();
    enter(&seller, "signup/verify-email", &seller.email).await.ok();
    change("9000000002").await.asks_for("VERIFY_PHONE");
    enter(&seller, "signup/verify-phone", "9000000001").await.refused(401, "AUTH_FLOW_REQUIRED");
    assert_eq!(
        enter(&seller, "signup/verify-phone", "9000000002").await.ok()["user"]["phone"],
        "+919000000002"
    );
    change("9000000003").await.refused(401, "AUTH_FLOW_REQUIRED");
}

#[tokio::test]
async fn one_sign_up_texts_ten_other_numbers_an_hour_however_they_race() {
    let app = TestApp::start().await;
    let seller = app.newcomer("seller");
    seller.step("signup/initiate", seller.form()).await.created();
    enter(&seller, "signup/verify-email", &seller.email).await.ok();
    let numbers: Vec<_> = (10..22).map(|last| format!("+9190000000{last}")).collect();
    let changes = numbers.iter().map(|phone| seller.step("signup/change-phone", json!({ "phone": phone })));
    assert_eq!(statuses(&join_all(changes).await), [(200, 10), (429, 2)]);
    let mut texted = 0;
    for phone in &numbers {
        texted += app.messages_to(phone).await.len();
    }
    assert_eq!(texted, 10);
}

#[tokio::test]
async fn a_number_that_could_not_be_texted_counts_too() {
    let app = TestApp::with_policy("sms_per_day = 1").await;
    let seller = app.newcomer("seller");
    seller.step("signup/initiate", seller.form()).await.created();
    enter(&seller, "signup/verify-email", &seller.email).await.ok();
    app.settle().await;
    for last in 10..21 {
        let change = seller.step("signup/change-phone", json!({ "phone": format!("90000000{last}") }));
        change.await.refused(429, if last < 20 { "AUTH_OTP_RATE_LIMIT" } else { "RATE_LIMITED" });
    }
}

#[tokio::test]
async fn starting_over_needs_fresh_proof_of_the_email() {
    let app = TestApp::start().await;
    let first = app.newcomer("seller");
    first.step("signup/initiate", first.form()).await.created();
    enter(&first, "signup/verify-email", &first.email).await.ok();
    let again = Person { password: "Second-Attempt-22".to_owned(), ..first.on(app.client()) };

    again.step("signup/initiate", again.form()).await.created();
    again.on(app.client()).try_password(&again.password).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    enter(&again, "signup/verify-email", &again.email).await.asks_for("VERIFY_PHONE");
    enter(&first, "signup/verify-phone", &first.phone).await.refused(401, "AUTH_FLOW_REQUIRED");
    enter(&again, "signup/verify-phone", &again.phone).await.ok();
    again.on(app.client()).sign_in().await.ok();
}

#[tokio::test]
async fn an_sms_that_cannot_be_queued_leaves_the_seller_able_to_ask_again() {
    let app = TestApp::start().await;
    let seller = app.newcomer("seller");
    seller.step("signup/initiate", seller.form()).await.created();
    let entry = json!({"email": seller.email, "otp": app.last_code(&seller.email).await});

    app.fail(Fault::on("sqs"));
    assert_eq!(seller.step("signup/verify-email", entry).await.asks_for("VERIFY_PHONE")["resendAfter"], 0);
    app.heal();
    seller.step("signup/resend-otp", json!({"identifier": seller.phone})).await.ok();
    enter(&seller, "signup/verify-phone", &seller.phone).await.ok();
}
