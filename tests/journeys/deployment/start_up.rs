//! A function that is set up wrongly does not start, and says why.

use std::collections::BTreeMap;
use std::sync::Arc;

use torana_shared::app::{App, Environment};
use torana_shared::time::SystemClock;

use super::keys::secrets;
use crate::harness::*;

async fn refusal(builder: Builder, function: &str) -> String {
    let outcome = builder.start().await.stack().invoke(function, json!({})).await;
    let refusal = outcome.expect_err("it started").to_string();
    assert!(refusal.contains("did not start"), "{refusal}");
    refusal
}

#[tokio::test]
async fn a_missing_or_malformed_setting_is_named() {
    for (function, name, value) in [
        ("session", "TORANA_PUBLIC_URL", ""),
        ("session", "TORANA_ORIGINS", "*"),
        ("session", "TORANA_SECRET_KEYS", ""),
        ("session", "TORANA_TABLE_SESSIONS", ""),
        ("buyer", "TORANA_QUEUE_MESSAGES", ""),
        ("buyer", "TORANA_SECRET_SIGNING_USERS", ""),
        ("buyer", "TORANA_POLICY", "buyer.colour = 3"),
        ("notifier", "TORANA_SENDER", ""),
    ] {
        let refusal = refusal(TestApp::builder().variable(name, value), function).await;
        assert!(refusal.contains(name), "{name}: {refusal}");
    }
}

#[tokio::test]
async fn a_secret_of_the_wrong_shape_is_named_but_not_shown() {
    for (name, value) in [
        ("KEYS", json!({ "index": "hunter2" })),
        ("CDN", json!("hunter2")),
        ("TURNSTILE", json!({ "key": "hunter2" })),
    ] {
        let refusal = refusal(TestApp::builder().secret(name, value), "buyer").await;
        assert!(
            refusal.contains(&format!("TORANA_SECRET_{name}")) && !refusal.contains("hunter2"),
            "{refusal}"
        );
    }
}

#[tokio::test]
async fn production_refuses_stand_ins_and_plain_http() {
    let production = [
        ("TORANA_PUBLIC_URL", "https://auth.example.com"),
        ("AWS_REGION", "ap-south-1"),
        ("AWS_ACCESS_KEY_ID", "unused"),
        ("AWS_SECRET_ACCESS_KEY", "unused"),
    ];
    // With no secret to read, starting calls nobody.
    let start = async |more: &[(&str, &str)]| {
        let pairs = production.iter().chain(more).map(|&(name, value)| (name.to_owned(), value.to_owned()));
        let env = Environment::new(BTreeMap::from_iter(pairs), Arc::new(SystemClock));
        App::start(env).await.err().map(|refusal| refusal.to_string())
    };
    assert_eq!(start(&[]).await, None);
    for name in
        ["TORANA_ENDPOINT_TURNSTILE", "AWS_ENDPOINT_URL_DYNAMODB", "TORANA_PUBLIC_URL", "TORANA_ORIGINS"]
    {
        let local = (name, "http://localhost:4000");
        for stage in ["", "production", "Prod-eu"] {
            assert!(start(&[local, ("TORANA_STAGE", stage)]).await.unwrap().contains(name), "{stage}");
        }
        assert_eq!(start(&[local, ("TORANA_STAGE", "staging")]).await, None);
    }
}

#[tokio::test]
async fn a_secret_without_a_value_means_not_configured() {
    let app = TestApp::start().await;
    let no_value = json!({ "__type": "ResourceNotFoundException" });
    app.fail(Fault::on("secretsmanager").touching("torana/CDN").answer(400, no_value));
    app.client().get("/health").await.ok();
    assert_eq!(app.heal(), 1);
}

#[tokio::test]
async fn running_functions_outlast_an_outage_or_a_bad_edit_of_their_secrets() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    merchant.me().await.ok();

    app.fail(Fault::on("secretsmanager"));
    app.advance(Span::minutes(6)).await;
    merchant.me().await.ok();
    assert!(app.heal() > 0);

    secrets(&app).put("KEYS", &json!({}));
    app.advance(Span::minutes(6)).await;
    merchant.me().await.ok();
}
