//! Google's and Apple's own sheets, in an app.

use futures::future::join_all;
use torana::standins::social::Social;
use torana_shared::crypto::sha256;

use super::*;
use crate::account::devices::{PasskeyDevice, TotpApp};

const BUNDLE: &str = "com.example.shop";
pub const APPS: &str = r#"
apps.native_sign_in = true
apps.google_client_ids = ["ios.apps.googleusercontent.com"]
apps.ios = ["ABCDE12345.com.example.shop"]
apps.android = [{ package = "com.example.shop", certificates = ["fbffbf0000000000000000000000000000000000000000000000000000000001"] }]
"#;

async fn with_apps(preset: &str) -> TestApp {
    TestApp::builder().preset(preset).policy(APPS).start().await
}

pub async fn nonce(client: &Client) -> String {
    client.request("POST", "/auth/social/nonce").await.ok().string("nonce")
}

/// What an app posts once the person has chosen in the sheet. `choice` may give the sheet a `nonce` of its own.
pub async fn sheet(client: &Client, nonce: &str, mut choice: Value) -> Value {
    choice["nonce"] = choice["nonce"].as_str().unwrap_or(nonce).into();
    let mut form = client.post("/_local/social/sheet", choice.clone()).await.ok().json.clone();
    (form["provider"], form["nonce"]) = (choice["provider"].clone(), nonce.into());
    form
}

pub async fn form_for(client: &Client, choice: Value) -> Value {
    sheet(client, &nonce(client).await, choice).await
}

pub fn present(client: &Client, form: &Value) -> Request {
    client.post("/auth/social/token", form.clone())
}

pub fn google(email: &str) -> Value {
    json!({ "provider": "google", "email": email, "name": "Asha Rao" })
}

pub fn apple(email: &str) -> Value {
    json!({ "provider": "apple", "email": email, "audience": BUNDLE })
}

#[tokio::test]
async fn a_sheet_signs_up_and_in_the_same_person_as_the_providers_page() {
    let app = with_apps("listings").await;
    let client = app.client();
    let first = present(&client, &form_for(&client, google(EMAIL)).await).await.ok();
    assert!(first["accessToken"].is_string() && first["user"]["profileName"] == "Asha Rao");

    let (browser, nonce) = (app.browser(), nonce(&client).await);
    let hashed = json!({ "provider": "google", "email": EMAIL, "audience": "ios.apps.googleusercontent.com", "nonce": sha256(&nonce) });
    assert_eq!(
        present(&client, &sheet(&client, &nonce, hashed).await).await.ok()["user"]["id"],
        first["user"]["id"]
    );
    trip(&browser, "google", &[("email", EMAIL)]).await;
    assert_eq!((&browser.me().await.ok()["user"]["id"], accounts(&app)), (&first["user"]["id"], 1));
}

#[tokio::test]
async fn a_nonce_works_once_and_not_for_long() {
    let app = with_apps("listings").await;
    let mut form = form_for(&app.client(), google(EMAIL)).await;
    let mut answers = join_all((0..4).map(|_| present(&app.client(), &form))).await;
    answers.sort_by_key(|answer| answer.status);
    answers[0].ok();
    for replay in answers.split_off(1).into_iter().chain([present(&app.client(), &form).await]) {
        replay.refused(400, "SOCIAL_EXPIRED");
    }
    form["nonce"] = nonce(&app.client()).await.into();
    present(&app.client(), &form).await.refused(400, "SOCIAL_FAILED");

    let made_up = sheet(&app.client(), "made-up-by-the-app", google(EMAIL)).await;
    present(&app.client(), &made_up).await.refused(400, "SOCIAL_EXPIRED");
    let nonce = nonce(&app.client()).await;
    app.advance(Span::minutes(10)).await;
    present(&app.client(), &sheet(&app.client(), &nonce, google(EMAIL)).await)
        .await
        .refused(400, "SOCIAL_EXPIRED");
    assert_eq!(app.table("sessions").len(), 1);
}

#[tokio::test]
async fn a_token_that_is_not_for_this_shops_app_is_refused() {
    let app = with_apps("listings").await;
    for (provider, audience, claims) in [
        ("google", "another.apps.googleusercontent.com", json!({})),
        ("google", BUNDLE, json!({})),
        ("apple", "com.another.app", json!({})),
        ("apple", "com.example.torana.web", json!({})),
        ("apple", "ABCDE12345.com.example.shop", json!({})),
        ("apple", BUNDLE, json!({ "iss": "https://accounts.google.com" })),
        ("apple", BUNDLE, json!({ "nonce": null })),
        ("apple", BUNDLE, json!({ "exp": app.now().seconds() - 120 })),
    ] {
        app.stand_in::<Social>().alter_next_id_token(claims);
        let form =
            form_for(&app.client(), json!({ "provider": provider, "email": EMAIL, "audience": audience }))
                .await;
        present(&app.client(), &form).await.refused(400, "SOCIAL_FAILED");
    }
    let mut form = form_for(&app.client(), apple(EMAIL)).await;
    form["idToken"] = format!("{}A", form["idToken"].as_str().unwrap()).into();
    present(&app.client(), &form).await.refused(400, "SOCIAL_FAILED");
    form["provider"] = "facebook".into();
    present(&app.client(), &form).await.invalid("provider");
    assert_eq!(accounts(&app), 0);
}

