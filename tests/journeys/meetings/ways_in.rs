//! Every way in is known, announced and removable.

use super::*;
use crate::account::devices::PasskeyDevice;
use crate::admin::act_on;
use crate::deployment::operator;
use crate::social::trip;

/// Whether asking for a sign-in code by this phone sends one.
pub async fn is_texted_a_code(person: &Person) -> bool {
    let form = json!({ "identifier": person.phone, "turnstileToken": "ok" });
    let (_, sent) =
        person.app.sent_during(person.on(person.app.client()).step("login/request-otp", form)).await;
    sent.iter().any(|message| message.code().is_some())
}

#[tokio::test]
async fn a_super_admin_who_has_left_keeps_no_way_in() {
    let app = TestApp::start().await;
    let leaver = app.super_admin().await;
    move_to(&leaver, "phone", &leaver.phone).await.ok();
    let passkey = PasskeyDevice::added_by(&leaver).await;
    let link = not_me_token(&app, &leaver.email).await;
    let shop = app.client().with_bearer(&service_key(&leaver, &["users:read"]).await);
    leaver.post("/admin/admins", json!({ "email": "friend@example.com" })).await.created();
    let invitation = app.last_link_token("friend@example.com").await;

    let recover = operator(&app, &["admin", "recover", "--email", "next@example.com"]).run();
    let (finished, sent) = app.sent_during(recover).await;
    let said = finished.succeeded();
    assert!(said.contains("(Shop)") && said.contains("invitation to friend@example.com"), "{said}");
    assert!(!sent.is_empty() && sent.iter().all(|message| message.link().is_none()), "{sent:?}");
    assert!(!is_texted_a_code(&leaver).await);
    passkey.sign_in(&app.client()).await.refused(400, "AUTH_PASSKEY_INVALID");
    not_me(&app, &link).await.refused(400, "AUTH_LINK_INVALID");
    shop.get("/admin/users").await.ok();

    operator(&app, &["admin", "recover", "--revoke"]).run().await.succeeded();
    shop.get("/admin/users").await.refused(401, "AUTH_TOKEN_INVALID");
    leaver
        .step("reset-password", json!({ "token": invitation, "password": PASSWORD }))
        .await
        .refused(400, "AUTH_LINK_INVALID");
    assert_sound(&app);
}

#[tokio::test]
async fn an_admin_can_succeed_the_super_admin() {
    let app = TestApp::start().await;
    let (admin, leaver) = (app.admin().await, app.super_admin().await);
    operator(&app, &["admin", "recover", "--email", &admin.email]).run().await.succeeded();
    leaver.me().await.refused(403, "ACCOUNT_SUSPENDED");
    let (_, sent) = app.sent_during(leaver.step("login/request-otp", json!({ "email": leaver.email }))).await;
    assert!(sent.iter().all(|message| message.code().is_none()));

    let successor = again(&admin).await;
    assert_eq!(successor.me().await["user"]["role"], "SUPER_ADMIN");
    assert_eq!(successor.get(&format!("/admin/users/{}", leaver.id)).await.ok()["user"]["role"], "ADMIN");

    let recover = async |email: &str| operator(&app, &["admin", "recover", "--email", email]).run().await;
    recover(&app.merchant().await.email).await.failed_saying("account: a merchant's");
    assert!(recover(&leaver.email).await.succeeded().contains("is now the super admin"));
    assert_eq!(again(&leaver).await.me().await["user"]["role"], "SUPER_ADMIN");
    assert_sound(&app);
}

#[tokio::test]
async fn a_password_alone_finishes_no_sign_up() {
    for policy in ["", "seller.code_after_password = false"] {
        let app = TestApp::with_policy(policy).await;
        let seller = import(app.newcomer("seller"), json!({ "emailVerified": true })).await;
        seller.try_password(PASSWORD).await.asks_for("VERIFY_OTP");
        let new_phone = || seller.step("signup/change-phone", json!({ "phone": "9000012345" }));
        new_phone().await.refused(401, "AUTH_FLOW_REQUIRED");

        seller.enter_code(&seller.email).await.asks_for("COMPLETE_PROFILE");
        new_phone().await.asks_for("VERIFY_PHONE");
        let proof = json!({ "phone": "9000012345", "otp": app.last_code("9000012345").await });
        seller.step("signup/verify-phone", proof).await.ok();
        not_me_token(&app, &seller.email).await;
    }
}

