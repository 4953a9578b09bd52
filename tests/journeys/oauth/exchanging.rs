use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use futures::future::join_all;

use super::app::{API, assert_error, people};
use super::{Granted, OauthApp};
use crate::admin::{authorizer, service_key};
use crate::harness::*;

const OWN_NAME: (&str, &str) = ("grant_type", "client_credentials");

#[tokio::test]
async fn a_code_serves_only_its_own_client_and_request_and_a_refusal_spends_nothing() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let (shop, other) =
        (OauthApp::register(&root, json!({})).await, OauthApp::register(&root, json!({})).await);
    other.grant(&buyer, &[]).await;
    let code = shop.code(&buyer, &[]).await;
    for (changes, status, error) in [
        (&[("code_verifier", "")][..], 400, "invalid_grant"),
        (&[("code_verifier", &"x".repeat(43))], 400, "invalid_grant"),
        (&[("redirect_uri", "https://app.example/other")], 400, "invalid_grant"),
        (&[("redirect_uri", "")], 400, "invalid_grant"),
        (&[("code", &code[1..])], 400, "invalid_grant"),
        (&[("code", &buyer.refresh_token())], 400, "invalid_grant"),
        (&[("code", "")], 400, "invalid_request"),
        (&[("client_id", &other.id), ("client_secret", &other.secret)], 400, "invalid_grant"),
        (&[("client_secret", &other.secret)], 401, "invalid_client"),
        (&[("client_secret", "")], 401, "invalid_client"),
        (&[("resource", API)], 400, "invalid_target"),
        (&[("grant_type", "password")], 400, "unsupported_grant_type"),
        (&[("grant_type", "refresh_token"), ("refresh_token", &code)], 400, "invalid_grant"),
    ] {
        assert_error(&shop.exchange(&code, changes).await, status, error);
    }
    let granted = Granted { tokens: shop.exchange(&code, &[]).await.ok(), by: shop.clone() };

    assert_error(&shop.exchange(&code, &[("code_verifier", "")]).await, 400, "invalid_grant");
    assert!(granted.is_live().await, "whoever has only seen the code ends nothing");
    assert_error(&shop.exchange(&code, &[]).await, 400, "invalid_grant");
    granted.assert_ended().await;

    let bare = shop.code(&buyer, &[("code_challenge", ""), ("code_challenge_method", "")]).await;
    assert_error(&shop.exchange(&bare, &[]).await, 400, "invalid_grant");
    app.advance(Span::minutes(2)).await;
    assert_error(&shop.exchange(&bare, &[("code_verifier", "")]).await, 400, "invalid_grant");
}

#[tokio::test]
async fn every_refusal_has_oauths_shape_and_any_site_may_read_it() {
    let app = TestApp::start().await;
    let shop = OauthApp::register(&app.super_admin().await, json!({})).await;
    let site = app.client().with_header("origin", "https://app.example");
    let basic = |secret: &str| {
        format!("Basic {}", STANDARD.encode(format!("{}:{secret}", shop.id.replace('-', "%2D"))))
    };
    let token = || site.request("POST", "/oauth/token").form(&[OWN_NAME]);

    token().header("authorization", &basic(&shop.secret)).await.ok();
    for (request, status, error, challenge) in [
        (token().header("authorization", &basic("wrong")), 401, "invalid_client", Some("Basic")),
        (token().header("authorization", "Basic !"), 401, "invalid_client", Some("Basic")),
        (token().json(json!({})), 400, "invalid_request", None),
        (token().form(&[("scope", &"x".repeat(70_000))]), 413, "invalid_request", None),
        (site.get("/oauth/token"), 405, "invalid_request", None),
        (site.get("/oauth/register"), 404, "invalid_request", None),
        (site.get("/oauth/userinfo"), 401, "invalid_request", Some("Bearer")),
        (site.clone().with_bearer("x").get("/oauth/userinfo"), 401, "invalid_token", Some("Bearer")),
    ] {
        let answer = request.await;
        assert_error(&answer, status, error);
        assert_eq!(answer.header("www-authenticate").and_then(|it| it.split(' ').next()), challenge);
        let cors =
            ["origin", "credentials"].map(|name| answer.header(&format!("access-control-allow-{name}")));
        assert_eq!(cors, [Some("*"), None]);
    }
    for path in ["openid-configuration", "oauth-authorization-server", "jwks.json"] {
        let answer = site.get(&format!("/.well-known/{path}")).await.ok();
        assert_eq!(answer.header("access-control-allow-origin"), Some("https://app.example"));
    }
    assert_eq!(site.get("/auth/config").await.ok().header("access-control-allow-origin"), None);
    app.fail(Fault::on("dynamodb"));
    assert_error(&shop.call("token", &[OWN_NAME]).await, 503, "temporarily_unavailable");
}

