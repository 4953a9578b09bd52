//! "This was not me".

use futures::future::join_all;

use super::ways_in::is_texted_a_code;
use super::*;
use crate::account::devices::{PasskeyDevice, TotpApp};
use crate::admin::act_on;
use crate::deletion;
use crate::onboarding::steps::*;
use crate::payouts::Market;
use crate::social::trip;

const THIEF: &str = "thief@example.com";

#[tokio::test]
async fn a_link_restores_the_addresses_removes_what_was_added_and_starts_a_reset() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let own = PasskeyDevice::added_by(&buyer).await;
    move_to(&buyer, "email", THIEF).await.ok();
    let token = not_me_token(&app, &buyer.email).await;
    move_to(&buyer, "phone", "9000012345").await.ok();
    assert!(app.messages_to(&buyer.phone).await.iter().all(|text| text.link().is_none()));
    let added = PasskeyDevice::added_by(&buyer).await;
    TotpApp::enrol(&buyer).await;

    let facts = app.client().post("/auth/not-me/inspect", json!({ "token": token })).await.ok();
    let kinds = |list: &str| crate::admin::column(facts[list].as_array().unwrap(), "kind");
    assert_eq!(
        (kinds("restores").join(" "), kinds("removes").join(" ")),
        ("EMAIL PHONE".into(), "EMAIL PHONE PASSKEY AUTHENTICATOR".into())
    );
    app.client().get(&app.last_link(&buyer.email).await).await.ok();
    buyer.me().await.ok();

    let mut answers = join_all((0..3).map(|_| not_me(&app, &token))).await;
    answers.sort_by_key(|answer| answer.status);
    let spent = answers[0].asks_for("ENTER_RESET_CODE");
    assert!(spent.cookies().is_empty() && spent["accessToken"].is_null());
    answers[1].refused(400, "AUTH_LINK_INVALID");
    buyer.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    buyer.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    added.sign_in(&app.client()).await.refused(400, "AUTH_PASSKEY_INVALID");
    own.sign_in(&app.client()).await.ok();

    let user = again(&finish_reset(&buyer, &buyer.email).await).await.me().await["user"].clone();
    assert_eq!([&user["email"], &user["phone"]], [&buyer.email, &buyer.phone]);
    assert_sound(&app);
}

#[tokio::test]
async fn the_earliest_mailbox_wins_whichever_is_used_first() {
    for thief_is_quicker in [true, false] {
        let app = TestApp::start().await;
        let merchant = app.merchant().await;
        move_to(&merchant, "email", THIEF).await.ok();
        move_to(&merchant, "email", "another@example.com").await.ok();
        let (owners, thiefs) = (not_me_token(&app, &merchant.email).await, not_me_token(&app, THIEF).await);
        if thief_is_quicker {
            assert_eq!(not_me(&app, &thiefs).await.ok()["email"], THIEF);
        }
        not_me(&app, &owners).await.asks_for("OPEN_RESET_LINK");
        not_me(&app, &thiefs).await.refused(400, "AUTH_LINK_INVALID");
        again(&finish_reset(&merchant, &merchant.email).await).await;
        assert_sound(&app);
    }
}

#[tokio::test]
async fn while_a_link_is_open_the_former_address_is_kept_and_opens_nothing_and_the_account_stays() {
    let app = TestApp::with_preset("listings").await;
    let buyer = app.buyer().await;
    move_to(&buyer, "email", THIEF).await.ok();
    let (token, moved) =
        (not_me_token(&app, &buyer.email).await, Person { email: THIEF.to_owned(), ..buyer.clone() });
    let (former, browser) = (Person { email: buyer.email.clone(), ..app.newcomer("merchant") }, app.client());
    former.step("register", former.form()).await.refused(409, "AUTH_EMAIL_EXISTS");
    buyer.on(app.client()).try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    app.sends_nothing(buyer.step("forgot-password", json!({ "email": buyer.email }))).await.ok();
    assert!(
        trip(&browser, "google", &[("email", &buyer.email), ("verified", "on")]).await.contains("error=")
    );
    assert!(
        moved.step("delete/request", json!({})).await.refused(409, "DELETION_BLOCKED")["until"].is_string()
    );

    app.advance(Span::days(7)).await;
    not_me(&app, &token).await.refused(400, "AUTH_LINK_INVALID");
    former.sign_up().await;
    deletion::delete(&again(&moved).await).await.ok();
    assert_sound(&app);
}

