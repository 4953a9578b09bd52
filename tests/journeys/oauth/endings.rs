//! A grant is a way in, and ends as the others do.

use futures::future::join;

use super::OauthApp;
use super::app::{assert_error, people, sent_back, submit, without_password};
use crate::admin::act_on;
use crate::deployment::operator;
use crate::harness::*;
use crate::meetings::{assert_sound, not_me, not_me_token, reset};

#[tokio::test]
async fn whatever_shuts_an_account_ends_its_grants_and_codes_at_once_and_for_good() {
    let app = TestApp::with_policy("conceal_accounts = true").await;
    let agent = OauthApp::register(&app.super_admin().await, json!({ "firstParty": false })).await;
    for ending in [
        "disconnect",
        "logout-all",
        "password",
        "reset",
        "not me",
        "suspend",
        "signed out by support",
        "reset-factors",
        "delete",
    ] {
        println!("{ending}");
        app.advance(Span::hours(1)).await;
        let (root, buyer) = people(&app).await;
        let (granted, code) = (agent.grant(&buyer, &[]).await, agent.code(&buyer, &[]).await);
        match ending {
            "disconnect" => drop(buyer.delete(&format!("/auth/me/apps/{}", agent.id)).await.ok()),
            "logout-all" => drop(buyer.post("/auth/logout-all", json!({})).await.ok()),
            "password" => {
                drop(buyer.post("/auth/change-password", json!({ "newPassword": PASSWORD })).await.ok())
            }
            "reset" => drop(reset(&buyer, &buyer.email).await),
            "not me" => {
                let token = not_me_token(&app, &buyer.email).await;
                let facts = app.client().post("/auth/not-me/inspect", json!({ "token": token })).await.ok();
                assert_eq!(facts["removes"], json!([{ "kind": "APP", "label": "Loom" }]));
                not_me(&app, &token).await.ok();
            }
            "delete" => {
                let form = json!({ "confirm": buyer.email, "reason": "Asked by post" });
                root.delete(&format!("/admin/users/{}", buyer.id)).json(form).await.ok();
            }
            "signed out by support" => drop(act_on(&root, &buyer, "logout-all").await.ok()),
            action => drop(act_on(&root, &buyer, action).await.ok()),
        }
        granted.assert_ended().await;
        assert_error(&agent.exchange(&code, &[]).await, 400, "invalid_grant");
        if ending == "delete" {
            continue;
        }

        act_on(&root, &buyer, "unsuspend").await.ok();
        app.advance(Span::minutes(1)).await;
        buyer.sign_in().await.ok();
        assert_eq!(
            sent_back(&agent.authorize(&buyer, &[("prompt", "none")]).await)["error"],
            "consent_required"
        );
        assert!(agent.grant(&buyer, &[]).await.is_live().await);
        granted.assert_ended().await;
    }
    assert_sound(&app);
}

#[tokio::test]
async fn no_grant_survives_a_race_with_signing_out_everywhere() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({})).await;
    for round in 0..4 {
        if round % 2 == 0 {
            shop.grant(&buyer, &[]).await;
        }
        let asked = shop.authorize(&buyer.copy(), &[("prompt", "none")]);
        let (answer, ended) = join(asked, buyer.post("/auth/logout-all", json!({}))).await;
        ended.ok();
        if let Some(code) = sent_back(&answer).get("code") {
            assert_error(&shop.exchange(code, &[]).await, 400, "invalid_grant");
        }
        app.advance(Span::minutes(20)).await;
        buyer.sign_in().await.ok();
        assert_eq!(buyer.get("/auth/me/apps").await.ok().items(), [""; 0]);
    }
}

#[tokio::test]
async fn the_operators_own_app_is_listed_and_exported_but_is_no_news_and_delays_no_deletion() {
    let app = TestApp::with_policy("erase_after_days = 1").await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({})).await;
    let granted = app.sends_nothing(shop.grant(&buyer, &[("nonce", "once")])).await;

    assert_eq!(buyer.get("/auth/me/export").await.ok()["apps"][0]["clientId"], shop.id);
    let ways = root.get(&format!("/admin/users/{}", buyer.id)).await.ok()["waysIn"].clone();
    assert!(
        ways.as_array().unwrap().contains(&json!({ "kind": "APP", "label": "Loom", "trust": "LIMITED" }))
    );
    let stranger = without_password(&app, "buyer").await;
    stranger.delete(&format!("/auth/me/apps/{}", shop.id)).await.refused(404, "NOT_FOUND");

    buyer.step("delete/request", json!({})).await.ok();
    buyer
        .step("delete/verify", json!({ "otp": app.last_code(&buyer.email).await, "reason": "OTHER" }))
        .await
        .ok();
    granted.assert_ended().await;
    app.advance(Span::hours(26)).await;
    assert!(!json!(app.table("sessions")).to_string().contains(&buyer.id));
    assert!(app.table("audit").iter().any(|row| row["event"] == "USER_ERASED"));
}

#[tokio::test]
async fn grants_secrets_and_single_sign_on_outlive_every_key() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({})).await;
    let mut granted = shop.grant(&buyer, &[]).await;

    operator(&app, &["keys", "rotate", "--revoke"]).run().await.succeeded();
    app.advance(Span::minutes(6)).await;
    assert_error(&granted.userinfo().await, 401, "invalid_token");
    for _ in 0..2 {
        granted.refresh().await;
        granted.userinfo().await.ok();
        shop.grant(&buyer, &[]).await;
        app.advance(Span::hours(4)).await;
    }
}

#[tokio::test]
async fn allowing_apps_is_limited_and_holds_up_no_other_change_nor_deletion() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let agent = OauthApp::register(&root, json!({ "firstParty": false })).await;
    for _ in 0..30 {
        agent.code(&buyer, &[]).await;
        buyer.delete(&format!("/auth/me/apps/{}", agent.id)).await.ok();
    }
    let refused = submit(&buyer, &agent.authorize(&buyer, &[]).await, "allow").await;
    assert_eq!(sent_back(&refused)["error"], "temporarily_unavailable");

    let sent = app.messages_to(&buyer.email).await;
    let count = |words| sent.iter().filter(|message| message.text.contains(words)).count();
    assert_eq!((count("App: Loom"), count("/not-me")), (30, 10));
    buyer.step("delete/request", json!({})).await.ok();
}
