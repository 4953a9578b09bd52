//! This build takes over where each release stopped.

use torana_shared::time::Timestamp;

use super::frozen;
use super::writing::ISSUER;
use crate::harness::*;
use crate::onboarding::steps::{PAN, give_account, penny_drop, submit_brand, verify_pan};
use crate::proofs::assert_sound;
use crate::proofs::description::{entries, list};

#[tokio::test]
async fn the_data_of_every_release_opens_whole() {
    for (version, data) in frozen("data.json") {
        println!("release {version}");
        let app = restore(&data).await;
        assert_sound(&app);
        for view in list(&data["views"]) {
            let token = text(&data["tokens"][text(&view["by"])]);
            let answer = app.client().with_bearer(token).get(text(&view["path"])).await.ok();
            assert_within(&view["answer"], &answer.json, text(&view["path"]));
        }
        what_was_under_way_finishes(&app, &data).await;
        money_goes_on(&app, &data).await;
        what_was_refused_stays_refused(&app, &data).await;
        support_sees_it_all(&app, &data).await;
        assert_eq!(app.dead_letters("messages").await, [""; 0]);
        assert!(!app.logs().contains("\"ERROR\""), "{}", app.logs());
        assert_sound(&app);
    }
}

/// A stack with the release's keys, items and messages, whose clock is back where that one stopped.
async fn restore(data: &Value) -> TestApp {
    // Unrecorded, since loading is not held to any function's permissions.
    let mut builder = TestApp::builder().variable("TORANA_PUBLIC_URL", ISSUER).with(|it| it.record = false);
    for (name, value) in entries(&data["throwawaySecrets"]) {
        builder = builder.secret(name, value.clone());
    }
    let app = builder.start().await;
    let variables = app.stack().environment("buyer").unwrap();
    for (table, items) in entries(&data["tables"]) {
        app.put_items(table, list(items)).await;
    }
    for body in list(&data["queued"]) {
        let message = json!({"QueueUrl": variables["TORANA_QUEUE_MESSAGES"], "MessageBody": body});
        app.call_engine("SQS", "AmazonSQS.SendMessage", message).await;
    }
    // The clock only moves on, so it starts a day early.
    let stopped = Timestamp::from_millis(data["writtenAt"].as_i64().unwrap());
    app.write_file("data/clock.json", (stopped.seconds() - app.now().seconds() - 86_400).to_string());
    app.restart_with(|same| same.with(|options| options.record = true)).await;
    app.stack().clock().skip(Span::seconds(stopped.seconds() + 1 - app.now().seconds()));
    app
}

async fn what_was_under_way_finishes(app: &TestApp, data: &Value) {
    let (buyer, merchant, newcomer) = (&data["buyer"], &data["merchant"], text(&data["newcomer"]));
    let entry = json!({"email": newcomer, "otp": app.last_code(newcomer).await});
    app.client().post("/auth/buyer/signup/verify-email", entry).await.asks_for("COMPLETE_PHONE");
    let entry = json!({"email": buyer["email"], "otp": buyer["code"]});
    let device = app.client().with_header("x-auth-flow", text(&buyer["flowToken"]));
    device.post("/auth/buyer/login/verify-otp", entry).await.ok();
    let passkeys = device.post("/auth/reauthenticate/passkey-options", json!({})).await.ok();
    assert_eq!(list(&passkeys["publicKey"]["allowCredentials"]).len(), 1);

    let refresh = |token: &Value| app.client().post("/auth/refresh", json!({"refreshToken": token}));
    refresh(&buyer["refreshToken"]).await.ok();
    refresh(&buyer["replacedToken"]).await.refused(401, "AUTH_SESSION_EXPIRED");
    device.me().await.refused(401, "AUTH_SESSION_EXPIRED");

    for second_factor in ["nextTotp", "recoveryCode"] {
        let form = json!({"email": merchant["email"], "password": data["password"], "mfaCode": merchant[second_factor]});
        assert_eq!(
            app.client().post("/auth/merchant/login", form).await.ok()["user"]["email"],
            merchant["email"]
        );
    }
    let reset = json!({"token": merchant["link"], "password": "Winter-Lamp@77"});
    app.client().post("/auth/merchant/reset-password", reset).await.ok();
}

