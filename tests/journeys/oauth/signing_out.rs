use super::OauthApp;
use super::app::{BACK, people, sent_back, submit, without_password};
use crate::harness::*;

fn logout(browser: &Client, params: &[(&str, &str)]) -> Request {
    let request = browser.get("/oauth/logout").query("post_logout_redirect_uri", BACK).query("state", "kept");
    params.iter().fold(request, |request, (name, value)| request.query(name, value))
}

/// Answers the page's question.
async fn confirm(browser: &Client, page: &Answer) -> Answer {
    let posted = submit(browser, page, "allow").await.has_status(303);
    browser.get(posted.header("location").unwrap()).await
}

#[tokio::test]
async fn an_apps_sign_out_ends_the_session_and_its_grant_unless_that_is_offline() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({})).await;
    for (scope, shows_cookie, grant_lives) in
        [("openid", true, false), ("openid offline_access", false, true)]
    {
        let (granted, kept) = (shop.grant(&buyer, &[("scope", scope)]).await, buyer.copy());
        app.advance(Span::hours(1)).await;
        let browser = if shows_cookie { buyer.client.clone() } else { app.client() };

        let answer = logout(&browser, &[("id_token_hint", &granted.tokens.string("id_token"))]).await;

        assert_eq!(answer.header("location"), Some(&*format!("{BACK}?state=kept")));
        assert_eq!(browser.cookie_names(), [""; 0]);
        kept.refresh().await.refused(401, "AUTH_SESSION_EXPIRED");
        assert_eq!(granted.is_live().await, grant_lives, "{scope}");
        buyer.sign_in().await.ok();
    }
}

#[tokio::test]
async fn without_the_apps_word_for_who_is_leaving_the_person_is_asked() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({})).await;
    let other = without_password(&app, "buyer").await;
    let others_hint = shop.grant(&other, &[]).await.tokens.string("id_token");
    let others_page = logout(&other, &[]).await.ok();

    for params in [&[][..], &[("id_token_hint", &*others_hint)], &[("id_token_hint", &buyer.access_token())]]
    {
        assert!(logout(&buyer, params).await.ok().text.contains("Sign out of Torana?"));
    }
    assert!(confirm(&buyer, &others_page).await.ok().text.contains("Sign out of Torana?"));
    buyer.me().await.ok();

    let page = logout(&buyer, &[("client_id", &shop.id)]).await.ok();
    assert_eq!(sent_back(&confirm(&buyer, &page).await)["state"], "kept");
    buyer.refresh().await.has_status(401);
    let page = logout(&other, &[("client_id", &shop.id), ("id_token_hint", "made.up.token")]).await.ok();
    assert!(confirm(&other, &page).await.ok().text.contains("You are signed out"));
}

#[tokio::test]
async fn an_app_that_is_disconnected_or_disabled_signs_nobody_out() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({})).await;
    let disconnect = buyer.delete(&format!("/auth/me/apps/{}", shop.id));
    for parting in [disconnect, root.patch(&shop.path(), json!({ "disabled": true }))] {
        let hint = shop.grant(&buyer, &[]).await.tokens.string("id_token");
        parting.await.ok();

        drop(logout(&app.client(), &[("id_token_hint", &hint)]).await);
        assert!(logout(&buyer, &[("id_token_hint", &hint)]).await.ok().text.contains("Sign out of Torana?"));

        buyer.me().await.ok();
    }
}

#[tokio::test]
async fn a_session_without_the_single_sign_on_cookie_is_ended_too() {
    let app = TestApp::start().await;
    let buyer = without_password(&app, "buyer").await;
    let older = app.client().with_header("cookie", &format!("access_token={}", buyer.access_token()));

    confirm(&older, &logout(&older, &[]).await).await.ok();

    buyer.me().await.refused(401, "AUTH_SESSION_EXPIRED");
}
