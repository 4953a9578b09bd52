//! Tokens, refresh and signing out.

use futures::future::join;
use jsonwebtoken::jwk::JwkSet;
use jsonwebtoken::{Algorithm, DecodingKey, Validation};

use super::events;
use crate::harness::*;

fn refresh_with(app: &TestApp, token: &str) -> Request {
    app.client().post("/auth/refresh", json!({"refreshToken": token}))
}

#[tokio::test]
async fn cookies_are_scoped_and_hidden_from_scripts() {
    let app = TestApp::builder().variable("TORANA_STAGE", "dev").start().await;
    let answer = app.buyer().await.on(app.browser()).sign_in().await.ok();

    let week = 7 * 86_400;
    for (name, path, age) in [("access_token", "/", 900), ("refresh_token", "/api/v1/auth/refresh", week)] {
        let cookie = answer.cookie(name).unwrap();
        assert_eq!((cookie.path(), cookie.max_age().unwrap().whole_seconds()), (Some(path), age));
        assert_eq!((cookie.http_only(), cookie.secure()), (Some(true), Some(true)));
        assert_eq!(cookie.same_site(), Some(cookie::SameSite::Strict));
        assert!(!answer.text.contains(cookie.value()));
    }
}

#[tokio::test]
async fn a_token_verifies_from_the_published_keys_and_holds_no_personal_data() {
    let app = TestApp::start().await;
    let discovery = app.client().get("/.well-known/openid-configuration").await.ok();
    let keys: JwkSet =
        serde_json::from_str(&app.client().get(&discovery.string("jwks_uri")).await.text).unwrap();

    let mut key_ids = std::collections::BTreeSet::new();
    let realms = [
        (app.buyer().await, "users"),
        (app.merchant().await, "merchants"),
        (app.super_admin().await, "admins"),
    ];
    for (person, audience) in realms {
        let token = person.access_token();
        let key_id = jsonwebtoken::decode_header(&token).unwrap().kid.unwrap();
        let mut validation = Validation::new(Algorithm::RS256);
        validation.set_audience(&[audience]);
        validation.set_issuer(&[discovery.string("issuer")]);
        let key = DecodingKey::from_jwk(keys.find(&key_id).unwrap()).unwrap();
        let claims: Value = jsonwebtoken::decode(&token, &key, &validation).unwrap().claims;
        let mut names: Vec<&String> = claims.as_object().unwrap().keys().collect();
        names.sort();
        assert_eq!(names, ["aud", "exp", "iat", "iss", "role", "sessionId", "sub"]);
        assert_eq!(claims["sub"], person.id);
        key_ids.insert(key_id);
    }
    assert_eq!(key_ids.len(), 3);
}

#[tokio::test]
async fn a_bearer_client_refreshes_when_its_token_expires() {
    let app = TestApp::start().await;
    let asha = app.buyer().await.on(app.mobile());
    let signed_in = asha.sign_in().await.ok();
    assert!(signed_in.cookies().is_empty() && signed_in["expiresIn"] == 900);

    app.advance(Span::minutes(15)).await;
    asha.me().await.refused(401, "AUTH_TOKEN_EXPIRED");
    let refreshed = asha.refresh().await.ok();
    assert!(refreshed.cookies().is_empty() && refreshed["refreshToken"] != signed_in["refreshToken"]);
    asha.me().await.ok();
    app.client().with_bearer("not-a-token").me().await.refused(401, "AUTH_TOKEN_INVALID");
}

#[tokio::test]
async fn two_tabs_refreshing_at_once_stay_signed_in() {
    let app = TestApp::start().await;
    let asha = app.buyer().await;
    let (first, second) = join(asha.refresh().unheeded(), asha.refresh().unheeded()).await;

    let successor = |answer: &Answer| answer.ok().cookie("refresh_token").unwrap().value().to_owned();
    assert_eq!(successor(&first), successor(&second));
    asha.heed(&second);
    asha.heed(&first);
    app.advance(Span::minutes(20)).await;
    asha.refresh().await.ok();
    asha.me().await.ok();
}

