use futures::future::join_all;
use torana::standins::social::Social;

use super::*;
use crate::account::devices::TotpApp;

#[tokio::test]
async fn google_signs_up_and_later_knows_the_person_by_subject() {
    let app = listings().await;
    let browser = app.client();
    let (landed, sent) = app.sent_during(trip(&browser, "google?redirect_url=/cart%3Fstep%3D2", ASHA)).await;
    assert_eq!((landed.as_str(), sent.len()), ("/cart?step=2", 1));
    let user = browser.me().await.ok()["user"].clone();
    assert_eq!([&user["email"], &user["name"], &user["status"]], [EMAIL, "Asha Rao", "ACTIVE"]);
    assert_eq!([&user["emailVerified"], &user["hasPassword"]], [true, false]);

    let later = app.client();
    app.stand_in::<Social>()
        .alter_next_id_token(json!({ "email": "renamed@example.com", "iss": "accounts.google.com" }));
    assert_eq!(trip(&later, "google", ASHA).await, "/");
    assert_eq!(later.me().await.ok()["user"]["id"], user["id"]);
    assert!(!app.logs().contains(EMAIL));
}

#[tokio::test]
async fn apple_returns_by_a_cross_site_post_with_either_spelling_of_verified() {
    let app = listings().await;
    for (verified, email) in [(json!("true"), "one@example.com"), (json!(true), "two@example.com")] {
        let (browser, choice) = (app.client(), [("email", email), ("name", "Priya D’Souza")]);
        let mark = browser.get("/auth/apple").await.cookie("social_browser").unwrap();
        assert_eq!((mark.same_site(), mark.secure()), (Some(cookie::SameSite::None), Some(true)));
        app.stand_in::<Social>().alter_next_id_token(json!({ "email_verified": verified }));
        assert_eq!(trip(&browser, "apple", &choice).await, "/");

        // Apple gives the name only the first time.
        let later = app.client();
        assert_eq!(trip(&later, "apple", &choice).await, "/");
        let user = later.me().await.ok()["user"].clone();
        assert_eq!([&user["email"], &user["name"], &user["lastName"]], [email, "Priya D’Souza", "D’Souza"]);
    }
}

#[tokio::test]
async fn a_staged_sign_up_still_proves_a_phone_but_needs_no_password() {
    let app = TestApp::start().await;
    let buyer = Person { email: EMAIL.to_owned(), ..app.newcomer("buyer") };
    for _ in 0..2 {
        assert_eq!(trip(&buyer, "google", ASHA).await, "/login?action=COMPLETE_PROFILE");
        assert_signed_out(&buyer).await;
    }
    let pending = buyer.get("/auth/social/pending").await.asks_for("COMPLETE_PROFILE");
    assert_eq!([&pending["email"], &pending["profileName"]], [EMAIL, "Asha Rao"]);
    buyer
        .step("signup/complete", json!({ "email": EMAIL, "phone": buyer.phone }))
        .await
        .asks_for("VERIFY_PHONE");
    let proof = json!({ "phone": buyer.phone, "otp": app.last_code(&buyer.phone).await });
    buyer.step("signup/verify-phone", proof).await.created();
    assert_eq!(trip(&app.client(), "google", ASHA).await, "/");
}

#[tokio::test]
async fn no_provider_gives_a_session_around_an_authenticator() {
    let app = listings().await;
    let owner = app.client();
    trip(&owner, "google", ASHA).await;
    let totp = TotpApp::enrol(&owner).await;
    for provider in ["google", "apple"] {
        let browser = app.client();
        let landed = trip(&browser, &format!("{provider}?redirect_url=/cart"), ASHA).await;
        assert!(landed.starts_with("/login?action=VERIFY_TOTP&"), "{landed}");
        assert_eq!(parameter(&app.url(&landed), "redirect_url"), app.url("/cart"));
        assert_signed_out(&browser).await;
        browser.post("/auth/buyer/login/verify-totp", json!({ "code": totp.next_code().await })).await.ok();
    }
    assert_eq!(owner.get("/auth/me/identities").await.items(), [json!({ "provider": "google" })]);
}

#[tokio::test]
async fn suspension_retirement_and_roles_still_apply() {
    let app = listings().await;
    let (admin, buyer, seller, browser) =
        (app.super_admin().await, app.client(), app.seller().await, app.client());
    trip(&buyer, "google", ASHA).await;
    let path = format!("/admin/users/{}", buyer.me().await.string("user.id"));
    admin.post(&format!("{path}/suspend"), json!({ "reason": "Under review" })).await.ok();
    for provider in ["google", "apple"] {
        assert_eq!(trip(&browser, provider, ASHA).await, "/login?error=ACCOUNT_SUSPENDED");
    }
    admin.delete(&path).json(json!({ "confirm": EMAIL, "reason": "Asked by letter" })).await.ok();
    assert_eq!(trip(&browser, "google", ASHA).await, "/login?error=CREDENTIAL_RETIRED");
    for email in [&seller.email, &admin.email] {
        let landed = trip(&browser, "google", &[("email", email), ("verified", "on")]).await;
        assert_eq!(landed, "/login?error=AUTH_EMAIL_EXISTS");
    }
    assert_signed_out(&browser).await;
}

#[tokio::test]
async fn closed_sign_up_makes_no_account() {
    let app = TestApp::with_policy(r#"buyer.sign_up = "closed""#).await;
    assert_eq!(trip(&app.client(), "google", ASHA).await, "/login?error=AUTH_SIGNUP_CLOSED");
    assert_eq!(accounts(&app), 0);
}

#[tokio::test]
async fn first_sign_ins_in_several_tabs_make_one_account() {
    let app = listings().await;
    let (browser, mut ways) = (app.client(), Vec::new());
    for _ in 0..3 {
        ways.push(WayBack::of(&browser, "google", ASHA).await);
    }
    assert_eq!(join_all(ways.iter().map(|way| way.deliver(&browser))).await, ["/"; 3]);
    assert_eq!((accounts(&app), app.messages_to(EMAIL).await.len()), (1, 1));
}
