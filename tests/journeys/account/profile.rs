//! The profile, the activity list and the data export.

use super::devices::{PasskeyDevice, TotpApp};
use super::events_of;
use crate::harness::*;

#[tokio::test]
async fn only_the_fields_that_are_sent_and_allowed_change() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let mut expected = buyer.me().await["user"].clone();
    let changes = json!({ "name": " प्रिया शर्मा ", "locale": "hi", "marketingOptIn": true });
    let smuggled = json!({ "role": "ADMIN", "email": "other@example.com", "phoneVerified": false });
    buyer.patch("/auth/me", changes).await.ok();
    buyer.patch("/auth/me", smuggled).await.ok();

    (expected["name"], expected["profileName"]) = (json!("प्रिया शर्मा"), json!("प्रिया शर्मा"));
    (expected["locale"], expected["marketingOptIn"]) = (json!("hi"), json!(true));
    assert_eq!(buyer.me().await["user"], expected);
    let mut events = events_of(&buyer).await;
    // The first two were written together.
    events[..2].sort();
    assert_eq!(events[..3], ["CONSENT_GIVEN", "PROFILE_UPDATED", "LOGIN_SUCCESS"]);

    let bad = json!({ "profileName": "", "firstName": "A\nB", "locale": "xx", "marketingOptIn": "yes" });
    let refused = buyer.patch("/auth/me", bad).await;
    refused.invalid("profileName").invalid("firstName").invalid("locale").invalid("marketingOptIn");
}

#[tokio::test]
async fn a_name_made_of_its_parts_follows_them() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let user = async |changes| buyer.patch("/auth/me", changes).await.ok()["user"].clone();
    assert_eq!(user(json!({ "firstName": "Asha", "lastName": "Rao" })).await["name"], "Asha Rao");
    assert_eq!(user(json!({ "lastName": "D’Souza" })).await["name"], "Asha D’Souza");
    assert_eq!(user(json!({ "lastName": "" })).await["name"], "Asha");
    assert_eq!(user(json!({ "lastName": "Iyer" })).await["name"], "Asha Iyer");
    user(json!({ "profileName": "Ash" })).await;
    assert_eq!(user(json!({ "lastName": "Rao" })).await["name"], "Ash");
    assert!(user(json!({ "lastName": "" })).await["lastName"].is_null());
}

#[tokio::test]
async fn activity_is_the_users_own_in_pages_and_hides_the_staff() {
    let app = TestApp::start().await;
    let (admin, merchant) = (app.super_admin().await, app.merchant().await);
    for action in ["suspend", "unsuspend"] {
        admin
            .post(&format!("/admin/users/{}/{action}", merchant.id), json!({ "reason": "Suspected fraud" }))
            .await
            .ok();
    }
    merchant.sign_in().await.ok();

    let first = merchant.get("/auth/me/activity?limit=2").await.ok();
    let second =
        merchant.get("/auth/me/activity?limit=1").query("cursor", &first.string("nextCursor")).await.ok();
    let rows = [first.items(), second.items()].concat();
    let events: Vec<&Value> = rows.iter().map(|row| &row["event"]).collect();
    assert_eq!(events, ["LOGIN_SUCCESS", "USER_UNSUSPENDED", "USER_SUSPENDED"]);
    assert_eq!((&rows[0]["address"], &rows[2]["byStaff"]), (&json!(merchant.address()), &json!(true)));
    let all = merchant.get("/auth/me/export").await.ok().text.clone();
    for private in ["Suspected fraud", &admin.id, &format!("\"{}\"", admin.address())] {
        assert!(!all.contains(private), "{private} is shown");
    }
}

#[tokio::test]
async fn a_buyers_export_has_their_data_and_no_secret() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let totp = TotpApp::enrol(&buyer).await;
    PasskeyDevice::added_by(&buyer).await;
    buyer.patch("/auth/me", json!({ "marketingOptIn": true })).await.ok();
    buyer.post("/buyer/cart/sync", json!({ "items": [{ "productId": "brass-lamp", "qty": 2 }] })).await.ok();
    buyer.post("/buyer/wishlist/sync", json!({ "items": [{ "productId": "blue-vase" }] })).await.ok();

    let export = buyer.get("/auth/me/export").await.ok();
    assert!(export.header("content-disposition").unwrap().starts_with("attachment"));
    assert_eq!(export["user"], buyer.me().await["user"]);
    assert_eq!(export["commerce"]["cart"]["lines"], json!([{ "productId": "brass-lamp", "qty": 2 }]));
    assert_eq!(export.string("commerce.wishlist.lines.0.productId"), "blue-vase");
    assert_eq!(export.string("passkeys.0.name"), "Laptop");
    assert_eq!(export.string("sessions.0.address"), buyer.address());
    assert!(export["activity"]["items"].to_string().contains("PROFILE_UPDATED"));
    assert!(export["consent"]["marketingChangedAt"].is_string());

    let stored = app.table("users").into_iter().find(|item| item["sk"] == "ACCOUNT").unwrap();
    let (factor, session) = (&stored["totp"], &app.table("sessions")[0]);
    let secrets =
        [&stored["passwordHash"], &factor["secret"], &factor["recoveryCodes"][0], &session["refreshHash"]];
    for secret in secrets.map(|secret| secret.as_str().unwrap()).into_iter().chain([&*totp.secret()]) {
        assert!(!export.text.contains(secret));
    }
    assert_eq!(events_of(&buyer).await[0], "DATA_EXPORTED");
}

#[tokio::test]
async fn a_sellers_export_has_their_checks_masked_and_their_ledger() {
    let app = TestApp::start().await;
    let (admin, seller) = (app.super_admin().await, app.seller().await);
    seller.step("signup/verify-pan", json!({ "pan": "ABCPV1234D" })).await.ok();
    let credit = admin.post(
        &format!("/admin/sellers/{}/wallet/entries", seller.id),
        json!({ "amount": 5000, "reference": "order-1" }),
    );
    credit.header("idempotency-key", "order-1").await.created();

    let export = seller.get("/auth/me/export").await.ok();
    assert_eq!(export["sellerChecks"]["pan"], "******234D");
    let wallet = json!({ "available": 5000, "onHold": 0, "pending": 0, "paid": 0, "owed": 0 });
    assert_eq!(export["commerce"]["wallet"], wallet);
    assert_eq!(export.string("commerce.walletEntries.items.0.reference"), "order-1");
    assert!(export.string("commerce.walletEntries.items.0.at").ends_with('Z'));
    assert_eq!(export["commerce"]["payouts"], json!({ "items": [], "complete": true }));
}
