//! Providers and accounts that exist already.

use super::*;
use crate::account::events_of;

pub async fn link(buyer: &Person, provider: &str, choice: &[(&str, &str)]) -> String {
    let begun =
        buyer.post("/auth/social/link", json!({ "provider": provider, "redirectUrl": "/account" })).await;
    WayBack::from_consent(buyer, &begun.ok().string("url"), choice).await.deliver(buyer).await
}

#[tokio::test]
async fn a_verified_address_links_to_its_account_and_the_owner_is_told() {
    let app = TestApp::start().await;
    let (buyer, browser) = (app.buyer().await, app.client());
    let choice = [("email", &*buyer.email.to_uppercase()), ("name", "Another Name"), ("verified", "on")];
    let (_, sent) = app.sent_during(trip(&browser, "google", &choice)).await;
    assert_eq!(sent.iter().map(|message| &message.to).collect::<Vec<_>>(), [&buyer.email]);
    let user = browser.me().await.ok()["user"].clone();
    assert_eq!([&user["id"], &user["name"]], [&buyer.id, &buyer.name]);
    assert!(events_of(&buyer).await.contains(&"IDENTITY_LINKED".to_owned()));
    buyer.try_password(PASSWORD).await.asks_for("VERIFY_OTP");
}

#[tokio::test]
async fn a_stranger_who_registered_the_address_loses_password_and_session() {
    let app = TestApp::with_preset("storefront").await;
    let (stranger, owner) = (Person { email: EMAIL.to_owned(), ..app.newcomer("buyer") }, app.client());
    stranger.step("register", stranger.form()).await.created();
    assert_eq!(trip(&owner, "google", ASHA).await, "/");
    assert_eq!(owner.me().await.ok()["user"]["emailVerified"], true);
    stranger.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    stranger.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
}

#[tokio::test]
async fn a_strangers_unfinished_sign_up_is_thrown_away() {
    let app = listings().await;
    let stranger = Person { email: EMAIL.to_owned(), ..app.newcomer("seller") };
    stranger.step("register", stranger.form()).await.asks_for("VERIFY_EMAIL");
    assert_eq!(trip(&app.client(), "google", ASHA).await, "/");
    stranger.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    assert_eq!(accounts(&app), 1);
}

#[tokio::test]
async fn an_owner_who_holds_the_session_keeps_the_password() {
    let app = TestApp::with_preset("storefront").await;
    let owner = Person { email: EMAIL.to_owned(), client: app.browser(), ..app.newcomer("buyer") };
    owner.step("register", owner.form()).await.created();
    let back = WayBack::of(&owner, "apple", ASHA).await.with_mark_alone(&owner).await;
    assert_eq!(back.header("location"), Some(&*app.url("/")));
    assert_eq!(owner.try_password(PASSWORD).await.ok()["user"]["emailVerified"], true);
}

#[tokio::test]
async fn any_identity_can_be_linked_within_a_session_and_unlinked() {
    let app = TestApp::start().await;
    let (buyer, other, browser) = (app.buyer().await, app.buyer().await, app.client());
    assert_eq!(link(&buyer, "facebook", ASHA).await, "/account");
    assert_eq!(link(&other, "facebook", ASHA).await, "/account?error=AUTH_IDENTITY_EXISTS");
    assert_eq!(trip(&browser, "facebook", ASHA).await, "/");
    assert_eq!(browser.me().await.string("user.email"), buyer.email);

    buyer.delete("/auth/me/identities/facebook").await.ok();
    buyer.delete("/auth/me/identities/facebook").await.refused(404, "NOT_FOUND");
    assert_eq!(trip(&app.client(), "facebook", ASHA).await, "/login?action=COMPLETE_SOCIAL");
    assert_eq!(link(&other, "facebook", ASHA).await, "/account");
}

#[tokio::test]
async fn a_link_needs_a_buyers_session_that_is_still_live() {
    let app = TestApp::start().await;
    let (buyer, google) = (app.buyer().await, json!({ "provider": "google" }));
    app.merchant().await.post("/auth/social/link", google.clone()).await.refused(403, "FORBIDDEN");
    let page = buyer.post("/auth/social/link", google).await.string("url");
    buyer.post("/auth/logout-all", json!({})).await.ok();
    let landed = WayBack::from_consent(&buyer, &page, ASHA).await.deliver(&buyer).await;
    assert_eq!(landed, "/?error=AUTH_SESSION_EXPIRED");
}

#[tokio::test]
async fn an_abandoned_sign_up_does_not_keep_its_identity_from_being_linked() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    assert_eq!(trip(&app.client(), "google", ASHA).await, "/login?action=COMPLETE_PROFILE");
    assert_eq!(link(&buyer, "google", ASHA).await, "/account");
    assert_eq!(accounts(&app), 1);
}
