use super::act_on;
use crate::harness::*;

fn event(method: &str, headers: Value, cookies: &[&str]) -> Value {
    let mut event: Value =
        serde_json::from_slice(&std::fs::read(repository("events/authorizer.json")).unwrap()).unwrap();
    event["requestContext"]["http"]["method"] = method.into();
    (event["headers"], event["cookies"]) = (headers, json!(cookies));
    event
}

fn with_bearer(person: &Person) -> Value {
    with_token(&person.access_token())
}

pub fn with_token(token: &str) -> Value {
    event("GET", json!({ "authorization": format!("Bearer {token}") }), &[])
}

#[tokio::test]
async fn it_passes_on_who_is_calling_after_one_read() {
    let app = TestApp::start().await;
    let (seller, merchant) = (app.seller().await, app.merchant().await);

    let (answer, calls) = app.calls_during(app.invoke("authorizer", with_bearer(&seller))).await;
    let context = &answer["context"];
    assert_eq!(answer["isAuthorized"], true);
    assert_eq!(calls.iter().filter(|call| call.service == "dynamodb").count(), 1);
    assert_eq!(
        [&context["userId"], &context["role"], &context["sellerStatus"]],
        [&*seller.id, "SELLER", "PENDING"]
    );

    let context = &app.invoke("authorizer", with_bearer(&merchant)).await["context"];
    assert_eq!(context["storeId"], merchant.me().await.ok()["merchant"]["store"]["id"]);
    assert!(context.get("sellerStatus").is_none());
}

#[tokio::test]
async fn a_token_stops_working_the_moment_that_its_session_does() {
    let app = TestApp::start().await;
    let (root, leaver, cheat, idler) =
        (app.super_admin().await, app.buyer().await, app.buyer().await, app.buyer().await);
    let events = [&leaver, &cheat, &idler].map(with_bearer);
    let verdict = async |index: usize| app.invoke("authorizer", events[index].clone()).await;
    let denied = json!({ "isAuthorized": false });

    leaver.sign_out().await.ok();
    act_on(&root, &cheat, "suspend").await.ok();
    assert_eq!([verdict(0).await, verdict(1).await], [denied.clone(), denied.clone()]);
    assert_eq!(verdict(2).await["isAuthorized"], true);
    app.advance(Span::minutes(16)).await;
    assert_eq!(verdict(2).await, denied);
}

#[tokio::test]
async fn the_cookie_is_found_among_awkward_ones() {
    let app = TestApp::start().await;
    let ours = format!("access_token={}", app.buyer().await.access_token());
    let cookies = [r#"prefs={"a":1,"b":"x y"}"#, "flag", "city=पुणे", &ours];
    let line = cookies.join("; ");
    for event in [
        event("GET", json!({}), &cookies),
        event("GET", json!({}), &[&line]),
        event("GET", json!({ "cookie": line }), &[]),
    ] {
        assert_eq!(app.invoke("authorizer", event).await["isAuthorized"], true);
    }
}

#[tokio::test]
async fn another_site_cannot_change_anything_with_the_cookie() {
    let app = TestApp::builder().variable("TORANA_ORIGINS", "https://shop.example").start().await;
    let token = app.buyer().await.access_token();
    for (method, headers, allowed) in [
        ("POST", json!({ "origin": "https://shop.example" }), true),
        ("POST", json!({}), true),
        ("GET", json!({ "origin": "https://blog.shop.example" }), true),
        ("POST", json!({ "origin": "https://blog.shop.example" }), false),
        ("DELETE", json!({ "origin": "null" }), false),
        ("PUT", json!({ "sec-fetch-site": "cross-site" }), false),
        (
            "POST",
            json!({ "origin": "https://other.example", "authorization": format!("Bearer {token}") }),
            true,
        ),
    ] {
        let answer = app
            .invoke("authorizer", event(method, headers.clone(), &[&format!("access_token={token}")]))
            .await;
        assert_eq!(answer["isAuthorized"], allowed, "{method} {headers}");
    }
}

#[tokio::test]
async fn an_outage_or_a_strange_event_is_a_failure_and_not_a_verdict() {
    let app = TestApp::start().await;
    let event = with_bearer(&app.buyer().await);
    assert!(
        app.stack()
            .invoke("authorizer", json!({ "type": "TOKEN", "authorizationToken": "x" }))
            .await
            .is_err()
    );

    app.fail(Fault::on("dynamodb"));
    assert!(app.stack().invoke("authorizer", event.clone()).await.is_err());
    app.heal();
    assert_eq!(app.invoke("authorizer", event).await["isAuthorized"], true);
}
