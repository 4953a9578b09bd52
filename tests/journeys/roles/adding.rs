use futures::future::join_all;
use torana::standins::webhooks::Webhooks;

use super::*;

#[tokio::test]
async fn under_each_preset_a_buyer_opens_a_shop_and_is_an_active_buyer_all_the_while() {
    for preset in PRESETS {
        let app = start(preset, "").await;
        let buyer = app.buyer().await;
        buyer.post("/buyer/cart/items", json!({ "productId": "kurta" })).await.ok();
        let seller = start_selling(&buyer).await;

        let (as_buyer, as_seller) = (buyer.me().await.ok(), seller.me().await.ok());
        assert_has(&as_buyer["user"], json!({ "id": buyer.id, "role": "BUYER", "status": "ACTIVE" }));
        assert_has(&as_seller["user"], json!({ "id": buyer.id, "role": "SELLER", "status": "PENDING" }));
        assert!(as_buyer["seller"].is_null() && as_seller["seller"].is_object(), "{preset}");
        assert_eq!(claims_of(&seller.access_token())["role"], "SELLER");

        open_shop(&seller).await;
        assert_eq!(standing(&seller).await["status"], "ACTIVE", "{preset}");
        assert_eq!(buyer.get("/buyer/cart").await.ok().items().len(), 1);
        assert_sound(&app);
    }
}

#[tokio::test]
async fn a_seller_starts_buying_and_stays_signed_in() {
    for preset in PRESETS {
        let app = start(preset, "").await;
        let seller = app.seller().await;
        let elsewhere = again(&seller).await;
        at("buyer", &seller).try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");

        let added = take(&seller, "BUYER", json!({})).await.ok();

        assert_has(&added["user"], json!({ "role": "SELLER", "roles": ["SELLER", "BUYER"] }));
        elsewhere.me().await.ok();
        assert!(app.last_message(&seller.email).await.text.contains("/not-me"));
        let buyer = again(&at("buyer", &seller)).await;
        assert_has(
            &buyer.me().await["user"],
            json!({ "id": seller.id, "role": "BUYER", "status": "ACTIVE" }),
        );
    }
}

#[tokio::test]
async fn the_presets_have_it_off_and_a_closed_sign_up_closes_it() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    take(&buyer, "SELLER", json!({})).await.refused(404, "NOT_FOUND");
    assert_eq!(app.client().get("/auth/config").await["severalRoles"], false);

    app.restart_with(|it| it.policy("several_roles = true\nseller.sign_up = 'closed'")).await;
    take(&buyer, "SELLER", json!({})).await.refused(403, "AUTH_SIGNUP_CLOSED");
    for role in ["MERCHANT", "ADMIN", "SUPER_ADMIN", ""] {
        take(&buyer, role, json!({})).await.invalid("role");
    }
    take(&app.merchant().await, "BUYER", json!({})).await.refused(403, "FORBIDDEN");
    assert_eq!(roles_of(&buyer).await, json!(["BUYER"]));
}

#[tokio::test]
async fn a_new_seller_gives_all_that_a_sign_up_would() {
    let app = start("storefront", "seller.password.min_length = 16\nseller.require_terms = true").await;
    let buyer = app.newcomer("buyer");
    buyer.step("register", buyer.form()).await.created();
    let ask = |fields| take(&buyer, "SELLER", fields);
    ask(json!({})).await.refused(403, "AUTH_EMAIL_UNVERIFIED");
    buyer.step("verify-email", json!({ "token": app.last_link_token(&buyer.email).await })).await.ok();
    assert_eq!(ask(json!({})).await.refused(409, "ROLE_STEP_REQUIRED")["action"], "ADD_PHONE");
    move_to(&buyer, "phone", &buyer.phone).await.ok();

    let long = "Monsoon-Kite@42-and-more";
    ask(json!({ "shopAddress": null })).await.invalid("shopAddress").invalid("password");
    ask(json!({ "password": long })).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    app.advance(Span::minutes(1)).await;
    buyer
        .post("/auth/change-password", json!({ "currentPassword": PASSWORD, "newPassword": long }))
        .await
        .ok();
    start_selling(&again(&Person { password: long.to_owned(), ..buyer }).await).await;
}

#[tokio::test]
async fn a_buyer_without_a_password_sets_one_first() {
    let app = start("marketplace", "").await;
    let buyer = crate::oauth::without_password(&app, "buyer").await;
    let refused = take(&buyer, "SELLER", json!({})).await.refused(409, "ROLE_STEP_REQUIRED");
    assert_eq!(refused["action"], "SET_PASSWORD");
}

