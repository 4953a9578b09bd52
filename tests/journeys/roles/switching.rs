use futures::future::join_all;

use super::*;
use crate::oauth::{OauthApp, submit};

#[tokio::test]
async fn selling_to_buying_needs_nothing_and_voids_the_sellers_token() {
    let app = start("marketplace", "").await;
    let seller = both(&app).await;
    for device in [app.browser(), app.mobile()] {
        app.advance(Span::minutes(1)).await;
        let person = seller.on(device);
        person.sign_in().await.ok();
        app.advance(Span::days(2)).await;
        person.refresh().await.ok();
        let before = person.copy();

        let switched = app.sends_nothing(person.switch_to("BUYER")).await.ok();

        assert!(switched["user"]["role"] == "BUYER" && switched["seller"].is_null());
        person.get("/buyer/cart").await.ok();
        person.get("/seller/wallet").await.refused(403, "FORBIDDEN");
        before.me().await.refused(401, "AUTH_TOKEN_EXPIRED");
        person.switch_to("SELLER").await.refused(403, "AUTH_REAUTH_REQUIRED");
        person.refresh().await.ok();
    }
}

#[tokio::test]
async fn buying_to_selling_asks_only_for_what_is_missing() {
    let app = start("marketplace", "buyer.code_after_password = false").await;
    let buyer = app.buyer().await;
    start_selling(&buyer).await;
    assert_eq!(buyer.switch_to("SELLER").await.ok()["seller"]["action"], "VERIFY_PAN");

    let has_mailbox = by_code(&buyer, &buyer.email).await;
    let answer = app.sends_nothing(has_mailbox.post("/auth/reauthenticate", json!({ "password": PASSWORD })));
    assert!(answer.await.ok()["action"].is_null());

    let has_password = again(&buyer).await;
    has_password.switch_to("SELLER").await.refused(403, "AUTH_REAUTH_REQUIRED");
    has_password.post("/auth/reauthenticate", json!({})).await.asks_for("VERIFY_OTP");
    has_password.post("/auth/reauthenticate", json!({ "otp": app.last_code(&buyer.email).await })).await.ok();

    for person in [has_mailbox, has_password] {
        assert_eq!(person.switch_to("SELLER").await.ok()["user"]["role"], "SELLER");
        person.get("/seller/wallet").await.ok();
    }
}

#[tokio::test]
async fn a_switch_makes_a_session_neither_younger_nor_confirmed() {
    let app = start("marketplace", "seller.session.absolute = '8d'\nbuyer.session.absolute = '8d'").await;
    let person = both(&app).await;
    app.advance(Span::days(6)).await;
    person.switch_to("BUYER").await.ok();
    person.get("/auth/me/export").await.refused(403, "AUTH_REAUTH_REQUIRED");
    app.advance(Span::days(2)).await;
    person.refresh().await.refused(401, "AUTH_SESSION_EXPIRED");
}

#[tokio::test]
async fn an_access_token_cannot_switch_and_a_repeat_or_a_race_gets_the_same_session() {
    let app = start("marketplace", "").await;
    let seller = both(&app).await;
    let bearer = app.client().with_bearer(&seller.access_token());
    bearer.switch_to("BUYER").await.refused(401, "AUTH_SESSION_EXPIRED");
    app.seller().await.switch_to("BUYER").await.refused(403, "FORBIDDEN");

    let tabs = [seller.copy(), seller.copy(), seller.copy()];
    seller.refresh().await.ok();
    join_all(tabs.iter().map(|tab| tab.switch_to("BUYER"))).await.iter().for_each(|it| drop(it.ok()));
    assert!(tabs.iter().all(|tab| tab.refresh_token() == seller.refresh_token()));
    seller.refresh().await.ok();
    assert_eq!(seller.me().await["user"]["role"], "BUYER");
}

#[tokio::test]
async fn a_copy_of_the_refresh_token_is_found_out_though_it_switches() {
    let app = start("marketplace", "").await;
    let owner = both(&app).await;
    let thief = owner.copy();
    for role in ["BUYER", "SELLER"] {
        thief.switch_to(role).await.ok();
    }
    owner.refresh().await.refused(401, "AUTH_SESSION_EXPIRED");
    thief.me().await.refused(401, "AUTH_SESSION_EXPIRED");
}

#[tokio::test]
async fn neither_a_buyers_cookie_nor_their_consent_gives_an_app_the_seller() {
    let app = start("marketplace", "").await;
    let agent = OauthApp::register(&app.super_admin().await, json!({ "firstParty": false })).await;
    let buyer = again(&at("buyer", &both(&app).await)).await;
    let (before, page) = (buyer.copy(), agent.authorize(&buyer, &[]).await.ok());
    buyer.switch_to("SELLER").await.ok();

    let answer = agent.authorize(&before, &[("prompt", "none")]).await;
    assert!(answer.header("location").unwrap().contains("error=login_required"));
    let asked_again = submit(&buyer, &page, "allow").await.ok();
    assert!(submit(&buyer, &asked_again, "allow").await.header("location").unwrap().contains("code="));
}

#[tokio::test]
async fn a_role_that_demands_an_authenticator_gets_one_first() {
    let app = start("marketplace", "seller.require_totp = true").await;
    let buyer = app.buyer().await;
    take(&buyer, "SELLER", json!({})).await.ok();
    buyer.switch_to("SELLER").await.refused(403, "AUTH_TOTP_REQUIRED");
    TotpApp::enrol(&buyer).await;
    buyer.delete("/auth/totp").await.refused(403, "FORBIDDEN");
    buyer.switch_to("SELLER").await.ok();
}
