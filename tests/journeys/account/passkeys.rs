use futures::future::join_all;

use super::devices::{PasskeyDevice, TotpApp};
use super::events_of;
use crate::harness::*;

const LOGIN: &str = "/auth/passkeys/login";

#[tokio::test]
async fn every_role_signs_in_with_a_passkey_alone() {
    let app = TestApp::start().await;
    for person in [app.buyer().await, app.seller().await, app.merchant().await, app.super_admin().await] {
        let device = PasskeyDevice::added_by(&person).await;
        TotpApp::enrol(&person).await;
        let client = app.client();
        let signed_in = app.sends_nothing(device.sign_in(&client)).await.ok();
        assert_eq!(signed_in["accessToken"].is_string(), person.role == "merchant");
        assert_eq!(client.me().await.ok()["user"]["id"], person.id);
        assert_eq!(client.get("/auth/reauthenticate").await.ok()["confirmed"], true);
    }
}

#[tokio::test]
async fn passkeys_are_listed_named_and_removed_by_their_owner_only() {
    let app = TestApp::start().await;
    let (buyer, stranger) = (app.buyer().await, app.merchant().await);
    let (mut device, sent) = app.sent_during(PasskeyDevice::added_by(&buyer)).await;
    assert_eq!(sent.len(), 1);
    let options = buyer.post("/auth/passkeys/register/options", json!({})).await.ok();
    let wanted = &options["publicKey"]["authenticatorSelection"];
    assert_eq!([&wanted["residentKey"], &wanted["userVerification"]], ["required", "required"]);
    assert_eq!(options["publicKey"]["rp"]["id"], "localhost");
    assert_eq!(options["publicKey"]["excludeCredentials"][0]["id"], device.create(&options)["id"]);
    device.register(&buyer).await.has_status(400);

    device.sign_in(&app.client()).await.ok();
    let listed = buyer.get("/auth/passkeys").await.ok();
    assert!(listed.items().len() == 1 && listed["items"][0]["lastUsedAt"].is_string());
    let path = &format!("/auth/passkeys/{}", listed.string("items.0.id"));
    buyer.patch(path, json!({ "name": " " })).await.invalid("name");
    stranger.patch(path, json!({ "name": "Mine" })).await.refused(404, "NOT_FOUND");
    stranger.delete(path).await.refused(404, "NOT_FOUND");
    buyer.patch(path, json!({ "name": "मेरा फ़ोन" })).await.ok();
    assert_eq!(buyer.get("/auth/passkeys").await.string("items.0.name"), "मेरा फ़ोन");

    buyer.delete(path).await.ok();
    device.sign_in(&app.client()).await.refused(400, "AUTH_PASSKEY_INVALID");
    assert_eq!(events_of(&buyer).await[..2], ["LOGIN_FAILED", "PASSKEY_REMOVED"]);
}

#[tokio::test]
async fn a_challenge_works_once_and_not_for_long() {
    let app = TestApp::start().await;
    let (device, client) = (PasskeyDevice::added_by(&app.merchant().await.client).await, app.client());
    let answer = json!({ "credential": device.answer(&client).await });
    let mut outcomes = join_all((0..4).map(|_| app.client().post(LOGIN, answer.clone()))).await;
    outcomes.sort_by_key(|outcome| outcome.status);
    outcomes[0].ok();
    for replay in &outcomes[1..] {
        replay.refused(400, "AUTH_PASSKEY_EXPIRED");
    }

    let answer = json!({ "credential": device.answer(&client).await });
    app.advance(Span::minutes(11)).await;
    client.post(LOGIN, answer).await.refused(400, "AUTH_PASSKEY_EXPIRED");
}

#[tokio::test]
async fn a_device_that_misbehaves_does_not_sign_in() {
    let app = TestApp::start().await;
    let (merchant, client) = (app.merchant().await, app.client());
    let other = PasskeyDevice::added_by(&app.merchant().await.client).await.user_handle;
    let faults: [&dyn Fn(&mut PasskeyDevice); 6] = [
        &|device| device.verifies_user = false,
        &|device| device.origin = "http://localhost:1".to_owned(),
        &|device| device.user_handle = other.clone(),
        &|device| device.user_handle = Value::Null,
        // A clone, whose counter has fallen behind.
        &|device| device.counter = 4,
        // Another key under the same name.
        &|device| {
            let mut forged = PasskeyDevice::new(&app);
            (forged.id, forged.user_handle, forged.counter) =
                (device.id.clone(), device.user_handle.clone(), 6);
            *device = forged;
        },
    ];
    for fault in faults {
        let mut device = PasskeyDevice::added_by(&merchant).await;
        device.counter = 5;
        device.sign_in(&app.client()).await.ok();
        device.counter = 6;
        fault(&mut device);
        device.sign_in(&client).await.refused(400, "AUTH_PASSKEY_INVALID");
    }
    client.post(LOGIN, json!({ "credential": { "id": 7 } })).await.invalid("credential");
    client.post(LOGIN, json!({})).await.invalid("credential");
}