#[tokio::test]
async fn a_link_puts_back_an_authenticator_that_was_replaced_or_removed() {
    for is_removed in [false, true] {
        let app = TestApp::start().await;
        let merchant = app.merchant().await;
        let (first, mut token) = (TotpApp::enrol(&merchant).await, None);
        if is_removed {
            merchant.delete("/auth/totp").await.ok();
            assert!(app.last_message(&merchant.email).await.text.contains("/not-me"));
            token = Some(not_me_token(&app, &merchant.email).await);
        }
        let second = TotpApp::enrol(&merchant).await;
        not_me(&app, &token.unwrap_or(not_me_token(&app, &merchant.email).await)).await.ok();
        let merchant = finish_reset(&merchant, &merchant.email).await;
        merchant.sign_in().await.asks_for("VERIFY_TOTP");
        let enter = |code: String| merchant.step("login/verify-totp", json!({ "code": code }));
        enter(second.next_code().await).await.refused(400, "AUTH_OTP_INVALID");
        enter(first.code()).await.ok();
    }
}

#[tokio::test]
async fn a_link_leaves_an_admin_with_the_mailbox_and_neither_the_password_nor_the_sim() {
    for (is_super_admin, has_password) in [(true, true), (true, false), (false, true)] {
        let app = TestApp::start().await;
        let mut admin = if is_super_admin { app.super_admin().await } else { app.admin().await };
        move_to(&admin, "phone", &admin.phone).await.ok();
        if is_super_admin && has_password {
            admin.post("/auth/change-password", json!({ "newPassword": PASSWORD })).await.ok();
            admin.password = PASSWORD.to_owned();
        }
        let admin = again(&admin).await;
        PasskeyDevice::added_by(&admin).await;
        not_me(&app, &not_me_token(&app, &admin.email).await).await.ok();

        let admin = admin.on(app.client());
        admin.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
        assert!(!is_texted_a_code(&admin).await);
        app.advance(Span::minutes(1)).await;
        admin.step("login/request-otp", json!({ "email": admin.email })).await.ok();
        assert!(admin.enter_code(&admin.email).await.ok()["user"].is_object());

        let admin = Person { phone: "9000012345".to_owned(), ..admin };
        move_to(&admin, "phone", &admin.phone).await.ok();
        assert!(is_texted_a_code(&admin).await);
    }
}

#[tokio::test]
async fn a_link_brings_back_no_account_that_a_reviewer_has_rejected_since() {
    let market = Market::with_balance(1_000).await;
    let (app, seller, admin) = (&market.app, &market.seller, market.app.super_admin().await);
    penny_drop(seller, "50100779999").await.ok();
    let token = not_me_token(app, &seller.email).await;
    app.advance(Span::minutes(1)).await;
    penny_drop(seller, &own_account(seller)).await.ok();
    reject(&admin, "bank-verifications", &seller.id, "Reported stolen").await.ok();
    not_me(app, &token).await.ok();
    let seller = again(&finish_reset(seller, &seller.email).await).await;
    assert_eq!(standing(&seller).await["bankVerified"], false);
}

#[tokio::test]
async fn after_a_link_a_reviewer_can_reject_what_stands_and_the_seller_can_correct_the_pan() {
    let market = Market::with_balance(1_000).await;
    let (app, seller, admin) = (&market.app, &market.seller, market.app.super_admin().await);
    penny_drop(seller, "50100779999").await.ok();
    not_me(app, &not_me_token(app, &seller.email).await).await.ok();
    reject(&admin, "bank-verifications", &seller.id, "Not the seller's").await.ok();

    let seller = again(&finish_reset(seller, &seller.email).await).await;
    verify_pan(&seller, "ABCPV1234D").await.ok();
    let sent = give_account(&seller, "John Doe", "50100778888", IFSC).await.ok();
    assert_eq!(sent["bankVerification"]["awaitingReview"], true);
    assert_sound(app);
}

#[tokio::test]
async fn under_concealment_a_reserved_address_is_told_why_it_must_wait() {
    let app = TestApp::with_policy("conceal_accounts = true").await;
    let buyer = app.buyer().await;
    move_to(&buyer, "email", THIEF).await.ok();
    app.advance(Span::minutes(1)).await;
    let next = Person { email: buyer.email.clone(), ..app.newcomer("buyer") };
    next.step("signup/initiate", next.form()).await.ok();
    let told = app.last_message(&buyer.email).await;
    assert!(told.code().is_none() && told.text.contains("kept for 7 days"), "{told:?}");
}

