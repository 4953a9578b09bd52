use futures::future::join_all;

use super::devices::TotpApp;
use super::unverified_merchant;
use crate::harness::*;
use crate::meetings::reset;

fn enter(person: &Person, code: &str) -> Request {
    person.step("login/verify-totp", json!({ "code": code }))
}

fn give_both(person: &Person, password: &str, code: &str) -> Request {
    let form = json!({ "identifier": person.email, "password": password, "mfaCode": code });
    person.on(person.app.client()).step("login", form)
}

/// The same person on a new device, with the password given.
async fn halfway(person: &Person) -> Person {
    let person = person.on(person.app.client());
    person.try_password(PASSWORD).await.asks_for("VERIFY_TOTP");
    person
}

#[tokio::test]
async fn nothing_changes_until_a_code_confirms_the_secret() {
    let app = TestApp::with_policy(r#"brand.name = "Bazaar: Pune & Co""#).await;
    let merchant = app.merchant().await;
    let setup = merchant.post("/auth/totp/enroll", json!({})).await.ok();
    let scanned = totp_rs::Totp::from_url(setup.string("otpauthUrl")).unwrap();
    assert_eq!((scanned.issuer(), scanned.account_name()), (Some("Bazaar  Pune & Co"), &*merchant.email));
    assert_eq!(scanned.secret().to_base32(), setup.string("secret"));
    assert!(setup.string("qrCode").starts_with("data:image/svg+xml;base64,"));

    let confirm = |code: String| merchant.post("/auth/totp/confirm", json!({ "code": code }));
    let abandoned = TotpApp::scan(&merchant).await;
    app.advance(Span::minutes(11)).await;
    confirm(abandoned.code()).await.refused(400, "OTP_EXPIRED");
    assert_eq!(merchant.sign_in().await.ok()["user"]["totpEnabled"], false);

    let totp = TotpApp::scan(&merchant).await;
    confirm(totp.wrong_code()).await.refused(400, "AUTH_OTP_INVALID");
    confirm("12".to_owned()).await.invalid("code");
    let code = totp.code();
    let (confirmed, sent) = app.sent_during(confirm(code.clone())).await;
    assert_eq!((confirmed.ok()["recoveryCodes"].as_array().unwrap().len(), sent.len()), (10, 1));
    enter(&halfway(&merchant).await, &code).await.refused(400, "AUTH_OTP_INVALID");

    let (recovery, held) = (confirmed.string("recoveryCodes.0"), app.dump() + &app.logs());
    for secret in [totp.secret(), recovery.replace('-', ""), recovery] {
        assert!(!held.contains(&secret));
    }
}

#[tokio::test]
async fn no_password_code_or_reset_gives_a_session_around_it() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let early = buyer.on(app.client());
    early.try_password(PASSWORD).await.asks_for("VERIFY_OTP");
    let totp = TotpApp::enrol(&buyer).await;
    early.enter_code(&buyer.email).await.asks_for("VERIFY_TOTP");
    early.me().await.refused(401, "AUTH_REQUIRED");
    app.sends_nothing(halfway(&buyer)).await.me().await.refused(401, "AUTH_REQUIRED");
    enter(&buyer.on(app.client()), &totp.code()).await.refused(401, "AUTH_FLOW_REQUIRED");

    for address in [&buyer.email, &buyer.phone] {
        let device = buyer.on(app.client());
        device.step("login/request-otp", json!({ "identifier": address, "turnstileToken": "ok" })).await.ok();
        device.enter_code(address).await.asks_for("VERIFY_TOTP");
        device.me().await.refused(401, "AUTH_REQUIRED");
        device.post("/auth/totp/enroll", json!({})).await.refused(401, "AUTH_REQUIRED");
    }

    let device = buyer.on(app.client());
    device.step("forgot-password", json!({ "identifier": buyer.email })).await.ok();
    let reset = json!({ "identifier": buyer.email, "otp": app.last_code(&buyer.email).await, "password": "Lantern-Fair@77" });
    device.step("reset-password", reset).await.ok();
    device.try_password("Lantern-Fair@77").await.asks_for("VERIFY_TOTP");
    device.me().await.refused(401, "AUTH_REQUIRED");
    enter(&early, &totp.code()).await.refused(401, "AUTH_FLOW_REQUIRED");
    enter(&device, &totp.code()).await.ok();
    device.me().await.ok();
}