#[tokio::test]
async fn reusing_an_old_refresh_token_ends_every_session() {
    let app = TestApp::start().await;
    let laptop = app.buyer().await;
    let phone = laptop.on(app.mobile());
    phone.sign_in().await.ok();
    let stolen = phone.refresh_token();
    phone.refresh().await.ok();

    app.advance(Span::seconds(29)).await;
    assert_eq!(refresh_with(&app, &stolen).await.ok()["refreshToken"], phone.refresh_token());
    app.advance(Span::seconds(2)).await;
    refresh_with(&app, &stolen).await.refused(401, "AUTH_SESSION_EXPIRED");
    for device in [&laptop, &phone] {
        device.me().await.refused(401, "AUTH_SESSION_EXPIRED");
        device.refresh().await.refused(401, "AUTH_SESSION_EXPIRED");
    }
    assert_eq!(laptop.cookie_names(), [""; 0]);
    assert_eq!(events(&app, &laptop, "REFRESH_REUSE_DETECTED"), 1);
}

#[tokio::test]
async fn a_token_two_generations_old_has_no_grace() {
    let app = TestApp::start().await;
    let owner = app.merchant().await;
    let stolen = owner.refresh_token();
    owner.refresh().await.ok();
    owner.refresh().await.ok();

    refresh_with(&app, &stolen).await.refused(401, "AUTH_SESSION_EXPIRED");
    owner.me().await.refused(401, "AUTH_SESSION_EXPIRED");
}

#[tokio::test]
async fn a_made_up_token_or_one_of_an_ended_session_ends_nothing() {
    let app = TestApp::start().await;
    let owner = app.merchant().await;
    let other = owner.on(app.client());
    other.sign_in().await.ok();
    let (old, ended) = (owner.refresh_token(), other.refresh_token());
    other.refresh().await.ok();
    other.sign_out().await.ok();
    owner.refresh().await.ok();
    app.advance(Span::minutes(1)).await;

    for token in
        ["", "nonsense", &ended, &format!("{old}x"), &owner.refresh_token().replacen(".1.", ".0.", 1)]
    {
        refresh_with(&app, token).await.refused(401, "AUTH_SESSION_EXPIRED");
    }
    owner.refresh().await.ok();
}

#[tokio::test]
async fn a_session_ends_when_idle_and_at_its_absolute_limit() {
    let app = TestApp::start().await;
    let (busy, idle) = (app.buyer().await, app.buyer().await);
    let kept = idle.refresh_token();
    for day in (6..=24).step_by(6) {
        app.advance(Span::days(6)).await;
        busy.refresh().await.ok();
        if day == 12 {
            refresh_with(&app, &kept).await.refused(401, "AUTH_SESSION_EXPIRED");
        }
    }
    let kept = busy.refresh_token();
    app.advance(Span::days(6)).await;
    refresh_with(&app, &kept).await.refused(401, "AUTH_SESSION_EXPIRED");
}

#[tokio::test]
async fn signing_out_ends_the_session_even_after_the_access_cookie_has_lapsed() {
    let app = TestApp::start().await;
    let asha = app.buyer().await;
    let kept = asha.refresh_token();
    app.advance(Span::minutes(20)).await;

    asha.sign_out().await.ok();
    assert_eq!(asha.cookie_names(), [""; 0]);
    refresh_with(&app, &kept).await.refused(401, "AUTH_SESSION_EXPIRED");
    asha.sign_out().await.ok();
    asha.request("POST", "/auth/logout").body("text/plain", "{").await.ok();
}

#[tokio::test]
async fn devices_are_listed_and_signed_out_singly_or_together() {
    let app = TestApp::start().await;
    let (owner, stranger) = (app.merchant().await, app.merchant().await);
    let tablet = owner.on(app.client().with_header("user-agent", &"T".repeat(600)));
    let phone = owner.on(app.client());
    tablet.sign_in().await.ok();
    phone.sign_in().await.ok();

    let page = tablet.get("/auth/sessions?limit=2").await.ok();
    let listed = &page["items"][1];
    assert_eq!((&page["items"][0]["current"], &listed["current"]), (&json!(false), &json!(true)));
    assert_eq!(
        (&listed["address"], &listed["userAgent"]),
        (&json!(tablet.address()), &json!("T".repeat(512)))
    );
    let rest = tablet.get("/auth/sessions").query("cursor", &page.string("nextCursor")).await.ok();
    assert!(rest.items().len() == 1 && rest["nextCursor"].is_null());

    let path = format!("/auth/sessions/{}", page.string("items.1.id"));
    stranger.delete(&path).await.refused(404, "NOT_FOUND");
    owner.delete(&path).await.ok();
    tablet.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    assert_eq!(owner.post("/auth/logout-all", json!({})).await.ok()["sessionsRevoked"], 2);
    phone.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    stranger.me().await.ok();
}