#[tokio::test]
async fn a_refresh_takes_two_calls_and_userinfo_one() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let mut granted = OauthApp::register(&root, json!({})).await.grant(&buyer, &[]).await;
    let reads_and_writes = |calls: Vec<Call>| calls.iter().filter(|call| call.service == "dynamodb").count();
    app.advance(Span::days(2)).await;

    assert_eq!(reads_and_writes(app.calls_during(granted.refresh()).await.1), 2);
    let (answer, calls) = app.calls_during(granted.userinfo()).await;
    assert_eq!((answer.status, reads_and_writes(calls)), (200, 1));
}

#[tokio::test]
async fn racing_refreshes_agree_and_a_late_one_ends_that_grant_alone() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({})).await;
    let (mut stolen, other) = (shop.grant(&buyer, &[]).await, shop.grant(&buyer, &[]).await);
    let first = stolen.refresh_token();

    let answers = join_all((0..6).map(|_| shop.refresh(&first, &[]))).await;
    stolen.tokens = answers[0].ok();
    assert!(
        answers.iter().all(|it| it["refresh_token"] == stolen.refresh_token())
            && stolen.refresh_token() != first
    );

    app.advance(Span::seconds(31)).await;
    assert_error(&shop.refresh(&first.replace('~', "x~"), &[]).await, 400, "invalid_grant");
    assert!(stolen.is_live().await, "a forgery ends nothing");
    assert_error(&shop.refresh(&first, &[]).await, 400, "invalid_grant");
    stolen.assert_ended().await;
    assert!(other.is_live().await);
    assert_eq!(buyer.get("/auth/me/activity").await.ok()["items"][0]["event"], "APP_TOKEN_REUSED");

    let code = shop.code(&buyer, &[]).await;
    let answers = join_all((0..6).map(|_| shop.exchange(&code, &[]))).await;
    assert_eq!(answers.iter().filter(|answer| answer.status == 200).count(), 1);
}

#[tokio::test]
async fn a_grant_outlasts_its_session_but_not_its_roles_lifetime() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({})).await;
    let admin = root.on(app.browser());
    app.advance(Span::minutes(1)).await;
    admin.sign_in().await.ok();
    let (mut buyers, admins) = (shop.grant(&buyer, &[]).await, shop.grant(&admin, &[]).await);
    let signed_in_at = buyers.claims("id_token")["auth_time"].clone();
    buyer.sign_out().await.ok();

    app.advance(Span::hours(12)).await;
    admins.assert_ended().await;
    assert_error(&buyers.userinfo().await, 401, "invalid_token");
    app.advance(Span::minutes(90 * 24 * 60 - 12 * 60 - 5)).await;
    buyers.refresh().await;
    assert_eq!(buyers.claims("id_token")["auth_time"], signed_in_at);
    assert!(buyers.tokens["expires_in"].as_i64().unwrap() <= 300);
    app.advance(Span::minutes(5)).await;
    buyers.assert_ended().await;
}

