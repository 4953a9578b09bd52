use super::OauthApp;
use super::app::{BACK, people, sent_back, sent_to, submit, without_password};
use crate::account::devices::TotpApp;
use crate::harness::*;
use crate::meetings::subjects_to;
use crate::social;

#[tokio::test]
async fn a_guest_gives_every_factor_on_the_hosted_pages_and_comes_back() {
    let app = TestApp::start().await;
    let shop = OauthApp::register(&app.super_admin().await, json!({ "roles": ["MERCHANT", "BUYER"] })).await;
    let merchant = app.merchant().await;
    let totp = TotpApp::enrol(&merchant).await;
    let guest = merchant.on(app.browser());

    let (answer, calls) =
        app.calls_during(shop.authorize(&guest, &[("login_hint", "a+b@example.com")])).await;
    let page = sent_to(&answer, &app.url("/merchant/login?"));
    assert_eq!([&page["login_hint"], &page["roles"]], ["a+b@example.com", "buyer,merchant"]);
    assert!(calls.iter().all(|call| !call.action.contains("Put") && !call.action.contains("Write")));

    guest.try_password(PASSWORD).await.asks_for("VERIFY_TOTP");
    sent_to(&guest.get(&page["redirect_url"]).await, &app.url("/merchant/login?"));
    guest.step("login/verify-totp", json!({ "code": totp.next_code().await })).await.ok();
    let back = sent_back(&guest.get(&page["redirect_url"]).await);
    assert_eq!([&back["state"], &back["iss"]], ["kept", &app.url("")]);
    shop.exchange(&back["code"], &[]).await.ok();
}

#[tokio::test]
async fn the_longest_request_survives_a_trip_to_google() {
    let app = TestApp::with_preset("listings").await;
    let (shop, browser) = (OauthApp::register(&app.super_admin().await, json!({})).await, app.browser());
    let state = "s".repeat(3800);
    let way_back =
        &sent_to(&shop.authorize(&browser, &[("state", &state)]).await, &app.url("/login?"))["redirect_url"];

    let begun = browser.get("/auth/google").query("redirect_url", way_back).await;
    let choice = [("email", "asha@example.com"), ("name", "Asha Rao"), ("verified", "on")];
    social::WayBack::from_consent(&browser, begun.header("location").unwrap(), &choice)
        .await
        .deliver(&browser)
        .await;

    assert_eq!(sent_back(&browser.get(way_back).await)["state"], state);
    let too_long = shop.authorize(&browser, &[("state", &"s".repeat(4000))]).await;
    assert_eq!(sent_back(&too_long)["error"], "invalid_request");
}

#[tokio::test]
async fn a_bad_request_is_sent_back_only_to_an_address_that_is_registered() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({ "type": "public", "scopes": ["openid", "email"] })).await;
    let unknown = uuid::Uuid::new_v4().to_string();
    for change in [
        ("client_id", ""),
        ("client_id", &unknown),
        ("redirect_uri", ""),
        ("redirect_uri", "https://app.example/<b>"),
    ] {
        let page = shop.authorize(&buyer, &[change]).await.has_status(400);
        assert!(
            page.header("location").is_none() && page.text.contains(change.0) && !page.text.contains("<b>")
        );
    }
    shop.authorize(&buyer, &[]).query("redirect_uri", "https://other.example/").await.has_status(400);
    shop.authorize(&buyer, &[("state", &"s".repeat(5000))]).await.has_status(400);
    buyer.get("/oauth/resume?request=1.e30~made.up").await.has_status(400);

    for (changes, error) in [
        (&[("response_type", "token")][..], "unsupported_response_type"),
        (&[("response_type", "code id_token")], "unsupported_response_type"),
        (&[("response_mode", "fragment")], "invalid_request"),
        (&[("code_challenge", ""), ("code_challenge_method", "")], "invalid_request"),
        (&[("code_challenge_method", "plain")], "invalid_request"),
        (&[("code_challenge_method", "")], "invalid_request"),
        (&[("code_challenge", "short")], "invalid_request"),
        (&[("prompt", "none login")], "invalid_request"),
        (&[("max_age", "-1")], "invalid_request"),
        (&[("id_token_hint", &buyer.access_token())], "invalid_request"),
        (&[("scope", "openid phone")], "invalid_scope"),
        (&[("resource", "users")], "invalid_target"),
    ] {
        let back = sent_back(&shop.authorize(&buyer, changes).await);
        assert_eq!(
            (&*back["error"], &*back["state"], back.get("code")),
            (error, "kept", None),
            "{changes:?}"
        );
    }
    assert_eq!(buyer.get("/auth/me/apps").await.ok().items(), [""; 0]);
}

