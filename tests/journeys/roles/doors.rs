//! The weaker door does not open the stronger.

use super::*;
use crate::admin::authorizer::with_token;
use crate::oauth::OauthApp;
use crate::social::{linking::link, trip};

const OTHER_PASSWORD: &str = "Winter-Lantern#77";

/// Every request by which a session changes, reads out or ends its account.
fn sensitive(person: &Person, passkey: &str) -> [Request; 16] {
    let change = |form| person.post("/auth/change-password", form);
    [
        person.get("/auth/me/export"),
        person.get("/auth/me/activity"),
        person.post("/auth/buyer/delete/request", json!({})),
        person.post("/auth/buyer/delete/verify", json!({ "otp": "123456", "reason": "OTHER" })),
        change(json!({ "newPassword": OTHER_PASSWORD })),
        change(json!({ "currentPassword": PASSWORD, "newPassword": OTHER_PASSWORD })),
        person.post("/auth/me/email", json!({ "email": "thief@example.com" })),
        person.post("/auth/me/phone", json!({ "phone": "9000012345" })),
        person.delete("/auth/me/email/replacement"),
        person.post("/auth/totp/enroll", json!({})),
        person.post("/auth/passkeys/register/options", json!({})),
        person.patch(passkey, json!({ "name": "Mine" })),
        person.delete(passkey),
        person.post("/auth/social/link", json!({ "provider": "apple" })),
        person.delete("/auth/me/roles/SELLER"),
        person.switch_to("SELLER"),
    ]
}

#[tokio::test]
async fn a_code_or_a_provider_alone_changes_nothing_of_a_seller() {
    for preset in PRESETS {
        let app = start(preset, "").await;
        let buyer = app.newcomer("buyer").on(app.browser()).sign_up().await;
        move_to(&buyer, "phone", "9000054321").await.ok();
        let buyer = Person { phone: "+919000054321".to_owned(), ..buyer };
        link(&buyer, "google", &[("email", "asha@provider.example")]).await;
        let seller = start_selling(&buyer).await;
        PasskeyDevice::added_by(&seller).await;
        let passkey = format!("/auth/passkeys/{}", seller.get("/auth/passkeys").await.string("items.0.id"));

        let by_provider = buyer.on(app.browser());
        trip(&by_provider, "google", &[("email", "asha@provider.example")]).await;
        for weak in [by_provider, by_code(&buyer, &buyer.phone).await, by_code(&buyer, &buyer.email).await] {
            assert_has(&weak.me().await.ok()["user"], json!({ "id": buyer.id, "role": "BUYER" }));
            for request in sensitive(&weak, &passkey) {
                let answer = request.await;
                assert!(
                    answer["code"] == "AUTH_REAUTH_REQUIRED"
                        || answer["fields"]["currentPassword"].is_string(),
                    "{preset}: {answer:?}"
                );
            }
            assert!(
                !weak.get("/auth/sessions").await.ok().text.contains(&json!(seller.address()).to_string())
            );
            weak.post("/auth/reauthenticate", json!({})).await.invalid("password");
        }
    }
}

#[tokio::test]
async fn the_sellers_proof_lets_a_buyers_session_change_the_account_but_not_reach_the_shop() {
    let app = start("marketplace", "").await;
    let seller = both(&app).await;
    let buyer = by_code(&seller, &seller.phone).await;
    let by_sms = json!({ "password": PASSWORD, "medium": "sms" });
    buyer.post("/auth/reauthenticate", by_sms).await.invalid("medium");
    confirm(&buyer).await;

    let exported = buyer.get("/auth/me/export").await.ok();
    assert!(exported["seller"].is_object() && exported["commerce"].get("cart").is_some(), "{exported:?}");
    assert_eq!(move_to(&buyer, "email", "new@example.com").await.ok()["user"]["role"], "BUYER");
    assert_eq!(seller.me().await.ok()["user"]["email"], "new@example.com");

    let before = standing(&seller).await;
    assert!(
        buyer.patch("/auth/me", json!({ "shopAddress": "9 Other Road, Agra 282001" })).await.ok()["seller"]
            .is_null()
    );
    assert_eq!(standing(&seller).await, before);
    buyer.get("/seller/wallet").await.refused(403, "FORBIDDEN");
    buyer.delete("/auth/me/phone").await.refused(409, "PHONE_REQUIRED");
}

#[tokio::test]
async fn the_sellers_door_takes_no_code_alone_and_no_flow_from_the_other() {
    let app = start("marketplace", "").await;
    let seller = at("seller", &both(&app).await);
    app.advance(Span::minutes(1)).await;
    let ask = json!({ "identifier": seller.phone, "turnstileToken": "ok" });
    Person { role: "buyer", ..seller.clone() }.step("login/request-otp", ask).await.ok();
    assert!(seller.enter_code(&seller.phone).await.status >= 400);

    let totp = TotpApp::enrol(&*again(&seller).await).await;
    let buyer = at("buyer", &seller);
    buyer.step("login/request-otp", json!({ "identifier": buyer.email, "turnstileToken": "ok" })).await.ok();
    buyer.enter_code(&buyer.email).await.asks_for("VERIFY_TOTP");
    let code = json!({ "code": totp.code() });
    buyer.post("/auth/seller/login/verify-totp", code.clone()).await.refused(401, "AUTH_FLOW_REQUIRED");
    assert_eq!(buyer.step("login/verify-totp", code).await.ok()["user"]["role"], "BUYER");
    buyer.switch_to("SELLER").await.refused(403, "AUTH_REAUTH_REQUIRED");
}

