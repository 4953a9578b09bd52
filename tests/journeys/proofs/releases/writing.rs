//! A small marketplace, stopped in the middle of its day.

use crate::account::devices::{PasskeyDevice, TotpApp};
use crate::admin::{act_on, service_key};
use crate::harness::*;
use crate::onboarding::steps;
use crate::payouts::Market;

/// Tokens name their issuer, so it must not follow the stack's port. Nothing connects to it.
pub const ISSUER: &str = "http://localhost:4000";

const WARNING: &str = "Test data. Every key, token and password here is public, and protects nothing.";

pub async fn data_set() -> Value {
    let app = TestApp::builder().variable("TORANA_PUBLIC_URL", ISSUER).start().await;
    let join = async |role| app.newcomer(role).on(app.mobile()).sign_up().await;

    let buyer = join("buyer").await;
    buyer.post("/buyer/cart/sync", json!({"items": [{"productId": "kurta", "qty": 2}]})).await.ok();
    buyer.post("/buyer/wishlist/sync", json!({"items": [{"productId": "blue-vase"}]})).await.ok();
    let mut passkey = PasskeyDevice::new(&app);
    passkey.origin = ISSUER.to_owned();
    passkey.register(&buyer).await.created();
    let replaced_token = buyer.refresh_token();
    buyer.refresh().await.ok();

    let merchant = join("merchant").await;
    let totp = TotpApp::enrol(&merchant).await;

    let (seller, root) = (join("seller").await, app.super_admin().await);
    steps::activate(&seller, &root, &steps::own_account(&seller), steps::IFSC).await;
    let market = Market::of(seller.clone()).await;
    let credit = json!({"amount": 50_000, "reference": "order 1"});
    let entry = market.post_entry("first", credit.clone()).await.created().string("id");
    market.pay_out("first", 20_000).await.has_status(202);
    app.advance(Span::minutes(6)).await;
    assert_eq!(market.balances().await, [30_000, 0, 20_000]);

    let (leaver, suspended) = (join("merchant").await, join("merchant").await);
    leaver.step("delete/request", json!({})).await.ok();
    leaver
        .step("delete/verify", json!({"otp": app.last_code(&leaver.email).await, "reason": "OTHER"}))
        .await
        .ok();
    act_on(&root, &suspended, "suspend").await.ok();
    let key = service_key(&root, &["users:read", "wallet:write"]).await;

    // What is under way: a link, a flow with its code, and a code that is still on the queue.
    merchant.step("forgot-password", merchant.form()).await.ok();
    let link = app.last_link_token(&merchant.email).await;
    let signing_in = buyer.on(app.mobile());
    signing_in.try_password(PASSWORD).await.asks_for("VERIFY_OTP");
    let code = app.last_code(&buyer.email).await;
    let newcomer = app.newcomer("buyer");
    let (_, calls) =
        app.calls_during(async { newcomer.step("signup/initiate", newcomer.form()).await.ok() }).await;
    let queued =
        calls.iter().filter(|call| call.service == "sqs").map(|call| call.json()["MessageBody"].take());

    let of_buyer = ["/auth/me", "/auth/sessions", "/auth/passkeys", "/buyer/cart", "/buyer/wishlist"];
    let of_seller = ["/auth/me", "/seller/wallet", "/seller/wallet/entries", "/seller/payouts"];
    let bank = format!("/admin/bank-verifications/{}/status", seller.id);
    let of_root =
        ["/admin/users", "/admin/deletion-requests", "/admin/service-keys", "/admin/audit?limit=100", &bank];
    let (mut views, mut tokens) = (Vec::new(), json!({"shop": key}));
    for (person, paths) in [
        (&buyer, &of_buyer[..]),
        (&seller, &of_seller),
        (&merchant, &["/auth/me", "/auth/totp"]),
        (&root, &of_root),
    ] {
        tokens[person.role] = person.access_token().into();
        for path in paths {
            let mut answer = person.get(path).await.ok().json.clone();
            answer.as_object_mut().unwrap().remove("message");
            views.push(json!({"by": person.role, "path": path, "answer": answer}));
        }
    }

    let tables = app.stack().tables().into_iter().map(|name| (name.clone(), json!(app.table(&name))));
    json!({
        "WARNING": WARNING,
        "writtenAt": app.now().millis(),
        "throwawaySecrets": KEYS.documents().into_iter().collect::<Value>(),
        "tables": tables.collect::<Value>(),
        "queued": queued.collect::<Value>(),
        "views": views,
        "tokens": tokens,
        "password": PASSWORD,
        "buyer": {
            "email": buyer.email, "refreshToken": buyer.refresh_token(), "replacedToken": replaced_token,
            "flowToken": signing_in.flow_token(), "code": code,
        },
        "merchant": {
            "email": merchant.email, "link": link, "nextTotp": totp.code_in(30), "recoveryCode": totp.recovery_codes[0],
        },
        "seller": {
            "id": seller.id, "brand": steps::own_brand(&seller), "account": steps::own_account(&seller),
            "credit": credit, "entry": entry,
        },
        "deleted": leaver.email,
        "suspended": suspended.email,
        "newcomer": newcomer.email,
    })
}
