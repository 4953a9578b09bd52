//! What is asked for when the provider's word is not enough.

use torana::standins::social::Social;

use super::*;

const ASKED: &str = "/login?action=COMPLETE_SOCIAL";

fn complete(browser: &Client, details: Value) -> Request {
    browser.post("/auth/social/complete", details)
}

async fn enter_code(browser: &Client, email: &str) -> Answer {
    browser.post("/auth/social/verify-email", json!({ "otp": browser.app.last_code(email).await })).await
}

#[tokio::test]
async fn a_missing_address_is_asked_for_and_verified() {
    let app = listings().await;
    let (browser, silent) = (app.client(), [("email", EMAIL), ("name", "Asha Rao"), ("withheld", "on")]);
    assert_eq!(trip(&browser, "facebook", &silent).await, ASKED);
    let pending = browser.get("/auth/social/pending").await.asks_for("COMPLETE_SOCIAL");
    assert_eq!([&pending["email"], &pending["needsEmail"]], [&Value::Null, &json!(true)]);
    complete(&browser, json!({})).await.invalid("email");
    complete(&app.client(), json!({ "email": EMAIL })).await.refused(401, "AUTH_FLOW_REQUIRED");
    complete(&browser, json!({ "email": "Asha@Example.com" })).await.asks_for("VERIFY_SOCIAL_EMAIL");
    let wrong = json!({ "otp": app.wrong_code(EMAIL).await });
    browser.post("/auth/social/verify-email", wrong).await.refused(400, "AUTH_OTP_INVALID");
    assert_eq!(accounts(&app), 0);

    let user = enter_code(&browser, EMAIL).await.ok()["user"].clone();
    assert_eq!([&user["email"], &user["name"]], [EMAIL, "Asha Rao"]);
    enter_code(&browser, EMAIL).await.refused(401, "AUTH_FLOW_REQUIRED");
    assert_eq!(app.sends_nothing(trip(&app.client(), "facebook", &silent)).await, "/");
}

#[tokio::test]
async fn an_address_that_the_provider_does_not_vouch_for_opens_no_account() {
    let app = listings().await;
    let buyer = app.buyer().await;
    for (provider, claims) in [
        ("google", json!({ "email_verified": false })),
        // Neither Gmail nor a Workspace domain.
        ("google", json!({ "hd": null })),
        ("apple", json!({ "email_verified": "false" })),
        ("facebook", json!({})),
    ] {
        app.stand_in::<Social>().alter_next_id_token(claims);
        let browser = app.client();
        assert_eq!(trip(&browser, provider, &[("email", &buyer.email), ("verified", "on")]).await, ASKED);
        assert_signed_out(&browser).await;
    }
    assert!(buyer.get("/auth/me/identities").await.items().is_empty());
}

#[tokio::test]
async fn a_code_proves_only_the_address_that_it_went_to_for_the_client_that_asked() {
    let app = listings().await;
    let (buyer, browser, rival) = (app.buyer().await, app.client(), app.client());
    trip(&browser, "facebook", ASHA).await;
    complete(&browser, json!({})).await.asks_for("VERIFY_SOCIAL_EMAIL");
    complete(&browser, json!({ "email": buyer.email })).await.asks_for("VERIFY_SOCIAL_EMAIL");
    enter_code(&browser, EMAIL).await.refused(400, "AUTH_OTP_INVALID");
    trip(&rival, "facebook", &[("email", &buyer.email)]).await;
    enter_code(&rival, &buyer.email).await.refused(400, "AUTH_OTP_INVALID");
    assert_eq!(enter_code(&browser, &buyer.email).await.ok()["user"]["id"], buyer.id);
}

#[tokio::test]
async fn terms_are_asked_for_where_the_policy_requires_them() {
    let app = TestApp::with_preset("storefront").await;
    let browser = app.client();
    assert_eq!(trip(&browser, "google", ASHA).await, ASKED);
    let pending = browser.get("/auth/social/pending").await.ok();
    assert_eq!([&pending["needsTerms"], &pending["needsEmail"]], [true, false]);
    complete(&browser, json!({ "acceptTerms": false })).await.invalid("acceptTerms");
    assert_eq!(accounts(&app), 0);

    let details = json!({ "acceptTerms": true, "marketingOptIn": true, "email": "other@example.com" });
    assert_eq!(complete(&browser, details).await.ok()["user"]["email"], EMAIL);
    let consent = browser.get("/auth/me/export").await.ok()["consent"].clone();
    assert_eq!([&consent["acceptedTerms"], &consent["marketingOptIn"]], [true, true]);

    assert_eq!(trip(&app.client(), "apple", ASHA).await, "/");
    let newcomer = [("email", "new@gmail.com"), ("verified", "on")];
    assert_eq!(trip(&app.client(), "google?acceptTerms=true", &newcomer).await, "/");
}

#[tokio::test]
async fn raised_terms_bring_a_known_buyer_by_way_of_the_page_that_asks() {
    let app = TestApp::with_preset("storefront").await;
    assert_eq!(trip(&app.client(), "google?acceptTerms=true", ASHA).await, "/");
    app.restart_with(|same| same.policy("consent.terms_version = 2")).await;
    let browser = app.client();
    assert_eq!(trip(&browser, "google", ASHA).await, "/login?action=ACCEPT_TERMS");
    browser.post("/auth/me/consents", json!({ "purpose": "TERMS", "accepted": true })).await.ok();
    assert_eq!(trip(&app.client(), "google", ASHA).await, "/");
}
