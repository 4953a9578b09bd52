//! What lets a shop tell a guest from a visitor whose access cookie has lapsed.

use crate::harness::*;

const STATUS: &str = "/auth/status";

fn refresh_if_any(client: &Client) -> Request {
    client.post("/auth/refresh", json!({"optional": true}))
}

#[tokio::test]
async fn the_hint_reaches_the_shops_hosts_for_as_long_as_the_session_and_proves_nothing() {
    let app = TestApp::builder().variable("TORANA_COOKIE_DOMAIN", "localhost").start().await;
    let asha = app.buyer().await;
    let renewed = asha.refresh().await.ok();
    let (hint, refresh) = (renewed.cookie("session_hint").unwrap(), renewed.cookie("refresh_token").unwrap());
    assert_eq!((hint.value(), hint.path(), hint.domain()), ("1", Some("/"), Some("localhost")));
    assert_eq!((hint.same_site(), hint.http_only()), (Some(cookie::SameSite::Lax), Some(true)));
    assert_eq!(hint.max_age(), refresh.max_age());

    let copy = app.client().with_header("cookie", "session_hint=1");
    assert_eq!(copy.get(STATUS).await.ok().json, json!({"status": "lapsed"}));
    copy.me().await.refused(401, "AUTH_REQUIRED");
    copy.refresh().await.refused(401, "AUTH_SESSION_EXPIRED");

    asha.sign_out().await.ok();
    assert_eq!(asha.cookie_names(), [""; 0]);
}

#[tokio::test]
async fn a_guest_is_not_refused_and_costs_no_call() {
    let app = TestApp::start().await;
    let guest = app.browser();
    guest.get(STATUS).await.ok();
    let (answers, calls) =
        app.calls_during(async { (guest.get(STATUS).await, refresh_if_any(&guest).await) }).await;
    assert_eq!(answers.0.ok().json, json!({"status": "guest"}));
    assert_eq!(answers.1.ok().json, json!({"message": "Nobody is signed in."}));
    assert_eq!(calls.len(), 0);
}

#[tokio::test]
async fn a_lapsed_session_is_told_to_refresh_on_either_transport() {
    let app = TestApp::start().await;
    let in_browser = app.buyer().await;
    let in_app = app.buyer().await.on(app.mobile());
    in_app.sign_in().await.ok();
    for person in [&in_browser, &in_app] {
        person.refresh().await.ok();
        app.advance(Span::minutes(5)).await;
        let status = person.get(STATUS).await.ok();
        assert_eq!(
            (&status["status"], &status["user"]),
            (&json!("signed-in"), &person.me().await.ok()["user"])
        );
        assert!((595..=600).contains(&status["expiresIn"].as_i64().unwrap()), "{status:?}");

        app.advance(Span::minutes(10)).await;
        assert_eq!(person.get(STATUS).await.ok().json, json!({"status": "lapsed"}));
    }
    assert_eq!(refresh_if_any(&in_browser).await.ok()["expiresIn"], 900);
    assert_eq!(in_browser.get(STATUS).await.ok()["status"], "signed-in");
}

#[tokio::test]
async fn an_outage_keeps_the_hint_and_an_ended_session_loses_it() {
    let app = TestApp::start().await;
    let (asha, root) = (app.buyer().await, app.super_admin().await);
    app.fail(Fault::on("dynamodb").by("session"));
    asha.get(STATUS).await.refused(503, "SERVICE_UNAVAILABLE");
    refresh_if_any(&asha).await.refused(503, "SERVICE_UNAVAILABLE");
    app.heal();
    assert!(asha.cookie("session_hint").is_some());

    root.post(&format!("/admin/users/{}/suspend", asha.id), json!({"reason": "Chargebacks"})).await.ok();
    assert_eq!(asha.get(STATUS).await.ok().json, json!({"status": "lapsed"}));
    assert_eq!(refresh_if_any(&asha).await.ok()["expiresIn"], Value::Null);
    assert_eq!(asha.get(STATUS).await.ok().json, json!({"status": "guest"}));
}