#[tokio::test]
async fn it_takes_a_recent_sign_in_and_the_mailbox_so_a_sim_opens_no_shop() {
    let app = start("marketplace", "").await;
    let owner = app.buyer().await;
    let thief = by_code(&owner, &owner.phone).await;
    take(&thief, "SELLER", json!({})).await.asks_for("VERIFY_EMAIL");
    let (right, wrong) = (app.last_code(&owner.email).await, app.wrong_code(&owner.email).await);
    take(&thief, "SELLER", json!({ "otp": wrong })).await.refused(400, "AUTH_OTP_INVALID");
    let other = by_code(&owner, &owner.phone).await;
    assert!(take(&other, "SELLER", json!({ "otp": right })).await.status >= 400);

    app.advance(Span::minutes(10)).await;
    take(&owner, "SELLER", json!({})).await.refused(403, "AUTH_REAUTH_REQUIRED");
    assert_eq!(roles_of(&owner).await, json!(["BUYER"]));
}

#[tokio::test]
async fn no_shop_opens_while_a_link_could_hand_it_to_a_mailbox_that_a_sim_chose() {
    let app = start("marketplace", "").await;
    let owner = app.buyer().await;
    move_to(&by_code(&owner, &owner.phone).await, "email", "thief@example.com").await.ok();
    app.advance(Span::days(3)).await;
    move_to(&by_code(&owner, &owner.phone).await, "email", &owner.email).await.ok();
    let thiefs = not_me_token(&app, "thief@example.com").await;

    app.advance(Span::days(6)).await;
    let refusal = take(&again(&owner).await, "SELLER", json!({})).await.refused(409, "ROLE_NOT_YET");
    assert!(refusal["until"].is_string());
    app.advance(Span::days(1)).await;
    start_selling(&again(&owner).await).await;
    not_me(&app, &thiefs).await.refused(400, "AUTH_LINK_INVALID");
}

#[tokio::test]
async fn becoming_a_seller_ends_other_sessions_and_lists_the_ways_in() {
    let app = start("marketplace", "").await;
    let buyer = app.buyer().await;
    let other = by_code(&buyer, &buyer.phone).await;
    PasskeyDevice::added_by(&other).await;

    let (answers, sent) = app.sent_during(join_all((0..3).map(|_| take(&buyer, "SELLER", json!({}))))).await;

    answers.iter().for_each(|answer| drop(answer.ok()));
    other.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    let [notice] = &sent[..] else { panic!("{sent:#?}") };
    assert!(["Password", "Laptop", "/not-me"].iter().all(|it| notice.text.contains(it)), "{notice:?}");
    let events = app.stand_in::<Webhooks>().deliveries();
    assert_eq!(events.iter().filter(|it| it.body.contains("ROLE_ADDED")).count(), 1);
}

#[tokio::test]
async fn a_buyers_passkey_opens_the_shop_only_once_it_is_confirmed() {
    let app = start("marketplace", "").await;
    let buyer = app.buyer().await;
    let earlier = PasskeyDevice::added_by(&buyer).await;
    let seller = start_selling(&buyer).await;
    let listed = seller.get("/auth/passkeys").await.ok().items().remove(0);
    let path = format!("/auth/passkeys/{}/confirm", listed["id"].as_str().unwrap());
    assert_eq!(listed["buyingOnly"], true);

    let holder = at("buyer", &buyer);
    earlier.sign_in_at("seller", &holder).await.refused(403, "AUTH_PASSKEY_UNCONFIRMED");
    assert_eq!(earlier.sign_in(&holder).await.ok()["user"]["role"], "BUYER");
    let proof = earlier.get(&holder.post("/auth/reauthenticate/passkey-options", json!({})).await.ok());
    let reauthentication = holder.post("/auth/reauthenticate", json!({ "credential": proof }));
    reauthentication.await.refused(403, "AUTH_PASSKEY_UNCONFIRMED");
    holder.post(&path, json!({})).await.refused(403, "AUTH_REAUTH_REQUIRED");
    holder.switch_to("SELLER").await.refused(403, "AUTH_REAUTH_REQUIRED");

    seller.post(&path, json!({})).await.ok();
    let token = not_me_token(&app, &seller.email).await;
    for passkey in [&earlier, &PasskeyDevice::added_by(&seller).await] {
        assert_eq!(passkey.sign_in_at("seller", &app.client()).await.ok()["user"]["role"], "SELLER");
    }
    not_me(&app, &token).await.ok();
    earlier.sign_in_at("seller", &app.client()).await.refused(403, "AUTH_PASSKEY_UNCONFIRMED");
}
