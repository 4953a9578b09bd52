//! A Turnstile token counts only on our hosts, and only for what it was made for.

use crate::harness::*;

#[tokio::test]
async fn a_token_for_another_host_or_action_is_refused_with_its_cause_logged() {
    let app = TestApp::builder().secret("TURNSTILE", json!({ "secretKey": "0x4AAA" })).start().await;
    for (number, (hostname, action, logged)) in [
        ("localhost", json!("sign-up"), None),
        ("localhost", json!(""), None),
        ("localhost", Value::Null, None),
        ("localhost", json!("sign-in"), Some(r#""named":"sign-in","expected":"sign-up""#)),
        ("localhost", json!("test"), Some(r#""named":"test""#)),
        ("www.shop.example", json!("sign-up"), Some(r#""hostname":"www.shop.example""#)),
    ]
    .into_iter()
    .enumerate()
    {
        let verdict = json!({ "success": true, "hostname": hostname, "action": action });
        app.fail(Fault::on("turnstile").times(1).answer(200, verdict));
        let form = json!({ "email": format!("asha{number}@example.com"), "turnstileToken": "token" });
        let answer = app.client().post("/auth/buyer/signup/initiate", form).await;
        assert_eq!(answer["code"] == "AUTH_TURNSTILE_FAILED", logged.is_some(), "{hostname} {action}");
        assert!(logged.is_none_or(|cause| app.logs().contains(cause)), "{}", app.logs());
    }
}
