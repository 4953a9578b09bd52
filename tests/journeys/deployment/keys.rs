//! `torana keys init`

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use jsonwebtoken::{Algorithm, DecodingKey};
use torana::standins::secrets_manager::SecretsManager;
use torana_shared::keys::{PrivateKey, Realm};

use super::operator;
use crate::harness::*;

const MADE_BY_INIT: [&str; 5] = ["KEYS", "SIGNING_USERS", "SIGNING_MERCHANTS", "SIGNING_ADMINS", "SETUP"];

pub fn secrets(app: &TestApp) -> Arc<SecretsManager> {
    app.stand_in()
}

pub fn all_keys(app: &TestApp) -> [Value; 5] {
    MADE_BY_INIT.map(|name| secrets(app).get(name))
}

pub fn own_key() -> (String, DecodingKey) {
    let key = PrivateKey::generate().unwrap();
    (json!(key).as_str().unwrap().to_owned(), key.public(Realm::Users).unwrap().for_verifying().unwrap())
}

pub fn is_signed_by(person: &Person, key: &DecodingKey) -> bool {
    let token = person.access_token();
    let (signed, signature) = token.rsplit_once('.').unwrap();
    jsonwebtoken::crypto::verify(signature, signed.as_bytes(), key, Algorithm::RS256).unwrap()
}

async fn newly_deployed() -> TestApp {
    let app = TestApp::start().await;
    MADE_BY_INIT.iter().for_each(|name| secrets(&app).put(name, &json!({})));
    app
}

#[tokio::test]
async fn a_new_stack_says_what_it_needs_and_works_once_it_has_that() {
    let app = newly_deployed().await;
    assert!(app.client().get("/health").await.has_status(500).string("cause").contains("torana keys init"));

    let told = operator(&app, &["keys", "init"]).run().await;

    let token = told.succeeded().split_whitespace().last().unwrap();
    let form = json!({ "email": "root@example.com", "name": "Root", "setupToken": token });
    app.client().post("/auth/admin/register", form).await.asks_for("VERIFY_OTP");
    app.buyer().await.me().await.ok();
    app.merchant().await.me().await.ok();
}

#[tokio::test]
async fn a_second_run_replaces_nothing() {
    let app = TestApp::start().await;
    let before = all_keys(&app);
    assert!(operator(&app, &["keys", "init"]).run().await.succeeded().contains("already had keys"));

    let file = app.write_file("key.pem", own_key().0);
    let bringing = operator(&app, &["keys", "init", "--signing-key", file.to_str().unwrap()]);
    bringing.run().await.failed_saying("torana keys rotate");
    assert_eq!(all_keys(&app), before);
}

#[tokio::test]
async fn a_run_that_stopped_halfway_is_finished_by_the_next() {
    let app = TestApp::start().await;
    let index = secrets(&app).get("KEYS")["index"].clone();
    secrets(&app).put("SIGNING_MERCHANTS", &json!({}));

    operator(&app, &["keys", "init"]).run().await.succeeded();

    app.merchant().await.me().await.ok();
    assert_eq!(secrets(&app).get("KEYS")["index"], index);
}

#[tokio::test]
async fn lost_or_damaged_keys_are_never_papered_over() {
    let app = TestApp::start().await;
    for (value, words) in [(json!({}), "restore"), (json!({ "index": "hunter2" }), "nothing was changed")] {
        secrets(&app).put("KEYS", &value);
        let before = all_keys(&app);
        for action in ["init", "rotate"] {
            let finished = operator(&app, &["keys", action]).run().await;
            finished.failed_saying(words);
            assert!(!finished.stderr.contains("hunter2"));
        }
        assert_eq!(all_keys(&app), before);
    }
}

#[tokio::test]
async fn a_key_in_a_file_signs_for_its_realm_alone() {
    let (app, (pem, public)) = (newly_deployed().await, own_key());
    let file = app.write_file("key.pem", pem.replace('\n', "\r\n"));
    let arguments = ["keys", "init", "--realm", "merchants", "--signing-key", file.to_str().unwrap()];
    operator(&app, &arguments).run().await.succeeded();

    assert!(is_signed_by(&app.merchant().await, &public));
    assert!(!is_signed_by(&app.buyer().await, &public));
}

#[tokio::test]
async fn a_key_in_the_environment_may_be_wrapped_as_base64_writes_it() {
    let (app, (pem, public)) = (newly_deployed().await, own_key());
    let lines: Vec<String> = pem.as_bytes().chunks(57).map(|line| STANDARD.encode(line)).collect();
    operator(&app, &["keys", "init"]).env("JWT_PRIVATE_KEY_B64", lines.join("\n")).run().await.succeeded();

    assert!(is_signed_by(&app.buyer().await, &public));
}

#[tokio::test]
async fn bad_input_is_named_and_writes_nothing() {
    let app = newly_deployed().await;
    let init = |more: &[&str]| operator(&app, &[&["keys", "init"], more].concat());
    let cut_short = app.write_file("cut.pem", &own_key().0[..600]);

    init(&["--signing-key", cut_short.to_str().unwrap()])
        .run()
        .await
        .failed_saying("cut.pem is not an unencrypted RSA");
    init(&["--signing-key", "absent.pem"]).run().await.failed_saying("absent.pem could not be read");
    init(&[]).env("JWT_PRIVATE_KEY_B64", "-----BEGIN").run().await.failed_saying("is not base64");
    init(&["--stack", "mistyped"]).run().await.failed_saying("check --stack and --region");
    operator(&app, &["keys", "rotate"]).run().await.failed_saying("torana keys init");
    assert!(all_keys(&app).iter().all(|secret| *secret == json!({})));
}
