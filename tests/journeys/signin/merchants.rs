//! Merchants: registration, the store, verification by link and the 423 lock.

use futures::future::join;

use super::{MINUTE, NEW_PASSWORD, WRONG, ask, enter};
use crate::harness::*;
use crate::meetings::move_to;

#[tokio::test]
async fn a_merchant_registers_and_has_a_session_and_a_store_at_once() {
    let app = TestApp::start().await;
    let owner = app.newcomer("merchant");
    let registered = owner.step("register", owner.form()).await.created();

    assert!(registered["warning"].is_string() && registered["expiresIn"] == 7 * 86_400);
    let (merchant, slug) = (&registered["merchant"], registered.string("merchant.slug"));
    assert_eq!((&merchant["defaultCurrency"], &merchant["settleTolerancePct"]), (&json!("USD"), &json!("2")));
    assert!(slug.len() == 6 && slug.bytes().all(|letter| letter.is_ascii_lowercase()));
    let store = app.client().get(&format!("/stores/{slug}")).await.ok();
    assert_eq!(store.json, json!({"name": "Rao Handlooms", "slug": slug}));
    app.client().get("/stores/nothing").await.refused(404, "NOT_FOUND");

    let mut form = app.newcomer("merchant").form();
    form["defaultCurrency"] = json!("RUPEES");
    owner.step("register", form.clone()).await.invalid("defaultCurrency");
    form["defaultCurrency"] = json!("inr");
    assert_eq!(owner.step("register", form).await.created()["merchant"]["defaultCurrency"], "INR");
}

#[tokio::test]
async fn a_link_verifies_but_never_signs_in() {
    let app = TestApp::start().await;
    let owner = app.newcomer("merchant");
    owner.step("register", owner.form()).await.created();
    let first = json!({"token": app.last_link_token(&owner.email).await});
    let resend = || owner.request("POST", "/auth/merchant/resend-verification");

    resend().await.refused(429, "AUTH_OTP_COOLDOWN");
    app.advance(MINUTE).await;
    resend().await.ok();
    let elsewhere = owner.on(app.client());
    elsewhere.step("verify-email", first).await.refused(400, "AUTH_LINK_INVALID");
    elsewhere.step("verify-email", json!({"token": app.last_link_token(&owner.email).await})).await.ok();
    elsewhere.me().await.refused(401, "AUTH_REQUIRED");

    assert_eq!(owner.me().await.ok()["user"]["emailVerified"], true);
    assert!(app.last_message(&owner.email).await.subject.unwrap().contains("Welcome"));
    assert!(elsewhere.sign_in().await.ok()["warning"].is_null());
    resend().await.refused(409, "AUTH_EMAIL_ALREADY_VERIFIED");
}

#[tokio::test]
async fn resending_verification_answers_any_address_alike() {
    let app = TestApp::start().await;
    let (unverified, verified) = (app.newcomer("merchant"), app.merchant().await);
    unverified.step("register", unverified.form()).await.created();
    app.advance(MINUTE).await;

    let mut answers = Vec::new();
    for (email, messages) in [(&*unverified.email, 1), (&verified.email, 0), ("nobody@example.com", 0)] {
        let visitor = app.newcomer("merchant");
        let (answer, sent) = app.sent_during(ask(&visitor, "resend-verification", email)).await;
        assert_eq!(sent.len(), messages);
        answers.push(answer.ok().text.clone());
        ask(&visitor, "resend-verification", email).await.refused(429, "AUTH_OTP_COOLDOWN");
    }
    assert!(answers.iter().all(|answer| *answer == answers[0]));
}

#[tokio::test]
async fn a_merchant_needs_no_password() {
    let app = TestApp::start().await;
    for route in ["login/verify-otp", "verify-email"] {
        let owner = Person { password: String::new(), ..app.newcomer("merchant") };
        let (first, second) =
            join(owner.step("register", owner.form()), owner.step("register", owner.form())).await;

        assert!(first.created()["accessToken"].is_null() && second.created()["merchant"]["slug"].is_string());
        assert_eq!(first["merchant"], second["merchant"]);
        assert_eq!(app.messages_to(&owner.email).await.len(), 1);
        let signed_in = enter(&owner.on(app.client()), route, &owner.email).await.ok();
        assert_eq!(
            (&signed_in["user"]["status"], &signed_in["merchant"]),
            (&json!("ACTIVE"), &first["merchant"])
        );
        owner.sign_in().await.ok();
    }
}