async fn money_goes_on(app: &TestApp, data: &Value) {
    let [seller, shop] = ["seller", "shop"].map(|who| app.client().with_bearer(text(&data["tokens"][who])));
    let entries = format!("/admin/sellers/{}/wallet/entries", text(&data["seller"]["id"]));
    let repeated = shop.post(&entries, data["seller"]["credit"].clone()).header("idempotency-key", "first");
    assert_eq!(repeated.await.created()["id"], data["seller"]["entry"]);
    for (key, amount) in [("first", 20_000), ("second", 5_000)] {
        let payout = seller.post("/seller/payouts", json!({"amount": amount}));
        payout.header("idempotency-key", key).await.has_status(202);
    }
    assert_eq!(seller.get("/seller/wallet").await.ok()["available"], 25_000);
    seller.get("/auth/me/export").await.ok();

    // Its sales have no record under their ids.
    let (credit, sale) = (&data["seller"]["credit"], &data["seller"]["entry"]);
    let refund = |key: &str, amount: &Value| {
        let entry = json!({"amount": amount, "reference": "return", "kind": "REFUND", "entryId": sale});
        shop.post(&entries, entry).header("idempotency-key", key)
    };
    shop.post(&entries, json!({"amount": 1, "reference": "new"}))
        .header("idempotency-key", "new")
        .await
        .created();
    refund("part", &json!(1)).await.created();
    refund("whole", &credit["amount"]).await.refused(409, "REFUND_EXCEEDS_SALE");
    let statement = seller.get("/seller/wallet/statement?from=2020-01-01").await.ok();
    assert_eq!([&statement["totals"]["payouts"], &statement["closingBalance"]], [-25_000, 25_000]);
}

async fn what_was_refused_stays_refused(app: &TestApp, data: &Value) {
    let merchant = |who: &str| Person { email: text(&data[who]).to_owned(), ..app.newcomer("merchant") };
    let password = text(&data["password"]);
    merchant("deleted").try_password(password).await.refused(410, "CREDENTIAL_RETIRED");
    merchant("suspended").try_password(password).await.refused(403, "ACCOUNT_SUSPENDED");
    let rival =
        Person { email: "rival@example.com".into(), phone: "+919000012345".into(), ..app.newcomer("seller") };
    let rival = rival.sign_up().await;
    verify_pan(&rival, PAN).await.ok();
    penny_drop(&rival, text(&data["seller"]["account"])).await.refused(409, "BANK_ACCOUNT_IN_USE");
    let at_another_branch =
        give_account(&rival, &rival.name, text(&data["seller"]["account"]), "HDFC0009999");
    at_another_branch.await.ok();
    let review = app
        .client()
        .with_bearer(text(&data["tokens"]["admin"]))
        .get(&format!("/admin/bank-verifications/{}/status", rival.id))
        .await;
    assert_eq!(review["flags"], json!(["SHARED_NUMBER"]));
    let brand = text(&data["seller"]["brand"]);
    for name in [brand.to_owned(), brand.replace('a', "\u{430}")] {
        submit_brand(&rival, &name).await.refused(409, "TRADEMARK_EXISTS");
    }
}

async fn support_sees_it_all(app: &TestApp, data: &Value) {
    app.advance(Span::minutes(5)).await;
    let admin = app.client().with_bearer(text(&data["tokens"]["admin"]));
    for query in [&data["seller"]["brand"], &data["deleted"]] {
        assert_eq!(admin.get("/admin/users").query("q", text(query)).await.ok().items().len(), 1, "{query}");
    }
    let overview = admin.get("/admin/overview").await.ok();
    let counted: u64 = list(&overview["accounts"]).iter().map(|it| it["count"].as_u64().unwrap()).sum();
    assert_eq!(counted, app.table("users").iter().filter(|it| it["signedUp"] == true).count() as u64);
    assert_eq!(admin.get("/admin/payouts").await.ok().items().len(), 2);
}

/// A later release may add fields to an answer.
fn assert_within(then: &Value, now: &Value, place: &str) {
    match then {
        Value::Object(fields) => {
            fields
                .iter()
                .for_each(|(name, value)| assert_within(value, &now[name], &format!("{place}.{name}")));
        }
        Value::Array(items) => {
            assert_eq!(items.len(), list(now).len(), "{place}");
            items.iter().zip(list(now)).for_each(|(then, now)| assert_within(then, now, place));
        }
        _ => assert_eq!(then, now, "{place}"),
    }
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}
