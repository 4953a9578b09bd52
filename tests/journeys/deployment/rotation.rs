//! `torana keys rotate`

use super::keys::{all_keys, is_signed_by, own_key, secrets};
use super::operator;
use crate::harness::*;

const SECRETS_CACHE: Span = Span::minutes(6);

fn key_id(token: &str) -> String {
    jsonwebtoken::decode_header(token).unwrap().kid.unwrap()
}

fn ids(keys: &Value, field: &str) -> Vec<String> {
    keys.as_array().unwrap().iter().map(|key| key[field].as_str().unwrap().to_owned()).collect()
}

async fn published(app: &TestApp) -> Vec<String> {
    ids(&app.client().get("/.well-known/jwks.json").await.ok()["keys"], "kid")
}

async fn rotate(app: &TestApp, options: &[&str]) {
    operator(app, &[&["keys", "rotate"], options].concat()).run().await.succeeded();
}

/// The command reads the real clock, so it is the keys that are moved back.
fn age_keys(app: &TestApp, by: Span) {
    for name in ["KEYS", "SIGNING_USERS", "SIGNING_MERCHANTS", "SIGNING_ADMINS"] {
        let mut secret = secrets(app).get(name);
        for key in secret.as_object_mut().unwrap().values_mut().filter_map(Value::as_array_mut).flatten() {
            key["activeFrom"] = json!(key["activeFrom"].as_i64().unwrap() - by.as_seconds() * 1000);
        }
        secrets(app).put(name, &secret);
    }
}

#[tokio::test]
async fn a_key_is_published_for_longer_than_any_cache_before_it_signs() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    let (old_token, old_key) = (merchant.access_token(), key_id(&merchant.access_token()));
    rotate(&app, &[]).await;

    app.advance(SECRETS_CACHE).await;
    let cached_by_a_gateway = published(&app).await;
    app.advance(Span::minutes(130)).await;
    merchant.refresh().await.ok();
    assert_eq!(key_id(&merchant.access_token()), old_key);

    app.advance(Span::hours(1)).await;
    merchant.refresh().await.ok();
    let new_key = key_id(&merchant.access_token());
    assert!(new_key != old_key && cached_by_a_gateway.contains(&new_key));
    merchant.me().await.ok();
    app.client().with_bearer(&old_token).me().await.ok();
}

#[tokio::test]
async fn what_the_old_sealing_and_hmac_keys_made_still_works() {
    let app = TestApp::start().await;
    let (buyer, merchant) = (app.buyer().await, app.merchant().await);
    let before = secrets(&app).get("KEYS");
    // Its code is stored under the old HMAC key, and waits on the queue under the old sealing key.
    merchant.step("login/request-otp", json!({ "identifier": merchant.email })).await.ok();

    rotate(&app, &[]).await;
    age_keys(&app, Span::hours(4));
    app.restart().await;

    merchant.enter_code(&merchant.email).await.ok();
    buyer.refresh().await.ok();
    buyer.sign_in().await.ok();
    let after = secrets(&app).get("KEYS");
    assert_eq!(after["index"], before["index"]);
    assert!(buyer.refresh_token().contains(&ids(&after["mac"], "id")[1]));
    assert!(app.calls_to("sqs").iter().any(|call| call.body.contains(&ids(&after["seal"], "id")[1])));
}

#[tokio::test]
async fn a_signing_key_goes_once_its_last_token_has_lapsed() {
    let app = TestApp::start().await;
    let first = published(&app).await;
    let published_after = async |days, options| {
        age_keys(&app, Span::days(days));
        rotate(&app, options).await;
        ids(&secrets(&app).get("KEYS")["public"], "id")
    };
    assert!(published_after(90, &[][..]).await.starts_with(&first));
    assert!(published_after(30, &[]).await.starts_with(&first));
    assert!(published_after(2, &["--keep-days", "60"]).await.starts_with(&first));

    let last = published_after(0, &[]).await;
    assert!(last.len() == 12 && first.iter().all(|key| !last.contains(key)));
    assert_eq!(ids(&secrets(&app).get("SIGNING_USERS")["keys"], "id").len(), 4);
    assert_eq!(ids(&secrets(&app).get("KEYS")["seal"], "id").len(), 5);
}

#[tokio::test]
async fn revoking_ends_access_tokens_but_no_session() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    let leaked = key_id(&merchant.access_token());

    rotate(&app, &["--revoke"]).await;
    app.advance(SECRETS_CACHE).await;

    assert!(!published(&app).await.contains(&leaked));
    merchant.me().await.refused(401, "AUTH_TOKEN_INVALID");
    merchant.refresh().await.ok();
    merchant.me().await.ok();
}

#[tokio::test]
async fn an_own_key_can_be_rotated_in_once() {
    let (app, (pem, public)) = (TestApp::start().await, own_key());
    let file = app.write_file("key.pem", pem);
    let bring = || operator(&app, &["keys", "rotate", "--signing-key", file.to_str().unwrap()]).run();
    bring().await.succeeded();
    let before = all_keys(&app);
    bring().await.failed_saying("has that key already");
    assert_eq!(all_keys(&app), before);

    app.advance(Span::hours(4)).await;
    assert!(is_signed_by(&app.buyer().await, &public));
}

#[tokio::test]
async fn rival_rotations_leave_no_private_key_unpublished() {
    let app = TestApp::start().await;
    let runs = futures::future::join_all((0..4).map(|_| operator(&app, &["keys", "rotate"]).run())).await;
    let (won, lost): (Vec<_>, Vec<_>) = runs.iter().partition(|run| run.code == Some(0));
    lost.iter().for_each(|run| run.failed_saying("another command changed it"));

    let public = published(&app).await;
    for name in ["SIGNING_USERS", "SIGNING_MERCHANTS", "SIGNING_ADMINS"] {
        let private = ids(&secrets(&app).get(name)["keys"], "id");
        assert!(private.len() > won.len() && private.iter().all(|key| public.contains(key)), "{name}");
    }
}
