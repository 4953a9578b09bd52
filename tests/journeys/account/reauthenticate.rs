use super::devices::{PasskeyDevice, TotpApp};
use super::{is_confirmed, linger};
use crate::harness::*;

fn offer(person: &Person, proof: Value) -> Request {
    person.post("/auth/reauthenticate", proof)
}

async fn enter_code(person: &Person, sent_to: &str) -> Answer {
    offer(person, json!({ "otp": person.app.last_code(sent_to).await })).await
}

#[tokio::test]
async fn every_sensitive_change_needs_a_sign_in_of_the_last_ten_minutes() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    TotpApp::enrol(&buyer).await;
    PasskeyDevice::added_by(&buyer).await;
    let passkey = buyer.get("/auth/passkeys").await.string("items.0.id");
    linger(&buyer).await;
    for change in [
        buyer.post("/auth/totp/enroll", json!({})),
        buyer.post("/auth/totp/recovery-codes", json!({})),
        buyer.delete("/auth/totp"),
        buyer.post("/auth/passkeys/register/options", json!({})),
        buyer.delete(&format!("/auth/passkeys/{passkey}")),
        buyer.post("/auth/me/email", json!({ "email": "new@example.com" })),
        buyer.post("/auth/me/phone", json!({ "phone": "9123456780" })),
        buyer.post("/auth/social/link", json!({ "provider": "google" })),
        buyer.delete("/auth/me/identities/google"),
    ] {
        app.sends_nothing(change).await.refused(403, "AUTH_REAUTH_REQUIRED");
    }
}

#[tokio::test]
async fn a_password_and_its_code_confirm_only_the_session_that_gave_them() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let other = buyer.on(app.mobile());
    other.sign_in().await.ok();
    linger(&buyer).await;

    let wrong = offer(&buyer, json!({ "password": "Not-The-One@1" }));
    app.sends_nothing(wrong).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    offer(&buyer, json!({ "password": PASSWORD })).await.asks_for("VERIFY_OTP");
    assert!(!is_confirmed(&buyer).await);
    enter_code(&other, &buyer.email).await.refused(400, "AUTH_OTP_INVALID");
    buyer.post("/auth/reauthenticate/resend-otp", json!({})).await.refused(429, "AUTH_OTP_COOLDOWN");
    app.advance(Span::seconds(61)).await;
    enter_code(&buyer, &buyer.email).await.refused(400, "OTP_EXPIRED");
    buyer.post("/auth/reauthenticate/resend-otp", json!({})).await.asks_for("VERIFY_OTP");

    assert!(enter_code(&buyer, &buyer.email).await.ok()["action"].is_null());
    assert_eq!((is_confirmed(&buyer).await, is_confirmed(&other).await), (true, false));
    linger(&buyer).await;
    enter_code(&buyer, &buyer.email).await.refused(400, "AUTH_OTP_INVALID");
    assert!(!is_confirmed(&buyer).await);
}

#[tokio::test]
async fn the_steps_are_those_of_the_role() {
    let app = TestApp::start().await;
    let (buyer, merchant) = (app.buyer().await, app.merchant().await);
    linger(&buyer).await;
    app.sends_nothing(offer(&merchant, json!({ "password": PASSWORD }))).await.ok();
    offer(&buyer, json!({ "medium": "sms" })).await.asks_for("VERIFY_OTP");
    enter_code(&buyer, &buyer.phone).await.ok();
    assert!(is_confirmed(&buyer).await && is_confirmed(&merchant).await);
}

#[tokio::test]
async fn a_sellers_sms_code_does_not_count() {
    let app = TestApp::start().await;
    let seller = app.seller().await.on(app.client());
    let login = json!({ "identifier": seller.phone, "password": PASSWORD, "turnstileToken": "ok" });
    seller.step("login", login).await.asks_for("VERIFY_OTP");
    seller.enter_code(&seller.phone).await.ok();
    let ways = seller.get("/auth/reauthenticate").await.ok();
    assert_eq!(ways.json, json!({ "confirmed": false, "methods": ["password"], "media": ["email"] }));

    app.sends_nothing(offer(&seller, json!({ "password": PASSWORD, "medium": "sms" })))
        .await
        .invalid("medium");
    app.sends_nothing(offer(&seller, json!({}))).await.invalid("password");
    seller.post("/auth/reauthenticate/resend-otp", json!({})).await.refused(403, "AUTH_REAUTH_REQUIRED");
    offer(&seller, json!({ "password": PASSWORD })).await.asks_for("VERIFY_OTP");
    enter_code(&seller, &seller.email).await.ok();
    assert!(is_confirmed(&seller).await);
}

#[tokio::test]
async fn a_paid_seller_is_emailed_a_code_even_where_sign_in_needs_none() {
    let app = TestApp::with_policy("seller.code_after_password = false").await;
    let seller = app.seller().await;
    linger(&seller).await;
    assert_eq!(
        offer(&seller, json!({ "password": PASSWORD })).await.asks_for("VERIFY_OTP")["medium"],
        "email"
    );
    assert!(!is_confirmed(&seller).await);
}

#[tokio::test]
async fn an_authenticator_follows_a_first_factor_and_never_stands_alone() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let totp = TotpApp::enrol(&buyer).await;
    linger(&buyer).await;
    offer(&buyer, json!({ "mfaCode": totp.code() })).await.refused(403, "AUTH_REAUTH_REQUIRED");
    offer(&buyer, json!({})).await.asks_for("VERIFY_OTP");
    offer(&buyer, json!({ "mfaCode": totp.code() })).await.refused(403, "AUTH_REAUTH_REQUIRED");
    enter_code(&buyer, &buyer.email).await.asks_for("VERIFY_TOTP");
    offer(&buyer, json!({ "mfaCode": totp.wrong_code() })).await.refused(400, "AUTH_OTP_INVALID");
    assert!(!is_confirmed(&buyer).await);
    offer(&buyer, json!({ "mfaCode": totp.code() })).await.ok();
    assert!(is_confirmed(&buyer).await);

    linger(&buyer).await;
    offer(&buyer, json!({ "password": PASSWORD, "mfaCode": totp.recovery_codes[0] })).await.ok();
    assert!(is_confirmed(&buyer).await);
}

#[tokio::test]
async fn only_the_accounts_own_passkey_confirms_it() {
    let app = TestApp::start().await;
    let (seller, stranger) = (app.seller().await, app.buyer().await);
    let (own, foreign) = (PasskeyDevice::added_by(&seller).await, PasskeyDevice::added_by(&stranger).await);
    linger(&seller).await;
    let options = async || seller.post("/auth/reauthenticate/passkey-options", json!({})).await;

    let answer = foreign.get(&options().await);
    offer(&seller, json!({ "credential": answer })).await.refused(400, "AUTH_PASSKEY_INVALID");
    assert!(!is_confirmed(&seller).await);

    let asked = options().await;
    let answer = own.get(&asked);
    assert_eq!(asked["publicKey"]["allowCredentials"], json!([{ "type": "public-key", "id": answer["id"] }]));
    let as_sign_in = app.client().post("/auth/passkeys/login", json!({ "credential": answer }));
    as_sign_in.await.refused(400, "AUTH_PASSKEY_EXPIRED");
    offer(&seller, json!({ "credential": answer })).await.ok();
    assert!(is_confirmed(&seller).await);
}
