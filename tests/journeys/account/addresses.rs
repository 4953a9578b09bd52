use super::unverified_merchant;
use crate::harness::*;

/// `field` is `email` or `phone`.
fn ask(person: &Person, field: &str, address: &str) -> Request {
    person.post(&format!("/auth/me/{field}"), json!({ field: address }))
}

async fn prove(person: &Person, field: &str, address: &str) -> Answer {
    let otp = person.app.last_code(address).await;
    person.post(&format!("/auth/me/{field}/verify"), json!({ field: address, "otp": otp })).await
}

#[tokio::test]
async fn a_new_email_takes_a_code_and_the_old_one_is_told_and_freed_after_a_week() {
    let app = TestApp::start().await;
    let (merchant, new) = (app.merchant().await, "asha+shop@example.com");
    merchant.step("forgot-password", json!({ "email": merchant.email })).await.ok();
    let reset = json!({ "token": app.last_link_token(&merchant.email).await, "password": "Lantern-Fair@77" });

    ask(&merchant, "email", " Asha+Shop@Example.com").await.asks_for("VERIFY_EMAIL");
    app.sends_nothing(ask(&merchant, "email", new)).await.asks_for("VERIFY_EMAIL");
    let wrong = json!({ "email": new, "otp": app.wrong_code(new).await });
    merchant.post("/auth/me/email/verify", wrong).await.refused(400, "AUTH_OTP_INVALID");
    prove(&app.merchant().await, "email", new).await.refused(400, "AUTH_OTP_INVALID");
    assert_eq!(merchant.me().await.string("user.email"), merchant.email);

    let (changed, sent) = app.sent_during(prove(&merchant, "email", new)).await;
    assert_eq!(changed.ok()["user"]["email"], new);
    assert!(sent.iter().any(|message| message.to == merchant.email), "the old address was not told");
    merchant.step("reset-password", reset).await.refused(400, "AUTH_LINK_INVALID");
    merchant.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    assert_eq!(
        Person { email: new.to_owned(), ..merchant.clone() }.sign_in().await.string("user.id"),
        merchant.id
    );
    let newcomer = merchant.on(app.client());
    newcomer.step("register", merchant.form()).await.refused(409, "AUTH_EMAIL_EXISTS");
    app.advance(Span::days(8)).await;
    newcomer.step("register", merchant.form()).await.created();
}

#[tokio::test]
async fn a_new_phone_replaces_the_old_and_pauses_payouts() {
    let app = TestApp::start().await;
    let (seller, new) = (app.seller().await, "+919123456780");
    ask(&seller, "phone", "91234 56780").await.asks_for("VERIFY_PHONE");
    let (changed, sent) = app.sent_during(prove(&seller, "phone", new)).await;
    assert_eq!(changed.ok()["user"]["phone"], new);
    assert!(sent.iter().any(|message| message.to == seller.phone), "the old number was not told");
    assert!(seller.get("/seller/wallet").await.ok()["payoutsPausedUntil"].is_string());

    let login = |phone: &str| {
        seller.step("login", json!({ "identifier": phone, "password": PASSWORD, "turnstileToken": "ok" }))
    };
    login(&seller.phone).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    login(new).await.asks_for("VERIFY_OTP");
}

#[tokio::test]
async fn an_address_that_cannot_be_had_is_refused_and_sent_nothing() {
    let app = TestApp::start().await;
    let (buyer, other, gone, admin) =
        (app.buyer().await, app.buyer().await, app.buyer().await, app.super_admin().await);
    let deletion = json!({ "confirm": gone.email, "reason": "Asked by letter" });
    admin.delete(&format!("/admin/users/{}", gone.id)).json(deletion).await.ok();
    app.sends_nothing(async {
        ask(&buyer, "email", &other.email).await.refused(409, "AUTH_EMAIL_EXISTS");
        ask(&buyer, "phone", &other.phone).await.refused(409, "AUTH_PHONE_EXISTS");
        ask(&buyer, "email", &gone.email).await.refused(410, "CREDENTIAL_RETIRED");
        ask(&buyer, "phone", &gone.phone).await.refused(410, "CREDENTIAL_RETIRED");
        ask(&buyer, "email", &buyer.email).await.invalid("email");
        ask(&buyer, "email", "rené@example.com").await.invalid("email");
        ask(&buyer, "phone", "12345").await.invalid("phone");
        ask(&admin, "email", "new@example.com").await.refused(403, "FORBIDDEN");
    })
    .await;
}

#[tokio::test]
async fn an_address_that_was_taken_meanwhile_is_refused() {
    let app = TestApp::start().await;
    let (merchant, quicker) = (app.merchant().await, app.newcomer("buyer"));
    ask(&merchant, "email", &quicker.email).await.ok();
    let proof = json!({ "email": quicker.email, "otp": app.last_code(&quicker.email).await });
    quicker.sign_up().await;
    merchant.post("/auth/me/email/verify", proof).await.refused(409, "AUTH_EMAIL_EXISTS");
    assert_eq!(merchant.me().await.string("user.email"), merchant.email);
}

#[tokio::test]
async fn under_concealment_a_taken_address_looks_free() {
    let app = TestApp::with_policy("conceal_accounts = true").await;
    let (merchant, other) = (app.merchant().await, app.merchant().await);
    let (taken, sent) = app.sent_during(ask(&merchant, "email", &other.email)).await;
    assert_eq!(taken.ok().json, ask(&merchant, "email", "me@example.com").await.json);
    assert!(sent.len() == 1 && sent[0].code().is_none());
}

#[tokio::test]
async fn a_mistyped_address_can_be_corrected_before_it_is_verified() {
    let app = TestApp::start().await;
    let merchant = unverified_merchant(&app).await;
    ask(&merchant, "email", "right@example.com").await.ok();
    assert_eq!(prove(&merchant, "email", "right@example.com").await.ok()["user"]["emailVerified"], true);
}

#[tokio::test]
async fn one_account_cannot_write_to_many_addresses() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    for number in 0..10 {
        ask(&merchant, "phone", &format!("912345678{number}")).await.ok();
    }
    app.sends_nothing(ask(&merchant, "phone", "9876543210")).await.refused(429, "RATE_LIMITED");
}