#[tokio::test]
async fn a_reset_at_the_buyers_door_follows_the_sellers_rules() {
    let app = start("marketplace", "seller.reset_by = 'link'\nseller.password.min_length = 15").await;
    let seller = both(&app).await;
    open_shop(&seller).await;
    let buyer = at("buyer", &seller);

    let (_, sent) =
        app.sent_during(buyer.step("forgot-password", json!({ "identifier": buyer.phone }))).await;
    let [link] = &sent[..] else { panic!("{sent:#?}") };
    assert!(link.to == buyer.email && link.code().is_none());
    let short = json!({ "token": link.link_token(), "password": "Short-One@1" });
    buyer.step("reset-password", short).await.invalid("password");

    let owner = finish_reset(&buyer, &buyer.email).await;
    seller.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    let market = crate::payouts::Market::of(again(&at("seller", &owner)).await).await;
    market.credit(1_000).await.created();
    market.pay_out("k", 1_000).await.refused(409, "PAYOUTS_PAUSED");
}

#[tokio::test]
async fn a_reset_code_lives_no_longer_than_the_sellers_and_concealment_gives_everybody_the_sellers_link() {
    let app = start("marketplace", "buyer.sms_code_lifetime = '30m'").await;
    let (buyer, plain) = (at("buyer", &both(&app).await), app.buyer().await);
    let ask = |person: &Person| person.step("forgot-password", json!({ "identifier": person.phone }));
    ask(&buyer).await.ok();
    let form =
        json!({ "identifier": buyer.phone, "otp": app.last_code(&buyer.phone).await, "password": PASSWORD });
    app.advance(Span::minutes(2)).await;
    buyer.step("reset-password", form).await.refused(400, "OTP_EXPIRED");

    app.restart_with(|it| it.policy("conceal_accounts = true\nseller.reset_by = 'link'")).await;
    assert_eq!(app.client().get("/auth/config").await["roles"]["buyer"]["resetBy"], "link");
    for person in [&buyer, &plain] {
        assert!(ask(person).await.ok().string("message").contains("link"));
        assert!(app.last_link(&person.email).await.contains("/reset-password"));
    }
    let plain = again(&plain).await;
    PasskeyDevice::added_by(&plain).await;
    not_me(&app, &not_me_token(&app, &plain.email).await).await.asks_for("OPEN_RESET_LINK");
    finish_reset(&plain, &plain.email).await;
}

#[tokio::test]
async fn both_doors_share_the_stricter_lock_and_concealment_hides_who_has_both() {
    for conceals in [false, true] {
        let app =
            start("marketplace", &format!("seller.lock.failures = 2\nconceal_accounts = {conceals}")).await;
        let (seller, plain) = (both(&app).await, app.buyer().await);
        let codes = async |person: &Person| {
            let mut codes = Vec::new();
            for _ in 0..3 {
                codes.push(at("buyer", person).try_password("Wrong-One@1").await["code"].clone());
            }
            codes
        };
        let of_both = codes(&seller).await;
        assert_eq!(of_both[2], "AUTH_ACCOUNT_LOCKED");
        assert_eq!(at("seller", &seller).try_password(PASSWORD).await["code"], "AUTH_ACCOUNT_LOCKED");
        assert_eq!(
            [codes(&plain).await == of_both, codes(&app.newcomer("buyer")).await == of_both],
            [conceals; 2]
        );
    }
}

#[tokio::test]
async fn a_provider_that_vouches_for_the_mailbox_is_not_linked_to_a_seller() {
    let app = start("marketplace", "").await;
    let (seller, browser) = (both(&app).await, app.browser());
    trip(&browser, "google", &[("email", &seller.email), ("verified", "on")]).await;
    assert_has(&browser.me().await.ok()["user"], json!({ "id": seller.id, "role": "BUYER" }));
    assert_eq!(seller.get("/auth/me/export").await.ok()["identities"], json!([]));
}

#[tokio::test]
async fn the_authorizer_introspection_and_apps_see_the_sessions_role() {
    let app = start("marketplace", "").await;
    let (root, seller) = (app.super_admin().await, both(&app).await);
    let buyer = by_code(&seller, &seller.phone).await;
    let back_end = app.client().with_bearer(&crate::admin::service_key(&root, &["users:read"]).await);
    let shop = OauthApp::register(&root, json!({})).await;
    let mut grants = Vec::new();
    for (person, role, status) in [(&buyer, "BUYER", Value::Null), (&seller, "SELLER", json!("PENDING"))] {
        let token = person.access_token();
        let context = &app.invoke("authorizer", with_token(&token)).await["context"];
        assert_has(context, json!({ "userId": seller.id, "role": role, "sellerStatus": status }));
        let seen = back_end.post("/auth/introspect", json!({ "token": token })).await.ok();
        assert_eq!((&seen["user"]["role"], &seen["seller"]["status"]), (&json!(role), &status));
        grants.push((shop.grant(person, &[("scope", "openid marketplace")]).await, role, status));
    }
    for (granted, role, status) in &mut grants {
        granted.refresh().await;
        for claims in [granted.claims("access_token"), granted.userinfo().await.ok().json.clone()] {
            assert_has(&claims, json!({ "sub": seller.id, "role": role, "seller_status": status }));
        }
    }

    let for_sellers = OauthApp::register(&root, json!({ "roles": ["SELLER"] })).await;
    for_sellers.grant(&seller, &[]).await;
    let answer = for_sellers.authorize(&buyer, &[("prompt", "none")]).await;
    assert!(answer.header("location").unwrap().contains("error=login_required"));
}
