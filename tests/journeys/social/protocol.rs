//! Trips that must not end in a session.

use futures::future::join_all;
use torana::standins::social::Social;
use torana_shared::crypto::to_base64url;

use super::*;

const PROVIDERS: [&str; 3] = ["google", "apple", "facebook"];

fn exchanges(calls: &[Call]) -> usize {
    calls.iter().filter(|call| call.service == "social" && call.action.ends_with("token")).count()
}

#[tokio::test]
async fn cancelling_returns_to_a_page_that_says_so() {
    let app = listings().await;
    for provider in PROVIDERS {
        let landed =
            trip(&app.client(), &format!("{provider}?redirect_url=/cart"), &[("cancel", "yes")]).await;
        assert!(landed.starts_with("/login?error=SOCIAL_CANCELLED&redirect_url="), "{landed}");
    }
}

#[tokio::test]
async fn a_state_works_once_in_its_own_browser_and_not_for_long() {
    let app = listings().await;
    let expired = "/login?error=SOCIAL_EXPIRED";
    for provider in PROVIDERS {
        let (browser, victim) = (app.client(), app.client());
        let way = WayBack::of(&browser, provider, ASHA).await;
        assert_eq!(way.deliver(&victim).await, expired);
        victim.get(&format!("/auth/{provider}")).await.has_status(303);
        assert_eq!(way.deliver(&victim).await, expired);
        assert_signed_out(&victim).await;

        assert_ne!(way.deliver(&browser).await, expired);
        let (replayed, calls) = app.calls_during(way.deliver(&browser)).await;
        assert!(replayed == expired && calls.iter().all(|call| call.service != "social"));
    }
    let browser = app.client();
    let way = WayBack::of(&browser, "google", ASHA).await;
    let mixed_up = WayBack { url: way.url.replace("/google/", "/facebook/"), form: None };
    assert_eq!(mixed_up.deliver(&browser).await, expired);
    let with_its_cookie = way.with_mark_alone(&browser);
    app.advance(Span::minutes(16)).await;
    assert_eq!(with_its_cookie.await.header("location"), Some(&*app.url(expired)));
}

#[tokio::test]
async fn a_state_that_arrives_four_times_at_once_is_exchanged_once() {
    let app = listings().await;
    for provider in PROVIDERS {
        let browser = app.client();
        let way = WayBack::of(&browser, provider, ASHA).await;
        let (answers, calls) =
            app.calls_during(join_all((0..4).map(|_| way.with_mark_alone(&browser)))).await;
        let has = |text| answers.iter().filter(|it| it.header("location").unwrap().contains(text)).count();
        assert_eq!((has("error="), has("error=SOCIAL_EXPIRED"), exchanges(&calls)), (3, 3, 1), "{provider}");
    }
}

#[tokio::test]
async fn a_state_outlives_the_loss_of_the_answer_that_spends_it() {
    let app = listings().await;
    let browser = app.client();
    let way = WayBack::of(&browser, "google", ASHA).await;
    app.fail(Fault::on("dynamodb").action("UpdateItem").containing("TRIP").times(1).after_applying());
    assert_eq!((&*way.deliver(&browser).await, app.heal()), ("/", 1));
}

#[tokio::test]
async fn a_trip_that_the_first_release_began_still_ends_only_in_its_own_browser() {
    let app = listings().await;
    let (browser, victim) = (app.client(), app.client());
    let (own, planted) =
        (WayBack::of(&browser, "google", ASHA).await, WayBack::of(&browser, "google", ASHA).await);
    victim.get("/auth/google").await.has_status(303);
    let mut trips = app.table("otps");
    trips.iter_mut().for_each(|trip| drop(trip.as_object_mut().unwrap().remove("boundTo").unwrap()));
    app.put_items("otps", &trips).await;
    assert_eq!(planted.deliver(&victim).await, "/login?error=SOCIAL_EXPIRED");
    assert_eq!(own.deliver(&browser).await, "/");
}

#[tokio::test]
async fn keys_are_fetched_once_and_again_for_one_that_they_lack() {
    let app = listings().await;
    let fetch = || Fault::on("social").action("GET /oauth2/v3/certs").times(1);
    app.fail(fetch().answer(503, json!({})));
    assert_eq!(trip(&app.client(), "google", ASHA).await, "/login?error=SERVICE_UNAVAILABLE");
    app.fail(fetch().answer(200, json!({ "keys": [] })));
    for (expected, fetches) in [("/login?error=SOCIAL_FAILED", 1), ("/", 1), ("/", 0)] {
        let (landed, calls) = app.calls_during(trip(&app.client(), "google", ASHA)).await;
        let fetched = calls.iter().filter(|call| call.action.ends_with("/certs")).count();
        assert_eq!((&*landed, fetched), (expected, fetches));
    }
}

