use super::{linger, unverified_merchant};
use crate::harness::*;

const NEW: &str = "Lantern-Fair@77";

fn change(person: &Person, current: &str, new: &str) -> Request {
    person.post("/auth/change-password", json!({ "currentPassword": current, "newPassword": new }))
}

#[tokio::test]
async fn a_change_ends_every_session_and_open_flow_and_is_announced() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let (phone, halfway) = (buyer.on(app.mobile()), buyer.on(app.client()));
    phone.sign_in().await.ok();
    halfway.try_password(PASSWORD).await.asks_for("VERIFY_OTP");
    let (code, before) = (app.last_code(&buyer.email).await, buyer.copy());

    let (changed, sent) = app.sent_during(change(&buyer, PASSWORD, NEW)).await;
    changed.ok();
    assert_eq!(sent.iter().map(|message| &message.to).collect::<Vec<_>>(), [&buyer.email]);
    assert_eq!(buyer.cookie("access_token"), None);
    before.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    phone.refresh().await.refused(401, "AUTH_SESSION_EXPIRED");
    let late = halfway.step("login/verify-otp", json!({ "identifier": buyer.email, "otp": code }));
    late.await.refused(400, "AUTH_OTP_INVALID");

    buyer.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    buyer.try_password(NEW).await.asks_for("VERIFY_OTP");
}

#[tokio::test]
async fn wrong_guesses_count_towards_the_lock() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    for _ in 0..5 {
        change(&buyer, "Not-The-One@1", NEW).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    }
    change(&buyer, PASSWORD, NEW).await.refused(429, "AUTH_ACCOUNT_LOCKED");
    buyer.try_password(PASSWORD).await.refused(429, "AUTH_ACCOUNT_LOCKED");
}

#[tokio::test]
async fn a_bad_request_names_its_field_and_changes_nothing() {
    let app = TestApp::start().await;
    let merchant = unverified_merchant(&app).await;
    change(&merchant, "", "short").await.invalid("currentPassword").invalid("newPassword");
    change(&merchant, PASSWORD, PASSWORD).await.invalid("newPassword");
    change(&merchant, PASSWORD, &merchant.email).await.invalid("newPassword");
    change(&merchant.on(app.client()), PASSWORD, NEW).await.refused(401, "AUTH_REQUIRED");
    merchant.me().await.ok();
    merchant.try_password(PASSWORD).await.ok();
}

#[tokio::test]
async fn of_two_changes_at_once_one_wins() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    let (first, second) =
        tokio::join!(change(&merchant, PASSWORD, NEW), change(&merchant, PASSWORD, "Harbour-Light@9"));
    let (won, lost) = if first.status == 200 { (NEW, second) } else { ("Harbour-Light@9", first) };
    lost.has_status(401);
    merchant.try_password(won).await.ok();
}

#[tokio::test]
async fn a_first_password_needs_a_recent_sign_in() {
    let app = TestApp::start().await;
    let admin = app.super_admin().await;
    linger(&admin).await;
    change(&admin, "", NEW).await.refused(403, "AUTH_REAUTH_REQUIRED");

    admin.post("/auth/reauthenticate", json!({})).await.asks_for("VERIFY_OTP");
    admin.post("/auth/reauthenticate", json!({ "otp": app.last_code(&admin.email).await })).await.ok();
    change(&admin, "", NEW).await.ok();
    admin.try_password(NEW).await.asks_for("VERIFY_OTP");
}
