//! Events as API Gateway sends them, and requests as the local gateway takes them.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::events::{body_of, example};
use crate::harness::*;

const ODD_COOKIES: [&str; 3] = [r#"prefs={"a":1,"b":"x y"}"#, "flag", "city=पुणे"];

fn on_stage(mut event: Value, stage: &str) -> Value {
    let path = format!("/{stage}{}", event["rawPath"].as_str().unwrap());
    event["requestContext"]["stage"] = stage.into();
    event["requestContext"]["http"]["path"] = path.clone().into();
    event["rawPath"] = path.into();
    event
}

#[tokio::test]
async fn a_session_is_found_among_odd_cookies() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let cookies =
        [&ODD_COOKIES[..], &[&format!("access_token={}", buyer.access_token())]].concat().join("; ");

    let over_http = app.client().me().header("cookie", &cookies).await.ok();
    assert_eq!(over_http["user"]["id"], buyer.id);

    let mut event = example("session");
    event["cookies"] = cookies.split("; ").collect();
    assert_eq!(body_of(&app.invoke("session", event.clone()).await), over_http.json);
    assert_eq!(body_of(&app.invoke("session", on_stage(event, "prod")).await), over_http.json);
}

#[tokio::test]
async fn a_named_stage_or_a_base64_body_changes_nothing() {
    let plain = example("buyer");
    let mut encoded = plain.clone();
    encoded["body"] = STANDARD.encode(plain["body"].as_str().unwrap()).into();
    encoded["isBase64Encoded"] = true.into();
    let mut stage_not_in_path = plain.clone();
    stage_not_in_path["requestContext"]["stage"] = "prod".into();

    for event in [on_stage(plain.clone(), "prod"), on_stage(plain, "api"), stage_not_in_path, encoded] {
        let app = TestApp::start().await;
        let answer = app.invoke("buyer", event).await;
        assert_eq!(
            (&answer["statusCode"], &body_of(&answer)["action"]),
            (&json!(200), &json!("VERIFY_EMAIL"))
        );
        assert_eq!(app.messages_to("asha@example.com").await.len(), 1);
    }
}

#[tokio::test]
async fn the_source_address_is_the_gateways_and_never_a_forwarded_header() {
    let app = TestApp::start().await;
    let device = app.client().at("203.0.113.9").with_header("x-forwarded-for", "192.0.2.1");
    let merchant = app.newcomer("merchant").on(device).sign_up().await;

    let sessions = merchant.get("/auth/sessions").await.ok();
    assert!(sessions.text.contains("203.0.113.9") && !sessions.text.contains("192.0.2.1"), "{sessions:?}");
    app.client().at("my laptop").get("/health").await.refused(400, "VALIDATION_FAILED");
}

#[tokio::test]
async fn bytes_that_are_not_text_reach_the_function_and_are_refused_there() {
    let client = TestApp::start().await.client();
    let login = || client.request("POST", "/auth/buyer/login");
    login()
        .body("application/json", b"{\"identifier\":\"\xff\"}".to_vec())
        .await
        .refused(400, "VALIDATION_FAILED");
    login().body("application/json", vec![b' '; 100_000]).await.refused(413, "PAYLOAD_TOO_LARGE");
    client.get("/no/such/%ff/route?a=%00&a=|").await.refused(404, "NOT_FOUND");
}

#[tokio::test]
async fn a_function_that_cannot_start_says_why_and_tries_again_at_the_next_request() {
    let app = TestApp::start().await;
    app.fail(Fault::on("secretsmanager").touching("torana/KEYS"));
    let failed = app.client().get("/health").await.has_status(500);
    assert!(failed.string("cause").contains("TORANA_SECRET_KEYS"), "{failed:?}");

    app.heal();
    app.client().get("/health").await.ok();
}

#[tokio::test]
async fn a_remote_function_gets_the_event_and_its_answer_becomes_http() {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}/invocations", listener.local_addr().unwrap());
    let echo = async |axum::Json(event): axum::Json<Value>| {
        let body = STANDARD.encode(event.to_string());
        axum::Json(
            json!({ "statusCode": 202, "cookies": ["a=1", "b=2"], "body": body, "isBase64Encoded": true }),
        )
    };
    tokio::spawn(
        axum::serve(listener, axum::Router::new().route("/invocations", axum::routing::post(echo)))
            .into_future(),
    );
    let app =
        TestApp::builder().with(|options| options.remote = [("basket".to_owned(), url)].into()).start().await;

    let request = app.client().at("2001:db8::1").request("PUT", "/buyer/cart/a%20b?x=1&x=2+3");
    let event = request.header("cookie", "c=3; d=4").form(&[("qty", "2")]).await.has_status(202);

    assert_eq!(event.cookies().len(), 2);
    assert_eq!([event.string("version"), event.string("routeKey")], ["2.0", "ANY /api/v1/buyer/{proxy+}"]);
    assert_eq!(
        [event.string("rawPath"), event.string("rawQueryString")],
        ["/api/v1/buyer/cart/a%20b", "x=1&x=2+3"]
    );
    assert_eq!(event["queryStringParameters"], json!({ "x": "1,2 3" }));
    assert_eq!(event["cookies"], json!(["c=3", "d=4"]));
    assert_eq!((&event["body"], &event["isBase64Encoded"]), (&json!("cXR5PTI="), &json!(true)));
    assert_eq!(event["requestContext"]["http"]["sourceIp"], "2001:db8::1");
    assert!(event["headers"]["cookie"].is_null() && event["headers"]["x-local-source-ip"].is_null());
}
