//! The routes under `/_local`.

use crate::harness::*;

async fn begin_sign_up(client: &Client, email: &str) {
    let form = json!({ "email": email, "turnstileToken": "ok" });
    client.post("/auth/buyer/signup/initiate", form).await.ok();
}

#[tokio::test]
async fn messages_are_there_at_once_oldest_first_and_can_be_picked_by_recipient() {
    let app = TestApp::start().await;
    let client = app.client();
    begin_sign_up(&client, "asha+shop@example.com").await;
    begin_sign_up(&client, "ravi@example.com").await;

    let all = client.get("/_local/messages").await.ok();
    assert_eq!([all.string("0.to"), all.string("1.to")], ["asha+shop@example.com", "ravi@example.com"]);
    assert_eq!(all[0]["channel"], "email");
    let code = app.last_code("asha+shop@example.com").await;
    assert!(all.string("0.text").contains(&code) && all.string("0.html").contains(&code));
    assert!(!all.string("0.subject").is_empty());

    for to in ["asha%2Bshop@example.com", "asha+shop@example.com", "Asha%2BShop@Example.com"] {
        assert_eq!(client.get(&format!("/_local/messages?to={to}")).await.ok().json, json!([all[0]]), "{to}");
    }
    assert_eq!(client.get("/_local/messages?to=shop@example.com").await.ok().json, json!([]));
    assert_eq!(client.get("/_local/messages?to=").await.ok().json, all.json);
}

#[tokio::test]
async fn an_sms_is_listed_in_e164_and_found_by_any_form_of_the_number() {
    let app = TestApp::start().await;
    let buyer = Person { phone: "98765 43210".to_owned(), ..app.newcomer("buyer") }.sign_up().await;
    for to in ["%2B919876543210", "+919876543210", "9876543210", "09876543210"] {
        let sent = buyer.get(&format!("/_local/messages?to={to}")).await.ok();
        assert_eq!([sent.string("0.channel"), sent.string("0.to")], ["sms", "+919876543210"]);
    }
}

#[tokio::test]
async fn the_inbox_page_shows_the_code_and_keeps_text_as_text() {
    let app = TestApp::start().await;
    let client = app.client();
    assert!(client.get("/_local/").await.ok().text.contains("Nothing yet"));
    begin_sign_up(&client, "asha@example.com").await;

    let page = client.get("/_local/").await.ok();
    assert!(
        page.text.contains(&format!(r#"<p class="code">{}</p>"#, app.last_code("asha@example.com").await))
    );
    assert_eq!(page.text.matches("<html").count(), 1, "an email's markup reached the page");
    assert!(!client.get("/_local/").query("to", r#""><b>"#).await.ok().text.contains("<b>"));
    assert_eq!(client.get("/_local").await.header("location"), Some("/_local/"));
}

#[tokio::test]
async fn moving_the_clock_expires_a_code() {
    let app = TestApp::start().await;
    let client = app.client();
    begin_sign_up(&client, "asha@example.com").await;

    let as_curl_sends_it = client.request("POST", "/_local/clock");
    as_curl_sends_it.body("application/x-www-form-urlencoded", r#"{"advanceSeconds": 61}"#).await.ok();

    let form = json!({ "email": "asha@example.com", "otp": app.last_code("asha@example.com").await });
    client.post("/auth/buyer/signup/verify-email", form).await.refused(400, "OTP_EXPIRED");
}

#[tokio::test]
async fn the_clock_refuses_to_go_back_or_by_nonsense() {
    let app = TestApp::start().await;
    for seconds in [json!(-1), json!("soon"), json!(1.5), json!(i64::MAX), Value::Null] {
        let answer = app.client().post("/_local/clock", json!({ "advanceSeconds": seconds })).await;
        answer.refused(400, "VALIDATION_FAILED");
    }
    assert_eq!(app.stack().clock().ahead(), Span::seconds(0));
}

#[tokio::test]
async fn info_counts_only_the_calls_made_for_http_requests() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let counted = async || buyer.get("/_local/info").await.ok()["dynamodbCalls"].as_u64().unwrap();
    let before = counted().await;

    buyer.me().await.ok();
    assert_eq!(counted().await, before + 1);

    let ((), calls) = app.calls_during(app.advance(Span::hours(1))).await;
    assert!(calls.iter().any(|call| call.service == "dynamodb" && call.function == "payouts"));
    assert_eq!(counted().await, before + 1);

    let info = buyer.get("/_local/info").await.ok();
    assert_eq!(info["transfers"], 0);
    assert_eq!(info["setupToken"], app.stack().setup_token());
}

#[tokio::test]
async fn other_sites_cannot_use_the_controls() {
    let app = TestApp::start().await;
    let client = app.client();
    let routes = ["GET /", "GET /messages", "GET /info", "GET /api/", "POST /clock", "POST /upi/any/pay"];
    for (method, path) in routes.map(|route| route.split_once(' ').unwrap()) {
        let request =
            || client.request(method, &format!("/_local{path}")).json(json!({ "advanceSeconds": 60 }));
        for host in ["shop.example", "localhost.shop.example:4000"] {
            request().header("host", host).await.refused(403, "FORBIDDEN");
        }
        for origin in ["https://shop.example", "http://localhost:1", "null"] {
            request().header("origin", origin).await.refused(403, "FORBIDDEN");
        }
    }
    assert_eq!(app.stack().clock().ahead(), Span::seconds(0));
    app.browser().get("/_local/info").await.ok();

    let secrets = &app.stack().environment("buyer").unwrap()["AWS_ENDPOINT_URL_SECRETS_MANAGER"];
    client.post(secrets, json!({})).header("host", "shop.example").await.refused(403, "FORBIDDEN");
}

#[tokio::test]
async fn the_api_reference_is_served_without_another_host() {
    let client = TestApp::start().await.client();
    assert!(client.get("/_local/api/").await.ok().text.contains("swagger-ui-bundle.js"));
    client.get("/_local/api/swagger-ui-bundle.js").await.ok();
    let settings = client.get("/_local/api/swagger-initializer.js").await.ok();
    assert!(
        settings.text.contains("/api/v1/openapi.json") && settings.text.contains(r#""validatorUrl": "none""#)
    );
}
