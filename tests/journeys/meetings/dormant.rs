//! A phone number changes hands.

use super::ways_in::is_texted_a_code;
use super::*;
use crate::admin::act_on;
use crate::deletion;
use crate::payouts::Market;

fn next_holder(of: &Person, role: &'static str) -> Person {
    Person { phone: of.phone.clone(), ..of.app.newcomer(role) }
}

#[tokio::test]
async fn a_dormant_phone_opens_nothing_until_its_owner_proves_it_again() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    app.advance(Span::days(179)).await;
    assert!(is_texted_a_code(&buyer).await);

    app.advance(Span::days(1)).await;
    let by_phone = json!({ "identifier": buyer.phone, "password": PASSWORD, "turnstileToken": "ok" });
    buyer.step("login/request-otp", by_phone.clone()).await.asks_for("REDIRECT_SIGNUP");
    app.sends_nothing(buyer.step("forgot-password", by_phone.clone())).await.ok();
    buyer.step("login", by_phone).await.refused(401, "AUTH_INVALID_CREDENTIALS");

    let buyer = again(&buyer).await;
    assert_eq!(buyer.me().await["user"]["phoneDormant"], true);
    assert_eq!(buyer.get("/auth/reauthenticate").await["media"], json!(["email"]));
    assert!(!is_texted_a_code(&buyer).await);
    assert_eq!(move_to(&buyer, "phone", &buyer.phone).await.ok()["user"]["phoneDormant"], false);
    assert!(is_texted_a_code(&buyer).await);
}

#[tokio::test]
async fn a_live_session_keeps_a_phone_awake_and_zero_days_is_never() {
    let app = TestApp::with_policy("phone_dormant_days = 10").await;
    let buyer = app.buyer().await;
    for _ in 0..3 {
        app.advance(Span::days(6)).await;
        buyer.refresh().await.ok();
    }
    app.advance(Span::days(9)).await;
    assert!(is_texted_a_code(&buyer).await);
    app.advance(Span::days(1)).await;
    assert!(!is_texted_a_code(&buyer).await);
    app.restart_with(|stack| stack.with(|options| options.policy = "phone_dormant_days = 0".to_owned()))
        .await;
    assert!(is_texted_a_code(&buyer).await);
}

#[tokio::test]
async fn whoever_proves_a_dormant_number_takes_it_and_its_former_owner_keeps_the_account() {
    for policy in ["", "conceal_accounts = true"] {
        let app = TestApp::with_policy(policy).await;
        let formers = [app.seller().await, app.seller().await, app.buyer().await];
        app.advance(Span::days(180)).await;
        next_holder(&formers[0], "buyer").sign_up().await;
        next_holder(&formers[1], "seller").sign_up().await;
        let merchant = app.merchant().await;
        merchant.post("/auth/me/phone", json!({ "phone": formers[2].phone })).await.ok();
        assert!(
            !subjects_to(&app, &formers[2].email).await.concat().contains("new phone"),
            "asking takes nothing"
        );
        move_to(&merchant, "phone", &formers[2].phone).await.ok();

        for former in &formers {
            assert!(app.last_message(&former.email).await.text.contains("needs a new phone number"));
            let former = again(former).await;
            let user = former.me().await["user"].clone();
            assert_eq!((&user["phone"], &user["phoneNeeded"]), (&Value::Null, &json!(true)));
            assert!(
                !former.get("/auth/me/activity").await.text.contains(&json!(merchant.address()).to_string())
            );
            assert_eq!(
                move_to(&former, "phone", &app.newcomer("buyer").phone).await.ok()["user"]["phoneNeeded"],
                false
            );
        }
        assert_sound(&app);
    }
}

#[tokio::test]
async fn the_kyc_form_takes_a_dormant_number_too() {
    let app = TestApp::with_preset("listings").await;
    let former =
        import(app.newcomer("seller"), json!({ "emailVerified": true, "phoneVerified": true })).await;
    app.advance(Span::days(180)).await;
    let seller = app.seller().await;
    let form =
        json!({ "phone": former.phone, "address": "Market Road", "companyName": "Rao", "pan": "AAAPR4821K" });
    seller.post("/auth/kyc", form).await.asks_for("VERIFY_PHONE");
    let proof = json!({ "phone": former.phone, "otp": app.last_code(&former.phone).await });
    assert_eq!(seller.post("/auth/verify-phone", proof).await.ok()["user"]["phone"], former.phone);
    assert_sound(&app);
}

#[tokio::test]
async fn a_suspended_account_and_a_seller_with_money_never_lose_a_number() {
    let market = Market::with_balance(1).await;
    let (app, suspended) = (&market.app, market.app.buyer().await);
    act_on(&app.super_admin().await, &suspended, "suspend").await.ok();
    app.advance(Span::days(180)).await;
    for keeper in [&market.seller, &suspended] {
        let seller = next_holder(keeper, "seller");
        seller.step("signup/initiate", seller.form()).await.refused(409, "AUTH_PHONE_EXISTS");
        app.sends_nothing(keeper.step("forgot-password", json!({ "identifier": keeper.phone }))).await.ok();
    }
}

#[tokio::test]
async fn an_import_takes_the_files_last_sign_in_or_counts_as_one_and_a_dormant_number_is_not_retired() {
    let app = TestApp::start().await;
    let mut fields =
        json!({ "emailVerified": true, "phoneVerified": true, "createdAt": "2019-01-01T00:00:00Z" });
    assert!(is_texted_a_code(&import(app.newcomer("buyer"), fields.clone()).await).await);
    fields["lastLoginAt"] = json!((app.now() - Span::days(200)).to_utc());
    let away = import(app.newcomer("buyer"), fields).await;
    assert!(!is_texted_a_code(&away).await);

    deletion::remove(&app.super_admin().await, &away).await.ok();
    next_holder(&away, "buyer").sign_up().await;
    assert_sound(&app);
}

#[tokio::test]
async fn support_and_an_export_see_that_a_phone_is_dormant() {
    let app = TestApp::start().await;
    let away = import(app.newcomer("buyer"), json!({ "emailVerified": true, "phoneVerified": true })).await;
    app.advance(Span::days(180)).await;
    let admin = app.super_admin().await;
    assert_eq!(admin.get(&format!("/admin/users/{}", away.id)).await["user"]["phoneDormant"], true);
    assert_eq!(admin.get("/admin/users?role=BUYER").await.items()[0]["phoneDormant"], true);

    let shop = app.client().with_bearer(&service_key(&admin, &["users:export"]).await);
    let exported = shop.get("/admin/users/export").await.items()[0].clone();
    let elsewhere = TestApp::start().await;
    elsewhere.advance(elsewhere.now().until(app.now())).await;
    let moved = Person { phone: away.phone, ..import(elsewhere.newcomer("buyer"), exported).await };
    assert!(!is_texted_a_code(&moved).await);
}