#[tokio::test]
async fn registration_needs_this_site_this_session_and_a_verified_user() {
    let app = TestApp::start().await;
    let (merchant, mut device) = (app.merchant().await, PasskeyDevice::new(&app));
    device.verifies_user = false;
    device.register(&merchant).await.refused(400, "AUTH_PASSKEY_INVALID");
    (device.verifies_user, device.origin) = (true, "http://localhost:1".to_owned());
    device.register(&merchant).await.refused(400, "AUTH_PASSKEY_INVALID");

    device.origin = app.url("");
    let made = json!({ "credential": device.create(&merchant.post("/auth/passkeys/register/options", json!({})).await) });
    let other = merchant.on(app.client());
    other.sign_in().await.ok();
    other.post("/auth/passkeys/register", made.clone()).await.refused(400, "AUTH_PASSKEY_EXPIRED");
    merchant.post("/auth/passkeys/register", made.clone()).await.created();
    merchant.post("/auth/passkeys/register", made).await.refused(400, "AUTH_PASSKEY_EXPIRED");

    for _ in 1..10 {
        PasskeyDevice::added_by(&merchant).await;
    }
    merchant.post("/auth/passkeys/register/options", json!({})).await.refused(409, "AUTH_PASSKEY_LIMIT");
}

#[tokio::test]
async fn the_role_and_the_policy_are_respected() {
    let app = TestApp::start().await;
    let (merchant, client) = (app.merchant().await, app.client());
    let device = PasskeyDevice::added_by(&merchant).await;
    let as_admin = json!({ "credential": device.answer(&client).await, "role": "admin" });
    client.post(LOGIN, as_admin).await.refused(400, "AUTH_PASSKEY_INVALID");

    app.restart_with(|stack| stack.policy("merchant.passkeys = false")).await;
    device.sign_in(&client).await.refused(400, "AUTH_PASSKEY_INVALID");
    merchant.post("/auth/passkeys/register/options", json!({})).await.refused(404, "NOT_FOUND");
    client
        .post("/auth/passkeys/login/options", json!({ "role": "merchant" }))
        .await
        .refused(404, "NOT_FOUND");
}

#[tokio::test]
async fn suspension_and_a_reset_of_factors_stop_a_passkey() {
    let app = TestApp::start().await;
    let (admin, merchant) = (app.super_admin().await, app.merchant().await);
    let device = PasskeyDevice::added_by(&merchant).await;
    let act = |action: &str| {
        admin.post(&format!("/admin/users/{}/{action}", merchant.id), json!({ "reason": "Under review" }))
    };
    act("suspend").await.ok();
    device.sign_in(&app.client()).await.refused(403, "ACCOUNT_SUSPENDED");
    act("unsuspend").await.ok();
    device.sign_in(&app.client()).await.ok();
    act("reset-factors").await.ok();
    device.sign_in(&app.client()).await.refused(400, "AUTH_PASSKEY_INVALID");
}

#[tokio::test]
async fn passkeys_outlive_a_new_cookie_domain_if_their_own_is_named() {
    const HOST: &str = "auth.shop.example";
    let app = TestApp::builder().variable("TORANA_PUBLIC_URL", &format!("http://{HOST}")).start().await;
    let mut device = PasskeyDevice::new(&app);
    device.origin = format!("http://{HOST}");
    let asha = app.newcomer("buyer").on(app.mobile()).sign_up().await;
    device.register(&asha).await.created();

    for (own_domain, domain) in [("", "shop.example"), (HOST, HOST)] {
        app.restart_with(|builder| {
            let builder = builder.variable("TORANA_COOKIE_DOMAIN", "shop.example");
            builder.with(|options| drop(options.parameters.insert("PasskeyDomain".into(), own_domain.into())))
        })
        .await;
        let options = app.mobile().post("/auth/passkeys/login/options", json!({})).await.ok();
        assert_eq!(options["publicKey"]["rpId"], domain);
    }
    assert_eq!(device.sign_in(&app.mobile()).await.ok()["user"]["id"], asha.id);
}