#[tokio::test]
async fn an_unknown_merchant_is_answered_as_a_known_one() {
    let app = TestApp::start().await;
    let (known, unknown) = (app.merchant().await, app.newcomer("merchant"));

    let mut transcripts = Vec::new();
    for person in [&known, &unknown] {
        let requested = ask(person, "login/request-otp", &person.email).await.text;
        let cooling = ask(person, "login/resend-otp", &person.email).await.text;
        app.advance(MINUTE).await;
        let resent = ask(person, "login/resend-otp", &person.email).await.text;
        let guess = json!({"identifier": person.email, "otp": app.wrong_code(&known.email).await});
        transcripts.push([requested, cooling, resent, person.step("login/verify-otp", guess).await.text]);
    }
    assert_eq!(transcripts[0], transcripts[1]);
    app.assert_nothing_sent_to(&unknown.email).await;
}

#[tokio::test]
async fn the_lock_counts_down_and_the_fifth_failure_is_the_423() {
    let app = TestApp::start().await;
    let owner = app.merchant().await;
    for left in (1..5).rev() {
        assert_eq!(
            owner.try_password(WRONG).await.refused(401, "AUTH_INVALID_CREDENTIALS")["attemptsRemaining"],
            left
        );
    }
    for password in [WRONG, PASSWORD] {
        let locked = owner.try_password(password).await.refused(423, "AUTH_ACCOUNT_LOCKED");
        assert!(locked["unlockAt"].is_string() && locked.header("retry-after") == Some("1800"));
    }
}

#[tokio::test]
async fn the_mailboxs_owner_takes_an_account_that_a_stranger_registered() {
    let app = TestApp::start().await;
    for by_reset in [false, true] {
        let stranger = app.newcomer("merchant");
        stranger.step("register", stranger.form()).await.created();
        let owner = Person { password: String::new(), ..stranger.on(app.client()) };

        let taken = owner.step("register", owner.form()).await.refused(409, "AUTH_EMAIL_EXISTS");
        assert!(taken.string("message").contains("reset"));
        if by_reset {
            ask(&owner, "forgot-password", &owner.email).await.ok();
            let token = app.last_link_token(&owner.email).await;
            owner.step("reset-password", json!({"token": token, "password": NEW_PASSWORD})).await.ok();
        }
        assert_eq!(owner.sign_in().await.ok()["user"]["emailVerified"], true);
        stranger.me().await.refused(401, "AUTH_SESSION_EXPIRED");
        stranger.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    }
}

#[tokio::test]
async fn proving_the_address_within_the_session_keeps_the_password() {
    let app = TestApp::start().await;
    let owner = app.newcomer("merchant");
    owner.step("register", owner.form()).await.created();

    ask(&owner, "login/request-otp", &owner.email).await.ok();
    owner.enter_code(&owner.email).await.ok();
    owner.on(app.client()).try_password(PASSWORD).await.ok();
}

#[tokio::test]
async fn concealed_a_resend_cools_down_alike_for_taken_and_free_addresses() {
    let app = TestApp::with_policy("conceal_accounts = true").await;
    for email in [app.merchant().await.email, "free@example.com".to_owned()] {
        let stranger = Person { email, password: String::new(), ..app.newcomer("merchant") };
        let resend = |route| stranger.step(route, json!({ "email": stranger.email }));
        stranger.step("register", stranger.form()).await.created();
        resend("resend-verification").await.refused(429, "AUTH_OTP_COOLDOWN");
        app.advance(Span::hours(1)).await;
        resend("resend-verification").await.ok();
        resend("login/resend-otp").await.refused(429, "AUTH_OTP_COOLDOWN");
    }
}

#[tokio::test]
async fn an_address_that_has_had_its_hours_messages_still_gets_an_account() {
    let app = TestApp::start().await;
    let earlier = app.newcomer("merchant");
    earlier.step("register", earlier.form()).await.created();
    for _ in 0..4 {
        app.advance(MINUTE).await;
        earlier.request("POST", "/auth/merchant/resend-verification").await.ok();
    }
    move_to(&earlier, "email", "mended@example.com").await.ok();
    let owner = earlier.on(app.client());
    let registered = app.sends_nothing(owner.step("register", owner.form())).await.created();
    assert!(registered.string("warning").contains("could not send"));
    app.advance(Span::hours(1)).await;
    owner.request("POST", "/auth/merchant/resend-verification").await.ok();
    owner.step("verify-email", json!({ "token": app.last_link_token(&owner.email).await })).await.ok();
}
