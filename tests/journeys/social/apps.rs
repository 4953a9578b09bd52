//! Apps, which sign in through the system's browser and exchange a one-time code.

use super::*;

// RFC 7636, appendix B.
const VERIFIER: &str = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
const CHALLENGE: &str = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

async fn start() -> TestApp {
    TestApp::builder().preset("listings").policy(r#"redirect_urls = ["shop://signed-in"]"#).start().await
}

async fn app_trip(browser: &Client, provider: &str, choice: &[(&str, &str)]) -> String {
    trip(
        browser,
        &format!("{provider}?redirect_url=shop://signed-in&code_challenge={CHALLENGE}&state=s1"),
        choice,
    )
    .await
}

fn exchange(client: &Client, landed: &str, verifier: &str) -> Request {
    client
        .post("/auth/social/exchange", json!({ "code": parameter(landed, "code"), "codeVerifier": verifier }))
}

#[tokio::test]
async fn the_code_gives_one_session_to_the_holder_of_the_verifier() {
    let app = start().await;
    let (browser, phone) = (app.client(), app.client());
    let landed = app_trip(&browser, "google", ASHA).await;
    assert_eq!(landed, format!("shop://signed-in?code={}&state=s1", parameter(&landed, "code")));
    assert_signed_out(&browser).await;
    exchange(&app.client(), &landed, CHALLENGE).await.refused(400, "SOCIAL_EXPIRED");
    exchange(&app.client(), &landed, "short").await.invalid("codeVerifier");
    assert_eq!(accounts(&app), 0);

    let signed_in = exchange(&phone, &landed, VERIFIER).await.ok();
    assert!(signed_in["refreshToken"].is_string() && signed_in.cookies().is_empty());
    assert_eq!(phone.me().await.string("user.email"), EMAIL);
    exchange(&app.client(), &landed, VERIFIER).await.refused(400, "SOCIAL_EXPIRED");

    let landed = app_trip(&browser, "apple", ASHA).await;
    app.advance(Span::minutes(3)).await;
    exchange(&app.client(), &landed, VERIFIER).await.refused(400, "SOCIAL_EXPIRED");
}

#[tokio::test]
async fn an_app_goes_on_through_further_steps_with_its_flow_token() {
    let app = start().await;
    let phone = app.client();
    exchange(&phone, &app_trip(&app.client(), "facebook", ASHA).await, VERIFIER)
        .await
        .asks_for("COMPLETE_SOCIAL");
    phone.post("/auth/social/complete", json!({})).await.asks_for("VERIFY_SOCIAL_EMAIL");
    let proof = json!({ "otp": app.last_code(EMAIL).await });
    assert!(phone.post("/auth/social/verify-email", proof).await.ok()["accessToken"].is_string());
}

#[tokio::test]
async fn an_app_hears_of_a_failure_and_must_use_pkce() {
    let app = start().await;
    let browser = app.client();
    let landed = app_trip(&browser, "apple", &[("cancel", "yes")]).await;
    assert_eq!(landed, "shop://signed-in?error=SOCIAL_CANCELLED&state=s1");

    let begin = || browser.get("/auth/google?redirect_url=shop://signed-in");
    begin().await.invalid("code_challenge");
    begin().query("code_challenge", "short").await.invalid("code_challenge");
    begin()
        .query("code_challenge", CHALLENGE)
        .query("code_challenge_method", "plain")
        .await
        .invalid("code_challenge_method");
    browser.get("/auth/google").query("code_challenge", CHALLENGE).await.invalid("redirect_url");
}