#[tokio::test]
async fn a_value_works_once_even_when_raced() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    let totp = TotpApp::enrol(&merchant).await;
    for value in [totp.code(), totp.recovery_codes[0].to_uppercase()] {
        let devices = [halfway(&merchant).await, halfway(&merchant).await];
        let mut answers = join_all(devices.iter().map(|device| enter(device, &value))).await;
        answers.sort_by_key(|answer| answer.status);
        answers[0].ok();
        answers[1].refused(400, "AUTH_OTP_INVALID");
    }
    assert_eq!(merchant.get("/auth/totp").await.ok()["recoveryCodesLeft"], 9);
}

#[tokio::test]
async fn a_password_and_a_code_that_come_together_count_each_against_its_own_lock() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    let totp = TotpApp::enrol(&merchant).await;
    let left = async |password, code: String, refusal| {
        app.advance(Span::minutes(1)).await;
        let answer = give_both(&merchant, password, &code).await;
        assert_eq!(answer["code"], refusal);
        answer["attemptsRemaining"].clone()
    };
    let wrong_password = async || left("Not-The-Password-1", totp.code(), "AUTH_INVALID_CREDENTIALS").await;
    let wrong_code = async || left(PASSWORD, totp.wrong_code(), "AUTH_OTP_INVALID").await;
    for _ in 0..2 {
        assert_eq!([wrong_password().await, wrong_password().await], [4, 3]);
        assert_eq!([wrong_code().await, wrong_code().await, wrong_password().await], [4, 3, 4]);
        let code = totp.next_code().await;
        assert_eq!(give_both(&merchant, PASSWORD, &code).await.ok()["user"]["id"], merchant.id);
    }
}

#[tokio::test]
async fn a_reset_that_overtakes_a_password_and_its_code_leaves_no_session() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    let totp = TotpApp::enrol(&merchant).await;
    let request = give_both(&merchant, PASSWORD, &totp.next_code().await);
    let at = Fault::on("dynamodb").action("TransactWriteItems").containing("LOGIN_SUCCESS");
    app.overtake(at, request, reset(&merchant, &merchant.email))
        .await
        .refused(401, "AUTH_INVALID_CREDENTIALS");
}

#[tokio::test]
async fn five_wrong_codes_lock_the_factor_across_flows() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    let totp = TotpApp::enrol(&merchant).await;
    for left in (0..5).rev() {
        let wrong = enter(&halfway(&merchant).await, &totp.wrong_code()).await;
        assert_eq!(wrong.refused(400, "AUTH_OTP_INVALID")["attemptsRemaining"], left);
    }
    enter(&halfway(&merchant).await, &totp.code()).await.refused(429, "AUTH_OTP_LOCKED");
    app.advance(Span::minutes(30)).await;
    enter(&halfway(&merchant).await, &totp.code()).await.ok();
}

#[tokio::test]
async fn codes_can_be_renewed_and_the_app_replaced_or_removed() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    let old = TotpApp::enrol(&merchant).await;
    let renewed = merchant.post("/auth/totp/recovery-codes", json!({})).await.string("recoveryCodes.0");
    let device = halfway(&merchant).await;
    enter(&device, &old.recovery_codes[0]).await.refused(400, "AUTH_OTP_INVALID");
    enter(&device, &renewed).await.ok();

    let new = TotpApp::enrol(&merchant).await;
    let device = halfway(&merchant).await;
    enter(&device, &old.code()).await.refused(400, "AUTH_OTP_INVALID");
    enter(&device, &new.code()).await.ok();

    merchant.delete("/auth/totp").await.ok();
    merchant.delete("/auth/totp").await.refused(404, "NOT_FOUND");
    assert_eq!(merchant.sign_in().await.ok()["user"]["totpEnabled"], false);
}

#[tokio::test]
async fn an_unverified_account_adds_no_factor_or_phone() {
    let app = TestApp::with_preset("storefront").await;
    let (merchant, buyer) = (unverified_merchant(&app).await, app.newcomer("buyer"));
    buyer.step("register", buyer.form()).await.created();
    for addition in [
        merchant.post("/auth/totp/enroll", json!({})),
        merchant.post("/auth/passkeys/register/options", json!({})),
        merchant.post("/auth/me/phone", json!({ "phone": merchant.phone })),
        buyer.post("/auth/social/link", json!({ "provider": "google" })),
    ] {
        addition.await.refused(403, "AUTH_EMAIL_UNVERIFIED");
    }
}