#[tokio::test]
async fn no_token_of_an_apps_passes_for_a_session_nor_the_other_way_round() {
    let app = TestApp::start().await;
    let (root, buyer) = people(&app).await;
    let (shop, key) = (OauthApp::register(&root, json!({})).await, service_key(&root, &["users:read"]).await);
    let granted = shop.grant(&buyer, &[("scope", "openid marketplace")]).await;
    let own = shop.call("token", &[OWN_NAME]).await.ok().string("access_token");

    for token in [granted.access(), granted.tokens.string("id_token"), own.clone()] {
        assert!(!["users", "merchants", "admins"].iter().any(|it| claims_of(&token)["aud"] == *it));
        app.client().with_bearer(&token).me().await.refused(401, "AUTH_TOKEN_INVALID");
        assert_eq!(app.invoke("authorizer", authorizer::with_token(&token)).await["isAuthorized"], false);
        let seen = app.client().with_bearer(&key).post("/auth/introspect", json!({ "token": token })).await;
        assert_eq!(seen.json, json!({ "active": false }));
    }
    app.client()
        .post("/auth/refresh", json!({ "refreshToken": granted.refresh_token() }))
        .await
        .has_status(401);
    for token in [buyer.access_token(), granted.tokens.string("id_token"), own] {
        assert_error(&app.client().with_bearer(&token).get("/oauth/userinfo").await, 401, "invalid_token");
    }
    buyer.refresh().await.ok();
    assert_error(&shop.refresh(&buyer.refresh_token(), &[]).await, 400, "invalid_grant");
    shop.call("revoke", &[("token", &buyer.refresh_token())]).await.ok();
    buyer.refresh().await.ok();
    assert!(granted.is_live().await);
}

#[tokio::test]
async fn a_token_for_an_api_is_shown_to_that_api_and_revoked_only_by_its_client() {
    let app =
        TestApp::with_policy(r#"oauth.scopes = [{ name = "orders", description = "See orders" }]"#).await;
    let (root, buyer) = people(&app).await;
    let stranger = json!({ "firstParty": false, "scopes": ["orders", "email"] });
    let (agent, rival) =
        (OauthApp::register(&root, stranger.clone()).await, OauthApp::register(&root, stranger).await);
    let api = OauthApp::register(&root, json!({ "redirectUris": [] })).await;
    let mut granted = agent.grant(&buyer, &[("scope", "orders email"), ("resource", API)]).await;

    assert_eq!(jsonwebtoken::decode_header(granted.access()).unwrap().typ.unwrap(), "at+jwt");
    assert!(granted.tokens["id_token"].is_null());
    assert_error(&granted.userinfo().await, 403, "insufficient_scope");
    granted.tokens = agent.refresh(&granted.refresh_token(), &[("scope", "orders")]).await.ok();
    let seen = api.introspect(&granted.access()).await;
    assert_eq!(
        [&seen["sub"], &seen["aud"], &seen["scope"], &seen["client_id"]],
        [&*buyer.id, API, "orders", &agent.id]
    );
    assert_eq!(rival.introspect(&granted.access()).await["active"], false);
    assert_eq!(api.introspect(&granted.refresh_token()).await["active"], false);

    for token in [granted.access(), granted.refresh_token(), "unknown".to_owned()] {
        rival.call("revoke", &[("token", &token)]).await.ok();
    }
    granted.refresh().await;
    assert_eq!(granted.tokens["scope"], "orders email");
    agent.call("revoke", &[("token", &granted.refresh_token())]).await.ok();
    granted.assert_ended().await;
}

#[tokio::test]
async fn only_a_confidential_client_acts_in_its_own_name() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    let warehouse = OauthApp::register(&root, json!({ "scopes": ["stock"], "redirectUris": [] })).await;
    let issue = async || warehouse.call("token", &[OWN_NAME, ("resource", API)]).await.ok();
    let (revoked, kept) = (issue().await.string("access_token"), issue().await);
    assert!(kept["refresh_token"].is_null() && kept["id_token"].is_null());

    warehouse.call("revoke", &[("token", &revoked)]).await.ok();
    assert_eq!(warehouse.introspect(&revoked).await["active"], false);
    let seen = warehouse.introspect(&kept.string("access_token")).await;
    assert_eq!([&seen["sub"], &seen["scope"], &seen["aud"]], [&*warehouse.id, "stock", API]);
    for disabled in [true, false] {
        root.patch(&warehouse.path(), json!({ "disabled": disabled })).await.ok();
    }
    assert_eq!(warehouse.introspect(&kept.string("access_token")).await["active"], false);

    let public = OauthApp::register(&root, json!({ "type": "public" })).await;
    assert_error(&public.call("token", &[OWN_NAME]).await, 400, "unauthorized_client");
    assert_error(&public.call("introspect", &[("token", &revoked)]).await, 401, "invalid_client");
}
