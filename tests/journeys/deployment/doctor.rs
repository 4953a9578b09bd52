//! `torana doctor`

use axum::Router;
use axum::extract::Request;
use axum::http::{HeaderMap, HeaderValue};

use super::keys::secrets;
use crate::harness::*;

async fn doctor(url: &str, options: &[&str]) -> Finished {
    torana(&[&["doctor", "--url", url], options].concat()).run().await
}

#[track_caller]
pub fn assert_finds(report: &Finished, advice: &[&str]) {
    report.failed_saying("");
    assert_eq!(report.stdout.matches("FAIL").count(), advice.len(), "{}", report.stdout);
    for words in advice {
        assert!(report.stdout.contains(words), "`{words}` is not in {}", report.stdout);
    }
}

pub async fn serve(router: Router) -> String {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, router).into_future());
    url
}

#[tokio::test]
async fn a_sound_deployment_passes_and_is_left_unchanged() {
    let app = TestApp::builder().variable("TORANA_ORIGINS", "http://localhost:5173").start().await;
    let report = doctor(&app.url("/"), &["--origin", "http://localhost:5173/shop"]).await;

    assert!(report.succeeded().contains("ok    http://localhost:5173 can use the API"));
    assert_eq!(app.dump(), "");
    let mut started: Vec<String> = app.calls().into_iter().map(|call| call.function).collect();
    started.extend(["authorizer", "indexer", "notifier", "pages", "relay"].map(String::from));
    assert!(app.stack().functions().iter().all(|function| started.contains(function)), "{started:?}");
}

#[tokio::test]
async fn wrong_parameters_are_named() {
    let app = TestApp::builder()
        .variable("TORANA_PUBLIC_URL", "https://auth.example.com")
        .variable("TORANA_COOKIE_DOMAIN", "example.com")
        .variable("TORANA_ORIGINS", "https://shop.example")
        .start()
        .await;
    let report =
        doctor(&app.url(""), &["--origin", "https://shop.example", "--origin", "http://localhost:1"]).await;
    assert_finds(&report, &["set PublicUrl", "Correct CookieDomain", "another site", "Add it to Origins"]);
}

#[tokio::test]
async fn failing_parts_are_named() {
    let app = TestApp::start().await;
    secrets(&app).put("TURNSTILE", &json!({}));
    let mut keys = secrets(&app).get("KEYS");
    keys["public"].as_array_mut().unwrap().pop();
    secrets(&app).put("KEYS", &keys);
    let advice = ["do not start: buyer, seller", "DynamoDB answers", "No key is published for admins"];
    app.fail(Fault::on("dynamodb"));
    assert_finds(&doctor(&app.url(""), &[]).await, &advice);
}

#[tokio::test]
async fn a_stack_without_keys_a_stranger_and_silence_are_told_apart() {
    let app = TestApp::start().await;
    secrets(&app).put("KEYS", &json!({}));
    assert_finds(&doctor(&app.url(""), &[]).await, &["torana keys init"]);
    assert_finds(&doctor(&serve(Router::new()).await, &[]).await, &["not as Torana does"]);

    let deaf = tokio::net::TcpSocket::new_v4().unwrap();
    deaf.bind("127.0.0.1:0".parse().unwrap()).unwrap();
    assert_finds(
        &doctor(&format!("http://{}", deaf.local_addr().unwrap()), &[]).await,
        &["cannot be reached"],
    );
    doctor("auth.example.com", &[]).await.failed_saying("begins with https://");
}

#[tokio::test]
async fn a_careless_cdn_is_found_out() {
    let app = TestApp::start().await;
    let forward = async move |request: Request| {
        let bare = app.stack().http().request(request.method().clone(), app.url(request.uri().path()));
        let answer = bare.send().await.unwrap();
        let mut headers = HeaderMap::new();
        headers.insert("access-control-allow-origin", HeaderValue::from_static("*"));
        (answer.status(), headers, answer.bytes().await.unwrap())
    };
    let report = doctor(&serve(Router::new().fallback(forward)).await, &[]).await;
    assert_finds(
        &report,
        &["set PublicUrl", "Set-Cookie", "Authorization header", "cache off", "Any site may call"],
    );
}
