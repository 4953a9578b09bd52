//! What holds for every request: shapes, origins, source limits and Turnstile.

use super::{MINUTE, ask};
use crate::harness::*;

const LOGIN: &str = "/auth/buyer/login";

#[tokio::test]
async fn even_the_frameworks_refusals_have_the_error_shape() {
    let app = TestApp::start().await;
    let client = app.client();
    let post = |kind: &str, body: String| client.request("POST", LOGIN).body(kind, body);
    let json = |body: &str| post("application/json", body.to_owned());

    client.get("/no/such/route").await.refused(404, "NOT_FOUND");
    client.get("/auth/buyer/nothing").await.refused(404, "NOT_FOUND");
    client.get(LOGIN).await.refused(405, "METHOD_NOT_ALLOWED");
    post("text/plain", "{}".to_owned()).await.refused(415, "UNSUPPORTED_MEDIA_TYPE");
    json(&format!(r#"{{"password":"{}"}}"#, "x".repeat(65_536))).await.refused(413, "PAYLOAD_TOO_LARGE");
    for malformed in ["{", "[]", "null", "{} {}", &format!(r#"{{"a":{}"#, "[".repeat(60_000))] {
        json(malformed).await.invalid("body");
    }
    let mistyped = json(r#"{"identifier": ["a"], "password": 5, "extra": 1}"#).await;
    mistyped.invalid("identifier");
    mistyped.invalid("password");
    assert_eq!(mistyped.header("cache-control"), Some("no-store"));
    assert!(app.logs().contains(mistyped.header("x-request-id").unwrap()));
    post("Application/JSON;charset=UTF-8", "\u{feff}{}".to_owned()).await.invalid("identifier");
    client.post(LOGIN, json!({})).header("x-auth-transport", "pigeon").await.invalid("X-Auth-Transport");
}

#[tokio::test]
async fn only_allowed_origins_may_read_answers_or_change_state() {
    let (shop, other) = ("https://shop.example", "https://other.example");
    let app = TestApp::builder().variable("TORANA_ORIGINS", shop).start().await;
    let asha = app.buyer().await;

    let refusal = app.client().me().header("origin", shop).await.refused(401, "AUTH_REQUIRED");
    assert_eq!(refusal.header("access-control-allow-origin"), Some(shop));
    assert_eq!(refusal.header("access-control-allow-credentials"), Some("true"));
    for path in [LOGIN, "/auth/me", "/admin/users/1"] {
        let preflight = asha.request("OPTIONS", path).header("access-control-request-method", "PATCH");
        assert_eq!(
            preflight.header("origin", shop).await.ok().header("access-control-allow-origin"),
            Some(shop)
        );
    }
    assert_eq!(asha.me().header("origin", other).await.ok().header("access-control-allow-origin"), None);
    for origin in [other, "null", "https://shop.example.evil.example"] {
        asha.sign_out().header("origin", origin).await.refused(403, "FORBIDDEN");
    }
    asha.me().await.ok();
}

#[tokio::test]
async fn a_source_address_is_limited_whatever_its_headers_claim() {
    let app = TestApp::with_policy("buyer.limits.sign_in_per_minute = 2").await;
    let from = |address: &str| app.newcomer("buyer").on(app.client().at(address));
    let request = |address: &str| ask(&from(address), "login/request-otp", "nobody@example.com");

    request("2001:db8:0:1::1").await.ok();
    request("2001:db8:0:1:ffff::2").await.ok();
    let limited = request("2001:db8:0:1::3").header("x-forwarded-for", "203.0.113.9").await;
    assert_eq!(limited.refused(429, "RATE_LIMITED").header("retry-after"), Some("60"));
    request("2001:db8:0:2::1").await.ok();
    app.advance(MINUTE).await;
    request("2001:db8:0:1::3").await.ok();
}

#[tokio::test]
async fn a_cdns_header_counts_only_beside_its_secret() {
    let cdn = json!({"addressHeader": "cloudfront-viewer-address", "secret": "only-the-cdn-knows"});
    let app = TestApp::builder().secret("CDN", cdn).start().await;
    let owner = app.merchant().await;

    for (secret, believed) in [("only-the-cdn-knows", true), ("a-guess", false)] {
        let client = app.client().with_header("cloudfront-viewer-address", "2001:db8::7:443");
        let device = owner.on(client.with_header("x-torana-cdn-secret", secret));
        device.sign_in().await.ok();
        let recorded = device.get("/auth/sessions").await.ok().string("items.0.address");
        assert_eq!(recorded, if believed { "2001:db8::7" } else { device.address() });
    }
}

#[tokio::test]
async fn turnstile_guards_the_starts_and_its_outage_costs_no_attempt() {
    let app = TestApp::start().await;
    let asha = app.buyer().await;
    for route in ["signup/initiate", "login", "login/request-otp"] {
        for token in [json!("fail"), Value::Null] {
            let body = json!({"email": asha.email, "password": PASSWORD, "turnstileToken": token});
            app.sends_nothing(asha.step(route, body)).await.refused(400, "AUTH_TURNSTILE_FAILED");
        }
    }
    app.fail(Fault::on("turnstile"));
    for _ in 0..6 {
        asha.try_password(super::WRONG).await.refused(503, "SERVICE_UNAVAILABLE");
    }
    app.heal();
    asha.sign_in().await.ok();
}

#[tokio::test]
async fn config_tells_a_client_what_the_policy_offers() {
    let app = TestApp::with_preset("storefront").await;
    let config = app.client().get("/auth/config").await.ok();

    let buyer = &config["roles"]["buyer"];
    assert_eq!((&buyer["signUp"], &buyer["resetBy"]), (&json!("link"), &json!("link")));
    assert_eq!((&buyer["turnstile"], &buyer["password"]["symbol"]), (&json!(false), &json!(true)));
    assert_eq!(config["roles"]["seller"]["codeSignIn"], false);
    assert!(config["turnstileSiteKey"].is_string());
    let newcomer = app.newcomer("buyer");
    newcomer.step("signup/initiate", newcomer.form()).await.refused(404, "NOT_FOUND");
    newcomer.post("/auth/seller/register", newcomer.form()).await.refused(404, "NOT_FOUND");
}