#[tokio::test]
async fn a_token_that_is_not_for_this_sign_in_is_refused() {
    let app = listings().await;
    let now = app.now().seconds();
    for provider in ["google", "apple"] {
        for claims in [
            json!({ "aud": "another-client" }),
            json!({ "aud": null }),
            json!({ "iss": "https://issuer.example" }),
            json!({ "nonce": "another-nonce" }),
            json!({ "nonce": null }),
            json!({ "exp": now - 120 }),
            json!({ "iat": now + 600 }),
            json!({ "sub": "" }),
        ] {
            app.stand_in::<Social>().alter_next_id_token(claims.clone());
            assert_eq!(trip(&app.client(), provider, ASHA).await, "/login?error=SOCIAL_FAILED", "{claims}");
        }
    }
    assert_eq!(accounts(&app), 0);
    assert_eq!(app.table("audit").iter().filter(|row| row["event"] == "LOGIN_FAILED").count(), 16);
}

#[tokio::test]
async fn a_token_dated_five_seconds_ahead_is_accepted() {
    let app = listings().await;
    for provider in ["google", "apple"] {
        let ahead = app.now().seconds() + 5;
        app.stand_in::<Social>().alter_next_id_token(json!({ "iat": ahead, "nbf": ahead }));
        assert_eq!(trip(&app.client(), provider, ASHA).await, "/");
    }
}

#[tokio::test]
async fn a_token_that_the_provider_did_not_sign_is_refused() {
    let app = listings().await;
    for algorithm in ["RS256", "HS256", "none"] {
        let browser = app.client();
        let page = browser.get("/auth/google").await.header("location").unwrap().to_owned();
        let keys = browser.get(Url::parse(&page).unwrap().join("/oauth2/v3/certs").unwrap().as_str()).await;
        let header = json!({ "alg": algorithm, "kid": keys.string("keys.0.kid") });
        let claims = json!({
            "iss": "accounts.google.com", "aud": parameter(&page, "client_id"), "nonce": parameter(&page, "nonce"),
            "sub": "1", "iat": app.now().seconds(), "exp": app.now().seconds() + 600,
            "email": "asha@gmail.com", "email_verified": true,
        });
        let token = [header.to_string(), claims.to_string(), "x".repeat(256)].map(to_base64url).join(".");
        let way = WayBack::from_consent(&browser, &page, ASHA).await;
        let tokens = json!({ "access_token": "a", "token_type": "Bearer", "id_token": token });
        app.fail(Fault::on("social").action("POST /token").answer(200, tokens));
        assert_eq!(way.deliver(&browser).await, "/login?error=SOCIAL_FAILED");
        assert_eq!(app.heal(), 1);
    }
}

#[tokio::test]
async fn a_code_from_another_trip_is_refused() {
    let app = listings().await;
    let (victim, thief) = (app.client(), app.client());
    let (stolen, own) =
        (WayBack::of(&victim, "google", ASHA).await, WayBack::of(&thief, "google", ASHA).await);
    let url = own.url.replace(&parameter(&own.url, "code"), &parameter(&stolen.url, "code"));
    assert_eq!(WayBack { url, form: None }.deliver(&thief).await, "/login?error=SOCIAL_FAILED");
}

#[tokio::test]
async fn an_outage_is_told_as_one_and_the_exchange_is_not_repeated() {
    let app = listings().await;
    for provider in PROVIDERS {
        let browser = app.client();
        let way = WayBack::of(&browser, provider, ASHA).await;
        app.fail(Fault::on("social").answer(503, json!({})));
        let (landed, calls) = app.calls_during(way.deliver(&browser)).await;
        assert_eq!((&*landed, exchanges(&calls)), ("/login?error=SERVICE_UNAVAILABLE", 1));
        app.heal();
    }
    assert!(!app.logs().contains("local-client-secret"));
}

#[tokio::test]
async fn a_return_address_off_the_list_is_refused() {
    let app = listings().await;
    let lookalike = format!("{}@evil.example/", app.url(""));
    for wanted in [
        "https://evil.example/",
        "//evil.example",
        "/\\evil.example",
        "javascript:alert(1)",
        "app://in",
        &lookalike,
    ] {
        app.client().get("/auth/google").query("redirect_url", wanted).await.invalid("redirect_url");
    }
}

#[tokio::test]
async fn a_provider_that_is_not_set_up_does_not_exist() {
    let secret = json!({ "google": { "clientId": "id", "clientSecret": "secret" }, "facebook": { "clientId": "id", "clientSecret": "secret" } });
    let app = TestApp::builder()
        .secret("SOCIAL", secret)
        .variable("TORANA_SOCIAL_PROVIDERS", "google,apple")
        .start()
        .await;
    app.client().get("/auth/google").await.has_status(303);
    for path in ["/auth/apple", "/auth/facebook", "/auth/facebook/callback"] {
        app.client().get(path).await.refused(404, "NOT_FOUND");
    }
    app.restart_with(|stack| stack.policy("buyer.social = false")).await;
    app.client().get("/auth/google").await.refused(404, "NOT_FOUND");
    app.client().post("/auth/social/exchange", json!({})).await.refused(404, "NOT_FOUND");
}
