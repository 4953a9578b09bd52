//! A policy that demands an authenticator of a role.

use super::devices::TotpApp;
use crate::harness::*;

/// Somebody who signed up before the policy changed, on a new device.
async fn unenrolled(role: &'static str) -> Person {
    let app = TestApp::start().await;
    let person = app.newcomer(role).sign_up().await;
    app.restart_with(|stack| stack.policy(&format!("{role}.require_totp = true"))).await;
    person.on(app.client())
}

#[tokio::test]
async fn enrolling_within_the_flow_gives_the_session_on_either_transport() {
    for role in ["buyer", "merchant"] {
        let person = unenrolled(role).await;
        person.sign_in().await.asks_for("ENROLL_TOTP");
        person.me().await.refused(401, "AUTH_REQUIRED");
        TotpApp::enrol(&person).await;
        assert_eq!(person.me().await.ok()["user"]["totpEnabled"], true);
        person.delete("/auth/totp").await.refused(403, "FORBIDDEN");
    }
}

#[tokio::test]
async fn a_second_flow_cannot_replace_the_authenticator() {
    let owner = unenrolled("merchant").await;
    let rival = owner.on(owner.app.client());
    rival.sign_in().await.asks_for("ENROLL_TOTP");
    let rivals = TotpApp::scan(&rival).await;
    owner.sign_in().await.asks_for("ENROLL_TOTP");
    TotpApp::enrol(&owner).await;

    rival.post("/auth/totp/confirm", json!({ "code": rivals.code() })).await.refused(401, "AUTH_REQUIRED");
    rival.post("/auth/totp/enroll", json!({})).await.refused(401, "AUTH_REQUIRED");
}

#[tokio::test]
async fn a_sellers_phone_alone_does_not_reach_enrolment() {
    let seller = unenrolled("seller").await;
    let login = json!({ "identifier": seller.phone, "password": PASSWORD, "turnstileToken": "ok" });
    seller.step("login", login).await.asks_for("VERIFY_OTP");
    assert_eq!(seller.enter_code(&seller.phone).await.asks_for("VERIFY_OTP")["medium"], "email");
    seller.post("/auth/totp/enroll", json!({})).await.refused(401, "AUTH_REQUIRED");
    seller.enter_code(&seller.email).await.asks_for("ENROLL_TOTP");
}