#[tokio::test]
async fn a_link_voids_a_new_bank_account_and_holds_payouts_for_review() {
    let market = Market::with_balance(1_000).await;
    let (app, seller) = (&market.app, &market.seller);
    move_to(seller, "email", THIEF).await.ok();
    let token = not_me_token(app, &seller.email).await;
    penny_drop(seller, "50100779999").await.ok();
    not_me(app, &token).await.ok();
    assert!(app.last_message("root@example.com").await.text.contains("payouts are held"));
    let seller = finish_reset(seller, &seller.email).await;
    app.advance(Span::days(2)).await;

    let market = Market { seller: again(&seller).await, ..market };
    assert_eq!(market.pay_out("k", 1_000).await.refused(409, "PAYOUTS_HELD")["reason"], "DISPUTED");
    let admin = market.app.super_admin().await;
    assert_eq!(waiting(&admin, "bank-verifications").await[0]["flags"], json!(["DISPUTED"]));
    approve(&admin, "bank-verifications", &seller.id).await.ok();
    market.pay_out("k", 1_000).await.has_status(202);
    assert_eq!(market.cashfree().statement()[0].0.account_number, own_account(&seller));
    assert_sound(&market.app);
}

#[tokio::test]
async fn a_link_voids_a_pan_and_a_first_account_or_form_that_were_given_since() {
    let app = TestApp::start().await;
    let seller = app.seller().await;
    PasskeyDevice::added_by(&seller).await;
    verify_pan(&seller, PAN).await.ok();
    penny_drop(&seller, "50100779999").await.ok();
    not_me(&app, &not_me_token(&app, &seller.email).await).await.ok();
    let left = standing(&again(&finish_reset(&seller, &seller.email).await).await).await;
    assert_eq!((&left["action"], &left["bankVerified"]), (&json!("VERIFY_PAN"), &json!(false)));

    let app = TestApp::with_preset("listings").await;
    let seller = app.seller().await;
    let form = json!({ "phone": seller.phone, "address": "Market Road", "companyName": "Rao", "pan": PAN });
    seller.post("/auth/kyc", form).await.ok();
    let proof = json!({ "phone": seller.phone, "otp": app.last_code(&seller.phone).await });
    seller.post("/auth/verify-phone", proof).await.ok();
    not_me(&app, &not_me_token(&app, &seller.email).await).await.ok();
    assert_eq!(waiting(&app.super_admin().await, "kyc").await.len(), 0);
}

#[tokio::test]
async fn a_link_outlasts_a_suspension_and_a_reset_but_not_a_deletion() {
    let app = TestApp::start().await;
    let (suspended, deleted, admin) = (app.merchant().await, app.merchant().await, app.super_admin().await);
    move_to(&suspended, "email", THIEF).await.ok();
    reset(&suspended, THIEF).await;
    act_on(&admin, &suspended, "suspend").await.ok();
    not_me(&app, &not_me_token(&app, &suspended.email).await).await.asks_for("CONTACT_SUPPORT");

    move_to(&deleted, "email", "last@example.com").await.ok();
    let token = not_me_token(&app, &deleted.email).await;
    deletion::remove(&admin, &Person { email: "last@example.com".to_owned(), ..deleted.clone() }).await.ok();
    not_me(&app, &token).await.refused(400, "AUTH_LINK_INVALID");
    Person { email: deleted.email, ..app.newcomer("merchant") }.sign_up().await;
    assert_sound(&app);
}

#[tokio::test]
async fn an_address_that_was_never_proved_gets_no_link() {
    let app = TestApp::start().await;
    let merchant = app.newcomer("merchant");
    merchant.step("register", merchant.form()).await.created();
    move_to(&merchant, "email", "right@example.com").await.ok();
    assert!(app.messages().await.iter().all(|message| !message.text.contains("/not-me")));
}

#[tokio::test]
async fn a_reset_that_cannot_be_sent_does_not_undo_the_undoing() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    move_to(&merchant, "email", THIEF).await.ok();
    let token = not_me_token(&app, &merchant.email).await;
    app.fail(Fault::on("sqs").by("account"));
    not_me(&app, &token).await.asks_for("FORGOT_PASSWORD");
    app.heal();
    again(&reset(&merchant, &merchant.email).await).await;
}