#[tokio::test]
async fn it_links_and_asks_as_any_social_sign_in_does() {
    let app = with_apps("storefront").await;
    let (client, mut form) = (app.client(), form_for(&app.client(), google(EMAIL)).await);
    present(&client, &form).await.asks_for("COMPLETE_SOCIAL");
    assert!(
        client.post("/auth/social/complete", json!({ "acceptTerms": true })).await.ok()["accessToken"]
            .is_string()
    );
    form = form_for(&client, google("ravi@example.com")).await;
    form["acceptTerms"] = true.into();
    assert!(present(&app.client(), &form).await.ok()["user"].is_object());

    let (buyer, merchant) = (app.buyer().await, app.merchant().await);
    let doubted = json!({ "provider": "google", "email": buyer.email, "verified": false });
    present(&app.client(), &form_for(&app.client(), doubted).await).await.asks_for("COMPLETE_SOCIAL");
    TotpApp::enrol(&buyer).await;
    present(&app.client(), &form_for(&app.client(), google(&buyer.email)).await)
        .await
        .asks_for("VERIFY_TOTP");
    assert!(buyer.get("/auth/me/identities").await.ok().items().is_empty());
    let form = form_for(&app.client(), google(&merchant.email)).await;
    present(&app.client(), &form).await.refused(409, "AUTH_EMAIL_EXISTS");
}

#[tokio::test]
async fn apples_name_is_taken_and_its_grant_revoked_in_the_apps_name() {
    let app = with_apps("listings").await;
    let (client, tokens) = (app.client(), || app.stand_in::<Social>().apple_tokens().len());
    let mut form = form_for(&client, apple(EMAIL)).await;
    form["name"] = "आशा राव".into();
    assert_eq!(present(&client, &form).await.ok()["user"]["profileName"], "आशा राव");
    assert_eq!(tokens(), 1);
    client.delete("/auth/me/identities/apple").await.ok();
    app.advance(Span::minutes(5)).await;
    assert_eq!(tokens(), 0);

    // Neither a code that is another person's nor one that is worthless is kept, or keeps anybody out.
    let others = form_for(&client, apple("ravi@example.com")).await["authorizationCode"].clone();
    for code in [others, "worthless".into()] {
        let mut form = form_for(&client, apple("mira@example.com")).await;
        form["authorizationCode"] = code;
        present(&app.client(), &form).await.ok();
    }
    assert!(app.table("users").iter().all(|item| item["sk"] != "GRANT"));
}

#[tokio::test]
async fn a_session_that_ends_while_apple_is_asked_vouches_for_no_password() {
    for (signs_out, status) in [(true, 401), (false, 200)] {
        let app = with_apps("storefront").await;
        let buyer = app.newcomer("buyer");
        buyer.step("register", buyer.form()).await.created();
        let request = present(&buyer, &form_for(&buyer, apple(&buyer.email)).await);
        let meanwhile = if signs_out { buyer.sign_out() } else { buyer.refresh() };
        let meanwhile = async { meanwhile.await.ok() };
        app.overtake(Fault::on("social").action("POST /auth/token"), request, meanwhile).await.ok();
        buyer.on(app.client()).try_password(PASSWORD).await.has_status(status);
    }
}

#[tokio::test]
async fn the_shops_apps_and_no_others_use_passkeys() {
    let app = with_apps("listings").await;
    let android = app.client().get("/.well-known/assetlinks.json").await.ok();
    assert_eq!(android[0]["target"]["package_name"], BUNDLE);
    assert_eq!(
        android[0]["target"]["sha256_cert_fingerprints"],
        json!([format!("FB:FF:BF:{}01", "00:".repeat(28))])
    );
    assert!(android.text.contains("delegate_permission/common.get_login_creds"));
    let ios = app.client().get("/.well-known/apple-app-site-association").await.ok();
    assert_eq!(ios.json, json!({ "webcredentials": { "apps": ["ABCDE12345.com.example.shop"] } }));
    assert_eq!(ios.header("content-type"), Some("application/json"));

    let buyer = app.buyer().await;
    let signed_by = |last| format!("android:apk-key-hash:-_-_{}{last}", "A".repeat(38));
    let mut device = PasskeyDevice::new(&app);
    device.origin = signed_by("E");
    device.register(&buyer).await.created();
    for (origin, status) in [(signed_by("E"), 200), ("https://localhost".into(), 200), (signed_by("I"), 400)]
    {
        device.origin = origin;
        device.sign_in(&app.mobile()).await.has_status(status);
    }
}

#[tokio::test]
async fn the_presets_have_none_of_it() {
    let client = listings().await.client();
    for request in [
        client.request("POST", "/auth/social/nonce"),
        present(&client, &sheet(&client, "a-nonce", google(EMAIL)).await),
        client.get("/.well-known/assetlinks.json"),
        client.get("/.well-known/apple-app-site-association"),
    ] {
        request.await.refused(404, "NOT_FOUND");
    }
}