#[tokio::test]
async fn only_the_newest_single_sign_on_cookie_shows_a_session() {
    let app = TestApp::builder().variable("TORANA_COOKIE_DOMAIN", "localhost").start().await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({})).await;
    let is_known = async |client: &Client| {
        sent_back(&shop.authorize(client, &[("prompt", "none")]).await).contains_key("code")
    };

    let by_token = app.client().with_bearer(&buyer.access_token());
    assert!(!is_known(&by_token).await, "a stolen access token would become a lasting grant");
    app.advance(Span::days(6)).await;
    assert!(is_known(&buyer).await, "the access cookie has lapsed, and the session has not");

    let thief = buyer.copy();
    let cookie = buyer.refresh().await.ok().cookie("oauth_session").unwrap();
    let facts = (cookie.same_site(), cookie.path(), cookie.domain(), cookie.http_only());
    assert_eq!(facts, (Some(cookie::SameSite::Lax), Some("/oauth"), None, Some(true)));
    assert!(is_known(&thief).await, "a tab that set out during the refresh");
    app.advance(Span::minutes(1)).await;
    assert!(!is_known(&thief).await && is_known(&buyer).await);

    let kept = buyer.copy();
    buyer.sign_out().await.ok();
    assert!(!is_known(&kept).await && buyer.cookie("oauth_session").is_none());
}

#[tokio::test]
async fn an_account_of_another_role_is_asked_once_and_then_turned_away() {
    let app = TestApp::start().await;
    let shop = OauthApp::register(&app.super_admin().await, json!({ "roles": null })).await;
    let merchant = without_password(&app, "merchant").await;

    let page = sent_to(&shop.authorize(&merchant, &[]).await, &app.url("/login?"));
    app.advance(Span::minutes(1)).await;
    merchant.sign_in().await.ok();

    assert_eq!(sent_back(&merchant.get(&page["redirect_url"]).await)["error"], "access_denied");
}

#[tokio::test]
async fn a_strangers_app_needs_consent_once_for_each_scope() {
    let scopes =
        r#"oauth.scopes = [{ name = "orders", description = "See <your> orders", hindi = "ऑर्डर देखना" }]"#;
    let app = TestApp::with_policy(scopes).await;
    let (root, buyer) = people(&app).await;
    let fields =
        json!({ "name": "<b>{brand}</b>", "firstParty": false, "scopes": ["openid", "email", "orders"] });
    let agent = OauthApp::register(&root, fields).await;
    let silently =
        async |scope| sent_back(&agent.authorize(&buyer, &[("scope", scope), ("prompt", "none")]).await);

    let page = agent.authorize(&buyer, &[("scope", "orders")]).await.ok();
    for words in
        ["&#60;b&#62;{brand}&#60;/b&#62; wants", "See &#60;your&#62; orders", "app.example", &buyer.email]
    {
        assert!(page.text.contains(words), "{words} in {}", page.text);
    }
    assert!(page.header("content-security-policy").unwrap().contains("frame-ancestors 'none'"));
    let in_hindi = agent.authorize(&buyer, &[("scope", "orders"), ("ui_locales", "se hi-IN")]).await.ok();
    assert!(in_hindi.text.contains("ऑर्डर देखना"));
    let reader = without_password(&app, "buyer").await;
    reader.patch("/auth/me", json!({ "locale": "hi" })).await.ok();
    assert!(agent.authorize(&reader, &[]).await.ok().text.contains("अनुमति दें"));

    assert_eq!(
        app.sends_nothing(async { sent_back(&submit(&buyer, &page, "deny").await) }).await["error"],
        "access_denied"
    );
    assert_eq!(silently("orders").await["error"], "consent_required");
    assert!(sent_back(&submit(&buyer, &page, "allow").await).contains_key("code"));
    assert!(silently("orders").await.contains_key("code"));
    assert_eq!(silently("orders email").await["error"], "consent_required");

    agent.grant(&buyer, &[]).await;
    let listed = buyer.get("/auth/me/apps").await.ok();
    assert_eq!(
        listed["items"][0]["scopes"][0],
        json!({ "name": "orders", "description": "See <your> orders" })
    );
    assert_eq!((listed.items().len(), listed["items"][0]["scopes"].as_array().unwrap().len()), (1, 3));
    let notices = subjects_to(&app, &buyer.email).await;
    assert_eq!(
        notices.iter().filter(|subject| subject.contains("app was connected")).count(),
        2,
        "once for each consent"
    );
}

#[tokio::test]
async fn a_consent_page_counts_only_in_the_session_that_was_shown_it() {
    let app = TestApp::start().await;
    let (root, victim) = people(&app).await;
    let agent = OauthApp::register(&root, json!({ "firstParty": false })).await;
    let forger = without_password(&app, "buyer").await;
    let page = agent.authorize(&forger, &[]).await.ok();

    assert!(submit(&victim, &page, "allow").await.ok().text.contains(&victim.email));
    sent_to(&submit(&app.browser(), &page, "allow").await, &app.url("/login?"));

    assert_eq!(victim.get("/auth/me/apps").await.ok().items(), [""; 0]);
}

#[tokio::test]
async fn an_app_is_answered_on_its_own_scheme_any_loopback_port_and_after_its_own_query() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let addresses = ["com.example.app:/back", "http://127.0.0.1/back", &format!("{BACK}?action=openid")];
    let native = OauthApp::register(&root, json!({ "type": "public", "redirectUris": addresses })).await;
    for (address, joiner) in [(addresses[0], '?'), ("http://127.0.0.1:50123/back", '?'), (addresses[2], '&')]
    {
        let to = [("redirect_uri", address), ("state", "a b+c&d")];
        let back = sent_to(&native.authorize(&buyer, &to).await, &format!("{address}{joiner}code="));
        assert_eq!(back["state"], "a b+c&d");
        native.exchange(&back["code"], &to).await.ok();
    }
}
