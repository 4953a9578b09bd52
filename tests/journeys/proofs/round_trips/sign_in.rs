use super::*;
use crate::account::devices::{PasskeyDevice, TotpApp};

#[tokio::test]
async fn a_password_and_its_code_are_eight_calls() {
    let calls = calls_of("marketplace", "", DEEPEST, async |meter| {
        let buyer = meter.app.buyer().await;
        for identifier in [&buyer.email, &buyer.phone] {
            let form = json!({ "identifier": identifier, "password": PASSWORD, "turnstileToken": "ok" });
            meter.step(&buyer, "login", form).await;
            meter.code(&buyer, "login/verify-otp", "identifier", identifier).await;
        }
    });
    assert_eq!(calls.await, [5, 3, 5, 3]);
}

#[tokio::test]
async fn a_password_alone_is_five_calls() {
    let calls = calls_of("storefront", "", DEEPEST, async |meter| {
        let buyer = meter.app.buyer().await;
        meter.of("the minute's first", buyer.try_password(PASSWORD)).await;
        meter.of("its second", buyer.try_password(PASSWORD)).await;
    });
    assert_eq!(calls.await, [5, 5]);
}

#[tokio::test]
async fn the_other_ways_to_sign_in() {
    let journey = async |meter: &Meter| {
        let buyer = meter.app.buyer().await;
        meter.ask(&buyer, "login/request-otp", &buyer.phone).await;
        meter.ask(&buyer, "login/resend-otp", &buyer.phone).await;
        meter.code(&buyer, "login/verify-otp", "identifier", &buyer.phone).await;

        buyer.try_password(PASSWORD).await.ok();
        meter.ask(&buyer, "login/resend-otp", &buyer.email).await;
        buyer.enter_code(&buyer.email).await.ok();

        let owner = meter.app.merchant().await;
        let totp = TotpApp::enrol(&owner).await;
        meter.of("merchant/login", owner.try_password(PASSWORD)).await.asks_for("VERIFY_TOTP");
        meter.step(&owner, "login/verify-totp", json!({ "code": totp.next_code().await })).await;
        let both =
            json!({ "identifier": owner.email, "password": PASSWORD, "mfaCode": totp.next_code().await });
        assert!(meter.step(&owner.on(meter.app.client()), "login", both).await["user"].is_object());

        let passkey = PasskeyDevice::added_by(&buyer).await;
        let stranger = meter.app.client();
        let assertion = passkey.answer(&stranger).await;
        meter.of("passkey", stranger.post("/auth/passkeys/login", json!({ "credential": assertion }))).await;
    };
    assert_eq!(calls_of("marketplace", "", DEEPEST, journey).await, [4, 3, 4, 2, 5, 4, 6, 3]);
}

#[tokio::test]
async fn a_reset_by_code_or_by_link() {
    let journey = async |meter: &Meter| {
        let (buyer, owner) = (meter.app.buyer().await, meter.app.merchant().await);
        for identifier in [&buyer.email, &buyer.phone] {
            meter.ask(&buyer, "forgot-password", identifier).await;
            meter.code(&buyer, "reset-password", "identifier", identifier).await;
        }
        meter.ask(&owner, "forgot-password", &owner.email).await;
        let token = meter.app.last_link_token(&owner.email).await;
        meter.step(&owner, "reset-password", json!({ "token": token, "password": PASSWORD })).await;
    };
    assert_eq!(calls_of("marketplace", "", DEEPEST, journey).await, [4, 4, 5, 4, 4, 4]);
}

#[tokio::test]
async fn a_check_is_one_call_and_a_refresh_two() {
    let journey = async |meter: &Meter| {
        let buyer = meter.app.buyer().await;
        meter.of("me", buyer.me()).await;
        meter.of("refresh", buyer.refresh()).await;
    };
    for preset in ["marketplace", "storefront", "listings"] {
        assert_eq!(calls_of(preset, "", 2, journey).await, [1, 2], "{preset}");
    }
}