#[tokio::test]
async fn a_reset_lists_the_ways_in_that_remain_and_support_sees_how_far_each_is_trusted() {
    let app = TestApp::start().await;
    let (merchant, seller) = (app.merchant().await, app.seller().await);
    PasskeyDevice::added_by(&merchant).await;
    move_to(&merchant, "phone", "9000012345").await.ok();
    reset(&merchant, &merchant.email).await;
    let notice = app.last_message(&merchant.email).await.text;
    let listed =
        "Ways in that remain: Password, Email (me***@example.com), Phone (******2345), Passkey (Laptop)";
    assert!(notice.contains(listed), "{notice}");

    let detail = app.super_admin().await.get(&format!("/admin/users/{}", seller.id)).await.ok();
    let ways: Vec<_> =
        detail["waysIn"].as_array().unwrap().iter().map(|way| [&way["kind"], &way["trust"]]).collect();
    assert_eq!(ways, [["PASSWORD", "LIMITED"], ["EMAIL", "FULL"], ["PHONE", "LIMITED"]]);
}

#[tokio::test]
async fn resetting_factors_unlinks_providers_and_voids_open_links() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    trip(&app.client(), "google", &[("email", &buyer.email), ("verified", "on")]).await;
    let link = not_me_token(&app, &buyer.email).await;
    let admin = app.super_admin().await;
    let (_, sent) = app.sent_during(act_on(&admin, &buyer, "reset-factors")).await;
    assert!(sent.len() == 1 && sent[0].link().is_none());
    assert_eq!(again(&buyer).await.get("/auth/me/identities").await.items().len(), 0);
    not_me(&app, &link).await.refused(400, "AUTH_LINK_INVALID");
}

#[tokio::test]
async fn a_phone_is_removed_after_a_recent_sign_in_where_sign_up_needs_none() {
    let app = TestApp::start().await;
    let (merchant, remove) = (app.merchant().await, |person: &Person| person.delete("/auth/me/phone"));
    remove(&app.buyer().await).await.refused(409, "PHONE_REQUIRED");
    remove(&merchant).await.refused(404, "NOT_FOUND");
    move_to(&merchant, "phone", &merchant.phone).await.ok();
    app.advance(Span::minutes(11)).await;
    remove(&merchant).await.refused(403, "AUTH_REAUTH_REQUIRED");

    assert!(remove(&again(&merchant).await).await.ok()["user"]["phone"].is_null());
    assert!(!is_texted_a_code(&merchant).await);
    not_me(&app, &not_me_token(&app, &merchant.email).await).await.ok();
    app.advance(Span::minutes(1)).await;
    assert!(is_texted_a_code(&merchant).await);
    assert_sound(&app);
}

#[tokio::test]
async fn keys_and_invitations_need_a_recent_sign_in_are_announced_and_can_be_disowned() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    let earlier = app.client().with_bearer(&service_key(&root, &["users:read"]).await);
    app.advance(Span::hours(1)).await;
    root.refresh().await.ok();
    let key = json!({ "name": "Mine", "scopes": ["users:read"] });
    for (path, form) in
        [("/admin/service-keys", &key), ("/admin/admins", &json!({ "email": "a@example.com" }))]
    {
        app.sends_nothing(root.post(path, form.clone())).await.refused(403, "AUTH_REAUTH_REQUIRED");
    }

    let root = again(&root).await;
    let later =
        app.client().with_bearer(&root.post("/admin/service-keys", key).await.created().string("key"));
    assert!(app.last_message(&root.email).await.text.contains("Added: Service key (Mine)"));
    let link = not_me_token(&app, &root.email).await;
    let accomplice = app.admin().await;
    not_me(&app, &link).await.asks_for("SIGN_IN");
    later.get("/admin/users").await.refused(401, "AUTH_TOKEN_INVALID");
    accomplice.me().await.refused(403, "ACCOUNT_SUSPENDED");
    earlier.get("/admin/users").await.ok();
}

#[tokio::test]
async fn signing_in_again_ends_the_session_that_the_browser_held() {
    let app = TestApp::start().await;
    let buyer = Person { client: app.browser(), ..app.newcomer("buyer") }.sign_up().await;
    for by_provider in [false, true] {
        let before = buyer.copy();
        // The access cookie has lapsed.
        app.advance(Span::minutes(20)).await;
        match by_provider {
            true => drop(trip(&buyer, "google", &[("email", &buyer.email), ("verified", "on")]).await),
            false => drop(buyer.sign_in().await.ok()),
        }
        assert_eq!(buyer.get("/auth/sessions").await.items().len(), 1);
        before.refresh().await.refused(401, "AUTH_SESSION_EXPIRED");
    }
}

#[tokio::test]
async fn a_passkey_signs_in_whatever_becomes_of_its_backup_flag_and_a_refusal_logs_its_cause() {
    let app = TestApp::start().await;
    let mut device = PasskeyDevice::added_by(&app.merchant().await.client).await;
    for is_backed_up in [true, true, false] {
        device.is_backed_up = is_backed_up;
        device.sign_in(&app.client()).await.ok();
    }
    device.verifies_user = false;
    device.sign_in(&app.client()).await.refused(400, "AUTH_PASSKEY_INVALID");
    assert!(app.logs().lines().any(|line| line.contains("a passkey was refused") && line.contains("verifi")));
}
